package models

// Action is planned work on a unit.
type Action string

// The actions. Replacing a unit that is repaired when it fails is renewing it.
const (
	ActionLeave     Action = "leave"
	ActionInspect   Action = "inspect"
	ActionRefurbish Action = "refurbish"
	ActionReplace   Action = "replace"
)

// Purchase is what a budget buys.
type Purchase struct {
	// Units, Metres and Cost are those of the work scheduled for the first year.
	Units  float64 `json:"units"`
	Metres float64 `json:"metres,omitempty"`
	Cost   float64 `json:"cost"`
	// ListCost is 0 unless the list comes to more than Cost, as some units will go before their month.
	ListCost float64 `json:"list_cost,omitempty"`
	// Unspent is what the first year leaves of its budget.
	Unspent float64 `json:"unspent"`
	// Failures is the plan's over the horizon, and FailuresWithout those of no planned work.
	Failures        float64 `json:"failures"`
	FailuresWithout float64 `json:"failures_without"`
	// EarlyUnits and EarlyCost are the part of Units and Cost that is not yet due.
	EarlyUnits float64 `json:"early_units,omitempty"`
	EarlyCost  float64 `json:"early_cost,omitempty"`
	// Loss is the present cost of spending past what pays, against the same budget as a limit.
	Loss float64 `json:"loss,omitempty"`
}

// TargetResult is how the plan stands against all its targets together.
type TargetResult struct {
	// Met is set where every target holds from its year to the horizon's end.
	Met bool `json:"met"`
	// Year is the first from which they all hold, and nil if the last does not.
	Year *int `json:"year"`
	// BudgetNeeded is the least level budget that meets them, on the terms of the study's own
	// if it has one. It is nil where no budget would.
	BudgetNeeded *float64 `json:"budget_needed"`
	// ExtraCost is the present cost beyond that of the same plan without targets.
	ExtraCost float64 `json:"extra_cost"`
	Goals     []Goal  `json:"goals"`
}

// Measure is what a Goal limits.
type Measure string

// The measures.
const (
	// FailuresAYear is an expected count.
	FailuresAYear Measure = "failures"
	// PoorShare is that of the graded units, or of their length, at a year's end.
	PoorShare Measure = "poor"
)

// Goal is one target.
type Goal struct {
	// Class is empty for all classes together.
	Class   string  `json:"class,omitempty"`
	Measure Measure `json:"measure"`
	Limit   float64 `json:"limit"`
	// Metres is the length in service, where the target was given by length.
	Metres float64 `json:"metres,omitempty"`
	// From is the year from which it must hold.
	From int `json:"from"`
	// Years has the measure for each of the plan's years.
	Years []float64 `json:"years"`
	// Miss is the most by which any of them from then on is over the limit.
	Miss float64 `json:"miss"`
	// Budgets is in rising order.
	Budgets []GoalCase `json:"budgets,omitempty"`
}

// GoalCase is a Goal's measure, year by year, under a level budget.
type GoalCase struct {
	Budget float64   `json:"budget"`
	Years  []float64 `json:"years"`
}

// PricedDecision is a person's decision on a unit, as the plan obeyed it.
type PricedDecision struct {
	AssetID string `json:"asset_id"`
	// Decision is "do", "defer", "keep" or "done".
	Decision string `json:"decision"`
	// Cost is the present cost beyond that of the plan without it.
	Cost  float64 `json:"cost"`
	Class string  `json:"class,omitempty"`
	// Month is that given or taken by default, and Scheduled that of any work in the first year.
	Month     Date   `json:"month,omitzero"`
	Scheduled Date   `json:"scheduled,omitzero"`
	Reason    string `json:"reason,omitempty"`
	DecidedBy string `json:"decided_by,omitempty"`
	// Problem says why it could not be obeyed, and is empty if it was.
	Problem string `json:"problem,omitempty"`
}

// BestBuy is one of the units whose replacement now would return most for its money.
type BestBuy struct {
	// Class indexes the results' Classes.
	Class int `json:"class"`
	Unit
	Rank   int     `json:"rank"`
	Age    float64 `json:"age"`
	Metres float64 `json:"metres,omitempty"`
	Site   string  `json:"site,omitempty"`
	// Failures is its own record, and ExpectedFailures that of the next twelve months.
	Failures         float64 `json:"failures,omitempty"`
	ExpectedFailures float64 `json:"expected_failures"`
	PlannedCost      float64 `json:"planned_cost"`
	// Gain is what replacing one unit now saves, against waiting a year or until it is due.
	// It is below 0 where that does not pay; the planned cost would then have to fall by as much.
	Gain   float64 `json:"gain"`
	Reason string  `json:"reason,omitempty"`
}
