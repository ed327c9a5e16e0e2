package models

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models/internal/plan"
)

// compareRuns says what has changed since an earlier run, if there is one.
func compareRuns(previous *Snapshot, results *Results) *Changes {
	if previous == nil {
		return nil
	}
	changes := &Changes{File: previous.File, Classes: []ClassChange{}}
	unmatched := make(map[string]*ClassSnapshot, len(previous.Classes))
	for i := range previous.Classes {
		unmatched[fields.ClassKey(previous.Classes[i].Name)] = &previous.Classes[i]
	}
	for _, after := range results.Snapshot().Classes {
		key := fields.ClassKey(after.Name)
		if before, found := unmatched[key]; found {
			changes.Classes = append(changes.Classes, compareClass(before, &after))
			delete(unmatched, key)
		} else {
			changes.Added = append(changes.Added, after.Name)
		}
	}
	for _, before := range previous.Classes {
		if unmatched[fields.ClassKey(before.Name)] != nil {
			changes.Removed = append(changes.Removed, before.Name)
		}
	}
	return changes
}

func compareClass(before, after *ClassSnapshot) ClassChange {
	change := ClassChange{
		Name:          after.Name,
		Before:        Standing{AsOf: before.AsOf, Period: before.Period, Life: before.Life, Recommendation: before.Recommendation},
		After:         Standing{AsOf: after.AsOf, Period: after.Period, Life: after.Life, Recommendation: after.Recommendation},
		NewFailures:   after.Observed.Failures - before.Observed.Failures,
		ChangedFields: changedFields(before, after),
	}
	change.findCause(before, after)
	if months, known := monthsBetween(before, after); known {
		forecast, unchanged := before.Forecast.failuresWithin(months)
		change.ForecastFailures, change.ForecastIfUnchanged = &forecast, &unchanged
		evidence := math.Inf(1)
		if before.Life != nil && before.Life.Source != Known {
			evidence = max(1, before.Observed.Failures)
		}
		change.Surprising = change.NewFailures >= 0 &&
			plan.Surprising(change.NewFailures, min(forecast, unchanged), max(forecast, unchanged), evidence)
	}
	return change
}

// monthsBetween returns the time in which the new failures happened, if it is
// known and the earlier plan covers it.
func monthsBetween(before, after *ClassSnapshot) (months float64, known bool) {
	if before.Forecast == nil || before.AsOf.IsZero() || after.AsOf.Time().Before(before.AsOf.Time()) ||
		before.RecordsFrom != after.RecordsFrom {
		return 0, false
	}
	if before.AsOf == after.AsOf {
		// Records in whole years keep one date while a year's failures come in.
		return 0, before.Observed.Failures == after.Observed.Failures
	}
	months = calendarAfter(before.AsOf).monthsUntil(after.AsOf.AddDays(1))
	return months, months <= 12*float64(len(before.Forecast.Years))
}

// failuresWithin returns the failures of a forecast's first months, under the
// recommendation and under current practice.
func (f *Forecast) failuresWithin(months float64) (recommended, current float64) {
	passed := func(periods float64, i int) float64 { return min(1, max(0, periods-float64(i))) }
	for i, month := range f.Months {
		recommended += passed(months, i) * month.Failures
	}
	for i, year := range f.Years {
		if i > 0 {
			recommended += passed(months/12, i) * year.Failures
		}
	}
	for i, year := range f.Current {
		current += passed(months/12, i) * year.Failures
	}
	return recommended, current
}

// changedFields names the settings that differ. Their JSON keys are their
// canonical names, so a new setting needs no entry here.
func changedFields(before, after *ClassSnapshot) []string {
	var names []string
	a, b := reflect.ValueOf(before.Settings), reflect.ValueOf(after.Settings)
	for i := range a.NumField() {
		was, isNumber := a.Field(i).Interface().(*float64)
		if isNumber && !reflect.DeepEqual(was, b.Field(i).Interface()) {
			key, _, _ := strings.Cut(a.Type().Field(i).Tag.Get("json"), ",")
			names = append(names, strings.ReplaceAll(key, "_", " "))
		}
	}
	if !slices.Equal(before.Settings.Priority, after.Settings.Priority) {
		names = append(names, "priority")
	}
	names = append(names, changedTriggers(before.Settings.Triggers, after.Settings.Triggers)...)
	if before.Period != after.Period {
		names = append(names, "period")
	}
	if before.RecordsFrom != after.RecordsFrom {
		names = append(names, "records from")
	}
	return names
}

func changedTriggers(before, after []Trigger) []string {
	var names []string
	for i := range max(len(before), len(after)) {
		inOneOnly := i >= min(len(before), len(after))
		if inOneOnly || before[i].Interval != after[i].Interval {
			names = append(names, fmt.Sprintf("trigger %d interval", i+1))
		}
		if inOneOnly || before[i].Cost != after[i].Cost {
			names = append(names, fmt.Sprintf("trigger %d cost", i+1))
		}
	}
	return names
}
