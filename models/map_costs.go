package models

import (
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/group"
)

// attribute returns the register's column with a role, or nil.
func (c *Class) attribute(role Role) *Attribute {
	if c.Register != nil {
		if i := slices.IndexFunc(c.Register.Attributes, func(a Attribute) bool { return a.Role == role }); i >= 0 {
			return &c.Register.Attributes[i]
		}
	}
	return nil
}

// numberOr returns a row's own number, or the fallback where it has none.
func (a *Attribute) numberOr(row int, fallback *float64) *float64 {
	if a == nil || a.Codes[row] == 0 {
		return fallback
	}
	return &a.Numbers[a.Codes[row]]
}

// mean returns that of the cells that are filled, or nil.
func (a *Attribute) mean() *float64 {
	var sum, count float64
	for row := 0; a != nil && row < len(a.Codes); row++ {
		if a.Codes[row] != 0 {
			sum, count = sum+a.Numbers[a.Codes[row]], count+1
		}
	}
	if count == 0 {
		return nil
	}
	return new(sum / count)
}

// shortestJob returns the length as which any shorter renewal is priced, or 0.
func (c *Class) shortestJob() float64 {
	const usual = 30
	switch s := &c.Settings; {
	case s.PlannedCostPerMetre == nil || c.attribute(OwnLength) == nil:
		return 0
	case s.PlannedCost != nil || c.attribute(OwnPlannedCost) != nil:
		return maybe.Or(s.ShortestJob, 0)
	default:
		return maybe.Or(s.ShortestJob, usual)
	}
}

// costsBy returns the costs and length of any row of the register, or of -1 for none. A cost
// that neither the row nor the class has is the mean of the other rows'.
func (c *Class) costsBy() (of func(row int) group.Traits, lacks []string) {
	s, length, customers := c.Settings, c.attribute(OwnLength), c.attribute(OwnCustomers)
	cash := c.attribute(OwnFailureCost)
	planned := c.attribute(OwnPlannedCost)
	consequence := c.attribute(OwnConsequenceCost)
	usualLength, usualCash, usualPlanned := length.mean(), s.FailureCost, s.PlannedCost
	if usualCash == nil {
		usualCash = cash.mean()
	}
	if usualPlanned == nil {
		usualPlanned = planned.mean()
	}
	if usualCash == nil {
		lacks = append(lacks, "failure cost")
	}
	if usualPlanned == nil && (s.PlannedCostPerMetre == nil || usualLength == nil) {
		lacks = append(lacks, "planned cost")
	}
	shortest, perMetre := c.shortestJob(), maybe.Or(s.PlannedCostPerMetre, 0)
	return func(row int) group.Traits {
		own := func(a *Attribute, fallback *float64) float64 {
			if row < 0 {
				return maybe.Or(fallback, 0)
			}
			return maybe.Or(a.numberOr(row, fallback), 0)
		}
		metres := own(length, usualLength)
		toCustomers := own(customers, s.Customers) * maybe.Or(s.CostPerCustomer, 0)
		return group.Traits{
			Multiplier: 1, OwnMultiplier: 1, Cash: own(cash, usualCash), Metres: metres,
			Consequence: own(consequence, s.ConsequenceCost) + toCustomers,
			// Nothing is renewed for nothing, however short.
			Planned: max(own(planned, usualPlanned)+max(metres, shortest)*perMetre, 1e-9),
		}
	}, lacks
}
