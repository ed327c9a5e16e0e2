package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
	"wearout/models/internal/schedule"
)

func (c *Capacity) forSchedule() schedule.Capacity {
	capacity := schedule.Unlimited
	switch {
	case c == nil:
	case c.InMetres:
		capacity.Metres = c.Amount
	default:
		capacity.Units = math.Floor(c.Amount)
	}
	return capacity
}

// crews returns the class's own.
func (p *planner) crews() schedule.Class {
	s := &p.class.Settings
	class := schedule.Class{Calendar: p.calendar, Capacity: s.CrewCapacity.forSchedule()}
	for month := range class.Closed {
		class.Closed[month] = !p.calendar.Start.IsZero() &&
			slices.Contains(s.NoWorkIn, p.calendar.WorkMonth(month).Month())
	}
	return class
}

// monthsUntilDue is +Inf for a unit that never is.
func (p *planner) monthsUntilDue(unit int32) float64 {
	chain, cohort := p.cohortOf(unit)
	return cohort.DueIn * 12 / float64(chain.PerYear)
}

// risk returns a unit's mean failures in the next year, if it is left alone.
func (p *planner) risk(unit int32) float64 {
	if chain, cohort := p.cohortOf(unit); p.goesByGrade() && p.fleet.Units[unit].Renewed {
		return chain.Risk(cohort)
	} else if p.goesByGrade() {
		return p.graded.units[p.fleet.rows[unit]].failureChance
	}
	return p.fleet.Risk(&p.fleet.Units[unit])
}

// relativeRisk is a unit's failure rate over that of its fleet's asset.
func (p *planner) relativeRisk(unit int32) float64 {
	_, cohort := p.cohortOf(unit)
	return p.fleet.Units[unit].Risk / cohort.Risk
}

// gain returns what an action on the unit's cohort gains: over doing it a year late if it is
// due within one, and otherwise over leaving it for a year.
func (p *planner) gain(unit int32, action asset.Action) asset.Costs {
	chain, cohort := p.cohortOf(unit)
	if action == cohort.Next && p.monthsUntilDue(unit) <= 12 {
		return chain.DelayCost(cohort)
	}
	return chain.Gain(cohort, action, policy.Wait)
}

// part returns a unit's in a job.
func (p *planner) part(unit int32, action asset.Action) allocate.Part {
	chain, cohort := p.cohortOf(unit)
	u, place := &p.fleet.Units[unit], p.places[unit]
	part := allocate.Part{
		Fleet: int32(p.first) + place.fleet, Cohort: place.cohort, Unit: unit,
		PriceRatio: u.Planned / chain.Planned, RiskRatio: p.relativeRisk(unit), Price: u.Planned, Metres: u.Metres,
	}
	if stake := chain.Cash + chain.Consequence; stake > 0 {
		part.RiskRatio *= u.FailureCost() / stake
	}
	if action != asset.Replace {
		part.PriceRatio, part.Price = 1, chain.Price(cohort, action)
	}
	return part
}

// job returns that of an action on a unit or, where its site is one job, on all of that.
func (p *planner) job(unit int32, action asset.Action) allocate.Job {
	units := []int32{unit}
	if site := p.siteWith(unit); site != nil && action == asset.Replace {
		units = site
	}
	u := &p.fleet.Units[unit]
	chain, _ := p.cohortOf(unit)
	job := allocate.Job{Action: action, Job: schedule.Job{
		Class: int32(p.number), Count: u.Count, DueIn: 12, Prompt: recurs(chain),
		AnyMonth: p.toTheYear || !p.goesByGrade() && chain.PerYear == 1 && u.Age == math.Floor(u.Age),
	}}
	if column := p.class.sites(); column != nil {
		job.Site = p.siteCodes[column.Codes[p.fleet.rows[unit]]]
	}
	for _, member := range units {
		part, months := p.part(member, action), p.monthsUntilDue(member)
		job.Parts, job.DueIn = append(job.Parts, part), min(job.DueIn, months)
		job.Price += part.Price
		job.DelayCost += part.Own(p.gain(member, action))
		if action != asset.Inspect {
			job.Need.Units++
			job.Need.Metres += part.Metres
		}
		if chain, cohort := p.cohortOf(member); months > 0 && job.Site != 0 {
			job.HasteCost += max(0, -part.Own(chain.Gain(cohort, action, policy.Follow)))
		}
	}
	job.Worth = job.DelayCost
	if p.monthsUntilDue(unit) > 12 {
		job.DueIn, job.AnyMonth, job.Prompt = 11.5, true, false
	}
	p.applyRuling(&job, unit)
	return job
}

