package records

import "slices"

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
