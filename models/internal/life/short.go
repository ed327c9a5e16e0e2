package life

import (
	"math"
	"slices"
)

// Short is a life's cumulative hazard at each whole age from 0, and a steady failure rate
// after them. Where that is infinite, every unit left fails at once.
type Short struct {
	CumHazards []float64
	Rate       float64
}

// CumHazard implements Life, at whole ages and at any past the table.
func (s *Short) CumHazard(t float64) float64 {
	if last := len(s.CumHazards) - 1; t > float64(last) {
		return s.CumHazards[last] + s.Rate*(t-float64(last))
	}
	return s.CumHazards[int(max(t, 0))]
}

func (s *Short) steadyFrom() float64 {
	if math.IsInf(s.Rate, 1) {
		return s.Rate
	}
	return float64(len(s.CumHazards) - 1)
}

// MostWholeAges is the most that WholeAges gives.
const MostWholeAges = 512

var wholeAges = func() Ages {
	ages := make([]float64, MostWholeAges)
	for i := range ages {
		ages[i] = float64(i + 1)
	}
	return NewAges(ages)
}()

// WholeAges returns those from 1 to the last. They are shared, and must not be changed.
func WholeAges(last int) Ages { return wholeAges.part(0, last) }

// Set tabulates a life until one unit in 3,000 is left, which moves a cost by less than that.
// If it may level the rate, it stops as soon as that moves the mean life no more. It fails if
// the life is too long for a table.
func (s *Short) Set(l Life, mayLevel bool) (ok bool) {
	const fewLeft, shortest, longest, oldest = 8, 4, 40, 320
	table, steadyFrom, aim := append(slices.Grow(s.CumHazards[:0], oldest+1), 0), math.Inf(1), float64(fewLeft)
	if mayLevel {
		steadyFrom, aim = SteadyFrom(l), mostlyGone
	}
	// The last period gives the rate.
	wanted := WholeAges(int(min(math.Ceil(steadyFrom)+1, oldest)))
	for stride := longest; len(table) <= len(wanted.At); {
		start := len(table)
		ages := wanted.part(start-1, stride)
		table = table[:start+len(ages.At)]
		Tabulate(l, ages, table[start:], nil)
		for age := start; age < len(table) && table[len(table)-1] > aim; age++ {
			switch rate := table[age] - table[age-1]; {
			case table[age] > fewLeft:
				*s = Short{table[:age+1], math.Inf(1)}
				return true
			case table[age] > aim && isLittleLeft(float64(age), table[age], rate):
				*s = Short{table[:age+1], rate}
				return true
			}
		}
		// The rate mostly rises, so the end is nearer than it seems.
		last := len(table) - 1
		*s, stride = Short{table, table[last] - table[last-1]}, longest
		if s.Rate > 0 {
			stride = shortest + int(min(max(0, aim-table[last])/s.Rate/2, longest))
		}
	}
	return s.Rate > 0 && steadyFrom <= float64(len(table)-2)
}

// mostlyGone is a cumulative hazard past which no replacement could save as much as half a percent.
const mostlyGone = 5.3

// isLittleLeft reports whether the rest of a life, at a steady rate, is too little for a
// change in that rate to matter.
func isLittleLeft(age, cumHazard, rate float64) bool { return math.Exp(-cumHazard) < rate*age/2000 }
