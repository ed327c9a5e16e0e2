package models

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"time"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/estimate"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// estimated is what the first stage gives.
type estimated struct {
	// class is the one given, or a copy with whatever was inferred of its fleet and practice.
	class    *Class
	estimate *estimate.Estimate
	result   ClassResult
}

// estimateClass is the first stage. If plain is set, it fits one Weibull and infers nothing.
func estimateClass(class *Class, plain bool) estimated {
	input := class.forEstimate()
	if plain {
		input.Family, input.Removals, input.StartIsKnown, input.NoFactors = string(Weibull), estimate.Stop, true, true
		input.Plain = true
	}
	e := estimate.Of(input)
	if e.Fleet != nil {
		class = new(*class)
		class.Fleet = lists.Map(e.Fleet, func(c estimate.Cohort) AgeGroup {
			return AgeGroup{Age: c.Age, Count: c.Count}
		})
	}
	if e.CurrentAge != nil {
		class = new(*class)
		class.Settings.CurrentAge = e.CurrentAge
	}
	result := ClassResult{
		Name: class.Name, Status: StatusOK, Period: cmp.Or(class.Period, Year), Warnings: []string{},
		Policies: []Policy{},
		AsOf:     class.AsOf, RecordsFrom: class.RecordsFrom, Settings: class.Settings, Inputs: class.Inputs,
		OnFailure: cmp.Or(class.Settings.OnFailure, onFailureReplace),
		Observed:  Observed{InService: class.Undated.Count},

		CurrentAgeInferred: e.CurrentAge != nil,
	}
	for _, g := range class.Fleet {
		result.Observed.InService += g.Count
	}
	result.takeEstimate(e)
	return estimated{class, e, result}
}

// forEstimate returns the class as the first stage takes it.
func (c *Class) forEstimate() *estimate.Class {
	s := c.Settings
	class := &estimate.Class{
		Records: lists.Map(c.Records, func(r Record) fit.Record { return fit.Record(r) }),
		Totals:  lists.Map(c.Totals, func(y YearTotal) fit.Year { return fit.Year(y) }),
		Fleet: lists.Map(c.Fleet, func(g AgeGroup) estimate.Cohort {
			return estimate.Cohort{Age: g.Age, Count: g.Count}
		}),
		Undated: c.Undated.Count, UndatedFailed: c.Undated.Failed, FleetSizes: c.FleetSizes,
		Register: maybe.Map(c.Register, Register.forEstimate), Causes: c.Causes,
		Period: string(cmp.Or(c.Period, Year)), PerYear: c.Period.PerYear(),
		StartIsKnown: !c.RecordsFrom.IsZero() || s.RecordsComplete,
		Stated:       s.statedLife(), FixedShape: maybe.Or(s.Shape, 0), Family: string(s.Life), Removals: s.Removals,
		CurrentAge: s.CurrentAge,
		Repaired:   s.OnFailure == onFailureRepair, NoFrailty: s.NoUnitSpread, NoFactors: s.NoFactors,
	}
	givesAge := func(input Input) bool { return input.Field == "current replacement age" }
	class.PracticeIsUnknown = s.CurrentAge == nil && !slices.ContainsFunc(c.Inputs, givesAge)
	if c.Period != Cycle && !c.AsOf.IsZero() {
		class.End = c.AsOf.AddDays(1).Years()
	}
	return class
}

var columnUses = map[Role]estimate.Use{
	NamedFactor: estimate.Named, FixedAtInstall: estimate.Candidate, Descriptive: estimate.Descriptive,
	OwnLength: estimate.Length,
}

