package formula

import (
	"errors"
	"math"
	"strings"

	"wearout/reader/internal/cell"
)

// tally sums up the cells given to a function.
type tally struct {
	// logical makes truth values count as numbers.
	logical                bool
	filled, numbers, zeros int
	sum, least, greatest   float64
	firstError             cell.Cell
}

// add reports false for a cell that makes the whole unknown.
func (t *tally) add(c cell.Cell) bool {
	switch {
	case c.Kind == cell.Uncalculated, c.Kind == cell.Bool && !t.logical:
		return false
	case c.Kind == cell.Error && t.firstError.Kind == cell.Empty:
		t.firstError = c
	case c.Kind == cell.Number, c.Kind == cell.Bool:
		t.numbers++
		if t.numbers == 1 {
			t.least, t.greatest = c.Number, c.Number
		}
		t.sum, t.least, t.greatest = t.sum+c.Number, min(t.least, c.Number), max(t.greatest, c.Number)
		if c.Number == 0 {
			t.zeros++
		}
	}
	if c.Kind != cell.Empty {
		t.filled++
	}
	return true
}

func (t *tally) addAll(o operand) bool {
	if o.sheet == nil {
		return o.value.Kind != cell.Text && o.value.Kind != cell.Empty && t.add(o.value)
	}
	for right, down := range o.places() {
		if !t.add(o.at(right, down)) {
			return false
		}
	}
	return true
}

func aggregate(name string, arguments []operand) cell.Cell {
	t := tally{logical: name == "AND" || name == "OR" || name == "COUNTA"}
	for _, argument := range arguments {
		if !t.addAll(argument) {
			return unknown
		}
	}
	return t.result(name)
}

func (t *tally) result(name string) cell.Cell {
	switch {
	case name == "COUNT":
		return number(float64(t.numbers))
	case name == "COUNTA":
		return number(float64(t.filled))
	case t.firstError.Kind == cell.Error:
		return t.firstError
	case name == "SUM":
		return number(t.sum)
	case name == "MIN":
		return number(t.least)
	case name == "MAX":
		return number(t.greatest)
	case name == "AVERAGE":
		return apply("/", number(t.sum), number(float64(t.numbers)))
	case t.numbers == 0:
		return valueError
	case name == "AND":
		return truth(t.zeros == 0)
	}
	return truth(t.zeros < t.numbers)
}

// criterion is a test such as ">5" or "pole".
type criterion struct {
	operator string
	value    cell.Cell
	// figure is set for text that a spreadsheet may take for a number or a date.
	figure bool
}

// parseCriterion accepts no test that an empty cell could pass, and no wildcards.
func parseCriterion(c cell.Cell) (criterion, bool) {
	if c.Kind != cell.Text {
		return criterion{operator: "=", value: c}, c.Kind == cell.Number
	}
	rest := strings.TrimLeft(c.Text, "<>=")
	operator := c.Text[:len(c.Text)-len(rest)]
	value := asNumber(text(rest))
	switch operator {
	case "", "=":
		if value.Kind != cell.Number {
			return criterion{"=", text(rest), isFigure(text(rest))}, isPlainWord(rest) && !hasDigit(rest[:1])
		}
		return criterion{operator: "=", value: value}, true
	case "<", ">", "<=", ">=":
		return criterion{operator: operator, value: value}, value.Kind == cell.Number
	}
	return criterion{}, false
}

func isPlainWord(s string) bool { return s != "" && !strings.ContainsAny(s, "*?~#") }

// passes reports whether a cell meets the criterion, and whether that is certain.
// Excel lets the text "5" equal 5 here, and LibreOffice does not. Both read a
// criterion such as "Jan 2020" or "$1.5" as a number if the computer's language can.
func (k criterion) passes(c cell.Cell) (passes, certain bool) {
	switch {
	case c.Kind == cell.Number && k.value.Kind == cell.Text:
		return false, !hasDigit(k.value.Text)
	case c.Kind != k.value.Kind:
		return false, c.Kind != cell.Uncalculated && c.Kind != cell.Bool && (c.Kind != cell.Text || !hasDigit(c.Text))
	}
	passes = compare(k.operator, c, k.value).Number != 0
	return passes, !k.figure || !hasDigit(c.Text)
}

