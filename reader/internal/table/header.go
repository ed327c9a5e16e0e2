package table

import (
	"maps"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// headedTables reads row i as a header: alone, or with the row below or above.
// It returns the tables of the reading that explains the most.
func (f *finder) headedTables(i int, cells []placed) []*Table {
	if f.isEntry(i, cells) {
		return nil
	}
	best := f.split(i, i+1, f.oneRow(cells))
	// The rows of these are made of names, and so look like more of the header.
	isMapping := func(t *Table) bool { return t.Kind == Mapping }
	if f.headsList(i) && len(cells) <= listWidth || slices.ContainsFunc(best, isMapping) {
		return best
	}
	if below := f.neighbour(i, i+1, cells); below != nil {
		both := f.split(i, i+2, f.twoRows(i, cells, below))
		alone := f.split(i+1, i+2, f.oneRow(below))
		switch {
		case worth(alone) >= worth(both) && worth(alone) > worth(best):
			standsApart := func(t *Table) bool { return t.Kind != Unknown && !slices.ContainsFunc(alone, t.overlaps) }
			return lists.Filter(best, standsApart)
		case worth(both) > worth(best) && isHeader(below, both),
			worth(both) == worth(best) && (f.continuesHeader(below) || hasYearlyGrades(both) && !hasYearlyGrades(best)):
			best = both
		}
	}
	if above := f.neighbour(i, i-1, cells); above != nil {
		both := f.split(i-1, i+1, f.twoRows(i-1, above, cells))
		if worth(both) > worth(best) && isHeader(slices.Concat(above, cells), both) {
			best = both
		}
	}
	return best
}

// listWidth is that of "setting, value, class".
const listWidth = 3

// headsList reports whether row i starts as "setting, value" does, with a setting under it.
func (f *finder) headsList(i int) bool {
	if i < 0 || i+1 == f.sheet.Len() || f.sheet.afterGap(i+1) {
		return false
	}
	row := f.sheet.Row(i)
	column, found := row.FirstFrom(0)
	return found && v.Squash(row.Cell(column+1).Text) == "value" && f.isCorner(row.Cell(column), false) &&
		f.sureSetting(i+1, column).Field != nil
}

// isEntry reports whether row i is the first of such a list or, in a settings file, any further
// row of a list or of a table of headers. Answers are added there, whatever they say, and
// the reasons for people's decisions may say anything too.
func (f *finder) isEntry(i int, cells []placed) bool {
	// A table alongside may have its header in the same row.
	if f.headsList(i-1) && len(cells) <= listWidth {
		return true
	}
	return !f.sheet.afterGap(i) && slices.ContainsFunc(f.open, func(t *Table) bool {
		takesAnswers := f.sheet.Depth > 0 && (t.Kind == Mapping || t.Kind == CostLabels && len(t.Columns) > 0)
		return t.covers(cells[0].column) && (takesAnswers || t.Kind == Decisions)
	})
}

// neighbour returns the cells of row j if it touches row i and has no figures
// but years.
func (f *finder) neighbour(i, j int, cells []placed) []placed {
	if j < 0 || j >= f.sheet.Len() || f.sheet.afterGap(max(i, j)) {
		return nil
	}
	var found []placed
	for column, value := range f.sheet.Row(j).Cells() {
		// A table alongside has nothing to do with this header.
		beside := slices.ContainsFunc(f.open, func(t *Table) bool { return t.covers(column) && !t.coversAny(cells) })
		if beside {
			continue
		}
		if IsFigure(value) && yearOfHeader(value) == 0 {
			return nil
		}
		found = append(found, placed{value, column})
	}
	return found
}

func (t *Table) coversAny(cells []placed) bool {
	return slices.ContainsFunc(cells, func(c placed) bool { return t.covers(c.column) })
}

// isHeader allows years in a header row only where they head cohorts' failures, or grades.
func isHeader(cells []placed, tables []*Table) bool {
	return !slices.ContainsFunc(cells, func(c placed) bool { return IsFigure(c.Cell) }) ||
		slices.ContainsFunc(tables, func(t *Table) bool { return t.Kind == Cohorts }) || hasYearlyGrades(tables)
}

func hasYearlyGrades(tables []*Table) bool {
	hasThem := func(t *Table) bool { return t.Kind != Unknown && len(t.Grading(true).Yearly) > 1 }
	return slices.ContainsFunc(tables, hasThem)
}

// continuesHeader reports whether a row holds units or names of columns.
func (f *finder) continuesHeader(cells []placed) bool {
	fits := func(c placed) bool { return isUnit(c.Cell) || f.match(c.Cell).IsColumn() }
	return isHeader(cells, nil) && every(cells, fits)
}

// isUnit reports whether a cell holds a unit, or a remark in brackets.
func isUnit(c cell.Cell) bool {
	_, only := v.UnitOf(c.Text)
	return !IsFigure(c) && (only || strings.IndexAny(c.String(), "([") == 0)
}

func (f *finder) oneRow(cells []placed) []*Column {
	var columns []*Column
	for _, c := range cells {
		if c.String() != "" {
			columns = append(columns, f.newColumn(c.column, c.Cell))
		}
	}
	return columns
}

func (f *finder) newColumn(index int, header cell.Cell) *Column {
	column := &Column{Index: index, Header: v.Tidy(header.String()), named: f.match(header), Year: yearOfHeader(header)}
	column.style.figure = IsFigure(header)
	if f.words.Ignores(column.Header) {
		column.Year, column.style.ignored = 0, true
	}
	return column
}

// twoRows joins each lower header to the one over it, which may be merged, or
// typed once for several columns.
func (f *finder) twoRows(top int, upper, lower []placed) []*Column {
	columns := map[int]*Column{}
	for _, c := range upper {
		columns[c.column] = f.newColumn(c.column, c.Cell)
	}
	var over cell.Cell
	for n, c := range lower {
		spread := f.sheet.Spread(f.sheet.Row(top), c.column)
		if spread.Kind != cell.Empty || n == 0 || lower[n-1].column != c.column-1 || len(upper) == 1 {
			over = spread
		}
		columns[c.column] = f.joinHeaders(c, over)
	}
	return slices.SortedFunc(maps.Values(columns), func(a, b *Column) int { return a.Index - b.Index })
}

func (f *finder) joinHeaders(lower placed, over cell.Cell) *Column {
	alone := f.newColumn(lower.column, lower.Cell)
	if over.Kind != cell.Text || alone.Year != 0 {
		return alone
	}
	words := v.Words(over.Text)
	if isUnit(lower.Cell) && len(words) > 1 && v.Squash(lower.Text) == words[len(words)-1] {
		return f.newColumn(lower.column, over) // it has that unit already
	}
	joined := f.newColumn(lower.column, textCell(over.String()+" "+lower.String()))
	if _, isUnit := v.UnitOf(lower.String()); isUnit && joined.named.Field == nil {
		joined.named = f.words.Match(over.String() + " (" + lower.String() + ")")
	}
	if joined.named.Field != nil || alone.named.Field == nil {
		return joined
	}
	return alone
}

// besideYears are the words that a header of a year may have too.
var besideYears = slices.Concat(v.FailureWords, []string{"in", "fy", "year", "y", "x"})

// yearOfHeader returns the year of a header such as 2019, "FY2019" or "Failures
// in 2019", or 0.
func yearOfHeader(header cell.Cell) int {
	if header.Kind != cell.Number && header.Kind != cell.Text || len(header.Text) > 24 {
		return 0
	}
	year := financialYear(header.Text)
	if year != 0 {
		return year
	}
	for _, word := range v.Words(header.String()) {
		switch {
		case year == 0 && v.YearIn(word) != 0:
			year = v.YearIn(word)
		case !slices.Contains(besideYears, word):
			return 0
		}
	}
	return year
}

// split cuts a row of headers into tables. An empty column parts two tables if
// each side makes sense without the other.
func (f *finder) split(top, first int, columns []*Column) []*Table {
	if len(columns) > mostColumns {
		t := f.newTable(top, first, columns)
		t.tooWide = true
		return []*Table{t}
	}
	var tables []*Table
	var pending []*Column
	for _, run := range runs(columns) {
		alone := f.provisional(top, first, run)
		if alone.Kind == Unknown && run[0].named.IsSetting() {
			continue // a label and its value
		}
		if alone.Kind != Unknown && len(pending) == 0 {
			tables = append(tables, alone)
			continue
		}
		if n := len(tables) - 1; n >= 0 && len(pending) == 0 && adds(run, tables[n]) {
			if wider := f.provisional(top, first, slices.Concat(tables[n].Columns, run)); wider.Kind != Unknown {
				tables[n] = wider
				continue
			}
		}
		pending = append(pending, run...)
		switch joined := f.provisional(top, first, pending); {
		case joined.Kind != Unknown && (alone.Kind == Unknown || adds(pending[:len(pending)-len(run)], alone)):
			tables, pending = append(tables, joined), nil
		case alone.Kind != Unknown:
			tables, pending = append(tables, f.provisional(top, first, run)), nil
		}
	}
	if len(pending) > 1 {
		if t := f.provisional(top, first, pending); t.score() > 0 && !t.hasFigureHeader() {
			tables = append(tables, t)
		}
	}
	return tables
}

// runs cuts columns where an empty one lies between them.
func runs(columns []*Column) [][]*Column {
	const most = 64
	var runs [][]*Column
	start := 0
	for i := range columns {
		if i+1 == len(columns) || columns[i+1].Index > columns[i].Index+1 && len(runs) < most {
			runs = append(runs, columns[start:i+1:i+1])
			start = i + 1
		}
	}
	return runs
}

// adds reports whether some headers bring a table new fields and no second copy
// of one that it has.
func adds(columns []*Column, t *Table) bool {
	added := false
	for _, column := range columns {
		isCopy := func(c *Column) bool { return c.named.Field == column.named.Field }
		if column.named.Field != nil && t.anyColumn(isCopy) {
			return false
		}
		added = added || column.named.Field != nil || column.Year != 0
	}
	return added
}

func (f *finder) newTable(top, first int, columns []*Column) *Table {
	return &Table{
		Sheet: f.sheet, Kind: Unknown, Columns: columns, top: top, first: first, end: first,
		Left: columns[0].Index, Right: columns[len(columns)-1].Index,
	}
}

// provisional classifies a header by the first rows under it.
func (f *finder) provisional(top, first int, columns []*Column) *Table {
	const peek = 50
	copies := make([]*Column, len(columns))
	for i, column := range columns {
		copies[i] = new(*column)
	}
	t := f.newTable(top, first, copies)
	t.end = min(first+peek, f.sheet.Len())
	for i := first + 1; i < t.end; i++ {
		if f.sheet.afterGap(i) && !f.holdsData(t, f.sheet.Row(i)) {
			t.end = i
		}
	}
	t.Titles = f.titles(t)
	t.classify()
	if t.Kind == CostRows && f.labelBelow(t) {
		t.Kind = Unknown
	}
	return t
}

// labelBelow reports whether a setting's name has another right under it, as in
// a list of labels.
func (f *finder) labelBelow(t *Table) bool {
	return t.first < f.sheet.Len() && !f.sheet.afterGap(t.first) && t.anyColumn(func(c *Column) bool {
		return c.IsSetting() && f.match(f.sheet.Row(t.first).Cell(c.Index)).IsSetting()
	})
}

// score weighs the distinct fields that a table's headers name.
func (t *Table) score() int {
	weights := map[string]int{}
	for _, column := range t.Columns {
		match := column.Match
		if match.Field == nil {
			match = column.named
		}
		switch {
		case match.Field == nil:
		case match.Rank == v.Vague:
			weights[match.Name()] = max(weights[match.Name()], 1)
		default:
			weights[match.Name()] = 2
		}
	}
	score := 0
	for _, weight := range weights {
		score += weight
	}
	return score
}

// worth compares readings of a header.
func worth(tables []*Table) int {
	const known = 100
	total := 0
	for _, t := range tables {
		total += t.score()
		switch t.Kind {
		case Unknown:
		case Cohorts:
			total += known + 10
		case Log:
			total += known - 1 // a register says more
		default:
			total += known
		}
	}
	return total
}

func (t *Table) hasFigureHeader() bool {
	return t.anyColumn(func(c *Column) bool { return c.style.figure })
}
