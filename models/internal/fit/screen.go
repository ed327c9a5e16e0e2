package fit

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"wearout/models/internal/life"
)

// Screen tests whether a column tells the rows' failure rates apart. It compares units
// within bands of age, each with its own rate, so that a life of the wrong form cannot
// make a column that goes with age seem to matter.
type Screen struct {
	rows *Rows
	// Edges bounds the bands.
	Edges []float64
	// start and stop place each row's time at risk: a band's index, and a share of its hazard.
	start, stop []float32
	// bands holds each event's.
	bands []int32
}

// NewScreen cuts the ages into up to so many bands of equal failures. The life only
// shares out the exposure within a band.
func NewScreen(rows *Rows, l life.Life, bands int) *Screen {
	s := &Screen{
		rows: rows, Edges: rows.edges(bands), start: make([]float32, len(rows.watched)),
		stop: make([]float32, len(rows.watched)),
	}
	hazards := make([]float64, len(s.Edges))
	for i, edge := range s.Edges {
		hazards[i] = min(l.CumHazard(edge), mostHazard)
	}
	place := func(age float64) float32 {
		band := min(max(sort.SearchFloat64s(s.Edges, age), 1), len(s.Edges)-1) - 1
		share := (min(l.CumHazard(age), mostHazard) - hazards[band]) / max(hazards[band+1]-hazards[band], 1e-300)
		return float32(float64(band) + min(max(share, 1e-5), 1-1e-5))
	}
	places := make([][3]float32, len(rows.stretches))
	for i, stretch := range rows.stretches {
		places[i] = [3]float32{place(stretch.from), place(stretch.middle()), place(stretch.to)}
	}
	for i, watched := range rows.watched {
		if watched != unwatched {
			s.start[i], s.stop[i] = places[watched][0], places[watched][2]
		}
	}
	for _, e := range rows.events {
		at := places[e.stretch]
		s.bands = append(s.bands, int32(at[1]))
		if rows.Repaired {
			continue
		}
		s.stop[e.row] = at[1]
		if rows.watched[e.row] == unwatched {
			s.start[e.row] = at[0]
		}
	}
	return s
}

// edges makes one band only where the failures' ages are too vague to sort into several.
func (r *Rows) edges(bands int) []float64 {
	const vague = 0.1
	counts, width := make([]float64, len(r.stretches)), 0.0
	for _, e := range r.events {
		counts[e.stretch] += e.count
		width += e.count * (r.stretches[e.stretch].to - r.stretches[e.stretch].from)
	}
	var order []int
	for i, count := range counts {
		if count > 0 && width < max(vague*r.oldest, 1.01)*r.failures {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(r.stretches[a].to, r.stretches[b].to), a-b) })
	edges, held, each := []float64{0}, 0.0, max(FewestFailures, r.failures/float64(bands))
	for _, i := range order {
		held += counts[i]
		if held >= each && r.stretches[i].to > edges[len(edges)-1] && r.stretches[i].to < r.oldest {
			edges, held = append(edges, r.stretches[i].to), 0
		}
	}
	return append(edges, r.oldest)
}

// Table is failures and exposure by level and band.
type Table [][]Tally

// Table tallies the rows by level, with their exposure times their multipliers so far.
// A row's level is that of its code, and nil codes put all rows in one.
func (s *Screen) Table(codes, levelOf []int32, levels int, multipliers []float64) Table {
	bands := len(s.Edges) - 1
	table, arriving := emptyTable(levels, bands), make([]float64, levels*bands)
	level := func(row int) int {
		if codes == nil {
			return 0
		}
		return int(levelOf[codes[row]])
	}
	for i, start := range s.start {
		weight, stop, l := s.rows.Records[i].Count*multipliers[i], s.stop[i], level(i)
		from, to := int(start), int(stop)
		arriving[l*bands+from] += weight
		arriving[l*bands+to] -= weight
		table[l][from].Exposure -= weight * float64(start-float32(from))
		table[l][to].Exposure += weight * float64(stop-float32(to))
	}
	for i, e := range s.rows.events {
		table[level(int(e.row))][s.bands[i]].Failures += e.count
	}
	for l, tallies := range table {
		watched := 0.0
		for band := range tallies {
			watched += arriving[l*bands+band]
			tallies[band].Exposure = max(0, tallies[band].Exposure+watched)
		}
	}
	return table
}

