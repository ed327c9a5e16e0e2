package models

import (
	"math"
	"slices"

	"wearout/internal/fields"
	"wearout/models/internal/compare"
	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
	"wearout/models/internal/schedule"
)

// class returns nil where there is no such class, or no snapshot.
func (s *Snapshot) class(name string) *ClassSnapshot {
	for i := 0; s != nil && i < len(s.Classes); i++ {
		if fields.ClassKey(s.Classes[i].Name) == fields.ClassKey(name) {
			return &s.Classes[i]
		}
	}
	return nil
}

// failuresByID is empty for results read back from JSON.
func (c *ClassResult) failuresByID() map[string]float64 {
	if c.units == nil {
		return nil
	}
	failures := make(map[string]float64, len(c.units.class.FailedUnits))
	for _, unit := range c.units.class.FailedUnits {
		failures[unit.ID] += unit.Count
	}
	return failures
}

func (c *ClassResult) listSnapshot() *ListSnapshot {
	if c.Plan == nil || c.BusinessCase == nil {
		return nil
	}
	list, failures := &ListSnapshot{Units: slices.Grow([]ListedUnit(nil), len(c.Plan.WorkList))}, c.failuresByID()
	hundredths := func(x float64) float64 { return math.Round(100*x) / 100 }
	for i := range c.Plan.WorkList {
		item := &c.Plan.WorkList[i]
		for unit := range item.rows() {
			if unit.ID == "" {
				list.Unnamed += unit.Count
				continue
			}
			list.Units = append(list.Units, ListedUnit{unit.ID, unit.Count, item.Month, hundredths(item.Age / c.Period.PerYear()), hundredths(item.PlannedCost), failures[unit.ID]})
		}
	}
	return list
}

// seenFrom returns an earlier work list as a plan with that calendar sees it.
func (l *ListSnapshot) seenFrom(then, now plan.Calendar) *compare.List {
	months, years := 0, 0.0
	if !then.Start.IsZero() && !now.Start.IsZero() {
		months, years = -now.WorkMonthOf(then.WorkMonth(0)), now.Start.Sub(then.Start).Hours()/24/365.25
	}
	return compare.NewList(mapped(l.Units, func(u ListedUnit) compare.Listed { return compare.Listed(u) }), months, years)
}

// holdEarlierWork parts from the rest the units that the earlier run had in each of the coming
// months, and in those past.
func (p *planner) holdEarlierWork(due []dueWork) []dueWork {
	if p.earlier == nil || p.earlier.WorkList == nil {
		return due
	}
	const slipped, free = schedule.HeldMonths, schedule.HeldMonths + 1
	earlier, parted := p.earlier.WorkList.seenFrom(calendarAfter(p.earlier.AsOf), p.calendar), make([]dueWork, 0, len(due))
	for _, d := range due {
		members := p.membersOf(&d)
		var parts [free + 1]AgeGroup
		parts[free].Count = members.Count
		for _, unit := range members.Units {
			coming, past := earlier.Held(unit.ID)
			for i, count := range append(coming[:], past, unit.Count) {
				if count = min(count, unit.Count); count > 0 {
					parts[i].Units, unit.Count = append(parts[i].Units, Unit{unit.ID, count}), unit.Count-count
					parts[i].Count += count
					parts[free].Count -= count
				}
			}
		}
		for i, part := range parts {
			if d.held, d.slipped, d.part, part.Age = 0, i == slipped, nil, members.Age; i < slipped {
				d.held = int8(i + 1)
			}
			if part.Count > 1e-9 && part.Count < members.Count {
				d.part = new(part)
			}
			if part.Count > 1e-9 {
				parted = append(parted, d)
			}
		}
	}
	return parted
}

// inService yields the class's units that have ids. One without a date is taken for old.
func (c *Class) inService(yield func(compare.Listed) bool) {
	for _, g := range append(slices.Clip(c.Fleet), AgeGroup{Age: math.Inf(1), Units: c.Undated.Units}) {
		for _, unit := range g.Units {
			if !yield(compare.Listed{ID: unit.ID, Count: unit.Count, Age: g.Age / c.Period.PerYear()}) {
				return
			}
		}
	}
}

var fates = [...]Fate{compare.Moved: Moved, compare.Slipped: Slipped, compare.Failed: FailedWhileWaiting, compare.Done: Done, compare.NewlyDue: NewlyDue}

