package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/lists"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Capture is the share of later failures that fell on the worst part of the fleet.
type Capture struct {
	// Worst is that part's share of the units, or of their length.
	Worst, ByRisk, ByAge float64
}

// heldBackUnit is a row that was in service when the held-back years began.
type heldBackUnit struct{ size, risk, age, failures float64 }

// retrial is a model fitted to the records up to some years ago, and its forecast since.
type retrial struct {
	then *fit.Regression
	// failures is how many it was fitted to.
	failures float64
	forecast *fit.Backtest
	captures []Capture
}

// backtestUnits tests the forecast of the same factors, and how well they ranked the units.
func (e *estimator) backtestUnits(d *Differences) *Backtest {
	r := e.retry(d.fitted)
	if r == nil {
		return nil
	}
	b := r.forecast
	b.Life = r.then.WeibullOfShape(r.then.Parameters, d.standard, d.shapeUnder(r.then.Parameters))
	// The level is known to 1/√failures, and the shape adds about as much again.
	b.Variance = b.Mean*r.then.Dispersion() + b.Mean*b.Mean*(2/r.failures+e.Storms/fit.HeldBackYears)
	return &Backtest{Backtest: b, Captures: r.captures}
}

// retry returns nil where the earlier records give no fit.
func (e *estimator) retry(fitted *fit.Regression) *retrial {
	perYear, end := e.class.PerYear, e.class.End
	cut := end - fit.HeldBackYears
	earlier := e.rows.Between(math.Inf(-1), cut, perYear)
	then, err := earlier.Regress(fitted.Model, fitted)
	if err != nil || earlier.Failures() < fit.FewestFailures {
		return nil
	}
	multipliers := then.Multipliers(func(int) bool { return true })
	if !math.IsInf(then.FrailtyShape, 1) {
		_, earned := then.Records()
		floats.Mul(multipliers, earned)
	}

	b := &fit.Backtest{Years: make([]fit.BacktestYear, fit.HeldBackYears)}
	sizes, units := e.sizes(), make([]heldBackUnit, 0, len(e.rows.Records))
	var ahead hazards
	for row, r := range e.rows.Records {
		age, last := (cut-r.Installed)*perYear, max(r.From, r.To)
		if r.Count == 0 || last <= age+1e-6 {
			continue
		}
		if r.Failed {
			last = math.Inf(1) // the forecast owes nothing to when it failed
		}
		// Rows of one age stand together.
		if w := (watch{age, r.Entry, last, then.Stratum(int32(row))}); w != ahead.watch {
			ahead = e.hazardsOver(then.Life(w.stratum), w)
		}
		expected := e.expectedByYear(&ahead, multipliers[row])
		unit := heldBackUnit{
			size: r.Count * sizes[row], age: age, failures: e.rows.FailuresOf(row) - earlier.FailuresOf(row),
		}
		for y, failures := range expected {
			b.Years[y].Forecast += r.Count * failures
		}
		unit.risk = multipliers[row] * ahead.firstYear / sizes[row]
		if age > r.Entry {
			units = append(units, unit)
		}
	}
	for y, failures := range e.rows.FailuresByYear(cut, perYear) {
		b.Years[y].Year, b.Years[y].Actual = int(math.Ceil(cut-1e-6))+y, failures
		b.Mean += b.Years[y].Forecast
	}
	if !(b.Mean > 0 && b.Mean < math.Inf(1)) {
		return nil
	}
	return &retrial{then, earlier.Failures(), b, captures(units)}
}

// watch is a unit's age as the held-back years begin, and the ages between which it was watched.
type watch struct {
	age, entry, last float64
	stratum          int
}

// hazards holds a standard unit's cumulative hazard at each of those years' ends, while it is
// watched, and its rise over the first, whether it is or not.
type hazards struct {
	watch
	byYear    [fit.HeldBackYears + 1]float64
	firstYear float64
}

func (e *estimator) hazardsOver(l life.Life, w watch) hazards {
	h := hazards{watch: w, firstYear: l.CumHazard(w.age+e.class.PerYear) - l.CumHazard(w.age)}
	for year := range h.byYear {
		h.byYear[year] = l.CumHazard(min(max(w.age+float64(year)*e.class.PerYear, w.entry), w.last))
	}
	return h
}

// expectedByYear returns a unit's failures in each year.
func (e *estimator) expectedByYear(h *hazards, multiplier float64) (failures [fit.HeldBackYears]float64) {
	before, working := multiplier*h.byYear[0], 1.0
	for year := range failures {
		after := multiplier * h.byYear[year+1]
		failures[year] = after - before
		if !e.class.Repaired {
			failures[year] = -working * math.Expm1(before-after)
			working -= failures[year]
		}
		before = after
	}
	return failures
}

// sizes returns each row's length, or 1 where there are none. An unknown one is the mean.
func (e *estimator) sizes() []float64 {
	sizes := slices.Repeat([]float64{1}, len(e.rows.Records))
	if r := e.class.Register; r != nil {
		if i := slices.IndexFunc(r.Columns, func(c Column) bool { return c.Use == Length }); i >= 0 {
			sizes = r.Columns[i].Filled()
		}
	}
	for i := range sizes {
		sizes[i] = max(sizes[i], 1e-3)
	}
	return sizes
}

// Filled returns each row's number, with the mean of the others for an empty cell.
func (c *Column) Filled() []float64 {
	values := make([]float64, len(c.Codes))
	var sum, count float64
	for i, code := range c.Codes {
		if code != 0 {
			values[i], sum, count = c.Numbers[code], sum+c.Numbers[code], count+1
		}
	}
	for i, code := range c.Codes {
		if code == 0 && count > 0 {
			values[i] = sum / count
		}
	}
	return values
}

func captures(units []heldBackUnit) []Capture {
	all := []Capture{{Worst: 0.01}, {Worst: 0.05}, {Worst: 0.1}}
	fleet := sumOf(units)
	if fleet.failures < fit.FewestFailures {
		return nil
	}
	byRisk := tiesBy(units, func(u heldBackUnit) float32 { return float32(u.risk) })
	byAge := tiesBy(units, func(u heldBackUnit) float32 { return float32(u.age) })
	for i := range all {
		room := all[i].Worst * fleet.size
		all[i].ByRisk, all[i].ByAge = caught(byRisk, room)/fleet.failures, caught(byAge, room)/fleet.failures
	}
	return all
}

func sumOf(units []heldBackUnit) (sum heldBackUnit) {
	for _, u := range units {
		sum.size, sum.failures = sum.size+u.size, sum.failures+u.failures
	}
	return sum
}

// caught returns the failures of the first units, up to some size.
func caught(ties []heldBackUnit, room float64) (failures float64) {
	for i := 0; i < len(ties) && room > 0; i++ {
		failures += ties[i].failures * min(1, room/ties[i].size)
		room -= ties[i].size
	}
	return failures
}

// tiesBy adds up the units of each rank, highest first, since no order among them has any merit.
func tiesBy(units []heldBackUnit, rank func(heldBackUnit) float32) (ties []heldBackUnit) {
	falling := func(i int32) float64 { return -float64(rank(units[i])) }
	order := lists.Order(len(units), falling, func(_, _ int32) int { return 0 })
	for n, i := range order {
		if n == 0 || falling(i) != falling(order[n-1]) {
			ties = append(ties, heldBackUnit{})
		}
		tie := &ties[len(ties)-1]
		tie.size += units[i].size
		tie.failures += units[i].failures
	}
	return ties
}
