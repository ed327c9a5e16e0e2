package records

import (
	"fmt"
	"slices"

	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// A few rows that repeat an id are slips. Where many do, that is how the table is made, and
// what it is must be settled before any row is faulted.

// isPattern reports whether so many of a table's rows are too many to be slips.
func isPattern(rows, of int) bool {
	const fewest, share = 8, 5
	return rows >= fewest && share*rows >= of
}

func nearlyAll(part, whole int) bool { return 10*part >= 9*whole }

// clashes counts the rows of one register that repeat an id, and are not its unit's replacement.
type clashes struct {
	all int
	// agreeing counts those with the same time of installation. Of these, refailed have
	// another failure, and mixed have one where the other row has none.
	agreeing, refailed, mixed int
}

// repetition is what the rows that repeat an id in a register are.
type repetition uint8

const (
	_ repetition = iota // slips
	// sameUnits are a unit's further failures, or its further readings.
	sameUnits
	// unsettled ones have stopped the run.
	unsettled
)

// weighRepeats settles what the repeated ids of each register are.
func (s *Set) weighRepeats() map[*table.Table]repetition {
	found := map[*table.Table]clashes{}
	for _, key := range s.ids.repeated {
		run := s.ids.all[key]
		slices.SortFunc(run, s.inOrderOfLife)
		for i, u := range run[1:] {
			held := run[i]
			if held.part == u.part && held.site == u.site && !isSameUnit(held, u) && !succeeds(held, u) {
				found[u.part.Table] = found[u.part.Table].with(held, u)
			}
		}
	}
	verdicts := map[*table.Table]repetition{}
	for _, t := range s.tables {
		if isPattern(found[t].all, t.Len()) {
			verdicts[t] = s.judgeRepeats(t, found[t])
		}
	}
	return verdicts
}

func (c clashes) with(a, b *unit) clashes {
	c.all++
	if a.installed != b.installed {
		return c
	}
	c.agreeing++
	switch {
	case failTwice(a, b):
		c.refailed++
	case (a.fate == failed) != (b.fate == failed):
		c.mixed++
	}
	return c
}

func (s *Set) judgeRepeats(t *table.Table, found clashes) repetition {
	ids := t.Column(vocab.AssetID)
	repeats := fmt.Sprintf("%s of %s repeat an id under %s",
		findings.Number(float64(found.all)), findings.Count(t.Len(), "row"), findings.Quote(ids.Header))
	switch isLog := 10*found.refailed > found.all; {
	case !nearlyAll(found.agreeing, found.all), isLog && 10*found.mixed > found.all:
		s.log.StopToAsk(repeats+", with other times, so that column does not tell units apart.", t.WhetherUnits())
	case isLog && t.NearlyAllFailed():
		s.log.Stop(t.Place(), repeats+", and every row is a failure, so this is a log. "+
			"The units that have never failed are missing.", table.RegisterRemedy)
	default:
		s.log.Warn("%s: %s, with the same time of installation, so the rows of each id were read as one unit. "+
			"If each row is a unit, run with %s.", t.Place(), repeats, ignoreOption(ids.Header))
		return sameUnits
	}
	return unsettled
}
