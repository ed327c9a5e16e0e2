package models

import (
	"math"
	"slices"

	"wearout/models/internal/estimate"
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
