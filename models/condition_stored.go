package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/graded"
)

// What follows takes only what results store, so that an audit can repeat it without any search.

func (c *Condition) index(grade string) int {
	return slices.IndexFunc(c.Grades, func(g Grade) bool { return g.Name == grade })
}

func (c *Condition) model() condition.Model {
	m := condition.Model{Stages: c.Stages, ReadsBetter: c.Misgrading - c.ReadsWorse, ReadsWorse: c.ReadsWorse}
	for _, grade := range c.Grades {
		m.FailureRates, m.Start = append(m.FailureRates, grade.FailureRate), append(m.Start, grade.FirstSeen)
		if grade.Years != nil {
			m.Years = append(m.Years, *grade.Years)
		}
	}
	return m
}

// gradeTerms takes the names of the grades.
func (c *ClassResult) gradeTerms(grades []string) graded.Terms {
	s := &c.Settings
	terms := graded.Terms{
		PoorFrom: len(grades) - 1, Force: c.discountForce(),
		InspectionCost: s.InspectionCost, RefurbishCost: s.RefurbishCost,
	}
	if from := slices.Index(grades, s.PoorFrom); from > 0 {
		terms.PoorFrom = from
	}
	if to := slices.Index(grades, s.RefurbishedTo); to >= 0 {
		terms.Refurbishment = &condition.Refurbishment{To: to}
	} else if maybe.Or(s.RefurbishGains, 0) > 0 {
		terms.Refurbishment = &condition.Refurbishment{Gains: *s.RefurbishGains / c.Period.PerYear()}
	}
	return terms
}

func stepsOf(steps []condition.Step) []GradeStep {
	return lists.Map(steps, func(s condition.Step) GradeStep {
		if s.Action == asset.Leave {
			return GradeStep{Then: ActionLeave}
		}
		return GradeStep{Action(condition.Words[s.Action]), new(float64(s.After))}
	})
}

func (s GradeStep) step() condition.Step {
	action := max(slices.Index(condition.Words[:], string(s.Then)), 0)
	return condition.Step{Action: asset.Action(action),
		After: int(min(max(maybe.Or(s.After, 0), 0), condition.LongestWait))}
}

func (c *Condition) currentRule() condition.Rule {
	steps := lists.Map(c.Grades, func(g Grade) condition.Step { return g.Current.step() })
	return condition.Rule{Steps: steps, Age: c.CurrentAge}
}

func (c *ClassResult) discountForce() float64 {
	return math.Log1p(maybe.Or(c.Settings.DiscountRate, 0))
}

// onBasis turns an annuity into a present cost or, without discounting, a period's.
func (c *ClassResult) onBasis(annuity float64) float64 {
	if force := c.discountForce(); force > 0 {
		return annuity / force
	}
	return annuity / c.Period.PerYear()
}

// PriceByGrade returns the recommendation that follows from the rules of a Condition that Decides.
// Upkeep has no failures to save, so it is set against itself.
func (c *ClassResult) PriceByGrade() *Recommendation {
	stored, current := c.Condition, c.Condition.currentRule()
	rec := &Recommendation{Rule: Rule{ID: ByGradeRule}, Basis: Rate, Current: Rule{ID: RunToFailure}}
	if c.discountForce() > 0 {
		rec.Basis = NPV
	}
	if current.Age > 0 {
		rec.Current = Rule{ID: Age, Age: c.Settings.CurrentAge}
	} else if current.Has(asset.Replace) || current.Has(asset.Refurbish) {
		rec.Current.ID = ByGradeRule
	}
	terms := c.gradeTerms(lists.Map(stored.Grades, func(g Grade) string { return g.Name }))
	terms.PoorFrom = stored.index(stored.PoorFrom)
	var fleet YearlyCosts
	var units float64
	for _, g := range stored.Groups {
		// With no units in service there is one group, of none.
		g.Units = cmp.Or(g.Units, 1)
		model := stored.model().Paced(g.Pace)
		pricer, prices := terms.Pricer(model, graded.Use(stored.Use), g.FailureCost, g.PlannedCost)
		advised := condition.Rule{Steps: lists.Map(g.Steps, GradeStep.step),
			Refurbished: lists.Map(g.Refurbished, GradeStep.step)}
		if stored.Use == ForUpkeep {
			current = advised
		}
		rec.Cost += g.Units * pricer.Price(advised, prices).Cost
		rec.CurrentCost += g.Units * pricer.Price(current, prices).Cost
		then, now := pricer.Undiscounted.Price(advised, prices), pricer.Undiscounted.Price(current, prices)
		fleet.addTimes(g.Units, YearlyCosts{then.Cost, now.Cost, now.Cost - then.Cost, then.Failures, now.Failures})
		units += g.Units
	}
	rec.Cost, rec.CurrentCost = c.onBasis(rec.Cost), c.onBasis(rec.CurrentCost)
	rec.settle(fleet, units, c.Observed.InService)
	return rec
}

func (y *YearlyCosts) addTimes(times float64, other YearlyCosts) {
	y.Cost += times * other.Cost
	y.CurrentCost += times * other.CurrentCost
	y.Saving += times * other.Saving
	y.Failures += times * other.Failures
	y.CurrentFailures += times * other.CurrentFailures
}

// settle turns costs that were summed over some units into one unit's and the fleet's.
func (r *Recommendation) settle(sum YearlyCosts, units, inService float64) {
	r.Cost, r.CurrentCost = r.Cost/units, r.CurrentCost/units
	r.Saving = r.CurrentCost - r.Cost
	if r.CurrentCost > 0 {
		r.SavingShare = r.Saving / r.CurrentCost
	}
	r.PerUnit.addTimes(1/units, sum)
	if inService > 0 {
		r.Fleet = &YearlyCosts{}
		r.Fleet.addTimes(inService, r.PerUnit)
	}
}

// ConditionLikelihood returns the log-likelihood of a class's readings and failures, as a
// function of the grades' years and rates and of the misgrading. The result must have a Condition.
func (c *ClassResult) ConditionLikelihood(class *Class) func(*Condition) float64 {
	records, _ := c.gradedRecords(class)
	for _, p := range c.Condition.Paces {
		for i := range class.Register.Attributes {
			a := &class.Register.Attributes[i]
			for row := 0; a.Header == p.Column && row < len(a.Codes); row++ {
				if u := &records.Units[row]; a.Levels[a.Codes[row]] == p.Level {
					u.Pace = p.Pace * cmp.Or(u.Pace, 1)
				}
			}
		}
	}
	of := records.Likelihood(c.Condition.FromNew)
	return func(at *Condition) float64 { return of(at.model()) }
}
