package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
)

// Step is an action and the whole years until it. Leave has no years.
type Step struct {
	Action asset.Action
	After  int
}

// Rule says what follows each grade. A new unit follows the best grade's step.
type Rule struct {
	Steps []Step
	// Refurbished holds the steps of a unit that has been, and is nil where none can be. Straight
	// after the work it follows the step of the grade to which it is restored.
	Refurbished []Step
	// Age, if set, is when a new unit is replaced instead, uninspected.
	Age int
}

func (r Rule) first() Step {
	if r.Age > 0 {
		return Step{asset.Replace, r.Age}
	}
	return r.Steps[0]
}

// Everywhere returns the rule that takes one step whatever the grade.
func Everywhere(step Step, grades int) Rule { return Rule{Steps: slices.Repeat([]Step{step}, grades)} }

func (r Rule) stepsOf(refurbished bool) []Step {
	if refurbished && r.Refurbished != nil {
		return r.Refurbished
	}
	return r.Steps
}

// Has reports whether the rule takes an action after any grade.
func (r Rule) Has(action asset.Action) bool {
	return slices.ContainsFunc(r.Steps, func(s Step) bool { return s.Action == action })
}

// Prices are those of one unit.
type Prices struct {
	Failure, Planned, Inspection, Refurbishment float64
	// Poor is the weight given to a year in poor condition. It chooses rules, and is not money.
	Poor float64
}

// Terms is what a rule is priced on.
type Terms struct {
	Model
	PoorFrom int
	// Force discounts a cost at time t by exp(-Force t).
	Force float64
	// Refurbishment is nil where that is no option.
	Refurbishment *Refurbishment
}

// Pricer prices rules by the renewal-reward theorem. A cycle runs from one new unit to the next,
// and a rule's annuity is a cycle's discounted cost over its discounted years.
type Pricer struct {
	Terms
	chain chain
	n     int
	// courses are the discounted transitions over whole years, and served[years*n+stage] what
	// those years bring. The last row of served is for ever.
	courses   powers
	served    []tally
	restoring []float64
	// restoredTo[g] is the grade whose step follows the refurbishment of a unit read as g.
	restoredTo []int
	// Undiscounted is the same at a Force of 0.
	Undiscounted *Pricer
}

// tally is discounted events and years.
type tally struct{ failures, planned, inspections, refurbishments, poor, years float64 }

func (t *tally) add(times float64, other *tally) {
	t.failures += times * other.failures
	t.planned += times * other.planned
	t.inspections += times * other.inspections
	t.refurbishments += times * other.refurbishments
	t.poor += times * other.poor
	t.years += times * other.years
}

func (t *tally) cost(p Prices) float64 {
	return t.failures*p.Failure + t.planned*p.Planned + t.inspections*p.Inspection +
		t.refurbishments*p.Refurbishment + t.poor*p.Poor
}

const (
	// LongestWait is the most years of any step.
	LongestWait = 150
	// longestInterval is the most years between inspections.
	longestInterval = 40
	// A unit left alone is followed for 2^foreverDoublings years, and then replaced.
	foreverDoublings = 11
)

// NewPricer returns a pricer.
func NewPricer(terms Terms) *Pricer {
	p := &Pricer{Terms: terms, chain: terms.chain(), n: terms.size()}
	n := p.n
	discounted := p.chain
	discounted.fail = slices.Clone(p.chain.fail)
	floats.AddConst(terms.Force, discounted.fail)
	p.courses.raise(discounted.transition(1), n, n, LongestWait)
	year := p.firstYear(discounted)
	p.served = make([]tally, n, (LongestWait+2)*n)
	for years := range LongestWait {
		p.served = append(p.served, then(p.served[years*n:][:n], p.courses.at(years), year)...)
	}
	forever, course := year, p.courses.at(1)
	for range foreverDoublings {
		squared := make([]float64, n*n)
		multiply(squared, course, course, n)
		forever, course = then(forever, course, forever), squared
	}
	p.served = append(p.served, then(forever, course, slices.Repeat([]tally{{planned: 1}}, n))...)
	if terms.Refurbishment != nil {
		p.restoring = terms.restoring(*terms.Refurbishment)
		for grade := range terms.Grades() {
			p.restoredTo = append(p.restoredTo, floats.MaxIdx(terms.ByGrade(p.restoring[p.middleOf(grade)*n:][:n])))
		}
	}
	p.Undiscounted = p
	if terms.Force != 0 {
		terms.Force = 0
		p.Undiscounted = NewPricer(terms)
	}
	return p
}

// then returns, for each stage, the first tally and the next from wherever the course leads.
func then(first []tally, course []float64, next []tally) []tally {
	sum, n := slices.Clone(first), len(first)
	for i := range n {
		for j := i; j < n; j++ {
			sum[i].add(course[i*n+j], &next[j])
		}
	}
	return sum
}

// firstYear integrates over a short step by Simpson's rule, and doubles it up to a year.
func (p *Pricer) firstYear(discounted chain) []tally {
	const doublings = 10
	n, step := p.n, 1.0/(1<<doublings)
	rates := func(weight float64) []tally {
		each := make([]tally, n)
		for stage := range each {
			each[stage] = tally{failures: weight * p.chain.fail[stage], years: weight}
			if p.gradeOf(stage) >= p.PoorFrom {
				each[stage].poor = weight
			}
		}
		return each
	}
	course := discounted.transition(step)
	sum := then(then(rates(step/6), discounted.transition(step/2), rates(4*step/6)), course, rates(step/6))
	for range doublings {
		squared := make([]float64, n*n)
		multiply(squared, course, course, n)
		sum, course = then(sum, course, sum), squared
	}
	return sum
}

