package plan

import (
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

// crews returns the class's own.
func (p *planner) crews() schedule.Class {
	class := schedule.Class{Calendar: p.Calendar, Capacity: p.Crews}
	for month := range class.Closed {
		class.Closed[month] = !p.Calendar.Start.IsZero() &&
			slices.Contains(p.NoWorkIn, p.Calendar.WorkMonth(month).Month())
	}
	return class
}

// crewWarnings says where the crews' limits bind, or could not be applied.
func (j *joint) crewWarnings() (warnings finding.List) {
	var (
		recurring, unmeasured, undated []string
		tooLong                        float64
	)
	shared := j.study.Crews
	for _, p := range j.planners {
		if !p.result.HasDeadlines && len(p.result.List) == 0 {
			continue
		}
		if p.result.Recurs && (shared != schedule.Unlimited || p.Crews != schedule.Unlimited || p.NoWorkIn != nil) {
			recurring = append(recurring, p.Name)
		}
		longest := min(shared.Metres, p.Crews.Metres)
		if !math.IsInf(longest, 1) && p.Metres == nil {
			unmeasured = append(unmeasured, p.Name)
		}
		if p.NoWorkIn != nil && p.Calendar.Start.IsZero() {
			undated = append(undated, p.Name)
		}
		for _, item := range p.result.List {
			if p.Units[item.Unit].Metres > longest && longest > 0 {
				tooLong += item.Count
			}
		}
	}
	backlogs := lists.Map(forecast.Sum(j.unbudgeted.Forecasts, j.years), func(y forecast.Year) float64 {
		return y.Backlog
	})
	if worst := slices.Max(backlogs); worst >= 0.5 && j.hasCrews() {
		warnings.Add(finding.CrewsFallBehind(worst, backlogs[j.years-1], j.years, j.study.Budget != nil))
	}
	warnings.AddIf(tooLong > 0, finding.TooLongForAMonth(tooLong))
	warnings.AddNamed(unmeasured, finding.CapacityWithoutLengths)
	warnings.AddNamed(undated, finding.MonthsWithoutDates)
	warnings.AddNamed(recurring, finding.RepeatsUnlimited)
	return warnings
}

func (j *joint) hasCrews() bool {
	shared, own := j.programme.Crews.Yearly()
	return slices.ContainsFunc(append(own, shared), func(c schedule.Capacity) bool { return c != schedule.Unlimited })
}