func (r Register) forEstimate() estimate.Register {
	register := estimate.Register{
		Records: make([]fit.Record, len(r.Assets)), InService: make([]float64, len(r.Assets)),
		Repairs: lists.Map(r.Repairs, func(r Repair) fit.Repair {
			return fit.Repair{Row: r.Asset, Count: r.Count, From: r.From, To: r.To}
		}),
	}
	for i := range r.Assets {
		if asset := &r.Assets[i]; !asset.Undated {
			register.Records[i] = fit.Record(asset.Record)
			if asset.InService {
				register.InService[i] = asset.Count
			}
		}
	}
	for _, a := range r.Attributes {
		givesRisks := func(other Attribute) bool { return other.Role == OwnRisk && other.Header == a.Header }
		if a.Role == Descriptive && slices.ContainsFunc(r.Attributes, givesRisks) {
			continue // it must not be said to go unused
		}
		if use, isUsed := columnUses[a.Role]; isUsed && !a.IsFreeText() {
			register.Columns = append(register.Columns, estimate.Column{
				Header: a.Header, Use: use, Levels: a.Levels, Numbers: a.Numbers, Codes: a.Codes,
			})
		}
	}
	return register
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
	c.Observed.AgesInferred, c.Observed.AgesUnknown = e.AgesInferred, e.AgesUnknown
	if e.Start != 0 {
		c.RecordsFrom, c.StartInferred = Date{e.Start, time.January, 1}, true
	}
	if e.Life == nil {
		return
	}
	c.Life, c.LifeInUse = lifeOf(e, c.Settings), lifeInUseOf(e, c.Settings)
	c.Evidence = maybe.Map(e.Evidence, evidenceOf)
	c.Causes = lists.Map(e.Causes, causeLifeOf)
	c.Removals = maybe.Map(e.Removals, func(r estimate.Removals) Removals {
		return Removals{r.Count, r.Life.Shape, r.Life.Scale, r.Before}
	})
	if d := e.Differences; d != nil {
		c.UnitSpread = maybe.Finite(d.FrailtyShape)
		c.Factors = lists.Map(d.Factors, factorOf)
		c.Lengths = maybe.Map(d.LengthPower, func(p estimate.Power) Lengths {
			return Lengths{Power: p.Value, Interval: maybe.Map(p.Range, func(r fit.Range) Interval {
				return Interval{&r.Low, &r.High}
			})}
		})
	}
}

func factorOf(f estimate.Factor) Factor {
	factor := Factor{
		Column: f.Column, Level: f.Level, Against: f.Against, Multiplier: f.Multiplier, Interval: *intervalOf(f.Range),
		Vintage: f.IsVintage, Named: f.IsNamed, PerDoubling: f.PerDoubling, EmptyMultiplier: f.EmptyMultiplier,
	}
	if f.Band != nil {
		factor.From, factor.To = &f.Band.Low, &f.Band.High
	}
	return factor
}

func lifeInUseOf(e *estimate.Estimate, s Settings) *LifeInUse {
	formula, median := formulaOf(e.Life.Curve), life.AgeAt(e.Life, math.Ln2)
	l := &LifeInUse{
		Family: formula.Family, Parameters: map[string]float64{},
		Mean: min(discrete.MeanLife(e.Life.Curve), math.MaxFloat64), Median: median,
		Rises: life.WearsOut(e.Life, cmp.Or(e.OldestAge, median)),
	}
	for _, p := range formula.Parameters {
		l.Parameters[p.Name] = p.Value
	}
	if formula.Steady != nil {
		l.SteadyFrom = &formula.Steady[0].From
	}
	if l.Family == Weibull && s.Shape == nil {
		l.ShapeInterval = intervalOf(e.InUseShape)
	}
	if e.Differences != nil {
		l.LogLikelihood = &e.Differences.LogLikelihood
		l.ByLevel = lists.Map(e.Differences.ByLevel, func(v estimate.LevelLife) LevelLife {
			return LevelLife{Column: v.Column, Level: v.Level, Shape: v.Shape, Scale: v.Scale}
		})
	}
	l.FittedTo = fittedToOf(e.Basis)
	return l
}

