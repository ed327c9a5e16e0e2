package models

import "math"

func valueOr(value *float64, fallback float64) float64 {
	if value == nil {
		return fallback
	}
	return *value
}

// finite returns nil for "never" and for "no limit".
func finite(x float64) *float64 {
	if math.IsInf(x, 0) {
		return nil
	}
	return &x
}

// shareOf returns part over the size of whole. Discounting can leave nothing of
// a very long life's cost, and the share is then 0.
func shareOf(part, whole float64) float64 {
	share := part / math.Abs(whole)
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return 0
	}
	return share
}
