package grid

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"time"
	"unicode/utf8"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// stored is a cell as a Sheet keeps it. It holds no pointer, so the garbage
// collector never looks at it, and its value is split so that it takes twelve
// bytes rather than sixteen.
type stored struct {
	low, high uint32
	column    uint16
	storedType
}

// storedType stands apart because the compiler keeps a struct in registers only if it has at
// most four fields, in at most four words. Copying any other is slow.
type storedType struct {
	kind cell.Kind
	// format indexes store.formats or, for Text, holds the cell.Mark under which
	// that text is a plain decimal.
	format uint8
}

func storedBits(kind cell.Kind, bits uint64) stored {
	return stored{low: uint32(bits), high: uint32(bits >> 32), storedType: storedType{kind: kind}}
}

var uncalculatedCell = storedBits(cell.Uncalculated, 0)

func storedNumber(kind cell.Kind, x float64) stored { return storedBits(kind, math.Float64bits(x)) }

func (s *stored) bits() uint64 { return uint64(s.high)<<32 | uint64(s.low) }

func (s *stored) number() float64 { return math.Float64frombits(s.bits()) }

// textLength is in bytes, and 0 for a cell that is no text.
func (s *stored) textLength() int {
	if s.kind != cell.Text && s.kind != cell.Error {
		return 0
	}
	return int(s.low & refMask)
}

// replace changes a cell's value and keeps its place.
func (s *stored) replace(value stored) {
	value.column = s.column
	*s = value
}

// pages is a list that grows without copying, so it never needs twice its size.
type pages[T any] struct {
	pages [][]T
	len   int
}

const pageSize = 1 << 13

func (p *pages[T]) at(i int) *T { return &p.pages[uint(i)/pageSize][uint(i)%pageSize] }

func (p *pages[T]) add(item T) {
	switch {
	case p.len == 0:
		p.pages = [][]T{nil} // most sheets are small, so the first page grows as needed
	case p.len%pageSize == 0:
		p.pages = append(p.pages, make([]T, 0, pageSize))
	}
	last := &p.pages[len(p.pages)-1]
	*last = append(*last, item)
	p.len++
}

// textRef finds a text in a store: its block, its offset and its length. The
// zero value is the empty text.
type textRef uint64

const (
	refBits    = 20
	refMask    = 1<<refBits - 1
	blockBytes = 1 << 18
)

// store holds what a book's sheets share, and keeps the book within its limits.
type store struct {
	blocks    []string
	open      strings.Builder
	cells     int
	textBytes int64
	// longTextBytes counts each use of a long text, which a workbook may keep only once.
	longTextBytes int
	formats       []numberFormat
	date1904      bool
	// trueCalendar is set for LibreOffice, whose 1900 has no 29 February.
	trueCalendar bool
	// nullDate is the day from which such a book counts, in days since 30 December 1899.
	nullDate int16
	// blanks is set by text that is empty or all spaces. Formulas tell such cells
	// from empty ones, so they are dropped last.
	blanks bool
	// paragraphs is set by text of several lines.
	paragraphs bool
}

// dateFormat is the place of plain dates in store.formats.
const dateFormat = 1

func newStore() *store {
	return &store{blocks: []string{""}, formats: []numberFormat{{}, dateFormat: {date: true}}}
}

func (s *store) text(ref textRef) string {
	offset := ref >> refBits & refMask
	return s.blocks[ref>>(2*refBits)][offset : offset+ref&refMask]
}

// addText keeps a copy of text.
func (s *store) addText(text []byte) (textRef, error) {
	if len(text) > maxCellLength && utf8.RuneCount(text) > maxCellLength {
		return 0, cellTooLong()
	}
	if err := s.spendText(int64(len(text))); err != nil {
		return 0, err
	}
	if s.open.Len()+len(text) > blockBytes {
		s.open = strings.Builder{}
		s.open.Grow(blockBytes)
		s.blocks = append(s.blocks, "")
	}
	block, offset := len(s.blocks)-1, s.open.Len()
	s.open.Write(text)
	s.blocks[block] = s.open.String()
	s.blanks = s.blanks || cell.Trim(s.blocks[block][offset:]) == ""
	s.paragraphs = s.paragraphs || len(text) > 16 && bytes.IndexByte(text, '\n') >= 0
	return textRef(block)<<(2*refBits) | textRef(offset)<<refBits | textRef(len(text)), nil
}

func (s *store) textCell(kind cell.Kind, text []byte) (stored, error) {
	ref, err := s.addText(text)
	return storedBits(kind, uint64(ref)), err
}

func (s *store) dateCell(date time.Time) stored {
	days := float64(cell.DayNumber(models.DateOf(date)))
	value := storedNumber(cell.Number, days-float64(s.shift(days-1)))
	value.format = dateFormat
	return value
}

// spend counts cells against the limit.
func (s *store) spend(cells int) error {
	s.cells += cells
	if s.cells > maxCells {
		return tooManyCells()
	}
	return nil
}

func tooManyCells() error {
	return tooLarge("The file holds more filled cells than a full sheet of 16 columns.")
}

// spendText counts bytes of text against the limit.
func (s *store) spendText(size int64) error {
	s.textBytes += size
	if s.textBytes > maxTextBytes {
		return tooMuchText()
	}
	return nil
}

func tooMuchText() error {
	return tooLarge(fmt.Sprintf("The file holds more than %d MB of text.", maxTextBytes>>20))
}
