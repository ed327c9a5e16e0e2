package grid

import (
	"context"
	"errors"
	"strings"
	"unicode/utf8"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// workbook is an xlsx file being read.
type workbook struct {
	*archive
	store *store
	links []relationship
	// tabs includes chart sheets, since names are scoped by position among them.
	tabs []tab
	// sheetNamed and names are keyed in capitals, as formulas ignore case.
	sheetNamed map[string]*Sheet
	names      map[scopedName]string
	shared     pages[textRef]
	// styles gives each cell style's index in store.formats.
	styles []uint8
	// stale is set where the file asks to be calculated when it is opened.
	stale bool
	// asShown is set where formulas take numbers as rounded for display.
	asShown  bool
	formulas formulas
}

// xlsxWriterID is the calculation engine that XlsxWriter claims, though it has none.
const xlsxWriterID = "124519"

type tab struct {
	sheet *Sheet
	link  relationship
}

// scopedName is a defined name of one sheet or, with none, of the workbook.
type scopedName struct {
	name  string
	sheet *Sheet
}

func openWorkbook(ctx context.Context, data []byte) (*Book, error) {
	w, err := listSheets(ctx, data)
	if err != nil {
		return nil, locate(err, "", 0, 0)
	}
	book := &Book{Workbook: data}
	if err := w.read(ctx, book); err != nil {
		return nil, locate(err, "", 0, 0)
	}
	return book, nil
}

// listSheets opens a workbook without reading any cell.
func listSheets(ctx context.Context, data []byte) (*workbook, error) {
	archive, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	w := &workbook{archive: archive, store: newStore(), sheetNamed: map[string]*Sheet{}, names: map[scopedName]string{}}
	main, err := w.findMainPart(ctx)
	if err != nil {
		return nil, err
	}
	if w.links, err = w.relationships(ctx, main); err != nil {
		return nil, err
	}
	return w, w.scan(ctx, main, w.scanMainPart)
}

func (w *workbook) read(ctx context.Context, book *Book) (err error) {
	if book.Macros, err = w.allowsMacros(ctx); err != nil {
		return err
	}
	if len(w.tabs) == 0 {
		return damaged("it lists no sheets")
	}
	var wanted []tab
	for _, tab := range w.tabs {
		if tab.link.kind != "worksheet" {
			continue
		}
		book.Sheets = append(book.Sheets, tab.sheet)
		if !tab.sheet.Result || tab.sheet.Hidden {
			wanted = append(wanted, tab)
		}
	}
	if err := w.readSheets(ctx, wanted); err != nil {
		return err
	}
	book.Notes, err = w.calculate(ctx)
	for _, sheet := range book.Sheets {
		sheet.dropBlanks()
	}
	return err
}

func (w *workbook) readSheets(ctx context.Context, tabs []tab) error {
	for _, tab := range tabs {
		if err := w.reserve(tab.link.target); err != nil {
			return locate(err, tab.sheet.Name, 0, 0)
		}
	}
	if part := targetOf(w.links, "styles"); part != "" {
		if err := w.scan(ctx, part, w.scanStyles); err != nil {
			return err
		}
	}
	// Some programs link to shared strings that they never write. A cell that
	// needs one is an error all the same.
	if part := targetOf(w.links, "sharedStrings"); part != "" && w.has(part) {
		if err := w.scan(ctx, part, w.scanSharedStrings); err != nil {
			return err
		}
	}
	for _, tab := range tabs {
		scanner := &sheetScanner{workbook: w, sheet: tab.sheet}
		err := w.scanReserved(ctx, tab.link.target, scanner.scan)
		if errors.Is(err, errNoSnapshot) {
			tab.sheet.rows, tab.sheet.cells = pages[storedRow]{}, pages[stored]{}
		} else if err != nil {
			return locate(err, tab.sheet.Name, max(scanner.column, 0), scanner.row)
		}
	}
	return nil
}

func (w *workbook) findMainPart(ctx context.Context) (string, error) {
	if !w.has("_rels/.rels") {
		return "", w.otherArchive("")
	}
	links, err := w.relationships(ctx, "/")
	if err != nil {
		return "", err
	}
	main := targetOf(links, "officeDocument")
	return main, w.otherArchive(main)
}

// allowsMacros reports whether Excel insists on the ending .xlsm, which it does
// by the content type even where there are no macros.
func (w *workbook) allowsMacros(ctx context.Context) (macros bool, err error) {
	err = w.scan(ctx, "[Content_Types].xml", func(x *xmlScanner) {
		for x.child(1) {
			macros = macros || strings.HasSuffix(x.attribute("ContentType"), "macroEnabled.main+xml")
		}
	})
	return macros, err
}

func (w *workbook) scanMainPart(x *xmlScanner) {
	if !x.is("workbook") {
		x.fail(notSpreadsheet("an Office document of another kind"))
	}
	for x.child(1) {
		switch string(x.name) {
		case "fileVersion":
			w.store.trueCalendar = x.attribute("appName") == "Calc"
		case "workbookPr":
			w.store.date1904 = x.flag("date1904")
		case "calcPr":
			w.stale = x.flag("fullCalcOnLoad") || x.attribute("calcMode") == "manual" && x.attribute("calcId") == xlsxWriterID
			w.asShown = x.raw("fullPrecision") != nil && !x.flag("fullPrecision")
		case "sheets":
			w.scanTabs(x)
		case "definedNames":
			w.scanNames(x)
		}
	}
}

func (w *workbook) scanTabs(x *xmlScanner) {
	links := make(map[string]relationship, len(w.links))
	for _, link := range w.links {
		links[link.id] = link
	}
	for x.child(2) {
		name, state, id := x.attribute("name"), x.attribute("state"), x.attribute("id")
		sheet := &Sheet{
			Name:   decodeName([]byte(name)),
			Hidden: state == "hidden" || state == "veryHidden",
			store:  w.store,
		}
		// Old macro modules are listed as hidden sheets with no part.
		link, found := links[id]
		if !found && (id != "" || !sheet.Hidden) {
			x.fail(locate(damaged("the sheet is listed but missing"), sheet.Name, 0, 0))
		}
		w.tabs = appendListed(x, w.tabs, tab{sheet, link})
		w.sheetNamed[strings.ToUpper(sheet.Name)] = sheet
	}
}

func (w *workbook) scanNames(x *xmlScanner) {
	for x.child(2) {
		name := scopedName{name: strings.ToUpper(x.attribute("name"))}
		if i := parseIndex(x.raw("localSheetId")); i >= 0 && i < len(w.tabs) {
			name.sheet = w.tabs[i].sheet
		}
		switch refersTo := x.appendContent(nil); {
		case name.sheet != nil && strings.EqualFold(name.name, models.ResultSheetMark):
			name.sheet.Result = true
		case name.sheet != nil && strings.EqualFold(name.name, models.SheetNameMark):
			if quoted := decodeName(refersTo); len(quoted) > 2 && quoted[0] == '"' {
				name.sheet.Origin = strings.ReplaceAll(quoted[1:len(quoted)-1], `""`, `"`)
			}
		case len(w.names) < maxListed && len(name.name)+len(refersTo) < 256:
			// Other names serve only to calculate formulas, so surplus ones can go.
			w.names[name] = string(refersTo)
		}
	}
}

func decodeName(name []byte) string {
	return strings.ToValidUTF8(string(decodeEscapes(name)), "\ufffd")
}

func (w *workbook) scanSharedStrings(x *xmlScanner) {
	var buffer []byte
	for x.err == nil {
		text, plain := x.plainSharedString()
		if !plain {
			if !x.child(1) {
				return
			}
			if !x.is("si") {
				continue
			}
			buffer = appendRichText(x, buffer[:0])
			text = buffer
		}
		value, err := w.textCell(cell.Text, text)
		x.fail(err)
		x.fail(w.store.spend(1))
		w.shared.add(textRef(value.bits()))
	}
}

// appendRichText joins the runs of a string, leaving out its phonetic guide.
func appendRichText(x *xmlScanner, to []byte) []byte {
	for depth := x.depth(); x.child(depth); {
		switch {
		case x.is("t"):
			to = x.appendContent(to)
		case x.is("r"):
			to = appendRichText(x, to)
		}
	}
	return to
}

func (w *workbook) textCell(kind cell.Kind, text []byte) (stored, error) {
	if !utf8.Valid(text) {
		return stored{}, damaged("its text is garbled")
	}
	return w.store.textCell(kind, decodeEscapes(text))
}
