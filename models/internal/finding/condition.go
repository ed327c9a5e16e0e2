package finding

import (
	"fmt"
	"math"
	"slices"
)

// IsOfRecords reports whether a finding of the first stage is about the records themselves, and
// so bears on any model of them, not only on the life by age.
func IsOfRecords(f Finding) bool {
	codes := []string{"start-inferred", "records-stop-early", "all-failed", "overwritten-installs",
		"replacements-dropped"}
	return f.Gravity != NoDecision && slices.Contains(codes, f.Code)
}

// TooFewReadings is for a class with readings from which nothing is learned.
func TooFewReadings(readings, fewest int) Finding {
	return say(Warning, "grades-too-few",
		"The grades are not used, as the records hold only %s and at least %s are needed.",
		counted("readings", float64(readings), "reading"), whole("fewest", float64(fewest)))
}

// OneGradeOnly is for readings that are all alike.
func OneGradeOnly() Finding {
	return say(Warning, "grades-all-alike", "The grades are not used, as every reading gives the same one.")
}

// GradesWithoutClock is for readings that do not show how fast units wear.
func GradesWithoutClock() Finding {
	return say(Warning, "grades-without-ages", "The grades are not used, as nothing shows how fast they change. "+
		"Add install dates, or earlier inspections of the same units.")
}

// GradesUnsettled is for readings that no model fits.
func GradesUnsettled() Finding {
	return say(Warning, "grades-unsettled",
		"The grades are not used, as the readings follow no steady course from best to worst. "+
			`Check their dates, and their order in the setting "grades".`)
}

// GradesNeedReplacement is for repaired units, and for those whose ages are in cycles.
func GradesNeedReplacement(areRepaired bool) Finding {
	return say(Warning, "grades-not-modelled", "The grades are not used, as they can be learned only for units %s.",
		either(areRepaired, "that a failure ends, and these are repaired", "whose ages are in calendar time"))
}

// GradesNoBetterThanAge is for grades that fail their test.
func GradesNoBetterThanAge(failures float64) Finding {
	return say(Inference, "grades-no-better",
		"The grades are not used, as they do not clearly foretell failures better than age does. "+
			"That rests on %s of units that had been inspected.", counted("failures", failures, "failure"))
}

// FailedUnitsUnread is for inspections that were kept only for the units in service.
func FailedUnitsUnread(read, failures float64) Finding {
	return say(Warning, "grades-failed-unread",
		"The grades are not used, as %s of the %s had a reading before it failed. "+
			`Export the inspections of failed units too, or give each grade a "risk multiplier".`,
		figure{"read", read, either(read == 0, "none", "only "+whole("", read).shown)},
		counted("failures", failures, "failed unit"))
}

// GradesOverruled is for a class whose risks or life the user has stated.
func GradesOverruled(byMultipliers bool) Finding {
	return say(Inference, "grades-overruled", "The advice follows the %s stated, not what the inspections show. "+
		"Take %s out of the settings for a rule by grade.", either(byMultipliers, "risk multipliers", "life"),
		either(byMultipliers, "them", "it"))
}

// GradesUsed says that the advice follows them.
func GradesUsed(readings int, failures float64) Finding {
	return say(Inference, "grades-used", "Grades foretell failures better than age does, so the advice follows them. "+
		"That rests on %s, and on %s of units that had been inspected.",
		counted("readings", float64(readings), "reading"), counted("failures", failures, "failure"))
}

// FewGradedFailures is for failure rates that are still rough.
func FewGradedFailures(failures float64) Finding {
	return say(Warning, "grades-few-failures",
		"Each grade's failure rate rests on only %s in all, so the rule may move as more are recorded.",
		counted("failures", failures, "failure"))
}

// GradesForUpkeep says what the plan does where nothing fails.
func GradesForUpkeep(failures float64, poorFrom string) Finding {
	return say(Inference, "grades-upkeep",
		"%s on record, so the plan works on units as they become poor (grade %s). It claims no saving.",
		figure{"failures", failures, either(failures == 0, "No failures are", "Too few failures are")}, poorFrom)
}

// RoughWear is for records in which few units have passed through the grades.
func RoughWear(least, most float64) Finding {
	return say(Warning, "grades-rough",
		"The readings say little of how soon a new unit becomes poor: anything from %s to %s fits them.",
		whole("least", least), counted("most", math.Round(most), "year"))
}

// MisreadAsPoor is for upkeep that acts on readings which are often one grade out.
func MisreadAsPoor(extra float64) Finding {
	return say(Warning, "grades-misread",
		"Confirm a borderline reading before acting on it. Readings go up and down so much that the plan "+
			"allows for work on units that are only misread as poor, which adds %s to its long-run cost.",
		percent("extra", extra))
}

