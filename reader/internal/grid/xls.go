package grid

import (
	"bytes"
	"context"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// xlsBook is a workbook of Excel 95 to 2003 being read: records for the whole
// workbook, and then those of each sheet.
type xlsBook struct {
	recordScanner
	store *store
	// tabs includes chart sheets, since names are scoped by position among them.
	tabs   []xlsTab
	lists  styleLists
	styles styles
	shared pages[textRef]
	// calculated is set by any sign that the file's writer can calculate formulas.
	calculated bool
	// placeholders holds the formulas whose saved results are 0 or "".
	placeholders []xlsPlace
	// unchecked counts the other formulas of sheets that ask to be recalculated.
	unchecked int
}

type xlsTab struct {
	sheet     *Sheet
	offset    int
	worksheet bool
}

type xlsPlace struct {
	sheet       *Sheet
	column, row int32
}

func tooOld() *Error { return otherFormat("a workbook in a format older than that of Excel 95") }

// isBareRecords recognises the files of Excel 2 to 4, and their imitations.
func isBareRecords(data []byte) bool {
	return len(data) > 4 && data[0] == 9 && data[1] <= 8 && data[1]%2 == 0 && data[2] <= 16 && data[3] == 0
}

func openXLS(ctx context.Context, records []byte) (*Book, error) {
	w := &xlsBook{
		recordScanner: recordScanner{rest: records, budget: len(records)},
		store:         newStore(),
		lists:         styleLists{codes: map[int]string{}},
	}
	w.readGlobals()
	if len(w.tabs) == 0 {
		w.fail(damaged("it lists no sheets"))
	}
	if w.err != nil {
		return nil, w.err
	}
	book := &Book{}
	for _, tab := range w.tabs {
		if !tab.worksheet {
			continue
		}
		w.rest = records[min(tab.offset, len(records)):]
		if err := w.readSheet(ctx, tab.sheet); err != nil {
			return nil, err
		}
		book.Sheets = append(book.Sheets, tab.sheet)
		book.Doubts = append(book.Doubts, fullSheet(tab.sheet)...)
	}
	// Programs that cannot calculate save 0 or "" for every formula.
	for i := 0; i < len(w.placeholders) && !w.calculated; i++ {
		if at := w.placeholders[i]; !at.sheet.Result {
			at.sheet.stored(int(at.column), int(at.row)).replace(uncalculatedCell)
		}
	}
	if w.unchecked > 0 {
		book.Notes = []string{uncheckedNote(w.unchecked)}
	}
	return book, nil
}

// fullSheet doubts a sheet that ends where the format does.
func fullSheet(sheet *Sheet) []Error {
	const lastRow, lastRowOf95 = 1 << 16, 1 << 14
	if sheet.Len() < lastRowOf95/2 {
		return nil
	}
	last := sheet.Row(sheet.Len() - 1).Number
	if last != lastRow && last != lastRow-1 && last != lastRowOf95 {
		return nil
	}
	return []Error{{
		Sheet: sheet.Name, Cell: cell.Name(0, last),
		Found:  "The sheet ends where an .xls file runs out of rows, so later rows may have been cut off.",
		Remedy: "If there were more, export them again as .xlsx or CSV.",
	}}
}

func (w *xlsBook) readGlobals() {
	const excel95, excel97, globals = 0x500, 0x600, 5
	if isBareRecords(w.rest) && w.rest[1] < 8 {
		w.fail(tooOld())
	}
	w.next()
	switch version := w.word(); {
	case w.kind != recordBegin:
		w.fail(garbled())
	case version != excel95 && version != excel97 || w.word() != globals:
		w.fail(tooOld())
	case version == excel95:
		w.codePage = charmap.Windows1252.NewDecoder()
	}
	for w.next() && w.kind != recordEnd {
		w.readGlobal()
		if max(len(w.tabs), len(w.lists.styles), len(w.lists.struck)) > maxListed {
			w.fail(tooManyListed())
		}
	}
	var err error
	w.styles, err = w.lists.resolve(w.store)
	w.fail(err)
}

func (w *xlsBook) readGlobal() {
	switch w.kind {
	case recordPassword:
		w.fail(lockedFormat(".xls"))
	case recordCodePage:
		if w.codePage != nil {
			w.codePage = codePage(w.word()).NewDecoder()
		}
	case recordAuthor:
		// LibreOffice signs its files so, after the text's length.
		if name := bytes.Trim(w.data, "\x00\x04 "); string(name) == "Calc" {
			w.store.trueCalendar, w.calculated = true, true
		}
	case recordEngine:
		w.calculated = true
	case recordDate1904:
		w.store.date1904 = w.word() == 1
	case recordFont:
		const struck, missingFont = 8, 4
		if len(w.lists.struck) == missingFont {
			w.lists.struck = append(w.lists.struck, false)
		}
		w.skip(2)
		w.lists.struck = append(w.lists.struck, w.word()&struck != 0)
	case recordFormat:
		id, lengthSize := w.word(), 2
		if w.codePage != nil {
			lengthSize = 1
		}
		w.lists.codes[id] = string(w.text(int(w.bits(lengthSize))))
	case recordStyle:
		font := w.word()
		w.lists.styles = append(w.lists.styles, listedStyle{w.word(), font})
	case recordSheet:
		offset, state, kind := w.long(), w.byte()&3, w.byte()
		sheet := &Sheet{Name: string(w.text(w.byte())), Hidden: state != 0, VeryHidden: state == 2, store: w.store}
		w.tabs = append(w.tabs, xlsTab{sheet, offset, kind == 0})
	case recordStrings:
		// The count that comes first is often wrong.
		for w.skip(8); w.more(); {
			ref, err := w.store.addText(w.text(w.word()))
			w.fail(err)
			w.fail(w.store.spend(1))
			w.shared.add(ref)
		}
	case recordName:
		w.readName()
	}
}

// readName looks for the marks of a results workbook that was saved as .xls.
func (w *xlsBook) readName() {
	// Only these names matter, so a fault in another is no error.
	name := recordScanner{data: w.data, codePage: w.codePage}
	name.skip(3)
	length := name.byte()
	name.skip(4)
	scope := name.word()
	name.skip(4)
	text := string(name.text(length))
	if name.err != nil || scope < 1 || scope > len(w.tabs) {
		return
	}
	const textConstant = 0x17
	switch sheet := w.tabs[scope-1].sheet; {
	case strings.EqualFold(text, models.ResultSheetMark):
		sheet.Result = true
	case strings.EqualFold(text, models.SheetNameMark) && name.byte() == textConstant:
		sheet.Origin = string(name.text(name.byte()))
	}
}

// codePage returns Windows-1252 for a code page that is not known.
func codePage(number int) encoding.Encoding {
	if named := encodingNamed(strconv.Itoa(number)); named != nil {
		return named
	}
	return charmap.Windows1252
}
