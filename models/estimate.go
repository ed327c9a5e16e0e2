package models

import (
	"math"

	"wearout/models/internal/discrete"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// lifeEstimate is what a class's records and settings say about its life.
type lifeEstimate struct {
	observed Observed
	// life and dist are nil where there is none. dist is a life.Weibull or a
	// life.NegativeBinomial.
	life *Life
	dist life.Life
	// reason says why there is no life, and remedy what would settle it.
	reason, remedy string
	// evidence is nil without records or without a life.
	evidence *Evidence
	// rivals is aligned with evidence.Rivals.
	rivals []life.Life
	// observedLife follows the failure rates observed by age; nil unless dist misfits them.
	observedLife life.Life
	// draws are equally likely lives that the records support, in order of
	// shape; there are none for a stated life.
	draws           []life.Weibull
	warnings, notes []string
}

// classData is a class's records in the fitter's terms.
type classData struct {
	fit.Data
	class *Class
	// history is nil where the records carry no calendar time.
	history history
}

// history is data whose calendar time is known.
type history interface {
	Backtest(*fit.Fit) *fit.Backtest
	LateStart(*fit.Fit) (fit.Gap, bool)
}

func newClassData(class *Class) classData {
	if len(class.Records) == 0 && len(class.Totals) > 0 {
		years := make([]fit.Year, len(class.Totals))
		for i, total := range class.Totals {
			years[i] = fit.Year(total)
		}
		totals := fit.NewTotals(years, class.Period.PerYear())
		return classData{totals, class, totals}
	}
	calendar := fit.Calendar{
		Records: make([]fit.Record, len(class.Records)),
		PerYear: class.Period.PerYear(),
		End:     class.AsOf.AddDays(1).Years(),
	}
	dated := class.Period != Cycle && !class.AsOf.IsZero()
	for i, record := range class.Records {
		calendar.Records[i] = fit.Record(record)
		dated = dated && record.Installed != 0
	}
	data := classData{Data: fit.NewSample(calendar.Records), class: class}
	if dated {
		data.history = calendar
	}
	return data
}

func (d classData) isTotals() bool {
	_, isTotals := d.Data.(*fit.Totals)
	return isTotals
}

func (d classData) observed() Observed {
	observed := Observed{Units: d.Units(), Failures: d.Failures(), OldestAge: d.OldestAge()}
	for _, group := range d.class.Fleet {
		observed.InService += group.Count
	}
	return observed
}

// estimateLife takes a class's stated life, or else fits one, and sets it
// against the records.
func estimateLife(class *Class) lifeEstimate {
	data := newClassData(class)
	e := lifeEstimate{observed: data.observed()}
	if stated := statedLife(class.Settings); stated != nil {
		e.takeStated(stated, data)
	} else {
		e.fit(data)
	}
	if e.life != nil {
		e.life.Units, e.life.Failures = data.Units(), data.Failures()
		e.life.Mean, e.life.Median = discrete.MeanLife(e.dist), ageAtHazard(e.dist, math.Ln2)
	}
	return e
}

// statedLife returns the life that the settings give in full, or nil.
func statedLife(s Settings) *Life {
	stated := &Life{Family: Weibull, Source: Known}
	switch {
	case s.Shape != nil && s.Scale != nil:
		stated.Shape, stated.Scale = *s.Shape, *s.Scale
		stated.Q = life.Weibull{Shape: *s.Shape, Scale: *s.Scale}.Q()
	case s.Shape != nil && s.Q != nil:
		stated.Shape, stated.Scale, stated.Q = *s.Shape, life.WeibullFromQ(*s.Shape, *s.Q).Scale, *s.Q
	case s.NegativeBinomialP != nil:
		stated.Family, stated.P = NegativeBinomial, *s.NegativeBinomialP
	default:
		return nil
	}
	return stated
}

func (e *lifeEstimate) takeStated(stated *Life, data classData) {
	dist := stated.density()
	// Half the units must fail at some age that can be written down.
	if !(dist.CumHazard(1e-15) < math.Ln2 && dist.CumHazard(1e15) > math.Ln2) {
		e.reason = "The stated life is too extreme to describe a real asset."
		e.remedy = `Check the "shape", and the "scale" or "q" given with it.`
		return
	}
	e.life, e.dist = stated, dist
	if data.OldestAge() > 0 {
		stated.LogLikelihood = finiteOrNil(data.LogLikelihood(dist))
		e.checkStatedLife(data, e.compare(data, 0, nil))
	}
}

func (e *lifeEstimate) fit(data classData) {
	fixedShape := 0.0
	if shape := data.class.Settings.Shape; shape != nil {
		fixedShape = *shape
	}
	fitted, err := fit.Weibull(data.Data, fixedShape)
	if err != nil {
		e.reason, e.remedy = data.explainNoFit(err)
		return
	}
	shape, scale := fitted.Intervals()
	e.dist = fitted.Weibull
	e.life = &Life{
		Family: Weibull, Source: FixedShape,
		Shape: fitted.Shape, Scale: fitted.Scale, Q: fitted.Q(),
		LogLikelihood: finiteOrNil(fitted.LogLikelihood),
		ScaleInterval: intervalOfRange(scale),
	}
	if !fitted.ShapeIsFixed {
		e.life.Source, e.life.ShapeInterval = Fitted, intervalOfRange(shape)
	}
	region := fitted.Region()
	e.draws = region.Draws()

	// Gravest first: a fault in the records may be the cause of what follows.
	e.checkRecords(data, fitted)
	e.compare(data, fitted.Parameters(), region)
	e.checkForm(data, fitted)
	e.backtest(data, fitted)
	e.fitRivals(fitted)
}

// distribution returns the life that l describes.
func (l *Life) distribution() life.Life { return l.density() }

func (l *Life) density() life.Density {
	if l.Family == NegativeBinomial {
		return life.NegativeBinomial{P: l.P}
	}
	return life.Weibull{Shape: l.Shape, Scale: l.Scale}
}

// ageAtHazard returns the age at which a life's cumulative hazard is reached.
func ageAtHazard(l life.Life, cumHazard float64) float64 {
	low, high := -100.0, 100.0
	for range 60 {
		if middle := (low + high) / 2; l.CumHazard(math.Exp(middle)) < cumHazard {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Exp(high)
}

func intervalOfRange(r fit.Range) *Interval {
	interval := Interval{nil, finiteOrNil(r.High)}
	if r.Low > 0 {
		interval[0] = &r.Low
	}
	return &interval
}

func finiteOrNil(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}
