package models

import (
	"iter"
	"slices"

	"wearout/models/internal/compare"
	"wearout/models/internal/plan"
)

var actions = [...]Action{ActionLeave, ActionInspect, ActionRefurbish, ActionReplace}

// listFor returns the work list that an earlier run had for a class, or nil.
func (s *Snapshot) listFor(c *ClassResult) *compare.List {
	if before := s.class(c.Name); before != nil && before.WorkList != nil {
		return before.WorkList.seenFrom(calendarAfter(before.AsOf), calendarAfter(c.AsOf))
	}
	return nil
}

// pieces parts a group as a plan.Held does.
func (g AgeGroup) pieces(earlier *compare.List) (pieces [len(plan.Held{})]AgeGroup) {
	for i := range pieces {
		pieces[i].Age = g.Age
	}
	pieces[plan.Free].Count = g.Count
	for _, unit := range g.Units {
		coming, past := earlier.Held(unit.ID)
		for i, count := range append(coming[:], past, unit.Count) {
			count = min(count, unit.Count)
			if count > 0 {
				pieces[i].Units = append(pieces[i].Units, Unit{unit.ID, count})
				pieces[i].Count += count
				pieces[plan.Free].Count -= count
				unit.Count -= count
			}
		}
	}
	return pieces
}

// workList gives a plan's items their ids, dates and words.
func (d *decided) workList(own *plan.ClassPlan) []WorkItem {
	f, list, reason := d.fleet, make([]WorkItem, len(own.List)), d.fleet.reasons()
	var left AgeGroup
	for i, item := range own.List {
		if item.IsFirst {
			left = f.members(item.Unit)
		}
		if item.IsFirst && item.Piece >= 0 {
			left = left.pieces(d.earlier)[item.Piece]
		}
		unit, w := &f.Units[item.Unit], &list[i]
		*w = WorkItem{
			AgeGroup: left.cut(item.Count), Action: actions[item.Action], Month: int(item.Month),
			DueNow: item.DueIn == 0, DueInMonths: item.DueIn, Due: dayOf(own.Calendar.DueDate(item.DueIn)),
			FailureChance: item.Risk, MoneyAtRisk: item.Risk * unit.FailureCost(), DelayCost: item.DelayCost,
			Listed: Ground(item.Ground), WaitsFor: Limit(item.WaitsFor), PlannedCost: item.Price, Metres: unit.Metres,
			Site: f.siteName(item.Unit), Reason: reason(item.Unit), Group: f.groupNameOf(&d.result, item.Unit),
			unit: item.Unit,
		}
		w.Scheduled = workMonth(own.Calendar, w.Month)
		if w.Listed != "" {
			w.Due = w.Scheduled
		} else if w.WaitsFor != "" {
			w.Deferred = w.Count
		}
	}
	return list
}

func (f *fleet) groupNameOf(c *ClassResult, unit int32) string {
	if c.Groups == nil {
		return ""
	}
	return c.Groups[f.groupOf[unit]].Name
}

// cut takes the first units off a group. Those without ids come last.
func (g *AgeGroup) cut(count float64) AgeGroup {
	if count >= g.Count {
		whole := *g
		g.Count, g.Units = 0, nil
		return whole
	}
	first, taken, left := AgeGroup{Age: g.Age, Count: count}, 0, count
	for ; taken < len(g.Units) && g.Units[taken].Count <= left; taken++ {
		left -= g.Units[taken].Count
	}
	first.Units, g.Units, g.Count = g.Units[:taken:taken], g.Units[taken:], g.Count-count
	if left > 0 && len(g.Units) > 0 {
		first.Units, g.Units = append(first.Units, Unit{g.Units[0].ID, left}), slices.Clone(g.Units)
		g.Units[0].Count -= left
	}
	return first
}

// rows yields each unit that has an id, and then the rest of the group as one.
func (g *AgeGroup) rows() iter.Seq[Unit] {
	return func(yield func(Unit) bool) {
		unnamed := g.Count
		for _, unit := range g.Units {
			unnamed -= unit.Count
			if !yield(unit) {
				return
			}
		}
		if unnamed > 1e-6 {
			yield(Unit{Count: unnamed})
		}
	}
}
