package grid

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/unicode"

	"wearout/models"
)

const (
	twoRows = `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="C1" s="1"><v>36526</v></c></row>` +
		`<row r="3"><c r="B3"><v>2.5</v></c><c r="C3" t="inlineStr"><is><t>a&amp;b</t></is></c></row>`
	twoRowsListed = `A1 "pole", C1 2000-01-01, B3 2.5, C3 "a&b"`
)

func TestEveryWayOfPackingAWorkbookReadsAlike(t *testing.T) {
	book := sheetOf(twoRows)
	prefixed, wide := parts{}, parts{}
	for name, content := range book {
		prefixed[name] = regexp.MustCompile(`<(/?)`).ReplaceAllString(content, "<${1}x:")
		wide[name] = must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(content))
	}
	for name, variant := range map[string]parts{
		"plain": book,
		"strict": book.with("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument",
			`s="1"><v>36526`, `s="1" t="d"><v>2000-01-01T00:00:00`),
		"1904":              book.with("<workbookPr/>", `<workbookPr date1904="true"/>`, "36526", "35064"),
		"prefixes":          prefixed,
		"UTF-16":            wide,
		"strings elsewhere": book.with("xl/sharedStrings.xml", "text/my words.xml", `"sharedStrings.xml"`, `"../text/my%20words.xml"`),
		"absolute targets":  book.with(`Target="sharedStrings`, `Target="/XL/SharedStrings`),
		"backslashes":       book.with("xl/worksheets/", `xl\worksheets\`),
		"no xl folder":      book.with("xl/", ""),
		"false dimension":   book.with("<sheetData>", `<dimension ref="A1"/><sheetData>`),
		"indented":          book.with("><", ">\r\n  <"),
		"single quotes":     book.with(`"`, `'`),
		"declarations":      book.with("<worksheet>", "\ufeff<?xml version=\"1.0\"?><!-- <row> --><worksheet>", "</worksheet>", "</worksheet>\n<!-- end -->"),
		"CDATA":             book.with("a&amp;b", "<![CDATA[a&b]]>"),
		"rich and phonetic": book.with("<t>pole</t>", `<r><rPr><b/></rPr><t>po</t></r><r><t>le</t></r><rPh sb="0" eb="1"><t>ポール</t></rPh><phoneticPr/>`),
	} {
		wantCells(t, name, variant.zip(), twoRowsListed)
	}
}

func TestCells(t *testing.T) {
	for rows, want := range map[string]string{
		`<row><c><v>1</v></c><c/><c><v>3</v></c></row><row/><row><c><v>4</v></c></row>`:       "A1 1, C1 3, A3 4",
		`<row><c r="C5"><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row>`:          "C5 1, D5 2, A6 3",
		`<row><c t="e"><v>#N/A</v></c><c><v>NaN</v></c><c t="b"><v>0</v></c></row>`:           "A1 #N/A, B1 NaN, C1 FALSE",
		`<row><c t="s"><v>1</v></c><c t="str"><v></v></c></row><row><c><v>1E-3</v></c></row>`: "A2 0.001",
		`<row><c t="str"><v>a_x000D_&#10;_x005F_x0041__xD83D__xDD0C_</v></c></row>`:           `A1 "a\r\n_x0041_🔌"`,
		`<row><c><is><t>東京</t><rPh><t>トウキョウ</t></rPh></is></c></row>`:                         `A1 "東京"`,
		`<row><c s="1"><v>59</v></c><c s="1"><v>61</v></c><c s="9"><v>61</v></c></row>`:       "A1 1900-02-28, B1 1900-03-01, C1 61",
		`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`:                               "XFD1048576 1",
	} {
		wantCells(t, rows, sheetOf(rows).zip(), want)
	}
}

func TestEachRowIsHiddenOnlyByItsOwnTag(t *testing.T) {
	tags := []string{`r="%d"`, `r="%d"`, `r="%d" hidden="1"`, `r="%d" hidden="1"`, `r="%d" hidden="0"`, `hidden="1" r="%d"`, `r="%d"`, `r="%d" hidden="1"`}
	var rows strings.Builder
	for i, tag := range tags {
		fmt.Fprintf(&rows, `<row `+tag+`><c r="B%[1]d"><v>1</v></c></row><row r="%[2]d"/>`, 2*i+1, 2*i+2)
	}
	for _, text := range []string{rows.String(), regexp.MustCompile(`<row r="\d+"/>`).ReplaceAllString(rows.String(), "")} {
		sheet := readOrRefuse(t, sheetOf(text).zip())
		if sheet == nil || sheet.Len() != len(tags) {
			t.Fatalf("rows were lost from %s", text)
		}
		for i, tag := range tags {
			if row := sheet.Row(i); row.Number != 2*i+1 || row.Hidden != strings.Contains(tag, `hidden="1"`) {
				t.Errorf("%s was read as row %d, hidden: %v", tag, row.Number, row.Hidden)
			}
		}
	}
}

