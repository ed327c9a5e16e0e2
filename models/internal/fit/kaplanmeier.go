package fit

import (
	"math"

	"wearout/models/internal/life"
)

// Step is the observed share still working just after an age.
type Step struct{ Age, Share float64 }

const (
	// soundRiskSet is enough units for one failure not to sink the whole curve.
	soundRiskSet = 10
	mostSteps    = 100
)

// KaplanMeier returns about a hundred steps at most of the product-limit curve
// with entry ages, which is Turnbull's estimate where spans overlap. Across ages
// at which few units were watched, though more were later, it follows the life l.
func (s *Sample) KaplanMeier(l life.Life) []Step {
	t := newTable(s, l)
	if t.hasWideSpans() {
		t.makeSelfConsistent()
	}
	most := 0.0
	for _, c := range t.cells {
		most = max(most, c.atRisk)
	}
	if most == 0 {
		return nil
	}
	sound := min(soundRiskSet, most/2)
	first, last := 0, len(t.cells)-1
	for t.cells[first].atRisk < sound {
		first++
	}
	for t.cells[last].atRisk < sound {
		last--
	}

	share := math.Exp(-t.cells[first].before)
	steps := []Step{{t.cells[first].from, share}}
	end := steps[0].Age
	for i := first; i < len(t.cells); i++ {
		c := t.cells[i]
		switch {
		case c.atRisk < sound && i < last:
			share *= math.Exp(-c.hazard)
		case c.atRisk > 0:
			share *= max(0, 1-c.failures/c.atRisk)
			end = c.to
			if c.failures > 1e-3 {
				steps = append(steps, Step{end, share})
			}
		}
	}
	if end > steps[len(steps)-1].Age {
		steps = append(steps, Step{end, share})
	}
	return thinned(steps)
}

// makeSelfConsistent shares the spans' failures by the table's own failure
// rates until these stop changing.
func (t *table) makeSelfConsistent() {
	hazards := make([]float64, len(t.cells))
	for range min(2000, 10+300_000/len(t.cells)) {
		change, total := 0.0, 0.0
		for i, c := range t.cells {
			if c.atRisk > 0 {
				chance := min(1, c.failures/c.atRisk)
				change += math.Abs(chance + math.Expm1(-hazards[i]))
				total += chance
				hazards[i] = -math.Log1p(-chance)
			}
		}
		if change < 1e-5*total {
			return
		}
		t.share(hazards)
	}
}

// thinned keeps steps that are evenly spread by rank, and also by the logarithm
// of rank, because a probability plot gives the first failures much room.
func thinned(steps []Step) []Step {
	if len(steps) <= mostSteps {
		return steps
	}
	last := float64(len(steps) - 1)
	position := func(i int) int {
		return int((mostSteps - 2) * (0.7*float64(i)/last + 0.3*math.Log1p(float64(i))/math.Log1p(last)))
	}
	kept := []Step{steps[0]}
	for i := 1; i < len(steps); i++ {
		if position(i) > position(i-1) || i == len(steps)-1 {
			kept = append(kept, steps[i])
		}
	}
	return kept
}
