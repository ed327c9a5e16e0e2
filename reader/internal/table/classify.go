package table

import (
	"slices"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

var (
	installTimes = []string{v.InstallDate, v.InstallYear}
	failureTimes = []string{v.FailureDate, v.FailureYear}
	logTimes     = []string{v.FailureDate, v.FailureYear, v.ReportDate}
	removalTimes = []string{v.RemovalDate, v.RemovalYear}
	endTimes     = []string{v.EndDate, v.EndYear}
	otherEnds    = slices.Concat(removalTimes, endTimes)
	statuses     = []string{v.Failed, v.Status}
)

// reads lists the columns that each kind of table is read for, besides the class.
var reads = map[Kind][]string{
	Register: slices.Concat(installTimes, failureTimes, otherEnds, statuses,
		[]string{v.AssetID, v.SiteID, v.Count, v.Removed, v.Cancelled}),
	Log: slices.Concat(logTimes, otherEnds, statuses,
		[]string{v.AssetID, v.SiteID, v.WorkType, v.EventID, v.Cancelled, v.IsTask}),
	AgeRegister: {v.Failed, v.Status, v.Age, v.FailureAge, v.EntryAge, v.AssetID, v.Count, v.Removed, v.Cancelled},
	Cohorts:     {v.InstallYear, v.Installed},
	LifeTable:   {v.YearOfService, v.Age, v.Failures, v.AtRisk, v.Survivors, v.Removed},
	Inspections: {v.Failed, v.Status, v.AgeFrom, v.AgeTo, v.Count, v.EntryAge},
	Totals:      {v.Year, v.Installed, v.Failures},
	Mapping:     {v.TheirHeader, v.TheirValue, v.Means},
	Risks:       {v.Condition, v.RiskMultiplier},
}

// classify settles the table's kind and the field of each column.
func (t *Table) classify() {
	for _, column := range t.Columns {
		column.Match, column.rival, column.Inverted, column.style.causes = column.named, nil, false, false
		column.SinceEntry, column.AfterEntryRow = false, false
		column.forget()
		if column.style.spare {
			column.Match = v.Match{}
		}
	}
	t.form = t.sideForm()
	if t.form == nil {
		t.resolve()
	}
	for _, column := range t.Columns {
		column.forget()
	}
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
	spare := []string{v.InstallDate, v.InstallYear, v.Age, v.FailureAge}
	for _, column := range t.Columns {
		if column.is(installTimes...) || slices.Contains(spare, column.named.Name()) {
			column.style.spare = true
		}
	}
	t.classify()
}

// wanted returns the fields that a table of its kind is read for, besides the class.
func (t *Table) wanted() []string {
	switch {
	case t.form != nil:
		return t.form.reads
	case t.LogsReplacements():
		return []string{v.Failed, v.Status, v.AssetID, v.ReplacementDate, v.Cancelled}
	case t.Kind == AgeRegister && t.givenAges() && !t.Has(v.Failed, v.Status, v.FailureAge):
		return slices.Concat(reads[AgeRegister], failureTimes)
	case t.Kind == Inspections && t.countsInspected():
		return []string{v.Age, v.Inspected, v.Failures}
	case t.Kind == Inspections && !t.hasAll(v.AgeFrom, v.AgeTo):
		return []string{v.Failed, v.Status, v.Age, v.Count, v.EntryAge}
	}
	return reads[t.Kind]
}

// LogsReplacements reports a register whose rows are the changes of unit at each position.
func (t *Table) LogsReplacements() bool { return t.Kind == Register && !t.Has(installTimes...) }

func (t *Table) countsInspected() bool {
	return t.hasAll(v.Age, v.Inspected, v.Failures) && !t.Has(v.AtRisk)
}

// givenAges reports whether the user has asked for ages to be read in place of dates.
func (t *Table) givenAges() bool {
	isMapped := func(names ...string) bool {
		return t.anyColumn(func(c *Column) bool { return c.isMapped() && c.is(names...) })
	}
	return isMapped(v.Age, v.FailureAge) && !isMapped(installTimes...) && !isMapped(failureTimes...) &&
		(t.Has(v.Failed, v.Status, v.FailureAge) || t.Has(failureTimes...) && t.Has(installTimes...))
}

func (t *Table) dropUnwanted() {
	names := t.wanted()
	for _, column := range t.Columns {
		wanted := column.is(names...) || column.is(v.Class) && t.Kind != Mapping ||
			column.IsSetting() && t.Kind == CostRows
		if !wanted {
			column.Match = v.Match{}
		}
	}
}

func (t *Table) kind() Kind {
	status := t.Column(statuses...)
	switch {
	case t.form != nil:
		return t.form.kind
	case t.hasAll(v.InstallYear, v.Installed) && len(t.Years()) > 0:
		return Cohorts
	case t.anyColumn(func(c *Column) bool { return c.style.figure && c.Year == 0 }):
		return Unknown
	case t.Has(v.TheirHeader, v.TheirValue) && t.Has(v.Means):
		return Mapping
	case t.Has(v.Condition) && t.givesOnlyRisks():
		return Risks
	case t.hasAll(v.AgeFrom, v.AgeTo) && !t.Has(v.AtRisk, v.Survivors), t.countsInspected(),
		t.Has(v.Age) && t.Says(status, cell.FailedBefore) && t.Says(status, cell.InService):
		return Inspections
	case t.isLifeTable():
		return LifeTable
	case t.hasAll(v.Year, v.Installed, v.Failures):
		return Totals
	case t.givenAges():
		return AgeRegister
	case t.isRegister(),
		t.hasAll(v.AssetID, v.ReplacementDate) && !t.Has(failureTimes...) && !t.Has(v.Age, v.FailureAge):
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
	return lists.Filter(t.Columns, func(c *Column) bool { return c.Year != 0 })
}

func (t *Table) isLifeTable() bool {
	age := t.Column(v.YearOfService, v.Age)
	if age == nil || t.hasSurely(v.AssetID) || t.countsEachUnit() {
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
	return t.anyColumn(func(c *Column) bool {
		return (c.Field == nil && !c.style.ignored || c.is(v.Count)) && t.profile(c).isCount()
	})
}

func (t *Table) isRegister() bool {
	switch {
	case !t.Has(installTimes...):
		return false
	case t.Has(failureTimes...), t.Has(otherEnds...):
		return true
	case t.Has(v.FailureAge), t.hasAll(v.Age, v.Failed):
		return false
	}
	// With no failures of its own it is a list of units, for a log or a known life.
	return t.Has(v.AssetID) ||
		(t.Has(v.Count, v.Class) || t.TitledInService()) && !t.Has(v.Failures) && !t.hasFigureHeader()
}

// TitledInService reports whether the sheet's name or the title says that the
// table's units are those in service.
func (t *Table) TitledInService() bool {
	return v.SaysInService(t.Sheet.Subject()) || v.SaysInService(t.Title())
}

// ListsEachUnit reports whether each row is a unit, or several that met one fate.
func (t *Table) ListsEachUnit() bool {
	return t.Kind <= AgeRegister || t.Kind == Inspections || t.Kind == Readings
}

// ListsUnits reports whether the table is a register with no place for failures.
func (t *Table) ListsUnits() bool {
	return t.Kind <= AgeRegister && !t.Has(failureTimes...) &&
		!t.Has(v.Failed, v.Status, v.FailureAge, v.ReplacementDate)
}

func (t *Table) isLog() bool {
	hasAges := t.Has(v.FailureAge) || t.hasSurely(v.Age) && t.Has(statuses...)
	if hasAges || !t.Has(v.AssetID) {
		return false
	}
	return t.Has(failureTimes...) || t.Has(removalTimes...) || t.Has(endTimes...) && t.Has(statuses...) ||
		t.Has(v.ReportDate) && (t.Has(v.WorkType, v.Failed) || t.titledFailures())
}

func (t *Table) isAgeRegister() bool {
	return t.Has(v.FailureAge) && !t.Has(v.Failures) ||
		t.Has(v.Age) && (t.Has(statuses...) || t.hasSurely(v.Age) && t.Has(v.AssetID) || t.countsEachUnit())
}

// isCostRows tells a table of costs from, say, work orders with a repair cost.
func (t *Table) isCostRows() bool {
	settings, known, required := 0, 0, false
	for _, column := range t.Columns {
		if column.IsSetting() {
			settings++
			required = required || column.Field.Required || column.is(v.CostPerMetre)
		}
		if column.IsSetting() || column.is(v.Class) {
			known++
		}
	}
	switch {
	case settings == 0, t.hasFigureHeader(), t.hasSurely(v.AssetID), t.Has(failureTimes...):
		return false
	case known == 1:
		last := t.Columns[len(t.Columns)-1]
		overFigure := t.Len() > 0 && IsFigure(t.Sheet.Row(t.first).Cell(last.Index))
		return last.IsSetting() && last.Rank != v.Vague && overFigure && (required || len(t.Columns) == 1)
	}
	return required || 2*known > len(t.Columns) && t.anyColumn(func(c *Column) bool {
		isNumeric := c.IsSetting() && c.Field.Kind != fields.Text && c.Field.Kind != fields.Choice
		return isNumeric && (t.IsEmpty() || t.profile(c).figures > 0) ||
			c.IsSetting() && c.Rank <= v.Canonical && known == len(t.Columns)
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
			column.readAs(v.Class, v.Vague)
			column.named = column.Match
			if column.Index < t.Left {
				t.Left, t.Columns = column.Index, slices.Insert(t.Columns, 0, column)
			}
			return
		}
	}
}

// beats reports whether a column names its field more surely than an earlier one.
func (t *Table) beats(c, held *Column) bool {
	switch {
	case c.Field == nil || c.Rank != held.Rank:
		return c.Rank < held.Rank
	case c.is(v.Age) && held.Unit.Time == "" && c.Unit.Time != "":
		return t.isMultiple(c, held) // the same ages, with their unit
	case c.Header == held.Header && isTimeKind(c.Field.Kind):
		return !t.profile(held).isTime() // SAP heads a day and its hour alike
	case c.isVaguely(v.Class) && v.HasWord(c.Header, "material", "werkstoff", "materiau") &&
		v.HasWord(held.Header, "category", "kategorie", "categorie", "categoria"):
		// What a main is made of bears on its life, and the water that it carries hardly does.
		return t.Kind.HoldsRecords() && 2*t.Filled(c) > t.Filled(held) && !t.Any(held, firstNamesAsset())
	}
	return false
}

// firstNamesAsset returns a test for a value such as "Pole", which tries each value once.
func firstNamesAsset() func(cell.Cell) bool {
	tried := map[string]bool{}
	return func(c cell.Cell) bool {
		isNew := !tried[c.Text] && len(tried) < mostCodes
		if isNew {
			tried[c.Text] = true
		}
		return isNew && v.NamesAsset(c.Text)
	}
}

// dropRivals keeps, of the columns that name one field, the one that names it
// most surely.
func (t *Table) dropRivals() {
	best := map[string]*Column{}
	for _, column := range t.Columns {
		if held := best[column.Name()]; held == nil || t.beats(column, held) {
			best[column.Name()] = column
		}
	}
	for _, column := range t.Columns {
		if held := best[column.Name()]; column.Field != nil && held != column {
			column.rival, column.Match = held, v.Match{}
		}
	}
}
