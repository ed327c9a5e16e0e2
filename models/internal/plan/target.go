package plan

import (
	"cmp"
	"context"
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
)

// TargetResult is how the plan stands against all its targets together.
type TargetResult struct {
	Met          bool
	Year         *int
	BudgetNeeded *float64
	ExtraCost    float64
	Goals        []Goal
}

// Goal is one target, on the share that is Poor or else on the failures.
type Goal struct {
	Class               string
	Poor                bool
	Limit, Metres, Miss float64
	From                int
	Years               []float64
	Budgets             []GoalCase
}

// GoalCase is a goal's measure, year by year, under a level budget.
type GoalCase struct {
	Budget float64
	Years  []float64
}

// setTargets takes the study's and each class's, with a goal for each that has yet to be measured.
func (j *joint) setTargets() {
	warnings := &j.result.Warnings
	add := func(t Targets, class string, planners ...*planner) {
		from := j.targetYear(t)
		keep := func(setting, lacking string, target allocate.Target, goal Goal, ok bool) {
			if !ok {
				warnings.Add(finding.TargetWithoutUnits(setting, class, lacking))
				return
			}
			goal.Class, goal.Limit, goal.From = class, target.Limit, j.accounts.name(j.calendar, from)
			// A financial year begins within the plan's year before.
			target.From = from
			if j.accounts.split() > 0 {
				target.From = max(0, from-1)
			}
			j.asked, j.goals = append(j.asked, target), append(j.goals, goal)
			j.programme.Horizon = max(j.programme.Horizon, from+1)
		}
		if t.Failures != nil {
			target, metres, ok := j.failureTarget(t.Failures, planners)
			keep("failure target", "a length", target, Goal{Metres: metres}, ok)
		}
		if t.Poor != nil {
			target, ok := j.conditionTarget(*t.Poor, planners)
			keep("condition target", "a grade", target, Goal{Poor: true}, ok)
		}
	}
	for _, p := range j.planners {
		add(p.Targets, p.Name, p)
	}
	add(j.study.Targets, "", j.planners...)
	s := j.study
	warnings.AddIf(j.calendar.Start.IsZero() && (s.YearStarts != 0 || s.YearBudgets != nil || s.Targets.Year != 0),
		finding.YearWithoutDates())
}

// targetYear counts from 0.
func (j *joint) targetYear(t Targets) int {
	const fifth = 4
	year := cmp.Or(t.Year, j.study.Targets.Year)
	if year == 0 || j.calendar.Start.IsZero() {
		return fifth
	}
	return min(max(0, year-j.accounts.name(j.calendar, 0)), allocate.LookAhead-1)
}

// failureTarget reports false for one by length where no unit has any. Only units that have
// one count towards such a target.
func (j *joint) failureTarget(given *FailureTarget, planners []*planner) (allocate.Target, float64, bool) {
	t := allocate.Target{Weights: make([]float64, len(j.programme.Chains)), Limit: given.Failures}
	var units, metres float64
	for _, p := range planners {
		if given.PerMetres > 0 && p.Metres == nil {
			continue
		} else if given.PerMetres > 0 {
			metres += *p.Metres
		}
		units += p.InService
		for i := range p.chains {
			t.Weights[p.first+i] = 1
		}
	}
	if given.PerMetres > 0 {
		t.Limit *= metres / given.PerMetres
	} else if given.PerUnits > 0 {
		t.Limit *= units / given.PerUnits
	}
	return t, metres, units > 0
}

// conditionTarget reports false where no unit is graded. Its measure is a share.
func (j *joint) conditionTarget(share float64, planners []*planner) (allocate.Target, bool) {
	t := allocate.Target{Poor: true, Weights: make([]float64, len(j.programme.Chains)), Limit: share}
	byLength := !slices.ContainsFunc(planners, func(p *planner) bool {
		return p.isGraded() && p.chains[0].Metres == 0
	})
	all := 0.0
	for _, p := range planners {
		for i := 0; p.isGraded() && i < len(p.chains); i++ {
			chain, weight := p.chains[i], 1.0
			if byLength {
				weight = chain.Metres
			}
			t.Weights[p.first+i] = weight
			for _, cohort := range chain.Cohorts {
				all += weight * cohort.Count * (1 + chain.Undated)
			}
		}
	}
	for i := range t.Weights {
		t.Weights[i] /= max(all, 1e-100)
	}
	return t, all > 0
}

// holdCondition finds the least level budget that keeps a graded class as it is today, where it
// has no failures to go by or has a target. Other classes' work is part of that budget.
func (j *joint) holdCondition(ctx context.Context) {
	for _, p := range j.planners {
		if p.IsUpkeep || p.isGraded() && (p.Targets.Poor != nil || j.study.Targets.Poor != nil) {
			target, _ := j.conditionTarget(p.poorToday(), []*planner{p})
			// The first year's work is not all done until its end.
			target.From = min(1, j.years-1)
			p.result.HoldingBudget = j.budgetFor(ctx, []allocate.Target{target})
		}
	}
}

