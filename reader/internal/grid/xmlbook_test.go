package grid

import (
	"bytes"
	"slices"
	"testing"

	"wearout/reader/internal/cell"
)

func xmlBookOf(table string) []byte {
	return []byte(`<?xml version="1.0" encoding="windows-1250"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="rate"><NumberFormat ss:Format="Percent"/></Style>
<Style ss:ID="old" ss:Parent="rate"><Font ss:StrikeThrough="1"/></Style>
<Style ss:ID="hours"><NumberFormat ss:Format="[h]:mm"/></Style>
<Style ss:ID="plain"><NumberFormat ss:Format="General Number"/></Style></Styles>
<Worksheet ss:Name="Log"><Table>` + table + `</Table>
<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`)
}

func xmlCell(attributes, kind, value string) string {
	return "<Cell " + attributes + `><Data ss:Type="` + kind + `">` + value + "</Data></Cell>"
}

func xmlRow(cells string) string { return "<Row>" + cells + "</Row>" }

var (
	xmlOne    = xmlCell("", "Number", "1")
	xmlTables = []struct{ table, want string }{
		{xmlRow(xmlCell("", "String", "\xb3 &amp;&#10;007") + "<Cell/>" + xmlOne), `A1 "ł &\n007", C1 1`},
		{`<Row ss:Span="1"/>` + xmlRow(xmlOne) + `<Row ss:Index="9">` + xmlCell(`ss:Index="3"`, "Number", "2") + xmlOne + "</Row>",
			"A3 1, C9 2, D9 1"},
		{xmlRow(xmlCell(`ss:MergeAcross="2"`, "Boolean", "1") + xmlCell("", "Error", "#N/A")), "A1 TRUE, D1 #N/A"},
		{xmlRow(xmlCell("", "DateTime", "2014-12-29T14:30:00.000") + xmlCell(`ss:StyleID="hours"`, "DateTime", "1900-01-01T12:30:00.000")),
			`A1 2014-12-29, B1 "36:30:00"`},
		{`<Column ss:Index="2" ss:Span="1" ss:StyleID="rate"/>` + xmlRow(xmlOne+xmlOne+xmlCell(`ss:StyleID="plain"`, "Number", "1")+xmlOne),
			"A1 1, B1 100%, C1 1, D1 1"},
		{xmlRow(`<Cell ss:Formula="=RC[1]"/><Cell><Comment><Data>no</Data></Comment></Cell>` + xmlCell("", "Number", "1,5")), `A1 ?, C1 "1,5"`},
	}
)

func TestExcel2003XML(t *testing.T) {
	for _, c := range xmlTables {
		wantCells(t, c.table, xmlBookOf(c.table), c.want)
	}
	times := xmlRow(xmlCell("", "DateTime", "2014-12-29") + xmlCell(`ss:StyleID="hours"`, "DateTime", "1904-01-02T12:30:00"))
	from1904 := bytes.Replace(xmlBookOf(times), []byte("<Styles>"), []byte("<ExcelWorkbook><Date1904/></ExcelWorkbook><Styles>"), 1)
	wantCells(t, "1904", from1904, `A1 2014-12-29, B1 "36:30:00"`)

	sheet := open(t, xmlBookOf(`<Row ss:Hidden="1">`+xmlCell(`ss:StyleID="old" ss:MergeDown="1"`, "Number", "0.06")+
		xmlCell("", "String", "<S>a<B>b</B></S>")+xmlCell("", "String", "<S>a</S>b")+"</Row>")).Sheets[0]
	if got := listing(sheet); got != `A1 6%, B1 "ab", C1 "ab"` || !slices.Equal(struckCells(sheet), []string{"A1", "B1"}) {
		t.Errorf("got %s, with %s struck", got, struckCells(sheet))
	}
	if sheet.Name != "Log" || !sheet.Hidden || !sheet.Row(0).Hidden || !slices.Equal(sheet.Merges, []cell.Range{{Top: 1, Bottom: 2}}) {
		t.Errorf("the name %q, what is hidden or the merges %v are wrong", sheet.Name, sheet.Merges)
	}
}

func TestBrokenExcel2003XMLIsRefused(t *testing.T) {
	whole := xmlBookOf(xmlRow(xmlOne) + xmlRow(xmlOne))
	for end := len(whole) - 1; end > len(whole)-300; end -= 7 {
		wantRefusal(t, whole[:end], "damaged")
	}
	wantRefusal(t, xmlBookOf(xmlRow(xmlOne+xmlCell(`ss:Index="1"`, "Number", "2"))), "out of order")
	wantRefusal(t, xmlBookOf(`<Row ss:Index="1048577"/>`), "1,048,576 rows")
	wantRefusal(t, xmlBookOf(xmlRow(xmlCell(`ss:Index="16385"`, "Number", "2"))), "16,384 columns")
}

func FuzzExcel2003XML(f *testing.F) {
	for _, c := range xmlTables {
		f.Add(c.table)
	}
	f.Fuzz(func(t *testing.T, table string) { checkedBook(t, xmlBookOf(table)) })
}
