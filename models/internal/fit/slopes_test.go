package fit

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/life"
)

// byDifferences hides that a Sample can follow a life's own slopes.
type byDifferences struct{ Data }

func TestALifesOwnSlopesMatchDifferences(t *testing.T) {
	random, truth, tried := rand.New(rand.NewPCG(5, 6)), life.Weibull{Shape: 2.5, Scale: 20}, 0
	for _, sample := range []*Sample{yearlyFleet(truth, 60, 1), NewSample(datedFleet(truth, 150)).binned(truth.Shape, fine)} {
		guess := mustFit(t, sample, 0).guess()
		for _, family := range life.Families() {
			if len(family.Parameters) < 3 {
				continue
			}
			own, plain := newObjective(sample, family.Search, guess), newObjective(byDifferences{sample}, family.Search, guess)
			for _, start := range family.Search.Starts(guess) {
				var point vector
				for i, x := range start {
					point[i] = x + random.NormFloat64()/2
				}
				got, _ := own.evaluate(own.within(point), math.Inf(-1))
				want, _ := plain.evaluate(got.point, math.Inf(-1))
				expectSameSummit(t, family.Name, got, want)
				tried++
			}
		}
	}
	if tried == 0 {
		t.Error("no family was tried")
	}
}

func expectSameSummit(t *testing.T, family string, got, want location) {
	t.Helper()
	size := func(i int) float64 { return 1 + math.Sqrt(want.information[i][i]) }
	for i := range want.gradient {
		if !(math.Abs(got.gradient[i]-want.gradient[i]) < 1e-3*(size(i)+math.Abs(want.gradient[i]))) {
			t.Errorf("%s: slope %d is %v, want %v", family, i, got.gradient[i], want.gradient[i])
		}
		for j := range want.gradient {
			if !(math.Abs(got.information[i][j]-want.information[i][j]) < 1e-3*size(i)*size(j)) {
				t.Errorf("%s: information %d,%d is %v, want %v", family, i, j, got.information[i][j], want.information[i][j])
			}
		}
	}
}
