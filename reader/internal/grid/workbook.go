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
	// struckShared marks the shared strings that are struck through by their own fonts.
	struckShared map[int]bool
	styles       styles
	// stale is set where the file asks to be calculated when it is opened.
	stale bool
	// ownRequest is set where this program made that request, of a workbook whose
	// results were all real.
	ownRequest bool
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

func openZip(ctx context.Context, data []byte) (*Book, error) {
	archive, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	if archive.isOpenDocument() {
		return openODS(ctx, archive)
	}
	w, err := listSheets(ctx, archive)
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
func listSheets(ctx context.Context, archive *archive) (*workbook, error) {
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
		if !tab.sheet.isOnlyResult() || tab.sheet.Hidden {
			wanted = append(wanted, tab)
		}
	}
	if err := w.readSheets(ctx, wanted); err != nil {
		return err
	}
	book.Notes, err = w.calculate(ctx)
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
			tab.sheet.keepOnlySnapshot()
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
			w.stale = x.flag("fullCalcOnLoad") ||
				x.attribute("calcMode") == "manual" && x.attribute("calcId") == xlsxWriterID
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
			Name:       decodeName([]byte(name)),
			Hidden:     state == "hidden" || state == "veryHidden",
			VeryHidden: state == "veryHidden",
			store:      w.store,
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
			name.sheet.Origin = unquote(decodeName(refersTo))
		case strings.EqualFold(name.name, models.RecalculationMark):
			w.ownRequest = true
		case len(w.names) < maxListed && len(name.name)+len(refersTo) < 256:
			// Other names serve only to calculate formulas, so surplus ones can go.
			w.names[name] = string(refersTo)
		}
	}
}

// unquote returns the text of a formula that is a text constant, or nothing.
func unquote(formula string) string {
	if len(formula) < 2 || formula[0] != '"' {
		return ""
	}
	return strings.ReplaceAll(formula[1:len(formula)-1], `""`, `"`)
}

func decodeName(name []byte) string { return validText(string(decodeEscapes(name))) }

func validText(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

func (w *workbook) scanSharedStrings(x *xmlScanner) {
	var buffer []byte
	w.struckShared = map[int]bool{}
	for x.child(1) {
		if !x.is("si") {
			continue
		}
		var struck bool
		buffer, struck = appendRichText(x, buffer[:0])
		if struck {
			w.struckShared[w.shared.len] = true
			x.fail(w.store.spend(2)) // the room that it takes
		}
		value, err := w.textCell(cell.Text, buffer)
		x.fail(err)
		x.fail(w.store.spend(1))
		w.shared.add(textRef(value.bits()))
	}
}

// appendRichText joins the runs of a string, leaving out its phonetic guide, and
// reports whether they are all struck through.
func appendRichText(x *xmlScanner, to []byte) (_ []byte, struck bool) {
	var ink ink
	for depth := x.depth(); x.child(depth); {
		start := len(to)
		switch {
		case x.is("rPr"):
			struck = scanFont(x)
		case x.is("t"):
			to = x.appendContent(to)
		case x.is("r"):
			to, struck = appendRichText(x, to)
		}
		ink.add(to[start:], struck)
	}
	return to, ink.allStruck()
}

func (w *workbook) textCell(kind cell.Kind, text []byte) (stored, error) {
	if !utf8.Valid(text) {
		return stored{}, damaged("its text is garbled")
	}
	return w.store.textCell(kind, decodeEscapes(text))
}
