package models

import (
	"math"
	"slices"
	"strings"

	"wearout/models/internal/estimate"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
)

// fleet is a class's units in service, each with its traits.
type fleet struct {
	group.Class
	class       *Class
	differences *estimate.Differences
	// rows holds each unit's place in the Register. Without it, the units are groups.
	rows   []int32
	groups []AgeGroup
	// younger holds, by row, the periods that a refurbishment has taken off a unit's Age.
	younger map[int]float64
	// sites holds the units of each site that is one job, and siteOf each unit's place in
	// that, from 1.
	sites  [][]int32
	siteOf map[int32]int
	// rulings holds people's decisions on the units, in the study's order.
	rulings []ruling
	// lacks names the costs that some unit has none of.
	lacks []string
	// medianStake is what the middle unit's failure costs, and stated scales the user's
	// multipliers.
	medianStake, stated float64
	statedRisks         *Attribute
	// vintageIsUsual is set where nearly all the units are of the vintage that differs.
	vintageIsUsual bool
}

// attribute returns the register's column with a role, or nil.
func (c *Class) attribute(role Role) *Attribute {
	if c.Register != nil {
		if i := slices.IndexFunc(c.Register.Attributes, func(a Attribute) bool { return a.Role == role }); i >= 0 {
			return &c.Register.Attributes[i]
		}
	}
	return nil
}

// numberOr returns a row's own number, or the fallback where it has none.
func (a *Attribute) numberOr(row int, fallback *float64) *float64 {
	if a == nil || a.Codes[row] == 0 {
		return fallback
	}
	return &a.Numbers[a.Codes[row]]
}

// mean returns that of the cells that are filled, or nil.
func (a *Attribute) mean() *float64 {
	var sum, count float64
	for row := 0; a != nil && row < len(a.Codes); row++ {
		if a.Codes[row] != 0 {
			sum, count = sum+a.Numbers[a.Codes[row]], count+1
		}
	}
	if count == 0 {
		return nil
	}
	return new(sum / count)
}

// shortestJob returns the length as which any shorter renewal is priced, or 0.
func (c *Class) shortestJob() float64 {
	const usual = 30
	switch s := &c.Settings; {
	case s.PlannedCostPerMetre == nil || c.attribute(OwnLength) == nil:
		return 0
	case s.PlannedCost != nil || c.attribute(OwnPlannedCost) != nil:
		return valueOr(s.ShortestJob, 0)
	default:
		return valueOr(s.ShortestJob, usual)
	}
}

// costsBy returns the costs and length of any row of the register, or of -1 for none. A cost
// that neither the row nor the class has is the mean of the other rows'.
func (c *Class) costsBy() (of func(row int) group.Traits, lacks []string) {
	s, length, customers := c.Settings, c.attribute(OwnLength), c.attribute(OwnCustomers)
	cash := c.attribute(OwnFailureCost)
	planned := c.attribute(OwnPlannedCost)
	consequence := c.attribute(OwnConsequenceCost)
	usualLength, usualCash, usualPlanned := length.mean(), s.FailureCost, s.PlannedCost
	if usualCash == nil {
		usualCash = cash.mean()
	}
	if usualPlanned == nil {
		usualPlanned = planned.mean()
	}
	if usualCash == nil {
		lacks = append(lacks, "failure cost")
	}
	if usualPlanned == nil && (s.PlannedCostPerMetre == nil || usualLength == nil) {
		lacks = append(lacks, "planned cost")
	}
	shortest, perMetre := c.shortestJob(), valueOr(s.PlannedCostPerMetre, 0)
	return func(row int) group.Traits {
		own := func(a *Attribute, fallback *float64) float64 {
			if row < 0 {
				return valueOr(fallback, 0)
			}
			return valueOr(a.numberOr(row, fallback), 0)
		}
		metres := own(length, usualLength)
		toCustomers := own(customers, s.Customers) * valueOr(s.CostPerCustomer, 0)
		return group.Traits{
			Place: 1, Risk: 1, Cash: own(cash, usualCash), Metres: metres,
			Consequence: own(consequence, s.ConsequenceCost) + toCustomers,
			// Nothing is renewed for nothing, however short.
			Planned: max(own(planned, usualPlanned)+max(metres, shortest)*perMetre, 1e-9),
		}
	}, lacks
}

