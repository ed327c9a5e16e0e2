package estimate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
)

// Register is a class's units one by one.
type Register struct {
	// Records has one for each unit, with no Count for one that says nothing of the life.
	Records []fit.Record
	// InService counts each record's units that are in service today.
	InService []float64
	Repairs   []fit.Repair
	Columns   []Column
}

// Column is a further column of a Register. Code 0 is an empty cell.
type Column struct {
	Header string
	Use    Use
	// Levels and Numbers are by code, and either may be nil.
	Levels  []string
	Numbers []float64
	Codes   []int32
}

// Use says what may be done with a Column.
type Use int

// The uses.
const (
	// Named is always a factor, and Candidate is on strong evidence.
	Named Use = iota
	Candidate
	// Descriptive may have been written after the failure, and is never one.
	Descriptive
	Length
	// Vintage is the install year, which is no column of the user's.
	Vintage
)

// mostLevels is the most that a factor has. Any more are pooled.
const mostLevels = 20

// factor is a Column coded for regression.
type factor struct {
	*Column
	fit.Term
	// names has the level of each slot, or "" for a number. base is the level of no slot.
	names []string
	base  string
	// A number's X is its distance from its mean in units of deviation.
	deviation float64
}

// tested is a factor, with the evidence for it.
type tested struct {
	factor
	chance, deviance float64
	// widest is the greatest ratio between two of its levels, and blank that of its empty cells.
	widest, blank float64
}

// isStronger orders by chance, and by deviance where that underflows.
func (t tested) isStronger(other tested) bool {
	return cmp.Or(cmp.Compare(other.chance, t.chance), cmp.Compare(t.deviance, other.deviance)) > 0
}

// weights returns the units of each code.
func (s *search) weights(c *Column) []float64 {
	units := make([]float64, max(len(c.Levels), len(c.Numbers)))
	for i, code := range c.Codes {
		units[code] += s.rows.Records[i].Count
	}
	return units
}

// asLevels gives a coefficient to each level but the commonest. Levels with too few
// failures, seen or expected, are pooled, and join the commonest if they are still too few.
func (s *search) asLevels(c *Column) tested {
	units := s.weights(c)
	order := make([]int32, len(units))
	for code := range order {
		order[code] = int32(code)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(units[b], units[a]) })
	order = order[:min(len(order), 5*mostLevels)]
	levelOf := slices.Repeat([]int32{int32(len(order))}, len(units))
	for level, code := range order {
		levelOf[code] = int32(level)
	}
	table := s.screen.Table(c.Codes, levelOf, len(order)+1, s.multipliers)
	observed, expected := table.Counts(nil)
	// Nothing can be measured against a level that has never failed.
	if base := slices.IndexFunc(observed[:len(order)], func(failures float64) bool { return failures > 0 }); base > 0 {
		levelOf[order[0]], levelOf[order[base]] = int32(base), 0
		order[0], order[base], table[0], table[base] = order[base], order[0], table[base], table[0]
		observed[0], observed[base], expected[0], expected[base] = observed[base], 0, expected[base], expected[0]
	}

	f := factor{Column: c, base: c.level(order[0]), Term: fit.Term{Codes: c.Codes, Slot: make([]int32, len(units)), X: make([]float64, len(units))}}
	kept, pooled := make([]int32, len(order)+1), []int{len(order)}
	add := func(name string, levels ...int) bool {
		var seen, foreseen float64
		for _, level := range levels {
			seen, foreseen = seen+observed[level], foreseen+expected[level]
		}
		if max(seen, foreseen) < min(fit.FewestFailures, s.rows.Failures()/4) {
			return false
		}
		if f.names = append(f.names, name); seen == 0 {
			f.Unfailed = append(f.Unfailed, int32(len(f.names)-1))
		}
		for _, level := range levels {
			kept[level] = int32(len(f.names))
		}
		return true
	}
	for level := 1; level < len(order); level++ {
		if len(f.names) >= mostLevels-2 || !add(c.level(order[level]), level) {
			pooled = append(pooled, level)
		}
	}
	add(finding.RareLevels, pooled...)
	for code := range levelOf {
		levelOf[code] = kept[levelOf[code]]
		f.Slot[code], f.X[code] = levelOf[code]-1, float64(min(levelOf[code], 1))
	}
	f.Coefficients = len(f.names)

	ratios, deviance := table.Joined(kept, f.Coefficients+1).Levels()
	t := s.weigh(f, ratios, deviance)
	if level := levelOf[0]; units[0] > 0 && level > 0 && f.names[level-1] == finding.EmptyLevel {
		t.blank = ratios[level] / ratios[0]
	} else if order[0] == 0 && len(ratios) > 1 {
		t.blank = ratios[0] / ratios[1]
	}
	return t
}

