package models

import (
	"context"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

// plans is what the third stage gives. All is nil where no class has a plan.
type plans struct {
	total        *FleetPlan
	businessCase *BusinessCase
	classes      map[*work]*classPlan
}

// jointPlan is the classes' plans, which share money and crews.
type jointPlan struct {
	study *Study
	// byClass is in the study's order, and nil for a class without a plan. Planners has the others.
	byClass, planners []*planner
	years             int
	calendar          schedule.Calendar
	accounts          accounts

	programme *allocate.Programme
	limits    allocate.Limits
	// asked holds the targets, even any that are left out of the limits as beyond reach.
	asked []allocate.Target
	goals []Goal
	// plan keeps all the limits, and unbudgeted all but the budget.
	plan, unbudgeted *allocate.Plan
	// unsampled is what a sample leaves out of the plan's prospect, once that is needed.
	unsampled *Prospect
}

// planClasses is the third stage.
func planClasses(ctx context.Context, study *Study, works []*work) (plans, error) {
	j, err := newJointPlan(ctx, study, works)
	if err != nil || j.planners == nil {
		return plans{}, err
	}
	result, warnings, err := j.ownPlan(ctx)
	if err != nil {
		return plans{}, err
	}
	// The rest sets the plan against others.
	total := result.total
	if !j.planners[0].unscheduled {
		classes := lists.Map(j.planners, func(p *planner) *classPlan { return result.classes[p.work] })
		if result.businessCase, err = j.businessCase(ctx, classes); err != nil {
			return plans{}, err
		}
	}
	if total.Budget != nil {
		j.weighBudget(ctx, total.Budget)
	}
	total.Target = j.targetResult(ctx, &warnings)
	j.holdCondition(ctx)
	warnings.Add(j.warnings(total, works)...)
	total.Warnings, total.Findings = warnings.Texts(finding.Warning), findingsOf(warnings)
	return result, ctx.Err()
}

// ownPlan returns all that follows from the study's own limits.
func (j *jointPlan) ownPlan(ctx context.Context) (plans, finding.List, error) {
	warnings := j.allocate(ctx)
	outlooks := j.outlooks()
	classes, err := forEachPlanner(ctx, j, func(p *planner) *classPlan { return p.finish(outlooks[p.number], j.plan) })
	if err != nil {
		return plans{}, nil, err
	}
	total := &FleetPlan{
		Start: dayOf(j.calendar.Start), Forecast: sumOf(outlooks).forecast(j.calendar, j.years),
		CrewCapacity: j.study.CrewCapacity, FirstYearMonths: j.accounts.split(), BestBuys: j.rank(classes),
	}
	result := plans{total: total, classes: map[*work]*classPlan{}}
	for i, p := range j.planners {
		result.classes[p.work] = classes[i]
		total.Units += classes[i].plan.Units
		total.DueNow += classes[i].plan.DueNow
	}
	total.MonthsMethod = monthsMethod(j.planners...)
	total.Budget = j.budgetEffect(total)
	if j.programme.Jobs != nil {
		decisions, notObeyed := j.pricedDecisions()
		total.Decisions, warnings = decisions, slices.Concat(notObeyed, warnings, j.crewWarnings())
	}
	return result, warnings, nil
}

func newJointPlan(ctx context.Context, study *Study, works []*work) (j *jointPlan, err error) {
	j = &jointPlan{study: study}
	for _, w := range works {
		if w.hasPlan() {
			j.years = max(j.years, int(w.settings.Horizon))
		}
	}
	j.byClass, err = inParallel(ctx, study, func(i int) *planner {
		if !works[i].hasPlan() {
			return nil
		}
		return newPlanner(works[i], j.years, study.Previous)
	})
	j.planners = slices.DeleteFunc(slices.Clone(j.byClass), func(p *planner) bool { return p == nil })
	if err != nil || len(j.planners) == 0 {
		return &jointPlan{}, err
	}
	j.calendar = slices.MaxFunc(j.planners,
		func(a, b *planner) int { return a.calendar.Start.Compare(b.calendar.Start) }).calendar
	j.accounts = newAccounts(study, j.calendar, works)
	return j, j.makeProgramme(ctx)
}

// forEachPlanner returns the values in the order of the planners.
func forEachPlanner[T any](ctx context.Context, j *jointPlan, step func(*planner) T) ([]T, error) {
	values := make([]T, len(j.planners))
	_, err := inParallel(ctx, j.study, func(i int) (none struct{}) {
		if p := j.byClass[i]; p != nil {
			values[p.number] = step(p)
		}
		return none
	})
	return values, err
}

func (j *jointPlan) makeProgramme(ctx context.Context) error {
	g := &allocate.Programme{Horizon: j.years, Crews: &schedule.Crews{Shared: j.study.CrewCapacity.forSchedule()}}
	j.programme = g
	// What a budget costs includes the state in which it leaves the fleets.
	kept := 0
	if j.study.Budget != nil {
		kept = j.years + 1
	}
	siteCodes := map[string]int32{"": 0}
	for number, p := range j.planners {
		p.first, p.number = len(g.Chains), number
		g.Crews.Classes = append(g.Crews.Classes, p.crews())
		for _, chain := range p.chains {
			g.Chains = append(g.Chains, chain)
			g.ClassOf = append(g.ClassOf, number)
			g.Keep = append(g.Keep, max(p.keptYears(), kept))
		}
		for i, column := 0, p.class.sites(); column != nil && i < len(column.Levels); i++ {
			if _, met := siteCodes[column.Levels[i]]; !met {
				siteCodes[column.Levels[i]] = int32(len(siteCodes))
			}
			p.siteCodes = append(p.siteCodes, siteCodes[column.Levels[i]])
		}
	}
	due, err := forEachPlanner(ctx, j, (*planner).dueJobs)
	for number, jobs := range due {
		j.planners[number].list = make([]WorkItem, 0, len(jobs)+len(jobs)/50+12)
		// Inspections are levelled apart from the class's other work, and need none of its crews.
		inspectors := j.planners[number].crews()
		inspectors.Capacity = schedule.Unlimited
		if slices.ContainsFunc(jobs, func(job allocate.Job) bool { return job.Action == asset.Inspect }) {
			g.Crews.Classes = append(g.Crews.Classes, inspectors)
		}
		for i := range jobs {
			if jobs[i].Action == asset.Inspect {
				jobs[i].Class = int32(len(g.Crews.Classes) - 1)
			}
		}
	}
	g.Jobs = &allocate.Jobs{Due: slices.Concat(due...),
		Early: func(fleet, cohort int32, action asset.Action) []allocate.Job {
			p := j.planners[g.ClassOf[fleet]]
			return p.earlyJobs(fleet-int32(p.first), cohort, action)
		}}
	return err
}

// allocate finds the plan, with and without its budget, and gives each class its part.
func (j *jointPlan) allocate(ctx context.Context) (warnings finding.List) {
	j.asked, j.goals, warnings = j.targets()
	j.limits.Targets = j.asked
	if j.planners[0].unscheduled {
		for i := range j.programme.Jobs.Due {
			job := &j.programme.Jobs.Due[i]
			p := j.planners[job.Class]
			p.list = append(p.list, p.item(job, &job.Parts[0]))
		}
		j.programme.Jobs = nil
	}
	j.unbudgeted = j.programme.Plan(ctx, j.limits)
	if j.study.Budget == nil && !j.hasCrews() && !j.meets(j.asked, j.unbudgeted) {
		// Nothing would hold back the work that is done in vain.
		j.limits.Targets = nil
		j.unbudgeted = j.programme.Plan(ctx, j.limits)
	}
	j.plan = j.unbudgeted
	if j.study.Budget != nil {
		j.limits.Budget = j.accounts.budget(j.accounts.given)
		j.plan = j.programme.Plan(ctx, j.limits)
	} else if j.limits.Targets != nil && j.isAllUpkeep() {
		// Upkeep is worth only its target, so no more is spent than that needs.
		limits := j.limits
		if needed := j.budgetFor(ctx, j.asked); needed != nil {
			limits = j.levelLimits(*needed)
			warnings.Add(finding.HeldToTarget(*needed))
		}
		j.plan = j.programme.Plan(ctx, limits)
	}
	for _, p := range j.planners {
		p.isSteered = j.study.SpendBudget || j.asked != nil
		p.advised, p.unbudgeted = p.own(j.plan), p.own(j.unbudgeted)
		if p.keepsPractice && j.limits.Targets == nil && p.overruled == nil {
			p.asNow = p.unbudgeted
		}
	}
	if j.programme.Jobs != nil {
		j.makeLists()
	}
	return warnings
}

func (j *jointPlan) isAllUpkeep() bool {
	return !slices.ContainsFunc(j.planners, func(p *planner) bool { return !p.isUpkeep() })
}

// own returns the class's forecasts in a plan of all the fleets.
func (p *planner) own(all *allocate.Plan) []*forecast.Forecast {
	return all.Forecasts[p.first:][:len(p.chains)]
}

// monthsMethod says how the first year of some classes was split into months.
func monthsMethod(planners ...*planner) string {
	var m finding.Months
	for _, p := range planners {
		inYears, hasDeadline := p.chains[0].PerYear == 1, p.hasDeadlines()
		m.Monthly, m.Yearly, m.Deadlines = m.Monthly || !inYears, m.Yearly || inYears, m.Deadlines || hasDeadline
		m.WholeYears = m.WholeYears || hasDeadline && p.toTheYear
	}
	return m.String()
}

// warnings says, gravest first, what the totals do not show.
func (j *jointPlan) warnings(total *FleetPlan, works []*work) (warnings finding.List) {
	about := finding.Totals{HasBudget: total.Budget != nil, Start: j.calendar.Start, Years: j.years}
	if b := total.Budget; b != nil && len(b.OverspentYears) > 0 {
		warnings.Add(about.Overspent(b.OverspentYears, b.ExtraFailures > 0))
	}
	// Where more spending was asked for, it is no surprise.
	isAsked := j.study.SpendBudget || j.limits.Targets != nil || slices.ContainsFunc(j.planners, (*planner).isUpkeep)
	if current := total.CurrentTotal.Spend; current != 0 && !isAsked {
		excess := (total.Total.Spend - current) / math.Abs(current)
		const notable = 0.1
		warnings.AddIf(excess >= notable, about.SpendsMore(excess))
	}
	var (
		leftOut, otherStart, shorter []string
		failures, unplanned          float64
	)
	for i, w := range works {
		failures += w.result.Observed.Failures
		if j.byClass[i] == nil {
			leftOut, unplanned = append(leftOut, w.class.Name), unplanned+w.result.Observed.Failures
			continue
		}
		if !j.byClass[i].calendar.Start.Equal(about.Start) {
			otherStart = append(otherStart, w.class.Name)
		}
		if int(w.settings.Horizon) < j.years {
			shorter = append(shorter, w.class.Name)
		}
	}
	addNamed(&warnings, leftOut, func(classes []string) finding.Finding {
		return about.LeavesOut(classes, unplanned/failures)
	})
	addNamed(&warnings, otherStart, about.OtherStarts)
	addNamed(&warnings, shorter, about.ShorterHorizons)
	return warnings
}
