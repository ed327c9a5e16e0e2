package condition

import (
	"encoding/binary"
	"math"
	"slices"
)

// event is something seen of a unit, so many ticks after the last.
type event struct {
	gap int32
	// sign is a grade or, past the grades, one of the endings.
	sign int32
}

// The endings. A failure within the next widths[i] ticks is failedWithin + i.
const (
	survived = iota
	failedThen
	failedWithin
)

// spell is what was seen of some like units while they only wore. A negative weight divides
// by the chance of lasting until failures were recorded.
type spell struct {
	weight  float64
	fromNew bool
	events  []event
}

// sample is records as the likelihood takes them, with times in whole ticks.
type sample struct {
	grades int
	tick   float64
	spells []spell
	widths []int
	// longestFirst is the greatest gap from new, and longest the greatest of the rest.
	longestFirst, longest int
	// logPaces turns densities of failure from a standard unit's time to each unit's own.
	logPaces float64

	known map[string]int
	key   []byte
}

// tick returns a month, or the multiple or part of one that suits the longest history.
func (r *Records) tick() float64 {
	const fewest, most = 96, 2048
	span, tick := sameDay, 1.0/12
	for i := range r.Units {
		span = max(span, r.Units[i].span())
	}
	for span/tick > most {
		tick *= 2
	}
	for span/tick < fewest {
		tick /= 2
	}
	return tick
}

// span returns the length of a history, in a standard unit's years.
func (u *Unit) span() float64 {
	from, to := 0.0, max(u.End, u.FailedBy)
	if n := len(u.Readings); n > 0 {
		to = max(to, u.Readings[n-1].At)
	}
	if !u.Dated {
		from = to
		if len(u.Readings) > 0 {
			from = u.Readings[0].At
		}
	}
	return (to - from) * u.pace()
}

// sample takes every so-manyth unit. If ages are used, a dated unit starts new at age 0;
// every other spell starts at its first reading.
func (r *Records) sample(usesAges bool, every int) *sample {
	failures, _ := r.Failures()
	return r.sampleOf(usesAges, failures > 0, every)
}

func (r *Records) sampleOf(usesAges, canFail bool, every int) *sample {
	s := &sample{grades: r.Grades, tick: r.tick(), known: map[string]int{}}
	for i := 0; i < len(r.Units); i += every {
		u := &r.Units[i]
		for p := range u.parts() {
			s.addPart(u, p, usesAges && u.Dated && p.cause == installed, canFail)
		}
	}
	s.known = nil
	return s
}

func (s *sample) addPart(u *Unit, p part, fromNew, canFail bool) {
	if !fromNew && len(p.readings) == 0 {
		return
	}
	ticks := func(t float64) int { return int(math.Round(t * u.pace() / s.tick)) }
	begins := 0
	if !fromNew {
		begins = ticks(p.readings[0].At)
	}
	events, now := make([]event, 0, len(p.readings)+1), begins
	see := func(at, sign int) {
		// No time at all would make any change impossible.
		gap := max(at-now, 1)
		if len(events) == 0 && !fromNew || sign >= s.grades && at <= now {
			gap = 0
		}
		events, now = append(events, event{int32(gap), int32(sign)}), now+gap
	}
	for _, reading := range p.readings {
		see(ticks(reading.At), reading.Grade)
	}
	if !canFail {
		s.add(spell{u.Count, fromNew, events})
		return
	}
	ending := survived
	if p.isLast && u.Failed {
		ending = s.failureSign(ticks(u.FailedBy) - ticks(u.End))
		if ending == failedThen {
			s.logPaces += u.Count * math.Log(u.pace())
		}
	}
	see(ticks(p.to), s.grades+ending)
	s.add(spell{u.Count, fromNew, events})
	if unwatched := min(ticks(u.Entry), now) - begins; unwatched > 0 {
		s.add(spell{-u.Count, fromNew, []event{{int32(unwatched), int32(s.grades + survived)}}})
	}
}

func (s *sample) failureSign(width int) int {
	if width <= 1 {
		return failedThen
	}
	if !slices.Contains(s.widths, width) {
		s.widths = append(s.widths, width)
	}
	return failedWithin + slices.Index(s.widths, width)
}

// add merges a spell with any like it.
func (s *sample) add(sp spell) {
	if len(sp.events) == 0 {
		return
	}
	s.key = s.key[:0]
	if sp.fromNew {
		s.key = append(s.key, 0)
	}
	for i, e := range sp.events {
		s.key = binary.LittleEndian.AppendUint32(s.key, uint32(e.gap)<<16|uint32(e.sign))
		if i == 0 && sp.fromNew {
			s.longestFirst = max(s.longestFirst, int(e.gap))
		} else {
			s.longest = max(s.longest, int(e.gap))
		}
	}
	if i, isKnown := s.known[string(s.key)]; isKnown {
		s.spells[i].weight += sp.weight
		return
	}
	s.known[string(s.key)] = len(s.spells)
	s.spells = append(s.spells, sp)
}
