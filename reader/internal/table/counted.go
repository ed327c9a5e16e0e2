package table

import (
	"cmp"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// report says what a screen counted and what it did not, and asks about the rest.
func (s *screen) report(log *findings.Log) {
	t := s.table
	var ruledOut []string
	rows := 0
	for _, sv := range s.sieves {
		own := sv.having(func(j *judged) bool { return j.verdict >= notFailure && !j.byUser && j.decided > 0 })
		for _, j := range own {
			rows += j.decided
		}
		if len(own) > 0 {
			ruledOut = append(ruledOut, findings.List(textsOf(own), "or")+" under "+sv.quoted())
		}
		s.reportUnclear(log, sv)
		if sv.tells(t) {
			log.Counted = append(log.Counted, sv.describe(t))
			if sv.Field == nil && sv.duty != unreadKind && sv.duty != cause {
				sv.Role = map[duty]string{filterOnly: "filter", state: v.Status, workType: v.WorkType}[sv.duty]
			}
		}
	}
	if rows == 0 {
		return
	}
	fate := "left out"
	if t.Kind == Log {
		fate = "not counted among the failures"
	}
	// There is no doubt what cancelled rows and routine work are, unless nothing else is left.
	say := log.Note
	if s.disputed || rows == t.rowsRead || t.Kind != Log {
		say = log.Warn
	}
	say("%s: %s %s, for having %s.", t.Sheet.Place(""), findings.SomeWere(rows, t.rowsRead, "row"), fate,
		strings.ReplaceAll(strings.Join(ruledOut, ", or "), findings.Quote(rules.Empty), "nothing"))
}

// having returns the values that pass a test, the commonest first.
func (sv *sieve) having(test func(*judged) bool) []*judged {
	values := lists.Filter(sv.values, test)
	slices.SortFunc(values, func(a, b *judged) int {
		return cmp.Or(b.counted+b.notCounted-a.counted-a.notCounted, strings.Compare(a.text, b.text))
	})
	return values
}

func textsOf(values []*judged) []string {
	var texts []string
	for _, j := range values {
		texts = append(texts, j.text)
	}
	return texts
}

// tells reports whether a column's counts are worth showing. A register's plain status is not.
func (sv *sieve) tells(t *Table) bool {
	if sv.duty == unreadKind {
		return len(sv.values) > 1
	}
	return slices.ContainsFunc(sv.values, func(j *judged) bool {
		return t.Kind == Log || j.byUser || j.verdict != Silent
	})
}

func (sv *sieve) describe(t *Table) models.CountedColumn {
	const most = 20
	described := models.CountedColumn{Place: t.HeaderPlace(sv.Column), Header: sv.Header}
	values := sv.having(func(*judged) bool { return true })
	for i, j := range values {
		if i < most {
			described.Values = append(described.Values, models.CountedValue{Value: j.text})
		}
		last := &described.Values[min(i, most-1)]
		last.Counted, last.NotCounted = last.Counted+j.counted, last.NotCounted+j.notCounted
	}
	if len(values) > most {
		described.Values[most-1].Value = "(" + findings.Count(len(values)-most+1, "other value") + ")"
	}
	return described
}

// reportUnclear speaks up about the values that were counted without being understood.
func (s *screen) reportUnclear(log *findings.Log, sv *sieve) {
	t := s.table
	place, header := t.HeaderPlace(sv.Column), sv.quoted()
	if sv.duty == unreadKind {
		if counted := textsOf(sv.having(func(j *judged) bool { return j.used })); len(counted) > 1 {
			log.Warn("%s: rows count as failures whatever stands under %s: %s. %s",
				place, header, findings.List(counted, "or"), sv.advice(counted))
			if slices.ContainsFunc(counted, isNoFailure) {
				log.Doubt(t.whatKind(sv.Column))
			}
		}
		return
	}
	values := sv.having(func(j *judged) bool {
		return j.verdict == unclear && (j.decided > 0 || sv.duty == state && j.counted > 0)
	})
	if len(values) == 0 || sv.duty == state && len(sv.values) == 1 {
		return
	}
	const few, notable = 3, 20 // planned changes in one row of twenty move the life
	codes := textsOf(values)
	// A column that is known to mix failures with other work cannot be taken on trust.
	mixes := slices.ContainsFunc(sv.values, func(j *judged) bool {
		return j.verdict == notFailure || j.verdict == Failure && j.byUser || j.untimed
	})
	options := func(meanings string) string { return valueOptions(sv.Column, codes, meanings) }
	switch {
	case sv.duty == state && sv.isCode(textCell(codes[0])):
		log.Stop(place, unexplained("a unit is in service", sv.Column, codes)+": such codes differ between systems.",
			"Run with "+options(`"in service", "removed" (it has left service) `+
				`or "ignore" (it has not entered service)`))
		log.Ask(t.whatCodes(sv.Column, codes, stateSenses)...)
	case sv.duty == workType && mixes, sv.duty == cause && values[0].decided >= max(few, t.rowsRead/notable):
		log.Stop(t.PlaceOf(sv.Column, values[0].firstRow), unexplained("a row is a failure", sv.Column, codes)+".",
			"Run with "+options(`"failed", "removed" (replaced before it failed) or "ignore"`))
		log.Ask(t.whatCodes(sv.Column, codes, workSenses)...)
	case t.Kind != Log:
		log.Warn("%s: units marked %s under %s were taken to be in service. If they are not, run with %s",
			place, findings.List(codes, "or"), header, options(`"removed" or "ignore"`))
		log.Doubt(t.whatCodes(sv.Column, codes, stateSenses)...)
	case !slices.ContainsFunc(sv.values, func(j *judged) bool { return j.byUser && sv.duty == workType }):
		log.Warn("%s: %s under %s is not known, and such rows count as failures. Say so, or say otherwise, with %s",
			place, findings.List(codes, "or"), header, options(`"failed", "removed" or "ignore"`))
		log.Doubt(t.whatCodes(sv.Column, codes, workSenses)...)
	}
}

// advice says how to have an unread column decide, as far as its values show.
func (sv *sieve) advice(values []string) string {
	others := lists.Filter(values, isNoFailure)
	dismiss := ", or else with " + sv.option(v.Ignore) + "."
	switch {
	case len(others) > 0:
		option := rules.Option(rules.Except, sv.Header, strings.Join(others, ","))
		return "If " + findings.List(others, "or") + " is no failure, run with " + option + dismiss
	case len(values) == 2 && slices.Contains(values, "X") && slices.Contains(values, rules.Empty):
		return `If "X" marks the failures, run with ` + rules.Option(rules.Only, sv.Header, "X") + dismiss
	}
	return "If some are no failures, run with " + rules.Option(rules.Except, sv.Header, "VALUE") + dismiss
}

func isNoFailure(text string) bool {
	value := textCell(text)
	return value.Work() == cell.Routine || value.Progress() == cell.Dismissed
}
