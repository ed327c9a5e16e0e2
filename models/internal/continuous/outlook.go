package continuous

import "math"

// outlook integrates over the course of one job, for any age at its start.
type outlook struct {
	*Jobs
	length gamma
	// stints cover the whole course of a job, whatever that age.
	stints []stint
}

// stint is a panel in the log of the time worked in a job. Every starting age
// uses it or its halves, so the job's own distribution is computed only once.
type stint struct {
	from, to float64
	// Both are made when first needed.
	nodes  *[order]stintNode
	halves *[2]stint
}

// stintNode is a Gauss point. Its weight includes the discount, and the chance
// that the job lasts so long.
type stintNode struct{ worked, weight float64 }

// outlookDepth is how far below its shortest time scale, in logs, a job is followed.
const outlookDepth = 30

// tabulateOutlook tabulates the outlook over all ages, since it is smooth, dear
// to compute, and wanted at thousands of them.
func (j *Jobs) tabulateOutlook() table {
	m := j.m
	// Far below every time scale of the model, a unit is as good as new.
	shortest := min(0, -j.logRate, -math.Log(m.force))
	asNew := max(shortest-24/min(m.shape, 1), -600)
	edges := cut([]float64{asNew}, m.top, plateau(min(shortest, m.top)-2, m.top, 4))
	return tabulate(j.newOutlook(asNew).at, edges)
}

// newOutlook prepares for jobs that start at z = youngest or later.
func (j *Jobs) newOutlook(youngest float64) *outlook {
	growth := max(j.m.shape, 1)
	features := []feature{bump(1, j.logRate, gammaStart(j.work.Shape), math.Inf(1))}
	end := math.Log(gammaEnd(j.work.Shape+growth)) - j.logRate
	if force := j.m.force; force > 0 {
		features = append(features, bump(1, math.Log(force), 0, math.Inf(1)))
		end = min(end, math.Log(gammaEnd(growth)/force))
	}
	edges := cut([]float64{youngest - math.Log(growth) - outlookDepth}, end, features...)
	o := &outlook{Jobs: j, length: newGamma(j.work.Shape), stints: make([]stint, len(edges)-1)}
	for i := range o.stints {
		o.stints[i] = stint{from: edges[i], to: edges[i+1]}
	}
	return o
}

// at returns the logs of the time worked and of the chance of failing in a job
// that a working unit starts at z, discounted to that start.
func (o *outlook) at(z float64) pair {
	shape := o.m.shape
	start, startHazard := math.Exp(z), math.Exp(shape*z)
	var span, failure float64
	o.walk(z, func(s *stint) {
		for _, node := range o.nodesOf(s) {
			age := start + node.worked
			hazard := math.Exp(shape * math.Log(age))
			part := node.weight * survive(hazard-startHazard)
			span += part
			failure += part * shape * hazard / age
		}
	})
	// The floor keeps the logarithm smooth where failure is too rare to represent.
	return pair{math.Log(span), math.Log(failure + 1e-290)}
}

// walk visits stints fine enough to follow the wear of a unit that starts at z.
func (o *outlook) walk(z float64, visit func(*stint)) {
	shape := o.m.shape
	// These convert between the logs of the time worked and of the hazard met in it.
	toHazard := func(logWorked float64) float64 { return shape*z + logExpm1(shape*log1pExp(logWorked-z)) }
	toWorked := func(logHazard float64) float64 { return z + logExpm1(log1pExp(logHazard-shape*z)/shape) }
	// The failure rate starts to differ from its value at the start about here.
	knee := z - math.Log(max(shape, 1))
	wear, bend := bump(1, 0, 0, math.Inf(1)), plateau(knee, z, 2*gentleStep)
	end := min(toWorked(math.Log(gammaEnd(1/shape))), o.stints[len(o.stints)-1].to)
	begin := min(knee, end) - outlookDepth

	var split func(s *stint, reach float64)
	enter := func(s *stint) {
		if s.to > begin && s.from < end {
			split(s, min(toWorked(wear(toHazard(s.from))), bend(s.from)))
		}
	}
	split = func(s *stint, reach float64) {
		middle := (s.from + s.to) / 2
		if !(s.from < reach && reach < s.to) {
			visit(s)
			return
		}
		if s.halves == nil {
			s.halves = &[2]stint{{from: s.from, to: middle}, {from: middle, to: s.to}}
		}
		if middle > begin {
			split(&s.halves[0], reach)
		}
		enter(&s.halves[1])
	}
	for i := range o.stints {
		enter(&o.stints[i])
	}
}

func (o *outlook) nodesOf(s *stint) *[order]stintNode {
	if s.nodes == nil {
		s.nodes = new([order]stintNode)
		for i, node := range gaussNodes {
			logWorked := s.from + node*(s.to-s.from)
			worked := math.Exp(logWorked)
			lasts := o.length.at(o.rate*worked, o.logRate+logWorked).pending * math.Exp(-o.m.force*worked)
			s.nodes[i] = stintNode{worked, gaussWeights[i] * (s.to - s.from) * worked * lasts}
		}
	}
	return s.nodes
}

// survive is exp(-hazard). Most hazards met in a job are small enough for a series.
func survive(hazard float64) float64 {
	if hazard < 1e-3 {
		return 1 - hazard*(1-hazard*(0.5-hazard/6))
	}
	return math.Exp(-hazard)
}

func log1pExp(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }

// logExpm1 is the inverse of log1pExp.
func logExpm1(x float64) float64 { return x + math.Log(-math.Expm1(-x)) }
