package table

import (
	"fmt"
	"slices"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// Link settles what only several tables together show: which are logs, and by which
// columns they join their registers. It may change the kind of any of them.
func Link(log *findings.Log, tables []*Table) {
	adoptInventories(tables)
	tables = lists.Filter(tables, func(t *Table) bool { return !t.tooWide })
	graded := lists.Filter(tables, func(t *Table) bool { return t.Kind == Readings || t.Kind == Unknown })
	tables = lists.Filter(tables, func(t *Table) bool {
		return (t.Kind.HoldsRecords() || t.Kind == Unknown) && !t.IsEmpty()
	})
	for _, t := range graded {
		t.others = tables
		t.linkGrades(log)
	}
	for _, t := range tables {
		t.others = tables
	}
	for _, t := range tables {
		switch {
		case t.mayBeLog():
			t.join(log, (*Table).mayBeRegister)
			t.matchSites()
		case t.Kind == Register && t.Has(failureTimes...) && t.Has(v.AssetID) && len(tables) > 1 && t.NearlyAllFailed():
			// A log may repeat its units' install dates.
			t.join(log, func(other *Table) bool {
				return other.mayBeRegister() && !other.Has(failureTimes...) && !other.Has(v.AssetID)
			})
		}
	}
	for _, t := range tables {
		t.settleRole(log)
	}
	logged := slices.ContainsFunc(tables, (*Table).mayBeLog)
	for _, t := range tables {
		t.logged = logged && t.awaitsLog() && !t.Has(endTimes...)
		t.settleStates()
	}
}

// linkGrades finds the ids by which a table of inspections joins its register, and asks for its dates.
func (t *Table) linkGrades(log *findings.Log) {
	switch {
	case t.Kind == Readings:
		t.join(log, func(other *Table) bool { return other.mayBeRegister() && !other.Has(v.AssetID) })
	case t.Has(slices.Concat(installTimes, logTimes)...) || t.gradeColumn(t.inspectionTime() != nil) == nil:
	case t.inspectionTime() != nil:
		t.join(log, (*Table).mayBeRegister)
	case t.hasRepeatedIDs():
		if times := t.firstColumn(t.holdsFreeTimes); times != nil {
			t.setAside = &Nearest{
				Found:     "The table grades units, but no column is known to say when.",
				Remedy:    "If " + times.quoted() + " does, run with " + times.option(v.InspectionDate) + ".",
				Close:     true,
				Questions: []findings.Question{t.whatIs(times, "", v.InspectionDate, v.Ignore)},
			}
			log.Doubt(t.setAside.Questions...)
		}
	}
}

func (t *Table) mayBeLog() bool {
	return t.Kind == Log || t.Kind == Unknown && t.Has(logTimes...) && !t.Has(installTimes...)
}

func (t *Table) mayBeRegister() bool {
	return (t.Kind == Register || t.Kind == Unknown) && t.Has(installTimes...)
}

// awaitsLog reports a register that has install times, and none of failures.
func (t *Table) awaitsLog() bool {
	return t.Kind == Register && t.Has(installTimes...) && !t.Has(failureTimes...)
}

// settleRole tells a log from a register, and sets aside one that is likelier to be
// about something else.
func (t *Table) settleRole(log *findings.Log) {
	hasItsUnits := func(other *Table) bool {
		return other.Kind == Register && other.Has(installTimes...) && t.sharesIDs(other)
	}
	work := t.names(v.WorkType)
	switch {
	case t.Kind == Register && (t.eventTimes() != nil || t.datesNoFailure()):
		t.Kind = Unknown
	case t.LogsReplacements():
		if !t.hasRepeatedIDs() || t.anyOther(hasItsUnits) {
			t.Kind, t.setAside = Unknown, &Nearest{
				Found: "The table lists replacements, which give lives only where an id comes several times " +
					"and is in no register.",
				Remedy: "If they are past, and a status says why, run with " +
					t.Column(v.ReplacementDate).option(v.EndDate) + ".",
				Close: true,
			}
		}
	case t.Kind == Log && !t.Has(logTimes...):
		removals := t.Column(v.RemovalDate)
		isReplaced := removals != nil && v.HasWord(removals.Header, "replaced")
		if isReplaced && t.hasRepeatedIDs() && !t.anyOther((*Table).mayBeRegister) {
			removals.named.Field = v.Field(v.ReplacementDate)
			t.classify()
		}
	case t.Kind == Log && !t.Has(failureTimes...):
		reports := t.Column(v.ReportDate)
		hasFailures := func(other *Table) bool { return other.Kind.HoldsRecords() && other.Has(failureTimes...) }
		if reports.named.Rank != v.Mapped && !t.titledFailures() && t.anyOther(hasFailures) {
			t.Kind, t.setAside = Unknown, &Nearest{
				Found:  "The table seems to list work, and the failures are in another.",
				Remedy: "If it holds failures too, run with " + reports.option(v.FailureDate) + ".",
				Close:  true,
			}
		}
	case t.Kind == Inspections && t.Has(v.AgeFrom) && t.Column(v.AgeFrom).named.Field == nil:
		t.settleBounds(log)
	case t.Kind != Register || !t.Has(failureTimes...):
	case (work != nil || t.names(v.EventID) != nil || t.hasRepeatedIDs() && t.anyOther(t.differsInClass)) &&
		t.NearlyAllFailed() && t.anyOther(func(other *Table) bool { return other.awaitsLog() && t.sharesIDs(other) }):
		t.ReadAsLog()
	case work != nil:
		t.checkWorkInRegister(log, work)
	}
}

// datesNoFailure reports a register that calls some units failed, where nothing says when.
func (t *Table) datesNoFailure() bool {
	isDated := t.Has(slices.Concat(logTimes, otherEnds, []string{v.ReplacementDate})...) ||
		t.anyColumn(func(c *Column) bool { return c.further().Name() == v.StatusDate })
	return len(t.others) == 1 && !isDated && t.FailureCounts() == nil && t.Says(t.Column(statuses...), cell.Failed)
}

// settleBounds says how a bare "from" and "to" were read. Beside other records they are
// likelier to be bands of the units' ages than inspections.
func (t *Table) settleBounds(log *findings.Log) {
	from, to := t.Column(v.AgeFrom), t.Column(v.AgeTo)
	options := from.option(v.AgeFrom) + " " + to.option(v.AgeTo)
	if t.anyOther(func(other *Table) bool { return other.Kind.HoldsRecords() && other.Kind != Inspections }) {
		t.Kind, t.setAside = Unknown, &Nearest{
			Found: "The table gives bands of ages.", Remedy: "If units failed within them, run with " + options + ".",
		}
		return
	}
	log.Warn("%s: the units were taken to have failed between the ages under %s and %s, or to be working where "+
		"there is no second age. To confirm this, run with %s.", t.Place(), from.quoted(), to.quoted(), options)
}

// differsInClass reports a register whose class is not plainly t's. One whose class is
// can take t's rows as its own failed units.
func (t *Table) differsInClass(other *Table) bool {
	own, theirs := t.Sheet.Subject(), other.Sheet.Subject()
	return other.Kind == Register && (other.Has(v.Class) || !v.Nameless(own) && v.Stem(own) != v.Stem(theirs))
}

// checkWorkInRegister stops where work orders come with their units' install dates
// and no register: leaving out the routine ones would lose the units that never failed.
func (t *Table) checkWorkInRegister(log *findings.Log, work *Column) {
	namesWork := func(r *rules.Rule) bool { return r.Header != "" && r.Concerns(work.Header) }
	if slices.ContainsFunc(t.Sheet.Rules, namesWork) {
		return
	}
	failures := t.Column(failureTimes...)
	for row := range t.rows() {
		if value := row.Cell(work.Index); !row.Cell(failures.Index).IsNone() && value.Work() == cell.Routine {
			found := fmt.Sprintf("%s under %s is no failure, but the row has a time under %s.",
				findings.Quote(value.String()), work.quoted(), failures.quoted())
			remedy := "Add a register of all the units, with their ids and install dates, so that this table is " +
				"read as their log. If every such time is a failure, run with " + work.option(v.Ignore) + "."
			log.Stop(t.PlaceOf(work, row.Number), found, remedy)
			return
		}
	}
}

// NearlyAllFailed reports whether a register with times of failure has hardly a row without one.
func (t *Table) NearlyAllFailed() bool {
	failures, installs := t.Column(failureTimes...), t.Column(installTimes...)
	return t.names(v.WorkType) != nil || nearlyAll(t.Filled(failures), t.Filled(installs))
}

// NeedsIDs reports whether the table's rows mean nothing without their ids.
func (t *Table) NeedsIDs() bool {
	return t.LogsReplacements() || slices.ContainsFunc(t.others, func(other *Table) bool { return other.Kind == Log })
}