func progressOf(before *ClassSnapshot, c *ClassResult, change *ClassChange) *Progress {
	if before.WorkList == nil {
		return nil
	}
	then, now, failures, list := calendarAfter(before.AsOf), calendarAfter(c.AsOf), c.failuresByID(), c.listSnapshot()
	if list == nil {
		list = &ListSnapshot{}
	}
	if len(before.WorkList.Units)+len(list.Units) == 0 && before.WorkList.Unnamed == 0 {
		return nil
	}
	found, scheduled, cost := before.WorkList.seenFrom(then, now).Follow(compare.Today{
		InService: c.units.class.inService, Failures: func(id string) float64 { return failures[id] }, List: list.seenFrom(now, now), IsRepaired: c.IsRepaired(),
	})
	p := &Progress{Tally: Tally{Scheduled: scheduled, ScheduledCost: cost, Unnamed: before.WorkList.Unnamed}}
	if change.ForecastFailures != nil {
		cash := c.units.standard().Cash
		p.ForecastFailureCost, p.FailureCost = cash**change.ForecastFailures, cash*max(0, change.NewFailures)
	}
	monthOf := func(calendar plan.Calendar, month int) Date {
		if month == 0 {
			return Date{}
		}
		return dayOf(calendar.WorkMonth(month - 1))
	}
	counts := [...]*float64{compare.Moved: &p.Moved, compare.Slipped: &p.Slipped, compare.Failed: &p.Failed, compare.Done: &p.Done, compare.NewlyDue: &p.NewlyDue}
	unpaid := c.unpaidIDs()
	for _, f := range found {
		unit := UnitProgress{Unit: Unit{f.ID, f.Count}, Fate: fates[f.Kind], Was: monthOf(then, f.Was), Now: monthOf(now, f.Now)}
		switch *counts[f.Kind] += f.Count; {
		case f.Kind == compare.Done:
			p.DoneCost += f.Count * f.Cost
		case f.Kind != compare.Moved:
		case !f.IsDue:
			unit.Reason = finding.MovedAsNotDue
		case slices.Contains(c.Settings.NoWorkIn, unit.Was.Month):
			unit.Reason = finding.MovedAsClosed
		case unpaid[f.ID]:
			unit.Reason = finding.MovedForBudget
		default:
			unit.Reason = finding.MovedForCapacity
		}
		p.Units = append(p.Units, unit)
	}
	return p
}

// unpaidIDs marks the units that wait for the budget.
func (c *ClassResult) unpaidIDs() map[string]bool {
	unpaid := map[string]bool{}
	for i := 0; c.Plan != nil && i < len(c.Plan.WorkList); i++ {
		for j, item := 0, &c.Plan.WorkList[i]; item.WaitsFor == BudgetLimit && j < len(item.Units); j++ {
			unpaid[item.Units[j].ID] = true
		}
	}
	return unpaid
}

// sumProgress adds the total, and says what could not be followed.
func (c *Changes) sumProgress(previous *Snapshot) {
	var (
		t     Tally
		notes finding.List
	)
	for _, class := range c.Classes {
		if p := class.Progress; p != nil {
			t.add(&p.Tally)
			c.Progress = &t
		}
	}
	notes.AddIf(slices.ContainsFunc(previous.Classes, func(c ClassSnapshot) bool { return c.Forecast != nil && c.WorkList == nil }), finding.NoEarlierList())
	notes.AddIf(t.Unnamed > 0, finding.ListWithoutIDs(t.Unnamed))
	c.Notes, c.Findings = notes.Texts(finding.Note), findingsOf(notes)
}

func (t *Tally) add(other *Tally) {
	t.Scheduled += other.Scheduled
	t.Done += other.Done
	t.Failed += other.Failed
	t.Slipped += other.Slipped
	t.Moved += other.Moved
	t.NewlyDue += other.NewlyDue
	t.Unnamed += other.Unnamed
	t.Vanished += other.Vanished
	t.Deferred += other.Deferred
	t.OffList += other.OffList
	t.OffListCost += other.OffListCost
	t.ScheduledCost += other.ScheduledCost
	t.DoneCost += other.DoneCost
	t.ForecastFailureCost += other.ForecastFailureCost
	t.FailureCost += other.FailureCost
}
