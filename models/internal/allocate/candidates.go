package allocate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// foresight returns what a course gains a cohort's unit over waiting, by the prices of the
// later years and of the first year's targets.
func (r *run) foresight(fleet, cohort int32, course policy.Course) (gain float64) {
	f := r.fleets[fleet]
	if len(f.values) == 0 && !r.bold {
		return 0
	}
	for _, part := range f.Cohorts[cohort].Parts() {
		waits, acts := f.moveOf(policy.Wait, part.State), f.moveOf(course, part.State)
		gain += part.Share * (f.ahead(waits.next, 0) - f.ahead(acts.next, 0))
		for _, d := range r.draws[fleet] {
			if r.resources[d.resource].isTarget {
				gain += part.Share * r.prices[0][d.resource] * d.weight * (waits.use[d.measure] - acts.use[d.measure])
			}
		}
	}
	return gain
}

// Foresight returns what the limits of the later years add to the gain of working on a
// cohort's unit in the first. It holds only until the programme makes another plan.
func (p *Plan) Foresight(fleet, cohort int32, action asset.Action) float64 {
	f := p.run.fleets[fleet]
	if c := &f.Cohorts[cohort]; c.Next == action && c.DueIn <= float64(f.PerYear) {
		return p.run.foresight(fleet, cohort, policy.Follow)
	}
	return p.run.foresight(fleet, cohort, policy.Book(action, 0))
}

// candidates returns the jobs that are due and those that are worth doing early, with their
// Worth at the run's prices.
func (r *run) candidates() []Job {
	if r.resources == nil {
		return r.Jobs.Due
	}
	jobs := slices.Clone(r.Jobs.Due)
	for i := range jobs {
		job := &jobs[i]
		for _, part := range job.Parts {
			job.Worth += part.PriceRatio * r.foresight(part.Fleet, part.Cohort, policy.Follow)
		}
		job.Worth = max(job.Worth, 1e-9*job.Price)
	}
	return append(jobs, r.earlyJobs()...)
}

func (r *run) earlyJobs() (jobs []Job) {
	spends, met := r.budget != nil && r.budget.Spend, map[Part]bool{}
	// wanted carries from job to job the fractions of units that are worth doing.
	offered, wanted := make([]float64, len(r.Crews.Classes)), 0.5
	for _, o := range r.offers(spends) {
		// Three times the budget is more than enough to choose from.
		class := r.ClassOf[o.fleet]
		if r.budget != nil && offered[class] > 3*r.budget.Of(0) {
			continue
		}
		for _, job := range r.Jobs.Early(o.fleet, o.cohort, o.action) {
			if met[job.Parts[0]] {
				continue
			} else if len(job.Parts) > 1 {
				met[job.Parts[0]] = true
			}
			if !spends {
				job.Worth = min(job.Worth, 0)
			}
			for _, part := range job.Parts {
				job.Worth += part.PriceRatio * r.foresight(part.Fleet, part.Cohort, policy.Book(o.action, 0))
			}
			if share := max(0, eagerness(job.Worth, job.Price)); !spends && (job.Held == 0 || share == 0) {
				wanted += job.Count * share
				job.Count = min(job.Count, math.Floor(wanted))
				wanted -= job.Count
			}
			if job.Count > 0 {
				jobs = append(jobs, job)
			}
			if r.budget != nil && job.Price <= r.budget.Of(0) {
				offered[class] += job.Count * job.Price
			}
		}
	}
	return jobs
}

// offer is the best action on a cohort that is not due, and its gain for its price.
type offer struct {
	fleet, cohort int32
	action        asset.Action
	ratio         float64
}

// offers returns those with a gain, or else all, best first.
func (r *run) offers(all bool) (offers []offer) {
	for i, f := range r.fleets {
		if f.Waits > 0 || f.InDoubt && !r.bold || !r.bold && len(f.values) == 0 {
			continue
		}
		for c := range f.Cohorts {
			if o := r.offer(int32(i), int32(c), all); o.action != asset.Leave {
				offers = append(offers, o)
			}
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.ratio, a.ratio) })
	return offers
}

// offer has no action where there is none to make.
func (r *run) offer(fleet, cohort int32, atAnyLoss bool) offer {
	f, best := r.fleets[fleet], offer{fleet: fleet, cohort: cohort}
	c := &f.Cohorts[cohort]
	if c.DueIn <= float64(f.PerYear) {
		return best
	}
	for _, action := range f.Asset.Actions(c.State) {
		if action == asset.Inspect {
			continue
		}
		gain := f.Gain(c, action, policy.Wait).Total()
		if !atAnyLoss {
			gain = min(gain, 0)
		}
		gain += r.foresight(fleet, cohort, policy.Book(action, 0))
		ratio := gain / max(f.Price(c, action), f.least())
		if (gain > f.least() || atAnyLoss) && (best.action == asset.Leave || ratio > best.ratio) {
			best.action, best.ratio = action, ratio
		}
	}
	return best
}
