package decide

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

// worthChanging is the share by which a policy must be cheaper to displace a
// simpler one.
const worthChanging = 0.005

// Rule is a discrete policy with its ages.
type Rule struct {
	ID        ID
	From, Age *float64
}

// Engine returns the rule as the discrete model takes it.
func (r Rule) Engine() discrete.Rule {
	return discrete.Rule{From: maybe.Or(r.From, discrete.Never), Age: maybe.Or(r.Age, discrete.Never)}
}

func (r Rule) advice(period string) finding.Advice {
	return finding.Advice{From: r.From, Age: r.Age, Period: period}
}

// Recommendation is the chosen policy, set against current practice.
type Recommendation struct {
	Rule
	Basis                                  Basis
	Current                                Rule
	Cost, CurrentCost, Saving, SavingShare float64
	PerUnit                                YearlyCosts
	Fleet                                  *YearlyCosts

	NoChange, WearOutUncertain, Extrapolated, PoorFit, Remote, TooUncertain bool
}

// InForce returns the rule that is advised.
func (r *Recommendation) InForce() Rule {
	if r.NoChange {
		return r.Current
	}
	return r.Rule
}

// YearlyCosts sets a rule against current practice, in the long run.
type YearlyCosts struct{ Cost, CurrentCost, Saving, Failures, CurrentFailures float64 }

// Candidate is one policy in the ranking.
type Candidate struct {
	Rule
	Cost, CostPerYear, Excess float64
	// Verdict is its fate, as the JSON names it.
	Verdict string
}

// decider ranks the discrete policies for one life and one set of costs, under
// the stated priority and on the deciding basis.
type decider struct {
	model    *discrete.Model
	settings Settings
	life     life.Life
	meanLife float64
}

// newDecider needs the failure and planned costs to be set.
func newDecider(dist life.Life, s Settings) decider { return deciderOf(dist, s, s.Model(dist)) }

func deciderOf(dist life.Life, s Settings, model *discrete.Model) decider {
	d := decider{model: model, settings: s, life: dist}
	if maybe.Or(s.SalvagePerYear, 0) > 0 {
		d.meanLife = discrete.MeanLife(s.inService(dist))
	}
	return d
}

// with returns the decider of the same life, and salvage, under other settings.
func (d decider) with(s Settings) decider {
	d.model, d.settings = d.model.With(s.discreteCosts(), s.discountFactor()), s
	return d
}

// undiscounted returns the decider on the Rate basis.
func (d decider) undiscounted() decider {
	if d.basis() == Rate {
		return d
	}
	s := d.settings
	s.DiscountRate = nil
	return d.with(s)
}

// withPriority returns the decider under one fixed order of events.
func (d decider) withPriority(order string) decider {
	s := d.settings
	s.Priority = []discrete.Share{{Order: order, Weight: 1}}
	return d.with(s)
}

func (d decider) basis() Basis {
	if d.model.DiscountFactor() < 1 {
		return NPV
	}
	return Rate
}

// salvagePaysForNew reports whether selling a new unit would pay for the next,
// in which case the models' advice is to replace without end.
func (d decider) salvagePaysForNew() bool {
	costs := d.model.Costs()
	return costs.Salvage > 0 && costs.Salvage*d.meanLife >= costs.Planned
}

// contender is the optimum of one policy.
type contender struct {
	id ID
	discrete.Optimum
}

func (c contender) rule() Rule {
	return Rule{ID: c.id, From: maybe.Finite(c.From), Age: maybe.Finite(c.Age)}
}

func (d decider) startsTooEarly(c contender) bool {
	return c.id == Opportunity && c.From < maybe.Or(d.settings.OpportunityFrom, 0)
}

// decide returns the recommended policy, and all that competed, simplest first.
func (d decider) decide() (chosen contender, field []contender) {
	field = []contender{{RunToFailure, d.runToFailure()}, {d.settings.ageID(), d.bestAge()}}
	if d.settings.hasOpportunities() {
		field = append(field, contender{Opportunity, d.bestOpportunity()}, contender{Window, d.bestWindow()})
	}
	chosen = field[0]
	for _, c := range field[1:] {
		if !d.startsTooEarly(c) && displaces(c.Cost, chosen.Cost) {
			chosen = c
		}
	}
	return chosen, field
}

func displaces(cost, held float64) bool { return cost < held-worthChanging*math.Abs(held) }

// current returns current practice and its cost.
func (d decider) current() contender {
	if d.settings.CurrentAge == nil {
		return contender{RunToFailure, d.runToFailure()}
	}
	rule := discrete.Rule{From: discrete.Never, Age: *d.settings.CurrentAge}
	return contender{d.settings.ageID(), discrete.Optimum{Rule: rule, Cost: d.model.Cost(rule)}}
}

func (d decider) recommendation(chosen contender, unitsInService float64) *Recommendation {
	current, longRun, perYear := d.current(), d.undiscounted().model, d.settings.PerYear
	r := &Recommendation{
		Rule: chosen.rule(), Basis: d.basis(), Current: current.rule(),
		Cost: chosen.Cost, CurrentCost: current.Cost, Saving: current.Cost - chosen.Cost,
		SavingShare: shareOf(current.Cost-chosen.Cost, current.Cost),
		NoChange:    !displaces(chosen.Cost, current.Cost),
	}
	perPeriod := YearlyCosts{
		Cost: longRun.Cost(chosen.Rule), CurrentCost: longRun.Cost(current.Rule),
		Failures: longRun.FailureRate(chosen.Rule), CurrentFailures: longRun.FailureRate(current.Rule),
	}
	r.PerUnit = perPeriod.times(perYear)
	if unitsInService > 0 {
		r.Fleet = new(r.PerUnit.times(unitsInService))
	}
	return r
}

func (y YearlyCosts) times(factor float64) YearlyCosts {
	return YearlyCosts{
		Cost: factor * y.Cost, CurrentCost: factor * y.CurrentCost, Saving: factor * (y.CurrentCost - y.Cost),
		Failures: factor * y.Failures, CurrentFailures: factor * y.CurrentFailures,
	}
}

func (d decider) ranking(chosen contender, field []contender) []Candidate {
	longRun := d.undiscounted().model
	ranking := make([]Candidate, len(field))
	for i, c := range field {
		verdict := "dearer"
		switch {
		case c.id == chosen.id:
			verdict = "chosen"
		case d.startsTooEarly(c):
			verdict = "starts-too-early"
		case c.Cost <= chosen.Cost:
			verdict = "too-close"
		}
		ranking[i] = Candidate{
			Rule: c.rule(), Cost: c.Cost, CostPerYear: longRun.Cost(c.Rule) * d.settings.PerYear,
			Excess: shareOf(c.Cost-chosen.Cost, chosen.Cost), Verdict: verdict,
		}
	}
	return ranking
}
