package allocate

import (
	"cmp"
	"slices"

	"wearout/models/internal/forecast"
)

// A large programme's prices are found on a sample of its fleets. An error in them costs
// little, since every fleet is then held to the true limits, and ranked by its own values.
const (
	mostStates = 3000
	// sampleYears is for how many the sample is matched to the whole.
	sampleYears = 10
)

// sample is some fleets in rising order, each of which stands for its weight of them.
type sample struct {
	indexes []int
	weights []float64
	// rounds is the most in which prices are sought.
	rounds int
	// use is each fleet's under its rule, or nil where all are in the sample.
	use [][measures]float64
}

func (p *Programme) everything() *sample {
	s := &sample{weights: slices.Repeat([]float64{1}, len(p.Chains))}
	for i, chain := range p.Chains {
		s.indexes = append(s.indexes, i)
		if len(p.fleets) == i {
			p.fleets = append(p.fleets, &fleet{Chain: chain})
		}
	}
	return s
}

// IsSampled reports whether a Sketch leaves out some fleets.
func (p *Programme) IsSampled() bool { return p.sampled().use != nil }

func (p *Programme) sampled() *sample {
	if p.sample != nil {
		return p.sample
	}
	const fewestFleets = 12
	p.sample = p.everything()
	states := 0
	for _, f := range p.fleets {
		states += f.Asset.States()
	}
	if wanted := max(fewestFleets, len(p.fleets)*mostStates/states); wanted < len(p.fleets) {
		p.sample = p.draw(wanted)
	}
	// A round's work goes with the states, and with the periods in which a unit can fail.
	const fewestRounds, mostRounds, mostWork = 6, 40, 20 * mostStates
	work := 0
	for _, i := range p.sample.indexes {
		work += p.fleets[i].Asset.States() * (3 + p.fleets[i].PerYear) / 4
	}
	p.sample.rounds = min(max(mostWork/work, fewestRounds), mostRounds)
	return p.sample
}

// draw takes fleets at even steps of their money, in order of how much of that is soon spent.
func (p *Programme) draw(wanted int) *sample {
	s := &sample{use: make([][measures]float64, len(p.fleets))}
	sizes, haste, order := make([]float64, len(p.fleets)), make([]float64, len(p.fleets)), p.everything().indexes
	total := 0.0
	for i, f := range p.fleets {
		sum, stock := forecast.Total(forecast.Start(f.Chain, 0).Follow(sampleYears).Years), 0.0
		for _, cohort := range f.Cohorts {
			stock += cohort.Count * f.Planned
		}
		s.use[i] = [measures]float64{sum.Spend, sum.Capital, sum.Jobs(), sum.Failures, sum.Poor}
		sizes[i] = max(0, sum.Spend) + sum.Consequence + stock/50
		haste[i] = sizes[i] / max(stock, 1e-100)
		total += sizes[i]
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(haste[a], haste[b]) })
	stride, weights := total/float64(wanted), make([]float64, len(p.fleets))
	passed := stride / 2
	for _, i := range order {
		if sizes[i] >= stride {
			weights[i] = 1
			continue
		}
		passed += sizes[i]
		if passed >= stride {
			weights[i], passed = stride/sizes[i], passed-stride
		}
	}
	for i, weight := range weights {
		if weight > 0 {
			s.indexes, s.weights = append(s.indexes, i), append(s.weights, weight)
		}
	}
	return s
}

// fit narrows a resource to the sample, and scales its limits as the sample's use is scaled.
func (s *sample) fit(r *resource) {
	if s.use == nil {
		return
	}
	var whole, part float64
	for i, weight := range r.weights {
		whole += weight * s.use[i][r.measure]
	}
	var weights []float64
	for k, i := range s.indexes {
		weights = append(weights, r.weights[i])
		part += s.weights[k] * r.weights[i] * s.use[i][r.measure]
	}
	r.weights, r.limits = weights, slices.Clone(r.limits)
	// Planned work comes in lumps, which a sample's first years may hold too many or too few of.
	if whole > 0 && part > 0 && r.measure != capital && r.measure != jobs {
		for year := range r.limits {
			r.limits[year] *= part / whole
		}
	}
}
