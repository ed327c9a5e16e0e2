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

// NewAges covers the ages that a new unit can reach, up to the oldest, and those that a unit can
// reach from each of some rising ages in service. Apart is set where those are unlike new ones.
func NewAges(oldest float64, inService []float64, reach func(from float64) float64, apart bool) *Ages {
	a, next := &Ages{lanes: 1}, 0.0
	cover := func(from, to float64) {
		for next = max(from, next); next <= to; next++ {
			a.whole = append(a.whole, next)
		}
	}
	cover(0, oldest)
	if apart {
		a.present, next = len(a.whole), 0
	}
	for i, age := range inService {
		whole := math.Floor(age)
		if i == 0 || whole > inService[i-1] {
			cover(whole, reach(whole))
		}
		if age != whole {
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

// Place gives a cohort the states of one of the ages in service.
func (a *Ages) Place(c *Cohort, age float64) {
	whole, fraction := math.Modf(age)
	first := a.present % len(a.whole)
	i, _ := slices.BinarySearch(a.whole[first:], whole)
	c.State, c.Fraction = a.state(first+i, false), fraction
	if fraction > 0 {
		c.Older = a.state(first+i+1, true)
	}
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

// isLast reports whether an age has no next. Next to no unit reaches such a one.
func (a *Ages) isLast(index int) bool {
	return index+1 == len(a.whole) || index+1 == a.present || a.whole[index+1] != a.whole[index]+1
}
