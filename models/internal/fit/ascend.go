package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/life"
)

// surface is one family's log-likelihood, over the points of its search.
type surface struct {
	data   Data
	search *life.Search
	guess  life.Guess
	// roots holds the square root of the failures in each event. terms holds each event's
	// log chance at the point last measured, and scores its slope along each coordinate.
	roots, terms []float64
	scores       [mostParameters][]float64
	// hasOwnSlopes is set where the curves are life.Sloped and the data is slopedData.
	hasOwnSlopes bool
}

func newSurface(data Data, search *life.Search, guess life.Guess) *surface {
	s := &surface{data: data, search: search, guess: guess, roots: data.eventCounts()}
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

// summit is a point of a surface, and the information there: minus the matrix of
// second derivatives, as estimated from the failures' own scores.
type summit struct {
	point, slope vector
	height       float64
	information  square
}

func (s *surface) size() int { return len(s.search.Bounds) }

func (s *surface) curve(point vector) life.Curve { return s.search.Through(s.guess, point[:s.size()]) }

// survey measures a point, and the slope and the information there: by forward differences,
// unless the curve knows its own slopes. It spares itself those, and fails, where the height
// is not above a floor.
func (s *surface) survey(point vector, floor float64) (at summit, ok bool) {
	curve := s.curve(point)
	at = summit{point: point, height: s.data.logLikelihoodBy(curve, s.terms)}
	if !(at.height > floor) {
		return at, false
	}
	if s.hasOwnSlopes {
		at.slope = s.data.(slopedData).slopes(curve.(life.Sloped), s.scores[:s.size()])
		at.information = s.information()
		s.toCoordinates(&at, curve.Values())
		return at, true
	}
	for i, scores := range s.scores[:s.size()] {
		at.slope[i] = (s.data.logLikelihoodBy(s.nudged(point, i), scores) - at.height) / nudge
		floats.Sub(scores, s.terms)
		floats.Scale(1/nudge, scores)
	}
	at.information = s.information()
	return at, true
}

// nudge is the step of a forward difference.
const nudge = 1e-6

func (s *surface) nudged(point vector, coordinate int) life.Curve {
	point[coordinate] += nudge
	return s.curve(point)
}

// information sums the products of the scores, which it uses up.
func (s *surface) information() (sums square) {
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
func (s *surface) toCoordinates(at *summit, values []float64) {
	var moves square
	for i := range values {
		for j, moved := range s.nudged(at.point, i).Values() {
			moves[i][j] = (moved/values[j] - 1) / nudge
		}
	}
	byValues := at.information
	at.slope = moves.times(at.slope)
	for i := range values {
		at.information[i] = moves.times(byValues.times(moves[i]))
	}
}

// climb is an ascent under way.
type climb struct {
	summit
	curvature square
	damping   float64
}

func (s *surface) setOut(start []float64) (c *climb, ok bool) {
	var point vector
	copy(point[:], start)
	at, ok := s.survey(s.within(point), math.Inf(-1))
	return &climb{summit: at, curvature: at.information, damping: 1e-4}, ok
}

// longestStep is in any one coordinate.
const longestStep = 2

// ascend climbs most of the way by scoring, damped as Levenberg and Marquardt do. It gives up
// where it is not going to reach the height to beat.
func (s *surface) ascend(c *climb, toBeat float64) (arrived bool) {
	const settled, patience, hope = 0.03, 12, 20
	for steps := range maxSteps {
		step, ok := s.step(c)
		if !ok {
			return false
		}
		promise := step.dot(&c.slope) / 2
		if c.isWithin(settled, promise) {
			return true
		}
		next, ok := s.surveyAlong(c, step)
		if !ok {
			continue
		}
		gain := next.height - c.height
		c.moveTo(next)
		if steps >= 3 && c.height+hope*max(gain, promise) < toBeat {
			return false
		}
		if steps >= patience && gain < settled/10 && s.size() > 2 {
			return true
		}
	}
	return s.size() > 2
}

// isWithin reports whether the next step promises less than some gain, or none can be taken.
func (c *climb) isWithin(gain, promise float64) bool {
	return promise < gain/(1+c.damping)+1e-14*math.Abs(c.height) || c.damping > 1e8
}

// surveyAlong tries a step. If that does not rise, it damps the next.
func (s *surface) surveyAlong(c *climb, step vector) (next summit, rises bool) {
	next, rises = s.survey(s.within(c.point.plus(min(1, longestStep/floats.Norm(step[:], math.Inf(1))), step)), c.height)
	if !rises {
		c.damping = max(10*c.damping, 1e-2)
	}
	return next, rises
}

// moveTo corrects the curvature by the change of slope along the step, as in the method
// of Broyden, Fletcher, Goldfarb and Shanno. After a long stride it starts again from the
// information. After a short one it keeps what it has learnt, since the information is a
// poor guide to a family that does not fit.
func (c *climb) moveTo(next summit) {
	const longStride = 0.3
	if next.height-c.height > longStride {
		c.curvature = next.information
	}
	step, fall := next.point.plus(-1, c.point), c.slope.plus(-1, next.slope)
	foreseen := c.curvature.times(step)
	if seen, expected := fall.dot(&step), foreseen.dot(&step); seen > expected/1000 && seen < 1000*expected {
		c.curvature.addOuter(1/seen, fall)
		c.curvature.addOuter(-1/expected, foreseen)
	} else {
		c.curvature = next.information
	}
	c.summit, c.damping = next, c.damping/10
}

// step solves for the top of the quadratic, holding any coordinate that presses on a bound.
func (s *surface) step(c *climb) (vector, bool) {
	damped, slope := c.curvature, c.slope
	for i, bound := range s.search.Bounds {
		damped[i][i] = (1+c.damping)*damped[i][i] + c.damping + 1e-9
		if c.point[i] <= bound.Low && slope[i] < 0 || c.point[i] >= bound.High && slope[i] > 0 {
			for j := range damped {
				damped[i][j], damped[j][i] = 0, 0
			}
			damped[i][i], slope[i] = 1, 0
		}
	}
	factors, ok := damped.factorise(s.size())
	step := factors.solve(slope)
	return step, ok && step.dot(&step) < math.Inf(1)
}

// within moves a point into the bounds.
func (s *surface) within(point vector) vector {
	for i, bound := range s.search.Bounds {
		point[i] = min(max(point[i], bound.Low), bound.High)
	}
	return point
}

// isInside reports whether a point may be a best fit.
func (s *surface) isInside(point vector) bool {
	for i, bound := range s.search.Bounds {
		if point[i] >= bound.High || point[i] <= bound.Low && !bound.Closed {
			return false
		}
	}
	return true
}
