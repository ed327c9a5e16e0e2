package models

import (
	"math"
	"strings"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// AgeCheck lays the age policy out period by period, so that a spreadsheet can
// rebuild its cost curve and set it beside the solver's.
type AgeCheck struct {
	// DiscountFactor is per period, and 1 where nothing is discounted.
	DiscountFactor float64
	// FailureFirst is the share of the priority that puts failure above planned.
	FailureFirst float64
	// These are as the solver used them: 0 where they do not apply.
	Warranty, Price, Salvage float64
	// Rows holds the ages from 1 on. Complete is false where the life is so
	// long that they stop short of the optimum or of the life's end.
	Rows     []AgeCheckRow
	Complete bool
}

// AgeCheckRow is the working for one replacement age n.
type AgeCheckRow struct {
	// Survival is S(n), and Failing is S(n-1) - S(n).
	Survival, Failing float64
	// FailureCost is net of the rebate for period n.
	FailureCost float64
	// LifeLeft is the mean life less Rate.Length.
	LifeLeft  float64
	Rate, NPV AgeCheckSums
}

// AgeCheckSums is the working on one basis, with α the discount factor (1 for
// Rate). NPV is zero where nothing is discounted.
type AgeCheckSums struct {
	// Length sums α^(k-1) S(k-1), and FailureSpend α^k Failing FailureCost, for k up to n.
	Length, FailureSpend float64
	// CycleCost adds α^n (planned S(n) - Salvage LifeLeft), less the share of
	// the last period's failures that the priority counts as planned.
	CycleCost float64
	// Cost is the solver's figure, found without this working.
	Cost float64
}

const (
	fewestCheckRows = 30
	mostCheckRows   = 1200
)

func (d decider) ageCheck(dist life.Life, meanLife float64) *AgeCheck {
	costs, longRun := d.model.Costs(), d.undiscounted().model
	check := &AgeCheck{DiscountFactor: d.model.DiscountFactor(), Warranty: costs.Warranty, Price: costs.Price, Salvage: costs.Salvage}
	for _, share := range costs.Orders() {
		if strings.IndexByte(share.Order, discrete.Failure) < strings.IndexByte(share.Order, discrete.Planned) {
			check.FailureFirst += share.Weight
		}
	}
	needed := valueOr(unlessNever(d.best(Age).Age+1), meanLife)
	check.Complete = needed <= mostCheckRows
	rows := min(mostCheckRows, max(fewestCheckRows, math.Ceil(1.5*needed)))

	row := AgeCheckRow{Survival: 1}
	for n := 1.0; n <= rows; n++ {
		before := row.Survival
		row.Survival = life.Survival(dist, n)
		row.Failing, row.FailureCost = before-row.Survival, costs.Failure
		if n <= costs.Warranty {
			row.FailureCost -= costs.Price * (1 - (n-1)/costs.Warranty)
		}
		row.LifeLeft = meanLife - row.Rate.Length - before
		ending := costs.Planned*row.Survival - costs.Salvage*row.LifeLeft -
			(1-check.FailureFirst)*row.Failing*(row.FailureCost-costs.Planned)
		advance := func(sums *AgeCheckSums, model *discrete.Model) {
			weight := math.Pow(model.DiscountFactor(), n-1)
			sums.Length += weight * before
			weight *= model.DiscountFactor()
			sums.FailureSpend += weight * row.Failing * row.FailureCost
			sums.CycleCost = sums.FailureSpend + weight*ending
			sums.Cost = model.Cost(discrete.Rule{From: discrete.Never, Age: n})
		}
		advance(&row.Rate, longRun)
		if d.basis() == NPV {
			advance(&row.NPV, d.model)
		}
		check.Rows = append(check.Rows, row)
	}
	return check
}
