package models

import (
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
)

// total sums the plans of the results' classes.
func (p *planning) total(results *Results) *FleetPlan {
	made := p.made
	total := &FleetPlan{
		Start: dayOf(made.Calendar.Start), Forecast: forecastOf(&made.Outlook, len(made.Advised)),
		CrewCapacity: p.study.CrewCapacity, FirstYearMonths: made.FirstYearMonths,
		BestBuys: lists.Map(made.BestBuys, p.bestBuy), Target: maybe.Map(made.Target, targetOf),
	}
	for _, i := range p.places {
		total.Units += results.Classes[i].Plan.Units
		total.DueNow += results.Classes[i].Plan.DueNow
	}
	if b := made.Budget; b != nil {
		total.Budget = &BudgetEffect{
			Amount: b.Amount, PlannedOnly: p.given.PlannedOnly, ToSpend: p.given.Spend, SpentSoFar: b.SpentSoFar,
			Buys: (*Purchase)(b.Buys), MostlyUnspent: b.MostlyUnspent,
			Binds: b.Binds, ExtraFailures: b.ExtraFailures, ExtraCost: b.ExtraCost, ClearingBudget: b.ClearingBudget,
			OverspentYears: b.Overspent, Uncapped: yearsOf(b.Uncapped, made.FirstYear, nil),
		}
		for y := range total.Years {
			total.Years[y].Budget = &b.Years[y]
		}
	}
	var warnings finding.List
	if !p.given.Unscheduled {
		total.Decisions, warnings = p.pricedDecisions()
	}
	warnings = slices.Concat(warnings, made.Warnings, p.warnings(total, results.Classes))
	total.Warnings, total.Findings = warnings.Texts(finding.Warning), findingsOf(warnings)
	return total
}

func (p *planning) bestBuy(of plan.UnitOf) BestBuy {
	f, outcome := p.classes[of.Class].fleet, &p.made.Classes[of.Class].Outcomes[of.Unit]
	members := f.members(of.Unit)
	buy := BestBuy{
		Class: p.places[of.Class], Unit: Unit{Count: members.Count}, Rank: int(outcome.Rank), Age: members.Age,
		Metres: f.Units[of.Unit].Metres, Site: f.siteName(of.Unit), Reason: f.reason(of.Unit),
		ExpectedFailures: outcome.Risk, PlannedCost: outcome.Price, Gain: outcome.Gain,
	}
	if repairs := p.given.Classes[of.Class].Repairs; repairs != nil {
		buy.Failures = repairs[of.Unit]
	}
	if len(members.Units) == 1 {
		buy.ID = members.Units[0].ID
	}
	return buy
}

func targetOf(t plan.TargetResult) TargetResult {
	return TargetResult{t.Met, t.Year, t.BudgetNeeded, t.ExtraCost, lists.Map(t.Goals, func(g plan.Goal) Goal {
		goal := Goal{
			Class: g.Class, Measure: FailuresAYear, Limit: g.Limit, Metres: g.Metres, From: g.From, Years: g.Years,
			Miss: g.Miss, Budgets: lists.Map(g.Budgets, func(c plan.GoalCase) GoalCase { return GoalCase(c) }),
		}
		if g.Poor {
			goal.Measure = PoorShare
		}
		return goal
	})}
}

// warnings says, gravest first, what the totals do not show.
func (p *planning) warnings(total *FleetPlan, classes []ClassResult) (warnings finding.List) {
	about := finding.Totals{HasBudget: total.Budget != nil, Start: p.made.Calendar.Start, Years: len(total.Years)}
	if b := total.Budget; b != nil && len(b.OverspentYears) > 0 {
		warnings.Add(about.Overspent(b.OverspentYears, b.ExtraFailures > 0))
	}
	// Where more spending was asked for, it is no surprise.
	if current := total.CurrentTotal.Spend; current != 0 && !p.made.IsAsked {
		excess := (total.Total.Spend - current) / math.Abs(current)
		const notable = 0.1
		warnings.AddIf(excess >= notable, about.SpendsMore(excess))
	}
	var (
		leftOut, otherStart, shorter []string
		failures, unplanned          float64
	)
	for i := range classes {
		c := &classes[i]
		failures += c.Observed.Failures
		if c.Plan == nil {
			leftOut, unplanned = append(leftOut, c.Name), unplanned+c.Observed.Failures
			continue
		}
		if c.Plan.Start != total.Start {
			otherStart = append(otherStart, c.Name)
		}
		if len(c.Plan.Years) < about.Years {
			shorter = append(shorter, c.Name)
		}
	}
	if leftOut != nil {
		warnings.Add(about.LeavesOut(leftOut, unplanned/failures))
	}
	warnings.AddNamed(otherStart, about.OtherStarts)
	warnings.AddNamed(shorter, about.ShorterHorizons)
	return warnings
}
