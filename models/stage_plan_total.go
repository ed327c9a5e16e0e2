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

// applyBudget replaces each planner's forecasts with the capped ones.
func applyBudget(ctx context.Context, planners []*planner, amount float64, cal plan.Calendar) (*BudgetEffect, error) {
	var uncapped []*plan.Forecast
	for _, p := range planners {
		uncapped = append(uncapped, p.advised...)
	}
	capped, err := plan.Cap(ctx, uncapped, amount)
	if err != nil {
		return nil, err
	}
	for _, p := range planners {
		p.advised, capped.Forecasts = capped.Forecasts[:len(p.advised)], capped.Forecasts[len(p.advised):]
	}
	return &BudgetEffect{
		Amount: amount, Binds: capped.Binds, ClearingBudget: capped.Clearing, ExtraFailures: capped.ExtraFailures, ExtraCost: capped.ExtraCost,
		Uncapped: yearsOf(cal, outlook{years: plan.Sum(uncapped)}), OverspentYears: mapped(capped.Overspent, cal.Year),
	}, nil
}

func (o *outlook) add(other outlook) {
	if o.years == nil {
		*o = other
		return
	}
	for y := range o.years {
		o.years[y].AddYear(other.years[y])
		o.spreads[y].Add(other.spreads[y])
	}
}

// sum adds up the classes' plans, first year with first year.
func (f *FleetPlan) sum(planners []*planner) {
	var (
		advised, asNow outlook
		months         [12]plan.Work
	)
	for _, p := range planners {
		f.Units += p.result.Plan.Units
		f.DueNow += p.result.Plan.DueNow
		own, ownAsNow := p.outlooks()
		advised.add(own)
		asNow.add(ownAsNow)
		for i, month := range p.result.Plan.Months {
			months[i].Add(1, plan.Work(month.Work))
		}
	}
	f.Forecast = forecastOf(calendarFrom(f.Start), advised, asNow, months)
	f.MonthsMethod = monthsMethod(planners...)
}

// monthsMethod says how the first year of some classes was split into months.
func monthsMethod(planners ...*planner) string {
	var m finding.Months
	for _, p := range planners {
		inYears, hasDeadline := p.result.Period != Month, p.hasDeadlines()
		m.Monthly, m.Yearly, m.Deadlines = m.Monthly || !inYears, m.Yearly || inYears, m.Deadlines || hasDeadline
		m.WholeYears = m.WholeYears || inYears && hasDeadline &&
			!slices.ContainsFunc(p.class.Fleet, func(g AgeGroup) bool { return g.Age != math.Floor(g.Age) })
	}
	return m.String()
}

// planWarnings says, gravest first, what the totals do not show.
func planWarnings(total *FleetPlan, works []*work) (warnings finding.List) {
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
	for _, w := range works {
		name := w.class.Name
		if failures += w.result.Observed.Failures; w.planner == nil {
			leftOut, unplanned = append(leftOut, name), unplanned+w.result.Observed.Failures
			continue
		}
		if !w.planner.calendar.Start.Equal(about.Start) {
			otherStart = append(otherStart, name)
		}
		if int(w.settings.Horizon) < len(total.Years) {
			shorter = append(shorter, name)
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
