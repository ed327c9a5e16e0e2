package plan

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Capped is the plan of several fleets that share a yearly budget.
type Capped struct {
	// Forecasts is in the order of the fleets. Unless Binds is set they are the
	// uncapped ones.
	Forecasts []*Forecast
	Binds     bool
	// Overspent indexes the years in which failures alone exceed the budget.
	Overspent []int
	// ExtraFailures and ExtraCost are what the cap adds. The cost is
	// undiscounted, and includes the worse state the fleets are left in.
	ExtraFailures, ExtraCost float64
	// Clearing is the least budget that pays for every year's failures and leaves
	// no backlog after the last year.
	Clearing float64
}

// Cap fits forecasts of equal length into one yearly budget.
func Cap(ctx context.Context, uncapped []*Forecast, budget float64) (Capped, error) {
	p := newProgramme(uncapped)
	peak := slices.MaxFunc(Sum(uncapped), func(a, b Year) int { return cmp.Compare(a.Spend, b.Spend) }).Spend
	capped := Capped{Forecasts: uncapped, Binds: peak > budget}
	var err error
	if capped.Clearing, err = p.clearingBudget(ctx, peak); err != nil {
		return Capped{}, err
	}
	if capped.Binds {
		capped.Forecasts, capped.Overspent = p.forecast(budget)
		for i, forecast := range capped.Forecasts {
			failures, cost := forecast.excessOver(uncapped[i])
			capped.ExtraFailures += failures
			capped.ExtraCost += cost
		}
	}
	// The search stops at five figures, and the user's budget may have more.
	if !capped.Binds || len(capped.Overspent) == 0 && p.backlog() == 0 {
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
	values := f.values(basisOf(f.Model.With(f.Model.Costs(), 1), f.Rule))
	for state := range fc.end {
		i, _ := f.locate(state)
		cost += (fc.end[state] - other.end[state]) * values[i]
	}
	return failures, cost
}

// programme shares out a budget, year by year.
type programme struct {
	years   int
	courses []*course
	// spends holds, for each course, a year's spending on a unit of each state.
	spends []allotment
	// bids is best first.
	bids []bid
}

func newProgramme(uncapped []*Forecast) *programme {
	p := &programme{years: len(uncapped[0].Years)}
	for i, forecast := range uncapped {
		f := forecast.fleet
		f.addWaitingMoves()
		spends := f.yearlySpends()
		p.courses, p.spends = append(p.courses, f.newCourse()), append(p.spends, spends)
		p.bids = f.appendBids(p.bids, i, spends)
	}
	slices.SortFunc(p.bids, compareBids)
	return p
}

// forecast returns the plan under a budget, and the years that overspend it.
func (p *programme) forecast(budget float64) (forecasts []*Forecast, overspent []int) {
	for _, c := range p.courses {
		c.restart()
		forecasts = append(forecasts, c.Forecast)
	}
	for year := range p.years {
		if !p.fund(budget) {
			overspent = append(overspent, year)
		}
		for _, c := range p.courses {
			c.keepFunding()
			c.serveYear()
		}
	}
	return forecasts, overspent
}

// fund allots the coming year's service, and reports whether the budget holds.
// If not, only failures are paid for.
func (p *programme) fund(budget float64) bool {
	// The margin keeps rounding from taking a year's total over the budget.
	const margin = 1e-12
	left := budget * (1 - margin)
	if p.spendAt(wholeRule) <= left {
		p.allot(wholeRule)
		return true
	}
	failures := p.spendAt(failuresOnly)
	left -= failures
	p.allot(failuresOnly)
	for i := range p.bids {
		b := &p.bids[i]
		allotted := &p.courses[b.course].allotted
		count := allotted[b.from][b.state]
		if count == 0 {
			continue
		}
		exhausts := b.money > 0 && count*b.money > left
		if exhausts {
			count = min(count, max(0, left/b.money))
		}
		allotted[b.from][b.state] -= count
		allotted[b.to][b.state] += count
		if exhausts {
			break
		}
		left -= count * b.money
	}
	// Work that pays for itself came first, so nothing more could have helped.
	if left < 0 {
		p.allot(failuresOnly)
		return failures <= budget
	}
	return true
}

func (p *programme) allot(e service) {
	for _, c := range p.courses {
		c.allot(e)
	}
}

// spendAt returns the coming year's spending if every unit gets one service.
func (p *programme) spendAt(e service) float64 {
	spend := 0.0
	for i, c := range p.courses {
		spend += floats.Dot(c.end, p.spends[i][e])
	}
	return spend
}

func (p *programme) backlog() float64 {
	backlog := 0.0
	for _, c := range p.courses {
		backlog += c.Years[p.years-1].Backlog
	}
	return backlog
}

func (p *programme) clears(budget float64) bool {
	for _, c := range p.courses {
		c.restart()
	}
	for range p.years {
		if !p.fund(budget) {
			return false
		}
		for _, c := range p.courses {
			c.serveYear()
		}
	}
	return p.backlog() == 0
}

// clearingBudget searches up to the uncapped plan's peak, which always clears,
// in steps of its fifth significant figure. It scans before it bisects, since
// units replaced together fall due together and so more money can clear less.
func (p *programme) clearingBudget(ctx context.Context, peak float64) (float64, error) {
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
		if p.clears(amount(next)) {
			enough = next
		} else {
			short = next
		}
	}
	return amount(enough), nil
}
