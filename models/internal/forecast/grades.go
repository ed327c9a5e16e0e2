package forecast

import (
	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
)

// Grades is the units in each grade of condition at some time, and their length.
type Grades struct{ Units, Metres []float64 }

// Add adds some units of a length each, with their chances of being in each grade.
func (g *Grades) Add(count, metres float64, chances []float64) {
	g.Units = addScaled(g.Units, 0, count, chances)
	g.Metres = addScaled(g.Metres, 0, count*metres, chances)
}

// ShareFrom returns the share of the length, or else of the units, that is in a grade or worse.
func (g *Grades) ShareFrom(grade int) float64 {
	amounts := g.Metres
	if amounts == nil {
		amounts = g.Units
	}
	return floats.Sum(amounts[min(grade, len(amounts)):]) / max(floats.Sum(amounts), 1e-9)
}

// GradesOf returns those of graded fleets today and after each of some years, whose lots must
// have been kept.
func GradesOf(forecasts []*Forecast, years int) []Grades {
	profile := make([]Grades, years+1)
	for _, f := range forecasts {
		for year := range profile {
			for state, count := range f.Counts(year) {
				if count > 0 {
					profile[year].Add(count, f.Metres, f.Asset.(asset.Grader).GradesIn(asset.State(state)))
				}
			}
		}
	}
	return profile
}
