package simulate

import "math"

// Discrete replaces a unit at the end of the period in which it fails, meets an
// opportunity after period From, or reaches Age. From and Age are +Inf for never.
type Discrete struct {
	From, Age float64

	FailureCost, PlannedCost             float64
	OpportunisticCost, OpportunityChance float64
	// Priority settles events in the same period. Empty means "FPO".
	Priority []Share

	// A failure in period n <= Warranty earns Price (1 - (n-1)/Warranty).
	Warranty, Price float64
	// Salvage is earned for each period that a replaced unit had left.
	Salvage float64
	// Removal, if set, takes out a unit that nothing else has, at the planned cost.
	Removal *Tabulated
}

// Share is one part of a priority mix. The shares of a mix sum to 1.
type Share struct {
	// Order holds F (failure), P (planned) and O (opportunistic), highest
	// first. Any that it leaves out follow in that order.
	Order string
	Share float64
}

// Play implements Policy.
func (p Discrete) Play(u Unit) (cost, length float64) {
	opportunity := math.Inf(1)
	if p.From < p.Age {
		opportunity = p.From + u.loadedWait(p.OpportunityChance)
	}
	failure := max(math.Ceil(u.Draw(min(opportunity, p.Age))), 1)
	removal := math.Inf(1)
	if p.Removal != nil {
		removal = p.Removal.periodOf(u.ExpFloat64())
	}
	end := min(failure, removal, opportunity, p.Age)
	salvage := p.Salvage * (min(failure, removal) - end)
	for _, order := range [...]string{p.drawOrder(u.dice), "FPO"} {
		for _, event := range order {
			switch {
			case event == 'F' && failure == end:
				return p.FailureCost - p.rebate(end), end
			case event == 'P' && p.Age == end:
				return p.PlannedCost - salvage, end
			case event == 'O' && opportunity == end:
				return p.OpportunisticCost - salvage, end
			}
		}
	}
	if removal == end {
		return p.PlannedCost, end
	}
	panic("simulate: an age is not a number")
}

func (p Discrete) drawOrder(d *dice) string {
	if len(p.Priority) == 0 {
		return ""
	}
	last := len(p.Priority) - 1
	if last > 0 {
		u := d.Float64()
		for _, part := range p.Priority[:last] {
			u -= part.Share
			if u < 0 {
				return part.Order
			}
		}
	}
	return p.Priority[last].Order
}

func (p Discrete) rebate(period float64) float64 {
	if period > p.Warranty {
		return 0
	}
	return p.Price * (1 - (period-1)/p.Warranty)
}
