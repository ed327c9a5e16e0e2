package models

import (
	"context"
	"math"
	"slices"

	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/plan"
	"wearout/models/internal/policy"
)

// accounts is the years by which money is counted. The plan is made in years from its start,
// each of which is the end of one financial year and the beginning of the next.
type accounts struct {
	study *Study
	// first is the year in which the first financial year began, and months is how many of the
	// plan's are in it. Both are 0 where none is given.
	first, months int
	calendar      plan.Calendar
	// spent is what has gone of the first year's budget.
	spent float64
}

func newAccounts(study *Study, calendar plan.Calendar, works []*work) accounts {
	a := accounts{study: study, calendar: calendar, spent: valueOr(study.SpentSoFar, 0)}
	if study.YearStarts == 0 || calendar.Start.IsZero() {
		return a
	}
	begins := calendar.WorkMonth(0)
	gone := (int(begins.Month()-study.YearStarts) + 12) % 12
	a.first, a.months = begins.AddDate(0, -gone, 1-begins.Day()).Year(), 12-gone
	// What the records show is of the year that has just ended, if one has.
	if study.SpentSoFar != nil || gone == 0 && begins.Day() == 1 {
		return a
	}
	for _, w := range works {
		done, usual := w.class.YearToDate, w.fleet.standard()
		a.spent += done.PlannedSpending + done.Planned*usual.Planned
		if !study.PlannedWorkOnly {
			a.spent += done.FailureSpending + done.Failures*usual.Cash
		}
	}
	return a
}

// split returns the months of a first year that is cut short, or 0.
func (a *accounts) split() int { return a.months % 12 }

// share is how much of each of the plan's years falls in the earlier financial year.
func (a *accounts) share() float64 { return 1 - float64((12-a.months)%12)/12 }

// name returns that of a year, from 0. A financial year is named after the one in which it starts.
func (a *accounts) name(c plan.Calendar, year int) int {
	if a.first > 0 {
		return a.first + year
	}
	return c.Year(year)
}

// given returns the study's budget for a year, from 0.
func (a *accounts) given(year int) float64 {
	amount := *a.study.Budget
	for _, b := range a.study.YearBudgets {
		if b.Year <= a.name(a.calendar, year) && !a.calendar.Start.IsZero() {
			amount = b.Amount
		}
	}
	return amount
}

func level(amount float64) func(int) float64 { return func(int) float64 { return amount } }

// budget returns some budgets by year as the plan's own years have them.
func (a *accounts) budget(of func(year int) float64) *allocate.Budget {
	const years = 200
	b := &allocate.Budget{PlannedOnly: a.study.PlannedWorkOnly, Spend: a.study.SpendBudget, Split: a.split()}
	b.BeforeSplit = max(0, of(0)-a.spent)
	b.Years = []float64{b.BeforeSplit + (1-a.share())*of(1)}
	for year := 1; year < years; year++ {
		b.Years = append(b.Years, of(year)+(1-a.share())*(of(year+1)-of(year)))
	}
	return b
}

// capitalShares returns how much of each year's planned work falls in the earlier financial
// year: as much as its budget leaves room for, in proportion.
func (a *accounts) capitalShares(years []forecast.Year) []float64 {
	shares := slices.Repeat([]float64{a.share()}, len(years))
	for y := 1; y < len(years) && a.study.Budget != nil; y++ {
		unplanned := 0.0
		if !a.study.PlannedWorkOnly {
			unplanned = years[y].Spend - years[y].Capital
		}
		earlier, later := a.share()*max(0, a.given(y)-unplanned), (1-a.share())*max(0, a.given(y+1)-unplanned)
		if earlier+later > 0 {
			shares[y] = earlier / (earlier + later)
		}
	}
	return shares
}

// inYears turns the plan's years into financial ones. The first is parted by its months, and the
// others' planned work by their shares; either may be nil, to part all by time.
func (a *accounts) inYears(years []forecast.Year, months *[12]forecast.Year, shares []float64) []forecast.Year {
	financial := make([]forecast.Year, len(years)+1)
	for y, year := range years {
		var earlier forecast.Year
		earlier.AddYear(a.share(), year)
		if y == 0 && months != nil {
			earlier = forecast.Total(months[:a.months])
		} else if shares != nil {
			planned := asset.Work{
				Planned: year.Planned, Opportunistic: year.Opportunistic, Spend: year.Capital, Capital: year.Capital,
				Inspections: year.Inspections, Refurbishments: year.Refurbishments,
			}
			earlier.AddYear(shares[y]-a.share(), forecast.Year{Work: planned, Metres: year.Metres})
		}
		financial[y].AddYear(1, earlier)
		financial[y].Backlog = year.Backlog
		financial[y+1] = year
		financial[y+1].AddYear(-1, earlier)
	}
	return financial[:len(years)]
}

func (a *accounts) spreadInYears(spreads []forecast.Spread) []forecast.Spread {
	financial := make([]forecast.Spread, len(spreads)+1)
	for y, spread := range spreads {
		financial[y].Add(a.share(), spread)
		financial[y+1].Add(1-a.share(), spread)
	}
	return financial[:len(spreads)]
}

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
		b.MostlyUnspent = !budget.Spend && !b.Binds && b.Buys.Unspent > total.Years[0].Capital && len(total.BestBuys) > 0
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
		cost += capped.Until(j.years).Worth(values).Total() - j.unbudgeted.Forecasts[i].Until(j.years).Worth(values).Total()
	}
	return failures, cost
}

func (j *jointPlan) purchase(total *FleetPlan) *Purchase {
	first := &total.Years[0]
	buys := &Purchase{Unspent: max(0, *first.Budget-j.limits.Budget.Used(&forecast.Year{Work: asset.Work(first.Work)}))}
	for _, p := range j.planners {
		for i := range p.list {
			item := &p.list[i]
			if item.Month == 0 || item.Action == ActionInspect || j.accounts.months > 0 && item.Month > j.accounts.months {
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
	without := forecast.Sum(mapped(j.plan.Forecasts, func(f *forecast.Forecast) *forecast.Forecast {
		alone := forecast.Start(f.Chain, 0)
		for range j.years {
			alone.Serve(forecast.OnCourse(alone.Units, policy.Neglect))
		}
		return alone
	}), j.years)
	buys.Failures, buys.FailuresWithout = total.Total.Failures, forecast.Total(j.accounts.inYears(without, nil, nil)).Failures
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
	backlog := func(of *allocate.Plan) (units float64) {
		for i, f := range of.Forecasts {
			units += of.Weights[i] * f.Years[j.years-1].Backlog
		}
		return units
	}
	unavoidable := backlog(j.unbudgeted)
	if j.programme.IsSampled() && unavoidable > 0 {
		unavoidable = backlog(j.programme.Sketch(ctx, allocate.Limits{Targets: j.limits.Targets}))
	}
	clears := func(of *allocate.Plan) bool { return !j.isOverspent(of) && backlog(of) <= unavoidable*(1+1e-3) }
	enough := j.peak(j.unbudgeted, j.years) + j.accounts.spent
	least := valueOr(leastBudget(ctx, enough, func(amount float64) bool {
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
