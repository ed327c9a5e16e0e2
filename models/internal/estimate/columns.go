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
	// numbers is the column that a logarithm or bands were made from, and otherwise nil.
	numbers *Column
	// isLogarithm is set where the number is the logarithm, to base 2, of the column's.
	isLogarithm bool
	// bands holds the numbers of each level, where those are bands.
	bands      map[string]*fit.Range
	hasEmpties bool
}

// tested is a factor, with the evidence for it.
type tested struct {
	factor
	chance, deviance float64
	// widest is the greatest ratio between two of its levels.
	widest float64
	// isLopsided is set where failed units have empty cells far more or less often than others.
	// The column then shows who kept the records, and not what fails.
	isLopsided bool
	// table has a level for the base and for each slot, if the factor has levels.
	table fit.Table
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

// lopsided reports whether the empty cells' failure rate clearly differs from the others' by some factor.
func lopsided(empty, all []fit.Tally, factor float64) bool {
	const clearly = 10.8
	c := fit.NewContrast(empty, all)
	return c.Deviance > clearly && max(c.Ratio, 1/c.Ratio) > factor
}

// asLevels gives a coefficient to each level but the commonest. Levels with too few failures,
// seen or expected, are pooled, and join the commonest if they are still too few. Empty cells
// take no part in the test, and have the mean risk of the others.
func (s *search) asLevels(c *Column) tested {
	// Past this, the empty cells would pull the commonest level away from the rest.
	const mostLopsided = 2
	units := s.weights(c)
	var order []int32
	for code := 1; code < len(units); code++ {
		order = append(order, int32(code))
	}
	if order == nil {
		return tested{factor: factor{Column: c}, chance: 1, table: make(fit.Table, 1)}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(units[b], units[a]) })
	order = order[:min(len(order), 5*mostLevels)]
	levelOf := slices.Repeat([]int32{int32(len(order))}, len(units))
	for level, code := range order {
		levelOf[code] = int32(level)
	}
	levelOf[0] = int32(len(order) + 1)
	table := s.screen.Table(c.Codes, levelOf, len(order)+2, s.multipliers)
	isLopsided := lopsided(table[levelOf[0]], table.Sum(), mostLopsided)
	table = table[:levelOf[0]]
	observed, expected := table.Counts(nil)
	// Nothing can be measured against a level that has never failed.
	if base := slices.IndexFunc(observed[:len(order)], func(failures float64) bool { return failures > 0 }); base > 0 {
		levelOf[order[0]], levelOf[order[base]] = int32(base), 0
		order[0], order[base], table[0], table[base] = order[base], order[0], table[base], table[0]
		observed[0], observed[base], expected[0], expected[base] = observed[base], 0, expected[base], expected[0]
	}

	f := factor{
		Column: c, base: c.Levels[order[0]],
		Term: fit.Term{Codes: c.Codes, Slot: make([]int32, len(units)), X: make([]float64, len(units))},
	}
	kept, pooled := make([]int32, len(order)+1), []int{len(order)}
	add := func(name string, levels ...int) bool {
		var seen, foreseen float64
		for _, level := range levels {
			seen, foreseen = seen+observed[level], foreseen+expected[level]
		}
		if max(seen, foreseen) < min(fit.FewestFailures, s.rows.Failures()/4) {
			return false
		}
		f.names = append(f.names, name)
		if seen == 0 {
			f.Unfailed = append(f.Unfailed, int32(len(f.names)-1))
		}
		for _, level := range levels {
			kept[level] = int32(len(f.names))
		}
		return true
	}
	for level := 1; level < len(order); level++ {
		if len(f.names) >= mostLevels-2 || !add(c.Levels[order[level]], level) {
			pooled = append(pooled, level)
		}
	}
	add(finding.RareLevels, pooled...)
	f.Coefficients, f.hasEmpties = len(f.names), slices.Contains(c.Codes, 0)
	table = table.Joined(kept, f.Coefficients+1)
	ratios, deviance := table.Levels()
	var filled, risk float64
	for code := 1; code < len(levelOf); code++ {
		level := kept[levelOf[code]]
		f.Slot[code], f.X[code] = level-1, float64(min(level, 1))
		filled, risk = filled+units[code], risk+units[code]*ratios[level]/ratios[0]
	}
	f.Slot[0] = fit.Fixed
	if risk > 0 {
		f.X[0] = math.Log(risk / filled)
	}
	t := s.weigh(f, ratios, deviance)
	t.isLopsided, t.table = isLopsided, table
	return t
}

func (s *search) weigh(f factor, ratios []float64, deviance float64) tested {
	t := tested{
		factor: f, chance: 1, deviance: deviance / s.dispersion, widest: slices.Max(ratios) / slices.Min(ratios),
	}
	if f.Coefficients > 0 {
		t.chance = fit.Chance(t.deviance, f.Coefficients)
	}
	return t
}

// A column of numbers may be taken for levels if it has no more than fewValues.
const fewValues = 12

// test tries a column in each way that it can enter, and returns the strongest. A number enters
// as it stands unless another way is clearly better.
func (s *search) test(c *Column) tested {
	if c.Numbers == nil {
		return s.asLevels(c)
	}
	best := s.asNumber(c, false)
	if len(c.Numbers) > 3 && slices.Min(c.Numbers[1:]) > 0 {
		if t := s.asNumber(c, true); t.deviance > best.deviance+clearlyBetter {
			best = t
			best.numbers = c
		}
	}
	if c.Use != Named && c.Levels != nil && len(c.Numbers) <= fewValues+1 {
		if t := s.asLevels(c); len(c.Numbers) <= 3 || !best.isStronger(t) {
			return t
		}
		return best
	}
	if t, found := s.asBands(c); found && t.deviance-cutCost*float64(t.Coefficients) > best.deviance+clearlyBetter {
		t.numbers = c
		return t
	}
	return best
}
