package estimate

import (
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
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
		slices.ContainsFunc(e.Bands, func(b fit.Band) bool { return materially(b.Observed, b.Expected) })
}

// contradicting returns the records' own fit, if it is clearly and materially
// better than the life, which has fewer fitted parameters.
func (e *estimator) contradicting(parameters int, level float64) *fit.Fit {
	if e.Fitted < fit.FewestFailures {
		return nil
	}
	logLikelihood := math.Inf(-1)
	if e.LogLikelihood != nil {
		logLikelihood = *e.LogLikelihood
	}
	free, err := fit.Weibull(e.data, 0)
	if err != nil || free.TestAgainst(logLikelihood, parameters).PValue >= level {
		return nil
	}
	if stated, ok := e.Life.Curve.(life.Weibull); ok && !materially(free.Shape, stated.Shape) {
		return nil
	}
	return free
}

// checkRecords warns of records that seem to be incomplete.
func (e *estimator) checkRecords() {
	if e.isTotals() {
		e.checkTotals()
	} else if e.Failures >= e.Units*(1-1e-9) {
		e.Findings.Add(finding.AllFailed())
	}
	e.faults = slices.Clone(e.Findings)
}

// openingGap returns the time before the first failure, if it is too long to be chance and no
// start of the records explains it.
func (e *estimator) openingGap() *fit.Gap {
	if e.history == nil || e.Weibull == nil || e.class.StartIsKnown || e.Start != 0 {
		return nil
	}
	if gap, suspicious := e.history.LateStart(e.Weibull); suspicious {
		return &gap
	}
	return nil
}

// checkTotals warns of what yearly totals assume and cannot show: that they list
// every unit from new, and that units leave only by failing.
func (e *estimator) checkTotals() {
	// Totals that begin with an existing fleet give a shape of about 1 or less,
	// whatever the true one, and they pass the test of fit.
	const littleWear = 1.5
	class := e.class
	first := class.Totals[slices.IndexFunc(class.Totals, func(y fit.Year) bool { return y.Installed > 0 })]
	expected := first.Installed * e.Weibull.CumHazard(class.PerYear)
	if failures := first.Failures; failures != nil && *failures > 0 &&
		(e.Weibull.Shape < littleWear || expected < beyondChance**failures) {
		e.Findings.Add(finding.TotalsStartMidLife(first.Year))
	}
	if age := class.CurrentAge; age != nil && (e.Counting.MostYears > 0 || *age < e.OldestAge) {
		e.Findings.Add(finding.TotalsHideReplacements(*age, class.Period))
	}
	if gap := e.openingGap(); gap != nil {
		e.Findings.Add(finding.LateStart(int(gap.Installed), int(gap.Failed+1e-6)))
	}
}

// checkForm warns where a fitted life does not follow the records. Of several
// signs of one misfit, it gives the most telling.
func (e *estimator) checkForm(chosen *choice) {
	v := e.Evidence
	if v.Bathtub && !followsBathtub(chosen.inUse.Life) {
		e.Findings.Add(finding.Bathtub())
		return
	}
	if e.Weibull.ShapeIsFixed && e.Differences == nil {
		if free := e.contradicting(1, beyondChance); free != nil {
			e.Findings.Add(finding.ShapeContradicted(e.Weibull.Shape, free.Shape))
			return
		}
	}
	e.checkBands()
}

func (e *estimator) checkBands() {
	switch v := e.Evidence; {
	case !v.Rejected():
	case v.misfits(beyondChance):
		e.Findings.Add(finding.Misfit(v.ByYear))
	case v.Test.PValue < beyondChance:
		e.Findings.Add(finding.SmallMisfit(v.ByYear))
	default:
		e.Findings.Add(finding.PossibleMisfit(v.ByYear))
	}
}

// checkStatedLife warns where the records contradict a life given in full.
func (e *estimator) checkStatedLife(comparison fit.Comparison) {
	// Three tests share the allowance for false alarms.
	const level = beyondChance / 3
	if total := comparison.Total(); comparison.TestTotal().PValue < level &&
		materially(total.Observed, total.Expected) {
		e.Findings.Add(finding.StatedLifeMiscounts(total.Expected, total.Observed))
		return
	}
	e.Findings.AddIf(e.Evidence.misfits(level) || e.contradicting(0, level) != nil, finding.StatedLifeMistimes())
	e.Findings.AddIf(e.Evidence.Bathtub, finding.Bathtub())
}
