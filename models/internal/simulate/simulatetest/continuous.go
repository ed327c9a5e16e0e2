// Package simulatetest holds the rules that only tests put to the simulator.
package simulatetest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/simulate"
)

// Continuous replaces a unit the moment that it fails or When comes.
type Continuous struct {
	FailureCost float64
	When        Moment
}

// Play implements simulate.Policy.
func (p Continuous) Play(u simulate.Unit) (cost, length float64) {
	planned := p.When(&course{Rand: u.Rand})
	if failure := u.Draw(planned.time); failure <= planned.time {
		return p.FailureCost, failure
	}
	return planned.cost, planned.time
}

// Moment finds, in the course of one unit's life, a time to replace it and the
// cost of doing so then. Of moments that coincide, the one listed first counts.
type Moment func(*course) event

type event struct{ time, cost float64 }

// course is what has happened to one unit.
type course struct {
	*rand.Rand
	// jobEnds lets all the moments of a rule see the same jobs.
	jobEnds []float64
}

// Jobs are worked one after another; their lengths are gamma distributed.
type Jobs struct{ Mean, Shape float64 }

// work plays jobs until one's number and end satisfy done.
func (c *course) work(jobs Jobs, done func(count, end float64) bool) float64 {
	length := distuv.Gamma{Alpha: jobs.Shape, Beta: jobs.Shape / jobs.Mean, Src: c.Rand}
	for count, end := 1, 0.0; ; count++ {
		if count > len(c.jobEnds) {
			c.jobEnds = append(c.jobEnds, end+length.Rand())
		}
		end = c.jobEnds[count-1]
		if done(float64(count), end) {
			return end
		}
	}
}

// AtAge is a fixed age, +Inf for never.
func AtAge(age, cost float64) Moment {
	return func(*course) event { return event{age, cost} }
}

// AtJob is the end of the given job: installation for 0, and never for +Inf.
func AtJob(jobs Jobs, count, cost float64) Moment {
	if count == 0 || math.IsInf(count, 1) {
		return AtAge(count, cost)
	}
	return func(c *course) event {
		return event{c.work(jobs, func(n, _ float64) bool { return n >= count }), cost}
	}
}

// AtJobOver is the end of the job in hand at the given age.
func AtJobOver(jobs Jobs, age, cost float64) Moment {
	if math.IsInf(age, 1) {
		return AtAge(age, cost)
	}
	return func(c *course) event {
		return event{c.work(jobs, func(_, end float64) bool { return end >= age }), cost}
	}
}

// AtTrigger is the first of a stream of random events with the given mean interval.
func AtTrigger(interval, cost float64) Moment {
	return func(c *course) event { return event{interval * c.ExpFloat64(), cost} }
}

// Nth is the nth of the moments to come, from 1.
func Nth(n int, moments ...Moment) Moment {
	return func(c *course) event {
		events := make([]event, len(moments))
		for i, moment := range moments {
			events[i] = moment(c)
		}
		slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
		return events[slices.IndexFunc(events, func(e event) bool { return e.time == events[n-1].time })]
	}
}

// First is whichever of the moments comes first.
func First(moments ...Moment) Moment { return Nth(1, moments...) }

// Last is whichever of the moments comes last.
func Last(moments ...Moment) Moment { return Nth(len(moments), moments...) }
