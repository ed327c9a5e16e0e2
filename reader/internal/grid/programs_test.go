package grid

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"wearout/reader/internal/cell"
)

// saved returns a file that testdata/make.py had a real program save.
func saved(name string) []byte { return must(os.ReadFile("testdata/" + name)) }

const values = `A1 "Pole <&> 變壓器 ⚡", A2 1998, A3 $1250.5, A4 6.1%, A5 2024-02-29, A6 1998-06-20, A7 TRUE, A8 "007", ` +
	`A9 0.123456789012345, A10 1999, A11 "in service", A12 2024-03-01, A13 #DIV/0!, A14 0, A15 "hidden"`

func TestEveryProgramsWorkbookReadsAlike(t *testing.T) {
	for _, name := range []string{
		"openpyxl", "openpyxl-1904", "openpyxl-iso", "libreoffice", "libreoffice-1904", "xlsxwriter", "xlsxwriter-1904-inline",
	} {
		want := values
		if strings.HasPrefix(name, "xlsxwriter") {
			want += `, A16 "Cast iron main"`
		}
		wantCells(t, name, saved(name+".xlsx"), want)
		book := open(t, saved(name+".xlsx"))
		log := book.Sheets[0]
		if log.Name != "Log" || log.Row(13).Hidden || !log.Row(14).Hidden || !slices.Equal(log.Merges, []cell.Range{{Top: 1, Bottom: 1, Right: 1}}) {
			t.Errorf("%s: the name, the hidden row or the merge is wrong", name)
		}
		if calculatedHere := len(book.Notes) > 0; calculatedHere == strings.HasPrefix(name, "libreoffice") {
			t.Errorf("%s: notes %q", name, book.Notes)
		}
	}
}

func TestOtherFormatsReadAsXLSXDoes(t *testing.T) {
	// LibreOffice saves a truth value as a number in some, and no hidden row in a page.
	for name, differences := range map[string][]string{
		"libreoffice.xls": nil, "libreoffice-1904.xls": nil, "libreoffice.ods": {"TRUE", "1"}, "libreoffice-1904.ods": {"TRUE", "1"},
		"libreoffice.html": {"TRUE", "1", `, A15 "hidden"`, ""},
	} {
		wantCells(t, name, saved(name), strings.NewReplacer(differences...).Replace(values))
		book := open(t, saved(name))
		log := book.Sheets[0]
		if !slices.Equal(log.Merges, []cell.Range{{Top: 1, Bottom: 1, Right: 1}}) || len(book.Notes) > 0 || book.Workbook != nil {
			t.Errorf("%s: merges %v, notes %q", name, log.Merges, book.Notes)
		}
		if book.Flat {
			continue
		}
		if old := book.Sheets[1]; log.Name != "Log" || !log.Row(14).Hidden || log.Hidden || !old.Hidden || at(old, "A1").String() != "1885-07-04" || at(old, "A3").String() != "1900-03-01" {
			t.Errorf("%s: a name or what is hidden is wrong, or the old dates %s", name, listing(old))
		}
	}
}

func TestDatesBeforeMarch1900(t *testing.T) {
	for _, name := range []string{"openpyxl", "openpyxl-1904", "openpyxl-iso", "libreoffice", "libreoffice-1904"} {
		old := open(t, saved(name+".xlsx")).Sheets[1]
		if got := listing(old); got != "A1 1885-07-04, A2 1900-02-01, A3 1900-03-01" || !old.Hidden {
			t.Errorf("%s: got %s, hidden %v", name, got, old.Hidden)
		}
	}
}

func TestFormulasComeOutAsLibreOfficeCalculatedThem(t *testing.T) {
	ours, theirs := open(t, saved("formulas-openpyxl.xlsx")).Sheets[1], open(t, saved("formulas-libreoffice.xlsx")).Sheets[1]
	if lines := strings.Count(string(saved("formulas.txt")), "\n"); ours.Len() != lines || theirs.Len() != lines {
		t.Fatalf("%d and %d rows for %d formulas", ours.Len(), theirs.Len(), lines)
	}
	for i := range ours.Len() {
		got, want := ours.Row(i).Cell(1), theirs.Row(i).Cell(1)
		// LibreOffice has error codes of its own, and saves truth values as numbers.
		if got.Kind == cell.Error && want.Kind == cell.Error {
			continue
		}
		if got.Kind == cell.Bool && want.Kind == cell.Number {
			got.Kind = cell.Number
		}
		if got.Kind != want.Kind || got.Text != want.Text || math.Abs(got.Number-want.Number) > 1e-13*math.Abs(want.Number) {
			t.Errorf("%s: got %s, want %s", ours.Row(i).Cell(0), got, want)
		}
	}
}

func TestOtherKindsOfFileAreNamedByContent(t *testing.T) {
	book := sheetOf("")
	for _, c := range []struct {
		data  []byte
		words string
	}{
		{[]byte("\x09\x04\x06\x00\x00\x00\x10\x00\x00\x00"), "older than that of Excel 95, which cannot be read. Open it in Excel"},
		{[]byte(`<?xml version="1.0"?><office:document xmlns="urn:"><table a="1">`), "an XML file"},
		{parts{"content.xml": "<document><body><text/></body></document>"}.zip(), "an OpenDocument text"},
		{book.with("workbook.xml", "workbook.bin").zip(), "(.xlsb)"},
		{book.with("xl/", "word/").zip(), "a Word document"},
		{book.with("<workbook ", "<presentation ", "</workbook>", "</presentation>").zip(), "an Office document of another kind"},
		{parts{"log.csv": "a,b"}.zip(), "a zip archive"},
		{parts{"Index/Document.iwa": ""}.zip(), "Apple Numbers"},
		{[]byte("%PDF-1.4\n\xe2\xe3"), "a PDF document"},
		{[]byte("\ufeff<html><p>Please sign in"), "a web page with no table"},
		{[]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"), "neither an Excel workbook nor a CSV file"},
		{[]byte(" \r\n"), "is empty"},
		{nil, "is empty"},
	} {
		wantRefusal(t, c.data, c.words)
	}
}
