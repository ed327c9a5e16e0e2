package table

import (
	"fmt"
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// Link settles what only several tables together show: which are logs, and by which
// columns they join their registers. It may change the kind of any of them.
func Link(log *findings.Log, tables []*Table) {
	adoptInventories(tables)
	graded := slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return t.Kind != Readings && t.Kind != Unknown || t.tooWide })
	tables = slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return !t.Kind.HoldsRecords() && t.Kind != Unknown || t.tooWide || t.IsEmpty() })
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
		t.logged = logged && t.Kind == Register && t.Has(installTimes...) && !t.Has(failureTimes...) && !t.Has(v.EndDate, v.EndYear)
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
		if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.isFree() && t.holdsTimes(c, false) }); i >= 0 {
			times := t.Columns[i]
			t.setAside = &Nearest{
				Found:  "The table grades units, but no column is known to say when.",
				Remedy: "If " + findings.Quote(times.Header) + " does, run with " + findings.ColumnOption(times.Header, v.InspectionDate) + ".", Close: true,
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

// settleRole tells a log from a register, and sets aside one that is likelier to be
// about something else.
func (t *Table) settleRole(log *findings.Log) {
	other := func(test func(*Table) bool) bool {
		return slices.ContainsFunc(t.others, func(other *Table) bool { return other != t && test(other) })
	}
	isRegistered := func() bool {
		return other(func(other *Table) bool {
			return other.Kind == Register && other.Has(installTimes...) && !other.Has(failureTimes...) && t.sharesIDs(other)
		})
	}
	switch {
	case t.Kind == Register && (t.eventTimes() != nil || t.datesNoFailure()):
		t.Kind = Unknown
	case t.LogsReplacements():
		if !t.hasRepeatedIDs() || other(func(other *Table) bool {
			return other.Kind == Register && other.Has(installTimes...) && t.sharesIDs(other)
		}) {
			t.Kind, t.setAside = Unknown, &Nearest{
				Found:  "The table lists replacements, which give lives only where an id comes several times and is in no register.",
				Remedy: "If they are past, and a status says why, run with " + findings.ColumnOption(t.Column(v.ReplacementDate).Header, v.EndDate) + ".", Close: true,
			}
		}
	case t.Kind == Log && t.Has(v.RemovalDate) && !t.Has(logTimes...) && v.HasWord(t.Column(v.RemovalDate).Header, "replaced"):
		if t.hasRepeatedIDs() && !other((*Table).mayBeRegister) {
			t.Column(v.RemovalDate).named.Field = v.Field(v.ReplacementDate)
			t.classify()
		}
	case t.Kind == Log && t.Has(v.ReportDate) && !t.Has(failureTimes...) && t.Column(v.ReportDate).named.Rank != v.Mapped && !t.titledFailures():
		if other(func(other *Table) bool { return other.Kind.HoldsRecords() && other.Has(failureTimes...) }) {
			t.Kind, t.setAside = Unknown, &Nearest{
				Found:  "The table seems to list work, and the failures are in another.",
				Remedy: "If it holds failures too, run with " + findings.ColumnOption(t.Column(v.ReportDate).Header, v.FailureDate) + ".", Close: true,
			}
		}
	case t.Kind == Inspections && t.Has(v.AgeFrom) && t.Column(v.AgeFrom).named.Field == nil:
		t.settleBounds(log, other(func(other *Table) bool { return other.Kind.HoldsRecords() && other.Kind != Inspections }))
	case t.Kind != Register || !t.Has(failureTimes...):
	case (t.names(v.WorkType) != nil || t.names(v.EventID) != nil || t.hasRepeatedIDs() && other(hasOtherLook(t))) && t.NearlyAllFailed() && isRegistered():
		t.ReadAsLog()
	case t.names(v.WorkType) != nil:
		t.checkWorkInRegister(log, t.names(v.WorkType))
	}
}

// datesNoFailure reports a register that calls some units failed, where nothing says when.
func (t *Table) datesNoFailure() bool {
	isDated := t.Has(slices.Concat(logTimes, otherEnds, []string{v.ReplacementDate})...) ||
		slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.further().Name() == v.StatusDate })
	return len(t.others) == 1 && !isDated && t.FailureCounts() == nil && t.Says(t.Column(statuses...), cell.Failed)
}

