package life

import "math"

// Gompertz has the failure rate Rate × exp(Growth × t). Both must be positive.
type Gompertz struct{ Rate, Growth float64 }

var gompertz = Family{
	Name: "gompertz", Parameters: []string{"rate", "growth"},
	New:     func(v []float64) Curve { return Gompertz{v[0], v[1]} },
	Formula: "IFERROR(EXP(-{rate}/{growth}*(EXP({growth}*{t})-1)),0)",
	Search: &Search{
		Through: func(g Guess, point []float64) Curve {
			growth := math.Exp(point[1]) / g.Typical
			return Gompertz{math.Exp(point[0]) * growth / math.Expm1(growth*g.Typical), growth}
		},
		Bounds: []Bound{levels, {Low: -5, High: 6}},
		Starts: func(g Guess) [][]float64 {
			return [][]float64{{g.level(g.Typical), math.Log(max(0.2, g.Shape-1) * math.Sqrt(g.Typical/g.Late))}}
		},
	},
}

// Family implements Curve.
func (Gompertz) Family() *Family { return &gompertz }

// Values implements Curve.
func (g Gompertz) Values() []float64 { return []float64{g.Rate, g.Growth} }

// CumHazard implements Life.
func (g Gompertz) CumHazard(t float64) float64 {
	return g.Rate / g.Growth * math.Expm1(g.Growth*max(t, 0))
}

// LogDensity implements Density.
func (g Gompertz) LogDensity(t float64) float64 {
	return math.Log(g.Rate) + g.Growth*t - g.CumHazard(t)
}

func (Gompertz) rises() bool { return true }
