package table

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	"wearout/reader/internal/vocab"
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
		v := &sieve{Column: column, duty: t.dutyOf(column), only: t.filters.Of(rules.Only, column.Header), except: t.filters.Of(rules.Except, column.Header)}
		// Of SAP's several columns with one header, a filter is for the one with its values.
		if slices.ContainsFunc(t.Columns, func(c *Column) bool { return c != column && c.Header == column.Header }) && !t.holdsAny(column, v.only) {
			v.only = nil
		}
		if v.duty == unreadKind && len(v.only)+len(v.except) > 0 {
			v.duty = filterOnly
		}
		if v.duty == filterOnly && len(v.only)+len(v.except) == 0 {
			continue
		}
		v.checkbox = v.duty == breakdownFlag && !t.Says(column, cell.No, cell.InService)
		v.byCell, v.byKey = map[cell.Cell]*judged{}, map[string]*judged{}
		s.sieves = append(s.sieves, v)
	}
	s.current = make([]*judged, len(s.sieves))
	return s
}

func (t *Table) dutyOf(c *Column) duty {
	isLog := t.Kind == Log
	switch name := c.Name(); {
	case c.style.ignored, t.Kind > AgeRegister && t.Kind != Inspections && !isLog:
	case isLog && c.Field == nil && c.further().Name() == vocab.Cause && (t.hasCodes(c) || t.holds(c, mayBePlanned)):
		return cause
	case name == vocab.Cancelled, name == vocab.IsTask:
		return voidFlag
	case name == vocab.WorkType, isLog && c.Field == nil && c.named.Name() == vocab.WorkType, isLog && t.hasCodes(c):
		return workType
	case name == vocab.Failed && isLog && t.Has(logTimes...) && t.Says(c, cell.Yes, cell.Failed, cell.No):
		return breakdownFlag
	case name == vocab.Status, c.Field == nil && c.named.Name() == vocab.Status && !t.isPassedOver(c),
		name == vocab.Failed && (len(t.Sheet.Rules) > 0 || isLog):
		return state
	case isLog && c.Unknown() && vocab.IsStatusOfEvent(c.Header) && t.profile(c).distinct <= fewCodes &&
		t.holds(c, func(value cell.Cell) bool { return value.Progress() == cell.Dismissed }):
		return state
	case isLog && t.looksDecisive(c):
		return unreadKind
	}
	return filterOnly
}

// mayBePlanned reports a cause that may stand for none: "planned", or the code 0.
func mayBePlanned(cause cell.Cell) bool {
	return IsFigure(cause) && cause.Status() == cell.No || cause.Status() == cell.InService && vocab.HasWord(cause.Text, vocab.FailureWords...) ||
		cause.Work() == cell.Routine && vocab.HasWord(cause.Text, "planned", "preventive", "scheduled", "proactive", "pm")
}

// tellsFailures reports a duty by which a log's row is, or is not, a failure.
func (d duty) tellsFailures() bool { return d == breakdownFlag || d == workType || d == cause }

// isPassedOver reports a status, such as a map's "State", that is none of a row or a unit.
func (t *Table) isPassedOver(c *Column) bool {
	return c.named.Rank == vocab.Vague && !t.Any(c, func(value cell.Cell) bool { return value.Status() == cell.Void })
}

// looksDecisive reports an unread column of a log that may say which rows are failures.
func (t *Table) looksDecisive(c *Column) bool {
	if c.Field != nil && (c.Name() != vocab.Class || c.Rank != vocab.Vague || !vocab.SuggestsKind(c.Header) || vocab.NamesAsset(c.Header)) || vocab.TellsOfFailure(c.Header) {
		return false
	}
	p := t.profile(c)
	switch {
	case p.filled == 0, p.isTime(), p.distinct > fewCodes:
		return false
	case vocab.SuggestsKind(c.Header) && !vocab.NamesAsset(c.Header),
		p.flags == p.filled && vocab.HasWord(c.Header, "planned", "unplanned", "scheduled", "preventive", "corrective", "forced", "pm", "valid", "confirmed", "void", "duplicate"):
		return true
	}
	isCross := p.distinct == 1 && t.Any(c, func(value cell.Cell) bool { return value.String() == "X" }) && t.Filled(c) < t.Len()
	return isCross || t.mixesWork(c) || p.figures == 0 && t.Says(c, cell.Void)
}

