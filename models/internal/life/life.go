// Package life defines the lifetime distributions.
//
// Each is a continuous distribution on ages t >= 0. Rounded up to whole
// periods it is the discrete life, with P(life > n) = exp(-CumHazard(n)), so
// one value serves both the discrete and the continuous models.
package life

import "math"

// Life is a lifetime distribution.
type Life interface {
	// CumHazard returns -log P(life > t). It is 0 for t <= 0 and smooth beyond.
	CumHazard(t float64) float64
}

// Survival returns P(life > t).
func Survival(l Life, t float64) float64 { return math.Exp(-l.CumHazard(t)) }

// FailureChance returns the chance that a unit working at age from has failed
// by age to.
func FailureChance(l Life, from, to float64) float64 {
	end := l.CumHazard(to)
	if math.IsInf(end, 1) {
		return 1
	}
	return -math.Expm1(l.CumHazard(from) - end)
}

// Weibull has P(life > t) = exp(-(t/Scale)^Shape). Both must be positive.
type Weibull struct{ Shape, Scale float64 }

// WeibullFromQ returns the Weibull with P(life > n) = q^(n^shape), 0 < q < 1.
func WeibullFromQ(shape, q float64) Weibull {
	return Weibull{Shape: shape, Scale: math.Pow(-math.Log(q), -1/shape)}
}

// CumHazard implements Life.
func (w Weibull) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return math.Exp(w.Shape * math.Log(t/w.Scale))
}

// Q returns the chance of surviving the first period. It rounds to 1 for long
// lives, so it is for display only.
func (w Weibull) Q() float64 { return Survival(w, 1) }

// NegativeBinomial is the life of Chiang and Chien's example, with
// P(life = n) = n P² (1-P)^(n-1) and 0 < P < 1.
type NegativeBinomial struct{ P float64 }

// CumHazard implements Life.
func (b NegativeBinomial) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return -t*math.Log1p(-b.P) - math.Log1p(t*b.P)
}
