package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// Check reports what is not read of a table although it may matter.
func (t *Table) Check(log *findings.Log) {
	for _, column := range t.Columns {
		if column.IsRead() || column.style.ignored || t.Kind == CostLabels || t.Kind == Mapping {
			continue
		}
		header := findings.Quote(column.Header)
		switch {
		case t.rivalsAges(column):
			log.StopToAsk("Both "+findings.Quote(t.Column(vocab.Age).Header)+" and "+header+" hold times, and either could be a unit's life.", t.whichLife(column))
		case t.mayBeEntry(column):
			log.StopToAsk("The column "+header+" may be the age at which each unit came under watch. Without that, lives look too long.", t.whetherEntry(column))
		case column.style.besideSpan && t.Has(vocab.EntryAge):
			log.Warn("%s: the column %s was not read, and %s and %s were taken for ages since installation. If they count from a later time, add that age to both.",
				t.HeaderPlace(column), header, findings.Quote(t.Column(vocab.EntryAge).Header), findings.Quote(t.Column(vocab.Age).Header))
		case t.boundsAges(column):
			log.Warn("%s: the column %s was not read, though it is never above the age. If it is the age at which each unit came under watch, lives look too long: run with %s.",
				t.HeaderPlace(column), header, findings.ColumnOption(column.Header, vocab.EntryAge))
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
		log.Stop(t.PlaceOf(nil, t.stranded), "This row seems to go on with the table at "+t.Place().Cell+", but a setting stands between them.",
			"Move the setting out from among the records, or repeat the headers above this row.")
	}
	if name := t.Sheet.Subject(); t.ListsUnits() && !t.Has(otherEnds...) && vocab.HasWord(name, "failed", "retired", "removed", "replaced") {
		log.Stop(t.Place(), "The name "+findings.Quote(name)+" says that these units have left service, but no column says when, so they would count as in service.",
			`Add a "failure date" or a "removal date" column; a year will do.`)
	}
}

func (t *Table) reportRival(log *findings.Log, column *Column) {
	place, name := t.HeaderPlace(column), column.rival.Name()
	both := fmt.Sprintf("Both %s and %s could be the column %s.", findings.Quote(column.rival.Header), findings.Quote(column.Header), findings.Quote(name))
	switch {
	case t.profile(column).filled == 0, column.rival.Rank == vocab.Mapped && column.named.Rank != vocab.Mapped,
		column.Header == column.rival.Header && (t.alike(column, column.rival) || t.profile(column.rival).isTime() && !t.profile(column).isTime()):
	case name == vocab.AssetID && column.rival.Rank == vocab.Canonical && column.rival.named.Name() != name: // SAP's equipment, and a serial number
	case name == vocab.Age && column.rival.Unit.Time != "" && t.isMultiple(column, column.rival):
	case name == vocab.EventID, name == vocab.ReportDate, name == vocab.Status && column.rival.Rank == vocab.Foreign:
	case name == vocab.Class || name == vocab.AssetID || column.named.Rank == vocab.Vague && column.rival.Rank != vocab.Vague:
		log.Note("%s: %s The first was used; to use the other, run with %s.", place, both, findings.ColumnOption(column.Header, name))
	case (column.rival.Rank == vocab.Canonical && column.named.Rank != vocab.Canonical || column.named.Rank == vocab.Foreign && column.Header != column.rival.Header) && t.Kind != CostRows:
		log.Warn("%s: %s The first was used; to use the other, run with %s.", place, both, findings.ColumnOption(column.Header, name))
	case column.Header == column.rival.Header:
		log.Stop(place, "The table has two columns headed "+findings.Quote(column.Header)+".",
			"Keep one. If they are for different asset types, put each type's rows under the other's and add a class column.")
	default:
		log.Stop(place, both, "Rename the one that is not meant, or run with "+findings.ColumnOption(column.Header, vocab.Ignore)+".")
		log.Ask(t.whichRival(column.rival, column))
	}
}

// endWords in a header suggest that its column tells of units leaving service.
var endWords = slices.Concat(vocab.FailureWords, strings.Fields(
	"removal removed retired retirement replaced replacement replacements renewed renewal abandoned decommissioned scrapped disposed out down end ended"))

func tellsOfEnds(header string) bool {
	return vocab.HasWord(header, endWords...) &&
		!vocab.HasWord(header, "planned", "due", "expected", "warranty", "life", "last", "next", "cumulative", "cum", "rate", "%", "cost", "total", "forecast")
}

// asides are the columns without which a table reads much the same, so that a header
// close to one is not worth a question.
var asides = []string{vocab.SiteID, vocab.EventID, vocab.ReportDate, vocab.WorkType, vocab.Cancelled, vocab.IsTask}

func (t *Table) reportUnread(log *findings.Log, column *Column) {
	p := t.profile(column)
	if p.filled == 0 || t.Kind == Cohorts && column.Year != 0 {
		return
	}
	unread := slices.DeleteFunc(fields.Columns(), func(f fields.Field) bool {
		return t.Has(f.Name) || f.Name != vocab.Class && !slices.Contains(t.wanted(), f.Name) || f.Further || slices.Contains(asides, f.Name)
	})
	place, header := t.HeaderPlace(column), findings.Quote(column.Header)
	isRegister := t.Kind <= AgeRegister
	switch name := vocab.Misspelt(column.Header, unread); {
	case column.style.unheaded:
		log.Warn(`%s: this column has values but no header, and was not read. If it holds asset types, head it "class".`, place)
	case column.named.Field == nil && name != "" && vocab.Misspelt(column.Header, []fields.Field{{Name: name}}) != "":
		log.Stop(place, fmt.Sprintf("The header %s is not known, but is close to %s.", header, findings.Quote(name)), findings.MisspeltRemedy(column.Header, name))
		log.Ask(t.whatIs(column, name, name, vocab.Ignore))
	case t.lacksCounts() && column.mayCount(p):
		log.Stop(place, "The column "+header+" may say how many units each row stands for.",
			fmt.Sprintf(`If it does, run with %s. If not, run with %s.`, findings.ColumnOption(column.Header, vocab.Count), findings.ColumnOption(column.Header, vocab.Ignore)))
		log.Ask(t.whatIs(column, "", vocab.Count, vocab.Ignore))
	case t.Kind == Inspections && t.lacksCounts() && !t.countsInspected() && column.Unknown() && t.holdsAges(column) && p.fractions == 0 && !p.numbering:
		log.Warn("%s: the column %s was not read, so each row is one unit. If it counts the row's units, run with %s.", place, header, findings.ColumnOption(column.Header, vocab.Count))
		log.Doubt(t.whatIs(column, "", vocab.Count, vocab.Ignore))
	case t.Kind == AgeRegister && slices.Contains(installTimes, column.named.Name()) && t.agesRunToToday(column):
		log.Stop(t.HeaderPlace(t.Column(vocab.Age)), "By "+header+", the ages of the failed units run to today like those of the rest, so they are not ages at failure.",
			`Add a "failure year" or "failure date" column.`)
	case t.Kind == AgeRegister && !t.Has(statuses...) && !t.Has(vocab.Age) && (p.isFlag() && p.distinct > 1 || p.distinct == 2 && p.figures == p.filled && p.most <= mostCode):
		t.doubtAllFailed(log, column)
	case t.Kind == Register && !t.Has(otherEnds...) && !tellsOfEnds(column.Header) && t.mayDateRemovals(column):
		log.Warn("%s: the column %s was not read, though only units that have not failed have a time in it. If it says when they were taken out, run with %s.",
			place, header, findings.ColumnOption(column.Header, map[bool]string{true: vocab.RemovalYear, false: vocab.RemovalDate}[p.years > p.dates]))
		log.Doubt(t.whatTimes(column, false))
	case t.Kind == Register && column.Unknown() && !t.Has(vocab.InstallDate) && p.dates > p.years && t.datesInstalls(column):
		log.Note("%s: the days under %s fall in the install years. For exact ages, run with %s.", place, header, findings.ColumnOption(column.Header, vocab.InstallDate))
		log.Doubt(t.whatIs(column, "", vocab.InstallDate, vocab.Ignore))
	case isRegister && column.Unknown() && !column.Tested && !t.Has(vocab.Class) && t.holdsMaterials(column):
		log.Warn("%s: the column %s was not read, though it seems to hold materials. To give each its own life, run with %s.", place, header, findings.ColumnOption(column.Header, vocab.Class))
		// The costs may name those classes, and stop the run for want of them.
		question := t.whatIs(column, vocab.Class, vocab.Class, vocab.Ignore)
		log.Ask(question)
		log.Doubt(question)
	case isRegister && p.isTime() && tellsOfEnds(column.Header):
		log.Warn(`%s: the column %s was not read. If it says when units failed or were taken out, head it "failure date" or "removal date"; otherwise those units count as still in service.`, place, header)
		if t.Kind == Register && (!t.Has(failureTimes...) || !t.Has(otherEnds...)) {
			log.Doubt(t.whatTimes(column, false))
		}
	case isRegister && !t.Has(statuses...) && p.failed+p.removed > 0 && p.isStatus():
		log.Warn(`%s: the column %s was not read, though it says that some units failed or were removed. To have it read, head it "status".`, place, header)
		log.Doubt(t.whatIs(column, vocab.Status, vocab.Status, vocab.Ignore))
	case column.named.IsSetting() && (column.named.Field.Required || column.named.Name() == vocab.CostPerMetre || column.named.Field.Kind == fields.YearOrDate):
		log.Warn("%s: the column %s was not read, because settings are not taken from a table of records. Put it with the costs.", place, header)
	case t.Kind == LifeTable && !t.Has(vocab.Removed) && p.mostly(p.figures) && tellsOfEnds(column.Header):
		log.Warn(`%s: the column %s was not read. If it counts units taken out before they failed, head it "removed".`, place, header)
	case t.Kind == Cohorts && (column.named.Name() == vocab.Removed || p.isCount() && strings.ContainsAny(column.Header, "0123456789")),
		t.Kind == Totals && column.named.Name() == vocab.Removed:
		log.Warn("%s: the column %s was not read: a %s has no place for it, so the units it counts are taken to be still in service.", place, header, t.Form())
	}
}

// doubtAllFailed speaks up about a column of two values beside ages that would all
// count as failures.
func (t *Table) doubtAllFailed(log *findings.Log, column *Column) {
	found := "Every unit would count as failed, but the column " + findings.Quote(column.Header) + " may mark those that have not."
	remedy := "If it does, run with " + findings.ColumnOption(column.Header, "MEANING") + ". " + choiceOf(guess{column, []string{vocab.Failed}}) +
		" If not, run with " + findings.ColumnOption(column.Header, vocab.Ignore) + "."
	question := t.whatIs(column, "", vocab.Failed, censored, vocab.Ignore)
	if vocab.SuggestsCensoring(column.Header) || column.named.Name() == vocab.Status {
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
	if failures == nil || installs == nil || !column.Unknown() || !t.holdsTimes(column, false) || !t.precedes(installs, column) {
		return false
	}
	for i := t.first; i < t.end; i++ {
		if row := t.Sheet.Row(i); !row.Cell(column.Index).IsNone() && !row.Cell(failures.Index).IsNone() && !t.isAside(i) {
			return false
		}
	}
	return t.Filled(column)+t.Filled(failures) < t.Filled(installs)
}

// datesInstalls reports whether a column's dates fall in the years of installation.
func (t *Table) datesInstalls(column *Column) bool {
	if !t.Has(vocab.InstallYear) || !t.holdsTimes(column, false) {
		return false
	}
	order := t.orderOf(t.Column(vocab.InstallYear), column)
	return order.same > 4*(order.earlier+order.later)
}

func (t *Table) holdsMaterials(column *Column) bool {
	values := t.distinct(column)
	known := slices.DeleteFunc(slices.Clone(values), func(value string) bool { return !vocab.IsMaterial(value) })
	return len(known) > 1 && 2*len(known) > len(values)
}

// mayCount reports whether an unread column could count units. In a long table, a
// "Number" that differs in every row is an id.
func (c *Column) mayCount(p profile) bool {
	const long = 30
	_, counts := vocab.Counted(c.Header)
	return p.isCount() && !p.numbering && (counts || p.filled < long && (c.named.Name() == vocab.Count || vocab.IsTotal(c.Header)))
}

// agesRunToToday reports whether every unit's age, failed or not, takes it from
// its installation to about the same year.
func (t *Table) agesRunToToday(installs *Column) bool {
	const convincing = 3
	ages, status := t.Column(vocab.Age), t.Column(slices.Concat(statuses, failureTimes)...)
	if ages == nil || status == nil || t.Has(vocab.FailureAge) {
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
		if said := t.StatusOf(status, row.Cell(status.Index)); said == cell.Yes || said == cell.Failed || status.Field.Kind != fields.Status && IsFigure(row.Cell(status.Index)) {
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
			return title, vocab.YearIn(found[3])
		}
	}
	return "", 0
}
