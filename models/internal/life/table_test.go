package life

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

func TestTablesAgreeWithOneAgeAtATime(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	part := func() Weibull { return Weibull{0.4 + 8*random.Float64(), 3 + 60*random.Float64()} }
	at := []float64{0.01}
	for len(at) < 75 {
		at = append(at, at[len(at)-1]+3*random.Float64())
	}
	for range 200 {
		mixed := Mixture{random.Float64(), part(), part()}
		for _, curve := range []Curve{
			part(), mixed, Guard(mixed, 30), WeibullPlusRandom{part(), random.Float64() / 50}, Causes([]Weibull{part(), part(), part()}),
			Gamma{math.Exp(6*random.Float64() - 1), math.Exp(4*random.Float64() - 1)}, Guard(Lognormal{3, 0.2 + random.Float64()}, 40),
			Lognormal{3, 0.2 + random.Float64()}, LogLogistic{0.5 + 8*random.Float64(), 30},
		} {
			cumHazards, logRates := make([]float64, len(at)), make([]float64, len(at))
			Tabulate(curve, NewAges(at), cumHazards, logRates)
			logDensities := make([]float64, len(at))
			hasDensities := TabulateDensity(curve, NewAges(at), logDensities)
			for i, age := range at {
				if hasDensities && math.Abs(logDensities[i]-curve.LogDensity(age)) > 1e-8 {
					t.Fatalf("%+v at %v: a log density of %v, want %v", curve, age, logDensities[i], curve.LogDensity(age))
				}
				want := curve.CumHazard(age)
				if want < 500 && want > 1e-200 && (!scalar.EqualWithinRel(cumHazards[i], want, 1e-9) || math.Abs(logRates[i]-curve.LogDensity(age)-want) > 1e-8) {
					t.Fatalf("%+v at %v: got %v and %v, want %v and %v", curve, age, cumHazards[i], logRates[i], want, curve.LogDensity(age)+want)
				}
			}
		}
	}
}

func TestAShortenedLifeKeepsItsMean(t *testing.T) {
	for _, l := range []Life{Weibull{3, 40}, Weibull{1, 30}, Scale(Gamma{6, 5}, 2), Guard(LogLogistic{4, 25}, 50)} {
		short := &Short{}
		ok := short.Set(l, true)
		var got, want float64
		for age := range 5000 {
			got, want = got+Survival(short, float64(age)), want+Survival(l, float64(age))
		}
		if !ok || math.Abs(got/want-1) > 1.0/2900 {
			t.Errorf("%+v: a mean of %v, want %v", l, got, want)
		}
	}
	if new(Short).Set(Weibull{2, 1000}, true) {
		t.Error("a long life was cut short")
	}
}
