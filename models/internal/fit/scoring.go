package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/life"
)

// objective is one family's log-likelihood, over the points of its search.
type objective struct {
	data   Data
	search *life.Search
	guess  life.Guess
	// roots holds the square root of the failures in each event. terms holds each event's
	// log chance at the point last measured, and scores its gradient along each coordinate.
	roots, terms []float64
	scores       [mostParameters][]float64
	// hasOwnSlopes is set where the curves are life.Sloped and the data is slopedData.
	hasOwnSlopes bool
}

func newObjective(data Data, search *life.Search, guess life.Guess) *objective {
	s := &objective{data: data, search: search, guess: guess, roots: data.eventCounts()}
	for e, count := range s.roots {
		s.roots[e] = math.Sqrt(count)
	}
	_, isSloped := s.curve(vector{}).(life.Sloped)
	_, takesSlopes := data.(slopedData)
	s.hasOwnSlopes = isSloped && takesSlopes
	s.terms = make([]float64, len(s.roots))
	for i := range search.Bounds {
		s.scores[i] = make([]float64, len(s.roots))
	}
	return s
}

// location is a point with the objective's value, gradient and information: minus the matrix
// of second derivatives, as estimated from the failures' own scores.
type location struct {
	point, gradient vector
	value           float64
	information     matrix
}

func (s *objective) size() int { return len(s.search.Bounds) }

func (s *objective) curve(point vector) life.Curve {
	return s.search.Through(s.guess, point[:s.size()])
}

// evaluate finds the gradient and the information by forward differences, unless the curve knows
// its own slopes. It spares itself those, and fails, where the value is not above a floor.
func (s *objective) evaluate(point vector, floor float64) (at location, ok bool) {
	curve := s.curve(point)
	at = location{point: point, value: s.data.logLikelihoodBy(curve, s.terms)}
	if !(at.value > floor) {
		return at, false
	}
	if s.hasOwnSlopes {
		at.gradient = s.data.(slopedData).slopes(curve.(life.Sloped), s.scores[:s.size()])
		at.information = s.information()
		s.toCoordinates(&at, curve.Values())
		return at, true
	}
	for i, scores := range s.scores[:s.size()] {
		at.gradient[i] = (s.data.logLikelihoodBy(s.nudged(point, i), scores) - at.value) / nudge
		floats.Sub(scores, s.terms)
		floats.Scale(1/nudge, scores)
	}
	at.information = s.information()
	return at, true
}

// nudge is the step of a forward difference.
const nudge = 1e-6

func (s *objective) nudged(point vector, coordinate int) life.Curve {
	point[coordinate] += nudge
	return s.curve(point)
}

// information sums the products of the scores, which it uses up.
func (s *objective) information() (sums matrix) {
	for i, scores := range s.scores[:s.size()] {
		floats.Mul(scores, s.roots)
		for j := range i + 1 {
			product := floats.Dot(scores, s.scores[j])
			sums[i][j], sums[j][i] = product, product
		}
	}
	return sums
}

// toCoordinates applies the chain rule to derivatives by the logarithms of a curve's values.
func (s *objective) toCoordinates(at *location, values []float64) {
	var moves matrix
	for i := range values {
		for j, moved := range s.nudged(at.point, i).Values() {
			moves[i][j] = (moved/values[j] - 1) / nudge
		}
	}
	byValues := at.information
	at.gradient = moves.times(at.gradient)
	for i := range values {
		at.information[i] = moves.times(byValues.times(moves[i]))
	}
}

// ascent is a search under way.
type ascent struct {
	location
	curvature matrix
	damping   float64
}

func (s *objective) startAt(start []float64) (c *ascent, ok bool) {
	var point vector
	copy(point[:], start)
	at, ok := s.evaluate(s.within(point), math.Inf(-1))
	return &ascent{location: at, curvature: at.information, damping: 1e-4}, ok
}

// longestStep is in any one coordinate.
const longestStep = 2

// ascend goes most of the way by scoring, damped as Levenberg and Marquardt do. It gives up
// where it is not going to reach the value to beat.
func (s *objective) ascend(c *ascent, toBeat float64) (arrived bool) {
	const settled, patience, optimism = 0.03, 12, 20
	for steps := range maxSteps {
		step, ok := s.step(c)
		if !ok {
			return false
		}
		predicted := step.dot(&c.gradient) / 2
		if c.isWithin(settled, predicted) {
			return true
		}
		next, ok := s.tryStep(c, step)
		if !ok {
			continue
		}
		gain := next.value - c.value
		c.moveTo(next)
		if steps >= 3 && c.value+optimism*max(gain, predicted) < toBeat {
			return false
		}
		if steps >= patience && gain < settled/10 && s.size() > 2 {
			return true
		}
	}
	return s.size() > 2
}

// isWithin reports whether the next step promises less than some gain, or none can be taken.
func (c *ascent) isWithin(gain, predicted float64) bool {
	return predicted < gain/(1+c.damping)+1e-14*math.Abs(c.value) || c.damping > 1e8
}

// tryStep tries a step. If that does not rise, it damps the next.
func (s *objective) tryStep(c *ascent, step vector) (next location, rises bool) {
	next, rises = s.evaluate(s.within(c.point.plus(min(1, longestStep/floats.Norm(step[:], math.Inf(1))), step)),
		c.value)
	if !rises {
		c.damping = max(10*c.damping, 1e-2)
	}
	return next, rises
}

// moveTo corrects the curvature by the change of gradient along the step, as in the method
// of Broyden, Fletcher, Goldfarb and Shanno. After a long stride it starts again from the
// information. After a short one it keeps what it has learnt, since the information is a
// poor guide to a family that does not fit.
func (c *ascent) moveTo(next location) {
	const longStride = 0.3
	if next.value-c.value > longStride {
		c.curvature = next.information
	}
	step, fall := next.point.plus(-1, c.point), c.gradient.plus(-1, next.gradient)
	foreseen := c.curvature.times(step)
	if seen, expected := fall.dot(&step), foreseen.dot(&step); seen > expected/1000 && seen < 1000*expected {
		c.curvature.addOuter(1/seen, fall)
		c.curvature.addOuter(-1/expected, foreseen)
	} else {
		c.curvature = next.information
	}
	c.location, c.damping = next, c.damping/10
}

// step solves for the top of the quadratic, holding any coordinate that presses on a bound.
func (s *objective) step(c *ascent) (vector, bool) {
	damped, gradient := c.curvature, c.gradient
	for i, bound := range s.search.Bounds {
		damped[i][i] = (1+c.damping)*damped[i][i] + c.damping + 1e-9
		if c.point[i] <= bound.Low && gradient[i] < 0 || c.point[i] >= bound.High && gradient[i] > 0 {
			for j := range damped {
				damped[i][j], damped[j][i] = 0, 0
			}
			damped[i][i], gradient[i] = 1, 0
		}
	}
	// A poor condition gives a poor step, which is caught when it is tried.
	step, ok := damped.solve(s.size(), gradient)
	return step, ok && step.dot(&step) < math.Inf(1)
}

// within moves a point into the bounds.
func (s *objective) within(point vector) vector {
	for i, bound := range s.search.Bounds {
		point[i] = min(max(point[i], bound.Low), bound.High)
	}
	return point
}

// isInside reports whether a point may be a best fit.
func (s *objective) isInside(point vector) bool {
	for i, bound := range s.search.Bounds {
		if point[i] >= bound.High || point[i] <= bound.Low && !bound.Closed {
			return false
		}
	}
	return true
}