// isFigure reports whether text is a number or a date as some people write them.
func isFigure(c cell.Cell) bool {
	_, notDate := c.When(cell.DateStyle{})
	amount, notNumber := c.Amount(cell.Point)
	return !errors.Is(notDate, cell.ErrNotDate) || !errors.Is(notNumber, cell.ErrNotNumber) && amount.Unit == ""
}

// conditional works out COUNTIF, SUMIF and their plurals.
func conditional(name string, arguments []operand) cell.Cell {
	if len(arguments) < 2 {
		return unknown
	}
	summed, pairs := arguments[0], arguments
	switch {
	case name == "SUMIFS":
		pairs = arguments[1:]
	case name == "SUMIF" && len(arguments) == 3:
		summed, pairs = arguments[2], arguments[:2]
	}
	criteria, ok := parseCriteria(pairs, summed)
	if !ok {
		return unknown
	}
	var t tally
	for right, down := range pairs[0].places() {
		all := true
		for i, k := range criteria {
			passes, certain := k.passes(pairs[2*i].at(right, down))
			if !certain {
				return unknown
			}
			all = all && passes
		}
		if all && !t.add(summed.at(right, down)) {
			return unknown
		}
	}
	if strings.HasPrefix(name, "COUNT") {
		return t.result("COUNTA")
	}
	return t.result("SUM")
}

// parseCriteria reads pairs of a range, shaped like summed, and its test.
func parseCriteria(pairs []operand, summed operand) ([]criterion, bool) {
	var criteria []criterion
	for ; len(pairs) >= 2; pairs = pairs[2:] {
		k, ok := parseCriterion(pairs[1].single())
		tested := pairs[0]
		if !ok || tested.sheet == nil || tested.Bottom-tested.Top != summed.Bottom-summed.Top ||
			tested.Right-tested.Left != summed.Right-summed.Left {
			return nil, false
		}
		criteria = append(criteria, k)
	}
	return criteria, len(pairs) == 0 && summed.sheet != nil
}

// lookup works out INDEX, and the exact forms of VLOOKUP and MATCH.
func lookup(name string, arguments []operand) cell.Cell {
	count := len(arguments)
	exact := count > 2 && arguments[count-1].sheet == nil &&
		(arguments[count-1].value == number(0) || arguments[count-1].value == truth(false))
	switch {
	case name == "INDEX" && count == 3:
		return index(arguments[0], arguments[1].single(), arguments[2].single())
	case name == "INDEX" && count == 2 && arguments[0].Left == arguments[0].Right:
		return index(arguments[0], arguments[1].single(), number(1))
	case name == "MATCH" && count == 3 && exact && arguments[1].Left == arguments[1].Right:
		return match(arguments[0].single(), arguments[1])
	case name == "VLOOKUP" && count == 4 && exact:
		return index(arguments[1], match(arguments[0].single(), arguments[1]), arguments[2].single())
	}
	return unknown
}

// match finds a value in a block's first column.
func match(wanted cell.Cell, block operand) cell.Cell {
	if block.sheet == nil || wanted.Kind != cell.Number && (wanted.Kind != cell.Text || !isPlainWord(wanted.Text)) {
		return unknown
	}
	block.Right = block.Left
	for _, down := range block.places() {
		switch c := block.at(0, down); {
		case c.Kind == cell.Uncalculated:
			return unknown
		case c.Kind == wanted.Kind && compare("=", c, wanted).Number != 0:
			return number(float64(down + 1))
		}
	}
	return notAvailable
}

func index(block operand, row, column cell.Cell) cell.Cell {
	if fault, found := firstFault(row, column); found {
		return fault
	}
	down, right := math.Floor(row.Number)-1, math.Floor(column.Number)-1
	if block.sheet == nil || min(down, right) < 0 || down > float64(block.Bottom-block.Top) ||
		right > float64(block.Right-block.Left) {
		return unknown
	}
	return block.at(int(right), int(down))
}
