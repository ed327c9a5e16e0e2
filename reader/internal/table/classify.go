package table

import (
	"slices"

	"wearout/internal/fields"
	v "wearout/reader/internal/vocab"
)

var (
	installTimes = []string{v.InstallDate, v.InstallYear}
	failureTimes = []string{v.FailureDate, v.FailureYear}
	otherEnds    = []string{v.RemovalDate, v.RemovalYear, v.EndDate, v.EndYear}
	statuses     = []string{v.Failed, v.Status}
)

// reads lists the columns that each kind of table is read for, besides the class.
var reads = map[Kind][]string{
	Register:    slices.Concat(installTimes, failureTimes, otherEnds, statuses, []string{v.AssetID, v.Count, v.Removed}),
	Log:         slices.Concat(failureTimes, otherEnds, statuses, []string{v.AssetID}),
	AgeRegister: slices.Concat(statuses, []string{v.Age, v.FailureAge, v.EntryAge, v.AssetID, v.Count, v.Removed}),
	Cohorts:     {v.InstallYear, v.Installed},
	LifeTable:   {v.YearOfService, v.Age, v.Failures, v.AtRisk, v.Survivors, v.Removed},
	Inspections: slices.Concat(statuses, []string{v.AgeFrom, v.AgeTo, v.Count, v.EntryAge}),
	Totals:      {v.Year, v.Installed, v.Failures},
	Mapping:     {v.TheirHeader, v.Means},
}

// classify settles the table's kind and the field of each column.
func (t *Table) classify() {
	for _, column := range t.Columns {
		column.Match, column.rival, column.Inverted = column.named, nil, false
	}
	t.resolve()
	t.Kind = t.kind()
	if t.Kind == Unknown {
		return
	}
	t.dropRivals()
	t.dropUnwanted()
	if t.Kind == CostRows && !t.Has(v.Class) {
		t.findNames()
	}
}

// ReadAsLog has a register of failed units read as a failure log.
func (t *Table) ReadAsLog() {
	t.Kind = Log
	t.dropUnwanted()
}

func (t *Table) dropUnwanted() {
	for _, column := range t.Columns {
		wanted := column.Name() == v.Class && t.Kind != Mapping || slices.Contains(reads[t.Kind], column.Name()) ||
			column.IsSetting() && t.Kind == CostRows
		if !wanted {
			column.Match = v.Match{}
		}
	}
}

func (t *Table) kind() Kind {
	if t.Has(v.InstallYear) && t.Has(v.Installed) && len(t.Years()) > 0 {
		return Cohorts
	}
	if slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.style.figure && c.Year == 0 }) {
		return Unknown
	}
	switch {
	case t.Has(v.TheirHeader) && t.Has(v.Means):
		return Mapping
	case t.Has(v.AgeFrom) && t.Has(v.AgeTo) && !t.Has(v.AtRisk, v.Survivors):
		return Inspections
	case t.isLifeTable():
		return LifeTable
	case t.Has(v.Year) && t.Has(v.Installed) && t.Has(v.Failures):
		return Totals
	case t.isRegister():
		return Register
	case t.isLog():
		return Log
	case t.isAgeRegister():
		return AgeRegister
	case t.isCostRows():
		return CostRows
	}
	return Unknown
}

// Years returns the columns that are headed by a calendar year.
func (t *Table) Years() []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return c.Year == 0 })
}

func (t *Table) isLifeTable() bool {
	age := t.Column(v.YearOfService, v.Age)
	if age == nil || t.Has(v.AssetID) && t.Column(v.AssetID).Rank != v.Vague {
		return false
	}
	if t.Has(v.Failures) {
		return t.Has(v.AtRisk, v.Survivors) || age.Rank != v.Vague && !t.Has(installTimes...) && !t.hasStrayCounts()
	}
	return t.Has(v.Survivors) && age.Rank != v.Vague && !t.Has(statuses...) && !t.hasStrayCounts()
}

// hasStrayCounts reports a column of numbers under an unknown header. Beside
// failures alone it is likely to be the survivors, and the other way round.
func (t *Table) hasStrayCounts() bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return (c.Field == nil && !c.style.ignored || c.Name() == v.Count) && t.profile(c).isCount()
	})
}

