package continuous

import "math"

// The overtime policies replace only when a job ends, so a cycle is a sum over
// the jobs that it starts (equation 14). The discounted chance of a planned
// replacement is a like sum over the jobs that it forgoes: all that those would
// have lost to failure and to discounting.

// jobStart describes a job started at some age.
type jobStart struct {
	// density is that of job ends, and so of starts, at this age.
	density float64
	// span and failure are the time worked and the chance of failing in the job,
	// as seen, and discounted, from installation.
	span, failure float64
}

// overtime is what the three overtime policies share.
type overtime struct {
	renewal *renewal
	grid    grid
	// firstJob is the cost and span of the job that every unit starts.
	firstJob flow
}

func (j *Jobs) prepareOvertime() *overtime {
	if j.overtime != nil {
		return j.overtime
	}
	ends, outlook := newRenewal(j.work.Shape), j.tabulateOutlook()
	locate := func(z float64) site {
		s := j.m.locate(z)
		logs := outlook.at(z)
		s.job = jobStart{
			density: ends.density(j.rate*s.t, j.logRate+z),
			span:    s.alive * math.Exp(logs[0]),
			failure: s.alive * math.Exp(logs[1]),
		}
		return s
	}
	edges := []float64{bottom}
	ripple := bump(1, j.logRate, 0, max(ends.settled, gammaEnd(j.work.Shape+j.m.life.steepest)))
	tabulated := asFineAs(outlook.edges())
	for _, p := range j.m.grid.panels {
		edges = cut(edges, p.to, ripple, tabulated)
	}
	j.overtime = &overtime{renewal: ends, grid: newGrid(locate, edges), firstJob: j.run(locate(bottom).job)}
	return j.overtime
}

// run is the cost and span of a job that is started.
func (j *Jobs) run(job jobStart) flow {
	return flow{cost: j.m.failureCost * job.failure, span: job.span}
}

// forgo is a job's share of the cost of replacing before it starts.
func (j *Jobs) forgo(job jobStart) float64 {
	return j.work.OvertimeCost * (job.failure + j.m.force*job.span)
}

// Overtime replaces at the end of the job in hand at the age (14).
func (j *Jobs) Overtime() Optimum {
	o := j.prepareOvertime()
	return j.m.optimise(rule{grid: o.grid, start: o.firstJob, at: func(s *site) point {
		return point{before: j.run(s.job).times(s.job.density), after: flow{cost: j.forgo(s.job) * s.job.density}}
	}})
}

// OvertimeFirst replaces as Overtime does or at the counted job's end, whichever
// is first (18). One job that is both costs OvertimeCost.
func (j *Jobs) OvertimeFirst(count float64) Optimum {
	if count == Free {
		return j.jointly(j.OvertimeFirst, j.Overtime(), math.Inf(1), j.work.OvertimeCost)
	}
	return j.solve(j.overtimeFirst(count), count)
}

func (j *Jobs) overtimeFirst(count float64) rule {
	return j.counted(count, func(job jobStart, earlier, _, counted float64) point {
		return point{
			before: j.run(job).times(earlier).plus(flow{cost: j.work.EndCost * counted}),
			after:  flow{cost: j.forgo(job)*earlier + j.work.OvertimeCost*counted},
		}
	})
}

// OvertimeLast replaces as Overtime does or at the counted job's end, whichever
// is last (22). One job that is both costs EndCost.
func (j *Jobs) OvertimeLast(count float64) Optimum {
	if count == Free {
		return j.jointly(j.OvertimeLast, j.Overtime(), 0, j.work.OvertimeCost)
	}
	return j.solve(j.overtimeLast(count), count)
}

func (j *Jobs) overtimeLast(count float64) rule {
	return j.counted(count, func(job jobStart, earlier, rest, counted float64) point {
		planned := j.forgo(job)*rest + (j.work.EndCost-j.work.OvertimeCost)*counted
		return point{before: j.run(job).times(job.density), after: j.run(job).times(earlier).plus(flow{cost: planned})}
	})
}

// counted builds a rule from the densities of the job ends earlier than the
// counted one, of the rest, and of the counted one reached without failure.
func (j *Jobs) counted(count float64, at func(job jobStart, earlier, rest, counted float64) point) rule {
	o := j.prepareOvertime()
	nth, divide := newGamma(count*j.work.Shape), o.renewal.divider(count)
	return rule{grid: o.grid.following(j.endFeature(count)), start: o.firstJob, at: func(s *site) point {
		x, y := j.rate*s.t, j.logRate+s.z
		earlier, rest := divide(x, y, s.job.density)
		return at(s.job, earlier, rest, s.alive*nth.density(x, y))
	}}
}
