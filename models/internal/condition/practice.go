package condition

import (
	"math"
	"slices"

	"wearout/models/internal/asset"
)

// Interval returns the usual whole years between inspections, or 0 if the records show none.
// Where only the latest readings are kept, units in service are on average half way through it.
func (r *Records) Interval(now float64) int {
	var gaps, waits []float64
	for i := range r.Units {
		u := &r.Units[i]
		n := len(u.Readings)
		if n > 1 {
			gaps = append(gaps, u.Readings[n-1].At-u.Readings[n-2].At)
		}
		if n > 0 && !u.Failed && u.Origin+u.End > now-1 {
			waits = append(waits, u.End-u.Readings[n-1].At)
		}
	}
	slices.Sort(gaps)
	slices.Sort(waits)
	switch {
	case len(gaps) > 0 && 5*len(gaps) >= len(waits):
		return max(1, int(gaps[len(gaps)/2]+0.5))
	case len(waits) > 0:
		// The middle four fifths of a steady round. One survey of everything spans none.
		return int((waits[len(waits)*9/10]-waits[len(waits)/10])/0.8 + 0.5)
	}
	return 0
}

// Practice returns the rule that the records show: to inspect at an interval, if there is one, and
// to replace or refurbish the grades that mostly were within two years of being found.
func (r *Records) Practice(interval int, canRefurbish bool, now float64) Rule {
	const within, fewest = 2, 5
	found, removed, worked := make([]float64, r.Grades), make([]float64, r.Grades), make([]float64, r.Grades)
	for i := range r.Units {
		u := &r.Units[i]
		for _, reading := range u.Readings {
			soon := func(at float64) bool { return at >= reading.At-sameDay && at < reading.At+within }
			switch {
			case u.Origin+reading.At > now-within:
				continue
			case slices.ContainsFunc(u.Works, soon):
				worked[reading.Grade] += u.Count
			case soon(u.End) && u.Failed:
				continue
			case soon(u.End):
				removed[reading.Grade] += u.Count
			}
			found[reading.Grade] += u.Count
		}
	}
	if interval == 0 {
		return Everywhere(Step{}, r.Grades)
	}
	rule := Everywhere(Step{asset.Inspect, min(interval, LongestWait)}, r.Grades)
	for grade := 1; grade < r.Grades; grade++ {
		switch acted := removed[grade] + worked[grade]; {
		case acted < fewest || 2*acted < found[grade]:
			if found[grade] < fewest {
				rule.Steps[grade] = rule.Steps[grade-1]
			}
		case canRefurbish && worked[grade] > removed[grade]:
			rule.Steps[grade] = Step{Action: asset.Refurbish}
		default:
			rule.Steps[grade] = Step{Action: asset.Replace}
		}
	}
	return rule
}

// AtAge returns the rule that replaces at an age. The state of a unit that has been read holds
// no age, so it is taken to have been as old as the others last read in its grade.
func (r *Records) AtAge(age float64) Rule {
	ages, counts := make([]float64, r.Grades), make([]float64, r.Grades)
	for i := range r.Units {
		if u := &r.Units[i]; u.Dated && !u.Failed && len(u.Readings) > 0 {
			last := u.Readings[len(u.Readings)-1]
			ages[last.Grade] += u.Count * last.At
			counts[last.Grade] += u.Count
		}
	}
	whole := func(years float64) int { return int(min(max(math.Round(years), 0), LongestWait)) }
	rule := Rule{Age: max(whole(age), 1)}
	for grade, count := range counts {
		rule.Steps = append(rule.Steps, Step{asset.Replace, whole(age - ages[grade]/max(count, 1))})
	}
	return rule
}
