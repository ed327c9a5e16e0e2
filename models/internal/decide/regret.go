package decide

import (
	"math"
	"slices"
	"sync"

	"wearout/internal/lists"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

const (
	// panelSize is how many of the draws a rule is chosen over.
	panelSize = 40
	// worthHedging is the expected regret that another rule must save to displace the optimum
	// of the life in use, which an auditor can check in a spreadsheet.
	worthHedging = 0.002
	// observedWeight is that of the rates observed, where the life misfits them.
	observedWeight = 0.5
)

// advise returns the rule to advise in place of the optimum of the life in use, which some
// risk and power vary. Where it is another, the finding says why.
func (c *Class) advise(d decider, optimum contender, risk, power float64) (contender, finding.Finding) {
	period := d.settings.Period
	if c.Incautious {
		return optimum, finding.Finding{}
	}
	advised := c.hedged(d, optimum, risk, power)
	if paying, loses := d.atCaseRate(advised); loses {
		return paying, finding.LosesAtCaseRate(advised.rule().advice(period), paying.rule().advice(period),
			d.settings.CaseRate)
	}
	return advised, finding.LeastRegret(optimum.rule().advice(period), advised.rule().advice(period))
}

// atCaseRate reports whether a rule chosen without discounting would lose money in the business
// case. If so, it returns the best rule at that rate, or current practice if that saves nothing.
func (d decider) atCaseRate(chosen contender) (paying contender, loses bool) {
	s, current := d.settings, d.current()
	if s.CaseRate == 0 || !s.HasCalendar || d.basis() != Rate || !displaces(chosen.Cost, current.Cost) {
		return chosen, false
	}
	s.DiscountRate = &s.CaseRate
	discounted := d.with(s)
	if discounted.model.Cost(chosen.Rule) <= discounted.model.Cost(current.Rule) {
		return chosen, false
	}
	best, _ := discounted.decide()
	paying = d.priced(best.id, best.Rule)
	if best.Cost >= discounted.model.Cost(current.Rule) || !displaces(paying.Cost, current.Cost) {
		return current, true
	}
	return paying, true
}

func (d decider) priced(id ID, rule discrete.Rule) contender {
	if rule == discrete.RunToFailure {
		id = RunToFailure
	}
	return contender{id, discrete.Optimum{Rule: rule, Cost: d.model.Cost(rule)}}
}

// stakes is what a best age all but wholly depends on, rounded.
type stakes struct {
	line        curve
	ratio, risk int
	power       float64
}

// hedge is the age that is best under the life in use, and that of least expected regret.
type hedge struct{ optimum, leastRegret float64 }

// hedged returns the rule of least expected regret. A class may have thousands of parts, so
// those with about the same stakes share one search, and move their ages in proportion.
func (c *Class) hedged(d decider, optimum contender, risk, power float64) contender {
	if len(c.Life.Draws) == 0 {
		return optimum
	}
	step := func(x float64) int { return int(math.Round(5 * math.Log(max(x, 1e-9)))) }
	costs, line := d.model.Costs(), curveOf(optimum)
	key, age := stakes{line, step(costs.Failure / costs.Planned), step(risk), power}, line.ageOf(optimum.Rule)
	h, known := c.hedges[key]
	if !known {
		h = hedge{age, c.leastRegretAge(d.settings, line, age, risk, power)}
		if c.hedges == nil {
			c.hedges = map[stakes]hedge{}
		}
		c.hedges[key] = h
	}
	switch {
	case h.leastRegret == h.optimum:
		return optimum
	case h.optimum == discrete.Never || age == discrete.Never || h.optimum == 0:
		age = h.leastRegret
	default:
		age = max(line.youngest(), math.Round(age*h.leastRegret/h.optimum))
	}
	id, rule := optimum.id, line.ruleAt(age)
	if id == RunToFailure {
		id = d.settings.ageID()
	}
	// What is printed is priced under the life in use, and must not be a loss there.
	hedged := d.priced(id, rule)
	if d.startsTooEarly(hedged) || hedged.id != RunToFailure && !displaces(hedged.Cost, d.runToFailure().Cost) {
		return optimum
	}
	return hedged
}

// panelModels has room for the draws and for the rates observed.
type panelModels [panelSize + 1]*discrete.Model

// spentPanels lends one search the memory of the last, as a study of many classes makes thousands.
var spentPanels = sync.Pool{New: func() any { return new(panelModels) }}

// leastRegretAge returns the age on a line that loses least, on average over the plausible
// lives, against each one's own best. It keeps the optimum unless that loses clearly more.
func (c *Class) leastRegretAge(s Settings, line curve, optimum, risk, power float64) float64 {
	type member struct {
		model         *discrete.Model
		weight, least float64
	}
	var panel []member
	ages := []float64{optimum, discrete.Never}
	spent := spentPanels.Get().(*panelModels)
	defer spentPanels.Put(spent)
	add := func(s Settings, l life.Life, weight float64) {
		model := s.RoughModel(life.Vary(l, risk, power), spent[len(panel)])
		spent[len(panel)] = model
		if best := line.best(model); best.Cost > 0 && allFinite(best.Cost) {
			panel, ages = append(panel, member{model, weight, best.Cost}), append(ages, line.ageOf(best.Rule))
		}
	}
	draws, drawnWeight := c.Life.Draws, 1.0
	if c.Observed != nil {
		add(s, c.Observed, observedWeight)
		drawnWeight -= observedWeight
	}
	chosen := lists.Evenly(len(draws), panelSize)
	for _, i := range chosen {
		if c.RemovalDraws != nil {
			s.Removal = c.RemovalDraws[i]
		}
		add(s, draws[i], drawnWeight/float64(len(chosen)))
	}
	regret := func(age float64) (sum float64) {
		for _, m := range panel {
			sum += m.weight * (m.model.Cost(line.ruleAt(age))/m.least - 1)
		}
		return sum
	}
	best, least := optimum, regret(optimum)
	toBeat := least - worthHedging
	try := func(age float64) {
		if r := regret(age); r < least {
			best, least = age, r
		}
	}
	slices.Sort(ages)
	for _, age := range slices.Compact(ages) {
		try(age)
	}
	// The best may lie between two lives' own.
	for stride := math.Ceil(best / 8); stride >= 1 && best != discrete.Never; stride = math.Floor(stride / 2) {
		try(best + stride)
		try(max(best-stride, line.youngest()))
	}
	if least < toBeat {
		return best
	}
	return optimum
}
