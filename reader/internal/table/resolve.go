package table

import (
	"slices"
	"strings"

	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// resolve settles the headers that have several meanings, such as "Installed"
// and "Failed", by their values and their neighbours.
func (t *Table) resolve() {
	for _, step := range []func(*Column){
		t.resolveCost, t.resolveChoice, t.resolveCondition, t.sapResolver(), t.resolveNames, t.resolveWork, t.resolveYear, t.resolveInstall, t.resolveEnd, t.resolveWorkType,
		t.resolveFlag, t.resolveState, t.resolveReason, t.resolveCodes, t.resolveCauses,
		t.resolveDead, t.resolveSpan, t.resolveChain, t.resolveWatched, t.resolveBounds, t.resolveCount, t.resolveEvents, t.resolveEventTimes, t.resolveLabel, t.resolveAge,
	} {
		for _, column := range t.Columns {
			if !column.style.ignored && !column.style.spare {
				step(column)
			}
		}
	}
}

func (c *Column) become(name string) { c.Field = v.Field(name) }

func (c *Column) becomeTime(p profile, year, date string) {
	if p.years > p.dates {
		c.become(year)
	} else {
		c.become(date)
	}
}

var bareCosts = map[string]string{
	"failure": "failure cost", "unplanned": "failure cost", "corrective": "failure cost", "emergency": "failure cost", "reactive": "failure cost",
	"planned": "planned cost", "preventive": "planned cost", "scheduled": "planned cost", "proactive": "planned cost",
	"opportunistic": "opportunistic cost",
}

// resolveCost reads "Failure" and "Planned" as costs under a title that says so.
func (t *Table) resolveCost(c *Column) {
	name, unit := v.CutUnit(c.Header)
	cost := bareCosts[strings.Join(v.Words(name), " ")]
	if cost == "" || c.Rank == v.Mapped && c.Field != nil || t.Has(v.Age, v.YearOfService, v.Year, v.AssetID, v.AgeFrom) || t.Has(installTimes...) {
		return
	}
	if titles := t.Sheet.Subject() + " " + strings.Join(t.Titles, " "); unit.Currency != "" || v.HasWord(titles, "cost", "prices") {
		c.Match = v.Match{Field: v.Field(cost), Rank: v.Synonym, Unit: unit}
	}
}

// resolveChoice reads "Life" or "Removals" as a setting where it has words under it, in a
// table of nothing but classes and costs.
func (t *Table) resolveChoice(c *Column) {
	match := v.Reserved(c.Header)
	if !match.IsSetting() || c.Field != nil && c.Rank == v.Mapped || t.profile(c).figures > 0 ||
		slices.ContainsFunc(t.Columns, func(other *Column) bool {
			return other.IsColumn() && other.Name() != v.Class && !v.Reserved(other.Header).IsSetting()
		}) {
		return
	}
	if t.Has(v.FailureCost, v.PlannedCost, v.CostPerMetre) || t.Any(c, func(value cell.Cell) bool { return v.Choice(match.Field, value.Text) != "" }) {
		c.Match = match
	}
}

// resolveReason finds, by its values, the column that says why units were taken out.
func (t *Table) resolveReason(c *Column) {
	if (c.Unknown() || c.Name() == v.WorkType) && (t.Has(otherEnds...) || t.Has(v.ReplacementDate)) && !t.Has(statuses...) && !t.Has(logTimes...) {
		if p := t.profile(c); p.failed > 0 && (p.isStatus() || v.HasWord(c.Header, "reason", "cause")) {
			c.become(v.Status)
			c.Rank = v.Vague
		}
	}
}

// resolveNames reads "Asset" as an id where its values are those of units.
func (t *Table) resolveNames(c *Column) {
	// A "Type" that only the failed units have is a type of failure.
	if failures := t.Column(failureTimes...); c.Name() == v.Class && c.Rank == v.Vague && failures != nil && t.Has(installTimes...) && t.filledAlike(c, failures) {
		c.Match = v.Match{}
	}
	if c.Name() != v.Class || c.Rank != v.Vague || !v.HasWord(c.Header, "asset", "equipment", "component", "anlage", "betriebsmittel", "equipement", "equipo", "equipamento") {
		return
	}
	if !t.Has(slices.Concat(installTimes, failureTimes, statuses, []string{v.Installed, v.ReportDate})...) || t.Has(v.Failures, v.AtRisk) || len(t.Years()) > 0 {
		return
	}
	id := t.Column(v.AssetID)
	if p := t.profile(c); p.filled > 1 && 4*p.distinct > 3*p.filled && (id == nil || id.Rank == v.Vague) {
		c.become(v.AssetID)
		c.Rank = v.Synonym
	}
}

// filledAlike reports whether two columns have values in the same rows, and not in all.
func (t *Table) filledAlike(a, b *Column) bool {
	const sample = 200
	filled, empty := 0, 0
	for i := t.first; i < min(t.end, t.first+sample); i++ {
		switch row := t.Sheet.Row(i); {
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
	starts := t.Column(installTimes...)
	if c.Name() != v.Status || c.Rank == v.Mapped || !t.Has(v.EndDate, v.EndYear) || t.Has(failureTimes...) || starts != nil && !starts.isStart() {
		return
	}
	if t.profile(c).failed > 0 || !t.Any(c, func(value cell.Cell) bool { return slices.Contains(workStates, v.Squash(value.Text)) }) {
		return
	}
	for _, column := range []*Column{c, starts, t.Column(v.EndDate, v.EndYear)} {
		if column != nil {
			column.Match = v.Match{}
		}
	}
}

// isStart reports a header such as "Start date", which need not mean installation.
func (c *Column) isStart() bool {
	return c.Rank != v.Mapped && c.Rank != v.Foreign && v.HasWord(c.Header, "start")
}

func (t *Table) resolveYear(c *Column) {
	counted := t.Has(v.AtRisk, v.Survivors) && t.Has(v.Failures, v.Failed) && !t.Has(v.YearOfService, v.Age)
	switch bareDate := c.Field == nil && slices.Contains([]string{"date", "datum", "fecha", "data"}, v.Squash(c.Header)); {
	case counted && (c.Name() == v.Year || c.Name() == v.InstallYear || c.Name() == v.Count || c.Name() == "period"):
		if p := t.profile(c); p.figures > 0 && !p.isTime() && (c.Name() != v.Count || p.numbering) {
			c.become(v.YearOfService)
			c.Rank = v.Vague
		}
	case c.Name() == v.Year && len(t.Years()) > 0 && !t.Has(v.InstallYear):
		c.become(v.InstallYear)
	case c.Name() == v.InstallYear && t.Has(v.Year) && t.Has(v.Failures) && !t.Has(v.Installed):
		// "Installed per year" beside "Year".
		if !t.profile(c).isTime() {
			c.become(v.Installed)
		}
	case bareDate || c.Name() == v.Year || (c.Name() == v.EndDate || c.Name() == v.EndYear) && v.HasWord(c.Header, "event") && !t.Has(statuses...):
		ofUnits := t.Has(v.AssetID) && !t.Has(installTimes...) || t.Has(installTimes...) && !t.Has(v.Failures, v.Installed) && !t.Has(statuses...)
		if p := t.profile(c); ofUnits && !t.Has(failureTimes...) && t.titledFailures() && p.isTime() {
			c.becomeTime(p, v.FailureYear, v.FailureDate)
		} else if bareDate && t.Has(v.WorkType) && !t.Has(logTimes...) && p.isTime() {
			c.become(v.ReportDate)
			c.Rank = v.Vague
		}
	}
}

// titledFailures reports whether the sheet's name or a title speaks of failures.
func (t *Table) titledFailures() bool {
	return t.isTitled(v.FailureWords)
}

func (t *Table) resolveInstall(c *Column) {
	isInstall := func(c *Column) bool { return slices.Contains(installTimes, c.Name()) }
	switch {
	case isInstall(c) && c.isStart():
		if slices.ContainsFunc(t.Columns, func(other *Column) bool { return isInstall(other) && !other.isStart() }) {
			c.Match = v.Match{}
		}
	case c.Name() == v.Installed && t.Has(installTimes...):
		if len(t.Years()) == 0 && !t.Has(v.Count) && t.profile(c).isCount() {
			c.become(v.Count)
		}
	case c.Name() == v.Installed && (!t.Has(v.Year) || t.Has(v.AssetID) && !t.Has(v.Failures)),
		c.Name() == v.Survivors && !t.Has(slices.Concat(installTimes, []string{v.Installed, v.Age, v.YearOfService, v.Year})...):
		if p := t.profile(c); p.isTime() || p.filled == 0 && t.Has(v.AssetID) {
			c.becomeTime(p, v.InstallYear, v.InstallDate)
		}
	case c.Name() == v.Survivors && t.Has(installTimes...) && !t.Has(v.Count, v.Installed, v.Failures, v.Failed, v.AssetID):
		if t.profile(c).isCount() {
			c.become(v.Count)
		}
	}
}

func (t *Table) resolveEnd(c *Column) {
	// Years are no codes, and no counts either where the rows are units.
	holdsYears := c.Name() == v.Failed && t.Has(v.Age) && !t.Has(v.AtRisk, v.Survivors, v.Inspected) && t.profile(c).isTime()
	if !t.Has(installTimes...) && (!t.Has(v.AssetID) || t.Has(v.Age)) && !holdsYears {
		return
	}
	year, date := v.FailureYear, v.FailureDate
	switch c.Name() {
	case v.Failed:
	case v.Removed:
		year, date = v.RemovalYear, v.RemovalDate
	default:
		return
	}
	if p := t.profile(c); p.isTime() || p.filled == 0 && !t.Has(year, date, v.EndDate, v.EndYear, v.Age, v.ReportDate) {
		c.becomeTime(p, year, date)
	}
}

// mostCode is the highest number that is likelier to be a code than a count.
const mostCode = 9

// retiresUnits reports whether a list of units has, anywhere, a status that takes one out of service.
func (t *Table) retiresUnits(c *Column) bool {
	return t.Has(installTimes...) && !t.Has(failureTimes...) && (t.Says(c, cell.Removed) || t.Any(c, cell.Cell.SaysEnded))
}

func (t *Table) resolveFlag(c *Column) {
	counts := t.Has(v.AtRisk) || t.Has(v.Year) && t.Has(v.Installed) || t.Has(v.Survivors) && t.profile(t.Column(v.Survivors)).isCount()
	switch c.Name() {
	case v.Failed:
		p := t.profile(c)
		switch {
		case t.Has(v.AgeFrom):
			if p.isCount() && !t.Has(v.Count) && !v.HasWord(c.Header, "event") {
				c.become(v.Failures)
			}
		case t.Has(v.Failures):
		case counts, t.Has(v.YearOfService) && p.flags == p.figures && p.words == 0 && t.Has(v.Survivors):
			c.become(v.Failures)
		case p.isCount() && !p.isStatus() && !t.Has(installTimes...) && !t.Has(v.AssetID) && (t.Has(v.Inspected) || p.most > mostCode && !v.HasWord(c.Header, "event")), t.Has(v.Inspected) && t.Has(v.Age) && t.profile(t.Column(v.Inspected)).isCount() && !t.Has(v.AssetID):
			c.become(v.Failures)
		case c.Rank >= v.Foreign && p.filled > 0 && !p.isStatus() && t.Has(failureTimes...):
			c.Match = v.Match{}
		}
	case v.Survivors:
		if p := t.profile(c); p.isStatus() && !p.isCount() && !t.Has(v.Failures, v.AtRisk, v.YearOfService) && !t.Has(statuses...) {
			c.become(v.Status)
			c.Inverted = true
		}
	case v.Status:
		// A status of another sort, such as a work order's, is no help.
		p := t.profile(c)
		if !c.Inverted && c.Rank != v.Mapped && p.filled > 0 && p.flags+p.words == 0 && !t.Has(v.AgeFrom, v.EndDate, v.EndYear) &&
			(t.Has(failureTimes...) || t.Has(v.Failed) || !t.Has(v.Age) || t.Column(v.Age).Rank == v.Vague && p.figures == 0) && !t.retiresUnits(c) {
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
	case c.Name() == v.Failures && t.Has(v.AgeFrom) && !t.Has(v.Count):
		c.become(v.Count)
	case c.Unknown() && t.lacksCounts():
		// On a sheet of breakers, "Number of poles" counts no units.
		if noun, counts := v.Counted(c.Header); counts && (noun == "" || v.HasWord(t.Sheet.Subject(), noun, noun+"s", noun+"es")) && t.profile(c).isCount() {
			c.become(v.Count)
			c.Rank = v.Vague
		}
	case c.Name() != v.Count:
	case len(t.Years()) > 0 && t.Has(v.InstallYear) && !t.Has(v.Installed):
		c.become(v.Installed)
	case c.Rank == v.Vague && !v.HasWord(c.Header, "quantity"):
		// "No." numbers the rows, and a unit's "frequency" is no count of it.
		if p := t.profile(c); t.Has(v.AssetID) || p.numbering || !p.mostly(p.figures) || v.HasWord(c.Header, "number") && p.distinct == p.filled && !t.Has(v.AgeFrom) {
			c.Match = v.Match{}
		}
	}
}

// lacksCounts reports whether the table is a register whose rows may each stand for several units.
func (t *Table) lacksCounts() bool {
	return !t.Has(v.AssetID, v.Count, v.Installed, v.Failures, v.Survivors, v.AtRisk) && (t.Has(installTimes...) || t.Has(v.Age, v.AgeFrom, v.FailureAge))
}

// boundWords head the two ages between which a unit failed.
var boundWords = map[string]string{
	"start": "end", "from": "to", "left": "right", "begin": "end", "von": "bis", "debut": "fin", "desde": "hasta", "inicio": "fim",
}

// resolveBounds reads "start" and "end" as the ages of inspections, in a table that
// has nothing else and some units that never failed.
func (t *Table) resolveBounds(c *Column) {
	if c.Name() == v.AgeTo && t.Has(v.Inspected) && !t.Has(v.AgeFrom, v.Failures) {
		c.become(v.Failures) // "found failed"
	}
	words, unit := v.CutTime(c.Header)
	opening := slices.IndexFunc(words, func(word string) bool { return boundWords[word] != "" })
	if !c.Unknown() || opening < 0 {
		return
	}
	words[opening] = boundWords[words[opening]]
	others := slices.DeleteFunc(slices.Clone(t.Columns), func(other *Column) bool { return other == c || other.Name() == v.Count || other.Name() == v.Class })
	if len(others) != 1 || !others[0].Unknown() {
		return
	}
	end := others[0]
	if closing, _ := v.CutTime(end.Header); slices.Equal(closing, words) && t.holdsAges(c) && t.holdsAges(end) && t.precedes(c, end) && t.hasOpenEnd(c, end) {
		c.Match = v.Match{Field: v.Field(v.AgeFrom), Rank: v.Vague, Unit: unit}
		end.Match = v.Match{Field: v.Field(v.AgeTo), Rank: v.Vague, Unit: unit}
	}
}

func (t *Table) hasOpenEnd(from, to *Column) bool {
	for i := t.first; i < t.end; i++ {
		if row := t.Sheet.Row(i); IsFigure(row.Cell(from.Index)) && !IsFigure(row.Cell(to.Index)) {
			return true
		}
	}
	return false
}

func (t *Table) resolveAge(c *Column) {
	if c.Unknown() && t.Has(v.FailureAge) && !t.Has(v.Age) && slices.Contains([]string{"currentage", "agenow", "agetoday", "presentage"}, strings.TrimSuffix(v.Squash(c.Header), "years")) {
		c.become(v.Age)
		c.Rank = v.Synonym
	}
	switch c.Name() {
	case v.FailureAge:
		if t.Has(v.Failures) && !t.Has(v.Age, v.YearOfService) {
			c.become(v.Age)
		}
	case v.Age:
		// Months 1, 2, 3 in a life table count the first as 1.
		if c.Rank == v.Vague && t.Has(v.Failures) && t.Has(v.AtRisk, v.Survivors) && !t.Has(v.YearOfService) && t.profile(c).least >= 1 {
			c.become(v.YearOfService)
		}
	}
}
