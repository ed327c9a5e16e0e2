package continuous

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// largeShape is where the library's series grow slow, and expansions in
// 1/shape are good to ten digits.
const largeShape = 1000

// gamma is the gamma distribution of unit rate. Its methods take a value x
// together with its logarithm y, since x may have rounded to zero.
type gamma struct {
	shape, logShape float64
	// logPeak is the log of the density per unit of y at its highest, x = shape.
	logPeak float64
}

func newGamma(shape float64) gamma {
	g := gamma{shape: shape, logShape: math.Log(shape)}
	if shape < largeShape {
		logGamma, _ := math.Lgamma(shape)
		g.logPeak = shape*(g.logShape-1) - logGamma
	} else {
		g.logPeak = math.Log(shape/(2*math.Pi))/2 - 1/(12*shape) + 1/(360*shape*shape*shape)
	}
	return g
}

// drop is how far the log of the density lies below its peak.
func (g gamma) drop(x, y float64) float64 {
	r := y - g.logShape
	if g.shape < largeShape {
		return x - g.shape*(1+r)
	}
	return g.shape * (math.Expm1(r) - r)
}

// density is per unit of y.
func (g gamma) density(x, y float64) float64 { return math.Exp(g.logPeak - g.drop(x, y)) }

// at returns the distribution at x as a moment with no cost.
func (g gamma) at(x, y float64) moment {
	density := g.density(x, y)
	var tail float64
	switch {
	case density < 1e-20 || x < 1e-16:
		// So far out, the leading term of the tail is enough.
		tail = density / math.Abs(x-g.shape)
	case g.shape >= largeShape:
		tail = g.temmeTail(x, y)
	case x < max(g.shape, 1):
		// Below 1 the library is many times quicker on this side.
		come := mathext.GammaIncReg(g.shape, x)
		return moment{come: come, pending: 1 - come, density: density}
	default:
		tail = mathext.GammaIncRegComp(g.shape, x)
	}
	if x < g.shape {
		return moment{come: tail, pending: 1 - tail, density: density}
	}
	return moment{come: 1 - tail, pending: tail, density: density}
}

// temmeTail returns the mass on the far side of x from the mean, by the first
// two terms of Temme's uniform expansion.
func (g gamma) temmeTail(x, y float64) float64 {
	drop, side := max(g.drop(x, y), 0), math.Copysign(1, x-g.shape)
	eta := side * math.Sqrt(2*drop/g.shape)
	c0 := -1.0/3 + eta*(1.0/12+eta*(-2.0/135+eta*(1.0/864+eta*(1.0/2835-eta*139/777600))))
	c1 := -1.0/540 + eta*(-1.0/288+eta/378)
	return math.Erfc(math.Sqrt(drop))/2 + side*math.Exp(-drop)/math.Sqrt(2*math.Pi*g.shape)*(c0+c1/g.shape)
}
