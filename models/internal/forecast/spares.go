package forecast

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// LongestLeadYears is the longest lead time for which spares are worked out.
const LongestLeadYears = 10

// Spares is the least stock that covers the failures of one lead time.
type Spares struct {
	ExpectedFailures float64
	Stock            int
	// Cover is the chance that Stock is enough.
	Cover float64
}

// SparesFor returns the stock that covers, with at least the given chance, the failures in
// some forecasts' first lead years, successors' included. Their lots must have been kept for
// so long. Units fail independently, and need a spare however the priority counts the failure.
func SparesFor(forecasts []*Forecast, lead, chance float64) Spares {
	var parts []part
	for _, f := range forecasts {
		periods := math.Round(1e9*lead*float64(f.PerYear)) / 1e9
		c := &counter{f, periods, map[moment][]float64{}}
		parts = append(parts, c.parts()...)
	}
	return stockFor(parts, chance)
}

// counter works out the chances of 0, 1, 2... failures of a unit and its successors, from
// some moment to the end of the lead time.
type counter struct {
	*Forecast
	lead  float64
	known map[moment][]float64
}

type moment struct {
	period int
	state  asset.State
	course policy.Course
}

// anyCourse stands for the mix of courses that a state's units take as a year begins.
var anyCourse = policy.Book(asset.Leave, -1)

// parts has one for the cohorts that share each state.
func (c *counter) parts() (parts []part) {
	for i := 0; i < len(c.Cohorts); {
		var count float64
		var chances []float64
		for first := c.Cohorts[i].State; i < len(c.Cohorts) && c.Cohorts[i].State == first; i++ {
			count += c.Cohorts[i].Count
			for _, p := range c.Cohorts[i].Parts() {
				chances = addScaled(chances, 0, c.Cohorts[i].Count*p.Share, c.from(moment{0, p.State, anyCourse}))
			}
		}
		if count > 0 {
			floats.Scale(1/count, chances)
			parts = append(parts, part{count * (1 + c.Undated), distribution{chances: chances}})
		}
	}
	return parts
}

var noFailures = []float64{1}

func (c *counter) from(m moment) []float64 {
	if float64(m.period) >= c.lead {
		return noFailures
	}
	chances, found := c.known[m]
	if !found {
		if m.course == anyCourse {
			chances = c.mixed(m)
		} else {
			chances = c.stepped(m)
		}
		c.known[m] = chances
	}
	return chances
}

func (c *counter) mixed(m moment) (chances []float64) {
	units := 0.0
	for _, lot := range c.Served[m.period/c.PerYear] {
		if lot.State == m.state && lot.Count > 0 {
			units += lot.Count
			chances = addScaled(chances, 0, lot.Count, c.from(moment{m.period, m.state, lot.Course}))
		}
	}
	if units == 0 {
		return c.from(moment{m.period, m.state, policy.Follow})
	}
	floats.Scale(1/units, chances)
	return chances
}

// stepped gives the lead time's last period only its share of failures.
func (c *counter) stepped(m moment) (chances []float64) {
	move, renewed := c.Period(m.course, m.state), 0.0
	for _, t := range move.Next {
		if t.New {
			renewed += t.Chance
		}
	}
	// A failure is one of the ways to a new unit, unless the priority has it wait for its deadline.
	fails := min(1, c.lead-float64(m.period)) * move.Breaks
	ofNew := min(fails, renewed)
	for _, t := range move.Next {
		next := moment{m.period + 1, t.To, m.course.Then(t)}
		if next.period%c.PerYear == 0 {
			next.course = anyCourse
		}
		failed := (fails - ofNew) / max(1-renewed, 1e-300)
		if t.New {
			failed = ofNew / max(renewed, 1e-300)
		}
		chances = addScaled(chances, 0, t.Chance*(1-min(1, failed)), c.from(next))
		chances = addScaled(chances, 1, t.Chance*min(1, failed), c.from(next))
	}
	return chances
}

// addScaled adds a multiple of some chances, for counts that are higher by shift.
func addScaled(sum []float64, shift int, times float64, chances []float64) []float64 {
	if times == 0 {
		return sum
	}
	sum = append(sum, make([]float64, max(0, shift+len(chances)-len(sum)))...)
	floats.AddScaled(sum[shift:shift+len(chances)], times, chances)
	return sum
}
