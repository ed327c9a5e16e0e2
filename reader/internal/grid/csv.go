package grid

import (
	"bytes"
	"context"

	"wearout/reader/internal/cell"
)

// csvReader fills a sheet from delimited text.
type csvReader struct {
	csvScanner
	typist
	sheet       *Sheet
	row, column int
	// width is the most fields in any row so far, and lastWidth those of the last.
	width, lastWidth int
	// lastRow is the text from the start of that row.
	lastRow []byte
	widths  rowWidths
}

func openCSV(ctx context.Context, name string, text []byte) (*Book, error) {
	// Old systems end a file with Ctrl-Z.
	text = bytes.TrimSuffix(text, []byte("\x1a"))
	if frame := findFrame(text); frame != nil {
		return readCSV(ctx, name, csvScanner{rest: text, delimiter: '|', unquoted: true, frame: frame})
	}
	delimiter, text := findDelimiter(text)
	book, err := readCSV(ctx, name, csvScanner{rest: text, delimiter: delimiter})
	if err != nil && ctx.Err() == nil && quotesAreText(text, delimiter) {
		return readCSV(ctx, name, csvScanner{rest: text, delimiter: delimiter, unquoted: true})
	}
	return book, err
}

func readCSV(ctx context.Context, name string, scanner csvScanner) (*Book, error) {
	sheet := &Sheet{Name: sheetNameOf(name), store: newStore()}
	r := &csvReader{csvScanner: scanner, sheet: sheet, typist: typist{store: sheet.store}}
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
	r.settle(sheet, hint)
	return &Book{Sheets: []*Sheet{sheet}, Flat: true, Doubts: r.widths.overflow()}, nil
}

func (r *csvReader) readRow() error {
	// splitAt is where a number may have been cut in two by its own comma.
	splitAt, afterDigit, filled := -1, false, 0
	// foldAt is the first field that may have swallowed others.
	start, foldAt := r.rest, -1
	if err := r.frame.startRow(r.rest); err != nil {
		r.column = 0
		return err
	}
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
		if quoted && foldAt < 0 && r.mayBeFold(text) {
			foldAt = r.column
		}
		if afterDigit && splitAt < 0 && !quoted && isThousands(text) {
			splitAt = r.column - 1
		}
		afterDigit = r.delimiter == ',' && !quoted && endsInDigit(text)
		if last {
			break
		}
	}
	if foldAt >= 0 && r.isFolded(start[:len(start)-len(r.rest)]) {
		r.column = foldAt
		return foldingQuotes()
	}
	if splitAt >= 0 && r.width > 1 && filled > r.width {
		r.column = splitAt
		return &Error{
			Found: "This row has more values than those above it: " +
				"a number such as 12,500 seems to be split in two at its comma.",
			Remedy: "Write numbers without commas, or put them in quotation marks. If the values are separate, " +
				"give each column a header.",
		}
	}
	r.width = max(r.width, r.column+1)
	if filled > 0 {
		r.lastWidth, r.lastRow = r.column+1, start
		r.widths.add(r.row, r.column+1, filled)
	}
	return r.sheet.endRow(r.row, false)
}

// isThousands reports whether text starts with exactly three digits.
func isThousands(text []byte) bool { return countDigits(text) == 3 }

func (r *csvReader) addField(text []byte) error {
	switch {
	case r.row > cell.MaxRows:
		return tooManyRows()
	case r.column >= cell.MaxColumns:
		return tooManyColumns()
	}
	value, err := r.typedCell(text)
	if err != nil {
		return err
	}
	return r.sheet.add(r.column, value)
}
