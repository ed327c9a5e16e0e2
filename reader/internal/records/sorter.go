package records

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// sorter files a table's rows by class.
type sorter struct {
	set   *Set
	table *table.Table
	// column is nil where the class is the sheet's, or a heading's.
	column *table.Column
	// name is the class of a row that names none.
	name string
	// fillDown is set where a class is named only in its first row, and byHeading
	// where every heading starts a class.
	fillDown, byHeading bool
	heading             string
	shelves             map[string]shelf
	parts               map[*class]*part
	causes              *table.Causes
	further             []table.Further
}

// shelf is where the rows with one spelling of a class go.
type shelf struct {
	part *part
	rows *int
}

// classColumn settles which column names a table's classes, if any. The costs have
// a say: "Asset type" gives way to a column that has their classes where it has
// none, and a mere "Type" or "Material" to such a sheet's name too.
func (s *Set) classColumn(t *table.Table) *table.Column {
	column := usedColumn(t, vocab.Class)
	if s.costed.Len() == 0 || column != nil && (column.Rank <= vocab.Canonical || s.namesCosted(t, column)) {
		return column
	}
	i := slices.IndexFunc(t.Columns, func(other *table.Column) bool {
		return other != column && t.Kind != table.Log && other.CouldBeClass() && s.namesCosted(t, other)
	})
	if i < 0 && (s.costed.Named(t.Sheet.Subject()) == "" || column != nil && column.Rank != vocab.Vague) {
		return column
	}
	if old := t.Column(vocab.Class); old != nil {
		old.Match = vocab.Match{}
	}
	if i < 0 {
		return nil
	}
	t.Columns[i].Match = vocab.Match{Field: vocab.Field(vocab.Class), Rank: vocab.Vague}
	return t.Columns[i]
}

// namesCosted reports whether most of a column's first values are classes with
// costs, or any is where the header says "class" in some way.
func (s *Set) namesCosted(t *table.Table, column *table.Column) bool {
	const sample = 500
	known := map[string]bool{}
	filled, named := 0, 0
	t.Any(column, func(c cell.Cell) bool {
		is, seen := known[c.Text]
		if !seen {
			is = s.costed.Named(c.Text) != ""
			known[c.Text] = is
		}
		filled++
		named += oneIf(is)
		return len(known) > sample/10 || filled == sample && column.Field == nil || named > 0 && column.Field != nil
	})
	return 2*named > filled || named > 0 && column.Field != nil
}

// inReadingOrder puts last the tables that say nothing of their class, since they
// may belong to one that another table names.
// The names of all the sheets are noted, those of costs among them.
func (s *Set) inReadingOrder(all []*table.Table) []*table.Table {
	ranks, stemmed := map[*table.Table]int{}, map[*table.Sheet]bool{}
	for _, t := range all {
		switch name := t.Sheet.Subject(); {
		case t.Sheet.Depth > 0, t.Kind.HoldsRecords() && s.classColumn(t) != nil:
		case !vocab.Nameless(name):
			if !stemmed[t.Sheet] {
				s.stems.Add(vocab.Stem(name))
			}
			stemmed[t.Sheet] = true
			ranks[t] = 1
		default:
			ranks[t] = 2 + int(t.Kind)
		}
	}
	return slices.SortedStableFunc(slices.Values(s.tables), func(a, b *table.Table) int { return ranks[a] - ranks[b] })
}

func (s *Set) newSorter(t *table.Table) *sorter {
	o := &sorter{set: s, table: t, shelves: map[string]shelf{}, parts: map[*class]*part{}}
	o.column = usedColumn(t, vocab.Class)
	if t.ListsEachUnit() {
		o.causes = t.Causes(s.log)
		o.further = t.Further()
	}
	if o.column != nil {
		o.fillDown = t.NamedOnce(o.column)
		return o
	}
	summary := t.Kind != table.Register && t.Kind != table.AgeRegister
	twin := slices.ContainsFunc(s.tables, func(other *table.Table) bool {
		return other.Sheet == t.Sheet && other.Kind == t.Kind &&
			!vocab.Nameless(other.Title()) && vocab.Stem(other.Title()) != vocab.Stem(t.Title())
	})
	o.byHeading = summary && t.Title() != "" && t.Restarts()
	switch costed := s.costedTitle(t); {
	case costed != "":
		o.name = costed
	case s.halves[t.Sheet] != "":
		o.name = s.halves[t.Sheet]
	case (o.byHeading || twin && summary) && !vocab.Nameless(t.Title()):
		o.name = vocab.Tidy(t.Title())
	default:
		o.name = s.nameOfSheet(t)
	}
	return o
}

// costedTitle returns the class with costs that a table's title or sheet names.
func (s *Set) costedTitle(t *table.Table) string {
	for _, title := range append(slices.Clone(t.Titles), t.Sheet.Subject()) {
		if name := s.costed.Named(title); name != "" {
			return name
		}
	}
	return ""
}

// nameOfSheet names a class after its sheet. Sheets that differ only in a year or
// in words such as "register" and "failures" are one class.
func (s *Set) nameOfSheet(t *table.Table) string {
	sheet, stem := vocab.Tidy(t.Sheet.Subject()), vocab.Stem(t.Sheet.Subject())
	if name := s.known.Named(sheet); name != "" {
		return name
	}
	if len(s.stems.Alike(stem)) > 1 {
		return stem
	}
	if !vocab.Nameless(sheet) {
		return sheet
	}
	for _, c := range s.classes {
		// Two whole tables of one form, on "Poles" and "Sheet2", are two classes.
		first := c.parts[0]
		sameStem := vocab.Stem(first.Sheet.Subject()) == stem
		apart := c.ofSheet && first.Kind == t.Kind && !sameStem && (stem != "" || t.Kind != table.Register)
		if !apart && (len(s.classes) == 1 || c.ofSheet && sameStem) {
			return c.Name
		}
	}
	if len(s.classes) == 0 && s.soleCosted != "" {
		return s.soleCosted
	}
	if vocab.YearNamed(sheet) != 0 && len(s.tables) > 1 {
		return "Assets"
	}
	return sheet
}

