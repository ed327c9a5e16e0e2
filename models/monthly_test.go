package models

import (
	"slices"
	"testing"
	"time"

	"wearout/internal/lists"
)

func codesOf(findings []Finding) []string {
	return lists.Map(findings, func(f Finding) string { return f.Code })
}

func TestAUnitThatIsMerelyMissingIsNotDone(t *testing.T) {
	study, _ := twoMonthsOn(t)
	study.Classes[0].RemovedUnits = study.Classes[0].RemovedUnits[:1]
	results := solveForPlan(t, study)
	// One is recorded as taken out, and one is in service as new.
	if p := results.Changes.Progress; p.Done != 2 || p.DoneCost != 2000 || p.Vanished != 2 {
		t.Errorf("got %+v", p)
	}
	if got := codesOf(results.Monthly.ToDecide); !slices.Equal(got, []string{"slipped", "vanished"}) {
		t.Errorf("to decide: %q", got)
	}
}

func TestTheMonthsAccountHasEveryClassAndWorkOffTheList(t *testing.T) {
	study, _ := twoMonthsOn(t)
	// The second class is too young for a work list. Two of it fail, and one is taken out.
	young := plannedClass("b", unitsAged(1, 50))
	study.Previous.Classes = append(study.Previous.Classes,
		solveForPlan(t, Study{Classes: []Class{young}}).Snapshot().Classes...)
	young.AsOf, young.Records = study.Classes[0].AsOf, []Record{{Count: 2, From: 1, To: 2, Failed: true}}
	young.RemovedUnits = []RemovedUnit{{Unit{"long ago", 1}, endOf2026}, {Unit{"lately", 1}, Date{2027, time.January, 1}}}
	study.Classes = append(study.Classes, young)

	results := solveForPlan(t, study)
	got := *results.Monthly.Latest
	got.ForecastFailures, got.ForecastFailureCost = nil, nil
	want := Account{
		From: Date{2027, time.January, 1}, To: Date{2027, time.February, 28},
		Planned: 6, PlannedCost: 6000, Done: 4, DoneCost: 4000, OffList: 1, OffListCost: 1000, Failures: 3,
		FailureCost: 15_000,
	}
	if got != want || got.Spend() != 20_000 || results.Changes.Progress.FailureCost != 15_000 {
		t.Errorf("got %+v", got)
	}
}

func TestRunsThatCannotBeComparedSaySoFirst(t *testing.T) {
	at := func(name string, year int, units float64) Class {
		class := plannedClass(name, unitsAged(5, units))
		class.AsOf = Date{year, time.December, 31}
		class.Records = []Record{{Count: units / 5, From: 9, To: 10, Failed: true}, {Count: units, From: 5}}
		return class
	}
	previous := solveForPlan(t, Study{Classes: []Class{at("a", 2026, 500)}}).Snapshot()
	for code, after := range map[string]Class{
		"records-shrank": at("a", 2027, 300), "date-went-backwards": at("a", 2025, 500),
		"no-class-matches": at("b", 2027, 500),
		"":                 at("a", 2027, 495),
	} {
		results := solveForPlan(t, Study{Classes: []Class{after}, Previous: &previous})
		changes := results.Changes
		if code == "" && (changes.Warnings != nil || results.Monthly.Latest == nil) {
			t.Errorf("a few corrected rows gave %q", changes.Warnings)
		}
		if code != "" && (len(changes.Warnings) != 1 || changes.Findings[0].Code != code || results.Monthly.Latest != nil) {
			t.Errorf("%s: got %+v", code, changes)
		}
		if code == "records-shrank" && !says(changes.Warnings, "240 units and 40 failures have vanished") {
			t.Errorf("got %q", changes.Warnings)
		}
	}
}

func TestOldFailuresNewToTheRecordsAreNotThisMonths(t *testing.T) {
	at := func(year int, records ...Record) Class {
		class := plannedClass("a", unitsAged(5, 100))
		class.AsOf, class.Records = Date{year, time.December, 31}, append(records, Record{Count: 100, From: 5})
		return class
	}
	failedIn := func(year, count float64) Record {
		return Record{Count: count, Installed: 2000, From: year - 2000, To: year - 1999, Failed: true}
	}
	before := []Class{at(2026, failedIn(2026, 10))}
	for late, want := range map[float64]float64{2: 5, 40: 3} {
		got := changesBetween(t, before, []Class{at(2027, failedIn(2026, 10+late), failedIn(2027, 3))}).Classes[0]
		if got.NewFailures != want || got.Backdated != 3+late-want {
			t.Errorf("with %v late: %v new and %v backdated", late, got.NewFailures, got.Backdated)
		}
	}
}

