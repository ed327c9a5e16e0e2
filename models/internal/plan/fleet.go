// Package plan forecasts the work on a fleet by recursion on its age profile.
//
// The profile counts units by whole periods of age. A unit of age k+f is 1-f of
// a unit aged k and f of a unit a moment short of k+1. The two parts age alike,
// except that the first reaches the replacement age at the end of a period and
// the second just after the next has begun. Both parts of a unit thus fall due
// in the period that holds its true due date, and its chance of failing is
// interpolated between whole ages. Rounding ages, or splitting them between k
// and k+1, would bias either the failures or the first year's planned work.
package plan

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Class is the units of one type and the rule that they follow.
type Class struct {
	Life life.Life
	// Model is of the same life, on the basis that chose the rule.
	Model *discrete.Model
	Rule  discrete.Rule
	// PerYear is the number of periods in a year: 1 or 12.
	PerYear int
	Groups  []Group
}

// Group is the units in service that share an age, in periods.
type Group struct{ Age, Count float64 }

// Work is expected replacements by cause, and their undiscounted cost.
type Work struct{ Failures, Planned, Opportunistic, Spend float64 }

// Add adds a multiple of other work.
func (w *Work) Add(times float64, other Work) {
	w.Failures += times * other.Failures
	w.Planned += times * other.Planned
	w.Opportunistic += times * other.Opportunistic
	w.Spend += times * other.Spend
}

// effort is how much of the rule a unit gets during one year.
type effort int

const (
	failuresOnly effort = iota
	opportunitiesToo
	wholeRule
	efforts
)

// move is what one period does to a unit. The unit goes on to state onTo with
// chance stays; otherwise a new one takes its place in state renewTo.
type move struct {
	Work
	stays float64
	// breaks is the chance of a failure, even one that the priority counts as
	// other work.
	breaks        float64
	onTo, renewTo int32
}

// cohort is the units whose age rounds down to ages[index]. Of its count, short
// is the part that stands a moment short of the next age.
type cohort struct {
	index        int
	count, short float64
}

// Fleet is a Class made ready to forecast.
//
// A profile has one state for each of ages, followed, if any age has a
// fraction, by one state for a moment short of each.
type Fleet struct {
	Class
	// ages holds only the whole ages that some unit can reach, so that a long
	// life costs no more than a short one.
	ages    []float64
	states  int
	cohorts []cohort
	// served is the period after each age with the deadline lifted, breaks the
	// chance of failing in it, and replacing the cost of a planned replacement at
	// each age that is due.
	served            []discrete.Outcome
	breaks, replacing []float64
	// moves is filled for the lesser efforts only under a budget.
	moves [efforts][]move
}

// NewFleet prepares a class for forecasts and lead times of up to that many years.
func NewFleet(class Class, years int) *Fleet {
	f := &Fleet{Class: class}
	// The extra year prices a delay that begins in the last one.
	f.layOut(float64((years+1)*class.PerYear + 1))

	noDeadline := discrete.Rule{From: f.Rule.From, Age: discrete.Never}
	f.served = make([]discrete.Outcome, len(f.ages))
	f.breaks, f.replacing = make([]float64, len(f.ages)), make([]float64, len(f.ages))
	for i, age := range f.ages {
		f.served[i], f.breaks[i] = f.Model.Period(noDeadline, age+1), life.FailureChance(f.Life, age, age+1)
		if age >= f.Rule.Age {
			f.replacing[i] = f.plannedCost(age)
		}
	}
	f.moves[wholeRule] = f.ruleMoves()
	return f
}

func (f *Fleet) plannedCost(age float64) float64 {
	return f.Model.Costs().Planned - f.Model.Salvage(age)
}

