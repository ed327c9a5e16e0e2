package fit

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/life"
)

// Rival is a life of some family, fitted by maximum likelihood.
type Rival struct {
	Life          life.Curve
	Parameters    int
	LogLikelihood float64
	// Draws returns so many equally likely curves of the family. It is nil for a
	// family that is fitted only for comparison.
	Draws func(count int) []life.Curve
}

// AIC returns Akaike's information criterion; less is better.
func (r Rival) AIC() float64 { return 2 * (float64(r.Parameters) - r.LogLikelihood) }

// AsRival returns the Weibull itself, with the draws of its region.
func (f *Fit) AsRival() Rival {
	return Rival{f.Weibull, f.Parameters(), f.LogLikelihood, func(count int) []life.Curve {
		curves := make([]life.Curve, count)
		for i, draw := range f.Region().Draws(count) {
			curves[i] = draw
		}
		return curves
	}}
}

// Rivals fits every other family, and returns those whose likelihood has a maximum.
func (f *Fit) Rivals() []Rival {
	guess := f.guess()
	cumHazard := min(max(f.CumHazard(guess.Typical), 1e-12), 30)
	var rivals []Rival
	for _, l := range []life.Curve{
		f.geometric(), negativeBinomial(f.forRivals(), math.Log((cumHazard+math.Sqrt(2*cumHazard))/guess.Typical)),
	} {
		if l != nil && !math.IsInf(f.data.LogLikelihood(l), 0) {
			rivals = append(rivals, Rival{Life: l, Parameters: 1, LogLikelihood: f.data.LogLikelihood(l)})
		}
	}
	for _, family := range life.Families() {
		if rival, found := f.Rival(family); found {
			rivals = append(rivals, rival)
		}
	}
	return rivals
}

// Rival fits one family from each of its starts, and keeps the highest sound maximum.
func (f *Fit) Rival(family *life.Family) (rival Rival, found bool) {
	parameters := len(family.Parameters)
	if family.Search == nil || parameters > 2 &&
		f.data.Failures() < failuresPerParameter*float64(parameters+f.Coefficients) {
		return Rival{}, false
	}
	s := newObjective(f.forRivals(), family.Search, f.guess())
	best := f.bestMaximum(s)
	if best == nil {
		return Rival{}, false
	}
	curve := s.curve(best.point)
	rival = Rival{curve, parameters, f.data.LogLikelihood(curve), func(count int) []life.Curve {
		return s.draws(best.location, count, f.forDraws())
	}}
	return rival, !math.IsInf(rival.LogLikelihood, 0)
}

// bestMaximum ascends most of the way from each start, then finishes the highest ascent
// that stays sound. It returns nil if none does.
func (f *Fit) bestMaximum(s *objective) *ascent {
	isSound := func(c *ascent) bool { return s.isInside(c.point) && f.supports(s.curve(c.point)) }
	var ascents []*ascent
	toBeat := math.Inf(-1)
	for _, start := range f.starts(s) {
		if c, ok := s.startAt(start); ok && s.ascend(c, toBeat) && isSound(c) {
			ascents, toBeat = append(ascents, c), max(toBeat, c.value)
		}
	}
	slices.SortStableFunc(ascents, func(a, b *ascent) int { return cmp.Compare(b.value, a.value) })
	for _, c := range ascents {
		if s.finish(c, f.toBeDistinct(s)) && isSound(c) {
			return c
		}
	}
	return nil
}

// toBeDistinct returns the log-likelihood that a life of two parts must beat. Any lower, it is all but
// one Weibull, and any way of parting that does as well as another.
func (f *Fit) toBeDistinct(s *objective) float64 {
	const leastGain = 0.05
	if s.size() <= 2 || f.ShapeIsFixed {
		return math.Inf(-1)
	}
	return s.data.LogLikelihood(f.Weibull) + leastGain
}

// starts returns the family's own. Yearly totals can suit a gentle life and a steep one
// about equally, so a family with one start tries both.
func (f *Fit) starts(s *objective) [][]float64 {
	starts := s.search.Starts(s.guess)
	if _, isTotals := f.data.(*Totals); isTotals && len(starts) == 1 {
		for _, shape := range []float64{1, 2, 6} {
			guess := s.guess
			guess.Weibull = f.weibull(shape, f.data.slice(shape).peak().level)
			starts = append(starts, s.search.Starts(guess)...)
		}
	}
	return starts
}

// failuresPerParameter is the least with which a two-part life is tried.
const failuresPerParameter = 6

// supports reports whether a curve is of some use, and each of its parts, if it has two,
// holds enough failures to be more than chance.
func (f *Fit) supports(curve life.Curve) bool {
	for _, value := range curve.Values() {
		if !(value > 0 && value < math.Inf(1)) {
			return false
		}
	}
	parts, isTwoPart := curve.(life.TwoPart)
	if !isTwoPart {
		return true
	}
	first := f.forRivals().FirstKind(parts)
	return min(first, f.data.Failures()-first) >= FewestFailures
}

// guess gives the other families their starts. The data settles a family's cumulative
// hazard at a typical age almost independently of its steepness.
func (f *Fit) guess() life.Guess {
	typical := f.data.typicalAge()
	return life.Guess{
		Weibull: f.Weibull, Typical: typical,
		Late: max(typical, min(f.data.OldestAge(), f.Scale*math.Pow(2, 1/f.Shape))),
	}
}

// forRivals returns the data on which to search. Other families are so slow to evaluate
// that binning pays for a small sample too.
func (f *Fit) forRivals() Data {
	if f.coarse == nil {
		f.coarse = f.quick
		if f.quick == f.data {
			f.coarse = lightened(f.data, f.Shape, light)
		}
	}
	return f.coarse
}

// forDraws returns the data on which to weigh draws.
func (f *Fit) forDraws() Data {
	if f.rough == nil {
		f.rough = f.forRivals()
		if f.data.Failures() <= roughFailures {
			f.rough = lightened(f.rough, f.Shape, rough)
		}
	}
	return f.rough
}

// chanceOfRate returns the chance of failing in a period at a constant rate.
func chanceOfRate(logRate float64) float64 { return -math.Expm1(-math.Exp(logRate)) }

// geometric is the Weibull of shape 1.
func (f *Fit) geometric() life.Curve {
	return life.Geometric{P: chanceOfRate(f.section(0).peak.level - math.Log(f.data.reference()))}
}

func negativeBinomial(data Data, logRate float64) life.Curve {
	build := func(logRate float64) life.Curve { return life.NegativeBinomial{P: chanceOfRate(logRate)} }
	logLikelihood := func(logRate float64) float64 { return data.LogLikelihood(build(logRate)) }
	for range 10 {
		points := scan(logLikelihood, logRate-1, logRate+1, 2)
		if best := highest(points); best != 1 {
			logRate = points[best].x
			continue
		}
		return build(refine(logLikelihood, points, 1, 1e-6).x)
	}
	return nil
}
