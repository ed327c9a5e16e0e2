package models

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wearout/models/internal/continuous"
	"wearout/models/internal/life"
)

const (
	reasonNotWeibull = "The continuous policies need a Weibull life."
	reasonOutOfRange = "The life or the costs are too extreme for this model to be computed."
	reasonOutOfScale = "A job length or trigger interval is out of all proportion to the life. Check its unit."
)

// continuousPolicy is one policy of the survey paper.
type continuousPolicy struct {
	id PolicyID
	// lacks returns what stops the policy from being solved, if anything.
	lacks func(s Settings, scale float64) NotSolved
	solve func(*continuousBasis) continuous.Optimum
	// hasAge and hasJobs say which of its settings are reported.
	hasAge, hasJobs bool
}

func continuousPolicies() []continuousPolicy {
	type basis = *continuousBasis
	type optimum = continuous.Optimum
	counted := func(id PolicyID, solve func(*continuous.Jobs, float64) optimum) continuousPolicy {
		return continuousPolicy{id, lacksJobs, func(b basis) optimum { return solve(b.jobs(), b.jobCount()) }, true, true}
	}
	triggered := func(id PolicyID, solve func(*continuous.Triggers) optimum) continuousPolicy {
		return continuousPolicy{id, lacksTriggers(1), func(b basis) optimum { return solve(b.triggers(len(b.Triggers))) }, true, false}
	}
	return []continuousPolicy{
		{ContinuousAge, lacksTriggers(0), func(b basis) optimum { return b.model.Age() }, true, false},
		{Random, lacksJobs, func(b basis) optimum { return b.jobs().Count(1) }, false, false},
		{Jobs, lacksJobs, func(b basis) optimum { return b.jobs().Count(continuous.Free) }, false, true},
		counted(First, (*continuous.Jobs).First),
		counted(Last, (*continuous.Jobs).Last),
		{Overtime, lacksOvertime, func(b basis) optimum { return b.jobs().Overtime() }, true, false},
		counted(OvertimeFirst, (*continuous.Jobs).OvertimeFirst),
		counted(OvertimeLast, (*continuous.Jobs).OvertimeLast),
		triggered(TriggersFirst, (*continuous.Triggers).First),
		triggered(TriggersModifiedFirst, (*continuous.Triggers).ModifiedFirst),
		triggered(TriggersLast, (*continuous.Triggers).Last),
		triggered(TriggersModifiedLast, (*continuous.Triggers).ModifiedLast),
		{TriggersMiddle, lacksTriggers(2), func(b basis) optimum { return b.triggers(2).Middle() }, true, false},
	}
}

// solveContinuous solves the survey's policies on the rate basis and, where
// force (the continuous discount rate per period) is positive, on npv too. The
// ranking is of first, middle and last over the first two triggers, cheapest
// first, on npv where there is one.
func solveContinuous(dist life.Life, s Settings, force float64) (policies []Policy, notSolved []NotSolved, triggerRanking []Policy) {
	bases, reason := continuousBases(dist, s, force)
	weibull, _ := dist.(life.Weibull)
	solved := make([][]Policy, len(bases))
	for _, p := range continuousPolicies() {
		lack := p.lacks(s, weibull.Scale)
		if reason != "" {
			lack = NotSolved{Reason: reason}
		}
		if lack.isEmpty() {
			if results, ok := p.solveOn(bases); ok {
				for i, result := range results {
					solved[i] = append(solved[i], result)
				}
				continue
			}
			lack.Reason = reasonOutOfRange
		}
		lack.ID = p.id
		notSolved = append(notSolved, lack)
	}
	if len(bases) > 0 && lacksTriggers(2)(s, weibull.Scale).isEmpty() {
		triggerRanking = bases[len(bases)-1].rankTriggers()
	}
	return slices.Concat(solved...), notSolved, triggerRanking
}

func (n NotSolved) isEmpty() bool { return n.Needs == nil && n.Reason == "" }

// solveOn solves p on each basis, and says whether every cost is a number.
func (p continuousPolicy) solveOn(bases []*continuousBasis) ([]Policy, bool) {
	results := make([]Policy, len(bases))
	for i, b := range bases {
		best := p.solve(b)
		if !allFinite(best.Cost) {
			return nil, false
		}
		results[i] = Policy{ID: p.id, Basis: b.basis, Cost: &best.Cost}
		if p.hasAge {
			results[i].Age = unlessNever(best.Age)
		}
		if p.hasJobs {
			results[i].Jobs = unlessNever(best.Jobs)
		}
	}
	return results, true
}