func TestTheBaselineIsTheLastEarlierRecords(t *testing.T) {
	type export struct {
		month time.Month
		units float64
	}
	studyOf := func(e export) Study {
		class := plannedClass("a", unitsAged(5, e.units))
		class.AsOf, class.Records = Date{2026, e.month, 28}, []Record{{Count: e.units, From: 5}}
		return Study{Classes: []Class{class}}
	}
	jul, aug, sep, oct := export{7, 100}, export{8, 100}, export{9, 100}, export{10, 100}
	for name, c := range map[string]struct {
		runs []export
		want export
	}{
		"month by month":              {[]export{jul, aug, sep}, aug},
		"the same month thrice":       {[]export{jul, aug, sep, sep, sep}, aug},
		"the first month twice":       {[]export{aug, aug}, aug},
		"backwards":                   {[]export{sep, aug}, sep},
		"backwards, to a known month": {[]export{jul, aug, sep, aug, aug}, sep},
		"after old records":           {[]export{aug, sep, jul, oct}, sep},
		"again, after old records":    {[]export{aug, sep, jul, sep}, aug},
		"after part of an export":     {[]export{aug, {9, 50}, oct}, aug},
		"after half the fleet's sale": {[]export{aug, {9, 50}, {10, 50}}, export{9, 50}},
	} {
		var last, baseline *Snapshot
		for _, run := range c.runs {
			study := studyOf(run)
			if last != nil {
				baseline = last.Baseline(&study)
			}
			study.Previous = baseline
			last = new(solveForPlan(t, study).Snapshot())
		}
		if got := (export{baseline.AsOf().Month, baseline.Classes[0].Observed.Units}); got != c.want {
			t.Errorf("%s: compared with %v", name, got)
		}
	}
}

func TestYearToDate(t *testing.T) {
	month := func(year int, m time.Month, done float64) Account {
		from := Date{year, m, 1}
		return Account{From: from, To: DateOf(from.Time().AddDate(0, 1, -1)), Done: done, ForecastFailures: new(0.5)}
	}
	trend := []Account{month(2026, 10, 1), month(2026, 12, 2), month(2027, 1, 4), month(2027, 2, 8)}
	// October is cut off by the month that has no account.
	for starts, want := range map[time.Month][2]float64{0: {12, 1}, time.January: {12, 1}, time.April: {14, 1.5}} {
		if got := yearToDate(trend, starts); got.Done != want[0] || *got.ForecastFailures != want[1] ||
			got.To != trend[3].To {
			t.Errorf("from %v: got %+v", starts, got)
		}
	}
	if got := yearToDate(trend, time.February); got != nil {
		t.Errorf("a year's first month gave %+v", got)
	}
}

func TestABudgetCutLeadsTheNews(t *testing.T) {
	class := named(plannedClass("a", unitsAged(12, 36)))
	class.Inputs = []Input{{Field: "horizon", Text: "10"}}
	study := Study{Classes: []Class{class}, Budget: new(90_000.0)}
	study.Currency = "$"
	study.Previous = new(solveForPlan(t, study).Snapshot())
	study.Budget, study.Classes[0].Inputs = new(1.0), nil
	m := solveForPlan(t, study).Monthly
	texts := lists.Map(m.News, func(f Finding) string { return f.Text })
	if !says(texts[:1], "cut from $90,000 to $1 a year. The next twelve months have 0 jobs scheduled and 36 waiting") ||
		!says(texts[1:2], `"horizon" was 10`) || m.Outlook.WaitingCost != 36_000 ||
		m.ToDecide[0].Code != "waits-for-money" {
		t.Errorf("got %q, and %+v", texts, m.ToDecide)
	}
}

func TestAJobThatSlipsIsPlannedOnceInTheYear(t *testing.T) {
	// Nothing is ever done, so the jobs that slip come round again.
	study := Study{Classes: []Class{named(plannedClass("a", unitsAged(12, 6)))}}
	results, planned, times := solveForPlan(t, study), map[string]bool{}, 0
	for month := time.January; month <= time.October; month++ {
		for id, set := range monthsByID(&results.Classes[0]) {
			if set == (Date{2027, month, 1}) {
				planned[id], times = true, times+1
			}
		}
		study.Previous, study.Classes[0].AsOf = new(results.Snapshot()), Date{2027, month + 1, 1}.AddDays(-1)
		results = solveForPlan(t, study)
	}
	if times == len(planned) {
		t.Fatal("no job was planned twice")
	}
	if got := results.Monthly.YearToDate; got.Planned != float64(len(planned)) || got.PlannedCost != 1000*got.Planned {
		t.Errorf("%d units have been planned, but the year to date is %+v", len(planned), got)
	}
}

func TestDecisionsAreProgressAndAreCountedOnce(t *testing.T) {
	study, _ := twoMonthsOn(t)
	// These are the two that would have slipped.
	study.Decisions = []UnitDecision{
		{Class: "a", AssetID: "12-004", Ruling: RuledDone}, {Class: "a", AssetID: "12-005", Ruling: RuledDefer},
	}
	results := solveForPlan(t, study)
	if p := results.Changes.Progress; p.Done != 5 || p.Deferred != 1 || p.Slipped != 0 {
		t.Errorf("got %+v", p)
	}
	class := &study.Classes[0]
	study.Previous, study.Decisions, class.AsOf = new(results.Snapshot()), nil, Date{2027, time.March, 31}
	class.Fleet[1].Count, class.Fleet[1].Units = 30, class.Fleet[1].Units[1:]
	class.RemovedUnits = append(class.RemovedUnits, RemovedUnit{Unit{"12-004", 1}, Date{2027, time.March, 2}})
	if p := solveForPlan(t, study).Changes.Progress; p.Done+p.OffList != 0 {
		t.Errorf("once the register shows it: %+v", p)
	}
}
