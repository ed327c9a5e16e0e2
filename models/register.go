package models

// Register is a class's units one by one, with whatever else is known of each. It
// holds the same units as the class's Records and Fleet, in a fixed order that does not
// depend on the order of the user's rows.
type Register struct {
	Assets []Asset `json:"assets"`
	// Repairs is every failure of a class whose units are repaired, by asset and age.
	Repairs    []Repair    `json:"repairs,omitempty"`
	Attributes []Attribute `json:"attributes,omitempty"`
	// Grades names the grades of the Readings, best first. A score is cut into bands, such as "70 to 80".
	Grades []string `json:"grades,omitempty"`
	// Readings and Refurbishments are sorted by asset, then by time.
	Readings       []Reading       `json:"readings,omitempty"`
	Refurbishments []Refurbishment `json:"refurbishments,omitempty"`
}

// Reading is the grade that one inspection gave an asset.
type Reading struct {
	// Asset is an index into the register's Assets, and Grade into its Grades.
	Asset int32 `json:"asset"`
	Grade int32 `json:"grade"`
	// Age is the asset's at the time, in periods. It is 0 for an Undated one.
	Age float64 `json:"age,omitempty"`
	// When is the time as Date.Years counts it: mid-year where only the year is
	// known, and 0 where the records hold no calendar time.
	When float64 `json:"when,omitempty"`
	// Score is the number that was read, where the grades are bands.
	Score float64 `json:"score,omitempty"`
}

// Refurbishment is recorded work that improved an asset without replacing it. Its fields are as in a Reading.
type Refurbishment struct {
	Asset int32   `json:"asset"`
	Age   float64 `json:"age,omitempty"`
	When  float64 `json:"when,omitempty"`
}

// Asset is one life of a register's row. Where units are repaired, its Record never has
// Failed set, and runs from Entry to the age From at which the unit was last watched.
type Asset struct {
	ID string `json:"id,omitempty"`
	Record
	// InService is set for a unit that is in the class's Fleet, at that Age, or else is
	// Undated. An undated unit has only a Count, and says nothing about the life.
	InService bool    `json:"in_service,omitempty"`
	Undated   bool    `json:"undated,omitempty"`
	Age       float64 `json:"age,omitempty"`
}

// Repair is Count failures of one asset after the age From and no later than To, or at
// exactly that age where the two are equal.
type Repair struct {
	// Asset is an index into the register's Assets.
	Asset int32   `json:"asset"`
	Count float64 `json:"n"`
	From  float64 `json:"from"`
	To    float64 `json:"to"`
}

// Attribute is a further column of a register. Asset i has the value at Codes[i] of
// Levels and of Numbers. Code 0 is an empty cell.
type Attribute struct {
	// Header is as the user wrote it.
	Header string `json:"header"`
	Role   Role   `json:"role"`
	// Levels is nil for a role that only takes numbers.
	Levels []string `json:"levels,omitempty"`
	// Numbers is nil unless every value is a number.
	Numbers []float64 `json:"numbers,omitempty"`
	Codes   []int32   `json:"codes"`
}

// IsFreeText reports whether the column is one of names or addresses, which are only shown.
func (a *Attribute) IsFreeText() bool {
	const mostKinds = 20
	return a.Role == Descriptive && a.Numbers == nil && len(a.Levels) > mostKinds
}

// Role says what an Attribute is used for.
type Role string

// The roles of columns of any kind.
const (
	// NamedFactor is a column that the user has said scales the failure rate.
	NamedFactor Role = "factor"
	// FixedAtInstall is a column, such as a maker or a soil, that may be tested as one.
	FixedAtInstall Role = "fixed-at-install"
	// Descriptive is any other. It is shown beside the work list, and never used.
	Descriptive Role = "descriptive"
)

// The roles that only take numbers. An empty cell takes the class's value.
const (
	OwnFailureCost     Role = "failure-cost"
	OwnPlannedCost     Role = "planned-cost"
	OwnConsequenceCost Role = "consequence-cost"
	OwnCustomers       Role = "customers"
	// OwnLength is in metres.
	OwnLength Role = "length"
	// OwnRisk is the user's multiplier, typed or looked up from the unit's condition.
	OwnRisk Role = "risk-multiplier"
)
