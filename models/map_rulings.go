package models

import (
	"slices"

	"wearout/models/internal/finding"
)

// ruling is a person's decision on one of a fleet's Units.
type ruling struct {
	*UnitDecision
	unit int32
}

// obey finds the units that decisions name, and makes new those that have been replaced.
func (f *fleet) obey(decisions []UnitDecision) {
	byID := map[string]*UnitDecision{}
	for i := range decisions {
		if d := &decisions[i]; d.Class == "" || d.Class == f.class.Name {
			byID[d.AssetID] = d
		}
	}
	if len(byID) == 0 {
		return
	}
	f.groups = slices.Clone(f.groups)
	for i := range f.Units {
		for _, named := range f.members(int32(i)).Units {
			if d := byID[named.ID]; d != nil {
				f.rulings = append(f.rulings, ruling{d, f.setApart(int32(i), named)})
			}
		}
	}
	isRuled := map[int32]bool{}
	for _, r := range f.rulings {
		isRuled[r.unit] = true
		if r.Ruling != RuledDone {
			continue
		}
		u := &f.Units[r.unit]
		u.Age, u.OwnMultiplier, u.Renewed, u.Refurbished = 0, u.Multiplier, true, false
		if !r.Month.IsZero() && !f.class.AsOf.IsZero() {
			u.Age = max(0, f.class.AsOf.Years()-r.Month.Years()) * f.class.Period.PerYear()
		}
		if f.rows == nil {
			f.groups[r.unit].Age = u.Age
		}
	}
	for i, site := range f.contracts {
		f.contracts[i] = slices.DeleteFunc(site, func(unit int32) bool { return isRuled[unit] })
	}
}

// setApart returns a unit that holds only the named one of another.
func (f *fleet) setApart(unit int32, named Unit) int32 {
	if f.Units[unit].Count <= named.Count {
		return unit
	}
	own, g := f.Units[unit], &f.groups[unit]
	own.Count = named.Count
	f.Units[unit].Count -= named.Count
	g.Count = g.Count - named.Count
	g.Units = slices.DeleteFunc(slices.Clone(g.Units), func(u Unit) bool { return u == named })
	f.Units, f.groups = append(f.Units, own), append(f.groups, AgeGroup{g.Age, named.Count, []Unit{named}})
	return int32(len(f.Units) - 1)
}

// pricedDecisions returns the study's, with a warning for each that could not be obeyed.
func (p *planning) pricedDecisions() (priced []PricedDecision, warnings finding.List) {
	found := map[*UnitDecision]PricedDecision{}
	for i, d := range p.classes {
		for k, own := range p.made.Classes[i].Decisions {
			found[d.fleet.rulings[k].UnitDecision] = PricedDecision{
				Class: d.class.Name, Month: dayOf(own.Month), Scheduled: dayOf(own.Scheduled),
				Cost: own.Cost, Problem: own.Problem,
			}
		}
	}
	for i := range p.study.Decisions {
		d := &p.study.Decisions[i]
		result, isFound := found[d]
		if !isFound {
			result = PricedDecision{Class: d.Class, Month: d.Month, Problem: finding.NotInPlan}
		}
		result.AssetID = d.AssetID
		result.Decision = string(d.Ruling)
		result.Reason = d.Reason
		result.DecidedBy = d.DecidedBy
		place := ""
		if d.Place.File != "" {
			place = d.Place.String()
		}
		warnings.AddIf(result.Problem != "", finding.NotObeyed(d.AssetID, result.Decision, place, result.Problem))
		priced = append(priced, result)
	}
	return priced, warnings
}
