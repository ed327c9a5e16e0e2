package life

import (
	"fmt"
	"slices"
)

// Family is a kind of curve, with all that the program needs to know of it.
type Family struct {
	// Name and the names of the Parameters are as the JSON has them.
	Name       string
	Parameters []string
	// New returns the curve with those parameters.
	New func(values []float64) Curve
	// Through returns the curve at a point of the search for a fit, or nil beyond the
	// family's sensible range. Each coordinate varies on a scale of about 1, and is
	// measured at an age in the thick of the failures. It is nil for a family that is
	// fitted in a way of its own.
	Through func(age float64, point []float64) Curve
	// Starts returns the points from which to search.
	Starts func(Guess) [][]float64
}

// Guess is the Weibull's fit, as a start for the others'.
type Guess struct {
	// CumHazard is at the Age in the thick of the failures.
	Shape, Age, CumHazard float64
}

// Families lists every family, in the order in which equal fits are ranked.
func Families() []*Family {
	return []*Family{&weibull, &geometric, &negativeBinomial, &lognormal, &gamma}
}

// Named returns the family of that name.
func Named(name string) (*Family, error) {
	i := slices.IndexFunc(Families(), func(f *Family) bool { return f.Name == name })
	if i < 0 {
		return nil, fmt.Errorf("there is no family of lives called %q", name)
	}
	return Families()[i], nil
}

// sensible bounds the logarithms of a cumulative hazard and of a steepness. A
// likelihood that rises beyond has no maximum.
func sensible(level, logSteepness float64) bool {
	return -40 < level && level < 4 && -4 < logSteepness && logSteepness < 12
}

// farTail is a chance of survival so small that it is about to underflow.
const farTail = 1e-280
