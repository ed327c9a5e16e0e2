package group

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"
)

func TestMeanKeepsASharedCostExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var (
			units          []Unit
			members        []int32
			harms, weights []float64
		)
		for i := range int32(100) {
			u := Unit{Count: float64(1 + random.IntN(3)), Traits: Traits{Place: random.ExpFloat64(), Cash: 10_000, Planned: 1234.56, Consequence: 500 * random.Float64()}}
			units, members, harms, weights = append(units, u), append(members, i), append(harms, u.Consequence), append(weights, u.Count*u.Place)
		}
		mean, _ := Mean(units, members)
		if want := stat.Mean(harms, weights); mean.Cash != 10_000 || mean.Planned != 1234.56 || !scalar.EqualWithinRel(mean.Consequence, want, 1e-12) {
			t.Fatalf("got %+v, want the costs as given and a consequence of %v", mean, want)
		}
	}
}
