package business

import (
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// Timing is a regulator's test of when to replace some units: in the first year in which
// the risk that it avoids is more than its yearly cost.
type Timing struct {
	Units, Cost float64
	// Avoided is by year.
	Avoided []float64
	// IsListed is set where the units are those due within a year.
	IsListed bool
}

// TimingOf tests, for some years, the units of a class that are due for replacement within a
// year or, failing any, those that fall due first. There may be none.
func (v *Valuer) TimingOf(chains []*policy.Chain, years int) (t Timing) {
	dueIn := func(chain *policy.Chain, cohort *asset.Cohort) float64 {
		if cohort.Next != asset.Replace {
			return math.Inf(1)
		}
		return max(1, math.Ceil(cohort.DueIn/float64(chain.PerYear)))
	}
	first := math.Inf(1)
	for _, chain := range chains {
		for i := range chain.Cohorts {
			first = min(first, dueIn(chain, &chain.Cohorts[i]))
		}
	}
	if first > float64(years) {
		return t
	}
	t = Timing{Avoided: make([]float64, years), IsListed: first == 1}
	for _, chain := range chains {
		counts := make([]float64, chain.Asset.States())
		for i := range chain.Cohorts {
			if cohort := &chain.Cohorts[i]; dueIn(chain, cohort) == first {
				t.Units += cohort.Count
				for _, part := range cohort.Parts() {
					counts[part.State] += cohort.Count * part.Share
				}
			}
		}
		for s, count := range counts {
			if count > 0 {
				t.weigh(v, chain, asset.State(s), count)
			}
		}
	}
	return t
}

// weigh adds some units' risk if they are still in service, less the level yearly risk of their
// successors, and the level yearly cost of their replacement and of the planned ones after it.
func (t *Timing) weigh(v *Valuer, chain *policy.Chain, s asset.State, count float64) {
	replaced := chain.Asset.Do(s, asset.Replace)
	successor := v.of(chain)[replaced.Next[0].To]
	t.Cost += count * v.Rate * (replaced.Spend + successor.Work)
	for y := range t.Avoided {
		risk := chain.Risk(&asset.Cohort{State: s}) * (chain.Cash + chain.Consequence)
		t.Avoided[y] += count * (risk - v.Rate*successor.Risk())
		likeliest := 0.0
		for _, next := range chain.Year(policy.Neglect, s).Next {
			if !next.New && next.Chance > likeliest {
				s, likeliest = next.To, next.Chance
			}
		}
	}
}

// Add adds other units. Those that are not listed count only while none is.
func (t *Timing) Add(other Timing) {
	switch {
	case t.IsListed == other.IsListed:
		t.Units, t.Cost, t.Avoided = t.Units+other.Units, t.Cost+other.Cost, sum(t.Avoided, other.Avoided)
	case other.IsListed:
		*t = other
	}
}

// Year counts from 0, and is -1 where the test is not met within the horizon.
func (t *Timing) Year() int {
	return slices.IndexFunc(t.Avoided, func(risk float64) bool { return risk > t.Cost })
}
