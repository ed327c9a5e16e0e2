// Package plan is the third stage of the work: it forecasts a fleet by recursion on its
// age profile.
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
)

// Class is units that are alike but for their ages, and the rule that they follow.
type Class struct {
	// Generation is that of every replacement.
	Generation
	// Present is that of the units now in service, where they are unlike their successors.
	Present *Generation
	// PerYear is the number of periods in a year: 1 or 12.
	PerYear int
	Groups  []Group
	// Consequence is the part of the models' failure cost that is not paid in cash.
	Consequence float64
	// Metres is the length of one unit, or 0.
	Metres float64
	// Undated is how many more units there are for each one in Groups. They are forecast
	// at the same ages, and are on no work list.
	Undated float64
}

// Generation is a life with its costs, on the basis that chose its rule.
type Generation struct {
	Model *discrete.Model
	Rule  discrete.Rule
}

// Group is the units in service that share an age, in periods.
type Group struct{ Age, Count float64 }

// Work is expected failures and replacements by cause, and their undiscounted cost: Spend
// in cash, and the Consequence of the failures beyond that.
type Work struct{ Failures, Planned, Opportunistic, Spend, Removals, Consequence float64 }

// Add adds a multiple of other work.
func (w *Work) Add(times float64, other Work) {
	w.Failures += times * other.Failures
	w.Planned += times * other.Planned
	w.Opportunistic += times * other.Opportunistic
	w.Spend += times * other.Spend
	w.Removals += times * other.Removals
	w.Consequence += times * other.Consequence
}

// service is how much of the rule a unit gets during one year.
type service int8

const (
	failuresOnly service = iota
	opportunitiesToo
	wholeRule
	services
)

// move is what one period does to a unit. The unit goes on to state onTo with
// chance stays; otherwise a new one takes its place in state renewTo.
type move struct {
	Work
	stays float64
	// opening is the part of Spend that is paid as the period begins, and not as it ends.
	opening float64
	// breaks is the chance of a failure that ends the unit, even one that the priority
	// counts as other work.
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
	// life costs no more than a short one. They rise, and from the index present on,
	// which is past the end where there is no Present, they rise again for those units.
	ages    []float64
	present int
	states  int
	cohorts []cohort
	// overdueStates lists those at or past the replacement age.
	overdueStates []int32
	// served is the period after each age with the deadline lifted, and replacing the
	// cost of a planned replacement at each age that is due.
	served    []discrete.Outcome
	replacing []float64
	// moves is filled for less than the whole rule only in a Programme.
	moves [services][]move
	// visits is filled as bookings are priced.
	visits *visits
}

// NewFleet prepares a class for forecasts and lead times of up to that many years.
func NewFleet(class Class, years int) *Fleet {
	f := &Fleet{Class: class}
	// The extra year prices a delay that begins in the last one.
	f.layOut(float64((years+1)*class.PerYear + 1))
	for state := range f.states {
		if f.overdue(state) {
			f.overdueStates = append(f.overdueStates, int32(state))
		}
	}
	f.served, f.replacing = make([]discrete.Outcome, len(f.ages)), make([]float64, len(f.ages))
	f.moves[wholeRule] = make([]move, f.states)
	f.serve()
	f.price()
	return f
}

// serve asks the models what a period does at each age, which owes nothing to the deadline.
func (f *Fleet) serve() {
	for i, age := range f.ages {
		g := f.at(i)
		f.served[i] = g.Model.Period(discrete.Rule{From: g.Rule.From, Age: discrete.Never}, age+1)
	}
}

// price works out what a period under the whole rule does to each state.
func (f *Fleet) price() {
	for i, age := range f.ages {
		if f.isDue(i) {
			f.replacing[i] = f.at(i).plannedCost(age)
		}
	}
	f.setPlainMoves(f.moves[wholeRule], f.served)
	f.applyDeadlines(f.moves[wholeRule])
}

// at returns the generation of the units at ages[i].
func (f *Fleet) at(i int) *Generation {
	if i >= f.present {
		return f.Present
	}
	return &f.Generation
}

// inService returns the generation of the units in Groups.
func (f *Fleet) inService() *Generation { return f.at(len(f.ages) - 1) }

// indexOf returns the place in ages of a whole age that a unit in service can reach.
func (f *Fleet) indexOf(age float64) int {
	first := f.present % len(f.ages)
	i, _ := slices.BinarySearch(f.ages[first:], age)
	return first + i
}

func (f *Fleet) isDue(i int) bool { return f.ages[i] >= f.at(i).Rule.Age }

func (g *Generation) plannedCost(age float64) float64 {
	return g.Model.Costs().Planned - g.Model.Salvage(age)
}

