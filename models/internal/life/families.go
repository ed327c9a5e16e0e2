package life

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// farTail is a chance of survival so small that it is about to underflow.
const farTail = 1e-280

// Geometric fails with the same chance P in every period, 0 < P < 1.
type Geometric struct{ P float64 }

// CumHazard implements Life.
func (g Geometric) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return -t * math.Log1p(-g.P)
}

// Lognormal is a life whose logarithm is normal, with mean Mu and standard
// deviation Sigma > 0.
type Lognormal struct{ Mu, Sigma float64 }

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

// Gamma has a density proportional to t^(Shape-1) exp(-t/Scale). Both must be
// positive.
type Gamma struct{ Shape, Scale float64 }

// CumHazard implements Life.
func (g Gamma) CumHazard(t float64) float64 {
	x := t / g.Scale
	switch {
	case x <= 0:
		return 0
	case math.IsInf(x, 1):
		return x
	case x < g.Shape:
		return -math.Log1p(-mathext.GammaIncReg(g.Shape, x))
	}
	if survival := mathext.GammaIncRegComp(g.Shape, x); survival > farTail {
		return -math.Log(survival)
	}
	// Legendre's continued fraction needs few terms this far out.
	fraction := 0.0
	for i := 20.0; i > 0; i-- {
		fraction = i * (i - g.Shape) / (x + 2*i + 1 - g.Shape - fraction)
	}
	logGamma, _ := math.Lgamma(g.Shape)
	return x - g.Shape*math.Log(x) + logGamma + math.Log(x+1-g.Shape-fraction)
}
