package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
)

// What follows takes only what results store, so that an audit can repeat it without any search.

func (c *Condition) index(grade string) int {
	return slices.IndexFunc(c.Grades, func(g Grade) bool { return g.Name == grade })
}

func (c *Condition) poorFrom() int { return c.index(c.PoorFrom) }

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

// refurbishment returns what the settings say that one does, or nil.
func (c *Condition) refurbishment(s Settings, period Period) *condition.Refurbishment {
	if to := c.index(s.RefurbishedTo); to >= 0 {
		return &condition.Refurbishment{To: to}
	}
	if maybe.Or(s.RefurbishGains, 0) > 0 {
		return &condition.Refurbishment{Gains: *s.RefurbishGains / period.PerYear()}
	}
	return nil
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

// onBasis turns a level yearly charge into a present cost or, without discounting, a period's.
func (c *ClassResult) onBasis(charge float64) float64 {
	if force := c.discountForce(); force > 0 {
		return charge / force
	}
	return charge / c.Period.PerYear()
}

// gradePricer returns the pricer and the prices of units with some pace and costs.
func (c *ClassResult) gradePricer(pace float64, costs UnitCosts) (*condition.Pricer, condition.Prices) {
	s := c.Settings
	terms := condition.Terms{Model: c.Condition.model().Paced(pace), PoorFrom: c.Condition.poorFrom(),
		Force: c.discountForce()}
	if s.RefurbishCost != nil {
		terms.Refurbishment = c.Condition.refurbishment(s, c.Period)
	}
	prices := condition.Prices{
		Failure: costs.FailureCost, Planned: costs.PlannedCost,
		Inspection: maybe.Or(s.InspectionCost, 0), Refurbishment: maybe.Or(s.RefurbishCost, 0),
	}
	if c.Condition.Use == ForUpkeep {
		prices.Poor = terms.PoorPrice(costs.PlannedCost)
	}
	return condition.NewPricer(terms), prices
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
	var fleet YearlyCosts
	var units float64
	for _, g := range stored.Groups {
		// With no units in service there is one group, of none.
		g.Units = cmp.Or(g.Units, 1)
		pricer, prices := c.gradePricer(g.Pace, g.UnitCosts)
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
	if r.Saving = r.CurrentCost - r.Cost; r.CurrentCost > 0 {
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
	records, _ := c.gradedRecords(class, c.isUpkeep())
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
