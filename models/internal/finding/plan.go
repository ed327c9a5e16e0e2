package finding

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// These say what a class without a plan lacks.
const (
	NoPlanInCycles = "Ages are counted in cycles, which have no calendar length, so there is no yearly plan. " +
		"Give the ages in years or months to get one."
	NoPlanWithoutAges = "The records do not give the ages of any units now in service, so there is no plan. Add a " +
		"register of those units with their install years or dates."
	NoPlanAtSuchAges = "Many units in service are recorded as over a thousand years old, so there is no plan. If " +
		"the ages count hours or operations, set the period to cycle."
	NoPlanUndecided = "There is no recommendation for this class, so there is no plan."
	OutsideBudget   = " The budget does not cover this class."
)

// PlanKeepsPractice says why the plan does not follow the calculated rule.
func PlanKeepsPractice(remote, inDoubt bool) Finding {
	why := either(inDoubt, "The calculated rule is in too much doubt",
		"Current practice costs almost as little as the best rule")
	return say(Note, "plan-keeps-practice", "%s, so the plan follows current practice.",
		either(remote, "No unit will reach the calculated age within the horizon", why))
}

// NoWorkList is for a rule with no deadline.
func NoWorkList(takesOpportunities, repaired bool) Finding {
	how := either(takesOpportunities, "replaced when an opportunity comes, not at a set age",
		"replaced only when they fail")
	return say(Note, "no-work-list", "Units are %s, so none has a due date and there is no work list.",
		either(repaired, "repaired when they fail, and none is worth renewing", how))
}

// ForecastHidesFailures is for a priority that puts work before a failure.
func ForecastHidesFailures() Finding {
	return say(Note, "forecast-hides-failures", "The stated priority counts some failures as other work, so the "+
		"forecast leaves them out of its failures. The spares allow for them.")
}

// CurrentPracticeOverdue is for units that current practice should have replaced.
func CurrentPracticeOverdue() Finding {
	return say(Note, "current-practice-overdue", "Some units are already at or past the current replacement age. "+
		"The forecast for current practice replaces them at the start too.")
}

// LongLeadTime is for a lead time that the spares do not cover in full.
func LongLeadTime(years float64) Finding {
	return say(Note, "long-lead-time", "The lead time is over %s; the spares cover only that long.",
		counted("years", years, "year"))
}

// Months is how the first year of some classes was split.
type Months struct{ Monthly, Yearly, Deadlines, WholeYears bool }

func (m Months) String() string {
	var sentences []string
	if m.Deadlines {
		sentences = append(sentences, "Planned work is level, most urgent first.")
	}
	if m.WholeYears {
		sentences = append(sentences, "Work dated only to the year may go in any month.")
	} else if m.Deadlines {
		sentences = append(sentences, "Work not yet due waits for its month.")
	}
	switch {
	case m.Monthly && m.Yearly:
		sentences = append(sentences, "Unplanned work is forecast month by month where ages are in months, and "+
			"otherwise spread evenly over the year.")
	case m.Monthly:
		sentences = append(sentences, "Unplanned work is forecast month by month.")
	default:
		sentences = append(sentences, either(m.Deadlines, "Failures include those of units that wait",
			"Unplanned work is spread evenly over the year")+", with no allowance for seasons.")
	}
	return strings.Join(sentences, " ")
}

// Totals words what the fleet's plan does not show.
type Totals struct {
	HasBudget bool
	// Start is zero where the years are only counted.
	Start time.Time
	Years int
}

func (t Totals) name() string {
	return "The plan's totals" + either(t.HasBudget, " and its budget", "")
}

// Overspent names the years in which failures take the whole budget.
func (t Totals) Overspent(years []int, delaysWork bool) Finding {
	return say(Warning, "budget-overspent", "Failures alone are expected to cost more than the budget in %s, %s.",
		figure{"years", float64(len(years)), t.nameYears(years)},
		either(len(years) == t.Years && delaysWork, "so none of the work that would bring the savings can be paid "+
			"for", "which leaves nothing for planned work then"))
}

// nameYears writes some years, in order, as "2027 and 2030 to 2034".
func (t Totals) nameYears(years []int) string {
	var runs []string
	for len(years) > 0 {
		length := 1
		for length < len(years) && years[length] == years[0]+length {
			length++
		}
		run := either(t.Start.IsZero(), "year ", "") + strconv.Itoa(years[0])
		if length > 1 {
			run += " to " + strconv.Itoa(years[length-1])
		}
		runs, years = append(runs, run), years[length:]
	}
	return someOf(runs)
}

