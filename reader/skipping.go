package reader

import (
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
)

// troublingShare is the share of bad rows past which those that are left cannot be trusted.
const troublingShare = 0.1

func (r *reading) badRows() (bad int) {
	for _, row := range r.study.LeftOut {
		if row.Bad {
			bad++
		}
	}
	return bad
}

// guardSkipping refuses to go on without bad rows that are a whole kind, such as the units that
// have not failed. Those are written in some way that is not understood, and are no slips.
func (r *reading) guardSkipping() {
	lost := r.lostKind()
	stops := func(p findings.Problem) bool { return !p.Skippable && p != r.wantOfCosts }
	if lost == "" || slices.ContainsFunc(r.log.Problems, stops) {
		return
	}
	first := r.study.LeftOut[slices.IndexFunc(r.study.LeftOut, func(row models.LeftOutRow) bool { return row.Bad })]
	found := findings.SomeWere(r.badRows(), r.study.RowsRead, "row") +
		" faulty, and without them hardly any " + lost + " would be left, so they cannot be skipped."
	if r.study.Options.SkipBadRows {
		found += " This is the first: " + first.Reason
	}
	r.log.Stop(first.Place, found, "Correct those rows: a life fitted to the rest would be wrong.")
}

// lostKind names the kind of record that the bad rows far outnumber, if there is one.
func (r *reading) lostKind() string {
	const fewest, far = 5, 4
	var units, failures float64
	for _, class := range r.study.Classes {
		if len(class.Totals) > 0 || hasStatedLife(class) {
			return ""
		}
		all, failed := class.Counts()
		units, failures = units+all, failures+failed
	}
	bad := float64(r.badRows())
	outnumber := func(left float64) bool {
		return bad >= fewest && (left == 0 || bad > far*left && bad > troublingShare*float64(r.study.RowsRead))
	}
	givesFailures := slices.ContainsFunc(r.tables, func(t *table.Table) bool {
		return t.Kind.HoldsRecords() && !t.ListsUnits()
	})
	switch {
	case givesFailures && outnumber(failures):
		return "failure"
	case outnumber(units-failures) && !slices.ContainsFunc(r.study.Classes, isRepaired):
		return "unit that has not failed"
	}
	return ""
}
