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

// gammaAgeAt returns the age at which the gamma of scale 1 reaches a log cumulative hazard.
// That is close to linear in log age, so Newton's method needs three steps or so from the
// greater of Wilson and Hilferty's approximation and the first term of the series at 0.
func gammaAgeAt(shape, level float64) float64 {
	g, target := Gamma{shape, 1}, math.Exp(level)
	logGamma, _ := math.Lgamma(shape)
	logAge := (math.Log(-math.Expm1(-target)*shape) + logGamma) / shape
	if root := 1 - 1/(9*shape) + normalScore(target)/(3*math.Sqrt(shape)); root > 0 {
		logAge = max(logAge, math.Log(shape*root*root*root))
	}
	for range 50 {
		age := math.Exp(logAge)
		cumHazard := g.CumHazard(age)
		miss := level - math.Log(cumHazard)
		logAge += miss * cumHazard / math.Exp(g.LogDensity(age)+cumHazard+logAge)
		if !(math.Abs(miss) > 1e-7) {
			break
		}
	}
	return math.Exp(logAge)
}
