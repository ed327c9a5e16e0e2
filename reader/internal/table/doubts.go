package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// Check reports what is not read of a table although it may matter.
func (t *Table) Check(log *findings.Log) {
	for _, column := range t.Columns {
		if column.IsRead() || column.style.ignored || t.Kind == CostLabels || t.Kind == Mapping {
			continue
		}
		header := column.quoted()
		switch {
		case t.rivalsAges(column):
			found := "Both " + t.Column(v.Age).quoted() + " and " + header +
				" hold times, and either could be a unit's life."
			log.StopToAsk(found, t.whichLife(column))
		case t.mayBeEntry(column):
			found := "The column " + header + " may be the age at which each unit came under watch. " +
				"Without that, lives look too long."
			log.StopToAsk(found, t.whetherEntry(column))
		case column.style.besideSpan && t.Has(v.EntryAge):
			t.warnUnread(log, column, ", and %s and %s were taken for ages since installation. "+
				"If they count from a later time, add that age to both.",
				t.Column(v.EntryAge).quoted(), t.Column(v.Age).quoted())
		case t.boundsAges(column):
			t.warnUnread(log, column, ", though it is never above the age. If it is the age at which each unit "+
				"came under watch, lives look too long: run with %s.", column.option(v.EntryAge))
			log.Doubt(t.whetherEntry(column))
		case column.rival != nil && column.rival.Field != nil:
			t.reportRival(log, column)
		case t.Kind.HoldsRecords():
			t.reportUnread(log, column)
		}
	}
	if t.Kind <= AgeRegister {
		t.checkFlags(log)
		t.checkCauses(log)
	}
	if t.stranded != 0 {
		log.Stop(t.PlaceOf(nil, t.stranded),
			"This row seems to go on with the table at "+t.Place().Cell+", but a setting stands between them.",
			"Move the setting out from among the records, or repeat the headers above this row.")
	}
	name := t.Sheet.Subject()
	if t.ListsUnits() && !t.Has(otherEnds...) && v.HasWord(name, "failed", "retired", "removed", "replaced") {
		found := "The name " + findings.Quote(name) + " says that these units have left service, " +
			"but no column says when, so they would count as in service."
		log.Stop(t.Place(), found, `Add a "failure date" or a "removal date" column; a year will do.`)
	}
}

// warnUnread warns that a column was not read, and goes on with the rest of the sentence.
func (t *Table) warnUnread(log *findings.Log, column *Column, rest string, args ...any) {
	log.Warn("%s: the column %s was not read%s", t.HeaderPlace(column), column.quoted(), fmt.Sprintf(rest, args...))
}

func (t *Table) reportRival(log *findings.Log, column *Column) {
	const firstUsed = "%s: %s The first was used; to use the other, run with %s."
	used, rank := column.rival, column.named.Rank
	place, name, headedAlike := t.HeaderPlace(column), used.Name(), column.Header == used.Header
	both := fmt.Sprintf("Both %s and %s could be the column %s.", used.quoted(), column.quoted(), findings.Quote(name))
	isSurer := used.Rank == v.Canonical && rank != v.Canonical || rank == v.Foreign && !headedAlike
	switch {
	case t.profile(column).filled == 0, used.Rank == v.Mapped && rank != v.Mapped:
	case headedAlike && (t.alike(column, used) || t.profile(used).isTime() && !t.profile(column).isTime()):
	case name == v.AssetID && used.Rank == v.Canonical && used.named.Name() != name: // SAP's equipment, and a serial
	case name == v.Age && used.Unit.Time != "" && t.isMultiple(column, used):
	case name == v.EventID, name == v.ReportDate, name == v.Status && used.Rank == v.Foreign:
	case name == v.Class, name == v.AssetID, rank == v.Vague && used.Rank != v.Vague:
		log.Note(firstUsed, place, both, column.option(name))
	case isSurer && t.Kind != CostRows:
		log.Warn(firstUsed, place, both, column.option(name))
	case headedAlike:
		log.Stop(place, "The table has two columns headed "+column.quoted()+".",
			"Keep one. If they are for different asset types, put each type's rows under the other's "+
				"and add a class column.")
	default:
		log.Stop(place, both, "Rename the one that is not meant, or run with "+column.option(v.Ignore)+".")
		log.Ask(t.whichRival(used, column))
	}
}

// endWords in a header suggest that its column tells of units leaving service.
var endWords = slices.Concat(v.FailureWords, strings.Fields(`removal removed retired retirement replaced replacement
	replacements renewed renewal abandoned decommissioned scrapped disposed out down end ended`))

func tellsOfEnds(header string) bool {
	return v.HasWord(header, endWords...) && !v.HasWord(header,
		"planned", "due", "expected", "warranty", "life", "last", "next", "cumulative", "cum", "rate", "%", "cost",
		"total", "forecast")
}

