package table

import (
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/vocab"
)

// CutInline parts a cell such as "As of: 2024" into its label and its value.
func CutInline(c cell.Cell) (label, value string, ok bool) {
	i := strings.IndexAny(c.Text, ":=")
	if c.Kind != cell.Text || i < 0 {
		return "", "", false
	}
	label, value = c.Text[:i], cell.Trim(c.Text[i+1:])
	return label, value, value != ""
}

func (f *finder) inline(c cell.Cell) vocab.Match { return Inline(f.words, c) }

// Inline returns the setting in a cell that holds both label and value. Prose
// that merely starts with a setting's name has none.
func Inline(words *vocab.Vocabulary, c cell.Cell) vocab.Match {
	label, value, ok := CutInline(c)
	if !ok {
		return vocab.Match{}
	}
	if match := words.Everyday(label); match.Field != nil && vocab.Choice(match.Field, value) != "" {
		return match
	}
	match := words.Match(label)
	if !match.IsSetting() || match.Rank == vocab.Vague {
		return vocab.Match{}
	}
	short := len(strings.Fields(value)) <= 4
	switch field := match.Field; {
	case field.Kind == fields.Choice && slices.Contains(field.Choices, strings.TrimSuffix(strings.ToLower(value), "s")),
		field.Kind == fields.Text && field.StudyWide && short,
		field.Kind != fields.Choice && field.Kind != fields.Text && short && IsFigure(cell.Cell{Kind: cell.Text, Text: value}):
		return match
	}
	return vocab.Match{}
}

// Setting returns the setting that a label names, with or without its value in
// the same cell.
func Setting(words *vocab.Vocabulary, label cell.Cell) vocab.Match {
	if label.Kind != cell.Text {
		return vocab.Match{}
	}
	if match := Inline(words, label); match.Field != nil {
		return match
	}
	if match := words.Match(label.Text); match.IsSetting() {
		return match
	}
	return vocab.Match{}
}

// SettingIn is Setting for a label in its row. There "Life" is one beside words, though
// not beside a figure.
func SettingIn(words *vocab.Vocabulary, row grid.Row, column int) vocab.Match {
	label := row.Cell(column)
	if match := Setting(words, label); match.Field != nil || label.Kind != cell.Text {
		return match
	}
	if match := words.Everyday(label.Text); match.Field != nil {
		if value := valueBeside(row, column); value.Kind == cell.Text && !IsFigure(value) {
			return match
		}
	}
	return vocab.Match{}
}

func valueBeside(row grid.Row, column int) cell.Cell {
	for index, value := range row.Cells() {
		if index > column && value.String() != ":" && value.String() != "=" {
			return value
		}
	}
	return cell.Cell{}
}

// sureSetting is SettingIn, where an everyday name must have one of its choices beside it.
func (f *finder) sureSetting(i, column int) vocab.Match {
	row := f.sheet.Row(i)
	match := SettingIn(f.words, row, column)
	if match.Field != nil && Setting(f.words, row.Cell(column)).Field == nil && vocab.Choice(match.Field, valueBeside(row, column).Text) == "" {
		return vocab.Match{}
	}
	return match
}

// findLabels starts a list of settings at each label that is not in one yet.
func (f *finder) findLabels(i int, cells []placed) {
	for n, c := range cells {
		match := f.sureSetting(i, c.column)
		if match.Field == nil || f.isTaken(i, c, match) {
			continue
		}
		t := &Table{Sheet: f.sheet, Kind: CostLabels, Label: c.column, Left: c.column, Right: c.column, top: i, first: i, end: i}
		f.findLabelHeader(t)
		if len(t.Columns) == 0 {
			t.Right = f.reach(c, cells[n+1:])
		}
		f.start(t)
	}
}

// isTaken reports whether a label lies in a table that it does not end.
func (f *finder) isTaken(i int, label placed, match vocab.Match) bool {
	for _, t := range f.open {
		switch {
		case !t.covers(label.column):
		case t.Kind == Unknown:
			// "Repair cost" may head a column of work orders.
			if t.top == i && len(t.Columns) > 2 && label.column > t.Left+1 && f.inline(label.Cell).Field == nil {
				return true
			}
		case t.Kind == CostLabels && t.Label == label.column:
			return !f.headerBetween(t, i)
		case t.Kind == CostLabels:
			// Further right, a label starts its own list only after a value.
			if len(t.Columns) > 0 && !f.sheet.afterGap(i) || label.column == t.Label+1 && Setting(f.words, f.sheet.Row(i).Cell(t.Label)).Field != nil {
				return true
			}
		case i < t.first:
			return true
		case t.Kind.HoldsRecords() && !f.sheet.afterGap(i) && t.Has(vocab.Class) && t.Column(vocab.Class).Index == label.column && t.couldHave(f.sheet.Row(i)):
			return true // a class that is called "Budget"
		case !f.sheet.afterGap(i) && (t.Kind == Mapping || label.column > t.Left || match.Rank == vocab.Vague):
			return true
		case t.Kind == Mapping && label.column == t.Column(vocab.Means).Index:
			return true
		}
	}
	return false
}

