package words

import (
	"slices"

	"wearout/models"
)

// Delays reports whether a plan leaves any work waiting for money.
func Delays(plan *models.FleetPlan) bool { return clearedAfter(plan) > 0 }

// HasBacklog reports whether it leaves any waiting, for money or for crews.
func HasBacklog(plan *models.FleetPlan) bool {
	return slices.ContainsFunc(plan.Years, func(year models.PlanYear) bool { return year.Backlog > 0 })
}

// clearedAfter returns the years until the budget adds no more to the backlog.
func clearedAfter(plan *models.FleetPlan) int {
	const rounding = 1e-9
	if plan.Budget == nil || !plan.Budget.Binds {
		return 0 // the crews' backlog differs by a trifle between any two plans
	}
	for y := len(plan.Years) - 1; y >= 0; y-- {
		unbudgeted := 0.0
		if y < len(plan.Budget.Uncapped) {
			unbudgeted = plan.Budget.Uncapped[y].Backlog
		}
		if plan.Years[y].Backlog > unbudgeted*(1+rounding) {
			return y + 1
		}
	}
	return 0
}

// Budget says in a sentence whether a plan's budget is enough. It says nothing
// where there is none.
func Budget(plan *models.FleetPlan, money Currency) string {
	const slight = 0.05
	budget := plan.Budget
	if budget == nil {
		return ""
	}
	cleared, clears := clearedAfter(plan), "clear the backlog"
	if plan.Total.Failures > 0 && len(budget.Uncapped) > 0 && budget.Uncapped[len(budget.Uncapped)-1].Backlog > 0 {
		clears = "catch up with what the crews can do"
	}
	text, needed := budgetName(plan, money)+" ", money.AtLeast(budget.ClearingBudget)+" a year"
	if !budget.PlannedOnly && plan.Total.Failures > 0 {
		clears = "pay for the failures and " + clears
	}
	// Where nothing fails, the harm of a backlog is not in the costs.
	costsLittle := plan.Total.Failures > 0 && budget.ExtraCost < slight*plan.Total.Spend
	overspent, neverClears := len(budget.OverspentYears) > 0, cleared == len(plan.Years)
	switch {
	case cleared == 0 && overspent:
		return text + "is too small: it takes " + needed + " to pay for the failures."
	case cleared == 0 && budget.ToSpend:
		return text + "is to be spent, whether or not the work pays."
	case cleared == 0:
		return text + "delays no work."
	case neverClears && !overspent && costsLittle:
		return text + "leaves a backlog, at little cost. It takes " + needed + " to " + clears + "."
	case neverClears || overspent:
		return text + "is too small: it takes " + needed + " to " + clears + " within " +
			Counted(float64(len(plan.Years)), "year") + "."
	}
	year := PlanYear(plan, plan.Years[cleared].Year)
	if plan.Years[cleared].Backlog > 0 {
		return text + "delays some work, but from " + year + " only the crews hold it back."
	}
	return text + "delays some work, but clears the backlog in " + year + "."
}

// budgetName can start a sentence: "The budget of $500,000 a year".
func budgetName(plan *models.FleetPlan, money Currency) string {
	budget, name := plan.Budget, "The budget"
	if budget.PlannedOnly {
		name = "The planned work budget"
	}
	if BudgetVaries(plan) {
		return name + ", which starts at " + money.Exact(budget.Amount) + " a year,"
	}
	return name + " of " + money.Exact(budget.Amount) + " a year"
}

// BudgetVaries reports whether any later year has another budget than the first's.
func BudgetVaries(plan *models.FleetPlan) bool {
	return slices.ContainsFunc(plan.Years[min(1, len(plan.Years)):], func(year models.PlanYear) bool {
		return year.Budget != nil && *year.Budget != plan.Budget.Amount
	})
}
