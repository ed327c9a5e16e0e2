package simulate

import (
	"math"
	"sort"
)

// tabulatedPeriods is how many periods of a Tabulated life are remembered.
const tabulatedPeriods = 4096

// Tabulated draws any life, in whole periods, by inverting its cumulative hazard.
type Tabulated struct {
	cumHazard func(age float64) float64
	known     []float64
}

// NewTabulated returns the life with that cumulative hazard, which must rise without limit.
func NewTabulated(cumHazard func(age float64) float64) *Tabulated {
	return &Tabulated{cumHazard: cumHazard}
}

func (t *Tabulated) at(period float64) float64 {
	if period >= tabulatedPeriods {
		return t.cumHazard(period)
	}
	for len(t.known) <= int(period) {
		t.known = append(t.known, t.cumHazard(float64(len(t.known))))
	}
	return t.known[int(period)]
}

// periodOf returns the first period by whose end a cumulative hazard is reached.
func (t *Tabulated) periodOf(cumHazard float64) float64 {
	end := 1.0
	for t.at(end) < cumHazard && end < 1<<60 {
		end *= 2
	}
	return 1 + float64(sort.Search(int(end)-1, func(n int) bool { return t.at(float64(n+1)) >= cumHazard }))
}

func (t *Tabulated) loadFor(due, force float64) loading {
	const deepest = 700
	aim := 0.0
	if matters := math.Ceil(min(due, 4/force)); matters < math.Inf(1) {
		aim = min(0, max(-deepest, math.Log(t.at(max(matters, 1)))))
	}
	return loadTo(min(deepest, -math.Log(t.at(1))), aim)
}

func (t *Tabulated) draw(d *dice) float64 {
	value, _ := d.lifeExponential()
	return t.periodOf(value)
}
