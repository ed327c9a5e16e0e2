package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Band is the failures after age From up to age To, or in the calendar years
// From to To inclusive.
type Band struct {
	From, To           float64
	Observed, Expected float64
	// Exposure is units times the periods for which they were at risk.
	Exposure float64

	// variance is that of Observed - Expected under the life.
	variance float64
	// gradient is how Expected moves with a Weibull's level and its shape.
	gradient [2]float64
	// working is the exposure without the time that followed failures.
	working float64
}

// extend adds the band that follows.
func (b *Band) extend(next Band) {
	b.To = next.To
	b.Observed += next.Observed
	b.Expected += next.Expected
	b.Exposure += next.Exposure
	b.variance += next.variance
	b.gradient[0] += next.gradient[0]
	b.gradient[1] += next.gradient[1]
	b.working += next.working
}

// Comparison is the failures observed and those expected under a life, in the
// narrowest bands that the data allows.
type Comparison []Band

// merged joins neighbouring bands until each is big enough. enough is told the
// failures observed before the band.
func (c Comparison) merged(enough func(b Band, before float64) bool) []Band {
	var bands []Band
	full, before := true, 0.0
	for _, b := range c {
		if full {
			bands = append(bands, b)
		} else {
			bands[len(bands)-1].extend(b)
		}
		full = enough(bands[len(bands)-1], before)
		if full {
			before += bands[len(bands)-1].Observed
		}
	}
	if last := len(bands) - 1; !full && last > 0 {
		bands[last-1].extend(bands[last])
		bands = bands[:last]
	}
	return bands
}

// Total returns all the bands as one.
func (c Comparison) Total() Band {
	var total Band
	for _, b := range c {
		total.extend(b)
	}
	return total
}

// Bands returns up to a dozen bands of about equal weight. Each has a variance,
// and so an expected count, of at least five, unless there is only one.
func (c Comparison) Bands() []Band {
	least := max(5, c.Total().variance/12)
	return c.merged(func(b Band, _ float64) bool { return b.variance >= least })
}

// Quarters returns about four bands, to show failures too few for a test.
func (c Comparison) Quarters() []Band {
	least := max(2, math.Floor(c.Total().Observed/4))
	return c.merged(func(b Band, _ float64) bool { return b.Observed >= least })
}

// Test is a chi-squared test.
type Test struct {
	Statistic        float64
	DegreesOfFreedom int
	PValue           float64
}

func chiSquared(statistic float64, degreesOfFreedom int) Test {
	statistic = min(max(0, statistic), 1e12)
	return Test{statistic, degreesOfFreedom, distuv.ChiSquared{K: float64(degreesOfFreedom)}.Survival(statistic)}
}

// TestBands tests a life of which so many parameters were fitted.
// ok is false where there are too few bands.
//
// Expected counts come from the units actually at risk, so the bands' errors are
// uncorrelated whatever the censoring and truncation. The part of them that a
// change of parameters could explain is removed (Dzhaparidze and Nikulin's
// statistic), which makes the degrees of freedom right although the life was
// fitted to finer data than the bands.
func TestBands(bands []Band, parameters int) (test Test, ok bool) {
	if len(bands) <= parameters || bands[0].variance < 5 {
		return Test{}, false
	}
	standardised := func(value func(Band) float64) []float64 {
		column := make([]float64, len(bands))
		for i, b := range bands {
			column[i] = value(b) / math.Sqrt(b.variance)
		}
		return column
	}
	// The last column is the errors; each is made orthogonal to those before it.
	var columns [][]float64
	// For another family the Weibull's two gradients stand in for the first two.
	for p := range min(parameters, 2) {
		columns = append(columns, standardised(func(b Band) float64 { return b.gradient[p] }))
	}
	columns = append(columns, standardised(func(b Band) float64 { return b.Observed - b.Expected }))
	for i, column := range columns {
		for _, earlier := range columns[:i] {
			if size := floats.Dot(earlier, earlier); size > 0 {
				floats.AddScaled(column, -floats.Dot(column, earlier)/size, earlier)
			}
		}
	}
	errors := columns[len(columns)-1]
	return chiSquared(floats.Dot(errors, errors), len(bands)-parameters), true
}

// Bathtub reports whether the ages can be cut into early, middle and late so that
// the middle's failure rate is clearly, and by a third or more, the lowest.
// It applies to bands of age only.
func (c Comparison) Bathtub() bool {
	// Many cuts are tried, so each must pass a stern test.
	const clearly, materially = 2.8, 1.5
	higher := func(a, b Band) bool {
		pooled := (a.Observed + b.Observed) / (a.working + b.working)
		deviance := PoissonDeviance(a.Observed, pooled*a.working) + PoissonDeviance(b.Observed, pooled*b.working)
		return a.Observed*b.working > materially*b.Observed*a.working && deviance > clearly*clearly
	}
	// Early failures can be few and very early, so the first groups are small.
	most := c.Total().Observed / 12
	groups := Comparison(c.merged(func(b Band, before float64) bool {
		return b.Observed >= max(3, min(before/2, most))
	}))
	for i := 1; i < len(groups); i++ {
		early := groups[:i].Total()
		for j := i + 1; j < len(groups); j++ {
			if middle := groups[i:j].Total(); higher(early, middle) && higher(groups[j:].Total(), middle) {
				return true
			}
		}
	}
	return false
}

// PoissonDeviance is twice the log-likelihood that a count gains by being its own mean.
func PoissonDeviance(observed, expected float64) float64 {
	if observed == 0 {
		return 2 * expected
	}
	return 2 * (observed*math.Log(observed/expected) - observed + expected)
}

// TestTotal tests whether a life that was not fitted expects as many failures
// as there were.
func (c Comparison) TestTotal() Test {
	total := c.Total()
	return chiSquared(PoissonDeviance(total.Observed, total.Expected), 1)
}

// TestAgainst tests a life with fewer fitted parameters against this fit, by
// their likelihood ratio.
func (f *Fit) TestAgainst(logLikelihood float64, parameters int) Test {
	return chiSquared(2*(f.LogLikelihood-logLikelihood), f.Parameters()-parameters)
}
