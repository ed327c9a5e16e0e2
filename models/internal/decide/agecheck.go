package decide

import (
	"math"
	"strings"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// AgeCheck lays the age policy out period by period, for a spreadsheet to rebuild.
type AgeCheck struct {
	DiscountFactor, FailureFirst, Warranty, Price, Salvage float64
	Life                                                   life.Curve
	Removal                                                life.Life
	Repaired                                               bool
	Rows                                                   []AgeCheckRow
	Complete                                               bool
}

// AgeCheckRow is the working for one replacement age.
type AgeCheckRow struct {
	Survival, Failing, Removing, FailureCost, LifeLeft float64
	Rate, NPV                                          AgeCheckSums
}

// AgeCheckSums is the working on one basis.
type AgeCheckSums struct{ Length, FailureSpend, CycleCost, Cost float64 }

const (
	fewestCheckRows = 30
	mostCheckRows   = 1200
)

func (d decider) ageCheck(curve life.Curve, meanLife float64) *AgeCheck {
	costs, longRun := d.model.Costs(), d.undiscounted().model
	check := &AgeCheck{
		DiscountFactor: d.model.DiscountFactor(), Warranty: costs.Warranty, Price: costs.Price, Salvage: costs.Salvage,
	}
	check.Life, check.Removal, check.Repaired = curve, d.settings.Removal, d.settings.IsRepaired()
	for _, share := range costs.Orders() {
		if strings.IndexByte(share.Order, discrete.Failure) < strings.IndexByte(share.Order, discrete.Planned) {
			check.FailureFirst += share.Weight
		}
	}
	needed := maybe.Or(maybe.Finite(d.bestAge().Age+1), meanLife)
	check.Complete = needed <= mostCheckRows
	rows := min(mostCheckRows, max(fewestCheckRows, math.Ceil(1.5*needed)))
	if check.Repaired {
		rows = min(rows, d.settings.Repairs.Longest-1)
		// The spreadsheet's formula is that of the curve before it levels off.
		if levelled, is := d.settings.levelled(curve).(life.Guarded); is {
			rows = min(rows, levelled.From)
		}
	}

	row := AgeCheckRow{Survival: 1}
	for n := 1.0; n <= rows; n++ {
		before := row.Survival
		row.Survival = life.Survival(d.settings.inService(d.life), n)
		if removal := d.settings.Removal; removal != nil {
			row.Removing = life.Survival(d.life, n)*life.Survival(removal, n-1) - row.Survival
		}
		row.Failing, row.FailureCost = before-row.Survival-row.Removing, costs.Failure
		if check.Repaired {
			row.Failing = d.model.Risk(n-1, n)
		}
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
			sums.FailureSpend += weight * (row.Failing*row.FailureCost + row.Removing*costs.Planned)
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
