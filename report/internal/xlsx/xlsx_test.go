package xlsx

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

const mark = "ours"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// unzip returns a file's parts. The standard library checks each one's CRC.
func unzip(data []byte) map[string]string {
	parts := map[string]string{}
	for _, file := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		if _, twice := parts[file.Name]; twice {
			panic("two parts are called " + file.Name)
		}
		parts[file.Name] = string(must(io.ReadAll(must(file.Open()))))
	}
	return parts
}

func zipAt(level int, parts map[string]string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	w.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, level) })
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		must(io.WriteString(must(w.Create(name)), parts[name]))
	}
	must(0, w.Close())
	return out.Bytes()
}

// rewritten applies a change to the name and the text of every part.
func rewritten(data []byte, change func(string) string) []byte {
	parts := map[string]string{}
	for name, text := range unzip(data) {
		parts[change(name)] = change(text)
	}
	return zipAt(flate.DefaultCompression, parts)
}

// usersWorkbook has a chart, a formula, validation, styles, defined names, a
// sheet called Summary, and sheet parts numbered 1 and 3.
func usersWorkbook() []byte {
	f := excelize.NewFile()
	defer f.Close()
	must(f.NewSheet("Summary"))
	bold := must(f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, CustomNumFmt: new(`0.0" kV"`)}))
	validation := excelize.NewDataValidation(true)
	validation.Sqref = "A1:A9"
	must(0, errors.Join(
		f.SetSheetRow("Sheet1", "A1", &[]any{11, 33, "theirs"}), f.SetCellStyle("Sheet1", "A1", "B1", bold),
		f.SetCellFormula("Summary", "A1", "SUM(Sheet1!A1:B1)"),
		validation.SetDropList([]string{"11", "33"}), f.AddDataValidation("Sheet1", validation),
		f.AddChart("Summary", "C1", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Sheet1!$A$1:$B$1"}}}),
		f.SetDefinedName(&excelize.DefinedName{Name: "volts", RefersTo: "Sheet1!$A$1", Scope: "Summary"}),
	))
	return rewritten(must(f.WriteToBuffer()).Bytes(), strings.NewReplacer("sheet2.xml", "sheet3.xml").Replace)
}

// addTo replaces the marked sheets of a workbook with one that has a chart.
func addTo(original []byte, cells ...Cell) []byte {
	book := must(Open(original, "tester"))
	must(0, book.RemoveSheets(mark))
	sheet := book.AddSheet("Summary", "new")
	for i := range cells {
		cells[i].Style = book.Style(Style{Format: `#,##0.0" years"`, Underline: true, Fill: "FFFFCC", Rule: "000000"})
	}
	sheet.Rows, book.Active = slices.Values([]Row{{Number: 1, Cells: cells}}), sheet
	sheet.Names, sheet.Print = []Name{{mark, sheet.Refer(Block(1, 1, 1, 1))}}, &Print{Header: 1}
	data := Data{Formula: sheet.Refer(Block(1, 1, 1, 1)), Numbers: []float64{1}}
	sheet.Charts = []Chart{{Kind: Columns, Over: Block(2, 2, 8, 12), Series: []Series{{Colour: "000000", X: data, Y: data}}}}
	var out bytes.Buffer
	must(0, book.Write(context.Background(), &out))
	return out.Bytes()
}

func read(t *testing.T, data []byte) *excelize.File {
	file := must(excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true}))
	t.Cleanup(func() { file.Close() })
	return file
}

var half = Cell{Kind: Number, Number: 0.5}

// lists are the only parts of a user's workbook that are edited.
var lists = []string{"[Content_Types].xml", "_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/styles.xml"}

func deselected(sheet string) string {
	return strings.Replace(sheet, `tabSelected="true"`, `tabSelected="0"   `, 1)
}

