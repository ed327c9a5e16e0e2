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
			own, plain := newSurface(sample, family.Search, guess), newSurface(byDifferences{sample}, family.Search, guess)
			for _, start := range family.Search.Starts(guess) {
				var point vector
				for i, x := range start {
					point[i] = x + random.NormFloat64()/2
				}
				got, _ := own.survey(own.within(point), math.Inf(-1))
				want, _ := plain.survey(got.point, math.Inf(-1))
				for i := range start {
					size := func(i int) float64 { return 1 + math.Sqrt(want.information[i][i]) }
					if tried++; !(math.Abs(got.slope[i]-want.slope[i]) < 1e-3*(size(i)+math.Abs(want.slope[i]))) {
						t.Errorf("%s: slope %d is %v, want %v", family.Name, i, got.slope[i], want.slope[i])
					}
					for j := range start {
						if !(math.Abs(got.information[i][j]-want.information[i][j]) < 1e-3*size(i)*size(j)) {
							t.Errorf("%s: information %d,%d is %v, want %v", family.Name, i, j, got.information[i][j], want.information[i][j])
						}
					}
				}
			}
		}
	}
	if tried == 0 {
		t.Error("no family was tried")
	}
}

// Another processor rounds differently, and must come to the same fits to verify a memo.
func TestRivalsDoNotDependOnRounding(t *testing.T) {
	twoPart := 0
	for seed := range uint64(60) {
		sample := yearlyFleet(life.Weibull{Shape: 1 + float64(seed%4), Scale: 25}, []int{2, 8, 40, 200}[seed/4%4], seed)
		first, err := Weibull(sample, 0)
		if err != nil {
			continue
		}
		second := mustFit(t, sample, 0)
		second.Shape, second.Scale = first.Shape*(1+1e-10), first.Scale*(1-1e-10)
		want, got := first.Rivals(), second.Rivals()
		if len(got) != len(want) {
			t.Fatalf("seed %d: %d lives were fitted, and then %d", seed, len(want), len(got))
		}
		for i, rival := range want {
			for j, value := range rival.Life.Values() {
				near(t, rival.Life.Family().Name, got[i].Life.Values()[j], value, 1e-6)
			}
			if rival.Parameters > 2 {
				twoPart++
			}
		}
	}
	if twoPart < 10 {
		t.Errorf("only %d lives of two parts were fitted", twoPart)
	}
}
