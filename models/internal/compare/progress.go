package compare

import (
	"cmp"
	"slices"

	"wearout/models/internal/schedule"
)

// Listed is the units of one id in one month of a work list.
type Listed struct {
	ID    string
	Count float64
	// Month counts from 1, and is 0 for units left waiting.
	Month int
	// Age is in years, Cost is one unit's, and Failures counts those recorded under the id.
	Age, Cost, Failures float64
}

// List is an earlier work list, as seen from today.
type List struct {
	units []Listed
	// first is where each id begins in units, which has its months together and in order.
	first map[string]int32
	// passed is the months of work that have passed since, and years the time.
	passed int
	years  float64
}

// NewList takes the units for its own.
func NewList(units []Listed, monthsPassed int, yearsPassed float64) *List {
	l := &List{units: make([]Listed, len(units)), first: make(map[string]int32, len(units)), passed: monthsPassed, years: yearsPassed}
	// The list's own order is kept, and not that of the ids, which a memo may hold in code.
	order := make([]int32, len(units))
	for i, u := range units {
		if _, met := l.first[u.ID]; !met {
			l.first[u.ID] = int32(i)
		}
		order[i] = int32(i)
	}
	ranks := make([]int32, len(units))
	for i, u := range units {
		ranks[i] = l.first[u.ID]
	}
	const waiting = 13
	slices.SortFunc(order, func(i, j int32) int {
		return cmp.Or(int(ranks[i]-ranks[j]), cmp.Or(units[i].Month, waiting)-cmp.Or(units[j].Month, waiting), int(i-j))
	})
	for place, i := range slices.Backward(order) {
		l.units[place], l.first[units[i].ID] = units[i], int32(place)
	}
	return l
}

func (l *List) of(id string) []Listed {
	first, found := l.first[id]
	end := int(first)
	for found && end < len(l.units) && l.units[end].ID == id {
		end++
	}
	return l.units[first:end]
}

// monthNow counts an earlier month as today's plan does. It is below 1 if that is past.
func (l *List) monthNow(u *Listed) int { return u.Month - l.passed }

func (l *List) isHeld(u *Listed) bool {
	return u.Month > 0 && l.monthNow(u) >= 1 && l.monthNow(u) <= schedule.HeldMonths
}

func (l *List) isPast(u *Listed) bool { return u.Month > 0 && l.monthNow(u) < 1 }

// Held returns how many units of an id were scheduled for each of the coming months, and for
// those past.
func (l *List) Held(id string) (coming [schedule.HeldMonths]float64, past float64) {
	for _, u := range l.of(id) {
		if l.isHeld(&u) {
			coming[l.monthNow(&u)-1] += u.Count
		} else if l.isPast(&u) {
			past += u.Count
		}
	}
	return coming, past
}

// Fate is what became of some units of an id.
type Fate struct {
	Kind  Kind
	ID    string
	Count float64
	// Was and Now are months of each run's own plan, or 0. IsDue is set if it is on today's list.
	Was, Now int
	IsDue    bool
	// Cost is one unit's.
	Cost float64
}

// Kind is a kind of Fate.
type Kind int

// The kinds, in the order in which they are listed.
const (
	Moved Kind = iota
	Slipped
	Failed
	Done
	NewlyDue
)

// Today is what the records now say.
type Today struct {
	// InService yields the units with ids, each with its Age.
	InService func(yield func(Listed) bool)
	// Failures counts those recorded under an id.
	Failures func(id string) float64
	// List is the new work list.
	List *List
	// IsRepaired is set where a failure does not end a unit.
	IsRepaired bool
}

// Follow returns the fate of every unit that is not simply where it was, and the number and
// cost of those whose month is past. A unit is done if it has left service, or is in service
// as new, with no new failure under its id.
func (l *List) Follow(today Today) (fates []Fate, scheduled, cost float64) {
	remaining := make([]float64, len(l.units))
	for u := range today.InService {
		// The year's grace is for install years, and leaves room for a corrected date.
		if at, found := l.first[u.ID]; found && (u.Age >= l.units[at].Age-0.01 || u.Age > l.years+1) {
			remaining[at] += u.Count
		}
	}
	for at := 0; at < len(l.units); {
		listed := l.of(l.units[at].ID)
		fates = l.follow(fates, listed, remaining[at], &today)
		for _, u := range listed {
			if l.isPast(&u) {
				scheduled, cost = scheduled+u.Count, cost+u.Count*u.Cost
			}
		}
		at += len(listed)
	}
	for _, u := range today.List.units {
		if _, found := l.first[u.ID]; !found {
			fates = append(fates, Fate{Kind: NewlyDue, ID: u.ID, Count: u.Count, Now: u.Month, IsDue: true})
		}
	}
	var sorted []Fate
	for kind := Moved; kind <= NewlyDue; kind++ {
		for _, f := range fates {
			if f.Kind == kind {
				sorted = append(sorted, f)
			}
		}
	}
	return sorted, scheduled, cost
}

// follow takes the units of one id that were done from its earliest months, and then those that failed.
func (l *List) follow(fates []Fate, listed []Listed, remaining float64, today *Today) []Fate {
	id, all := listed[0].ID, 0.0
	for _, u := range listed {
		all += u.Count
	}
	gone, failures := max(0, all-remaining), max(0, today.Failures(id)-listed[0].Failures)
	failed, now := min(gone, failures), today.List.of(id)
	add := func(kind Kind, u *Listed, count float64) {
		if count <= 1e-9 {
			return
		}
		fate := Fate{Kind: kind, ID: id, Count: count, Was: u.Month, Cost: u.Cost, IsDue: len(now) > 0}
		if i := slices.IndexFunc(now, func(n Listed) bool { return kind != Moved || n.Month != l.monthNow(u) }); i >= 0 {
			fate.Now = now[i].Month
		}
		fates = append(fates, fate)
	}
	if today.IsRepaired {
		add(Failed, &listed[0], min(all, failures))
		failed = 0
	}
	done := gone - failed
	for i := range listed {
		u := &listed[i]
		ownDone := min(u.Count, done)
		ownFailed := min(u.Count-ownDone, failed)
		done, failed = done-ownDone, failed-ownFailed
		add(Done, u, ownDone)
		add(Failed, u, ownFailed)
		switch left := u.Count - ownDone - ownFailed; {
		case l.isHeld(u):
			kept, _ := today.List.Held(id)
			add(Moved, u, left-kept[l.monthNow(u)-1])
		case l.isPast(u):
			add(Slipped, u, left)
		}
	}
	return fates
}
