package fit

import (
	"math"

	"wearout/models/internal/life"
)

// LogLikelihood implements Data.
func (s *Sample) LogLikelihood(l life.Density) float64 { return s.logLikelihoodBy(l, nil) }

func (s *Sample) logLikelihoodBy(l life.Density, terms []float64) float64 {
	// A small class is evaluated thousands of times, so this stays on the stack if it can.
	known := append(make([]float64, 0, 256), make([]float64, len(s.knots))...)
	// Most of the cost is in the cumulative hazards, and exact failures need none.
	cumHazard := func(i int) float64 {
		if known[i] == 0 {
			known[i] = l.CumHazard(s.knots[i].age)
		}
		return known[i]
	}
	total, event := 0.0, 0
	for i := range s.knots {
		k := &s.knots[i]
		if survivors := k.flow - k.exact; survivors != 0 {
			total -= survivors * cumHazard(i)
		}
		if k.exact > 0 {
			density := l.LogDensity(k.age)
			total += k.exact * density
			if terms != nil {
				terms[event], event = density+cumHazard(i), event+1
			}
		}
	}
	for i, sp := range s.spans {
		chance := logChance(cumHazard(sp.to) - cumHazard(sp.from))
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
