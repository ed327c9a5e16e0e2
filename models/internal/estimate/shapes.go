package estimate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// LevelLife is the life of one level's units, before any other factor.
type LevelLife struct {
	Column, Level string
	life.Weibull
}

// Only so many levels get shapes of their own, and each needs failuresForShape.
const mostShapes, failuresForShape = 6, 15

// crossing returns the column whose levels most plainly stand in one ratio among young units
// and in another among old ones, if any does. That assumes no form of life.
func (s *search) crossing(columns []Column) (best tested, found bool) {
	best.chance = falseFactor / float64(len(columns))
	for i := range columns {
		c := &columns[i]
		if c.Use != Candidate && c.Use != Named || c.Levels == nil || len(c.Numbers) > fewValues+1 {
			continue
		}
		t := s.asLevels(c)
		observed, _ := t.table.Counts(nil)
		if t.Coefficients == 0 || t.Coefficients >= mostShapes || t.isLopsided ||
			slices.Min(observed) < failuresForShape {
			continue
		}
		young, old := t.table.Halves()
		_, inYoung := young.Levels()
		_, inOld := old.Levels()
		t.deviance = max(0, inYoung+inOld-t.deviance)
		t.chance = fit.Chance(t.deviance, t.Coefficients)
		if t.isStronger(best) {
			best, found = t, true
		}
	}
	return best, found
}

// chooseShapes gives the levels of one column a Weibull each, where that is clearly better than
// the choice so far. Otherwise it returns nil.
func (e *estimator) chooseShapes(soFar *choice) *choice {
	class := e.class
	if class.Register == nil || class.NoFactors || e.shapeIsStated || class.Family != "" {
		return nil
	}
	t, found := e.search.crossing(class.Register.Columns)
	if !found {
		return nil
	}
	t.X[0], t.Shaped, t.Coefficients = 0, true, 2*t.Coefficients
	s := *e.search
	s.factors = slices.DeleteFunc(slices.Clone(s.factors), func(f factor) bool { return f.Header == t.Header })
	s.model.Terms, s.fitted = nil, nil
	for _, f := range s.factors {
		s.model.Terms = append(s.model.Terms, f.Term)
	}
	if !s.add(t.factor) {
		return nil
	}
	aic := 2 * (float64(len(s.fitted.Parameters)) - s.fitted.LogLikelihood)
	if aic > soFar.aic-clearlyBetter {
		return nil
	}
	d := e.differences(&s)
	c := &choice{inUse: fit.Rival{Life: d.weibull(), Parameters: 2}, aic: aic}
	var shapes []float64
	for _, draw := range d.draws {
		c.pooled, shapes = append(c.pooled, d.drawnWeibull(draw)), append(shapes, d.shapeUnder(draw))
	}
	c.own = slices.Clone(c.pooled)
	slices.Sort(shapes)
	outside := len(shapes) / 40
	e.search, e.Differences, e.data = &s, d, d.atEquivalentAges()
	e.InUseShape = fit.Range{Low: shapes[outside], High: shapes[len(shapes)-1-outside]}
	return c
}

func (s *search) isShaped() bool { return len(s.factors) > 0 && s.factors[len(s.factors)-1].Shaped }

// takeShapes turns the multipliers at the oldest age into each row's Multiplier and Power.
func (d *Differences) takeShapes() {
	g, atOldest, units := d.fitted, d.Multiplier, floats.Sum(d.weights)
	term := len(d.factors) - 1
	f := &d.factors[term]
	d.Multiplier = slices.Repeat([]float64{1}, len(atOldest))
	d.standard, d.typical = 0, d.meanValues(func(int) int { return 0 }, 1)[0]
	d.strata = make([]float64, len(f.names)+1)
	for row, multiplier := range atOldest {
		d.standard += d.weights[row] * math.Log(multiplier) / units
		d.strata[g.Stratum(int32(row))] += d.weights[row] / units
	}
	standard := d.weibull()
	d.Power = make([]float64, len(atOldest))
	for row, multiplier := range atOldest {
		own := g.WeibullOfShape(g.Parameters, math.Log(multiplier), g.Shape(g.Parameters, g.Stratum(int32(row))))
		d.Multiplier[row], d.Power[row] = own.CumHazard(standard.Scale), own.Shape/standard.Shape
	}
	d.ByLevel = []LevelLife{{f.Header, f.base, g.Weibull(g.Parameters, 0)}}
	for slot, name := range f.names {
		own := g.WeibullOfShape(g.Parameters, g.Parameters[g.Index(term, int32(slot))], g.Shape(g.Parameters, slot+1))
		d.ByLevel = append(d.ByLevel, LevelLife{f.Header, name, own})
	}
}

// shapeUnder returns the standard unit's shape under some parameters.
func (d *Differences) shapeUnder(parameters []float64) (shape float64) {
	if d.strata == nil {
		return d.fitted.Shape(parameters, 0)
	}
	for stratum, share := range d.strata {
		shape += share * d.fitted.Shape(parameters, stratum)
	}
	return shape
}

// shapedMove is the factor by which a draw moves a row's Multiplier, at an age when replacing it may pay.
func (d *Differences) shapedMove(row int, draw []float64) float64 {
	const cumHazard = 0.3
	g := d.fitted
	age := life.AgeAt(life.Vary(d.weibull(), d.Multiplier[row], d.Power[row]), cumHazard)
	logMultiplier := 0.0
	for t := range d.factors {
		f := &d.factors[t]
		if code := f.Term.Codes[row]; d.isInherited(t) && f.Slot[code] == fit.Fixed {
			logMultiplier += f.X[code]
		} else if d.isInherited(t) {
			logMultiplier += f.X[code] * draw[g.Index(t, f.Slot[code])]
		}
	}
	own := g.WeibullOfShape(draw, logMultiplier, g.Shape(draw, g.Stratum(int32(row))))
	return own.CumHazard(age) / life.Vary(d.drawnWeibull(draw), d.Multiplier[row], d.Power[row]).CumHazard(age)
}

// atEquivalentAges returns the rows as standard units, each at the ages by which one of those
// would have run the same risk.
func (d *Differences) atEquivalentAges() *fit.Sample {
	standard, records := d.weibull(), slices.Clone(d.rows.Records)
	for row := range records {
		r, own := &records[row], d.lifeOf(standard, row)
		for _, age := range []*float64{&r.Entry, &r.From, &r.To} {
			*age = standard.Scale * math.Pow(own.CumHazard(*age), 1/standard.Shape)
		}
	}
	return fit.NewSample(records)
}

// reportShapes names the gentlest level and the steepest.
func (d *Differences) reportShapes(period string) finding.Finding {
	byShape := func(a, b LevelLife) int { return cmp.Compare(a.Shape, b.Shape) }
	worded := func(l LevelLife) finding.LevelLife {
		return finding.LevelLife{Level: l.Level, Shape: l.Shape, Median: life.AgeAt(l.Weibull, math.Ln2)}
	}
	gentlest, steepest := slices.MinFunc(d.ByLevel, byShape), slices.MaxFunc(d.ByLevel, byShape)
	return finding.ShapesFound(gentlest.Column, worded(gentlest), worded(steepest), period)
}
