package continuous

import (
	"math"
	"slices"
)

// outlook is what a working unit can expect of a job that it starts at age a. With
// Q(u) the chance that the job lasts longer than u, discounted over that time,
//
//	span(a)    = ∫ Q(u) S(a+u)/S(a) du           the time that it works
//	failure(a) = ∫ Q(u) S(a+u)/S(a) h(a+u) du    the chance that it fails
//
// The job and the life may differ in length by any factor, so both are Gauss sums in
// log u. Q is an incomplete gamma function, the dearest part, and does not depend on a.
// So all ages share one set of panels, and each halves them as far as its own
// remaining life needs.
type outlook struct {
	*Jobs
	length gamma
	ageing feature
	panels []jobPanel
}

// jobPanel is a stretch of log u.
type jobPanel struct {
	from, to float64
	// Both are made when first needed.
	nodes  *[order]jobNode
	halves *[2]jobPanel
}

// jobNode is a Gauss point, at which u is worked. Its weight includes Q.
type jobNode struct{ worked, weight float64 }

// outlookDepth is how far below its shortest time scale, in logs, a job is followed.
const outlookDepth = 30

// tabulateOutlook tabulates the outlook over all ages, since it is smooth, dear
// to compute, and wanted at thousands of them.
func (j *Jobs) tabulateOutlook() table {
	m := j.m
	// Far below every time scale of the model, in age and in hazard, a unit is as good as new.
	const far = 24
	shortest := min(0, -j.logRate, -math.Log(m.force))
	slight := m.life.cumulative(shortest) * math.Exp(-far)
	asNew := firstWhere(func(z float64) bool { return m.life.cumulative(z) > slight }, -600, max(shortest-far, -600))
	o := j.newOutlook(asNew)
	edges := cut([]float64{asNew}, m.top, plateau(min(shortest, m.top)-2, m.top, 4))
	for _, z := range o.beforeKinks() {
		if asNew < z && z < m.top {
			edges = append(edges, z)
		}
	}
	slices.Sort(edges)
	return tabulate(o.at, slices.Compact(edges))
}

// newOutlook prepares for jobs that start at z = earliest or later.
func (j *Jobs) newOutlook(earliest float64) *outlook {
	// Failures lie later in a job than its end does, the more so the steeper the life.
	steepest := max(j.m.life.steepest, 1)
	features := []feature{bump(1, j.logRate, gammaStart(j.work.Shape), math.Inf(1))}
	end := math.Log(gammaEnd(j.work.Shape+steepest)) - j.logRate
	if force := j.m.force; force > 0 {
		features = append(features, bump(1, math.Log(force), 0, math.Inf(1)))
		end = min(end, math.Log(gammaEnd(steepest)/force))
	}
	edges := cut([]float64{earliest - math.Log(steepest) - outlookDepth}, end, features...)
	o := &outlook{
		Jobs: j, length: newGamma(j.work.Shape), ageing: j.m.life.feature(), panels: make([]jobPanel, len(edges)-1),
	}
	for i := range o.panels {
		o.panels[i] = jobPanel{from: edges[i], to: edges[i+1]}
	}
	return o
}

// beforeKinks returns each kink of the life, and the z from which a job reaches it at
// the end of each panel. The outlook changes there as quickly as Q does.
func (o *outlook) beforeKinks() (edges []float64) {
	for _, kink := range o.m.life.kinks {
		edges = append(edges, kink)
		for _, p := range o.panels {
			// Any closer, and the time left before the kink would be lost in rounding.
			if share := math.Exp(p.to - kink); 1e-6 < share && share < 0.9 {
				edges = append(edges, kink+math.Log1p(-share))
			}
		}
	}
	return edges
}

// at returns the logs of span and failure for a job that starts at z.
func (o *outlook) at(z float64) pair {
	start, startCumulative := math.Exp(z), o.m.life.cumulative(z)
	var span, failure float64
	o.eachPanel(z, func(p *jobPanel) (more bool) {
		var logAge, met float64
		for _, node := range o.nodesOf(p) {
			age := start + node.worked
			logAge = math.Log(age)
			cumulative, hazard := o.m.life.at(logAge)
			met = cumulative - startCumulative
			if met < underflow {
				part := node.weight * survive(met)
				span, failure = span+part, failure+part*hazard/age
			}
		}
		return !isSpent(met, logAge)
	})
	// The floor keeps the logarithm smooth where failure is too rare to represent.
	return pair{math.Log(span), math.Log(failure + 1e-290)}
}

// eachPanel visits, in order and while visit asks for more, panels that follow the
// remaining life of a unit that starts a job at z.
func (o *outlook) eachPanel(z float64, visit func(*jobPanel) (more bool)) {
	start := math.Exp(z)
	// S(a+u)/S(a) barely moves until u nears the width of the life's own panel at a. From
	// there to u = a, log u and log(a+u) part company, and even steps are needed. After
	// that the two run together, so the life's panels serve.
	stillUntil := z + math.Log(min(o.ageing(z)-z, 1)) - 1
	even := plateau(stillUntil, z, gentleStep)
	reach := func(logWorked float64) float64 {
		if logWorked < stillUntil {
			return even(logWorked)
		}
		nextAge := math.Exp(o.ageing(math.Log(start + math.Exp(logWorked))))
		return min(even(logWorked), math.Log(nextAge-start))
	}
	begin := min(stillUntil, o.panels[len(o.panels)-1].to) - outlookDepth

	var halve func(p *jobPanel, limit float64) bool
	enter := func(p *jobPanel) bool { return p.to <= begin || halve(p, reach(p.from)) }
	halve = func(p *jobPanel, limit float64) bool {
		if !(p.from < limit && limit < p.to) {
			return o.splitAtKinks(p, start, visit)
		}
		if middle := (p.from + p.to) / 2; p.halves == nil {
			p.halves = &[2]jobPanel{{from: p.from, to: middle}, {from: middle, to: p.to}}
		}
		return (p.halves[0].to <= begin || halve(&p.halves[0], limit)) && enter(&p.halves[1])
	}
	for i := range o.panels {
		if !enter(&o.panels[i]) {
			return
		}
	}
}

// splitAtKinks visits a panel, in parts if a unit that started the job at the given age
// meets a kink within it. Those parts serve no other age, so they are not kept.
func (o *outlook) splitAtKinks(p *jobPanel, start float64, visit func(*jobPanel) bool) bool {
	for _, kink := range o.m.life.kinks {
		if at := math.Log(math.Exp(kink) - start); p.from < at && at < p.to {
			if !visit(&jobPanel{from: p.from, to: at}) {
				return false
			}
			p = &jobPanel{from: at, to: p.to}
		}
	}
	return visit(p)
}

func (o *outlook) nodesOf(p *jobPanel) *[order]jobNode {
	if p.nodes == nil {
		p.nodes = new([order]jobNode)
		for i, node := range gaussNodes {
			logWorked := p.from + node*(p.to-p.from)
			worked := math.Exp(logWorked)
			lasts := o.length.at(o.rate*worked, o.logRate+logWorked).pending * math.Exp(-o.m.force*worked)
			p.nodes[i] = jobNode{worked, gaussWeights[i] * (p.to - p.from) * worked * lasts}
		}
	}
	return p.nodes
}

// survive is exp(-hazard). Most hazards met in a job are small enough for a series.
func survive(hazard float64) float64 {
	if hazard < 1e-3 {
		return 1 - hazard*(1-hazard*(0.5-hazard/6))
	}
	return math.Exp(-hazard)
}
