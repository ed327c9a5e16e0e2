package condition

import (
	"math"
	"slices"
)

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
	routine := oftener * failures * weeks * readings / max(watched, weeks)
	if near > routine+deviations*math.Sqrt(routine)+1 {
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
