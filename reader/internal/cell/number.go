package cell

import (
	"errors"
	"math"
	"strings"
)

// The reasons why a cell is not a number.
var (
	ErrNotNumber     = errors.New("it is not a number")
	ErrNotWhole      = errors.New("it is not a whole number")
	ErrAmbiguousMark = errors.New("its point or comma could mark either thousands or decimals")
)

// Mark is a decimal mark. The zero value is "not known".
type Mark byte

// The marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

func (m Mark) other() Mark { return Point + Comma - m }

// Amount is a number with whatever was written around it.
type Amount struct {
	// Value is 0.06 for 6%.
	Value   float64
	Percent bool
	// OrMore marks "30+", "≥30" and "30 or more".
	OrMore bool
	// Currency is a symbol or code, as written.
	Currency string
	// Unit is any words that follow, such as "years" or "per year". The caller
	// must refuse those it does not expect.
	Unit string
}

// Amount reads a number, money or a percentage. The mark is used only for text
// that can be read two ways, such as 1,250, which is an error without one.
func (c Cell) Amount(mark Mark) (Amount, error) {
	switch c.Kind {
	case Number:
		amount := Amount{Value: c.meant(), Percent: c.Percent, Currency: c.Currency}
		if c.Notation != nil {
			amount.Unit = c.Notation.Unit
		}
		return amount, nil
	case Text:
		if n, ok := parseAmount(c.Text); ok {
			return n.settle(mark)
		}
		if value, sure, _ := c.Hours(); sure {
			return Amount{Value: value, Unit: hours}, nil
		}
	}
	return Amount{}, ErrNotNumber
}

// Float reads a bare number: no percentage, typed currency, unit or "+".
func (c Cell) Float(mark Mark) (float64, error) {
	if c.Kind == Number && !c.Percent {
		return c.meant(), nil
	}
	amount, err := c.Amount(mark)
	if err == nil && amount != (Amount{Value: amount.Value}) {
		return 0, ErrNotNumber
	}
	return amount.Value, err
}

// Count reads a whole number, which may be negative. It needs no mark for 1,250,
// where only one reading is whole.
func (c Cell) Count(mark Mark) (float64, error) {
	value, err := c.Float(mark)
	if errors.Is(err, ErrAmbiguousMark) {
		point, _ := c.Float(Point)
		comma, _ := c.Float(Comma)
		if strings.Contains(c.Text, ",") && comma != math.Trunc(comma) {
			return point, nil
		}
		if strings.Contains(c.Text, ".") && point != math.Trunc(point) {
			return comma, nil
		}
	}
	if err != nil {
		return 0, err
	}
	// A formula can leave a count a hair off.
	if whole := math.Round(value); math.Abs(value-whole) <= 1e-9 {
		return whole, nil
	}
	return 0, ErrNotWhole
}

// Marks gathers a column's evidence on its decimal mark.
type Marks struct {
	point, comma bool
	// open counts figures such as 1.250 by their separator, and padded is set by one that ends in 0.
	open   [2]int
	padded bool
	// small counts the whole numbers from 1 to 999, and large is set by a greater one with no separator.
	small int
	large bool
}

// Add counts one cell of the column.
func (m *Marks) Add(c Cell) {
	if c.Kind == Number && c.Text == "" && c.Number == math.Trunc(c.Number) && c.Number >= 1 {
		m.small++
		m.large = m.large || c.Number >= 1000
	}
	if !strings.ContainsAny(c.Text, ".,") {
		return
	}
	if n, ok := parseAmount(c.Text); ok {
		m.point = m.point || n.shows == Point
		m.comma = m.comma || n.shows == Comma
		if n.open != 0 {
			m.open[n.open.index()]++
			m.padded = m.padded || strings.HasSuffix(n.digits, "0")
		}
	}
}

func (m Mark) index() int { return int(m-Comma) / int(Point-Comma) }

// Shown reports whether some cell proves a decimal mark.
func (m *Marks) Shown() bool { return m.point || m.comma }

// AnyOpen reports whether some cell can be read two ways.
func (m *Marks) AnyOpen() bool { return m.open != [2]int{} }

// Doubts reports whether the column looks as if a mark parted its thousands, as in 10, 100 and
// 1.200. Whoever pads decimals to three places does not also write 10 with none.
func (m *Marks) Doubts(mark Mark) bool {
	if mark == 0 || m.Shown() || m.large || m.small == 0 {
		return false
	}
	const beyondChance = 3
	open := m.open[mark.index()]
	return open > 0 && m.padded || open >= beyondChance && m.small >= open
}

// Settle returns the mark that the cells show, none if they show both, and hint
// if they show neither and do not put it in doubt.
func (m *Marks) Settle(hint Mark) Mark {
	switch {
	case m.point && m.comma, m.Doubts(hint):
		return 0
	case m.point:
		return Point
	case m.comma:
		return Comma
	}
	return hint
}
