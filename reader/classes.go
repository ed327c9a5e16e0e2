package reader

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/records"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

func hasStatedLife(c models.Class) bool {
	s := c.Settings
	return s.Scale != nil || s.Q != nil || s.NegativeBinomialP != nil
}

func hasFailures(c models.Class) bool {
	return len(c.Totals) > 0 || c.Register != nil && len(c.Register.Repairs) > 0 ||
		slices.ContainsFunc(c.Records, func(record models.Record) bool { return record.Failed })
}

func isGraded(c models.Class) bool { return c.Register != nil && len(c.Register.Readings) > 0 }

// completeClasses gives each class its settings, adds the classes that only the
// settings name, and checks that costs and records go together.
func (r *reading) completeClasses(book *settings.Book, set *records.Set) {
	study, recorded := r.study, len(r.study.Classes)
	places, known := map[string]models.Place{}, map[string]bool{}
	for _, class := range study.Classes {
		known[fields.ClassKey(class.Name)] = true
	}
	for _, named := range book.Classes() {
		if places[named.Name] = named.Place; !known[fields.ClassKey(named.Name)] {
			study.Classes = append(study.Classes, classWithoutRecords(book, named.Name))
		}
	}
	if len(study.Classes) > records.MostClasses {
		r.log.Stop(places[study.Classes[len(study.Classes)-1].Name], fmt.Sprintf("There are more than %s classes.",
			findings.Number(records.MostClasses)), "Split them over several runs.")
		return
	}
	if len(study.Classes) == 0 {
		study.Classes = append(study.Classes, classWithoutRecords(book, "Assets"))
	}
	for i := range study.Classes {
		book.Apply(&study.Classes[i])
		checkOwnCosts(&study.Classes[i])
	}
	if recorded == 0 && !slices.ContainsFunc(study.Classes, hasStatedLife) {
		if r.reportUngraded(r.strange) {
			return // which costs are needed is not known yet
		}
		r.reportNoRecords()
	} else {
		book.ApplySuccessors(study.Classes, r.tables)
		r.reportStrange()
		r.matchClasses(study.Classes[:recorded], study.Classes[recorded:], places, set)
	}
	r.requireCosts(book, recorded)
}

func classWithoutRecords(book *settings.Book, name string) models.Class {
	frame := book.Frame(name)
	class := models.Class{Name: name, Period: cmp.Or(frame.Period, models.Year)}
	if frame.AsOf != nil {
		class.AsOf = records.LastDay(*frame.AsOf)
	}
	return class
}

// matchClasses looks for a mistyped name wherever costs or records stand alone.
// places holds the classes that have settings of their own.
func (r *reading) matchClasses(recorded, unrecorded []models.Class, places map[string]models.Place, set *records.Set) {
	costed, ownless := vocab.NewClasses(), vocab.NewClasses()
	for _, class := range recorded {
		if _, own := places[class.Name]; own {
			costed.Add(class.Name)
		} else {
			ownless.Add(class.Name)
		}
	}
	for i := range unrecorded {
		class := &unrecorded[i]
		if near := ownless.Near(class.Name); near != "" {
			r.log.Stop(places[class.Name],
				fmt.Sprintf("The class %s has costs but no records, and the records have %s. Did you mean that?",
					findings.Quote(class.Name), findings.Quote(near)), "Spell the class the same way in both places.")
		} else if !hasStatedLife(*class) {
			findings.Warn(class, "costs-without-records",
				"The class has costs (%s) but no records. The records have %s.", places[class.Name],
				findings.List(names(recorded), "and"))
		}
	}
	for i := range recorded {
		class := &recorded[i]
		if _, own := places[class.Name]; own {
			continue
		}
		if near := costed.Near(class.Name); near != "" && !hasCosts(*class) {
			r.log.Stop(set.PlaceOf(class.Name),
				fmt.Sprintf("The class %s has records but no costs, and there are costs for %s (%s). Did you "+
					"mean that?",
					findings.Quote(class.Name), findings.Quote(near), places[near]),
				"Spell the class the same way in every row, or give the other its own costs.")
		} else if near = cmp.Or(near, ownless.Near(class.Name)); near != "" {
			findings.Warn(class, "similar-class-name",
				"The name is close to that of the class %s. If they are one, spell them alike: split records give "+
					"a weaker or a wrong life.", findings.Quote(near))
		}
	}
}

