package models

import "wearout/internal/maybe"

// LifeInUse is the life that the advice and the plan follow. Where units differ it is the
// standard unit's: one bought today, with the mean risk of the places now in service.
// Where they are repaired, its cumulative hazard is their mean count of failures.
type LifeInUse struct {
	Family     Family             `json:"family"`
	Parameters map[string]float64 `json:"parameters"`
	// SteadyFrom is the age past which the failure rate is kept from falling, if it would.
	SteadyFrom *float64 `json:"steady_from,omitempty"`
	// Mean and Median are as for a Life, and are of the first failure where units are repaired.
	Mean   float64 `json:"mean"`
	Median float64 `json:"median"`
	// Rises is set where the failure rate rises with age, at the ages observed.
	Rises bool `json:"rises"`
	// ShapeInterval is nil unless the family is the Weibull and its shape was fitted.
	ShapeInterval *Interval `json:"shape_interval,omitempty"`
	// LogLikelihood is that with the factors, and is nil without any.
	LogLikelihood *float64 `json:"log_likelihood,omitempty"`
	// ByLevel is nil unless a column's levels each have a shape of their own. The first is the
	// commonest, whose life also serves for empty cells. The standard unit has the mean of the
	// units' shapes, and of the logarithms of their cumulative hazards.
	ByLevel []LevelLife `json:"by_level,omitempty"`
	// FittedTo is nil where the records were taken whole, from RecordsFrom on.
	FittedTo *FittedTo `json:"fitted_to,omitempty"`
}

// LevelLife is the Weibull of one level's units, before any Factor multiplies their failure rate.
type LevelLife struct {
	Column string  `json:"column"`
	Level  string  `json:"level"`
	Shape  float64 `json:"shape"`
	Scale  float64 `json:"scale"`
}

// FittedTo is how the records were read before Life and LifeInUse were fitted to them, in this order.
type FittedTo struct {
	// Failures in a span from age 0 to no later than UndatedTo are left out as undated, and
	// every other failed record's count is multiplied by FailureWeight.
	UndatedTo     float64 `json:"undated_to,omitempty"`
	FailureWeight float64 `json:"failure_weight,omitempty"`
	// UnfailedWeight multiplies each unfailed record's count, where more of the failed units lack a date.
	UnfailedWeight float64 `json:"unfailed_weight,omitempty"`
	// InstalledAfter leaves out the units installed up to that time.
	InstalledAfter float64 `json:"installed_after,omitempty"`
	// StormYears are calendar years in which no unit counts as watched.
	StormYears []int `json:"storm_years,omitempty"`

	// The rest is for yearly totals. SameYear is set where each year's installations include the
	// replacements of its own failures, which are not at risk in that year. The installations
	// of the years before the first count are then a ceiling on those years' failures.
	SameYear bool `json:"replaced_in_same_year,omitempty"`
	// LastYearShare is the part of its year that the last count covers, where that is not all.
	LastYearShare float64 `json:"last_year_share,omitempty"`
	// MostYears is the service after which every unit is taken to have been replaced on plan.
	MostYears int `json:"most_years,omitempty"`
	// Prior is nil where the life is simply that of greatest likelihood.
	Prior *ShapePrior `json:"prior,omitempty"`
	// ByCohort is set where the counts were only a check. Each year's installations are then records:
	// those listed in service have outlived their age, and the rest have failed by it.
	ByCohort bool `json:"by_cohort,omitempty"`
}

// ShapePrior is a lognormal prior on a Weibull's shape. The life then maximises
// log-likelihood / Dispersion - (log(shape / Median) / Sigma)² / 2.
type ShapePrior struct {
	Median     float64 `json:"median"`
	Sigma      float64 `json:"sigma"`
	Dispersion float64 `json:"dispersion"`
}

// InUse returns the LifeInUse, which for results of method 1 is their Life. It is nil
// where there is none.
func (c *ClassResult) InUse() *LifeInUse { return inUse(c.LifeInUse, c.Life) }

