package fit

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
)

// Record says that Count units, watched from age Entry, failed in (From, To],
// failed at exactly From (where To is no greater), or outlived From. Installed
// is the calendar year, with its fraction, of age 0; it is 0 where unknown.
type Record struct {
	Count, Entry, From, To float64
	Failed                 bool
	Installed              float64
	// Removed marks units taken out unfailed. Cause counts from 1, and is 0 if unknown.
	Removed bool
	Cause   int32
}

// tidy makes Entry <= From <= To, and To equal to From for a survivor.
// A failure at age 0 has no density, so it falls in the first period.
func (r *Record) tidy() {
	r.From = max(r.From, r.Entry)
	switch {
	case !r.Failed:
		r.To = r.From
	case r.From == 0 && r.To == 0:
		r.To = 1
	default:
		r.To = max(r.To, r.From)
	}
}

// knot is an age at which something happens, with the units it happens to.
type knot struct {
	age, logAge float64 // logAge is measured from the reference age
	// flow is the units last seen working here, less those first seen here.
	flow float64
	// exact is the units among the former that failed at exactly this age.
	exact float64
}

// span is the failures between two knots.
type span struct {
	from, to int
	count    float64
}

// Sample is records reduced to what their likelihood depends on. Its size grows
// with the number of distinct ages, never with the number of units.
type Sample struct {
	knots []knot // by age; the first is age 0
	spans []span // by from, then to

	units, failures float64
	// oldestWorking is the greatest age that a unit was watched to reach, and
	// firstFailed the least age by which one had failed.
	oldestWorking, firstFailed float64
	// These are made at first need and reused, so a Sample is for one goroutine.
	tables *tables
	sliced *sampleSlice
}

// sameAge is the relative difference within which two ages are one, so that
// rounding cannot make adjacent days overlap.
const sameAge = 1e-12

// NewSample aggregates records.
func NewSample(records []Record) *Sample {
	b := newBuilder(len(records))
	for _, r := range records {
		b.add(r)
	}
	return b.sample()
}

// builder gathers the knots and spans of a Sample in any order.
type builder struct{ Sample }

func newBuilder(records int) *builder {
	return &builder{
		Sample{knots: make([]knot, 1, records+1), spans: make([]span, 0, records/2), firstFailed: math.Inf(1)},
	}
}

// knot returns the index of a knot at an age. Records come in order of age, so it is mostly one
// of the last few or else new, and any doubles are merged at the end.
func (b *builder) knot(age float64) int {
	const recent = 3
	if age <= 0 {
		return 0
	}
	for i := len(b.knots) - 1; i >= max(0, len(b.knots)-recent); i-- {
		if b.knots[i].age == age {
			return i
		}
	}
	b.knots = append(b.knots, knot{age: age})
	return len(b.knots) - 1
}

func (b *builder) add(r Record) {
	if r.Count <= 0 {
		return
	}
	r.tidy()
	b.units += r.Count
	from := b.knot(r.From)
	if r.Entry < r.From*(1-sameAge) {
		entry := b.knot(r.Entry)
		b.knots[entry].flow -= r.Count
		b.knots[from].flow += r.Count
		b.oldestWorking = max(b.oldestWorking, r.From)
	}
	if !r.Failed {
		return
	}
	b.failures += r.Count
	b.firstFailed = min(b.firstFailed, r.To)
	b.spans = append(b.spans, span{from, b.knot(r.To), r.Count})
}

// sample sorts and merges what was gathered. The builder is spent afterwards.
func (b *builder) sample() *Sample {
	s := b.Sample
	s.units, s.failures = whole(s.units), whole(s.failures)
	moved := s.sortKnots()
	s.mergeSpans(moved)
	reference := s.reference()
	for i := range s.knots {
		s.knots[i].logAge = math.Log(s.knots[i].age / reference)
	}
	return &s
}

// whole mends a sum of fractional counts, so that five failures shared among
// entry ages do not come to just under five.
func whole(count float64) float64 {
	if nearest := math.Round(count); math.Abs(count-nearest) < 1e-9*count {
		return nearest
	}
	return count
}

