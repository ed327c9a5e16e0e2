package models

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/compare"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// compareRuns says what has changed since an earlier run, if there is one.
func compareRuns(previous *Snapshot, results *Results) (*Changes, error) {
	if previous == nil {
		return nil, nil
	}
	changes := &Changes{File: previous.File, Classes: []ClassChange{}, earlier: previous}
	if then := previous.AsOf(); results.AsOf.isBefore(then) {
		changes.report(finding.List{finding.DateWentBackwards(previous.File.Name, then.Time(), results.AsOf.Time())})
		return changes, nil
	}
	unmatched := make(map[string]*ClassSnapshot, len(previous.Classes))
	for i := range previous.Classes {
		unmatched[fields.ClassKey(previous.Classes[i].Name)] = &previous.Classes[i]
	}
	held, total := map[string]holding{}, Tally{}
	for i := range results.Classes {
		c := &results.Classes[i]
		key := fields.ClassKey(c.Name)
		held[key] = holding{c.Observed.Units, c.Observed.Failures}
		before, found := unmatched[key]
		if !found {
			changes.Added = append(changes.Added, c.Name)
			continue
		}
		change, err := compareClass(before, c)
		if err != nil {
			return nil, fmt.Errorf("comparing %q with the earlier run: %w", c.Name, err)
		}
		progress := progressOf(before, c, &change, results.decisionsOn(c))
		total.add(&progress.Tally)
		if list := before.WorkList; list != nil && (len(list.Units)+len(progress.Units) > 0 || list.Unnamed > 0) {
			change.Progress, changes.Progress = progress, &total
		}
		changes.Classes = append(changes.Classes, change)
		delete(unmatched, key)
	}
	for _, before := range previous.Classes {
		if unmatched[fields.ClassKey(before.Name)] != nil {
			changes.Removed = append(changes.Removed, before.Name)
		}
	}
	changes.report(changes.doubts(previous.lostTo(held), &total))
	return changes, nil
}

// doubts says why the two runs may not be comparable, and what could not be followed.
func (c *Changes) doubts(lost holding, total *Tally) (list finding.List) {
	listed, backdated, noList := 0.0, 0.0, false
	for _, change := range c.Classes {
		before := c.earlier.class(change.Name)
		backdated += change.Backdated
		noList = noList || before.Forecast != nil && before.WorkList == nil
		for i := 0; before.WorkList != nil && i < len(before.WorkList.Units); i++ {
			listed += before.WorkList.Units[i].Count
		}
	}
	const fewestToTell = 5
	switch name := c.File.Name; {
	case len(c.Classes) == 0:
		return finding.List{finding.NoClassMatches(name)}
	case lost != holding{}:
		list.Add(finding.RecordsShrank(name, lost.units, lost.failures))
	case listed >= fewestToTell && total.Vanished >= listed:
		list.Add(finding.NoUnitMatches(name, listed))
	}
	list.AddIf(backdated > 0, finding.FailuresBackdated(backdated))
	list.AddIf(noList, finding.NoEarlierList())
	list.AddIf(total.Unnamed > 0, finding.ListWithoutIDs(total.Unnamed))
	return list
}

func (c *Changes) report(list finding.List) {
	c.Warnings, c.Notes, c.Findings = list.Texts(finding.Warning), list.Texts(finding.Note), findingsOf(list)
}

func (c *ClassSnapshot) standing() Standing {
	// Results that stored no verdict give it by their groups.
	then := ClassResult{
		Period: c.Period, Observed: c.Observed, Settings: c.Settings, OnFailure: c.Settings.OnFailure,
		Recommendation: c.Recommendation, Groups: c.Groups, Verdict: c.Verdict,
	}
	return Standing{
		AsOf: c.AsOf, Period: c.Period, Life: c.Life, Recommendation: c.Recommendation, LifeInUse: c.LifeInUse,
		Verdict: new(then.Summary()),
	}
}

