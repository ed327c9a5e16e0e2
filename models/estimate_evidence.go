package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// compare starts the evidence: it sets the life, of which so many parameters
// were fitted, against the records. region is nil for a stated life.
func (e *lifeEstimate) compare(data classData, parameters int, region *fit.Region) fit.Comparison {
	e.evidence = &Evidence{Survival: survivalCurve(e.dist, data.OldestAge(), region), ByYear: data.isTotals()}
	comparison := data.Compare(e.dist)
	bands := comparison.Bands()
	if test, ok := fit.TestBands(bands, parameters); ok {
		e.evidence.Test = &FitTest{test.Statistic, test.DegreesOfFreedom, test.PValue, test.PValue < 0.05}
	} else {
		bands = comparison.Quarters()
	}
	for _, b := range bands {
		band := Band{From: b.From, To: b.To, Observed: b.Observed, Expected: b.Expected}
		if b.Exposure > 1e-9 {
			band.ObservedRate, band.ExpectedRate = b.Observed/b.Exposure, b.Expected/b.Exposure
		}
		e.evidence.Bands = append(e.evidence.Bands, band)
	}
	if sample, byAge := data.Data.(*fit.Sample); byAge {
		e.evidence.Bathtub = comparison.Bathtub()
		if e.evidence.Bathtub || e.evidence.misfits(beyondChance) {
			e.observedLife = comparison.Observed(e.dist)
		}
		for _, step := range sample.KaplanMeier(e.dist) {
			e.evidence.KaplanMeier = append(e.evidence.KaplanMeier, ObservedPoint(step))
		}
	}
	return comparison
}

// survivalCurve covers the ages observed, and goes on until nearly all units
// have failed or it has reached twice the oldest age.
func survivalCurve(l life.Life, oldest float64, region *fit.Region) []SurvivalPoint {
	end := min(max(ageAtHazard(l, math.Log(100)), oldest), 2*oldest)
	ages := fit.RoundAges(0, end)
	curve := make([]SurvivalPoint, len(ages))
	for i, age := range ages {
		share := life.Survival(l, age)
		curve[i] = SurvivalPoint{Age: age, Share: share, Low: share, High: share, Rate: life.FailureChance(l, age-1, age)}
		if region != nil {
			band := region.Survival(age)
			curve[i].Low, curve[i].High = min(band.Low, share), max(band.High, share)
		}
	}
	return curve
}

// fitRivals ranks the other families beside the Weibull.
func (e *lifeEstimate) fitRivals(fitted *fit.Fit) {
	// Within this much AIC, the records do not tell two families apart.
	const aboutAsWell = 2
	weibull := fit.Rival{Life: fitted.Weibull, Parameters: fitted.Parameters(), LogLikelihood: fitted.LogLikelihood}
	rivals := []fit.Rival{weibull}
	// A shape is stated because so few failures cannot choose one.
	if !fitted.ShapeIsFixed || e.observed.Failures >= fit.FewestFailures {
		rivals = append(rivals, fitted.Rivals()...)
	}
	slices.SortStableFunc(rivals, func(a, b fit.Rival) int { return cmp.Compare(a.AIC(), b.AIC()) })
	for _, r := range rivals {
		delta := r.AIC() - weibull.AIC()
		e.rivals = append(e.rivals, r.Life)
		e.evidence.Rivals = append(e.evidence.Rivals, Rival{
			Family: familyOf(r.Life), LogLikelihood: r.LogLikelihood,
			AIC: r.AIC(), DeltaAIC: delta, Plausible: delta <= aboutAsWell,
		})
	}
}

func familyOf(l life.Life) Family {
	switch l.(type) {
	case life.Geometric:
		return Geometric
	case life.NegativeBinomial:
		return NegativeBinomial
	case life.Lognormal:
		return Lognormal
	case life.Gamma:
		return Gamma
	}
	return Weibull
}

func (e *lifeEstimate) backtest(data classData, fitted *fit.Fit) {
	if data.history == nil {
		return
	}
	test := data.history.Backtest(fitted)
	if test == nil {
		e.notes = append(e.notes, "There is no back-test, because the records up to three years ago are too few to forecast from.")
		return
	}
	likely := test.Range(0.95)
	b := &Backtest{Shape: test.Life.Shape, Scale: test.Life.Scale, Low: likely.Low, High: likely.High}
	for _, year := range test.Years {
		b.Years = append(b.Years, BacktestYear(year))
		b.Forecast += year.Forecast
		b.Actual += year.Actual
	}
	b.Holds = likely.Contains(math.Round(b.Actual))
	e.evidence.Backtest = b
	if !b.Holds {
		e.cautionBacktest(b, !test.Range(1-beyondChance).Contains(math.Round(b.Actual)))
	}
}
