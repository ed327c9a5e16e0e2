package fit

import (
	"math"

	"wearout/models/internal/life"
)

// LogLikelihood implements Data.
func (s *Sample) LogLikelihood(l life.Density) float64 { return s.logLikelihoodBy(l, nil) }

// tables is a Sample's knots after the first, in the form that a life is tabulated at, with
// room for the answers. Only the exact failures need a failure rate.
type tables struct {
	plain, exact         life.Ages
	cumHazards, logRates []float64
	// places holds each knot's index in cumHazards, which has age 0, then plain, then exact.
	places []int
}

func (s *Sample) tabulate(l life.Density) *tables {
	if s.tables == nil {
		var plain, exact []float64
		t := &tables{cumHazards: make([]float64, len(s.knots)), places: make([]int, len(s.knots))}
		for i := 1; i < len(s.knots); i++ {
			if k := s.knots[i]; k.exact == 0 {
				plain, t.places[i] = append(plain, k.age), len(plain)+1
			}
		}
		for i := 1; i < len(s.knots); i++ {
			if k := s.knots[i]; k.exact != 0 {
				exact, t.places[i] = append(exact, k.age), len(plain)+len(exact)+1
			}
		}
		t.plain, t.exact, t.logRates, s.tables = life.NewAges(plain), life.NewAges(exact), make([]float64, len(exact)), t
	}
	t := s.tables
	split := 1 + len(t.plain.At)
	life.Tabulate(l, t.plain, t.cumHazards[1:split], nil)
	life.Tabulate(l, t.exact, t.cumHazards[split:], t.logRates)
	return t
}

func (s *Sample) logLikelihoodBy(l life.Density, terms []float64) float64 {
	t := s.tabulate(l)
	total, event := 0.0, 0
	for i := range s.knots {
		k := &s.knots[i]
		if k.flow != 0 {
			total -= k.flow * t.cumHazards[t.places[i]]
		}
		if k.exact > 0 {
			if total += k.exact * t.logRates[event]; terms != nil {
				terms[event] = t.logRates[event]
			}
			event++
		}
	}
	for i, sp := range s.spans {
		chance := logChance(t.cumHazards[t.places[sp.to]] - t.cumHazards[t.places[sp.from]])
		total += sp.count * chance
		if terms != nil {
			terms[event+i] = chance
		}
	}
	return orImpossible(total)
}

func (s *Sample) eventCounts() (counts []float64) {
	s.eachEvent(func(count, _, _ float64) { counts = append(counts, count) })
	return counts
}

// eachEvent gives a failure at an exact age a very narrow span.
func (s *Sample) eachEvent(visit func(count, from, to float64)) {
	for _, k := range s.knots {
		if k.exact > 0 {
			visit(k.exact, k.age*(1-1e-6), k.age)
		}
	}
	for _, sp := range s.spans {
		visit(sp.count, s.knots[sp.from].age, s.knots[sp.to].age)
	}
}

// FirstKind implements Data.
func (s *Sample) FirstKind(l life.TwoPart) (failures float64) {
	s.eachEvent(func(count, from, to float64) {
		if share := l.FirstShare(from, to); !math.IsNaN(share) {
			failures += count * share
		}
	})
	return failures
}