func inUse(stated *LifeInUse, l *Life) *LifeInUse {
	if stated != nil || l == nil {
		return stated
	}
	parameters := map[string]float64{"shape": l.Shape, "scale": l.Scale}
	if l.Family == NegativeBinomial {
		parameters = map[string]float64{"p": l.P}
	}
	return &LifeInUse{
		Family: l.Family, Parameters: parameters, Mean: l.Mean, Median: l.Median, Rises: l.Shape > 1 || l.P > 0,
		ShapeInterval: l.ShapeInterval,
	}
}

// Parameter is one of a life's, by name.
type Parameter struct {
	Name  string
	Value float64
}

// CauseLife is the Weibull that units would have if they could fail of one cause only.
type CauseLife struct {
	Name     string  `json:"name"`
	Failures float64 `json:"failures"`
	Shape    float64 `json:"shape"`
	Scale    float64 `json:"scale"`
	// ShapeInterval is nil where the failures were so few that the shape was taken for 1.
	ShapeInterval *Interval `json:"shape_interval"`
	// WearsOut is set where that interval lies above 1.
	WearsOut bool `json:"wears_out"`
}

// Removals is the Weibull of the age at which a unit is taken out unfailed, under any rule.
type Removals struct {
	Count float64 `json:"count"`
	Shape float64 `json:"shape"`
	Scale float64 `json:"scale"`
	// Before, unless it is 0, is the year in which planned work began. Only earlier years are counted.
	Before int `json:"before,omitempty"`
}

// Factor is what one level of a column does to the failure rate, against the commonest that has failed,
// or with no Level what one more of its number does.
type Factor struct {
	Column     string   `json:"column"`
	Level      string   `json:"level,omitempty"`
	Against    string   `json:"against,omitempty"`
	Multiplier float64  `json:"multiplier"`
	Interval   Interval `json:"interval"`
	// Vintage is set for the install year, and Named for a column that the user named.
	Vintage bool `json:"vintage,omitempty"`
	Named   bool `json:"named,omitempty"`
	// PerDoubling is set where Multiplier is for twice the number, and not for one more.
	PerDoubling bool `json:"per_doubling,omitempty"`
	// From and To are nil unless the level is a band of numbers, which includes both.
	From *float64 `json:"from,omitempty"`
	To   *float64 `json:"to,omitempty"`
	// EmptyMultiplier is that of a column's empty cells, if it has levels and any are empty. It is not
	// fitted: it is the mean of the filled cells'.
	EmptyMultiplier float64 `json:"empty_multiplier,omitempty"`
}

// Lengths is what is known of a class whose units have a length.
type Lengths struct {
	MetresInService float64 `json:"metres_in_service"`
	// Power is that to which length scales the failure rate. Interval is nil where it was
	// not fitted.
	Power    float64   `json:"power"`
	Interval *Interval `json:"interval"`
	// ShortestJob is the length, in metres, as which any shorter job is priced, or 0.
	ShortestJob float64 `json:"shortest_job,omitempty"`
}

// Group is the units of a class that are alike in place and costs or, where there are too
// many kinds, in their best age.
type Group struct {
	Name  string  `json:"name"`
	Units float64 `json:"units"`
	// Risk is its mean failure rate over the standard unit's.
	Risk float64 `json:"risk"`
	UnitCosts
	// BestAges holds the least and greatest among its units.
	BestAges Interval `json:"best_ages"`
	// Recommendation has the middle unit's rule, and the costs of all under their own.
	Recommendation *Recommendation `json:"recommendation"`
}

// UnitCosts is the costs that a unit's rule rests on. FailureCost includes any consequence.
type UnitCosts struct {
	FailureCost float64 `json:"failure_cost"`
	PlannedCost float64 `json:"planned_cost"`
}

// Costs returns those of the class's standard unit, for a class that has both.
func (c *ClassResult) Costs() UnitCosts {
	if c.StandardCosts != nil {
		return *c.StandardCosts
	}
	return UnitCosts{maybe.Or(c.Settings.FailureCost, 0), maybe.Or(c.Settings.PlannedCost, 0)}
}

// IsRepaired reports whether a failure leaves the class's units in service.
func (c *ClassResult) IsRepaired() bool { return c.OnFailure == onFailureRepair }

const (
	onFailureReplace = "replace"
	onFailureRepair  = "repair"
)
