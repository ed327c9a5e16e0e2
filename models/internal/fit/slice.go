package fit

import "math"

// sampleSlice is a Sample's log-likelihood at one shape. With λ = exp(level) it is
//
//	constant + exact·level - λ·exposure + Σ count·log(1 - exp(-λ·width))
//
// where exposure and width are measured in (age/reference)^shape.
type sampleSlice struct {
	constant, exact, exposure float64
	spans                     []spanWidth
}

type spanWidth struct{ count, width float64 }

// underflow is a width so small that its chance of failure is λ·width exactly,
// and must be kept as a logarithm.
const underflow = 1e-200

func (s *Sample) slice(shape float64) slice {
	c := &sampleSlice{spans: make([]spanWidth, 0, len(s.spans))}
	power := make([]float64, len(s.knots))
	for i := 1; i < len(s.knots); i++ {
		k := &s.knots[i]
		power[i] = math.Exp(shape * k.logAge)
		if k.flow != 0 {
			c.exposure += k.flow * power[i]
		}
		c.exact += k.exact
		c.constant += k.exact * (shape - 1) * k.logAge
	}
	c.constant += c.exact * math.Log(shape/s.reference())
	for _, sp := range s.spans {
		switch end := power[sp.to]; {
		case end < underflow:
			from, to := s.knots[sp.from].logAge, s.knots[sp.to].logAge
			c.exact += sp.count
			c.constant += sp.count * (shape*to + logChance(shape*(to-from)))
		case end < 1/underflow: // past this, failure is certain and adds nothing
			c.spans = append(c.spans, spanWidth{sp.count, end - power[sp.from]})
		}
	}
	return c
}

func (c *sampleSlice) at(level float64) float64 {
	rate := math.Exp(level)
	total := c.constant + c.exact*level - rate*c.exposure
	for _, sp := range c.spans {
		total += sp.count * logChance(rate*sp.width)
	}
	return orImpossible(total)
}

// peak solves credited(level) = λ·exposure by Newton's method on the logarithms
// of the two sides, within a bracket.
func (c *sampleSlice) peak() peak {
	failures, midway := c.exact, c.exposure
	for _, sp := range c.spans {
		failures += sp.count
		midway += sp.count * min(sp.width, 1) / 2
	}
	logExposure := math.Log(c.exposure)
	low, high := -700.0, math.Log(failures)-logExposure
	level := math.Log(failures / midway)
	for range maxSteps {
		credited, slope := c.credited(math.Exp(level))
		excess := math.Log(credited) - level - logExposure
		if excess > 0 {
			low = level
		} else {
			high = level
		}
		step := excess / (1 - slope/credited)
		if math.Abs(step) < 1e-5 { // the error left is the square of this
			level += step
			break
		}
		if level += step; !(low < level && level <= high) {
			level = (low + high) / 2
		}
	}
	return peak{level, c.at(level), math.Inf(-1)}
}

// credited returns the failures' part of the slice's derivative, and its own
// derivative, with respect to the level.
func (c *sampleSlice) credited(rate float64) (total, slope float64) {
	total = c.exact
	for _, sp := range c.spans {
		hazard := rate * sp.width
		share := hazard / math.Expm1(hazard)
		total += sp.count * share
		slope += sp.count * share * (1 - hazard - share)
	}
	return total, slope
}
