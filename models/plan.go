package models

import "cmp"

// Plan is one class's forecast from the ages of its units in service.
type Plan struct {
	// Start is the day after AsOf, or zero where there is no calendar time.
	Start Date    `json:"start,omitzero"`
	Units float64 `json:"units"`
	// Rule is what the plan follows: the recommended rule, or current practice
	// where the recommendation is NoChange.
	Rule Rule `json:"rule"`
	// AtObservedRate marks the forecast of a class without a decision.
	AtObservedRate bool `json:"at_observed_rate,omitempty"`
	// DueNow counts the units at or past the replacement age. They are replaced in
	// the first year, as far as the budget and the crews allow.
	DueNow float64 `json:"due_now"`
	Forecast
	// WorkList is most urgent first.
	WorkList []WorkItem `json:"work_list,omitempty"`
	Spares   Spares     `json:"spares"`
	// Notes say how to read the plan, such as why it has no work list.
	Notes []string `json:"notes,omitempty"`
	// Findings holds the Notes with their codes.
	Findings []Finding `json:"findings,omitempty"`
}

// Forecast is the expected work and spending over the horizon.
type Forecast struct {
	// Years follows the plan's rule, within the budget if there is one.
	Years []PlanYear `json:"years"`
	// Current follows current practice, with no budget. It is scheduled only where
	// that is the plan's rule too.
	Current []PlanYear `json:"current_practice"`
	// Total and CurrentTotal sum Years and Current.
	Total        Work `json:"total"`
	CurrentTotal Work `json:"current_practice_total"`
	// Months splits the first of Years, and MonthsMethod says how.
	Months       []PlanMonth `json:"months"`
	MonthsMethod string      `json:"months_method"`
}

// Work is expected replacements by cause, and their undiscounted cost. In a scheduled
// year, Planned is the whole units scheduled.
type Work struct {
	Failures      float64 `json:"failures"`
	Planned       float64 `json:"planned"`
	Opportunistic float64 `json:"opportunistic"`
	Spend         float64 `json:"spend"`
	// Removals is units taken out unfailed, beside the rule.
	Removals float64 `json:"removals,omitempty"`
	// Consequence is what the failures cost beyond Spend, which is cash only.
	Consequence float64 `json:"consequence,omitempty"`
	// Capital is the part of Spend that is for planned work and opportunities.
	Capital        float64 `json:"capital,omitempty"`
	Inspections    float64 `json:"inspections,omitempty"`
	Refurbishments float64 `json:"refurbishments,omitempty"`
}

// PlanYear is twelve months of a Forecast.
type PlanYear struct {
	// Year is the calendar year in which most of the twelve months fall, or
	// counts from 1 where there is no calendar time.
	Year int `json:"year"`
	Work
	// Lapsed is as in a PlanMonth.
	Lapsed float64 `json:"lapsed,omitempty"`
	// Backlog is the units due but not replaced at the year's end.
	Backlog float64 `json:"backlog"`
	// Metres is the length of the planned work, where units have one.
	Metres float64 `json:"metres,omitempty"`
	// Budget is what the year may spend, in the total of a plan that has one.
	Budget *float64 `json:"budget,omitempty"`
	// These hold the year's failures and spending with a chance of 90%.
	FailuresRange *[2]float64 `json:"failures_range,omitempty"`
	SpendRange    *[2]float64 `json:"spend_range,omitempty"`
}

// PlanMonth is one month of a Forecast's first year.
type PlanMonth struct {
	// Month counts from 1. Start is zero where there is no calendar time.
	Month int  `json:"month"`
	Start Date `json:"start,omitzero"`
	Work
	// Lapsed is how many of Planned are expected to fail, or be replaced otherwise, before
	// their month. They count there too, and Spend leaves out their planned cost.
	Lapsed float64 `json:"lapsed,omitempty"`
	// Metres is the length of Planned, where units have one.
	Metres float64 `json:"metres,omitempty"`
}

// WorkItem is units of one age that are due now or within twelve months, and are
// scheduled for one month or all left waiting.
type WorkItem struct {
	AgeGroup
	DueNow bool `json:"due_now"`
	// DueInMonths is 0 for DueNow. Due is zero where there is no calendar time.
	DueInMonths float64 `json:"due_in_months"`
	Due         Date    `json:"due,omitzero"`
	// FailureChance is one unit's chance of failing in the next year if it is
	// left in service or, if it is repaired, its mean number of failures.
	FailureChance float64 `json:"failure_chance"`
	// DelayCost is the expected cost of replacing one unit a year late.
	DelayCost float64 `json:"delay_cost"`
	// Month is the PlanMonth of the work and Scheduled its Start. Both are zero for units
	// that wait past the first year, which Deferred counts.
	Month     int     `json:"month,omitempty"`
	Scheduled Date    `json:"scheduled,omitzero"`
	Deferred  float64 `json:"deferred,omitempty"`
	WaitsFor  Limit   `json:"waits_for,omitempty"`
	// Action is empty in results of earlier methods, where it is always to replace.
	Action Action `json:"action,omitempty"`
	// Listed says why units that are not due within twelve months are here, and is empty for
	// those that are. Their DueInMonths and Due are then those of the work.
	Listed Ground `json:"listed,omitempty"`
	// PlannedCost is that of the action, for one unit.
	PlannedCost float64 `json:"planned_cost,omitempty"`
	// Site is the units' cell in the column by which work is grouped.
	Site string `json:"site,omitempty"`
	// MoneyAtRisk is FailureChance times the whole cost of a failure.
	MoneyAtRisk float64 `json:"money_at_risk,omitempty"`
	// Where units differ, each has an item of its own, with these.
	Group  string  `json:"group,omitempty"`
	Reason string  `json:"reason,omitempty"`
	Metres float64 `json:"metres,omitempty"`

	unit int32
}

