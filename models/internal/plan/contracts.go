package plan

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/group"
	"wearout/models/internal/policy"
)

// contractWith returns the units of a unit's site if that is one job, and otherwise nil.
func (p *planner) contractWith(unit int32) []int32 {
	if site := p.contractOf[unit]; site > 0 && p.byAge != nil {
		return p.Contracts[site-1]
	}
	return nil
}

// timeSite gives a site's units one time. That is now, if one of them is due and a year's
// delay would cost the whole site anything, and otherwise when half of its price is due.
func (p *planner) timeSite(site []int32, deadlines map[int32]group.Deadline) {
	bySoonest := slices.SortedFunc(slices.Values(site), func(a, b int32) int {
		return cmp.Compare(p.monthsUntilDue(a), p.monthsUntilDue(b))
	})
	var price, delayCost float64
	for _, unit := range site {
		chain, cohort := p.cohortOf(unit)
		part := p.part(unit, asset.Replace)
		price += part.Price
		delayCost += part.Own(chain.Gain(cohort, asset.Replace, policy.Book(asset.Replace, chain.PerYear)))
	}
	years := 0.0
	if p.monthsUntilDue(bySoonest[0]) > 12 || delayCost < 0 {
		for due, i := 0.0, 0; due < price/2; i++ {
			due += p.Units[bySoonest[i]].Planned
			years = max(2, p.monthsUntilDue(bySoonest[i])/12)
		}
	}
	for _, unit := range site {
		deadlines[unit] = group.Deadline{Age: max(1, math.Floor(p.Units[unit].Age+years*p.Settings.PerYear+1e-9))}
	}
}
