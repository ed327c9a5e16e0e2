package models

// AgeCheck lays the age policy out period by period, so that a spreadsheet can
// rebuild its cost curve and set it beside the solver's.
type AgeCheck struct {
	// DiscountFactor is per period, and 1 where nothing is discounted.
	DiscountFactor float64
	// FailureFirst is the share of the priority that puts failure above planned.
	FailureFirst float64
	// These are as the solver used them: 0 where they do not apply.
	Warranty, Price, Salvage float64
	// Life is the curve that the rows follow, and Removal that of any removals.
	Life    Formula
	Removal *Formula
	// Repaired is set where Failing is a mean count, and no unit leaves early.
	Repaired bool
	// Rows holds the ages from 1 on. Complete is false where the life is so
	// long that they stop short of the optimum or of the life's end.
	Rows     []AgeCheckRow
	Complete bool
}

// Formula is a life's chance of outlasting an age, for a spreadsheet.
type Formula struct {
	Family Family
	// Text has {t} for the age, and each parameter's name in braces.
	Text       string
	Parameters []Parameter
	// Steady is empty unless the failure rate is kept from falling.
	Steady []Steady
}

// Steady caps the chance of outlasting an age t past From at Share × exp(-Rate (t - From)).
type Steady struct{ From, Share, Rate float64 }

// AgeCheckRow is the working for one replacement age n.
type AgeCheckRow struct {
	// Survival is S(n), and Failing is S(n-1) - S(n).
	Survival, Failing float64
	// Removing is the part of that difference that is taken out unfailed, and not in Failing.
	Removing float64
	// FailureCost is net of the rebate for period n.
	FailureCost float64
	// LifeLeft is the mean life less Rate.Length.
	LifeLeft  float64
	Rate, NPV AgeCheckSums
}

// AgeCheckSums is the working on one basis, with α the discount factor (1 for
// Rate). NPV is zero where nothing is discounted.
type AgeCheckSums struct {
	// Length sums α^(k-1) S(k-1), and FailureSpend α^k Failing FailureCost, for k up to n.
	Length, FailureSpend float64
	// CycleCost adds α^n (planned S(n) - Salvage LifeLeft), less the share of
	// the last period's failures that the priority counts as planned.
	CycleCost float64
	// Cost is the solver's figure, found without this working.
	Cost float64
}
