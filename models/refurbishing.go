package models

// RefurbishRule is the policy that a Refurbishing spells out. Its Age is that of replacement.
const RefurbishRule PolicyID = "refurbish"

// Refurbishing is the advice to refurbish units that are known only by their age.
type Refurbishing struct {
	// RefurbishAges is that of the commonest kind of unit that is refurbished.
	RefurbishAges
	// Groups holds the units in service by their risk and costs.
	Groups []RefurbishGroup `json:"groups"`
	// Saving is the share of the cost that is saved against the best advice without refurbishment.
	Saving float64 `json:"saving_share"`
}

// RefurbishAges holds true ages, in periods. Nil is "never".
type RefurbishAges struct {
	RefurbishAt *float64 `json:"refurbish_at"`
	ReplaceAt   *float64 `json:"replace_at"`
}

// RefurbishGroup is units whose successors follow one rule.
type RefurbishGroup struct {
	Units float64 `json:"units"`
	// Risk and Power vary the class's life, as a place does.
	Risk  float64 `json:"risk"`
	Power float64 `json:"power,omitempty"`
	UnitCosts
	RefurbishAges
}