func compareClass(before *ClassSnapshot, c *ClassResult) (ClassChange, error) {
	after := new(c.snapshot())
	change := ClassChange{
		Name: after.Name, Before: before.standing(), After: after.standing(),
		NewFailures:   after.Observed.Failures - before.Observed.Failures,
		ChangedFields: changedFields(before, after),
		Groups:        changedGroups(before, after),
	}
	// A few failures are always reported late. Many mean that the export now reaches further back.
	const mostLate = 4
	since, dated := c.units.class.failuresAfter(before.AsOf)
	if older := change.NewFailures - since; dated && before.AsOf.isBefore(after.AsOf) && older > max(mostLate, since) {
		change.NewFailures, change.Backdated = since, older
	}
	if err := change.findCause(before, after); err != nil {
		return change, err
	}
	if months, known := monthsBetween(before, after); known {
		outcome := before.foreseen().Against(change.NewFailures, months)
		change.ForecastFailures, change.ForecastIfUnchanged = &outcome.UnderPlan, &outcome.IfUnchanged
		change.Surprising = outcome.Surprising
	}
	return change, nil
}

// findCause says what moved the advice. A rule that is best only on paper is no advice.
func (c *ClassChange) findCause(before, after *ClassSnapshot) error {
	was, wasErr := before.forComparison()
	now, nowErr := after.forComparison()
	if err := errors.Join(wasErr, nowErr); err != nil {
		return err
	}
	then := maybe.Map(c.Before.ruleInForce(), Rule.forDecision)
	today := maybe.Map(c.After.ruleInForce(), Rule.forDecision)
	hasMoved := !compare.SameRule(then, before.Period.PerYear(), today, after.Period.PerYear())
	if !hasMoved && c.Groups == nil && reflect.DeepEqual(before.Steps, after.Steps) {
		return nil
	}
	c.MovedBy = MovedByBoth
	if hasMoved && before.Steps == nil && after.Steps == nil {
		move := compare.Advice(was, now)
		c.MovedBy = causeOf(move)
		c.ByDataAlone, c.ByCostsAlone = maybe.Map(move.ByDataAlone, ruleOf), maybe.Map(move.ByCostsAlone, ruleOf)
	}
	if c.ChangedFields == nil {
		c.MovedBy = MovedByData
	} else if before.Period == after.Period && before.Observed == after.Observed &&
		reflect.DeepEqual(before.Life, after.Life) {
		c.MovedBy = MovedByCosts
	}
	return nil
}

// ruleInForce is that of the verdict, and nil for no decision.
func (s Standing) ruleInForce() *Rule {
	if s.Verdict.Course == NoCourse {
		return nil
	}
	return &s.Verdict.Rule
}

// halfADay, in years, is the grace for times that were worked out from ages.
const halfADay = 0.5 / 365

// failuresAfter counts those that happened after a day, if every failure has a date.
func (c *Class) failuresAfter(day Date) (count float64, dated bool) {
	if day.IsZero() || c.Period == Cycle || len(c.Totals) > 0 {
		return 0, false
	}
	start, dated := day.AddDays(1).Years()+halfADay, true
	add := func(failures, installed, age float64) {
		dated = dated && installed != 0
		if installed+age/c.Period.PerYear() > start {
			count += failures
		}
	}
	if c.Register != nil && len(c.Register.Repairs) > 0 {
		for _, repair := range c.Register.Repairs {
			add(repair.Count, c.Register.Assets[repair.Asset].Installed, repair.To)
		}
		return count, dated
	}
	for _, record := range c.Records {
		if record.Failed {
			add(record.Count, record.Installed, record.To)
		}
	}
	return count, dated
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
	stored := inUse(c.LifeInUse, c.Life)
	if stored == nil || c.Settings.Shape == nil && c.Settings.statedLife() == nil &&
		c.Observed.Failures < fit.FewestFailures {
		return run, nil
	}
	curve, err := life.Restore(string(stored.Family), stored.Parameters)
	if err != nil {
		return nil, err
	}
	run.Life = curve
	if stored.SteadyFrom != nil {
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
		if !reflect.DeepEqual(change.Before, change.After) &&
			!slices.ContainsFunc(changes, func(c GroupChange) bool { return c.Name == g.Name }) {
			changes = append(changes, change)
		}
	}
	return changes
}

func (c *ClassSnapshot) foreseen() compare.Forecast {
	failures := func(y PlanYear) float64 { return y.Failures }
	f := compare.Forecast{
		Months: lists.Map(c.Forecast.Months, func(m PlanMonth) float64 { return m.Failures }),
		Years:  lists.Map(c.Forecast.Years, failures), Current: lists.Map(c.Forecast.Current, failures),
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
