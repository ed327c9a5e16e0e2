// Package discrete solves the replacement policies that act once a period.
//
// Every such policy is a Rule that says, for each period of service, whether an
// opportunity is taken and whether the deadline is due. With u(n) the chance
// that a unit is still in place after n periods, c(n) the expected cost of its
// nth period and α the discount factor, one cycle has
//
//	cost   B = Σ α^n u(n-1) c(n)
//	length L = Σ α^(n-1) u(n-1)
//
// The long-run cost per period is B/L at α = 1, and the present cost of all
// cycles is B/((1-α)L). This covers the models of Wu, Qian and Dohi (2024), of
// Dohi, Fujihiro, Kaio and Osaki, and of Chiang and Chien (2018).
package discrete

import (
	"math"
	"slices"

	"wearout/models/internal/life"
)

// Never is the age of something that is never done.
var Never = math.Inf(1)

// Rule takes any opportunity after period From, and replaces at the end of
// period Age. Both are whole numbers or Never, and Age is at least 1.
type Rule struct{ From, Age float64 }

// RunToFailure replaces on failure only.
var RunToFailure = Rule{From: Never, Age: Never}

// Model prices rules for one life, set of costs and discount factor. It never
// changes once made, unless it is handed back as spent.
type Model struct {
	grid     *grid
	costs    Costs
	discount float64
	// A unit lets opportunities pass while closed, and takes them once open.
	closed, open phase
}

type phase struct {
	keep         float64
	wide         []span
	usual, atEnd ending
	// steps and endings price the grid's spans, and a deadline one period after
	// each grid age.
	steps   []tally
	endings []float64
	// sinceNew adds up the steps before each grid age.
	sinceNew []tally
}

// tally accumulates B and L; carry is the weight of whatever follows.
type tally struct{ cost, length, carry float64 }

var newUnit = tally{carry: 1}

func (t tally) then(next tally) tally {
	return tally{t.cost + t.carry*next.cost, t.length + t.carry*next.length, t.carry * next.carry}
}

// New returns a model. A discount factor of 1 gives the long-run cost per
// period, and one between 0 and 1 the present cost. The life may be a WithRemovals or a Repaired.
func New(l life.Life, costs Costs, discountFactor float64) *Model {
	m := &Model{grid: &grid{}}
	m.grid.cut(l, costs)
	m.setPrices(costs, discountFactor)
	return m
}

// Rough is New to about three figures, for a life that is one of many draws. It takes over
// the memory of a spent model, if it is given one.
func Rough(l life.Life, costs Costs, discountFactor float64, spent *Model) *Model {
	if spent == nil {
		spent = &Model{grid: &grid{}}
	}
	if _, isService := l.(service); !isService {
		// At a steady rate a cost only rises or only falls with age, unless a rebate or salvage turns it.
		if spent.grid.short.Set(l, costs.Warranty == 0 && costs.Salvage == 0) {
			l = &spent.grid.short
		}
	}
	spent.grid.cut(l, costs)
	spent.setPrices(costs, discountFactor)
	return spent
}

// With returns the model of the same life under other costs and discounting,
// reusing what sums it can.
func (m *Model) With(costs Costs, discountFactor float64) *Model {
	return m.WithIn(&Model{}, costs, discountFactor)
}

// WithIn is With in the memory of another model, which may be spent or zero.
func (m *Model) WithIn(spent *Model, costs Costs, discountFactor float64) *Model {
	if costs.Warranty != m.costs.Warranty || costs.Salvage > 0 && m.grid.remaining == nil {
		return New(m.grid.life, costs, discountFactor)
	}
	spent.grid = m.grid
	spent.setPrices(costs, discountFactor, &m.closed, &m.open)
	return spent
}

// setPrices reuses the memory of the closed phase, and the wide spans of any that are summed.
func (m *Model) setPrices(costs Costs, discount float64, summed ...*phase) {
	m.costs, m.discount = costs, discount
	m.sumPhase(&m.closed, 0, summed)
	m.open = m.closed
	if costs.Chance > 0 {
		m.open = phase{}
		m.sumPhase(&m.open, costs.Chance, summed)
	}
}

func (m *Model) sumPhase(p *phase, chance float64, summed []*phase) {
	orders := m.costs.Orders()
	p.keep = m.discount * (1 - chance)
	p.usual = newEnding(&m.costs, orders, chance, false)
	p.atEnd = newEnding(&m.costs, orders, chance, true)
	if i := slices.IndexFunc(summed, func(other *phase) bool { return other.keep == p.keep }); i >= 0 {
		p.wide = summed[i].wide
	} else {
		p.wide = m.grid.wideSpans(p.keep)
	}
	firsts := m.grid.firsts
	steps := resized(p.steps, len(firsts))
	endings := resized(p.endings, len(firsts))
	sinceNew := resized(p.sinceNew, len(firsts)+1)
	isPlain := m.grid.isPlain()
	for i := range firsts {
		first := &firsts[i]
		var usual, atEnd float64
		if isPlain {
			usual, atEnd = p.usual.plainCost(first), p.atEnd.plainCost(first)
		} else {
			usual, atEnd = p.usual.cost(first), p.atEnd.cost(first)
		}
		steps[i], endings[i] = tally{m.discount * usual, first.length, first.carry * p.keep}, m.discount*atEnd
	}
	for k, i := range m.grid.wide {
		steps[i] = m.price(&p.usual, &p.wide[k])
	}
	sum := newUnit
	for i, step := range steps {
		sinceNew[i] = sum
		if sum.carry > 0 {
			sum = sum.then(step)
		}
	}
	sinceNew[len(firsts)] = sum
	p.steps, p.endings, p.sinceNew = steps, endings, sinceNew
}