// headerBetween reports whether a new header stands over the label in row i.
func (f *finder) headerBetween(t *Table, i int) bool {
	probe := &Table{Sheet: f.sheet, Label: t.Label, top: i, first: i}
	f.findLabelHeader(probe)
	return len(probe.Columns) > 0 && probe.top >= t.first
}

// reach returns the last column that a headless list may have values in.
func (f *finder) reach(label placed, rest []placed) int {
	const width = 4
	right := label.column + width
	for _, c := range rest {
		if c.column > label.column+1 && Setting(f.words, c.Cell).Field != nil {
			right = min(right, c.column-1)
		}
	}
	for _, t := range f.open {
		if t.Left > label.column && t.Kind != Unknown && !slices.ContainsFunc(rest, func(c placed) bool { return t.covers(c.column) }) {
			right = min(right, t.Left-1)
		}
	}
	return right
}

// findLabelHeader looks above a list's first known label for its header, taking
// in the rows on the way: their labels may be misspelt.
func (f *finder) findLabelHeader(t *Table) {
	const reach = 30
	label, joined := t.first, true
	for i := label - 1; i >= max(0, label-reach); i-- {
		row := f.sheet.Row(i)
		owned := slices.ContainsFunc(f.open, func(other *Table) bool { return other.covers(t.Label) && f.owns(other, i) })
		if owned || f.sureSetting(i, t.Label).Field != nil {
			return
		}
		joined = joined && !f.sheet.afterGap(i+1)
		if columns := f.labelHeader(i, t.Label, joined); columns != nil {
			t.top, t.first, t.Columns = i, i+1, columns
			t.Left, t.Right = min(t.Label, columns[0].Index), max(t.Label, columns[len(columns)-1].Index)
			return
		}
		if joined && row.Cell(t.Label).Kind == cell.Text {
			t.top, t.first = i, i
		}
	}
}

// labelHeader returns the columns of row i if it heads a list of labels.
func (f *finder) labelHeader(i, labelColumn int, joined bool) []*Column {
	row := f.sheet.Row(i)
	var columns []*Column
	values, figures, last := 0, 0, labelColumn
	for index, value := range row.Cells() {
		column := f.newColumn(index, value)
		if index > last+2 || index > labelColumn && f.besideLabels(index, labelColumn) {
			break
		}
		if index > labelColumn {
			values, last = values+1, index
			if IsFigure(value) {
				figures++
			}
		}
		if column.named.Name() == vocab.Class && index != labelColumn && (column.named.Rank != vocab.Vague || vocab.HasWord(column.Header, "asset", "equipment")) {
			column.Match = column.named
		}
		onLeft := index < labelColumn && vocab.HasWord(column.Header, "value", "amount") && len(vocab.Words(column.Header)) <= 2
		if onLeft {
			values++
		}
		if index > labelColumn || column.Field != nil || onLeft {
			columns = append(columns, column)
		}
	}
	corner := row.Cell(labelColumn)
	switch {
	case values == 0:
		return nil
	case values == 1 && corner.Kind == cell.Empty && i+1 < f.sheet.Len() && isSentence(f.sheet.Row(i+1).Cell(last)):
		return nil // a heading among explanations
	case f.isCorner(corner, figures > 0), joined && corner.Kind == cell.Empty, joined && values >= 2 && figures == 0,
		figures == 0 && slices.ContainsFunc(columns, func(c *Column) bool { return vocab.HasWord(c.Header, "value", "amount") }):
		return columns
	}
	return nil
}

func isSentence(c cell.Cell) bool { return len(strings.Fields(c.Text)) > 3 && !IsFigure(c) }

// besideLabels reports whether a column belongs to a table beside a list.
func (f *finder) besideLabels(index, labelColumn int) bool {
	return slices.ContainsFunc(f.open, func(t *Table) bool { return t.Kind != Unknown && t.covers(index) && !t.covers(labelColumn) })
}

