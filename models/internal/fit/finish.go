package fit

import "math"

// finish goes on to the very top by Newton's method, and reports whether that is above some
// height. Scoring would wander along a ridge and stop where rounding took it, so that another
// processor could not verify the fit.
func (s *surface) finish(c *climb, toBeat float64) (arrived bool) {
	const settled, patience, hope, briskly = 1e-9, 4, 20, 100
	c.damping = min(c.damping, 1e-2)
	s.examine(c, true)
	for tries, steps, promised := 0, 0, 0.0; tries < 2*maxSteps; tries++ {
		step, isConcave := s.step(c)
		if !isConcave {
			c.damping = max(4*c.damping, 1e-4)
			continue
		}
		promise := step.dot(&c.slope) / 2
		if c.isWithin(settled, promise) {
			return c.height > toBeat
		}
		next, rises := s.surveyAlong(c, step)
		if !rises {
			continue
		}
		if steps++; steps > patience && next.height+hope*max(next.height-c.height, promise) < toBeat {
			return false
		}
		// The curvature serves again so near the top that it no longer changes.
		c.summit, c.damping = next, c.damping/10
		s.examine(c, promise > 1e-4 || promise > promised/briskly)
		promised = promise
	}
	return false
}

// examine sharpens a climb's slope and, if asked, measures its curvature: minus the second derivatives.
func (s *surface) examine(c *climb, curves bool) {
	const h = 1e-4
	moved := func(by float64, coordinates ...int) vector {
		point := c.point
		for _, i := range coordinates {
			point[i] += by
		}
		return point
	}
	if s.hasOwnSlopes {
		var falls square
		for i := 0; curves && i < s.size(); i++ {
			near, _ := s.survey(moved(h, i), math.Inf(-1))
			falls[i] = c.slope.plus(-1, near.slope)
			for j := range i + 1 {
				c.curvature[i][j] = (falls[i][j] + falls[j][i]) / (2 * h)
				c.curvature[j][i] = c.curvature[i][j]
			}
		}
		return
	}
	// Central differences can take a longer step than a survey's, and so magnify rounding less.
	const wide = 5 * h
	rise := func(point vector) float64 { return s.data.LogLikelihood(s.curve(point)) - c.height }
	var bends vector
	for i := range s.size() {
		up, down := rise(moved(wide, i)), rise(moved(-wide, i))
		c.slope[i], bends[i] = (up-down)/(2*wide), up+down
		for j := 0; curves && j <= i; j++ {
			bend := bends[i]
			if j < i {
				bend = (rise(moved(wide, i, j)) + rise(moved(-wide, i, j)) - bends[i] - bends[j]) / 2
			}
			c.curvature[i][j], c.curvature[j][i] = -bend/(wide*wide), -bend/(wide*wide)
		}
	}
}
