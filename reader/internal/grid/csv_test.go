package grid

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"wearout/reader/internal/cell"
)

func TestEveryEncodingDelimiterAndLineEndingReadsAlike(t *testing.T) {
	const (
		text = "class|cost €|year¶¶\"Câble, \"\"old\"\"; north\"|1250.5|1998¶pole||2005¶"
		want = `A1 "class", B1 "cost €", C1 "year", A3 "Câble, \"old\"; north", B3 1250.5, C3 1998, A4 "pole", C4 2005`
	)
	for name, form := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 with BOM":    unicode.UTF8BOM,
		"UTF-16LE with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252":      charmap.Windows1252,
	} {
		for _, marks := range [][2]string{{",", "."}, {";", "."}, {";", ","}, {"\t", "."}, {"\t", ","}, {"|", "."}} {
			for _, ending := range []string{"\n", "\r\n", "\r"} {
				data := must(form.NewEncoder().Bytes([]byte(strings.NewReplacer("|", marks[0], ".", marks[1], "¶", ending).Replace(text))))
				wantCells(t, name+marks[0]+marks[1], data, want)
				if book := open(t, data); book.Sheets[0].Name != "log" || len(book.Notes) > 0 != (form == charmap.Windows1252) {
					t.Errorf("%s: sheet %q, notes %q", name, book.Sheets[0].Name, book.Notes)
				}
			}
		}
	}
}

func TestCSVFields(t *testing.T) {
	for text, want := range map[string]string{
		"sep=;\na,b;c\n":                 `A1 "a,b", B1 "c"`,
		"Log, north\nid;age\nx;1,5\ny;2": `A1 "Log, north", A2 "id", B2 "age", A3 "x", B3 1.5, A4 "y", B4 2`,
		"a,b\n\"two\nlines\",1\nc,2\x1a": `A1 "a", B1 "b", A2 "two\nlines", B2 1, A3 "c", B3 2`,
		`6" main,"Old" Mill, "x" `:       `A1 "6\" main", B1 "\"Old\" Mill", C1 "x"`,
		"007,12345678901234567,-3,1e+05": `A1 "007", B1 "12345678901234567", C1 -3, D1 100000`,
		"a;b\n1.250;2.500":               `A1 "a", B1 "b", A2 "1.250", B2 "2.500"`,
		"a;b\n1.250;2,5":                 `A1 "a", B1 "b", A2 "1.250", B2 2.5`,
		"a,b\n1.250,\"2,500\"":           `A1 "a", B1 "b", A2 1.25, B2 "2,500"`,
		"Câble,Câble,C\xe2ble":           `A1 "Câble", B1 "Câble", C1 "Câble"`,
		"CAF\xc9\x94,\xe9t\xe9":          `A1 "CAFÉ”", B1 "été"`,
		" , \n\u00a0,\n,1":               "B3 1",
	} {
		wantCells(t, text, []byte(text), want)
	}
}

func TestACSVFileShowsItsDecimalMark(t *testing.T) {
	for text, want := range map[string]cell.Mark{"a,b\n1,2": cell.Point, "a;b\n1;2": 0, "a;b\n1,5;2": cell.Comma, "a;b\n1,5;2.5": 0} {
		if got := open(t, []byte(text)).Sheets[0].Decimal; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestBrokenCSVIsRefused(t *testing.T) {
	for text, words := range map[string]string{
		"a,b\n1,\"open\n2,3\n":           "cell B2: A quotation mark",
		"a,b\n1,\"open\n2,\"x\"\n":       "cell B2: A quotation mark",
		"class,cost\npole,12,500\n":      "cell B2: This row has more values",
		"\xff\xfea\x00,\x00b":            "middle of a character",
		"\ufeffclass,cost\nC\xe2ble,1\n": "some of its text is not",
	} {
		wantRefusal(t, []byte(text), words)
	}
}
