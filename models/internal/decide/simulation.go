package decide

import (
	"hash/crc32"
	"math"

	"wearout/models/internal/life"
	"wearout/models/internal/simulate"
)

const (
	simulatedCycles = 10_000
	// A fifth as many will do if they are sharp: within this share, at one standard error.
	sharp = 0.005
	// rounds is how many stratified rounds the standard error is taken over.
	rounds = 40
	// agreement is in standard errors; chance alone exceeds it once in some thousands.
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
	if d.settings.IsRepaired() {
		return d.simulateRepairs(chosen, seed)
	}
	if short := d.simulate(chosen, simulatedCycles/5, seed); short.Agrees &&
		short.StandardError <= sharp*math.Abs(short.Cost) {
		return short
	}
	if full := d.simulate(chosen, simulatedCycles, seed); full.Agrees {
		return full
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
	run := simulate.Run{Cycles: cycles, Strata: cycles / rounds, Seed: seed, Force: d.settings.discountForce()}
	if removal := d.settings.Removal; removal != nil {
		rule.Removal = simulate.NewTabulated(removal.CumHazard)
	}
	return judge(simulate.Cost(drawn(d.life), rule, run), run, chosen)
}

// simulateRepairs plays fewer cycles where each has many failures, and none where they
// are countless.
func (d decider) simulateRepairs(chosen contender, seed uint64) *Simulation {
	const mostFailures, fewestCycles, mostDiscount = 200_000, 50, 500
	costs, force := d.model.Costs(), d.settings.discountForce()
	age := min(chosen.Age, d.settings.Repairs.Longest)
	d.life = d.settings.levelled(d.life)
	run := simulate.Run{Cycles: int(min(simulatedCycles, mostFailures/d.life.CumHazard(age))), Seed: seed, Force: force}
	if run.Cycles < fewestCycles || force*age > mostDiscount ||
		float64(run.Cycles)*d.life.CumHazard(age) < fewestCycles {
		return nil
	}
	rule := simulate.Repair{
		Age: age, FailureCost: costs.Failure, PlannedCost: costs.Planned, Life: simulate.NewTabulated(d.life.CumHazard),
	}
	return judge(simulate.Cost(rule.Life, rule, run), run, chosen)
}

func judge(estimate simulate.Estimate, run simulate.Run, chosen contender) *Simulation {
	return &Simulation{
		Cycles: run.Cycles, Cost: estimate.Cost, StandardError: estimate.StandardError,
		Agrees: math.Abs(estimate.Cost-chosen.Cost) <= agreement*estimate.StandardError,
	}
}

// drawn returns the simulator's own way to draw a life, where it has one.
func drawn(l life.Life) simulate.Life {
	switch l := l.(type) {
	case life.Weibull:
		return simulate.Weibull(l)
	case life.NegativeBinomial:
		return simulate.NegativeBinomial(l)
	}
	return simulate.NewTabulated(l.CumHazard)
}