// layOut lists the ages within reach of a new unit or of one in service, and
// sorts the groups into cohorts.
func (f *Fleet) layOut(reach float64) {
	groups, byAge := f.Groups, func(a, b Group) int { return cmp.Compare(a.Age, b.Age) }
	if !slices.IsSortedFunc(groups, byAge) {
		groups = slices.SortedFunc(slices.Values(groups), byAge)
	}
	next := 0.0
	cover := func(from float64) (index int) {
		for next = max(from, next); next <= from+reach; next++ {
			f.ages = append(f.ages, next)
		}
		return len(f.ages) - 1 - int(reach)
	}
	cover(0)
	if f.Present != nil {
		f.present, next = len(f.ages), 0
	}

	lanes := 1
	for _, group := range groups {
		whole, fraction := math.Modf(group.Age)
		index := cover(whole)
		if len(f.cohorts) == 0 || f.cohorts[len(f.cohorts)-1].index != index {
			f.cohorts = append(f.cohorts, cohort{index: index})
		}
		c, count := &f.cohorts[len(f.cohorts)-1], group.Count*(1+f.Undated)
		c.count += count
		c.short += count * fraction
		if fraction > 0 {
			lanes = 2
		}
	}
	f.states = lanes * len(f.ages)
	if f.Present == nil {
		f.present = len(f.ages)
	}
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

// dueWithin reports whether a state reaches the replacement age within so many periods.
func (f *Fleet) dueWithin(periods, state int) bool {
	i, short := f.locate(state)
	beyond := f.ages[i] + float64(periods) - f.at(i).Rule.Age
	return beyond > 0 || beyond == 0 && !short
}

// overdue reports whether a state is at or past the replacement age.
func (f *Fleet) overdue(state int) bool { return f.dueWithin(0, state) }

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

func (f *Fleet) workOf(o *discrete.Outcome) Work {
	consequence := o.Failure * f.Consequence
	return Work{o.Failure, o.Planned, o.Opportunistic, o.Cost - consequence, o.Removed, consequence}
}

func (f *Fleet) setMove(m *move, state int, o *discrete.Outcome) {
	i, _ := f.locate(state)
	m.Work, m.opening = f.workOf(o), 0
	m.stays, m.breaks, m.onTo, m.renewTo = o.Stays, o.Breaks, int32(state), int32(state-i)
	// No unit reaches an age that has no successor in the list.
	if i+1 < len(f.ages) && i+1 != f.present {
		m.onTo++
	}
}

// setPlainMoves gives the moves of units that have no deadline.
func (f *Fleet) setPlainMoves(moves []move, outcomes []discrete.Outcome) {
	for state := range moves {
		i, _ := f.locate(state)
		f.setMove(&moves[state], state, &outcomes[i])
	}
}

func (f *Fleet) applyDeadlines(moves []move) {
	for state := range moves {
		i, short := f.locate(state)
		m, g := &moves[state], f.at(i)
		switch {
		case f.isDue(i):
			// It is replaced as the period begins, and its successor serves.
			successor := m.renewTo
			if f.overdue(state) {
				successor = 0
			}
			*m = moves[successor]
			m.Add(1, Work{Planned: 1, Spend: f.replacing[i]})
			m.opening += f.replacing[i]
		case f.ages[i]+1 == g.Rule.Age:
			f.setMove(m, state, new(g.Model.Period(g.Rule, g.Rule.Age)))
			if short {
				// Its planned replacement belongs to the next period.
				m.stays, m.Planned = m.Planned, 0
				m.Spend -= m.stays * g.plannedCost(g.Rule.Age)
			}
		}
	}
}

// addWaitingMoves fills in the moves of units that are left waiting.
func (f *Fleet) addWaitingMoves() {
	f.moves[opportunitiesToo] = make([]move, f.states)
	f.setPlainMoves(f.moves[opportunitiesToo], f.served)
	f.moves[failuresOnly] = f.moves[opportunitiesToo]
	if f.takesOpportunities() {
		unaided := make([]discrete.Outcome, len(f.ages))
		for i, age := range f.ages {
			unaided[i] = f.at(i).Model.Period(discrete.RunToFailure, age+1)
		}
		f.moves[failuresOnly] = make([]move, f.states)
		f.setPlainMoves(f.moves[failuresOnly], unaided)
	}
}

// Recurs reports whether a replacement is itself due within a year.
func (c *Class) Recurs() bool { return c.Rule.Age <= float64(c.PerYear) }

func (f *Fleet) takesOpportunities() bool { return f.Rule.From != discrete.Never }

// runsToFailure reports whether there is no work but on failure.
func (f *Fleet) runsToFailure() bool {
	return f.Rule == discrete.RunToFailure && f.inService().Rule == discrete.RunToFailure
}
