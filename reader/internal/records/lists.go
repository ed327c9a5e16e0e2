package records

import "slices"

// filter returns a copy of a list with only the items that pass a test.
func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}

// fold sorts a list and adds up its equal items.
func fold[T any](list []T, compare func(a, b T) int, add func(sum *T, item T)) []T {
	slices.SortFunc(list, compare)
	folded := list[:0]
	for _, item := range list {
		if last := len(folded) - 1; last >= 0 && compare(folded[last], item) == 0 {
			add(&folded[last], item)
		} else {
			folded = append(folded, item)
		}
	}
	return folded
}

// compareFlags puts false first.
func compareFlags(a, b bool) int { return oneIf(a) - oneIf(b) }

func oneIf(is bool) int {
	if is {
		return 1
	}
	return 0
}
