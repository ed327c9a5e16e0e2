package models

// ByGradeRule is the policy that a Condition spells out.
const ByGradeRule PolicyID = "by-grade"

// Condition is what a class's inspections say. Its times are in years, whatever the period.
type Condition struct {
	Use ConditionUse `json:"use"`
	// Grades is best first. Its steps are a standard unit's, and are empty unless the grades are used.
	Grades   []Grade `json:"grades"`
	PoorFrom string  `json:"poor_from"`
	// Misgrading is the chance that a reading is one grade out, and ReadsWorse the part of that
	// which is for the worse.
	Misgrading float64 `json:"misgrading"`
	ReadsWorse float64 `json:"reads_worse"`
	// Stages is the number of hidden ones in a grade. The more there are, the more regular is a stay.
	Stages int `json:"stages"`
	// FromNew is set where dated units are followed from age 0, not from their first readings.
	FromNew       bool    `json:"from_new"`
	Readings      int     `json:"readings"`
	LogLikelihood float64 `json:"log_likelihood"`
	// GainOverAge is by how much the grades foretell failures better than age, in log-likelihood.
	GainOverAge *float64      `json:"gain_over_age,omitempty"`
	Paces       []Pace        `json:"paces,omitempty"`
	Backtest    *GradeTrial   `json:"backtest,omitempty"`
	Options     *GradeOptions `json:"options,omitempty"`

	// Interval is today's years between inspections, or 0 where the records show none.
	Interval int `json:"present_interval"`
	// CurrentAge is set where current practice is to replace at that age, whatever the grade.
	CurrentAge int `json:"current_age,omitempty"`
	// Groups holds the units in service by their costs and pace, each with its own steps.
	Groups []GradeGroup `json:"groups,omitempty"`

	// Profile follows the plan, and Current current practice or, where nothing fails, no work at
	// all. Each begins with today, and goes on with the end of each year of the plan.
	Profile []GradeYear `json:"profile,omitempty"`
	Current []GradeYear `json:"current_practice,omitempty"`
	// ByLength is set where the share that is poor is one of length.
	ByLength bool `json:"by_length,omitempty"`
	// HoldingBudget is the least level budget that keeps the share of poor units to today's.
	HoldingBudget *float64 `json:"holding_budget,omitempty"`
}

// ConditionUse says what the grades decide.
type ConditionUse string

// The uses.
const (
	// ForCost is the rule of least cost, failures included.
	ForCost ConditionUse = "least-cost"
	// ForUpkeep is work on units as they become poor, where too few fail to say more.
	ForUpkeep ConditionUse = "upkeep"
	// ForShow is none: the class's findings say why.
	ForShow ConditionUse = "none"
)

// Decides reports whether there is a Condition, and the advice follows it.
func (c *Condition) Decides() bool { return c != nil && c.Use != ForShow }

// Grade is what one grade means, and what follows it.
type Grade struct {
	Name string `json:"name"`
	// Years is the mean stay in it, failures aside, and nil for the worst.
	Years         *float64  `json:"years"`
	YearsInterval *Interval `json:"years_interval,omitempty"`
	// FailureRate is yearly, and Multiplier is its ratio to the mean of the units in service.
	FailureRate  float64   `json:"failure_rate"`
	RateInterval *Interval `json:"failure_rate_interval,omitempty"`
	Multiplier   *float64  `json:"multiplier,omitempty"`
	// StatedMultiplier is the user's, which overrules it.
	StatedMultiplier *float64 `json:"stated_multiplier,omitempty"`
	// Units counts those in service that were last read in it.
	Units float64 `json:"units"`
	// FirstSeen is its share of the readings that begin a history.
	FirstSeen float64 `json:"first_seen"`
	GradeStep
	// Refurbished is the step once a unit has been, and Current that of current practice.
	Refurbished *GradeStep `json:"once_refurbished,omitempty"`
	Current     *GradeStep `json:"current,omitempty"`
}

// GradeStep is what follows a reading. After is nil for ActionLeave.
type GradeStep struct {
	Then  Action   `json:"then,omitempty"`
	After *float64 `json:"after,omitempty"`
}

// Pace is how many times as fast as the standard the units of one level of a column wear and fail.
type Pace struct {
	Column string  `json:"column"`
	Level  string  `json:"level"`
	Pace   float64 `json:"pace"`
}

// GradeGroup is units that follow one rule.
type GradeGroup struct {
	Units float64 `json:"units"`
	Pace  float64 `json:"pace"`
	UnitCosts
	// These are by grade.
	Steps       []GradeStep `json:"steps"`
	Refurbished []GradeStep `json:"once_refurbished,omitempty"`
}

// GradeOptions holds the fleet's yearly costs under the advice and its rivals, all by the same
// model. Under discounting they are level amounts of equal worth.
type GradeOptions struct {
	Advised float64 `json:"advised"`
	Current float64 `json:"current_practice"`
	// ByAge is that of the best ages with no inspections. BestAge is a standard unit's, and nil for never.
	ByAge   float64  `json:"best_age_cost"`
	BestAge *float64 `json:"best_age"`
	// AtInterval is that of the best rule that keeps today's interval, where the advice does not.
	AtInterval *float64 `json:"present_interval_cost,omitempty"`
	// Inspections is how many the advice needs in a year, in the long run.
	Inspections float64 `json:"inspections_per_year"`
}

// GradeTrial is a back-test: forecasts from the records up to one day, against what followed. They
// are of failures or, where nothing fails, of units that were left alone and then read as poor.
type GradeTrial struct {
	From       Date    `json:"fitted_to"`
	To         Date    `json:"tried_to"`
	OfFailures bool    `json:"of_failures"`
	Units      float64 `json:"units"`
	Actual     float64 `json:"actual"`
	Forecast   float64 `json:"forecast"`
	ByAge      float64 `json:"forecast_by_age"`
	// Each is the chance that a unit that failed, or became poor, was ranked above one that did not.
	AUC        float64 `json:"auc"`
	ReadingAUC float64 `json:"auc_by_last_reading"`
	AgeAUC     float64 `json:"auc_by_age"`
}

// GradeYear is the units expected in each grade.
type GradeYear struct {
	Year int `json:"year"`
	// Poor is the share of them that is.
	Poor  float64   `json:"poor"`
	Units []float64 `json:"units"`
}

// UnitCondition is what inspections say of one unit.
type UnitCondition struct {
	// Condition is the grade last read, and empty if there is none since any refurbishment.
	Condition string
	// NextInspection is zero unless that is the unit's next step.
	NextInspection Date
	// PoorInFiveYears is the chance of being poor or failed by then, if it is left alone.
	PoorInFiveYears *float64
}
