package table

import (
	"wearout/reader/internal/cell"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// This file goes through the values of a column.

// Filled returns how many rows have a value in a column.
func (t *Table) Filled(column *Column) int {
	filled := 0
	for row := range t.rows() {
		if !row.Cell(column.Index).IsNone() {
			filled++
		}
	}
	return filled
}

// Any reports whether any cell of a column passes a test.
func (t *Table) Any(column *Column, test func(cell.Cell) bool) bool {
	for row := range t.rows() {
		if value := row.Cell(column.Index); value.Kind != cell.Empty && test(value) {
			return true
		}
	}
	return false
}

// holds is Any for a slow test, which is put to empty cells too and seldom twice to one value.
func (t *Table) holds(c *Column, test func(cell.Cell) bool) bool {
	tried := map[cell.Cell]bool{}
	for row := range t.rows() {
		value := t.Sheet.Spread(row, c.Index)
		if tried[value] {
			continue
		}
		if test(value) {
			return true
		}
		if len(tried) < mostCodes {
			tried[value] = true
		}
	}
	return false
}

// holdsAny reports whether a column has a value that some rule names.
func (t *Table) holdsAny(c *Column, set rules.Set) bool {
	return len(set) > 0 && t.holds(c, func(value cell.Cell) bool { return set.Naming(value) != nil })
}

// sample returns some of a column's values, from all parts of the table.
func (t *Table) sample(c *Column) []cell.Cell {
	const size = 200
	var values []cell.Cell
	for i := t.first; i < t.end; i += max(1, t.Len()/size) {
		if value := t.Sheet.Row(i).Cell(c.Index); !value.IsNone() && value.Text != c.Header {
			values = append(values, value)
		}
	}
	return values
}

// distinct returns the different values in a sample of a column.
func (t *Table) distinct(c *Column) []string {
	var values []string
	for _, value := range t.sample(c) {
		values = append(values, value.String())
	}
	return sortedSet(values)
}

// holdsNumbered reports whether most of a column's sample has a digit.
func (t *Table) holdsNumbered(c *Column) bool {
	return mostly(t.sample(c), func(value cell.Cell) bool { return hasDigit(value.String()) })
}

// alike reports whether two columns have the same values.
func (t *Table) alike(a, b *Column) bool {
	for i := t.first; i < t.end && a != b; i++ {
		if row := t.Sheet.Row(i); row.Cell(a.Index).String() != row.Cell(b.Index).String() {
			return false
		}
	}
	return true
}

// hasRepeatedIDs reports whether an id comes twice among a table's first rows.
func (t *Table) hasRepeatedIDs() bool { return t.repeatsIn(t.Column(v.AssetID)) }

func (t *Table) repeatsIn(ids *Column) bool {
	const reach = 5000
	seen := map[string]bool{}
	for i := t.first; ids != nil && i < min(t.end, t.first+reach); i++ {
		if id := t.Sheet.Row(i).Cell(ids.Index); !id.IsNone() && !t.isAside(i) {
			if seen[id.String()] {
				return true
			}
			seen[id.String()] = true
		}
	}
	return false
}