// newFleet lists the units one by one only where more than their ages sets them apart, or
// their work is grouped. It leaves out the undated.
func newFleet(class *Class, e *estimate.Estimate, study *Study) *fleet {
	costsOf, lacks := class.costsBy()
	f := &fleet{class: class, differences: e.Differences, lacks: lacks}
	d := e.Differences
	if class.Register == nil || d == nil && !class.tellsUnitsApart() {
		f.groups = class.Fleet
		for _, g := range class.Fleet {
			unit := group.Unit{Age: g.Age, Count: g.Count, Traits: costsOf(-1)}
			if d != nil {
				unit.Risk = d.OfVintage(f.installed(g.Age))
			}
			f.Units = append(f.Units, unit)
		}
		return f
	}
	f.younger = class.yearsGained()
	inService, ofVintage := 0, 0
	for row := range class.Register.Assets {
		if class.Register.Assets[row].InService {
			inService++
		}
	}
	stakes := make([]float64, 0, inService)
	f.Units, f.rows = slices.Grow(f.Units, inService), slices.Grow(f.rows, inService)
	for row, asset := range class.Register.Assets {
		if !asset.InService || asset.Undated {
			continue
		}
		unit := group.Unit{Age: max(0, asset.Age-f.younger[row]), Count: asset.Count, Traits: costsOf(row)}
		if d != nil {
			unit.Place, unit.Risk = d.Place[row], d.Place[row]*d.Own[row]
			if d.Power != nil && d.Power[row] != 1 {
				unit.Power = d.Power[row]
			}
			if d.OfVintage(asset.Installed) != 1 {
				ofVintage++
			}
		}
		f.Units, f.rows, stakes = append(f.Units, unit), append(f.rows, int32(row)), append(stakes, unit.FailureCost())
	}
	if slices.Sort(stakes); len(stakes) > 0 {
		f.medianStake, f.vintageIsUsual = stakes[len(stakes)/2], 10*ofVintage > 9*len(stakes)
	}
	f.findSites(study.CrewCapacity)
	return f
}

func (c *Class) tellsUnitsApart() bool {
	hasNumbers := slices.ContainsFunc(c.Register.Attributes, func(a Attribute) bool { return a.Levels == nil })
	return hasNumbers || c.sites() != nil || len(c.Register.Readings) > 0 || c.yearsGained() != nil
}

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

func (f *fleet) installed(age float64) float64 {
	return f.class.AsOf.AddDays(1).Years() - age/f.class.Period.PerYear()
}

// weighStatedRisks applies the user's multipliers, scaled so that the class expects as many
// failures in the next year as it did.
func (f *fleet) weighStatedRisks() {
	stated := f.class.statedRisks()
	f.statedRisks = stated
	if stated == nil || f.rows == nil {
		return
	}
	var fitted, judged float64
	for i := range f.Units {
		risk := f.Units[i].Count * f.Risk(&f.Units[i])
		fitted, judged = fitted+risk, judged+risk**stated.numberOr(int(f.rows[i]), new(1.0))
	}
	if !(judged > 0) {
		return
	}
	own := make([]float64, len(f.Units))
	for i := range own {
		own[i] = f.Units[i].Risk * max(*stated.numberOr(int(f.rows[i]), new(1.0)), 1e-9)
	}
	// A chance of failing is not quite in proportion to its multiplier.
	f.stated = fitted / judged
	for range 4 {
		judged = 0
		for i := range f.Units {
			f.Units[i].Risk = f.stated * own[i]
			judged += f.Units[i].Count * f.Risk(&f.Units[i])
		}
		f.stated *= fitted / judged
	}
}

// renewAs gives replacements the life of another class. Their places keep their factors,
// and their lengths count as they do in that class.
func (f *fleet) renewAs(other *estimate.Estimate) *life.Fitted {
	successor := other.Life
	var units, risk float64
	for i := range f.Units {
		u := &f.Units[i]
		u.Place *= other.Differences.OfLength(u.Metres) / f.differences.OfLength(u.Metres)
		units, risk = units+u.Count, risk+u.Count*u.Place
	}
	if _, scales := successor.Curve.(life.Weibull); units == 0 || !scales {
		return successor
	}
	for i := range f.Units {
		f.Units[i].Place *= units / risk
	}
	return successor.Scaled(risk / units)
}