func TestNumberFormats(t *testing.T) {
	for code, want := range map[string]string{
		`General`:                      "1998.25",
		`0;[Red]-0`:                    "1998.25",
		`[Red]0.0`:                     "1998.25",
		`0 "days"`:                     "1998.25",
		`0.0\ \m`:                      "1998.25",
		`#,##0 days`:                   "1998.25",
		`0.00E+00`:                     "1998.25",
		`0.0%`:                         "199825%",
		`0"%"`:                         "1998.25%",
		`#,##0.00\ [$€-407]`:           "€1998.25",
		`_("$"* #,##0_);_("$"* "-"??)`: "$1998.25",
		`[$-409]d\-mmm\-yy;@`:          "1905-06-20",
		`mmm`:                          "1905-06-20",
		`yyyy"年"m"月"`:                  "1905-06-20",
		`dd/mm/yyyy hh:mm:ss.000`:      "1905-06-20",
		`[h]:mm`:                       `"47958:00:00"`,
	} {
		book := sheetOf(`<row><c s="1"><v>1998.25</v></c></row>`).with(`"14"`, `"164"`,
			"<numFmts/>", `<numFmts><numFmt numFmtId="164" formatCode="`+html.EscapeString(code)+`"/></numFmts>`)
		wantCells(t, code, book.zip(), "A1 "+want)
	}
}

func TestAMillionStyledEmptyRowsHoldNothing(t *testing.T) {
	book := sheetOf(twoRows + strings.Repeat(`<row s="1"><c s="1"/></row>`, 1_000_000))
	wantCells(t, "styled rows", book.zip(), twoRowsListed)
}

func TestDamageIsAnErrorAndNeverAShorterSheet(t *testing.T) {
	book := sheetOf(twoRows)
	whole := book[sheetPart]
	for i := range len(whole) {
		book[sheetPart] = whole[:i]
		wantRefusal(t, book.zip(), "damaged")
		if strings.Contains(`<>"/`, whole[i:i+1]) {
			book[sheetPart] = whole[:i] + whole[i+1:]
			wantRefusal(t, book.zip(), "damaged")
		}
	}
	book[sheetPart] = whole
	for _, c := range [][3]string{
		{`<row r="3">`, `<row r="1">`, "rows are out of order"},
		{`r="C3"`, `r="A3"`, `sheet "Log": cell B3: The workbook is damaged: its cells are out of order`},
		{"<v>0</v>", "<v>2</v>", "cell A1: The workbook is damaged: the text of a cell is missing"},
		{"&amp;", "&", "garbled"},
		{"pole", "p\xffle", "garbled"},
		{"</sst>", "", "stops part of the way"},
		{"</worksheet>", "</worksheet><row/>", "garbled"},
		{"<worksheet>", "<!DOCTYPE worksheet><worksheet>", "garbled"},
		{"sheetData", "sheetDate", "garbled"},
		{`t="s"`, `t="z"`, "no known kind"},
		{`Target="worksheets/sheet1`, `Target="worksheets/sheet2`, "sheet2.xml is missing"},
		{"sheets>", "other>", "lists no sheets"},
		{`r:id="worksheet"`, `r:id="other"`, "listed but missing"},
	} {
		wantRefusal(t, book.with(c[0], c[1]).zip(), c[2])
	}
	wantRefusal(t, bytes.Replace(book.zip(), []byte("2.5"), []byte("3.5"), 1), "cut short or altered")
	packed := book.pack(zip.Deflate)
	for length := 4; length < len(packed); length += 7 {
		wantRefusal(t, packed[:length], "damaged")
	}
}

func TestOnlyTheSnapshotOfResultSheetsIsRead(t *testing.T) {
	marked := sheetOf(twoRows).with("<calcPr/>",
		fmt.Sprintf(`<definedNames><definedName name="%s" localSheetId="0">1</definedName></definedNames>`, models.ResultSheetMark))
	hidden := marked.with(`name="Log"`, `name="Log" state="veryHidden"`)
	for i, book := range []parts{marked, hidden, hidden.with("pole", models.SnapshotMark)} {
		if sheet := open(t, book.zip()).Sheets[0]; !sheet.Result || sheet.Len() != []int{0, 0, 2}[i] {
			t.Errorf("case %d: result %v with %d rows", i, sheet.Result, sheet.Len())
		}
	}
}

func TestACopiedSheetRemembersItsName(t *testing.T) {
	book := sheetOf("").with("<calcPr/>", fmt.Sprintf(
		`<definedNames><definedName name="%s" localSheetId="0">"6"" mains_x0009_A/B"</definedName></definedNames>`, models.SheetNameMark))
	if sheet := open(t, book.zip()).Sheets[0]; sheet.Name != "Log" || sheet.Origin != "6\" mains\tA/B" {
		t.Errorf("got %q, from %q", sheet.Name, sheet.Origin)
	}
}

func TestMacrosAreToldByContentType(t *testing.T) {
	book := sheetOf("")
	macros := book.with("<Types/>", `<Types><Override ContentType="application/vnd.ms-excel.sheet.macroEnabled.main+xml"/></Types>`)
	if open(t, book.zip()).Macros || !open(t, macros.zip()).Macros {
		t.Error("Macros does not follow the content type")
	}
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, data := range [][]byte{sheetOf(twoRows).zip(), []byte("a,b\n")} {
		if _, err := Open(ctx, "", data, ""); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestOnlyResultSheetsWithAnOriginAreReadBack(t *testing.T) {
	name := func(name, value string) string {
		return `<definedName localSheetId="0" name="` + name + `">` + value + `</definedName>`
	}
	ours, named := name(models.ResultSheetMark, "1"), name(models.SheetNameMark, `"Work list"`)
	for names, want := range map[string]int{"": 0, ours: 0, ours + named: 2} {
		data := sheetOf(twoRows).with("<calcPr/>", "<definedNames>"+names+"</definedNames>").zip()
		rows := 0
		for _, sheet := range must(OpenResults(t.Context(), "log", data, "")).Sheets {
			rows += sheet.Len()
		}
		if rows != want {
			t.Errorf("%s: %d rows, want %d", names, rows, want)
		}
	}
}
