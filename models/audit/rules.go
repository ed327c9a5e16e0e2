package audit

import (
	"cmp"
	"slices"

	"wearout/internal/maybe"
	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// priced is for one unit's cost, whose sums are good to about eleven digits.
var priced = tolerance{share: 1e-5, floor: 1e-7}

// checkRules checks that each stated rule costs what is stated.
func (c *class) checkRules() {
	rec := c.Recommendation
	if rec == nil {
		return
	}
	if c.fit == nil {
		c.fault("recommendation", "it rests on no life")
		return
	}
	standard := c.unitPrices()(noRow)
	if c.units != nil {
		standard = merged(c.units)
	}
	c.equal("standard_costs.failure_cost", c.Costs().FailureCost, standard.costs().FailureCost, priced)
	c.equal("standard_costs.planned_cost", c.Costs().PlannedCost, standard.costs().PlannedCost, priced)
	if current := ruleOf(models.Rule{Age: c.Settings.CurrentAge}); ruleOf(rec.Current) != current {
		c.fault("recommendation.current", "it is not the practice that the settings give")
	}
	if isDiscounted := maybe.Or(c.Settings.DiscountRate, 0) > 0; isDiscounted != (rec.Basis == models.NPV) {
		c.fault("recommendation.basis", "it does not follow the discount rate")
	}

	standardLife := life.Life(c.successor)
	if _, scales := c.successor.(life.Weibull); scales && c.isSucceeded {
		standardLife = life.Scale(c.successor, standard.multiplier)
	}
	p := c.pricing(standardLife, c.Costs())
	if c.Groups == nil {
		c.in("recommendation").checkAdvice(rec, p.of(ruleOf(rec.Rule)), p.of(ruleOf(rec.Current)), priced)
	} else {
		c.checkGroups()
	}
	c.in("recommendation").checkSavings(rec, c.Observed.InService)
	c.checkPolicies(p)
	c.checkCostCurve(p)
	c.checkSensitivity(standardLife)
	c.checkRanges()
}

// checkAdvice checks the costs of a rule and of current practice.
func (s subject) checkAdvice(rec *models.Recommendation, advised, current price, within tolerance) {
	s.equal("cost", rec.Cost, advised.deciding, within)
	s.equal("current_cost", rec.CurrentCost, current.deciding, within)
	s = s.in("per_unit")
	s.equal("cost_per_year", rec.PerUnit.Cost, advised.yearly, within)
	s.equal("current_cost_per_year", rec.PerUnit.CurrentCost, current.yearly, within)
	s.equal("failures_per_year", rec.PerUnit.Failures, advised.failures, within)
	s.equal("current_failures_per_year", rec.PerUnit.CurrentFailures, current.failures, within)
}

// checkSavings checks what follows from those costs, for some units.
func (s subject) checkSavings(rec *models.Recommendation, units float64) {
	s.equal("saving", rec.Saving, rec.CurrentCost-rec.Cost, exact.of(rec.CurrentCost))
	if rec.CurrentCost > 0 {
		s.equal("saving_share", rec.SavingShare, rec.Saving/rec.CurrentCost, exact)
	}
	each := rec.PerUnit
	s.equal("per_unit.saving_per_year", each.Saving, each.CurrentCost-each.Cost, exact.of(each.CurrentCost))
	fleet := cmp.Or(rec.Fleet, &models.YearlyCosts{})
	s = s.in("fleet")
	s.equal("cost_per_year", fleet.Cost, units*each.Cost, exact)
	s.equal("current_cost_per_year", fleet.CurrentCost, units*each.CurrentCost, exact)
	s.equal("saving_per_year", fleet.Saving, units*each.Saving, exact.of(fleet.CurrentCost))
	s.equal("failures_per_year", fleet.Failures, units*each.Failures, exact)
	s.equal("current_failures_per_year", fleet.CurrentFailures, units*each.CurrentFailures, exact)
}

// checkPolicies prices the discrete policies that competed, for the standard unit.
func (c *class) checkPolicies(p pricing) {
	for i, candidate := range c.Ranking {
		s, worked := c.in("ranking[%d]", i), p.of(ruleOf(candidate.Rule))
		s.equal("cost", candidate.Cost, worked.deciding, priced)
		s.equal("cost_per_year", candidate.CostPerYear, worked.yearly, priced)
	}
	competing := []models.PolicyID{models.RunToFailure, models.Age, models.RepairAge, models.Opportunity, models.Window}
	for i, policy := range c.Policies {
		isStated := policy.Priority == "" || policy.Priority == models.Stated
		if policy.Cost == nil || !isStated || !slices.Contains(competing, policy.ID) {
			continue
		}
		m := p.longRun
		if policy.Basis == models.NPV {
			m = p.deciding
		}
		rule := ruleOf(models.Rule{From: policy.From, Age: policy.Age})
		c.in("policies[%d]", i).equal("cost", *policy.Cost, m.Cost(rule), priced)
	}
	if c.Evidence == nil || c.Groups != nil {
		return
	}
	for i, rival := range c.Evidence.Rivals {
		if rival.Best != nil && rival.Forgone > 0 {
			forgone := max(0, p.deciding.Cost(ruleOf(*rival.Best))/c.Recommendation.Cost-1)
			c.in("evidence.rivals[%d]", i).equal("cost_of_its_advice", rival.Forgone, forgone, priced.of(1+forgone))
		}
	}
}

// onCurve returns the rule at an age of the class's cost curve.
func (c *class) onCurve(age float64) discrete.Rule {
	if c.CostCurve.VariesFrom {
		return discrete.Rule{From: age, Age: discrete.Never}
	}
	return discrete.Rule{From: ruleOf(c.Recommendation.Rule).From, Age: age}
}

func (c *class) checkCostCurve(p pricing) {
	curve := c.CostCurve
	if curve == nil {
		return
	}
	s, cost := c.in("cost_curve"), func(age float64) float64 { return p.deciding.Cost(c.onCurve(age)) }
	for i, point := range curve.Points {
		s.in("points[%d]", i).equal("cost", point.Cost, cost(point.Age), priced)
	}
	if curve.Best == nil {
		return
	}
	s.equal("best.cost", curve.Best.Cost, cost(curve.Best.Age), priced)
	for _, end := range curve.NearOptimal {
		if end != nil {
			s.between("near_optimal, the cost at one end", cost(*end), curve.Best.Cost,
				(1+curve.Tolerance)*curve.Best.Cost, priced)
		}
	}
}

// checkSensitivity prices the table of best ages, where those are plain deadlines.
func (c *class) checkSensitivity(l life.Life) {
	table := c.Sensitivity
	if table == nil || table.ID != models.Age && table.ID != models.RepairAge {
		return
	}
	for i, row := range table.Rows {
		costs := models.UnitCosts{FailureCost: row.FailureCost, PlannedCost: c.Costs().PlannedCost}
		for j, cell := range row.Cells {
			worked := c.pricingAt(table.DiscountRates[j], l, costs).deciding.Cost(ruleOf(models.Rule{Age: cell.Age}))
			c.in("sensitivity.rows[%d].cells[%d]", i, j).equal("cost", cell.Cost, worked, priced)
		}
	}
}
