package models

import "wearout/internal/lists"

// sites returns the column by which the class's work is grouped, or nil.
func (c *Class) sites() *Attribute {
	for i := 0; c.Register != nil && c.Settings.GroupWorkBy != "" && i < len(c.Register.Attributes); i++ {
		if a := &c.Register.Attributes[i]; a.Header == c.Settings.GroupWorkBy && a.Levels != nil {
			return a
		}
	}
	return nil
}

// findContracts makes one job of each site of a class that is priced by length, unless it is too
// long for a contract or for a month's work.
func (f *fleet) findContracts(shared *Capacity) {
	const longest = 2000
	column := f.class.sites()
	if column == nil || f.class.Settings.PlannedCostPerMetre == nil || f.class.attribute(OwnLength) == nil {
		return
	}
	byCode := make([][]int32, len(column.Levels))
	for unit, row := range f.rows {
		if f.Units[unit].Count == 1 {
			byCode[column.Codes[row]] = append(byCode[column.Codes[row]], int32(unit))
		}
	}
	all, own := shared.forSchedule(), f.class.Settings.CrewCapacity.forSchedule()
	shortest, perMetre := f.class.shortestJob(), *f.class.Settings.PlannedCostPerMetre
	for _, site := range byCode[1:] {
		if len(site) < 2 || float64(len(site)) > min(all.Units, own.Units) ||
			f.MetresOf(site) > min(longest, all.Metres, own.Metres) {
			continue
		}
		f.contracts = append(f.contracts, site)
		f.PriceTogether(site, shortest, perMetre)
	}
}

// siteName is empty where the unit has none.
func (f *fleet) siteName(unit int32) string {
	if column := f.class.sites(); column != nil {
		return column.Levels[column.Codes[f.rows[unit]]]
	}
	return ""
}

// siteCodes returns each unit's, or nil. A site that no class has had gets the next code.
func (f *fleet) siteCodes(known map[string]int32) []int32 {
	column := f.class.sites()
	if column == nil {
		return nil
	}
	codes := lists.Map(column.Levels, func(site string) int32 {
		if _, met := known[site]; !met {
			known[site] = int32(len(known))
		}
		return known[site]
	})
	return lists.Map(f.rows, func(row int32) int32 { return codes[column.Codes[row]] })
}
