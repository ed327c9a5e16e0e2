package condition

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
)

// Asset is a graded unit under one rule. Its states are what the owner knows, not the stages.
type Asset struct {
	*Layout
	rule Rule
	// beliefs holds the chances of the stages in each state.
	beliefs [][]float64
	costs   Costs
}

// Costs is Prices with a failure's parted into cash and the rest.
type Costs struct {
	Prices
	Consequence float64
}

// Asset returns the unit that follows a rule.
func (l *Layout) Asset(rule Rule, costs Costs) *Asset {
	a := &Asset{Layout: l, rule: rule, costs: costs}
	visits := l.visits(rule)
	root := func(refurbished bool, grade int) []float64 {
		belief := floats.MulTo(make([]float64, l.n), visits[layer(refurbished)], l.chain.reads[grade])
		normalise(belief)
		return belief
	}
	for _, ln := range l.lines {
		belief := l.asNew()
		switch ln.origin {
		case history:
			belief = moved(ln.root, l.chain.transition(ln.late/floats.Sum(ln.root)))
			normalise(belief)
		case reading:
			belief = root(ln.refurbished, ln.grade)
		case refurbishment:
			belief = root(false, ln.grade)
			if step := rule.Steps[ln.grade]; step.Action == asset.Refurbish {
				belief = l.aged(belief, step.After)
			}
			belief = moved(belief, l.restoring)
		}
		for range ln.years {
			a.beliefs, belief = append(a.beliefs, belief), l.aged(belief, 1)
		}
	}
	return a
}

// aged returns the belief in a unit that has worked for more years.
func (l *Layout) aged(belief []float64, years int) []float64 {
	for range years {
		if later := moved(belief, l.year); normalise(later) > 0 {
			belief = later
		}
	}
	return belief
}

// visits returns how often a life is inspected in each stage, before refurbishment and after.
// Stages that the rule never finds get a little, in proportion to the stay in them.
func (l *Layout) visits(rule Rule) (visits [2][]float64) {
	n, plain := l.n, l.Undiscounted
	visits = [2][]float64{make([]float64, n), make([]float64, n)}
	var send func(weight float64, stage, grade int, refurbished bool, from int)
	send = func(weight float64, stage, grade int, refurbished bool, from int) {
		step := rule.stepsOf(refurbished)[grade]
		for j, chance := range plain.courses.at(step.After)[stage*n:][:n] {
			switch {
			case chance == 0:
			case step.Action == asset.Inspect && j >= from:
				visits[layer(refurbished)][j] += weight * chance
			case step.Action == asset.Refurbish && !refurbished && l.restoring != nil:
				for to, share := range l.restoring[j*n:][:n] {
					send(weight*chance*share, to, l.restoredTo[grade], true, 0)
				}
			}
		}
	}
	send(1, 0, 0, false, 0)
	for _, refurbished := range []bool{false, true} {
		own := visits[layer(refurbished)]
		for stage := range n {
			const little = 1e-3
			own[stage] += little * l.stay(min(stage, n-2)) / floats.Sum(l.Years)
			own[stage] /= plain.leaves(rule.stepsOf(refurbished), stage)
			for grade, reads := range l.chain.reads {
				send(own[stage]*reads[stage], stage, grade, refurbished, stage+1)
			}
		}
	}
	return visits
}

// States returns how many there are.
func (l *Layout) States() int { return len(l.lineOf) }

// Serve is for a year.
func (a *Asset) Serve(s asset.State, _ asset.Service) asset.Outcome {
	ln := a.lineOf[s]
	works := min(floats.Sum(moved(a.beliefs[s], a.year)), 1)
	next := min(s+1, ln.first+asset.State(ln.years-1))
	if floats.Max(a.FailureRates) == 0 {
		return asset.Outcome{Next: []asset.Transition{{To: next, Chance: 1}}}
	}
	fails, cash := 1-works, a.costs.Failure-a.costs.Consequence
	return asset.Outcome{
		Work:   asset.Work{Failures: fails, Spend: fails * cash, Consequence: fails * a.costs.Consequence},
		Breaks: fails,
		Next:   []asset.Transition{{To: next, Chance: works}, {New: true, Chance: fails}},
	}
}