// settleBounds says how a bare "from" and "to" were read. Beside other records they are
// likelier to be bands of the units' ages than inspections.
func (t *Table) settleBounds(log *findings.Log, accompanied bool) {
	from, to := t.Column(v.AgeFrom), t.Column(v.AgeTo)
	options := findings.ColumnOption(from.Header, v.AgeFrom) + " " + findings.ColumnOption(to.Header, v.AgeTo)
	if accompanied {
		t.Kind, t.setAside = Unknown, &Nearest{Found: "The table gives bands of ages.", Remedy: "If units failed within them, run with " + options + "."}
		return
	}
	log.Warn("%s: the units were taken to have failed between the ages under %s and %s, or to be working where there is no second age. To confirm this, run with %s.",
		t.Place(), findings.Quote(from.Header), findings.Quote(to.Header), options)
}

// hasOtherLook returns a test for a register whose class is not plainly t's. One whose
// class is can take t's rows as its own failed units.
func hasOtherLook(t *Table) func(*Table) bool {
	return func(other *Table) bool {
		return other.Kind == Register && (other.Has(v.Class) || !v.Nameless(t.Sheet.Subject()) && v.Stem(t.Sheet.Subject()) != v.Stem(other.Sheet.Subject()))
	}
}

// checkWorkInRegister stops where work orders come with their units' install dates
// and no register: leaving out the routine ones would lose the units that never failed.
func (t *Table) checkWorkInRegister(log *findings.Log, work *Column) {
	failures := t.Column(failureTimes...)
	ruled := slices.ContainsFunc(t.Sheet.Rules, func(r *rules.Rule) bool { return r.Header != "" && r.Concerns(work.Header) })
	for i := t.first; i < t.end && !ruled; i++ {
		if row := t.Sheet.Row(i); !row.Cell(failures.Index).IsNone() && row.Cell(work.Index).Work() == cell.Routine {
			log.Stop(t.PlaceOf(work, row.Number), fmt.Sprintf("%s under %s is no failure, but the row has a time under %s.",
				findings.Quote(row.Cell(work.Index).String()), findings.Quote(work.Header), findings.Quote(failures.Header)),
				"Add a register of all the units, with their ids and install dates, so that this table is read as their log. If every such time is a failure, run with "+
					findings.ColumnOption(work.Header, v.Ignore)+".")
			return
		}
	}
}

// names returns the column whose header names a field, whether it is read or not.
func (t *Table) names(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.named.Name() == name }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// NearlyAllFailed reports whether a register with times of failure has hardly a row without one.
func (t *Table) NearlyAllFailed() bool {
	return t.names(v.WorkType) != nil || 10*t.Filled(t.Column(failureTimes...)) >= 9*t.Filled(t.Column(installTimes...))
}

// hasRepeatedIDs reports whether an id comes twice among a table's first rows.
func (t *Table) hasRepeatedIDs() bool { return t.repeatsIn(t.Column(v.AssetID)) }

func (t *Table) repeatsIn(ids *Column) bool {
	const reach = 5000
	seen := map[string]bool{}
	for i := t.first; ids != nil && i < min(t.end, t.first+reach); i++ {
		if id := t.Sheet.Row(i).Cell(ids.Index); !id.IsNone() && !t.isAside(i) {
			if seen[id.String()] {
				return true
			}
			seen[id.String()] = true
		}
	}
	return false
}

// NeedsIDs reports whether the table's rows mean nothing without their ids.
func (t *Table) NeedsIDs() bool {
	return t.LogsReplacements() || slices.ContainsFunc(t.others, func(other *Table) bool { return other.Kind == Log })
}
