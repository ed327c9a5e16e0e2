package simulate_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
	"wearout/models/internal/simulate"
)

// Each kind of rule is solved and played under every priority and a mix, on both
// bases, with and without warranty and salvage, on short and long lives.
func TestDiscreteSolverAgrees(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var squares, n float64
	for _, priority := range [][]discrete.Share{
		{{Order: "PFO", Weight: 1}}, {{Order: "FPO", Weight: 1}}, {{Order: "POF", Weight: 1}},
		{{Order: "OPF", Weight: 1}}, {{Order: "FOP", Weight: 1}}, {{Order: "OFP", Weight: 1}},
		{{Order: "PFO", Weight: 0.5}, {Order: "OFP", Weight: 0.3}, {Order: "FOP", Weight: 0.2}},
	} {
		for variant := range 8 {
			solved, drawn, scale := randomLife(random)
			costs := discrete.Costs{Failure: 3 + 10*random.Float64(), Planned: 1, Opportunistic: 0.4 + random.Float64(),
				Chance: min(0.5, 4*random.Float64()/scale), Priority: priority}
			if variant&1 != 0 {
				costs.Warranty, costs.Price, costs.Salvage = math.Ceil(scale/2), 0.9, 0.1/scale
			}
			force := float64(variant&2) * 0.3 / scale
			m := discrete.New(solved, costs, math.Exp(-force))
			for _, want := range []discrete.Optimum{m.BestAge(discrete.Never), m.BestFrom(), m.BestWindow(), m.BestAge(math.Floor(scale / 5)),
				{Rule: discrete.RunToFailure, Cost: m.Cost(discrete.RunToFailure)}} {
				got := simulate.Cost(drawn, toPlay(want.Rule, costs), simulate.Run{Cycles: 20_000, Seed: random.Uint64(), Force: force})
				miss := (got.Cost - want.Cost) / got.StandardError
				if !(math.Abs(miss) < 4 && got.StandardError < 0.03*want.Cost) {
					t.Errorf("%+v, %+v, force %v: simulated %+v, solved %+v", solved, costs, force, got, want)
				}
				squares, n = squares+miss*miss, n+1
			}
		}
	}
	if spread := math.Sqrt(squares / n); spread < 0.8 || spread > 1.2 {
		t.Errorf("differences spread over %.2f standard errors", spread)
	}
}

// Here a twentieth of the cost comes from one cycle in 50,000: no opportunity
// for a long time, and then an early failure.
func TestRareDearFailuresAreSeen(t *testing.T) {
	weibull := life.Weibull{Shape: 18, Scale: 376}
	costs := discrete.Costs{Failure: 1400, Planned: 1, Opportunistic: 0.11, Chance: 0.05, Priority: []discrete.Share{{Order: "FOP", Weight: 1}}}
	want := discrete.New(weibull, costs, 1).BestWindow()
	for seed := range uint64(40) {
		got := simulate.Cost(simulate.Weibull(weibull), toPlay(want.Rule, costs), simulate.Run{Cycles: 20_000, Seed: seed})
		if !(math.Abs(got.Cost-want.Cost) < 4*got.StandardError) {
			t.Errorf("seed %d: simulated %+v, solved %+v", seed, got, want)
		}
	}
}

func randomLife(random *rand.Rand) (solved life.Life, drawn simulate.Life, scale float64) {
	scale = []float64{4, 8, 15, 1e6}[random.IntN(4)]
	if random.IntN(4) == 0 {
		return life.NegativeBinomial{P: 2 / scale}, simulate.NegativeBinomial{P: 2 / scale}, scale
	}
	weibull := life.Weibull{Shape: 0.7 + 5*random.Float64(), Scale: scale}
	return weibull, simulate.Weibull(weibull), scale
}

func toPlay(rule discrete.Rule, c discrete.Costs) simulate.Discrete {
	policy := simulate.Discrete{
		From: rule.From, Age: rule.Age, FailureCost: c.Failure, PlannedCost: c.Planned,
		OpportunisticCost: c.Opportunistic, OpportunityChance: c.Chance, Warranty: c.Warranty, Price: c.Price, Salvage: c.Salvage,
	}
	for _, part := range c.Priority {
		policy.Priority = append(policy.Priority, simulate.Share{Order: part.Order, Share: part.Weight})
	}
	return policy
}
