package table

import "slices"

// those returns, in a new slice, the items that pass a test.
func those[T any](items []T, test func(T) bool) (passed []T) {
	for _, item := range items {
		if test(item) {
			passed = append(passed, item)
		}
	}
	return passed
}

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// mostly reports whether over half of some items pass a test.
func mostly[T any](items []T, test func(T) bool) bool { return 2*len(those(items, test)) > len(items) }

func nearlyAll(part, whole int) bool { return 10*part >= 9*whole }

func sortedSet(texts []string) []string { return slices.Compact(slices.Sorted(slices.Values(texts))) }
