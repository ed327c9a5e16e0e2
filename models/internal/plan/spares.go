package plan

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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

// SparesFor returns the stock that covers, with at least the given chance, the
// failures in some forecasts' first lead periods, successors' included. Units
// fail independently, each at its own age's rate, and need a spare however the
// priority counts the failure.
func SparesFor(forecasts []*Forecast, lead, chance float64) Spares {
	var parts []part
	for _, fc := range forecasts {
		parts = append(parts, fc.failuresByCohort(lead)...)
	}
	return stockFor(parts, chance)
}

func (fc *Forecast) failuresByCohort(lead float64) []part {
	f := fc.fleet
	byState := fc.failureCounts(lead)
	parts := make([]part, 0, len(f.cohorts))
	for _, c := range f.cohorts {
		if c.count == 0 {
			continue
		}
		each := make([]float64, byState.width)
		floats.AddScaled(each, 1-c.short/c.count, byState.row(c.index))
		if c.short > 0 {
			floats.AddScaled(each, c.short/c.count, byState.row(f.shortState(c)))
		}
		parts = append(parts, part{count: c.count, each: distribution{chances: each}})
	}
	return parts
}

// countTable holds, for each state, the chances of 0, 1, 2... failures among one
// unit and its successors.
type countTable struct {
	width   int
	chances []float64
}

func newCountTable(states, width int) countTable {
	return countTable{width, make([]float64, states*width)}
}

func (t countTable) row(state int) []float64 { return t.chances[state*t.width:][:t.width] }

// failureCounts works back from the end of the lead time, a year at a time.
func (fc *Forecast) failureCounts(lead float64) countTable {
	f := fc.fleet
	periods := int(math.Ceil(lead))
	table := newCountTable(f.states, 1)
	floats.AddConst(1, table.chances)
	for end := periods; end > 0; {
		year := (end - 1) / f.PerYear
		start := year * f.PerYear
		under := func(moves []move) countTable {
			t, size := table, f.states*(table.width+end-start)
			var buffers [2][]float64
			for period := end - 1; period >= start; period-- {
				buffer := &buffers[period%2]
				if *buffer == nil {
					*buffer = make([]float64, size)
				}
				t = t.before(moves, min(1, lead-float64(period)), *buffer)
			}
			return t
		}
		table = mix(fc.treatments(year, min(lead, float64(f.PerYear))), under)
		end = start
	}
	return table
}

// before writes to buffer the table of one period earlier. Only the lead time's
// last period can have a share below 1, and it gets that share of its failures.
func (t countTable) before(moves []move, share float64, buffer []float64) countTable {
	earlier := countTable{t.width + 1, buffer}
	for state := range moves {
		m := &moves[state]
		fails := share * m.breaks
		stays := min(m.stays, 1-fails)
		otherwiseReplaced := 1 - fails - stays
		row, kept, renewed := earlier.row(state), t.row(int(m.onTo)), t.row(int(m.renewTo))
		row[0] = 0
		for n := range kept {
			row[n] += stays*kept[n] + otherwiseReplaced*renewed[n]
			row[n+1] = fails * renewed[n]
		}
	}
	return earlier
}

// treatment is some moves, and the units of each state that make them for a year.
type treatment struct {
	moves []move
	units []float64
}

// treatments puts the whole rule first. A unit that is booked for part of the way through
// the lead time's first year is that part of one that waits, and the rest is replaced at once.
func (fc *Forecast) treatments(year int, lead float64) []treatment {
	f := fc.fleet
	all := []treatment{{moves: f.moves[wholeRule]}}
	if year >= len(fc.funding) {
		return all
	}
	funding := fc.funding[year]
	all[0].units = funding[wholeRule]
	all = append(all, treatment{f.moves[opportunitiesToo], funding[opportunitiesToo]}, treatment{f.moves[failuresOnly], funding[failuresOnly]})
	if year > 0 || fc.booked == nil {
		return all
	}
	waiting, prompt := treatment{f.moves[opportunitiesToo], make([]float64, f.states)}, treatment{slices.Clone(f.moves[wholeRule]), make([]float64, f.states)}
	for state := range f.states {
		var units, waited float64
		for period, booked := range fc.booked {
			units, waited = units+booked[state], waited+booked[state]*float64(period)
		}
		if !f.Recurs() {
			waiting.units[state] = min(units, waited/lead)
			if f.dueWithin(f.PerYear, state) {
				prompt.moves[state] = f.moves[wholeRule][0]
			}
		}
		prompt.units[state] = units - waiting.units[state]
	}
	return append(all, waiting, prompt)
}

// mix weighs each treatment's table by the share of a state's units that get it. A state
// without units takes the first.
func mix(treatments []treatment, under func([]move) countTable) countTable {
	mixed := under(treatments[0].moves)
	if len(treatments) == 1 {
		return mixed
	}
	units := slices.Clone(treatments[0].units)
	for _, t := range treatments[1:] {
		if floats.Sum(t.units) == 0 {
			continue
		}
		table := under(t.moves)
		for state, count := range t.units {
			if count > 0 {
				units[state] += count
				floats.Scale(1-count/units[state], mixed.row(state))
				floats.AddScaled(mixed.row(state), count/units[state], table.row(state))
			}
		}
	}
	return mixed
}
