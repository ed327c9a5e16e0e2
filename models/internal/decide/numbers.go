package decide

import (
	"math"
	"slices"
)

func allFinite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

// shareOf returns part over the size of whole. Discounting can leave nothing of
// a very long life's cost, and the share is then 0.
func shareOf(part, whole float64) float64 {
	share := part / math.Abs(whole)
	if !allFinite(share) {
		return 0
	}
	return share
}
