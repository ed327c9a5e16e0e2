package models

// Monthly is what the monthly report shows beside Changes.
type Monthly struct {
	// Outlook is the coming twelve months, and Before the same as the earlier run saw them.
	// Either is nil where that run had no plan.
	Outlook *Outlook `json:"outlook,omitempty"`
	Before  *Outlook `json:"outlook_before,omitempty"`
	// Trend holds an Account for each stretch between two runs, oldest first. Latest is the last
	// of them, and is nil where there is no earlier run or it cannot be compared with.
	Trend  []Account `json:"trend,omitempty"`
	Latest *Account  `json:"latest,omitempty"`
	// YearToDate sums the accounts that end in the financial year of the latest. It is nil
	// where that is the only one.
	YearToDate *Account `json:"year_to_date,omitempty"`
	// News says what has changed and why, and ToDecide what waits for a person. Each puts
	// first what matters most.
	News     []Finding `json:"news,omitempty"`
	ToDecide []Finding `json:"to_decide,omitempty"`
	// Work is nil where nothing is scheduled.
	Work *MonthWork `json:"work,omitempty"`
	// Map is nil unless the register gives coordinates for some of the scheduled work.
	Map *WorkMap `json:"map,omitempty"`
}

// Outlook is a plan's first twelve months.
type Outlook struct {
	// Budget is the first year's, and nil for none.
	Budget *float64 `json:"budget,omitempty"`
	// Scheduled counts the units that have a month, and Waiting the backlog: those that are due
	// and have none.
	Scheduled     float64 `json:"scheduled"`
	ScheduledCost float64 `json:"scheduled_cost"`
	Waiting       float64 `json:"waiting"`
	WaitingCost   float64 `json:"waiting_cost"`
	// Failures is the number expected, and Spend their cash cost with that of the work.
	Failures float64 `json:"failures"`
	Spend    float64 `json:"spend"`
}

// Account sets what happened from one day to another against what was planned, over all classes.
// Money is at the costs given.
type Account struct {
	From Date `json:"from,omitzero"`
	To   Date `json:"to,omitzero"`
	// Planned counts the units scheduled for those months. Done counts the units of the list
	// that were done, and OffList the others that were replaced without having failed.
	Planned     float64 `json:"planned"`
	PlannedCost float64 `json:"planned_cost"`
	Done        float64 `json:"done"`
	DoneCost    float64 `json:"done_cost"`
	OffList     float64 `json:"off_list,omitempty"`
	OffListCost float64 `json:"off_list_cost,omitempty"`
	Failures    float64 `json:"failures"`
	FailureCost float64 `json:"failure_cost"`
	// Again counts those of Planned that had slipped from an earlier month of the financial year.
	// The year to date counts them only once.
	Again     float64 `json:"planned_again,omitempty"`
	AgainCost float64 `json:"planned_again_cost,omitempty"`
	// These are nil unless every class that failed had a forecast for all of that time.
	ForecastFailures    *float64 `json:"forecast_failures,omitempty"`
	ForecastFailureCost *float64 `json:"forecast_failure_cost,omitempty"`
	// Waiting is the backlog at the end.
	Waiting float64 `json:"waiting"`
}

// Spend is the cost of all the work done and of the failures.
func (a *Account) Spend() float64 { return a.DoneCost + a.OffListCost + a.FailureCost }

// ForecastSpend is what Spend was expected to be, or nil where the failures had no forecast.
func (a *Account) ForecastSpend() *float64 {
	if a.ForecastFailureCost == nil {
		return nil
	}
	return new(a.PlannedCost + *a.ForecastFailureCost)
}

// MonthWork is the first month that has any work, for the crews.
type MonthWork struct {
	// Month counts from 1, and Start is zero where there is no calendar time.
	Month int  `json:"month"`
	Start Date `json:"start,omitzero"`
	// Units, Metres and Cost are those of all the month's work.
	Units  float64 `json:"units"`
	Metres float64 `json:"metres,omitempty"`
	Cost   float64 `json:"cost"`
	// SiteHeader is that of the column by which work is grouped, or empty.
	SiteHeader string `json:"site_header,omitempty"`
	// Jobs holds the most urgent, site by site. Unlisted counts the units beyond MostJobs.
	Jobs     []MonthJob `json:"jobs"`
	Unlisted float64    `json:"unlisted,omitempty"`
}

// MostJobs is the most that a MonthWork or a WorkMap holds.
const MostJobs = 500

// MonthJob is a unit with an id, or the units of one age that have none.
type MonthJob struct {
	CrewJob
	// Action is "replace", "renew" or "refurbish".
	Action string `json:"action"`
	Reason string `json:"reason,omitempty"`
	// Grade and Address are as the register has them.
	Grade   string `json:"grade,omitempty"`
	Address string `json:"address,omitempty"`
}

// WorkMap places the work of the coming twelve months, earliest first.
type WorkMap struct {
	// InDegrees is set where X is longitude and Y latitude. Otherwise they are on one scale.
	InDegrees bool       `json:"in_degrees,omitempty"`
	Points    []MapPoint `json:"points"`
	// Unplaced counts the scheduled units that have no coordinates, or are beyond MostJobs.
	Unplaced float64 `json:"unplaced,omitempty"`
}

// MapPoint is where one unit is.
type MapPoint struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Month is that of its work, from 1. Job counts from 1 into the MonthWork's Jobs, and
	// is 0 for a unit that is not among them.
	Month int `json:"month"`
	Job   int `json:"job,omitempty"`
}
