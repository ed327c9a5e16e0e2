package synthetic

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"time"
)

const label = "Synthetic sample. Drawn at random by a program; it describes no real equipment, prices or organisation."

// table is one sheet. Its cells are text, numbers, dates, money, percentages
// or nil.
type table struct {
	name, title string
	header      []string
	rows        [][]any
}

type (
	money   int
	percent float64
)

func (t *table) add(cells ...any) { t.rows = append(t.rows, cells) }

// costs lays settings out as labels and values, ending with those that all the
// samples share.
func costs(name, title string, rows ...[]any) table {
	t := table{name: name, title: title, header: []string{"Setting", "Value"}, rows: rows}
	t.add("Currency", "$")
	t.add("Organisation", "Sample utility (synthetic data)")
	return t
}

func row(cells ...any) []any { return cells }

func (t table) csv() ([]byte, error) {
	records := [][]string{{label}, t.header}
	for _, cells := range t.rows {
		record := make([]string, len(cells))
		for i, cell := range cells {
			record[i] = text(cell)
		}
		records = append(records, record)
	}
	var content bytes.Buffer
	err := csv.NewWriter(&content).WriteAll(records)
	return content.Bytes(), err
}

func text(cell any) string {
	switch value := cell.(type) {
	case nil:
		return ""
	case time.Time:
		return value.Format(time.DateOnly)
	case percent:
		return fmt.Sprintf("%.4g%%", 100*value)
	default:
		return fmt.Sprint(value)
	}
}