// fittedToOf returns nil where the records were taken as they stand.
func fittedToOf(b estimate.Basis) *FittedTo {
	f := FittedTo{
		UndatedTo: b.UndatedTo, FailureWeight: b.FailureWeight, InstalledAfter: b.InstalledAfter,
		UnfailedWeight: b.UnfailedWeight, StormYears: b.StormYears,
		SameYear: b.Counting.SameYear, LastYearShare: b.Counting.LastShare, MostYears: b.Counting.MostYears,
		ByCohort: b.ByCohort,
	}
	if b.Dispersion != 0 {
		f.Prior = &ShapePrior{Median: fit.PriorShape, Sigma: fit.PriorSigma, Dispersion: b.Dispersion}
	}
	if reflect.ValueOf(f).IsZero() {
		return nil
	}
	return &f
}

func formulaOf(curve life.Curve) Formula {
	family := curve.Family()
	f := Formula{Family: Family(family.Name), Text: family.Formula}
	for i, value := range curve.Values() {
		f.Parameters = append(f.Parameters, Parameter{family.Parameters[i], value})
	}
	for guarded, ok := curve.(life.Guarded); ok; guarded, ok = guarded.Curve.(life.Guarded) {
		f.Steady = append(f.Steady, Steady{guarded.From, life.Survival(guarded, guarded.From), guarded.Rate})
	}
	return f
}

func causeLifeOf(c estimate.Cause) CauseLife {
	l := CauseLife{Name: c.Name, Failures: c.Failures, Shape: c.Shape, Scale: c.Scale, WearsOut: c.WearsOut()}
	if !c.ShapeIsFixed {
		l.ShapeInterval = intervalOf(c.ShapeRange)
	}
	return l
}

// lifeOf returns nil for repaired units whose first failures give no Weibull.
func lifeOf(e *estimate.Estimate, s Settings) *Life {
	curve := s.statedLife()
	if e.Weibull != nil {
		curve = e.Weibull.Weibull
	} else if curve == nil {
		return nil
	}
	l := &Life{
		Family: Family(curve.Family().Name), Source: Known, LogLikelihood: e.LogLikelihood, Units: e.Units,
		Failures: e.Fitted,
		Mean:     discrete.MeanLife(curve), Median: life.AgeAt(curve, math.Ln2),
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
	interval := Interval{nil, maybe.Finite(r.High)}
	if r.Low > 0 {
		interval[0] = &r.Low
	}
	return &interval
}

func evidenceOf(e estimate.Evidence) Evidence {
	return Evidence{
		Survival:    lists.Map(e.Survival, func(p estimate.SurvivalPoint) SurvivalPoint { return SurvivalPoint(p) }),
		KaplanMeier: lists.Map(e.KaplanMeier, func(s fit.Step) ObservedPoint { return ObservedPoint(s) }),
		Bands:       lists.Map(e.Bands, bandOf), ByYear: e.ByYear, Bathtub: e.Bathtub,
		Counts: lists.Map(e.Counts, func(p estimate.CountPoint) CountPoint { return CountPoint(p) }),
		Test: maybe.Map(e.Test, func(t fit.Test) FitTest {
			return FitTest{t.Statistic, t.DegreesOfFreedom, t.PValue, e.Rejected()}
		}),
		Rivals: lists.Map(e.Rivals, func(r estimate.Rival) Rival {
			return Rival{
				Family: Family(r.Life.Family().Name), LogLikelihood: r.LogLikelihood, AIC: r.AIC(),
				DeltaAIC: r.DeltaAIC, Plausible: r.Plausible,
			}
		}),
		Backtest: maybe.Map(e.Backtest, func(b estimate.Backtest) Backtest {
			return Backtest{
				Shape: b.Life.Shape, Scale: b.Life.Scale,
				Years:    lists.Map(b.Years, func(y fit.BacktestYear) BacktestYear { return BacktestYear(y) }),
				Forecast: b.Forecast, Actual: b.Actual, Low: b.Likely.Low, High: b.Likely.High, Holds: b.Holds(),
				Ranking: lists.Map(b.Captures, func(c estimate.Capture) Capture { return Capture(c) }),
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
