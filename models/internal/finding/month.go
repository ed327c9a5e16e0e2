package finding

import (
	"fmt"
	"math"
	"strconv"
	"time"
	"unicode"
	"unicode/utf8"
)

// MovedByDecision is for a person's decision that gives no reason.
const MovedByDecision = "a person has decided so"

func longDate(t time.Time) string { return t.Format("2 January 2006") }

// DateWentBackwards is for an earlier run whose records end later than today's.
func DateWentBackwards(file string, then, now time.Time) Finding {
	const text = "The date has gone backwards: these records end on %s, but those of %s ended on %s. " +
		`Nothing is compared. Check that this is the latest export, and any "as of" date.`
	return say(Warning, "date-went-backwards", text, longDate(now), file, longDate(then))
}

// NoClassMatches is for the results of another study.
func NoClassMatches(file string) Finding {
	return say(Warning, "no-class-matches",
		"No class matches any in %s, which seems to be another study's. Nothing is compared.", file)
}

// NoUnitMatches is for an earlier list none of whose units is in the records.
func NoUnitMatches(file string, listed float64) Finding {
	return say(Warning, "no-unit-matches", "None of the %s on the work list of %s is in these records. "+
		"It may be another study's, or the ids have changed.", counted("units", listed, "unit"), file)
}

// RecordsShrank counts what the records held and no longer do.
func RecordsShrank(file string, units, failures float64) Finding {
	const rest = " vanished from the records since %s. " +
		"The export may be cut short or filtered, and the advice then wrong. " +
		"A unit that has vanished is not counted as done."
	lostUnits := counted("units", math.Round(units), "unit")
	lostFailures := counted("failures", math.Round(failures), "failure")
	switch {
	case failures == 0:
		return say(Warning, "records-shrank", "%s have"+rest, lostUnits, file)
	case units == 0:
		return say(Warning, "records-shrank", "%s have"+rest, lostFailures, file)
	}
	return say(Warning, "records-shrank", "%s and %s have"+rest, lostUnits, lostFailures, file)
}

// FailuresBackdated counts old failures that the earlier records lacked.
func FailuresBackdated(failures float64) Finding {
	return say(Note, "failures-backdated",
		"The records have gained %s from before the earlier run, which are not counted as new.",
		counted("failures", math.Round(failures), "failure"))
}

// Currency is a symbol or code as the user wrote it, or empty.
type Currency string

// given shows an amount whole.
func (c Currency) given(name string, x float64) figure {
	shown := Amount(x)
	if last, _ := utf8.DecodeLastRuneInString(string(c)); c != "" && !unicode.Is(unicode.Sc, last) {
		shown = " " + shown
	}
	return figure{name, x, string(c) + shown}
}

// about shows an estimate to three figures.
func (c Currency) about(name string, x float64) figure {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return figure{name, x, c.given(name, rounded).shown}
}

// Prospect is what a plan has for its first twelve months. Its Budget is nil for none.
type Prospect struct {
	Budget                       *float64
	Scheduled, Waiting, Failures float64
}

// BudgetChanged is for two prospects whose budgets differ.
func (c Currency) BudgetChanged(before, now Prospect) Finding {
	const effect = " The next twelve months have %s scheduled and %s waiting; the last report had %s and %s. " +
		"The failures expected in them are %s, and were %s."
	say := func(format string, budgets ...any) Finding {
		return say(Note, "budget-changed", format+effect, append(budgets,
			counted("scheduled", now.Scheduled, "job"), whole("waiting", now.Waiting),
			whole("scheduled_before", before.Scheduled), whole("waiting_before", before.Waiting),
			expected("failures", now.Failures), expected("failures_before", before.Failures))...)
	}
	switch {
	case before.Budget == nil:
		return say("There is now a budget, of %s a year.", c.given("budget", *now.Budget))
	case now.Budget == nil:
		return say("The budget of %s a year has been lifted.", c.given("budget_before", *before.Budget))
	}
	return say("The budget has been "+either(*now.Budget < *before.Budget, "cut", "raised")+" from %s to %s a year.",
		c.given("budget_before", *before.Budget), c.given("budget", *now.Budget))
}

// expected shows a forecast number of failures, with a decimal only where it is small.
func expected(name string, x float64) figure {
	if x >= 10 {
		return whole(name, x)
	}
	return figure{name, x, strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64)}
}

// SettingChanged gives a setting's two texts, either of which is empty where it was not given.
// The classes are nil for all of them.
func SettingChanged(field, before, now string, classes []string) Finding {
	subject := fmt.Sprintf("The setting %q", field)
	if classes != nil {
		subject += " for " + someOf(classes)
	}
	switch {
	case before == "":
		return say(Note, "setting-changed", "%s is new: %s.", subject, now)
	case now == "":
		return say(Note, "setting-changed", "%s was %s, and is no longer given.", subject, before)
	}
	return say(Note, "setting-changed", "%s was %s, and is now %s.", subject, before, now)
}

// Course is a class's advice. Its rule is only a standard unit's where either flag is set.
type Course struct {
	Advice
	ByUnit, ByGrade bool
}

