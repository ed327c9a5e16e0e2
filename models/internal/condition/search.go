package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
)

// Inspecting says which inspections a rule may ask for: those at one interval in years, which
// must then go on, or one of these.
type Inspecting int

// The choices besides a fixed interval.
const (
	Freely Inspecting = -1
	Never  Inspecting = 0
)

// Policy is the best rule at some prices, from which each unit's own step follows.
type Policy struct {
	Rule
	Prices
	outlook
	inspecting Inspecting
	// annuity is the rule's, with the weight of being poor.
	annuity float64
	// excess[layer][grade][i*n+stage] is how much more than the annuity it costs to take the ith of
	// the choices from a stage. It is worked out on first use.
	choices [2][]Step
	excess  [2]map[int][]float64
}

// Best returns the cheapest rule. It improves one grade's step at a time, from several starts.
func (p *Pricer) Best(prices Prices, inspecting Inspecting) *Policy {
	policy := &Policy{Prices: prices, outlook: outlook{Pricer: p}, inspecting: inspecting}
	policy.choices = [2][]Step{policy.steps(p.restoring != nil), policy.steps(false)}
	least := math.Inf(1)
	for _, rule := range policy.starts() {
		if p.restoring != nil {
			rule.Refurbished = slices.Clone(rule.Steps)
		}
		if cost := policy.improve(rule); cost < least {
			least, policy.Rule = cost, rule
		}
	}
	policy.Follow(policy.Rule)
	return policy
}

// Follow makes a rule the policy's own.
func (p *Policy) Follow(rule Rule) {
	p.solve(rule)
	cycle := p.cycle()
	p.Rule, p.annuity, p.excess = rule, cycle.cost(p.Prices)/cycle.years, [2]map[int][]float64{{}, {}}
}

// steps lists those allowed, the ones that do least first, as they win ties.
func (p *Policy) steps(refurbishes bool) (steps []Step) {
	longest := LongestWait
	if p.inspecting > Never {
		longest = min(int(p.inspecting), LongestWait)
		steps = append(steps, Step{asset.Inspect, longest})
	} else {
		steps = append(steps, Step{})
	}
	for years := longestInterval; p.inspecting == Freely && years > 0; years-- {
		steps = append(steps, Step{asset.Inspect, years})
	}
	for years := longest; years >= 0; years-- {
		steps = append(steps, Step{asset.Replace, years})
		if refurbishes && (years <= longestInterval || p.inspecting != Freely) {
			steps = append(steps, Step{asset.Refurbish, years})
		}
	}
	return steps
}

// allows reports whether a step may follow a grade. Where being poor has a weight, the job is to
// work on poor units as they are found.
func (p *Policy) allows(grade int, step Step) bool {
	isWorkNow := step.After == 0 && step.Action != asset.Leave
	if p.Poor > 0 && grade >= p.PoorFrom {
		return isWorkNow
	}
	return grade > 0 || !isWorkNow
}

func (p *Policy) starts() (rules []Rule) {
	waits := []Step{p.choices[0][0]}
	if p.inspecting == Freely {
		waits = append(waits, Step{asset.Inspect, min(max(int(floats.Min(p.Years)/2), 1), longestInterval)})
	}
	// The best intervals depend on the grade at which replacement begins, so each is tried.
	for i, wait := range waits {
		for from := p.Grades() - 1; from > 0 && (from == p.Grades()-1 || i > 0); from-- {
			rule := Everywhere(wait, p.Grades())
			for grade := range rule.Steps {
				if grade >= from || !p.allows(grade, wait) {
					rule.Steps[grade] = Step{Action: asset.Replace}
				}
			}
			rules = append(rules, rule)
		}
	}
	return rules
}

// score is a rule's annuity if a few cycles began with a unit found in any stage. Those settle the
// steps of grades that the rule never lets a new unit reach, but which today's units are in.
func (p *Policy) score(rule Rule) float64 {
	const few = 1e-4
	p.solve(rule)
	sum := p.cycle()
	for _, found := range p.found {
		for stage := range found {
			sum.add(few/float64(p.n), &found[stage])
		}
	}
	return sum.cost(p.Prices) / sum.years
}

