package models

import "time"

// Settings holds a class's costs and choices. A nil field was not given.
// Ages, durations and chances are in the class's Period.
type Settings struct {
	FailureCost *float64 `json:"failure_cost,omitempty"`
	PlannedCost *float64 `json:"planned_cost,omitempty"`

	OpportunisticCost *float64 `json:"opportunistic_cost,omitempty"`
	OpportunityChance *float64 `json:"opportunity_chance,omitempty"`
	OpportunityFrom   *float64 `json:"opportunity_from,omitempty"`
	// Priority is empty for the default: failure, then the cheaper of the rest.
	Priority []PriorityShare `json:"priority,omitempty"`

	// DiscountRate is yearly (per cycle for cycles), 0.06 for 6%. A discount
	// factor is stored as its rate. Zero is a choice not to discount; nil is no choice.
	DiscountRate *float64 `json:"discount_rate,omitempty"`

	WarrantyYears  *float64 `json:"warranty_years,omitempty"`
	PurchasePrice  *float64 `json:"purchase_price,omitempty"`
	SalvagePerYear *float64 `json:"salvage_per_year,omitempty"`

	LeadTime         *float64 `json:"lead_time,omitempty"`
	RushOrderCost    *float64 `json:"rush_order_cost,omitempty"`
	RegularOrderCost *float64 `json:"regular_order_cost,omitempty"`
	RepairCost       *float64 `json:"repair_cost,omitempty"`
	HoldingCost      *float64 `json:"holding_cost,omitempty"`
	DisposalCost     *float64 `json:"disposal_cost,omitempty"`

	JobLength    *float64 `json:"job_length,omitempty"`
	JobShape     *float64 `json:"job_shape,omitempty"`
	JobEndCost   *float64 `json:"job_end_cost,omitempty"`
	OvertimeCost *float64 `json:"overtime_cost,omitempty"`
	JobCount     *float64 `json:"job_count,omitempty"`

	Triggers []Trigger `json:"triggers,omitempty"`

	// Shape with Scale or Q, or NegativeBinomialP, is a known life that is used
	// instead of a fit. Shape alone fixes the shape and fits the scale.
	Shape             *float64 `json:"shape,omitempty"`
	Scale             *float64 `json:"scale,omitempty"`
	Q                 *float64 `json:"q,omitempty"`
	NegativeBinomialP *float64 `json:"negative_binomial_p,omitempty"`

	// Life is the family to use, and empty for the one that the records support.
	Life Family `json:"life,omitempty"`
	// Removals is "continue", "stop", or empty for whichever the records suggest.
	Removals string `json:"removals,omitempty"`
	// RecordsComplete is set by "records from" = "start", and stops one being inferred.
	RecordsComplete bool `json:"records_complete,omitempty"`
	// NoFactors is set by "factors" = "none": no column or vintage is used unasked.
	NoFactors bool `json:"no_factors,omitempty"`

	// ConsequenceCost is what a failure costs beyond the utility's own spending.
	// Customers times CostPerCustomer adds to it.
	ConsequenceCost *float64 `json:"consequence_cost,omitempty"`
	Customers       *float64 `json:"customers,omitempty"`
	CostPerCustomer *float64 `json:"cost_per_customer,omitempty"`
	// PlannedCostPerMetre, whatever unit it was given in, adds to any PlannedCost.
	PlannedCostPerMetre *float64 `json:"planned_cost_per_metre,omitempty"`

	// OnFailure is "replace", "renew" or "repair", stated or inferred. Empty is "replace".
	OnFailure string `json:"on_failure,omitempty"`
	// NoUnitSpread is set by "unit spread" = "none".
	NoUnitSpread bool `json:"no_unit_spread,omitempty"`
	// ReplacedWith is the Name of the class whose life a renewal has; empty for this one.
	ReplacedWith string `json:"replaced_with,omitempty"`

	// CurrentAge is today's replacement age; nil is run to failure.
	CurrentAge *float64 `json:"current_replacement_age,omitempty"`
	// Horizon is the plan's length in years, whatever the period.
	Horizon *float64 `json:"horizon,omitempty"`

	// CrewCapacity is the class's own, and NoWorkIn lists the months without planned work.
	CrewCapacity *Capacity    `json:"crew_capacity,omitempty"`
	NoWorkIn     []time.Month `json:"no_work_in,omitempty"`
	// GroupWorkBy is the Header of the Attribute whose units are best done in one month.
	GroupWorkBy string `json:"group_work_by,omitempty"`
	// ShortestJob is in metres. A shorter renewal is priced as that long.
	ShortestJob *float64 `json:"shortest_job,omitempty"`
	// Targets are the class's own.
	Targets

	// PoorFrom is the first of the register's Grades that is not acceptable; empty for the worst.
	PoorFrom       string   `json:"poor_from,omitempty"`
	InspectionCost *float64 `json:"inspection_cost,omitempty"`
	// RefurbishCost comes with RefurbishGains, in periods, or RefurbishedTo, one of the Grades.
	RefurbishCost  *float64 `json:"refurbish_cost,omitempty"`
	RefurbishGains *float64 `json:"refurbish_gains,omitempty"`
	RefurbishedTo  string   `json:"refurbished_to,omitempty"`
}

// Capacity is the most planned work in a month, in units or in metres.
type Capacity struct {
	Amount   float64 `json:"amount"`
	InMetres bool    `json:"in_metres,omitempty"`
}

// PriorityShare is one part of a priority mix.
type PriorityShare struct {
	// Order names events by F (failure), P (planned) and O (opportunistic),
	// highest first. Events it leaves out go last, in the default order.
	Order string `json:"order"`
	// Share is between 0 and 1; the shares of a mix sum to 1.
	Share float64 `json:"share"`
}

// Trigger is an outside event, exponentially spaced, at which a unit can be
// replaced.
type Trigger struct {
	Interval float64 `json:"interval"`
	Cost     float64 `json:"cost"`
}
