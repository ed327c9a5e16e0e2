package table

import (
	"slices"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// Column is a header and what it was taken for.
type Column struct {
	v.Match
	Index  int
	Header string
	// Year is set where the header is a calendar year.
	Year int
	// Role describes a column that is read and is no field, such as a class's costs.
	Role string
	// Tested marks an unread column that may be found to bear on failures.
	Tested bool
	// Inverted marks a status whose yes means that the unit has not failed.
	Inverted bool
	// SinceEntry marks ages that are counted from the entry age.
	SinceEntry bool
	// AfterEntryRow marks years of service that may start with a row 0, at which the units enter.
	AfterEntryRow bool

	// named is what the header means by itself, before its values are seen.
	named v.Match
	// rival is the column that was preferred for the same field.
	rival *Column
	style columnStyle
}

// columnStyle is what has been learnt of how a column is written.
type columnStyle struct {
	// figure marks a header that is a number, and ignored one mapped to nothing.
	figure, ignored bool
	// unheaded marks a column of values that has no header.
	unheaded bool
	// spare marks a log's copy of what its register says.
	spare bool
	// besideSpan marks an age that gave way to those at which the watch started and stopped.
	besideSpan bool
	// causes marks a status in which any word that is no other status is a cause of failure.
	causes bool

	mark    *cell.Mark
	dates   *cell.DateStyle
	letterF *cell.Status
	asked   bool
	codes   *codebook
	profile *keptProfile
	states  *states
	// failed and unfailed count the statuses read so far.
	failed, unfailed int
	// ages counts the ages read so far.
	ages  int
	shown shownUnit
}

func (c *Column) isCount() bool {
	return c.Field == nil || c.IsColumn() && c.Field.Kind == fields.Whole && !c.is(v.YearOfService)
}

// Unknown reports whether the header means nothing, and the user has not said so.
func (c *Column) Unknown() bool { return c.Field == nil && c.named.Field == nil && !c.style.ignored }

// CouldBeClass reports whether a column is unread, and its header allows it to hold classes.
func (c *Column) CouldBeClass() bool {
	return c.Unknown() && c.Year == 0 || c.Field == nil && c.named.Name() == v.Class
}

// further returns what a column means once its table's form is settled.
func (c *Column) further() v.Match {
	if c.named.Field != nil || c.style.ignored {
		return c.named
	}
	return v.Reserved(c.Header)
}

// IsRead reports whether a column has a part in what was read from its table.
func (c *Column) IsRead() bool { return c.Field != nil || c.Role != "" || c.style.spare }

// isFree reports whether a column could be given a meaning: it has none, or only that
// of a word such as "Equipment".
func (c *Column) isFree() bool {
	return c.Year == 0 && !c.style.figure && !c.style.ignored && !c.style.unheaded &&
		(c.Field == nil && (c.named.Field == nil || c.named.Rank == v.Vague) || c.isVaguely(v.Class))
}

// is reports whether the column is read as one of some fields.
func (c *Column) is(names ...string) bool { return slices.Contains(names, c.Name()) }

func (c *Column) isVaguely(name string) bool { return c.Name() == name && c.Rank == v.Vague }

// isMapped reports whether the user has given the column its field.
func (c *Column) isMapped() bool { return c.Field != nil && c.Rank == v.Mapped }

// isUnread reports whether the header names a field that the column is not read as.
func (c *Column) isUnread(name string) bool { return c.Field == nil && c.named.Name() == name }

// isHeaded reports whether the header is one of some, which are given squashed.
func (c *Column) isHeaded(headers ...string) bool {
	return slices.Contains(headers, v.Squash(c.Header))
}

// become changes the column's field, and keeps its rank and its unit.
func (c *Column) become(name string) { c.Field = v.Field(name) }

func (c *Column) readAs(name string, rank v.Rank) {
	c.Match = v.Match{Field: v.Field(name), Rank: rank}
}

func (c *Column) quoted() string { return findings.Quote(c.Header) }

// option writes the option that gives the column a meaning.
func (c *Column) option(name string) string { return findings.ColumnOption(c.Header, name) }

func isTimeKind(kind fields.Kind) bool { return kind == fields.Year || kind == fields.Date }

// Column returns the column read as the first of the named fields that the table
// has, or nil.
func (t *Table) Column(names ...string) *Column {
	for _, name := range names {
		for _, column := range t.Columns {
			if column.Name() == name {
				return column
			}
		}
	}
	return nil
}

// Has reports whether the table has any of the named fields.
func (t *Table) Has(names ...string) bool { return t.Column(names...) != nil }

func (t *Table) hasAll(names ...string) bool {
	return every(names, func(name string) bool { return t.Has(name) })
}

// hasSurely reports whether the table has a field under a header that can mean little else.
func (t *Table) hasSurely(name string) bool { return t.Has(name) && t.Column(name).Rank != v.Vague }

// firstColumn returns the first column that passes a test, or nil.
func (t *Table) firstColumn(test func(*Column) bool) *Column {
	if i := slices.IndexFunc(t.Columns, test); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

func (t *Table) anyColumn(test func(*Column) bool) bool { return slices.ContainsFunc(t.Columns, test) }

// best returns the column that has the lowest rank, or nil if none has any.
func (t *Table) best(rank func(*Column) (v.Rank, bool)) (found *Column) {
	var lowest v.Rank
	for _, c := range t.Columns {
		if own, has := rank(c); has && !c.style.ignored && (found == nil || own < lowest) {
			found, lowest = c, own
		}
	}
	return found
}

// names returns the column whose header names a field, whether it is read or not.
func (t *Table) names(name string) *Column {
	return t.firstColumn(func(c *Column) bool { return c.named.Name() == name })
}

// Headed returns the columns with a header.
func (t *Table) Headed(header string) []*Column {
	return lists.Filter(t.Columns, func(c *Column) bool { return v.SameHeader(c.Header, header) })
}

// UnreadSetting returns the column of a table of records that is headed by a setting, or nil.
func (t *Table) UnreadSetting(name string) *Column {
	return t.firstColumn(func(c *Column) bool { return t.Kind.HoldsRecords() && c.named.Name() == name })
}
