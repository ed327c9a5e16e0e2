package simulatetest

import (
	"math"
	"testing"

	"wearout/models/internal/simulate"
)

// Each expected cost follows from the rule in a line of arithmetic.
func TestRulesWorkedByHand(t *testing.T) {
	tenth := simulate.Weibull{Shape: 1e6, Scale: 9.5} // fails in period 10
	memoryless, lasting := simulate.Weibull{Shape: 1, Scale: 10}, simulate.Weibull{Shape: 50, Scale: 1e3}
	never, jobs := math.Inf(1), Jobs{Mean: 2, Shape: 3}
	for name, c := range map[string]struct {
		life   simulate.Life
		policy simulate.Policy
		want   float64
	}{
		"spare held": {tenth, Spare{Age: 2, LeadTime: 3, RegularOrderCost: 7, RepairCost: 2, HoldingCost: 4, DisposalCost: 1}, 3},
		"spare rushed": {simulate.Weibull{Shape: 1, Scale: 1 / math.Ln2}, // fails in half of all periods
			Spare{Age: never, LeadTime: 4, RushOrderCost: 9, RepairCost: 1}, 2},
		"first trigger": {memoryless, Continuous{5, First(AtTrigger(4, 1), AtTrigger(2, 3))}, 0.5 + 0.25 + 1.5},
		"third job":     {lasting, Continuous{5, AtJob(jobs, 3, 12)}, 2},
		"overtime":      {lasting, Continuous{5, AtJobOver(Jobs{2, 1}, 4, 12)}, 2},
		"middle":        {tenth, Continuous{5, Nth(2, AtAge(8, 1), AtAge(2, 1), AtAge(4, 12))}, 3},
	} {
		got := simulate.Cost(c.life, c.policy, simulate.Run{Cycles: 50000, Seed: 1})
		if !(math.Abs(got.Cost-c.want) <= 4*got.StandardError && got.StandardError < 0.02*c.want) {
			t.Errorf("%s: got %+v, want %g", name, got, c.want)
		}
	}
}