func (c *Column) level(code int32) string {
	if code == 0 {
		return finding.EmptyLevel
	}
	return c.Levels[code]
}

// asNumber gives one coefficient to a number, or for a length to its logarithm, and
// another to the empty cells if they are enough. Otherwise they count as the mean.
func (s *search) asNumber(c *Column) tested {
	// The screen sees a number in steps of a quarter of its deviation.
	const steps, reach = 4, 24
	units, values := s.weights(c), slices.Clone(c.Numbers)
	var count, sum, squares float64
	for code := 1; code < len(values); code++ {
		if c.Use == Length {
			values[code] = math.Log(max(values[code], 1e-3))
		}
		count, sum = count+units[code], sum+units[code]*values[code]
	}
	for code := 1; code < len(values); code++ {
		squares += units[code] * (values[code] - sum/count) * (values[code] - sum/count)
	}
	f := factor{Column: c, names: []string{""}, deviation: math.Sqrt(squares / count), Term: fit.Term{Codes: c.Codes, Slot: make([]int32, len(values)), X: values, Coefficients: 1}}
	if !(f.deviation > 1e-9*math.Abs(sum/count)) {
		return tested{factor: factor{Column: c}, chance: 1}
	}
	levelOf, centres := make([]int32, len(values)), make([]float64, 2*reach+2)
	for code := 1; code < len(values); code++ {
		values[code] = (values[code] - sum/count) / f.deviation
		levelOf[code] = int32(min(max(math.Round(steps*values[code]), -reach), reach)) + reach + 1
	}
	for level := 1; level < len(centres); level++ {
		centres[level] = float64(level-reach-1) / steps
	}
	table := s.screen.Table(c.Codes, levelOf, len(centres), s.multipliers)
	ratios, deviance := table.Trend(centres)
	t := s.weigh(f, []float64{ratios[reach+1-steps], ratios[reach+1+steps]}, deviance)
	t.X[0], t.Slot[0] = 0, fit.Fixed
	if observed, expected := table.Counts(nil); max(observed[0], expected[0]) >= fit.FewestFailures {
		t.X[0], t.Slot[0], t.Coefficients, t.names = 1, 1, 2, append(t.names, finding.EmptyLevel)
		if t.blank = fit.NewContrast(table[0], table.Sum()).Ratio; observed[0] == 0 {
			t.Unfailed = []int32{1}
		}
	}
	return t
}

func (s *search) weigh(f factor, ratios []float64, deviance float64) tested {
	t := tested{factor: f, chance: 1, deviance: deviance / s.dispersion, widest: slices.Max(ratios) / slices.Min(ratios), blank: 1}
	if f.Coefficients > 0 {
		t.chance = fit.Chance(t.deviance, f.Coefficients)
	}
	return t
}

// test tries a column in each way that it can enter, and returns the strongest.
func (s *search) test(c *Column) tested {
	const fewValues = 12
	if c.Numbers == nil {
		return s.asLevels(c)
	}
	if c.Use == Named || c.Levels == nil || len(c.Numbers) > fewValues+1 {
		return s.asNumber(c)
	}
	best := s.asLevels(c)
	if number := s.asNumber(c); len(c.Numbers) > 3 && number.isStronger(best) {
		best = number
	}
	return best
}
