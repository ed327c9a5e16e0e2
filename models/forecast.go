package models

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"wearout/models/internal/discrete"
	"wearout/models/internal/plan"
)

const (
	defaultHorizon = 10
	// spareCover is the chance with which the stock of spares must be enough.
	spareCover = 0.95
	// Ages in hours or operations that are taken for years would give a plan of
	// great size and no meaning. It takes absurdAges ages past absurdYears to say so.
	absurdYears, absurdAges = 1000, 1000
)

// addPlans fills each class's Plan or PlanMissing, and results.Plan.
func addPlans(ctx context.Context, study *Study, results *Results) error {
	var planners []*planner
	years := 0
	for i := range results.Classes {
		class, fleet := &results.Classes[i], study.Classes[i].Fleet
		if class.PlanMissing = missingForPlan(class, fleet); class.PlanMissing == "" {
			p := &planner{class: class, groups: fleet, rule: class.Recommendation.InForce().Rule, calendar: calendarAfter(class.AsOf)}
			planners, years = append(planners, p), max(years, p.horizon())
		} else if study.Budget != nil {
			class.PlanMissing += " The budget does not cover this class."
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
		if total.Budget, err = applyBudget(ctx, planners, *study.Budget, calendar{total.Start}); err != nil {
			return err
		}
	}
	for _, p := range planners {
		p.class.Plan = p.plan()
		p.class.Assumptions = append(p.class.Assumptions, p.assumptions()...)
	}
	total.sum(planners)
	total.Warnings = planWarnings(total, results.Classes, planners)
	results.Plan = total
	return nil
}

func missingForPlan(class *ClassResult, fleet []AgeGroup) string {
	switch {
	case class.Period == Cycle:
		return "Ages are counted in cycles, which have no calendar length, so there is no yearly plan. Give the ages in years or months to get one."
	case len(fleet) == 0:
		return "The records do not give the ages of any units now in service, so there is no plan. Add a register of those units with their install years or dates."
	case len(fleet) >= absurdAges && fleet[len(fleet)-absurdAges].Age > absurdYears*class.Period.PerYear():
		return "Many units in service are recorded as over a thousand years old, so there is no plan. If the ages count hours or operations, set the period to cycle."
	case class.Recommendation == nil:
		return "There is no recommendation for this class, so there is no plan."
	}
	return ""
}

// planner makes one class's Plan.
type planner struct {
	class    *ClassResult
	groups   []AgeGroup
	rule     Rule
	calendar calendar

	recommended, current *plan.Forecast
}

// horizon is in years.
func (s Settings) horizon() float64 { return valueOr(s.Horizon, defaultHorizon) }

func (p *planner) horizon() int { return int(p.class.Settings.horizon()) }

// leadTime is in periods.
func (p *planner) leadTime() float64 {
	year := p.class.Period.PerYear()
	return min(valueOr(p.class.Settings.LeadTime, year), plan.LongestLeadYears*year)
}

func (p *planner) forecast(years int) {
	c, dist := p.class, p.class.Life.distribution()
	class := plan.Class{
		Life: dist, Model: discrete.New(dist, c.Settings.discreteCosts(), c.Settings.discountFactor(c.Period)),
		Rule: p.rule.engineRule(), PerYear: int(c.Period.PerYear()), Groups: make([]plan.Group, len(p.groups)),
	}
	for i, group := range p.groups {
		class.Groups[i] = plan.Group{Age: group.Age, Count: group.Count}
	}
	reach := max(years, int(math.Ceil(p.leadTime()/c.Period.PerYear())))
	p.recommended = plan.NewFleet(class, reach).Forecast(years)
	p.current = p.recommended
	if current := c.Recommendation.Current.engineRule(); current != class.Rule {
		class.Rule = current
		p.current = plan.NewFleet(class, reach).Forecast(years)
	}
}

func (p *planner) plan() *Plan {
	result := &Plan{Start: p.calendar.start, Rule: p.rule, Notes: p.notes()}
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
			dueByMonth[p.calendar.monthOf(item)] += (item.Count - item.Deferred) * job.Reach
		}
	}
	years := p.horizon()
	result.Forecast = p.calendar.forecast(p.recommended.Years[:years], p.current.Years[:years], p.recommended.Months(dueByMonth))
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
		AgeGroup: p.groups[job.Group], DueNow: job.DueIn == 0, DueInMonths: months, Due: p.calendar.dueDate(months),
		FailureChance: job.FailureChance, DelayCost: job.DelayCost, Deferred: job.Deferred,
	}
}

func (p *planner) notes() []string {
	var notes []string
	rec := p.class.Recommendation
	switch {
	case rec.Remote:
		notes = append(notes, "No unit will reach the calculated age within the horizon, so the plan follows current practice.")
	case p.rule.engineRule() != rec.engineRule():
		notes = append(notes, "Current practice costs almost as little as the best rule, so the plan follows current practice.")
	}
	switch {
	case p.rule.Age == nil && p.rule.From != nil:
		notes = append(notes, "Units are replaced when an opportunity comes, not at a set age, so none has a due date and there is no work list.")
	case p.rule.Age == nil:
		notes = append(notes, "Units are replaced only when they fail, so none has a due date and there is no work list.")
	}
	if p.hidesFailures() {
		notes = append(notes, "The stated priority counts some failures as other work, so the forecast leaves them out of its failures. The spares allow for them.")
	}
	if current := rec.Current.engineRule(); current != p.rule.engineRule() && p.anyReached(current.Age) {
		notes = append(notes, "Some units are already at or past the current replacement age. The forecast for current practice replaces them at the start too.")
	}
	if valueOr(p.class.Settings.LeadTime, 0) > p.leadTime() {
		notes = append(notes, fmt.Sprintf("The lead time is over %d years; the spares cover only that long.", plan.LongestLeadYears))
	}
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

func (p *planner) assumptions() []string {
	var taken []string
	if p.class.Settings.Horizon == nil {
		taken = append(taken, fmt.Sprintf("No horizon is given, so the plan covers %d years.", defaultHorizon))
	}
	if p.class.Settings.LeadTime == nil {
		taken = append(taken, "No lead time is given, so the spares cover a year of failures.")
	}
	return taken
}
