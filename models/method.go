package models

// Method numbers the way in which files become results. A release raises it if it
// reads any file differently, or adds or changes any figure. Results without a
// number are of method 1.
const Method = 3

// MethodUsed returns the method by which the results were worked out.
func (r *Results) MethodUsed() int { return max(r.Method, 1) }

// choices is where a method's decisions depart from the present one's.
type choices struct {
	// plain takes every class for one Weibull of like units, with whole records.
	plain bool
	// incautious advises any change that gains on paper.
	incautious bool
	// decidedOnly makes no forecast for a class without a decision.
	decidedOnly bool
	// unscheduled does all work as it falls due, and makes no business case.
	unscheduled bool
}

func choicesOf(method int) choices {
	first := method == 1
	return choices{plain: first, incautious: first, decidedOnly: first, unscheduled: first}
}
