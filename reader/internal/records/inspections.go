package records

import (
	"cmp"
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// span is a row of inspections: units that failed between two ages, or outlived
// the first.
type span struct {
	from, to, entry, count float64
	row                    int32
	failed, removed        bool
}

// censoring is what a row's status says about its two ages.
type censoring uint8

const (
	unstated censoring = iota
	// outlived units were working at the first age; before, failed by the second.
	outlived
	before
	between
)

// censorings holds the words and the codes of R's survival package.
var censorings = map[string]censoring{
	"right": outlived, "rightcensored": outlived, "0": outlived,
	"left": before, "leftcensored": before, "2": before,
	"interval": between, "intervalcensored": between, "3": between, "exact": between,
}

func censoringOf(row *table.Row, column *table.Column) censoring {
	if column == nil {
		return unstated
	}
	value := row.Value(column)
	code := vocab.Squash(value.String())
	if number, err := value.Float(cell.Point); err == nil {
		code = findings.Number(number)
	}
	coded, isCode := censorings[code]
	if isCode && (!column.Inverted || !table.IsFigure(value)) && row.Declared(column) == cell.Unknown {
		return coded
	}
	switch row.Status(column) {
	case cell.Unknown:
		return unstated
	case cell.Failed:
		return between
	}
	return outlived
}

func (s *Set) readInspections(t *table.Table, sorter *sorter) {
	counts, entries := usedColumn(t, vocab.Count), t.Column(vocab.EntryAge)
	for row := range s.reader.Rows(t) {
		var found []span
		if t.Has(vocab.Inspected) {
			found = readInspected(row, t)
		} else {
			one := readSpan(row, t)
			one.count, one.row = countOf(row, counts), int32(row.Number)
			one.entry, _, _ = row.Age(entries)
			one.removed = !one.failed && row.Stated(t.Column(vocab.Failed, vocab.Status)) == cell.Removed
			found = []span{one}
		}
		if p := sorter.file(row); p != nil {
			p.spans = append(p.spans, found...)
		}
	}
}

// readInspected reads a row of units that were each inspected once, at one age.
func readInspected(row *table.Row, t *table.Table) []span {
	ages, failures := t.Column(vocab.Age), t.Column(vocab.Failures)
	age, _, ok := row.Age(ages)
	if !ok && row.OK() {
		row.Missing(ages)
	}
	inspected, failed := countOf(row, t.Column(vocab.Inspected)), countOf(row, failures)
	if row.OK() && failed > inspected {
		row.Reject(failures, "is more than the "+findings.Count(inspected, "unit")+" inspected", correctOne)
	}
	n := int32(row.Number)
	return []span{{to: age, count: failed, row: n, failed: true}, {from: age, count: inspected - failed, row: n}}
}

// bounds returns the columns of the two ages, which may be one.
func bounds(t *table.Table) (froms, tos *table.Column) {
	return t.Column(vocab.AgeFrom, vocab.Age), t.Column(vocab.AgeTo, vocab.Age)
}

func isEndless(age string) bool {
	return age == "∞" || age == "+" || slices.Contains([]string{"inf", "infinity"}, vocab.Squash(age))
}

func readSpan(row *table.Row, t *table.Table) span {
	froms, tos := bounds(t)
	statuses := t.Column(vocab.Failed, vocab.Status)
	kind := censoringOf(row, statuses)
	from, _, hasFrom := row.Age(froms)
	to, hasTo := 0.0, false
	if !isEndless(row.Value(tos).String()) {
		var orMore bool
		to, orMore, hasTo = row.Age(tos)
		if orMore {
			row.Reject(tos, "does not say by what age the units had failed",
				"Type an age, or leave it empty for units that were still working.")
		}
	}
	// Where a status speaks of one age, the other is empty or the same.
	twoAges := hasFrom && hasTo && from != to
	switch {
	case !row.OK():
	case !hasFrom && !hasTo:
		row.Missing(froms)
	case froms == tos && kind == unstated:
		row.Missing(statuses)
	case froms == tos && vocab.HasWord(row.Value(statuses).Text, "interval"):
		row.Reject(statuses, "needs two ages", `Use the columns "age from" and "age to".`)
	case kind == outlived && (twoAges || !hasFrom), kind == before && twoAges && from > 0:
		row.Reject(statuses, "does not go with the row's ages",
			`For units still working give "age from" alone; for failed ones give both ages.`)
	case kind == outlived, kind == unstated && !hasTo:
		return span{from: from}
	case kind == before:
		return span{to: max(from, to), failed: true}
	case !hasTo:
		return span{from: from, to: from, failed: true}
	case to < from:
		row.Reject(tos, "is below the "+findings.Quote(froms.Header)+" of "+findings.Number(from), correctOne)
	}
	return span{from: from, to: to, failed: true}
}

func (t *tally) addInspections(k clock) {
	froms, tos := bounds(t.Table)
	entries := t.Column(vocab.EntryAge)
	t.closeBands()
	for _, s := range t.spans {
		if t.out[s.row] {
			continue
		}
		record := models.Record{Count: s.count, Failed: s.failed, Removed: s.removed}
		record.Entry, record.From = k.periods(s.entry, entries), k.periods(s.from, froms)
		if s.failed {
			record.To, record.Cause = k.periods(cmp.Or(s.to, 1), tos), t.causeAt(s.row)
		}
		if record.Entry > record.From && record.Entry >= record.To {
			t.bad(s.row, entries, "The entry age, "+findings.Number(s.entry)+", is above the row's ages.", entryRemedy)
			continue
		}
		record.From = max(record.From, record.Entry)
		t.addLife(models.Asset{Record: record}, s.row)
	}
}

// closeBands joins bands typed as 0 to 4, 5 to 9, or as 1 to 5, 6 to 10, which
// count whole years and leave no gaps.
func (t *tally) closeBands() {
	bands := lists.Filter(t.spans, func(s span) bool { return s.failed })
	if len(bands) < 3 || bands[0].from > 1 {
		return
	}
	for i, band := range bands {
		if band.to <= band.from || i > 0 && band.from != bands[i-1].to+1 {
			return
		}
	}
	for i := range t.spans {
		switch s := &t.spans[i]; {
		case !s.failed:
		case bands[0].from == 0:
			s.to++
		default:
			s.from--
		}
	}
	t.class.note("Each band of ages starts one above the end of the last, " +
		"so both its ends were taken to lie within it.")
}