// improve changes a rule in place until no one step can be bettered, and returns its score.
func (p *Policy) improve(rule Rule) float64 {
	const mostSweeps, tie = 20, 1e-10
	least := p.score(rule)
	for sweep, changed := 0, true; changed && sweep < mostSweeps; sweep++ {
		changed = false
		for layer, steps := range [2][]Step{rule.Steps, rule.Refurbished} {
			for grade := len(steps) - 1; grade >= 0; grade-- {
				best := steps[grade]
				for _, steps[grade] = range p.choices[layer] {
					if !p.allows(grade, steps[grade]) {
						continue
					}
					if cost := p.score(rule); cost < least*(1-tie) {
						least, best, changed = cost, steps[grade], true
					}
				}
				steps[grade] = best
			}
		}
	}
	return least
}

// BestAge returns the cheapest step for units that are never inspected: to replace at an age, or to leave.
func (p *Pricer) BestAge(prices Prices) Step {
	o, best, least := outlook{Pricer: p}, Step{}, math.Inf(1)
	for years := LongestWait + 1; years > 0; years-- {
		step := Step{asset.Replace, years}
		if years > LongestWait {
			step = Step{}
		}
		cycle := o.follow(0, 0, step, false)
		if cost := cycle.cost(prices) / cycle.years; cost < least*(1-1e-9) {
			best, least = step, cost
		}
	}
	return best
}

// Next returns a unit's own next action, and the years until it: 0 if it is due, and +Inf for Leave.
// It keeps to its grade's step unless its readings as a whole make another clearly better.
func (p *Policy) Next(s Standing) (asset.Action, float64) {
	grade, refurbished := s.Grade, s.Refurbished && p.restoring != nil
	if grade < 0 {
		grade = floats.MaxIdx(p.ByGrade(s.Then))
	}
	step := p.stepsOf(refurbished)[grade]
	if p.Poor > 0 && s.Grade >= p.PoorFrom {
		return step.Action, 0
	}
	step = p.bestStep(s.Then, grade, refurbished, step, 0)
	wait := float64(step.After) - s.Since
	if step.Action == asset.Leave {
		return asset.Leave, math.Inf(1)
	}
	if step.Action == asset.Inspect && wait < -1 {
		// A unit long overdue for inspection may be past the need for one.
		step = p.bestStep(s.Now, grade, refurbished, Step{Action: asset.Inspect}, 1)
	}
	return step.Action, max(wait, 0)
}

// bestStep returns the usual step unless another, of fewer years than any limit, is clearly better.
func (p *Policy) bestStep(belief []float64, grade int, refurbished bool, usual Step, limit int) Step {
	const clearly = 0.002
	best, least := usual, -clearly*p.Planned
	for stage, chance := range belief {
		if chance > 0 {
			least += chance * p.excessOf(stage, grade, usual, refurbished)
		}
	}
	excess := p.excessTable(grade, refurbished)
	for i, step := range p.choices[layer(refurbished)] {
		if limit > 0 && (step.After >= limit || step.Action == asset.Leave) {
			continue
		}
		if cost := floats.Dot(belief, excess[i*p.n:][:p.n]); cost < least {
			best, least = step, cost
		}
	}
	return best
}

func (p *Policy) excessOf(stage, grade int, step Step, refurbished bool) float64 {
	rest := p.follow(stage, grade, step, refurbished)
	return rest.cost(p.Prices) - p.annuity*rest.years
}

func (p *Policy) excessTable(grade int, refurbished bool) []float64 {
	tables := p.excess[layer(refurbished)]
	if tables[grade] == nil {
		for _, step := range p.choices[layer(refurbished)] {
			for stage := range p.n {
				tables[grade] = append(tables[grade], p.excessOf(stage, grade, step, refurbished))
			}
		}
	}
	return tables[grade]
}
