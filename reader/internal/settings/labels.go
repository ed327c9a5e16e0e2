package settings

import (
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// list is a table with a row for each setting.
type list struct {
	*table.Table
	book *Book
	// values is empty for a list without a header.
	values []valueColumn
	units  *table.Column
}

// valueColumn holds the values of one class, or of all if class is empty.
type valueColumn struct {
	*table.Column
	class string
	unit  vocab.Unit
	// worded is set where no figure shows that the column holds values.
	worded bool
}

func (b *Book) gatherLabels(t *table.Table) {
	l := &list{Table: t, book: b}
	l.findValues()
	heading, class, classes := t.Title(), "", t.Column(vocab.Class)
	fillDown := classes != nil && classes.Index < t.Label && t.NamedOnce(classes) && l.repeatsLabels()
	for row := range t.Lines() {
		if named, _ := b.className(t, row, classes); named != "" || !fillDown {
			class = named
		}
		label := row.Cell(t.Label)
		e := entry{Match: table.SettingIn(b.words, row, t.Label), class: class,
			classPlace: t.PlaceOf(classes, row.Number), table: t, heading: heading}
		e.label, e.origin = label.Text, originIn(t, row, e.Name())
		switch text, isProse := t.Prose(row); {
		case table.Inline(b.words, label).Field != nil:
			name, text, _ := table.CutInline(label)
			e.label = name
			e.typed, e.place = cell.Cell{Kind: cell.Text, Text: text}, t.Sheet.At(t.Label, row.Number)
			b.add(e)
		case e.Field != nil && len(t.Columns) == 0:
			l.addBeside(row, e)
		case e.Field != nil:
			l.addAcross(row, e)
		case isProse:
			heading = text
		case label.Kind == cell.Text && t.HasFigure(row) && !b.words.Ignores(label.Text):
			b.reportUnknown(t.Sheet.At(t.Label, row.Number), label.String())
		}
	}
}

// repeatsLabels reports whether a label comes twice. If none does, a row without a
// class is a shared setting and not the rest of the class above.
func (l *list) repeatsLabels() bool {
	seen := map[string]bool{}
	for row := range l.Lines() {
		name := table.SettingIn(l.book.words, row, l.Label).Name()
		if name != "" && seen[name] {
			return true
		}
		seen[name] = true
	}
	return false
}

var valueWords = strings.Fields("value values amount amounts figure figures estimate estimated your entry enter " +
	"here all classes data current number rate price")

// findValues tells the columns of values from those of units and remarks.
func (l *list) findValues() {
	for _, column := range l.Columns {
		unit, _ := vocab.UnitOf(column.Header)
		switch squashed := vocab.Squash(column.Header); {
		case column.Field != nil || originOf(column.Header) != nil || l.book.words.Ignores(column.Header),
			squashed == "year":
		case isOneOf(squashed, "unit", "units", "uom", "unitofmeasure", "currency"):
			l.units, column.Role = column, "unit"
		case isValueHeader(column.Header):
			l.values, column.Role = append(l.values, valueColumn{Column: column, unit: unit}), "value"
		case !table.IsRemarkHeader(column.Header):
			class, unit := vocab.CutUnit(column.Header)
			own := valueColumn{column, class, unit, !l.holdsValues(column.Index)}
			l.values = append(l.values, own)
			if !own.worded {
				column.Role = "values for this class"
			}
		}
	}
	// Values may stand right beside their labels under no header at all.
	beside := l.Label + 1
	if len(l.Columns) > 0 && !l.isHeaded(beside) && l.holdsValues(beside) {
		l.values = append(l.values, valueColumn{Column: &table.Column{Index: beside}})
	}
}

func (l *list) isHeaded(index int) bool {
	return slices.ContainsFunc(l.Columns, func(c *table.Column) bool { return c.Index == index })
}

func isValueHeader(header string) bool {
	return !slices.ContainsFunc(vocab.Words(header), func(word string) bool {
		_, isUnit := vocab.UnitOf(word)
		return !isUnit && vocab.YearIn(word) == 0 && !slices.Contains(valueWords, word) &&
			!slices.Contains(vocab.SettingsWords, word)
	})
}

// holdsValues tells a class's column from one of remarks under an unknown header.
func (l *list) holdsValues(column int) bool {
	for row := range l.Lines() {
		typed, match := row.Cell(column), table.SettingIn(l.book.words, row, l.Label)
		if match.Field == nil || typed.IsNone() {
			continue
		}
		isChoice := vocab.Choice(match.Field, typed.String()) != ""
		if typed.Kind != cell.Text || table.IsFigure(typed) || len(l.Columns) == 1 || isChoice {
			return true
		}
	}
	return false
}

func (l *list) addAcross(row grid.Row, e entry) {
	if l.units != nil {
		text := l.Sheet.Spread(row, l.units.Index).String()
		unit, _ := e.unitOf(text)
		e.Unit, e.label = e.Unit.Or(unit), e.label+" "+text
	}
	for _, column := range l.values {
		own := e
		own.typed, own.place = l.Sheet.Spread(row, column.Index), l.Sheet.At(column.Index, row.Number)
		if column.class != "" {
			own.class, own.classPlace = column.class, l.HeaderPlace(column.Column)
		}
		if e.Field.Kind == fields.Money {
			own.Unit = e.Unit.Or(vocab.Unit{Currency: column.unit.Currency, Factor: column.unit.Factor})
		}
		if !column.worded {
			l.book.add(own)
		} else if !own.typed.IsNone() {
			l.book.worded = append(l.book.worded, own)
		}
	}
	for index, typed := range row.Cells() {
		if index > l.Label+1 && index <= l.Right && !l.isHeaded(index) && table.IsFigure(typed) {
			l.book.log.Stop(l.Sheet.At(index, row.Number),
				"The value "+findings.Quote(typed.String())+" stands in a column without a header.",
				"Type the name of its class at the head of the column.")
		}
	}
}

// addBeside takes the value to the right of a label, with any unit around it.
func (l *list) addBeside(row grid.Row, e entry) {
	numeric := e.Field.Kind != fields.Text && e.Field.Kind != fields.Choice
	for index, typed := range row.Cells() {
		if index <= l.Label || index > l.Right || typed.String() == ":" || typed.String() == "=" {
			continue
		}
		unit, isUnit := e.unitOf(typed.String())
		isZeros := unit.Factor != 0 && strings.HasSuffix(typed.Text, "000") &&
			!strings.ContainsAny(typed.Text, "123456789")
		switch place := l.Sheet.At(index, row.Number); {
		case numeric && typed.Kind == cell.Text && isUnit && (!table.IsFigure(typed) || isZeros):
			e.Unit = e.Unit.Or(unit)
		case e.typed.Kind == cell.Empty:
			// Further right, a sentence beside an empty cell is a remark on it.
			if index == l.Label+1 || len(strings.Fields(typed.Text)) <= 3 || table.IsFigure(typed) {
				e.typed, e.place = typed, place
			}
		case e.takesWords() && len(strings.Fields(typed.Text)) <= 3:
			e.label += " " + typed.Text
		case !numeric || !table.IsFigure(typed):
		case !table.IsFigure(e.typed) && !e.typed.IsNone() && !isOpenChoice(e.Name(), e.typed.String()) &&
			e.typed.Kind == cell.Text:
			e.typed, e.place = typed, place // a symbol or a description came first
		case typed.Kind != cell.Date:
			l.book.log.Stop(place,
				"The "+e.Name()+" has more than one value beside it, and no header says what each is for.",
				"Keep one value, or type the name of each class above its column.")
		}
	}
	l.book.add(e)
}
