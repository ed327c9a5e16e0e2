package simulate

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

func (p Spare) play(l Life, d *dice) (cost, length float64) {
	failure := periods(l.draw(d, p.Age+p.LeadTime), 0)
	cost, delivery := p.RegularOrderCost, p.Age+p.LeadTime
	if failure <= p.Age {
		cost, delivery = p.RushOrderCost, failure+p.LeadTime
	}
	end := max(failure, delivery)
	cost += p.HoldingCost*(end-delivery) + p.DisposalCost
	for ; failure <= end; failure = periods(l.drawAfter(d, failure), failure) {
		cost += p.RepairCost
	}
	return cost, end
}
