package audit

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
)

// The names under which every release has stored these levels.
const (
	emptyLevel = "(empty)"
	rareLevels = "(rare values)"
)

// effect is one coefficient of the rows' log multipliers.
type effect struct {
	name        string
	coefficient float64
	// x is its covariate for each row.
	x []float64
	// isFixed is set where it was not fitted.
	isFixed bool
	// isOwn is set where it goes with the unit, and does not pass to a replacement.
	isOwn bool
	// isLevel is set where x is 0 or 1.
	isLevel bool
}

// effects turns the factors that the results state into covariates of a sample's rows.
func (c *class) effects(s *sample) (effects []effect) {
	if length := c.attribute(models.OwnLength); length != nil && c.Lengths != nil && c.Lengths.Power != 0 {
		effects = append(effects, effect{
			name: length.Header, coefficient: c.Lengths.Power, isFixed: c.Lengths.Interval == nil,
			x: centred(s, length, logLength),
		})
	}
	for _, f := range c.Factors {
		e := effect{name: strings.TrimSpace(f.Column + " " + f.Level), coefficient: math.Log(f.Multiplier)}
		e.isOwn, e.isLevel = f.Vintage, f.Level != ""
		column := c.column(f.Column)
		switch {
		case f.Vintage:
			isWithin := vintage(f.Level)
			e.x = indicator(s, func(row int) bool { return isWithin(s.rows[row].Installed) })
		case column == nil:
			c.fault("factors", "the records have no column %q", f.Column)
			continue
		case e.isLevel:
			isOf := c.codesOf(column, f)
			e.x = indicator(s, func(row int) bool { return isOf[column.Codes[row]] })
		case f.PerDoubling:
			e.x = centred(s, column, math.Log2)
		default:
			e.x = centred(s, column, func(x float64) float64 { return x })
		}
		effects = append(effects, e)
		// Empty cells are taken to be average, once for each column.
		if name := f.Column + " " + emptyLevel; f.EmptyMultiplier > 0 && !slices.ContainsFunc(effects, named(name)) {
			isEmpty := indicator(s, func(row int) bool { return column.Codes[row] == 0 })
			empty := effect{name: name, coefficient: math.Log(f.EmptyMultiplier), x: isEmpty, isFixed: true}
			effects = append(effects, empty)
		}
	}
	return effects
}

func named(name string) func(effect) bool { return func(e effect) bool { return e.name == name } }

func logLength(metres float64) float64 { return math.Log(max(metres, 1e-3)) }

func (c *class) attribute(role models.Role) *models.Attribute {
	return c.findAttribute(func(a models.Attribute) bool { return a.Role == role })
}

func (c *class) column(header string) *models.Attribute {
	return c.findAttribute(func(a models.Attribute) bool { return a.Header == header })
}

func (c *class) findAttribute(matches func(models.Attribute) bool) *models.Attribute {
	if register := c.study.Register; register != nil {
		if i := slices.IndexFunc(register.Attributes, matches); i >= 0 {
			return &register.Attributes[i]
		}
	}
	return nil
}

// codesOf marks the column's codes that belong to a factor's level.
func (c *class) codesOf(column *models.Attribute, f models.Factor) []bool {
	isOf := make([]bool, max(len(column.Levels), len(column.Numbers)))
	for code := range isOf {
		switch {
		case code == 0:
			isOf[code] = f.EmptyMultiplier == 0 && c.isOfLevel(f, emptyLevel)
		case f.From != nil && f.To != nil:
			isOf[code] = *f.From <= column.Numbers[code] && column.Numbers[code] <= *f.To
		case column.Levels != nil:
			isOf[code] = c.isOfLevel(f, column.Levels[code])
		}
	}
	return isOf
}

// isOfLevel counts a value that no factor names among the rare ones.
func (c *class) isOfLevel(f models.Factor, value string) bool {
	names := func(other models.Factor) bool {
		return other.Column == f.Column && (other.Level == value || other.Against == value)
	}
	return value == f.Level || f.Level == rareLevels && !slices.ContainsFunc(c.Factors, names)
}

// levelsOf returns each row's place among the levels that have a life of their own.
func (c *class) levelsOf(lives []models.LevelLife) []int {
	find := func(level string) int {
		return slices.IndexFunc(lives, func(l models.LevelLife) bool { return l.Level == level })
	}
	column := c.column(lives[0].Column)
	levels := make([]int, len(column.Codes))
	for row, code := range column.Codes {
		if own := find(column.Levels[code]); own >= 0 {
			levels[row] = own
		} else if code != 0 {
			levels[row] = max(0, find(rareLevels))
		}
	}
	return levels
}

var years = regexp.MustCompile(`\d+`)

// vintage reads a level such as "before 1990", "in 1998" or "from 1998 to 2002".
func vintage(level string) (isWithin func(installed float64) bool) {
	first, last := math.Inf(1), math.Inf(-1)
	for _, text := range years.FindAllString(level, -1) {
		year, _ := strconv.ParseFloat(text, 64)
		first, last = min(first, year), max(last, year)
	}
	if strings.HasPrefix(level, "before") {
		first, last = 1, last-1
	}
	return func(installed float64) bool {
		year := math.Floor(installed + slack)
		return first <= year && year <= last
	}
}

func indicator(s *sample, holds func(row int) bool) []float64 {
	x := make([]float64, len(s.rows))
	for row := range x {
		if holds(row) {
			x[row] = 1
		}
	}
	return x
}

// centred measures a column's numbers from their mean, which an empty cell is taken to have.
func centred(s *sample, column *models.Attribute, transform func(float64) float64) []float64 {
	var sum, units float64
	for row, code := range column.Codes {
		if code != 0 {
			sum += s.rows[row].Count * transform(column.Numbers[code])
			units += s.rows[row].Count
		}
	}
	x := make([]float64, len(s.rows))
	for row, code := range column.Codes {
		if code != 0 {
			x[row] = transform(column.Numbers[code]) - sum/units
		}
	}
	return x
}

// multipliers returns each row's, from the effects that are kept.
func multipliers(rows int, effects []effect, keep func(effect) bool) []float64 {
	product := make([]float64, rows)
	for _, e := range effects {
		if !keep(e) {
			continue
		}
		for row, x := range e.x {
			product[row] += e.coefficient * x
		}
	}
	for row := range product {
		product[row] = math.Exp(product[row])
	}
	return product
}
