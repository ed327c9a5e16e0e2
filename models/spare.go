package models

import (
	"math"

	"wearout/models/internal/life"
	"wearout/models/internal/spare"
)

// solveSpareOrder finds when to order a spare. The Optimality is nil where the
// answer is a limit: at installation, or only on failure.
func solveSpareOrder(dist life.Life, s Settings) (*Policy, *SpareOrder, *Optimality, *NotSolved) {
	if needs := missing(
		requirement{"lead time", s.LeadTime},
		requirement{"rush order cost", s.RushOrderCost},
		requirement{"regular order cost", s.RegularOrderCost},
		requirement{"repair cost", s.RepairCost},
		requirement{"holding cost", s.HoldingCost},
		requirement{"disposal cost", s.DisposalCost},
	); needs != nil {
		return nil, nil, nil, &NotSolved{ID: SpareOrdering, Needs: needs}
	}
	model := spare.New(dist, spare.Costs{
		LeadTime:  math.Ceil(*s.LeadTime),
		RushOrder: *s.RushOrderCost, RegularOrder: *s.RegularOrderCost,
		Repair: *s.RepairCost, Holding: *s.HoldingCost, Disposal: *s.DisposalCost,
	})
	age := model.Best()
	cost := model.Cost(age)
	order := &SpareOrder{Age: unlessNever(age), Cost: cost, CostAtInstall: model.Cost(0), CostOnFailure: model.Cost(math.Inf(1))}
	if !allFinite(cost, order.CostAtInstall, order.CostOnFailure) {
		return nil, nil, nil, &NotSolved{ID: SpareOrdering, Reason: reasonOutOfRange}
	}
	order.Saving = order.CostOnFailure - cost
	// Income from disposal can leave no cost to take a share of.
	if order.CostOnFailure > 0 {
		order.SavingShare = order.Saving / order.CostOnFailure
	}
	policy := &Policy{ID: SpareOrdering, Basis: Rate, Age: unlessNever(age), Cost: &cost}
	if age == 0 || order.Age == nil {
		return policy, order, nil, nil
	}
	before, at := model.Q(age-1), model.Q(age)
	return policy, order, &Optimality{
		ID: SpareOrdering, Basis: Rate, At: age, QBefore: before, QAt: at, Cost: cost, Holds: before < 0 && at >= 0,
	}, nil
}
