package words

import (
	"testing"

	"wearout/models"
)

func TestBudget(t *testing.T) {
	for _, c := range []struct {
		backlogs  []float64
		overspent []int
		want      string
	}{
		{[]float64{0, 0, 0}, nil, "delays no work."},
		{[]float64{5, 0, 0}, nil, "delays some work, but clears the backlog in year 2."},
		{[]float64{0, 5, 0}, nil, "delays some work, but clears the backlog in year 3."},
		{[]float64{5, 5, 1}, nil, "is too small: it takes $124 a year to pay for the failures and clear the backlog within 3 years."},
		{[]float64{0, 0, 0}, []int{1}, "is too small: it takes $124 a year to pay for the failures."},
	} {
		plan := &models.FleetPlan{Budget: &models.BudgetEffect{Amount: 100, ClearingBudget: 123.1, OverspentYears: c.overspent}}
		plan.Total.Failures, plan.Budget.Binds = 1, true
		for i, backlog := range c.backlogs {
			plan.Years = append(plan.Years, models.PlanYear{Year: i + 1, Backlog: backlog})
		}
		if got := Budget(plan, "$"); got != "The budget of $100 a year "+c.want {
			t.Errorf("backlogs %v: got %q", c.backlogs, got)
		}
	}
}

func TestABudgetThatNeverBindsIsNotBlamedForTheCrewsBacklog(t *testing.T) {
	plan := &models.FleetPlan{Budget: &models.BudgetEffect{Amount: 100, Uncapped: []models.PlanYear{{Backlog: 193.6}}}}
	plan.Years = []models.PlanYear{{Backlog: 193.9}}
	if got := Budget(plan, "$"); got != "The budget of $100 a year delays no work." {
		t.Errorf("got %q", got)
	}
}
