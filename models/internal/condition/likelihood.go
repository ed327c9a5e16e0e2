package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// terms is all that a sample's likelihood takes from the parameters, or its slopes in those.
type terms struct {
	// step is one tick's transition.
	step []float64
	// signs[k][s] is the chance, or for an exact failure the density, of sign k in stage s.
	signs [][]float64
}

func (s *sample) terms(c chain) terms {
	n := len(c.wear)
	t := terms{step: c.transition(s.tick), signs: slices.Clone(c.reads)}
	t.signs = append(t.signs, slices.Repeat([]float64{1}, n), c.fail)
	if len(s.widths) == 0 {
		return t
	}
	within := make([][]float64, slices.Max(s.widths)+1)
	within[0] = make([]float64, n)
	for k := 1; k < len(within); k++ {
		within[k] = make([]float64, n)
		for i := range n {
			row := t.step[i*n : i*n+n]
			within[k][i] = max(1-floats.Sum(row), 0) + floats.Dot(row, within[k-1])
		}
	}
	for _, width := range s.widths {
		t.signs = append(t.signs, within[width])
	}
	return t
}

func (t terms) dot(other terms) float64 {
	sum := floats.Dot(t.step, other.step)
	for k, sign := range t.signs {
		sum += floats.Dot(sign, other.signs[k])
	}
	return sum
}

// likelihood runs the forward algorithm over a sample, and the backward one for its slopes.
// It keeps its memory from one set of parameters to the next.
type likelihood struct {
	*sample
	n             int
	values, slope terms
	// reach[k] bounds the stages that can give sign k.
	reach [][2]int
	// fresh is the course of a new unit, and later that from any stage.
	fresh, later, freshSlope, laterSlope powers
	// These hold, for each event of one spell, the chances before its sign and after it.
	before, after []float64
	scales        []float64
	ranges        [][2]int
	beta, pull    []float64
}

// log returns the log-likelihood. If asked, it leaves its slopes in l.slope.
func (l *likelihood) log(c chain, withSlopes bool) float64 {
	n := len(c.wear)
	l.n, l.values = n, l.terms(c)
	l.fresh.raise(l.values.step, n, 1, l.longestFirst)
	l.later.raise(l.values.step, n, n, l.longest)
	l.reach = l.reach[:0]
	for _, sign := range l.values.signs {
		l.reach = append(l.reach, support(sign))
	}
	if withSlopes {
		l.clearSlopes()
	}
	sum := l.logPaces
	for i := range l.spells {
		sp := &l.spells[i]
		logChance := l.forward(sp, c.start)
		if math.IsInf(logChance, -1) {
			return logChance
		}
		sum += sp.weight * logChance
		if withSlopes {
			l.backward(sp)
		}
	}
	if withSlopes {
		l.unwind(&l.fresh, &l.freshSlope)
		l.unwind(&l.later, &l.laterSlope)
	}
	return sum
}

// support returns the range of the values that are not 0.
func support(values []float64) [2]int {
	from, to := 0, len(values)
	for from < to && values[from] == 0 {
		from++
	}
	for from < to && values[to-1] == 0 {
		to--
	}
	return [2]int{from, to}
}

func (l *likelihood) clearSlopes() {
	l.slope = terms{step: make([]float64, l.n*l.n)}
	for range l.values.signs {
		l.slope.signs = append(l.slope.signs, make([]float64, l.n))
	}
	l.freshSlope.reset(l.n, 1, l.longestFirst)
	l.laterSlope.reset(l.n, l.n, l.longest)
	l.beta, l.pull = make([]float64, l.n), make([]float64, l.n)
}

// course returns the transition to a spell's kth event, from one of a pair of tables.
func (sp *spell) course(k int, fresh, later *powers) []float64 {
	if k == 0 && sp.fromNew {
		return fresh.at(int(sp.events[k].gap))
	}
	return later.at(int(sp.events[k].gap))
}

