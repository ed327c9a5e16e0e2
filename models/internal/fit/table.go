package fit

import (
	"math"
	"slices"

	"wearout/models/internal/life"
)

// cell is the stretch of age that ends at one knot and starts at the one before.
type cell struct {
	from, to float64
	// watched is the units known to have reached its end, and exact the failures
	// at exactly that age.
	watched, exact float64
	// spanned is set where some span of failures covers the cell.
	spanned bool
	// before is a life's cumulative hazard at from, and hazard its rise to to.
	before, hazard float64
	// atRisk and failures include a share of each span that covers the cell.
	atRisk, failures float64
}

// table is a life table: a Sample cut at every knot. Cell i ends at knot i+1.
type table struct {
	cells []cell
	spans []span
}

// mostHazard stands in for an overflow, so that differences stay numbers.
const mostHazard = 1e100

// newTable shares each span's failures among its cells as the life would.
func newTable(s *Sample, l life.Life) *table {
	t := &table{cells: make([]cell, len(s.knots)-1), spans: s.spans}
	hazards := make([]float64, len(t.cells))
	watched, before, spans, spannedTo := 0.0, 0.0, s.spans, 0
	for i := range t.cells {
		start, end := s.knots[i], s.knots[i+1]
		watched -= start.flow
		if watched < 1e-12*s.units {
			watched = 0
		}
		for ; len(spans) > 0 && spans[0].from == i; spans = spans[1:] {
			spannedTo = max(spannedTo, spans[0].to)
		}
		after := min(l.CumHazard(end.age), mostHazard)
		hazards[i] = max(0, after-before)
		t.cells[i] = cell{
			from: start.age, to: end.age, watched: watched, exact: end.exact,
			spanned: i < spannedTo, before: before, hazard: hazards[i],
		}
		before = after
	}
	t.share(hazards)
	return t
}

// share fills in the cells' units at risk and failures, given a hazard for each.
func (t *table) share(hazards []float64) {
	// Bounded hazards leave every span possible, and keep the sums accurate.
	bounded := func(i int) float64 { return min(max(hazards[i], 1e-9), 30) }
	cumHazard := make([]float64, len(t.cells)+1)
	for i := range t.cells {
		cumHazard[i+1] = cumHazard[i] + bounded(i)
	}
	// A span's failures are those of a larger group of units, whose survivors
	// leave at its end. So one pass serves however many spans overlap.
	leaving := make([]float64, len(t.cells)+1)
	group, doomed, spans, open := 0.0, 0.0, t.spans, 0
	for i := range t.cells {
		group -= leaving[i]
		if i >= open {
			group, doomed = 0, 0
		}
		own := 0.0
		for ; len(spans) > 0 && spans[0].from == i; spans = spans[1:] {
			sp := spans[0]
			if sp.to == i+1 {
				own = sp.count
				continue
			}
			survivors := sp.count / math.Expm1(cumHazard[sp.to]-cumHazard[i])
			group, doomed, open = group+sp.count+survivors, doomed+sp.count, max(open, sp.to)
			leaving[sp.to] += survivors
		}
		shared := 0.0
		if group > 0 {
			shared = min(doomed, -group*math.Expm1(-bounded(i)))
		}
		c := &t.cells[i]
		c.atRisk, c.failures = c.watched+own+doomed, c.exact+own+shared
		group, doomed = group-shared, doomed-shared
	}
}

// hasWideSpans reports whether any failures had to be shared among cells.
func (t *table) hasWideSpans() bool {
	return slices.ContainsFunc(t.spans, func(sp span) bool { return sp.to > sp.from+1 })
}

// cutAt returns the sample with further knots, at which nothing happens, and
// their indexes.
func (s *Sample) cutAt(ages []float64) (cut *Sample, indexes []int) {
	cut = new(*s)
	cut.knots = make([]knot, 0, len(s.knots)+len(ages))
	moved := make([]int, len(s.knots))
	for i, k := range s.knots {
		for ; len(ages) > 0 && ages[0]*(1-sameAge) <= k.age; ages = ages[1:] {
			indexes = append(indexes, len(cut.knots))
			if ages[0] < k.age*(1-sameAge) {
				cut.knots = append(cut.knots, knot{age: ages[0], logAge: math.Log(ages[0] / s.reference())})
			}
		}
		moved[i] = len(cut.knots)
		cut.knots = append(cut.knots, k)
	}
	cut.spans = make([]span, len(s.spans))
	for i, sp := range s.spans {
		cut.spans[i] = span{moved[sp.from], moved[sp.to], sp.count}
	}
	return cut, indexes
}
