package words

import (
	"slices"
	"strings"
	"unicode"

	"wearout/models"
)

// GradeRule is a class's rule by grade as an instruction: "inspect grade 1 every 8 years and
// grade 2 every 4; replace the rest". It is empty where the grades decide nothing.
func GradeRule(c *models.ClassResult) string {
	if !c.Condition.Decides() {
		return ""
	}
	grades := c.Condition.Grades
	rule := gradeRule(grades, func(g models.Grade) models.GradeStep { return g.GradeStep })
	from := slices.IndexFunc(grades, func(g models.Grade) bool {
		return g.Refurbished != nil && g.Refurbished.Then == models.ActionReplace
	})
	if from >= 0 {
		rule += "; once refurbished, replace from " + gradeNames([]string{Name(grades[from].Name)})
	}
	return rule
}

// GradePractice is GradeRule for current practice.
func GradePractice(c *models.ClassResult) string {
	if c.Condition.CurrentAge > 0 {
		return Do(c, c.Recommendation.Current)
	}
	rule := gradeRule(c.Condition.Grades, func(g models.Grade) models.GradeStep { return *g.Current })
	if c.Recommendation.Current.ID == models.RunToFailure && c.Condition.Interval > 0 {
		return rule + ", but replace on failure only"
	}
	return rule
}

// gradeRun is neighbouring grades with one step.
type gradeRun struct {
	models.GradeStep
	names []string
}

func gradeRule(grades []models.Grade, stepOf func(models.Grade) models.GradeStep) string {
	var runs []gradeRun
	for _, g := range grades {
		if step := stepOf(g); runs == nil || GradeStep(step) != GradeStep(runs[len(runs)-1].GradeStep) {
			runs = append(runs, gradeRun{GradeStep: step})
		}
		runs[len(runs)-1].names = append(runs[len(runs)-1].names, Name(g.Name))
	}
	if len(runs) == 1 && runs[0].Then == models.ActionLeave {
		return "replace on failure only"
	}
	var clauses, parts []string
	hasUnit := false
	for i, run := range runs {
		who := gradeNames(run.names)
		if len(runs) == 1 {
			who = "all units"
		} else if i == len(runs)-1 && len(run.names) > 1 && run.Then != runs[i-1].Then {
			who = "the rest"
		}
		when := stepTiming(run.GradeStep)
		if hasUnit {
			when = strings.TrimSuffix(when, " years")
		}
		if when == "" && parts != nil && run.Then != models.ActionLeave {
			when = "at once"
		}
		parts, hasUnit = append(parts, strings.TrimSpace(who+" "+when)), run.After != nil && *run.After > 1
		if i == len(runs)-1 || runs[i+1].Then != run.Then {
			clauses, parts, hasUnit = append(clauses, string(run.Then)+" "+List(parts)), nil, false
		}
	}
	return strings.Join(clauses, "; ")
}

// gradeNames calls grades so where their names alone would be bare numbers.
func gradeNames(names []string) string {
	text := List(names)
	if len(names) > 2 {
		text = names[0] + " through " + names[len(names)-1]
	}
	isWord := func(name string) bool { return len(name) > 1 && strings.ContainsFunc(name, unicode.IsLetter) }
	switch {
	case slices.ContainsFunc(names, isWord):
		return text
	case len(names) > 1:
		return "grades " + text
	}
	return "grade " + text
}

func stepTiming(step models.GradeStep) string {
	switch {
	case step.After == nil || *step.After == 0:
		return ""
	case step.Then != models.ActionInspect:
		return "after " + Counted(*step.After, "year")
	case *step.After == 1:
		return "every year"
	}
	return "every " + Counted(*step.After, "year")
}

// GradeStep is what follows a grade, for a table's cell.
func GradeStep(step models.GradeStep) string {
	switch {
	case step.After == nil:
		return Capital(string(step.Then))
	case *step.After == 0:
		return Capital(string(step.Then)) + " now"
	}
	return Capital(string(step.Then)) + " in " + Counted(*step.After, "year")
}

// RefurbishRule is the advice of a class that has a Refurbishing, as an instruction.
func RefurbishRule(c *models.ClassResult) string {
	r := c.Refurbishing
	if r.ReplaceAt == nil {
		return "refurbish after " + Age(r.RefurbishAt, c.Period) + ", and replace on failure"
	}
	return "refurbish after " + Age(r.RefurbishAt, c.Period) + ", and replace after " + Age(r.ReplaceAt, c.Period)
}