// sortKnots returns the new index of each knot.
func (s *Sample) sortKnots() []int32 {
	moved, sorted := make([]int32, len(s.knots)), make([]knot, 1, len(s.knots))
	for _, i := range lists.Order(len(s.knots), func(i int32) float64 { return s.knots[i].age }, nil) {
		k := &s.knots[i]
		if k.age*(1-sameAge) > sorted[len(sorted)-1].age {
			sorted = append(sorted, knot{age: k.age})
		}
		last := len(sorted) - 1
		sorted[last].flow += k.flow
		sorted[last].exact += k.exact
		moved[i] = int32(last)
	}
	s.knots = sorted
	return moved
}

// mergeSpans joins equal spans, and turns those of no width into exact failures.
func (s *Sample) mergeSpans(moved []int32) {
	// Nearly all spans join neighbouring knots, and these need no sorting.
	toNext := make([]float64, len(s.knots))
	var wide []span
	for _, sp := range s.spans {
		switch from, to := int(moved[sp.from]), int(moved[sp.to]); to - from {
		case 0:
			s.knots[from].exact += sp.count
		case 1:
			toNext[from] += sp.count
		default:
			wide = append(wide, span{from, to, sp.count})
		}
	}
	slices.SortFunc(wide, func(a, b span) int { return cmp.Or(a.from-b.from, a.to-b.to) })

	s.spans = s.spans[:0]
	for from, count := range toNext {
		if count > 0 {
			s.spans = append(s.spans, span{from, from + 1, count})
		}
		for ; len(wide) > 0 && wide[0].from == from; wide = wide[1:] {
			if last := len(s.spans) - 1; last >= 0 && s.spans[last].from == from && s.spans[last].to == wide[0].to {
				s.spans[last].count += wide[0].count
			} else {
				s.spans = append(s.spans, wide[0])
			}
		}
	}
}

// Units implements Data.
func (s *Sample) Units() float64 { return s.units }

// Failures implements Data.
func (s *Sample) Failures() float64 { return s.failures }

// OldestAge implements Data.
func (s *Sample) OldestAge() float64 { return s.knots[len(s.knots)-1].age }

// logChance returns the logarithm of the chance of failing under a hazard.
func logChance(hazard float64) float64 { return math.Log(-math.Expm1(-hazard)) }

// orImpossible reads a log-likelihood that overflowed as -Inf.
func orImpossible(logLikelihood float64) float64 {
	if logLikelihood < math.Inf(1) {
		return logLikelihood
	}
	return math.Inf(-1)
}

func (s *Sample) obstacle(shapeIsFixed bool) error {
	switch {
	case s.failures == 0:
		return ErrNoFailures
	case s.oldestWorking == 0:
		return ErrNoneWorking
	case shapeIsFixed:
		return nil
	case len(s.spans) == 1 && s.watchedOnlyOver(s.spans[0]):
		return ErrFlat
	case s.oldestWorking*(1-sameAge) <= s.firstFailed:
		// Everything is explained by all units failing at one age.
		return ErrOneAge
	}
	return nil
}

// watchedOnlyOver reports whether nothing happened except at the span's ends.
func (s *Sample) watchedOnlyOver(sp span) bool {
	for i, k := range s.knots {
		if k.exact > 0 || k.flow != 0 && i != sp.from && i != sp.to {
			return false
		}
	}
	return true
}

// reference is the oldest working age, so that powers of age cannot overflow.
func (s *Sample) reference() float64 { return cmp.Or(s.oldestWorking, 1) }

// typicalAge is the geometric mean age at failure.
func (s *Sample) typicalAge() float64 {
	sum := 0.0
	for _, k := range s.knots[1:] {
		sum += k.exact * k.logAge
	}
	for _, sp := range s.spans {
		sum += sp.count * s.knots[sp.to].logAge
	}
	return s.reference() * math.Exp(sum/s.failures)
}
