package estimate

import (
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Evidence sets a life against the records.
type Evidence struct {
	Survival    []SurvivalPoint
	KaplanMeier []fit.Step
	// Bands are of calendar years where ByYear is set, and otherwise of age.
	Bands  []fit.Band
	ByYear bool
	// Test is nil where there are too few failures for one.
	Test    *fit.Test
	Bathtub bool
	// Observed follows the failure rates observed by age; nil unless the life misfits them.
	Observed life.Life
	// Rivals holds every family that could be fitted, best AIC first.
	Rivals []Rival
	// Counts stands in for the survival curves where units are repaired.
	Counts   []CountPoint
	Backtest *Backtest
}

// SurvivalPoint is the share still working at an age, with its 95% band, and the
// chance of failing in the period that ends there.
type SurvivalPoint struct{ Age, Share, Low, High, Rate float64 }

// Backtest is a forecast of the last years, and how it turned out.
type Backtest struct {
	*fit.Backtest
	Forecast, Actual float64
	// Likely holds the total with 95% probability.
	Likely fit.Range
	// Captures tests the ranking of units that differ.
	Captures []Capture
}

// Holds reports whether the total fell in its range.
func (b *Backtest) Holds() bool { return b.Likely.Contains(math.Round(b.Actual)) }

// Rejected reports whether the life fails its test at 5%. A warning needs more.
func (e *Evidence) Rejected() bool { return e.Test != nil && e.Test.PValue < 0.05 }

// compare starts the evidence: it sets the life, of which so many parameters
// were fitted, against the records. band is nil for a stated life.
func (e *estimator) compare(parameters int, band func(age float64) fit.Range) fit.Comparison {
	curve := e.Life.Curve
	comparison := e.data.Compare(curve)
	v := &Evidence{Survival: survivalCurve(curve, e.OldestAge, band), ByYear: e.isTotals(), Bands: comparison.Bands()}
	if test, ok := fit.TestBands(v.Bands, parameters); ok {
		v.Test = &test
	} else {
		v.Bands = comparison.Quarters()
	}
	if sample, byAge := e.data.(*fit.Sample); byAge {
		v.Bathtub, v.KaplanMeier = comparison.Bathtub(), sample.KaplanMeier(curve)
		if v.Bathtub && !followsBathtub(curve) || v.misfits(beyondChance) {
			v.Observed = comparison.Observed(curve)
		}
	}
	e.Evidence = v
	return comparison
}

func followsBathtub(curve life.Curve) bool {
	_, isTwoPart := life.Unguarded(curve).(life.TwoPart)
	return isTwoPart
}

// survivalCurve covers the ages observed, and goes on until nearly all units
// have failed or it has reached twice the oldest age.
func survivalCurve(l life.Life, oldest float64, band func(age float64) fit.Range) []SurvivalPoint {
	end := min(max(life.AgeAt(l, math.Log(100)), oldest), 2*oldest)
	ages := fit.RoundAges(0, end)
	curve := make([]SurvivalPoint, len(ages))
	for i, age := range ages {
		share := life.Survival(l, age)
		curve[i] = SurvivalPoint{
			Age: age, Share: share, Low: share, High: share, Rate: life.FailureChance(l, age-1, age),
		}
		if band != nil {
			likely := band(age)
			curve[i].Low, curve[i].High = min(likely.Low, share), max(likely.High, share)
		}
	}
	return curve
}

func (e *estimator) backtest(pick fit.Picker) {
	if e.history == nil {
		return
	}
	// No life could have forecast a storm.
	if e.StormYears != nil && float64(slices.Max(e.StormYears)+1) > e.class.End-fit.HeldBackYears {
		e.Findings.Add(finding.NoBacktestOverStorm())
		return
	}
	var b *Backtest
	if e.Differences != nil {
		b = e.backtestUnits(e.Differences)
	} else if test := e.history.Backtest(e.Weibull, pick); test != nil {
		b = &Backtest{Backtest: test}
	}
	if b == nil {
		e.Findings.Add(finding.NoBacktest())
		return
	}
	b.Likely = b.Range(0.95)
	for _, year := range b.Years {
		b.Forecast += year.Forecast
		b.Actual += year.Actual
	}
	e.Evidence.Backtest = b
	miss := finding.BacktestMiss{Forecast: b.Forecast, Low: b.Likely.Low, High: b.Likely.High, Actual: b.Actual}
	switch {
	case b.Holds():
	case b.Range(1 - beyondChance).Contains(math.Round(b.Actual)):
		e.Findings.Add(miss.ByChance())
	case materially(b.Actual, b.Forecast):
		e.Findings.Add(miss.Serious())
	default:
		e.Findings.Add(miss.Slight())
	}
}
