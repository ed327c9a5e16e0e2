package models

import (
	"math"

	"wearout/models/internal/life"
	"wearout/models/internal/simulate"
)

const (
	simulatedCycles = 10_000
	simulationSeed  = 1
	// agreement is in standard errors; chance alone exceeds it once in 16,000.
	agreement = 4
)

// simulation plays the chosen rule out, as a check on the solver.
func (d decider) simulation(chosen contender, dist life.Life) *Simulation {
	costs := d.model.Costs()
	rule := simulate.Discrete{
		From: chosen.From, Age: chosen.Age,
		FailureCost: costs.Failure, PlannedCost: costs.Planned, OpportunisticCost: costs.Opportunistic,
		OpportunityChance: costs.Chance, Warranty: costs.Warranty, Price: costs.Price, Salvage: costs.Salvage,
	}
	for _, share := range costs.Orders() {
		rule.Priority = append(rule.Priority, simulate.Share{Order: share.Order, Share: share.Weight})
	}
	run := simulate.Run{Cycles: simulatedCycles, Seed: simulationSeed, Force: d.settings.discountForce(d.period)}
	var estimate simulate.Estimate
	switch dist := dist.(type) {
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
