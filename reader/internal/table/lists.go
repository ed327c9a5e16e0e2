package table

import (
	"slices"

	"wearout/internal/lists"
)

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// mostly reports whether over half of some items pass a test.
func mostly[T any](items []T, test func(T) bool) bool {
	return 2*len(lists.Filter(items, test)) > len(items)
}

func nearlyAll(part, whole int) bool { return 10*part >= 9*whole }

func sortedSet(texts []string) []string { return slices.Compact(slices.Sorted(slices.Values(texts))) }
