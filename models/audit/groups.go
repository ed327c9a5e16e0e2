package audit

import (
	"cmp"
	"slices"

	"wearout/internal/maybe"
	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// checkGroups prices every unit under the one rule for all, and under the groups' rules.
func (c *class) checkGroups() {
	rec, dated := c.Recommendation, merged(c.units).count
	var oneRule, current, byGroup price
	all := c.pricedCells()
	for _, cell := range all {
		oneRule.add(cell.count/dated, cell.of(ruleOf(rec.Rule)))
		current.add(cell.count/dated, cell.of(ruleOf(rec.Current)))
	}
	c.dealToGroups(all, func(cell pricedCell, count float64, g *models.Group) {
		byGroup.add(count/dated, c.priceIn(g, cell))
	})
	c.in("recommendation").checkAdvice(rec, oneRule, current, binned)

	var units float64
	var asNow price
	for i, g := range c.Groups {
		own := g.Recommendation
		units += g.Units
		share := g.Units / c.Observed.InService
		asNow.add(share, price{own.CurrentCost, own.PerUnit.CurrentCost, own.PerUnit.CurrentFailures})
		s := c.in("groups[%d].recommendation", i)
		s.checkSavings(g.Recommendation, g.Units)
	}
	c.equal("groups.current_cost_per_year", asNow.yearly, current.yearly, binned)
	c.equal("groups.units", units, c.Observed.InService, exact)
	if advice := c.longRunAdvice(); advice.ByGroup && !advice.Distant {
		c.checkBands(advice.InForce, byGroup, current)
	}
}

// checkBands checks the costs of units whose own ages are stated only as a band. The cost that
// decides is flat near each best age. The failures, and a cost that does not decide, are not.
// A band may hold some of its units to current practice, so may gain less than it could.
func (c *class) checkBands(advised *models.Recommendation, worked, current price) {
	flat, sloping := tolerance{share: 0.03}, tolerance{share: 0.08}
	if advised.Basis == models.Rate {
		sloping = flat
	}
	check := func(key string, stated, worked, current float64, within tolerance) {
		c.in("groups").between(key, stated, min(worked, current), max(worked, current), within)
	}
	check("cost", advised.Cost, worked.deciding, current.deciding, flat)
	check("cost_per_year", advised.PerUnit.Cost, worked.yearly, current.yearly, sloping)
	check("failures_per_year", advised.PerUnit.Failures, worked.failures, current.failures, tolerance{share: 0.25})
}

// pricedCell is units that are all but alike in their multipliers and costs.
type pricedCell struct {
	unit
	pricing
	bestAge float64
}

// pricedCells returns them with those that most repay replacing first.
func (c *class) pricedCells() (all []pricedCell) {
	stake := func(u unit) float64 { return u.costs().FailureCost / u.planned }
	bins := func(u unit) [2]int { return [2]int{bin(u.multiplier, 0.1), bin(stake(u), 0.1)} }
	for _, u := range cells(c.units, bins) {
		p := c.pricing(life.Scale(u.lifeOf(c.successor), u.multiplier), u.costs())
		all = append(all, pricedCell{u, p, p.deciding.BestAge(ruleOf(c.Recommendation.Rule).From).Age})
	}
	slices.SortStableFunc(all, func(a, b pricedCell) int {
		byRisk := cmp.Compare(b.multiplier*stake(b.unit), a.multiplier*stake(a.unit))
		return cmp.Or(cmp.Compare(a.bestAge, b.bestAge), byRisk)
	})
	return all
}

// priceIn prices a cell under a group's rule. Rules that take opportunities have no one order,
// so that the cell may belong to any group, and it then gets the cheapest.
func (c *class) priceIn(g *models.Group, cell pricedCell) price {
	least := cell.of(cell.ruleIn(g))
	if c.Settings.OpportunityChance == nil {
		return least
	}
	for i := range c.Groups {
		if other := cell.of(cell.ruleIn(&c.Groups[i])); other.deciding < least.deciding {
			least = other
		}
	}
	return least
}

// ruleIn gives a cell the nearest age to its own best, in a group that is a band of ages.
func (cell pricedCell) ruleIn(g *models.Group) discrete.Rule {
	rule := ruleOf(g.Recommendation.InForce().Rule)
	if rule.Age != discrete.Never && !g.Recommendation.NoChange {
		youngest, oldest := maybe.Or(g.BestAges[0], discrete.Never), maybe.Or(g.BestAges[1], discrete.Never)
		rule.Age = min(max(cell.bestAge, youngest), oldest)
	}
	return rule
}

// dealToGroups shares out the cells' units. The groups are in order of age, as the cells are.
func (c *class) dealToGroups(all []pricedCell, take func(cell pricedCell, count float64, g *models.Group)) {
	dated, next, room := merged(c.units).count/c.Observed.InService, 0, 0.0
	for _, cell := range all {
		for left := cell.count; left > 0; {
			if room <= 0 && next < len(c.Groups) {
				next, room = next+1, dated*c.Groups[next].Units
			}
			g, count := &c.Groups[next-1], left
			if next < len(c.Groups) {
				count = min(left, room)
			}
			take(cell, count, g)
			left, room = left-count, room-count
		}
	}
}
