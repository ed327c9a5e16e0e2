package order

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestByAgreesWithAStableSort(t *testing.T) {
	type item struct {
		first, second float64
		tie, place    int
	}
	random := rand.New(rand.NewPCG(1, 2))
	odd := []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), math.NaN(), math.SmallestNonzeroFloat64}
	number := func(kinds int) float64 {
		if random.IntN(10) == 0 {
			return odd[random.IntN(len(odd))]
		}
		// Some differ only in their last bits.
		return float64(random.IntN(kinds)-kinds/2) / 7 * (1 + 1e-12*float64(random.IntN(2)*random.IntN(1000)))
	}
	for range 300 {
		items, kinds, ties := make([]item, random.IntN(2000)>>random.IntN(11)), 1<<random.IntN(20), 1+random.IntN(3)
		for i := range items {
			items[i] = item{number(kinds), number(100), random.IntN(ties), i}
		}
		want := slices.Clone(items)
		slices.SortStableFunc(want, func(a, b item) int {
			return cmp.Or(cmp.Compare(a.first, b.first), cmp.Compare(a.second, b.second), a.tie-b.tie)
		})
		tie := func(a, b int32) int { return items[a].tie - items[b].tie }
		if ties == 1 {
			tie = nil
		}
		Arrange(items, By(len(items), tie, func(i int32) float64 { return items[i].first }, func(i int32) float64 { return items[i].second }))
		if !slices.EqualFunc(items, want, func(a, b item) bool { return a.place == b.place }) {
			t.Fatalf("%d items of %d kinds are out of order", len(items), kinds)
		}
	}
}
