package fit

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestMostDevianceIsABound(t *testing.T) {
	random, bounded := rand.New(rand.NewPCG(7, 8)), 0
	for range 5000 {
		var part, whole []Tally
		for range 1 + random.IntN(12) {
			share, failures := math.Pow(random.Float64(), 3), random.IntN(15)
			own := Tally{Exposure: 100 * share}
			for range failures {
				if random.Float64() < share {
					own.Failures++
				}
			}
			part, whole = append(part, own), append(whole, Tally{float64(failures), 100})
		}
		most := MostDeviance(part, whole)
		if deviance := NewContrast(part, whole).Deviance; deviance > most+1e-9 {
			t.Fatalf("%v of %v has the deviance %v, above its bound of %v", part, whole, deviance, most)
		}
		if !math.IsInf(most, 1) {
			bounded++
		}
	}
	if bounded < 2500 {
		t.Errorf("only %d parts had a bound", bounded)
	}
}