// layOut lists the ages within reach of a new unit or of one in service, and
// sorts the groups into cohorts.
func (f *Fleet) layOut(reach float64) {
	groups, byAge := f.Groups, func(a, b Group) int { return cmp.Compare(a.Age, b.Age) }
	if !slices.IsSortedFunc(groups, byAge) {
		groups = slices.SortedFunc(slices.Values(groups), byAge)
	}
	f.ages = []float64{0}
	cover := func(from float64) (index int) {
		for age := max(from, f.ages[len(f.ages)-1]+1); age <= from+reach; age++ {
			f.ages = append(f.ages, age)
		}
		return len(f.ages) - 1 - int(reach)
	}
	cover(0)

	lanes := 1
	for _, group := range groups {
		whole, fraction := math.Modf(group.Age)
		index := cover(whole)
		if len(f.cohorts) == 0 || f.cohorts[len(f.cohorts)-1].index != index {
			f.cohorts = append(f.cohorts, cohort{index: index})
		}
		c := &f.cohorts[len(f.cohorts)-1]
		c.count += group.Count
		c.short += group.Count * fraction
		if fraction > 0 {
			lanes = 2
		}
	}
	f.states = lanes * len(f.ages)
}

// locate returns a state's index in ages, and whether it is a moment short.
func (f *Fleet) locate(state int) (index int, short bool) {
	if state >= len(f.ages) {
		return state - len(f.ages), true
	}
	return state, false
}

// shortState returns the state of a cohort's short part.
func (f *Fleet) shortState(c cohort) int { return len(f.ages) + c.index + 1 }

// overdue reports whether a state is at or past the replacement age.
func (f *Fleet) overdue(state int) bool {
	i, short := f.locate(state)
	return f.ages[i] > f.Rule.Age || f.ages[i] == f.Rule.Age && !short
}

// dueThisYear reports whether a state reaches the replacement age within a year.
func (f *Fleet) dueThisYear(state int) bool {
	i, short := f.locate(state)
	beyond := f.ages[i] + float64(f.PerYear) - f.Rule.Age
	return beyond > 0 || beyond == 0 && !short
}

// profile returns the units in each state at the plan's start.
func (f *Fleet) profile() []float64 {
	units := make([]float64, f.states)
	for _, c := range f.cohorts {
		units[c.index] = c.count - c.short
		if c.short > 0 {
			units[f.shortState(c)] = c.short
		}
	}
	return units
}

func (f *Fleet) newMove(state int, outcome discrete.Outcome) move {
	i, _ := f.locate(state)
	m := move{
		Work:  Work{outcome.Failure, outcome.Planned, outcome.Opportunistic, outcome.Cost},
		stays: outcome.Stays, breaks: f.breaks[i], onTo: int32(state), renewTo: int32(state - i),
	}
	// No unit reaches an age that has no successor in the list.
	if i+1 < len(f.ages) {
		m.onTo++
	}
	return m
}

// plainMoves returns the moves of units that have no deadline.
func (f *Fleet) plainMoves(outcomes []discrete.Outcome) []move {
	moves := make([]move, f.states)
	for state := range moves {
		i, _ := f.locate(state)
		moves[state] = f.newMove(state, outcomes[i])
	}
	return moves
}

func (f *Fleet) ruleMoves() []move {
	moves := f.plainMoves(f.served)
	for state := range moves {
		i, short := f.locate(state)
		m := &moves[state]
		switch {
		case f.ages[i] >= f.Rule.Age:
			// It is replaced as the period begins, and its successor serves.
			successor := m.renewTo
			if f.overdue(state) {
				successor = 0
			}
			*m = moves[successor]
			m.Add(1, Work{Planned: 1, Spend: f.replacing[i]})
		case f.ages[i]+1 == f.Rule.Age:
			*m = f.newMove(state, f.Model.Period(f.Rule, f.Rule.Age))
			if short {
				// Its planned replacement belongs to the next period.
				m.stays, m.Planned = m.Planned, 0
				m.Spend -= m.stays * f.plannedCost(f.Rule.Age)
			}
		}
	}
	return moves
}

// addLesserEfforts fills in the moves of units that a budget leaves waiting.
func (f *Fleet) addLesserEfforts() {
	f.moves[opportunitiesToo] = f.plainMoves(f.served)
	f.moves[failuresOnly] = f.moves[opportunitiesToo]
	if f.takesOpportunities() {
		unaided := make([]discrete.Outcome, len(f.ages))
		for i, age := range f.ages {
			unaided[i] = f.Model.Period(discrete.RunToFailure, age+1)
		}
		f.moves[failuresOnly] = f.plainMoves(unaided)
	}
}

func (f *Fleet) takesOpportunities() bool { return f.Rule.From != discrete.Never }