// poorToday returns the share of graded units, or of their length, that is poor as the plan begins.
func (p *planner) poorToday() float64 {
	var poor, all float64
	for _, chain := range p.chains {
		for _, cohort := range chain.Cohorts {
			amount := cohort.Count * cmp.Or(chain.Metres, 1)
			poor, all = poor+amount*chain.Advised.(asset.Grader).Poor(cohort.State), all+amount
		}
	}
	return poor / all
}

// levels returns a target's measure in each year for which it is judged.
func (j *joint) levels(t *allocate.Target, of *allocate.Plan) []float64 {
	levels := make([]float64, j.programme.Horizon)
	for year := range levels {
		levels[year] = t.Level(of, year)
	}
	return levels
}

// shownLevels is levels in the years of the accounts. A first that is cut short is at its yearly rate.
func (j *joint) shownLevels(t *allocate.Target, of *allocate.Plan) []float64 {
	levels, share := j.levels(t, of), j.accounts.share()
	if j.accounts.split() == 0 {
		return levels
	}
	shown := slices.Clone(levels)
	for year := 1; year < len(shown); year++ {
		shown[year] = (1-share)*levels[year-1] + share*levels[year]
	}
	if !t.Poor && len(shown) > 1 {
		first := 0.0
		for i, f := range of.Forecasts {
			months := f.Months()
			first += t.Weights[i] * forecast.Total(months[:j.accounts.split()]).Failures
		}
		shown[0], shown[1] = first/share, levels[0]-first+share*levels[1]
	}
	return shown
}

func isOver(level, limit float64) bool { return level > limit*(1+1e-9) }

func (j *joint) meets(targets []allocate.Target, of *allocate.Plan) bool {
	return !slices.ContainsFunc(targets, func(t allocate.Target) bool {
		levels, from := j.shownLevels(&t, of), t.From
		if j.accounts.split() > 0 && from > 0 {
			from = min(from+1, len(levels)-1)
		}
		return isOver(slices.Max(levels[from:]), t.Limit)
	})
}

// budgetFor returns the least level budget that meets some targets, or nil if none does.
func (j *joint) budgetFor(ctx context.Context, targets []allocate.Target) *float64 {
	free := j.programme.Plan(ctx, allocate.Limits{Targets: targets})
	if !j.meets(targets, free) {
		return nil
	}
	isEnough := func(amount float64) bool {
		limits := j.levelLimits(amount)
		limits.Targets = targets
		tried := j.programme.Plan(ctx, limits)
		return j.meets(targets, tried) && !j.isOverspent(tried)
	}
	return leastBudget(ctx, j.peak(free, j.programme.Horizon)+j.accounts.spent, isEnough)
}

// targetResult is nil where there are no targets. It warns of each that is missed.
func (j *joint) targetResult(ctx context.Context) *TargetResult {
	if j.goals == nil {
		return nil
	}
	r := &TargetResult{Met: true, BudgetNeeded: j.budgetFor(ctx, j.asked), Goals: j.goals}
	if j.meets(j.asked, j.plan) && j.study.Budget != nil && j.study.YearBudgets == nil && !j.isOverspent(j.plan) {
		r.BudgetNeeded = new(min(*j.study.Budget, maybe.Or(r.BudgetNeeded, *j.study.Budget)))
	}
	holds := 0
	for i := range j.asked {
		t, goal := &j.asked[i], &r.Goals[i]
		goal.Years = j.shownLevels(t, j.plan)
		from := goal.From - j.accounts.name(j.calendar, 0)
		for year, level := range goal.Years {
			if isOver(level, t.Limit) {
				holds = max(holds, year+1)
			}
		}
		if worst := slices.Max(goal.Years[from:]); isOver(worst, t.Limit) {
			r.Met, goal.Miss = false, worst-t.Limit
			year := goal.From + slices.Index(goal.Years[from:], worst)
			j.result.Warnings.Add(finding.TargetNotMet(goal.Class, t.Poor, t.Limit, worst, year, r.BudgetNeeded))
		}
	}
	if holds < j.programme.Horizon {
		r.Year = new(j.accounts.name(j.calendar, holds))
	}
	if j.limits.Targets != nil && !j.study.Unscheduled && !j.isAllUpkeep() {
		without := j.programme.Plan(ctx, allocate.Limits{Budget: j.limits.Budget})
		// Two searches for one plan differ by a trifle.
		if cost, less := j.prospect(j.plan).PresentCost, j.prospect(without).PresentCost; cost > less*(1+1e-6) {
			r.ExtraCost = cost - less
		}
	}
	j.addGoalCases(ctx, r)
	return r
}

// addGoalCases spends a few level budgets around the one that is needed, or else the one given.
func (j *joint) addGoalCases(ctx context.Context, r *TargetResult) {
	middle := maybe.Or(r.BudgetNeeded, maybe.Or(j.study.Budget, 0))
	for _, share := range []float64{0.5, 0.75, 1, 1.5} {
		if middle == 0 {
			return
		}
		limits := j.levelLimits(share * middle)
		limits.Targets, limits.Budget.Spend = j.asked, share > 1
		tried := j.programme.Plan(ctx, limits)
		for i := range j.asked {
			r.Goals[i].Budgets = append(r.Goals[i].Budgets, GoalCase{share * middle, j.shownLevels(&j.asked[i], tried)})
		}
	}
}
