package models

import (
	"encoding/json"
	"slices"
	"testing"
	"time"
)

// changesBetween solves both studies, passing the first on as a workbook does.
func changesBetween(t *testing.T, before, after []Class) *Changes {
	t.Helper()
	stored, err := json.Marshal(solveForPlan(t, Study{Classes: before}).Snapshot())
	if err != nil {
		t.Fatal(err)
	}
	study := Study{Classes: after}
	if err := json.Unmarshal(stored, &study.Previous); err != nil {
		t.Fatal(err)
	}
	return solveForPlan(t, study).Changes
}

func TestWhatMovedARecommendation(t *testing.T) {
	fitted := func(units int, scale, failureCost float64) Class {
		class := drawnClass(1, units, 3, scale, 30)
		class.Settings.FailureCost = &failureCost
		return class
	}
	usual, uncosted, monthly := fitted(2000, 20, 5), fitted(2000, 20, 5), fitted(2000, 20, 5)
	uncosted.Settings.FailureCost, monthly.Period = nil, Month
	for name, c := range map[string]struct {
		before, after Class
		want          Cause
		fields        []string
	}{
		"nothing":                  {usual, usual, "", nil},
		"too little to matter":     {usual, fitted(2001, 20, 5.01), "", []string{"failure cost"}},
		"shorter lives":            {usual, fitted(2000, 14, 5), MovedByData, nil},
		"shorter lives, and a bit": {usual, fitted(2000, 14, 5.01), MovedByData, []string{"failure cost"}},
		"dearer failures":          {usual, fitted(2001, 20, 12), MovedByCosts, []string{"failure cost"}},
		"both":                     {usual, fitted(2000, 14, 12), MovedByBoth, []string{"failure cost"}},
		"enough failures at last":  {fitted(6, 20, 5), usual, MovedByData, nil},
		"a cost at last":           {uncosted, usual, MovedByCosts, []string{"failure cost"}},
		"another period":           {usual, monthly, MovedByBoth, []string{"period"}},
	} {
		got := changesBetween(t, []Class{c.before}, []Class{c.after}).Classes[0]
		if got.MovedBy != c.want || !slices.Equal(got.ChangedFields, c.fields) {
			t.Errorf("%s: moved by %q with %q changed", name, got.MovedBy, got.ChangedFields)
		}
	}
}

func TestDataAndCostsCanPullARecommendationApart(t *testing.T) {
	after := plannedClass("a")
	after.Settings.Scale, after.Settings.FailureCost = new(24.0), new(15_000.0)
	shape := *after.Settings.Shape
	best := func(scale, ratio float64) (age float64) {
		for age = 1; ageRate(shape, scale, ratio, age+1) < ageRate(shape, scale, ratio, age); {
			age++
		}
		return age
	}
	got := changesBetween(t, []Class{plannedClass("a")}, []Class{after}).Classes[0]
	if got.MovedBy != MovedByBoth || *got.ByDataAlone.Age != best(24, 5) || *got.ByCostsAlone.Age != best(20, 15) {
		t.Errorf("moved by %s: to %v by data and %v by costs", got.MovedBy, *got.ByDataAlone.Age, *got.ByCostsAlone.Age)
	}
}

func TestNewFailuresAreSetAgainstTheForecast(t *testing.T) {
	at := func(asOf Date, failures float64) Class {
		class := plannedClass("a", unitsAged(5, 1000), unitsAged(15, 100))
		class.AsOf, class.Records = asOf, []Record{{Count: failures, From: 9, To: 10, Failed: true}, {Count: 1100, From: 5}}
		return class
	}
	before := []Class{at(endOf2026, 50)}
	// The plan replaces the hundred old units month by month; current practice keeps them.
	plan, kept := planOf(t, before[0]), 1000*plannedClassFails(5, 6)+100*plannedClassFails(15, 16)
	planned := kept
	for _, item := range plan.WorkList {
		planned -= item.Count * max(0, 1-2*yearsWaited(item)) * (plannedClassFails(15, 16) - plannedClassFails(0, 1))
	}
	for failures, surprising := range map[float64]bool{0: true, 6: false, 14: false, 25: true, -3: false} {
		got := changesBetween(t, before, []Class{at(Date{2027, time.June, 30}, 50+failures)}).Classes[0]
		if got.NewFailures != failures || got.Surprising != surprising ||
			!sameFigure(*got.ForecastFailures, planned/2) || !sameFigure(*got.ForecastIfUnchanged, kept/2) {
			t.Errorf("got %+v against %v and %v", got, *got.ForecastFailures, *got.ForecastIfUnchanged)
		}
	}

	years := followSchedule(before[0], plan)
	got := changesBetween(t, before, []Class{at(Date{2029, time.March, 31}, 80)}).Classes[0]
	if want := years[0].Failures + years[1].Failures + years[2].Failures/4; !sameFigure(*got.ForecastFailures, want) {
		t.Errorf("forecast %v over 27 months, want %v", *got.ForecastFailures, want)
	}

	moreHistory := at(Date{2027, time.June, 30}, 90)
	moreHistory.RecordsFrom = Date{1990, time.January, 1}
	for name, after := range map[string]Class{
		"undated": at(Date{}, 60), "the same date": at(endOf2026, 60),
		"past the horizon": at(Date{2037, time.January, 31}, 300), "other records": moreHistory,
	} {
		if got := changesBetween(t, before, []Class{after}).Classes[0]; got.ForecastFailures != nil || got.Surprising {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestClassesAreMatchedByName(t *testing.T) {
	for _, earlier := range []string{"pole_switch", "pole-switch."} {
		got := changesBetween(t, []Class{plannedClass("Gone"), plannedClass(earlier)}, []Class{plannedClass("Pole Switch"), plannedClass("New")})
		if len(got.Classes) != 1 || got.Classes[0].Name != "Pole Switch" || !slices.Equal(got.Added, []string{"New"}) || !slices.Equal(got.Removed, []string{"Gone"}) {
			t.Errorf("%s: got %+v", earlier, got)
		}
	}
}

func TestEverySortOfSettingIsNamedWhenItChanges(t *testing.T) {
	before, after := plannedClass("a"), plannedClass("a")
	before.Settings.Triggers = []Trigger{{Interval: 5, Cost: 900}}
	after.Settings.Triggers = []Trigger{{Interval: 5, Cost: 950}, {Interval: 8, Cost: 900}}
	after.Settings.CurrentAge, after.Settings.Priority = new(20.0), []PriorityShare{{"FP", 1}}
	want := []string{"current replacement age", "priority", "trigger 1 cost", "trigger 2 interval", "trigger 2 cost"}
	if got := changesBetween(t, []Class{before}, []Class{after}).Classes[0].ChangedFields; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
