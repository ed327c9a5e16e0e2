package condition

import (
	"cmp"
	"iter"
	"math"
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

// Screening counts the readings that are not taken at face value.
type Screening struct {
	// Late readings were made once their unit had failed, and are no evidence.
	Late int
	// Copied readings repeat the latest grade on earlier dates.
	Copied int
	// Slips are a little better than the reading before. Jumps are much better, with no work
	// recorded, and start the unit anew.
	Slips, Jumps int
	// Readings counts those kept, Pairs those that follow another, and Drops those that are worse than it.
	Readings, Pairs, Drops int
}

// Screen drops the readings that are no evidence.
func (r *Records) Screen() Screening {
	late, margin := 0, r.hindsight()
	for i := range r.Units {
		u := &r.Units[i]
		all := len(u.Readings)
		for u.Failed && len(u.Readings) > 0 && u.Readings[len(u.Readings)-1].At >= u.End-margin {
			u.Readings = u.Readings[:len(u.Readings)-1]
		}
		late += all - len(u.Readings)
	}
	r.judgeRises()
	s := r.count()
	if r.areCopied(s) {
		for i := range r.Units {
			u := &r.Units[i]
			u.Readings = u.Readings[max(len(u.Readings)-1, 0):]
		}
		all := s.Readings
		s = r.count()
		s.Copied = all - s.Readings
	}
	s.Late = late
	return s
}

// hindsight returns for how long before a recorded failure readings are no evidence. That is some
// weeks if far more fall in them than routine would put there: those were made because the unit
// had failed, and the failure was written down later.
func (r *Records) hindsight() float64 {
	const weeks = 0.15
	var near, failures, readings, watched float64
	for i := range r.Units {
		u := &r.Units[i]
		if len(u.Readings) == 0 {
			continue
		}
		if !u.Failed {
			// The first reading stands for a wait as long as any other's.
			readings, watched = readings+float64(len(u.Readings))-0.5, watched+u.End-u.Readings[0].At
			continue
		}
		failures++
		if slices.ContainsFunc(u.Readings, func(r Reading) bool { return r.At > u.End-weeks && r.At < u.End-sameDay }) {
			near++
		}
	}
	// Owners rightly look at bad units more often than at the rest.
	const oftener, deviations = 3, 3
	if routine := oftener * failures * weeks * readings / max(watched, weeks); near > routine+deviations*math.Sqrt(routine)+1 {
		return weeks
	}
	return sameDay
}

// judgeRises takes rises of two grades for misgrading on a fine scale, where they are a mere tail
// of the rises of one. To start anew at each would keep the drops that noise brings and lose
// the rises, and so make wear seem faster.
func (r *Records) judgeRises() {
	const fineScale, tail = 5, 3
	var ones, twos int
	for i := range r.Units {
		r.Units[i].looselyRead = true
		for p := range r.Units[i].parts() {
			for k := 1; k < len(p.readings); k++ {
				switch p.readings[k-1].Grade - p.readings[k].Grade {
				case 1:
					ones++
				case 2:
					twos++
				}
			}
		}
	}
	for i := range r.Units {
		r.Units[i].looselyRead = r.Grades >= fineScale && ones >= tail*twos
	}
}

// sameDay is half a day, in years.
const sameDay = 0.5 / 365

func (r *Records) count() (s Screening) {
	for i := range r.Units {
		for part := range r.Units[i].parts() {
			s.Readings += len(part.readings)
			if part.cause == jumped {
				s.Jumps++
			}
			for k := 1; k < len(part.readings); k++ {
				s.Pairs++
				switch change := part.readings[k].Grade - part.readings[k-1].Grade; {
				case change < 0:
					s.Slips++
				case change > 0:
					s.Drops++
				}
			}
		}
	}
	return s
}

// areCopied reports whether grades hardly ever change between a unit's readings, though the
// grades reached at each age show that many must have.
func (r *Records) areCopied(s Screening) bool {
	var grades, ages, watched float64
	for i := range r.Units {
		u := &r.Units[i]
		if !u.Dated || len(u.Readings) == 0 {
			continue
		}
		first, last := u.Readings[0], u.Readings[len(u.Readings)-1]
		grades, ages, watched = grades+float64(last.Grade), ages+last.At, watched+last.At-first.At
	}
	const fewestExpected, rarely, hardlyEver = 15, 0.1, 0.03
	changes, expected := float64(s.Slips+s.Jumps+s.Drops), watched*grades/max(ages, sameDay)
	return expected >= fewestExpected && changes < rarely*expected && changes < hardlyEver*float64(s.Pairs)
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
