package words

import (
	"cmp"
	"strconv"

	"wearout/models"
)

// FirstYearMonths counts the months of a plan's first year. The plan may be nil.
func FirstYearMonths(plan *models.FleetPlan) float64 {
	if plan == nil {
		return 12
	}
	return float64(cmp.Or(plan.FirstYearMonths, 12))
}

// FirstYear names that time: "the next twelve months".
func FirstYear(plan *models.FleetPlan) string {
	if months := FirstYearMonths(plan); months < 12 {
		return "the " + Counted(months, "month") + " left of this financial year"
	}
	return "the next twelve months"
}

// PlanYear names one: "2031", or "year 5" where there are no dates.
func PlanYear(plan *models.FleetPlan, year int) string {
	if plan.Start.IsZero() {
		return "year " + strconv.Itoa(year)
	}
	return strconv.Itoa(year)
}

// IsSteered reports whether a target or a budget to spend sets a plan. The plan may be nil.
func IsSteered(plan *models.FleetPlan) bool {
	if plan == nil {
		return false
	}
	b := plan.Budget
	return plan.Target != nil || b != nil && b.ToSpend && b.Buys != nil && b.Buys.Units > 0
}

// Buys says what a budget buys. It says nothing where that is nothing.
func Buys(plan *models.FleetPlan, money Currency) string {
	if plan.Budget == nil || plan.Budget.Buys == nil || plan.Budget.Buys.Units == 0 {
		return ""
	}
	buys := plan.Budget.Buys
	work := "work on " + Counted(buys.Units, "unit")
	if buys.Metres > 0 {
		work = Length(buys.Metres) + " of renewals, in " + Counted(buys.Units, "unit")
	}
	text := "In " + FirstYear(plan) + ", " + money.Amount(buys.Cost) + " buys " + work + "."
	if first := plan.Years[0]; plan.Budget.PlannedOnly && first.Budget != nil && buys.ListCost > *first.Budget {
		text += " The list comes to " + money.Amount(buys.ListCost) + ", but some of it is likely to fail first."
	}
	if buys.FailuresWithout > 0 {
		text += " Over " + Counted(float64(len(plan.Years)), "year") + " the plan expects " +
			ExpectedFailures(buys.Failures) + ", against " + Expected(buys.FailuresWithout) + " with no planned work."
	}
	if buys.Loss > 0 {
		text += " Kept up over all future years, spending past what pays loses " + money.Amount(buys.Loss) +
			" in present cost."
	}
	return text
}

// Goal writes a target: "8 failures a year for each 100 km of CI".
func Goal(goal models.Goal) string {
	text := goalFigure(goal, goal.Limit)
	switch {
	case goal.Measure == models.PoorShare:
		text += " in poor condition"
	case goal.Metres > 0:
		text += " failures a year for each 100 km"
	default:
		text = named(text, "failure") + " a year"
	}
	if goal.Class != "" {
		text += " (" + Name(goal.Class) + ")"
	}
	return text
}

// GoalScale turns a goal's measure into the terms in which it was given.
func GoalScale(goal models.Goal) float64 {
	if goal.Measure == models.FailuresAYear && goal.Metres > 0 {
		return 1e5 / goal.Metres
	}
	return 1
}

// goalFigure writes a value of a goal's measure in those terms.
func goalFigure(goal models.Goal, value float64) string {
	if goal.Measure == models.PoorShare {
		return Percent(value)
	}
	return Number(value * GoalScale(goal))
}

// Target says whether a plan meets its targets, and what that takes. It says nothing where there is none.
func Target(plan *models.FleetPlan, money Currency) string {
	const shown = 3
	target := plan.Target
	if target == nil {
		return ""
	}
	var goals, missed []string
	for _, goal := range target.Goals {
		goals = append(goals, Goal(goal))
		if goal.Miss > 0 {
			from, miss := PlanYear(plan, goal.From), goalFigure(goal, goal.Miss)
			missed = append(missed, Goal(goal)+" from "+from+", by up to "+miss)
		}
	}
	text := "The plan misses the target of " + Some(missed, shown) + "."
	if target.Met {
		text = "The plan meets the target of " + Some(goals, shown)
		if target.Year != nil {
			text += " from " + PlanYear(plan, *target.Year)
		}
		text += "."
	}
	switch needed := target.BudgetNeeded; {
	case needed == nil && !target.Met:
		text += " No budget would meet it."
	case needed != nil && *needed > 0:
		text += " The least budget that meets it is " + money.AtLeast(*needed) + " a year"
		if plan.Budget != nil && plan.Budget.PlannedOnly {
			text += " for planned work."
		} else if plan.Total.Failures > 0 {
			text += ", failures included."
		} else {
			text += "."
		}
	}
	if target.ExtraCost > 0 {
		text += " The work done for the target adds " + money.Amount(target.ExtraCost) + " in present cost."
	}
	return text
}

// PersonsDecision writes one for a table: "Defer to Mar 2027".
func PersonsDecision(d models.PricedDecision) string {
	text, link := Capital(Clip(d.Decision, 10)), " in "
	switch d.Decision {
	case "keep":
		return "Keep in service"
	case "defer":
		link = " to "
	}
	if month := cmp.Or(d.Month, d.Scheduled); !month.IsZero() {
		text += link + Month(month, 0)
	}
	return text
}

var grounds = map[models.Ground]string{
	models.BroughtForward: "Brought forward",
	models.ForTarget:      "For the target",
	models.ToSpend:        "To use the budget",
	models.Decided:        "By decision",
}

// Ground says why work that is not yet due is on the list.
func Ground(ground models.Ground) string { return grounds[ground] }