func names(classes []models.Class) []string {
	var names []string
	for _, class := range classes {
		names = append(names, class.Name)
	}
	return names
}

// mostStrange is how many tables that fit no form are gone into.
const mostStrange = 5

// reportNoRecords shows the headers that were found, and what each table lacks.
func (r *reading) reportNoRecords() {
	r.askAboutTables()
	if slices.ContainsFunc(r.tables, func(t *table.Table) bool { return t.Kind.HoldsRecords() }) &&
		len(r.log.Problems) > 0 {
		for _, t := range r.strange {
			if nearest := t.Nearest(); nearest.Close {
				r.log.Stop(t.Place(), nearest.Found, nearest.Remedy)
			}
		}
		return // its faults are the reason
	}
	if len(r.blank) > 0 && !slices.ContainsFunc(r.strange, func(t *table.Table) bool { return t.Nearest().Close }) {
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
		r.log.Stop(models.Place{File: r.files[0].Name}, "No failure records were found.",
			`Fill in a table with the headers "install year" and "failure year" and a row for each unit, or state `+
				`a life with "shape" and "scale". `+
				`"wearout template" writes a workbook to fill in.`)
	}
}

// reportUngraded stops at the tables that date inspections, if no other could hold failures. It reports whether it did.
func (r *reading) reportUngraded(tables []*table.Table) bool {
	var lacking []table.Nearest
	for _, t := range tables {
		nearest, is := t.LacksGrades()
		if !is || len(nearest.Questions[0].Choices) == 0 || t.Has(vocab.InstallDate, vocab.InstallYear) {
			return false
		}
		lacking = append(lacking, nearest)
	}
	for i, nearest := range lacking {
		r.log.Stop(tables[i].Place(), nearest.Found, nearest.Remedy)
		r.log.Ask(nearest.Questions...)
	}
	return lacking != nil
}

// reportNoFailures stops a study that has units and no failures, unless it can go by their grades.
func (r *reading) reportNoFailures() {
	graded := slices.ContainsFunc(r.study.Classes, isGraded)
	for _, t := range slices.Concat(r.strange, r.tables) {
		if nearest, is := t.LacksGrades(); is && !graded {
			r.log.Ask(nearest.Questions...)
		}
	}
	for _, t := range r.tables {
		switch {
		case graded && t.ListsUnits():
			if nearest, may := t.MayHideFailures(); may {
				r.log.Stop(t.Place(), nearest.Found, nearest.Remedy)
				r.log.Ask(nearest.Questions...)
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
	hasLog := slices.ContainsFunc(slices.Concat(r.tables, r.blank), func(t *table.Table) bool {
		return t.Kind == table.Log
	})
	missed := slices.ContainsFunc(r.strange, func(t *table.Table) bool { return t.Nearest().Close })
	if !failures && !hasLog && !missed && !r.log.HasStop() {
		r.reportNoFailures()
	}
	onlyFailures := slices.ContainsFunc(r.study.Classes, func(c models.Class) bool {
		return len(c.Records) > 0 && !slices.ContainsFunc(c.Records, func(record models.Record) bool {
			return !record.Failed
		})
	})
	for _, t := range r.strange {
		ungraded, datesInspections := t.LacksGrades()
		switch nearest := t.Nearest(); {
		case nearest.Interrupts, nearest.Close && !failures:
			r.log.Stop(t.Place(), nearest.Found, nearest.Remedy)
			r.log.Ask(nearest.Questions...)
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
