package compare

import (
	"maps"
	"slices"
	"testing"
)

func TestAForecastIsCutAtTheMonthsThatHavePassed(t *testing.T) {
	f := Forecast{Months: []float64{3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 6}, Years: []float64{12, 8}, Current: []float64{24, 36}}
	for months, want := range map[float64]Outcome{1.5: {UnderPlan: 4, IfUnchanged: 3}, 15: {UnderPlan: 14, IfUnchanged: 33}} {
		if got := f.Against(want.UnderPlan, months); got != want {
			t.Errorf("%v months: got %+v, want %+v", months, got, want)
		}
	}
	if !f.Against(60, 15).Surprising {
		t.Error("60 failures are no surprise beside 33")
	}
}

func TestEachListedUnitHasItsOwnFate(t *testing.T) {
	want := map[string]Kind{
		"renewed": Done, "removed": Done, "said done": Done, "failed": Failed, "missing": Vanished, "late": Slipped,
		"dropped": NoLongerDue, "put off": Deferred, "reinforced": Refurbished, "moved": Moved, "new": NewlyDue,
	}
	listed := []Listed{{ID: "on time", Count: 1, Month: 3, Age: 40}, {ID: "moved", Count: 1, Month: 3, Age: 40}}
	for _, id := range slices.Sorted(maps.Keys(want)) {
		if id != "moved" && id != "new" {
			listed = append(listed, Listed{ID: id, Count: 1, Month: 1, Age: 40, Cost: 100})
		}
	}
	serving := []Listed{{ID: "renewed", Count: 1, Age: 0.1}}
	for _, id := range []string{"on time", "moved", "said done", "late", "dropped", "put off", "reinforced"} {
		serving = append(serving, Listed{ID: id, Count: 1, Age: 40.2})
	}
	events := map[string]Events{
		"removed": {Removals: 1}, "said done": {IsDone: true}, "failed": {Failures: 1},
		"put off": {IsPutOff: true}, "reinforced": {IsRefurbished: true},
	}
	now := []Listed{
		{ID: "on time", Count: 1, Month: 1}, {ID: "moved", Count: 1, Month: 5},
		{ID: "late", Count: 1, Month: 1}, {ID: "new", Count: 1, Month: 2},
	}
	fates, scheduled, cost := NewList(listed, 2, 1.0/6).Follow(Today{
		InService: slices.Values(serving), Of: func(id string) Events { return events[id] }, List: NewList(now, 0, 0),
	})
	got := map[string]Kind{}
	for _, fate := range fates {
		got[fate.ID] = fate.Kind
	}
	if !maps.Equal(got, want) || len(fates) != len(want) || scheduled != 9 || cost != 900 {
		t.Errorf("got %v, with %v scheduled for %v", got, scheduled, cost)
	}
}
