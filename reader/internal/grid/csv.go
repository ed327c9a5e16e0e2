package grid

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"

	"wearout/reader/internal/cell"
)

// csvReader fills a sheet from delimited text.
type csvReader struct {
	csvScanner
	sheet       *Sheet
	row, column int
	marks       cell.Marks
	// width is the most fields in any row so far.
	width int
}

func openCSV(ctx context.Context, name string, data []byte) (*Book, error) {
	text, windows, err := decodeText(data)
	if err != nil {
		return nil, err
	}
	if err := otherText(text); err != nil {
		return nil, err
	}
	name = filepath.Base(name)
	sheet := &Sheet{Name: strings.TrimSuffix(name, filepath.Ext(name)), store: newStore()}
	r := &csvReader{sheet: sheet}
	// Old systems end a file with Ctrl-Z.
	r.delimiter, r.rest = findDelimiter(bytes.TrimSuffix(text, []byte("\x1a")))
	for r.row = 1; len(r.rest) > 0; r.row++ {
		if r.row%4096 == 1 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err := r.readRow(); err != nil {
			return nil, locate(err, "", min(r.column, cell.MaxColumns-1), min(r.row, cell.MaxRows))
		}
	}
	// Where decimals take a comma, programs part their fields with something else.
	hint := cell.Mark(0)
	if r.delimiter == ',' && r.width > 1 {
		hint = cell.Point
	}
	sheet.Decimal = r.marks.Settle(hint)
	sheet.dropBlanks()
	book := &Book{Sheets: []*Sheet{sheet}}
	if windows {
		book.Notes = []string{"Text in " + name + ` that is not UTF-8 was read as Western European (Windows-1252). If names look wrong, save it as "CSV UTF-8".`}
	}
	return book, nil
}

func (r *csvReader) readRow() error {
	// splitAt is where a number may have been cut in two by its own comma.
	splitAt, afterDigit, filled := -1, false, 0
	for r.column = 0; ; r.column++ {
		text, quoted, last, err := r.field()
		if err != nil {
			return err
		}
		if len(bytes.TrimSpace(text)) > 0 {
			filled = r.column + 1
			if err := r.addField(text); err != nil {
				return err
			}
		}
		if afterDigit && splitAt < 0 && !quoted && isThousands(text) {
			splitAt = r.column - 1
		}
		afterDigit = r.delimiter == ',' && !quoted && endsInDigit(text)
		if last {
			break
		}
	}
	if splitAt >= 0 && r.width > 1 && filled > r.width {
		r.column = splitAt
		return &Error{
			Found:  "This row has more values than those above it: a number such as 12,500 seems to be split in two at its comma.",
			Remedy: "Write numbers without commas, or put them in quotation marks. If the values are separate, give each column a header.",
		}
	}
	r.width = max(r.width, r.column+1)
	return r.sheet.endRow(r.row, false)
}

// isThousands reports whether text starts with exactly three digits.
func isThousands(text []byte) bool { return countDigits(text) == 3 }

func (r *csvReader) addField(text []byte) error {
	switch {
	case r.row > cell.MaxRows:
		return tooManyRows()
	case r.column >= cell.MaxColumns:
		return tooLarge("There are more than the 16,384 columns that a sheet can hold.")
	}
	trimmed := bytes.TrimSpace(text)
	digits := bytes.TrimPrefix(trimmed, []byte("-"))
	whole := countDigits(digits)
	// Leading zeros and very long numbers belong to ids, which stay text.
	numeric := whole > 0 && whole <= 15 && (digits[0] != '0' || whole == 1)
	if numeric && whole == len(digits) {
		number, _ := parseNumber(trimmed)
		return r.sheet.add(r.column, storedNumber(cell.Number, number))
	}
	value, err := r.sheet.store.textCell(cell.Text, text)
	if err != nil {
		return err
	}
	if numeric {
		value.format = uint8(decimalMark(digits[whole:]))
	}
	if value.format != 0 || len(text) < 32 && bytes.IndexByte(text, ',') >= 0 {
		r.marks.Add(cell.Cell{Kind: cell.Text, Text: r.sheet.store.text(textRef(value.bits()))})
	}
	return r.sheet.add(r.column, value)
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
