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
	New: func(v []float64) Curve { return Lognormal{math.Log(v[0]), v[1]} },
	Through: func(age float64, point []float64) Curve {
		sigma := math.Exp(-point[1])
		// A wider spread gives a mean life that no sum over periods could reach.
		if !sensible(point[0], point[1]) || sigma > 10 {
			return nil
		}
		return Lognormal{Mu: math.Log(age) - sigma*normalScore(math.Exp(point[0])), Sigma: sigma}
	},
	Starts: func(g Guess) [][]float64 {
		normalHazard := distuv.UnitNormal.Prob(normalScore(g.CumHazard)) / math.Exp(-g.CumHazard)
		return [][]float64{{math.Log(g.CumHazard), math.Log(g.Shape * g.CumHazard / normalHazard)}}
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
	z := (math.Log(t) - l.Mu) / l.Sigma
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
