package cell

import (
	"strconv"
	"strings"
)

// The size of a worksheet. Columns count from 0 and rows from 1.
const (
	MaxColumns = 16_384
	MaxRows    = 1_048_576
)

// ColumnName returns a column's letters: 0 is A and 26 is AA.
func ColumnName(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return ColumnName(column/26-1) + letter
}

// Name returns a cell's address: column 1 of row 5 is B5.
func Name(column, row int) string { return ColumnName(column) + strconv.Itoa(row) }

// ParseName is the inverse of Name, for cells within a worksheet.
func ParseName[T string | []byte](name T) (column, row int, ok bool) {
	i := 0
	for ; i < len(name) && i < 3 && name[i]|0x20-'a' < 26; i++ {
		column = column*26 + int(name[i]|0x20-'a') + 1
	}
	for ; i < len(name) && row <= MaxRows && isDigit(name[i]); i++ {
		row = row*10 + int(name[i]-'0')
	}
	return column - 1, row, i == len(name) && column >= 1 && column <= MaxColumns && row >= 1 && row <= MaxRows
}

// Range is a block of cells, its edges included.
type Range struct{ Top, Left, Bottom, Right int }

// ParseRange reads "A1:C3" or "A1".
func ParseRange(text string) (Range, bool) {
	first, last, found := strings.Cut(text, ":")
	if !found {
		last = first
	}
	left, top, firstOK := ParseName(first)
	right, bottom, lastOK := ParseName(last)
	return Range{min(top, bottom), min(left, right), max(top, bottom), max(left, right)}, firstOK && lastOK
}

// Contains reports whether a cell lies in the range.
func (r Range) Contains(column, row int) bool {
	return r.Top <= row && row <= r.Bottom && r.Left <= column && column <= r.Right
}

// String returns the form that ParseRange reads.
func (r Range) String() string {
	if r.Top == r.Bottom && r.Left == r.Right {
		return Name(r.Left, r.Top)
	}
	return Name(r.Left, r.Top) + ":" + Name(r.Right, r.Bottom)
}
