package audit

import (
	"slices"

	"wearout/internal/maybe"
	"wearout/models"
)

// checkFleetPlan checks the classes' plans together against their sum, the crews and the budget.
func (s subject) checkFleetPlan(study *models.Study, results *models.Results) {
	plan := results.Plan
	if plan == nil {
		return
	}
	s = s.in("plan")
	var units, dueNow float64
	var advised, current [][]models.PlanYear
	for i := range results.Classes {
		if own := results.Classes[i].Plan; own != nil {
			units, dueNow = units+own.Units, dueNow+own.DueNow
			advised, current = append(advised, own.Years), append(current, own.Current)
		}
	}
	s.equal("units", plan.Units, units, exact)
	s.equal("due_now", plan.DueNow, dueNow, exact)
	s.checkForecast(&plan.Forecast, plan.FirstYearMonths)
	s.checkSum("years", plan.Years, advised)
	s.checkSum("current_practice", plan.Current, current)
	if !slices.ContainsFunc(results.Classes, hasRepeatWork) {
		s.checkMonths(plan.Months, study.CrewCapacity)
	}
	s.checkBudget(study, plan)
	s.checkSteering(study, plan)
}

// checkSum covers the years that every class's plan has.
func (s subject) checkSum(key string, stated []models.PlanYear, classes [][]models.PlanYear) {
	for i, year := range stated {
		var sum models.Work
		for _, years := range classes {
			if i >= len(years) {
				return
			}
			addWork(&sum, years[i].Work)
		}
		s.in("%s[%d]", key, i).checkWork(year.Work, sum)
	}
}

// checkBudget allows a year to exceed its budget only where the plan says so, and plans no
// work but what people have decided on.
func (s subject) checkBudget(study *models.Study, plan *models.FleetPlan) {
	budget := plan.Budget
	if study.Budget == nil {
		return
	}
	if budget == nil || budget.PlannedOnly != study.PlannedWorkOnly {
		s.fault("budget", "the plan ignores the budget of %.8g", *study.Budget)
		return
	}
	amounts := []float64{*study.Budget}
	for _, year := range study.YearBudgets {
		amounts = append(amounts, year.Amount)
	}
	s.between("budget.amount", budget.Amount, slices.Min(amounts), slices.Max(amounts), exact)
	if study.SpentSoFar != nil {
		s.equal("budget.spent_so_far", budget.SpentSoFar, *study.SpentSoFar, exact)
	}
	isOverspent := func(year int) bool { return slices.Contains(budget.OverspentYears, year) }
	for i, year := range plan.Years {
		s, limit, spend := s.in("years[%d]", i), maybe.Or(year.Budget, budget.Amount), year.Spend
		s.between("budget", limit, 0, slices.Max(amounts), exact)
		if budget.PlannedOnly {
			spend = year.Capital
		}
		// A financial year straddles two of the plan's, of which one may have had money.
		straddles := plan.FirstYearMonths > 0 && (!isOverspent(year.Year-1) || !isOverspent(year.Year+1))
		isDeclared := isOverspent(year.Year) && (year.Planned < 0.5 || study.Decisions != nil || straddles)
		if spend > limit && !priced.allows(spend, limit) && !isDeclared {
			s.fault("spend", "the memo has %.8g, but the budget is %.8g", spend, limit)
		}
	}
	// A target moves the spending whether or not there is a backlog.
	if plan.Target == nil {
		s.checkClearingBudget(plan)
	}
}

// checkClearingBudget holds it to the order of what the plan would spend with no budget.
func (s subject) checkClearingBudget(plan *models.FleetPlan) {
	budget, firstMonths := plan.Budget, plan.FirstYearMonths
	var mean, dearest float64
	for i, year := range budget.Uncapped {
		spend := year.Spend
		if budget.PlannedOnly {
			spend = year.Capital
		}
		mean += spend / float64(len(budget.Uncapped))
		if i == 0 && firstMonths > 0 {
			spend *= 12 / float64(firstMonths)
		}
		dearest = max(dearest, spend)
	}
	// A rule that waits for opportunities or inspections leaves no backlog, however little is spent.
	last := len(plan.Years) - 1
	if last < len(budget.Uncapped) && plan.Years[last].Backlog <= budget.Uncapped[last].Backlog {
		mean = 0
	}
	s.between("budget.clearing_budget", budget.ClearingBudget, mean/2, 2*dearest+budget.SpentSoFar, exact)
}
