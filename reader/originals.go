package reader

import (
	"cmp"
	"errors"
	"slices"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// originals returns the first xlsx workbook whole, and the values of the study's other
// files. A settings file is kept apart, or its values would come back as the study's own.
func (r *reading) originals() models.Originals {
	originals := models.Originals{Encrypted: r.folder.encrypted}
	for _, f := range r.files {
		originals.Encrypted = originals.Encrypted || f.Encrypted
		// Only a copied sheet remembers the name that its file lent it.
		if f.Workbook != nil && originals.Workbook == nil && !f.lendsName {
			originals.Workbook, originals.Macros = f.Workbook, f.Macros
			originals.Carried.Unfilled = r.unfilled(f.Sheets)
			continue
		}
		for _, sheet := range f.Sheets {
			if !sheet.Result {
				originals.Sheets = append(originals.Sheets, originalSheet(sheet, r.namingColumns(sheet)))
			}
		}
	}
	originals.Carried.Decisions = r.folder.typed
	for i, sheet := range r.folder.sheets {
		settings := &originals.Carried.Settings
		if i == 0 || sheet.Depth != r.folder.sheets[i-1].Depth {
			*settings = append(*settings, nil)
		}
		if anyOn(sheet, r.folder.Tables) {
			last := len(*settings) - 1
			(*settings)[last] = append((*settings)[last], originalSheet(sheet.Sheet, nil))
		}
	}
	return originals
}

func (r *reading) unfilled(sheets []*grid.Sheet) (names []string) {
	const titleHelpAndHeader = 3
	for _, sheet := range sheets {
		isRead := slices.ContainsFunc(r.tables, func(t *table.Table) bool { return t.Sheet.Sheet == sheet })
		if !isRead && sheet.Len() == titleHelpAndHeader && sheet.Row(0).Cell(0).Text == sheet.Name {
			names = append(names, sheet.Name)
		}
	}
	return names
}

// namingColumns returns the columns of a sheet that hold ids or classes.
func (r *reading) namingColumns(sheet *grid.Sheet) map[int]bool {
	columns := map[int]bool{}
	for _, t := range r.tables {
		for _, column := range t.Columns {
			if t.Sheet.Sheet == sheet && (column.Name() == vocab.AssetID || column.Name() == vocab.Class) {
				columns[column.Index] = true
			}
		}
	}
	return columns
}

func originalSheet(sheet *grid.Sheet, naming map[int]bool) models.OriginalSheet {
	original := models.OriginalSheet{
		Name: cmp.Or(sheet.Origin, sheet.Name), Hidden: sheet.Hidden, VeryHidden: sheet.VeryHidden,
		HiddenColumns: sheet.HiddenColumns,
	}
	for i := range sheet.Len() {
		if row := sheet.Row(i); row.Hidden {
			original.HiddenRows = append(original.HiddenRows, row.Number)
		}
	}
	for _, merge := range sheet.Merges {
		original.Merges = append(original.Merges, merge.String())
	}
	original.Rows = func(yield func(int, []models.OriginalCell) bool) {
		var cells []models.OriginalCell
		for i := range sheet.Len() {
			row := sheet.Row(i)
			cells = cells[:0]
			anyStruck := row.AnyStruck()
			for column, value := range row.Cells() {
				cells = append(cells, make([]models.OriginalCell, column-len(cells))...)
				// As a number, the id 1.10 would become 1.1.
				if value.Text != "" && naming[column] {
					cells = append(cells, models.OriginalCell{Kind: models.TextCell, Text: value.Text})
				} else {
					cells = append(cells, originalCell(value, sheet.Decimal))
				}
				cells[column].Struck = anyStruck && row.Struck(column)
			}
			if !yield(row.Number, cells) {
				return
			}
		}
	}
	return original
}

// originalCell returns a cell that reads the same without its file's decimal mark.
func originalCell(value cell.Cell, mark cell.Mark) models.OriginalCell {
	switch {
	case value.Kind == cell.Date:
		return models.OriginalCell{Kind: models.DateCell, Number: value.Number}
	case value.Notation != nil:
		return models.OriginalCell{Kind: models.NumberCell, Number: value.Number, Format: value.Notation.Code}
	case value.Kind == cell.Number && value.Percent:
		return models.OriginalCell{Kind: models.PercentCell, Number: value.Number}
	case value.Kind == cell.Number:
		return models.OriginalCell{Kind: models.NumberCell, Number: value.Number, Currency: value.Currency}
	case value.Kind != cell.Text:
		return models.OriginalCell{Kind: models.TextCell, Text: value.String()}
	}
	if mark != 0 && len(value.Text) < 32 {
		if _, err := value.Amount(0); errors.Is(err, cell.ErrAmbiguousMark) {
			if amount, err := value.Amount(mark); err == nil && amount.Unit == "" && !amount.OrMore {
				return models.OriginalCell{Kind: models.NumberCell, Number: amount.Value, Currency: amount.Currency}
			}
		}
	}
	return models.OriginalCell{Kind: models.TextCell, Text: value.Text}
}
