package table

import (
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/grid"
	v "wearout/reader/internal/vocab"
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

// Inline returns the setting in a cell that holds both label and value. Prose
// that merely starts with a setting's name has none.
func Inline(words *v.Vocabulary, c cell.Cell) v.Match {
	label, value, ok := CutInline(c)
	if !ok {
		return v.Match{}
	}
	if match := words.Everyday(label); match.Field != nil && v.Choice(match.Field, value) != "" {
		return match
	}
	match := words.Match(label)
	if !match.IsSetting() || match.Rank == v.Vague {
		return v.Match{}
	}
	var fits bool
	switch short := len(strings.Fields(value)) <= 4; match.Field.Kind {
	case fields.Choice:
		fits = slices.Contains(match.Field.Choices, strings.TrimSuffix(strings.ToLower(value), "s"))
	case fields.Text:
		fits = short && match.Field.StudyWide
	default:
		fits = short && IsFigure(textCell(value))
	}
	if !fits {
		return v.Match{}
	}
	return match
}

// Setting returns the setting that a label names, with or without its value in
// the same cell.
func Setting(words *v.Vocabulary, label cell.Cell) v.Match {
	if label.Kind != cell.Text {
		return v.Match{}
	}
	if match := Inline(words, label); match.Field != nil {
		return match
	}
	if match := words.Match(label.Text); match.IsSetting() {
		return match
	}
	return v.Match{}
}

// SettingIn is Setting for a label in its row. There "Life" is one beside words, though
// not beside a figure.
func SettingIn(words *v.Vocabulary, row grid.Row, column int) v.Match {
	label := row.Cell(column)
	if match := Setting(words, label); match.Field != nil || label.Kind != cell.Text {
		return match
	}
	if match := words.Everyday(label.Text); match.Field != nil {
		if value := valueBeside(row, column); value.Kind == cell.Text && !IsFigure(value) {
			return match
		}
	}
	return v.Match{}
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
func (f *finder) sureSetting(i, column int) v.Match {
	row := f.sheet.Row(i)
	match := SettingIn(f.words, row, column)
	isEveryday := match.Field != nil && Setting(f.words, row.Cell(column)).Field == nil
	if isEveryday && v.Choice(match.Field, valueBeside(row, column).Text) == "" {
		return v.Match{}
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
		t := &Table{Sheet: f.sheet, Kind: CostLabels, top: i, first: i, end: i}
		t.Label, t.Left, t.Right = c.column, c.column, c.column
		f.findLabelHeader(t)
		if len(t.Columns) == 0 {
			t.Right = f.reach(c, cells[n+1:])
		}
		f.start(t)
	}
}

// isTaken reports whether a label lies in a table that it does not end.
func (f *finder) isTaken(i int, label placed, match v.Match) bool {
	row, joined := f.sheet.Row(i), !f.sheet.afterGap(i)
	for _, t := range f.open {
		class := t.Column(v.Class)
		switch {
		case !t.covers(label.column):
		case t.Kind == Unknown:
			// "Repair cost" may head a column of work orders.
			if t.top == i && len(t.Columns) > 2 && label.column > t.Left+1 && Inline(f.words, label.Cell).Field == nil {
				return true
			}
		case t.Kind == CostLabels && t.Label == label.column:
			return !f.headerBetween(t, i)
		case t.Kind == CostLabels:
			// Further right, a label starts its own list only after a value.
			if joined && len(t.Columns) > 0 ||
				label.column == t.Label+1 && Setting(f.words, row.Cell(t.Label)).Field != nil {
				return true
			}
		case joined && t.Kind.HoldsRecords() && class != nil && class.Index == label.column && t.couldHave(row):
			return true // a class that is called "Budget"
		case i < t.first, joined && (t.Kind == Mapping || label.column > t.Left || match.Rank == v.Vague),
			t.Kind == Mapping && label.column == t.Column(v.Means).Index:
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
		if t.Left > label.column && t.Kind != Unknown && !t.coversAny(rest) {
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
		ownsRow := func(other *Table) bool { return other.covers(t.Label) && f.owns(other, i) }
		if slices.ContainsFunc(f.open, ownsRow) || f.sureSetting(i, t.Label).Field != nil {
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
		namesClasses := column.named.Name() == v.Class && index != labelColumn
		if namesClasses && (column.named.Rank != v.Vague || v.HasWord(column.Header, "asset", "equipment")) {
			column.Match = column.named
		}
		onLeft := index < labelColumn && column.headsValues() && len(v.Words(column.Header)) <= 2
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
		figures == 0 && slices.ContainsFunc(columns, (*Column).headsValues):
		return columns
	}
	return nil
}

func (c *Column) headsValues() bool { return v.HasWord(c.Header, "value", "amount") }

func isSentence(c cell.Cell) bool { return len(strings.Fields(c.Text)) > 3 && !IsFigure(c) }

// besideLabels reports whether a column belongs to a table beside a list.
func (f *finder) besideLabels(index, labelColumn int) bool {
	return slices.ContainsFunc(f.open, func(t *Table) bool {
		return t.Kind != Unknown && t.covers(index) && !t.covers(labelColumn)
	})
}

// isCorner reports whether a cell heads a column of labels. Beside figures only
// "class" does, since "Cost" and a figure may be a mislabelled setting.
func (f *finder) isCorner(c cell.Cell, besideFigures bool) bool {
	if f.match(c).Name() == v.Class && (f.match(c).Rank != v.Vague || !besideFigures) {
		return true
	}
	words := v.Words(c.String())
	return len(words) > 0 && every(words, func(word string) bool {
		_, isUnit := v.UnitOf(word)
		return (isUnit || slices.Contains(cornerWords, word)) && (!besideFigures || word != "cost")
	})
}

var (
	cornerWords = slices.Concat(v.SettingsWords,
		strings.Fields("field item name label description variable key type element and"))
	remarkWords = strings.Fields(`note notes comment comments remark remarks help meaning means explanation guidance
		example examples source sources symbol what used synonyms allowed basis definition`)
	// remarkHeaders head remarks only by themselves.
	remarkHeaders = strings.Fields("description default required needed range group reference updated date total")
)

// IsRemarkHeader reports whether a header stands over explanations, not values.
func IsRemarkHeader(header string) bool {
	return v.HasWord(header, remarkWords...) || slices.Contains(remarkHeaders, v.Squash(header))
}

// trimLabels ends a list with the run of rows that holds its last known label.
func (f *finder) trimLabels(t *Table) {
	end := t.first
	for i := t.first; i < t.end; i++ {
		row := f.sheet.Row(i)
		if row.Cell(t.Label).Kind != cell.Text {
			continue
		}
		goesOn := i == end && !f.sheet.afterGap(i)
		if goesOn || SettingIn(f.words, row, t.Label).Field != nil || i < end+8 && t.hasNearLabel(row) {
			end = i + 1
		}
	}
	t.end = end
	if len(t.Columns) > 0 {
		return
	}
	right := t.Label
	for row := range t.rows() {
		for column := range row.Cells() {
			if t.covers(column) {
				right = max(right, column)
			}
		}
	}
	t.Right = right
}

func (t *Table) hasNearLabel(row grid.Row) bool {
	return t.HasFigure(row) && v.Resembles(row.Cell(t.Label).Text, DistinctSettings()) != ""
}

// DistinctSettings returns those that a label is worth a question for being close to.
func DistinctSettings() []fields.Field {
	return slices.DeleteFunc(fields.Settings(), func(f fields.Field) bool { return f.Everyday })
}

// HasLabel reports whether a list of settings has a label.
func (t *Table) HasLabel(label string) bool {
	isLabel := func(c cell.Cell) bool { return v.SameHeader(c.Text, label) }
	return t.Kind == CostLabels && t.Any(&Column{Index: t.Label}, isLabel)
}

var glossaryWords = strings.Fields("readme read notes instructions guide help about glossary")

// believable tells a list of settings from a glossary, and from a stray "Budget"
// or "Period" on a sheet about something else.
func (f *finder) believable(t *Table) bool {
	labels, sure, figures, prose, forMemo := 0, 0, 0, 0, 0
	explains := v.HasWord(t.Sheet.Subject(), glossaryWords...)
	for i := t.first; i < t.end; i++ {
		row := f.sheet.Row(i)
		match := f.sureSetting(i, t.Label)
		if match.Field == nil {
			continue
		}
		labels++
		field, value := match.Field, row.Cell(t.Label+1)
		isInline := Inline(f.words, row.Cell(t.Label)).Field != nil
		isDistinct := match.Rank == v.Mapped || match.Rank != v.Vague && strings.Contains(field.Name, " ")
		isChosen := field.Kind == fields.Choice && field.Everyday ||
			slices.Contains(field.Choices, strings.TrimSuffix(v.Squash(value.Text), "s"))
		if isDistinct || isChosen || isInline || field.Name == v.Shape && t.HasFigure(row) {
			sure++
		}
		if field.Kind == fields.Text && field.StudyWide {
			forMemo++
		}
		switch {
		case t.HasFigure(row) || isInline:
			figures++
		case field.Kind != fields.Text && isSentence(value), field.Kind == fields.Money && explains:
			prose++
		}
	}
	if prose > figures && len(t.Columns) == 0 {
		return false
	}
	return sure > 0 || v.HasWord(t.Sheet.Subject(), v.SettingsWords...) ||
		labels == t.Len() && (figures == labels || forMemo == labels)
}
