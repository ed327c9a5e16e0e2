package records

import (
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// watched is the units at risk, in the order in which they came under watch. Which
// of them fail is not known, and does not matter to the likelihood.
type watched []entrants

type entrants struct{ entry, count float64 }

// leave takes units out, and adds their records.
func (w *watched) leave(l *lifeTable, y lifeYear, count float64, record func(lifeYear, float64) models.Record) {
	for count > 0 && len(*w) > 0 {
		first := &(*w)[0]
		taken := min(count, first.count)
		l.add(record(y, first.entry), taken)
		count, first.count = count-taken, first.count-taken
		if first.count == 0 {
			*w = (*w)[1:]
		}
	}
}

// addAtRisk reads a table by how many units started each year. Those that do not
// start the next were seen no further.
func (l *lifeTable) addAtRisk() {
	stated, unlistedQuiet := l.statesSurvivors(), l.omitsQuietYears()
	var pool watched
	carried, rises := 0.0, false
	for i, y := range l.rows {
		rises = rises || i > 0 && y.atRisk > carried
		if y.atRisk > carried {
			pool = append(pool, entrants{max(0, y.n-1), y.atRisk - carried})
		}
		pool.leave(l, y, y.failures, l.failure)
		pool.leave(l, y, y.removed, l.removal)
		carried = 0
		if i+1 < len(l.rows) {
			if next := l.rows[i+1]; next.n <= y.n+1 || y.leadsTo(next) || unlistedQuiet {
				carried = min(y.left(), next.atRisk)
			}
		}
		pool.leave(l, y, y.left()-carried, l.survivor)
		if !stated {
			l.rows[i].survivors = y.left() - carried
		}
	}
	if l.rows[0].n > 1 {
		l.class.note("The life table starts after the first year of service, " +
			"so its units count as watched only from there.")
	}
	if rises && !stated {
		l.class.note(`"At risk" rises in places, so units are taken to have come under watch at those ages, ` +
			`and the table does not tell how many are in service.`)
		return
	}
	for _, y := range l.rows {
		l.serve(l.age(y.n), y.survivors, "")
	}
}

// left returns how many of a row's units came through its year.
func (y lifeYear) left() float64 { return y.atRisk - y.failures - y.removed }

// leadsTo reports whether a row accounts for all the units that a later one lacks.
func (y lifeYear) leadsTo(next lifeYear) bool {
	return next.atRisk == y.left() || next.atRisk == y.left()-y.survivors
}

// omitsQuietYears reports whether the years that the table leaves out had no
// failures, as against no records.
func (l *lifeTable) omitsQuietYears() bool {
	listsQuiet := slices.ContainsFunc(l.rows[:len(l.rows)-1], func(y lifeYear) bool { return y.failures == 0 })
	quiet := !l.HasBadRows() && len(l.out) == 0 && !listsQuiet
	for i, next := range l.rows[1:] {
		y := l.rows[i]
		switch {
		case next.n == y.n+1 || y.leadsTo(next):
		case quiet:
			l.class.warn("missing-ages-quiet", "The life table leaves out some ages, "+
				"and no unit is taken to have failed at them. If any did, add their rows.")
		default:
			l.class.warn("missing-ages-unrecorded", "The life table leaves out some ages, "+
				"and they were taken to have no records. If no unit failed at them, add their rows with 0 failures.")
		}
	}
	return quiet
}

// statesSurvivors reports whether a column of survivors beside "at risk" gives the
// units in service, and is not merely each year's units less its failures.
func (l *lifeTable) statesSurvivors() bool {
	column := usedColumn(l.Table, vocab.Survivors)
	differs := func(y lifeYear) bool { return y.survivors != y.atRisk-y.failures && y.survivors != y.left() }
	if column == nil || !slices.ContainsFunc(l.rows, differs) {
		return false
	}
	for i, y := range l.rows {
		lost := i+1 < len(l.rows) && l.rows[i+1].n == y.n+1 && y.left()-y.survivors > l.rows[i+1].atRisk
		if y.survivors > y.left() || lost {
			l.log.Stop(l.PlaceOf(column, int(y.row)),
				"The "+findings.Count(y.survivors, "survivor")+" here do not add up with the units at risk.",
				`Correct the counts, or keep only one of the two columns. `+
					`"At risk" less failures, removals and survivors is the next year's "at risk".`)
			return false
		}
	}
	return true
}
