package life

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

func TestDensityIsTheSlopeOfSurvival(t *testing.T) {
	const step = 1e-6
	for _, l := range []Density{
		Weibull{0.6, 20}, Weibull{4, 20}, NegativeBinomial{0.1}, Geometric{0.1},
		Lognormal{3, 0.5}, Lognormal{1, 0.05}, Gamma{0.5, 30}, Gamma{6, 3}, Gamma{6, 0.01},
	} {
		// The oldest ages lie beyond where some of these survivals underflow.
		for _, age := range []float64{3, 10, 40, 400} {
			hazard := (l.CumHazard(age*(1+step)) - l.CumHazard(age*(1-step))) / (2 * step * age)
			if got, want := l.LogDensity(age)+l.CumHazard(age), math.Log(hazard); !scalar.EqualWithinAbs(got, want, 1e-6) {
				t.Errorf("%#v: log hazard at %v = %v, want %v", l, age, got, want)
			}
		}
		if l.CumHazard(0) != 0 {
			t.Errorf("%#v has hazard before age 0", l)
		}
	}
}
