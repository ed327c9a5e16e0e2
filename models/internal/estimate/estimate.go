// Package estimate is the first stage of the work: it finds the life that a class's
// records and settings support, and sets it against the records.
package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Class is what is known of one asset type. Ages are in periods.
type Class struct {
	Records []fit.Record
	// Totals stands in for Records where the ages at failure are unknown.
	Totals []fit.Year
	// Period names the unit of age, of which a year has PerYear.
	Period  string
	PerYear float64
	// End is the year, with its fraction, at which the records stop, or 0 where they
	// have no calendar time.
	End float64
	// StartIsKnown is set where the user has said when recording began.
	StartIsKnown bool
	// Stated is used in place of a fit. Failing that, a FixedShape above 0 is kept.
	Stated     life.Curve
	FixedShape float64
	// CurrentAge is today's replacement age; nil is run to failure.
	CurrentAge *float64
}

// Estimate is what a class's records and settings say about its life.
type Estimate struct {
	Units, Failures, OldestAge float64
	// Life is nil where there is none, and the first of Findings then says why.
	Life *life.Fitted
	// LogLikelihood is nil where there are no records, or the life rules them out.
	LogLikelihood *float64
	// Weibull is nil for a stated life. Shape and Scale are its 95% intervals.
	Weibull      *fit.Fit
	Shape, Scale fit.Range
	// Evidence is nil without records or without a life.
	Evidence *Evidence
	Findings finding.List
}

// estimator is an Estimate in the making.
type estimator struct {
	Estimate
	class *Class
	data  fit.Data
	// history is nil where the records carry no calendar time.
	history history
}

// history is data whose calendar time is known.
type history interface {
	Backtest(*fit.Fit, fit.Picker) *fit.Backtest
	LateStart(*fit.Fit) (fit.Gap, bool)
}

// Of takes a class's stated life, or else fits one.
func Of(class *Class) *Estimate {
	e := newEstimator(class)
	if class.Stated != nil {
		e.takeStated()
	} else {
		e.fit()
	}
	return &e.Estimate
}

func newEstimator(class *Class) *estimator {
	e := &estimator{class: class}
	if len(class.Records) == 0 && len(class.Totals) > 0 {
		totals := fit.NewTotals(class.Totals, class.PerYear)
		e.data, e.history = totals, totals
	} else {
		e.data = fit.NewSample(class.Records)
		dated := class.End != 0
		for i := range class.Records {
			dated = dated && class.Records[i].Installed != 0
		}
		if dated {
			e.history = fit.Calendar{Records: class.Records, PerYear: class.PerYear, End: class.End}
		}
	}
	e.Units, e.Failures, e.OldestAge = e.data.Units(), e.data.Failures(), e.data.OldestAge()
	return e
}

func (e *estimator) isTotals() bool {
	_, isTotals := e.data.(*fit.Totals)
	return isTotals
}

func (e *estimator) takeStated() {
	stated := e.class.Stated
	// Half the units must fail at some age that can be written down.
	if !(stated.CumHazard(1e-15) < math.Ln2 && stated.CumHazard(1e15) > math.Ln2) {
		e.Findings.Add(finding.ExtremeStatedLife())
		return
	}
	e.Life = &life.Fitted{Curve: stated}
	if e.OldestAge > 0 {
		e.LogLikelihood = finiteOrNil(e.data.LogLikelihood(stated))
		e.checkStatedLife(e.compare(0, nil))
	}
}

func (e *estimator) fit() {
	fitted, err := fit.Weibull(e.data, e.class.FixedShape)
	if err != nil {
		e.Findings.Add(e.explainNoFit(err))
		return
	}
	e.Weibull, e.LogLikelihood = fitted, finiteOrNil(fitted.LogLikelihood)
	e.Shape, e.Scale = fitted.Intervals()
	region := fitted.Region()
	e.Life = &life.Fitted{Curve: fitted.Weibull, WearOutUncertain: !fitted.ShapeIsFixed && e.Shape.Contains(1)}
	for _, draw := range region.Draws(fit.DrawCount) {
		e.Life.Draws = append(e.Life.Draws, draw)
	}

	// Gravest first: a fault in the records may be the cause of what follows.
	e.checkRecords()
	e.compare(fitted.Parameters(), region)
	e.checkForm()
	e.backtest()
	e.fitRivals()
}

// RestsOnTooFew reports whether the life was fitted to too few failures to act on.
func (e *Estimate) RestsOnTooFew() bool {
	return e.Weibull != nil && !e.Weibull.ShapeIsFixed && e.Failures < fit.FewestFailures
}

func finiteOrNil(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}
