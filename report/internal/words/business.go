package words

import (
	"strings"

	"wearout/models"
)

// Option names a course of action.
func Option(id models.OptionID) string {
	switch id {
	case models.KeepPractice:
		return "Current practice"
	case models.PutOffAdvice:
		return "The plan, put off three years"
	}
	return "The plan"
}

// Waits says what keeps an item out of the first year.
func Waits(limit models.Limit) string {
	switch limit {
	case models.CrewLimit:
		return "Waits for crews"
	case models.DecisionLimit:
		return "Deferred by decision"
	}
	return "Waits for money"
}

// Fate says what became of a unit on the last work list.
func Fate(fate models.Fate) string {
	switch fate {
	case models.FailedWhileWaiting:
		return "Failed while waiting"
	case models.Vanished:
		return "Missing from the records"
	case models.DoneOffList:
		return "Done off the list"
	}
	return Capital(strings.ReplaceAll(string(fate), "-", " "))
}

// HasBusinessCase reports whether there is any work, or change, to make a case for.
func HasBusinessCase(results *models.Results) bool {
	b := results.BusinessCase
	return b != nil && (b.NetBenefit != 0 || b.Budgets != nil)
}

// Source writes, to follow an input's value, where it came from and when.
func Source(input models.Input) string {
	source, dated := Clip(input.Source, 120), Clip(input.Dated, 30)
	switch {
	case source != "" && dated != "":
		return ", from " + source + " (" + dated + ")"
	case source != "":
		return ", from " + source
	case dated != "":
		return ", dated " + dated
	}
	return ""
}