// Ground is why work is done before it is due.
type Ground string

// The grounds.
const (
	// BroughtForward is work for which a later year would have no room.
	BroughtForward Ground = "brought-forward"
	ForTarget      Ground = "target"
	ToSpend        Ground = "spend"
	Decided        Ground = "decision"
)

// Limit is what keeps work out of a month, or out of the year.
type Limit string

// The limits.
const (
	BudgetLimit Limit = "budget"
	CrewLimit   Limit = "crews"
	// DecisionLimit is a person's decision to defer the work.
	DecisionLimit Limit = "decision"
)

// CrewList is the first month that has any work, for all classes.
type CrewList struct {
	// Month indexes the plan's Months, from 1.
	Month int `json:"month"`
	// Units, Metres and Cost are those of all the month's work.
	Units  float64 `json:"units"`
	Metres float64 `json:"metres,omitempty"`
	Cost   float64 `json:"cost"`
	// Jobs holds as many of the most urgent as fit a page, site by site. Unlisted counts
	// the other units.
	Jobs     []CrewJob `json:"jobs"`
	Unlisted float64   `json:"unlisted,omitempty"`
}

// CrewJob is a unit with an id, or the units of one age that have none.
type CrewJob struct {
	// Class indexes the results' Classes.
	Class int `json:"class"`
	Unit
	Age    float64 `json:"age"`
	Site   string  `json:"site,omitempty"`
	Metres float64 `json:"metres,omitempty"`
}

// CompareUrgency orders a work list: those due now first, and then the dearest to put off.
func (w *WorkItem) CompareUrgency(other *WorkItem) int {
	if w.DueNow != other.DueNow {
		return cmp.Compare(w.DueInMonths, other.DueInMonths)
	}
	return cmp.Compare(other.DelayCost, w.DelayCost)
}

// Spares is the stock that covers the failures of one lead time.
type Spares struct {
	// LeadTime is in periods.
	LeadTime         float64 `json:"lead_time"`
	ExpectedFailures float64 `json:"expected_failures"`
	Stock            int     `json:"stock"`
	// Cover is the probability, at least 0.95, that Stock is enough.
	Cover float64 `json:"cover"`
	// Stock relies on the planned work being done. CurrentStock is what current
	// practice needs.
	CurrentStock int `json:"current_practice_stock"`
}

// FleetPlan sums the classes that have a Plan.
type FleetPlan struct {
	Start  Date    `json:"start,omitzero"`
	Units  float64 `json:"units"`
	DueNow float64 `json:"due_now"`
	Forecast
	Budget *BudgetEffect `json:"budget,omitempty"`
	// Target is nil where none is set.
	Target    *TargetResult    `json:"target,omitempty"`
	Decisions []PricedDecision `json:"decisions,omitempty"`
	// BestBuys holds the first ten by rank, whether or not they pay.
	BestBuys []BestBuy `json:"best_buys,omitempty"`
	// FirstYearMonths is how many of Months make the first of Years, where a financial
	// year cuts that short. It is 0 for all twelve.
	FirstYearMonths int `json:"first_year_months,omitempty"`
	// CrewCapacity is the study's.
	CrewCapacity *Capacity `json:"crew_capacity,omitempty"`
	// ComingMonth is nil where no work is scheduled.
	ComingMonth *CrewList `json:"coming_month,omitempty"`
	// Warnings holds what a reader of the totals must know, such as classes
	// that they leave out.
	Warnings []string `json:"warnings,omitempty"`
	// Findings holds the Warnings with their codes.
	Findings []Finding `json:"findings,omitempty"`
}

// BudgetEffect is what a yearly cap does to the plan.
type BudgetEffect struct {
	// Amount is the first year's whole budget. Each of the plan's Years has its own.
	Amount float64 `json:"amount"`
	// PlannedOnly is set where it covers Capital and not all Spend, and ToSpend where it is
	// to be used up.
	PlannedOnly bool `json:"planned_only,omitempty"`
	ToSpend     bool `json:"to_spend,omitempty"`
	// SpentSoFar is what had gone of Amount before the plan's start.
	SpentSoFar float64   `json:"spent_so_far,omitempty"`
	Buys       *Purchase `json:"buys,omitempty"`
	// MostlyUnspent is set where the plan uses under half of the money left for planned work.
	MostlyUnspent bool `json:"mostly_unspent,omitempty"`
	// Uncapped is the plan as it would be with no budget.
	Uncapped []PlanYear `json:"uncapped"`
	// Binds is set where some year of Uncapped costs more than Amount. That delays
	// no work if there is none but failures.
	Binds bool `json:"binds"`
	// ExtraFailures and ExtraCost are what the cap adds over the horizon.
	// ExtraCost is undiscounted, and includes the work left undone at its end.
	ExtraFailures float64 `json:"extra_failures"`
	ExtraCost     float64 `json:"extra_cost"`
	// ClearingBudget is the least level budget that pays for every year's
	// failures and leaves no backlog at the horizon's end, beyond any that the crews
	// must. Round it up, never down.
	ClearingBudget float64 `json:"clearing_budget"`
	// OverspentYears lists the years in which failures alone exceed Amount.
	OverspentYears []int `json:"overspent_years,omitempty"`
}
