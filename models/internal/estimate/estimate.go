// Package estimate is the first stage of the work: it finds the life that a class's
// records and settings support, and sets it against the records.
//
// In order, it finds what of the records can be fitted, the factors that tell units apart, the
// family of curve that then fits best, and the other readings that stay plausible. A result that
// the records contradict gives way to a simpler one.
package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Class is what is known of one asset type. Ages are in periods.
type Class struct {
	// Records ends each unit at its first failure.
	Records []fit.Record
	// Totals stands in for Records where the ages at failure are unknown.
	Totals []fit.Year
	// FleetSizes is nil, or the units in service in each year of the Totals.
	FleetSizes []float64
	// Fleet is the units in service that have an age, and Undated counts the rest.
	Fleet   []Cohort
	Undated float64
	// UndatedFailed counts the failures that are missing from Records, for want of an age.
	UndatedFailed float64
	// Register is nil unless more is known of each unit.
	Register *Register
	// Causes names those that the records refer to.
	Causes []string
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
	// Family, unless it is empty, names the life to use.
	Family string
	// Removals is Continue, Stop, or empty for whichever the records suggest.
	Removals string
	// CurrentAge is today's replacement age; nil is run to failure.
	CurrentAge *float64
	// PracticeIsUnknown is set where that is only the default.
	PracticeIsUnknown bool
	// Repaired is set where a failure ends nothing; any records are then in the Register.
	Repaired, NoFrailty, NoFactors bool
	// Plain takes the records as they stand, and checks no result against them.
	Plain bool
}

// These say whether units go on being taken out unfailed.
const (
	Continue = "continue"
	Stop     = "stop"
)

// Estimate is what a class's records and settings say about its life.
type Estimate struct {
	Units, Failures, OldestAge float64
	// Fitted is the failures that the life rests on, and Basis says which they are.
	Fitted float64
	Basis
	// Life is the one in use. It is nil where there is none, and a finding then says why.
	Life *life.Fitted
	// InUseShape is the 95% interval of its shape, where it is a Weibull.
	InUseShape fit.Range
	// Weibull is fitted to the first failures, taking all units as alike. It is nil for a
	// stated life. Shape and Scale are its 95% intervals.
	Weibull      *fit.Fit
	Shape, Scale fit.Range
	// LogLikelihood is the Weibull's or the stated life's. It is nil where there are no
	// records, or the life rules them out.
	LogLikelihood *float64
	// Differences is nil where the units' failure rates are alike.
	Differences *Differences
	// Causes is nil unless there are several, and Removals unless they go on.
	Causes   []Cause
	Removals *Removals
	// CurrentAge is nil unless the removals show an age rule that was not given.
	CurrentAge *float64
	// RecentRate is the failures for each unit and period, whatever its age.
	RecentRate float64
	// Fleet is the units in service where the class lists none. AgesInferred is set where their ages
	// follow from the life, and AgesUnknown where they are one cohort whose age means nothing.
	Fleet                     []Cohort
	AgesInferred, AgesUnknown bool
	// Storms is the variance of a factor that multiplies each year's failures.
	Storms float64
	// Evidence is nil without records or without a life.
	Evidence *Evidence
	Findings finding.List

	shapeIsStated bool
}

// estimator is an Estimate in the making.
type estimator struct {
	Estimate
	class *Class
	// records is the class's from the start of steady recording, and rows the Register's
	// or else the same. data is what the life is compared with.
	records []fit.Record
	rows    *fit.Rows
	data    fit.Data
	// dated is set where the rows have calendar time, and history where the data has.
	dated   bool
	history history
	// table is the rows' without multipliers, once it has been needed.
	table *fit.Lexis
	// stormy is the same before any storm year was left out, and otherwise nil.
	stormy *fit.Lexis
	// search is nil until factors have been sought. noVintage keeps it from finding one, and
	// givenVintage, unless it is nil, is used without a test.
	search       *search
	noVintage    bool
	givenVintage *vintage
	// faults is the findings that are about the records, and hold whatever becomes of the life.
	faults finding.List
}

// history is data whose calendar time is known.
type history interface {
	Backtest(*fit.Fit, fit.Picker) *fit.Backtest
	LateStart(*fit.Fit) (fit.Gap, bool)
}

// Of takes a class's stated life, or else fits one that the records do not contradict.
func Of(class *Class) *Estimate {
	e := fromCohorts(class)
	if e == nil {
		e = estimateChecked(class)
	}
	return new(e.Estimate) // a copy, which does not keep the records alive
}

// estimateOnce takes recording to have begun after a gap, if one is given.
func estimateOnce(class *Class, gap *fit.Gap) *estimator {
	e := &estimator{class: class}
	e.shapeIsStated = class.Stated != nil || class.FixedShape > 0
	if class.hasTotals() {
		e.takeTotals()
	} else {
		e.takeRecords(gap)
	}
	e.OldestAge, e.Fitted = e.data.OldestAge(), e.data.Failures()
	if class.Repaired && e.rows != nil {
		e.OldestAge, e.Fitted = e.rows.OldestAge(), e.rows.Failures()
	}
	switch {
	case class.Stated != nil:
		e.takeStated()
	case e.isTotals():
		e.fitTotals()
	case class.Repaired:
		_ = e.fitWeibull() // it is only reported, and nothing rests on it
		e.fitRepairs()
	default:
		err := e.fitWeibull()
		if gap := e.openingGap(); gap != nil {
			return estimateOnce(class, gap)
		}
		e.fit(err)
	}
	if e.Life != nil && !class.Repaired {
		e.fitRemovals()
	}
	if e.isTotals() && !class.Plain {
		e.inferFleet()
	}
	return e
}

func (e *estimator) isTotals() bool {
	_, isTotals := e.data.(*fit.Totals)
	return isTotals
}

// RestsOnTooFew reports whether the life was fitted to too few failures to act on.
func (e *Estimate) RestsOnTooFew() bool { return !e.shapeIsStated && e.Fitted < fit.FewestFailures }

func finiteOrNil(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}
