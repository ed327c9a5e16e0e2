package plan

import (
	"cmp"
	"math"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
	"wearout/models/internal/schedule"
)

// monthsUntilDue is +Inf for a unit that never is.
func (p *planner) monthsUntilDue(unit int32) float64 {
	chain, cohort := p.cohortOf(unit)
	return cohort.DueIn * 12 / float64(chain.PerYear)
}

// risk returns a unit's mean failures in the next year, if it is left alone.
func (p *planner) risk(unit int32) float64 {
	if chain, cohort := p.cohortOf(unit); p.Units[unit].Renewed && p.isGraded() {
		return chain.Risk(cohort) // its readings are those of the unit before it
	}
	return p.Advice.Risk(unit)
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
	u, place := &p.Units[unit], p.places[unit]
	part := allocate.Part{
		Fleet: int32(p.first) + place.fleet, Cohort: place.cohort, Unit: unit, Price: u.Planned, Metres: u.Metres,
		PriceRatio: u.Planned / chain.Planned, RiskRatio: u.OwnMultiplier / cohort.Multiplier,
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
	if site := p.contractWith(unit); site != nil && action == asset.Replace {
		units = site
	}
	u := &p.Units[unit]
	chain, _ := p.cohortOf(unit)
	job := allocate.Job{Action: action, Job: schedule.Job{
		Class: int32(p.number), Count: u.Count, DueIn: 12, Prompt: recurs(chain),
		AnyMonth: p.ToTheYear || !p.isGraded() && chain.PerYear == 1 && u.Age == math.Floor(u.Age),
	}}
	if p.SiteCodes != nil {
		job.Site = p.SiteCodes[unit]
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
	for i := range p.places {
		unit := int32(i)
		if p.Units[unit].Count == 0 {
			continue
		}
		_, cohort := p.cohortOf(unit)
		switch site := p.contractWith(unit); {
		case p.isOrdered(unit):
			jobs = append(jobs, p.job(unit, asset.Replace))
		case p.monthsUntilDue(unit) > 12 || cohort.Next == asset.Replace && site != nil && site[0] != unit:
		default:
			jobs = p.hold(jobs, p.job(unit, cohort.Next))
		}
	}
	isLater := func(i int32) float64 { return math.Ceil(min(jobs[i].DueIn, 1)) }
	order := lists.Order(len(jobs), isLater, func(i, k int32) int {
		return cmp.Or(cmp.Compare(jobs[k].DelayCost, jobs[i].DelayCost), int(i-k))
	})
	return lists.Map(order, func(i int32) allocate.Job { return jobs[i] })
}

// earlyJobs is as in allocate.Jobs.
func (j *joint) earlyJobs(fleet, cohort int32, action asset.Action) (jobs []allocate.Job) {
	p := j.ownerOf(fleet)
	for _, unit := range j.programme.Chains[fleet].Cohorts[cohort].Members {
		if p.Units[unit].Count > 0 && !p.isOrdered(unit) {
			jobs = p.hold(jobs, p.job(unit, action))
		}
	}
	return jobs
}

// Held counts the units that an earlier schedule had in each of the coming months, then those
// whose month is past, and last the others.
type Held [schedule.HeldMonths + 2]float64

// These index a Held.
const (
	Slipped = schedule.HeldMonths + iota
	Free
)

// hold appends a job, parted as the earlier schedule had its units.
func (p *planner) hold(jobs []allocate.Job, job allocate.Job) []allocate.Job {
	if p.Held == nil || job.Ordered || job.NotBefore > 0 {
		return append(jobs, job)
	}
	for i, count := range p.Held(job.Parts[0].Unit) {
		if count <= 1e-9 {
			continue
		}
		held := job
		held.Slipped = i == Slipped
		if i < Slipped {
			held.Held = int8(i + 1)
		}
		if count < job.Count {
			held.Count, held.Parts = count, job.Parts[:1]
		}
		jobs = append(jobs, held)
	}
	return jobs
}
