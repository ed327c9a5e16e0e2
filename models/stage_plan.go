package models

import (
	"context"
	"math"
	"slices"
	"strings"

	"wearout/models/internal/decide"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
	"wearout/models/internal/plan"
)

const (
	// spareCover is the chance with which the stock of spares must be enough.
	spareCover = 0.95
	// Ages in hours or operations that are taken for years would give a plan of
	// great size and no meaning. It takes absurdAges ages past absurdYears to say so.
	absurdYears, absurdAges = 1000, 1000
)

// addPlans fills each class's Plan or PlanMissing, and results.Plan.
func addPlans(ctx context.Context, study *Study, results *Results, lives []*life.Fitted) error {
	var planners []*planner
	years := 0
	for i := range results.Classes {
		class, fleet := &results.Classes[i], study.Classes[i].Fleet
		if class.PlanMissing = missingForPlan(class, fleet); class.PlanMissing == "" {
			p := &planner{class: class, life: lives[i].Curve, groups: fleet, rule: class.Advice().InForce.forDecision(), calendar: calendarAfter(class.AsOf)}
			planners, years = append(planners, p), max(years, p.horizon())
		} else if study.Budget != nil {
			class.PlanMissing += finding.OutsideBudget
		}
	}
	if len(planners) == 0 {
		return nil
	}
	// All run to the longest horizon, so that each year's total has every class.
	for _, p := range planners {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.forecast(years)
	}

	total := &FleetPlan{Start: latestStart(planners)}
	if study.Budget != nil {
		var err error
		if total.Budget, err = applyBudget(ctx, planners, *study.Budget, calendarFrom(total.Start)); err != nil {
			return err
		}
	}
	for _, p := range planners {
		p.class.Plan = p.plan()
		p.class.report(p.assumptions())
	}
	total.sum(planners)
	warnings := planWarnings(total, results.Classes, planners)
	total.Warnings, total.Findings = warnings.Texts(finding.Warning), findingsOf(warnings)
	results.Plan = total
	return nil
}

func missingForPlan(class *ClassResult, fleet []AgeGroup) string {
	switch {
	case class.Period == Cycle:
		return finding.NoPlanInCycles
	case len(fleet) == 0:
		return finding.NoPlanWithoutAges
	case len(fleet) >= absurdAges && fleet[len(fleet)-absurdAges].Age > absurdYears*class.Period.PerYear():
		return finding.NoPlanAtSuchAges
	case class.Recommendation == nil:
		return finding.NoPlanUndecided
	}
	return ""
}

// planner makes one class's Plan.
type planner struct {
	class    *ClassResult
	groups   []AgeGroup
	life     life.Curve
	rule     decide.Rule
	calendar plan.Calendar

	recommended, current *plan.Forecast
}

// horizon is in years.
func (p *planner) horizon() int { return int(valueOr(p.class.Settings.Horizon, defaultHorizon)) }

// leadTime is in periods.
func (p *planner) leadTime() float64 {
	year := p.class.Period.PerYear()
	return min(valueOr(p.class.Settings.LeadTime, year), plan.LongestLeadYears*year)
}

func (p *planner) forecast(years int) {
	c := p.class
	class := plan.Class{
		Life: p.life, Model: c.Settings.forDecision(c.Period).Model(p.life),
		Rule: p.rule.Engine(), PerYear: int(c.Period.PerYear()), Groups: make([]plan.Group, len(p.groups)),
	}
	for i, group := range p.groups {
		class.Groups[i] = plan.Group{Age: group.Age, Count: group.Count}
	}
	reach := max(years, int(math.Ceil(p.leadTime()/c.Period.PerYear())))
	p.recommended = plan.NewFleet(class, reach).Forecast(years)
	p.current = p.recommended
	if current := c.Recommendation.Current.forDecision().Engine(); current != class.Rule {
		class.Rule = current
		p.current = plan.NewFleet(class, reach).Forecast(years)
	}
}

func (p *planner) plan() *Plan {
	notes := p.notes()
	result := &Plan{Start: dayOf(p.calendar.Start), Rule: ruleOf(p.rule), Notes: notes.Texts(finding.Note), Findings: findingsOf(notes)}
	for _, group := range p.groups {
		result.Units += group.Count
	}
	var dueByMonth [12]float64
	jobs := p.recommended.WorkList()
	result.WorkList = make([]WorkItem, len(jobs))
	for i, job := range jobs {
		item := p.workItem(job)
		result.WorkList[i] = item
		if item.DueNow {
			result.DueNow += item.Count
		} else {
			dueByMonth[p.calendar.MonthOf(item.DueInMonths)] += (item.Count - item.Deferred) * job.Reach
		}
	}
	years := p.horizon()
	result.Forecast = forecastOf(p.calendar, p.recommended.Years[:years], p.current.Years[:years], p.recommended.Months(dueByMonth))
	result.MonthsMethod = monthsMethod(p)

	spares := p.recommended.Spares(p.leadTime(), spareCover)
	current := spares
	if p.current != p.recommended {
		current = p.current.Spares(p.leadTime(), spareCover)
	}
	result.Spares = Spares{
		LeadTime: p.leadTime(), ExpectedFailures: spares.ExpectedFailures, Stock: spares.Stock, Cover: spares.Cover,
		CurrentStock: current.Stock,
	}
	return result
}

func (p *planner) workItem(job plan.Job) WorkItem {
	months := job.DueIn * 12 / p.class.Period.PerYear()
	return WorkItem{
		AgeGroup: p.groups[job.Group], DueNow: job.DueIn == 0, DueInMonths: months, Due: dayOf(p.calendar.DueDate(months)),
		FailureChance: job.FailureChance, DelayCost: job.DelayCost, Deferred: job.Deferred,
	}
}

func (p *planner) notes() (notes finding.List) {
	rec, rule := p.class.Recommendation, p.rule.Engine()
	current := rec.Current.forDecision().Engine()
	notes.AddIf(rec.Remote || rule != rec.forDecision().Engine(), finding.PlanKeepsPractice(rec.Remote))
	notes.AddIf(p.rule.Age == nil, finding.NoWorkList(p.rule.From != nil))
	notes.AddIf(p.hidesFailures(), finding.ForecastHidesFailures())
	notes.AddIf(current != rule && p.anyReached(current.Age), finding.CurrentPracticeOverdue())
	notes.AddIf(valueOr(p.class.Settings.LeadTime, 0) > p.leadTime(), finding.LongLeadTime(plan.LongestLeadYears))
	return notes
}

// hidesFailures reports whether the priority puts any of the rule's work before
// a failure.
func (p *planner) hidesFailures() bool {
	return slices.ContainsFunc(p.class.Priority, func(share PriorityShare) bool {
		ahead, _, _ := strings.Cut(share.Order, "F")
		return share.Share > 0 &&
			(p.rule.Age != nil && strings.Contains(ahead, "P") || p.rule.From != nil && strings.Contains(ahead, "O"))
	})
}

func (p *planner) anyReached(age float64) bool {
	return slices.ContainsFunc(p.groups, func(g AgeGroup) bool { return g.Age >= age })
}

func (p *planner) assumptions() (taken finding.List) {
	taken.AddIf(p.class.Settings.Horizon == nil, finding.NoHorizon(defaultHorizon))
	taken.AddIf(p.class.Settings.LeadTime == nil, finding.NoLeadTime())
	return taken
}
