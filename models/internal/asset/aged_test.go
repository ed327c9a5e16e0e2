package asset_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/asset"
	"wearout/models/internal/asset/assettest"
)

func TestAYearOfAnAgedUnitByHand(t *testing.T) {
	f := assettest.ByHand(10, assettest.Cohort{Age: 3, Count: 1}).Fleet(1)
	state := f.Cohorts[0].State
	served := f.Advised.Serve(state, asset.Open)
	if math.Abs(served.Failures-0.4) > 1e-12 || math.Abs(served.Spend-20) > 1e-9 {
		t.Errorf("its fourth year brings %+v", served.Work)
	}
	replaced := f.Advised.Do(state, f.Advised.Rule(state).Action)
	if want := (asset.Work{Planned: 1, Spend: 10, Capital: 10}); replaced.Work != want {
		t.Errorf("the rule does %+v", replaced.Work)
	}
	if first := f.Advised.Serve(replaced.Next[0].To, asset.Open); math.Abs(first.Failures-0.1) > 1e-12 {
		t.Errorf("its successor's first year brings %+v", first.Work)
	}
}

func TestNoUnitIsLostOrMadeInAnyState(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 20 {
		a := assettest.Random(random).Fleet(2).Advised
		for state := range asset.State(a.States()) {
			outcomes := []asset.Outcome{a.Serve(state, asset.Unaided), a.Serve(state, asset.Open), a.Serve(state, asset.Final)}
			for _, action := range a.Actions(state) {
				outcomes = append(outcomes, a.Do(state, action))
			}
			for _, outcome := range outcomes {
				sum := 0.0
				for _, next := range outcome.Next {
					if sum += next.Chance; next.Chance < -1e-12 || int(next.To) >= a.States() {
						t.Fatalf("state %d leads to %+v", state, next)
					}
				}
				if math.Abs(sum-1) > 1e-12 {
					t.Fatalf("the chances from state %d sum to %v", state, sum)
				}
			}
		}
	}
}
