package memo

import (
	"slices"
	"strings"

	"wearout/report/internal/pdf"
)

// newTable starts a table from a block: a header, then any rows. A header cell
// that starts with ">" heads a column of figures.
func (m *memo) newTable(block string, data any) pdf.Table {
	var table pdf.Table
	rows := m.rows(block, data)
	if rows == nil {
		return table
	}
	for _, title := range rows[0] {
		title, figures := strings.CutPrefix(title, ">")
		align := pdf.Left
		if figures {
			align = pdf.Right
		}
		table.Header, table.Aligns = append(table.Header, title), append(table.Aligns, align)
	}
	for _, cells := range rows[1:] {
		row := pdf.Row{Cells: cells}
		cells[0], row.Highlight = strings.CutPrefix(cells[0], highlight)
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (m *memo) tableRows(table pdf.Table, width float64) []pdf.Box {
	boxes := m.set.Table(tableStyle, table, width)
	if boxes != nil {
		boxes[0].Above = 6
	}
	return boxes
}

// table returns a block's table in one piece.
func (m *memo) table(block string, data any, width float64) pdf.Box {
	return pdf.Stack(m.tableRows(m.newTable(block, data), width)...)
}

// addTable adds a table that may run over pages.
func (m *memo) addTable(table pdf.Table) { m.add(m.tableRows(table, width)...) }

// addLooseTable adds one whose rows are tall enough to stand alone on a page.
func (m *memo) addLooseTable(table pdf.Table) {
	for i, box := range m.tableRows(table, width) {
		box.KeepWithNext = i == 0
		m.add(box)
	}
}

// withoutEmptyColumns drops those that hold only dashes and zeros.
func withoutEmptyColumns(table pdf.Table) pdf.Table {
	for i := len(table.Header) - 1; i > 0; i-- {
		isFilled := func(row pdf.Row) bool {
			return i < len(row.Cells) && !slices.Contains([]string{"", "–", "0", "0 m", "about 0"}, row.Cells[i])
		}
		if slices.ContainsFunc(table.Rows, isFilled) {
			continue
		}
		table.Header, table.Aligns = slices.Delete(table.Header, i, i+1), slices.Delete(table.Aligns, i, i+1)
		for j, row := range table.Rows {
			if i < len(row.Cells) {
				table.Rows[j].Cells = slices.Delete(row.Cells, i, i+1)
			}
		}
	}
	return table
}

// inTwoColumns sets a narrow table's halves side by side.
func (m *memo) inTwoColumns(table pdf.Table) pdf.Box {
	first, second, middle := table, table, (len(table.Rows)+1)/2
	first.Rows, second.Rows = table.Rows[:middle], table.Rows[middle:]
	return beside(half, pdf.Stack(m.tableRows(first, half)...), pdf.Stack(m.tableRows(second, half)...)).Spaced(4)
}
