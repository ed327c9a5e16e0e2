package grid

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime/metrics"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"wearout/reader/internal/cell"
)

// checked returns a book, checked for order and sense, or nil if its file of that
// size was properly refused. Either must take memory only in proportion.
func checked(t *testing.T, size int, read func() (*Book, error)) *Book {
	allocated := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(allocated)
	before := allocated[0].Value.Uint64()
	book, err := read()
	if metrics.Read(allocated); allocated[0].Value.Uint64()-before > 64<<20+100*uint64(size) {
		t.Fatalf("%d bytes took %d MB", size, (allocated[0].Value.Uint64()-before)>>20)
	}
	if err != nil {
		if problem, ok := errors.AsType[*Error](err); !ok || problem.Found == "" || problem.Remedy == "" {
			t.Fatalf("%v is no message for a user", err)
		}
		return nil
	}
	for _, sheet := range book.Sheets {
		for i := range min(sheet.Len(), 1000) {
			checkRow(t, sheet, i)
		}
	}
	return book
}

func checkRow(t *testing.T, sheet *Sheet, i int) {
	row := sheet.Row(i)
	if found, _ := sheet.Find(row.Number); found != i || row.Width() == 0 || row.Number < 1 {
		t.Fatalf("row %d is empty or out of order", row.Number)
	}
	for column, c := range row.Cells() {
		if c != row.Cell(column) || c.String() == "" || !utf8.ValidString(c.Text) || math.IsInf(c.Number, 0) {
			t.Fatalf("%s holds %#v", cell.Name(column, row.Number), c)
		}
	}
}

func checkedBook(t *testing.T, data []byte) *Book {
	return checked(t, len(data), func() (*Book, error) { return Open(t.Context(), "log", data, "") })
}

// readOrRefuse returns the first sheet of a checked book, or nil.
func readOrRefuse(t *testing.T, data []byte) *Sheet {
	if book := checkedBook(t, data); book != nil && len(book.Sheets) > 0 {
		return book.Sheets[0]
	}
	return nil
}

// valuesIn counts the cells in which encoding/xml finds a value.
func valuesIn(sheet string) (count int, wellFormed bool) {
	decoder := xml.NewDecoder(strings.NewReader(sheet))
	var path []string
	filled := false
	for {
		token, err := decoder.Token()
		switch token := token.(type) {
		case nil:
			return count, errors.Is(err, io.EOF)
		case xml.StartElement:
			path = append(path, token.Name.Local)
			if token.Name.Local == "v" || token.Name.Local == "is" {
				filled = false
			}
		case xml.CharData:
			filled = filled || strings.Join(path, " ") == "worksheet sheetData row c v" && len(bytes.Trim(token, "23456789")) < len(token)
		case xml.EndElement:
			if path = path[:len(path)-1]; len(path) == 3 && filled {
				count, filled = count+1, false
			}
		}
	}
}

// outline lists the elements that the scanner finds in a source, and its error.
func outline(source io.Reader) string {
	x := &xmlScanner{source: source, window: make([]byte, 0, 1<<14), keepText: true}
	for found := x.child(0); found && x.depth() > 0 && x.err == nil; {
		if x.step() {
			x.text = fmt.Appendf(x.text, "<%s %q>", x.name, x.attributes)
		}
	}
	x.keepText = false
	return fmt.Sprint(string(x.text), x.finish())
}

// FuzzWorksheet holds the scanner to encoding/xml, and to itself: however its input
// is cut up, and on its general path, which a space in each cell's tag forces.
func FuzzWorksheet(f *testing.F) {
	f.Add(twoRows)
	f.Add(`<row hidden="1"><c t="d"><v>2000-01-01</v></c><c t="b"><v>1</v></c><c><is><r><t>_x0041_</t></r><rPh><t>x</t></rPh></is></c></row>`)
	f.Add(`<row><c r="A1"><f t="shared" si="0">B1+1</f><v/></c><c r="B1" t="e"><v><![CDATA[#N/A]]></v></c><!-- c --></row>`)
	f.Add(`</sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells><sheetData>`)
	f.Fuzz(func(t *testing.T, rows string) {
		book := sheetOf(rows)
		if whole, dripped := outline(strings.NewReader(book[sheetPart])), outline(iotest.OneByteReader(strings.NewReader(book[sheetPart]))); whole != dripped {
			t.Errorf("read at once: %s; byte by byte: %s", whole, dripped)
		}
		sheet := readOrRefuse(t, book.zip())
		general := readOrRefuse(t, book.with(`<c r="`, `<c  r="`).zip())
		if (sheet == nil) != (general == nil) {
			t.Fatal("only one path refuses the sheet")
		}
		if sheet == nil || strings.Contains(listing(sheet), "<c") {
			return
		}
		if listing(sheet) != listing(general) {
			t.Errorf("the short cuts read %s, the general path %s", listing(sheet), listing(general))
		}
		if count, wellFormed := valuesIn(book[sheetPart]); wellFormed && sheet.cells.len < count && !strings.Contains(rows, "_x") {
			t.Errorf("%d cells read of %d", sheet.cells.len, count)
		}
	})
}

// FuzzCSV reads any text, and holds comma-separated text to encoding/csv.
func FuzzCSV(f *testing.F) {
	for _, seed := range []string{"a,b\r\n1.5,\"x,\"\"y\"\"\n\"\n", "a;b\n1,5;1.250,50\n", "\xff\xfea\x00\t\x001\x00", "C\xe2ble|-1e+05\r007"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !strings.HasPrefix(text, "PK") {
			readOrRefuse(t, []byte(text))
		}
		reference := csv.NewReader(strings.NewReader(text))
		reference.FieldsPerRecord = -1
		records, err := reference.ReadAll()
		sheet := readOrRefuse(t, []byte("sep=,\n"+text))
		if err != nil || sheet == nil || !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00\x1a") {
			return
		}
		var got, want []string
		for i := range sheet.Len() {
			for _, c := range sheet.Row(i).Cells() {
				got = append(got, c.String())
			}
		}
		for _, record := range records {
			for _, field := range record {
				if field = cell.Trim(field); field != "" {
					want = append(want, field)
				}
			}
		}
		// -0 is read as 0.
		if unsigned := strings.NewReplacer("-0", "0"); unsigned.Replace(strings.Join(got, "\x00")) != unsigned.Replace(strings.Join(want, "\x00")) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

// FuzzFormula checks that any formula ends, and that brackets change no result.
func FuzzFormula(f *testing.F) {
	for formula := range strings.Lines(strings.ReplaceAll(string(saved("formulas.txt")), "@", "Log!")) {
		f.Add(strings.TrimSpace(formula))
	}
	calculate := func(t *testing.T, formula string) cell.Cell {
		sheet := readOrRefuse(t, sheetOf(twoRows+`<row r="99"/>`+formulaRow(formula)).zip())
		if sheet == nil {
			return cell.Cell{Kind: cell.Uncalculated}
		}
		return at(sheet, "C100")
	}
	f.Fuzz(func(t *testing.T, formula string) {
		bare, bracketed := calculate(t, formula), calculate(t, "("+formula+")")
		if bare.Kind != cell.Uncalculated && bracketed.Kind != cell.Uncalculated && bare != bracketed {
			t.Errorf("%#v, but %#v in brackets", bare, bracketed)
		}
	})
}
