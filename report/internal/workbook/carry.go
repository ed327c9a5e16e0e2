package workbook

import (
	"slices"
	"strconv"

	"wearout/models"
	"wearout/report/internal/xlsx"
)

// carry adds a sheet of another input as one of the user's own, cell for cell,
// so that the one workbook can be fed back in.
func carry(book *xlsx.Book, original models.OriginalSheet) {
	sheet := book.AddSheet(original.Name, "")
	if sheet.Name() != original.Name {
		sheet.Names = []xlsx.Name{{Name: models.SheetNameMark, Formula: xlsx.Literal(original.Name)}}
	}
	fill(book, sheet, original)
}

// carrySettings adds the sheets of the settings files, so that the workbook can be run alone.
func (w *writer) carrySettings() {
	for place, sheets := range w.carried.Settings {
		for _, original := range sheets {
			sheet := w.hiddenSheet("Settings used").sheet
			readAs(sheet, models.SettingsSheet+strconv.Itoa(place)+":"+original.Name)
			fill(w.book, sheet, original)
			sheet.Hidden, sheet.VeryHidden = true, false
		}
	}
}

// readAs marks a result sheet that a later run reads.
func readAs(sheet *xlsx.Sheet, origin string) {
	sheet.Names = append(sheet.Names, xlsx.Name{Name: models.SheetNameMark, Formula: xlsx.Literal(origin)})
}

func fill(book *xlsx.Book, sheet *xlsx.Sheet, original models.OriginalSheet) {
	sheet.Merges, sheet.Hidden, sheet.VeryHidden = original.Merges, original.Hidden, original.VeryHidden
	styles := carriedStyles{book, map[carriedLook]xlsx.StyleID{}}
	const widthOfDate = 12
	var widths []float64
	for row, cells := range original.Rows {
		sheet.Extent = xlsx.Ref{Column: max(sheet.Extent.Column, len(cells)), Row: row}
		widths = append(widths, make([]float64, sheet.Extent.Column-len(widths))...)
		for i := range cells {
			// These formats hold meaning, so they take their places before the results' do.
			styles.of(&cells[i])
			// The first rows are guide enough.
			if row <= 1000 {
				v := carried(cells[i])
				marks := len(cells[i].Currency) + min(len(cells[i].Format), widthOfDate)
				widths[i] = max(widths[i], min(v.width(""), widestText)+float64(marks))
			}
		}
	}
	for i, width := range widths {
		hidden := i < len(original.HiddenColumns) && original.HiddenColumns[i]
		sheet.Columns = append(sheet.Columns, xlsx.Column{Width: max(widthOfDate, width+padding), Hidden: hidden})
	}
	sheet.Rows = func(yield func(xlsx.Row) bool) {
		var row xlsx.Row
		for number, cells := range original.Rows {
			row.Number, row.Cells = number, row.Cells[:0]
			_, row.Hidden = slices.BinarySearch(original.HiddenRows, number)
			for i := range cells {
				v := carried(cells[i])
				row.Cells = append(row.Cells, v.cell(styles.of(&cells[i])))
			}
			if !yield(row) {
				return
			}
		}
	}
}

func carried(cell models.OriginalCell) value {
	kinds := [...]xlsx.Kind{
		models.TextCell: xlsx.Text, models.NumberCell: xlsx.Number, models.PercentCell: xlsx.Number,
		models.DateCell: xlsx.Date,
	}
	return value{kind: kinds[cell.Kind], text: cell.Text, number: cell.Number}
}

// carriedStyles gives the styles that bear on how a cell is read.
type carriedStyles struct {
	book *xlsx.Book
	ids  map[carriedLook]xlsx.StyleID
}

type carriedLook struct {
	currency, format string
	struck           bool
}

func (s carriedStyles) of(cell *models.OriginalCell) xlsx.StyleID {
	look := carriedLook{cell.Currency, cell.Format, cell.Struck}
	switch cell.Kind {
	case models.DateCell:
		look.format = isoDate
	case models.PercentCell:
		look.format = "0.00%"
	}
	if look == (carriedLook{}) {
		return 0
	}
	id, found := s.ids[look]
	if !found {
		code := look.format
		if look.currency != "" {
			code = format{notation: asMoney, decimals: 2}.code(currencyPrefix(look.currency))
		}
		id = s.book.Style(xlsx.Style{Format: code, KeepFormat: cell.Kind == models.NumberCell, Struck: look.struck,
			Size: 11})
		s.ids[look] = id
	}
	return id
}
