package business

import (
	"math"
	"slices"

	"wearout/models/internal/plan"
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

// TimingOf tests the units of a class that are due within a year or, failing any, those
// that fall due first within the horizon. There may be none.
func TimingOf(v *plan.Valuer, forecasts []*plan.Forecast) (t Timing) {
	first := math.Inf(1)
	for _, forecast := range forecasts {
		first = min(first, forecast.FirstDue())
	}
	if first > float64(len(forecasts[0].Years)) {
		return t
	}
	for _, forecast := range forecasts {
		units, avoided, cost := v.Timing(forecast, max(1, math.Ceil(first)))
		t.Add(Timing{units, cost, avoided, first <= 1})
	}
	return t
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
