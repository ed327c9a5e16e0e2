package decide

import (
	"hash/crc32"
	"math"

	"wearout/models/internal/life"
	"wearout/models/internal/simulate"
)

const (
	simulatedCycles = 10_000
	// agreement is in standard errors; chance alone exceeds it once in 16,000.
	agreement = 4
)

// Simulation is the recommended rule played out event by event.
type Simulation struct {
	Cycles              int
	Cost, StandardError float64
	Agrees              bool
}

// simulation plays the chosen rule out, as a check on the solver. Each class has
// its own seed, or all would err to the same side and look biased.
func (d decider) simulation(chosen contender, class string) *Simulation {
	seed := uint64(crc32.ChecksumIEEE([]byte(class)))
	first := d.simulate(chosen, simulatedCycles, seed)
	if first == nil || first.Agrees {
		return first
	}
	// Among thousands of classes one may miss by chance. A true gap only grows plainer.
	return d.simulate(chosen, 10*simulatedCycles, ^seed)
}

func (d decider) simulate(chosen contender, cycles int, seed uint64) *Simulation {
	costs := d.model.Costs()
	rule := simulate.Discrete{
		From: chosen.From, Age: chosen.Age,
		FailureCost: costs.Failure, PlannedCost: costs.Planned, OpportunisticCost: costs.Opportunistic,
		OpportunityChance: costs.Chance, Warranty: costs.Warranty, Price: costs.Price, Salvage: costs.Salvage,
	}
	for _, share := range costs.Orders() {
		rule.Priority = append(rule.Priority, simulate.Share{Order: share.Order, Share: share.Weight})
	}
	run := simulate.Run{Cycles: cycles, Seed: seed, Force: d.settings.discountForce()}
	var estimate simulate.Estimate
	switch dist := d.life.(type) {
	case life.Weibull:
		estimate = simulate.Cost(simulate.Weibull(dist), rule, run)
	case life.NegativeBinomial:
		estimate = simulate.Cost(simulate.NegativeBinomial(dist), rule, run)
	default:
		return nil
	}
	return &Simulation{
		Cycles: run.Cycles, Cost: estimate.Cost, StandardError: estimate.StandardError,
		Agrees: math.Abs(estimate.Cost-chosen.Cost) <= agreement*estimate.StandardError,
	}
}
