package asset

import (
	"math"
	"slices"
)

// Ages numbers the states of units that are known by their age in periods.
//
// A unit of age k+f is 1-f of a unit aged k and f of a unit a moment short of k+1. The two
// parts age alike, except that the first reaches the replacement age as a period ends and
// the second just after the next has begun. Both thus fall due in the period that holds the
// true due date, and the chance of failing is interpolated between whole ages. Rounding, or
// splitting between k and k+1, would bias either the failures or the planned work.
type Ages struct {
	// whole holds only the ages that some unit can reach, so that a long life costs no more
	// than a short one. They rise, and from the index present on they rise again for the
	// units now in service, if those are unlike their successors.
	whole   []float64
	present int
	// lanes is 2 where each whole age is followed by a state a moment short of it.
	lanes int
}

// NewAges covers so many periods from age 0, and from each of some rising ages in service.
// Apart is set where the units in service are unlike their successors.
func NewAges(inService []float64, periods float64, apart bool) *Ages {
	a, next := &Ages{lanes: 1}, 0.0
	cover := func(from float64) {
		for next = max(from, next); next <= from+periods; next++ {
			a.whole = append(a.whole, next)
		}
	}
	cover(0)
	if apart {
		a.present, next = len(a.whole), 0
	}
	for _, age := range inService {
		cover(math.Floor(age))
		if age != math.Floor(age) {
			a.lanes = 2
		}
	}
	if !apart {
		a.present = len(a.whole)
	}
	return a
}

// States counts them.
func (a *Ages) States() int { return a.lanes * len(a.whole) }

// Place returns a cohort of no units at one of the ages in service.
func (a *Ages) Place(age float64) Cohort {
	whole, fraction := math.Modf(age)
	first := a.present % len(a.whole)
	i, _ := slices.BinarySearch(a.whole[first:], whole)
	c := Cohort{State: a.state(first+i, false), Fraction: fraction}
	if fraction > 0 {
		c.Older = a.state(first+i+1, true)
	}
	return c
}

func (a *Ages) state(index int, short bool) State {
	if short {
		index += len(a.whole)
	}
	return State(index)
}

func (a *Ages) locate(s State) (index int, short bool) {
	if int(s) >= len(a.whole) {
		return int(s) - len(a.whole), true
	}
	return int(s), false
}

// isLast reports whether an age has no next. No forecast reaches such a one.
func (a *Ages) isLast(index int) bool {
	return index+1 == len(a.whole) || index+1 == a.present || a.whole[index+1] != a.whole[index]+1
}
