package fit

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Count is a number of failures yet to be seen.
type Count struct{ Mean, Variance float64 }

// Range returns the whole numbers between which the count falls with at least
// the given chance.
func (c Count) Range(chance float64) Range {
	most := int(min(c.Mean+20*math.Sqrt(c.Variance)+20, 1e18))
	quantile := func(p float64) float64 {
		return float64(sort.Search(most, func(n int) bool { return c.chanceOfAtMost(float64(n)) >= p }))
	}
	return Range{quantile((1 - chance) / 2), quantile((1 + chance) / 2)}
}

// chanceOfAtMost takes the count for the negative binomial, Poisson or binomial
// that has its mean and variance.
func (c Count) chanceOfAtMost(n float64) float64 {
	switch ratio := c.Variance / c.Mean; {
	case c.Mean > 5000: // so large a count is as good as continuous
		return distuv.Gamma{Alpha: c.Mean / ratio, Beta: 1 / ratio}.CDF(n + 0.5)
	case ratio > 1.001:
		return mathext.RegIncBeta(c.Mean/(ratio-1), n+1, 1/ratio)
	case ratio > 0.999:
		return distuv.Poisson{Lambda: c.Mean}.CDF(n)
	case n < c.Mean/(1-ratio):
		return mathext.RegIncBeta(c.Mean/(1-ratio)-n, n+1, ratio)
	}
	return 1
}
