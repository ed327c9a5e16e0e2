package grid

import (
	"context"
	"math"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// odsBook is an OpenDocument spreadsheet being read.
type odsBook struct {
	store  *store
	styles *odsStyles
	sheets []*Sheet
}

func (a *archive) isOpenDocument() bool {
	return !a.has("_rels/.rels") && (a.has("content.xml") || a.has("mimetype") && a.has("encrypted-package"))
}

func openODS(ctx context.Context, a *archive) (*Book, error) {
	w := &odsBook{store: newStore()}
	w.store.trueCalendar, w.styles = true, newODSStyles(w.store)
	if a.has("encrypted-package") {
		return nil, lockedFormat(".ods")
	}
	for _, part := range []struct {
		name string
		scan func(*xmlScanner)
	}{{"META-INF/manifest.xml", scanManifest}, {"styles.xml", w.scanDocument}, {"content.xml", w.scanDocument}} {
		if !a.has(part.name) {
			continue
		}
		if err := a.scan(ctx, part.name, part.scan); err != nil {
			return nil, locate(err, "", 0, 0)
		}
	}
	if len(w.sheets) == 0 {
		return nil, damaged("it lists no sheets")
	}
	return &Book{Sheets: w.sheets}, nil
}

func scanManifest(x *xmlScanner) {
	for x.child(1) {
		if x.child(2) && x.is("encryption-data") {
			x.fail(lockedFormat(".ods"))
		}
	}
}

func (w *odsBook) scanDocument(x *xmlScanner) {
	for x.child(1) {
		switch string(x.name) {
		case "styles", "automatic-styles":
			w.styles.scan(x)
		case "body":
			for x.child(2) {
				if !x.is("spreadsheet") {
					x.fail(notSpreadsheet("an OpenDocument text, drawing or presentation"))
				}
				w.scanSpreadsheet(x)
			}
		}
	}
}

func (w *odsBook) scanSpreadsheet(x *xmlScanner) {
	for depth := x.depth(); x.child(depth); {
		switch string(x.name) {
		case "calculation-settings":
			for x.child(depth + 1) {
				if x.is("null-date") {
					w.scanNullDate(x)
				}
			}
		case "table":
			sheet := &Sheet{
				Name:   validText(x.attribute("name")),
				Hidden: w.styles.hiddenTables[x.attribute("style-name")],
				store:  w.store,
			}
			w.sheets = appendListed(x, w.sheets, sheet)
			s := &odsSheet{odsBook: w, sheet: sheet, row: 1}
			s.scanGroup(x)
			sheet.keepOnlySnapshot()
			x.err = s.locate(x.err)
		}
	}
}

// scanNullDate reads the day from which the document counts its dates.
func (w *odsBook) scanNullDate(x *xmlScanner) {
	text := x.raw("date-value")
	if text == nil {
		return
	}
	date, err := parseDay(text)
	days := cell.DayNumber(models.DateOf(date))
	if err != nil || days < math.MinInt16 || days > math.MaxInt16 {
		x.fail(otherFormat("a spreadsheet that counts its dates from an unusual day"))
	}
	w.store.nullDate, w.store.date1904 = int16(days), days == cell.Shift1904
}

// parseDay reads the day of an ISO date, which a time may follow.
func parseDay(text []byte) (time.Time, error) {
	return time.Parse(time.DateOnly, string(text[:min(len(text), len(time.DateOnly))]))
}
