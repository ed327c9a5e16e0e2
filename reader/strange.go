package reader

import (
	"slices"

	"wearout/models"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// mostStrange is how many tables that fit no form are gone into.
const mostStrange = 5

func isClose(t *table.Table) bool { return t.Nearest().Close }

func (r *reading) stopToAsk(t *table.Table, nearest table.Nearest) {
	r.log.Stop(t.Place(), nearest.Found, nearest.Remedy)
	r.log.Ask(nearest.Questions...)
}

// reportNoRecords shows the headers that were found, and what each table lacks.
func (r *reading) reportNoRecords() {
	r.askAboutTables()
	holdsRecords := func(t *table.Table) bool { return t.Kind.HoldsRecords() }
	if len(r.log.Problems) > 0 && slices.ContainsFunc(r.tables, holdsRecords) {
		for _, t := range r.strange {
			if nearest := t.Nearest(); nearest.Close {
				r.log.Stop(t.Place(), nearest.Found, nearest.Remedy)
			}
		}
		return // its faults are the reason
	}
	if len(r.blank) > 0 && !slices.ContainsFunc(r.strange, isClose) {
		r.log.Stop(models.Place{File: r.blank[0].Sheet.File},
			"No failure records were found: the tables for them have headers but no rows.",
			`Fill in the table that suits your records, or state a life with "shape" and "scale".`)
		return
	}
	for _, t := range r.strange[:min(len(r.strange), mostStrange)] {
		nearest := t.Nearest()
		r.log.Stop(t.Place(), nearest.Found, nearest.Remedy)
	}
	if len(r.strange) == 0 {
		r.log.Stop(r.firstFile(), "No failure records were found.",
			`Fill in a table with the headers "install year" and "failure year" and a row for each unit, or state `+
				`a life with "shape" and "scale". "wearout template" writes a workbook to fill in.`)
	}
}

// reportUngraded stops at the tables that date inspections, if no other could hold failures. It reports whether it did.
func (r *reading) reportUngraded() bool {
	var lacking []table.Nearest
	for _, t := range r.strange {
		nearest, is := t.LacksGrades()
		if !is || len(nearest.Questions[0].Choices) == 0 || t.Has(vocab.InstallDate, vocab.InstallYear) {
			return false
		}
		lacking = append(lacking, nearest)
	}
	for i, nearest := range lacking {
		r.stopToAsk(r.strange[i], nearest)
	}
	return lacking != nil
}

// reportNoFailures stops a study that has units and no failures, unless it can go by their grades.
func (r *reading) reportNoFailures() {
	graded := slices.ContainsFunc(r.study.Classes, settings.IsGraded)
	for _, t := range slices.Concat(r.strange, r.tables) {
		if nearest, is := t.LacksGrades(); is && !graded {
			r.log.Ask(nearest.Questions...)
		}
	}
	for _, t := range r.tables {
		switch {
		case graded && t.ListsUnits():
			if nearest, may := t.MayHideFailures(); may {
				r.stopToAsk(t, nearest)
			}
		case graded:
		case t.Kind == table.Readings:
			r.log.Stop(t.Place(), "No failure and no grade could be read."+r.whyUngraded(),
				`Give each row an "asset id", an "inspection date" and a "condition".`)
		case t.ListsUnits():
			nearest := t.Nearest()
			r.log.Stop(t.Place(), nearest.Found+r.whyUngraded(), nearest.Remedy)
			r.askAboutTables()
			r.log.Ask(nearest.Questions...)
		}
	}
}

// whyUngraded returns what a class has been told of its grades, since a run that stops shows no warnings.
func (r *reading) whyUngraded() string {
	for _, class := range r.study.Classes {
		for _, finding := range class.Findings {
			if finding.Code == "grades-not-read" || finding.Code == "readings-left-out" {
				return " " + finding.Text
			}
		}
	}
	return ""
}

// reportStrange speaks up about the tables that were probably meant to be read.
func (r *reading) reportStrange() {
	failures := slices.ContainsFunc(r.study.Classes, func(c models.Class) bool {
		return hasStatedLife(c) || hasFailures(c)
	})
	// A log that is merely empty says that nothing has failed yet.
	isLog := func(t *table.Table) bool { return t.Kind == table.Log }
	hasLog := slices.ContainsFunc(slices.Concat(r.tables, r.blank), isLog)
	missed := slices.ContainsFunc(r.strange, isClose)
	if !failures && !hasLog && !missed && !r.log.HasStop() {
		r.reportNoFailures()
	}
	onlyFailures := slices.ContainsFunc(r.study.Classes, func(c models.Class) bool {
		survived := func(record models.Record) bool { return !record.Failed }
		return len(c.Records) > 0 && !slices.ContainsFunc(c.Records, survived)
	})
	for _, t := range r.strange {
		ungraded, datesInspections := t.LacksGrades()
		switch nearest := t.Nearest(); {
		case nearest.Interrupts, nearest.Close && !failures:
			r.stopToAsk(t, nearest)
		case nearest.Close && onlyFailures && t.Has(vocab.InstallYear, vocab.InstallDate):
			r.log.Stop(t.Place(), "The records hold only failed units, and this table, which may hold the rest, "+
				"could not be read. "+nearest.Found,
				`If it lists just the units in service, name its sheet or file "In service". Or give both tables `+
					`an "asset id" column`+t.IDAdvice()+".")
			r.log.Ask(nearest.Questions...)
		case nearest.Close:
			r.log.Warn("%s: this table was not read. %s %s", t.Place(), nearest.Found, nearest.Remedy)
		case datesInspections && len(ungraded.Questions[0].Choices) > 0:
			r.log.Warn("%s: this table was not read. %s %s", t.Place(), ungraded.Found, ungraded.Remedy)
		case !slices.Contains(r.study.Ignored, t.Sheet.Place("")):
			r.log.Note("%s: this table was not read. %s", t.Place(), nearest.Found)
		}
	}
}