// asides are the columns without which a table reads much the same, so that a header
// close to one is not worth a question.
var asides = []string{v.SiteID, v.EventID, v.ReportDate, v.WorkType, v.Cancelled, v.IsTask}

// misspeltField returns the field that the table lacks and whose own name a header is close to, or nothing.
func (t *Table) misspeltField(column *Column) string {
	wanted := t.wanted()
	lacking := lists.Filter(fields.Columns(), func(f fields.Field) bool {
		isWanted := f.Name == v.Class || slices.Contains(wanted, f.Name)
		return isWanted && !t.Has(f.Name) && !f.Further && !slices.Contains(asides, f.Name)
	})
	return v.Misspelt(column.Header, []fields.Field{{Name: v.Misspelt(column.Header, lacking)}})
}

func (t *Table) reportUnread(log *findings.Log, column *Column) {
	p := t.profile(column)
	if p.filled == 0 || t.Kind == Cohorts && column.Year != 0 {
		return
	}
	place, header, named := t.HeaderPlace(column), column.quoted(), column.named
	isRegister, misspelt := t.Kind <= AgeRegister, t.misspeltField(column)
	isBinary := p.isFlag() && p.distinct > 1 || p.distinct == 2 && p.figures == p.filled && p.most <= mostCode
	switch {
	case column.style.unheaded:
		log.Warn(`%s: this column has values but no header, and was not read. `+
			`If it holds asset types, head it "class".`, place)
	case named.Field == nil && misspelt != "":
		log.Stop(place, "The header "+header+" is not known, but is close to "+findings.Quote(misspelt)+".",
			findings.MisspeltRemedy(column.Header, misspelt))
		log.Ask(t.whatIs(column, misspelt, misspelt, v.Ignore))
	case t.lacksCounts() && column.mayCount(p):
		log.Stop(place, "The column "+header+" may say how many units each row stands for.",
			"If it does, run with "+column.option(v.Count)+". If not, run with "+column.option(v.Ignore)+".")
		log.Ask(t.whatIs(column, "", v.Count, v.Ignore))
	case t.Kind == Inspections && t.lacksCounts() && !t.countsInspected() &&
		column.Unknown() && t.holdsAges(column) && p.fractions == 0 && !p.numbering:
		t.warnUnread(log, column, ", so each row is one unit. If it counts the row's units, run with %s.",
			column.option(v.Count))
		log.Doubt(t.whatIs(column, "", v.Count, v.Ignore))
	case t.Kind == AgeRegister && slices.Contains(installTimes, named.Name()) && t.agesRunToToday(column):
		found := "By " + header + ", the ages of the failed units run to today like those of the rest, " +
			"so they are not ages at failure."
		log.Stop(t.HeaderPlace(t.Column(v.Age)), found, `Add a "failure year" or "failure date" column.`)
	case t.Kind == AgeRegister && !t.Has(v.Failed, v.Status, v.Age) && isBinary:
		t.doubtAllFailed(log, column)
	case t.Kind == Register && !t.Has(otherEnds...) && !tellsOfEnds(column.Header) && t.mayDateRemovals(column):
		t.warnUnread(log, column, ", though only units that have not failed have a time in it. If it says when "+
			"they were taken out, run with %s.", column.option(p.yearOrDate(v.RemovalYear, v.RemovalDate)))
		log.Doubt(t.whatTimes(column, false))
	case t.Kind == Register && column.Unknown() && p.dates > p.years && t.datesInstalls(column):
		log.Note("%s: the days under %s fall in the install years. For exact ages, run with %s.",
			place, header, column.option(v.InstallDate))
		log.Doubt(t.whatIs(column, "", v.InstallDate, v.Ignore))
	case isRegister && column.Unknown() && !column.Tested && !t.Has(v.Class) && t.holdsMaterials(column):
		t.warnUnread(log, column, ", though it seems to hold materials. To give each its own life, run with %s.",
			column.option(v.Class))
		// The costs may name those classes, and stop the run for want of them.
		question := t.whatIs(column, v.Class, v.Class, v.Ignore)
		log.Ask(question)
		log.Doubt(question)
	case isRegister && p.isTime() && tellsOfEnds(column.Header):
		t.warnUnread(log, column, `. If it says when units failed or were taken out, head it "failure date" or `+
			`"removal date"; otherwise those units count as still in service.`)
		if t.Kind == Register && (!t.Has(failureTimes...) || !t.Has(otherEnds...)) {
			log.Doubt(t.whatTimes(column, false))
		}
	case isRegister && !t.Has(statuses...) && p.failed+p.removed > 0 && p.isStatus():
		t.warnUnread(log, column,
			`, though it says that some units failed or were removed. To have it read, head it "status".`)
		log.Doubt(t.whatIs(column, v.Status, v.Status, v.Ignore))
	case named.IsSetting() &&
		(named.Field.Required || named.Name() == v.CostPerMetre || named.Field.Kind == fields.YearOrDate):
		t.warnUnread(log, column, ", because settings are not taken from a table of records. Put it with the costs.")
	case t.Kind == LifeTable && !t.Has(v.Removed) && p.mostly(p.figures) && tellsOfEnds(column.Header):
		t.warnUnread(log, column, `. If it counts units taken out before they failed, head it "removed".`)
	case t.Kind == Cohorts && (named.Name() == v.Removed || p.isCount() && hasDigit(column.Header)),
		t.Kind == Totals && named.Name() == v.Removed:
		t.warnUnread(log, column,
			": a %s has no place for it, so the units it counts are taken to be still in service.", t.Form())
	}
}

