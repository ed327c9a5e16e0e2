package models

// Appraisal sets a plan against current practice over all future years, from today's ages.
// Its costs include any consequence, and are discounted to the plan's start.
type Appraisal struct {
	// DiscountRate is nil for a total of classes whose rates differ.
	DiscountRate       *float64 `json:"discount_rate"`
	PresentCost        float64  `json:"present_cost"`
	CurrentPresentCost float64  `json:"current_present_cost"`
	NetBenefit         float64  `json:"net_benefit"`
	// CashBenefit is NetBenefit without the consequences.
	CashBenefit float64 `json:"cash_benefit"`
	// BenefitCostRatio is the risk avoided over the work added, or the work avoided over
	// the risk added. It is nil where nothing is added.
	BenefitCostRatio *float64 `json:"benefit_cost_ratio"`
	// PaybackYear is that from which the plan's discounted costs so far are the lower. It is
	// nil without a NetBenefit, or where that takes over 30 years past the horizon.
	PaybackYear *int `json:"payback_year"`
	// LevellingCost is the part of PresentCost that comes of fitting a change of practice
	// to the months and the crews, against doing all work on the day that it is due.
	LevellingCost float64 `json:"levelling_cost"`
	// Timing is nil where no unit falls due within the horizon.
	Timing *Timing `json:"timing,omitempty"`
}

// Timing tests when to replace the units on the work list or, where there are none, those
// that fall due first.
type Timing struct {
	Units    float64 `json:"units"`
	IsListed bool    `json:"on_work_list"`
	// Year is the first in which RiskAvoided is over YearlyCost, and nil if none within the
	// horizon is. RiskAvoided is that of the Year, or of the last.
	Year        *int    `json:"year"`
	RiskAvoided float64 `json:"risk_avoided"`
	YearlyCost  float64 `json:"yearly_cost"`
}

// BusinessCase is the Appraisal of all classes with a plan, with its working and options.
type BusinessCase struct {
	Appraisal
	// Flows holds the working, for the classes at each discount rate.
	Flows []Flows `json:"flows"`
	// OtherRates has every class at one rate, under the same plan.
	OtherRates []RateCase `json:"other_rates"`
	Risk       []RiskYear `json:"risk"`
	// Options is current practice, the advice, and the advice put off for three years.
	Options []Option `json:"options"`
	// Budgets is centred on the budget or, without one, on the plan's dearest
	// year. It is empty where the plan has no work but on failure.
	Budgets []BudgetCase `json:"budgets,omitempty"`
	// Volumes is nil where no class has dated records.
	Volumes *Volumes `json:"volumes,omitempty"`
	// Notes say what the figures assume, and Findings holds them with their codes.
	Notes    []string  `json:"notes,omitempty"`
	Findings []Finding `json:"findings,omitempty"`
}

// Flows is the costs of some classes that share a discount rate.
type Flows struct {
	DiscountRate float64 `json:"discount_rate"`
	Plan         Flow    `json:"plan"`
	Current      Flow    `json:"current_practice"`
}

// Flow has the present cost Σ (Years + rate × Early) / (1 + rate)^year, for years from 1,
// plus Beyond discounted as the last year is.
type Flow struct {
	Years []Costs `json:"years"`
	// Early is each of a year's payments times the share of the year then left.
	Early []Costs `json:"early"`
	// Beyond is all later years, valued at the horizon's end.
	Beyond Costs `json:"beyond"`
}

// Costs parts money by what it is for. Work and Failures are cash.
type Costs struct {
	Work        float64 `json:"work"`
	Failures    float64 `json:"failures"`
	Consequence float64 `json:"consequence,omitempty"`
}

// RateCase is the business case at another discount rate.
type RateCase struct {
	DiscountRate float64 `json:"discount_rate"`
	NetBenefit   float64 `json:"net_benefit"`
}

// RiskYear is the whole expected cost of a year's failures.
type RiskYear struct {
	Year    int     `json:"year"`
	Plan    float64 `json:"plan"`
	Current float64 `json:"current_practice"`
}

// OptionID names an Option.
type OptionID string

// The options.
const (
	KeepPractice OptionID = "current-practice"
	FollowAdvice OptionID = "advice"
	PutOffAdvice OptionID = "advice-put-off"
)

// Option is one course of action.
type Option struct {
	ID OptionID `json:"id"`
	Prospect
}

// Prospect is what a course of action comes to.
type Prospect struct {
	// PresentCost is that of all future years, and NetBenefit how much less it is than
	// current practice's.
	PresentCost float64 `json:"present_cost"`
	NetBenefit  float64 `json:"net_benefit"`
	// Total and Risk, the whole cost of its failures, are over the horizon and undiscounted.
	Total Work    `json:"total"`
	Risk  float64 `json:"risk"`
	// Backlog is that at the horizon's end.
	Backlog float64 `json:"backlog"`
}

// BudgetCase is the advice under a level yearly budget.
type BudgetCase struct {
	// Share is Amount over that of the middle case.
	Share  float64 `json:"share"`
	Amount float64 `json:"amount"`
	Prospect
	// ExtraFailures, ExtraRisk and ExtraCost, a present cost, are against the middle case.
	ExtraFailures float64 `json:"extra_failures"`
	ExtraRisk     float64 `json:"extra_risk"`
	ExtraCost     float64 `json:"extra_cost"`
	// Overspent is set where failures alone exceed Amount in some year.
	Overspent bool `json:"overspent,omitempty"`
}

// Volumes sets the work proposed against the records' last years. All are units a year, in
// the classes whose records are dated.
type Volumes struct {
	// Years is the most that any class's records cover, up to five.
	Years float64 `json:"years"`
	// IsPartial is set where some class with a plan is left out.
	IsPartial bool   `json:"partial,omitempty"`
	Recent    Volume `json:"recent"`
	FirstYear Volume `json:"first_year"`
	Horizon   Volume `json:"horizon"`
}

// Volume is failures, and units taken out unfailed for any reason.
type Volume struct {
	Failures float64 `json:"failures"`
	Unfailed float64 `json:"unfailed"`
}
