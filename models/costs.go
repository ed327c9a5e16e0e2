package models

import (
	"math"

	"wearout/models/internal/discrete"
)

func (s Settings) hasOpportunities() bool {
	return s.OpportunisticCost != nil && s.OpportunityChance != nil
}

func (s Settings) hasWarranty() bool {
	return valueOr(s.WarrantyYears, 0) > 0 && s.PurchasePrice != nil
}

// discreteCosts needs the failure and planned costs to be set.
func (s Settings) discreteCosts() discrete.Costs {
	costs := discrete.Costs{Failure: *s.FailureCost, Planned: *s.PlannedCost, Salvage: valueOr(s.SalvagePerYear, 0)}
	if s.hasOpportunities() {
		costs.Opportunistic, costs.Chance = *s.OpportunisticCost, *s.OpportunityChance
	}
	if s.hasWarranty() {
		costs.Warranty, costs.Price = *s.WarrantyYears, *s.PurchasePrice
	}
	for _, share := range s.Priority {
		costs.Priority = append(costs.Priority, discrete.Share{Order: share.Order, Weight: share.Share})
	}
	return costs
}

// discountForce is the continuous discount rate per period.
func (s Settings) discountForce(period Period) float64 {
	return math.Log1p(valueOr(s.DiscountRate, 0)) / period.PerYear()
}

func (s Settings) discountFactor(period Period) float64 { return math.Exp(-s.discountForce(period)) }

// engineRule returns the rule with its nils as Never.
func (r Rule) engineRule() discrete.Rule {
	return discrete.Rule{From: valueOr(r.From, discrete.Never), Age: valueOr(r.Age, discrete.Never)}
}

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
	return missing(requirement{"opportunistic cost", s.OpportunisticCost}, requirement{"opportunity chance", s.OpportunityChance})
}

func (s Settings) missingForWarranty() []string {
	return missing(requirement{"warranty years", s.WarrantyYears}, requirement{"purchase price", s.PurchasePrice})
}
