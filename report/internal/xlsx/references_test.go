package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// afterARun returns a workbook with a sheet of the user's, Board, whose cells are
// given, and with marked sheets: Summary, which the next run has, and two that it lacks.
func afterARun(t *testing.T, rows string, change func(*excelize.File) error) []byte {
	f := excelize.NewFile()
	defer f.Close()
	must(0, f.SetSheetName("Sheet1", "Board"))
	for _, name := range []string{"Summary", "Changes", "Bob's plan"} {
		must(f.NewSheet(name))
		must(0, f.SetDefinedName(&excelize.DefinedName{Name: mark, RefersTo: "1", Scope: name}))
	}
	must(0, errors.Join(
		f.SetSheetRow("Changes", "A1", &[]any{"Class", "Cost"}), f.AddTable("Changes", &excelize.Table{Name: "Moves", Range: "A1:B2"}),
		f.SetDefinedName(&excelize.DefinedName{Name: "best", RefersTo: "Summary!$C$4"}),
		f.SetDefinedName(&excelize.DefinedName{Name: "twice", RefersTo: "2*best"}),
		change(f),
	))
	parts := unzip(must(f.WriteToBuffer()).Bytes())
	const board = "xl/worksheets/sheet1.xml"
	if parts[board] = strings.Replace(parts[board], "<sheetData></sheetData>", "<sheetData>"+rows+"</sheetData>", 1); !strings.Contains(parts[board], rows) {
		t.Fatal("the rows are not in the sheet")
	}
	return zipAt(1, parts)
}

func asItIs(*excelize.File) error { return nil }

func formulaRow(row int, formula string) string {
	return fmt.Sprintf(`<row r="%d"><c r="A%[1]d"><f>%s</f><v>7</v></c></row>`, row, html.EscapeString(formula))
}

func TestFormulasOnRemovedSheets(t *testing.T) {
	const same = ""
	for _, c := range []struct {
		formula, becomes string
		keepsResult      bool
	}{
		{"Summary!C4", same, false},
		{"summary!$C$4+twice", same, false},
		{"twice", same, false},
		{`INDIRECT("Summary!C"&4)`, same, false},
		{"Changes!A1", "#REF!", false},
		{`SUM(Changes!$A:$A,'Bob''s plan'!B2:C9)<Summary!A1`, "SUM(#REF!,#REF!)<Summary!A1", false},
		{"SUM(Summary:Changes!A1)", "SUM(#REF!)", false},
		{"ROWS(Moves[Class])+ROWS(moves)+SUM(Moves[[#All],[Cost '[k']]])", "ROWS(#REF!)+ROWS(#REF!)+SUM(#REF!)", false},
		{`"Changes!A1"&"Moves"`, same, true},
		{"[1]Changes!A1+'[1]Bob''s plan'!A1", same, true},
		{"MoreChanges!A1+Other[Moves]+Moves2+bestseller", same, true},
	} {
		data := addTo(afterARun(t, formulaRow(1, c.formula), asItIs), half)
		file, want := read(t, data), c.formula
		if c.becomes != same {
			want = c.becomes
		}
		if got := must(file.GetCellFormula("Board", "A1")); got != want {
			t.Errorf("%s became %s, want %s", c.formula, got, want)
		}
		parts := unzip(data)
		if kept := strings.Contains(parts["xl/worksheets/sheet1.xml"], "<v>7</v>"); kept != c.keepsResult || strings.Contains(parts["xl/workbook.xml"], `fullCalcOnLoad="1"`) == kept {
			t.Errorf("%s: its result is kept: %v, in %s", c.formula, kept, parts["xl/workbook.xml"])
		}
	}
}

