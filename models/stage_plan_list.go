package models

import (
	"cmp"
	"iter"
	"slices"
	"unique"

	"wearout/models/internal/allocate"
	"wearout/models/internal/compare"
	"wearout/models/internal/finding"
	"wearout/models/internal/schedule"
)

// lister is the part of a planner that makes the work list.
type lister struct {
	// earlier is the previous run's list, or nil.
	earlier *compare.List
	// pieces are the parts of units that it had in different months. A job's part names the
	// nth as the unit -n.
	pieces []piece
	// siteCodes has a code that all classes share for each level of the class's sites.
	siteCodes []int32
	// toTheYear is set where the ages came from install years.
	toTheYear bool
	list      []WorkItem
	reasons   map[grounds]wordedReason
}

type piece struct {
	unit int32
	AgeGroup
}

func newLister(before *ClassSnapshot, calendar schedule.Calendar) lister {
	l := lister{reasons: map[grounds]wordedReason{}}
	if before != nil && before.WorkList != nil {
		l.earlier = before.WorkList.seenFrom(calendarAfter(before.AsOf), calendar)
	}
	return l
}

func (p *planner) pieceOf(part *allocate.Part) piece {
	if part.Unit < 0 {
		return p.pieces[-part.Unit-1]
	}
	return piece{part.Unit, p.fleet.members(part.Unit)}
}

// hold appends a job, parted by the coming months in which the earlier run had its units,
// and by those past.
func (p *planner) hold(jobs []allocate.Job, job allocate.Job) []allocate.Job {
	if p.earlier == nil || job.Ordered || job.NotBefore > 0 {
		return append(jobs, job)
	}
	const slipped, free = schedule.HeldMonths, schedule.HeldMonths + 1
	whole := p.pieceOf(&job.Parts[0])
	var groups [free + 1]AgeGroup
	groups[free].Count = whole.Count
	for _, unit := range whole.Units {
		coming, past := p.earlier.Held(unit.ID)
		for i, count := range append(coming[:], past, unit.Count) {
			if count = min(count, unit.Count); count > 0 {
				groups[i].Units = append(groups[i].Units, Unit{unit.ID, count})
				groups[i].Count += count
				groups[free].Count -= count
				unit.Count -= count
			}
		}
	}
	for i, g := range groups {
		held := job
		if held.Slipped = i == slipped; i < slipped {
			held.Held = int8(i + 1)
		}
		if g.Count > 1e-9 && g.Count < whole.Count {
			g.Age = whole.Age
			p.pieces = append(p.pieces, piece{whole.unit, g})
			held.Count, held.Parts = g.Count, []allocate.Part{job.Parts[0]}
			held.Parts[0].Unit = -int32(len(p.pieces))
		}
		if g.Count > 1e-9 {
			jobs = append(jobs, held)
		}
	}
	return jobs
}

// reason is the fleet's, but worded and stored once for the many units that share it.
func (p *planner) reason(unit int32) string {
	const mostKept = 4096
	f := p.fleet
	if p.goesByGrade() {
		return unique.Make(p.graded.reason(int(f.rows[unit]))).Value()
	} else if f.rows == nil {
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

var actions = [...]Action{ActionLeave, ActionInspect, ActionRefurbish, ActionReplace}

// item leaves the work on one part of a job unscheduled.
func (p *planner) item(job *allocate.Job, part *allocate.Part) WorkItem {
	own := p.pieceOf(part)
	unit, months := &p.fleet.Units[own.unit], p.monthsUntilDue(own.unit)
	item := WorkItem{
		AgeGroup: own.AgeGroup, Action: actions[job.Action], FailureChance: p.risk(own.unit),
		DelayCost: part.Own(p.gain(own.unit, job.Action)), PlannedCost: part.Price, Metres: unit.Metres,
		Site: p.fleet.siteName(own.unit), Reason: p.reason(own.unit), Group: p.groupName(own.unit), unit: own.unit,
	}
	item.MoneyAtRisk = item.FailureChance * unit.FailureCost()
	if months <= 12 {
		item.DueNow, item.DueInMonths, item.Due = months == 0, months, dayOf(p.calendar.DueDate(months))
	}
	return item
}

// addToList parts a job's units by month. Those that would wait even with no budget wait for
// the crews. Work that is not due is listed, on some ground, only if it is booked.
func (p *planner) addToList(job *allocate.Job, booked, unbudgeted []schedule.Slot, ground Ground) {
	for i := 0; i < len(job.Parts) && (ground == "" || len(booked) > 0); i++ {
		item := p.item(job, &job.Parts[i])
		left, forCrews, isDue := item.AgeGroup, item.Count, item.DueNow || item.DueInMonths > 0
		for _, slot := range booked {
			item.AgeGroup, item.Month = left.cut(slot.Count), int(slot.Month)+1
			item.Scheduled = dayOf(p.calendar.WorkMonth(int(slot.Month)))
			if !isDue {
				item.Listed = cmp.Or(ground, Decided)
				item.DueInMonths = float64(slot.Month) + 0.5
				item.Due = item.Scheduled
			}
			p.list = append(p.list, item)
		}
		for _, slot := range unbudgeted {
			forCrews -= slot.Count
		}
		wait := func(count float64, limit Limit) {
			if count > 1e-9 && isDue {
				item.AgeGroup = left.cut(count)
				item.Month, item.Scheduled, item.Deferred, item.WaitsFor = 0, Date{}, item.Count, limit
				p.list = append(p.list, item)
			}
		}
		if job.NotBefore >= 12 {
			wait(left.Count, DecisionLimit)
		}
		wait(left.Count-max(0, forCrews), BudgetLimit)
		wait(left.Count, CrewLimit)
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
			if item.Month == 0 || item.Month > list.Month || item.Action == ActionInspect {
				continue
			}
			if item.Month < list.Month {
				*list, items, listed = CrewList{Month: item.Month}, nil, 0
			}
			list.Units += item.Count
			list.Metres += item.Count * item.Metres
			list.Cost += item.Count * item.PlannedCost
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
			list.Jobs = append(list.Jobs, CrewJob{item.class, unit, item.Age, item.Site, item.Metres})
			sites = append(sites, item.Site)
			list.Unlisted -= unit.Count
		}
	}
	if len(list.Jobs) < crewPage {
		list.Unlisted = 0
	}
	slices.SortStableFunc(list.Jobs, func(a, b CrewJob) int {
		return slices.Index(sites, a.Site) - slices.Index(sites, b.Site)
	})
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
