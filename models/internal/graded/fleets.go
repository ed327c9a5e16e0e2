package graded

import (
	"math"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
)

// Fleets returns one for each cell of the Rules, with states that reach so many years past their
// work. Its periods are years, whatever the class's.
func (d *Decision) Fleets(years int) []asset.Fleet {
	return lists.Map(d.Rules.Cells, func(g Cell) asset.Fleet {
		standings := lists.Map(g.members, func(unit int32) condition.Standing { return d.Units[d.Rows[unit]].Standing })
		layout := g.pricer.Layout([]condition.Rule{g.Rule, d.Rules.Current}, standings, years)
		costs := condition.Costs{Prices: g.Policy.Prices, Consequence: g.Consequence}
		advised := layout.Asset(g.Rule, costs)
		fleet := asset.Fleet{
			Advised: advised, Current: layout.Asset(d.Rules.Current, costs), PerYear: 1,
			Prices: g.Traits.Prices(), Rate: d.Fleet.Rate, Cohorts: d.cohorts(g.members, advised),
		}
		if terms := g.pricer.Terms; d.Use == ForUpkeep {
			terms.Force = math.Log1p(fleet.Rate)
			fleet.PoorPrice = terms.PoorPrice(g.Planned)
		}
		return fleet
	})
}

// cohorts joins the units that are in one state, with the same work due in the same month.
func (d *Decision) cohorts(members []int32, advised *condition.Asset) []asset.Cohort {
	type key struct {
		state  asset.State
		next   asset.Action
		months float64
	}
	keyOf := func(unit int32) key {
		u := &d.Units[d.Rows[unit]]
		return key{advised.StateOf(u.Standing, u.Next, u.Wait), u.Next, math.Ceil(12 * u.Wait)}
	}
	return lists.Map(lists.Group(members, keyOf), func(alike []int32) asset.Cohort {
		k := keyOf(alike[0])
		cohort := asset.Cohort{State: k.state, Next: k.next, DueIn: max(k.months-0.5, 0) / 12, Members: alike}
		cohort.Count = d.Fleet.CountOf(alike)
		if d.Use == ForUpkeep {
			// A unit's urgency is then set against its state's, and not against its neighbours'.
			cohort.Multiplier = max(advised.Poor(advised.Serve(k.state, asset.Open).Next[0].To), 1e-3)
		}
		return cohort
	})
}

// Risk returns the chance that one of the Fleet's units fails in the next year, if it is left alone.
func (d *Decision) Risk(unit int32) float64 { return d.Units[d.Rows[unit]].FailureChance }