func emptyTable(levels, bands int) Table {
	table := make(Table, levels)
	for level := range table {
		table[level] = make([]Tally, bands)
	}
	return table
}

// Joined returns a table of so many levels, given the one that each of these falls in.
func (t Table) Joined(into []int32, levels int) Table {
	joined := emptyTable(levels, len(t[0]))
	for level, tallies := range t {
		AddTallies(joined[into[level]], tallies)
	}
	return joined
}

// Halves returns the bands that hold the younger half of the failures, and the rest.
func (t Table) Halves() (young, old Table) {
	all, cut := t.Sum(), 0
	for held := 0.0; cut < len(all) && 2*held+all[cut].Failures <= FailuresIn(all); cut++ {
		held += all[cut].Failures
	}
	for _, level := range t {
		young, old = append(young, level[:cut]), append(old, level[cut:])
	}
	return young, old
}

// Sum returns the levels together.
func (t Table) Sum() []Tally {
	if len(t) == 0 {
		return nil
	}
	sum := make([]Tally, len(t[0]))
	for _, level := range t {
		AddTallies(sum, level)
	}
	return sum
}

// Counts returns each level's failures, and those that the bands' rates would give it
// under some ratios between the levels. Nil ratios are all 1.
func (t Table) Counts(ratios []float64) (observed, expected []float64) {
	observed, expected = make([]float64, len(t)), make([]float64, len(t))
	ratio := func(level int) float64 {
		if ratios == nil {
			return 1
		}
		return ratios[level]
	}
	for band := range t[0] {
		var all Tally
		for l := range t {
			all.Failures, all.Exposure = all.Failures+t[l][band].Failures, all.Exposure+ratio(l)*t[l][band].Exposure
		}
		for l := 0; l < len(t) && all.Exposure > 0; l++ {
			observed[l] += t[l][band].Failures
			expected[l] += all.Failures * ratio(l) * t[l][band].Exposure / all.Exposure
		}
	}
	return observed, expected
}

// deviance returns twice the log-likelihood that some ratios gain over none.
func (t Table) deviance(ratios []float64) (gain float64) {
	for band, all := range t.Sum() {
		weighted := 0.0
		for l := range t {
			weighted += ratios[l] * t[l][band].Exposure
			if failures := t[l][band].Failures; failures > 0 && all.Exposure > 0 {
				gain += failures * math.Log(ratios[l])
			}
		}
		if all.Failures > 0 && weighted > 0 {
			gain -= all.Failures * math.Log(weighted/all.Exposure)
		}
	}
	return max(0, 2*gain)
}

// Levels returns each level's best ratio, by proportional fitting, and their deviance.
func (t Table) Levels() (ratios []float64, deviance float64) {
	ratios = slices.Repeat([]float64{1}, len(t))
	for range 15 {
		observed, expected := t.Counts(ratios)
		for l := range ratios {
			if expected[l] > 0 {
				ratios[l] *= max(observed[l], 1e-3) / expected[l]
			}
		}
	}
	return ratios, t.deviance(ratios)
}

// Trend is Levels for log ratios in proportion to some values, which are about 1 in size.
func (t Table) Trend(values []float64) (ratios []float64, deviance float64) {
	ratios = make([]float64, len(t))
	gain := func(slope float64) float64 {
		for l, value := range values {
			ratios[l] = math.Exp(slope * min(max(value, -6), 6))
		}
		return t.deviance(ratios)
	}
	points := scan(gain, -4, 4, 32)
	return ratios, gain(refine(gain, points, highest(points), 1e-3).x)
}

// Chance returns that of so great a deviance from a column that does not matter.
func Chance(deviance float64, degreesOfFreedom int) float64 {
	return chiSquared(deviance, degreesOfFreedom).PValue
}
