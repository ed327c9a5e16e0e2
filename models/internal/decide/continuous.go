package decide

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/continuous"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

var (
	outOfRange = lack{Reason: finding.OutOfRange}
	outOfScale = lack{Reason: finding.OutOfScale}
)

// These say which of its optimum's settings a continuous policy reports.
const (
	setsAge = 1 << iota
	setsJobs
)

// timed solves a policy of the survey paper.
func timed(solve func(*continuousBasis) continuous.Optimum, sets int) solution {
	return solution{byQuadrature, func(s *solver, basis Basis) []Policy {
		best := solve(s.continuousOn(basis))
		optimum := Policy{Cost: &best.Cost}
		if sets&setsAge != 0 {
			optimum.Age = maybe.Finite(best.Age)
		}
		if sets&setsJobs != 0 {
			optimum.Jobs = maybe.Finite(best.Jobs)
		}
		return []Policy{optimum}
	}}
}

func counted(solve func(*continuous.Jobs, float64) continuous.Optimum) solution {
	return timed(func(b *continuousBasis) continuous.Optimum {
		return solve(b.jobs(), maybe.Or(b.JobCount, continuous.Free))
	}, setsAge|setsJobs)
}

func triggered(solve func(*continuous.Triggers) continuous.Optimum) solution {
	return timed(func(b *continuousBasis) continuous.Optimum { return solve(b.triggers(len(b.Triggers))) }, setsAge)
}

// continuousBasis is a class's continuous model on one basis.
type continuousBasis struct {
	Settings
	model    *continuous.Model
	withJobs *continuous.Jobs
}

func (s *solver) continuousOn(basis Basis) *continuousBasis {
	if s.continuous[basis] == nil {
		force := 0.0
		if basis == NPV {
			force = s.settings.discountForce()
		}
		model := continuous.New(s.continuousLife, force, *s.settings.FailureCost, *s.settings.PlannedCost)
		s.continuous[basis] = &continuousBasis{Settings: s.settings, model: model}
	}
	return s.continuous[basis]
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

// triggers returns the model with the class's first n triggers.
func (b *continuousBasis) triggers(n int) *continuous.Triggers {
	return b.model.WithTriggers(b.Triggers[:n])
}

// rankTriggers compares the three policies of the survey's section 6 over the first
// two triggers, on the deciding basis.
func (s *solver) rankTriggers() {
	if !lacksTriggers(2)(s).isNone() {
		return
	}
	two := s.continuousOn(s.basis()).triggers(2)
	ids := []ID{triggersFirst, triggersMiddle, triggersLast}
	ranking := make([]Policy, len(ids))
	for i, best := range []continuous.Optimum{two.First(), two.Middle(), two.Last()} {
		if !allFinite(best.Cost) {
			return
		}
		ranking[i] = Policy{ID: ids[i], Basis: s.basis(), Age: maybe.Finite(best.Age), Cost: &best.Cost}
	}
	slices.SortStableFunc(ranking, func(p, q Policy) int { return cmp.Compare(*p.Cost, *q.Cost) })
	s.TriggerRanking = ranking
}

// continuousLife returns nil for a life that the quadrature cannot follow.
func continuousLife(l life.Life) *continuous.Life {
	if density, hasDensity := l.(life.Density); hasDensity {
		return continuous.NewLife(density)
	}
	return nil
}

// lacksLife says whether the life is one that the quadrature can follow, and gives its scale.
func (s *solver) lacksLife() (l lack, scale float64) {
	if _, isDiscrete := s.life.(life.NegativeBinomial); isDiscrete {
		return lack{Reason: finding.NotSolvedForLife}, 0
	}
	if s.continuousLife == nil {
		return outOfRange, 0
	}
	force, scale := s.settings.discountForce(), s.continuousLife.Scale
	if discountVanishes := force > 0 && force*scale == 0; discountVanishes || !allFinite(force*scale) {
		return outOfRange, 0
	}
	return lack{}, scale
}

func lacksJobs(s *solver) lack { return s.lacksJobsAt(s.settings.JobEndCost) }

// lacksOvertime allows for plain overtime, which never pays the job end cost.
func lacksOvertime(s *solver) lack {
	return s.lacksJobsAt(cmp.Or(s.settings.JobEndCost, s.settings.OvertimeCost))
}

func (s *solver) lacksJobsAt(endCost *float64) lack {
	unfit, scale := s.lacksLife()
	needs, shape := missing(requirement{"job length", s.settings.JobLength}, requirement{"job end cost", endCost}),
		maybe.Or(s.settings.JobShape, 1)
	switch {
	case !unfit.isNone():
		return unfit
	case needs != nil:
		return lack{Needs: needs}
	case shape < continuous.MinShape || shape > continuous.MaxJobShape:
		return lack{Reason: finding.JobShapeOutOfRange(continuous.MinShape, continuous.MaxJobShape)}
	case isOutOfScale(*s.settings.JobLength, scale):
		return outOfScale
	}
	return lack{}
}

func lacksTriggers(least int) func(*solver) lack {
	return func(s *solver) lack {
		l, scale := s.lacksLife()
		triggers := s.settings.Triggers
		if !l.isNone() {
			return l
		}
		if least > 0 && slices.ContainsFunc(triggers, func(t continuous.Trigger) bool {
			return isOutOfScale(t.Interval, scale)
		}) {
			return outOfScale
		}
		for n := len(triggers) + 1; n <= least; n++ {
			l.Needs = append(l.Needs, fmt.Sprintf("trigger %d interval", n), fmt.Sprintf("trigger %d cost", n))
		}
		return l
	}
}

func isOutOfScale(duration, scale float64) bool {
	return max(duration/scale, scale/duration) > continuous.MaxRatio
}
