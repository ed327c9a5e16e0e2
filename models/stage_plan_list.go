package models

import (
	"iter"
	"math"
	"slices"
	"unique"

	"wearout/internal/order"
	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
	"wearout/models/internal/schedule"
)

// dueWork is one of a fleet's Units that is due now or within a year, or a part of one.
type dueWork struct {
	unit, segment int32
	// held and slipped are as in a schedule.Job.
	held    int8
	slipped bool
	job     *plan.Job
	// part is nil for the whole unit.
	part      *AgeGroup
	delayCost float64
}

// dueWork lists the work, most urgent first.
func (p *planner) dueWork() (due []dueWork) {
	for i, forecast := range p.advised {
		segment, jobs := &p.segments[i], forecast.WorkList()
		for j := range jobs {
			for _, unit := range segment.ByAge[jobs[j].Group] {
				due = append(due, dueWork{unit: unit, segment: int32(i), job: &jobs[j], delayCost: p.division.DelayCost(segment, jobs[j], &p.fleet.Units[unit])})
			}
		}
	}
	isLater := func(i int32) float64 { return math.Ceil(min(due[i].job.DueIn, 1)) }
	order.Arrange(due, order.By(len(due), nil, isLater, func(i int32) float64 { return -due[i].delayCost }))
	return due
}

func (p *planner) membersOf(d *dueWork) AgeGroup {
	if d.part != nil {
		return *d.part
	}
	return p.fleet.members(d.unit)
}

func (p *planner) monthsUntil(d *dueWork) float64 { return d.job.DueIn * 12 / p.settings.PerYear }

// reason is the fleet's, but worded and stored once for the many units that share it.
func (p *planner) reason(unit int32) string {
	const mostKept = 4096
	f := p.fleet
	if f.rows == nil {
		return f.reason(unit)
	}
	key := grounds{f.Units[unit].Risk, f.ownGrounds(unit)}
	if known, found := p.reasons[key]; found && f.differences.AreAlike(f.rows[unit], known.row) {
		return known.text
	}
	text := unique.Make(f.reason(unit)).Value()
	if len(p.reasons) < mostKept {
		p.reasons[key] = wordedReason{f.rows[unit], text}
	}
	return text
}

// grounds all but settle a reason: two sets of levels can have the same risk.
type grounds struct {
	risk float64
	own  finding.OwnGrounds
}

type wordedReason struct {
	row  int32
	text string
}

// item leaves the work unscheduled.
func (p *planner) item(d *dueWork) WorkItem {
	unit, segment, months := &p.fleet.Units[d.unit], &p.segments[d.segment], p.monthsUntil(d)
	item := WorkItem{
		AgeGroup: p.membersOf(d), DueNow: months == 0, DueInMonths: months, Due: dayOf(p.calendar.DueDate(months)),
		FailureChance: d.job.FailureChance, DelayCost: d.delayCost, PlannedCost: unit.Planned, Reason: p.reason(d.unit), Metres: unit.Metres, unit: d.unit,
	}
	if unit.Traits != segment.Traits {
		item.FailureChance = p.fleet.Risk(unit)
	}
	if item.MoneyAtRisk = item.FailureChance * unit.FailureCost(); p.result.Groups != nil {
		item.Group = p.result.Groups[segment.Cell.Group].Name
	}
	return item
}

// listUnscheduled is for the first method, whose every job is one item.
func (p *planner) listUnscheduled() {
	p.list = []WorkItem{}
	dueByMonth := make([][12]float64, len(p.segments))
	for _, d := range p.dueWork() {
		item := p.item(&d)
		if item.Deferred = min(item.Count, d.job.Deferred); !item.DueNow {
			dueByMonth[d.segment][p.calendar.MonthOf(item.DueInMonths)] += (item.Count - item.Deferred) * d.job.Reach
		}
		p.list = append(p.list, item)
	}
	for i, forecast := range p.advised {
		for month, work := range forecast.Months(dueByMonth[i]) {
			p.months[month].Add(1, work)
		}
	}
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

// crewPage is the most jobs on a crew's list.
const crewPage = 30

func comingMonth(r *Results) *CrewList {
	type classItem struct {
		class int
		*WorkItem
	}
	list := &CrewList{Month: len(r.Plan.Months) + 1}
	var items []classItem
	for c := range r.Classes {
		for i, listed := 0, 0; r.Classes[c].Plan != nil && i < len(r.Classes[c].Plan.WorkList); i++ {
			item := &r.Classes[c].Plan.WorkList[i]
			if item.Month == 0 || item.Month > list.Month {
				continue
			}
			if item.Month < list.Month {
				*list, items, listed = CrewList{Month: item.Month}, nil, 0
			}
			list.Units, list.Metres, list.Cost = list.Units+item.Count, list.Metres+item.Count*item.Metres, list.Cost+item.Count*item.PlannedCost
			if listed++; listed <= crewPage {
				items = append(items, classItem{c, item})
			}
		}
	}
	if items == nil {
		return nil
	}
	slices.SortStableFunc(items, func(a, b classItem) int { return a.CompareUrgency(b.WorkItem) })
	list.Unlisted = list.Units
	var sites []string
	for _, item := range items {
		for unit := range item.rows() {
			if len(list.Jobs) == crewPage {
				break
			}
			list.Jobs, sites = append(list.Jobs, CrewJob{item.class, unit, item.Age, item.Site, item.Metres}), append(sites, item.Site)
			list.Unlisted -= unit.Count
		}
	}
	if len(list.Jobs) < crewPage {
		list.Unlisted = 0
	}
	slices.SortStableFunc(list.Jobs, func(a, b CrewJob) int { return slices.Index(sites, a.Site) - slices.Index(sites, b.Site) })
	return list
}

// rows yields each unit that has an id, and then the rest of the group as one.
func (g *AgeGroup) rows() iter.Seq[Unit] {
	return func(yield func(Unit) bool) {
		unnamed := g.Count
		for _, unit := range g.Units {
			if unnamed -= unit.Count; !yield(unit) {
				return
			}
		}
		if unnamed > 1e-6 {
			yield(Unit{Count: unnamed})
		}
	}
}

// hold parts from the rest the units that the earlier run had in each of the coming
// months, and in those past.
func (p *planner) hold(due []dueWork) []dueWork {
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
