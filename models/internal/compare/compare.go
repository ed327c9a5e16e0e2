// Package compare is the last stage of the work: it sets a class against itself in an
// earlier run, and says what moved the advice and whether the new failures were foreseen.
package compare

import (
	"math"

	"wearout/models/internal/decide"
	"wearout/models/internal/life"
)

// Run is where a class stood in one run.
type Run struct {
	// Life is nil where it was too weak to decide on.
	Life     life.Life
	Settings decide.Settings
}

// Move says why the advice moved. It has at least one of the causes.
type Move struct {
	Data, Costs bool
	// ByDataAlone is the rule for the new life and the old settings, and ByCostsAlone
	// for the old life and the new settings; nil where that gives no decision.
	ByDataAlone, ByCostsAlone *decide.Rule
}

// Advice says why the advice has moved. It blames the data or the costs alone only where the
// other makes no difference either way. The advice itself weighs several lives, and only one is
// kept, so all four rules are found again from those.
func Advice(before, after *Run) *Move {
	m := &Move{Data: true, Costs: true}
	if before.Settings.Period != after.Settings.Period {
		return m // neither run's settings fit the other's life
	}
	m.ByDataAlone, m.ByCostsAlone = after.ruleUnder(before.Settings), before.ruleUnder(after.Settings)
	same := func(a, b *decide.Rule) bool { return SameRule(a, 1, b, 1) }
	was, now := before.ruleUnder(before.Settings), after.ruleUnder(after.Settings)
	m.Costs = !same(m.ByDataAlone, now) || !same(m.ByCostsAlone, was)
	m.Data = !same(m.ByCostsAlone, now) || !same(m.ByDataAlone, was)
	if !m.Costs && !m.Data {
		m.Costs, m.Data = true, true
	}
	return m
}

// SameRule compares two rules, each with its periods in a year, by their ages in years.
func SameRule(a *decide.Rule, aPerYear float64, b *decide.Rule, bPerYear float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	x, y := a.Engine(), b.Engine()
	return x.From/aPerYear == y.From/bPerYear && x.Age/aPerYear == y.Age/bPerYear
}

func (r *Run) ruleUnder(s decide.Settings) *decide.Rule {
	if r.Life == nil {
		return nil
	}
	s.Removal = r.Settings.Removal
	return decide.Best(r.Life, s)
}

// Forecast is the failures that an earlier run expected.
type Forecast struct {
	// Months splits the first of Years. Current is Years under current practice.
	Months, Years, Current []float64
	// Evidence is the failures that its life rested on, and 0 for a stated life.
	Evidence float64
}

// Outcome sets the failures of some months against their Forecast.
type Outcome struct {
	UnderPlan, IfUnchanged float64
	// Surprising is set where the failures are too far above both, or below both.
	Surprising bool
}

// Against judges the failures recorded in the forecast's first months.
func (f Forecast) Against(failures, months float64) Outcome {
	passed := func(periods float64, i int) float64 { return min(1, max(0, periods-float64(i))) }
	var o Outcome
	for i, expected := range f.Months {
		o.UnderPlan += passed(months, i) * expected
	}
	for i := 1; i < len(f.Years); i++ {
		o.UnderPlan += passed(months/12, i) * f.Years[i]
	}
	for i, expected := range f.Current {
		o.IfUnchanged += passed(months/12, i) * expected
	}
	evidence := f.Evidence
	if evidence == 0 {
		evidence = math.Inf(1)
	}
	o.Surprising = failures >= 0 &&
		isSurprising(failures, min(o.UnderPlan, o.IfUnchanged), max(o.UnderPlan, o.IfUnchanged), evidence)
	return o
}