// Actions offers an inspection only where the rule has one due.
func (a *Asset) Actions(s asset.State) []asset.Action {
	var actions []asset.Action
	if a.Rule(s).Action == asset.Inspect {
		actions = append(actions, asset.Inspect)
	}
	if ln := a.lineOf[s]; a.restoring != nil && !ln.refurbished {
		actions = append(actions, asset.Refurbish)
	}
	return append(actions, asset.Replace)
}

// Do returns an action's outcome.
func (a *Asset) Do(s asset.State, action asset.Action) (o asset.Outcome) {
	switch ln := a.lineOf[s]; action {
	case asset.Inspect:
		o.Inspections, o.Spend = 1, a.costs.Inspection
		for grade, reads := range a.chain.reads {
			if chance := floats.Dot(reads, a.beliefs[s]); chance > 0 {
				to := a.named[lineKey{reading, grade, ln.refurbished}].first
				o.Next = append(o.Next, asset.Transition{To: to, Chance: chance})
			}
		}
	case asset.Refurbish:
		o.Refurbishments, o.Spend = 1, a.costs.Refurbishment
		o.Next = []asset.Transition{{To: a.named[lineKey{refurbishment, ln.grade, true}].first, Chance: 1}}
	case asset.Replace:
		o.Planned, o.Spend = 1, a.costs.Planned
		o.Next = []asset.Transition{{New: true, Chance: 1}}
	default:
		o.Next = []asset.Transition{{To: s, Chance: 1}}
	}
	o.Capital = o.Spend
	return o
}

// Rule returns what is due.
func (a *Asset) Rule(s asset.State) asset.Due {
	if step, wait := a.step(s); wait <= 0 {
		return asset.Due{Action: step.Action}
	}
	return asset.Due{}
}

// step returns a state's, and the years until it.
func (a *Asset) step(s asset.State) (step Step, wait int) {
	ln := a.lineOf[s]
	step = a.stepOn(ln, a.rule)
	return step, step.After - int(s-ln.first)
}

// Poor returns the chance that a unit is in a poor grade.
func (a *Asset) Poor(s asset.State) float64 { return floats.Sum(a.beliefs[s][a.PoorFrom*a.Stages:]) }

// GradesIn returns the chance of each grade in a state.
func (a *Asset) GradesIn(s asset.State) []float64 { return a.ByGrade(a.beliefs[s]) }

// StateOf takes one of the units that the layout was made for. It returns the state most like it,
// among those with the same work in the first year as its own next action gives it. Likeness is
// by the earth mover's distance between beliefs.
func (a *Asset) StateOf(s Standing, next asset.Action, wait float64) asset.State {
	own := a.named[a.keyOf(s)]
	// Work due within the year is done as it ends, and work overdue as it begins.
	best := own.first + asset.State(min(int(s.Since), own.years-1))
	agrees := func(state asset.State) bool {
		step, years := a.step(state)
		if next == asset.Leave || wait > 1 {
			return step.Action == asset.Leave || years > 1
		}
		return step.Action == next && years <= 1 && (years <= 0) == (wait <= 0)
	}
	// The unit's own line is kept unless another is clearly more like it.
	const clearly, atOdds = 0.15, 1
	distance := func(state asset.State) (sum float64) {
		var mine, its float64
		for stage, chance := range s.Now {
			mine, its = mine+chance, its+a.beliefs[state][stage]
			sum += math.Abs(mine-its) / float64(a.Stages)
		}
		if !agrees(state) {
			sum += atOdds
		}
		return sum
	}
	least := distance(best) - clearly
	for state := asset.State(0); least > 0 && int(state) < a.States(); state++ {
		if a.lineOf[state].refurbished != own.refurbished {
			continue
		}
		if d := distance(state); d < least {
			best, least = state, d
		}
	}
	return best
}
