package discrete

import (
	"math"
	"slices"

	"wearout/models/internal/life"
	"wearout/models/internal/series"
)

// span sums a run of periods for a unit that works at its start. The jth period
// has weight keep^(j-1), where keep is the discount factor times the chance
// that no opportunity takes the unit.
type span struct {
	length   float64 // periods begun
	failures float64
	// removals is the units that leave unfailed, whatever the rule.
	removals float64
	// repairs is the failures that do not end a unit.
	repairs float64
	// rebates is failures, each times the share of the price it earns back.
	rebates float64
	// unusedLife is the life still left at each period's end.
	unusedLife float64
	// carry is the weight of the period after the last.
	carry float64
}

// grid cuts a life into spans that are summed once and then reused.
type grid struct {
	life life.Life
	// service is the life again, or nil where only a failure ends it.
	service  service
	warranty float64
	// ages ends with Never. No span crosses the warranty's end.
	ages, hazards []float64
	// firsts holds the single period that follows each age, with keep 1.
	firsts []span
	// wide lists the ages whose span goes on past its first period, with some units left.
	wide []int
	// remaining is the mean life left at each age; nil unless salvage needs it.
	remaining []float64
	// repairs is the mean number in each period from the first, or is empty.
	repairs []float64
	// short is the life itself, in a Rough model.
	short life.Short
}

// resized returns a slice of some length, in the memory of another if that is enough.
func resized[T any](spare []T, length int) []T { return slices.Grow(spare[:0], length)[:length] }

// cut lays the grid over a life, in the memory that it has.
func (g *grid) cut(l life.Life, costs Costs) {
	g.life, g.warranty, g.remaining = l, costs.Warranty, nil
	g.service, _ = l.(service)
	g.tabulateRepairs()
	var known []float64
	if short, is := l.(*life.Short); is {
		known = short.CumHazards
		g.ages = resized(g.ages, len(known)+1)[:len(known)]
		for i := range g.ages {
			g.ages[i] = float64(i)
		}
	} else {
		g.ages = series.Ages(l)
	}
	g.ages = append(g.ages, Never)
	for _, age := range [...]float64{g.warranty - 1, g.warranty} {
		if age > 0 && g.ages[g.after(age)-1] != age {
			g.ages = slices.Insert(g.ages, g.after(age), age)
		}
	}
	last := len(g.ages) - 1
	g.hazards = resized(g.hazards, last+1)
	for i := copy(g.hazards, known); i < last; i++ {
		g.hazards[i] = l.CumHazard(g.ages[i])
	}
	g.hazards[last] = 0
	if costs.Salvage > 0 {
		g.remaining = make([]float64, last+1)
		for i := last - 1; i >= 0; i-- {
			g.remaining[i] = g.remainingBefore(i+1, g.ages[i])
		}
	}
	g.firsts, g.wide = resized(g.firsts, last), g.wide[:0]
	for i, age := range g.ages[:last] {
		next, goesOn := g.hazards[i+1], g.ages[i+1] != age+1
		if goesOn {
			next = l.CumHazard(age + 1)
		}
		g.firsts[i].setFailing(life.ChanceBetween(g.hazards[i], next))
		if goesOn && g.firsts[i].carry > 0 {
			g.wide = append(g.wide, i)
		}
	}
	if !g.isPlain() {
		for i := range g.firsts {
			g.complete(&g.firsts[i], g.ages[i]+1)
		}
	}
}

// after returns the index of the first grid age above age.
func (g *grid) after(age float64) int {
	// The early ages are their own indices.
	if 0 <= age && age < float64(len(g.ages)) && g.ages[int(age)] == age {
		return int(age) + 1
	}
	i, found := slices.BinarySearch(g.ages, age)
	if found {
		i++
	}
	return i
}

// MeanLife returns the mean number of periods served, counting the last whole.
func MeanLife(l life.Life) float64 {
	mean := 0.0
	series.Over(l, 0, Never, 0, func(age, weight float64) { mean += weight * life.Survival(l, age) })
	return mean
}

// remainingBefore returns the mean life left at an age below grid age i.
func (g *grid) remainingBefore(i int, age float64) float64 {
	start := g.life.CumHazard(age)
	sum := 0.0
	end := series.Over(g.life, age, g.ages[i], 0, func(k, weight float64) {
		if k == age {
			sum += weight
		} else {
			sum += weight * (1 - life.ChanceBetween(start, g.life.CumHazard(k)))
		}
	})
	if end == g.ages[i] {
		sum += (1 - life.ChanceBetween(start, g.hazards[i])) * g.remaining[i]
	}
	return sum
}

