package life

import "math"

// Weibull has P(life > t) = exp(-(t/Scale)^Shape). Both must be positive.
type Weibull struct{ Shape, Scale float64 }

var weibull = Family{
	Name: "weibull", Parameters: []string{"shape", "scale"},
	New:     func(v []float64) Curve { return Weibull{v[0], v[1]} },
	Formula: weibullFormula("shape", "scale"),
}

// Far from the scale the power is too large or too small for a spreadsheet.
func weibullFormula(shape, scale string) string {
	return "IFERROR(EXP(-(({t}/{" + scale + "})^{" + shape + "})),IF({t}<{" + scale + "},1,0))"
}

// WeibullFromQ returns the Weibull with P(life > n) = q^(n^shape), 0 < q < 1.
func WeibullFromQ(shape, q float64) Weibull {
	return Weibull{Shape: shape, Scale: math.Pow(-math.Log(q), -1/shape)}
}

// Family implements Curve.
func (Weibull) Family() *Family { return &weibull }

// Values implements Curve.
func (w Weibull) Values() []float64 { return []float64{w.Shape, w.Scale} }

// CumHazard implements Life.
func (w Weibull) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return math.Exp(w.Shape * math.Log(t/w.Scale))
}

// LogDensity implements Density.
func (w Weibull) LogDensity(t float64) float64 {
	logCumHazard := w.Shape * math.Log(t/w.Scale)
	return math.Log(w.Shape/t) + logCumHazard - math.Exp(logCumHazard)
}

// Q returns the chance of surviving the first period. It rounds to 1 for long
// lives, so it is for display only.
func (w Weibull) Q() float64 { return Survival(w, 1) }
