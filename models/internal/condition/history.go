package condition

import (
	"cmp"
	"iter"
	"slices"
)

// Reading is one inspection.
type Reading struct {
	At    float64
	Grade int
	// Score is the number from which the grade was banded, if it was.
	Score float64
}

// Unit is the history of one life. Its times are ages if it is Dated, and otherwise
// count from any moment.
type Unit struct {
	Count float64
	Dated bool
	// Origin is the calendar time of time 0.
	Origin float64
	// The unit was watched for failure from Entry, and was last known to work at End.
	Entry, End float64
	// Failed units failed after End and no later than FailedBy, or at End where those are equal.
	Failed   bool
	FailedBy float64
	// Readings and Works, the times of refurbishments, are in order.
	Readings []Reading
	Works    []float64
	// Pace is how fast the unit wears and fails beside a standard one. Zero counts as 1.
	Pace float64
	// looselyRead is set where a rise of two grades is likelier two slips than unrecorded work.
	looselyRead bool
}

func (u *Unit) pace() float64 { return cmp.Or(u.Pace, 1) }

// Records is a class's histories.
type Records struct {
	Grades int
	Units  []Unit
}

// cause is why a part of a history begins.
type cause int

const (
	installed cause = iota
	worked
	jumped
)

// part is a stretch of a history in which the unit only wore.
type part struct {
	cause    cause
	from, to float64
	readings []Reading
	// A part ends with the history, at a jump, or else at a work.
	isLast, endsInJump bool
}

// parts splits a history at each work, and at each rise that misgrading hardly explains.
// A reading on the day of a work is taken to have called for it, unless it shows such a rise.
func (u *Unit) parts() iter.Seq[part] {
	return func(yield func(part) bool) {
		p, first, worst, works := part{}, 0, 0, u.Works
		next := func(at int, why cause, end, start float64) bool {
			p.to, p.readings, p.endsInJump = end, u.Readings[first:at], why == jumped
			more := yield(p)
			p, first, worst = part{cause: why, from: start}, at, 0
			return more
		}
		for i, reading := range u.Readings {
			rise := func() int {
				if i == first {
					return 0
				}
				return u.Readings[i-1].Grade - reading.Grade
			}
			for len(works) > 0 && (works[0] < reading.At-sameDay || works[0] < reading.At+sameDay && rise() > 1) {
				if !next(i, worked, works[0], min(works[0], reading.At)) {
					return
				}
				works = works[1:]
			}
			jumps := worst-reading.Grade > 2 || rise() > 1 && !u.looselyRead
			if jumps && !next(i, jumped, u.Readings[i-1].At, reading.At) {
				return
			}
			worst = max(worst, reading.Grade)
		}
		for _, at := range works {
			if at <= u.End && !next(len(u.Readings), worked, at, at) {
				return
			}
		}
		p.isLast = true
		next(len(u.Readings), installed, u.End, 0)
	}
}

// until returns the records as they stood at a calendar time.
func (r *Records) until(time float64) *Records {
	then := &Records{Grades: r.Grades}
	for i := range r.Units {
		if u := r.Units[i].until(time - r.Units[i].Origin); u.End > u.Entry || len(u.Readings) > 0 {
			then.Units = append(then.Units, u)
		}
	}
	return then
}

func (u Unit) until(at float64) Unit {
	if max(u.End, u.FailedBy) > at {
		u.End, u.Failed, u.FailedBy = min(u.End, at), false, 0
	}
	if i := slices.IndexFunc(u.Readings, func(r Reading) bool { return r.At > at }); i >= 0 {
		u.Readings = u.Readings[:i]
	}
	if i := slices.IndexFunc(u.Works, func(w float64) bool { return w > at }); i >= 0 {
		u.Works = u.Works[:i]
	}
	return u
}

// Failures returns how many units failed, and how many of those had been read.
func (r *Records) Failures() (all, read float64) {
	for i := range r.Units {
		if u := &r.Units[i]; u.Failed {
			all += u.Count
			if len(u.Readings) > 0 {
				read += u.Count
			}
		}
	}
	return all, read
}
