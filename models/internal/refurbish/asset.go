package refurbish

import (
	"wearout/models/internal/asset"
)

// Generation is a life with what is done at each of its ages.
type Generation struct {
	*Life
	Plan
}

// AtAge returns the generation that is replaced at a virtual age, and never refurbished.
func (l *Life) AtAge(deadline float64) Generation {
	actions := make([]asset.Action, len(l.periods)+1)
	for age := range actions {
		if float64(age) >= deadline || age == len(l.periods) {
			actions[age] = asset.Replace
		}
	}
	return Generation{l, Plan{actions, actions}}
}

// Asset is a unit that can be refurbished. Its states are the virtual ages of a successor, before
// refurbishment and after, and then the same of a unit now in service.
type Asset struct {
	New, Present Generation
	Option
	// Consequence is the part of a failure's cost that is not paid in cash.
	Consequence float64
}

func (g *Generation) ages() int { return len(g.periods) + 1 }

// States returns how many there are.
func (a *Asset) States() int { return 2 * (a.New.ages() + a.Present.ages()) }

// State returns that of a unit now in service.
func (a *Asset) State(virtualAge int, refurbished bool) asset.State {
	state := 2*a.New.ages() + min(virtualAge, a.Present.ages()-1)
	if refurbished {
		state += a.Present.ages()
	}
	return asset.State(state)
}

func (a *Asset) locate(s asset.State) (g *Generation, layer, age int) {
	g, index := &a.New, int(s)
	if index >= 2*g.ages() {
		g, index = &a.Present, index-2*g.ages()
	}
	return g, index / g.ages(), index % g.ages()
}

// Serve returns a period's outcome.
func (a *Asset) Serve(s asset.State, _ asset.Service) asset.Outcome {
	g, _, age := a.locate(s)
	older := s + 1
	if age == len(g.periods) {
		age, older = age-1, s
	}
	o := g.periods[age]
	consequence := o.Failure * a.Consequence
	return asset.Outcome{
		Work: asset.Work{Failures: o.Failure, Removals: o.Removed, Spend: o.Cost - consequence,
			Consequence: consequence},
		Breaks: o.Breaks,
		Next:   []asset.Transition{{To: older, Chance: o.Stays}, {New: true, Chance: 1 - o.Stays}},
	}
}

// Actions lists none for a new unit.
func (a *Asset) Actions(s asset.State) []asset.Action {
	switch _, layer, age := a.locate(s); {
	case age == 0:
		return nil
	case layer == 0:
		return []asset.Action{asset.Refurbish, asset.Replace}
	}
	return []asset.Action{asset.Replace}
}

// Do returns an action's outcome.
func (a *Asset) Do(s asset.State, action asset.Action) asset.Outcome {
	g, layer, age := a.locate(s)
	if action == asset.Refurbish && layer == 0 {
		to := s + asset.State(g.ages()-min(a.Gains, age))
		return asset.Outcome{
			Work: asset.Work{Refurbishments: 1, Spend: a.Cost, Capital: a.Cost},
			Next: []asset.Transition{{To: to, Chance: 1}},
		}
	}
	price := g.price(age)
	return asset.Outcome{
		Work: asset.Work{Planned: 1, Spend: price, Capital: price},
		Next: []asset.Transition{{New: true, Chance: 1}},
	}
}

// Rule returns what is due.
func (a *Asset) Rule(s asset.State) asset.Due {
	g, layer, age := a.locate(s)
	return asset.Due{Action: g.Plan[layer][age]}
}