// AdviceMoved takes nil for no decision, and the cause as "data", "costs" or "both".
func AdviceMoved(class string, before, now *Course, cause string) Finding {
	text := func(c *Course) string {
		switch {
		case c == nil:
			return "withheld"
		case c.ByGrade:
			return "to act by grade"
		case c.ByUnit:
			return "to replace each unit at its own age"
		}
		return "to " + c.figure().shown
	}
	why := map[string]string{"data": "the new records", "costs": "the new settings",
		"both": "the new records and settings"}[cause]
	if text(before) == text(now) {
		return say(Note, "advice-moved", "%s: the advice for some of its units has moved, because of %s.", class, why)
	}
	return say(Note, "advice-moved", "%s: the advice was %s, and is now %s, because of %s.", class, text(before),
		text(now), why)
}

// FailuresSurprise is for a count too far from its forecast.
func FailuresSurprise(class string, failures, forecast float64) Finding {
	return say(Note, "failures-surprise", "%s had %s against a forecast of %s, a gap too large for chance.",
		class, counted("failures", failures, "failure"), expected("forecast", forecast))
}

// ClassesChanged names those that only one of the runs has.
func ClassesChanged(classes []string, added bool) Finding {
	if added {
		return say(Note, "classes-added", "New in the records: %s.", someOf(classes))
	}
	return say(Note, "classes-removed", "No longer in the records: %s.", someOf(classes))
}

func unitsAre(units float64) figure {
	f := counted("units", units, "unit")
	f.shown += either(units == 1, " is", " are")
	return f
}

// NewlyDue counts the units that the earlier list did not have.
func NewlyDue(units float64) Finding {
	return say(Note, "newly-due", "%s new on the work list.", unitsAre(units))
}

// NoLongerDue names units whose month has passed and that need no work now.
func NoLongerDue(units float64, ids []string) Finding {
	return say(Note, "no-longer-due", "%s no longer due, having been regraded or reassessed: %s.", unitsAre(units),
		someOf(ids))
}

// Refurbished names the listed units that were refurbished.
func Refurbished(units float64, ids []string) Finding {
	return say(Note, "refurbished",
		`Of the work done, %s refurbished and not replaced: %s. That is priced only where there is a "refurbish cost".`,
		unitsAre(units), someOf(ids))
}

// FailedWhileWaiting names the listed units that failed.
func FailedWhileWaiting(units float64, ids []string) Finding {
	return say(Note, "failed-while-waiting", "%s on the last list failed while waiting: %s.",
		counted("units", units, "unit"), someOf(ids))
}

// DoneOffList names the units replaced that were not on the list.
func DoneOffList(units float64, ids []string) Finding {
	return say(Note, "done-off-list", "Work off the list took out %s that had not failed: %s.",
		counted("units", units, "unit"), someOf(ids))
}

// WorkMoved counts the units that have left the next three months, and gives the commonest reason.
func WorkMoved(units float64, reason string, isOnlyReason bool) Finding {
	return say(Note, "work-moved", "%s already set for the next three months had to move, %s %s.",
		counted("units", units, "job"), either(isOnlyReason, "because", "most often because"), reason)
}

// Slipped names the units whose month has passed with nothing recorded.
func Slipped(units float64, ids []string) Finding {
	return say(Warning, "slipped", `%s still in service after the month set: %s. `+
		`If the work is done or put off, type "done" or "defer" in the work list.`,
		unitsAre(units), someOf(ids))
}

// Vanished names the listed units that the records no longer mention.
func Vanished(units float64, ids []string) Finding {
	return say(Warning, "vanished", "%s missing from the records, and not counted as done: %s. "+
		"Keep replaced units in the export, with their removal dates.",
		unitsAre(units), someOf(ids))
}

// WaitsForMoney gives the backlog that the budget leaves, and the least budget that clears it in the plan's time.
func (c Currency) WaitsForMoney(units, cost, budget, clearing float64) Finding {
	const waits = "The budget leaves out %s, costing %s. "
	jobs, costs := counted("units", units, "job"), c.about("cost", cost)
	if clearing <= budget {
		return say(Warning, "waits-for-money", waits+"Find the money, or let the later years catch up.", jobs, costs)
	}
	// Rounding down would name a budget that falls short.
	step := math.Pow(10, math.Floor(math.Log10(clearing))-2)
	return say(Warning, "waits-for-money", waits+"It would take %s a year to clear the backlog by the plan's end.",
		jobs, costs, c.given("clearing_budget", step*math.Ceil(clearing/step)))
}

// WaitsForCrews counts the jobs that no month has room for.
func WaitsForCrews(units float64) Finding {
	return say(Warning, "waits-for-crews", "The crews have no room for %s in the next twelve months.",
		counted("units", units, "job"))
}

// ClassesUndecided names those that have no advice.
func ClassesUndecided(classes []string) Finding {
	return say(Warning, "classes-undecided", "There is no advice for %s. The memo says what would settle it.",
		someOf(classes))
}