// dueJobs returns those that are due within a year or have been ordered, most urgent first.
func (p *planner) dueJobs() (jobs []allocate.Job) {
	p.toTheYear = !p.goesByGrade() && schedule.KnownToTheYear(lists.Map(p.class.Fleet, func(g AgeGroup) float64 {
		return g.Age / p.settings.PerYear
	}))
	for i := range p.places {
		unit := int32(i)
		if p.places[unit].fleet < 0 || p.fleet.Units[unit].Count == 0 {
			continue
		}
		_, cohort := p.cohortOf(unit)
		switch site := p.siteWith(unit); {
		case p.isOrdered(unit):
			jobs = append(jobs, p.job(unit, asset.Replace))
		case p.monthsUntilDue(unit) > 12 || cohort.Next == asset.Replace && site != nil && site[0] != unit:
		default:
			jobs = p.hold(jobs, p.job(unit, cohort.Next))
		}
	}
	isLater := func(j *allocate.Job) int { return int(math.Ceil(min(j.DueIn, 1))) }
	order := make([]int32, len(jobs))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, k int32) int {
		a, b := &jobs[i], &jobs[k]
		return cmp.Or(isLater(a)-isLater(b), cmp.Compare(b.DelayCost, a.DelayCost), int(i-k))
	})
	return lists.Map(order, func(i int32) allocate.Job { return jobs[i] })
}

// earlyJobs is as in allocate.Jobs, for one of the planner's own chains.
func (p *planner) earlyJobs(fleet, cohort int32, action asset.Action) (jobs []allocate.Job) {
	for _, unit := range p.chains[fleet].Cohorts[cohort].Members {
		if p.fleet.Units[unit].Count > 0 && !p.isOrdered(unit) {
			jobs = p.hold(jobs, p.job(unit, action))
		}
	}
	return jobs
}

// ofJob takes a job's slots off the front of a list.
func ofJob(slots *[]schedule.Slot, job int) []schedule.Slot {
	n := 0
	for n < len(*slots) && int((*slots)[n].Job) == job {
		n++
	}
	own := (*slots)[:n]
	*slots = (*slots)[n:]
	return own
}

// makeLists gives each class its work list.
func (j *jointPlan) makeLists() {
	early := BroughtForward
	if j.limits.Targets != nil {
		early = ForTarget
	} else if j.study.SpendBudget {
		early = ToSpend
	}
	booked, unbudgeted := j.plan.Slots, j.unbudgeted.Slots
	for i := range j.plan.Jobs {
		job := &j.plan.Jobs[i]
		p := j.planners[j.programme.ClassOf[job.Parts[0].Fleet]]
		if i < len(j.programme.Jobs.Due) {
			p.addToList(job, ofJob(&booked, i), ofJob(&unbudgeted, i), "")
		} else {
			p.addToList(job, ofJob(&booked, i), nil, early)
		}
	}
}

// crewWarnings says where the crews' limits bind, or could not be applied.
func (j *jointPlan) crewWarnings() (warnings finding.List) {
	var (
		recurring, unmeasured, undated []string
		tooLong                        float64
	)
	shared := j.study.CrewCapacity
	for _, p := range j.planners {
		s := &p.class.Settings
		if !p.hasDeadlines() && len(p.list) == 0 {
			continue
		}
		if slices.ContainsFunc(p.chains, recurs) && (shared != nil || s.CrewCapacity != nil || s.NoWorkIn != nil) {
			recurring = append(recurring, p.class.Name)
		}
		longest := min(shared.forSchedule().Metres, s.CrewCapacity.forSchedule().Metres)
		if !math.IsInf(longest, 1) && p.class.attribute(OwnLength) == nil {
			unmeasured = append(unmeasured, p.class.Name)
		}
		if s.NoWorkIn != nil && p.calendar.Start.IsZero() {
			undated = append(undated, p.class.Name)
		}
		for i := range p.list {
			if p.list[i].Metres > longest && longest > 0 {
				tooLong += p.list[i].Count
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
	addNamed(&warnings, unmeasured, finding.CapacityWithoutLengths)
	addNamed(&warnings, undated, finding.MonthsWithoutDates)
	addNamed(&warnings, recurring, finding.RepeatsUnlimited)
	return warnings
}

func (j *jointPlan) hasCrews() bool {
	shared, own := j.programme.Crews.Yearly()
	return slices.ContainsFunc(append(own, shared), func(c schedule.Capacity) bool { return c != schedule.Unlimited })
}

// addNamed adds a finding about some classes, if there are any.
func addNamed(list *finding.List, classes []string, about func([]string) finding.Finding) {
	if classes != nil {
		list.Add(about(classes))
	}
}