// outlook holds what is still to come from a unit that is inspected in each stage, under a rule.
type outlook struct {
	*Pricer
	rule Rule
	// found is by whether the unit has been refurbished, and then by stage.
	found [2][]tally
}

func layer(refurbished bool) int {
	if refurbished {
		return 1
	}
	return 0
}

// solve works from the worst stage up, as a unit only worsens until it is refurbished, once.
func (o *outlook) solve(rule Rule) {
	o.rule = rule
	if o.found[0] == nil {
		o.found = [2][]tally{make([]tally, o.n), make([]tally, o.n)}
	}
	if o.restoring != nil {
		o.solveLayer(true)
	}
	o.solveLayer(false)
}

func (o *outlook) solveLayer(refurbished bool) {
	found, steps := o.found[layer(refurbished)], o.rule.stepsOf(refurbished)
	for stage := o.n - 1; stage >= 0; stage-- {
		// While this is zero, follow leaves out what comes of being found here again.
		found[stage] = tally{}
		var sum tally
		for grade, step := range steps {
			if chance := o.chain.reads[grade][stage]; chance > 0 {
				rest := o.follow(stage, grade, step, refurbished)
				sum.add(chance, &rest)
			}
		}
		found[stage].add(1/o.leaves(steps, stage), &sum)
	}
}

// leaves returns the chance that a unit inspected in a stage is not next inspected in it too.
// It is never 0, so that even a unit that cannot fail has a life of some length.
func (p *Pricer) leaves(steps []Step, stage int) float64 {
	leaves := 1.0
	for grade, step := range steps {
		if step.Action == asset.Inspect {
			leaves -= p.chain.reads[grade][stage] * p.courses.at(step.After)[stage*p.n+stage]
		}
	}
	return max(leaves, 1.0/(1<<foreverDoublings))
}

// follow returns what comes of taking a step from a stage that was read as a grade.
func (o *outlook) follow(stage, grade int, step Step, refurbished bool) tally {
	n := o.n
	if step.Action == asset.Leave {
		return o.served[(LongestWait+1)*n+stage]
	}
	sum, course := o.served[step.After*n+stage], o.courses.at(step.After)[stage*n:][:n]
	for j := stage; j < n; j++ {
		switch {
		case step.Action == asset.Inspect:
			sum.inspections += course[j]
			sum.add(course[j], &o.found[layer(refurbished)][j])
		case step.Action == asset.Replace || refurbished || o.restoring == nil:
			sum.planned += course[j]
		case course[j] > 0:
			sum.refurbishments += course[j]
			next := o.restoredTo[grade]
			for to, share := range o.restoring[j*n:][:n] {
				if share > 0 {
					rest := o.follow(to, next, o.rule.stepsOf(true)[next], true)
					sum.add(course[j]*share, &rest)
				}
			}
		}
	}
	return sum
}

func (o *outlook) cycle() tally { return o.follow(0, 0, o.rule.first(), false) }

// Rates is what a rule brings for one unit in a year: the long-run average or, under
// discounting, the level amount of equal worth.
type Rates struct {
	// Cost is money alone.
	Cost, Failures, Planned, Inspections, Refurbishments float64
	// Poor is the share of the time spent in poor condition.
	Poor float64
}

// Price returns a rule's rates.
func (p *Pricer) Price(rule Rule, prices Prices) Rates {
	o := outlook{Pricer: p}
	o.solve(rule)
	cycle := o.cycle()
	var t tally
	t.add(1/cycle.years, &cycle)
	prices.Poor = 0
	return Rates{t.cost(prices), t.failures, t.planned, t.inspections, t.refurbishments, t.poor}
}

// Loses reports whether, under discounting, a rule costs more than another for a new unit, or for
// one in the middle of any grade at which it works on units.
func (p *Pricer) Loses(rule, other Rule, prices Prices) bool {
	presentCosts := func(rule Rule) (costs []float64) {
		o := outlook{Pricer: p}
		o.solve(rule)
		cycle := o.cycle()
		annuity := cycle.cost(prices) / cycle.years
		for grade, step := range rule.Steps {
			rest := o.follow(p.middleOf(grade), grade, step, false)
			costs = append(costs, rest.cost(prices)+annuity*(1/p.Force-rest.years))
		}
		return append(costs, annuity/p.Force)
	}
	others := presentCosts(other)
	for i, cost := range presentCosts(rule) {
		if (i == len(rule.Steps) || rule.Steps[i].Action > asset.Inspect) && cost > others[i]*(1+1e-9) {
			return true
		}
	}
	return false
}

// MisreadingAdds returns the share by which a rule costs more than if every reading were true.
func (p *Pricer) MisreadingAdds(rule Rule, prices Prices) float64 {
	exact := p.Terms
	exact.ReadsBetter, exact.ReadsWorse = 0, 0
	return p.Price(rule, prices).Cost/NewPricer(exact).Price(rule, prices).Cost - 1
}

func (m Model) middleOf(grade int) int { return min(grade*m.Stages+m.Stages/2, m.size()-1) }

// PoorPrice returns the weight at which a unit that cannot fail is worth replacing once it is
// about as likely to be poor as not: twice the annuity for replacing it as it becomes so.
func (t Terms) PoorPrice(planned float64) float64 {
	years := max(floats.Sum(t.Years[:t.PoorFrom]), 1)
	if t.Force > 0 {
		years = -math.Expm1(-t.Force*years) / t.Force
	}
	return 2 * planned / years
}
