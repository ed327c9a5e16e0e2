package settings

import (
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// origin is where a value came from, and when, in the user's words.
type origin struct{ source, dated string }

// originColumn is what a header says of the origins under it.
type originColumn struct {
	isDate bool
	// of is the words that name one cost, as in "failure cost source", or empty for all.
	of string
}

// originOf returns nil for any other header.
func originOf(header string) *originColumn {
	var column originColumn
	isSource, words := false, vocab.Words(header)
	words = slices.DeleteFunc(words, func(word string) bool {
		switch word {
		case "date", "dated", "updated":
			column.isDate = true
		case "source", "sources":
			isSource = true
		case "of", "data", "last":
		default:
			return false
		}
		return true
	})
	if column.of = strings.Join(words, " "); slices.Contains([]string{"cost", "costs", "price", "estimate"}, column.of) {
		column.of = ""
	}
	if field, _ := fields.Find(column.of); !isSource && !column.isDate || column.of != "" && field.Kind != fields.Money {
		return nil
	}
	return &column
}

// originIn reads a setting's origin from its row. Where the row is a class's, only its costs have one.
func originIn(t *table.Table, row grid.Row, setting string) (o origin) {
	if field, _ := fields.Find(setting); t.Kind == table.CostRows && field.Kind != fields.Money {
		return o
	}
	for _, column := range t.Columns {
		says, typed := originOf(column.Header), t.Sheet.Spread(row, column.Index)
		if _, _, unreadable := table.Unreadable(typed); says == nil || says.of != "" && says.of != setting || typed.IsNone() || unreadable {
			continue
		}
		text := &o.source
		if column.Role = "source"; says.isDate {
			text, column.Role = &o.dated, "date of the source"
		}
		if *text == "" || says.of != "" {
			*text = vocab.Tidy(typed.String())
		}
	}
	return o
}
