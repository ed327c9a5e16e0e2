package models

// sites returns the column by which the class's work is grouped, or nil.
func (c *Class) sites() *Attribute {
	for i := 0; c.Register != nil && c.Settings.GroupWorkBy != "" && i < len(c.Register.Attributes); i++ {
		if a := &c.Register.Attributes[i]; a.Header == c.Settings.GroupWorkBy && a.Levels != nil {
			return a
		}
	}
	return nil
}

// findSites makes one job of each site of a class that is priced by length, unless it is too
// long for a contract or for a month's work.
func (f *fleet) findSites(shared *Capacity) {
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
	f.siteOf = map[int32]int{}
	for _, site := range byCode[1:] {
		if len(site) < 2 || float64(len(site)) > min(all.Units, own.Units) ||
			f.metresOf(site) > min(longest, all.Metres, own.Metres) {
			continue
		}
		f.sites = append(f.sites, site)
		// Its units share any shortfall from the shortest job, in place of their own.
		stretch := max(1, shortest/max(f.metresOf(site), 1e-9))
		for _, unit := range site {
			u := &f.Units[unit]
			more := stretch*u.Metres - max(u.Metres, shortest)
			u.Planned = max(u.Planned+more*perMetre, 1e-9)
			f.siteOf[unit] = len(f.sites)
		}
	}
}

func (f *fleet) metresOf(units []int32) (metres float64) {
	for _, unit := range units {
		metres += f.Units[unit].Metres
	}
	return metres
}

// siteName is empty where the unit has none.
func (f *fleet) siteName(unit int32) string {
	if column := f.class.sites(); column != nil {
		return column.Levels[column.Codes[f.rows[unit]]]
	}
	return ""
}