// isCorner reports whether a cell heads a column of labels. Beside figures only
// "class" does, since "Cost" and a figure may be a mislabelled setting.
func (f *finder) isCorner(c cell.Cell, besideFigures bool) bool {
	if f.match(c).Name() == vocab.Class && (f.match(c).Rank != vocab.Vague || !besideFigures) {
		return true
	}
	words := vocab.Words(c.String())
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool {
		_, isUnit := vocab.UnitOf(word)
		return !isUnit && !slices.Contains(vocab.SettingsWords, word) && !slices.Contains(cornerWords, word) || besideFigures && word == "cost"
	})
}

var cornerWords = strings.Fields("field item name label description variable key type element and")

// IsRemarkHeader reports whether a header stands over explanations, not values.
func IsRemarkHeader(header string) bool {
	return vocab.HasWord(header, "note", "notes", "comment", "comments", "remark", "remarks", "help", "meaning", "means", "explanation",
		"guidance", "example", "examples", "source", "sources", "symbol", "what", "used", "synonyms", "allowed", "basis", "definition") ||
		slices.Contains([]string{"description", "default", "required", "needed", "range", "group", "reference", "updated", "date", "total"}, vocab.Squash(header))
}

// trimLabels ends a list with the run of rows that holds its last known label.
func (f *finder) trimLabels(t *Table) {
	end := t.first
	for i := t.first; i < t.end; i++ {
		label := f.sheet.Row(i).Cell(t.Label)
		if label.Kind == cell.Text && (i == end && !f.sheet.afterGap(i) || SettingIn(f.words, f.sheet.Row(i), t.Label).Field != nil || i < end+8 && f.nearLabel(t, f.sheet.Row(i))) {
			end = i + 1
		}
	}
	t.end = end
	if len(t.Columns) > 0 {
		return
	}
	right := t.Label
	for i := t.first; i < t.end; i++ {
		for column := range f.sheet.Row(i).Cells() {
			if t.covers(column) {
				right = max(right, column)
			}
		}
	}
	t.Right = right
}

func (f *finder) nearLabel(t *Table, row grid.Row) bool {
	return t.HasFigure(row) && vocab.Resembles(row.Cell(t.Label).Text, DistinctSettings()) != ""
}

// DistinctSettings returns those that a label is worth a question for being close to.
func DistinctSettings() []fields.Field {
	return slices.DeleteFunc(fields.Settings(), func(f fields.Field) bool { return f.Everyday })
}

// HasFigure reports whether a row has a number or a date in the table's columns.
func (t *Table) HasFigure(row grid.Row) bool {
	for column, value := range row.Cells() {
		if t.covers(column) && IsFigure(value) {
			return true
		}
	}
	return false
}

// believable tells a list of settings from a glossary, and from a stray "Budget"
// or "Period" on a sheet about something else.
func (f *finder) believable(t *Table) bool {
	labels, sure, figures, prose := 0, 0, 0, 0
	explains := vocab.HasWord(t.Sheet.Subject(), "readme", "read", "notes", "instructions", "guide", "help", "about", "glossary")
	for i := t.first; i < t.end; i++ {
		row := f.sheet.Row(i)
		match := f.sureSetting(i, t.Label)
		if match.Field == nil {
			continue
		}
		labels++
		if match.Rank == vocab.Mapped || match.Rank != vocab.Vague && strings.Contains(match.Name(), " ") || match.Name() == vocab.Shape && t.HasFigure(row) ||
			match.Field.Kind == fields.Choice && match.Field.Everyday ||
			slices.Contains(match.Field.Choices, strings.TrimSuffix(vocab.Squash(row.Cell(t.Label+1).Text), "s")) || f.inline(row.Cell(t.Label)).Field != nil {
			sure++
		}
		switch {
		case t.HasFigure(row) || f.inline(row.Cell(t.Label)).Field != nil:
			figures++
		case match.Field.Kind != fields.Text && isSentence(row.Cell(t.Label+1)), match.Field.Kind == fields.Money && explains:
			prose++
		}
	}
	if prose > figures && len(t.Columns) == 0 {
		return false
	}
	return sure > 0 || vocab.HasWord(t.Sheet.Subject(), vocab.SettingsWords...) || labels == t.Len() && (figures == labels || f.onlyText(t))
}

// onlyText reports whether a list holds nothing but names for the memo.
func (f *finder) onlyText(t *Table) bool {
	for i := t.first; i < t.end; i++ {
		if field := f.sureSetting(i, t.Label).Field; field.Kind != fields.Text || !field.StudyWide {
			return false
		}
	}
	return true
}
