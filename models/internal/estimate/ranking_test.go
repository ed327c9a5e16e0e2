package estimate

import (
	"math"
	"math/rand/v2"
	"testing"
)

// shareCaught gives each unit the part of its rank that fits in the worst share of the fleet.
func shareCaught(units []heldBackUnit, worst float64, rank func(heldBackUnit) float64) float64 {
	var caught, all float64
	for _, u := range units {
		var size, above, level float64
		for _, other := range units {
			size += other.size
			if rank(other) > rank(u) {
				above += other.size
			} else if rank(other) == rank(u) {
				level += other.size
			}
		}
		caught += u.failures * min(max((worst*size-above)/level, 0), 1)
		all += u.failures
	}
	return caught / all
}

func TestCapturesShareOutTies(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, ranks := range []int{1, 3, 30, 3000} {
		units := make([]heldBackUnit, 300)
		for i := range units {
			units[i] = heldBackUnit{
				size: random.ExpFloat64(), failures: float64(random.IntN(3)),
				risk: float64(random.IntN(ranks)), age: float64(random.IntN(ranks)),
			}
		}
		all := captures(units)
		if len(all) != 3 {
			t.Fatalf("%d ranks: got %v", ranks, all)
		}
		for _, got := range all {
			byRisk := shareCaught(units, got.Worst, func(u heldBackUnit) float64 { return u.risk })
			byAge := shareCaught(units, got.Worst, func(u heldBackUnit) float64 { return u.age })
			if math.Abs(got.ByRisk-byRisk) > 1e-12 || math.Abs(got.ByAge-byAge) > 1e-12 {
				t.Errorf("%d ranks: got %+v, want %v and %v", ranks, got, byRisk, byAge)
			}
		}
	}
}
