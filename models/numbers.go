package models

import "math"

func valueOr(value *float64, fallback float64) float64 {
	if value == nil {
		return fallback
	}
	return *value
}

// unlessNever returns nil for +Inf, which the stages use for "never" and "no limit".
func unlessNever(x float64) *float64 {
	if math.IsInf(x, 1) {
		return nil
	}
	return &x
}

// mapped converts each item of a list. An empty list stays nil or not, as JSON shows.
func mapped[T, U any](items []T, convert func(T) U) []U {
	if items == nil {
		return nil
	}
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// ifSet converts what a pointer points to, if anything.
func ifSet[T, U any](item *T, convert func(T) U) *U {
	if item == nil {
		return nil
	}
	return new(convert(*item))
}
