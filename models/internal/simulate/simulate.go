// Package simulate checks the solvers by playing each rule event by event.
//
// It shares no formula with them, and no code but exp and log. A cycle runs from one
// new unit to the next, and the cost of a policy is the ratio of two totals over many
// cycles: money to time, or present money to the present value used up.
package simulate

import (
	"math"
	"math/rand/v2"
)

// Run says how to simulate. The same Run gives the same Estimate.
type Run struct {
	// Cycles is the number of units to play; at least 2.
	Cycles int
	// Strata, if set, plays them in rounds of so many, which take one life from each equally
	// likely part of its distribution. It must divide Cycles, and leave some dozens of rounds.
	Strata int
	Seed   uint64
	// Force discounts a cost at time t by exp(-Force t). Zero asks for the
	// long-run cost per period, and more for the present cost of all cycles.
	Force float64
}

// Estimate is a simulated cost.
type Estimate struct{ Cost, StandardError float64 }

// Policy is a rule with its costs.
type Policy interface {
	// Play returns one cycle's cost, paid at its end, and its length.
	Play(u Unit) (cost, length float64)
}

// Unit is the new unit that starts a cycle, with the cycle's source of chance.
type Unit struct {
	Life Life
	*dice
}

// Draw returns the age at which the unit fails, if it is not replaced when due.
func (u Unit) Draw(due float64) float64 {
	if due != u.due {
		u.loading, u.due = u.Life.loadFor(due, u.force), due
	}
	return u.Life.draw(u.dice)
}

// Cost estimates the cost of following p for ever, starting with a new unit.
func Cost(l Life, p Policy, run Run) Estimate {
	strata := max(run.Strata, 1)
	d := &dice{
		Rand: rand.New(rand.NewPCG(run.Seed, 0)), force: max(run.Force, 0), due: math.NaN(), strata: float64(strata),
	}
	rounds := make([]round, run.Cycles/strata)
	for i := range run.Cycles {
		d.weight, d.stratum = 1, float64(i%strata)
		cost, span := p.Play(Unit{l, d})
		if run.Force > 0 {
			discount := math.Exp(-run.Force * span)
			cost, span = cost*discount, 1-discount
		}
		r := &rounds[i/strata]
		r.cost, r.span = r.cost+cost*d.weight, r.span+span*d.weight
	}
	return ratio(rounds, run.Cycles)
}

// round is the totals of some cycles. Rounds are independent of one another.
type round struct{ cost, span float64 }

// ratio returns total cost over total span, with the delta method's error.
func ratio(rounds []round, cycles int) Estimate {
	var cost, span, size float64
	for _, c := range rounds {
		cost += c.cost
		span += c.span
		size += math.Abs(c.cost)
	}
	if size == 0 {
		return Estimate{}
	}
	estimate := cost / span
	// Residuals are shares of size, since tiny present costs square to nothing.
	var squares float64
	for _, c := range rounds {
		residual := (c.cost - estimate*c.span) / size
		squares += residual * residual
	}
	// However alike the cycles were, the next might not be: one cycle's worth
	// is the least doubt that a run can claim.
	share := max(math.Sqrt(squares), 1/float64(cycles))
	return Estimate{Cost: estimate, StandardError: share * size / span}
}
