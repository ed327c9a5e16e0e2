package asset

// Fleet is some units in service that share an asset.
type Fleet struct {
	// Advised and Current differ only in their rules, and in what follows from those. They
	// are equal where the advice is current practice.
	Advised, Current Asset
	Prices
	// PerYear is the number of periods in a year: 1 or 12.
	PerYear int
	// Rate is the yearly discount rate that chose the advised rule.
	Rate    float64
	Cohorts []Cohort
	// Deadline is the age, in the class's own periods, at which the units fall or fell due. It
	// is 0 where they do not go by age.
	Deadline float64
	// Undated is how many more units there are for each one in Cohorts. They are forecast
	// in the same states, and are on no work list.
	Undated float64
	// InDoubt keeps a budget from bringing work forward on the strength of the asset's life.
	InDoubt bool
	// PoorPrice is what a year in poor condition is taken to cost. It steers work that must
	// be rationed, and is never reported.
	PoorPrice float64
	// Waits is for how many years no planned work may be done.
	Waits int
}

// Prices are those of one unit. A failure costs Cash and Consequence together.
type Prices struct {
	Cash, Consequence, Planned, Opportunistic float64
	// Metres is the unit's length, or 0.
	Metres float64
}

// CostsOf parts the cost of some work.
func (p *Prices) CostsOf(w Work) Costs {
	failures := w.Failures * p.Cash
	return Costs{Work: w.Spend - failures, Failures: failures, Consequence: w.Consequence}
}

// Cohort is the units in service that are in one state, or between two.
type Cohort struct {
	Count float64
	// Fraction of each unit is in the state Older, and the rest in State.
	State, Older State
	Fraction     float64
	// Next is the units' next work under the rule, and DueIn the periods until then: 0 if
	// it is due now, and +Inf if there is none.
	Next  Action
	DueIn float64
	// Multiplier is that of the failure rate for which the asset was made. If it is left
	// 0, the mean of the units' own is taken.
	Multiplier float64
	// Members holds the caller's own numbers for the units.
	Members []int32
}

// Part is a share of a unit in one state.
type Part struct {
	State State
	Share float64
}

// Parts splits one of the cohort's units.
func (c *Cohort) Parts() []Part {
	if c.Fraction == 0 {
		return []Part{{c.State, 1}}
	}
	return []Part{{c.State, 1 - c.Fraction}, {c.Older, c.Fraction}}
}
