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
	site  uint16
	fate  fate
	after sequel
	// former marks an earlier holder of the id, which only shares the row.
	former bool
}

func (u *unit) assetID() string { return u.id }

func (u *unit) origin() origin { return origin{u.part, u.row} }

func (u *unit) isOut() bool { return u.part.out[u.row] }

// leaveOut lists the unit's row, and the rows of logs that went with it.
func (u *unit) leaveOut(reason string) {
	if !u.former {
		u.part.leaveOut(u.row, reason)
	}
	for _, e := range u.events() {
		e.leaveOut(reason)
	}
}

func (u *unit) bad(column *table.Column, found, remedy string) {
	u.part.bad(u.row, column, found, remedy)
	u.leaveOut(rowLeftOut)
}

const rowLeftOut = "The unit's row in the register was left out."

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
		if end.at.before(installed) {
			found := fmt.Sprintf("The unit %s %s, before it was installed %s.",
				end.fate.verb(), end.at.in(), installed.in())
			row.Fault(end.column, found, earlyRemedy)
		}
		u := unit{
			id: ids.read(row), site: s.sites.add(row.Text(sites)), count: countOf(row, counts), row: int32(row.Number),
			installed: installed, end: end.at, fate: end.fate, after: end.after,
		}
		u.part = sorter.file(row)
		if u.part == nil {
			continue
		}
		s.calendar.see(installed, t, installColumn, row.Number)
		s.calendar.see(end.at, t, end.column, row.Number)
		units = append(units, u)
		kept := &units[len(units)-1]
		u.part.units = append(u.part.units, kept)
		if end.left.isSet() {
			kept.history().left = end.left
		}
		if u.id != "" {
			s.ids.add(kept)
		}
		s.readStatusDate(row, kept)
	}
	if ends.vagueRow != 0 {
		s.log.Warn(`%s: other units are marked as failed, but this status says neither failed nor removed. `+
			`Such units count as failures because of their time under %s. `+
			`If they did not fail, head that column "end date" and type "removed".`,
			t.PlaceOf(ends.status, ends.vagueRow), findings.Quote(ends.failure.columns[0].Header))
	}
}

const earlyRemedy = "Correct one of the two. A unit and the one that replaced it each need a row of their own."

func (f fate) verb() string { return [...]string{"was last seen", "was removed", "failed"}[f] }

var endTimes = []string{
	vocab.FailureDate, vocab.FailureYear, vocab.RemovalDate, vocab.RemovalYear,
	vocab.EndDate, vocab.EndYear, vocab.ReportDate,
}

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
	t.checkEpochs()
	c, batches := t.class, batches{places: map[int32]int32{}, named: make([]batched, 0, len(t.units))}
	var early, inYears, dated float64
	repeats := 0
	for _, u := range t.units {
		var failures []*event
		if c.outlivesFailure() {
			failures = u.unfold(k)
		} else if len(c.histories) > 0 {
			repeats += u.leaveOutRepeats()
		}
		if !u.holds(k) || u.count == 0 {
			continue
		}
		if len(failures) > 0 && c.Settings.OnFailure == renew {
			early += t.addRenewed(u, failures, k)
		}
		if u.fate == removed {
			t.addRemoval(u.id, u.count, u.end)
		}
		if t.addIncomplete(u) {
			continue
		}
		if u.installed.isYear() {
			inYears += u.count
		} else {
			dated += u.count
		}
		switch {
		case c.Settings.OnFailure == repair && (len(failures) > 0 || c.counted):
			early += t.addMended(u, failures, k)
		case u.end.isSet():
			early += t.addEnded(u, k)
		default:
			batches.add(t, u, k)
		}
	}
	batches.finish(t)
	t.noteRepeats(repeats)
	if c.Settings.OnFailure == repair {
		c.warnOfEarly("failed-before-records", early, "event", "coming", k)
	} else {
		c.warnOfEarly("ended-before-records", early, "unit", "ending service", k)
	}
	if inYears > 0 && dated > 0 {
		c.note("%s counted in whole years, having only a year of installation.", findings.Were(inYears, "unit"))
	}
}

func (c *class) warnOfEarly(code string, early float64, noun, doing string, k clock) {
	if early > 0 {
		c.warn(code, `%s left out for %s before "records from" (%s). If records were kept then, set it earlier.`,
			findings.Were(early, noun), doing, k.from)
	}
}

func (t *tally) noteRepeats(repeats int) {
	if repeats > 0 {
		t.class.note("%s left out for being a repeat: a unit's first failure ends its life.",
			findings.Were(repeats, "logged failure"))
	}
}

