package grid

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zip"

	"wearout/reader/internal/cell"
)

const (
	sheetPart    = "xl/worksheets/sheet1.xml"
	uncalculated = "a formula that has not been calculated"
)

// parts is a workbook's files by name.
type parts map[string]string

// sheetOf returns a workbook of one sheet, Log, with those rows. Style 1 is a
// date, and the shared strings are "pole" and a space.
func sheetOf(rows string) parts {
	const kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	link := func(id, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, kind, id, target)
	}
	return parts{
		"[Content_Types].xml": `<Types/>`,
		"_rels/.rels":         `<Relationships>` + link("officeDocument", "xl/workbook.xml") + `</Relationships>`,
		"xl/workbook.xml":     `<workbook xmlns:r="` + kind + `"><workbookPr/><sheets><sheet name="Log" r:id="worksheet"/></sheets><calcPr/></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships>` + link("worksheet", "worksheets/sheet1.xml") +
			link("styles", "styles.xml") + link("sharedStrings", "sharedStrings.xml") + `</Relationships>`,
		"xl/styles.xml":        `<styleSheet><numFmts/><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/sharedStrings.xml": `<sst><si><t>pole</t></si><si><t> </t></si></sst>`,
		sheetPart:              `<worksheet><sheetData>` + rows + `</sheetData></worksheet>`,
	}
}

// with replaces text in every part's name and content.
func (p parts) with(oldNew ...string) parts {
	replacer, changed := strings.NewReplacer(oldNew...), parts{}
	for name, content := range p {
		changed[replacer.Replace(name)] = replacer.Replace(content)
	}
	return changed
}

func (p parts) zip() []byte { return p.pack(zip.Store) }

func (p parts) pack(method uint16) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		must(io.WriteString(must(archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})), p[name]))
	}
	must(0, archive.Close())
	return data.Bytes()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t testing.TB, data []byte) *Book {
	t.Helper()
	book, err := Open(t.Context(), "log.csv", data, "")
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func wantRefusal(t *testing.T, data []byte, words string) {
	t.Helper()
	_, err := Open(t.Context(), "log.xlsx", data, "")
	if problem, ok := errors.AsType[*Error](err); !ok || problem.Remedy == "" || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want a refusal with %q", err, words)
	}
}

// at returns the cell at an address such as B5.
func at(sheet *Sheet, address string) cell.Cell {
	column, row, _ := cell.ParseName(address)
	if i, found := sheet.Find(row); found {
		return sheet.Row(i).Cell(column)
	}
	return cell.Cell{}
}

// listing shows every filled cell after its address, with text in quotes.
func listing(sheet *Sheet) string {
	var cells []string
	for i := range sheet.Len() {
		for column, c := range sheet.Row(i).Cells() {
			shown := c.Currency + c.String()
			switch c.Kind {
			case cell.Text:
				shown = fmt.Sprintf("%q", c.Text)
			case cell.Number:
				c.Text = ""
				shown = c.Currency + c.String()
			case cell.Uncalculated:
				shown = "?"
			}
			cells = append(cells, cell.Name(column, sheet.Row(i).Number)+" "+shown)
		}
	}
	return strings.Join(cells, ", ")
}

func wantCells(t *testing.T, name string, data []byte, want string) {
	t.Helper()
	book, err := Open(t.Context(), "log.csv", data, "")
	if err != nil {
		t.Errorf("%s: %v", name, err)
	} else if got := listing(book.Sheets[0]); got != want {
		t.Errorf("%s:\n got %s\nwant %s", name, got, want)
	}
}
