package life

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Gamma has a density proportional to t^(Shape-1) exp(-t/Scale). Both must be
// positive.
type Gamma struct{ Shape, Scale float64 }

var gamma = Family{
	Name: "gamma", Parameters: []string{"shape", "scale"},
	New:     func(v []float64) Curve { return Gamma{v[0], v[1]} },
	Formula: "1-GAMMADIST({t},{shape},{scale},TRUE)",
	Search: &Search{
		Through: func(g Guess, point []float64) Curve {
			shape := math.Exp(point[1])
			return Gamma{Shape: shape, Scale: g.Typical / gammaAgeAt(shape, point[0])}
		},
		Bounds: []Bound{levels, steepness},
		Starts: func(g Guess) [][]float64 {
			level := g.level(g.Typical)
			return [][]float64{{level, (1 - math.Expm1(-math.Exp(level))) * math.Log(g.Shape)}}
		},
	},
}

// Family implements Curve.
func (Gamma) Family() *Family { return &gamma }

// Values implements Curve.
func (g Gamma) Values() []float64 { return []float64{g.Shape, g.Scale} }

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

// LogDensity implements Density.
func (g Gamma) LogDensity(t float64) float64 {
	x := t / g.Scale
	logGamma, _ := math.Lgamma(g.Shape)
	return g.Shape*math.Log(x) - x - logGamma - math.Log(t)
}

func (g Gamma) rises() bool { return g.Shape >= 1 }
