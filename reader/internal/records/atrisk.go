package records

import (
	"fmt"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// watched is the units at risk, in the order in which they came under watch. Which
// of them fail is not known, and does not matter to the likelihood.
type watched []struct{ entry, count float64 }

func (w *watched) enter(entry, count float64) {
	if count > 0 {
		*w = append(*w, struct{ entry, count float64 }{entry, count})
	}
}

// leave takes units out, and adds their records.
func (w *watched) leave(l *lifeTable, y lifeYear, count float64, record func(lifeYear, float64) models.Record) {
	for count > 0 && len(*w) > 0 {
		first := &(*w)[0]
		taken := min(count, first.count)
		l.add(record(y, first.entry), taken)
		if count, first.count = count-taken, first.count-taken; first.count == 0 {
			*w = (*w)[1:]
		}
	}
}

// addAtRisk reads a table by how many units started each year. Those that do not
// start the next were seen no further.
func (l *lifeTable) addAtRisk() {
	stated, unlistedQuiet := l.statesSurvivors(), l.omitsQuietYears()
	var pool watched
	var fleet []lifeYear
	carried, rises := 0.0, false
	for i, y := range l.rows {
		rises = rises || i > 0 && y.atRisk > carried
		pool.enter(max(0, y.n-1), y.atRisk-carried)
		pool.leave(l, y, y.failures, l.failure)
		pool.leave(l, y, y.removed, l.removal)
		left := y.atRisk - y.failures - y.removed
		if carried = 0; i+1 < len(l.rows) {
			next := l.rows[i+1]
			if carried = min(left, next.atRisk); next.n > y.n+1 && !y.leadsTo(next) && !unlistedQuiet {
				carried = 0
			}
		}
		pool.leave(l, y, left-carried, l.survivor)
		if !stated {
			y.survivors = left - carried
		}
		fleet = append(fleet, y)
	}
	if first := l.rows[0].n; first > 1 {
		l.class.note("The life table starts after the first year of service, so its units count as watched only from there.")
	}
	if rises && !stated {
		l.class.note(`"At risk" rises in places, so units are taken to have come under watch at those ages, and the table does not tell how many are in service.`)
		return
	}
	for _, y := range fleet {
		l.serve(l.age(y.n), y.survivors, "")
	}
}

// leadsTo reports whether a row accounts for all the units that a later one lacks.
func (y lifeYear) leadsTo(next lifeYear) bool {
	left := y.atRisk - y.failures - y.removed
	return next.atRisk == left || next.atRisk == left-y.survivors
}

// omitsQuietYears reports whether the years that the table leaves out had no
// failures, as against no records.
func (l *lifeTable) omitsQuietYears() bool {
	quiet := !l.HasBadRows() && len(l.out) == 0 && !slices.ContainsFunc(l.rows[:len(l.rows)-1], func(y lifeYear) bool { return y.failures == 0 })
	for i, next := range l.rows[1:] {
		y := l.rows[i]
		switch {
		case next.n == y.n+1 || y.leadsTo(next):
		case quiet:
			l.class.warn("missing-ages-quiet", "The life table leaves out some ages, and no unit is taken to have failed at them. If any did, add their rows.")
		default:
			l.class.warn("missing-ages-unrecorded", "The life table leaves out some ages, and they were taken to have no records. If no unit failed at them, add their rows with 0 failures.")
		}
	}
	return quiet
}

// statesSurvivors reports whether a column of survivors beside "at risk" gives the
// units in service, and is not merely each year's units less its failures.
func (l *lifeTable) statesSurvivors() bool {
	column := usedColumn(l.Table, vocab.Survivors)
	if column == nil || !slices.ContainsFunc(l.rows, func(y lifeYear) bool {
		return y.survivors != y.atRisk-y.failures && y.survivors != y.atRisk-y.failures-y.removed
	}) {
		return false
	}
	for i, y := range l.rows {
		left := y.atRisk - y.failures - y.removed
		lost := i+1 < len(l.rows) && l.rows[i+1].n == y.n+1 && left-y.survivors > l.rows[i+1].atRisk
		if y.survivors > left || lost {
			l.log.Stop(l.PlaceOf(column, int(y.row)), fmt.Sprintf("The %s here do not add up with the units at risk.", findings.Count(y.survivors, "survivor")),
				`Correct the counts, or keep only one of the two columns. "At risk" less failures, removals and survivors is the next year's "at risk".`)
			return false
		}
	}
	return true
}