// doubtAllFailed speaks up about a column of two values beside ages that would all
// count as failures.
func (t *Table) doubtAllFailed(log *findings.Log, column *Column) {
	found := "Every unit would count as failed, but the column " + column.quoted() + " may mark those that have not."
	remedy := "If it does, run with " + column.option("MEANING") + ". " + flagMeanings +
		" If not, run with " + column.option(v.Ignore) + "."
	question := t.whatIs(column, "", v.Failed, censored, v.Ignore)
	if v.SuggestsCensoring(column.Header) || column.named.Name() == v.Status {
		log.Stop(t.HeaderPlace(column), found, remedy)
		log.Ask(question)
	} else {
		log.Warn("%s: %s %s", t.HeaderPlace(column), found, remedy)
		log.Doubt(question)
	}
}

// mayDateRemovals reports a column with times for a few units, none of which failed.
func (t *Table) mayDateRemovals(column *Column) bool {
	installs, failures := t.Column(installTimes...), t.Column(failureTimes...)
	if failures == nil || installs == nil || !column.Unknown() ||
		!t.holdsTimes(column, false) || !t.precedes(installs, column) {
		return false
	}
	for i := t.first; i < t.end; i++ {
		row := t.Sheet.Row(i)
		if !row.Cell(column.Index).IsNone() && !row.Cell(failures.Index).IsNone() && !t.isAside(i) {
			return false
		}
	}
	return t.Filled(column)+t.Filled(failures) < t.Filled(installs)
}

// datesInstalls reports whether a column's dates fall in the years of installation, whose days are not known.
func (t *Table) datesInstalls(column *Column) bool {
	if !t.Has(v.InstallYear) || t.Has(v.InstallDate) || !t.holdsTimes(column, false) {
		return false
	}
	order := t.orderOf(t.Column(v.InstallYear), column)
	return order.same > 4*(order.earlier+order.later)
}

func (t *Table) holdsMaterials(column *Column) bool {
	values := t.distinct(column)
	known := lists.Filter(values, v.IsMaterial)
	return len(known) > 1 && 2*len(known) > len(values)
}

// mayCount reports whether an unread column could count units. In a long table, a
// "Number" that differs in every row is an id.
func (c *Column) mayCount(p profile) bool {
	const long = 30
	_, counts := v.Counted(c.Header)
	isHinted := c.named.Name() == v.Count || v.IsTotal(c.Header)
	return p.isCount() && !p.numbering && (counts || p.filled < long && isHinted)
}

// agesRunToToday reports whether every unit's age, failed or not, takes it from
// its installation to about the same year.
func (t *Table) agesRunToToday(installs *Column) bool {
	const convincing = 3
	ages, status := t.Column(v.Age), t.Column(slices.Concat(statuses, failureTimes)...)
	if ages == nil || status == nil || t.Has(v.FailureAge) {
		return false
	}
	first, last, failures := math.Inf(1), math.Inf(-1), 0
	for i := t.first; i < t.end && last-first <= 1.5; i++ {
		row := t.Sheet.Row(i)
		installed, noDate := row.Cell(installs.Index).When(lenient)
		age, noAge := row.Cell(ages.Index).Float(cell.Point)
		if noDate != nil || noAge != nil {
			continue
		}
		first, last = min(first, float64(installed.Year)+age), max(last, float64(installed.Year)+age)
		value := row.Cell(status.Index)
		said := t.StatusOf(status, value)
		if said == cell.Yes || said == cell.Failed || status.Field.Kind != fields.Status && IsFigure(value) {
			failures++
		}
	}
	return failures >= convincing && last-first <= 1.5
}

var asOfInTitle = regexp.MustCompile(`(?i)\b(as (of|at)|up to|through|until)\b.{0,24}?\b((19|20)\d\d)\b`)

// TitledYear returns a title such as "Register as of June 2024" and its year, or 0.
func (t *Table) TitledYear() (string, int) {
	for _, title := range t.Titles {
		if found := asOfInTitle.FindStringSubmatch(title); found != nil {
			return title, v.YearIn(found[3])
		}
	}
	return "", 0
}
