// Package maybe works with values that may be absent, which are then nil pointers.
package maybe

import "math"

// Or returns the value, or the fallback where there is none.
func Or[T any](value *T, fallback T) T {
	if value == nil {
		return fallback
	}
	return *value
}

// Map converts the value, if there is one.
func Map[T, U any](value *T, convert func(T) U) *U {
	if value == nil {
		return nil
	}
	return new(convert(*value))
}

// Finite returns nil for +Inf, which the solvers use for "never" and "no limit".
func Finite(x float64) *float64 {
	if math.IsInf(x, 1) {
		return nil
	}
	return &x
}
