package models

import (
	"context"
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
)

func latestStart(planners []*planner) Date {
	return dayOf(slices.MaxFunc(planners, func(a, b *planner) int { return a.calendar.Start.Compare(b.calendar.Start) }).calendar.Start)
}

// applyBudget replaces each planner's recommended forecast with the capped one.
func applyBudget(ctx context.Context, planners []*planner, amount float64, cal plan.Calendar) (*BudgetEffect, error) {
	uncapped := make([]*plan.Forecast, len(planners))
	for i, p := range planners {
		uncapped[i] = p.recommended
	}
	capped, err := plan.Cap(ctx, uncapped, amount)
	if err != nil {
		return nil, err
	}
	effect := &BudgetEffect{
		Amount: amount, Binds: capped.Binds, ClearingBudget: capped.Clearing,
		ExtraFailures: capped.ExtraFailures, ExtraCost: capped.ExtraCost,
	}
	var years []plan.Year
	for i, p := range planners {
		years, p.recommended = addYears(years, uncapped[i]), capped.Forecasts[i]
	}
	effect.Uncapped = yearsOf(cal, years)
	for _, i := range capped.Overspent {
		effect.OverspentYears = append(effect.OverspentYears, cal.Year(i))
	}
	return effect, nil
}

func addYears(sum []plan.Year, forecast *plan.Forecast) []plan.Year {
	if sum == nil {
		return slices.Clone(forecast.Years)
	}
	for i, year := range forecast.Years {
		sum[i].Add(1, year.Work)
		sum[i].Backlog += year.Backlog
	}
	return sum
}

// sum adds up the classes' plans, first year with first year.
func (f *FleetPlan) sum(planners []*planner) {
	var (
		years, current []plan.Year
		months         [12]plan.Work
	)
	for _, p := range planners {
		f.Units += p.class.Plan.Units
		f.DueNow += p.class.Plan.DueNow
		years, current = addYears(years, p.recommended), addYears(current, p.current)
		for i, month := range p.class.Plan.Months {
			months[i].Add(1, plan.Work(month.Work))
		}
	}
	f.Forecast = forecastOf(calendarFrom(f.Start), years, current, months)
	f.MonthsMethod = monthsMethod(planners...)
}

// monthsMethod says how the first year of some classes was split into months.
func monthsMethod(planners ...*planner) string {
	var m finding.Months
	for _, p := range planners {
		inYears, hasDeadline := p.class.Period != Month, p.rule.Age != nil
		m.Monthly, m.Yearly, m.Deadlines = m.Monthly || !inYears, m.Yearly || inYears, m.Deadlines || hasDeadline
		m.WholeYears = m.WholeYears || inYears && hasDeadline &&
			!slices.ContainsFunc(p.groups, func(g AgeGroup) bool { return g.Age != math.Floor(g.Age) })
	}
	return m.String()
}

// planWarnings says, gravest first, what the totals do not show.
func planWarnings(total *FleetPlan, classes []ClassResult, planners []*planner) (warnings finding.List) {
	about := finding.Totals{HasBudget: total.Budget != nil, Start: calendarFrom(total.Start).Start, Years: len(total.Years)}
	if b := total.Budget; b != nil && len(b.OverspentYears) > 0 {
		warnings.Add(about.Overspent(b.OverspentYears, b.ExtraFailures > 0))
	}
	if current := total.CurrentTotal.Spend; current != 0 {
		excess := (total.Total.Spend - current) / math.Abs(current)
		warnings.AddIf(math.Round(100*excess) > 0, about.SpendsMore(excess))
	}
	var (
		leftOut, otherStart, shorter []string
		failures, unplanned          float64
	)
	for i := range classes {
		failures += classes[i].Observed.Failures
		if classes[i].Plan == nil {
			leftOut, unplanned = append(leftOut, classes[i].Name), unplanned+classes[i].Observed.Failures
		}
	}
	for _, p := range planners {
		if !p.calendar.Start.Equal(about.Start) {
			otherStart = append(otherStart, p.class.Name)
		}
		if p.horizon() < len(total.Years) {
			shorter = append(shorter, p.class.Name)
		}
	}
	if leftOut != nil {
		warnings.Add(about.LeavesOut(leftOut, unplanned/failures))
	}
	if otherStart != nil {
		warnings.Add(about.OtherStarts(otherStart))
	}
	if shorter != nil {
		warnings.Add(about.ShorterHorizons(shorter))
	}
	return warnings
}
