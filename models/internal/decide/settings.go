package decide

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models/internal/continuous"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Settings holds a class's costs and choices. A nil field was not given.
type Settings struct {
	// Period names the unit of every age, duration and chance, of which a year has
	// PerYear. HasCalendar is false for cycles, which are then taken for years.
	Period      string
	PerYear     float64
	HasCalendar bool
	// Horizon is the plan's length in years.
	Horizon float64

	FailureCost, PlannedCost, DiscountRate, CurrentAge *float64
	// CaseRate is the yearly rate at which the business case will value the advice, where
	// no DiscountRate is stated. Otherwise it is 0.
	CaseRate float64

	// Repairs is nil where a failure ends a unit.
	Repairs *Repairs
	// Removal, if set, is the age at which units are taken out unfailed under any rule.
	Removal life.Life
	// WholeDraws stops RoughModel from cutting any life short.
	WholeDraws bool

	OpportunisticCost, OpportunityChance, OpportunityFrom *float64
	Priority                                              []discrete.Share

	WarrantyYears, PurchasePrice, SalvagePerYear *float64

	LeadTime, RushOrderCost, RegularOrderCost *float64
	RepairCost, HoldingCost, DisposalCost     *float64

	JobLength, JobShape, JobEndCost, OvertimeCost, JobCount *float64
	Triggers                                                []continuous.Trigger
}

// Repairs holds the age at which a repaired unit is renewed whatever the rule, and the greatest
// age observed.
type Repairs struct{ Longest, Oldest float64 }

// Model returns the discrete model of a life, on the deciding basis. The failure and
// planned costs must be set.
func (s Settings) Model(l life.Life) *discrete.Model {
	return discrete.New(s.inService(l), s.discreteCosts(), s.discountFactor())
}

// RoughModel is Model as discrete.Rough makes it.
func (s Settings) RoughModel(l life.Life, spent *discrete.Model) *discrete.Model {
	if s.WholeDraws {
		return s.Model(l)
	}
	return discrete.Rough(s.inService(l), s.discreteCosts(), s.discountFactor(), spent)
}

// inService returns the time for which a unit of some life stays, if no rule ends it.
func (s Settings) inService(l life.Life) life.Life {
	switch {
	case s.IsRepaired():
		return discrete.Repaired{Fails: s.levelled(l), Longest: s.Repairs.Longest}
	case s.Removal != nil:
		return discrete.WithRemovals{Fails: l, Removed: s.Removal}
	}
	return l
}

// levelled stops a repaired unit's failure rate from rising without limit, which would make
// any saving against never renewing as large as one liked. It levels off only well past the
// ages observed, and once repairs cost twice as much a year as any renewal age could, so
// it moves no best age.
func (s Settings) levelled(l life.Life) life.Life {
	const pastOldest, timesAnnuity = 1.25, 2
	w, isWeibull := l.(life.Weibull)
	if !isWeibull || w.Shape <= 1 {
		return l
	}
	best := w.Scale * math.Pow(*s.PlannedCost / *s.FailureCost / (w.Shape-1), 1/w.Shape)
	rate := *s.PlannedCost * w.Shape / (w.Shape - 1) / best
	annuity := rate + *s.PlannedCost*math.Expm1(s.discountForce())
	from := max(pastOldest*s.Repairs.Oldest, best+2, best*math.Pow(timesAnnuity*annuity/rate, 1/(w.Shape-1)))
	if !(from < s.Repairs.Longest) {
		return l
	}
	return life.Level(w, math.Ceil(from))
}

// IsRepaired reports whether a failure leaves a unit in service.
func (s Settings) IsRepaired() bool { return s.Repairs != nil }

// ageID names the policy of a plain deadline.
func (s Settings) ageID() ID {
	if s.IsRepaired() {
		return RepairAge
	}
	return Age
}

// ForRepairs returns the settings of units that are repaired, without those that take a
// failure to end the unit.
func (s Settings) ForRepairs(repairs Repairs) Settings {
	return Settings{
		Period: s.Period, PerYear: s.PerYear, HasCalendar: s.HasCalendar, Horizon: s.Horizon,
		FailureCost: s.FailureCost, PlannedCost: s.PlannedCost, DiscountRate: s.DiscountRate, CurrentAge: s.CurrentAge,
		CaseRate: s.CaseRate, Repairs: &repairs,
	}
}

func (s Settings) hasOpportunities() bool {
	return s.OpportunisticCost != nil && s.OpportunityChance != nil
}

func (s Settings) hasWarranty() bool {
	return maybe.Or(s.WarrantyYears, 0) > 0 && s.PurchasePrice != nil
}

func (s Settings) discreteCosts() discrete.Costs {
	costs := discrete.Costs{
		Failure: *s.FailureCost, Planned: *s.PlannedCost, Salvage: maybe.Or(s.SalvagePerYear, 0), Priority: s.Priority,
	}
	if s.hasOpportunities() {
		costs.Opportunistic, costs.Chance = *s.OpportunisticCost, *s.OpportunityChance
	}
	if s.hasWarranty() {
		costs.Warranty, costs.Price = *s.WarrantyYears, *s.PurchasePrice
	}
	return costs
}

// discountForce is the continuous discount rate per period.
func (s Settings) discountForce() float64 {
	return math.Log1p(maybe.Or(s.DiscountRate, 0)) / s.PerYear
}

func (s Settings) discountFactor() float64 { return math.Exp(-s.discountForce()) }

// requirement is a field that a model needs.
type requirement struct {
	field string
	value *float64
}

// missing names the requirements that have no value.
func missing(requirements ...requirement) []string {
	var fields []string
	for _, r := range requirements {
		if r.value == nil {
			fields = append(fields, r.field)
		}
	}
	return fields
}

func (s Settings) missingBasics() []string {
	return missing(requirement{"failure cost", s.FailureCost}, requirement{"planned cost", s.PlannedCost})
}

func (s Settings) missingForOpportunities() []string {
	return missing(requirement{"opportunistic cost", s.OpportunisticCost},
		requirement{"opportunity chance", s.OpportunityChance})
}
