package table

import (
	"wearout/internal/lists"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// This file says how a log that lacks its ids, its register or its times might yet be read.

// IDAdvice returns a clause that names the option for a likely column of ids, or nothing.
func (t *Table) IDAdvice() string {
	if g, found := t.guessAt([]string{v.AssetID}, nil); found {
		return ", as with " + g.column.option(v.AssetID)
	}
	return ""
}

// RegisterQuestions asks what would give a log its register.
func (t *Table) RegisterQuestions() []findings.Question {
	questions := []findings.Question{t.WhichIDs()}
	for _, other := range t.others {
		if other.Kind == Unknown {
			questions = append(questions, other.Nearest().Questions...)
		} else if other.mayBeRegister() && !other.Has(v.AssetID) {
			questions = append(questions, other.whichColumn([]string{v.AssetID}, nil))
		}
	}
	if _, found := t.guessAt(installTimes, nil); found {
		questions = append(questions, t.whichColumn(installTimes, nil))
	}
	if t.mayLogReplacements() {
		questions = append(questions, t.whatIs(t.Column(failureTimes...), "", v.ReplacementDate))
	}
	return questions
}

// RegisterAdvice says how a log without a register might yet be read, if its values show a way.
func (t *Table) RegisterAdvice() string {
	if options := t.JoinAdvice(); options != "" {
		return "If it is among your tables, name its ids with " + options + "."
	}
	if g, found := t.guessAt(installTimes, nil); found {
		return "If this table has all the units, run with " + g.column.option(g.meanings[0]) + "."
	}
	if t.mayLogReplacements() {
		return "Or, if a new unit took over the id at each failure, run with " +
			t.Column(failureTimes...).option(v.ReplacementDate) + "."
	}
	return ""
}

func (t *Table) mayLogReplacements() bool {
	return len(t.others) == 1 && t.Has(failureTimes...) && !t.Has(v.WorkType, v.Failed) && t.hasRepeatedIDs()
}

// ReportAdvice says how to date the failures of a log that lack a time, and asks, if a column could.
func (t *Table) ReportAdvice(log *findings.Log) string {
	failures := t.Column(failureTimes...)
	dated := lists.Filter(t.Columns, func(c *Column) bool {
		isOpen := c.isFree() || c.is(v.ReportDate)
		return failures != nil && isOpen && t.holdsTimes(c, false) && t.Filled(c) > t.Filled(failures)
	})
	if len(dated) != 1 || dated[0].isMapped() {
		return ""
	}
	log.Ask(t.whatIs(dated[0], "", v.ReportDate))
	return " If such rows are failures, and " + dated[0].quoted() + " is when they were reported, run with " +
		dated[0].option(v.ReportDate) + "."
}