func TestTheUsersPartsAreKept(t *testing.T) {
	original := usersWorkbook()
	data := addTo(original, half)
	after := unzip(data)
	for name, text := range unzip(original) {
		if !slices.Contains(lists, name) && after[name] != deselected(text) {
			t.Errorf("%s has changed", name)
		}
	}
	file := read(t, data)
	if got, want := file.GetSheetList(), []string{"Sheet1", "Summary", "Summary (new)"}; !slices.Equal(got, want) {
		t.Errorf("sheets %q, want %q", got, want)
	}
	if file.GetActiveSheetIndex() != 2 || strings.Contains(after["xl/worksheets/sheet1.xml"], `tabSelected="true"`) {
		t.Error("the added sheet must be the only one selected")
	}
	theirs := must(file.GetStyle(must(file.GetCellStyle("Sheet1", "A1"))))
	ours := must(file.GetStyle(must(file.GetCellStyle("Summary (new)", "A1"))))
	if !theirs.Font.Bold || *theirs.CustomNumFmt != `0.0" kV"` || ours.Font.Underline == "" || *ours.CustomNumFmt != `#,##0.0" years"` {
		t.Errorf("styles are mixed up: %+v and %+v", theirs, ours)
	}
}

// crowdedWorkbook adds to usersWorkbook a table, a pivot table, a comment, a hidden
// sheet, a chart sheet, a macro and a protected structure.
func crowdedWorkbook() []byte {
	f := must(excelize.OpenReader(bytes.NewReader(usersWorkbook())))
	defer f.Close()
	must(f.NewSheet("Hidden"))
	must(0, errors.Join(
		f.SetSheetRow("Hidden", "A1", &[]any{"Make", "Failures"}), f.SetSheetRow("Hidden", "A2", &[]any{"Old", 3}),
		f.AddTable("Hidden", &excelize.Table{Range: "A1:B2"}), f.SetSheetVisible("Hidden", false),
		f.AddPivotTable(&excelize.PivotTableOptions{
			DataRange: "Hidden!A1:B2", PivotTableRange: "Sheet1!E1:F4",
			Rows: []excelize.PivotTableField{{Data: "Make"}}, Data: []excelize.PivotTableField{{Data: "Failures"}},
		}),
		f.AddComment("Sheet1", excelize.Comment{Cell: "A1", Text: "Checked"}),
		f.AddChartSheet("Picture", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Sheet1!$A$1:$B$1"}}}),
		f.AddVBAProject([]byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1 stands for a macro")),
		f.ProtectWorkbook(&excelize.WorkbookProtectionOptions{LockStructure: true}),
	))
	// The ending sets the content type.
	f.Path = "crowded.xlsm"
	var out bytes.Buffer
	must(0, f.Write(&out))
	return out.Bytes()
}

func TestMacrosPivotsAndProtectionSurviveTwoRuns(t *testing.T) {
	original := crowdedWorkbook()
	data := addTo(addTo(original, half), half)
	after := unzip(data)
	for name, text := range unzip(original) {
		if !slices.Contains(lists, name) && after[name] != deselected(text) {
			t.Errorf("%s has changed", name)
		}
	}
	for part, wanted := range map[string][]string{
		"[Content_Types].xml":        {"sheet.macroEnabled.main+xml", "vbaProject", "pivotCacheDefinition", "chartsheet"},
		"xl/_rels/workbook.xml.rels": {"vbaProject.bin", "pivotCacheDefinition"},
		"xl/workbook.xml":            {`lockStructure="true"`, "<pivotCache ", `state="hidden"`},
	} {
		for _, want := range wanted {
			if !strings.Contains(after[part], want) {
				t.Errorf("%s has lost %s", part, want)
			}
		}
	}
	if got, want := read(t, data).GetSheetList(), []string{"Sheet1", "Summary", "Hidden", "Picture", "Summary (new)"}; !slices.Equal(got, want) {
		t.Errorf("sheets %q, want %q", got, want)
	}
}

func TestAddingAgainChangesNothing(t *testing.T) {
	for name, original := range map[string][]byte{"new": nil, "user's": usersWorkbook()} {
		first := addTo(original, half)
		if !bytes.Equal(first, addTo(original, half)) {
			t.Errorf("%s workbook: equal inputs gave other bytes", name)
		}
		if once, twice := unzip(first), unzip(addTo(first, half)); !maps.Equal(once, twice) {
			t.Errorf("%s workbook: parts %q became %q, or their text changed", name, slices.Sorted(maps.Keys(once)), slices.Sorted(maps.Keys(twice)))
		}
	}
}

func TestRemovingSheetsKeepsNamesInScope(t *testing.T) {
	edited := read(t, addTo(usersWorkbook(), half))
	must(edited.NewSheet("Later"))
	must(0, errors.Join(
		edited.SetSheetName("Summary (new)", "Renamed"),
		edited.SetDefinedName(&excelize.DefinedName{Name: "later", RefersTo: "Later!$A$1", Scope: "Later"}),
		edited.SetDefinedName(&excelize.DefinedName{Name: "lost", RefersTo: "Renamed!$A$1"}),
	))
	file := read(t, addTo(must(edited.WriteToBuffer()).Bytes(), half))
	if got, want := file.GetSheetList(), []string{"Sheet1", "Summary", "Later", "Summary (new)"}; !slices.Equal(got, want) {
		t.Errorf("sheets %q, want %q", got, want)
	}
	got := map[string]string{}
	for _, name := range file.GetDefinedName() {
		got[name.Name] = name.Scope + " " + name.RefersTo
	}
	for name, want := range map[string]string{"volts": "Summary Sheet1!$A$1", "later": "Later Later!$A$1", "lost": "Workbook #REF!"} {
		if got[name] != want {
			t.Errorf("%s is %q, want %q", name, got[name], want)
		}
	}
}

func TestAStrictWorkbookStaysStrict(t *testing.T) {
	toStrict := strings.NewReplacer(transitional.sheets, strict.sheets, transitional.links, strict.links, transitional.drawings, strict.drawings)
	for name, text := range unzip(addTo(rewritten(usersWorkbook(), toStrict.Replace), half)) {
		if toStrict.Replace(text) != text {
			t.Errorf("%s uses a Transitional namespace", name)
		}
	}
}

// bareWorkbook is as little as some programs write: prefixed elements, parts in
// odd places, and no styles or views.
func bareWorkbook(properties, cells string) map[string]string {
	return map[string]string{
		"[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Default Extension="xml" ContentType="` + workbookType + `"/><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/xl/data.xml" ContentType="` + typePrefix + `spreadsheetml.worksheet+xml"/></Types>`,
		"_rels/.rels":            `<Relationships xmlns="` + linksNamespace + `"><Relationship Id="R1" Type="` + transitional.links + `/officeDocument" Target="/xl/book.xml"/></Relationships>`,
		"xl/_rels/book.xml.rels": `<Relationships xmlns="` + linksNamespace + `"><Relationship Id="rId1" Type="` + transitional.links + `/worksheet" Target="/xl/data.xml"/></Relationships>`,
		"xl/book.xml": "\ufeff" + `<x:workbook xmlns:x="` + transitional.sheets + `">` + properties +
			`<x:sheets><x:sheet name="R&amp;D" sheetId="7" xmlns:q="` + transitional.links + `" q:id="rId1"/></x:sheets><x:calcPr/></x:workbook>`,
		"xl/data.xml": `<worksheet xmlns="` + transitional.sheets + `"><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews><sheetData>` + cells + `</sheetData></worksheet>`,
	}
}

func TestABareWorkbookGainsWhatItLacksInOrder(t *testing.T) {
	data := addTo(zipAt(flate.DefaultCompression, bareWorkbook("", "")), half)
	var order []string
	for _, match := range regexp.MustCompile(`<x:(bookViews|sheets|definedNames|calcPr)`).FindAllStringSubmatch(unzip(data)["xl/book.xml"], -1) {
		order = append(order, match[1])
	}
	if want := []string{"bookViews", "sheets", "definedNames", "calcPr"}; !slices.Equal(order, want) {
		t.Errorf("sections %q, want %q", order, want)
	}
	file := read(t, data)
	if got := must(file.GetCellValue("Summary", "A1")); got != "0.5" || file.GetSheetName(0) != "R&D" {
		t.Errorf("A1 is %q, and the sheets are %q", got, file.GetSheetList())
	}
}

func TestDatesFollowTheWorkbooksCalendar(t *testing.T) {
	on := func(year int) Cell {
		return Cell{Kind: Date, Number: Days(time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC))}
	}
	for properties, want := range map[string][]string{
		"":                             {"36526", "732", "1890-01-01"},
		`<x:workbookPr date1904="1"/>`: {"35064", "1902-01-01", "1890-01-01"},
	} {
		file := read(t, addTo(zipAt(flate.DefaultCompression, bareWorkbook(properties, "")), on(2000), on(1902), on(1890)))
		if got := must(file.GetRows("Summary"))[0]; !slices.Equal(got, want) {
			t.Errorf("with %q the dates are %q, want %q", properties, got, want)
		}
	}
}

func TestALargeSelectedSheetIsSplicedWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var cells strings.Builder
	for row := range 40000 {
		fmt.Fprintf(&cells, `<row r="%d"><c t="str"><v>tabSelected="1" %d</v></c><c><v>%g</v></c></row>`, row+1, random.IntN(1000), random.Float64())
	}
	parts, spliced := bareWorkbook("", cells.String()), 0
	want := strings.Replace(parts["xl/data.xml"], `tabSelected="1"`, `tabSelected="0"`, 1)
	for _, level := range []int{flate.NoCompression, flate.BestSpeed, 2, 4} {
		original := zipAt(level, parts)
		if unzip(addTo(original, half))["xl/data.xml"] != want {
			t.Errorf("packed at level %d, the sheet has changed", level)
		}
		if must(findSeam(must(openArchive(original)).stored["/xl/data.xml"])) != nil {
			spliced++
		}
	}
	if spliced < 3 {
		t.Errorf("only %d of the sheets were spliced", spliced)
	}
}

func TestTextStaysText(t *testing.T) {
	texts := []string{"=SUM(A1)", "+1", "@x", "00123", " padded ", "a<b>&\"c\"", "⚡🔌", "変圧器", "two\nlines", "bell\a\r", "_x0041_", "_x000D", strings.Repeat("long ", 100)}
	var cells []Cell
	for _, text := range texts {
		cells = append(cells, Cell{Kind: Text, Text: text})
	}
	cells = append(cells, Cell{Kind: Text, Text: "bad\xff"}, Cell{Kind: Text, Text: strings.Repeat("🔌", 20000)})
	texts = append(texts, "bad\ufffd", strings.Repeat("🔌", longestCell/2))
	data := addTo(nil, cells...)
	if got := must(read(t, data).GetRows("Summary"))[0]; !slices.Equal(got, texts) {
		t.Errorf("got %.40q, want %.40q", got, texts)
	}
	if strings.Contains(unzip(data)["xl/worksheets/sheet1.xml"], "<f>") {
		t.Error("text became a formula")
	}
}

func TestATerseSheetReadsTheSame(t *testing.T) {
	book := must(Open(nil, "tester"))
	sheet, word := book.AddSheet("List", ""), Cell{Kind: Text, Text: "x"}
	sheet.Terse = true
	sheet.Rows = slices.Values([]Row{{Number: 1, Cells: []Cell{half, word, {}, half}}, {Number: 3, Cells: []Cell{{}, word, word, half}}})
	var out bytes.Buffer
	must(0, book.Write(t.Context(), &out))
	want := [][]string{{"0.5", "x", "", "0.5"}, nil, {"", "x", "x", "0.5"}}
	if got := must(read(t, out.Bytes()).GetRows("List")); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSheetNamesAreLegalAndDistinct(t *testing.T) {
	book := must(Open(nil, "tester"))
	for _, c := range [][2]string{
		{"Plan", "Plan"}, {"PLAN", "PLAN (2)"}, {"history", "history (2)"}, {"a/b: [c]?", "a b   c"}, {"'quoted'", "quoted"}, {"", "Sheet"},
		{strings.Repeat("x", 40), strings.Repeat("x", 31)}, {strings.Repeat("x", 41), strings.Repeat("x", 27) + " (2)"},
		{strings.Repeat("🔌", 20), strings.Repeat("🔌", 15)},
	} {
		if got := book.AddSheet(c[0], "").Name(); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}

func TestColumnNames(t *testing.T) {
	for column := 1; column <= excelize.MaxColumns; column++ {
		if got, want := columnName(column), must(excelize.ColumnNumberToName(column)); got != want {
			t.Fatalf("column %d is %s, want %s", column, got, want)
		}
	}
}

func TestDamageIsAnError(t *testing.T) {
	cut, absent := bareWorkbook("", ""), bareWorkbook("", "")
	cut["xl/book.xml"] = cut["xl/book.xml"][:120]
	delete(absent, "xl/book.xml")
	for name, data := range map[string][]byte{"no zip": []byte("PK"), "cut short": zipAt(1, cut), "no workbook": zipAt(1, absent)} {
		if _, err := Open(data, ""); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
