package records

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// times is the columns in which a table gives one kind of time.
type times struct {
	columns []*table.Column
	// fillers holds each column's way of writing "none", if it has one.
	fillers []cell.Cell
	need    table.Precision
	isEnd   bool
}

func (s *Set) timesOf(t *table.Table, need table.Precision, date, year string) times {
	found := times{need: need, isEnd: date != vocab.InstallDate && date != ""}
	for _, name := range []string{date, year} {
		if column := t.Column(name); name != "" && column != nil {
			var filler cell.Cell
			if t.Kind == table.Register && found.isEnd {
				filler = s.reader.Filler(t, column)
			}
			found.columns, found.fillers = append(found.columns, column), append(found.fillers, filler)
		}
	}
	return found
}

// read returns the row's time and its column, or none if it is empty or bad. A
// placeholder, or an installation marked as unknown, is bad unless mayStandIn.
func (ts times) read(row *table.Row, mayStandIn bool) (moment, *table.Column) {
	for i, column := range ts.columns {
		value := row.Value(column)
		if value.Kind == cell.Empty || value == ts.fillers[i] {
			continue
		}
		if ts.isEnd && saysNotYet(value) || !ts.isEnd && mayStandIn && value.SaysUnknown() {
			continue
		}
		need := ts.need || column.Field.Kind == fields.Year
		switch when, ok := row.When(column, need); {
		case !ok:
		case when.Placeholder() && mayStandIn:
		case when.Placeholder():
			row.RejectPlaceholder(column)
			return moment{}, column
		case need == table.YearOnly && when.Precision != cell.ToYear:
			return yearMoment(int16(when.Year)), column
		default:
			return momentOf(when), column
		}
	}
	return moment{}, nil
}

// require reads a time that the row must have.
func (ts times) require(row *table.Row) (moment, *table.Column) {
	at, column := ts.read(row, false)
	if !at.isSet() && row.OK() {
		row.Missing(ts.columns[0])
	}
	return at, column
}

// saysNotYet reports whether words such as "in service" stand in place of a time.
func saysNotYet(c cell.Cell) bool {
	return c.Kind == cell.Text && c.Text[0] >= 'A' && (c.Status() == cell.InService || c.Status() == cell.No)
}

// ends reads how the units of a register or a log left service.
type ends struct {
	failure, removal, other times
	// reported stands in for a log's failure where that is missing, and reports counts how often.
	reported                  times
	reports                   int
	flag, status, removalFlag *table.Column
	// statusDecides is set where one column of dates serves failures and removals.
	statusDecides bool
	// lastSeen is set where the end is that of the watch, not of service.
	lastSeen bool
	// vagueRow is the first row with a failure time and a status that leaves it in doubt.
	vagueRow int
}

func (s *Set) endsOf(t *table.Table, need table.Precision) *ends {
	e := &ends{
		failure:  s.timesOf(t, need, vocab.FailureDate, vocab.FailureYear),
		removal:  s.timesOf(t, need, vocab.RemovalDate, vocab.RemovalYear),
		other:    s.timesOf(t, need, vocab.EndDate, vocab.EndYear),
		reported: s.timesOf(t, need, vocab.ReportDate, ""),
		flag:     t.Column(vocab.Failed), status: t.Column(vocab.Status), removalFlag: t.Column(vocab.Removed),
	}
	onlyFailures := len(e.failure.columns) > 0 && len(e.removal.columns)+len(e.other.columns) == 0
	e.statusDecides = e.status != nil && onlyFailures && t.Says(e.status, cell.Failed, cell.LetterF)
	e.lastSeen = len(e.other.columns) > 0 && vocab.HasWord(e.other.columns[0].Header, "seen")
	return e
}

// ending is the end of a unit's record, with the column that gives its time.
type ending struct {
	fate   fate
	at     moment
	column *table.Column
	// after is what became of a unit that failed, and left when it was removed, if that is known.
	after sequel
	left  moment
}

// sequel is what a row says of a unit after its failure.
type sequel uint8