func (t *Table) isRegister() bool {
	switch {
	case !t.Has(installTimes...):
		return false
	case t.Has(failureTimes...), t.Has(otherEnds...):
		return true
	case t.Has(v.FailureAge), t.Has(v.Age) && t.Has(v.Failed):
		return false
	}
	// With no failures of its own it is a list of units, for a log or a known life.
	return t.Has(v.AssetID) || (t.Has(v.Count, v.Class) || t.TitledInService()) && !t.Has(v.Failures) && !t.hasFigureHeader()
}

// TitledInService reports whether the sheet's name or the title says that the
// table's units are those in service.
func (t *Table) TitledInService() bool {
	return v.SaysInService(t.Sheet.Subject()) || v.SaysInService(t.Title())
}

// ListsUnits reports whether the table is a register with no place for failures.
func (t *Table) ListsUnits() bool {
	return t.Kind <= AgeRegister && !t.Has(slices.Concat(failureTimes, statuses, []string{v.FailureAge})...)
}

func (t *Table) isLog() bool {
	hasAges := t.Has(v.FailureAge) || t.Has(v.Age) && t.Column(v.Age).Rank != v.Vague && t.Has(statuses...)
	return t.Has(v.AssetID) && !hasAges &&
		(t.Has(failureTimes...) || t.Has(v.RemovalDate, v.RemovalYear) || t.Has(otherEnds...) && t.Has(statuses...))
}

func (t *Table) isAgeRegister() bool {
	age := t.Column(v.Age)
	return t.Has(v.FailureAge) && !t.Has(v.Failures) || age != nil && (t.Has(statuses...) || age.Rank != v.Vague && t.Has(v.AssetID))
}

// isCostRows tells a table of costs from, say, work orders with a repair cost.
func (t *Table) isCostRows() bool {
	settings, known, required := 0, 0, false
	for _, column := range t.Columns {
		if column.IsSetting() {
			settings++
			required = required || column.Field.Required
		}
		if column.IsSetting() || column.Name() == v.Class {
			known++
		}
	}
	switch {
	case settings == 0, t.hasFigureHeader(), t.Has(v.AssetID) && t.Column(v.AssetID).Rank != v.Vague, t.Has(failureTimes...):
		return false
	case known == 1:
		last := t.Columns[len(t.Columns)-1]
		return last.IsSetting() && last.Rank != v.Vague && t.first < t.end && IsFigure(t.Sheet.Row(t.first).Cell(last.Index)) &&
			(required || len(t.Columns) == 1)
	}
	return required || 2*known > len(t.Columns) && slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return c.IsSetting() && (c.Field.Kind != fields.Text && c.Field.Kind != fields.Choice && (t.IsEmpty() || t.profile(c).figures > 0) ||
			c.Rank <= v.Canonical && known == len(t.Columns))
	})
}

// findNames takes the first column of a table of costs for its classes, whatever
// its header, if it holds names.
func (t *Table) findNames() {
	candidates := []*Column{t.Columns[0]}
	if t.Left > 0 {
		candidates = append(candidates, &Column{Index: t.Left - 1})
	}
	for _, column := range candidates {
		p := t.profile(column)
		remarks := IsRemarkHeader(column.Header) && (v.Squash(column.Header) != "description" || p.distinct < 2)
		if column.Field == nil && !column.style.ignored && p.filled > 0 && p.figures == 0 && !remarks {
			column.named = v.Match{Field: v.Field(v.Class), Rank: v.Vague}
			column.Match = column.named
			if column.Index < t.Left {
				t.Left, t.Columns = column.Index, slices.Insert(t.Columns, 0, column)
			}
			return
		}
	}
}

// dropRivals keeps, of the columns that name one field, the one that names it
// most surely.
func (t *Table) dropRivals() {
	best := map[string]*Column{}
	for _, column := range t.Columns {
		if held := best[column.Name()]; held == nil || column.Rank < held.Rank {
			best[column.Name()] = column
		}
	}
	for _, column := range t.Columns {
		if held := best[column.Name()]; column.Field != nil && held != column {
			column.rival, column.Match = held, v.Match{}
		}
	}
}