// IntervalAssumed is for upkeep, which cannot do without inspections.
func IntervalAssumed(years int) Finding {
	return say(Assumption, "interval-assumed",
		"The records show no round of inspections, so an interval of %s is assumed. "+askInspectionCost,
		counted("years", float64(years), "year"))
}

const askInspectionCost = `Give an "inspection cost" to be told when to inspect.`

// UpkeepWithoutCost is for a forecast by grade that cannot be planned.
func UpkeepWithoutCost() Finding {
	return say(NoDecision, "grades-without-cost",
		"The grades can be forecast, but no work can be planned without its cost.").
		settledBy(`Give a "planned cost".`)
}

// LateReadings counts those that are no evidence.
func LateReadings(count int) Finding {
	return say(Note, "readings-late", "Left out: %s that seem to have been made once the unit had failed.",
		counted("readings", float64(count), "reading"))
}

// CopiedReadings is for a system that writes the latest grade on to past inspections.
func CopiedReadings(count int) Finding {
	return say(Inference, "readings-copied", "Each unit's latest grade seems to have been copied on to its earlier "+
		"inspections, so only the latest is used. "+
		"That leaves out %s.", counted("readings", float64(count), "reading"))
}

// RisingReadings says how readings that are better than the one before are taken.
func RisingReadings(slips, jumps int) Finding {
	return say(Note, "readings-rise",
		"With no work recorded, a reading a little better than the last is taken as misgrading (%s), "+
			"and one much better as a new start (%s).", counted("slips", float64(slips), "reading"),
		counted("jumps", float64(jumps), "reading"))
}

// GradesPace is for a column by which units wear faster or slower.
func GradesPace(column, fastest, slowest string, ratio float64) Finding {
	return say(Inference, "grades-pace", "By %s, %s wears %s times as fast as %s.", column, fastest,
		figure{"ratio", ratio, fmt.Sprintf("%.1f", ratio)}, slowest)
}

// GradesMissedBacktest is for a forecast that was well out.
func GradesMissedBacktest(ofFailures bool, forecast, byAge, actual float64, ageWasCloser bool) Finding {
	return say(Warning, "grades-backtest", "Tried on the latest years, the grades forecast %s where there were %s%s. "+
		"Inspectors' standards, or the pace of wear, may have changed.",
		counted("forecast", math.Round(forecast), either(ofFailures, "failure", "poor unit")), whole("actual", actual),
		figure{"by_age", byAge, either(ageWasCloser, "; age alone did better, with "+whole("", byAge).shown, "")})
}

// AgeRanksBetter is for grades that put units in a worse order than their ages do.
func AgeRanksBetter() Finding {
	return say(Warning, "grades-rank-worse",
		"Tried on the latest years, age alone ranked the units better than their grades did.")
}

// PresentInterval stands in for an inspection cost.
func PresentInterval(years int) Finding {
	if years == 0 {
		return say(Assumption, "no-inspections",
			"The records show no round of inspections, so none is planned. "+askInspectionCost)
	}
	return say(Assumption, "present-interval",
		"Inspections go on at today's interval of %s, uncosted. "+askInspectionCost,
		counted("years", float64(years), "year"))
}

// GradedPractice says what the saving is measured against.
func GradedPractice(actsFrom string) Finding {
	return say(Assumption, "graded-practice", "Current practice is taken from the records, which show %s.",
		either(actsFrom == "", "no grade at which most units are replaced or refurbished",
			"work on most units that are found at grade "+actsFrom))
}

// WorksAsRead says what a refurbishment is taken to have done, where no setting does.
func WorksAsRead(count int) Finding {
	return say(Assumption, "works-as-read",
		"Refurbished since their last reading: %s. They are taken to be like others when first read after such work, "+
			`or as new if none has been. Set "refurbished to" or "refurbish gains" to say otherwise.`,
		counted("units", float64(count), "unit"))
}

// NotByGrade names settings that a rule by grade does not price.
func NotByGrade(settings []string) Finding {
	return say(Warning, "not-by-grade", "The rule by grade takes no account of %s.", someOf(settings))
}

// GradedSimulationDisagrees should never be seen.
func GradedSimulationDisagrees() Finding {
	return say(Warning, "grades-simulation",
		"An independent simulation does not confirm the cost of the rule by grade. Please report this.")
}

// GradeReason says what is known of a unit: its last grade, or none since it was new or refurbished.
func GradeReason(grade string, years float64, refurbished bool, pace float64) string {
	ago := "within the year"
	if years >= 1 {
		ago = counted("", math.Round(years), "year").shown + " ago"
	}
	text := "grade " + grade + ", read " + ago + either(refurbished, "; has been refurbished", "")
	if grade == "" {
		text = either(refurbished, "not inspected since it was refurbished", "never inspected")
	}
	if math.Abs(pace-1) > 0.1 {
		text += fmt.Sprintf("; its kind wears %.1f times as fast as usual", pace)
	}
	return text
}
