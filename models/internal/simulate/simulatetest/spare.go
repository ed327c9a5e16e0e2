package simulatetest

import (
	"math"

	"wearout/models/internal/simulate"
)

// Spare orders a spare at Age (+Inf for never), or in a rush if the unit fails
// by then. Every failure is repaired to the state just before it, and the unit
// is replaced once it has failed and the spare has come. Its costs fall through
// the cycle, so it takes no discounting.
type Spare struct {
	// Age and LeadTime are whole periods.
	Age, LeadTime float64

	RushOrderCost, RegularOrderCost       float64
	RepairCost, HoldingCost, DisposalCost float64
}

// Play implements simulate.Policy.
func (p Spare) Play(u simulate.Unit) (cost, length float64) {
	failure := periods(u.Draw(p.Age+p.LeadTime), 0)
	cost, delivery := p.RegularOrderCost, p.Age+p.LeadTime
	if failure <= p.Age {
		cost, delivery = p.RushOrderCost, failure+p.LeadTime
	}
	end := max(failure, delivery)
	cost += p.HoldingCost*(end-delivery) + p.DisposalCost
	for ; failure <= end; failure = periods(drawAfter(u, failure), failure) {
		cost += p.RepairCost
	}
	return cost, end
}

// drawAfter returns the life of a unit that works at the given whole age.
func drawAfter(u simulate.Unit, age float64) float64 {
	switch l := u.Life.(type) {
	case simulate.Weibull:
		return l.Scale * math.Pow(math.Pow(age/l.Scale, l.Shape)+u.ExpFloat64(), 1/l.Shape)
	case simulate.NegativeBinomial:
		nextShock := func() float64 { return 1 + math.Floor(u.ExpFloat64()/-math.Log1p(-l.P)) }
		// A working unit has taken one shock or none, at these odds.
		one, none := (age+1)*l.P, 1-l.P
		if u.Float64()*(one+none) < one {
			return age + nextShock()
		}
		return age + nextShock() + nextShock()
	}
	panic("simulatetest: no way to repair a unit with this life")
}

// periods rounds a life up to whole periods, the first of them after age.
func periods(life, age float64) float64 { return max(math.Ceil(life), age+1) }
