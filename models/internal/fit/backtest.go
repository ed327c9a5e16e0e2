package fit

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/life"
)

// HeldBackYears is how many a back-test forecasts.
const HeldBackYears = 3

// Backtest is a forecast of the last years from a fit to the years before.
type Backtest struct {
	// Life is the Weibull of that time, whichever life made the forecast.
	Life  life.Weibull
	Years []BacktestYear
	// Count is the forecast total, with the doubt about the life.
	Count
}

// BacktestYear is the twelve months that end in Year.
type BacktestYear struct {
	Year             int
	Forecast, Actual float64
}

// forecaster returns the failures that a life expects in each year, and the
// variance of their total.
type forecaster func(l life.Life) (failures []float64, variance float64)

// Picker fits the family in use to the data of a Weibull fit. It finds nothing where
// the Weibull itself is to be used.
type Picker func(*Fit) (Rival, bool)

// average is as a Fit's, but over some of the rival's draws.
func (r Rival) average(visit func(l life.Life, weight float64)) {
	const count = 24
	for _, draw := range r.Draws(count) {
		visit(draw, 1.0/count)
	}
}

// newBacktest returns nil where the earlier data gives no fit to test.
func newBacktest(f *Fit, pick Picker, earlier Data, years []BacktestYear, forecast forecaster) *Backtest {
	fixedShape := 0.0
	if f.ShapeIsFixed {
		fixedShape = f.Shape
	} else if earlier.Failures() < FewestFailures {
		return nil
	}
	then, err := Weibull(earlier, fixedShape)
	if err != nil {
		return nil
	}
	inUse, average := life.Life(then.Weibull), then.average
	if other, found := pick(then); found {
		inUse, average = life.Guard(other.Life, earlier.OldestAge()), other.average
	}
	return forecast.test(&Backtest{Life: then.Weibull, Years: years}, inUse, average)
}

// test fills in a back-test from the life then in use, and an average over the doubt about it.
func (forecast forecaster) test(b *Backtest, inUse life.Life, average func(func(life.Life, float64))) *Backtest {
	failures, _ := forecast(inUse)
	for i := range b.Years {
		b.Years[i].Forecast = failures[i]
	}
	meanSquare := 0.0
	average(func(l life.Life, weight float64) {
		failures, variance := forecast(l)
		total := floats.Sum(failures)
		b.Mean += weight * total
		meanSquare += weight * (total*total + variance)
	})
	b.Variance = meanSquare - b.Mean*b.Mean
	if !(b.Mean > 0 && b.Variance > 0) {
		return nil // no unit was left to fail
	}
	return b
}

// Backtest holds back the last three years. It returns nil where the years
// before them give no fit.
func (t *Totals) Backtest(f *Fit, pick Picker) *Backtest {
	cut := len(t.installed) - HeldBackYears
	split := slices.IndexFunc(t.counts, func(c yearCount) bool { return c.index >= cut })
	earlier, held := t.keeping(t.counts[:split]), t.keeping(t.counts[split:])
	years := make([]BacktestYear, len(held.counts))
	for i, c := range held.counts {
		years[i] = BacktestYear{Year: t.first + c.index, Actual: c.failures}
	}
	dispersion := 1.0
	forecast := forecaster(func(l life.Life) ([]float64, float64) {
		means := held.means(l)
		return means, dispersion * floats.Sum(means)
	})
	if !f.isMode {
		return newBacktest(f, pick, earlier, years, forecast)
	}
	then, err := earlier.Posterior()
	if err != nil {
		return nil
	}
	dispersion = then.Dispersion
	average := func(visit func(life.Life, float64)) {
		for _, draw := range then.Draws {
			visit(draw, 1/float64(len(then.Draws)))
		}
	}
	return forecast.test(&Backtest{Life: then.Weibull, Years: years}, then.Weibull, average)
}
