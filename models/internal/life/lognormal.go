package life

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

const logRootTwoPi = 0.91893853320467274178

// Lognormal is a life whose logarithm is normal, with mean Mu and standard
// deviation Sigma > 0.
type Lognormal struct{ Mu, Sigma float64 }

var lognormal = Family{
	Name: "lognormal", Parameters: []string{"median", "sigma"},
	New:     func(v []float64) Curve { return Lognormal{math.Log(v[0]), v[1]} },
	Formula: "NORMSDIST(LN({median}/{t})/{sigma})",
	Search: &Search{
		Through: func(g Guess, point []float64) Curve {
			sigma := math.Exp(-point[1])
			return Lognormal{Mu: math.Log(g.Typical) - sigma*normalScore(math.Exp(point[0])), Sigma: sigma}
		},
		Bounds: []Bound{levels, steepness},
		Starts: func(g Guess) [][]float64 {
			cumHazard := math.Exp(g.level(g.Typical))
			normalHazard := distuv.UnitNormal.Prob(normalScore(cumHazard)) / math.Exp(-cumHazard)
			return [][]float64{{math.Log(cumHazard), math.Log(g.Shape * cumHazard / normalHazard)}}
		},
	},
}

// normalScore returns the standard normal value with that cumulative hazard.
func normalScore(cumHazard float64) float64 {
	if cumHazard < math.Ln2 {
		return distuv.UnitNormal.Quantile(-math.Expm1(-cumHazard))
	}
	return -distuv.UnitNormal.Quantile(math.Exp(-cumHazard))
}

// Family implements Curve.
func (Lognormal) Family() *Family { return &lognormal }

// Values implements Curve.
func (l Lognormal) Values() []float64 { return []float64{math.Exp(l.Mu), l.Sigma} }

// CumHazard implements Life.
func (l Lognormal) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return normalCumHazard((math.Log(t) - l.Mu) / l.Sigma)
}

func normalCumHazard(z float64) float64 {
	if z < 0 {
		return -math.Log1p(-math.Erfc(-z/math.Sqrt2) / 2)
	}
	if survival := math.Erfc(z/math.Sqrt2) / 2; survival > farTail {
		return -math.Log(survival)
	}
	// The asymptotic series of the normal tail, exact to rounding this far out.
	w := 1 / (z * z)
	return z*z/2 + math.Log(z) + logRootTwoPi - math.Log1p(-w*(1-3*w*(1-5*w*(1-7*w))))
}

// LogDensity implements Density.
func (l Lognormal) LogDensity(t float64) float64 {
	z := (math.Log(t) - l.Mu) / l.Sigma
	return -z*z/2 - math.Log(t*l.Sigma) - logRootTwoPi
}

// peak returns the age at which the failure rate is highest, or +Inf if no unit lives to see it.
// There the standard normal's own rate exceeds its score by Sigma. That excess falls and is
// convex, so Newton's method is safe.
func (l Lognormal) peak() float64 {
	z := 1/l.Sigma - 2*l.Sigma
	if z > 10 {
		return math.Inf(1)
	}
	for step := 1.0; math.Abs(step) > 1e-6; z += step {
		rate := math.Exp(normalCumHazard(z) - z*z/2 - logRootTwoPi)
		step = (rate - z - l.Sigma) / (1 - rate*(rate-z))
	}
	return math.Exp(l.Mu + l.Sigma*z)
}
