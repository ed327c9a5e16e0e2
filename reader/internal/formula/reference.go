package formula

import (
	"iter"
	"strconv"
	"strings"

	"wearout/reader/internal/cell"
)

// operand is a value or, where sheet is set, a block of cells.
type operand struct {
	value cell.Cell
	sheet Sheet
	cell.Range
}

// single returns the operand's one value.
func (o operand) single() cell.Cell {
	switch {
	case o.sheet == nil:
		return o.value
	case o.Top == o.Bottom && o.Left == o.Right:
		return o.at(0, 0)
	}
	return unknown
}

// at returns a cell counted from the block's corner.
func (o operand) at(right, down int) cell.Cell { return o.sheet.Value(o.Left+right, o.Top+down) }

// places yields the offsets in the block that lie within the sheet's extent, so
// that a whole column costs only its filled part.
func (o operand) places() iter.Seq2[int, int] {
	return func(yield func(right, down int) bool) {
		lastColumn, lastRow := o.sheet.Extent()
		for down := range min(o.Bottom, lastRow) - o.Top + 1 {
			for right := range min(o.Right, lastColumn) - o.Left + 1 {
				if !yield(right, down) {
					return
				}
			}
		}
	}
}

// onSheet reads the reference that follows a sheet's name.
func (p *parser) onSheet(name string) operand {
	if sheet := p.book.Sheet(name); sheet != nil && p.take("!") != "" {
		if ref, ok := p.reference(sheet, p.word()); ok {
			return ref
		}
	}
	return p.fail()
}

// named reads a defined name. One that is relative, such as Costs!B2, is unknown:
// moving it a whole sheet's length puts it out of range.
func (p *parser) named(name string) operand {
	inner := parser{
		Formula: Formula{Down: cell.MaxRows, Right: cell.MaxColumns},
		book:    p.book, rest: p.book.Name(name, p.Sheet), nesting: p.nesting,
	}
	if p.Sheet == nil {
		return p.fail() // names within names could go round for ever
	}
	if result := inner.expression(0); !inner.failed && inner.rest == "" {
		return result
	}
	return p.fail()
}

// reference reads A1, $A$1:B9 or A:C.
func (p *parser) reference(sheet Sheet, word string) (operand, bool) {
	first, last, isRange := strings.Cut(word, ":")
	if !isRange {
		last = first
	} else if !hasDigit(word) {
		first, last = first+"$1", last+"$"+strconv.Itoa(cell.MaxRows)
	}
	left, top, firstOK := p.corner(first)
	right, bottom, lastOK := p.corner(last)
	block := cell.Range{
		Top:    min(top, bottom),
		Left:   min(left, right),
		Bottom: max(top, bottom),
		Right:  max(left, right),
	}
	return operand{sheet: sheet, Range: block}, firstOK && lastOK && sheet != nil
}

func (p *parser) corner(word string) (column, row int, ok bool) {
	column, row, ok = cell.ParseName(strings.ReplaceAll(word, "$", ""))
	if !strings.HasPrefix(word, "$") {
		column += p.Right
	}
	if strings.LastIndexByte(word, '$') <= 0 {
		row += p.Down
	}
	return column, row, ok && column >= 0 && column < cell.MaxColumns && row >= 1 && row <= cell.MaxRows
}
