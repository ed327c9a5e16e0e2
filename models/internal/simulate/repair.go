package simulate

import "math"

// Repair mends a unit at each failure, and renews it at the end of period Age. Failures
// are the points of a Poisson process with the mean count of Life, and are paid for at
// the end of their period.
type Repair struct {
	Age, FailureCost, PlannedCost float64
	Life                          *Tabulated
}

// Play implements Policy.
func (p Repair) Play(u Unit) (cost, length float64) {
	cost = p.PlannedCost
	for count := u.ExpFloat64(); count <= p.Life.at(p.Age); count += u.ExpFloat64() {
		// A cycle's cost is taken as paid at its end.
		cost += p.FailureCost * math.Exp(u.force*(p.Age-p.Life.periodOf(count)))
	}
	return cost, p.Age
}
