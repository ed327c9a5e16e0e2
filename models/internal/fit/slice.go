package fit

import "math"

// sampleSlice is a Sample's log-likelihood at one shape. With λ = exp(level) it is
//
//	constant + failures·level - λ·exposure + Σ count·grouping(λ·width)
//
// where exposure and width are measured in (age/reference)^shape.
type sampleSlice struct {
	constant, failures, exposure float64
	spans                        []spanWidth
	// powers holds each knot's.
	powers []float64
}

type spanWidth struct{ count, width float64 }

// underflow is a width so small that its chance of failure is λ·width exactly,
// and must be kept as a logarithm.
const underflow = 1e-200

func (s *Sample) slice(shape float64) slice {
	if s.sliced == nil {
		s.sliced = &sampleSlice{spans: make([]spanWidth, 0, len(s.spans)), powers: make([]float64, len(s.knots))}
	}
	c, power := s.sliced, s.sliced.powers
	*c = sampleSlice{spans: c.spans[:0], powers: power}
	for i := 1; i < len(s.knots); i++ {
		k := &s.knots[i]
		power[i] = math.Exp(shape * k.logAge)
		if k.flow != 0 {
			c.exposure += k.flow * power[i]
		}
		c.failures += k.exact
		c.constant += k.exact * (shape - 1) * k.logAge
	}
	c.constant += c.failures * math.Log(shape/s.reference())
	for _, sp := range s.spans {
		switch end := power[sp.to]; {
		case end < underflow:
			from, to := s.knots[sp.from].logAge, s.knots[sp.to].logAge
			c.failures += sp.count
			c.constant += sp.count * (shape*to + logChance(shape*(to-from)))
		case end < 1/underflow: // past this, failure is certain and adds nothing
			width := end - power[sp.from]
			c.failures += sp.count
			c.constant += sp.count * math.Log(width)
			c.spans = append(c.spans, spanWidth{sp.count, width})
		}
	}
	return c
}

func (c *sampleSlice) at(level float64) float64 {
	rate := math.Exp(level)
	total := c.constant + c.failures*level - rate*c.exposure
	for _, sp := range c.spans {
		total += sp.count * grouping(rate*sp.width)
	}
	return orImpossible(total)
}

// smallHazard is the limit of the series below, which are exact to rounding up
// to it and several times quicker than the functions that they stand for.
const smallHazard = 0.25

// grouping returns log((1 - exp(-h)) / h).
func grouping(h float64) float64 {
	if h > smallHazard {
		return math.Log(-math.Expm1(-h) / h)
	}
	s := h * h
	return -h/2 + s*(1./24+s*(-1./2880+s*(1./181440-s*(1./9676800))))
}

// groupingSlope returns the derivative of grouping with respect to log h.
func groupingSlope(h float64) float64 {
	if h > smallHazard {
		return h/math.Expm1(h) - 1
	}
	s := h * h
	return -h/2 + s*(1./12+s*(-1./720+s*(1./30240-s*(1./1209600))))
}

// peak solves credited(level) = λ·exposure by Newton's method on the logarithms
// of the two sides, within a bracket.
func (c *sampleSlice) peak() peak {
	midway := c.exposure
	for _, sp := range c.spans {
		midway += sp.count * min(sp.width, 1) / 2
	}
	logExposure := math.Log(c.exposure)
	low, high := -700.0, math.Log(c.failures)-logExposure
	level := math.Log(c.failures / midway)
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
		level += step
		if !(low < level && level <= high) {
			level = (low + high) / 2
		}
	}
	return peak{level, c.at(level), math.Inf(-1)}
}

// credited returns the failures' part of the slice's derivative, and its own
// derivative, with respect to the level.
func (c *sampleSlice) credited(rate float64) (total, slope float64) {
	total = c.failures
	for _, sp := range c.spans {
		hazard := rate * sp.width
		lost := groupingSlope(hazard)
		total += sp.count * lost
		slope -= sp.count * (1 + lost) * (hazard + lost)
	}
	return total, slope
}
