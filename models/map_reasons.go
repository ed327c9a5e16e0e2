package models

import (
	"slices"
	"strings"
	"unique"

	"wearout/internal/maybe"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
)

// reason says what sets a unit apart, and is empty where the class's units are alike.
func (f *fleet) reason(unit int32) string {
	u, d := &f.Units[unit], f.differences
	var r finding.Reason
	switch {
	case u.Renewed:
		return finding.RenewedReason
	case f.goesByGrade():
		return f.graded.Reason(f.rows[unit])
	case f.rows == nil && d == nil:
		return ""
	case f.rows == nil:
		r.Effects = []finding.Effect{{Level: d.VintageName(), Multiplier: u.OwnMultiplier, IsVintage: true}}
		return r.String()
	}
	r.OwnGrounds = f.ownGrounds(unit)
	if d != nil {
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
		g.Customers = maybe.Or(f.class.attribute(OwnCustomers).numberOr(row, nil), 0)
	}
	if f.stated != 0 {
		g.StatedRisk = f.stated * maybe.Or(f.statedRisks.numberOr(row, nil), 0)
	}
	g.Refurbished = f.younger[row] > 0
	g.Stake = f.Units[unit].FailureCost() / f.medianStake
	return g
}

// groupName names a group by what its units have in common and others do not.
func (f *fleet) groupName(g *group.Group, all []group.Group) string {
	if g.Example < 0 {
		return finding.BandName(maybe.Finite(g.Youngest), maybe.Finite(g.Oldest), f.Settings.Period)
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

// reasons returns reason, but with each worded and stored once for the many units that share it.
func (f *fleet) reasons() func(unit int32) string {
	// grounds all but settle a reason: two sets of levels can have the same risk.
	type grounds struct {
		risk float64
		own  finding.OwnGrounds
	}
	type worded struct {
		row  int32
		text string
	}
	const mostKept = 4096
	kept := map[grounds]worded{}
	return func(unit int32) string {
		if f.rows == nil || f.goesByGrade() || f.Units[unit].Renewed {
			return unique.Make(f.reason(unit)).Value()
		}
		key := grounds{f.Units[unit].OwnMultiplier, f.ownGrounds(unit)}
		if known, found := kept[key]; found && f.differences.AreAlike(f.rows[unit], known.row) {
			return known.text
		}
		text := unique.Make(f.reason(unit)).Value()
		if len(kept) < mostKept {
			kept[key] = worded{f.rows[unit], text}
		}
		return text
	}
}
