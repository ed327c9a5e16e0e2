package reader

import (
	"fmt"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/vocab"
)

func hasOwn(c models.Class, role models.Role) bool { return settings.Own(&c, role) != nil }

// hasFailureCost is also true where none is needed: units that are graded and never fail are replaced when poor.
func hasFailureCost(c models.Class) bool {
	return c.Settings.FailureCost != nil || hasOwn(c, models.OwnFailureCost) || goesByGrades(c)
}

func goesByGrades(c models.Class) bool { return settings.IsGraded(c) && !hasFailures(c) }

func hasPlannedCost(c models.Class) bool {
	return c.Settings.PlannedCost != nil || hasOwn(c, models.OwnPlannedCost) ||
		c.Settings.PlannedCostPerMetre != nil && !lacksLengths(c)
}

func lacksLengths(c models.Class) bool {
	return c.Settings.PlannedCostPerMetre != nil && !hasOwn(c, models.OwnLength)
}

func hasCosts(c models.Class) bool { return hasFailureCost(c) && hasPlannedCost(c) }

const lengthRemedy = `Give the register a "length" column, or name yours, as in --column "YOUR HEADER=length".`

// checkOwnCosts warns of a cost that has nothing to be multiplied by, and of units in
// service whose cost must be guessed.
func checkOwnCosts(c *models.Class) {
	s := c.Settings
	if lacksLengths(*c) && len(c.Fleet) > 0 {
		findings.Warn(c, "cost-without-length",
			"The planned cost per metre was not used, because no unit has a length. %s", lengthRemedy)
	}
	if s.FailureCost != nil && goesByGrades(*c) {
		findings.Warn(c, "failure-cost-unused", "There is a failure cost but no failure is on record, "+
			"so the plan goes by the grades alone. If you have a log of failures, add it.")
	}
	switch counted := s.Customers != nil || hasOwn(*c, models.OwnCustomers); {
	case s.CostPerCustomer != nil && !counted:
		findings.Warn(c, "cost-without-customers",
			`The cost per customer was not used. Give "customers" as a setting, or as a column of the register.`)
	case s.CostPerCustomer == nil && counted:
		findings.Add(&c.Notes, `The customers count for nothing without a "cost per customer".`)
	}
	for _, guessed := range []struct {
		role    models.Role
		applies bool
		instead string
	}{
		{models.OwnFailureCost, s.FailureCost == nil, "the mean of the others"},
		{models.OwnPlannedCost, s.PlannedCost == nil, "the mean of the others"},
		{models.OwnLength, s.PlannedCostPerMetre != nil, "the mean of the others"},
		{models.OwnCustomers, s.Customers == nil, "none"},
	} {
		if column := settings.Own(c, guessed.role); column != nil && guessed.applies {
			reportEmpty(c, column, guessed.instead)
		}
	}
}

func reportEmpty(c *models.Class, column *models.Attribute, instead string) {
	const notable = 0.01
	var empty, all float64
	for i, code := range column.Codes {
		if asset := &c.Register.Assets[i]; asset.InService {
			all += asset.Count
			if code == 0 {
				empty += asset.Count
			}
		}
	}
	text := fmt.Sprintf("In service, %s given %s, for having nothing under %s.", findings.SomeWere(empty, all, "unit"),
		instead, findings.Quote(column.Header))
	if empty > notable*all {
		findings.Warn(c, "no-own-"+string(column.Role), "%s", text)
	} else if empty > 0 {
		findings.Add(&c.Notes, "%s", text)
	}
}

// requireCosts stops a run in which no class could be decided for want of costs.
func (r *reading) requireCosts(book *settings.Book, recorded int) {
	classes := r.study.Classes
	for i, class := range classes {
		if hasCosts(class) && (i < recorded || recorded == 0 || hasStatedLife(class)) {
			return
		}
	}
	before := len(r.log.Problems)
	r.reportMissingCosts(book, recorded)
	if len(r.log.Problems) > before {
		r.wantOfCosts = r.log.Problems[before]
	}
}

func (r *reading) reportMissingCosts(book *settings.Book, recorded int) {
	classes := r.study.Classes
	if recorded > 0 {
		r.askForCosts(book, classes[:recorded])
	} else {
		r.askForCosts(book, classes)
	}
	missing := slices.DeleteFunc(book.Missing(), func(name string) bool {
		return name == vocab.FailureCost && slices.ContainsFunc(classes, hasFailureCost) ||
			name == vocab.PlannedCost && slices.ContainsFunc(classes, hasPlannedCost)
	})
	switch {
	case len(missing) > 0:
		r.reportUngiven(missing, book.Unread)
	case len(r.log.Problems) > 0:
	case slices.ContainsFunc(classes, lacksLengths) && !slices.ContainsFunc(classes, hasPlannedCost):
		inputs := classes[slices.IndexFunc(classes, lacksLengths)].Inputs
		i := slices.IndexFunc(inputs, func(input models.Input) bool { return input.Field == vocab.CostPerMetre })
		r.log.Stop(inputs[i].Place, "The planned cost is given by length, but no unit has a length.", lengthRemedy)
	default:
		costed := namesWhere(classes, func(c models.Class) bool { return hasFailureCost(c) || hasPlannedCost(c) })
		found := fmt.Sprintf("No class has both its records and its two costs. The records are for %s; "+
			"there are costs for %s.", findings.List(names(classes[:recorded]), "and"), findings.List(costed, "and"))
		r.log.Stop(r.firstFile(), found,
			`Give each class a "failure cost" and a "planned cost", under the name that it has in the records. `+
				`Costs without a class apply to all. `+
				`Records without a class column take the name of their sheet or file.`)
	}
}

// reportUngiven stops for the costs that no class has. unread holds the labels that name no setting.
func (r *reading) reportUngiven(missing, unread []string) {
	found := "No " + findings.List(missing, "or") + " was found"
	for _, t := range r.tables {
		if column := t.UnreadSetting(missing[0]); column != nil {
			r.log.Stop(t.HeaderPlace(column), found+" but in this table of records, from which settings are not taken.",
				`Put the costs in a table of their own, with the headers "class", "failure cost" and "planned cost".`)
			return
		}
	}
	if len(unread) > 0 {
		found += ". Not known as settings: " + findings.List(unread, "and")
	}
	remedy := `Type the amounts beside the labels "failure cost" and "planned cost", on any sheet, ` +
		`or run with --set "failure cost=5000" --set "planned cost=1000". ` +
		`If yours have other names, say so, as in ` + findings.ColumnOption("YOUR HEADER", missing[0]) + "."
	if slices.Equal(missing, []string{vocab.PlannedCost}) && !slices.ContainsFunc(r.study.Classes, hasFailures) {
		remedy = `Type the amount beside the label "planned cost", on any sheet, or run with --set "planned cost=1000".`
	}
	r.log.Stop(r.firstFile(), found+".", remedy)
}
