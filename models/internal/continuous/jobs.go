package continuous

import "math"

// MaxJobShape is the greatest Work.Shape. The overtime policies follow about
// that many job ends one by one.
const MaxJobShape = 10_000

// Work is a run of jobs, one after another, with gamma-distributed lengths.
type Work struct {
	// Length is the mean, in periods.
	Length, Shape float64
	// EndCost is paid for replacing at a counted job's end, and OvertimeCost at
	// the end of the job in hand at the age.
	EndCost, OvertimeCost float64
}

// Jobs solves the policies of sections 3 to 5.
type Jobs struct {
	m    *Model
	work Work
	// rate and logRate turn ages into the time in which a job is a unit gamma.
	rate, logRate float64
	// These are shared by several policies, and made when first needed.
	bestCount *Optimum
	overtime  *overtime
}

// WithJobs adds work to the model.
func (m *Model) WithJobs(work Work) *Jobs {
	rate := work.Shape * m.life.Scale / work.Length
	return &Jobs{m: m, work: work, rate: rate, logRate: math.Log(rate)}
}

// Free stands in place of a count, and asks for the best one.
const Free = -1

// Count replaces at the end of a given job (equations 1 and 5).
func (j *Jobs) Count(count float64) Optimum {
	if count == Free {
		return j.optimiseCount()
	}
	return Optimum{Jobs: count, Cost: j.m.price(newCurve(j.first(count)).cycleAtInfinity())}
}

// First replaces at the age or the counted job's end, whichever is first (7).
func (j *Jobs) First(count float64) Optimum {
	if count == Free {
		return j.jointly(j.First, j.m.Age(), math.Inf(1), j.m.plannedCost)
	}
	return j.solve(j.first(count), count)
}

func (j *Jobs) first(count float64) rule {
	return j.m.between(j.m.grid.following(j.endFeature(count)), j.end(count), atOnce, j.m.plannedCost)
}

// Last replaces at the age or the counted job's end, whichever is last (11).
func (j *Jobs) Last(count float64) Optimum {
	if count == Free {
		return j.jointly(j.Last, j.m.Age(), 0, j.m.plannedCost)
	}
	return j.solve(j.last(count), count)
}

func (j *Jobs) last(count float64) rule {
	return j.m.between(j.m.grid.following(j.endFeature(count)), never, j.end(count), j.m.plannedCost)
}

func (j *Jobs) solve(r rule, count float64) Optimum {
	best := j.m.optimise(r)
	best.Jobs = count
	return best
}

// end is the timing of the end of a given job.
func (j *Jobs) end(count float64) timing {
	nth := newGamma(count * j.work.Shape)
	return func(s *site) moment {
		at := nth.at(j.rate*s.t, j.logRate+s.z)
		at.costDensity = at.density * j.work.EndCost
		return at
	}
}

// endFeature follows that end, and the failures before it, which lie later.
func (j *Jobs) endFeature(count float64) feature {
	shape := count * j.work.Shape
	return bump(1, j.logRate, gammaStart(shape), gammaEnd(shape+j.m.life.steepest))
}

// idealAge is the best fixed age at the cost of a job's end. A random age is a
// mixture of fixed ones, so where this is never, no count pays either.
func (j *Jobs) idealAge() float64 {
	return j.m.optimise(j.m.between(j.m.grid, never, atOnce, j.work.EndCost)).Age
}

func (j *Jobs) optimiseCount() Optimum {
	if j.bestCount == nil {
		best := Optimum{Jobs: math.Inf(1), Cost: j.m.runToFailure()}
		if age := j.idealAge(); !math.IsInf(age, 1) {
			if found := j.search(j.Count, max(1, math.Round(age/j.work.Length))); found.beats(best) {
				best = found
			}
		}
		j.bestCount = &best
	}
	return *j.bestCount
}

// jointly optimises age and count. The limit is the policy in which the count
// plays no part and every planned replacement costs limitCost. It is the best of
// all rules at that cost, so a count can help only by being cheaper.
func (j *Jobs) jointly(solve func(count float64) Optimum, limit Optimum, limitCount, limitCost float64) Optimum {
	limit.Jobs = limitCount
	if j.work.EndCost >= limitCost || math.IsInf(j.idealAge(), 1) {
		return limit
	}
	start := j.optimiseCount().Jobs
	if math.IsInf(start, 1) {
		start = 1
	}
	if found := j.search(solve, start); found.beats(limit) {
		return found
	}
	return limit
}

// search finds the best count. A failure rate that rises twice can give the cost two
// dips, so it looks near start, and near every dip among the counts that end at the
// edges of the life's panels.
func (j *Jobs) search(solve func(count float64) Optimum, start float64) Optimum {
	var scan []Optimum
	for _, z := range j.m.life.edges {
		count := max(1, math.Round(math.Exp(min(z, j.m.top))*j.rate/j.work.Shape))
		if scan == nil || count > scan[len(scan)-1].Jobs {
			scan = append(scan, solve(count))
		}
	}
	best := j.searchNear(solve, start)
	for i := 0; i < len(scan)-1; i++ {
		if (i == 0 || scan[i].beats(scan[i-1])) && !scan[i+1].beats(scan[i]) {
			if found := j.searchNear(solve, scan[i].Jobs); found.beats(best) {
				best = found
			}
		}
	}
	return best
}

// searchNear finds the bottom of one dip, by doubling steps from start until the cost
// rises either side, then by narrowing that bracket. Far from start the cost
// levels off, so a tie goes to the count nearer start.
func (j *Jobs) searchNear(solve func(count float64) Optimum, start float64) Optimum {
	best := solve(start)
	low, high := 0.0, math.Inf(1)
	try := func(count float64) bool {
		found, margin := solve(count), noise/100
		if math.Abs(count-start) < math.Abs(best.Jobs-start) {
			margin = -margin
		}
		better := found.Cost < best.Cost*(1-margin)
		if better {
			best, count = found, best.Jobs
		}
		if count < best.Jobs {
			low = count
		} else {
			high = count
		}
		return better
	}
	// The first step is the spread, in jobs, of the counted job's end.
	firstStep := math.Ceil(math.Sqrt(start/j.work.Shape) / 2)
	for step := firstStep; try(best.Jobs + step); {
		step *= 2
	}
	for step := firstStep; low == 0 && best.Jobs > step && try(best.Jobs-step); {
		step *= 2
	}
	// Counts within a millionth of each other cannot differ in cost.
	for high-low > max(2, 1e-6*high) {
		gap := high - best.Jobs
		if best.Jobs-low > gap {
			gap = low - best.Jobs
		}
		try(best.Jobs + math.Round(gap*(2-math.Phi)))
	}
	return best
}
