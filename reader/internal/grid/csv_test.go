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
				if book := open(t, data); book.Sheets[0].Name != "log" || len(book.CodePages) > 0 != (form == charmap.Windows1252) {
					t.Errorf("%s: sheet %q, code pages %q", name, book.Sheets[0].Name, book.CodePages)
				}
			}
		}
	}
}

func TestCSVFields(t *testing.T) {
	for text, want := range map[string]string{
		"sep=;\na,b;c\n":                   `A1 "a,b", B1 "c"`,
		"Log, north\nid;age\nx;1,5\ny;2":   `A1 "Log, north", A2 "id", B2 "age", A3 "x", B3 1.5, A4 "y", B4 2`,
		"a,b\n\"two\nlines\",1\nc,2\x1a":   `A1 "a", B1 "b", A2 "two\nlines", B2 1, A3 "c", B3 2`,
		`6" main,"Old" Mill, "x" `:         `A1 "6\" main", B1 "\"Old\" Mill", C1 "x"`,
		"007,12345678901234567,-3,1e+05":   `A1 "007", B1 "12345678901234567", C1 -3, D1 100000`,
		"a;b\n1.250;2.500":                 `A1 "a", B1 "b", A2 "1.250", B2 "2.500"`,
		"a;b\n1.250;2,5":                   `A1 "a", B1 "b", A2 "1.250", B2 2.5`,
		"a,b\n1.250,\"2,500\"":             `A1 "a", B1 "b", A2 1.25, B2 "2,500"`,
		"Câble,Câble,C\xe2ble":             `A1 "Câble", B1 "Câble", C1 "Câble"`,
		"CAF\xc9\x94,\xe9t\xe9":            `A1 "CAFÉ”", B1 "été"`,
		"a,b\nx,10\ny,1.200":               `A1 "a", B1 "b", A2 "x", B2 10, A3 "y", B3 "1.200"`,
		"a,b\n10,0.500\n1.200,1.200":       `A1 "a", B1 "b", A2 10, B2 0.5, A3 "1.200", B3 1.2`,
		"a\tb\n\"Noise\t1\n\"B\" 2\"\t2":   `A1 "a", B1 "b", A2 "\"Noise", B2 1, A3 "\"B\" 2\"", B3 2`,
		"a,b\nx\x00\x00,\x00\n":            `A1 "a", B1 "b", A2 "x"`,
		"a,b\n1,\"|x|y|\n|-----|\n|z|w|\"": `A1 "a", B1 "b", A2 1, B2 "|x|y|\n|-----|\n|z|w|"`,
		" , \n\u00a0,\n,1":                 "B3 1",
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
		"a,b\n1,\"open\n2,3\n":                             "cell B2: A quotation mark",
		"a,b\n1,\"open\n2,\"x\"\n":                         "cell B2: A quotation mark",
		"a\tb\n1\t\"two\nlines\"\n2\t\"cut\n":              "cell B3: A quotation mark",
		"-------\n|a|b|\n|-----|\n|1|2|\n|1||2|3\n|1|2|\n": "cell A5: This row has more bars",
		"a,b\n1,2\n\x00\x00":                               "damaged",
		"a,b\n" + strings.Repeat("\x00", 512) + "1,2\n":    "damaged",
		"class,cost\npole,12,500\n":                        "cell B2: This row has more values",
		"\xff\xfea\x00,\x00b":                              "middle of a character",
		"\ufeffclass,cost\nC\xe2ble,1\n":                   "some of its text is not",
	} {
		wantRefusal(t, []byte(text), words)
	}
}

func TestAFramedListIsSplitWhereItsColumnsStand(t *testing.T) {
	const list = `----------------
|Data  |4      |
----------------
|No|Text     |X|
|--------------|
|1 |Seal|pump|X|
|2 |"Noise   | |
|3 |Düse|"2" |X|
|4 |"B", 2"  |X|
|5 |plain    |X|
----------------`
	sheet := open(t, []byte(list)).Sheets[0]
	for address, want := range map[string]string{
		"C2": "4", "C6": "Seal|pump", "D6": "X", "C7": `"Noise`, "D7": "", "C8": `Düse|"2"`, "D8": "X", "C9": `"B", 2"`, "B10": "5",
	} {
		if got := at(sheet, address).String(); got != want {
			t.Errorf("%s is %q, want %q", address, got, want)
		}
	}
}

func TestARowPushedToTheRightIsDoubted(t *testing.T) {
	rows := strings.Repeat("1;pump;X\n", 20)
	for text, want := range map[string]string{
		"id;text;failed\n" + rows + "2;seal;pump;X\n" + rows: "D22",
		"id;text;failed\n" + rows + "2;seal;X;\n":            "",
		"id;text;failed;note\n" + rows + "2;seal;X;new\n":    "",
	} {
		got := ""
		for _, doubt := range open(t, []byte(text)).Doubts {
			got += doubt.Cell
		}
		if got != want {
			t.Errorf("%.20q: doubts at %q, want %q", text, got, want)
		}
	}
}
