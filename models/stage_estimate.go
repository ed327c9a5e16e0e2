package models

import (
	"cmp"
	"math"

	"wearout/models/internal/discrete"
	"wearout/models/internal/estimate"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// forEstimate returns the class as the first stage takes it.
func (c *Class) forEstimate() *estimate.Class {
	class := &estimate.Class{
		Records: mapped(c.Records, func(r Record) fit.Record { return fit.Record(r) }),
		Totals:  mapped(c.Totals, func(y YearTotal) fit.Year { return fit.Year(y) }),
		Period:  string(cmp.Or(c.Period, Year)), PerYear: c.Period.PerYear(), StartIsKnown: !c.RecordsFrom.IsZero(),
		Stated: c.Settings.statedLife(), FixedShape: valueOr(c.Settings.Shape, 0), CurrentAge: c.Settings.CurrentAge,
	}
	if c.Period != Cycle && !c.AsOf.IsZero() {
		class.End = c.AsOf.AddDays(1).Years()
	}
	return class
}

// statedLife returns the life that the settings give in full, or nil.
func (s Settings) statedLife() life.Curve {
	switch {
	case s.Shape != nil && s.Scale != nil:
		return life.Weibull{Shape: *s.Shape, Scale: *s.Scale}
	case s.Shape != nil && s.Q != nil:
		return life.WeibullFromQ(*s.Shape, *s.Q)
	case s.NegativeBinomialP != nil:
		return life.NegativeBinomial{P: *s.NegativeBinomialP}
	}
	return nil
}

// takeEstimate fills in what the first stage found.
func (c *ClassResult) takeEstimate(e *estimate.Estimate) {
	c.Observed.Units, c.Observed.Failures, c.Observed.OldestAge = e.Units, e.Failures, e.OldestAge
	if e.Life == nil {
		return
	}
	c.Life, c.Evidence = lifeOf(e, c.Settings), ifSet(e.Evidence, evidenceOf)
}

func lifeOf(e *estimate.Estimate, s Settings) *Life {
	curve := e.Life.Curve
	l := &Life{
		Family: Family(curve.Family().Name), Source: Known, LogLikelihood: e.LogLikelihood, Units: e.Units, Failures: e.Failures,
		Mean: discrete.MeanLife(curve), Median: life.AgeAt(curve, math.Ln2),
	}
	switch curve := curve.(type) {
	case life.Weibull:
		l.Shape, l.Scale, l.Q = curve.Shape, curve.Scale, curve.Q()
	case life.NegativeBinomial:
		l.P = curve.P
	}
	switch {
	case e.Weibull == nil && l.Family == Weibull && s.Scale == nil:
		l.Q = *s.Q
	case e.Weibull == nil:
	case e.Weibull.ShapeIsFixed:
		l.Source, l.ScaleInterval = FixedShape, intervalOf(e.Scale)
	default:
		l.Source, l.ShapeInterval, l.ScaleInterval = Fitted, intervalOf(e.Shape), intervalOf(e.Scale)
	}
	return l
}

func intervalOf(r fit.Range) *Interval {
	interval := Interval{nil, unlessNever(r.High)}
	if r.Low > 0 {
		interval[0] = &r.Low
	}
	return &interval
}

func evidenceOf(e estimate.Evidence) Evidence {
	return Evidence{
		Survival:    mapped(e.Survival, func(p estimate.SurvivalPoint) SurvivalPoint { return SurvivalPoint(p) }),
		KaplanMeier: mapped(e.KaplanMeier, func(s fit.Step) ObservedPoint { return ObservedPoint(s) }),
		Bands:       mapped(e.Bands, bandOf), ByYear: e.ByYear, Bathtub: e.Bathtub,
		Test: ifSet(e.Test, func(t fit.Test) FitTest { return FitTest{t.Statistic, t.DegreesOfFreedom, t.PValue, e.Rejected()} }),
		Rivals: mapped(e.Rivals, func(r estimate.Rival) Rival {
			return Rival{Family: Family(r.Life.Family().Name), LogLikelihood: r.LogLikelihood, AIC: r.AIC(), DeltaAIC: r.DeltaAIC, Plausible: r.Plausible}
		}),
		Backtest: ifSet(e.Backtest, func(b estimate.Backtest) Backtest {
			return Backtest{
				Shape: b.Life.Shape, Scale: b.Life.Scale, Years: mapped(b.Years, func(y fit.BacktestYear) BacktestYear { return BacktestYear(y) }),
				Forecast: b.Forecast, Actual: b.Actual, Low: b.Likely.Low, High: b.Likely.High, Holds: b.Holds(),
			}
		}),
	}
}

func bandOf(b fit.Band) Band {
	band := Band{From: b.From, To: b.To, Observed: b.Observed, Expected: b.Expected}
	if b.Exposure > 1e-9 {
		band.ObservedRate, band.ExpectedRate = b.Observed/b.Exposure, b.Expected/b.Exposure
	}
	return band
}
