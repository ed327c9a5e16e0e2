package life

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

func TestWeibullFromQMatchesThePapersForm(t *testing.T) {
	w := WeibullFromQ(2.8547, 0.9995)
	for n := 0.0; n <= 30; n++ {
		want := math.Pow(0.9995, math.Pow(n, 2.8547))
		if got := Survival(w, n); !scalar.EqualWithinRel(got, want, 1e-11) {
			t.Errorf("survival at %v = %v, want %v", n, got, want)
		}
	}
}

func TestNegativeBinomialMatchesItsMassFunction(t *testing.T) {
	const p = 1.0 / 12
	for n := 1.0; n <= 100; n++ {
		want := n * p * p * math.Pow(1-p, n-1)
		got := Survival(NegativeBinomial{p}, n-1) * FailureChance(NegativeBinomial{p}, n-1, n)
		if !scalar.EqualWithinRel(got, want, 1e-11) {
			t.Errorf("mass at %v = %v, want %v", n, got, want)
		}
	}
}
