// Package estimate is the first stage of the work: it finds the life that a class's
// records and settings support, and sets it against the records.
//
// In order, it looks for the start of steady recording, for the factors that tell units
// apart, and for the family of curve that then fits best.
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
	// lateStart is the year of the first failure, where recording may have begun only then.
	lateStart int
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

// estimateChecked falls back to simpler models, and in the end to none.
func estimateChecked(class *Class) *estimator {
	best := estimateOnce(class)
	if class.Plain || class.Stated != nil || best.Life == nil || best.RestsOnTooFew() {
		return best
	}
	found := best.contradiction()
	if found == nil {
		silent := best.silentSince()
		best.Findings.AddIf(silent != 0, finding.RecordsStopEarly(silent))
		return best
	}
	for _, simpler := range best.simplerClasses(class) {
		if e := estimateOnce(simpler); e.Life != nil && e.contradiction() == nil {
			e.Findings.Add(found.Simpler())
			return e
		}
	}
	e := &estimator{class: class, Estimate: Estimate{
		Units: best.Units, Failures: best.Failures, OldestAge: best.OldestAge, Basis: Basis{Start: best.Start},
		RecentRate: best.RecentRate, Storms: best.Storms, Findings: append(best.faults, found.NoDecision()),
	}}
	if class.hasTotals() {
		e.inferFleet()
	}
	return e
}

// simplerClasses returns the class without the factors that were found, and then as a Weibull too.
func (e *estimator) simplerClasses(class *Class) (classes []*Class) {
	simpler := *class
	if e.Differences != nil && !class.NoFactors {
		simpler.NoFactors = true
		classes = append(classes, new(simpler))
	}
	if _, isWeibull := e.Life.Curve.(life.Weibull); !isWeibull && class.Family == "" {
		simpler.Family = life.Weibull{}.Family().Name
		classes = append(classes, &simpler)
	}
	return classes
}

func estimateOnce(class *Class) *estimator {
	e := &estimator{class: class}
	e.shapeIsStated = class.Stated != nil || class.FixedShape > 0
	if class.hasTotals() {
		e.takeTotals()
	} else {
		e.takeRecords()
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
		e.fit(e.fitWeibull())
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

func (e *estimator) takeStated() {
	stated := e.class.Stated
	// Half the units must fail at some age that can be written down.
	if !(stated.CumHazard(1e-15) < math.Ln2 && stated.CumHazard(1e15) > math.Ln2) {
		e.Findings.Add(finding.ExtremeStatedLife())
		return
	}
	e.Life = &life.Fitted{Curve: stated}
	if e.data.OldestAge() > 0 {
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
	e.addDoubts(&before, chosen)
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
		e.Findings.Add(finding.FactorUnusable(s.factors[0].Header))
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

// RestsOnTooFew reports whether the life was fitted to too few failures to act on.
func (e *Estimate) RestsOnTooFew() bool { return !e.shapeIsStated && e.Fitted < fit.FewestFailures }

func finiteOrNil(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}
