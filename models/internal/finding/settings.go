package finding

// CheapFailure is for a failure cost that is no greater than the planned cost.
func CheapFailure() Finding {
	return say(Warning, "cheap-failure", "A failure costs no more than a planned replacement, so replacing at a set "+
		"age cannot pay. Check that the failure cost is the whole cost of a failure, the new unit included.")
}

// HalfAnOpportunity names the one of its two settings that is missing.
func HalfAnOpportunity(missing string) Finding {
	return say(Warning, "opportunity-incomplete", "Replacing at opportunities was not considered, because no %s is "+
		"given.", missing)
}

// WarrantyWithoutPrice is for a warranty whose rebate cannot be worked out.
func WarrantyWithoutPrice() Finding {
	return say(Warning, "warranty-without-price", "The warranty was not counted, because no purchase price is given.")
}

// PriceAboveFailure is for a rebate that would exceed the loss.
func PriceAboveFailure() Finding {
	return say(Warning, "price-above-failure-cost", "The purchase price is above the failure cost, so an early "+
		"failure would earn money under the warranty. Check that the failure cost includes the new unit.")
}

// SalvagePaysForOpportunity is for an opportunity that would earn money.
func SalvagePaysForOpportunity() Finding {
	return say(Warning, "salvage-pays-for-opportunity", "The salvage value of a new unit is at least the "+
		"opportunistic cost, so replacing a new unit would earn money. Check both figures.")
}

const putFailureFirst = "Unless such failures really cost no more, put failure first in the priority: the advice is " +
	"then to %s."

// PriorityHidesFailures is for a priority that makes replacing every period look best.
func PriorityHidesFailures(instead Advice) Finding {
	return say(Warning, "priority-hides-failures", "The stated priority makes replacing every %s look best by hiding "+
		"failures: it counts a failure in the %s of a replacement as planned work. "+putFailureFirst,
		instead.Period, instead.Period, instead.figure())
}

// PriorityChangesAdvice is for one that moves the advice less far.
func PriorityChangesAdvice(instead Advice) Finding {
	return say(Warning, "priority-changes-advice", "The stated priority counts some failures as other replacements, "+
		"and that changes the advice. "+putFailureFirst, instead.figure())
}

// NoCurrentAge stands in for the current replacement age.
func NoCurrentAge(repaired bool) Finding {
	return say(Assumption, "no-current-age", "No current replacement age is given, so savings are measured against "+
		"%s on failure only.", either(repaired, "repairing", "replacing"))
}

// NoDiscounting stands in for the discount rate.
func NoDiscounting() Finding {
	return say(Assumption, "no-discounting", "No discounting: policies are ranked by their long-run average cost.")
}

// NoPriority stands in for the priority.
func NoPriority(period string) Finding {
	return say(Assumption, "no-priority", "No priority is given, so a failure counts as a failure even in a %s when "+
		"the unit was to be replaced anyway.", period)
}

// NoOpportunityFrom stands in for the age from which opportunities are taken.
func NoOpportunityFrom() Finding {
	return say(Assumption, "no-opportunity-from", "No age is given from which opportunities may be taken, so the "+
		"best one was sought.")
}

// NoJobShape stands in for the job shape.
func NoJobShape() Finding {
	return say(Assumption, "no-job-shape", "No job shape is given, so job lengths are taken as exponential.")
}

// NoOvertimeCost stands in for the overtime cost.
func NoOvertimeCost() Finding {
	return say(Assumption, "no-overtime-cost", "No overtime cost is given, so it is taken to equal the job end cost.")
}

// NoJobCount stands in for the job count.
func NoJobCount() Finding {
	return say(Assumption, "no-job-count", "No job count is given, so the best one was sought together with the age.")
}

// LeadTimeRounded is for a lead time that is no whole number of periods.
func LeadTimeRounded(to float64, period string) Finding {
	return say(Assumption, "lead-time-rounded", "For spare ordering the lead time is rounded up to %s.",
		counted("lead_time", to, period))
}

// NoHorizon stands in for the horizon.
func NoHorizon(years float64) Finding {
	return say(Assumption, "no-horizon", "No horizon is given, so the plan covers %s.", counted("years", years, "year"))
}

// NoLeadTime stands in for the lead time.
func NoLeadTime() Finding {
	return say(Assumption, "no-lead-time", "No lead time is given, so the spares cover a year of failures.")
}

// These say why a policy was not solved, where no setting is missing.
const (
	NotSolvedForLife = "The continuous policies do not apply to a negative binomial life, which is discrete."
	NotForRepairs    = "These take a failure to end the unit, so they do not apply to units that are repaired."
	OutOfRange       = "The life or the costs are too extreme for this model to be computed."
	OutOfScale       = "A job length or trigger interval is out of all proportion to the life. Check its unit."
	EmptyWarranty    = "The warranty has no length."
)

// JobShapeOutOfRange is another such reason.
func JobShapeOutOfRange(least, most float64) string {
	return say(Note, "", "The job policies need a job shape between %v and %v.", least, most).Text
}

// RemovalsOnlyInRanked says which policies leave the removals out.
func RemovalsOnlyInRanked() Finding {
	return say(Assumption, "removals-only-in-discrete", "The continuous policies and spare ordering are for "+
		"information, and do not count the removals.")
}

// LongestService says how units that are never renewed are priced.
func LongestService(age float64, period string) Finding {
	return say(Assumption, "longest-service", "A repair leaves a unit as old as before. One that is never renewed "+
		"for its failures is priced as lasting %s, "+
		"with a failure rate that levels off well past the ages observed.", counted("age", age, period))
}

// SuccessorWithoutLife is for a class that is replaced with one that has no life.
func SuccessorWithoutLife(class string) Finding {
	return say(Warning, "successor-without-life", `"replaced with" names %s, whose records are too few to give a `+
		`life, so renewals are taken to be like for like.`, class)
}

// Successor names the class whose life a renewal has.
func Successor(class string) Finding {
	return say(Assumption, "successor", "A renewed unit has the life of %s, and the long-run figures are for that "+
		"life.", class)
}