func (m *Model) price(e *ending, s *span) tally {
	return tally{m.discount * e.cost(s), s.length, s.carry}
}

// Costs returns the costs that the model was made with.
func (m *Model) Costs() Costs { return m.costs }

// DiscountFactor returns the factor that the model was made with.
func (m *Model) DiscountFactor() float64 { return m.discount }

// Cost returns the cost of following a rule for ever, from a new unit.
func (m *Model) Cost(r Rule) float64 { return m.value(m.cycle(r)) }

func (m *Model) value(cycle tally) float64 {
	if m.discount == 1 {
		return cycle.cost / cycle.length
	}
	return cycle.cost / ((1 - m.discount) * cycle.length)
}

// Value returns how much more the future of a unit costs than that of a new one, whose
// cost is an annuity for each period. Its age must be below the rule's.
func (m *Model) Value(r Rule, age, annuity float64) float64 {
	rest := m.cycleFrom(r, age)
	return rest.cost - m.discount*annuity*rest.length
}

func (m *Model) cycle(r Rule) tally { return m.cycleFrom(r, 0) }

func (m *Model) cycleFrom(r Rule, age float64) tally {
	opens := max(age, min(r.From, r.Age-1))
	t := m.serve(newUnit, &m.closed, age, opens)
	t = m.serve(t, &m.open, opens, r.Age-1)
	if r.Age == Never {
		return t
	}
	return t.then(m.deadline(m.phaseOf(r, r.Age), r.Age))
}

func (m *Model) phaseOf(r Rule, n float64) *phase {
	if n > r.From {
		return &m.open
	}
	return &m.closed
}

// serve adds the periods from+1 to to, none of which has the deadline.
func (m *Model) serve(t tally, p *phase, from, to float64) tally {
	if from >= to {
		return t
	}
	ages := m.grid.ages
	if from == 0 {
		i := m.grid.after(to) - 1
		t, from = t.then(p.sinceNew[i]), ages[i]
	}
	for i := m.grid.after(from); from < to && t.carry > 0; i++ {
		next := min(to, ages[i])
		if from == ages[i-1] && next == ages[i] {
			t = t.then(p.steps[i-1])
		} else {
			s := m.grid.sum(from, next, p.keep)
			t = t.then(m.price(&p.usual, &s))
		}
		from = next
	}
	return t
}

// deadline prices period n as a unit's last.
func (m *Model) deadline(p *phase, n float64) tally {
	s := m.grid.periodAt(n)
	return tally{cost: m.price(&p.atEnd, &s).cost, length: 1}
}

// FailureRate returns the long-run number of replacements per period that count
// as failures.
func (m *Model) FailureRate(r Rule) float64 {
	counting := Costs{Failure: 1, Chance: m.costs.Chance, Warranty: m.costs.Warranty, Priority: m.costs.Orders()}
	return m.With(counting, 1).Cost(r)
}

// Outcome is how one period ends for a unit that begins it.
type Outcome struct {
	Events
	// Cost is undiscounted, and net of rebate and salvage.
	Cost float64
	// Stays is the chance that the unit is still in place afterwards.
	Stays float64
	// Breaks is the chance of a failure that ends it, however the priority counts that.
	Breaks float64
}

// Period returns the outcome of a unit's nth period under a rule. The deadline
// is due in every period from the rule's Age on.
func (m *Model) Period(r Rule, n float64) Outcome {
	p, s := m.phaseOf(r, n), m.grid.periodAt(n)
	e, stays := &p.usual, s.carry*p.keep/m.discount
	if n >= r.Age {
		e, stays = &p.atEnd, 0
	}
	mix := func(ifFailed, ifSound float64) float64 { return s.failures*ifFailed + (s.carry+s.removals)*ifSound }
	return Outcome{
		Events: Events{
			Failure:       mix(e.ifFailed.Failure, 0) + s.repairs,
			Planned:       mix(e.ifFailed.Planned, e.ifSound.Planned),
			Opportunistic: mix(e.ifFailed.Opportunistic, e.ifSound.Opportunistic),
			Removed:       s.removals * e.kept(),
		},
		Cost:  e.cost(&s),
		Stays: stays, Breaks: s.failures,
	}
}

// Risk returns a unit's mean failures between two ages if it is left alone: unless it is
// repaired, its chance of failing.
func (m *Model) Risk(from, to float64) float64 {
	if m.grid.service != nil {
		return m.grid.service.risk(from, to)
	}
	return life.FailureChance(m.grid.life, from, to)
}

// Stays returns the chance that a unit is not lost between two ages, if no rule takes it.
func (m *Model) Stays(from, to float64) float64 { return 1 - life.FailureChance(m.grid.life, from, to) }

// Salvage returns what a sound unit of that age earns when it is removed.
func (m *Model) Salvage(age float64) float64 { return m.costs.Salvage * m.grid.remainingAt(age) }
