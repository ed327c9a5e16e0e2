package table

import (
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// resolve settles the headers that have several meanings, such as "Installed"
// and "Failed", by their values and their neighbours.
func (t *Table) resolve() {
	for _, step := range []func(*Column){
		t.resolveCost, t.resolveChoice, t.resolveCondition, t.sapResolver(), t.resolveNames, t.resolveWork,
		t.resolveYear, t.resolveInstall, t.resolveEnd, t.resolveWorkType, t.resolveFlag, t.resolveState,
		t.resolveReason, t.resolveCodes, t.resolveCauses, t.resolveDead, t.resolveSpan, t.resolveChain,
		t.resolveWatched, t.resolveBounds, t.resolveCount, t.resolveEvents, t.resolveEventTimes, t.resolveLabel,
		t.resolveAge,
	} {
		for _, column := range t.Columns {
			if !column.style.ignored && !column.style.spare {
				step(column)
			}
		}
	}
}

var bareCosts = map[string]string{
	"failure": v.FailureCost, "unplanned": v.FailureCost, "corrective": v.FailureCost, "emergency": v.FailureCost,
	"reactive": v.FailureCost, "planned": v.PlannedCost, "preventive": v.PlannedCost, "scheduled": v.PlannedCost,
	"proactive": v.PlannedCost, "opportunistic": "opportunistic cost",
}

// resolveCost reads "Failure" and "Planned" as costs under a title that says so.
func (t *Table) resolveCost(c *Column) {
	name, unit := v.CutUnit(c.Header)
	cost := bareCosts[strings.Join(v.Words(name), " ")]
	ofRecords := t.Has(v.Age, v.YearOfService, v.Year, v.AssetID, v.AgeFrom) || t.Has(installTimes...)
	if cost == "" || c.isMapped() || ofRecords {
		return
	}
	if unit.Currency != "" || t.isTitled("cost", "prices") {
		c.Match = v.Match{Field: v.Field(cost), Rank: v.Synonym, Unit: unit}
	}
}

// resolveChoice reads "Life" or "Removals" as a setting where it has words under it, in a
// table of nothing but classes and costs.
func (t *Table) resolveChoice(c *Column) {
	match := v.Reserved(c.Header)
	ofRecords := func(c *Column) bool { return c.IsColumn() && !c.is(v.Class) && !v.Reserved(c.Header).IsSetting() }
	if !match.IsSetting() || c.isMapped() || t.profile(c).figures > 0 || t.anyColumn(ofRecords) {
		return
	}
	isChoice := func(value cell.Cell) bool { return v.Choice(match.Field, value.Text) != "" }
	if t.Has(v.FailureCost, v.PlannedCost, v.CostPerMetre) || t.Any(c, isChoice) {
		c.Match = match
	}
}

// resolveReason finds, by its values, the column that says why units were taken out.
func (t *Table) resolveReason(c *Column) {
	hasEnds := t.Has(otherEnds...) || t.Has(v.ReplacementDate)
	if (c.Unknown() || c.is(v.WorkType)) && hasEnds && !t.Has(statuses...) && !t.Has(logTimes...) {
		if p := t.profile(c); p.failed > 0 && (p.isStatus() || v.HasWord(c.Header, "reason", "cause")) {
			c.Field, c.Rank = v.Field(v.Status), v.Vague
		}
	}
}

var assetWords = strings.Fields("asset equipment component anlage betriebsmittel equipement equipo equipamento")

// resolveNames reads "Asset" as an id where its values are those of units.
func (t *Table) resolveNames(c *Column) {
	if !c.isVaguely(v.Class) {
		return
	}
	// A "Type" that only the failed units have is a type of failure.
	if t.Has(failureTimes...) && t.Has(installTimes...) && t.filledAlike(c, t.Column(failureTimes...)) {
		c.Match = v.Match{}
		return
	}
	ofUnits := t.Has(installTimes...) || t.Has(logTimes...) || t.Has(v.Failed, v.Status, v.Installed)
	if !ofUnits || !v.HasWord(c.Header, assetWords...) || t.Has(v.Failures, v.AtRisk) || len(t.Years()) > 0 {
		return
	}
	if p := t.profile(c); p.filled > 1 && 4*p.distinct > 3*p.filled && !t.hasSurely(v.AssetID) {
		c.Field, c.Rank = v.Field(v.AssetID), v.Synonym
	}
}

// filledAlike reports whether two columns have values in the same rows, and not in all.
func (t *Table) filledAlike(a, b *Column) bool {
	const sample = 200
	filled, empty := 0, 0
	for row := range t.firstRows(sample) {
		switch {
		case row.Cell(a.Index).IsNone() != row.Cell(b.Index).IsNone():
			return false
		case row.Cell(a.Index).IsNone():
			empty++
		default:
			filled++
		}
	}
	return filled > 1 && empty > 1
}

var workStates = strings.Fields("open closed complete completed done finished cancelled canceled inprogress")

// resolveWork passes over the start, the end and the status of a job or a project.
func (t *Table) resolveWork(c *Column) {
	starts, ends := t.Column(installTimes...), t.Column(endTimes...)
	if !c.is(v.Status) || c.isMapped() || ends == nil || t.Has(failureTimes...) || starts != nil && !starts.isStart() {
		return
	}
	isWorkState := func(value cell.Cell) bool { return slices.Contains(workStates, v.Squash(value.Text)) }
	if t.profile(c).failed > 0 || !t.Any(c, isWorkState) {
		return
	}
	for _, column := range []*Column{c, starts, ends} {
		if column != nil {
			column.Match = v.Match{}
		}
	}
}

// isStart reports a header such as "Start date", which need not mean installation.
func (c *Column) isStart() bool {
	return c.Rank != v.Mapped && c.Rank != v.Foreign && v.HasWord(c.Header, "start")
}

// bareDates head a date, and do not say of what.
var bareDates = []string{"date", "datum", "fecha", "data"}

func (t *Table) resolveYear(c *Column) {
	counted := t.Has(v.AtRisk, v.Survivors) && t.Has(v.Failures, v.Failed) && !t.Has(v.YearOfService, v.Age)
	bareDate := c.Field == nil && c.isHeaded(bareDates...)
	switch {
	case counted && c.is(v.Year, v.InstallYear, v.Count, v.Period):
		if p := t.profile(c); p.figures > 0 && !p.isTime() && (!c.is(v.Count) || p.numbering) {
			c.Field, c.Rank = v.Field(v.YearOfService), v.Vague
		}
	case c.is(v.Year) && len(t.Years()) > 0 && !t.Has(v.InstallYear):
		c.become(v.InstallYear)
	case c.is(v.InstallYear) && t.hasAll(v.Year, v.Failures) && !t.Has(v.Installed):
		// "Installed per year" beside "Year".
		if !t.profile(c).isTime() {
			c.become(v.Installed)
		}
	case bareDate, c.is(v.Year), c.is(endTimes...) && v.HasWord(c.Header, "event") && !t.Has(statuses...):
		ofUnits := t.Has(v.AssetID)
		if t.Has(installTimes...) {
			ofUnits = !t.Has(v.Failures, v.Installed, v.Failed, v.Status)
		}
		if p := t.profile(c); ofUnits && !t.Has(failureTimes...) && t.titledFailures() && p.isTime() {
			c.become(p.yearOrDate(v.FailureYear, v.FailureDate))
		} else if bareDate && t.Has(v.WorkType) && !t.Has(logTimes...) && p.isTime() {
			c.readAs(v.ReportDate, v.Vague)
		}
	}
}

func (t *Table) resolveInstall(c *Column) {
	hasInstalls := t.Has(installTimes...)
	switch {
	case c.is(installTimes...) && c.isStart():
		if t.anyColumn(func(other *Column) bool { return other.is(installTimes...) && !other.isStart() }) {
			c.Match = v.Match{}
		}
	case c.is(v.Installed) && hasInstalls:
		if len(t.Years()) == 0 && !t.Has(v.Count) && t.profile(c).isCount() {
			c.become(v.Count)
		}
	case c.is(v.Installed) && (!t.Has(v.Year) || t.Has(v.AssetID) && !t.Has(v.Failures)),
		c.is(v.Survivors) && !hasInstalls && !t.Has(v.Installed, v.Age, v.YearOfService, v.Year):
		if p := t.profile(c); p.isTime() || p.filled == 0 && t.Has(v.AssetID) {
			c.become(p.yearOrDate(v.InstallYear, v.InstallDate))
		}
	case c.is(v.Survivors) && hasInstalls && !t.Has(v.Count, v.Installed, v.Failures, v.Failed, v.AssetID):
		if t.profile(c).isCount() {
			c.become(v.Count)
		}
	}
}

func (t *Table) resolveEnd(c *Column) {
	// Years are no codes, and no counts either where the rows are units.
	holdsYears := c.is(v.Failed) && t.Has(v.Age) && !t.Has(v.AtRisk, v.Survivors, v.Inspected) && t.profile(c).isTime()
	isDated := t.Has(installTimes...) || t.Has(v.AssetID) && !t.Has(v.Age) || holdsYears
	if !isDated || !c.is(v.Failed, v.Removed) {
		return
	}
	year, date := v.FailureYear, v.FailureDate
	if c.is(v.Removed) {
		year, date = v.RemovalYear, v.RemovalDate
	}
	if p := t.profile(c); p.isTime() || p.filled == 0 && !t.Has(year, date, v.EndDate, v.EndYear, v.Age, v.ReportDate) {
		c.become(p.yearOrDate(year, date))
	}
}

// mostCode is the highest number that is likelier to be a code than a count.
const mostCode = 9

// retiresUnits reports whether a list of units has, anywhere, a status that takes one out of service.
func (t *Table) retiresUnits(c *Column) bool {
	return t.Has(installTimes...) && !t.Has(failureTimes...) &&
		(t.Says(c, cell.Removed) || t.Any(c, cell.Cell.SaysEnded))
}

// holdsCounts reports whether the table has a field, with numbers under it other than 1 and 0.
func (t *Table) holdsCounts(name string) bool {
	return t.Has(name) && t.profile(t.Column(name)).isCount()
}

// countsFailures reports whether a column such as "Failed" counts units, and does not flag them.
func (t *Table) countsFailures(c *Column) bool {
	p := t.profile(c)
	switch {
	case t.Has(v.AtRisk), t.hasAll(v.Year, v.Installed), t.holdsCounts(v.Survivors),
		t.hasAll(v.YearOfService, v.Survivors) && p.flags == p.figures && p.words == 0:
		return true
	case t.Has(v.AssetID):
		return false
	case t.Has(v.Age) && t.holdsCounts(v.Inspected):
		return true
	}
	return p.isCount() && !p.isStatus() && !t.Has(installTimes...) &&
		(t.Has(v.Inspected) || p.most > mostCode && !v.HasWord(c.Header, "event"))
}

func (t *Table) resolveFlag(c *Column) {
	switch c.Name() {
	case v.Failed:
		p := t.profile(c)
		switch {
		case t.Has(v.AgeFrom):
			if p.isCount() && !t.Has(v.Count) && !v.HasWord(c.Header, "event") {
				c.become(v.Failures)
			}
		case t.Has(v.Failures):
		case t.countsFailures(c):
			c.become(v.Failures)
		case c.Rank >= v.Foreign && p.filled > 0 && !p.isStatus() && t.Has(failureTimes...):
			c.Match = v.Match{}
		}
	case v.Survivors:
		p := t.profile(c)
		if p.isStatus() && !p.isCount() && !t.Has(v.Failures, v.AtRisk, v.YearOfService, v.Failed, v.Status) {
			c.become(v.Status)
			c.Inverted = true
		}
	case v.Status:
		// A status of another sort, such as a work order's, is no help.
		p := t.profile(c)
		isOther := !c.Inverted && !c.isMapped() && p.filled > 0 && p.flags+p.words == 0
		agesNeedIt := t.Has(v.Age) && !t.Has(v.Failed, v.FailureDate, v.FailureYear) &&
			(t.hasSurely(v.Age) || p.figures > 0)
		if isOther && !agesNeedIt && !t.Has(v.AgeFrom, v.EndDate, v.EndYear) && !t.retiresUnits(c) {
			c.Match = v.Match{}
		}
	case v.Removed:
		if p := t.profile(c); !t.Has(v.Failures, v.AtRisk, v.Survivors) && p.filled > 0 && !p.isStatus() {
			c.Match = v.Match{}
		}
	}
}

func (t *Table) resolveCount(c *Column) {
	switch {
	case c.is(v.Failures) && t.Has(v.AgeFrom) && !t.Has(v.Count):
		c.become(v.Count)
	case c.Unknown() && t.lacksCounts():
		// On a sheet of breakers, "Number of poles" counts no units.
		noun, counts := v.Counted(c.Header)
		if counts && (noun == "" || v.HasWord(t.Sheet.Subject(), noun, noun+"s", noun+"es")) && t.profile(c).isCount() {
			c.readAs(v.Count, v.Vague)
		}
	case !c.is(v.Count):
	case len(t.Years()) > 0 && t.Has(v.InstallYear) && !t.Has(v.Installed):
		c.become(v.Installed)
	case c.Rank == v.Vague && !v.HasWord(c.Header, "quantity"):
		// "No." numbers the rows, and a unit's "frequency" is no count of it.
		p := t.profile(c)
		isSerial := v.HasWord(c.Header, "number") && p.distinct == p.filled && !t.Has(v.AgeFrom)
		if t.Has(v.AssetID) || p.numbering || !p.mostly(p.figures) || isSerial {
			c.Match = v.Match{}
		}
	}
}

// lacksCounts reports whether the table is a register whose rows may each stand for several units.
func (t *Table) lacksCounts() bool {
	return !t.Has(v.AssetID, v.Count, v.Installed, v.Failures, v.Survivors, v.AtRisk) &&
		(t.Has(installTimes...) || t.Has(v.Age, v.AgeFrom, v.FailureAge))
}

// boundWords head the two ages between which a unit failed.
var boundWords = map[string]string{
	"start": "end", "from": "to", "left": "right", "begin": "end",
	"von": "bis", "debut": "fin", "desde": "hasta", "inicio": "fim",
}

// resolveBounds reads "start" and "end" as the ages of inspections, in a table that
// has nothing else and some units that never failed.
func (t *Table) resolveBounds(c *Column) {
	if c.is(v.AgeTo) && t.Has(v.Inspected) && !t.Has(v.AgeFrom, v.Failures) {
		c.become(v.Failures) // "found failed"
	}
	words, unit := v.CutTime(c.Header)
	opening := slices.IndexFunc(words, func(word string) bool { return boundWords[word] != "" })
	if !c.Unknown() || opening < 0 {
		return
	}
	words[opening] = boundWords[words[opening]]
	others := lists.Filter(t.Columns, func(other *Column) bool { return other != c && !other.is(v.Count, v.Class) })
	if len(others) != 1 || !others[0].Unknown() {
		return
	}
	end := others[0]
	closing, _ := v.CutTime(end.Header)
	areAges := slices.Equal(closing, words) && t.holdsAges(c) && t.holdsAges(end)
	if areAges && t.precedes(c, end) && t.hasOpenEnd(c, end) {
		c.Match = v.Match{Field: v.Field(v.AgeFrom), Rank: v.Vague, Unit: unit}
		end.Match = v.Match{Field: v.Field(v.AgeTo), Rank: v.Vague, Unit: unit}
	}
}

func (t *Table) hasOpenEnd(from, to *Column) bool {
	for row := range t.rows() {
		if IsFigure(row.Cell(from.Index)) && !IsFigure(row.Cell(to.Index)) {
			return true
		}
	}
	return false
}

var presentAges = []string{"currentage", "agenow", "agetoday", "presentage"}

func (t *Table) resolveAge(c *Column) {
	if c.Unknown() && t.Has(v.FailureAge) && !t.Has(v.Age) &&
		slices.Contains(presentAges, strings.TrimSuffix(v.Squash(c.Header), "years")) {
		c.readAs(v.Age, v.Synonym)
	}
	switch {
	case !t.Has(v.Failures), t.Has(v.YearOfService):
	case c.is(v.FailureAge) && !t.Has(v.Age):
		c.become(v.Age)
	case c.isVaguely(v.Age) && t.Has(v.AtRisk, v.Survivors) && t.profile(c).least >= 1:
		c.become(v.YearOfService) // months 1, 2, 3 in a life table count the first as 1
	}
}
