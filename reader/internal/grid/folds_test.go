package grid

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wearout/reader/internal/cell"
)

// notedRegister returns a header and rows, with a column of notes at a place.
func notedRegister(random *rand.Rand, rows, notes int) (table [][]string) {
	table = [][]string{slices.Insert([]string{"id", "installed", "failed"}, notes, "note")}
	for i := range rows {
		failed := []string{"", fmt.Sprintf("20%02d-03-09", random.IntN(20))}[random.IntN(2)]
		table = append(table, slices.Insert([]string{fmt.Sprint("P", i), fmt.Sprint(1950 + random.IntN(50)), failed}, notes, "ok"))
	}
	return table
}

func TestLoneQuotationMarksStopAtTheirCell(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		notes, delimiter := random.IntN(4), []string{",", ";", "\t"}[random.IntN(3)]
		table := notedRegister(random, 12, notes)
		from := 1 + random.IntN(11)
		to := from + 1 + random.IntN(12-from)
		table[from][notes], table[to][notes] = []string{`"`, `"check valve`}[random.IntN(2)], []string{`"`, `pipe 6"`}[random.IntN(2)]
		var lines []string
		for _, row := range table {
			lines = append(lines, strings.Join(row, delimiter))
		}
		data, first := []byte(strings.Join(lines, []string{"\n", "\r\n"}[random.IntN(2)])), cell.Name(notes, from+1)
		if delimiter != "\t" || table[from][notes] == `"` || table[to][notes] == `"` {
			wantRefusal(t, data, "cell "+first+": A quotation mark")
		} else if sheet := open(t, data).Sheets[0]; sheet.Len() != len(table) || at(sheet, first).Text != `"check valve` {
			t.Errorf("tabs with no quoting were read as %s", listing(sheet))
		}
	}
	wantRefusal(t, []byte("class,maker,age\npole,Acme,4\n\",\",5\n"), "cell A3: A quotation mark")
}

func TestNotesOfSeveralLinesAreRead(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, note := range []string{
		"two\nlines", "12 High St,\nLeeds, Yorkshire, England, UK", "Inspected:\n2001, 2005, 2009, 2012\n2013, 2014", "a, b, c, d\ne, f, g, h\n", ",", "\n\n",
	} {
		for notes := range 4 {
			table := notedRegister(random, 5, notes)
			table[1][notes], table[4][notes] = note, note
			var text bytes.Buffer
			must(0, csv.NewWriter(&text).WriteAll(table))
			if sheet := open(t, text.Bytes()).Sheets[0]; sheet.Len() != 6 || sheet.Row(4).Cell(notes).String() != strings.TrimSpace(note) {
				t.Errorf("%q in column %d: got %s", note, notes, listing(sheet))
			}
		}
	}
}

func TestRowsFoldedIntoAWorkbooksCellAreDoubted(t *testing.T) {
	for note, doubts := range map[string]int{"\nP2,1990,ok\nP3,1985,ok\nP4,1999,": 1, "Seen in 1990, 1995, 1999\nand in 2001, 2004, 2009": 0} {
		book := open(t, sheetOf(twoRows).with("a&amp;b", html.EscapeString(note)).zip())
		if len(book.Doubts) != doubts || doubts == 1 && !strings.Contains(book.Doubts[0].Error(), "cell C3: The cell holds 3 lines") {
			t.Errorf("%q: doubts %v", note, book.Doubts)
		}
	}
}