// batches holds the units in service by when they were installed. They are most of a
// register, and those installed together make one record, which saves a quarter of the memory.
type batches struct {
	// places counts from 1, by day and precision.
	places map[int32]int32
	all    []batch
	// named holds the units that have ids, until each batch can be given room for its own.
	named []batched
}

type batch struct {
	record     models.Record
	age, count float64
	named      int
}

type batched struct {
	unit  *unit
	batch int32
}

func (bs *batches) add(t *tally, u *unit, k clock) {
	key := u.installed.day<<2 | int32(u.installed.precision)
	place := bs.places[key]
	if place == 0 {
		record, _ := k.record(u.installed, moment{}, false)
		bs.all = append(bs.all, batch{record: record, age: k.ageNow(u.installed)})
		place = int32(len(bs.all))
		bs.places[key] = place
	}
	b := &bs.all[place-1]
	b.count += u.count
	if u.id != "" {
		b.named, bs.named = b.named+1, append(bs.named, batched{u, place - 1})
	}
	if t.class.listed {
		asset := models.Asset{ID: u.id, Record: b.record, InService: true, Age: b.age}
		asset.Count = u.count
		t.enlist(asset, u.row)
	}
}

// finish adds the batches to the records and to the fleet.
func (bs *batches) finish(t *tally) {
	room, members := make([]models.Unit, len(bs.named)), make([][]models.Unit, len(bs.all))
	for i, b := range bs.all {
		members[i], room = room[:0:b.named], room[b.named:]
	}
	for _, n := range bs.named {
		members[n.batch] = append(members[n.batch], models.Unit{ID: n.unit.id, Count: n.unit.count})
	}
	for i, b := range bs.all {
		t.add(b.record, b.count)
		group := t.group(b.age)
		group.Count += b.count
		if group.Units == nil && b.named > 0 {
			group.Units = members[i]
		} else {
			group.Units = append(group.Units, members[i]...)
		}
	}
}

// asset returns a unit's life, which ends with its failure only if that is fatal. It reports
// false where the life was over before the records began.
func (u *unit) asset(k clock, fatal bool) (models.Asset, bool) {
	record, watched := k.record(u.installed, u.end, fatal && u.fate == failed)
	record.Count, record.Removed = u.count, u.fate == removed
	if record.Failed && watched {
		record.Cause = u.part.class.causes.code(u.cause())
	}
	if u.former && record.Removed && !u.installed.isYear() {
		// It shares the day of the change with its successor.
		record.From = max(record.Entry, (record.From+k.ageAt(u.installed, u.end, u.end.day))/2)
	}
	asset := models.Asset{ID: u.id, Record: record, InService: u.fate == inService}
	if asset.InService {
		asset.Age = k.ageNow(u.installed)
	}
	return asset, watched
}

// cause returns that of the failure which ended the unit's service.
func (u *unit) cause() string {
	if u.logged != nil {
		return u.logged.cause
	}
	if len(u.events()) == 0 {
		return u.part.causes.Of(u.row)
	}
	first := u.own()
	// A log may tell of the same failure, and say why.
	for _, e := range u.events() {
		if e.fate == failed && e.precedes(first) {
			first = e
		}
	}
	return first.cause
}

// addEnded adds a unit whose record has an end. It returns how many units it left
// out for ending before the records begin.
func (t *tally) addEnded(u *unit, k clock) float64 {
	switch asset, watched := u.asset(k, true); {
	case watched:
		t.addLife(asset, u.row)
	case asset.InService:
		// It was last seen before the records begin, and so watched for no time.
		asset.From = asset.Entry
		t.serve(asset.Age, u.count, u.id)
		t.enlist(asset, u.row)
	default:
		u.leaveOut(k.endedEarly(u.fate, u.end))
		return u.count
	}
	return 0
}

// holds checks a unit against the end of the records.
func (u *unit) holds(k clock) bool {
	if u.logged != nil && u.logged.log != nil && k.isLate(u.end) {
		u.logged.rejectLate(k)
		u.logged, u.end, u.fate = nil, moment{}, inService
	}
	switch p := u.part; {
	case u.isOut():
		u.leaveOut(rowLeftOut)
	case k.isLate(u.installed):
		installs := p.Column(vocab.InstallDate, vocab.InstallYear)
		u.bad(installs, k.late("The unit was installed "+u.installed.in()), lateRemedy)
	case k.isLate(u.end):
		u.bad(p.endColumn(u.row), k.late("The unit "+u.fate.verb()+" "+u.end.in()), lateRemedy)
	case u.fate == failed && !u.end.isSet() && u.installed.isSet():
		u.bad(p.Column(vocab.Status, vocab.Failed, vocab.Removed), "The unit "+u.fate.verb()+", but nothing says when.",
			`Give the time under "failure date", "removal date" or "end date"; a year will do.`)
	default:
		return true
	}
	return false
}
