package life

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

func TestGammaAgeAtReachesItsLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	within := func(b Bound) float64 { return b.Low + random.Float64()*(b.High-b.Low) }
	for range 5000 {
		shape, level := math.Exp(within(steepness)), within(levels)
		age := gammaAgeAt(shape, level)
		if got := (Gamma{shape, 1}).CumHazard(age); !scalar.EqualWithinRel(got, math.Exp(level), 1e-9) {
			t.Fatalf("shape %v: the cumulative hazard at %v is %v, want %v", shape, age, got, math.Exp(level))
		}
	}
}
