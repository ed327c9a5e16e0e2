package workbook

import (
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
	sheet.Merges = original.Merges
	var widths []float64
	for row, cells := range original.Rows {
		sheet.Extent = xlsx.Ref{Column: max(sheet.Extent.Column, len(cells)), Row: row}
		widths = append(widths, make([]float64, sheet.Extent.Column-len(widths))...)
		// The first rows are guide enough.
		for i := 0; i < len(cells) && row <= 1000; i++ {
			v := carried(cells[i])
			widths[i] = max(widths[i], v.width("")+float64(len(cells[i].Currency)))
		}
	}
	for _, width := range widths {
		const widthOfDate = 12
		sheet.Columns = append(sheet.Columns, xlsx.Column{Width: max(widthOfDate, width+padding)})
	}
	styles := carriedStyles{book, map[models.OriginalCell]xlsx.StyleID{}}
	sheet.Rows = func(yield func(xlsx.Row) bool) {
		var row xlsx.Row
		for number, cells := range original.Rows {
			row.Number, row.Cells = number, row.Cells[:0]
			for _, cell := range cells {
				v := carried(cell)
				row.Cells = append(row.Cells, v.cell(styles.of(cell)))
			}
			if !yield(row) {
				return
			}
		}
	}
}

func carried(cell models.OriginalCell) value {
	kinds := [...]xlsx.Kind{
		models.TextCell: xlsx.Text, models.NumberCell: xlsx.Number, models.PercentCell: xlsx.Number, models.DateCell: xlsx.Date,
	}
	return value{kind: kinds[cell.Kind], text: cell.Text, number: cell.Number}
}

// carriedStyles gives the formats that mark dates, percentages and currencies.
type carriedStyles struct {
	book *xlsx.Book
	// ids is keyed by a cell without its value.
	ids map[models.OriginalCell]xlsx.StyleID
}

func (s carriedStyles) of(cell models.OriginalCell) xlsx.StyleID {
	if cell.Kind != models.PercentCell && cell.Kind != models.DateCell && cell.Currency == "" {
		return 0
	}
	key := models.OriginalCell{Kind: cell.Kind, Currency: cell.Currency}
	id, found := s.ids[key]
	if !found {
		code := either(cell.Kind == models.DateCell, isoDate, "0.00%")
		if cell.Currency != "" {
			code = format{notation: asMoney, decimals: 2}.code(currencyPrefix(cell.Currency))
		}
		id = s.book.Style(xlsx.Style{Format: code, Size: 11})
		s.ids[key] = id
	}
	return id
}
