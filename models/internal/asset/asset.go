// Package asset says what can happen to a unit, and what can be done to it. An asset is a
// Markov chain: in each period a unit in some state may be worked on, and then serves.
// Forecasts, budgets, schedules and business cases know no more of a unit than this.
package asset

// State numbers what is known of a unit, from 0.
type State int32

// Action is planned work. It takes no time.
type Action uint8

// The actions.
const (
	Leave Action = iota
	Inspect
	Refurbish
	Replace
)

// Service is the terms on which a unit serves a period. An asset without opportunities or a
// priority among events can ignore it.
type Service uint8

const (
	// Unaided lets opportunities pass.
	Unaided Service = iota
	// Open takes those that the rule wants.
	Open
	// Final is Open, in a period at whose end the rule replaces the unit.
	Final
)

// Asset is one kind of unit with its costs and its rule.
type Asset interface {
	States() int
	// Serve returns what a period does to a unit. Its costs are paid as the period ends.
	Serve(State, Service) Outcome
	// Actions lists what may be done in a state besides Leave, whether or not it pays.
	Actions(State) []Action
	// Do returns the outcome of one of those actions, or of the rule's.
	Do(State, Action) Outcome
	// Rule returns what is due in a state.
	Rule(State) Due
}

// Due is a rule's work. A unit that reaches its state is worked on as that period ends, and
// is overdue if it still waits. One that is Short of it by a moment is worked on as the next
// period begins.
type Due struct {
	Action
	Short bool
}

// Valuer is an asset that values its own states, as it must if they stop short of a whole
// life or if its fleet has no discount rate. Any other's are valued by iteration.
type Valuer interface {
	// Values returns the present cost of following the rule for ever from each state, at a
	// yearly rate. At a rate of 0 it is the excess over a new unit's cost.
	Values(rate float64) []Costs
}

// Grader is an asset whose units can be in poor condition.
type Grader interface {
	// Poor returns the chance of that in a state.
	Poor(State) float64
	// GradesIn returns the chance of each grade, best first.
	GradesIn(State) []float64
}

// Outcome is the work and the change of state that something brings to one unit.
type Outcome struct {
	Work
	// Breaks is the chance of a failure that takes a spare. It is part of the chance of a new unit.
	Breaks float64
	// Next has chances that sum to 1.
	Next []Transition
}

// Transition is a move to a state. New is set where another unit has taken the place.
type Transition struct {
	To     State
	New    bool
	Chance float64
}

// Work is expected events and their undiscounted cost.
type Work struct {
	// Planned counts planned replacements.
	Failures, Planned, Opportunistic float64
	// Spend is all the cash, net of rebates and salvage.
	Spend float64
	// Removals is units taken out unfailed, beside the rule.
	Removals float64
	// Consequence is what the failures cost beyond cash.
	Consequence float64
	// Capital is the part of Spend that is for actions and opportunities.
	Capital                     float64
	Inspections, Refurbishments float64
}

// Add adds a multiple of other work.
func (w *Work) Add(times float64, other Work) {
	w.Failures += times * other.Failures
	w.Planned += times * other.Planned
	w.Opportunistic += times * other.Opportunistic
	w.Spend += times * other.Spend
	w.Removals += times * other.Removals
	w.Consequence += times * other.Consequence
	w.Capital += times * other.Capital
	w.Inspections += times * other.Inspections
	w.Refurbishments += times * other.Refurbishments
}

// Jobs counts the work that takes the crews' time.
func (w *Work) Jobs() float64 { return w.Planned + w.Refurbishments }

// Costs parts money by what it is for.
type Costs struct {
	// Work is the cash for all but failures, net of rebates and salvage, and Failures the
	// cash for those. Consequence is what they cost beyond cash.
	Work, Failures, Consequence float64
}

// Add adds a multiple of other costs.
func (c *Costs) Add(times float64, other Costs) {
	c.Work += times * other.Work
	c.Failures += times * other.Failures
	c.Consequence += times * other.Consequence
}

// Risk is the whole cost of the failures.
func (c Costs) Risk() float64 { return c.Failures + c.Consequence }

// Total is the whole cost.
func (c Costs) Total() float64 { return c.Work + c.Risk() }

// Shown drops the trace of failures that stands in for a rate of none.
func (w Work) Shown() Work {
	const trace = 1e-20
	if w.Failures < trace && w.Jobs()+w.Opportunistic+w.Removals+w.Inspections < trace {
		return Work{}
	}
	return w
}
