package settings

import (
	"fmt"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// gatherRows reads a table with a row for each class.
func (b *Book) gatherRows(t *table.Table) {
	classes, heading := t.Column(vocab.Class), t.Title()
	unread := map[*table.Column]bool{}
	for row := range t.Lines() {
		if text, is := t.Prose(row); is {
			heading = text
			continue
		}
		class, ok := b.className(t, row, classes)
		if !ok || vocab.IsTotal(class) {
			continue
		}
		for _, column := range t.Columns {
			typed := t.Sheet.Spread(row, column.Index)
			switch {
			case originOf(column.Header) != nil:
			case column.IsSetting():
				b.add(entry{
					Match: column.Match, label: column.Header, origin: originIn(t, row, column.Name()), typed: typed,
					place: t.PlaceOf(column, row.Number),
					class: class, classPlace: t.PlaceOf(classes, row.Number), table: t, heading: heading,
				})
			case column.Unknown() && table.IsFigure(typed) && !unread[column]:
				unread[column] = true
				b.reportUnknown(t.HeaderPlace(column), column.Header)
			}
		}
	}
}

// className reads a row's class from a column, which may be nil.
func (b *Book) className(t *table.Table, row grid.Row, column *table.Column) (string, bool) {
	if column == nil {
		return "", true
	}
	typed := t.Sheet.Spread(row, column.Index)
	if found, remedy, is := table.Unreadable(typed); is {
		b.log.Stop(t.Sheet.At(column.Index, row.Number), found, remedy)
		return "", false
	}
	if typed.Kind == cell.Empty || typed.IsNone() && vocab.Squash(typed.Text) == "" {
		return "", true
	}
	return vocab.Tidy(typed.String()), true
}

// reportUnknown speaks up about a label with a value if it looks like a setting.
func (b *Book) reportUnknown(place models.Place, label string) {
	// Past so many, the table is plainly about something else.
	const most = 200
	if len(b.Unread) == most {
		return
	}
	label = strings.TrimSuffix(label, ":")
	if name := vocab.Misspelt(label, table.DistinctSettings()); name != "" {
		b.log.Stop(place, fmt.Sprintf("%s is not a setting, but is close to %s.", findings.Quote(label),
			findings.Quote(name)), findings.MisspeltRemedy(label, name))
		b.log.Ask(whetherMisspelt(place, label, name))
	} else if name := vocab.Resembles(label, table.DistinctSettings()); name != "" {
		b.log.Warn("%s: %s was not read, though it resembles the setting %s. %s", place, findings.Quote(label),
			findings.Quote(name), findings.MisspeltRemedy(label, name))
	} else {
		b.log.Note("%s: %s is not a setting, and was not read.", place, findings.Quote(label))
	}
	b.Unread = append(b.Unread, label)
}
