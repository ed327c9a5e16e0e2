package schedule

import (
	"math"
	"slices"
)

// KnownToTheYear reports whether ages in years, of which there must be one, came from
// install years. They are then whole, or all the same part of a year past whole.
func KnownToTheYear(ages []float64) bool {
	// Leap days move an anniversary this far.
	const slack = 0.005
	isApart := func(years float64) bool { return math.Abs(years-math.Round(years)) > slack }
	if ages[0] == math.Floor(ages[0]) && len(ages) == 1 {
		return true
	}
	return slices.Max(ages)-slices.Min(ages) > 0.5 && !slices.ContainsFunc(ages, func(age float64) bool {
		return isApart(age - ages[0])
	})
}
