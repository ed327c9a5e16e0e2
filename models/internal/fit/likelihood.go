package fit

import (
	"math"
	"slices"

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
	// exactAlone is set where nothing else happens at the age of an exact failure.
	exactAlone bool
	// hazardSlopes and rateSlopes go with cumHazards and logRates, once they have been needed.
	hazardSlopes, rateSlopes []life.Slopes
}

func (s *Sample) newTables() *tables {
	var plain, exact []float64
	t := &tables{cumHazards: make([]float64, len(s.knots)), places: make([]int, len(s.knots)), exactAlone: true}
	for i := 1; i < len(s.knots); i++ {
		if k := s.knots[i]; k.exact == 0 {
			plain, t.places[i] = append(plain, k.age), len(plain)+1
		}
	}
	for i := 1; i < len(s.knots); i++ {
		if k := s.knots[i]; k.exact != 0 {
			exact, t.places[i], t.exactAlone = append(exact, k.age), len(plain)+len(exact)+1, t.exactAlone &&
				k.flow == k.exact
		}
	}
	t.exactAlone = t.exactAlone && !slices.ContainsFunc(s.spans, func(sp span) bool {
		return max(t.places[sp.from], t.places[sp.to]) > len(plain)
	})
	t.plain, t.exact, t.logRates = life.NewAges(plain), life.NewAges(exact), make([]float64, len(exact))
	return t
}

// tabulate fills the tables. Unless the rates themselves are wanted, it may give the exact
// failures their densities for rates and no cumulative hazard, which comes to the same.
func (s *Sample) tabulate(l life.Density, wantsRates bool) *tables {
	if s.tables == nil {
		s.tables = s.newTables()
	}
	t := s.tables
	split := 1 + len(t.plain.At)
	life.Tabulate(l, t.plain, t.cumHazards[1:split], nil)
	if !wantsRates && t.exactAlone && life.TabulateDensity(l, t.exact, t.logRates) {
		clear(t.cumHazards[split:])
	} else {
		life.Tabulate(l, t.exact, t.cumHazards[split:], t.logRates)
	}
	return t
}

func (s *Sample) logLikelihoodBy(l life.Density, terms []float64) float64 {
	t := s.tabulate(l, terms != nil)
	total, event := 0.0, 0
	for i := range s.knots {
		k := &s.knots[i]
		if k.flow != 0 {
			total -= k.flow * t.cumHazards[t.places[i]]
		}
		if k.exact > 0 {
			total += k.exact * t.logRates[event]
			if terms != nil {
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

// slopedData can follow a life's own slopes.
type slopedData interface {
	// slopes returns those of the log-likelihood that was last worked out, which must be the
	// life's. It fills scores with each event's, for each value.
	slopes(l life.Sloped, scores [][]float64) vector
}

func (s *Sample) slopes(l life.Sloped, scores [][]float64) (total vector) {
	t := s.tables
	if t.hazardSlopes == nil {
		t.hazardSlopes, t.rateSlopes = make([]life.Slopes, len(t.cumHazards)), make([]life.Slopes, len(t.logRates))
	}
	split := 1 + len(t.plain.At)
	l.TabulateSlopes(t.plain, t.cumHazards[1:split], t.hazardSlopes[1:split], nil)
	l.TabulateSlopes(t.exact, t.cumHazards[split:], t.hazardSlopes[split:], t.rateSlopes)
	event := 0
	for i := range s.knots {
		k, h := &s.knots[i], &t.hazardSlopes[t.places[i]]
		if k.flow != 0 {
			total.add(-k.flow, (*vector)(h))
		}
		if k.exact > 0 {
			total.add(k.exact, (*vector)(&t.rateSlopes[event]))
			for j, slope := range t.rateSlopes[event][:len(scores)] {
				scores[j][event] = slope
			}
			event++
		}
	}
	for i, sp := range s.spans {
		from, to := t.places[sp.from], t.places[sp.to]
		byHazard := 1 / math.Expm1(t.cumHazards[to]-t.cumHazards[from])
		for j := range scores {
			slope := byHazard * (t.hazardSlopes[to][j] - t.hazardSlopes[from][j])
			scores[j][event+i], total[j] = slope, total[j]+sp.count*slope
		}
	}
	return total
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
