package audit

import (
	"wearout/internal/maybe"
	"wearout/models"
)

// longRunAdvice is the advice with the costs of its rules, whatever the verdict puts in their place.
func (c *class) longRunAdvice() models.Advice {
	without := *c.ClassResult
	without.Verdict = nil
	return without.Advice()
}

// checkVerdict checks that a stored verdict sums up the figures that were checked before it.
func (c *class) checkVerdict() {
	verdict, advice := c.Verdict, c.longRunAdvice()
	if verdict == nil {
		return
	}
	s := c.in("verdict")
	if (verdict.Course == models.NoCourse) != (advice.InForce == nil) {
		s.fault("course", "it does not go with the recommendation")
	}
	if advice.InForce == nil {
		return
	}
	if rule := ruleOf(verdict.Rule); rule != ruleOf(advice.InForce.Rule) && rule != ruleOf(advice.InForce.Current) {
		s.fault("rule", "it is neither the recommendation nor current practice")
	}
	if verdict.Chance != nil {
		s.equal("chance", *verdict.Chance, maybe.Or(advice.Chance, 0), exact)
	}
	if c.Plan != nil {
		s.equal("due_now", verdict.DueNow, c.Plan.DueNow, exact)
	}
	if verdict.Costs != nil {
		c.checkYearlyCosts(s.in("costs"), verdict)
	}
}

func (c *class) checkYearlyCosts(s subject, verdict *models.ClassVerdict) {
	costs := verdict.Costs
	s.equal("saving_per_year", costs.Saving, costs.CurrentCost-costs.Cost, exact.of(costs.CurrentCost))
	switch verdict.Basis {
	case models.OverHorizon:
		total := totalOf(c.Plan.Current)
		years := float64(len(c.Plan.Current)-1) + c.firstYear
		s.equal("current_cost_per_year", costs.CurrentCost, (total.Spend+total.Consequence)/years, binned)
		s.equal("saving_per_year", costs.Saving, 0, exact)
	case models.Levelled:
		business := c.BusinessCase
		rate := *business.DiscountRate
		s.equal("current_cost_per_year", costs.CurrentCost, rate*business.CurrentPresentCost, exact)
		// The saving is that with no limits, which can only have lessened the business case's.
		least, most := rate*business.NetBenefit, costs.CurrentCost
		if !c.isSteered {
			most = rate * (business.NetBenefit + max(0, business.LevellingCost))
		}
		s.between("saving_per_year", costs.Saving, least, most, tolerance{floor: 0.002 * costs.CurrentCost})
	default:
		fleet := c.longRunAdvice().InForce.Fleet
		s.equal("cost_per_year", costs.Cost, fleet.Cost, exact)
		s.equal("current_cost_per_year", costs.CurrentCost, fleet.CurrentCost, exact)
		s.equal("failures_per_year", costs.Failures, fleet.Failures, exact)
		s.equal("current_failures_per_year", costs.CurrentFailures, fleet.CurrentFailures, exact)
	}
}
