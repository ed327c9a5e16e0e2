package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/compare"
	"wearout/models/internal/finding"
	"wearout/models/internal/schedule"
)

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
			list.Units = append(list.Units, ListedUnit{
				ID: unit.ID, Count: unit.Count, Month: item.Month, Failures: failures[unit.ID],
				Age: hundredths(item.Age / c.Period.PerYear()), Cost: hundredths(item.PlannedCost),
			})
		}
	}
	return list
}

// seenFrom returns an earlier work list as a plan with that calendar sees it.
func (l *ListSnapshot) seenFrom(then, now schedule.Calendar) *compare.List {
	months, years := 0, 0.0
	if !then.Start.IsZero() && !now.Start.IsZero() {
		months, years = -now.WorkMonthOf(then.WorkMonth(0)), now.Start.Sub(then.Start).Hours()/24/365.25
	}
	return compare.NewList(lists.Map(l.Units, func(u ListedUnit) compare.Listed {
		return compare.Listed{ID: u.ID, Count: u.Count, Month: u.Month, Age: u.Age, Cost: u.Cost, Failures: u.Failures}
	}), months, years)
}

// missedMonths returns the last month that each unit of a class has been set for, and has not been done in.
func (c *Changes) missedMonths(class string) map[string]Date {
	missed := map[string]Date{}
	if before := c.earlier.class(class); before != nil && before.WorkList != nil {
		for _, unit := range before.WorkList.Units {
			if !unit.Missed.IsZero() {
				missed[unit.ID] = unit.Missed
			}
		}
	}
	for _, change := range c.Classes {
		for i := 0; change.Name == class && change.Progress != nil && i < len(change.Progress.Units); i++ {
			if unit := &change.Progress.Units[i]; unit.Fate == Slipped {
				missed[unit.ID] = unit.Was
			}
		}
	}
	return missed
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

var fates = [...]Fate{
	compare.Moved: Moved, compare.Slipped: Slipped, compare.Vanished: Vanished, compare.Failed: FailedWhileWaiting,
	compare.Done: Done, compare.Refurbished: Refurbished, compare.Deferred: Deferred, compare.NoLongerDue: NoLongerDue,
	compare.NewlyDue: NewlyDue,
}

// decisionsOn returns the decisions that were obeyed for a class's units, by id.
func (r *Results) decisionsOn(c *ClassResult) map[string]PricedDecision {
	decisions := map[string]PricedDecision{}
	for i := 0; r.Plan != nil && i < len(r.Plan.Decisions); i++ {
		if d := r.Plan.Decisions[i]; d.Problem == "" && (d.Class == "" || d.Class == c.Name) {
			decisions[d.AssetID] = d
		}
	}
	return decisions
}

// events returns a way to look up what has happened under any id of the class.
func (c *ClassResult) events(since Date, decisions map[string]PricedDecision) func(id string) compare.Events {
	failures, removals := c.failuresByID(), map[string]float64{}
	for _, unit := range c.units.class.RemovedUnits {
		removals[unit.ID] += unit.Count
	}
	refurbished := map[string]bool{}
	if register := c.units.class.Register; register != nil && !since.IsZero() {
		for _, work := range register.Refurbishments {
			if work.When > since.Years()+halfADay {
				refurbished[register.Assets[work.Asset].ID] = true
			}
		}
	}
	return func(id string) compare.Events {
		ruling := Ruling(decisions[id].Decision)
		return compare.Events{
			Failures: failures[id], Removals: removals[id], IsRefurbished: refurbished[id],
			IsDone: ruling == RuledDone, IsPutOff: ruling == RuledDefer || ruling == RuledKeep,
		}
	}
}

// progressOf prices the class's failures even where it had no work list.
func progressOf(before *ClassSnapshot, c *ClassResult, change *ClassChange,
	decisions map[string]PricedDecision) *Progress {
	p := &Progress{}
	if change.ForecastFailures != nil {
		cash := c.units.Standard().Cash
		p.ForecastFailureCost, p.FailureCost = cash**change.ForecastFailures, cash*max(0, change.NewFailures)
	}
	if before.WorkList == nil {
		return p
	}
	then, now := calendarAfter(before.AsOf), calendarAfter(c.AsOf)
	earlier, list := before.WorkList.seenFrom(then, now), cmp.Or(c.listSnapshot(), &ListSnapshot{})
	found, scheduled, cost := earlier.Follow(compare.Today{
		InService: c.units.class.inService, Of: c.events(before.AsOf, decisions), List: list.seenFrom(now, now),
		IsRepaired: c.IsRepaired(),
	})
	p.Scheduled, p.ScheduledCost, p.Unnamed = scheduled, cost, before.WorkList.Unnamed
	unpaid := c.unpaidIDs()
	for _, f := range found {
		unit := UnitProgress{Unit: Unit{f.ID, f.Count}, Fate: fates[f.Kind], Was: workMonth(then, f.Was),
			Now: workMonth(now, f.Now)}
		switch decision, isDecided := decisions[f.ID]; {
		case f.Kind == compare.Deferred, f.Kind == compare.Moved && isDecided:
			unit.Reason = cmp.Or(decision.Reason, finding.MovedByDecision)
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
		if f.Kind == compare.Refurbished {
			f.Cost = maybe.Or(c.Settings.RefurbishCost, 0)
		}
		p.record(unit, f.Cost)
	}
	var plannedCost func(id string) float64
	for _, unit := range c.units.class.RemovedUnits {
		if !before.AsOf.isBefore(unit.On) || earlier.Has(unit.ID) ||
			slices.Contains(before.WorkList.Credited, unit.ID) {
			continue
		}
		if plannedCost == nil {
			plannedCost = c.costOfRemoved()
		}
		month := Date{unit.On.Year, unit.On.Month, 1}
		p.record(UnitProgress{Unit: unit.Unit, Fate: DoneOffList, Now: month}, plannedCost(unit.ID))
	}
	return p
}

// costOfRemoved returns a way to find the planned cost of a unit that has been taken out.
func (c *ClassResult) costOfRemoved() func(id string) float64 {
	class, rows := c.units.class, map[string]int{}
	for i := 0; class.Register != nil && i < len(class.Register.Assets); i++ {
		if asset := &class.Register.Assets[i]; !asset.InService {
			rows[asset.ID] = i
		}
	}
	traitsOf, _ := class.costsBy()
	usual := c.units.Standard().Planned
	return func(id string) float64 {
		if row, found := rows[id]; found {
			return traitsOf(row).Planned
		}
		return usual
	}
}

// credited returns the Credited of a class's list.
func (r *Results) credited(c *ClassResult) (ids []string) {
	var counted []string
	if before := r.Changes.earlier.class(c.Name); before != nil && before.WorkList != nil {
		counted = slices.Clone(before.WorkList.Credited)
	}
	if r.Monthly != nil && r.Monthly.Latest != nil {
		counted = append(counted, lists.Map(r.Changes.unitsThat(Done), func(u UnitProgress) string { return u.ID })...)
	}
	decisions := r.decisionsOn(c)
	for _, id := range counted {
		if Ruling(decisions[id].Decision) == RuledDone {
			ids = append(ids, id)
		}
	}
	return ids
}

// workMonth is the start of a month of work that counts from 1, and zero for none.
func workMonth(calendar schedule.Calendar, month int) Date {
	if month == 0 {
		return Date{}
	}
	return dayOf(calendar.WorkMonth(month - 1))
}

// record lists and counts some units, whose planned work costs so much each.
func (p *Progress) record(unit UnitProgress, cost float64) {
	p.Units = append(p.Units, unit)
	switch unit.Fate {
	case Moved:
		p.Moved += unit.Count
	case Slipped:
		p.Slipped += unit.Count
	case Vanished:
		p.Vanished += unit.Count
	case FailedWhileWaiting:
		p.Failed += unit.Count
	case Done, Refurbished:
		p.Done += unit.Count
		p.DoneCost += unit.Count * cost
	case DoneOffList:
		p.OffList += unit.Count
		p.OffListCost += unit.Count * cost
	case Deferred:
		p.Deferred += unit.Count
	case NoLongerDue:
		p.NoLongerDue += unit.Count
	case NewlyDue:
		p.NewlyDue += unit.Count
	}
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
	t.NoLongerDue += other.NoLongerDue
	t.OffList += other.OffList
	t.OffListCost += other.OffListCost
	t.ScheduledCost += other.ScheduledCost
	t.DoneCost += other.DoneCost
	t.ForecastFailureCost += other.ForecastFailureCost
	t.FailureCost += other.FailureCost
}
