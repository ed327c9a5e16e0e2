package models

// Method numbers the way in which files become results. A release raises it if it
// reads any file differently, or adds or changes any figure. Results without a
// number are of method 1.
const Method = 2

// MethodUsed returns the method by which the results were worked out.
func (r *Results) MethodUsed() int { return max(r.Method, 1) }