// forward returns the log of a spell's chance. Row k+1 of its working belongs to event k.
func (l *likelihood) forward(sp *spell, start []float64) float64 {
	n, rows := l.n, len(sp.events)+1
	if len(l.after) < rows*n || len(l.scales) < rows {
		l.before, l.after = make([]float64, rows*n), make([]float64, rows*n)
		l.scales, l.ranges = make([]float64, rows), make([][2]int, rows)
	}
	if sp.fromNew {
		l.after[0], l.ranges[0] = 1, [2]int{0, 1}
	} else {
		l.ranges[0] = [2]int{0, copy(l.after, start)}
	}
	const tiny = 1e-100
	chance, logChance := 1.0, 0.0
	for k, e := range sp.events {
		course, sign, was := sp.course(k, &l.fresh, &l.later), l.values.signs[e.sign], l.ranges[k]
		from, to := max(l.reach[e.sign][0], was[0]), l.reach[e.sign][1]
		last, before, after := l.after[k*n:][:n], l.before[(k+1)*n:][:n], l.after[(k+1)*n:][:n]
		scale := 0.0
		for j := from; j < to; j++ {
			sum := 0.0
			for i := was[0]; i < min(was[1], j+1); i++ {
				sum += last[i] * course[i*n+j]
			}
			before[j], after[j] = sum, sum*sign[j]
			scale += after[j]
		}
		if scale < tiny*tiny {
			return math.Inf(-1)
		}
		inverse := 1 / scale
		for j := from; j < to; j++ {
			after[j] *= inverse
		}
		l.scales[k+1], l.ranges[k+1] = inverse, [2]int{from, to}
		chance *= scale
		if chance < tiny {
			chance, logChance = 1, logChance+math.Log(chance)
		}
	}
	return logChance + math.Log(chance)
}

// backward adds the slopes of the spell that was last run forward.
func (l *likelihood) backward(sp *spell) {
	n, beta, pull := l.n, l.beta, l.pull
	for j := range beta {
		beta[j] = sp.weight
	}
	for k, e := range slices.Backward(sp.events) {
		course, slope := sp.course(k, &l.fresh, &l.later), sp.course(k, &l.freshSlope, &l.laterSlope)
		sign, signSlope := l.values.signs[e.sign], l.slope.signs[e.sign]
		was, now, last, before := l.ranges[k], l.ranges[k+1], l.after[k*n:][:n], l.before[(k+1)*n:][:n]
		for j := now[0]; j < now[1]; j++ {
			scaled := beta[j] * l.scales[k+1]
			pull[j] = scaled * sign[j]
			signSlope[j] += scaled * before[j]
		}
		for i := was[0]; i < was[1]; i++ {
			sum := 0.0
			for j := max(i, now[0]); j < now[1]; j++ {
				sum += course[i*n+j] * pull[j]
				slope[i*n+j] += last[i] * pull[j]
			}
			beta[i] = sum
		}
	}
}

// unwind turns slopes in the powers of the step into slopes in the step.
func (l *likelihood) unwind(values, slopes *powers) {
	n := l.n
	for k := values.last; k > 0; k-- {
		earlier, slope, earlierSlope := values.at(k-1), slopes.at(k), slopes.at(k-1)
		for row := range values.rows {
			pull := slope[row*n:][:n]
			for i := row; i < n; i++ {
				step, stepSlope := l.values.step[i*n:][:n], l.slope.step[i*n:][:n]
				value, sum := earlier[row*n+i], 0.0
				for j := i; j < n; j++ {
					sum += step[j] * pull[j]
					stepSlope[j] += value * pull[j]
				}
				earlierSlope[row*n+i] += sum
			}
		}
	}
}

// Likelihood returns the log-likelihood of screened records, as a function of the model.
func (r *Records) Likelihood(usesAges bool) func(Model) float64 {
	l := likelihood{sample: r.sample(usesAges, 1)}
	return func(m Model) float64 { return l.log(m.chain(), false) }
}
