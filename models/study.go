package models

// Study is everything read from the user's files: what Solve needs, and where
// each value came from. It survives a round trip through JSON, which is how a
// memo carries it.
type Study struct {
	Provenance
	// Budget caps each year's spending across all classes.
	Budget *float64 `json:"budget,omitempty"`
	Programme
	// CrewCapacity caps the planned work of all classes together.
	CrewCapacity *Capacity `json:"crew_capacity,omitempty"`
	Classes      []Class   `json:"classes"`
	// Previous is an earlier run to compare with.
	Previous *Snapshot `json:"previous,omitempty"`
}

// Class is one asset type.
type Class struct {
	Name   string `json:"name"`
	Period Period `json:"period"`
	// AsOf is the last day the records cover: 31 December where they hold
	// years only, and zero where they hold no calendar time.
	AsOf Date `json:"as_of,omitzero"`
	// RecordsFrom is the first day on which a failure would have been recorded.
	RecordsFrom Date `json:"records_from,omitzero"`
	// Records is aggregated and sorted, so the order of rows cannot matter.
	Records []Record `json:"records,omitempty"`
	// Causes names the causes of failure that Records refer to, in alphabetical order.
	Causes []string `json:"causes,omitempty"`
	// Register is nil unless the records tell units apart by more than their ages.
	Register *Register `json:"register,omitempty"`
	// Totals stands in for Records where the ages at failure are unknown.
	Totals []YearTotal `json:"totals,omitempty"`
	// FleetSizes is the units in service at the end of each year of Totals, where the table gives them.
	FleetSizes []float64 `json:"fleet_sizes,omitempty"`
	// Fleet is the units in service at AsOf, youngest first. It is empty where
	// the records do not give their ages.
	Fleet []AgeGroup `json:"fleet,omitempty"`
	// Undated is the units in service that are in neither Records nor Fleet,
	// because nothing says when they were installed.
	Undated UndatedUnits `json:"undated,omitzero"`
	// FailedUnits counts the failures recorded under each id, sorted by id.
	FailedUnits []Unit `json:"failed_units,omitempty"`
	// RemovedUnits holds the units with ids that were taken out unfailed, sorted by id and date.
	RemovedUnits []RemovedUnit `json:"removed_units,omitempty"`
	// YearToDate is zero unless the study has a financial year.
	YearToDate YearToDate `json:"year_to_date,omitzero"`
	Settings   Settings   `json:"settings"`
	// Inputs lists every setting that applies to the class, with its origin.
	Inputs []Input `json:"inputs,omitempty"`
	// Warnings could change the decision; Notes only say how the data was read.
	Warnings []string `json:"warnings,omitempty"`
	Notes    []string `json:"notes,omitempty"`
	// Findings gives the codes of Warnings, by which like ones of several classes are grouped.
	Findings []Finding `json:"findings,omitempty"`
}

// Counts returns how many units the class's records or totals hold, and how many
// failures.
func (c *Class) Counts() (units, failures float64) {
	for _, record := range c.Records {
		units += record.Count
		if record.Failed {
			failures += record.Count
		}
	}
	for _, year := range c.Totals {
		units += year.Installed
		if year.Failures != nil {
			failures += *year.Failures
		}
	}
	if len(c.FleetSizes) > 0 {
		units += c.FleetSizes[len(c.FleetSizes)-1] + failures
	}
	return units, failures
}

// Period is the unit of every age, duration and chance in a class.
type Period string

// The periods. The zero value counts as Year.
const (
	Year  Period = "year"
	Month Period = "month"
	Week  Period = "week"
	Day   Period = "day"
	Cycle Period = "cycle"
)

// PerYear is the number of periods in a year. Cycles have no calendar length,
// so figures "per year" are per cycle for them and PerYear is 1.
func (p Period) PerYear() float64 {
	const daysInYear = 365.25
	switch p {
	case Month:
		return 12
	case Week:
		return daysInYear / 7
	case Day:
		return daysInYear
	default:
		return 1
	}
}

// Record says that Count units, watched from age Entry, met one fate:
//
//	Failed, From < To    failed after age From and no later than age To
//	Failed, From == To   failed at exactly that age
//	not Failed           outlived age From (To is 0)
//
// A failure in year of service n is From n-1, To n.
type Record struct {
	// Count is fractional only where entry is spread over a window.
	Count  float64 `json:"n"`
	Entry  float64 `json:"entry,omitempty"`
	From   float64 `json:"from,omitempty"`
	To     float64 `json:"to,omitempty"`
	Failed bool    `json:"failed,omitempty"`
	// Installed is the calendar time of age 0 as Date.Years counts it (1998 for
	// an install year of 1998), or 0 where it is unknown.
	Installed float64 `json:"installed,omitempty"`
	// Removed marks units that were taken out unfailed at the age From.
	Removed bool `json:"removed,omitempty"`
	// Cause counts from 1 into the class's Causes, and is 0 where none is recorded.
	Cause int32 `json:"cause,omitempty"`
}

// YearTotal is one calendar year of a fleet whose ages at failure are unknown.
type YearTotal struct {
	Year int `json:"year"`
	// Installed includes replacements. It is 0 in every year of a table that gives only FleetSizes.
	Installed float64 `json:"installed"`
	// Failures is nil for a year without records.
	Failures *float64 `json:"failures"`
}

// AgeGroup is the units in service that share one age.
type AgeGroup struct {
	// Age is the service completed at the class's AsOf, in periods.
	Age   float64 `json:"age"`
	Count float64 `json:"count"`
	// Units names those of the group that have an id, sorted by id.
	Units []Unit `json:"units,omitempty"`
}

// UndatedUnits is units in service whose age is not known.
type UndatedUnits struct {
	Count float64 `json:"count"`
	// Units names those that have an id, sorted by id.
	Units []Unit `json:"units,omitempty"`
	// Failed counts the undated units that have failed, where clearly more of those than of the
	// working ones are undated. Otherwise it is 0, and leaving them out biases nothing.
	Failed float64 `json:"failed,omitempty"`
}

// Unit is a register row in service. Count is 1 unless the row has a count.
type Unit struct {
	ID    string  `json:"id"`
	Count float64 `json:"count"`
}

// RemovedUnit is a register row that left service without failing.
type RemovedUnit struct {
	Unit
	// On is the day: 31 December where only the year is known, and zero where nothing is.
	On Date `json:"on,omitzero"`
}
