package grid

import (
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wearout/reader/internal/cell"
)

func formatted(t testing.TB, number, code string) cell.Cell {
	t.Helper()
	book := sheetOf(`<row><c s="1"><v>`+number+`</v></c></row>`).with(`"14"`, `"164"`,
		"<numFmts/>", `<numFmts><numFmt numFmtId="164" formatCode="`+html.EscapeString(code)+`"/></numFmts>`)
	return at(open(t, book.zip()).Sheets[0], "A1")
}

// meaning gives a cell's amount, and then what it comes to under "$000".
func meaning(c cell.Cell) string {
	amount, err := c.Amount(cell.Point)
	if err != nil {
		return err.Error()
	}
	return strings.Join(strings.Fields(fmt.Sprintf("%s%.10g %s or %.10g", amount.Currency, amount.Value, amount.Unit, amount.Value*c.Factor(1000))), " ")
}

func TestAFormatGivesANumberItsUnitAndSize(t *testing.T) {
	for _, c := range [][3]string{
		{"52000", `#,##0`, "52000 or 52000000"},
		{"52000", `#,##0,`, "52000 or 52000"},
		{"52000", `_($* #,##0.0,_);_($* (#,##0.0,)`, "$52000 or 52000"},
		{"52000000", `#,##0,,`, "52000000 or 52000"},
		{"52000", `#,##0,"k"`, "52000 or 52000"},
		{"52000", `#,##0," T€"`, "52000 or 52000"},
		{"1200000", `0.0,,"M"`, "1200000 or 1200000"},
		{"1.2", `\$0.0\M`, "$1200000 or 1200000"},
		{"300", `$0K`, "$300000 or 300000"},
		{"300", `0" k"[$€-40C]`, "€300000 or 300000"},
		{"300", `"k€ "0`, "€300000 or 300000"},
		{"1.2", `0.0" Mio. €"`, "€1200000 or 1200000"},
		{"52", `"£"0",000"`, "£52000 or 52000"},
		{"52", `0".000"`, "52 or 52000"},
		{"98", `"19"00`, "98 or 98000"},
		{"7", `"P-"000`, "7 or 7000"},
		{"7", `[$лв.-402] 0`, "7 or 7000"},
		{"120", `General" months"`, "120 months or 120000"},
		{"120", `#,##0 days`, "120 days or 120000"},
		{"120", `0" (months)"`, "120 months or 120000"},
		{"1", `[=1]0" year";0" months"`, "1 year or 1000"},
		{"2", `[=1]0" year";0" months"`, "2 months or 2000"},
		{"500", `[>=1000000]0.0,,"M";[>=1000]0,"k";0`, "500 or 500000"},
		{"5000", `[>=1000000]0.0,,"M";[>=1000]0,"k";0`, "5000 or 5000"},
		{"5", `[>9]0;-0;0" h"`, "5 h or 5000"},
		{"0.3125", `[h]:mm`, "7.5 hours or 7500"},
		{"0.3125", `[mm]:ss`, "7.5 hours or 7500"},
		{"0.3125", `h:mm`, "it is not a number"},
	} {
		if got := meaning(formatted(t, c[0], c[1])); got != c[2] {
			t.Errorf("%s as %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestANumberShownIsItsTypedTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for range 300 {
		figure := fmt.Sprintf("%d.%d", random.IntN(900), 1+random.IntN(9))
		before, after := pick("", "$", "€ ", "USD "), pick("", "k", " thousand", "M", " million", " months", " h", "k per year")
		shown, typed := formatted(t, figure, `"`+before+`"0.0"`+after+`"`), cell.Cell{Kind: cell.Text, Text: before + figure + after}
		if got, want := must(shown.Amount(0)), must(typed.Amount(0)); got != want || shown.Factor(1000) != typed.Factor(1000) {
			t.Errorf("%s: shown it is %+v, typed %+v", typed.Text, got, want)
		}
		if shown.Notation != nil && meaning(formatted(t, figure, shown.Notation.Code)) != meaning(shown) {
			t.Errorf("%s: a copy with the format %s means another thing", typed.Text, shown.Notation.Code)
		}
	}
}

func struckCells(sheet *Sheet) (struck []string) {
	for i := range sheet.Len() {
		for column := range sheet.Row(i).Cells() {
			if row := sheet.Row(i); row.AnyStruck() && row.Struck(column) {
				struck = append(struck, cell.Name(column, row.Number))
			}
		}
	}
	return struck
}

func TestLooksMeanTheSameInEveryFormat(t *testing.T) {
	want := []string{
		"52000 or 52000", "$1100000 or 1100000", "$1200000 or 1200000", "120 months or 120000", "12876 hours or 12876000",
		"12 hours or 12000", "300000 or 300000", "€1250.5 or 1250500",
	}
	for _, name := range []string{"looks.xlsx", "looks.xls", "looks.ods", "looks.html"} {
		book := open(t, saved(name))
		looks, list := book.Sheets[0], book.Sheets[1]
		for i := range want {
			if got := meaning(looks.Row(i).Cell(0)); got != want[i] {
				t.Errorf("%s, row %d: got %s, want %s", name, i+1, got, want[i])
			}
		}
		page := name == "looks.html"
		if got := at(looks, "A9").Text; got != "two  spaces\nand lines" && !page || at(looks, "A10").Kind != cell.Empty {
			t.Errorf("%s: the text is %q, and the empty result %s", name, got, at(looks, "A10"))
		}
		if got := struckCells(looks); !slices.Equal(got, []string{"A11", "B11", "C11"}) {
			t.Errorf("%s: struck are %s", name, got)
		}
		if !page && !slices.Equal(looks.HiddenColumns, []bool{4: true}) || list.Name != "List" || list.Len() != 400 {
			t.Fatalf("%s: hidden are %v, and %s has %d rows", name, looks.HiddenColumns, list.Name, list.Len())
		}
		for i := range list.Len() {
			row, n := list.Row(i), float64(i)
			text := strings.TrimSpace(fmt.Sprintf("Pole %d %s", i, strings.Repeat([]string{"x", "é", "變"}[i%3], i%50)))
			if row.Cell(0).String() != text || row.Cell(1).Number != n-200 || row.Cell(2).Number != n/100 || fmt.Sprintf("%.9f", row.Cell(3).Number) != fmt.Sprintf("%.9f", n/7) {
				t.Fatalf("%s: row %d is %s, %s, %s, %s", name, i+1, row.Cell(0), row.Cell(1), row.Cell(2), row.Cell(3))
			}
		}
	}
}

func TestTextIsStruckOnlyIfAllOfItIs(t *testing.T) {
	const struck, plain = `<r><rPr><strike/></rPr><t>a</t></r>`, `<r><rPr><strike val="0"/></rPr><t>b</t></r>`
	book := sheetOf(`<row r="1"><c r="A1" t="s"><v>0</v></c><c><is>`+struck+struck+`</is></c><c><is>`+struck+plain+`</is></c></row>`).with("<t>pole</t>", struck)
	if got := struckCells(open(t, book.zip()).Sheets[0]); !slices.Equal(got, []string{"A1", "B1"}) {
		t.Errorf("struck are %s", got)
	}
}

func TestAlternativeContentIsReadAsExcelReadsIt(t *testing.T) {
	offer := func(requires, choice, fallback string) string {
		return `<mc:AlternateContent><mc:Choice Requires="` + requires + `">` + choice + `</mc:Choice><mc:Fallback>` + fallback + `</mc:Fallback></mc:AlternateContent>`
	}
	const first, text, value = `<row r="3">`, "<si><t>pole</t></si>", `<c r="B3"><v>2.5</v></c>`
	lastRow := twoRows[strings.Index(twoRows, first):]
	for _, c := range [][2]string{
		{"<xf/>", offer("hs", "<xf/><xf/>", "<xf/>")},
		{"<xf/>", offer("x14ac", "<xf/>", "<xf/><xf/>")},
		{"<xf/>", offer("hs", "", offer("hs", "", "<xf/>")) + offer("hs", "<xf/>", "")},
		{text, offer("hs", "<si><t>other</t></si>", text)},
		{"<t>pole</t>", offer("hs", "<t>other</t>", "<t>pole</t>")},
		{value, offer("hs", `<c r="B3"><v>9</v></c>`, value)},
		{lastRow, offer("hs", lastRow, lastRow)},
	} {
		wantCells(t, c[1], sheetOf(twoRows).with(c[0], c[1]).zip(), twoRowsListed)
	}
}

// FuzzFormat checks that a cell copied with its notation's code means the same.
func FuzzFormat(f *testing.F) {
	for _, code := range []string{`[>=1000]"$"0.0,"M";[Red]#,##0\k_)`, `[$€-407] General "months"`, "[h]:mm", `0",000"`} {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		for _, section := range parseFormat(code) {
			if section.notation.Code == "" {
				continue
			}
			if again := parseFormat(section.notation.Code); len(again) != 1 || again[0].numberFormat != section.numberFormat {
				t.Errorf("%+v, copied, is %+v", section, again)
			}
		}
	})
}
