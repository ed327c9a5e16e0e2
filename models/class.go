package models

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"wearout/models/internal/fit"
)

func solveClass(class *Class) ClassResult {
	estimate := estimateLife(class)
	c := ClassResult{
		Name: class.Name, Status: StatusOK, Period: cmp.Or(class.Period, Year),
		AsOf: class.AsOf, RecordsFrom: class.RecordsFrom, Settings: class.Settings, Inputs: class.Inputs,
		Observed: estimate.observed, Life: estimate.life, Evidence: estimate.evidence,
		Warnings: append(append([]string{}, class.Warnings...), estimate.warnings...),
		Notes:    slices.Concat(class.Notes, estimate.notes),
		Policies: []Policy{},
	}
	if estimate.dist == nil {
		c.withhold(estimate.reason, estimate.remedy)
		return c
	}
	if needs := class.Settings.missingBasics(); needs != nil {
		c.withhold(fmt.Sprintf("No %s was found for this class.", strings.Join(needs, " or ")),
			"Add it to the cost sheet, in a row for this class or in one for all classes.")
		return c
	}

	d := newDecider(estimate.dist, class.Settings, c.Period)
	c.solvePolicies(d, &estimate)
	c.Warnings = append(c.Warnings, settingsWarnings(d)...)
	switch {
	case c.Life.restsOnTooFew(c.Observed.Failures):
		c.withhold(
			fmt.Sprintf("The records hold only %s, and it takes at least %d to tell wear-out from chance.", counted(c.Observed.Failures, "failure"), fit.FewestFailures),
			"Add more failure records, or state a shape from the maker or from similar assets in the cost sheet.")
	case d.salvagePaysForNew():
		c.withhold("The salvage value of a new unit is at least the planned cost, so on these figures it would pay to replace units without end.",
			"Check salvage per year and planned cost. Salvage is earned for each "+string(c.Period)+" of life that a removed unit had left.")
	default:
		c.recommend(d, &estimate)
	}
	return c
}

// restsOnTooFew reports whether a life was fitted to too few failures to act on.
func (l *Life) restsOnTooFew(failures float64) bool {
	return l.Source == Fitted && failures < fit.FewestFailures
}

// withhold marks the class as undecided.
func (c *ClassResult) withhold(reason, remedy string) {
	c.Status, c.Reason, c.Remedy = StatusNoDecision, reason, remedy
	c.Warnings = slices.Insert(c.Warnings, 0, reason)
}

func (c *ClassResult) solvePolicies(d decider, estimate *lifeEstimate) {
	for _, share := range d.model.Costs().Orders() {
		c.Priority = append(c.Priority, PriorityShare{Order: share.Order, Share: share.Weight})
	}
	c.Assumptions = assumptions(d)
	c.Policies = d.undiscounted().discretePolicies()
	if d.basis() == NPV {
		c.Policies = append(c.Policies, d.discretePolicies()...)
	}
	c.NotSolved = d.settings.discreteNotSolved()
	c.Warranty = d.warrantyValue()

	spare, order, condition, notSolved := solveSpareOrder(estimate.dist, d.settings)
	c.SpareOrder = order
	c.Policies, c.NotSolved = appendIfSet(c.Policies, spare), appendIfSet(c.NotSolved, notSolved)
	c.Optimality = appendIfSet(c.Optimality, condition)

	continuous, unsolved, ranking := solveContinuous(estimate.dist, d.settings, d.settings.discountForce(c.Period))
	c.Policies, c.NotSolved, c.TriggerRanking = append(c.Policies, continuous...), append(c.NotSolved, unsolved...), ranking
	c.AgeCheck = d.ageCheck(estimate.dist, c.Life.Mean)
}

func appendIfSet[T any](list []T, item *T) []T {
	if item == nil {
		return list
	}
	return append(list, *item)
}

func (c *ClassResult) recommend(d decider, estimate *lifeEstimate) {
	chosen, field := d.decide()
	c.Recommendation = d.recommendation(chosen, c.Observed.InService)
	c.Ranking = d.ranking(chosen, field)
	c.CostCurve = curveOf(chosen).draw(d, c.Life.Mean)
	c.Simulation = d.simulation(chosen, estimate.dist, c.Name)
	c.Optimality = append(d.optimality(field), c.Optimality...)
	c.Uncertainty = d.uncertainty(chosen, estimate.draws, c.Observed.InService)
	c.Sensitivity = d.sensitivity(chosen, estimate.dist)
	c.weighEvidence()
	if c.Evidence != nil {
		c.judgeRivals(estimate.rivals)
	}
	gravest := slices.Concat(hiddenFailureWarnings(d, chosen), c.weighMisfit(estimate.observedLife))
	c.Warnings = append(slices.Insert(c.Warnings, 0, gravest...), c.evidenceWarnings()...)
}

// weighEvidence sets the flags that govern how firmly the advice is worded.
func (c *ClassResult) weighEvidence() {
	rec := c.Recommendation
	if shape := c.Life.ShapeInterval; shape != nil {
		rec.WearOutUncertain = valueOr(shape[0], 0) <= 1 && valueOr(shape[1], 1) >= 1
	}
	if c.Life.Source == Known || rec.ID == RunToFailure {
		return
	}
	rec.Extrapolated = max(valueOr(rec.Age, 0), valueOr(rec.From, -1)+1) > c.Observed.OldestAge
	rec.Remote = rec.WearOutUncertain && rec.Current.ID == RunToFailure && c.Period != Cycle && c.outOfReach(rec.Rule)
	rec.NoChange = rec.NoChange || rec.Remote
}

// outOfReach reports whether no unit will be old enough for a rule within the horizon.
func (c *ClassResult) outOfReach(rule Rule) bool {
	first := valueOr(rule.Age, math.Inf(1))
	if rule.From != nil {
		first = *rule.From + 1
	}
	return first > c.Observed.OldestAge+c.Settings.horizon()*c.Period.PerYear()
}