func TestNamesChartsAndRulesAreBrokenAndListed(t *testing.T) {
	book := must(Open(afterARun(t, formulaRow(3, "Changes!A1")+formulaRow(4, "Summary!A1"), func(f *excelize.File) error {
		rule := excelize.NewDataValidation(true)
		rule.Sqref = "B1"
		rule.SetSqrefDropList("Changes!$A$1:$A$9")
		return errors.Join(
			f.AddDataValidation("Board", rule),
			f.AddChart("Board", "C1", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Changes!$A$1:$B$1"}}}),
			f.SetDefinedName(&excelize.DefinedName{Name: "moved", RefersTo: "OFFSET(Changes!$A$5,0,0,ROWS(Moves[Class]))"}),
		)
	}), "tester"))
	must(0, book.RemoveSheets(mark))
	book.Active = book.AddSheet("Summary", "")
	if got, want := must(book.Broken()), []Reference{{Name: "moved"}, {Sheet: "Board", Cell: "A3"}, {Sheet: "Board"}, {Sheet: "Board"}}; !slices.Equal(got, want) {
		t.Errorf("broken: %v, want %v", got, want)
	}
	var out bytes.Buffer
	must(0, book.Write(t.Context(), &out))
	for name, text := range unzip(out.Bytes()) {
		if strings.Contains(text, "Changes!") || strings.Contains(text, "Moves") || strings.Contains(text, `tabSelected="true"`) {
			t.Errorf("%s still has a lost reference, or is selected: %s", name, text)
		}
	}
}

// Each formula takes a result sheet, a constant or another row, above it or below.
func TestAllThatDependsOnAResultLosesItsSavedValue(t *testing.T) {
	const rows, padding = 8, 300_000
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		sources, sheet := make([]int, rows+1), ""
		for row := 1; row <= rows; row++ {
			sources[row] = random.IntN(rows+3) - 2
			formula := map[int]string{-2: "Summary!C4", -1: "1+1", 0: "Z99"}[sources[row]]
			if formula == "" {
				formula = fmt.Sprintf("2*%s$%c$%d", only(row%2 == 0, "Board!"), 'A'+sources[row], sources[row])
			}
			sheet += strings.Replace(formulaRow(row, formula), `r="A`, fmt.Sprintf(`r="%c`, 'A'+row), 1) + strings.Repeat(" ", random.IntN(padding/rows*2))
		}
		file := read(t, addTo(afterARun(t, sheet, asItIs), half))
		for row := 1; row <= rows; row++ {
			origin := row
			for step := 0; step <= rows && origin > 0; step++ {
				origin = sources[origin]
			}
			if kept := must(file.GetCellValue("Board", Ref{row + 1, row}.String())) == "7"; kept == (origin == -2) {
				t.Fatalf("with the sources %v, row %d keeps its result: %v", sources, row, kept)
			}
		}
	}
}

func TestASharedFormulaLosesAllItsResults(t *testing.T) {
	const rows = `<row r="1"><c r="B1"><f t="shared" ref="B1:B2" si="0">A1</f><v>7</v></c><c r="C1"><f t="shared" ref="C1:C2" si="1">D1</f><v>8</v></c></row>` +
		`<row r="2"><c r="A2"><f>Summary!A1</f><v>7</v></c><c r="B2"><f t="shared" si="0"/><v>7</v></c><c r="C2"><f t="shared" si="1"/><v>8</v></c></row>`
	got := unzip(addTo(afterARun(t, rows, asItIs), half))["xl/worksheets/sheet1.xml"]
	if want := strings.ReplaceAll(rows, "<v>7</v>", ""); !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

// FuzzFormulaEditor checks that markup passes unchanged but for what is broken or
// out of date.
func FuzzFormulaEditor(f *testing.F) {
	f.Add(formulaRow(1, `SUM('Bob''s plan'!A1:B2,Moves[[#All],[x]])&"a"`))
	f.Add(`<x:c r="B1"><x:f t="shared" ref="B1:B2" si="0">Board!A:A</x:f><x:v/></x:c><formula1><xm:f>[1]a!b</xm:f></formula1>`)
	f.Fuzz(func(t *testing.T, markup string) {
		book := &Book{removed: removal{sheets: []string{"bob's plan"}, tables: []string{"moves"}, cells: staleCells{"board": {1: {1, 1}}}}}
		changed := false
		editor := formulaEditor{staleGroups: map[string]bool{}, edit: func(formula string, at formulaPlace) (string, bool) {
			mended, stale := book.review(formula, "Board", at)
			changed = changed || stale
			return mended, stale
		}}
		if got := string(editor.appendEdited(nil, []byte(markup))); !changed && got != markup {
			t.Errorf("got %q", got)
		}
	})
}
