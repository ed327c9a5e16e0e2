package models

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
func (j *jointPlan) peak(of *allocate.Plan, years int) (peak float64) {
	budget := allocate.Budget{PlannedOnly: j.study.PlannedWorkOnly}
	for _, year := range forecast.Sum(of.Forecasts, years) {
		peak = max(peak, budget.Used(&year))
	}
	return peak
}

func (j *jointPlan) isOverspent(of *allocate.Plan) bool {
	return len(of.Overspent) > 0 && of.Overspent[0] < j.years
}

// budgetEffect also gives each of the total's years its budget. It is nil where there is none.
func (j *jointPlan) budgetEffect(total *FleetPlan) *BudgetEffect {
	budget, a := j.limits.Budget, &j.accounts
	if budget == nil {
		return nil
	}
	uncapped := forecast.Sum(j.unbudgeted.Forecasts, j.years)
	if a.split() > 0 {
		uncapped = a.inYears(uncapped, new(monthsOf(j.unbudgeted.Forecasts)), nil)
	}
	b := &BudgetEffect{
		Amount: a.given(0), PlannedOnly: budget.PlannedOnly, ToSpend: budget.Spend, SpentSoFar: a.spent,
		Uncapped: a.named(j.calendar, uncapped, nil),
	}
	for y := range total.Years {
		year := &total.Years[y]
		year.Budget = new(a.given(y))
		if y == 0 {
			year.Budget = &budget.BeforeSplit
		}
		b.Binds = b.Binds || budget.Used(&uncapped[y]) > *year.Budget
		if budget.Used(&forecast.Year{Work: asset.Work(year.Work)}) > *year.Budget {
			b.OverspentYears = append(b.OverspentYears, year.Year)
		}
	}
	if b.Binds {
		b.ExtraFailures, b.ExtraCost = j.excess()
	}
	if j.programme.Jobs != nil {
		b.Buys = j.purchase(total)
		b.MostlyUnspent = !budget.Spend && !b.Binds && b.Buys.Unspent > total.Years[0].Capital &&
			len(total.BestBuys) > 0
	}
	return b
}

// excess returns the failures that the budget adds over the horizon, and its undiscounted
// cost with the worse state in which it leaves the fleets.
func (j *jointPlan) excess() (failures, cost float64) {
	for i, capped := range j.plan.Forecasts {
		if j.planners[j.programme.ClassOf[i]].isUpkeep() {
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

func (j *jointPlan) purchase(total *FleetPlan) *Purchase {
	first := &total.Years[0]
	buys := &Purchase{Unspent: max(0, *first.Budget-j.limits.Budget.Used(&forecast.Year{Work: asset.Work(first.Work)}))}
	for _, p := range j.planners {
		for i := range p.list {
			item := &p.list[i]
			if item.Month == 0 || item.Action == ActionInspect ||
				j.accounts.months > 0 && item.Month > j.accounts.months {
				continue
			}
			buys.Units += item.Count
			buys.Metres += item.Count * item.Metres
			buys.Cost += item.Count * item.PlannedCost
			if item.Listed != "" {
				buys.EarlyUnits += item.Count
				buys.EarlyCost += item.Count * item.PlannedCost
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
	buys.Failures = total.Total.Failures
	buys.FailuresWithout = forecast.Total(j.accounts.inYears(without, nil, nil)).Failures
	return buys
}

// weighBudget adds the figures that take other plans.
func (j *jointPlan) weighBudget(ctx context.Context, b *BudgetEffect) {
	b.ClearingBudget = j.clearingBudget(ctx)
	if b.ToSpend && b.Buys != nil {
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
func (j *jointPlan) levelLimits(amount float64) allocate.Limits {
	limits := j.limits
	limits.Budget = j.accounts.budget(level(amount))
	limits.Budget.Spend = false
	return limits
}

func (j *jointPlan) clearingBudget(ctx context.Context) float64 {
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
		if short, enough = enough, threeFigures(2*enough); enough > 5*start || start == 0 || ctx.Err() != nil {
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
