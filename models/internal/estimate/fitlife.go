package estimate

import (
	"cmp"
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

func (e *estimator) takeStated() {
	stated := e.class.Stated
	// Half the units must fail at some age that can be written down.
	if !(stated.CumHazard(1e-15) < math.Ln2 && stated.CumHazard(1e15) > math.Ln2) {
		e.Findings.Add(finding.ExtremeStatedLife())
		return
	}
	e.Life = &life.Fitted{Curve: stated}
	if e.data.OldestAge() > 0 && (!e.isTotals() || !e.class.Repaired) {
		e.LogLikelihood = finiteOrNil(e.data.LogLikelihood(stated))
		e.checkStatedLife(e.compare(0, nil))
	}
}

func (e *estimator) fitWeibull() error {
	fitted, err := fit.Weibull(e.data, e.class.FixedShape)
	if err == nil {
		e.Weibull, e.LogLikelihood = fitted, finiteOrNil(fitted.LogLikelihood)
		e.Shape, e.Scale = fitted.Intervals()
	}
	return err
}

// fit goes on from the fit of the Weibull, or from the error that it gave.
func (e *estimator) fit(err error) {
	if err != nil {
		e.Findings.Add(e.explainNoFit(err))
		return
	}
	// Gravest first: a fault in the records may be the cause of what follows.
	e.checkRecords()
	before := *e
	chosen := e.chooseLife()
	e.Findings.AddIf(chosen.isRefused, finding.NamedLifeUnsupported(e.class.Family))
	e.Life = &life.Fitted{Curve: chosen.inUse.Life, Draws: chosen.pooled}
	e.Life.WearOutUncertain = !e.shapeIsStated && e.InUseShape.Contains(1)
	band := chosen.survival
	if !chosen.isWeibull() {
		e.Life.WearOutUncertain = chosen.wearOutUncertain(e.OldestAge)
	} else if e.Differences == nil {
		band = e.Weibull.Region().Survival
	}
	e.explain(chosen)
	e.compare(chosen.inUse.Parameters, band)
	e.Evidence.Rivals = chosen.rivals
	e.checkForm(chosen)
	e.weighStorms()
	e.backtest(e.picker(chosen))
	e.doubtVintage(&before, chosen)
}

// chooseLife finds the factors and the family, once the Weibull has been fitted.
func (e *estimator) chooseLife() *choice {
	causes := e.fitCauses(e.records)
	var chosen *choice
	if e.rows != nil {
		e.search = e.findFactors(e.Weibull.Weibull, nil)
		chosen = e.chooseWithFactors(e.search)
	}
	if chosen == nil {
		chosen, e.InUseShape = e.choose(e.Weibull, causes...), e.Shape
	}
	if e.rows == nil {
		return chosen
	}
	chosen = cmp.Or(e.chooseShapes(chosen), chosen)
	if e.Differences != nil {
		e.Findings.Add(e.Differences.report(e.class.Period)...)
	}
	e.Findings.Add(e.search.findings...)
	return chosen
}

// chooseWithFactors picks the standard unit's life. It returns nil where there are no
// factors, or no life with them.
func (e *estimator) chooseWithFactors(s *search) *choice {
	if s.fitted == nil {
		return nil
	}
	pick := func() (*Differences, fit.Data, *choice) {
		d := e.differences(s)
		data := e.rows.Pooled(d.all())
		weibull, err := fit.Weibull(data, e.class.FixedShape)
		if err != nil {
			return d, nil, nil
		}
		weibull.Coefficients = len(d.Factors)
		return d, data, e.choose(weibull)
	}
	d, data, chosen := pick()
	if chosen == nil {
		e.Findings.AddIf(s.factors[0].Use == Named, finding.FactorUnusable(s.factors[0].Header))
		return nil
	}
	// The factors were measured against a Weibull, and another curve can move them.
	if !chosen.isWeibull() && s.backfit(chosen.inUse.Life) {
		if again, pooled, other := pick(); other != nil && !other.isWeibull() {
			d, data, chosen = again, pooled, other
		} else {
			s.take(s.weibull)
		}
	}
	e.Differences, e.data, e.InUseShape = d, data, d.covariance.ShapeRange()
	// Pooling moves every life's likelihood by the same amount.
	baseline := life.Density(d.weibull())
	if s.fitted.Baseline != nil {
		baseline = chosen.inUse.Life
	}
	chosen.aic += 2 * (float64(len(d.Factors)) + data.LogLikelihood(baseline) - d.LogLikelihood)
	d.widen(chosen.pooled)
	d.widen(chosen.own)
	if chosen.isWeibull() {
		chosen.inUse.Life = d.weibull()
	}
	return chosen
}

func (e *estimator) weighStorms() {
	if !e.dated {
		return
	}
	if e.stormy != nil {
		e.Storms = e.stormy.Storms(e.Life)
		return
	}
	e.Storms = e.lexis().Storms(e.Life)
	e.Findings.AddIf(e.Storms > 0, finding.StormYears(math.Sqrt(e.Storms)))
}

// lexis tallies the rows, by their multipliers once those are known.
func (e *estimator) lexis() *fit.Lexis {
	if e.Differences != nil {
		return e.rows.Lexis(e.class.End, e.class.PerYear, e.Differences.all())
	}
	if e.table == nil {
		e.table = e.rows.Lexis(e.class.End, e.class.PerYear, nil)
	}
	return e.table
}
