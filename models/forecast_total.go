package models

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wearout/models/internal/plan"
)

func latestStart(planners []*planner) Date {
	return slices.MaxFunc(planners, func(a, b *planner) int {
		return a.calendar.start.Time().Compare(b.calendar.start.Time())
	}).calendar.start
}

// applyBudget replaces each planner's recommended forecast with the capped one.
func applyBudget(ctx context.Context, planners []*planner, amount float64, cal calendar) (*BudgetEffect, error) {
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
	effect.Uncapped = cal.years(years)
	for _, i := range capped.Overspent {
		effect.OverspentYears = append(effect.OverspentYears, cal.year(i))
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
	f.Forecast = calendar{f.Start}.forecast(years, current, months)
	f.MonthsMethod = monthsMethod(planners...)
}

// monthsMethod says how the first year of some classes was split into months.
func monthsMethod(planners ...*planner) string {
	var monthly, yearly, deadlines, wholeYears bool
	for _, p := range planners {
		inYears, hasDeadline := p.class.Period != Month, p.rule.Age != nil
		monthly, yearly, deadlines = monthly || !inYears, yearly || inYears, deadlines || hasDeadline
		wholeYears = wholeYears || inYears && hasDeadline &&
			!slices.ContainsFunc(p.groups, func(g AgeGroup) bool { return g.Age != math.Floor(g.Age) })
	}
	var sentences []string
	if deadlines {
		sentences = append(sentences, "Units due now go in the first month, and other planned work in the month it falls due.")
	}
	if wholeYears {
		sentences = append(sentences, "Where ages are known only in whole years, that is the last month.")
	}
	switch {
	case monthly && yearly:
		sentences = append(sentences, "Unplanned work is forecast month by month where ages are in months, and otherwise spread evenly over the year.")
	case monthly:
		sentences = append(sentences, "Unplanned work is forecast month by month.")
	default:
		sentences = append(sentences, "Unplanned work is spread evenly over the year, with no allowance for seasons.")
	}
	return strings.Join(sentences, " ")
}

// planWarnings says, gravest first, what the totals do not show.
func planWarnings(total *FleetPlan, classes []ClassResult, planners []*planner) []string {
	var warnings, leftOut, otherStart, shorter []string
	covers := "The plan's totals"
	if total.Budget != nil {
		covers += " and its budget"
		if years := total.Budget.OverspentYears; len(years) > 0 {
			outcome := "which leaves nothing for planned work then"
			if len(years) == len(total.Years) && total.Budget.ExtraFailures > 0 {
				outcome = "so none of the work that would bring the savings can be paid for"
			}
			warnings = append(warnings, fmt.Sprintf(
				"Failures alone are expected to cost more than the budget in %s, %s.", total.nameYears(years), outcome))
		}
	}
	if excess := math.Round(100 * shareOf(total.Total.Spend-total.CurrentTotal.Spend, total.CurrentTotal.Spend)); excess > 0 {
		warnings = append(warnings, fmt.Sprintf(
			"Over the next %s the plan spends %s than current practice would. The savings are long-run averages, and come later.",
			counted(float64(len(total.Years)), "year"), howMuchMore(excess)))
	}
	var failures, unplanned float64
	for i := range classes {
		failures += classes[i].Observed.Failures
		if classes[i].Plan == nil {
			leftOut, unplanned = append(leftOut, classes[i].Name), unplanned+classes[i].Observed.Failures
		}
	}
	for _, p := range planners {
		if p.calendar.start != total.Start {
			otherStart = append(otherStart, p.class.Name)
		}
		if p.horizon() < len(total.Years) {
			shorter = append(shorter, p.class.Name)
		}
	}
	if leftOut != nil {
		share := ""
		if percent := math.Round(100 * shareOf(unplanned, failures)); percent > 0 {
			share = fmt.Sprintf(", %.0f%% of those on record,", percent)
		}
		warnings = append(warnings, fmt.Sprintf(
			"%s leave out %s, for which there is no plan. Failures there%s must be paid for as well.", covers, someOf(leftOut), share))
	}
	if otherStart != nil {
		warnings = append(warnings, fmt.Sprintf(
			"The records of %s are undated or end before the others. %s treat every class's plan as starting on %s. Give one \"as of\" date for all classes to line them up.",
			someOf(otherStart), covers, total.Start.Time().Format("2 January 2006")))
	}
	if shorter != nil {
		warnings = append(warnings, fmt.Sprintf(
			"%s cover every planned class for %d years, although a shorter horizon is set for %s.", covers, len(total.Years), someOf(shorter)))
	}
	return warnings
}

func howMuchMore(percent float64) string {
	if percent >= 1000 {
		return "over ten times more"
	}
	return fmt.Sprintf("%.0f%% more", percent)
}

// nameYears writes some of the plan's years, in order, as "2027 and 2030 to 2034".
func (f *FleetPlan) nameYears(years []int) string {
	var runs []string
	for len(years) > 0 {
		length := 1
		for length < len(years) && years[length] == years[0]+length {
			length++
		}
		run := strconv.Itoa(years[0])
		if f.Start.IsZero() {
			run = "year " + run
		}
		if length > 1 {
			run += " to " + strconv.Itoa(years[length-1])
		}
		runs, years = append(runs, run), years[length:]
	}
	return someOf(runs)
}

// someOf joins a few names with "and", and counts any more.
func someOf(names []string) string {
	const shown = 5
	switch last := len(names) - 1; {
	case last == 0:
		return names[0]
	case last > shown:
		return fmt.Sprintf("%s and %d others", strings.Join(names[:shown], ", "), len(names)-shown)
	default:
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
}
