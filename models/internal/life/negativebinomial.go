package life

import "math"

// NegativeBinomial is the life of Chiang and Chien's example, with
// P(life = n) = n P² (1-P)^(n-1) and 0 < P < 1.
type NegativeBinomial struct{ P float64 }

var negativeBinomial = Family{
	Name: "negative-binomial", Parameters: []string{"p"},
	New:     func(v []float64) Curve { return NegativeBinomial{v[0]} },
	Formula: "IFERROR((1-{p})^{t},0)*(1+{t}*{p})",
}

// Family implements Curve.
func (NegativeBinomial) Family() *Family { return &negativeBinomial }

// Values implements Curve.
func (b NegativeBinomial) Values() []float64 { return []float64{b.P} }

// CumHazard implements Life.
func (b NegativeBinomial) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return -t*math.Log1p(-b.P) - math.Log1p(t*b.P)
}

// LogDensity implements Density.
func (b NegativeBinomial) LogDensity(t float64) float64 {
	return math.Log(-math.Log1p(-b.P)-b.P/(1+t*b.P)) - b.CumHazard(t)
}
