package models

import "time"

// Programme is what steers the plan of a whole study, besides its Budget.
type Programme struct {
	// SpendBudget is set by "budget use" = "spend": each year's money goes on the work that
	// loses least, even where none pays. Otherwise the budget is a ceiling.
	SpendBudget bool `json:"spend_budget,omitempty"`
	// PlannedWorkOnly is set where the budget is a "planned work budget", and failures are
	// paid from elsewhere.
	PlannedWorkOnly bool `json:"planned_work_only,omitempty"`
	// YearBudgets is sorted by year. Each holds until the next, and the last goes on. The
	// study's Budget is then never nil, and holds before the first.
	YearBudgets []YearBudget `json:"year_budgets,omitempty"`
	// YearStarts is the first month of the financial year, and 0 where none is given.
	YearStarts time.Month `json:"year_starts,omitempty"`
	// SpentSoFar is what has gone of this financial year's budget, as stated. Where it is
	// nil, each class's YearToDate says what its records show.
	SpentSoFar *float64 `json:"spent_so_far,omitempty"`
	// Targets are those for all classes together. A class's own are in its Settings.
	Targets
	// Decisions holds at most one for a unit, sorted by class and id.
	Decisions []UnitDecision `json:"decisions,omitempty"`
}

// YearStart returns the first day of the financial year that holds the day after asOf.
func YearStart(first time.Month, asOf Date) Date {
	next := asOf.AddDays(1)
	if next.Month < first {
		next.Year--
	}
	return Date{Year: next.Year, Month: first, Day: 1}
}

// YearBudget is the budget of the financial year that starts in Year.
type YearBudget struct {
	Year   int     `json:"year"`
	Amount float64 `json:"amount"`
	Place  Place   `json:"place,omitzero"`
}

// YearToDate is what a class's records show of the financial year, up to its AsOf.
type YearToDate struct {
	// Failures and Planned count failures, and units taken out unfailed, that have no actual cost on record.
	Failures float64 `json:"failures,omitempty"`
	Planned  float64 `json:"planned,omitempty"`
	// FailureSpending and PlannedSpending are the actual costs of the rest.
	FailureSpending float64 `json:"failure_spending,omitempty"`
	PlannedSpending float64 `json:"planned_spending,omitempty"`
}

// Targets is the standard that a plan must keep.
type Targets struct {
	FailureTarget *FailureTarget `json:"failure_target,omitempty"`
	// ConditionTarget is the greatest share that may be poor, from 0 to 1.
	ConditionTarget *float64 `json:"condition_target,omitempty"`
	// TargetYear is the calendar year from which they must hold, and 0 for the plan's fifth.
	TargetYear int `json:"target_year,omitempty"`
}

// FailureTarget is the most failures to expect in a year.
type FailureTarget struct {
	Failures float64 `json:"failures"`
	// PerMetres or PerUnits makes it a rate: "8 per 100 km" has a PerMetres of 100,000.
	PerMetres float64 `json:"per_metres,omitempty"`
	PerUnits  float64 `json:"per_units,omitempty"`
}

// UnitDecision is what a person has decided for one unit, whatever the plan would do.
type UnitDecision struct {
	// Class and AssetID are spelt as in the study.
	Class   string `json:"class,omitempty"`
	AssetID string `json:"asset_id"`
	Ruling  Ruling `json:"decision"`
	// Month is the first day of the month given, and zero where none is.
	Month     Date   `json:"month,omitzero"`
	Reason    string `json:"reason,omitempty"`
	DecidedBy string `json:"decided_by,omitempty"`
	// Place is the cell that holds the ruling.
	Place Place `json:"place,omitzero"`
}

// Ruling is one of the decisions that a person can make for a unit.
type Ruling string

// The rulings.
const (
	// RuledDo puts the unit on the list, in its Month if it has one.
	RuledDo Ruling = "do"
	// RuledDefer keeps it off until its Month, or else for twelve months.
	RuledDefer Ruling = "defer"
	// RuledKeep never plans it.
	RuledKeep Ruling = "keep"
	// RuledDone says that it was replaced in its Month, though the register does not show it yet.
	RuledDone Ruling = "done"
)
