package models

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
)

// UnitPlan is the advice for one row of a register, or for the unnamed units of one age.
// Either has one for each month over which its work is split.
type UnitPlan struct {
	ID, Group string
	Count     float64
	// Age is nil for an undated unit, and BestAge where the unit never falls due.
	Age, BestAge *float64
	// Due is zero for never, and without calendar time. Scheduled is the month of the
	// work, and zero unless that is within the plan's first year.
	Due, Scheduled Date
	// ExpectedFailures is over the next twelve months, if it is left alone.
	ExpectedFailures float64
	// DelayCost is nil unless the unit is on the work list.
	DelayCost *float64
	Reason    string
	// Action is the unit's next planned work, and Metres its length or 0.
	Action Action
	Metres float64
	// Rank is 1 for the best buy of all classes, whether or not it pays, and 0 for a unit
	// that cannot be ranked.
	Rank int
	UnitCondition
}

// unitList is what a ClassResult keeps in order to list its units, which may be a million.
type unitList struct {
	*fleet
	// outcomes and plan are nil where the class has no plan.
	outcomes []plan.Outcome
	plan     *Plan
}

// Units yields every unit in service. It yields none for results read back from JSON.
func (c *ClassResult) Units() iter.Seq[UnitPlan] {
	return func(yield func(UnitPlan) bool) {
		list := c.units
		if list == nil {
			return
		}
		each := func(g AgeGroup, plan UnitPlan) bool {
			for unit := range g.rows() {
				plan.ID, plan.Count = unit.ID, unit.Count
				if !yield(plan) {
					return false
				}
			}
			return true
		}
		var ruleAge *float64
		if rec := c.Advice().InForce; rec != nil {
			ruleAge = rec.Age
		}
		risk := 0.0
		first, next := list.items()
		for i := range list.Units {
			plan, waiting := list.planOf(c, int32(i), ruleAge), list.members(int32(i))
			risk += plan.ExpectedFailures * list.Units[i].Count
			for at := first[i]; at >= 0; at = next[at] {
				item, listed := &list.plan.WorkList[at], plan
				listed.DelayCost, listed.Scheduled, listed.Action = &item.DelayCost, item.Scheduled, item.Action
				if !each(item.AgeGroup, listed) {
					return
				}
				waiting.remove(item.AgeGroup)
			}
			if !each(waiting, plan) {
				return
			}
		}
		if c.Condition.Decides() {
			return // its undated units are among the rest
		}
		undated := list.class.Undated
		each(AgeGroup{Count: undated.Count, Units: undated.Units},
			UnitPlan{Action: ActionLeave, ExpectedFailures: risk / math.Max(c.Observed.InService-undated.Count, 1),
				Reason: finding.UndatedReason})
	}
}

// remove takes some of its units out of a group.
func (g *AgeGroup) remove(taken AgeGroup) {
	g.Count -= taken.Count
	if g.Count < 1e-6 {
		g.Units = nil
		return
	}
	counts := map[string]float64{}
	for _, unit := range taken.Units {
		counts[unit.ID] += unit.Count
	}
	var left []Unit
	for _, unit := range g.Units {
		gone := min(unit.Count, counts[unit.ID])
		counts[unit.ID] -= gone
		if gone < unit.Count {
			left = append(left, Unit{unit.ID, unit.Count - gone})
		}
	}
	g.Units = left
}

// items chains each unit's places in the work list. A chain ends with -1.
func (l *unitList) items() (first, next []int32) {
	first = slices.Repeat([]int32{-1}, len(l.Units))
	if l.plan == nil {
		return first, nil
	}
	next = make([]int32, len(l.plan.WorkList))
	for at := len(next) - 1; at >= 0; at-- {
		unit := l.plan.WorkList[at].unit
		first[unit], next[at] = int32(at), first[unit]
	}
	return first, next
}

// planOf returns that of one of the fleet's Units, before it is scheduled.
func (l *unitList) planOf(c *ClassResult, i int32, ruleAge *float64) UnitPlan {
	unit := &l.Units[i]
	plan := UnitPlan{Age: new(unit.Age + l.gained(i)), Metres: unit.Metres, Action: ActionLeave,
		Reason: cmp.Or(l.reason(i), finding.Reason{}.String())}
	if l.graded != nil && !unit.Renewed {
		plan.UnitCondition = l.conditionOf(c.AsOf, l.rows[i])
		if l.class.Register.Assets[l.rows[i]].Undated {
			plan.Age = nil
		}
	}
	if l.outcomes == nil {
		plan.BestAge = ruleAge
		if ruleAge != nil {
			plan.Action = ActionReplace
		}
		if l.New != nil {
			plan.ExpectedFailures = l.Risk(i)
		}
		return plan
	}
	a := &l.outcomes[i]
	plan.ExpectedFailures, plan.Action, plan.Rank = a.Risk, actions[a.Action], int(a.Rank)
	if a.Deadline > 0 {
		plan.BestAge = maybe.Finite(a.Deadline + l.gained(i))
	}
	plan.Group = l.groupNameOf(c, i)
	// A date past the year 9999 cannot be written.
	const furthest = 12 * 5000
	if a.DueIn < furthest {
		plan.Due = dayOf(calendarAfter(c.AsOf).DueDate(a.DueIn))
	}
	return plan
}

// conditionOf returns what is known of a row of the register that is in service.
func (f *fleet) conditionOf(asOf Date, row int32) UnitCondition {
	u := &f.graded.Units[row]
	known := UnitCondition{Condition: f.graded.GradeOf(row), PoorInFiveYears: &u.PoorChance}
	if u.Next == asset.Inspect && !asOf.IsZero() {
		known.NextInspection = dateAt(asOf.AddDays(1).Years() + u.Wait)
	}
	return known
}

// Details returns the register's own columns of text, and a way to look up the cells of a
// unit of one of the class's work items.
func (c *ClassResult) Details() (headers []string, of func(item *WorkItem, id string) []string) {
	var columns []*Attribute
	for i := 0; c.units != nil && c.units.class.Register != nil && i < len(c.units.class.Register.Attributes); i++ {
		if a := &c.units.class.Register.Attributes[i]; a.Levels != nil {
			headers, columns = append(headers, a.Header), append(columns, a)
		}
	}
	if columns == nil {
		return nil, func(*WorkItem, string) []string { return nil }
	}
	rowOf := c.rowFinder()
	return headers, func(item *WorkItem, id string) []string {
		row := rowOf(item, id)
		if row < 0 {
			return nil
		}
		return lists.Map(columns, func(a *Attribute) string { return a.Levels[a.Codes[row]] })
	}
}

// rowFinder returns a way to find a listed unit's row in the register, or else -1.
func (c *ClassResult) rowFinder() func(item *WorkItem, id string) int {
	if rows := c.units.rows; rows != nil {
		return func(item *WorkItem, _ string) int { return int(rows[item.unit]) }
	}
	// Rows count from 1.
	assets, rows := c.units.class.Register.Assets, map[string]int{}
	for i := 0; c.Plan != nil && i < len(c.Plan.WorkList); i++ {
		for _, unit := range c.Plan.WorkList[i].Units {
			rows[unit.ID] = -1
		}
	}
	for row := range assets {
		if asset := &assets[row]; asset.InService && rows[asset.ID] != 0 {
			rows[asset.ID] = row + 1
		}
	}
	return func(_ *WorkItem, id string) int { return max(rows[id]-1, -1) }
}
