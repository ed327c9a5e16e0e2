package records

import (
	"cmp"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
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
		causeA, causeB := a.part.causes.Of(a.row), b.part.causes.Of(b.row)
		return cmp.Or(cmp.Compare(a.age, b.age), cmp.Compare(b.fate, a.fate), cmp.Compare(causeA, causeB))
	})
}

// isRun reports whether rows in order of age are one unit's failures, and then perhaps its end.
func isRun(run []*agedUnit) bool {
	return areSingle(run) && !slices.ContainsFunc(run[:len(run)-1], func(u *agedUnit) bool { return u.fate != failed })
}

func areSingle(rows []*agedUnit) bool {
	return !slices.ContainsFunc(rows, func(u *agedUnit) bool { return u.count != 1 })
}

// layout is what the rows that share an id are, in tables of ages.
type layout uint8

const (
	// mistakes are a few rows that repeat an id by a slip.
	mistakes layout = iota
	// logOfAges has a row for each failure at the unit's running age, and perhaps an end row.
	logOfAges
	// readings has rows on the way to a unit's last, which alone tells its fate.
	readings
	// rowPerLife has a row for each unit that has held the id, with its own age.
	rowPerLife
	unknownLayout
)

// runCounts is the evidence on the layout.
type runCounts struct {
	// rows and failures count all those with ids, and repeats the rows after an id's first.
	rows, failures, repeats int
	// logged counts the repeats in runs that could be a log's, and followed those with an end row too.
	logged, followed int
	// read counts the repeats in runs that have no failure before their highest age.
	read int
	// rising and falling compare each row with its id's last; adjacent counts those right under it.
	rising, falling, adjacent int
}

func (s *Set) countRuns() (n runCounts) {
	for _, c := range s.classes {
		for _, rows := range c.runs {
			n.add(rows)
		}
		for _, p := range c.parts {
			for _, u := range p.aged {
				if u.id != "" && u.run == nil && !p.out[u.row] {
					n.rows++
					n.failures += oneIf(u.fate == failed)
				}
			}
		}
	}
	return n
}

func (n *runCounts) add(rows []*agedUnit) {
	run, repeats := inOrderOfAge(rows), len(rows)-1
	last := run[repeats]
	failsEarly := func(u *agedUnit) bool { return u.fate == failed && u.age < last.age }
	n.repeats += repeats
	n.logged += repeats * oneIf(isRun(run))
	n.followed += repeats * oneIf(isRun(run) && last.fate != failed)
	n.read += repeats * oneIf(!slices.ContainsFunc(run, failsEarly))
	for i, u := range rows[1:] {
		n.rising += oneIf(u.age > rows[i].age)
		n.falling += oneIf(u.age < rows[i].age)
		n.adjacent += oneIf(u.row == rows[i].row+1)
	}
}

// layout weighs the evidence. stated is set where the user says that units outlive their failures.
func (n runCounts) layout(stated bool) layout {
	ordered := nearlyAll(max(n.rising, n.falling), n.rising+n.falling)
	// An id's rows that stand together in no order have no running age.
	jumbled := isPattern(n.repeats, n.rows) && !ordered && nearlyAll(n.adjacent, n.repeats)
	switch {
	case n.followed > 1 && nearlyAll(n.followed, n.failures), stated && nearlyAll(n.logged, n.repeats) && !jumbled:
		return logOfAges
	case !isPattern(n.repeats, n.rows) && stated:
		return logOfAges
	case !isPattern(n.repeats, n.rows):
		return mistakes
	case nearlyAll(n.read, n.repeats) && (ordered || n.failures >= 5):
		return readings
	case !ordered:
		return rowPerLife
	case stated:
		return logOfAges
	}
	return unknownLayout
}

// settleRuns decides what the rows that share an id are, and only then faults any.
func (s *Set) settleRuns() {
	var first *part
	stated, spans := false, map[*class][][]*agedUnit{}
	for _, c := range s.classes {
		c.runs = slices.DeleteFunc(c.runs, func(rows []*agedUnit) bool {
			watches, are := joinSpans(inOrderOfAge(rows))
			spans[c] = append(spans[c], watches...)
			return are
		})
		if len(c.runs) > 0 {
			first = cmp.Or(first, c.runs[0][0].part)
			stated = stated || c.frame.OnFailure == renew || c.frame.OnFailure == repair
		}
	}
	found := s.countRuns().layout(stated)
	if first != nil && found > logOfAges {
		found = s.explainLayout(first.Table, found)
	}
	for _, c := range s.classes {
		runs := c.runs
		c.runs = spans[c]
		for _, rows := range runs {
			c.takeRun(rows, found)
		}
	}
}