func (g *grid) remainingAt(age float64) float64 {
	if g.remaining == nil {
		return 0
	}
	i := g.after(age)
	if g.ages[i-1] == age {
		return g.remaining[i-1]
	}
	return g.remainingBefore(i, age)
}

// rebate returns the share of the price that a failure in period n earns back.
func (g *grid) rebate(n float64) float64 {
	if g.warranty == 0 {
		return 0
	}
	return max(0, 1-(n-1)/g.warranty)
}

// setFailing makes a span one period with keep 1, in which units do nothing but fail.
func (s *span) setFailing(chance float64) {
	s.length, s.failures, s.carry = 1, chance, 1-chance
	s.removals, s.repairs, s.rebates, s.unusedLife = 0, 0, 0, 0
}

// isPlain reports whether complete has nothing to add.
func (g *grid) isPlain() bool {
	return g.service == nil && g.warranty == 0 && g.remaining == nil
}

// complete adds to the span of period n whatever else happens in it.
func (g *grid) complete(s *span, n float64) {
	if g.service != nil {
		s.failures, s.removals, s.repairs = g.service.events(g, n, s.failures)
	}
	s.rebates, s.unusedLife = s.failures*g.rebate(n), s.carry*g.remainingAt(n)
}

// periodAt returns the span of period n alone, with keep 1.
func (g *grid) periodAt(n float64) (s span) {
	if i := g.after(n-1) - 1; 0 <= i && i < len(g.firsts) && g.ages[i] == n-1 {
		return g.firsts[i]
	}
	s.setFailing(life.ChanceBetween(g.life.CumHazard(n-1), g.life.CumHazard(n)))
	g.complete(&s, n)
	return s
}

// sum returns the span of the periods from+1 to to. Failures are summed by
// parts, through the chance of having failed by each age: the chance of failing
// in one period of a very long life is lost to rounding.
func (g *grid) sum(from, to, keep float64) span {
	if from < float64(len(g.repairs)) {
		return g.sumRepairs(from, to, keep)
	}
	start, decay := g.life.CumHazard(from), -math.Log(keep)
	if from >= life.SteadyFrom(g.life) && g.isPlain() {
		// One period's rise could be lost to rounding.
		if rate := (g.life.CumHazard(2*from+1) - start) / (from + 1); rate > 0 {
			length := geometricSum(decay+rate, to-from)
			return span{length: length, failures: length * life.ChanceBetween(0, rate),
				carry: power(decay+rate, to-from)}
		}
	}
	s := span{length: 1}
	end := series.Over(g.life, from+1, to, decay, func(age, weight float64) {
		failed := life.ChanceBetween(start, g.life.CumHazard(age))
		kept := weight * power(decay, age-from-1)
		s.length += kept * keep * (1 - failed)
		s.failures += kept * failed * (1 - keep)
		s.rebates += kept * failed * (g.rebate(age) - keep*g.rebate(age+1))
		if g.remaining != nil {
			s.unusedLife += weight * (1 - failed) * geometricSum(decay, age-from)
		}
	})
	failed, kept := life.ChanceBetween(start, g.life.CumHazard(end)), power(decay, end-from-1)
	s.failures += kept * failed
	s.rebates += kept * failed * g.rebate(end)
	s.unusedLife += (1 - failed) * geometricSum(decay, end-from) * g.remainingAt(end)
	if end == to {
		s.carry = kept * keep * (1 - failed)
	}
	if g.service != nil {
		return g.service.correctSpan(g, s, from, to, decay)
	}
	return s
}

// wideSpans sums those that g.wide lists.
func (g *grid) wideSpans(keep float64) []span {
	spans := make([]span, len(g.wide))
	for k, i := range g.wide {
		spans[k] = g.sum(g.ages[i], g.ages[i+1], keep)
	}
	return spans
}

// power returns exp(-decay × n), which is 1 for n = 0 even if decay is infinite.
func power(decay, n float64) float64 {
	if n == 0 || decay == 0 {
		return 1
	}
	return math.Exp(-decay * n)
}

// geometricSum returns the sum of the first n powers, from the zeroth.
func geometricSum(decay, n float64) float64 {
	if decay == 0 {
		return n
	}
	return math.Expm1(-decay*n) / math.Expm1(-decay)
}
