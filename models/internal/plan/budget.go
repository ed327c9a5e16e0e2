package plan

import (
	"context"
	"math"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
)

// peak returns the most that any of the first years takes of a budget like the study's.
func (j *joint) peak(of *allocate.Plan, years int) (peak float64) {
	budget := allocate.Budget{PlannedOnly: j.study.PlannedOnly}
	for _, year := range forecast.Sum(of.Forecasts, years) {
		peak = max(peak, budget.Used(&year))
	}
	return peak
}

func (j *joint) isOverspent(of *allocate.Plan) bool {
	return len(of.Overspent) > 0 && of.Overspent[0] < j.years
}

// BudgetEffect is what the budget does to the plan.
type BudgetEffect struct {
	Amount, SpentSoFar float64
	// Years has what each may spend, and Overspent names those that spend more.
	Years     []float64
	Overspent []int
	Uncapped  []forecast.Year
	Buys      *Purchase

	Binds, MostlyUnspent                     bool
	ExtraFailures, ExtraCost, ClearingBudget float64
}

// Purchase is what it buys.
type Purchase struct {
	Units, Metres, Cost, ListCost, Unspent float64
	Failures, FailuresWithout              float64
	EarlyUnits, EarlyCost, Loss            float64
}

// budgetEffect is nil where there is none.
func (j *joint) budgetEffect() *BudgetEffect {
	budget, a := j.limits.Budget, &j.accounts
	if budget == nil {
		return nil
	}
	b := &BudgetEffect{Amount: a.given(0), SpentSoFar: a.spent, Years: []float64{budget.BeforeSplit}}
	b.Uncapped = forecast.Sum(j.unbudgeted.Forecasts, j.years)
	if a.split() > 0 {
		b.Uncapped = a.inYears(b.Uncapped, new(monthsOf(j.unbudgeted.Forecasts)), nil)
	}
	for y, year := range j.result.Advised {
		if y > 0 {
			b.Years = append(b.Years, a.given(y))
		}
		b.Binds = b.Binds || budget.Used(&b.Uncapped[y]) > b.Years[y]
		if budget.Used(&forecast.Year{Work: year.Shown()}) > b.Years[y] {
			b.Overspent = append(b.Overspent, j.result.FirstYear+y)
		}
	}
	if b.Binds {
		b.ExtraFailures, b.ExtraCost = j.excess()
	}
	if !j.study.Unscheduled {
		b.Buys = j.purchase()
		b.MostlyUnspent = !budget.Spend && !b.Binds && b.Buys.Unspent > j.result.Advised[0].Capital &&
			len(j.result.BestBuys) > 0
	}
	return b
}

// excess returns the failures that the budget adds over the horizon, and its undiscounted
// cost with the worse state in which it leaves the fleets.
func (j *joint) excess() (failures, cost float64) {
	for i, capped := range j.plan.Forecasts {
		if j.ownerOf(int32(i)).IsUpkeep {
			continue // what is put off costs it condition, and not money
		}
		values := capped.ValuesAt(0)
		own, other := forecast.Total(capped.Years[:j.years]), forecast.Total(j.unbudgeted.Forecasts[i].Years[:j.years])
		failures += own.Failures - other.Failures
		cost += own.Spend + own.Consequence - other.Spend - other.Consequence
		cost += capped.Until(j.years).Worth(values).Total()
		cost -= j.unbudgeted.Forecasts[i].Until(j.years).Worth(values).Total()
	}
	return failures, cost
}

func (j *joint) purchase() *Purchase {
	first, budget := j.result.Advised[0], j.limits.Budget
	first.Work = first.Shown()
	buys := &Purchase{Unspent: max(0, budget.BeforeSplit-budget.Used(&first))}
	for _, p := range j.planners {
		for _, item := range p.result.List {
			if item.Month == 0 || item.Action == asset.Inspect ||
				j.accounts.months > 0 && int(item.Month) > j.accounts.months {
				continue
			}
			buys.Units += item.Count
			buys.Metres += item.Count * p.Units[item.Unit].Metres
			buys.Cost += item.Count * item.Price
			if item.Ground != "" {
				buys.EarlyUnits += item.Count
				buys.EarlyCost += item.Count * item.Price
			}
		}
	}
	// The list has each unit once, though a short life may be renewed again within the year.
	if again := first.Planned + first.Refurbishments - buys.Units; again > 1e-6 && buys.Units > 0 {
		buys.Cost += again * buys.Cost / buys.Units
		buys.Units, buys.Metres = buys.Units+again, first.Metres
	}
	if buys.Cost > first.Capital*(1+1e-6) {
		buys.ListCost, buys.Cost = buys.Cost, first.Capital
		buys.EarlyCost = min(buys.EarlyCost, buys.Cost)
	}
	without := forecast.Sum(lists.Map(j.plan.Forecasts, func(f *forecast.Forecast) *forecast.Forecast {
		alone := forecast.Start(f.Chain, 0)
		for range j.years {
			alone.Serve(forecast.OnCourse(alone.Units, policy.Neglect))
		}
		return alone
	}), j.years)
	buys.Failures = forecast.Total(j.result.Advised).Shown().Failures
	buys.FailuresWithout = forecast.Total(j.accounts.inYears(without, nil, nil)).Failures
	return buys
}