// explainLayout says how the rows of a table's ids are read, or why they cannot be.
func (s *Set) explainLayout(t *table.Table, found layout) layout {
	ids := t.Column(vocab.AssetID)
	several := "the table has several rows for each id under " + findings.Quote(ids.Header)
	switch {
	case t.ListsUnits():
		nearest := t.Nearest()
		s.log.Stop(t.Place(), "Nothing says which rows are failures, and "+several+". "+nearest.Found, nearest.Remedy)
		s.log.Ask(nearest.Questions...)
		return unknownLayout
	case found == readings:
		s.log.Warn("%s: %s, and none fails before the last, so only that was used. "+
			"If each row is a life of its own, run with %s.", t.Place(), several, ignoreOption(ids.Header))
	case found == rowPerLife:
		s.log.Warn("%s: %s, whose ages do not run on, so each row was read as a life of its own. "+
			"Only an id's last row can be in service; if the others are too, run with %s.",
			t.Place(), several, ignoreOption(ids.Header))
	default:
		q := t.WhetherUnits()
		q.Text = "Do the ages run on from one of an id's rows to the next?"
		q.Choices = append(q.Choices,
			findings.Sets("The ages run on, and a unit that fails is repaired", vocab.OnFailure, repair),
			findings.Sets("The ages run on, and a new unit takes over the id at each failure", vocab.OnFailure, renew))
		s.log.StopToAsk("The ages may be running totals or the lengths of separate lives: "+several+".", q)
	}
	return found
}

// takeRun reads the rows of one id in a layout.
func (c *class) takeRun(rows []*agedUnit, found layout) {
	run := inOrderOfAge(rows)
	switch last := len(run) - 1; found {
	case mistakes:
		rejectRepeats(rows)
	case rowPerLife:
		for _, u := range rows[:last] {
			u.fate = max(u.fate, removed)
		}
	case readings:
		// Of the rows at the highest age, one with a failure comes first.
		isFinal := func(u *agedUnit) bool { return u.fate == failed || u.age == run[last].age }
		final := run[slices.IndexFunc(run, isFinal)]
		for _, u := range run {
			if u != final {
				u.giveWayTo(final)
			}
		}
	case logOfAges:
		if isRun(run) || c.frame.OnFailure != "" && areSingle(run) {
			c.runs = append(c.runs, asRun(run, c.frame.OnFailure == renew))
		} else {
			rejectRepeats(rows)
		}
	}
}

// giveWayTo leaves out a row on the way to another, which takes its other columns.
func (u *agedUnit) giveWayTo(later *agedUnit) {
	u.part.class.addTwins(later.origin(), u.origin())
	u.part.leaveOut(u.row, "Another row has the unit "+findings.Quote(u.id)+" at this age or a later one.")
}

// asRun makes one unit of rows in order of age. Those on the way that are no failures say
// nothing, unless they are planned changes of a unit that is renewed.
func asRun(rows []*agedUnit, renewed bool) []*agedUnit {
	last := rows[len(rows)-1]
	run := slices.DeleteFunc(slices.Clone(rows), func(u *agedUnit) bool {
		passing := u != last && (u.fate == inService || u.fate == removed && !renewed)
		if passing {
			u.giveWayTo(last)
		}
		return passing
	})
	for _, u := range run {
		u.run = run
	}
	return run
}

// joinSpans reads rows of which each starts no earlier than the last stopped. It returns a
// run for each unbroken watch, and whether the rows are such spans.
func joinSpans(rows []*agedUnit) (runs [][]*agedUnit, are bool) {
	for i, u := range rows[1:] {
		if u.entry == 0 || u.entry*u.entryScale() < rows[i].age*(1-1e-9) || u.count != 1 {
			return nil, false
		}
	}
	start := 0
	for i, u := range rows {
		if i+1 < len(rows) {
			if rows[i+1].entry*u.entryScale() <= u.age*(1+1e-9) {
				continue
			}
			u.fate = max(u.fate, removed)
		}
		for _, span := range rows[start : i+1] {
			span.entry = rows[start].entry
		}
		runs, start = append(runs, asRun(rows[start:i+1], false)), i+1
	}
	return runs, true
}

func rejectRepeats(rows []*agedUnit) {
	for _, u := range rows[1:] {
		u.part.bad(u.row, u.part.Column(vocab.AssetID), duplicateID(u.id, rows[0].part, rows[0].row, u.part),
			`Keep one row for each unit. If units are repaired, give each a row for every failure and a last one, `+
				`"in service", and set "on failure" to "repair".`)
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
		c.warn("no-end-row", `Some units have no row after their last failure, and were taken to have left `+
			`service then. If they did not, add a row with each one's age today and "in service".`)
	}
	// The unit's other columns may be filled in on any of its rows.
	for _, u := range run[:len(run)-1] {
		c.addTwins(origin{t.part, last.row}, u.origin())
	}
	switch c.Settings.OnFailure {
	case repair:
		t.addRepairedRun(lives, last.row)
	case renew:
		t.addRenewedRun(run, lives)
	default:
		t.addLife(lives[0], last.row)
		for _, u := range run[1:] {
			u.part.leaveOut(u.row, hadEnded(u.id, "at the age of "+findings.Number(run[0].age)))
			repeats += oneIf(u.fate == failed)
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
