// Package decide is the second stage of the work: for one life and one set of costs it
// solves every policy, recommends one, and weighs how far that advice can be trusted.
//
// Its results have the fields of their namesakes in package models, which describes
// them. A nil age is "never".
package decide

import (
	"slices"

	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

// Class is one asset type, as far as the decision needs it.
type Class struct {
	// Name seeds the simulation.
	Name     string
	Life     *life.Fitted
	Settings Settings
	// Withheld, if it is set, is a reason to solve the policies and recommend none.
	Withheld *finding.Finding
	// InService is 0 where it is unknown, and OldestAge is +Inf for a stated life,
	// beyond which nothing is extrapolated.
	InService, OldestAge float64
	// Rivals are the other lives to try the advice under, best fit first.
	Rivals []Rival
	// Observed follows the failure rates observed; nil unless Life misfits them.
	Observed life.Life
	// RemovalDraws go with the life's draws, where the settings have a Removal.
	RemovalDraws []life.Life
	// Groups is nil unless the units have rules of their own. The class is then its standard unit.
	Groups []GroupAdvice
	// Incautious advises a change however uncertain its saving, and however poor the fit.
	Incautious bool

	// hedges remembers what the plausible lives made of parts with about the same stakes.
	hedges map[stakes]hedge
}

// Decision is all that was found for a class.
type Decision struct {
	Priority []discrete.Share
	Solutions
	Warranty *WarrantyValue
	AgeCheck *AgeCheck

	// The rest is nil where there is no recommendation.
	Recommendation *Recommendation
	Ranking        []Candidate
	CostCurve      *CostCurve
	Simulation     *Simulation
	Uncertainty    *Uncertainty
	Sensitivity    *Sensitivity
	// Judgements is aligned with the class's Rivals.
	Judgements []Judgement

	// Gravest go before whatever else is known of the class, and Findings after it.
	Gravest, Findings finding.List
}

// On decides a class.
func On(class *Class) *Decision {
	v := &Decision{}
	if needs := class.Settings.missingBasics(); needs != nil {
		v.Gravest.Add(finding.MissingCosts(needs))
		return v
	}
	d := newDecider(class.Life.Curve, class.Settings)
	meanLife := discrete.MeanLife(class.Settings.inService(class.Life.Curve))
	v.Priority, v.Solutions = d.model.Costs().Orders(), d.solveAll()
	v.Warranty, v.AgeCheck = d.warrantyValue(), d.ageCheck(class.Life.Curve, meanLife)
	v.Findings = slices.Concat(d.assumptions(), d.settingsWarnings())
	switch {
	case class.Withheld != nil:
		v.Gravest.Add(*class.Withheld)
	case d.salvagePaysForNew():
		v.Gravest.Add(finding.SalvagePaysForNew(d.settings.Period))
	default:
		v.recommend(d, class, meanLife)
	}
	return v
}

func (v *Decision) recommend(d decider, class *Class, meanLife float64) {
	optimum, field := d.decide()
	advised, reason := class.advise(d, optimum, 1, 1)
	if advised.id == RunToFailure && reason.Code == finding.LeastRegretCode {
		advised = optimum // it is shown, and withheld as too uncertain
	}
	v.Recommendation = d.recommendation(advised, class.InService)
	v.Ranking = d.ranking(optimum, field)
	v.CostCurve = curveOf(optimum).draw(d, meanLife)
	v.Simulation = d.simulation(advised, class.Name)
	v.Optimality = append(d.optimality(field), v.Optimality...)
	v.Uncertainty = d.uncertainty(advised, class)
	v.Sensitivity = d.sensitivity(optimum, class.Life.Curve, class.OldestAge)
	v.Gravest = d.hiddenFailureWarnings(optimum)
	v.Findings.AddIf(advised.Rule != optimum.Rule, reason)
	v.weigh(d, class)
}

// Best returns the rule that a life and settings recommend, or nil if they give none.
func Best(l life.Life, s Settings) *Rule {
	if s.missingBasics() != nil {
		return nil
	}
	d := newDecider(l, s)
	if d.salvagePaysForNew() {
		return nil
	}
	chosen, _ := d.decide()
	return new(chosen.rule())
}
