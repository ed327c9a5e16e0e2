package decide

import (
	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
)

// periodic solves a discrete policy under the stated priority, and under some others.
func periodic(best func(decider) discrete.Optimum, orders ...string) solution {
	return solution{byPeriods, func(s *solver, basis Basis) []Policy {
		d := s.decider
		if basis == Rate {
			d = s.longRun
		}
		optima := []Policy{policyAt(best(d), stated)}
		for _, order := range orders {
			optima = append(optima, policyAt(best(d.withPriority(order)), order))
		}
		return optima
	}}
}

// deadline is periodic for a policy that may replace a new unit. Where salvage pays
// for that, it has no optimum: its age is 0, and it has no cost.
func deadline(best func(decider) discrete.Optimum, orders ...string) solution {
	return solution{byPeriods, func(s *solver, basis Basis) []Policy {
		optima := periodic(best, orders...).on(s, basis)
		for i := 0; i < len(optima) && s.salvagePaysForNew(); i++ {
			optima[i] = Policy{Priority: optima[i].Priority, Age: new(0.0)}
		}
		return optima
	}}
}

func policyAt(best discrete.Optimum, priority string) Policy {
	return Policy{Priority: priority, From: maybe.Finite(best.From), Age: maybe.Finite(best.Age), Cost: &best.Cost}
}

func (d decider) runToFailure() discrete.Optimum {
	return discrete.Optimum{Rule: discrete.RunToFailure, Cost: d.model.Cost(discrete.RunToFailure)}
}

func (d decider) bestAge() discrete.Optimum         { return d.model.BestAge(discrete.Never) }
func (d decider) bestOpportunity() discrete.Optimum { return d.model.BestFrom() }

func (d decider) bestWindow() discrete.Optimum {
	if from := d.settings.OpportunityFrom; from != nil {
		return d.model.BestAge(*from)
	}
	return d.model.BestWindow()
}

func (d decider) bestWithoutWarranty() discrete.Optimum {
	s := d.settings
	s.PurchasePrice = new(0.0)
	return d.with(s).bestAge()
}

func (d decider) bestInWarranty() discrete.Optimum {
	return d.model.BestAgeWithin(1, *d.settings.WarrantyYears)
}

func (d decider) bestAfterWarranty() discrete.Optimum {
	return d.model.BestAgeWithin(*d.settings.WarrantyYears+1, discrete.Never)
}

func lacksOpportunities(s *solver) lack { return lack{Needs: s.settings.missingForOpportunities()} }

func lacksWarranty(s *solver) lack {
	needs := missing(requirement{"warranty years", s.settings.WarrantyYears},
		requirement{"purchase price", s.settings.PurchasePrice})
	if needs == nil && !s.settings.hasWarranty() {
		return lack{Reason: finding.EmptyWarranty}
	}
	return lack{Needs: needs}
}

// WarrantyValue prices the warranty: the best age policy with it and without.
type WarrantyValue struct {
	Basis                              Basis
	CostWith, CostWithout, SavingShare float64
}

func (d decider) warrantyValue() *WarrantyValue {
	if !d.settings.hasWarranty() || d.salvagePaysForNew() {
		return nil
	}
	with, without := d.bestAge().Cost, d.bestWithoutWarranty().Cost
	return &WarrantyValue{
		Basis: d.basis(), CostWith: with, CostWithout: without, SavingShare: shareOf(without-with, without),
	}
}
