package records

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// fate is how a unit's record ends.
type fate uint8

// The fates, from the least telling. A unit in service has an end where it was
// last seen some time before the records end.
const (
	inService fate = iota
	removed
	failed
)

// unit is a row of a register.
type unit struct {
	id    string
	part  *part
	count float64
	// logged is the row of a log that ended its service.
	logged         *event
	installed, end moment
	row            int32
	fate           fate
}

func (u *unit) assetID() string { return u.id }

func (u *unit) isOut() bool { return u.part.out[u.row] }

// leaveOut lists the unit's row, and the row of a log that went with it.
func (u *unit) leaveOut(reason string) {
	u.part.leaveOut(u.row, reason)
	u.logged.leaveOut(reason)
}

func (u *unit) bad(column *table.Column, found, remedy string) {
	u.part.bad(u.row, column, found, remedy)
	u.logged.leaveOut("The unit's row in the register was left out.")
}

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
// placeholder is bad unless mayStandIn.
func (ts times) read(row *table.Row, mayStandIn bool) (moment, *table.Column) {
	for i, column := range ts.columns {
		if value := row.Value(column); value.Kind == cell.Empty || value == ts.fillers[i] || ts.isEnd && saysNotYet(value) {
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
	failure, removal, other   times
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
		failure: s.timesOf(t, need, vocab.FailureDate, vocab.FailureYear),
		removal: s.timesOf(t, need, vocab.RemovalDate, vocab.RemovalYear),
		other:   s.timesOf(t, need, vocab.EndDate, vocab.EndYear),
		flag:    t.Column(vocab.Failed), status: t.Column(vocab.Status), removalFlag: t.Column(vocab.Removed),
	}
	e.statusDecides = e.status != nil && len(e.failure.columns) > 0 && len(e.removal.columns)+len(e.other.columns) == 0 &&
		t.Any(e.status, func(c cell.Cell) bool { return c.Status() == cell.Failed || c.Status() == cell.LetterF })
	e.lastSeen = len(e.other.columns) > 0 && vocab.HasWord(e.other.columns[0].Header, "seen")
	return e
}

// ending is the end of a unit's record, with the column that gives its time.
type ending struct {
	fate   fate
	at     moment
	column *table.Column
}

func (e *ends) read(row *table.Row) ending {
	stated, flagged := row.Value(e.status).Status(), row.Value(e.flag).Status()
	running := stated == cell.InService || flagged == cell.No
	failure, failureColumn := e.failure.read(row, running)
	removal, removalColumn := e.removal.read(row, running)
	if failure.isSet() {
		switch {
		case removal.isSet() && removal.before(failure):
			row.Fault(failureColumn, fmt.Sprintf("The unit failed %s, after it was removed %s.", failure.in(), removal.in()), "Correct one of the two.")
		case (flagged == cell.No || flagged == cell.Removed) && !e.flag.Inverted:
			row.Reject(e.flag, "contradicts the failure "+failure.in(), "Correct one of the two.")
		case e.statusDecides && stated == cell.Removed:
			row.Reject(e.status, "stands beside a failure "+failure.in(), `If the unit failed, type "failed". If the column also dates removals, head it "end date".`)
		case e.statusDecides && e.vagueRow == 0 && stated == cell.Unknown && !row.Value(e.status).IsNone():
			e.vagueRow = row.Number
		}
		return ending{failed, failure, failureColumn}
	}
	other, otherColumn := e.other.read(row, running)
	end := ending{removed, cmp.Or(removal, other), cmp.Or(removalColumn, otherColumn)}
	switch status := statusOf(row, e.flag, e.status, e.removalFlag); {
	case status == cell.Failed:
		end.fate = failed
	case status == cell.Removed, removal.isSet():
	case !other.isSet(), status == cell.InService, status == cell.No, e.lastSeen:
		end.fate = inService
	case len(e.failure.columns) == 0 && row.OK():
		row.Reject(otherColumn, "does not say whether the unit failed or was removed", `Fill in a "status" column with "failed" or "removed", or head the column "failure date".`)
	}
	return end
}

// statusOf reads a row's status from whichever of three columns the table has.
func statusOf(row *table.Row, flag, status, removalFlag *table.Column) cell.Status {
	flagged := row.Status(flag)
	if flagged == cell.Failed {
		return flagged
	}
	if removalFlag != nil && slices.Contains([]cell.Status{cell.Yes, cell.Removed}, row.Value(removalFlag).Status()) {
		return cell.Removed
	}
	stated := row.Status(status)
	if stated == cell.Failed && flagged != cell.Unknown {
		row.Reject(status, "contradicts "+findings.Quote(flag.Header), "Correct one of the two.")
	}
	return cmp.Or(stated, flagged)
}

func (s *Set) readRegister(t *table.Table, sorter *sorter) {
	need := table.Precision(!t.Has(vocab.InstallDate))
	installs, ends := s.timesOf(t, need, vocab.InstallDate, vocab.InstallYear), s.endsOf(t, need)
	ids, counts := t.Column(vocab.AssetID), usedColumn(t, vocab.Count)
	units := make([]unit, 0, t.Len())
	for row := range s.reader.Rows(t) {
		installed, installColumn := installs.require(row)
		end := ends.read(row)
		if installed.isSet() && end.at.isSet() && end.at.before(installed) {
			row.Fault(end.column, fmt.Sprintf("The unit %s %s, before it was installed %s.", end.fate.verb(), end.at.in(), installed.in()), earlyRemedy)
		}
		u := unit{id: idOf(row, ids), count: countOf(row, counts), installed: installed, end: end.at, row: int32(row.Number), fate: end.fate}
		if u.part = sorter.file(row); u.part == nil {
			continue
		}
		s.calendar.see(installed, t, installColumn, row.Number)
		s.calendar.see(end.at, t, end.column, row.Number)
		units = append(units, u)
		kept := &units[len(units)-1]
		u.part.units = append(u.part.units, kept)
		if u.id != "" {
			s.ids.add(kept)
		}
	}
	s.checkStatusCodes(t)
	if ends.vagueRow != 0 {
		s.log.Warn(`%s: other units are marked as failed, but this status says neither failed nor removed. Such units count as failures because of their time under %s. If they did not fail, head that column "end date" and type "removed".`,
			t.PlaceOf(ends.status, ends.vagueRow), findings.Quote(ends.failure.columns[0].Header))
	}
}

const earlyRemedy = "Correct one of the two. A unit and the one that replaced it each need a row of their own."

func (f fate) verb() string { return [...]string{"was last seen", "was removed", "failed"}[f] }

// checkStatusCodes says which way round a bare 1 or yes was read under "Status".
func (s *Set) checkStatusCodes(t *table.Table) {
	if column := t.Column(vocab.Status); column != nil && !column.Inverted && t.Any(column, func(c cell.Cell) bool { return c.Status() == cell.Yes }) {
		s.log.Warn(`%s: under %s, 1 or yes was read as failed and 0 or no as not failed. Head the column "failed" to confirm this, or "in service" if it is the other way round.`,
			t.HeaderPlace(column), findings.Quote(column.Header))
	}
}

var endTimes = []string{vocab.FailureDate, vocab.FailureYear, vocab.RemovalDate, vocab.RemovalYear, vocab.EndDate, vocab.EndYear}

// endColumn returns the column that gives the end of a row's service.
func (p *part) endColumn(row int32) *table.Column {
	i, _ := p.Sheet.Find(int(row))
	for _, name := range endTimes {
		if column := p.Column(name); column != nil && !p.Sheet.Row(i).Cell(column.Index).IsNone() {
			return column
		}
	}
	return nil
}

func (t *tally) addUnits(k clock) {
	t.from = k.from
	t.checkFirstYear()
	// Most units are in service, and those installed together make one record.
	type batch struct {
		installed moment
		group     *models.AgeGroup
		count     float64
	}
	batches := map[int32]*batch{}
	var early, inYears, dated float64
	for _, u := range t.units {
		if !u.holds(k) || u.count == 0 {
			continue
		}
		if u.installed.isYear() {
			inYears += u.count
		} else {
			dated += u.count
		}
		if u.end.isSet() {
			early += t.addEnded(u, k)
			continue
		}
		key := u.installed.day<<2 | int32(u.installed.precision)
		b := batches[key]
		if b == nil {
			b = &batch{installed: u.installed, group: t.group(k.ageNow(u.installed))}
			batches[key] = b
		}
		b.count += u.count
		enrol(b.group, u.count, u.id)
	}
	for _, b := range batches {
		record, _ := k.record(b.installed, moment{}, false)
		t.add(record, b.count)
	}
	if early > 0 {
		t.class.warn(`%s left out for ending service before "records from" (%s). If records were kept then, set it earlier.`, findings.Were(early, "unit"), k.from)
	}
	if inYears > 0 && dated > 0 {
		t.class.note("%s counted in whole years, having only a year of installation.", findings.Were(inYears, "unit"))
	}
}

// addEnded adds a unit whose record has an end. It returns how many units it left
// out for ending before the records begin.
func (t *tally) addEnded(u *unit, k clock) float64 {
	record, watched := k.record(u.installed, u.end, u.fate == failed)
	if watched {
		t.add(record, u.count)
	}
	switch {
	case u.fate == inService:
		t.serve(k.ageNow(u.installed), u.count, u.id)
	case !watched:
		u.leaveOut(fmt.Sprintf("The unit %s %s, before the records begin %s.", u.fate.verb(), u.end.in(), k.from.in()))
		return u.count
	}
	return 0
}

// holds checks a unit against the end of the records.
func (u *unit) holds(k clock) bool {
	if u.logged != nil && k.isLate(u.end) {
		u.logged.bad(fmt.Sprintf(`The unit %s %s, after "as of" (%s).`, u.fate.verb(), u.end.in(), k.stated), lateRemedy)
		u.logged, u.end, u.fate = nil, moment{}, inService
	}
	switch p := u.part; {
	case u.isOut():
	case k.isLate(u.installed):
		u.bad(p.Column(vocab.InstallDate, vocab.InstallYear), fmt.Sprintf(`The unit was installed %s, after "as of" (%s).`, u.installed.in(), k.stated), lateRemedy)
	case k.isLate(u.end):
		u.bad(p.endColumn(u.row), fmt.Sprintf(`The unit %s %s, after "as of" (%s).`, u.fate.verb(), u.end.in(), k.stated), lateRemedy)
	case u.fate != inService && !u.end.isSet():
		u.bad(p.Column(vocab.Status, vocab.Failed, vocab.Removed), "The unit "+u.fate.verb()+", but nothing says when.",
			`Give the time under "failure date", "removal date" or "end date"; a year will do.`)
	default:
		return true
	}
	return false
}

// checkFirstYear doubts a 1900 that stands far from every other year of
// installation, and faults it where many others make that plain.
func (t *tally) checkFirstYear() {
	const standIn, near, far, many = 1900, 15, 50, 30
	var doubted []*unit
	others, next := 0, int16(lastYear)
	for _, u := range t.units {
		switch {
		case u.installed.year != standIn:
			others, next = others+1, min(next, u.installed.year)
		case !u.isOut():
			doubted = append(doubted, u)
		}
	}
	if len(doubted) == 0 || others == 0 || next < standIn+near {
		return
	}
	column := t.Column(vocab.InstallDate, vocab.InstallYear)
	if others < many || next < standIn+far {
		t.class.warn("%s: some units are dated 1900 and no others near that year. If 1900 stands for an unknown year, delete those rows: they make lives look longer.",
			t.PlaceOf(column, int(doubted[0].row)))
		return
	}
	for _, u := range doubted {
		u.bad(column, fmt.Sprintf("1900 looks like a stand-in for an unknown year: no other unit was installed before %d.", next),
			"Give your best guess at the year, or delete the row. For a unit that is truly so old, type 1901.")
	}
}
