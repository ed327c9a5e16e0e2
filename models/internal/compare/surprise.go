package compare

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// isSurprising reports whether a count of failures lies in the outer 2.5% of its
// distribution for every mean from low to high. The means are only as sure as
// the evidence, a number of failures, from which they were estimated: the count
// is negative binomial, or Poisson where the evidence is infinite.
func isSurprising(count, low, high, evidence float64) bool {
	const tail = 0.025
	atLeast := func(n, mean float64) float64 {
		switch {
		case mean <= 0:
			return 0
		case math.IsInf(evidence, 1):
			return mathext.GammaIncReg(n, mean)
		}
		return mathext.RegIncBeta(n, evidence, mean/(mean+evidence))
	}
	if count > max(0, high) {
		return atLeast(count, high) < tail
	}
	return count < low && atLeast(count+1, low) > 1-tail
}
