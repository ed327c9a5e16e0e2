package decide

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models/internal/spare"
)

// SpareOrder says when to order a spare.
type SpareOrder struct {
	Age                                                     *float64
	Cost, CostAtInstall, CostOnFailure, Saving, SavingShare float64
}

func lacksSpares(solver *solver) lack {
	s := solver.settings
	return lack{Needs: missing(
		requirement{"lead time", s.LeadTime},
		requirement{"rush order cost", s.RushOrderCost},
		requirement{"regular order cost", s.RegularOrderCost},
		requirement{"repair cost", s.RepairCost},
		requirement{"holding cost", s.HoldingCost},
		requirement{"disposal cost", s.DisposalCost},
	)}
}

// orderSpare finds when to order a spare. The model has no discounting.
func (s *solver) orderSpare(basis Basis) []Policy {
	if basis != Rate {
		return nil
	}
	given := s.settings
	model := spare.New(s.life, spare.Costs{
		LeadTime:  math.Ceil(*given.LeadTime),
		RushOrder: *given.RushOrderCost, RegularOrder: *given.RegularOrderCost,
		Repair: *given.RepairCost, Holding: *given.HoldingCost, Disposal: *given.DisposalCost,
	})
	age := model.Best()
	cost := model.Cost(age)
	order := &SpareOrder{
		Age: maybe.Finite(age), Cost: cost, CostAtInstall: model.Cost(0), CostOnFailure: model.Cost(math.Inf(1)),
	}
	if !allFinite(cost, order.CostAtInstall, order.CostOnFailure) {
		return []Policy{{Cost: new(math.NaN())}}
	}
	order.Saving = order.CostOnFailure - cost
	// Income from disposal can leave no cost to take a share of.
	if order.CostOnFailure > 0 {
		order.SavingShare = order.Saving / order.CostOnFailure
	}
	s.SpareOrder = order
	// At a limit the condition says nothing.
	if age > 0 && order.Age != nil {
		before, at := model.Q(age-1), model.Q(age)
		s.Optimality = append(s.Optimality, Optimality{
			ID: spareOrdering, Basis: Rate, At: age, QBefore: before, QAt: at, Cost: cost, Holds: before < 0 && at >= 0,
		})
	}
	return []Policy{{Age: maybe.Finite(age), Cost: &cost}}
}
