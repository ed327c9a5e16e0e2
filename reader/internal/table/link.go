package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// IDKey is equal for ids that differ only in case, in leading zeros or in a closing
// ".0", which one program drops or adds and another does not.
func IDKey(id string) string {
	if whole, fraction, found := strings.Cut(id, "."); found && strings.Trim(fraction, "0") == "" && strings.Trim(whole, "0123456789") == "" && whole != "" {
		id = whole
	}
	for len(id) > 1 && id[0] == '0' {
		id = id[1:]
	}
	return strings.ToUpper(id)
}

// Link settles what only several tables together show: which are logs, and by which
// columns they join their registers. It may change the kind of any of them.
func Link(log *findings.Log, tables []*Table) {
	tables = slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return !t.Kind.HoldsRecords() && t.Kind != Unknown || t.tooWide || t.IsEmpty() })
	for _, t := range tables {
		t.others = tables
	}
	for _, t := range tables {
		if t.mayBeLog() {
			t.join(log)
			t.matchSites()
		}
	}
	for _, t := range tables {
		t.settleRole(log)
	}
	logged := slices.ContainsFunc(tables, func(t *Table) bool { return t.Kind == Log })
	for _, t := range tables {
		t.logged = logged && t.Kind == Register && t.Has(installTimes...) && !t.Has(failureTimes...) && !t.Has(v.EndDate, v.EndYear)
	}
}

func (t *Table) mayBeLog() bool {
	return t.Kind == Log || t.Kind == Unknown && t.Has(logTimes...) && !t.Has(installTimes...)
}

func (t *Table) mayBeRegister() bool {
	return (t.Kind == Register || t.Kind == Unknown) && t.Has(installTimes...)
}

// overlap is how far a column of a register holds the values of one of a log.
type overlap struct {
	register *Table
	from, to *Column
	// share is of the log's different values. unique is set where they seldom come twice
	// in the register.
	share  float64
	unique bool
}

// The share of a log's ids that shows a column to hold them, and that leaves no doubt.
const (
	enoughShared = 0.3
	mostShared   = 0.9
)

// overlapOf measures a sample of a log's column against a whole column of a register.
func (t *Table) overlapOf(from *Column, register *Table, to *Column) overlap {
	hits := map[string]int{}
	for _, value := range t.sample(from) {
		hits[IDKey(value.String())] = 0
	}
	found, rows := 0, 0
	for i := register.first; i < register.end; i++ {
		key := IDKey(register.Sheet.Row(i).Cell(to.Index).String())
		if count, wanted := hits[key]; wanted {
			if hits[key], rows = count+1, rows+1; count == 0 {
				found++
			}
			// Two columns that are named as ids need no more proof than this.
			if from.Name() == v.AssetID && to.Name() == v.AssetID && float64(found) >= enoughShared*float64(len(hits)) {
				break
			}
		}
	}
	return overlap{register, from, to, float64(found) / float64(max(len(hits), 1)), 2*rows <= 3*found || register.names(v.SiteID) != nil}
}

// sharesIDs reports whether a register has a fair share of the table's ids.
func (t *Table) sharesIDs(register *Table) bool {
	from, to := t.Column(v.AssetID), register.Column(v.AssetID)
	return register != t && from != nil && to != nil && t.overlapOf(from, register, to).share >= enoughShared
}

// idCandidates returns the columns that may hold a table's asset ids.
func (t *Table) idCandidates() []*Column {
	const most = 40
	if id := t.Column(v.AssetID); id != nil && id.named.Rank == v.Mapped && id.named.Field != nil {
		return []*Column{id}
	}
	candidates := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		if c.Name() == v.AssetID {
			return false
		}
		if c.style.ignored || c.named.Field != nil && c.named.Name() != v.AssetID && (c.named.Name() != v.Class || c.named.Rank != v.Vague) || v.IsMeasure(c.Header) {
			return true
		}
		p := t.profile(c)
		return p.fractions > 0 || p.distinct < min(p.filled, 3) || p.filled == 0 || p.isTime() && p.most == 0 || t.mayBeRegister() && t.names(v.SiteID) == nil && 4*p.distinct < 3*p.filled
	})
	return candidates[:min(len(candidates), most)]
}