// originalOf returns an earlier table of the same class of which t is a copy.
func (s *Set) originalOf(t *table.Table, o *sorter) *table.Table {
	checked := map[*table.Table]bool{}
	for _, c := range s.classes {
		for _, p := range c.parts {
			if checked[p.Table] {
				continue
			}
			checked[p.Table] = true
			switch {
			case !t.Repeats(p.Table), areYearly(t, p.Table):
			case o.column != nil || fields.ClassKey(o.name) == fields.ClassKey(c.Name):
				return p.Table
			default:
				s.log.Warn("%s: the table has the same values as the one at %s, but was read as a class of its own. "+
					"If it is a copy, delete it.", t.Place(), p.Place())
			}
		}
	}
	return nil
}

// file reads a row's class. If the row is sound, it returns the part that the row
// now belongs to; otherwise nil.
func (o *sorter) file(row *table.Row) *part {
	name := o.classOf(row)
	if !row.OK() {
		return nil
	}
	found, ok := o.shelves[name]
	if !ok {
		found, ok = o.newShelf(row, name)
		if !ok {
			return nil
		}
		o.shelves[name] = found
	}
	*found.rows++
	found.part.rows = append(found.part.rows, int32(row.Number))
	return found.part
}

// unclassed is the class of the units for which an export has no type or material.
const unclassed = "Unknown"

var dittos = []string{`"`, "''", "”", "“", "〃", "ditto", "as above"}

func (o *sorter) classOf(row *table.Row) string {
	if o.column == nil {
		if row.Heading != o.heading {
			o.followHeading(row)
		}
		return o.name
	}
	value := row.Value(o.column)
	if _, known := o.shelves[value.Text]; known && value.Kind == cell.Text {
		o.name = value.Text
		return o.name
	}
	switch name := row.Text(o.column); {
	case o.name != "" && slices.Contains(dittos, strings.ToLower(name)):
	case name != "":
		o.name = name
	case value.Kind == cell.Error || value.Kind == cell.Uncalculated:
	case value.Kind == cell.Empty && o.fillDown && o.name != "":
		o.set.log.Note("%s: each class is named once, "+
			"so the rows under it without a name were taken to be of that class.", o.table.HeaderPlace(o.column))
	case o.set.costed.Named(value.Text) != "":
		return value.String() // "NA" is also a code
	case o.column.Rank != vocab.Canonical && o.table.Kind == table.Register && row.Named():
		o.set.log.Warn("%s: the units with nothing under %s were put in a class of their own, %s.",
			o.table.HeaderPlace(o.column), findings.Quote(o.column.Header), findings.Quote(unclassed))
		return unclassed
	default:
		row.Missing(o.column)
	}
	return o.name
}

func (o *sorter) followHeading(row *table.Row) {
	o.heading = row.Heading
	switch costed := o.set.costed.Named(o.heading); {
	case costed != "":
		o.name = costed
	case o.byHeading && !vocab.Nameless(o.heading):
		o.name = vocab.Tidy(o.heading)
	case !vocab.Nameless(o.heading) && len(vocab.Words(o.heading)) <= 4 &&
		!vocab.HasWord(o.heading, "page", "continued", "note"):
		o.set.log.Warn("%s: the rows under the heading %s were read as the class %s. "+
			"If the headings are asset types, add a class column.",
			o.table.Sheet.Place(""), findings.Quote(o.heading), findings.Quote(o.name))
	}
}

func (o *sorter) newShelf(row *table.Row, name string) (shelf, bool) {
	s, spelling, key := o.set, vocab.Tidy(name), fields.ClassKey(name)
	c := s.byKey[key]
	if c == nil && len(s.classes) == MostClasses {
		s.log.Halt(row.Place(o.column), fmt.Sprintf("There are more than %s classes.", findings.Number(MostClasses)),
			"Split the records over several runs. If this column does not hold asset types, run with "+
				findings.ColumnOption(cmp.Or(o.column, &table.Column{Header: "HEADER"}).Header, vocab.Ignore)+".")
		return shelf{}, false
	}
	if c == nil {
		c = newClass(spelling)
		c.ofSheet = o.column == nil
		if costed := s.costed.Spelling(name); costed != "" {
			c.Name, c.ofCosts = costed, true
		}
		s.known.Add(c.Name)
		s.classes, s.byKey[key] = append(s.classes, c), c
	}
	if o.column != nil && o.column.Rank == vocab.Vague && len(o.parts) == 1 && o.parts[c] == nil {
		s.log.Note("%s: the column %s was taken for the class. To treat its values as one class, run with %s.",
			o.table.HeaderPlace(o.column), findings.Quote(o.column.Header), ignoreOption(o.column.Header))
	}
	if o.parts[c] == nil {
		o.parts[c] = &part{Table: o.table, class: c, log: s.log, causes: o.causes, further: o.further}
		c.parts = append(c.parts, o.parts[c])
		if o.column == nil && fields.ClassKey(o.table.Sheet.Subject()) != key {
			c.note("%s has no class column, and its rows were read as this class.", o.table.Sheet.Place(""))
		}
	}
	if c.spellings[spelling] == nil {
		c.spellings[spelling] = new(int)
	}
	return shelf{o.parts[c], c.spellings[spelling]}, true
}
