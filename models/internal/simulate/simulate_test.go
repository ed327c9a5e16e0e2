package simulate

import (
	"math"
	"testing"
)

var never = math.Inf(1)

// ageCost sums the discrete age policy, failure first, period by period.
func ageCost(w Weibull, p Discrete, force float64) float64 {
	var cost, span float64
	add := func(chance, price, n float64) {
		if force == 0 {
			cost, span = cost+chance*price, span+chance*n
			return
		}
		cost += chance * price * math.Exp(-force*n)
		span += chance * -math.Expm1(-force*n)
	}
	alive, last := 1.0, min(p.Age, 5000)
	for n := 1.0; n <= last; n++ {
		failed := alive * -math.Expm1(math.Pow((n-1)/w.Scale, w.Shape)-math.Pow(n/w.Scale, w.Shape))
		add(failed, p.FailureCost, n)
		alive -= failed
	}
	add(alive, p.PlannedCost, last)
	return cost / span
}

// Over many seeds, errors measured in standard errors must have a spread of 1.
func TestStandardErrorIsHonest(t *testing.T) {
	for name, c := range map[string]struct {
		life             Weibull
		age, cost, force float64
	}{
		"ordinary":                   {Weibull{3, 15}, 9, 5, 0},
		"one failure in a million":   {Weibull{3, 1000}, 10, 1e6, 0},
		"nearly all cycles too late": {Weibull{3, 1e6}, never, 5, 0.06},
		"present cost of 1e-174":     {Weibull{50, 1e6}, never, 5, 0.06},
	} {
		policy := Discrete{From: never, Age: c.age, FailureCost: c.cost, PlannedCost: 1}
		if c.age == never {
			policy.PlannedCost = 0
		}
		want := ageCost(c.life, policy, c.force)
		const seeds = 100
		for _, run := range []Run{{Cycles: 20000, Force: c.force}, {Cycles: 2000, Strata: 50, Force: c.force}} {
			var squares float64
			for run.Seed = range uint64(seeds) {
				got := Cost(c.life, policy, run)
				miss := (got.Cost - want) / got.StandardError
				squares += miss * miss
				if got.StandardError > 0.25*want {
					t.Fatalf("%s: %+v says little about %g", name, got, want)
				}
			}
			if spread := math.Sqrt(squares / seeds); !(spread > 0.75 && spread < 1.3) {
				t.Errorf("%s, %d strata: errors spread over %.2f standard errors", name, run.Strata, spread)
			}
		}
	}
}

// Each expected cost follows from the rule in a line of arithmetic.
func TestRulesWorkedByHand(t *testing.T) {
	tenth := Weibull{Shape: 1e6, Scale: 9.5} // fails in period 10
	tied := func(priority ...Share) Discrete {
		return Discrete{From: 9, Age: 10, OpportunityChance: 1, Priority: priority,
			FailureCost: 50, PlannedCost: 20, OpportunisticCost: 10}
	}
	for name, c := range map[string]struct {
		life   Life
		policy Policy
		want   float64
	}{
		"failure first":     {tenth, tied(), 5},
		"opportunity first": {tenth, tied(Share{"OFP", 1}), 1},
		"mix":               {tenth, tied(Share{"P", 0.6}, Share{"F", 0.4}), 3.2},
		"warranty":          {tenth, Discrete{From: never, Age: never, FailureCost: 50, Warranty: 18, Price: 20}, 4},
		"salvage":           {tenth, Discrete{From: never, Age: 4, PlannedCost: 20, Salvage: 2}, 2},
		"rare opportunity":  {Weibull{50, 1e9}, Discrete{Age: never, OpportunityChance: 1e-4, OpportunisticCost: 1}, 1e-4},
		"negative binomial": {NegativeBinomial{0.1}, Discrete{From: never, Age: never, FailureCost: 19}, 1},
	} {
		got := Cost(c.life, c.policy, Run{Cycles: 50000, Seed: 1})
		if !(math.Abs(got.Cost-c.want) <= 4*got.StandardError && got.StandardError < 0.02*c.want) {
			t.Errorf("%s: got %+v, want %g", name, got, c.want)
		}
	}
}

func TestSeedFixesTheEstimate(t *testing.T) {
	estimate := func(seed uint64) Estimate {
		return Cost(Weibull{3, 15}, Discrete{From: never, Age: 9, FailureCost: 5, PlannedCost: 1}, Run{Cycles: 100, Seed: seed})
	}
	if first, again, other := estimate(1), estimate(1), estimate(2); first != again || first == other {
		t.Errorf("seeds 1, 1 and 2 gave %v, %v and %v", first, again, other)
	}
}

func BenchmarkDiscrete(b *testing.B) {
	for name, from := range map[string]float64{"age": never, "window": 4} {
		policy := Discrete{From: from, Age: 12, FailureCost: 5, PlannedCost: 1, OpportunisticCost: 0.5, OpportunityChance: 0.2}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Cost(Weibull{3, 15}, policy, Run{Cycles: 20000, Force: 0.05})
			}
		})
	}
}
