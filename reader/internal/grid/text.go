package grid

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"

	"wearout/reader/internal/cell"
)

// OpenText is Open for a file of text: a web page, an Excel 2003 XML workbook, or delimited
// rows. The encoding, which may be empty, is for one that is not Unicode and names none.
func OpenText(ctx context.Context, name string, data []byte, encoding string) (*Book, error) {
	return finished(openText(ctx, name, data, encoding))
}

func openText(ctx context.Context, name string, data []byte, encoding string) (book *Book, err error) {
	if isWebArchive(data) {
		return openWebArchive(ctx, name, data, encoding)
	}
	text, pages, err := decodeText(data, encoding)
	switch {
	case err != nil:
		return nil, err
	case isXMLWorkbook(text):
		return openXMLWorkbook(ctx, data, encoding)
	case isWebPage(text):
		return openWebPages(ctx, name, []webPart{{content: data}}, encoding)
	}
	if err := otherText(text); err != nil {
		return nil, err
	}
	if book, err = openCSV(ctx, name, text); err == nil {
		book.CodePages = pages
	}
	return book, err
}

// sheetNameOf returns a file's name without its folder and ending.
func sheetNameOf(name string) string {
	name = filepath.Base(name)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// typist makes cells of text that says nothing of its kind, and gathers what that
// text shows of its decimal mark.
type typist struct {
	store *store
	marks cell.Marks
}

func (t *typist) typedCell(text []byte) (stored, error) {
	trimmed := bytes.TrimSpace(text)
	digits := bytes.TrimPrefix(trimmed, []byte("-"))
	whole := countDigits(digits)
	// Leading zeros and very long numbers belong to ids, which stay text.
	numeric := whole > 0 && whole <= 15 && (digits[0] != '0' || whole == 1)
	if numeric && whole == len(digits) {
		number, _ := parseNumber(trimmed)
		return storedNumber(cell.Number, number), nil
	}
	value, err := t.store.textCell(cell.Text, text)
	if err != nil {
		return value, err
	}
	if numeric {
		value.format = uint8(decimalMark(digits[whole:]))
	}
	if value.format != 0 || len(text) < 32 && bytes.IndexByte(text, ',') >= 0 {
		t.marks.Add(cell.Cell{Kind: cell.Text, Text: t.store.text(textRef(value.bits()))})
	}
	return value, nil
}

// settle gives a sheet its decimal mark, and leaves as text the figures of any column
// that makes better sense with that mark between thousands.
func (t *typist) settle(sheet *Sheet, hint cell.Mark) {
	sheet.Decimal = t.marks.Settle(hint)
	if sheet.Decimal == 0 || !t.marks.AnyOpen() {
		return
	}
	columns := make([]cell.Marks, cell.MaxColumns)
	for i := range sheet.cells.len {
		kept := sheet.cells.at(i)
		if column := &columns[kept.column]; (kept.kind == cell.Number || kept.format != 0) && !column.Shown() {
			column.Add(sheet.expand(kept))
		}
	}
	for i := range sheet.cells.len {
		if kept := sheet.cells.at(i); kept.kind == cell.Text && columns[kept.column].Doubts(sheet.Decimal) {
			kept.format = 0
		}
	}
}

// decimalMark returns the mark under which text completes a plain number, as
// ".25", ",5" and "e+05" do, or none.
func decimalMark(text []byte) cell.Mark {
	mark := cell.Point
	if decimals := countDigits(text[1:]); decimals > 0 && (text[0] == '.' || text[0] == ',') {
		mark, text = cell.Mark(text[0]), text[1+decimals:]
	}
	exponent := len(text) > 2 && text[0]|0x20 == 'e' && (text[1] == '+' || text[1] == '-') && parseIndex(text[2:]) >= 0
	if len(text) > 0 && !exponent {
		return 0
	}
	return mark
}

func countDigits(text []byte) int {
	n := 0
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}
