package plan

import (
	"context"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/finding"
	"wearout/models/internal/parallel"
	"wearout/models/internal/schedule"
)

// joint makes the classes' plans, which share money and crews.
type joint struct {
	study    *Study
	planners []*planner
	// years is the longest horizon of any class, so that each year's total has them all.
	years    int
	calendar schedule.Calendar
	accounts accounts

	programme *allocate.Programme
	limits    allocate.Limits
	// asked holds the targets, even any that are left out of the limits as beyond reach.
	asked []allocate.Target
	goals []Goal
	// plan keeps all the limits, and unbudgeted all but the budget.
	plan, unbudgeted *allocate.Plan
	// unsampled is what a sample leaves out of the plan's prospect, once that is needed.
	unsampled *Prospect
	result    *Plan
}

func newJoint(ctx context.Context, study *Study) (*joint, error) {
	j := &joint{study: study, result: &Plan{}, calendar: study.Classes[0].Calendar}
	for number, class := range study.Classes {
		j.years = max(j.years, int(class.Settings.Horizon))
		if class.Calendar.Start.After(j.calendar.Start) {
			j.calendar = class.Calendar
		}
		j.planners = append(j.planners, &planner{Class: class, number: number, result: &ClassPlan{}})
		j.result.Classes = append(j.result.Classes, j.planners[number].result)
	}
	j.accounts = newAccounts(&study.Funding, j.calendar)
	if err := j.each(ctx, func(p *planner) { p.start(j.years) }); err != nil {
		return nil, err
	}
	j.makeProgramme()
	return j, j.findJobs(ctx)
}

// each takes a step for all the classes at once.
func (j *joint) each(ctx context.Context, step func(*planner)) error {
	names := lists.Map(j.planners, func(p *planner) string { return p.Name })
	_, err := parallel.Map(ctx, names, func(i int) (none struct{}) {
		step(j.planners[i])
		return none
	})
	return err
}

func (j *joint) makeProgramme() {
	g := &allocate.Programme{Horizon: j.years, Crews: &schedule.Crews{Shared: j.study.Crews}}
	// What a budget costs includes the state in which it leaves the fleets.
	kept := 0
	if j.study.Budget != nil {
		kept = j.years + 1
	}
	for _, p := range j.planners {
		p.first = len(g.Chains)
		g.Crews.Classes = append(g.Crews.Classes, p.crews())
		for _, chain := range p.chains {
			g.Chains = append(g.Chains, chain)
			g.ClassOf = append(g.ClassOf, p.number)
			g.Keep = append(g.Keep, max(p.keptYears(), kept))
		}
	}
	j.programme = g
}

// findJobs gives the programme the whole units of its first year.
func (j *joint) findJobs(ctx context.Context) error {
	due, crews := make([][]allocate.Job, len(j.planners)), j.programme.Crews
	err := j.each(ctx, func(p *planner) { due[p.number] = p.dueJobs() })
	for number, jobs := range due {
		p := j.planners[number]
		p.result.List = make([]Item, 0, len(jobs)+len(jobs)/50+12)
		for i := 0; j.study.Unscheduled && i < len(jobs); i++ {
			p.result.List = append(p.result.List, p.item(&jobs[i], &jobs[i].Parts[0]))
		}
		// Inspections are levelled apart from the class's other work, and need none of its crews.
		inspectors := p.crews()
		inspectors.Capacity = schedule.Unlimited
		if slices.ContainsFunc(jobs, func(job allocate.Job) bool { return job.Action == asset.Inspect }) {
			crews.Classes = append(crews.Classes, inspectors)
		}
		for i := range jobs {
			if jobs[i].Action == asset.Inspect {
				jobs[i].Class = int32(len(crews.Classes) - 1)
			}
		}
	}
	if !j.study.Unscheduled {
		j.programme.Jobs = &allocate.Jobs{Due: slices.Concat(due...), Early: j.earlyJobs}
	}
	return err
}

// ownerOf returns the class of one of the programme's fleets.
func (j *joint) ownerOf(fleet int32) *planner { return j.planners[j.programme.ClassOf[fleet]] }

// allocate finds the plan, with and without its budget, and gives each class its part.
func (j *joint) allocate(ctx context.Context) {
	j.setTargets()
	j.limits.Targets = j.asked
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
			j.result.Warnings.Add(finding.HeldToTarget(*needed))
		}
		j.plan = j.programme.Plan(ctx, limits)
	}
	j.result.IsAsked = j.study.Spend || j.limits.Targets != nil
	for _, p := range j.planners {
		j.result.IsAsked = j.result.IsAsked || p.IsUpkeep
		p.advised, p.unbudgeted = p.own(j.plan), p.own(j.unbudgeted)
		if p.keepsPractice && j.limits.Targets == nil && p.overruled == nil {
			p.asNow = p.unbudgeted
		}
	}
}

// report fills in all that follows from the study's own limits.
func (j *joint) report(ctx context.Context) error {
	j.makeLists()
	j.makeOutlooks()
	if err := j.each(ctx, func(p *planner) { p.finish(j.plan) }); err != nil {
		return err
	}
	j.result.BestBuys = j.rank()
	j.result.Budget = j.budgetEffect()
	for _, p := range j.planners {
		p.priceDecisions(j.plan)
	}
	if !j.study.Unscheduled {
		j.result.Warnings.Add(j.crewWarnings()...)
	}
	return nil
}

func (j *joint) isAllUpkeep() bool {
	return !slices.ContainsFunc(j.planners, func(p *planner) bool { return !p.IsUpkeep })
}
