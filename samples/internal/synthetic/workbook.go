package synthetic

import (
	"errors"
	"fmt"
	"time"

	"github.com/xuri/excelize/v2"
)

const (
	headerRow = 4
	navy      = "1F3A5F"
)

func workbook(tables []table) ([]byte, error) {
	b := book{File: excelize.NewFile(), styles: map[look]int{}}
	defer b.Close()
	b.check(b.SetSheetName("Sheet1", tables[0].name))
	b.check(b.SetDocProps(&excelize.DocProperties{Creator: "wearout", Title: "Synthetic sample", Description: label}))
	for _, t := range tables {
		b.addSheet(t)
	}
	content, err := b.WriteToBuffer()
	if err := errors.Join(b.err, err); err != nil {
		return nil, fmt.Errorf("writing %s: %w", tables[0].title, err)
	}
	return content.Bytes(), nil
}

// book gathers errors, so that laying out a sheet reads as a list of steps.
type book struct {
	*excelize.File
	styles map[look]int
	err    error
}

func (b *book) check(err error) { b.err = errors.Join(b.err, err) }

func (b *book) addSheet(t table) {
	_, err := b.NewSheet(t.name)
	b.check(err)
	b.set(t.name, 1, 1, t.title, look{role: title})
	b.set(t.name, 1, 2, label, look{role: note})
	for i := range t.header {
		b.addColumn(t, i)
	}
	b.check(b.SetPanes(t.name, &excelize.Panes{
		Freeze: true, YSplit: headerRow, TopLeftCell: fmt.Sprint("A", headerRow+1), ActivePane: "bottomLeft",
	}))
	b.check(b.SetSheetView(t.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(b.SetSheetProps(t.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.SetPageLayout(t.name, &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0)}))
}

func (b *book) addColumn(t table, index int) {
	align, width := "left", len(t.header[index])
	for _, cells := range t.rows {
		if _, isText := cells[index].(string); !isText {
			align = "right"
		}
		width = max(width, len(text(cells[index])))
	}
	b.set(t.name, index+1, headerRow, t.header[index], look{role: header, align: align})
	for i, cells := range t.rows {
		value, format := stored(cells[index])
		b.set(t.name, index+1, headerRow+1+i, value, look{role: body, align: align, format: format})
	}
	column, err := excelize.ColumnNumberToName(index + 1)
	b.check(err)
	b.check(b.SetColWidth(t.name, column, column, float64(width+4)))
}

// stored returns a cell's value as a sheet holds it, with its number format.
func stored(cell any) (value any, format string) {
	switch value := cell.(type) {
	case money:
		return int(value), `"$"#,##0`
	case percent:
		return float64(value), "0%"
	case time.Time:
		return value, "yyyy-mm-dd"
	default:
		return value, ""
	}
}

func (b *book) set(sheet string, column, row int, value any, l look) {
	cell, err := excelize.CoordinatesToCellName(column, row)
	b.check(err)
	if _, known := b.styles[l]; !known {
		b.styles[l], err = b.NewStyle(l.style())
		b.check(err)
	}
	b.check(b.SetCellValue(sheet, cell, value))
	b.check(b.SetCellStyle(sheet, cell, cell, b.styles[l]))
}

type role int

const (
	body role = iota
	title
	note
	header
)

type look struct {
	role          role
	align, format string
}

func (l look) style() *excelize.Style {
	font := &excelize.Font{Family: "Calibri", Size: 11}
	style := &excelize.Style{Font: font}
	if l.align != "" {
		style.Alignment = &excelize.Alignment{Horizontal: l.align, Indent: 1}
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	switch l.role {
	case title:
		font.Bold, font.Size, font.Color = true, 14, navy
	case note:
		font.Italic, font.Size, font.Color = true, 9, "666666"
	case header:
		font.Bold, font.Color = true, "FFFFFF"
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{navy}}
	case body:
		style.Border = []excelize.Border{{Type: "bottom", Style: 1, Color: "E0E4EA"}}
	}
	return style
}
