package plan

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Capped is a Programme under a yearly budget.
type Capped struct {
	// Run is the unbudgeted one unless Binds is set.
	*Run
	Binds bool
	// ExtraFailures and ExtraCost are what the cap adds. The cost is
	// undiscounted, and includes the worse state the fleets are left in.
	ExtraFailures, ExtraCost float64
	// Clearing is the least budget that pays for every year's failures and leaves
	// no more backlog after the last year than the crews must.
	Clearing float64
}

// Peak returns the spending of the dearest year with no budget.
func (p *Programme) Peak() float64 {
	return slices.MaxFunc(Sum(p.Unbudgeted.Forecasts), func(a, b Year) int { return cmp.Compare(a.Spend, b.Spend) }).Spend
}

// Cap fits the programme into a budget.
func (p *Programme) Cap(ctx context.Context, budget float64) (Capped, error) {
	peak := p.Peak()
	capped := Capped{Run: p.Unbudgeted, Binds: peak > budget}
	var err error
	if capped.Clearing, err = p.clearingBudget(ctx, peak); err != nil {
		return Capped{}, err
	}
	if capped.Binds {
		capped.Run = p.run(budget, p.years, p.leadYears)
		for i, forecast := range capped.Forecasts {
			failures, cost := forecast.excessOver(p.Unbudgeted.Forecasts[i])
			capped.ExtraFailures += failures
			capped.ExtraCost += cost
		}
	}
	// The search stops at five figures, and the user's budget may have more.
	if p.clears(capped.Run) {
		capped.Clearing = min(capped.Clearing, budget)
	}
	return capped, nil
}

// excessOver returns the failures and cost of this forecast beyond another's.
func (fc *Forecast) excessOver(other *Forecast) (failures, cost float64) {
	f := fc.fleet
	if f.runsToFailure() {
		return 0, 0
	}
	for y := range fc.Years {
		failures += fc.Years[y].Failures - other.Years[y].Failures
		cost += fc.Years[y].Spend - other.Years[y].Spend + (fc.Years[y].Consequence - other.Years[y].Consequence)
	}
	values := f.values(undiscounted, false)
	left, _ := fc.worth(values)
	otherLeft, _ := other.worth(values)
	return failures, cost + left - otherLeft
}

func (r *Run) lastBacklog() (backlog float64) {
	for _, forecast := range r.Forecasts {
		backlog += forecast.Years[len(forecast.Years)-1].Backlog
	}
	return backlog
}

func (p *Programme) clears(r *Run) bool {
	const rounding = 1e-9
	return r.Overspent == nil && r.lastBacklog() <= p.Unbudgeted.lastBacklog()*(1+rounding)
}

// clearingBudget searches up to the uncapped plan's peak, which always clears,
// in steps of its fifth significant figure. It scans before it bisects, since
// units replaced together fall due together and so more money can clear less.
func (p *Programme) clearingBudget(ctx context.Context, peak float64) (float64, error) {
	if peak <= 0 {
		return 0, nil
	}
	const scans = 8
	exponent := int(math.Floor(math.Log10(peak))) - 4
	amount := func(steps int) float64 {
		if exponent < 0 {
			return float64(steps) / math.Pow10(-exponent)
		}
		return float64(steps) * math.Pow10(exponent)
	}
	short, enough := 0, int(peak/amount(1))+1
	stride := enough/scans + 1
	for enough-short > 1 {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		next := short + stride
		if next >= enough {
			next = (short + enough) / 2
		}
		if p.clears(p.Under(amount(next), p.years)) {
			enough = next
		} else {
			short = next
		}
	}
	return amount(enough), nil
}