// look returns the judgement on a cell.
func (v *sieve) look(t *Table, value cell.Cell) *judged {
	if found := v.byCell[value]; found != nil {
		return found
	}
	text := vocab.Tidy(value.String())
	if value.Kind == cell.Empty {
		text = rules.Empty
	}
	key := rules.Key(text)
	found := v.byKey[key]
	if found == nil {
		found = &judged{text: text}
		v.judge(t, found, value)
		v.byKey[key], v.values = found, append(v.values, found)
	}
	v.byCell[value] = found
	return found
}

func (v *sieve) judge(t *Table, j *judged, value cell.Cell) {
	stands := findings.Quote(j.text) + " stands under " + findings.Quote(v.Header)
	if value.Kind == cell.Empty {
		stands = "There is nothing under " + findings.Quote(v.Header)
	}
	declared := cell.Unknown
	if v.duty != filterOnly && v.duty != unreadKind {
		declared = t.Declared(v.Column, value)
	}
	j.byUser = true
	switch dropping := v.except.Naming(value); {
	case dropping != nil:
		j.verdict, j.reason = excluded, fmt.Sprintf("%s, which %s leaves out.", stands, dropping)
	case len(v.only) > 0 && v.only.Naming(value) == nil:
		j.verdict, j.reason = excluded, fmt.Sprintf("%s, which %s leaves out.", stands, v.only[0])
	case declared == cell.Void:
		j.verdict, j.reason = excluded, stands+", and such rows are to be ignored."
	case declared != cell.Unknown && !v.duty.tellsFailures():
	case declared == cell.Failed:
		j.verdict = Failure
	case declared == cell.Removed:
		j.verdict = Removal
	case declared == cell.InService:
		j.verdict, j.reason = notFailure, stands+", which is said to be no failure."
	default:
		j.verdict, j.byUser = v.ownVerdict(t, value), false
		j.capital = v.duty == workType && j.verdict == notFailure && value.IsCapitalWork()
		j.reason = stands + map[Verdict]string{notFailure: ", so the row is no failure.", excluded: ", so the row does not count."}[j.verdict]
		// What the user has chosen to keep needs no more explaining.
		if len(v.only) > 0 && j.verdict != Failure || len(v.except) > 0 && j.verdict == unclear {
			j.verdict = Silent
		}
	}
}

// ownVerdict is what a value says where the user has said nothing of it.
func (v *sieve) ownVerdict(t *Table, value cell.Cell) Verdict {
	status := value.Status()
	switch v.duty {
	case voidFlag:
		if status == cell.Yes || status == cell.Void {
			return excluded
		}
	case breakdownFlag:
		return v.verdictOfFlag(status, value)
	case workType:
		return verdictOfWork(status, value)
	case cause:
		if mayBePlanned(value) {
			return unclear
		}
	case state:
		if v.style.states != nil {
			status = v.style.states.of(value)
		}
		switch isLog := t.Kind == Log; {
		case status == cell.Void, isLog && value.Progress() == cell.Dismissed:
			return excluded
		case status != cell.Unknown, value.IsNone(), value.SaysEnded(), value.Progress() == cell.Standing:
		case isLog, t.logged, v.isCode(value):
			return unclear
		}
	}
	return Silent
}

func (v *sieve) verdictOfFlag(status cell.Status, value cell.Cell) Verdict {
	switch {
	case status == cell.Void:
		return excluded
	case status == cell.Yes, status == cell.Failed:
		return Failure
	case status == cell.No, status == cell.InService, v.checkbox && value.IsNone():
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

// weight ranks the columns that say whether a row is a failure: the user's word beats
// a breakdown flag, which beats a work type.
func (v *sieve) weight(j *judged) int {
	switch {
	case j.verdict == Silent, !v.duty.tellsFailures():
		return 0
	case j.verdict == unclear:
		return 1
	case j.byUser:
		return 5
	case v.duty == breakdownFlag:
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
	for i, v := range s.sieves {
		j := v.look(s.table, row.Value(v.Column))
		s.current[i] = j
		weight := v.weight(j)
		if j.verdict == excluded {
			weight = 6
		}
		if weight > most {
			decider, most = j, weight
		}
	}
	if row.Verdict = Silent; decider != nil {
		decider.decided++
		s.byUser, s.capital = decider.byUser, decider.capital
		decider.firstRow = cmp.Or(decider.firstRow, row.Number)
		switch row.Verdict = decider.verdict; {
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
