package plan

import (
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/schedule"
)

// Item is some of a unit's count that are booked for one month, or all left waiting.
type Item struct {
	Unit int32
	// Piece indexes the unit's Held where that parts it, and is otherwise -1.
	Piece int8
	// IsFirst is set on the first item of a unit or piece. The others follow it.
	IsFirst bool
	Action  asset.Action
	// Month counts from 1, and is 0 for those that wait.
	Month int8
	// DueIn is in months. Risk, DelayCost and Price are those of one.
	Count, DueIn, Risk, DelayCost, Price float64
	// Ground is empty for work that is due, and WaitsFor for work that is booked.
	Ground   Ground
	WaitsFor Limit
}

// Ground is why work is listed before it is due, as the JSON names it.
type Ground string

const (
	broughtForward Ground = "brought-forward"
	forTarget      Ground = "target"
	toSpend        Ground = "spend"
	ordered        Ground = "decision"
)

// Limit is what keeps work out of the year, as the JSON names it.
type Limit string

const (
	budgetLimit   Limit = "budget"
	crewLimit     Limit = "crews"
	decisionLimit Limit = "decision"
)

// makeLists gives each class its work list.
func (j *joint) makeLists() {
	early := broughtForward
	if j.limits.Targets != nil {
		early = forTarget
	} else if j.study.Spend {
		early = toSpend
	}
	booked, unbudgeted := j.plan.Slots, j.unbudgeted.Slots
	for i := range j.plan.Jobs {
		job := &j.plan.Jobs[i]
		p, slots := j.ownerOf(job.Parts[0].Fleet), ofJob(&booked, i)
		if i < len(j.programme.Jobs.Due) {
			p.addToList(job, slots, ofJob(&unbudgeted, i), ordered)
		} else if len(slots) > 0 {
			p.addToList(job, slots, nil, early)
		}
	}
}

// ofJob takes a job's slots off the front of a list.
func ofJob(slots *[]schedule.Slot, job int) []schedule.Slot {
	n := 0
	for n < len(*slots) && int((*slots)[n].Job) == job {
		n++
	}
	own := (*slots)[:n]
	*slots = (*slots)[n:]
	return own
}

// item leaves the work on one part of a job unscheduled.
func (p *planner) item(job *allocate.Job, part *allocate.Part) Item {
	item := Item{
		Unit: part.Unit, Piece: -1, IsFirst: true, Action: job.Action, Count: job.Count,
		DueIn: p.monthsUntilDue(part.Unit), Risk: p.risk(part.Unit),
		DelayCost: part.Own(p.gain(part.Unit, job.Action)), Price: part.Price,
	}
	switch {
	case job.Count == p.Units[part.Unit].Count:
	case job.Held > 0:
		item.Piece = job.Held - 1
	case job.Slipped:
		item.Piece = Slipped
	default:
		item.Piece = Free
	}
	return item
}

// addToList parts a job's units by month. Those that would wait even with no budget wait for
// the crews. Work that is not due is listed, on some ground, only if it is booked.
func (p *planner) addToList(job *allocate.Job, booked, unbudgeted []schedule.Slot, ground Ground) {
	for i := range job.Parts {
		item := p.item(job, &job.Parts[i])
		left, forCrews, isDue := item.Count, item.Count, item.DueIn <= 12
		add := func(count float64) {
			item.Count = min(count, left)
			p.result.List = append(p.result.List, item)
			left, item.IsFirst = left-item.Count, false
		}
		for _, slot := range booked {
			item.Month = slot.Month + 1
			if !isDue {
				item.Ground, item.DueIn = ground, float64(slot.Month)+0.5
			}
			add(slot.Count)
		}
		for _, slot := range unbudgeted {
			forCrews -= slot.Count
		}
		wait := func(count float64, limit Limit) {
			if count > 1e-9 && isDue {
				item.Month, item.WaitsFor = 0, limit
				add(count)
			}
		}
		if job.NotBefore >= 12 {
			wait(left, decisionLimit)
		}
		wait(left-max(0, forCrews), budgetLimit)
		wait(left, crewLimit)
	}
}
