package life

import "math"

// Geometric fails with the same chance P in every period, 0 < P < 1.
type Geometric struct{ P float64 }

var geometric = Family{
	Name: "geometric", Parameters: []string{"p"},
	New:     func(v []float64) Curve { return Geometric{v[0]} },
	Formula: "IFERROR((1-{p})^{t},0)",
}

// Family implements Curve.
func (Geometric) Family() *Family { return &geometric }

// Values implements Curve.
func (g Geometric) Values() []float64 { return []float64{g.P} }

// CumHazard implements Life.
func (g Geometric) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return -t * math.Log1p(-g.P)
}

// LogDensity implements Density.
func (g Geometric) LogDensity(t float64) float64 {
	rate := -math.Log1p(-g.P)
	return math.Log(rate) - rate*t
}

func (Geometric) steadyFrom() float64 { return 0 }
