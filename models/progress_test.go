package models

import (
	"slices"
	"testing"
	"time"
)

func monthsByID(c *ClassResult) map[string]Date {
	months := map[string]Date{}
	for unit := range c.Units() {
		months[unit.ID] = unit.Scheduled
	}
	return months
}

// twoMonthsOn runs a class of 36 due units, and returns its study two months later. Of the six
// scheduled so far, three have left service and one is new under its old id. A later one has
// failed, and twelve far older units have come to light.
func twoMonthsOn(t *testing.T) (Study, map[string]Date) {
	t.Helper()
	before := named(plannedClass("a", unitsAged(12, 36)))
	first := solveForPlan(t, Study{Classes: []Class{before}})
	ids := before.Fleet[0].Units
	after := plannedClass("a", AgeGroup{0.1, 1, ids[3:4]}, AgeGroup{12.16, 31, ids[4:35]}, named(plannedClass("", unitsAged(30, 12))).Fleet[0])
	after.AsOf, after.FailedUnits, after.Records = Date{2027, time.February, 28}, ids[35:], []Record{{Count: 1, From: 12, To: 13, Failed: true}}
	for _, unit := range ids[:3] {
		after.RemovedUnits = append(after.RemovedUnits, RemovedUnit{unit, Date{2027, time.January, 20}})
	}
	return Study{Classes: []Class{after}, Previous: new(first.Snapshot())}, monthsByID(&first.Classes[0])
}

func TestProgressAgainstTheLastList(t *testing.T) {
	study, was := twoMonthsOn(t)
	results := solveForPlan(t, study)
	change := results.Changes.Classes[0]
	want := Tally{
		Scheduled: 6, Done: 4, Failed: 1, Slipped: 2, NewlyDue: 12, ScheduledCost: 6000, DoneCost: 4000,
		ForecastFailureCost: 5000 * *change.ForecastFailures, FailureCost: 5000,
	}
	if change.Progress.Tally != want || *results.Changes.Progress != want || results.Changes.Notes != nil {
		t.Errorf("got %+v", change.Progress.Tally)
	}
	if first := change.Progress.Units[0]; first.ID != "12-004" || first.Fate != Slipped || first.Was != (Date{2027, time.February, 1}) || first.Now != (Date{2027, time.March, 1}) {
		t.Errorf("got %+v", first)
	}
	// The old units are more urgent, and would take the coming months if nothing were held.
	now := monthsByID(&results.Classes[0])
	for _, unit := range study.Classes[0].Fleet[1].Units[2:11] {
		if now[unit.ID] != was[unit.ID] {
			t.Errorf("%s moved from %v to %v", unit.ID, was[unit.ID], now[unit.ID])
		}
	}
	study.Previous = nil
	if now := monthsByID(&solveForPlan(t, study).Classes[0]); now["12-006"] == was["12-006"] {
		t.Error("the test holds nothing in place")
	}
}

func TestWorkLeavesTheComingMonthsOnlyWithAReason(t *testing.T) {
	for reason, c := range map[string]struct {
		change func(*Study)
		moved  float64
	}{
		"no work in that month": {func(s *Study) { s.Classes[0].Settings.NoWorkIn = []time.Month{time.April} }, 3},
		"crews have no room":    {func(s *Study) { s.CrewCapacity = &Capacity{Amount: 2} }, 3},
		"budget does not cover": {func(s *Study) { s.Budget = new(1.0) }, 9},
		"no longer due":         {func(s *Study) { s.Classes[0].Settings.FailureCost = new(2000.0) }, 9},
	} {
		study, _ := twoMonthsOn(t)
		c.change(&study)
		progress := solveForPlan(t, study).Changes.Classes[0].Progress
		if progress.Moved != c.moved || slices.ContainsFunc(progress.Units, func(u UnitProgress) bool {
			return (u.Fate == Moved) != says([]string{u.Reason}, reason) || u.Fate == Moved && u.Was == u.Now
		}) {
			t.Errorf("%s: got %+v", reason, progress)
		}
	}
}

func TestARowWithACountIsFollowedInParts(t *testing.T) {
	row := func(count float64) Class {
		return plannedClass("a", AgeGroup{12, count + 12, []Unit{{"batch", count}}})
	}
	after := row(9)
	after.AsOf, after.FailedUnits = Date{2027, time.February, 28}, []Unit{{"batch", 1}}
	after.RemovedUnits = []RemovedUnit{{Unit{"batch", 2}, Date{2027, time.January, 20}}}
	// Two a month were scheduled, so one of the first four is left.
	changes := changesBetween(t, []Class{row(12)}, []Class{after})
	if p := changes.Progress; p.Done != 2 || p.Failed != 1 || p.Slipped != 1 || p.Moved != 0 || p.NewlyDue != 0 || !says(changes.Notes, "12 units of the earlier list") {
		t.Errorf("got %+v, noting %q", p, changes.Notes)
	}
}

func TestResultsWithoutAWorkListSaySo(t *testing.T) {
	study, _ := twoMonthsOn(t)
	study.Previous.Classes[0].WorkList = nil
	if changes := solveForPlan(t, study).Changes; changes.Progress != nil || !says(changes.Notes, "hold no work list") {
		t.Errorf("got %+v", changes)
	}
}
