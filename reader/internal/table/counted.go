package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	"wearout/reader/internal/vocab"
)

// report says what a screen counted and what it did not, and asks about the rest.
func (s *screen) report(log *findings.Log) {
	t := s.table
	var ruledOut []string
	rows := 0
	for _, v := range s.sieves {
		own := v.having(func(j *judged) bool { return j.verdict >= notFailure && !j.byUser && j.decided > 0 })
		for _, j := range own {
			rows += j.decided
		}
		if len(own) > 0 {
			ruledOut = append(ruledOut, findings.List(textsOf(own), "or")+" under "+findings.Quote(v.Header))
		}
		s.reportUnclear(log, v)
		if v.tells(t) {
			log.Counted = append(log.Counted, v.describe(t))
			if v.Field == nil && v.duty != unreadKind && v.duty != cause {
				v.Role = map[duty]string{filterOnly: "filter", state: vocab.Status, workType: vocab.WorkType}[v.duty]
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
func (v *sieve) having(test func(*judged) bool) []*judged {
	values := slices.DeleteFunc(slices.Clone(v.values), func(j *judged) bool { return !test(j) })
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
func (v *sieve) tells(t *Table) bool {
	if v.duty == unreadKind {
		return len(v.values) > 1
	}
	return slices.ContainsFunc(v.values, func(j *judged) bool { return t.Kind == Log || j.byUser || j.verdict != Silent })
}

func (v *sieve) describe(t *Table) models.CountedColumn {
	const most = 20
	described := models.CountedColumn{Place: t.HeaderPlace(v.Column), Header: v.Header}
	values := v.having(func(*judged) bool { return true })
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
func (s *screen) reportUnclear(log *findings.Log, v *sieve) {
	t := s.table
	place, header := t.HeaderPlace(v.Column), findings.Quote(v.Header)
	if v.duty == unreadKind {
		if counted := textsOf(v.having(func(j *judged) bool { return j.used })); len(counted) > 1 {
			log.Warn("%s: rows count as failures whatever stands under %s: %s. %s", place, header, findings.List(counted, "or"), v.advice(counted))
			if slices.ContainsFunc(counted, isNoFailure) {
				log.Doubt(t.whatKind(v.Column))
			}
		}
		return
	}
	values := v.having(func(j *judged) bool {
		return j.verdict == unclear && (j.decided > 0 || v.duty == state && j.counted > 0)
	})
	if len(values) == 0 || v.duty == state && len(v.values) == 1 {
		return
	}
	const few, notable = 3, 20 // planned changes in one row of twenty move the life
	codes := textsOf(values)
	// A column that is known to mix failures with other work cannot be taken on trust.
	mixes := slices.ContainsFunc(v.values, func(j *judged) bool { return j.verdict == notFailure || j.verdict == Failure && j.byUser || j.untimed })
	switch {
	case v.duty == state && v.isCode(cell.Cell{Kind: cell.Text, Text: codes[0]}):
		log.Stop(place, fmt.Sprintf("It is not known whether a unit is in service where %s stands under %s: such codes differ between systems.", findings.List(codes, "or"), header),
			"Run with "+valueOptions(v.Column, codes)+`, where MEANING is "in service", "removed" (it has left service) or "ignore" (it has not entered service).`)
		log.Ask(t.whatCodes(v.Column, codes, stateSenses)...)
	case v.duty == workType && mixes, v.duty == cause && values[0].decided >= max(few, t.rowsRead/notable):
		log.Stop(t.PlaceOf(v.Column, values[0].firstRow), fmt.Sprintf("It is not known whether a row is a failure where %s stands under %s.", findings.List(codes, "or"), header),
			"Run with "+valueOptions(v.Column, codes)+`, where MEANING is "failed", "removed" (replaced before it failed) or "ignore".`)
		log.Ask(t.whatCodes(v.Column, codes, workSenses)...)
	case t.Kind != Log:
		log.Warn("%s: units marked %s under %s were taken to be in service. If they are not, run with %s, where MEANING is %s.",
			place, findings.List(codes, "or"), header, valueOptions(v.Column, codes), `"removed" or "ignore"`)
		log.Doubt(t.whatCodes(v.Column, codes, stateSenses)...)
	case !slices.ContainsFunc(v.values, func(j *judged) bool { return j.byUser && v.duty == workType }):
		log.Warn(`%s: %s under %s is not known, and such rows count as failures. Say so, or say otherwise, with %s, where MEANING is "failed", "removed" or "ignore".`,
			place, findings.List(codes, "or"), header, valueOptions(v.Column, codes))
		log.Doubt(t.whatCodes(v.Column, codes, workSenses)...)
	}
}

// advice says how to have an unread column decide, as far as its values show.
func (v *sieve) advice(values []string) string {
	others := slices.DeleteFunc(slices.Clone(values), func(text string) bool { return !isNoFailure(text) })
	dismiss := ", or else with " + findings.ColumnOption(v.Header, vocab.Ignore) + "."
	switch {
	case len(others) > 0:
		return "If " + findings.List(others, "or") + " is no failure, run with " + rules.Option(rules.Except, v.Header, strings.Join(others, ",")) + dismiss
	case len(values) == 2 && slices.Contains(values, "X") && slices.Contains(values, rules.Empty):
		return `If "X" marks the failures, run with ` + rules.Option(rules.Only, v.Header, "X") + dismiss
	}
	return "If some are no failures, run with " + rules.Option(rules.Except, v.Header, "VALUE") + dismiss
}

func isNoFailure(text string) bool {
	value := cell.Cell{Kind: cell.Text, Text: text}
	return value.Work() == cell.Routine || value.Progress() == cell.Dismissed
}
