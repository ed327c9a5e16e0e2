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
	l := &List{units: make([]Listed, len(units)), first: make(map[string]int32, len(units)), passed: monthsPassed,
		years: yearsPassed}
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
	Vanished
	Failed
	Done
	Refurbished
	Deferred
	NoLongerDue
	NewlyDue
)

// Today is what the records now say.
type Today struct {
	// InService yields the units with ids, each with its Age.
	InService func(yield func(Listed) bool)
	// Of returns what else is known under an id.
	Of func(id string) Events
	// List is the new work list.
	List *List
	// IsRepaired is set where a failure does not end a unit.
	IsRepaired bool
}

// Events is what the records and people's decisions say of one id.
type Events struct {
	// Failures and Removals count all those recorded.
	Failures, Removals float64
	// IsRefurbished is set if that was done since the earlier run.
	IsRefurbished bool
	// IsDone and IsPutOff are a person's word.
	IsDone, IsPutOff bool
}

// presence counts the units in service under an id: those that were listed, and new ones.
type presence struct{ same, renewed float64 }

// Has reports whether an id is on the list.
func (l *List) Has(id string) bool {
	_, found := l.first[id]
	return found
}

// Follow returns the fate of every unit that is not simply where it was, and the number and
// cost of those whose month is past. A unit is done if it is recorded as taken out, or is in
// service as new, with no new failure under its id. One that is merely missing has vanished.
func (l *List) Follow(today Today) (fates []Fate, scheduled, cost float64) {
	present := make([]presence, len(l.units))
	for u := range today.InService {
		at, found := l.first[u.ID]
		if !found {
			continue
		}
		// The year's grace is for install years, and leaves room for a corrected date.
		if u.Age >= l.units[at].Age-0.01 || u.Age > l.years+1 {
			present[at].same += u.Count
		} else {
			present[at].renewed += u.Count
		}
	}
	for at := 0; at < len(l.units); {
		listed := l.of(l.units[at].ID)
		fates = l.follow(fates, listed, present[at], &today)
		for _, u := range listed {
			if l.isPast(&u) {
				scheduled, cost = scheduled+u.Count, cost+u.Count*u.Cost
			}
		}
		at += len(listed)
	}
	for _, u := range today.List.units {
		if !l.Has(u.ID) {
			fates = append(fates, Fate{Kind: NewlyDue, ID: u.ID, Count: u.Count, Now: u.Month, IsDue: true})
		}
	}
	slices.SortStableFunc(fates, func(a, b Fate) int { return cmp.Compare(a.Kind, b.Kind) })
	return fates, scheduled, cost
}

// follow takes the units of one id that were done from its earliest months, then those that
// failed, and then those that vanished.
func (l *List) follow(fates []Fate, listed []Listed, present presence, today *Today) []Fate {
	id, all := listed[0].ID, 0.0
	for _, u := range listed {
		all += u.Count
	}
	events, now := today.Of(id), today.List.of(id)
	add := func(kind Kind, u *Listed, count float64) {
		if count <= 1e-9 {
			return
		}
		fate := Fate{Kind: kind, ID: id, Count: count, Was: u.Month, Cost: u.Cost, IsDue: len(now) > 0}
		isNewMonth := func(n Listed) bool { return kind != Moved || n.Month != l.monthNow(u) }
		if i := slices.IndexFunc(now, isNewMonth); i >= 0 {
			fate.Now = now[i].Month
		}
		fates = append(fates, fate)
	}
	if events.IsDone {
		present = presence{renewed: all}
	}
	gone, failures := max(0, all-present.same), max(0, events.Failures-listed[0].Failures)
	failed := min(gone, failures)
	if today.IsRepaired {
		add(Failed, &listed[0], min(all, failures))
		failed = 0
	}
	done := min(gone-failed, present.renewed+events.Removals)
	vanished := gone - failed - done
	for i := range listed {
		u := &listed[i]
		left := u.Count
		take := func(kind Kind, from *float64) {
			count := min(left, *from)
			left, *from = left-count, *from-count
			add(kind, u, count)
		}
		take(Done, &done)
		take(Failed, &failed)
		take(Vanished, &vanished)
		switch {
		case events.IsRefurbished:
			add(Refurbished, u, left)
		case events.IsPutOff && (l.isHeld(u) || l.isPast(u)):
			add(Deferred, u, left)
		case l.isHeld(u):
			kept, _ := today.List.Held(id)
			add(Moved, u, left-kept[l.monthNow(u)-1])
		case l.isPast(u) && len(now) == 0:
			add(NoLongerDue, u, left)
		case l.isPast(u):
			add(Slipped, u, left)
		}
	}
	return fates
}
