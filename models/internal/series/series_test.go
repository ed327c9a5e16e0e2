package series

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/life"
)

func TestBlockIsExactForDegreeNine(t *testing.T) {
	for _, count := range []float64{1, 8, 9, 10, 57, 1000} {
		var got, want float64
		Block(3, count, func(age, weight float64) { got += weight * math.Pow(age, 9) })
		for k := 3.0; k < 3+count; k++ {
			want += math.Pow(k, 9)
		}
		if !scalar.EqualWithinRel(got, want, 1e-13) {
			t.Errorf("%v terms: got %v, want %v", count, got, want)
		}
	}
}

func TestOverMatchesTermByTerm(t *testing.T) {
	lives := []life.Weibull{{Shape: 0.5, Scale: 100}, {Shape: 1, Scale: 3000}, {Shape: 3, Scale: 15}, {Shape: 12, Scale: 1e5}, {Shape: 40, Scale: 500}}
	for _, l := range lives {
		for _, decay := range []float64{0, math.Copysign(0, -1), 1e-4, 0.1} {
			term := func(age float64) float64 { return math.Exp(-decay*age - math.Pow(age/l.Scale, l.Shape)) }
			var got, want float64
			visits := 0
			Over(l, 0, math.Inf(1), decay, func(age, weight float64) { got += weight * term(age); visits++ })
			for age := 300000.0; age >= 0; age-- {
				want += term(age)
			}
			if !scalar.EqualWithinRel(got, want, 1e-11) || visits > 3000 {
				t.Errorf("%v, decay %v: got %v in %d terms, want %v", l, decay, got, visits, want)
			}
		}
	}
}

func TestOverReachesTheMeanOfAVeryHeavyTail(t *testing.T) {
	l := life.Weibull{Shape: 0.1, Scale: 1e6}
	var got float64
	Over(l, 0, math.Inf(1), 0, func(age, weight float64) { got += weight * life.Survival(l, age) })
	if want := l.Scale * math.Gamma(1+1/l.Shape); !scalar.EqualWithinRel(got, want, 1e-10) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnInfiniteDecayLeavesTheFirstTerm(t *testing.T) {
	weights := 0.0
	end := Over(life.Weibull{Shape: 2, Scale: 1e6}, 5000, math.Inf(1), math.Inf(1), func(_, weight float64) { weights += weight })
	if weights != 1 || end != 5001 {
		t.Errorf("summed %v terms, to age %v", weights, end)
	}
}

func TestAgesRiseToTheEndOfLife(t *testing.T) {
	for _, l := range []life.Weibull{{Shape: 0.3, Scale: 1e6}, {Shape: 2.5, Scale: 0.5}, {Shape: 50, Scale: 1e7}} {
		ages := Ages(l)
		if ages[0] != 0 || !slices.IsSorted(ages) || len(ages) > 500 || life.Survival(l, ages[len(ages)-1]) > 1e-17 {
			t.Errorf("%v: %d ages ending at %v", l, len(ages), ages[len(ages)-1])
		}
	}
}
