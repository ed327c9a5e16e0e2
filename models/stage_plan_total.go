package models

import (
	"context"
	"math"
	"slices"

	"wearout/internal/aside"
	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
)

func latestStart(planners []*planner) Date {
	return dayOf(slices.MaxFunc(planners, func(a, b *planner) int { return a.calendar.Start.Compare(b.calendar.Start) }).calendar.Start)
}

// jointPlan is the classes' plans, which share money and crews.
type jointPlan struct {
	works    []*work
	planners []*planner
	study    *Study
	total    *FleetPlan

	programme *plan.Programme
	// run is the programme within the budget.
	run *plan.Run
	// budgetRuns waits for runBudgets. Until then nothing else may run the programme, or price a booking.
	budgetRuns func() []*plan.Run
}

func newJointPlan(works []*work, study *Study) *jointPlan {
	planners := mapped(works, func(w *work) *planner { return w.planner })
	return &jointPlan{works: works, planners: planners, study: study, total: &FleetPlan{Start: latestStart(planners), CrewCapacity: study.CrewCapacity}}
}

// byClass parts a list that has an item for each segment of each class.
func byClass[T any](planners []*planner, all []T) [][]T {
	return mapped(planners, func(p *planner) (own []T) {
		own, all = all[:len(p.segments)], all[len(p.segments):]
		return own
	})
}

// applyLimits schedules the classes' work, and fits it into the budget.
func (j *jointPlan) applyLimits(ctx context.Context) error {
	var (
		onTime    []*plan.Forecast
		leadYears int
	)
	for _, p := range j.planners {
		onTime, leadYears = append(onTime, p.onTime...), max(leadYears, p.leadYears())
	}
	crews, book := j.crews()
	j.programme = plan.NewProgramme(onTime, leadYears, crews, book)
	j.run = j.programme.Unbudgeted
	if amount := j.study.Budget; amount != nil {
		capped, err := j.programme.Cap(ctx, *amount)
		if err != nil {
			return err
		}
		calendar := calendarFrom(j.total.Start)
		j.run, j.total.Budget = capped.Run, &BudgetEffect{
			Amount: *amount, Binds: capped.Binds, ClearingBudget: capped.Clearing, ExtraFailures: capped.ExtraFailures, ExtraCost: capped.ExtraCost,
			Uncapped: yearsOf(calendar, outlook{years: plan.Sum(j.programme.Unbudgeted.Forecasts)}), OverspentYears: mapped(capped.Overspent, calendar.Year),
		}
	}
	unbudgeted := byClass(j.planners, j.programme.Unbudgeted.Forecasts)
	for i, advised := range byClass(j.planners, j.run.Forecasts) {
		p := j.planners[i]
		if p.advised, p.unbudgeted = advised, unbudgeted[i]; p.keepsPractice {
			p.asNow = p.unbudgeted
		}
	}
	if book != nil {
		months := byClass(j.planners, j.run.Months())
		j.budgetRuns = aside.Do(func() []*plan.Run { return j.runBudgets(ctx) })
		j.takeSchedule(months)
	}
	return nil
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
		months         [12]plan.Year
	)
	for _, p := range planners {
		f.Units += p.result.Plan.Units
		f.DueNow += p.result.Plan.DueNow
		own, ownAsNow := p.outlooks()
		advised.add(own)
		asNow.add(ownAsNow)
		for i, month := range p.months {
			months[i].AddYear(month)
		}
	}
	f.Forecast = forecastOf(calendarFrom(f.Start), advised, asNow, months, planners[0].unscheduled)
	f.MonthsMethod = monthsMethod(planners...)
}

// monthsMethod says how the first year of some classes was split into months.
func monthsMethod(planners ...*planner) string {
	var m finding.Months
	for _, p := range planners {
		inYears, hasDeadline := p.result.Period != Month, p.hasDeadlines()
		m.Monthly, m.Yearly, m.Deadlines = m.Monthly || !inYears, m.Yearly || inYears, m.Deadlines || hasDeadline
		m.WholeYears = m.WholeYears || hasDeadline && p.isKnownToTheYear()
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
