package finding

import "math"

// These say why work has left a month in which an earlier run had it.
const (
	MovedAsNotDue    = "it is no longer due within twelve months"
	MovedAsClosed    = "there is now no work in that month"
	MovedForBudget   = "the budget does not cover it"
	MovedForCapacity = "the crews have no room in that month"
)

// WorkRecurs is for a rule of a year or less.
func WorkRecurs() Finding {
	return say(Note, "work-recurs", "Units fall due again within a year, so each is scheduled as soon as it is due. "+
		"The months also count the repeat work, which is on no list.")
}

// RepeatsUnlimited names the classes whose repeat work the schedule does not hold to the crews' limits.
func RepeatsUnlimited(classes []string) Finding {
	return say(Warning, "repeats-unlimited", "Units of %s fall due twice within the first year. The repeat work is "+
		"not held to the crew capacity or to the months of work.", someOf(classes))
}

// CrewsFallBehind gives the largest backlog that the crews leave at a year's end, and the
// last, whatever the budget.
func CrewsFallBehind(worst, last float64, years int, hasBudget bool) Finding {
	if last < 0.5 || years == 1 {
		return say(Warning, "crews-fall-behind", "The crews cannot do all the work in the year that it falls due: "+
			"up to %s will be left overdue.", counted("units", math.Round(worst), "unit"))
	}
	return say(Warning, "crews-cannot-keep-up",
		"The crews cannot keep up%s: about %s will be overdue after %s, which puts off part of the saving.",
		either(hasBudget, ", whatever the budget", ""),
		counted("units", math.Round(last), "unit"), counted("years", float64(years), "year"))
}

// TooLongForAMonth counts the units that no month has room for.
func TooLongForAMonth(units float64) Finding {
	return say(Warning, "too-long-for-a-month", "A month's crew capacity is less than the length of %s on the work "+
		"list, which cannot be scheduled. Split such a row into shorter ones.", counted("units", units, "unit"))
}

// CapacityWithoutLengths names the classes that a capacity in metres cannot limit.
func CapacityWithoutLengths(classes []string) Finding {
	return say(Warning, "capacity-without-lengths", "The crew capacity is a length, but the units of %s have none, "+
		"so it does not limit their work. Give it in units a month, or add a length column.", someOf(classes))
}

// MonthsWithoutDates names the classes whose months have no names.
func MonthsWithoutDates(classes []string) Finding {
	return say(Warning, "months-without-dates",
		`The records of %s carry no dates, so "no work in" was not applied. Give an "as of" date.`, someOf(classes))
}

// NoEarlierList is for results of the first release.
func NoEarlierList() Finding {
	return say(Note, "no-earlier-list", "The earlier results hold no work list, so progress cannot be reported and "+
		"no work is held in its month. The next run can report it against this one.")
}

// ListWithoutIDs counts the earlier list's units that cannot be followed.
func ListWithoutIDs(units float64) Finding {
	return say(Note, "list-without-ids", "Progress leaves out %s of the earlier list without an asset id.",
		counted("units", units, "unit"))
}

// UndiscountedCase gives the rate that the business case takes where the one given is 0.
func UndiscountedCase(rate float64) Finding {
	return say(Assumption, "default-rate", "The advice follows the discount rate of 0. All future years have no "+
		"finite cost at that rate, so this business case takes %s.", figure{"rate", rate, Amount(100*rate) + "%"})
}

// DefaultRate gives the rate that the business case takes where none is given.
func DefaultRate(rate float64, forAll bool) Finding {
	return say(Assumption, "default-rate", `%s, so this business case takes %s, and no work is advised that would `+
		`lose money at that. Set "discount rate" to use your own.`,
		either(forAll, "No discount rate is given", "Some classes have no discount rate"),
		figure{"rate", rate, Amount(100*rate) + "%"})
}
