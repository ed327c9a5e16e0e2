package models

// Family is a kind of life distribution.
type Family string

// The families.
const (
	Weibull          Family = "weibull"
	Geometric        Family = "geometric"
	NegativeBinomial Family = "negative-binomial"
	Lognormal        Family = "lognormal"
	Gamma            Family = "gamma"
	LogLogistic      Family = "log-logistic"
	Gompertz         Family = "gompertz"
	// WeibullPlusRandom is wear-out and a steady rate, Bathtub two competing Weibulls,
	// Mixture two Weibull populations, and ByCause a competing Weibull for each cause.
	WeibullPlusRandom Family = "weibull-plus-random"
	Bathtub           Family = "bathtub"
	Mixture           Family = "mixture"
	ByCause           Family = "causes"
)

// LifeSource says where a Life came from.
type LifeSource string

// The sources.
const (
	Fitted     LifeSource = "fitted"
	FixedShape LifeSource = "fixed-shape"
	Known      LifeSource = "stated"
)

// Life is one curve for all of a class's units. As a Weibull,
// P(life > n) = Q^(n^Shape) = exp(-(n/Scale)^Shape).
type Life struct {
	Family Family     `json:"family"`
	Source LifeSource `json:"source"`
	Shape  float64    `json:"shape,omitempty"`
	Scale  float64    `json:"scale,omitempty"`
	Q      float64    `json:"q,omitempty"`
	// P is the parameter of a negative binomial life.
	P float64 `json:"p,omitempty"`
	// Mean counts the period of failure whole. By Median half have failed.
	Mean          float64  `json:"mean"`
	Median        float64  `json:"median"`
	LogLikelihood *float64 `json:"log_likelihood"`
	Units         float64  `json:"units"`
	Failures      float64  `json:"failures"`
	// The intervals are 95% profile likelihood; nil for a stated value.
	ShapeInterval *Interval `json:"shape_interval"`
	ScaleInterval *Interval `json:"scale_interval"`
}

// Evidence sets the life in use against the records. Curves hold at most about a
// hundred points each, however many records there are.
type Evidence struct {
	Survival []SurvivalPoint `json:"survival"`
	// KaplanMeier holds the steps of the observed curve, with entry ages. Where
	// no unit was watched from new it starts on the fitted curve.
	KaplanMeier []ObservedPoint `json:"kaplan_meier,omitempty"`
	// Bands compares failures by age, or by calendar year where ByYear is set.
	Bands  []Band `json:"bands,omitempty"`
	ByYear bool   `json:"by_year,omitempty"`
	// Test is nil where there are too few failures for one.
	Test *FitTest `json:"test,omitempty"`
	// Bathtub is set where the failure rate falls at first and rises later.
	Bathtub bool `json:"bathtub"`
	// Rivals holds every family that could be fitted, the Weibull included,
	// best AIC first.
	Rivals   []Rival   `json:"rivals,omitempty"`
	Backtest *Backtest `json:"backtest,omitempty"`
	// Counts stands in for the survival curves where units are repaired.
	Counts []CountPoint `json:"mean_counts,omitempty"`
}

// CountPoint is the mean number of failures that the standard unit has had by an age.
type CountPoint struct {
	Age      float64 `json:"age"`
	Observed float64 `json:"observed"`
	Fitted   float64 `json:"fitted"`
}

// SurvivalPoint is the fitted share still working at an age, with its 95% band.
// For a stated life Low and High equal Share.
type SurvivalPoint struct {
	Age   float64 `json:"age"`
	Share float64 `json:"share"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	// Rate is the fitted chance of failing in the period that ends at Age.
	Rate float64 `json:"rate"`
}

// ObservedPoint is the observed share still working just after an age.
type ObservedPoint struct {
	Age   float64 `json:"age"`
	Share float64 `json:"share"`
}

// Band is the failures after age From up to age To (or in the calendar years
// From to To, inclusive).
type Band struct {
	From     float64 `json:"from"`
	To       float64 `json:"to"`
	Observed float64 `json:"observed"`
	Expected float64 `json:"expected"`
	// The rates are failures per unit per period at risk.
	ObservedRate float64 `json:"observed_rate"`
	ExpectedRate float64 `json:"expected_rate"`
}

// FitTest is a chi-squared test of the Bands.
type FitTest struct {
	Statistic        float64 `json:"statistic"`
	DegreesOfFreedom int     `json:"degrees_of_freedom"`
	PValue           float64 `json:"p_value"`
	// Rejected is set where PValue is under 0.05. A warning needs more.
	Rejected bool `json:"rejected"`
}

// Rival is another family fitted to the same records.
type Rival struct {
	Family        Family  `json:"family"`
	LogLikelihood float64 `json:"log_likelihood"`
	AIC           float64 `json:"aic"`
	// DeltaAIC is measured from the Weibull's; negative fits better.
	DeltaAIC float64 `json:"delta_aic"`
	// Plausible is set where it fits about as well as the life in use, or better.
	Plausible bool `json:"plausible"`
	// Best is what would be recommended under this life.
	Best *Rule `json:"best,omitempty"`
	// Regret is the share by which the rule in force would then cost more
	// than Best, and ChangesDecision whether that is enough to matter.
	Regret          float64 `json:"regret"`
	ChangesDecision bool    `json:"changes_decision"`
	// Forgone is the share by which Best costs more than the calculated rule, under the
	// life in use.
	Forgone float64 `json:"cost_of_its_advice"`
}

// Backtest forecasts the last three years from a fit to the years before.
type Backtest struct {
	Shape    float64        `json:"shape"`
	Scale    float64        `json:"scale"`
	Years    []BacktestYear `json:"years"`
	Forecast float64        `json:"forecast"`
	Actual   float64        `json:"actual"`
	// Low and High bound the total with 95% probability.
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	Holds bool    `json:"holds"`
	// Ranking tests the order of units that differ.
	Ranking []Capture `json:"captures,omitempty"`
}

// Capture is the share of the held-back failures that fell on the Worst share of the fleet,
// by length if it has one, as ranked by the earlier fit and by age.
type Capture struct {
	Worst  float64 `json:"worst"`
	ByRisk float64 `json:"by_risk"`
	ByAge  float64 `json:"oldest_first"`
}

// BacktestYear is the twelve months that end in Year.
type BacktestYear struct {
	Year     int     `json:"year"`
	Forecast float64 `json:"forecast"`
	Actual   float64 `json:"actual"`
}
