package fit

import "math"

// Tally is the failures of some units at one age, and the time for which they were at risk.
type Tally struct{ Failures, Exposure float64 }

// AddTallies adds some more units to a sum, age by age.
func AddTallies(sum, more []Tally) {
	for i, tally := range more {
		sum[i].add(tally)
	}
}

func (t *Tally) add(other Tally) {
	t.Failures += other.Failures
	t.Exposure += other.Exposure
}

func (t *Tally) subtract(other Tally) {
	t.Failures -= other.Failures
	t.Exposure -= other.Exposure
}

// Contrast is the failure rate of some units over that of the rest, at equal ages.
type Contrast struct {
	Ratio float64
	// Deviance is twice the log-likelihood gained over a ratio of 1.
	Deviance float64
	// Observed is the units' failures, and Expected what the rest's rates would give them.
	Observed, Expected float64

	part, whole []Tally
}

// NewContrast sets a part against the rest of a whole, each tallied by age. Every age has
// its own rate, so no form of life is assumed: given its failures d, and exposures b in
// the part and c in the rest, an age adds o log ρ - d log(ρb + c) to the log-likelihood.
func NewContrast(part, whole []Tally) Contrast {
	c := Contrast{Ratio: 1, part: part, whole: whole}
	c.eachAge(func(observed, _, _, _ float64) { c.Observed += observed })
	logRatio := 0.0
	for range 12 {
		ratio, expected, variance := math.Exp(logRatio), 0.0, 0.0
		c.eachAge(func(_, failures, inPart, inRest float64) {
			share := ratio * inPart / (ratio*inPart + inRest)
			expected, variance = expected+failures*share, variance+failures*share*(1-share)
		})
		if variance < 1e-9 {
			break
		}
		step := min(2, max(-2, (c.Observed-expected)/variance))
		logRatio += step
		if math.Abs(step) < 1e-3 {
			break
		}
	}
	c.Ratio = math.Exp(logRatio)
	c.Deviance = c.Against(1)
	c.eachAge(func(observed, failures, inPart, inRest float64) {
		c.Expected += (failures - observed) * inPart / inRest
	})
	return c
}

// MostDeviance is a quick bound on that of NewContrast, for a scan to pass over most parts.
// The curvature of the log-likelihood falls no faster than exp(-|log ρ|), so while the
// surplus of failures is below its variance the deviance is at most twice the score statistic.
func MostDeviance(part, whole []Tally) float64 {
	var surplus, variance float64
	c := Contrast{part: part, whole: whole}
	c.eachAge(func(observed, failures, inPart, inRest float64) {
		share := inPart / (inPart + inRest)
		surplus, variance = surplus+observed-failures*share, variance+failures*share*(1-share)
	})
	if math.Abs(surplus) >= variance {
		return math.Inf(1)
	}
	return 2 * surplus * surplus / variance
}

// eachAge visits the ages at which both sides were at risk.
func (c *Contrast) eachAge(visit func(observed, failures, inPart, inRest float64)) {
	for i, all := range c.whole {
		part := c.part[i]
		if rest := all.Exposure - part.Exposure; all.Failures > 1e-9 && part.Exposure > 1e-9*all.Exposure &&
			rest > 1e-9*all.Exposure {
			visit(part.Failures, all.Failures, part.Exposure, rest)
		}
	}
}

// Against returns the deviance of another ratio.
func (c *Contrast) Against(ratio float64) float64 {
	gain := c.Observed * math.Log(c.Ratio/ratio)
	c.eachAge(func(_, failures, inPart, inRest float64) {
		gain -= failures * math.Log((c.Ratio*inPart+inRest)/(ratio*inPart+inRest))
	})
	return max(0, 2*gain)
}
