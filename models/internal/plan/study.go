// Package plan is the third stage of the work. It forecasts the classes under their advice, fits
// their work within the limits, and sets that plan against others.
//
// It knows a unit only by its number, its traits and its asset. Results that have a namesake in
// package models are described there.
package plan

import (
	"time"

	"wearout/models/internal/asset"
	"wearout/models/internal/group"
	"wearout/models/internal/schedule"
)

// Study is classes that share money and crews, and what steers their work.
type Study struct {
	Classes []*Class
	Funding
	Crews   schedule.Capacity
	Targets Targets
	// Unscheduled does all work as it falls due, and makes no business case.
	Unscheduled bool
}

// Funding is the money for a study's work.
type Funding struct {
	// Budget is nil for none. It holds until the first of YearBudgets, which are in order.
	Budget      *float64
	YearBudgets []YearBudget
	// These are as in an allocate.Budget.
	PlannedOnly, Spend bool
	// YearStarts is the first month of the financial year, or 0.
	YearStarts time.Month
	// SpentSoFar is what is said to have gone of this year's budget. Where it is nil, Recorded is taken.
	SpentSoFar *float64
	Recorded   float64
}

// YearBudget holds from the financial year that starts in Year.
type YearBudget struct {
	Year   int
	Amount float64
}

// Targets is a standard to be kept from a calendar Year, or 0 for the plan's fifth.
type Targets struct {
	Failures *FailureTarget
	// Poor is the greatest share that may be in poor condition.
	Poor *float64
	Year int
}

// FailureTarget is the most in a year, in all or for so many metres or units.
type FailureTarget struct{ Failures, PerMetres, PerUnits float64 }

// Advice is what the second stage decided for a class's units, whatever their kind.
type Advice interface {
	// Fleets returns the units as assets that can be forecast for so many years.
	Fleets(years int) []asset.Fleet
	// Risk returns a unit's mean failures in the next year, if it is left alone.
	Risk(unit int32) float64
}

// Class is the units in service of one type. Its slices "by unit" are aligned with its Units.
type Class struct {
	Name string
	*group.Class
	Advice   Advice
	Calendar schedule.Calendar
	// IsUpkeep is set where the work keeps units in condition and saves no failures, and
	// IsUnpriced where it has no cost.
	IsUpkeep, IsUnpriced bool
	// ToTheYear is set where the ages came from install years.
	ToTheYear bool
	// LeadYears is the time that the spares must cover.
	LeadYears float64
	// Failures counts those on record, and Storms is as in an estimate.
	Failures, Storms float64
	// Repairs counts, by unit, those on its own record. It is nil unless units are repaired.
	Repairs []float64
	// Metres is the length in service, and nil where units have none.
	Metres *float64

	Crews    schedule.Capacity
	NoWorkIn []time.Month
	// SiteCodes has, by unit, a code that all classes share, or 0. It is nil unless work is grouped.
	SiteCodes []int32
	// Contracts holds the units of each site that is one job.
	Contracts [][]int32
	Targets   Targets
	Decisions []Decision
	// Held parts a unit's count as an earlier schedule had it. It is nil where there is none.
	Held func(unit int32) Held
}