// ignoreAge gives every unit one steady failure rate, or that in proportion to its length.
// Ages still count where practice or removals go by them, and few units fail in a period.
func (f *fleet) ignoreAge(rate float64, agesUnknown bool) {
	const least, few = 1e-30, 0.5
	f.Steady = agesUnknown || f.Settings.CurrentAge == nil && f.Settings.Removal == nil || !f.Repaired && rate > few
	if !f.Steady && !f.Repaired {
		rate = -math.Log1p(-rate)
	}
	f.New, f.Present, f.differences, f.stated = life.Weibull{Shape: 1, Scale: 1 / max(rate, least)}, nil, nil, 0
	// Salvage is paid for life left, of which this rate says nothing.
	f.Settings.SalvagePerYear = nil
	metres := f.standard().Metres
	for i := range f.Units {
		u := &f.Units[i]
		if u.Place = 1; metres > 0 {
			u.Place = max(u.Metres/metres, 1e-9)
		}
		u.Risk, u.Power = u.Place, 0
	}
}

// standard returns the mean unit's traits.
func (f *fleet) standard() group.Traits {
	if len(f.Units) == 0 {
		costsOf, _ := f.class.costsBy()
		return costsOf(-1)
	}
	all := make([]int32, len(f.Units))
	for i := range all {
		all[i] = int32(i)
	}
	mean, _ := group.Mean(f.Units, all)
	return mean
}

// members returns a unit as an age group, with the ids that it has.
func (f *fleet) members(unit int32) AgeGroup {
	if f.rows == nil {
		return f.groups[unit]
	}
	asset := &f.class.Register.Assets[f.rows[unit]]
	g := AgeGroup{Age: f.Units[unit].Age + f.gained(unit), Count: asset.Count}
	if asset.ID != "" {
		g.Units = []Unit{{asset.ID, asset.Count}}
	}
	return g
}

// gained returns how much older a unit is than its Age, for having been refurbished.
func (f *fleet) gained(unit int32) float64 {
	if f.rows == nil || f.Units[unit].Renewed || f.younger[int(f.rows[unit])] == 0 {
		return 0
	}
	return f.class.Register.Assets[f.rows[unit]].Age - f.Units[unit].Age
}

// reason says what sets a unit apart, and is empty where the class's units are alike.
func (f *fleet) reason(unit int32) string {
	u, d := &f.Units[unit], f.differences
	var r finding.Reason
	switch {
	case f.rows == nil && d == nil:
		return ""
	case f.rows == nil:
		r.Effects = []finding.Effect{{Level: d.VintageName(), Multiplier: u.Risk, IsVintage: true}}
		return r.String()
	}
	if r.OwnGrounds = f.ownGrounds(unit); d != nil {
		r.Effects = slices.DeleteFunc(d.Effects(make([]finding.Effect, 0, 4), int(f.rows[unit])),
			func(e finding.Effect) bool { return e.IsVintage && f.vintageIsUsual })
	}
	return r.String()
}

// ownGrounds needs the units to be listed one by one.
func (f *fleet) ownGrounds(unit int32) (g finding.OwnGrounds) {
	row := int(f.rows[unit])
	if d := f.differences; d != nil && d.Failures != nil {
		g.Failures, g.Expected = d.Failures[row], d.Expected[row]
	}
	if f.class.Settings.CostPerCustomer != nil {
		g.Customers = valueOr(f.class.attribute(OwnCustomers).numberOr(row, nil), 0)
	}
	if f.stated != 0 {
		g.StatedRisk = f.stated * valueOr(f.statedRisks.numberOr(row, nil), 0)
	}
	g.Refurbished = f.younger[row] > 0
	g.Stake = f.Units[unit].FailureCost() / f.medianStake
	return g
}

// groupName names a group by what its units have in common and others do not.
func (f *fleet) groupName(g *group.Group, all []group.Group) string {
	if g.Example < 0 {
		return finding.BandName(unlessNever(g.Youngest), unlessNever(g.Oldest), f.Settings.Period)
	}
	var parts []string
	if f.differences != nil {
		for _, effect := range f.differences.Effects(nil, int(f.rows[g.Example])) {
			if !effect.IsVintage {
				parts = append(parts, effect.Label())
			}
		}
	}
	differs := func(trait func(*group.Group) float64) bool {
		return slices.ContainsFunc(all, func(other group.Group) bool { return trait(&other) != trait(g) })
	}
	switch {
	case differs(func(g *group.Group) float64 { return g.Metres }) &&
		(f.class.Settings.PlannedCostPerMetre != nil || parts == nil):
		parts = append(parts, finding.Amount(g.Metres)+" m")
	case differs(func(g *group.Group) float64 { return g.Planned }):
		parts = append(parts, "planned cost "+finding.Amount(g.Planned))
	}
	if differs((*group.Group).FailureCost) {
		parts = append(parts, "failure cost "+finding.Amount(g.FailureCost()))
	}
	return strings.Join(parts, ", ")
}