// SpendsMore gives the share by which the plan costs more than current practice.
func (t Totals) SpendsMore(share float64) Finding {
	excess := percent("excess", math.Round(100*share)/100)
	if excess.value >= 10 {
		excess.shown = "over ten times"
	}
	return say(Warning, "plan-spends-more", "Over %s the plan spends %s more than current practice would. "+
		"The savings are long-run averages, and come later.",
		counted("years", float64(t.Years), "year"), excess)
}

// LeavesOut names the classes without a plan, and gives their share of the failures.
func (t Totals) LeavesOut(classes []string, share float64) Finding {
	failures := percent("failure_share", math.Round(100*share)/100)
	failures.shown = either(failures.value > 0, ", "+failures.shown+" of those on record,", "")
	return say(Warning, "plan-leaves-out", "%s leave out %s, for which there is no plan. Failures there%s must be "+
		"paid for as well.", t.name(), someOf(classes), failures)
}

// OtherStarts names the classes whose records end before the others'.
func (t Totals) OtherStarts(classes []string) Finding {
	return say(Warning, "plans-start-apart",
		`The records of %s are undated or end before the others. %s treat every class's plan as starting on %s. `+
			`Give one "as of" date for all classes to line them up.`, someOf(classes), t.name(),
		t.Start.Format("2 January 2006"))
}

// ShorterHorizons names the classes whose own plan is shorter.
func (t Totals) ShorterHorizons(classes []string) Finding {
	return say(Warning, "horizons-differ",
		"%s cover every planned class for %s, although a shorter horizon is set for %s.",
		t.name(), counted("years", float64(t.Years), "year"), someOf(classes))
}

// AtObservedRate marks the forecast of a class without a decision.
func AtObservedRate() Finding {
	return say(Note, "at-observed-rate", "There is no decision for this class, so its forecast is current practice "+
		"at the failure rate observed, with no allowance for ageing.")
}

// UndatedForecast says how units without an age are planned for.
func UndatedForecast(units float64) Finding {
	return say(Note, "undated-forecast", "The forecast includes %s without an install date, aged like the rest. "+
		"They cannot be on the work list, so the first year leaves them in service.", counted("units", units, "unit"))
}

// AtLongRunRates marks the forecast of units that last only weeks.
func AtLongRunRates() Finding {
	return say(Note, "at-long-run-rates", "Units are replaced within a few months, so the forecast is at long-run "+
		"rates and there is no work list. The list of units gives each one's due date.")
}

// NoShortestJob gives the length that is taken where none is given.
func NoShortestJob(metres float64) Finding {
	return say(Assumption, "no-shortest-job", `A renewal shorter than %s m is priced as that long. Set "shortest `+
		`job" to change this.`, whole("metres", metres))
}

// These say why a person's decision could not be obeyed.
const (
	NotInPlan       = "no dated unit in service of a class with a plan has that id"
	NoPriceForIt    = "its class has no planned cost"
	NoRoomForIt     = "the budget or the crews cannot cover it"
	NoRoomThatMonth = "that month has no room for it, so it has another"
)

// NotObeyed names a decision's row, and its problem.
func NotObeyed(id, decision, place, problem string) Finding {
	return say(Warning, "decision-not-obeyed", `The decision "%s" for %s%s is not met: %s.`, decision, id,
		either(place == "", "", " ("+place+")"), problem)
}

// TargetNotMet gives the worst year of a target. Needed is nil where no budget would meet it.
func TargetNotMet(class string, poor bool, limit, worst float64, year int, needed *float64) Finding {
	shown := func(name string, x float64) figure {
		if poor {
			return figure{name, x, Amount(math.Round(1000*x)/10) + "% poor"}
		}
		return figure{name, x, Amount(x) + " failures"}
	}
	remedy := "No budget would meet it."
	if needed != nil {
		remedy = "A level budget of " + whole("", *needed).shown + " would meet it."
	}
	return say(Warning, "target-missed", "The target of %s%s is missed, with %s in %d. %s",
		shown("limit", limit), either(class == "", "", " for "+class), shown("worst", worst), year, remedy)
}

// TargetWithoutUnits is for a target that nothing in the plan can be measured against.
func TargetWithoutUnits(setting, class, lacking string) Finding {
	return say(Warning, "target-not-applied", `The "%s"%s was not applied, since no unit in the plan has %s.`,
		setting, either(class == "", "", " of "+class), lacking)
}

// YearWithoutDates is for a financial year, or budgets by year, in a plan without a calendar.
func YearWithoutDates() Finding {
	return say(Warning, "years-without-dates", `The records carry no dates, so "year starts", "target year" and `+
		`budgets by year were not applied. Give an "as of" date.`)
}

// HeldToTarget gives the budget that is taken where units have a target and no failures.
func HeldToTarget(budget float64) Finding {
	return say(Warning, "held-to-target", `The plan is held to %s a year, the least that meets the target. Give a `+
		`"budget" to do more.`, whole("budget", budget))
}
