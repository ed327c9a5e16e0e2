package fit

import "math"

// finish goes on to the very top by Newton's method, and reports whether that is above some
// value. Scoring would wander along a ridge and stop where rounding took it, so that another
// processor could not verify the fit.
func (s *objective) finish(c *ascent, toBeat float64) (arrived bool) {
	const settled, patience, optimism, briskly = 1e-9, 4, 20, 100
	c.damping = min(c.damping, 1e-2)
	s.differentiate(c, true)
	for tries, steps, predictedBefore := 0, 0, 0.0; tries < 2*maxSteps; tries++ {
		step, isConcave := s.step(c)
		if !isConcave {
			c.damping = max(4*c.damping, 1e-4)
			continue
		}
		predicted := step.dot(&c.gradient) / 2
		if c.isWithin(settled, predicted) {
			return c.value > toBeat
		}
		next, rises := s.tryStep(c, step)
		if !rises {
			continue
		}
		steps++
		if steps > patience && next.value+optimism*max(next.value-c.value, predicted) < toBeat {
			return false
		}
		// The curvature serves again so near the top that it no longer changes.
		c.location, c.damping = next, c.damping/10
		s.differentiate(c, predicted > 1e-4 || predicted > predictedBefore/briskly)
		predictedBefore = predicted
	}
	return false
}

// differentiate sharpens an ascent's gradient and, if asked, measures its curvature.
func (s *objective) differentiate(c *ascent, curves bool) {
	const h = 1e-4
	moved := func(by float64, coordinates ...int) vector {
		point := c.point
		for _, i := range coordinates {
			point[i] += by
		}
		return point
	}
	if s.hasOwnSlopes {
		var falls matrix
		for i := 0; curves && i < s.size(); i++ {
			near, _ := s.evaluate(moved(h, i), math.Inf(-1))
			falls[i] = c.gradient.plus(-1, near.gradient)
			for j := range i + 1 {
				c.curvature[i][j] = (falls[i][j] + falls[j][i]) / (2 * h)
				c.curvature[j][i] = c.curvature[i][j]
			}
		}
		return
	}
	// Central differences can take a longer step than those of evaluate, and so magnify rounding less.
	const wide = 5 * h
	rise := func(point vector) float64 { return s.data.LogLikelihood(s.curve(point)) - c.value }
	var bends vector
	for i := range s.size() {
		up, down := rise(moved(wide, i)), rise(moved(-wide, i))
		c.gradient[i], bends[i] = (up-down)/(2*wide), up+down
		for j := 0; curves && j <= i; j++ {
			bend := bends[i]
			if j < i {
				bend = (rise(moved(wide, i, j)) + rise(moved(-wide, i, j)) - bends[i] - bends[j]) / 2
			}
			c.curvature[i][j], c.curvature[j][i] = -bend/(wide*wide), -bend/(wide*wide)
		}
	}
}
