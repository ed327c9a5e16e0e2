package allocate

import (
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// option is a course that a state's units can take for a year.
type option struct {
	course policy.Course
	// regret is its cost over the rule's, and is above 0 for all but the rule.
	regret float64
	use    [measures]float64
	next   []asset.Transition
}

// mostOptions is to neglect, wait, follow the rule, or take one of two actions at once. Nobody
// inspects before the rule asks.
const mostOptions = 5

// menu is a state's options: first those without planned work, then the rule if that is
// another, and then the actions that the rule does not ask for.
type menu struct {
	options     []option
	idle, ruled int8
}

// fleet is a chain with the menus of its states, and their values at some prices.
type fleet struct {
	*policy.Chain
	menus []menu
	// states is in the order in which units can first reach them, and reached counts those
	// that they can by each year.
	states  []asset.State
	reached []int
	// values is by year and state: the least sum of regrets and priced use from then on.
	// It ends with the last year that has a price.
	values [][]float64
}

func (f *fleet) menu(s asset.State) *menu {
	if f.menus == nil {
		f.menus = make([]menu, f.Asset.States())
	}
	m := &f.menus[s]
	if m.options != nil {
		return m
	}
	var last *policy.Move
	add := func(course policy.Course) {
		move := f.Year(course, s)
		if last != nil && last.Work == move.Work && slices.Equal(last.Next, move.Next) {
			m.options = m.options[:len(m.options)-1]
		}
		last = move
		m.options = append(m.options, f.option(course, s))
	}
	add(policy.Neglect)
	add(policy.Wait)
	m.idle = int8(len(m.options))
	add(policy.Follow)
	m.ruled = int8(len(m.options))
	for _, action := range f.Asset.Actions(s) {
		if action != asset.Inspect && action != f.Asset.Rule(s).Action {
			m.options = append(m.options, f.option(policy.Book(action, 0), s))
		}
	}
	return m
}

// moveOf returns an option without its regret.
func (f *fleet) moveOf(course policy.Course, s asset.State) option {
	move := f.Year(course, s)
	use := [measures]float64{move.Spend, move.Capital, move.Jobs(), move.Failures, move.Poor}
	return option{course: course, use: use, next: move.Next}
}

func (f *fleet) option(course policy.Course, s asset.State) option {
	o := f.moveOf(course, s)
	if course != policy.Follow {
		o.regret = f.heed(f.Regret(course, s).Total())
	}
	return o
}

// heed makes every departure from the rule cost a little, and keeps their order. The rule
// in force need not be the best on paper, and no limit should serve as an excuse to change it.
func (f *fleet) heed(regret float64) float64 {
	least := f.least()
	if regret >= 0 {
		return regret + least
	}
	return least / (1 - regret/f.Planned)
}

// least is a trifle beside the price of a unit.
func (f *fleet) least() float64 { return 1e-7 * f.Planned }

// allowed returns a state's options in some year. Bold allows early work despite any doubt.
func (f *fleet) allowed(s asset.State, year int, bold bool) []option {
	m := f.menu(s)
	switch {
	case year < f.Waits:
		return m.options[:m.idle]
	case f.InDoubt && !bold:
		return m.options[:m.ruled]
	}
	return m.options
}

// reach returns the states that units can be in by some year.
func (f *fleet) reach(year int) []asset.State {
	if year < len(f.reached) {
		return f.states[:f.reached[year]]
	}
	met := make([]bool, f.Asset.States())
	f.states, f.reached = nil, nil
	meet := func(s asset.State) {
		if !met[s] {
			met[s], f.states = true, append(f.states, s)
		}
	}
	for i := range f.Cohorts {
		for _, part := range f.Cohorts[i].Parts() {
			meet(part.State)
		}
	}
	for from := 0; len(f.reached) <= year; from = f.reached[len(f.reached)-1] {
		f.reached = append(f.reached, len(f.states))
		for _, s := range f.states[from:] {
			for _, o := range f.menu(s).options {
				for _, t := range o.next {
					meet(t.To)
				}
			}
		}
	}
	return f.states[:f.reached[year]]
}

// ahead returns the value, as a year begins, of the states in which it leaves a unit.
func (f *fleet) ahead(next []asset.Transition, year int) (value float64) {
	if year+1 >= len(f.values) {
		return 0
	}
	later := f.values[year+1]
	for _, t := range next {
		value += t.Chance * later[t.To]
	}
	return f.Discount * value
}

// value works out a year's values from the next year's, at some prices on each measure:
//
//	V(y, s) = min over options of regret + prices(y) · use + α Σ P(s, t) V(y+1, t)
func (f *fleet) value(year int, prices *[measures]float64, bold bool) {
	if f.values == nil {
		f.values = make([][]float64, 0, LookAhead)
	}
	f.values = f.values[:max(len(f.values), year+1)]
	if f.values[year] == nil {
		f.values[year] = make([]float64, f.Asset.States())
	}
	for _, s := range f.reach(year) {
		f.values[year][s] = f.best(f.allowed(s, year, bold), year, prices)
	}
}

func (f *fleet) best(options []option, year int, price *[measures]float64) float64 {
	least := math.Inf(1)
	for i := range options {
		if value := options[i].priced(price) + f.ahead(options[i].next, year); value < least {
			least = value
		}
	}
	return least
}

func (o *option) priced(price *[measures]float64) float64 {
	return o.regret + price[cash]*o.use[cash] + price[capital]*o.use[capital] + price[jobs]*o.use[jobs] +
		price[failures]*o.use[failures] + price[poor]*o.use[poor]
}
