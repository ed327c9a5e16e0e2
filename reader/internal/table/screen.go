package table

import (
	"cmp"
	"fmt"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// screen decides which of a table's rows count, by the user's rules and by the
// columns that say so themselves. Each different value is judged once.
type screen struct {
	table  *Table
	sieves []*sieve
	// current holds the row's value in each sieve.
	current []*judged
	// byUser is set where the user's word decided the row, and capital where it is such work.
	byUser, capital bool
	// disputed is set once a row has been taken for no failure, though a column said that it was one.
	disputed bool
}

// duty is what a column says of its rows, besides any filter that is put on it.
type duty uint8

const (
	filterOnly duty = iota
	// A state may void a row, as may a voidFlag.
	state
	voidFlag
	// A breakdownFlag and a workType say whether a log's row is a failure.
	breakdownFlag
	workType
	// A cause is taken for a failure's, unless it speaks of planned work.
	cause
	// An unreadKind decides nothing, though it looks as if it should.
	unreadKind
)

// sieve is one column of a screen.
type sieve struct {
	*Column
	duty         duty
	only, except rules.Set
	// checkbox is set for a flag that is never "no", and so is empty for that.
	checkbox bool
	byCell   map[cell.Cell]*judged
	byKey    map[string]*judged
	values   []*judged
}

// Verdict is what a row's values say of it.
type Verdict uint8

// The verdicts.
const (
	Silent Verdict = iota
	Failure
	Removal
	unclear
	// notFailure gives way to a surer column, and excluded to none.
	notFailure
	excluded
)

// judged is a value of a sieve, and its rows.
type judged struct {
	text    string
	verdict Verdict
	byUser  bool
	// untimed is set where a row of an unknown work type has no failure date.
	untimed bool
	// capital is set for a type of work by which units are replaced.
	capital bool
	// reason is given for each row that the value rules out.
	reason string
	// decided counts the rows whose fate it settled, and firstRow is the first.
	counted, notCounted, decided, firstRow int
	// used is set once a row that counts has not been left out for another reason.
	used bool
}

func (t *Table) newScreen() *screen {
	s := &screen{table: t}
	for _, column := range t.Columns {
		sv := &sieve{Column: column, duty: t.dutyOf(column)}
		sv.only, sv.except = t.filters.Of(rules.Only, column.Header), t.filters.Of(rules.Except, column.Header)
		// Of SAP's several columns with one header, a filter is for the one with its values.
		hasTwin := t.anyColumn(func(c *Column) bool { return c != column && c.Header == column.Header })
		if hasTwin && !t.holdsAny(column, sv.only) {
			sv.only = nil
		}
		if sv.duty == unreadKind && len(sv.only)+len(sv.except) > 0 {
			sv.duty = filterOnly
		}
		if sv.duty == filterOnly && len(sv.only)+len(sv.except) == 0 {
			continue
		}
		sv.checkbox = sv.duty == breakdownFlag && !t.Says(column, cell.No, cell.InService)
		sv.byCell, sv.byKey = map[cell.Cell]*judged{}, map[string]*judged{}
		s.sieves = append(s.sieves, sv)
	}
	s.current = make([]*judged, len(s.sieves))
	return s
}

func (t *Table) dutyOf(c *Column) duty {
	isLog := t.Kind == Log
	switch name := c.Name(); {
	case c.style.ignored, t.Kind > AgeRegister && t.Kind != Inspections && !isLog:
	case isLog && c.Field == nil && c.further().Name() == v.Cause && (t.hasCodes(c) || t.holds(c, mayBePlanned)):
		return cause
	case name == v.Cancelled, name == v.IsTask:
		return voidFlag
	case name == v.WorkType, isLog && (c.isUnread(v.WorkType) || t.hasCodes(c)):
		return workType
	case name == v.Failed && isLog && t.Has(logTimes...) && t.Says(c, cell.Yes, cell.Failed, cell.No):
		return breakdownFlag
	case name == v.Status, c.isUnread(v.Status) && !t.isPassedOver(c),
		name == v.Failed && (len(t.Sheet.Rules) > 0 || isLog):
		return state
	case isLog && c.Unknown() && v.IsStatusOfEvent(c.Header) && t.profile(c).distinct <= fewCodes &&
		t.holds(c, func(value cell.Cell) bool { return value.Progress() == cell.Dismissed }):
		return state
	case isLog && t.looksDecisive(c):
		return unreadKind
	}
	return filterOnly
}

// mayBePlanned reports a cause that may stand for none: "planned", or the code 0.
func mayBePlanned(cause cell.Cell) bool {
	status := cause.Status()
	return status == cell.No && IsFigure(cause) ||
		status == cell.InService && v.HasWord(cause.Text, v.FailureWords...) ||
		cause.Work() == cell.Routine && v.HasWord(cause.Text, "planned", "preventive", "scheduled", "proactive", "pm")
}

// tellsFailures reports a duty by which a log's row is, or is not, a failure.
func (d duty) tellsFailures() bool { return d == breakdownFlag || d == workType || d == cause }

func (d duty) readsCodes() bool { return d == state || d.tellsFailures() }

// isPassedOver reports a status, such as a map's "State", that is none of a row or a unit.
func (t *Table) isPassedOver(c *Column) bool {
	isVoid := func(value cell.Cell) bool { return value.Status() == cell.Void }
	return c.named.Rank == v.Vague && !t.Any(c, isVoid)
}

// decisiveFlags are the words over a yes or no that may rule a failure out.
var decisiveFlags = strings.Fields(`planned unplanned scheduled preventive corrective forced pm valid confirmed void
	duplicate`)

// looksDecisive reports an unread column of a log that may say which rows are failures.
func (t *Table) looksDecisive(c *Column) bool {
	namesKind := v.SuggestsKind(c.Header) && !v.NamesAsset(c.Header)
	isOpen := c.Field == nil || c.isVaguely(v.Class) && namesKind
	if !isOpen || v.TellsOfFailure(c.Header) {
		return false
	}
	p := t.profile(c)
	switch {
	case p.filled == 0, p.isTime(), p.distinct > fewCodes:
		return false
	case namesKind, p.flags == p.filled && v.HasWord(c.Header, decisiveFlags...):
		return true
	}
	isCross := func(value cell.Cell) bool { return value.String() == "X" }
	ticksSome := p.distinct == 1 && t.Any(c, isCross) && t.Filled(c) < t.Len()
	return ticksSome || t.mixesWork(c) || p.figures == 0 && t.Says(c, cell.Void)
}

// look returns the judgement on a cell.
func (sv *sieve) look(t *Table, value cell.Cell) *judged {
	if found := sv.byCell[value]; found != nil {
		return found
	}
	text := v.Tidy(value.String())
	if value.Kind == cell.Empty {
		text = rules.Empty
	}
	key := rules.Key(text)
	found := sv.byKey[key]
	if found == nil {
		found = &judged{text: text}
		sv.judge(t, found, value)
		sv.byKey[key], sv.values = found, append(sv.values, found)
	}
	sv.byCell[value] = found
	return found
}

func (sv *sieve) judge(t *Table, j *judged, value cell.Cell) {
	stands := findings.Quote(j.text) + " stands under " + sv.quoted()
	if value.Kind == cell.Empty {
		stands = "There is nothing under " + sv.quoted()
	}
	declared := cell.Unknown
	if sv.duty != filterOnly && sv.duty != unreadKind {
		declared = t.Declared(sv.Column, value)
	}
	j.byUser = true
	switch dropping := sv.except.Naming(value); {
	case dropping != nil:
		j.verdict, j.reason = excluded, fmt.Sprintf("%s, which %s leaves out.", stands, dropping)
	case len(sv.only) > 0 && sv.only.Naming(value) == nil:
		j.verdict, j.reason = excluded, fmt.Sprintf("%s, which %s leaves out.", stands, sv.only[0])
	case declared == cell.Void:
		j.verdict, j.reason = excluded, stands+", and such rows are to be ignored."
	case declared != cell.Unknown && !sv.duty.tellsFailures():
	case declared == cell.Failed:
		j.verdict = Failure
	case declared == cell.Removed:
		j.verdict = Removal
	case declared == cell.InService:
		j.verdict, j.reason = notFailure, stands+", which is said to be no failure."
	default:
		j.verdict, j.byUser = sv.ownVerdict(t, value), false
		j.capital = sv.duty == workType && j.verdict == notFailure && value.IsCapitalWork()
		j.reason = stands + ", so the row does not count."
		if j.verdict == notFailure {
			j.reason = stands + ", so the row is no failure."
		}
		// What the user has chosen to keep needs no more explaining.
		if len(sv.only) > 0 && j.verdict != Failure || len(sv.except) > 0 && j.verdict == unclear {
			j.verdict = Silent
		}
	}
}

// ownVerdict is what a value says where the user has said nothing of it.
func (sv *sieve) ownVerdict(t *Table, value cell.Cell) Verdict {
	status := value.Status()
	switch sv.duty {
	case voidFlag:
		if status == cell.Yes || status == cell.Void {
			return excluded
		}
	case breakdownFlag:
		return sv.verdictOfFlag(status, value)
	case workType:
		return verdictOfWork(status, value)
	case cause:
		if mayBePlanned(value) {
			return unclear
		}
	case state:
		if sv.style.states != nil {
			status = sv.style.states.of(value)
		}
		switch isLog := t.Kind == Log; {
		case status == cell.Void, isLog && value.Progress() == cell.Dismissed:
			return excluded
		case status != cell.Unknown, value.IsNone(), value.SaysEnded(), value.Progress() == cell.Standing:
		case isLog, t.logged, sv.isCode(value):
			return unclear
		}
	}
	return Silent
}

func (sv *sieve) verdictOfFlag(status cell.Status, value cell.Cell) Verdict {
	switch {
	case status == cell.Void:
		return excluded
	case status == cell.Yes, status == cell.Failed:
		return Failure
	case status == cell.No, status == cell.InService, sv.checkbox && value.IsNone():
		return notFailure
	}
	return Silent
}

func verdictOfWork(status cell.Status, value cell.Cell) Verdict {
	switch work := value.Work(); {
	case status == cell.Void:
		return excluded
	case work == cell.Corrective, work == cell.UnknownWork && status == cell.Failed:
		return Failure
	case work == cell.Routine:
		return notFailure
	}
	return unclear
}

// weight ranks the columns that say whether a row counts: whatever excludes it beats the
// user's word on failures, which beats a breakdown flag, which beats a work type.
func (sv *sieve) weight(j *judged) int {
	switch {
	case j.verdict == excluded:
		return 6
	case j.verdict == Silent, !sv.duty.tellsFailures():
		return 0
	case j.verdict == unclear:
		return 1
	case j.byUser:
		return 5
	case sv.duty == breakdownFlag:
		return 4
	case j.verdict == notFailure:
		return 3
	}
	return 2
}

// admits judges a row, and returns the reason if it does not count.
func (s *screen) admits(row *Row) (reason string) {
	var decider *judged
	most := 0
	for i, sv := range s.sieves {
		j := sv.look(s.table, row.Value(sv.Column))
		s.current[i] = j
		if weight := sv.weight(j); weight > most {
			decider, most = j, weight
		}
	}
	row.Verdict = Silent
	if decider != nil {
		decider.decided++
		s.byUser, s.capital = decider.byUser, decider.capital
		decider.firstRow = cmp.Or(decider.firstRow, row.Number)
		row.Verdict = decider.verdict
		switch {
		case row.Verdict >= notFailure:
			reason = decider.reason
		case row.Verdict == unclear && s.table.Has(failureTimes...) && row.Value(s.table.key()).IsNone():
			decider.untimed, reason = true, "It is not known whether the row is a failure."
		}
	}
	for _, j := range s.current {
		if reason == "" {
			j.counted++
		} else {
			j.notCounted++
			s.disputed = s.disputed || j.verdict == Failure && decider.verdict == notFailure && !decider.byUser
		}
	}
	return reason
}

// confirm says that the row last admitted is used.
func (s *screen) confirm() {
	for _, j := range s.current {
		j.used = true
	}
}
