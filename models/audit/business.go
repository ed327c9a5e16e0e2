package audit

import (
	"math"
	"slices"

	"wearout/models"
)

// checkBusinessCase checks that the case is that of the plan's spending, and adds up.
func (s subject) checkBusinessCase(results *models.Results) {
	stated := results.BusinessCase
	if stated == nil {
		return
	}
	s = s.in("business_case")
	var advised, current float64
	for _, flows := range stated.Flows {
		advised += presentCost(flows.Plan, flows.DiscountRate)
		current += presentCost(flows.Current, flows.DiscountRate)
	}
	s.checkAppraisal(&stated.Appraisal, advised, current)
	plan := results.Plan
	var planned, asNow []models.Flow
	for _, f := range stated.Flows {
		planned, asNow = append(planned, f.Plan), append(asNow, f.Current)
	}
	s.checkFlows("plan", planned, plan.Years, plan.FirstYearMonths)
	s.checkFlows("current_practice", asNow, baseline(results), plan.FirstYearMonths)

	advised, current = 0, 0
	for i := range results.Classes {
		if own := results.Classes[i].BusinessCase; own != nil {
			s.in("classes[%d]", i).checkAppraisal(own, own.PresentCost, own.CurrentPresentCost)
			advised, current = advised+own.PresentCost, current+own.CurrentPresentCost
		}
	}
	s.in("the sum of the classes'").checkAppraisal(&stated.Appraisal, advised, current)
}

// baseline returns the years that the plan is set against. Upkeep is a standard to be kept, with
// no benefit to weigh, so it is on both sides.
func baseline(results *models.Results) []models.PlanYear {
	years := slices.Clone(results.Plan.Current)
	for i := range results.Classes {
		c := &results.Classes[i]
		if c.Plan == nil || c.Condition == nil || c.Condition.Use != models.ForUpkeep {
			continue
		}
		// A class with a shorter horizon does not state its later years.
		years = years[:min(len(years), len(c.Plan.Years))]
		for y := range years {
			years[y].Spend += c.Plan.Years[y].Spend - c.Plan.Current[y].Spend
			years[y].Consequence += c.Plan.Years[y].Consequence - c.Plan.Current[y].Consequence
		}
	}
	return years
}

func (s subject) checkAppraisal(stated *models.Appraisal, advised, current float64) {
	s.equal("present_cost", stated.PresentCost, advised, exact)
	s.equal("current_present_cost", stated.CurrentPresentCost, current, exact)
	s.equal("net_benefit", stated.NetBenefit, current-advised, exact.of(current))
}

// checkFlows sets each year's flow against the plan's. Flows run by years from the start. So where
// the plan's first year is cut short, its spending so far must lie between that of two of theirs.
func (s subject) checkFlows(key string, flows []models.Flow, years []models.PlanYear, firstMonths int) {
	var planned, before float64
	for i, year := range years {
		flow := 0.0
		for _, f := range flows {
			flow += whole(f.Years[i])
		}
		s, cost := s.in("flows.%s", key), year.Spend+year.Consequence
		planned += cost
		if firstMonths == 0 {
			s.equal(yearKey(i, year, "cost"), flow, cost, exact)
		} else {
			s.between(yearKey(i, year, "cost so far"), planned, before, before+flow, binned)
		}
		before += flow
	}
}

func whole(c models.Costs) float64 { return c.Work + c.Failures + c.Consequence }

// presentCost follows the formula of models.Flow.
func presentCost(flow models.Flow, rate float64) float64 {
	cost := whole(flow.Beyond) * math.Pow(1+rate, -float64(len(flow.Years)))
	for i := range flow.Years {
		cost += (whole(flow.Years[i]) + rate*whole(flow.Early[i])) * math.Pow(1+rate, -float64(i+1))
	}
	return cost
}
