package chart

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAxisHasRoundTicks(t *testing.T) {
	s := Axis{Min: 130, Max: 870}.fit(100, 0, 20)
	if want := []float64{0, 200, 400, 600, 800, 1000}; !slices.Equal(s.Ticks, want) || s.at(250) != 75 {
		t.Errorf("ticks %v, and 250 at %v", s.Ticks, s.at(250))
	}
}

func TestAxisCoversAnyRangeWithFewTicks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ranges := [][2]float64{{0, 0}, {5, 5}, {-3, -3}, {1e15, 1e15 + 1}, {0, 5e-324}}
	for range 2000 {
		size := math.Pow(10, 40*random.Float64()-20)
		low := size * random.NormFloat64()
		ranges = append(ranges, [2]float64{low, low + size*math.Pow(10, -8*random.Float64())})
	}
	for _, r := range ranges {
		s := Axis{Min: r[0], Max: r[1]}.fit(0, 100, 17)
		if low, high := s.at(r[0]), s.at(r[1]); !(low > -1e-6 && high < 100+1e-6) || len(s.Ticks) < 2 || len(s.Ticks) > 8 {
			t.Fatalf("%v lies at %v to %v, with ticks %v", r, low, high, s.Ticks)
		}
	}
}
