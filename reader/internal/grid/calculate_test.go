package grid

import (
	"fmt"
	"html"
	"strings"
	"testing"

	"wearout/models"
)

// formulaRow returns a row of 5, the text "1,250" and a formula.
func formulaRow(formula string) string {
	return `<row><c><v>5</v></c><c t="str"><v>1,250</v></c><c><f>` + html.EscapeString(formula) + `</f></c></row>`
}

func TestAFormulaInDoubtIsNotGuessed(t *testing.T) {
	for _, formula := range []string{
		"TODAY()", "NOSUCH(A1)", "IFERROR(NOSUCH(1),0)", "IFERROR(NOSUCH(1/0),0)", "ISNUMBER(RAND())", "SUM(A1:C1)", "C1+1", "COUNT(C:C)",
		"B1*2", `A1/2&""`, `"a"<"b"`, "TRUE=1", "0.3-0.1-0.2", "MOD(1,0.1)", "(-8)^(1/3)", "0^0", "YEAR(D1)", "DATE(99,1,1)",
		"[1]Costs!A1", "Other!A1", "Table1[cost]", "unnamed", "A1:B1*2", "SUM({1,2})", "VLOOKUP(5,A1:B1,2)", `COUNTIF(B1:B1,"1*")`,
		`COUNTIF(A1:A9,"<>5")`, "COUNTIF(B1:B1,1250)", `SUMIF(A1:A1,"Jan 1900")`, `SUMIF(A1:A1,"=5.0")`, `COUNTIF(A1:A1,"$5")`,
		`COUNTIF(A1:A1,"-1.5")`, `SUMIFS(A1:A1,A1:A1,".5")`, `COUNTIF(B1:B1,"$1250")`, "IF(A1,,1)", "ROUND(A1)", "1+", "(1", "1 2", `"open`, "",
		strings.Repeat("(", 100) + "1" + strings.Repeat(")", 100),
	} {
		wantCells(t, formula, sheetOf(formulaRow(formula)).zip(), `A1 5, B1 "1,250", C1 ?`)
	}
	asShown := sheetOf(formulaRow("A1*2")).with("<calcPr/>", `<calcPr fullPrecision="0"/>`)
	wantCells(t, "precision as shown", asShown.zip(), `A1 5, B1 "1,250", C1 ?`)
}

func TestSavedResultsAreTrustedOnlyWhileNothingSpeaksAgainstThem(t *testing.T) {
	const (
		recalculate = `<calcPr fullCalcOnLoad="1"/>`
		right       = `<c><f>1+1</f><v>2</v></c>`
		outOfDate   = `<c><f>1+1</f><v>3</v></c>`
		unknown     = `<c><f>NOSUCH()</f><v>7</v></c>`
		zeros       = `<c><f>1+1</f><v>0</v></c><c><f>NOSUCH()</f><v>0</v></c><c t="str"><f>NOSUCH()</f><v></v></c>`
	)
	for _, c := range []struct{ settings, cells, want, note string }{
		{"", zeros + unknown, "A1 0, B1 0, D1 7", ""},
		{`<calcPr calcId="191029" calcMode="manual" calcOnSave="0"/>`, zeros, "A1 0, B1 0", ""},
		{`<calcPr calcId="124519" calcMode="manual" calcOnSave="0"/>`, zeros, "A1 2, B1 ?, C1 ?", "calculated here (1 in all)"},
		{recalculate, zeros, "A1 2, B1 ?, C1 ?", "calculated here (1 in all)"},
		{recalculate, right, "A1 2", ""},
		{`<definedNames><definedName name="` + models.RecalculationMark + `">TRUE</definedName></definedNames>` + recalculate,
			`<c><f>NOSUCH()</f><v>0</v></c><c t="str"><f>NOSUCH()</f><v></v></c><c><f>NOSUCH()</f></c>`, "A1 0, C1 ?", "read as last saved"},
		{recalculate, right + unknown, "A1 2, B1 7", "read as last saved"},
		{recalculate, unknown + outOfDate, "A1 ?, B1 2", "calculated here (1 in all)"},
		{recalculate, `<c><f t="array" ref="A1:B1">{1,2}</f><v>0</v></c><c><v>0</v></c><c><v>0</v></c>`, "A1 ?, B1 ?, C1 0", ""},
	} {
		book := open(t, sheetOf("<row>"+c.cells+"</row>").with("<calcPr/>", c.settings).zip())
		got, notes := listing(book.Sheets[0]), strings.Join(book.Notes, " ")
		if got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s%s: got %s, noting %q; want %s, noting %q", c.settings, c.cells, got, notes, c.want, c.note)
		}
	}
}

func TestASharedFormulaMovesWithItsCell(t *testing.T) {
	rows := `<row><c><v>2</v></c><c><f t="shared" si="0" ref="B1:C2">A1*$A$1+A$1</f></c><c><f t="shared" si="0"/></c></row>` +
		`<row><c><v>3</v></c><c><f t="shared" si="0"/></c><c><f t="shared" si="1"/></c></row>`
	wantCells(t, "shared", sheetOf(rows).zip(), "A1 2, B1 6, C1 18, A2 3, B2 8, C2 ?")
}

func TestLongChainsOfFormulas(t *testing.T) {
	const length = 3 * maxFormulaChain
	var down, up strings.Builder
	for row := 1; row <= length; row++ {
		fmt.Fprintf(&down, `<row><c><f>A%d+1</f></c></row>`, row)
		fmt.Fprintf(&up, `<row><c><f>A%d+1</f></c></row>`, row+1)
	}
	if sheet := open(t, sheetOf("<row/>"+down.String()).zip()).Sheets[0]; sheet.Row(length-1).Cell(0).Number != length {
		t.Errorf("a running total ends at %s, want %d", sheet.Row(length-1).Cell(0), length)
	}
	if first := at(open(t, sheetOf(up.String()).zip()).Sheets[0], "A1"); first.String() != uncalculated {
		t.Errorf("past the limit, got %s", first)
	}
}
