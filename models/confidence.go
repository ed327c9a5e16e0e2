package models

// Uncertainty carries the doubt about a fitted life through to the decision.
// Its ranges hold 95% of the lives that the records support.
type Uncertainty struct {
	Draws int `json:"draws"`
	// Age is the range of the best age on the class's CostCurve.
	Age Interval `json:"age"`
	// Saving is the range of Recommendation.Saving, SavingPerYear of its
	// PerUnit.Saving and FleetSavingPerYear of its Fleet.Saving.
	Saving             [2]float64  `json:"saving"`
	SavingPerYear      [2]float64  `json:"saving_per_year"`
	FleetSavingPerYear *[2]float64 `json:"fleet_saving_per_year,omitempty"`
	// ChanceBetter is the chance that the recommendation costs less than
	// current practice; nil where they are the same rule.
	ChanceBetter *float64 `json:"chance_better"`
	// Early and Late are the lives at the two ends of Age.
	Early Extreme `json:"early"`
	Late  Extreme `json:"late"`
}

// Extreme is the cost of acting on the recommendation if another life is true.
type Extreme struct {
	// Shape and Scale are 0 unless the Family is the Weibull.
	Family Family  `json:"family,omitempty"`
	Median float64 `json:"median,omitempty"`
	Shape  float64 `json:"shape"`
	Scale  float64 `json:"scale"`
	// BestAge is nil for "never".
	BestAge *float64 `json:"best_age"`
	// Cost and BestCost are for one unit on the recommendation's basis.
	Cost     float64 `json:"cost"`
	BestCost float64 `json:"best_cost"`
	// Regret is the share by which Cost exceeds BestCost.
	Regret float64 `json:"regret"`
}

// Sensitivity shows how the answer moves with its inputs.
type Sensitivity struct {
	// ID and VariesFrom say whose age the table gives, as in CostCurve.
	ID         PolicyID `json:"id"`
	VariesFrom bool     `json:"varies_from"`
	// DiscountRates heads the table's columns. Under 0 the costs are on the
	// Rate basis, under the others on NPV.
	DiscountRates []float64        `json:"discount_rates"`
	Rows          []SensitivityRow `json:"rows"`
	// Tornado is sorted widest swing first. Its costs are the recommended
	// policy's, solved afresh, on the recommendation's basis.
	Tornado    []Swing     `json:"tornado"`
	BreakEvens []BreakEven `json:"break_evens"`
}

// SensitivityRow is the optimum at one failure cost, for each discount rate.
type SensitivityRow struct {
	FailureCost float64           `json:"failure_cost"`
	Cells       []SensitivityCell `json:"cells"`
}

// SensitivityCell is an optimal age, nil for "never", and its cost.
type SensitivityCell struct {
	Age  *float64 `json:"age"`
	Cost float64  `json:"cost"`
	// Stated marks the cell of the class's own inputs.
	Stated bool `json:"stated,omitempty"`
}

// Swing is the effect of moving one input down and up.
type Swing struct {
	// Field is the input's canonical name, such as "failure cost" or "shape".
	Field string   `json:"field"`
	Low   SwingEnd `json:"low"`
	High  SwingEnd `json:"high"`
}

// SwingEnd is the optimum at one value of an input.
type SwingEnd struct {
	Value float64  `json:"value"`
	Age   *float64 `json:"age"`
	Cost  float64  `json:"cost"`
}

// BreakEven is the range of one cost over which the recommendation, ages and
// all, stays as it is.
type BreakEven struct {
	Field string   `json:"field"`
	Value float64  `json:"value"`
	Range Interval `json:"range"`
}
