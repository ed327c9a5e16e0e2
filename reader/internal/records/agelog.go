package records

import (
	"cmp"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// A log of ages has a row for each failure, and an end row that says to what age the unit was
// watched. The rows of one unit are a run.

// gatherRuns gives each class the rows of every id that it has several times.
func (s *Set) gatherRuns() {
	for _, key := range s.agedIDs.repeated {
		byClass := map[*class][]*agedUnit{}
		for _, u := range s.agedIDs.all[key] {
			byClass[u.part.class] = append(byClass[u.part.class], u)
		}
		for c, run := range byClass {
			if len(run) > 1 {
				c.runs = append(c.runs, run)
			}
		}
	}
}

func inOrderOfAge(run []*agedUnit) []*agedUnit {
	return slices.SortedStableFunc(slices.Values(run), func(a, b *agedUnit) int {
		return cmp.Or(cmp.Compare(a.age, b.age), cmp.Compare(b.fate, a.fate), cmp.Compare(a.part.causes.Of(a.row), b.part.causes.Of(b.row)))
	})
}

// isRun reports whether rows in order of age are one unit's failures, and then perhaps its end.
func isRun(run []*agedUnit) bool {
	return !slices.ContainsFunc(run[:len(run)-1], func(u *agedUnit) bool { return u.fate != failed }) &&
		!slices.ContainsFunc(run, func(u *agedUnit) bool { return u.count != 1 })
}

// settleRuns keeps the runs of a log, and faults the other rows that repeat an id. Unless the
// user says so, it is a log only if nearly every unit that failed has an end row.
func (s *Set) settleRuns() {
	const nearlyAll = 0.9
	failures, followed := 0, 0
	for _, c := range s.classes {
		for _, run := range c.runs {
			if run = inOrderOfAge(run); isRun(run) && run[len(run)-1].fate != failed {
				followed += len(run) - 1
			}
		}
		for _, p := range c.parts {
			for _, u := range p.aged {
				if u.fate == failed && u.id != "" {
					failures++
				}
			}
		}
	}
	isLog := followed > 1 && float64(followed) >= nearlyAll*float64(failures)
	for _, c := range s.classes {
		var kept [][]*agedUnit
		for _, rows := range c.runs {
			run := inOrderOfAge(rows)
			if !isRun(run) || !isLog && c.frame.OnFailure != renew && c.frame.OnFailure != repair {
				rejectRepeats(rows)
				continue
			}
			kept = append(kept, run)
			for _, u := range run {
				u.run = run
			}
		}
		c.runs = kept
	}
}

func rejectRepeats(rows []*agedUnit) {
	for _, u := range rows[1:] {
		u.part.bad(u.row, u.part.Column(vocab.AssetID), duplicateID(u.id, rows[0].part, rows[0].row, u.part),
			`Keep one row for each unit. If units are repaired, give each a row for every failure and a last one, "in service", and set "on failure" to "repair".`)
	}
}

// addRun adds a unit by its rows. It returns how many failures it left out as repeats.
func (t *tally) addRun(run []*agedUnit, k clock) (repeats int) {
	entry := slices.MaxFunc(run, func(a, b *agedUnit) int { return cmp.Compare(a.entry, b.entry) }).entry
	run = slices.DeleteFunc(slices.Clone(run), func(u *agedUnit) bool {
		if u.part.Has(vocab.EntryAge) {
			u.entry = entry
		}
		return !u.holds(k)
	})
	if len(run) == 0 {
		return 0
	}
	c, last := t.class, run[len(run)-1]
	var lives []models.Asset
	for _, u := range run {
		lives = append(lives, u.asset(k))
	}
	if last.fate == failed && c.outlivesFailure() {
		c.warn("no-end-row", `Some units have no row after their last failure, and were taken to have left service then. If they did not, add a row with each one's age today and "in service".`)
	}
	// The unit's other columns may be filled in on any of its rows.
	for _, u := range run[:len(run)-1] {
		c.addTwins(origin{t.part, last.row}, origin{u.part, u.row})
	}
	switch c.Settings.OnFailure {
	case repair:
		t.addRepairedRun(lives, last.row)
	case renew:
		t.addRenewedRun(run, lives)
	default:
		t.addLife(lives[0], last.row)
		for _, u := range run[1:] {
			if u.part.leaveOut(u.row, hadEnded(u.id, "at the age of "+findings.Number(run[0].age))); u.fate == failed {
				repeats++
			}
		}
	}
	return repeats
}

func (t *tally) addRepairedRun(lives []models.Asset, row int32) {
	var failures []models.Record
	asset := lives[len(lives)-1]
	for _, life := range lives {
		if life.Failed {
			asset.From, failures = max(asset.From, life.To), append(failures, life.Record)
		}
	}
	asset.Failed, asset.To, asset.Cause = false, 0, 0
	t.addRepaired(asset, failures, row)
}

// addRenewedRun counts each life from the failure before it.
func (t *tally) addRenewedRun(run []*agedUnit, lives []models.Asset) {
	row, start := run[len(run)-1].row, 0.0
	for i, life := range lives {
		age := life.From
		if i > 0 {
			life.Entry, life.From = 0, vocab.RoundOff(age-start)
		}
		switch {
		case i > 0 && life.Failed && life.From == 0:
			run[i].part.leaveOut(run[i].row, "The unit "+findings.Quote(life.ID)+" has another failure at that age.")
			continue
		case i > 0 && life.Failed:
			life.To = life.From
		case life.InService:
			life.Age = life.From
		}
		t.addLife(life, row)
		start = age
	}
}
