package life

import "math"

const logRootTwoPi = 0.91893853320467274178

// Density is a life that can be set against failures at exact ages.
type Density interface {
	Life
	// LogDensity returns the logarithm of the density at an age t > 0.
	LogDensity(t float64) float64
}

// LogDensity implements Density.
func (w Weibull) LogDensity(t float64) float64 {
	logCumHazard := w.Shape * math.Log(t/w.Scale)
	return math.Log(w.Shape/t) + logCumHazard - math.Exp(logCumHazard)
}

// LogDensity implements Density.
func (b NegativeBinomial) LogDensity(t float64) float64 {
	return math.Log(-math.Log1p(-b.P)-b.P/(1+t*b.P)) - b.CumHazard(t)
}

// LogDensity implements Density.
func (g Geometric) LogDensity(t float64) float64 {
	rate := -math.Log1p(-g.P)
	return math.Log(rate) - rate*t
}

// LogDensity implements Density.
func (l Lognormal) LogDensity(t float64) float64 {
	z := (math.Log(t) - l.Mu) / l.Sigma
	return -z*z/2 - math.Log(t*l.Sigma) - logRootTwoPi
}

// LogDensity implements Density.
func (g Gamma) LogDensity(t float64) float64 {
	x := t / g.Scale
	logGamma, _ := math.Lgamma(g.Shape)
	return g.Shape*math.Log(x) - x - logGamma - math.Log(t)
}
