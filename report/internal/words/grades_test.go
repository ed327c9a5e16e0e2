package words

import (
	"strings"
	"testing"

	"wearout/models"
)

func TestGradeRule(t *testing.T) {
	step := func(then models.Action) func(float64) models.GradeStep {
		return func(years float64) models.GradeStep { return models.GradeStep{Then: then, After: &years} }
	}
	inspect, replace, refurbish := step(models.ActionInspect), step(models.ActionReplace), step(models.ActionRefurbish)
	leave := models.GradeStep{Then: models.ActionLeave}
	for _, c := range []struct {
		names string
		steps []models.GradeStep
		want  string
	}{
		{"1 2 3 4 5", []models.GradeStep{inspect(8), inspect(4), replace(0), replace(0), replace(0)},
			"inspect grade 1 every 8 years and grade 2 every 4; replace the rest"},
		{"Good Fair Poor", []models.GradeStep{inspect(5), replace(1), replace(0)},
			"inspect Good every 5 years; replace Fair after 1 year and Poor at once"},
		{"9 8 7 6 5", []models.GradeStep{inspect(2), inspect(2), inspect(2), inspect(1), refurbish(0)},
			"inspect grades 9 through 7 every 2 years and grade 6 every year; refurbish grade 5"},
		{"A B", []models.GradeStep{leave, replace(0)}, "leave grade A; replace grade B"},
		{"A B", []models.GradeStep{leave, leave}, "replace on failure only"},
	} {
		condition := &models.Condition{Use: models.ForCost}
		for i, name := range strings.Fields(c.names) {
			condition.Grades = append(condition.Grades, models.Grade{Name: name, GradeStep: c.steps[i]})
		}
		if got := GradeRule(&models.ClassResult{Condition: condition}); got != c.want {
			t.Errorf("%q, want %q", got, c.want)
		}
	}
}
