package records

import (
	"maps"
	"slices"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// addRepaired adds a unit that outlives its failures, which are in order. The records take the first.
func (t *tally) addRepaired(asset models.Asset, failures []models.Record, row int32) {
	if asset.Count <= 0 {
		return
	}
	first := asset.Record
	for i, failure := range failures {
		failure.To = min(failure.To, max(asset.From, failure.From))
		if i == 0 {
			first = failure
		}
		t.addFailure(asset.ID, failure)
		t.repairs = append(t.repairs, models.Repair{
			Asset: int32(len(t.assets)), Count: failure.Count, From: failure.From, To: failure.To,
		})
	}
	t.addAsset(asset, first, row)
}

// addMended adds a unit of a register with its failures. It returns how many of those came
// before the records begin.
func (t *tally) addMended(u *unit, failures []*event, k clock) (early float64) {
	asset, watched := u.asset(k, false)
	if !watched && u.fate != inService {
		u.leaveOut(k.endedEarly(u.fate, u.end))
		return float64(len(failures)) * u.count
	}
	if !watched {
		asset.From = asset.Entry
	}
	var records []models.Record
	for i, e := range failures {
		record, recorded := k.record(u.installed, e.at, true)
		if !recorded {
			e.leaveOut(k.endedEarly(failed, e.at))
			early += u.count
			continue
		}
		if i > 0 && e.onDayOf(failures[i-1]) {
			t.class.sameDay++
		}
		record.Count, record.Cause = u.count, t.class.causes.code(e.cause)
		records = append(records, record)
	}
	if t.class.counted {
		var ok bool
		records, ok = t.countedFailures(asset, u.row)
		if !ok {
			return early
		}
	}
	t.addRepaired(asset, records, u.row)
	return early
}

// countedFailures returns the failures that a unit's row counts, as one record over the ages
// watched. It reports false for a bad row.
func (t *tally) countedFailures(asset models.Asset, row int32) ([]models.Record, bool) {
	const remedy, most = "Type how many times the unit has failed, 0 or more.", 1e9
	if t.counts == nil {
		t.counts = t.FailureCounts()
	}
	value := t.CellAt(t.counts, row)
	if value.IsNone() {
		return nil, true
	}
	count, err := value.Count(cell.Point)
	typed := findings.Quote(value.String()) + " under " + findings.Quote(t.counts.Header)
	switch found, mend, unreadable := table.Unreadable(value); {
	case unreadable:
		t.bad(row, t.counts, found, mend)
	case err != nil || count < 0 || count > most:
		t.bad(row, t.counts, typed+" is no count of failures.", remedy)
	case count == 0:
		return nil, true
	case asset.Count != 1:
		t.bad(row, t.counts, typed+" does not say which of the row's units failed.", "Give each unit a row of its own.")
	case asset.From <= asset.Entry:
		t.bad(row, t.counts, typed+" counts failures of a unit that was watched for no time.",
			"Correct the count, or the unit's age.")
	default:
		record := models.Record{Count: count, Failed: true, Installed: asset.Installed}
		record.Entry, record.From, record.To = asset.Entry, asset.Entry, asset.From
		return []models.Record{record}, true
	}
	return nil, false
}

// addRenewed adds the lives that a unit's failures ended, and leaves the unit as the one that
// holds its id now. It returns how many ended before the records begin.
func (t *tally) addRenewed(u *unit, failures []*event, k clock) (early float64) {
	var ends []*event
	for i, e := range failures {
		if i > 0 && e.onDayOf(failures[i-1]) {
			e.leaveOut("The unit " + findings.Quote(u.id) + " has another failure on that day.")
		} else {
			ends = append(ends, e)
		}
	}
	last := ends[len(ends)-1]
	if ends[0].coincides(&event{ending: ending{at: u.installed}}) && u.installed.isSet() {
		t.class.failedAtOnce++
	}
	t.class.renewed++
	switch removedWithIt := u.fate == removed && !last.at.before(u.end); {
	case u.id == "" || u.after == vacated && u.fate == failed || removedWithIt:
		// Nothing follows the last failure.
		u.logged.leaveOut(hadEnded(u.id, last.at.in()))
		u.end, u.fate, u.logged, ends = last.at, failed, last, ends[:len(ends)-1]
	case u.fate == failed:
		u.end, u.fate = moment{}, inService
	}
	if u.id == "" {
		t.class.warn("renewal-without-id",
			"A failed unit without an id was not given a successor, since that may have a row of its own.")
	}
	for _, e := range ends {
		life := unit{id: u.id, part: u.part, count: u.count, installed: u.installed, end: e.at, fate: failed, logged: e}
		switch asset, watched := life.asset(k, true); {
		case !u.installed.isSet():
			t.gaps.failed += u.count
			e.leaveOut("It is not known when the unit was installed, and so at what age it failed.")
		case !watched:
			e.leaveOut(k.endedEarly(failed, e.at))
			early += u.count
		default:
			t.addLife(asset, u.row)
		}
		u.renewAt(e.at, k)
	}
	return early
}

// checkRepairs doubts records that may not be what `on failure` takes them for.
func (c *class) checkRepairs(k clock) {
	const notable, convincing = 0.05, 5
	if c.failedAtOnce >= convincing && 2*c.failedAtOnce > c.renewed {
		c.warn("renewed-install-dates", "Most units that failed did so as soon as they were installed. "+
			"If the register dates the units that replaced them, "+
			"lives look far too short: give the first install date of each id.")
	}
	if c.Settings.OnFailure != repair || c.Register == nil {
		return
	}
	failures := 0.0
	for _, r := range c.Register.Repairs {
		failures += r.Count
	}
	if sameDay := float64(c.sameDay); sameDay > 0 {
		c.say(sameDay >= convincing && sameDay >= notable*failures, "same-day-failures",
			`%s on the day of another of the same unit, and counted too. `+
				`If such rows are one failure, give them one "event id".`,
			findings.SomeWere(sameDay, failures, "failure"))
	}
	histories := slices.Collect(maps.Values(c.histories))
	hasLog := slices.ContainsFunc(histories, func(h *history) bool { return len(h.events) > 0 })
	switch {
	case c.counted:
		c.warnOfCountedFailures(k)
	case failures >= convincing && len(c.runs) == 0 && !hasLog:
		c.warn("repairs-without-log", "The units are repaired, but the records have room for only one "+
			"failure of each. If some failed again, the failure rate is too low: add a log.")
	}
}

func (c *class) warnOfCountedFailures(k clock) {
	p := c.parts[slices.IndexFunc(c.parts, func(p *part) bool { return p.FailureCounts() != nil })]
	since, remedy := "it was installed", ` If the count began later, set "records from".`
	switch {
	case p.Kind == table.AgeRegister && p.Has(vocab.EntryAge):
		since, remedy = "its entry age", ""
	case p.Kind == table.AgeRegister:
		remedy = ` If the count began later, add an "entry age" column.`
	case k.from.isSet():
		since, remedy = k.from.String(), ""
	}
	inferred := `, and so the units as repaired ("on failure")`
	if c.frame.OnFailure != "" {
		inferred = ""
	}
	if inferred != "" || remedy != "" {
		c.warn("failures-counted", "The column %s was read as each unit's failures since %s%s.%s",
			findings.Quote(p.FailureCounts().Header), since, inferred, remedy)
	}
}
