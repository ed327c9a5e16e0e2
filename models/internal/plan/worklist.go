package plan

import (
	"cmp"
	"math"
	"slices"
)

// Job is a group of units that is due now or within a year.
type Job struct {
	// Group indexes the class's Groups.
	Group int
	// DueIn is the periods left until the replacement age; 0 is due now.
	DueIn float64
	// Reach is the chance that a unit is still in place when it falls due.
	Reach float64
	// FailureChance is one unit's mean failures within a year if left alone.
	FailureChance float64
	// DelayCost is the expected cost of replacing one unit a year late.
	DelayCost float64
	// HasteCost is that of replacing it a year early, and 0 where it is due now.
	HasteCost float64
	// Deferred counts the units that the first year's budget does not pay for in full.
	Deferred float64
}

// WorkList returns the jobs that are due now and then the rest, each by falling
// cost of delay, and oldest first where that is equal.
func (fc *Forecast) WorkList() []Job {
	f := fc.fleet
	year, b, g := float64(f.PerYear), basisOf(f.Model, f.Rule), f.inService()
	var jobs []Job
	for i, group := range f.Groups {
		if group.Age < g.Rule.Age-year || group.Count == 0 {
			continue
		}
		job := Job{
			Group: i, DueIn: max(0, g.Rule.Age-group.Age), Reach: g.reach(group.Age),
			FailureChance: g.Model.Risk(group.Age, group.Age+year),
		}
		whole, fraction := math.Modf(max(group.Age, g.Rule.Age))
		index := f.indexOf(whole)
		cost := f.delayCost(b, index)
		if fraction > 0 {
			cost += fraction * (f.delayCost(b, index+1) - cost)
		}
		if job.DelayCost = job.Reach * cost; job.DueIn > 0 {
			job.HasteCost = max(0, -f.delayCost(b, f.indexOf(math.Floor(group.Age))))
		}
		jobs = append(jobs, job)
	}
	slices.SortFunc(jobs, func(a, b Job) int {
		switch {
		case (a.DueIn == 0) != (b.DueIn == 0):
			return cmp.Compare(a.DueIn, b.DueIn)
		case a.DelayCost != b.DelayCost:
			return cmp.Compare(b.DelayCost, a.DelayCost)
		}
		return cmp.Or(cmp.Compare(f.Groups[b.Group].Age, f.Groups[a.Group].Age), a.Group-b.Group)
	})
	fc.markDeferred(jobs)
	return jobs
}

// markDeferred takes the units that the budget leaves waiting from the end of
// the list, in whole units.
func (fc *Forecast) markDeferred(jobs []Job) {
	if len(fc.funding) == 0 {
		return
	}
	f, first, waiting := fc.fleet, fc.funding[0], 0.0
	for state := range f.states {
		if f.dueWithin(f.PerYear, state) {
			waiting += first[failuresOnly][state] + first[opportunitiesToo][state]
		}
	}
	const rounding = 1e-6
	waiting = math.Ceil(waiting/(1+f.Undated) - rounding)
	for i := len(jobs) - 1; i >= 0 && waiting > 0; i-- {
		jobs[i].Deferred = min(waiting, f.Groups[jobs[i].Group].Count)
		waiting -= jobs[i].Deferred
	}
}

// reach returns the chance that nothing takes a unit before the replacement age.
func (g *Generation) reach(age float64) float64 {
	if age >= g.Rule.Age {
		return 1
	}
	open := max(0, g.Rule.Age-max(age, g.Rule.From))
	return g.Model.Stays(age, g.Rule.Age) * math.Pow(1-g.Model.Costs().Chance, open)
}
