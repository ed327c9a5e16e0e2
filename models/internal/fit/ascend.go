package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wearout/models/internal/life"
)

// surface is one family's log-likelihood, over the points of its search.
type surface struct {
	data   Data
	search *life.Search
	guess  life.Guess
}

// summit is a point of a surface, and the information there: minus the matrix of
// second derivatives, as estimated from the failures' own scores.
type summit struct {
	point       []float64
	height      float64
	slope       []float64
	information *mat.SymDense
}

func (s *surface) curve(point []float64) life.Curve { return s.search.Through(s.guess, point) }

func (s *surface) height(point []float64) float64 { return s.data.LogLikelihood(s.curve(point)) }

// survey measures the slope and the information at a point, by forward differences.
func (s *surface) survey(point []float64) summit {
	const h = 1e-6
	counts := s.data.eventCounts()
	n, events := len(point), len(counts)
	terms := make([]float64, (n+1)*events)
	at := summit{point: point, slope: make([]float64, n), information: mat.NewSymDense(n, nil)}
	at.height = s.data.logLikelihoodBy(s.curve(point), terms[n*events:])
	moved := slices.Clone(point)
	for i := range n {
		scores := terms[i*events:][:events]
		moved[i] += h
		at.slope[i] = (s.data.logLikelihoodBy(s.curve(moved), scores) - at.height) / h
		moved[i] = point[i]
		for e, count := range counts {
			scores[e] = math.Sqrt(count) * (scores[e] - terms[n*events+e]) / h
		}
		for j := range i + 1 {
			at.information.SetSym(i, j, floats.Dot(scores, terms[j*events:][:events]))
		}
	}
	return at
}

// ascend climbs from a start by scoring, damped as Levenberg and Marquardt do. It gives
// up early where it is not going to reach the height to beat.
func (s *surface) ascend(start []float64, toBeat float64) (top summit, found bool) {
	const (
		settled, longestStep = 1e-9, 2.0
		// A climb that gains less than slow a step is on a ridge, and any point of it will do.
		patience, slow = 12, 1e-4
	)
	top = s.survey(s.within(start))
	curvature, damping := top.information, 1e-4
	for round := range maxSteps {
		step, ok := s.step(top, curvature, damping)
		if !ok {
			return top, false
		}
		promise := floats.Dot(step, top.slope) / 2
		if promise < settled+1e-14*math.Abs(top.height) || damping > 1e8 {
			return top, true
		}
		floats.Scale(min(1, longestStep/floats.Norm(step, math.Inf(1))), step)
		point := s.within(floats.AddTo(step, step, top.point))
		gain := s.height(point) - top.height
		if !(gain > 0) {
			damping = max(10*damping, 1e-2)
			continue
		}
		next := s.survey(point)
		top, curvature, damping = next, secant(top, next), damping/10
		if round >= 3 && top.height+20*max(gain, promise) < toBeat {
			return top, false
		}
		if round >= patience && gain < slow && len(point) > 2 {
			return top, true
		}
	}
	return top, len(top.point) > 2
}

// secant returns the later information, corrected by the change of slope along the step
// just taken, as in the method of Broyden, Fletcher, Goldfarb and Shanno.
func secant(before, after summit) *mat.SymDense {
	n := len(after.point)
	step := mat.NewVecDense(n, floats.SubTo(make([]float64, n), after.point, before.point))
	fall := mat.NewVecDense(n, floats.SubTo(make([]float64, n), before.slope, after.slope))
	var foreseen mat.VecDense
	foreseen.MulVec(after.information, step)
	seen, expected := mat.Dot(fall, step), mat.Dot(&foreseen, step)
	if !(seen > expected/10 && seen < 10*expected) {
		return after.information
	}
	var corrected mat.SymDense
	corrected.SymRankOne(after.information, 1/seen, fall)
	corrected.SymRankOne(&corrected, -1/expected, &foreseen)
	return &corrected
}

// step solves for the top of the quadratic, holding any coordinate that presses on a bound.
func (s *surface) step(at summit, curvature *mat.SymDense, damping float64) ([]float64, bool) {
	n := len(at.point)
	damped, slope := mat.NewSymDense(n, nil), slices.Clone(at.slope)
	damped.CopySym(curvature)
	for i, bound := range s.search.Bounds {
		damped.SetSym(i, i, (1+damping)*damped.At(i, i)+damping+1e-9)
		if at.point[i] <= bound.Low && slope[i] < 0 || at.point[i] >= bound.High && slope[i] > 0 {
			for j := range n {
				damped.SetSym(i, j, 0)
			}
			damped.SetSym(i, i, 1)
			slope[i] = 0
		}
	}
	var factors mat.Cholesky
	if math.IsNaN(mat.Sum(damped)+floats.Sum(slope)) || !factors.Factorize(damped) {
		return nil, false
	}
	step := mat.NewVecDense(n, nil)
	_ = factors.SolveVecTo(step, mat.NewVecDense(n, slope)) // a poor step is caught when it is tried
	return step.RawVector().Data, !math.IsNaN(mat.Sum(step)) && !math.IsInf(mat.Sum(step), 0)
}

// within moves a point into the bounds.
func (s *surface) within(point []float64) []float64 {
	for i, bound := range s.search.Bounds {
		point[i] = min(max(point[i], bound.Low), bound.High)
	}
	return point
}

// isInside reports whether a point may be a best fit.
func (s *surface) isInside(point []float64) bool {
	for i, bound := range s.search.Bounds {
		if point[i] >= bound.High || point[i] <= bound.Low && !bound.Closed {
			return false
		}
	}
	return true
}
