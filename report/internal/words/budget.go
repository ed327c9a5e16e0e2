package words

import (
	"slices"
	"strconv"

	"wearout/models"
)

// Delays reports whether a plan leaves any work waiting for money.
func Delays(plan *models.FleetPlan) bool { return slices.ContainsFunc(plan.Years, hasBacklog) }

func hasBacklog(year models.PlanYear) bool { return year.Backlog > 0 }

// Budget says in a sentence whether a plan's budget is enough. It says nothing
// where there is none.
func Budget(plan *models.FleetPlan, money Currency) string {
	budget := plan.Budget
	if budget == nil {
		return ""
	}
	cleared := len(plan.Years)
	for cleared > 0 && !hasBacklog(plan.Years[cleared-1]) {
		cleared--
	}
	text, needed := "The budget of "+money.Exact(budget.Amount)+" a year ", money.AtLeast(budget.ClearingBudget)+" a year"
	switch {
	case cleared == 0 && len(budget.OverspentYears) == 0:
		return text + "delays no work."
	case cleared == 0:
		return text + "is too small: it takes " + needed + " to pay for the failures."
	case cleared == len(plan.Years) || len(budget.OverspentYears) > 0:
		return text + "is too small: it takes " + needed + " to pay for the failures and clear the backlog within " +
			Counted(float64(len(plan.Years)), "year") + "."
	}
	year := strconv.Itoa(plan.Years[cleared].Year)
	if plan.Start.IsZero() {
		year = "year " + year
	}
	return text + "delays some work, but clears the backlog in " + year + "."
}
