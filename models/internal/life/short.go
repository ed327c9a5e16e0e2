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

var wholeAges = func() Ages {
	ages := make([]float64, 320)
	for i := range ages {
		ages[i] = float64(i + 1)
	}
	return NewAges(ages)
}()

// Set tabulates a life until an age from which its failure rate is steady, which may be
// infinite. It cuts the life off sooner where one unit in 3,000 is left, which moves a cost
// by less than that. It fails if the life is too long for a table.
func (s *Short) Set(l Life, steadyFrom float64) (ok bool) {
	const fewLeft, shortest, longest = 8, 4, 40
	table := append(slices.Grow(s.CumHazards[:0], len(wholeAges.At)+1), 0)
	// The last period gives the rate.
	wanted := wholeAges.part(0, int(min(math.Ceil(steadyFrom)+1, float64(len(wholeAges.At)))))
	for stride := longest; len(table) <= len(wanted.At); {
		start := len(table)
		ages := wanted.part(start-1, stride)
		table = table[:start+len(ages.At)]
		Tabulate(l, ages, table[start:], nil)
		last := len(table) - 1
		if table[last] > fewLeft {
			end := start + slices.IndexFunc(table[start:], func(cumHazard float64) bool { return cumHazard > fewLeft })
			*s = Short{table[:end+1], math.Inf(1)}
			return true
		}
		// The rate mostly rises, so the end is nearer than it seems.
		*s, stride = Short{table, table[last] - table[last-1]}, longest
		if s.Rate > 0 {
			stride = shortest + int(min((fewLeft-table[last])/s.Rate/2, longest))
		}
	}
	return s.Rate > 0 && steadyFrom <= float64(len(table)-2)
}
