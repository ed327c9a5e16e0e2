package grid

import (
	"slices"
	"strings"
	"testing"
)

func odsOf(styles, rows string) []byte {
	return parts{"content.xml": `<document-content><automatic-styles>` + styles + `</automatic-styles><body><spreadsheet><table name="Log">` + rows +
		`</table></spreadsheet></body></document-content>`}.zip()
}

const (
	odsLooks = `<number-style name="n"><number decimal-places="0" display-factor="1000"/><text>k</text><map condition="value()&lt;1000" apply-style-name="m"/></number-style>` +
		`<currency-style name="m"><currency-symbol>€</currency-symbol><number decimal-places="2"/></currency-style>` +
		`<style name="money" family="table-cell" data-style-name="n"><text-properties text-line-through-style="solid"/></style>` +
		`<style name="child" family="table-cell" parent-style-name="money"/><style name="ring" family="table-cell" parent-style-name="ring"/>` +
		`<style name="line" family="text"><text-properties text-line-through-style="solid"/></style>`
	odsOne = `<table-cell value-type="float" value="1"/>`
)

func odsRow(cells string) string { return "<table-row>" + cells + "</table-row>" }

var odsRows = map[string]string{
	`<table-row number-rows-repeated="2"><table-cell number-columns-repeated="2"/><table-cell value-type="float" value="1" number-columns-repeated="2"/></table-row>`: "C1 1, D1 1, C2 1, D2 1",
	`<table-header-rows>` + odsRow(odsOne) + `</table-header-rows><table-row-group><table-row-group>` + odsRow(odsOne) + `</table-row-group></table-row-group>`:       "A1 1, A2 1",
	odsRow(`<table-cell><annotation><p>no</p></annotation><p>a<s c="2"/><span>b<tab/></span><a>c</a></p><p>d</p></table-cell>`):                                       `A1 "a  b\tc\nd"`,
	odsRow(`<table-cell value-type="percentage" value="0.06"/><table-cell value-type="currency" currency="EUR" value="5"/>`):                                          "A1 6%, B1 EUR5",
	odsRow(`<table-cell value-type="time" time-value="P1DT12H30M"/><table-cell value-type="boolean" boolean-value="true"/>`):                                          `A1 "36:30:00", B1 TRUE`,
	odsRow(`<table-cell formula="of:=1"/><table-cell formula="of:=1" value-type="float" value="0"/><table-cell formula="of:=A"><p/></table-cell>`):                    "A1 ?, B1 ?",
	`<table-column/><table-column default-cell-style-name="child"/>` + odsRow(odsOne+odsOne+`<table-cell style-name="ring" value-type="float" value="1"/>`):           "A1 1, B1 €1, C1 1",
}

func TestODSCells(t *testing.T) {
	for rows, want := range odsRows {
		wantCells(t, rows, odsOf(odsLooks, rows), want)
	}
	const struck = `<span style-name="line">a</span>`
	rows := `<table-column default-cell-style-name="child"/>` + odsRow(odsOne+`<table-cell><p>`+struck+`</p></table-cell><table-cell><p>`+struck+`b</p></table-cell>`)
	if got := struckCells(open(t, odsOf(odsLooks, rows)).Sheets[0]); !slices.Equal(got, []string{"A1", "B1"}) {
		t.Errorf("struck are %s", got)
	}
}

func TestODSDatesCountFromTheDocumentsOwnDay(t *testing.T) {
	const styles = `<automatic-styles><date-style name="d"/><style name="c" family="table-cell" data-style-name="d"/></automatic-styles>`
	row := odsRow(`<table-cell style-name="c" value-type="float" value="42000"/><table-cell value-type="date" date-value="1895-03-04T10:00:00"/>`)
	for day, want := range map[string]string{"1899-12-30": "2014-12-27", "1900-01-01": "2014-12-29", "1904-01-01": "2018-12-28"} {
		content := `<document-content>` + styles + `<body><spreadsheet><calculation-settings><null-date date-value="` + day +
			`"/></calculation-settings><table>` + row + `</table></spreadsheet></body></document-content>`
		wantCells(t, day, parts{"content.xml": content}.zip(), "A1 "+want+", B1 1895-03-04")
	}
}

func TestODSFilesThatAreRefused(t *testing.T) {
	repeated := func(rows, columns string) []byte {
		return odsOf("", `<table-row number-rows-repeated="`+rows+`"><table-cell value-type="float" value="1" number-columns-repeated="`+columns+`"/></table-row>`)
	}
	wantRefusal(t, repeated("1000000", "16000"), "more filled cells")
	for _, length := range []int{100, 30_000} {
		text := `<table-cell number-columns-repeated="16"><p>` + strings.Repeat("a", length) + `</p></table-cell>`
		wantRefusal(t, odsOf("", `<table-row number-rows-repeated="100000">`+text+`</table-row>`), "80 MB of text")
	}
	wantRefusal(t, repeated("999999999", "1"), "1,048,576 rows")
	wantRefusal(t, repeated("1", "999999999"), "16,384 columns")
	wantRefusal(t, repeated("-1", "1"), `sheet "Log": cell A1: The workbook is damaged`)
	wantRefusal(t, odsOf("", odsRow(`<table-cell><p>a`+strings.Repeat(`<s c="999999999"/>`, 999)+`</p></table-cell>`)), "32,767 characters")
	wantRefusal(t, parts{"content.xml": "\x8f", "META-INF/manifest.xml": "<manifest><file-entry><encryption-data/></file-entry></manifest>"}.zip(), "protected .ods")
}

func FuzzODS(f *testing.F) {
	for rows := range odsRows {
		f.Add(odsLooks, rows)
	}
	f.Add("", odsRow(`<table-cell value-type="date" date-value="1899-01-01" number-rows-spanned="2"/>`)+`<named-expressions><a name="wearout_name" expression='"a"'/></named-expressions>`)
	f.Fuzz(func(t *testing.T, styles, rows string) {
		// A count of repeats stands for that much of a file.
		size := len(styles) + len(rows)
		if strings.Contains(rows, "repeated") {
			size = maxCells
		}
		checked(t, size, func() (*Book, error) { return Open(t.Context(), "log", odsOf(styles, rows), "") })
	})
}
