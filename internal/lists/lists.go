// Package lists has the few operations on slices that package slices lacks.
package lists

import "slices"

// Map returns what f makes of each item. A nil list stays nil, since JSON tells it from an empty one.
func Map[T, U any](items []T, f func(T) U) []U {
	if items == nil {
		return nil
	}
	made := make([]U, len(items))
	for i, item := range items {
		made[i] = f(item)
	}
	return made
}

// Filter returns the items that pass a test, or nil if none does.
func Filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Head returns the first items, up to so many.
func Head[T any](items []T, most int) []T { return items[:min(len(items), most)] }

// Group gathers the items that share a key, in the order first met.
func Group[T any, K comparable](items []T, keyOf func(T) K) (groups [][]T) {
	places := map[K]int{}
	for _, item := range items {
		key := keyOf(item)
		if _, met := places[key]; !met {
			places[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], item)
	}
	return groups
}

// Order returns the indices up to count, by a rising key. Those with the same key go by
// compareTied or, if that is nil, keep their order. No key may be NaN.
func Order(count int, keyOf func(i int32) float64, compareTied func(i, j int32) int) []int32 {
	type entry struct {
		key   float64
		index int32
	}
	entries := make([]entry, count)
	for i := range int32(count) {
		entries[i] = entry{keyOf(i), i}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		switch {
		case a.key < b.key:
			return -1
		case a.key > b.key:
			return 1
		case compareTied != nil:
			return compareTied(a.index, b.index)
		}
		return int(a.index - b.index)
	})
	return Map(entries, func(e entry) int32 { return e.index })
}

// Evenly returns up to so many of the indices below count: the middles of equal stretches.
func Evenly(count, most int) []int {
	indices := make([]int, min(count, most))
	for i := range indices {
		indices[i] = (2*i + 1) * count / (2 * len(indices))
	}
	return indices
}