// continuousBasis is a class's continuous model on one basis.
type continuousBasis struct {
	Settings
	basis    Basis
	model    *continuous.Model
	withJobs *continuous.Jobs
}

// continuousBases returns the bases to solve on, or the reason why there are none.
func continuousBases(dist life.Life, s Settings, force float64) (bases []*continuousBasis, reason string) {
	weibull, ok := dist.(life.Weibull)
	if !ok {
		return nil, reasonNotWeibull
	}
	discountVanishes := force > 0 && force*weibull.Scale == 0
	if weibull.Shape < continuous.MinShape || discountVanishes || !allFinite(weibull.Shape, math.Log(weibull.Scale), force*weibull.Scale) {
		return nil, reasonOutOfRange
	}
	on := func(basis Basis, force float64) *continuousBasis {
		return &continuousBasis{Settings: s, basis: basis, model: continuous.New(weibull, force, *s.FailureCost, *s.PlannedCost)}
	}
	bases = append(bases, on(Rate, 0))
	if force > 0 {
		bases = append(bases, on(NPV, force))
	}
	return bases, ""
}

func (b *continuousBasis) jobs() *continuous.Jobs {
	if b.withJobs == nil {
		overtimeCost := *cmp.Or(b.OvertimeCost, b.JobEndCost)
		b.withJobs = b.model.WithJobs(continuous.Work{
			Length:  *b.JobLength,
			Shape:   *cmp.Or(b.JobShape, new(1.0)),
			EndCost: *cmp.Or(b.JobEndCost, &overtimeCost), OvertimeCost: overtimeCost,
		})
	}
	return b.withJobs
}

func (b *continuousBasis) jobCount() float64 {
	if b.JobCount == nil {
		return continuous.Free
	}
	return *b.JobCount
}

// triggers returns the model with the class's first n triggers.
func (b *continuousBasis) triggers(n int) *continuous.Triggers {
	triggers := make([]continuous.Trigger, n)
	for i := range triggers {
		triggers[i] = continuous.Trigger(b.Triggers[i])
	}
	return b.model.WithTriggers(triggers)
}

// rankTriggers compares the three policies of the survey's section 6.
func (b *continuousBasis) rankTriggers() []Policy {
	two := b.triggers(2)
	ids := []PolicyID{TriggersFirst, TriggersMiddle, TriggersLast}
	ranking := make([]Policy, len(ids))
	for i, best := range []continuous.Optimum{two.First(), two.Middle(), two.Last()} {
		if !allFinite(best.Cost) {
			return nil
		}
		ranking[i] = Policy{ID: ids[i], Basis: b.basis, Age: unlessNever(best.Age), Cost: &best.Cost}
	}
	slices.SortStableFunc(ranking, func(p, q Policy) int { return cmp.Compare(*p.Cost, *q.Cost) })
	return ranking
}

func lacksJobs(s Settings, scale float64) NotSolved {
	if needs := missing(requirement{"job length", s.JobLength}, requirement{"job end cost", s.JobEndCost}); needs != nil {
		return NotSolved{Needs: needs}
	}
	if s.JobShape != nil && (*s.JobShape < continuous.MinShape || *s.JobShape > continuous.MaxJobShape) {
		return NotSolved{Reason: fmt.Sprintf("The job policies need a job shape between %v and %v.", continuous.MinShape, continuous.MaxJobShape)}
	}
	if outOfScale(*s.JobLength, scale) {
		return NotSolved{Reason: reasonOutOfScale}
	}
	return NotSolved{}
}

// lacksOvertime allows for plain overtime, which never pays the job end cost.
func lacksOvertime(s Settings, scale float64) NotSolved {
	s.JobEndCost = cmp.Or(s.JobEndCost, s.OvertimeCost)
	return lacksJobs(s, scale)
}

func lacksTriggers(least int) func(Settings, float64) NotSolved {
	return func(s Settings, scale float64) (lack NotSolved) {
		if least > 0 && slices.ContainsFunc(s.Triggers, func(t Trigger) bool { return outOfScale(t.Interval, scale) }) {
			return NotSolved{Reason: reasonOutOfScale}
		}
		for n := len(s.Triggers) + 1; n <= least; n++ {
			lack.Needs = append(lack.Needs, fmt.Sprintf("trigger %d interval", n), fmt.Sprintf("trigger %d cost", n))
		}
		return lack
	}
}

func outOfScale(duration, scale float64) bool {
	return max(duration/scale, scale/duration) > continuous.MaxRatio
}