// weighBudget adds the figures that take other plans.
func (j *joint) weighBudget(ctx context.Context) {
	b := j.result.Budget
	if b == nil {
		return
	}
	b.ClearingBudget = j.clearingBudget(ctx)
	if j.study.Spend && b.Buys != nil {
		asLimit, budget := j.limits, *j.limits.Budget
		asLimit.Budget, budget.Spend = &budget, false
		thrifty := j.unbudgeted
		if b.Binds {
			thrifty = j.programme.Plan(ctx, asLimit)
		}
		b.Buys.Loss = max(0, j.prospect(j.plan).PresentCost-j.prospect(thrifty).PresentCost)
	}
}

// levelLimits returns the study's limits with a level budget in place of its own, as a ceiling.
func (j *joint) levelLimits(amount float64) allocate.Limits {
	limits := j.limits
	limits.Budget = j.accounts.budget(level(amount))
	limits.Budget.Spend = false
	return limits
}

func (j *joint) clearingBudget(ctx context.Context) float64 {
	lastYear := func(of *allocate.Plan) (year forecast.Year) {
		for i, f := range of.Forecasts {
			year.AddYear(of.Weights[i], f.Years[j.years-1])
		}
		return year
	}
	best := lastYear(j.unbudgeted)
	if j.programme.IsSampled() && best.Backlog > 0 {
		best = lastYear(j.programme.Sketch(ctx, allocate.Limits{Targets: j.limits.Targets}))
	}
	clears := func(of *allocate.Plan) bool {
		last := lastYear(of)
		// The crews' backlog also shrinks where units are left to fail, or are not inspected.
		isNeglect := best.Backlog > 0 && last.Failures > 1.1*best.Failures
		return !j.isOverspent(of) && last.Backlog <= best.Backlog*(1+1e-3) && !isNeglect
	}
	enough := j.peak(j.unbudgeted, j.years) + j.accounts.spent
	least := maybe.Or(leastBudget(ctx, enough, func(amount float64) bool {
		return clears(j.programme.Sketch(ctx, j.levelLimits(amount)))
	}), enough)
	if clears(j.plan) && j.study.YearBudgets == nil {
		return min(least, *j.study.Budget)
	}
	return least
}

// leastBudget bisects, to 1%, for the least amount that is enough. It starts from one that
// should be, and returns nil if not even four times that is.
func leastBudget(ctx context.Context, start float64, isEnough func(amount float64) bool) *float64 {
	const closeEnough, mostSteps = 0.99, 16
	short, enough := 0.0, threeFigures(start*1.001)
	for !isEnough(enough) {
		short, enough = enough, threeFigures(2*enough)
		if enough > 5*start || start == 0 || ctx.Err() != nil {
			return nil
		}
	}
	for step := 0; short < closeEnough*enough && step < mostSteps && ctx.Err() == nil; step++ {
		middle := threeFigures((short + enough) / 2)
		if short == 0 && step == 3 {
			middle = 0
		}
		if middle >= enough {
			break
		}
		if isEnough(middle) {
			enough = middle
		} else {
			short = middle
		}
	}
	return &enough
}

// threeFigures rounds up.
func threeFigures(amount float64) float64 {
	if amount <= 0 {
		return 0
	}
	exponent := int(math.Floor(math.Log10(amount))) - 2
	if exponent < 0 {
		return math.Ceil(amount*math.Pow10(-exponent)) / math.Pow10(-exponent)
	}
	return math.Ceil(amount/math.Pow10(exponent)) * math.Pow10(exponent)
}
