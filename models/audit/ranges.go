package audit

import (
	"gonum.org/v1/gonum/floats"

	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

const (
	// oneError is the log-likelihood lost at one standard error, beyond which lies a chance of 16%.
	oneError = 0.5
	// surest is the most that can be claimed for a saving that is gone by then.
	surest = 0.97
)

// checkRanges checks that the results claim no more certainty than the records allow. Their
// ranges are samples over many lives, so no figure can be repeated. But a 95% range must reach
// towards the lives only one standard error away, in the direction that moves the saving most.
func (c *class) checkRanges() {
	u, advice := c.Uncertainty, c.longRunAdvice()
	if u == nil {
		return
	}
	s := c.in("uncertainty")
	if fleet := u.FleetSavingPerYear; fleet != nil {
		for end := range fleet {
			s.equal("fleet_saving_per_year", fleet[end], c.Observed.InService*u.SavingPerYear[end], exact)
		}
	}
	if !advice.Changes || advice.Distant || c.isSucceeded || c.fit.levels != nil || c.fit.free() == nil {
		return
	}
	here := c.savingUnder(c.fit.curve)
	direction := c.fit.uphill(func(curve life.Curve) float64 { return c.savingUnder(curve).deciding })
	if !(floats.Norm(direction, 2) > 0) {
		return
	}
	for _, side := range []float64{-1, 1} {
		saving := c.savingUnder(c.fit.supported(scaled(direction, side), oneError))
		// Groups are priced by their mean units, so only the move is taken from them.
		deciding := advice.InForce.Saving + saving.deciding - here.deciding
		yearly := advice.InForce.PerUnit.Saving + saving.yearly - here.yearly
		s.checkReach("saving", u.Saving, deciding)
		s.checkReach("saving_per_year", u.SavingPerYear, yearly)
		if deciding < 0 && u.ChanceBetter != nil {
			s.between("chance_better", *u.ChanceBetter, 0, surest, exact)
		}
	}
	if u.ChanceBetter != nil && u.Saving[0] < 0 {
		s.between("chance_better", *u.ChanceBetter, 0, 0.98, exact)
	}
}

// checkReach allows a range to miss a well-supported saving by half its own width, since it
// may be centred on other families of lives.
func (s subject) checkReach(key string, stated [2]float64, saving float64) {
	margin := (stated[1] - stated[0]) / 2
	if !(stated[0]-margin <= saving && saving <= stated[1]+margin) && !priced.allows(stated[0], saving) {
		s.fault(key, "the memo's range is %.4g to %.4g, but a life that fits almost as well saves %.4g", stated[0],
			stated[1], saving)
	}
}

// savingUnder returns what the advice would save a unit if another curve were true.
func (c *class) savingUnder(curve life.Curve) (saving price) {
	groups := c.Groups
	if !c.Advice().ByGroup {
		groups = []models.Group{{Units: 1, Risk: 1, UnitCosts: c.Costs(), Recommendation: c.Recommendation}}
	}
	units := 0.0
	for _, g := range groups {
		units += g.Units
	}
	for _, g := range groups {
		p := c.pricing(life.Scale(c.guarded(curve), g.Risk), g.UnitCosts)
		rules := [2]discrete.Rule{ruleOf(g.Recommendation.Current), ruleOf(g.Recommendation.InForce().Rule)}
		saving.add(g.Units/units, p.of(rules[0]))
		saving.add(-g.Units/units, p.of(rules[1]))
	}
	return saving
}
