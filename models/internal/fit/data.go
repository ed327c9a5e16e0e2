// Package fit estimates lives by maximum likelihood and tests them against the
// records.
//
// The Weibull is searched in terms of its shape and its level: the logarithm of
// its cumulative hazard at a reference age taken from the data. At a fixed
// shape the likelihood of records is concave in the level, so every search is a
// bracketed one in one dimension, and none depends on the unit of age.
package fit

import "wearout/models/internal/life"

// Data is what a life can be fitted to: a *Sample or a *Totals.
type Data interface {
	// LogLikelihood is -Inf for a life under which the data is impossible.
	LogLikelihood(l life.Density) float64
	Units() float64
	Failures() float64
	// OldestAge is the greatest age that any unit reached or failed by.
	OldestAge() float64
	// Compare sets the failures beside those that a life expects.
	Compare(l life.Life) Comparison
	// FirstKind returns how many of the failures a life puts down to its first part.
	FirstKind(l life.TwoPart) float64

	// eventCounts returns the failures in each distinct event: a span, an age or a year.
	eventCounts() []float64
	// logLikelihoodBy is LogLikelihood. It also writes to terms, unless that is nil, the
	// logarithm of each event's chance or rate.
	logLikelihoodBy(l life.Density, terms []float64) float64
	// obstacle returns the reason, if one can be seen without a search, why the
	// likelihood has no maximum.
	obstacle(shapeIsFixed bool) error
	// reference is the age at which a Weibull's level is measured.
	reference() float64
	// typicalAge is an age in the thick of the failures.
	typicalAge() float64
	// slice returns the Weibull's log-likelihood at one shape. It holds until the next call.
	slice(shape float64) slice
	// condensed returns data that is quicker to work on and has all but the same
	// likelihood for lives no steeper than the given shape.
	condensed(shape float64) Data
}

// slice is the log-likelihood at one shape, as a function of the level.
type slice interface {
	at(level float64) float64
	peak() peak
}

// peak is the best level of a slice and the log-likelihood there. runnerUp is
// the log-likelihood of the next best separate peak, or -Inf.
type peak struct{ level, logLikelihood, runnerUp float64 }