const (
	unsaid sequel = iota
	// stays is for a unit that another row lists as working.
	stays
	// ended is for one whose failure ended its service, and vacated for one that has also no
	// successor without a row of its own.
	ended
	vacated
)

func (e *ends) read(row *table.Row) ending {
	stated, flagged := row.Stated(e.status), row.Stated(e.flag)
	running := stated == cell.InService || flagged == cell.No
	failure, failureColumn := e.readFailure(row, running)
	removal, removalColumn := e.removal.read(row, running)
	if failure.isSet() {
		switch {
		case row.Verdict == table.Removal, row.Declared(e.status) == cell.Removed:
			return ending{fate: removed, at: failure, column: failureColumn}
		case removal.isSet() && removal.before(failure):
			found := fmt.Sprintf("The unit failed %s, after it was removed %s.", failure.in(), removal.in())
			row.Fault(failureColumn, found, correctOne)
		case (flagged == cell.No || flagged == cell.Removed) && !e.flag.Inverted && row.Verdict != table.Failure:
			row.Reject(e.flag, "contradicts the failure "+failure.in(), correctOne)
		case e.statusDecides && stated == cell.Removed:
			row.Reject(e.status, "stands beside a failure "+failure.in(),
				`If the unit failed, type "failed". If the column also dates removals, head it "end date".`)
		case e.statusDecides && e.vagueRow == 0 && stated == cell.Unknown && !row.Value(e.status).IsNone():
			e.vagueRow = row.Number
		}
		return ending{failed, failure, failureColumn, e.sequelOf(row, stated, removal), removal}
	}
	other, otherColumn := e.other.read(row, running)
	end := ending{fate: removed, at: cmp.Or(removal, other), column: cmp.Or(removalColumn, otherColumn)}
	switch status := statusOf(row, e.flag, e.status, e.removalFlag); {
	case status == cell.Failed:
		end.fate, end.after = failed, ended
	case status == cell.Removed, removal.isSet():
	case !other.isSet(), status == cell.InService, status == cell.No, e.lastSeen:
		end.fate = inService
	case len(e.failure.columns) == 0 && row.OK():
		row.Reject(otherColumn, "does not say whether the unit failed or was removed",
			`Fill in a "status" column with "failed" or "removed", or head the column "failure date".`)
	}
	return end
}

// sequelOf reads whether a unit with a time of failure has since left service.
func (e *ends) sequelOf(row *table.Row, stated cell.Status, removal moment) sequel {
	switch {
	case removal.isSet(), stated == cell.Removed:
		return vacated
	case e.status != nil && stated == cell.Unknown && row.Value(e.status).SaysEnded():
		return ended
	case len(e.other.columns) > 0 && !e.lastSeen:
		if end := row.Value(e.other.columns[0]); table.IsFigure(end) && end != e.other.fillers[0] {
			return ended
		}
	}
	return unsaid
}

// readFailure takes the day of the report where a log has no other, or where a row is
// known to be a failure and lacks its own.
func (e *ends) readFailure(row *table.Row, running bool) (moment, *table.Column) {
	isJudged := row.Verdict == table.Failure || row.Verdict == table.Removal
	mayReport := len(e.reported.columns) > 0 &&
		(len(e.failure.columns) == 0 || isJudged || e.reported.columns[0].Rank == vocab.Mapped)
	at, column := e.failure.read(row, running || mayReport)
	if mayReport && !at.isSet() && row.OK() {
		e.reports++
		return e.reported.read(row, false)
	}
	return at, column
}

// statusOf reads a row's status from whichever of three columns the table has.
func statusOf(row *table.Row, flag, status, removalFlag *table.Column) cell.Status {
	flagged := row.Status(flag)
	if flagged == cell.Failed {
		return flagged
	}
	if removalFlag != nil && slices.Contains([]cell.Status{cell.Yes, cell.Removed}, row.Stated(removalFlag)) {
		return cell.Removed
	}
	stated := row.Status(status)
	if stated == cell.Failed && flagged != cell.Unknown {
		row.Reject(status, "contradicts "+findings.Quote(flag.Header), correctOne)
	}
	return cmp.Or(stated, flagged)
}
