package reader

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/records"
	"wearout/reader/internal/settings"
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

// completeClasses gives each class its settings, adds the classes that only the
// settings name, and checks that costs and records go together.
func (r *reading) completeClasses(book *settings.Book, set *records.Set) {
	study, recorded := r.study, len(r.study.Classes)
	places, known := map[string]models.Place{}, map[string]bool{}
	for _, class := range study.Classes {
		known[fields.ClassKey(class.Name)] = true
	}
	for _, named := range book.Classes() {
		places[named.Name] = named.Place
		if !known[fields.ClassKey(named.Name)] {
			study.Classes = append(study.Classes, classWithoutRecords(book, named.Name))
		}
	}
	if len(study.Classes) > records.MostClasses {
		last := study.Classes[len(study.Classes)-1]
		r.log.Stop(places[last.Name], "There are more than "+findings.Number(records.MostClasses)+" classes.",
			"Split them over several runs.")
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
		if r.reportUngraded() {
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
			found := fmt.Sprintf("The class %s has costs but no records, and the records have %s. Did you mean that?",
				findings.Quote(class.Name), findings.Quote(near))
			r.log.Stop(places[class.Name], found, "Spell the class the same way in both places.")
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
			found := fmt.Sprintf("The class %s has records but no costs, and there are costs for %s (%s). "+
				"Did you mean that?", findings.Quote(class.Name), findings.Quote(near), places[near])
			r.log.Stop(set.PlaceOf(class.Name), found,
				"Spell the class the same way in every row, or give the other its own costs.")
		} else if near := cmp.Or(near, ownless.Near(class.Name)); near != "" {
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

func namesWhere(classes []models.Class, test func(models.Class) bool) []string {
	return names(lists.Filter(classes, test))
}
