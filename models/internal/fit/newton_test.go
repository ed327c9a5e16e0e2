package fit

import (
	"testing"

	"wearout/models/internal/life"
)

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
