package models

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"wearout/models/internal/fit"
)

// beyondChance is the level at which a test earns a warning. Warnings go on a
// memo's first page, so a test that fails only at 5% gets a note.
const beyondChance = 0.01

// materially reports whether a figure is over a tenth away from what was
// expected. No real fleet follows a formula exactly, so enough failures fail
// any test, and a warning also needs a difference that could matter.
func materially(observed, expected float64) bool { return math.Abs(observed-expected) > expected/10 }

// misfits reports whether the bands fail their test at a level, and materially.
func (e *Evidence) misfits(level float64) bool {
	return e.Test != nil && e.Test.PValue < level &&
		slices.ContainsFunc(e.Bands, func(b Band) bool { return materially(b.Observed, b.Expected) })
}

// contradicting returns the records' own fit, if it is clearly and materially
// better than a life with fewer fitted parameters.
func (d classData) contradicting(l *Life, parameters int, level float64) *fit.Fit {
	if d.Failures() < fit.FewestFailures {
		return nil
	}
	free, err := fit.Weibull(d.Data, 0)
	if err != nil || free.TestAgainst(valueOr(l.LogLikelihood, math.Inf(-1)), parameters).PValue >= level {
		return nil
	}
	if l.Family == Weibull && !materially(free.Shape, l.Shape) {
		return nil
	}
	return free
}

func (e *lifeEstimate) warn(format string, args ...any) {
	e.warnings = append(e.warnings, fmt.Sprintf(format, args...))
}

// checkRecords warns of records that seem to be incomplete.
func (e *lifeEstimate) checkRecords(data classData, fitted *fit.Fit) {
	if data.isTotals() {
		e.checkTotals(data, fitted)
	} else if data.Failures() >= data.Units()*(1-1e-9) {
		e.warn("Every unit in the records has failed. If others are still in service, leaving them out " +
			"makes lives look shorter than they are and replacement look more urgent: add them.")
	}
	if data.history == nil || !data.class.RecordsFrom.IsZero() {
		return
	}
	gap, suspicious := data.history.LateStart(fitted)
	if !suspicious {
		return
	}
	remedy := `set "records from" to when it began`
	if data.isTotals() {
		remedy = "leave the earlier years' failures empty instead of 0"
	}
	e.warn("Units were first installed in %d, but no failure is recorded until %d, which is too long to be chance. "+
		"If failures were not always recorded, %s; otherwise wear-out will look steeper than it is.",
		int(gap.Installed), int(gap.Failed+1e-6), remedy)
}

// checkTotals warns of what yearly totals assume and cannot show: that they list
// every unit from new, and that units leave only by failing.
func (e *lifeEstimate) checkTotals(data classData, fitted *fit.Fit) {
	// Totals that begin with an existing fleet give a shape of about 1 or less,
	// whatever the true one, and they pass the test of fit.
	const littleWear = 1.5
	class := data.class
	first := class.Totals[slices.IndexFunc(class.Totals, func(y YearTotal) bool { return y.Installed > 0 })]
	failures, expected := valueOr(first.Failures, 0), first.Installed*fitted.CumHazard(class.Period.PerYear())
	if failures > 0 && (fitted.Shape < littleWear || expected < beyondChance*failures) {
		e.warn("The totals show failures from their first year, %d, and every unit was taken to be new in the year it is listed. "+
			"If older units were already in service, this hides wear-out: add each earlier year's installations, "+
			"leaving its failures empty.", first.Year)
	}
	if age := class.Settings.CurrentAge; age != nil && *age < data.OldestAge() {
		e.warn("Yearly totals do not show the units that were replaced before they failed, so these count as still working. "+
			"As units are replaced after %s, lives look longer than they are: a register with removal years would settle it.",
			counted(*age, string(cmp.Or(class.Period, Year))))
	}
}

// checkForm warns where a fitted life does not follow the records. Of several
// signs of one misfit, it gives the most telling.
func (e *lifeEstimate) checkForm(data classData, fitted *fit.Fit) {
	if e.evidence.Bathtub {
		e.warnOfBathtub()
		return
	}
	if fitted.ShapeIsFixed {
		if free := data.contradicting(e.life, 1, beyondChance); free != nil {
			e.warn(`The records contradict the stated shape of %.3g: on their own they give %.3g. `+
				`The stated shape was used; remove "shape" to follow the records.`, fitted.Shape, free.Shape)
			return
		}
	}
	by := "age"
	if data.isTotals() {
		by = "year"
	}
	switch test := e.evidence.Test; {
	case test == nil || !test.Rejected:
	case e.evidence.misfits(beyondChance):
		e.warn("The failures by %s differ from the fitted life by more than chance would explain, so treat the figures as approximate. "+
			"Mixed makes or conditions in one class, or gaps in the records, can cause this.", by)
	case test.PValue < beyondChance:
		e.notes = append(e.notes, fmt.Sprintf(
			"With so many failures the test can tell that the fitted life is not exact, but no group of them by %s is more than a tenth out.", by))
	default:
		e.notes = append(e.notes, fmt.Sprintf(
			"The failures by %s differ somewhat from the fitted life. Chance alone does this to about one class in twenty.", by))
	}
}

func (e *lifeEstimate) warnOfBathtub() {
	e.warn("The failure rate falls at first and rises later (a bathtub pattern), which the life used here cannot follow. " +
		"Early failures can hide wear-out, so look into them separately before relying on the answer.")
}

// checkStatedLife warns where the records contradict a life given in full.
func (e *lifeEstimate) checkStatedLife(data classData, comparison fit.Comparison) {
	const advice = "The stated life was used; remove it to follow the records."
	// Three tests share the allowance for false alarms.
	const level = beyondChance / 3
	if total := comparison.Total(); comparison.TestTotal().PValue < level && materially(total.Observed, total.Expected) {
		e.warn("The records contradict the stated life: it expects %s where they hold %s. %s",
			aboutFailures(total.Expected), wholeCount(total.Observed), advice)
		return
	}
	if e.evidence.misfits(level) || data.contradicting(e.life, 0, level) != nil {
		e.warn("The records contradict the stated life: the failures do not come when it expects them. %s", advice)
	}
	if e.evidence.Bathtub {
		e.warnOfBathtub()
	}
}

// cautionBacktest reports a back-test whose outcome fell outside its range.
func (e *lifeEstimate) cautionBacktest(b *Backtest, farOutside bool) {
	finding := fmt.Sprintf("A life fitted to the records up to three years ago forecast %s since then (%s to %s), but the records hold %s.",
		aboutFailures(b.Forecast), wholeCount(b.Low), wholeCount(b.High), wholeCount(b.Actual))
	switch {
	case !farOutside:
		e.notes = append(e.notes, finding+" Chance alone misses the range for about one class in twenty.")
	case materially(b.Actual, b.Forecast):
		e.warn("%s Conditions or record keeping may have changed, so the forecasts here may be off too.", finding)
	default:
		e.notes = append(e.notes, finding+" That is within a tenth of the forecast.")
	}
}

func aboutFailures(expected float64) string {
	switch {
	case expected < 0.5:
		return "almost no failures"
	case expected < 1.5:
		return "about one failure"
	case expected > 1e9:
		return "vastly more failures"
	}
	return "about " + wholeCount(expected) + " failures"
}

func wholeCount(count float64) string {
	return message.NewPrinter(language.BritishEnglish).Sprintf("%.0f", math.Round(count))
}
