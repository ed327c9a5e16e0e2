package models

import (
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/estimate"
	"wearout/models/internal/graded"
	"wearout/models/internal/group"
)

// fleet ties the units that the stages know by number to the rows and ids of the study.
type fleet struct {
	*group.Class
	class *Class
	// rows holds each unit's place in the Register. Without it, the units are groups.
	rows   []int32
	groups []AgeGroup
	// contracts holds the units of each site that is one job.
	contracts [][]int32
	// rulings holds people's decisions on the units.
	rulings []ruling
	// lacks names the costs that some unit has none of.
	lacks []string

	// The rest is for saying what sets a unit apart. Any of it may be nil or 0.
	differences *estimate.Differences
	graded      *graded.Decision
	// groupOf indexes the class's Groups.
	groupOf []int8
	// medianStake is what the middle unit's failure costs, and stated scales the user's
	// multipliers.
	medianStake, stated float64
	statedRisks         *Attribute
	// vintageIsUsual is set where nearly all the units are of the vintage that differs.
	vintageIsUsual bool
	// younger holds, by row, the periods that a refurbishment has taken off a unit's Age.
	younger map[int]float64
}

// newFleet lists the units one by one only where more than their ages sets them apart, or
// their work is grouped. It leaves out the undated.
func newFleet(class *Class, d *estimate.Differences, common group.Class, crews *Capacity) *fleet {
	traitsOf, lacks := class.costsBy()
	f := &fleet{Class: &common, class: class, differences: d, lacks: lacks}
	f.Usual = traitsOf(-1)
	if class.Register == nil || d == nil && !class.tellsUnitsApart() {
		f.groups = class.Fleet
		for _, g := range class.Fleet {
			unit := group.Unit{Age: g.Age, Count: g.Count, Traits: f.Usual}
			if d != nil {
				unit.OwnMultiplier = d.OfVintage(f.installed(g.Age))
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
		unit := group.Unit{Age: max(0, asset.Age-f.younger[row]), Count: asset.Count, Traits: traitsOf(row)}
		_, unit.Refurbished = f.younger[row]
		if d != nil {
			unit.Multiplier, unit.OwnMultiplier = d.Multiplier[row], d.Multiplier[row]*d.Own[row]
			if d.Power != nil && d.Power[row] != 1 {
				unit.Power = d.Power[row]
			}
			if d.OfVintage(asset.Installed) != 1 {
				ofVintage++
			}
		}
		f.Units, f.rows, stakes = append(f.Units, unit), append(f.rows, int32(row)), append(stakes, unit.FailureCost())
	}
	slices.Sort(stakes)
	if len(stakes) > 0 {
		f.medianStake, f.vintageIsUsual = stakes[len(stakes)/2], 10*ofVintage > 9*len(stakes)
	}
	f.findContracts(crews)
	return f
}

func (c *Class) tellsUnitsApart() bool {
	hasNumbers := slices.ContainsFunc(c.Register.Attributes, func(a Attribute) bool { return a.Levels == nil })
	return hasNumbers || c.sites() != nil || len(c.Register.Readings) > 0 || c.yearsGained() != nil
}

func (f *fleet) installed(age float64) float64 {
	return f.class.AsOf.AddDays(1).Years() - age/f.class.Period.PerYear()
}

func (f *fleet) applyStatedRisks() {
	f.statedRisks = f.class.statedRisks()
	if f.statedRisks != nil && f.rows != nil {
		f.stated = f.ApplyStated(func(unit int) float64 {
			return maybe.Or(f.statedRisks.numberOr(int(f.rows[unit]), nil), 1)
		})
	}
}

// multiplierDraws is nil where the units' failure rates are alike.
func (f *fleet) multiplierDraws() group.MultiplierDraws {
	if f.differences == nil {
		return nil
	}
	return func(groupOf []int8, groups int) [][]float64 {
		byRow := slices.Repeat([]int8{-1}, len(f.differences.Multiplier))
		for unit, row := range f.rows {
			byRow[row] = groupOf[unit]
		}
		return f.differences.MultiplierDraws(func(row int) int { return int(byRow[row]) }, groups)
	}
}

// takeGroups returns those of a division.
func (f *fleet) takeGroups(d *group.Division) []Group {
	f.groupOf = d.GroupOf
	return lists.Map(d.Groups, func(g group.Group) Group {
		return Group{
			Name: f.groupName(&g, d.Groups), Units: g.Count, Risk: g.Multiplier, UnitCosts: costsOf(g.Traits),
			BestAges:       Interval{maybe.Finite(g.Youngest), maybe.Finite(g.Oldest)},
			Recommendation: new(recommendationOf(*g.Advice)),
		}
	})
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
