package lists

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOrderRisesAndSettlesTies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	values := []float64{math.Inf(-1), -2, 0, 0.5, 7, math.Inf(1)}
	backwards := func(i, j int32) int { return int(j - i) }
	for count := range 60 {
		keys := make([]float64, count)
		for i := range keys {
			keys[i] = values[random.IntN(len(values))]
		}
		var kept, reversed []int32
		for _, value := range values {
			start := len(kept)
			for i := range int32(count) {
				if keys[i] == value {
					kept, reversed = append(kept, i), slices.Insert(reversed, start, i)
				}
			}
		}
		keyOf := func(i int32) float64 { return keys[i] }
		if got := Order(count, keyOf, nil); !slices.Equal(got, kept) {
			t.Errorf("%v: got %v, want %v", keys, got, kept)
		}
		if got := Order(count, keyOf, backwards); !slices.Equal(got, reversed) {
			t.Errorf("%v, ties backwards: got %v, want %v", keys, got, reversed)
		}
	}
}

func TestEvenlyTakesTheMiddlesOfEqualStretches(t *testing.T) {
	for count, want := range map[int][]int{0: {}, 3: {0, 1, 2}, 4: {0, 1, 2, 3}, 12: {1, 4, 7, 10}} {
		if got := Evenly(count, 4); !slices.Equal(got, want) {
			t.Errorf("of %d: got %v, want %v", count, got, want)
		}
	}
}
