package records

import (
	"fmt"

	"wearout/models"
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
	// site is 0 unless the register says which of several it stands at.
	site uint16
	fate fate
}

func (u *unit) assetID() string { return u.id }

func (u *unit) isOut() bool { return u.part.out[u.row] }

// lastEvent returns the end of the unit's service, from its log or else its own row.
func (u *unit) lastEvent() *event {
	if u.logged != nil {
		return u.logged
	}
	return &event{ending: ending{fate: u.fate, at: u.end}, cause: u.part.causes.Of(u.row)}
}

// leaveOut lists the unit's row, and the row of a log that went with it.
func (u *unit) leaveOut(reason string) {
	u.part.leaveOut(u.row, reason)
	u.logged.leaveOut(reason)
}

func (u *unit) bad(column *table.Column, found, remedy string) {
	u.part.bad(u.row, column, found, remedy)
	u.logged.leaveOut("The unit's row in the register was left out.")
}

func (s *Set) readRegister(t *table.Table, sorter *sorter) {
	need := table.Precision(!t.Has(vocab.InstallDate))
	installs, ends := s.timesOf(t, need, vocab.InstallDate, vocab.InstallYear), s.endsOf(t, need)
	ids, sites, counts := s.idsOf(t), t.Column(vocab.SiteID), usedColumn(t, vocab.Count)
	units := make([]unit, 0, t.Len())
	for row := range s.reader.Rows(t) {
		installed, installColumn := installs.read(row, true)
		if !installed.isSet() && row.OK() && !isUnit(row, ids.Column) {
			row.Missing(installs.columns[0])
		}
		end := ends.read(row)
		if installed.isSet() && end.at.isSet() && end.at.before(installed) {
			row.Fault(end.column, fmt.Sprintf("The unit %s %s, before it was installed %s.", end.fate.verb(), end.at.in(), installed.in()), earlyRemedy)
		}
		u := unit{id: ids.read(row), site: s.sites.add(row.Text(sites)), count: countOf(row, counts), installed: installed, end: end.at, row: int32(row.Number), fate: end.fate}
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
	if ends.vagueRow != 0 {
		s.log.Warn(`%s: other units are marked as failed, but this status says neither failed nor removed. Such units count as failures because of their time under %s. If they did not fail, head that column "end date" and type "removed".`,
			t.PlaceOf(ends.status, ends.vagueRow), findings.Quote(ends.failure.columns[0].Header))
	}
}

const earlyRemedy = "Correct one of the two. A unit and the one that replaced it each need a row of their own."

func (f fate) verb() string { return [...]string{"was last seen", "was removed", "failed"}[f] }

var endTimes = []string{vocab.FailureDate, vocab.FailureYear, vocab.RemovalDate, vocab.RemovalYear, vocab.EndDate, vocab.EndYear, vocab.ReportDate}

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
		if t.addIncomplete(u) {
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
	if record.Removed = u.fate == removed; watched {
		if record.Failed {
			record.Cause = t.class.causes.code(u.lastEvent().cause)
		}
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
	if u.logged != nil && u.logged.log != nil && k.isLate(u.end) {
		u.logged.bad(fmt.Sprintf(`The unit %s %s, after "as of" (%s).`, u.fate.verb(), u.end.in(), k.stated), lateRemedy)
		u.logged, u.end, u.fate = nil, moment{}, inService
	}
	switch p := u.part; {
	case u.isOut():
	case k.isLate(u.installed):
		u.bad(p.Column(vocab.InstallDate, vocab.InstallYear), fmt.Sprintf(`The unit was installed %s, after "as of" (%s).`, u.installed.in(), k.stated), lateRemedy)
	case k.isLate(u.end):
		u.bad(p.endColumn(u.row), fmt.Sprintf(`The unit %s %s, after "as of" (%s).`, u.fate.verb(), u.end.in(), k.stated), lateRemedy)
	case u.fate == failed && !u.end.isSet() && u.installed.isSet():
		u.bad(p.Column(vocab.Status, vocab.Failed, vocab.Removed), "The unit "+u.fate.verb()+", but nothing says when.",
			`Give the time under "failure date", "removal date" or "end date"; a year will do.`)
	default:
		return true
	}
	return false
}

// checkFirstYear doubts a 1900 that stands far from every other year of
// installation, and takes it for unknown where many others make that plain.
func (t *tally) checkFirstYear() {
	const standIn, near, far, many = 1900, 15, 50, 30
	var doubted []*unit
	others, next := 0, int16(lastYear)
	for _, u := range t.units {
		switch {
		case !u.installed.isSet():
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
		t.class.warn("%s: some units are dated 1900 and no others near that year. If 1900 stands for an unknown year, empty those cells: they make lives look longer.",
			t.PlaceOf(column, int(doubted[0].row)))
		return
	}
	t.class.warn("%s: 1900 was taken to stand for an unknown year, since no other unit was installed before %d. For a unit that is truly so old, type 1901.",
		t.PlaceOf(column, int(doubted[0].row)), next)
	for _, u := range doubted {
		u.installed = moment{}
	}
}
