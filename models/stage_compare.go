package models

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models/internal/compare"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// compareRuns says what has changed since an earlier run, if there is one.
func compareRuns(previous *Snapshot, results *Results) (*Changes, error) {
	if previous == nil {
		return nil, nil
	}
	changes := &Changes{File: previous.File, Classes: []ClassChange{}}
	unmatched := make(map[string]*ClassSnapshot, len(previous.Classes))
	for i := range previous.Classes {
		unmatched[fields.ClassKey(previous.Classes[i].Name)] = &previous.Classes[i]
	}
	for i := range results.Classes {
		after := results.Classes[i].snapshot()
		key := fields.ClassKey(after.Name)
		if before, found := unmatched[key]; found {
			change, err := compareClass(before, &after)
			if err != nil {
				return nil, fmt.Errorf("comparing %q with the earlier run: %w", after.Name, err)
			}
			change.Progress = progressOf(before, &results.Classes[i], &change)
			changes.Classes = append(changes.Classes, change)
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
	changes.sumProgress(previous)
	return changes, nil
}

func compareClass(before, after *ClassSnapshot) (ClassChange, error) {
	change := ClassChange{
		Name:          after.Name,
		Before:        Standing{AsOf: before.AsOf, Period: before.Period, Life: before.Life, Recommendation: before.Recommendation, LifeInUse: before.LifeInUse},
		After:         Standing{AsOf: after.AsOf, Period: after.Period, Life: after.Life, Recommendation: after.Recommendation, LifeInUse: after.LifeInUse},
		NewFailures:   after.Observed.Failures - before.Observed.Failures,
		ChangedFields: changedFields(before, after),
		Groups:        changedGroups(before, after),
	}
	was, wasErr := before.forComparison()
	now, nowErr := after.forComparison()
	if err := errors.Join(wasErr, nowErr); err != nil {
		return change, err
	}
	if move := compare.Advice(was, now); move != nil {
		change.MovedBy, change.ByDataAlone, change.ByCostsAlone = causeOf(move), ifSet(move.ByDataAlone, ruleOf), ifSet(move.ByCostsAlone, ruleOf)
	}
	if change.MovedBy == "" && change.Groups != nil {
		change.MovedBy = MovedByBoth
		if change.ChangedFields == nil {
			change.MovedBy = MovedByData
		}
	}
	if months, known := monthsBetween(before, after); known {
		outcome := before.foreseen().Against(change.NewFailures, months)
		change.ForecastFailures, change.ForecastIfUnchanged, change.Surprising = &outcome.UnderPlan, &outcome.IfUnchanged, outcome.Surprising
	}
	return change, nil
}

func causeOf(move *compare.Move) Cause {
	switch {
	case !move.Costs:
		return MovedByData
	case !move.Data:
		return MovedByCosts
	}
	return MovedByBoth
}

// forComparison restores the class from what a workbook keeps of it.
func (c *ClassSnapshot) forComparison() (*compare.Run, error) {
	run := &compare.Run{Settings: c.Settings.forDecision(c.Period, c.Observed.OldestAge)}
	if costs := c.StandardCosts; costs != nil {
		run.Settings.FailureCost, run.Settings.PlannedCost = &costs.FailureCost, &costs.PlannedCost
	}
	if c.Removals != nil {
		run.Settings.Removal = life.Weibull{Shape: c.Removals.Shape, Scale: c.Removals.Scale}
	}
	if c.Recommendation != nil {
		run.Rule = new(c.Recommendation.forDecision())
	}
	stored := inUse(c.LifeInUse, c.Life)
	if stored == nil || c.Settings.Shape == nil && c.Settings.statedLife() == nil && c.Observed.Failures < fit.FewestFailures {
		return run, nil
	}
	curve, err := life.Restore(string(stored.Family), stored.Parameters)
	if err != nil {
		return nil, err
	}
	if run.Life = curve; stored.SteadyFrom != nil {
		run.Life = life.Guard(curve, c.Observed.OldestAge)
	}
	return run, nil
}

// changedGroups matches groups by name.
func changedGroups(before, after *ClassSnapshot) (changes []GroupChange) {
	ruleIn := func(c *ClassSnapshot, name string) *Rule {
		if i := slices.IndexFunc(c.Groups, func(g Group) bool { return g.Name == name }); i >= 0 {
			return &c.Groups[i].Recommendation.InForce().Rule
		}
		return nil
	}
	for _, g := range slices.Concat(after.Groups, before.Groups) {
		change := GroupChange{g.Name, ruleIn(before, g.Name), ruleIn(after, g.Name)}
		if !reflect.DeepEqual(change.Before, change.After) && !slices.ContainsFunc(changes, func(c GroupChange) bool { return c.Name == g.Name }) {
			changes = append(changes, change)
		}
	}
	return changes
}

func (c *ClassSnapshot) foreseen() compare.Forecast {
	failures := func(y PlanYear) float64 { return y.Failures }
	f := compare.Forecast{
		Months: mapped(c.Forecast.Months, func(m PlanMonth) float64 { return m.Failures }),
		Years:  mapped(c.Forecast.Years, failures), Current: mapped(c.Forecast.Current, failures),
	}
	if c.Life == nil || c.Life.Source != Known {
		f.Evidence = max(1, c.Observed.Failures)
	}
	return f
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
	months = calendarAfter(before.AsOf).MonthsUntil(after.AsOf.AddDays(1).Time())
	return months, months <= 12*float64(len(before.Forecast.Years))
}

// changedFields names the settings that differ. Their JSON keys are their
// canonical names, so a new setting needs no entry here.
func changedFields(before, after *ClassSnapshot) []string {
	var names []string
	a, b := reflect.ValueOf(before.Settings), reflect.ValueOf(after.Settings)
	for i := range a.NumField() {
		if a.Field(i).Kind() != reflect.Slice && !reflect.DeepEqual(a.Field(i).Interface(), b.Field(i).Interface()) {
			key, _, _ := strings.Cut(a.Type().Field(i).Tag.Get("json"), ",")
			names = append(names, strings.ReplaceAll(key, "_", " "))
		}
	}
	if !slices.Equal(before.Settings.Priority, after.Settings.Priority) {
		names = append(names, "priority")
	}
	if !slices.Equal(before.Settings.NoWorkIn, after.Settings.NoWorkIn) {
		names = append(names, "no work in")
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