// overlapsWith returns the pairs of columns by which a log could join a register, best first.
func (t *Table) overlapsWith(register *Table) []overlap {
	var found []overlap
	targets := register.idCandidates()
	for _, from := range t.idCandidates() {
		for _, to := range targets {
			if o := t.overlapOf(from, register, to); o.share >= enoughShared && o.unique {
				found = append(found, o)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b overlap) int { return cmp.Compare(b.share, a.share) })
	return found
}

// byChance reports whether an overlap could be that of any small numbers, such as
// those of rows, unless both headers speak for it.
func (t *Table) byChance(o overlap) bool {
	const small = 1e6
	speaks := func(c *Column) bool {
		return c.named.Name() == v.AssetID || c.Name() == v.AssetID || v.SuggestsID(c.Header)
	}
	p := t.profile(o.from)
	switch {
	case v.IsRowNumber(o.from.Header), v.IsRowNumber(o.to.Header):
		return true
	case !p.mostly(p.figures) || p.most >= small:
		return false
	}
	return !speaks(o.from) || o.register.profile(o.to).numbering && !speaks(o.to)
}

// join finds the columns that hold the ids, where the headers do not say or say wrong.
func (t *Table) join(log *findings.Log) {
	registers := slices.DeleteFunc(slices.Clone(t.others), func(other *Table) bool { return !other.mayBeRegister() })
	joined := slices.ContainsFunc(registers, t.sharesIDs)
	for _, register := range registers {
		if joined && register.Has(v.AssetID) {
			continue
		}
		found := slices.DeleteFunc(t.overlapsWith(register), func(o overlap) bool {
			overrules := t.Has(v.AssetID) && register.Has(v.AssetID)
			return t.byChance(o) || joined && o.from.Name() != v.AssetID || overrules && o.share < 2*enoughShared
		})
		// The log's own id is given up only where it is nowhere to be found.
		if own := slices.DeleteFunc(slices.Clone(found), func(o overlap) bool { return o.from.Name() != v.AssetID }); len(own) > 0 {
			found = own
		}
		if len(found) == 0 {
			continue
		}
		best := found[0]
		if len(found) > 1 && 2*found[1].share > best.share && !t.agree(best, found[1]) {
			log.Stop(t.Place(), fmt.Sprintf("This log could join %s by %s, or by %s.", register.Sheet.Place(""), best, found[1]),
				"Name the columns that hold the asset ids, as in "+best.options()+".")
		}
		say := log.Warn
		if best.share >= mostShared && (best.from.Name() == v.AssetID || best.to.Name() == v.AssetID) {
			say = log.Note
		}
		say("%s was joined to %s by %s, where %s of the ids that were tried are found. If that is wrong, name the ids with --column.",
			t.Sheet.Place(""), register.Sheet.Place(""), best, findings.Share(best.share, 1))
		t.takeForID(best.from)
		register.takeForID(best.to)
		joined = true
	}
}

// matchSites finds the column of sites in a log or a register, where only the other names its own.
func (t *Table) matchSites() {
	for _, register := range t.others {
		named, other := t, register
		if !t.Has(v.SiteID) {
			named, other = register, t
		}
		if !register.mayBeRegister() || !named.Has(v.SiteID) || other.Has(v.SiteID) {
			continue
		}
		sites := named.distinct(named.Column(v.SiteID))
		if i := slices.IndexFunc(other.Columns, func(c *Column) bool { return c.Unknown() && slices.Equal(other.distinct(c), sites) }); i >= 0 && len(sites) > 1 {
			other.Columns[i].named = v.Match{Field: v.Field(v.SiteID), Rank: v.Vague}
			other.classify()
		}
	}
}

// agree reports whether two ways of joining are one, the columns being copies.
func (t *Table) agree(a, b overlap) bool {
	return t.alike(a.from, b.from) && a.register.alike(a.to, b.to)
}

func (t *Table) alike(a, b *Column) bool {
	for i := t.first; i < t.end && a != b; i++ {
		if row := t.Sheet.Row(i); row.Cell(a.Index).String() != row.Cell(b.Index).String() {
			return false
		}
	}
	return true
}

func (o overlap) String() string {
	return "its " + findings.Quote(o.from.Header) + " and the register's " + findings.Quote(o.to.Header)
}

func (o overlap) options() string {
	options := []string{findings.ColumnOption(o.from.Header, v.AssetID), findings.ColumnOption(o.to.Header, v.AssetID)}
	return strings.Join(slices.Compact(options), " ")
}

// JoinAdvice returns the options that would join a log to a register, if the values
// suggest any.
func (t *Table) JoinAdvice() string {
	for _, register := range t.others {
		if !register.mayBeRegister() {
			continue
		}
		for _, o := range t.overlapsWith(register) {
			if !v.IsRowNumber(o.from.Header) && (o.from.Name() == v.AssetID || o.to.Name() == v.AssetID && !t.profile(o.from).numbering) {
				return o.options()
			}
		}
	}
	return ""
}

func (t *Table) takeForID(c *Column) {
	if c.Name() == v.AssetID {
		return
	}
	if old := t.Column(v.AssetID); old != nil {
		old.style.spare = true
	}
	c.named = v.Match{Field: v.Field(v.AssetID), Rank: v.Canonical}
	t.classify()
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
	case t.Kind != Register || !t.Has(failureTimes...):
	case (t.names(v.WorkType) != nil || t.names(v.EventID) != nil || t.hasRepeatedIDs() && other(hasOtherLook(t))) && t.nearlyAllFailed() && isRegistered():
		t.ReadAsLog()
	case t.names(v.WorkType) != nil:
		t.checkWorkInRegister(log, t.names(v.WorkType))
	}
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

func (t *Table) nearlyAllFailed() bool {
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
