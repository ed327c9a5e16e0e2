package models

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wearout/models/internal/life"
)

var coverageFleets = flag.Int("fleets", 0, "simulate this many fleets for each row of the tables in docs/fitting.md")

// tally counts how often something held, of the times it could be judged.
type tally struct{ held, of float64 }

func (t *tally) add(held bool) {
	if t.of++; held {
		t.held++
	}
}

func (t tally) String() string {
	if t.of == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f", 100*t.held/t.of)
}

// within checks that the true share could lie between low and high.
func (t tally) within(test *testing.T, what string, low, high float64) {
	test.Helper()
	margin := func(p float64) float64 { return 3 * math.Sqrt(p*(1-p)/t.of) }
	if share := t.held / t.of; !(low-margin(low) <= share && share <= high+margin(high)) {
		test.Errorf("%s: %v%% of %v fleets, want %v%% to %v%%", what, t, t.of, 100*low, 100*high)
	}
}

// performance is how the statistics fared on many fleets with one true life.
type performance struct {
	// misfit is a Weibull that is rejected or displaced.
	misfit                               tally
	fitted, shape, scale, band, backtest tally
	rejected, bathtub, lateStart, warned tally
}

func measure(truth life.Weibull, fleets int, simulate func(*rand.Rand) *Class) performance {
	covers := func(i *Interval, x float64) bool { return (i[0] == nil || *i[0] <= x) && (i[1] == nil || x <= *i[1]) }
	random := rand.New(rand.NewPCG(1, 2))
	var p performance
	for range fleets {
		e := estimateLife(simulate(random))
		if p.fitted.add(e.life != nil); e.life == nil {
			continue
		}
		p.shape.add(covers(e.life.ShapeInterval, truth.Shape))
		p.scale.add(covers(e.life.ScaleInterval, truth.Scale))
		point := e.evidence.Survival[len(e.evidence.Survival)/3]
		p.band.add(covers(&Interval{&point.Low, &point.High}, life.Survival(truth, point.Age)))
		if b := e.evidence.Backtest; b != nil {
			p.backtest.add(b.Holds)
		}
		if test := e.evidence.Test; test != nil {
			p.rejected.add(test.Rejected)
			p.misfit.add(test.Rejected || e.result.LifeInUse.Family != Weibull)
		}
		p.bathtub.add(e.evidence.Bathtub)
		p.lateStart.add(e.result.StartInferred || strings.Contains(strings.Join(e.warnings, " "), "too long to be chance"))
		// That few totals cannot tell wear-out from chance is true, and no false alarm.
		p.warned.add(slices.ContainsFunc(e.warnings, func(w string) bool { return !strings.Contains(w, "totals alone cannot tell") }))
	}
	return p
}

type coverageDesign struct {
	name   string
	fleet  simulatedFleet
	totals bool
}

func (d coverageDesign) measure(fleets int, failures float64) performance {
	simulate := d.fleet.withFailures(failures)
	return measure(d.fleet.truth, fleets, func(random *rand.Rand) *Class {
		if d.totals {
			return totalsOf(simulate(random))
		}
		return simulate(random)
	})
}

func coverageDesigns() []coverageDesign {
	truth := life.Weibull{Shape: 3.2, Scale: 40}
	return []coverageDesign{
		{name: "years, censored", fleet: simulatedFleet{truth: truth, years: 40}},
		{name: "years, censored and truncated", fleet: simulatedFleet{truth: truth, years: 60, recorded: 15}},
		{name: "dates, censored and truncated", fleet: simulatedFleet{truth: truth, years: 60, recorded: 15, dated: true}},
		{name: "short lives, removed at 6", fleet: simulatedFleet{truth: life.Weibull{Shape: 1.5, Scale: 5}, years: 20, removedAt: 6}},
		{name: "constant failure rate", fleet: simulatedFleet{truth: life.Weibull{Shape: 1, Scale: 100}, years: 40}},
		{name: "overlapping inspections", fleet: simulatedFleet{truth: truth, years: 60, recorded: 30, inspected: 8}},
		{name: "yearly totals", fleet: simulatedFleet{truth: truth, years: 30}, totals: true},
	}
}

func (p performance) check(t *testing.T) {
	t.Helper()
	p.shape.within(t, "the shape's interval covers", 0.93, 0.97)
	p.scale.within(t, "the scale's interval covers", 0.93, 0.97)
	p.band.within(t, "the survival band covers", 0.93, 0.97)
	p.warned.within(t, "a false warning", 0, 0.03)
	if p.rejected.of > 0 {
		p.rejected.within(t, "the fit test rejects", 0, 0.06)
	}
	if p.backtest.of > 0 {
		p.backtest.within(t, "the back-test holds", 0.94, 1)
	}
}

func TestCoverageQuickly(t *testing.T) {
	for _, design := range coverageDesigns()[:4] {
		t.Run(design.name, func(t *testing.T) { design.measure(200, 50).check(t) })
	}
}

func TestCoverageTable(t *testing.T) {
	if *coverageFleets == 0 {
		t.Skip("give -fleets 4000 to measure the published table")
	}
	fmt.Println("| records | failures | fitted | shape | scale | band | back-test holds | fit test rejects | late start | bathtub | any warning |")
	for _, design := range coverageDesigns() {
		for _, failures := range []float64{10, 50, 500} {
			p := design.measure(*coverageFleets, failures)
			fmt.Printf("| %s | %v | %v | %v | %v | %v | %v | %v | %v | %v | %v |\n", design.name, failures,
				p.fitted, p.shape, p.scale, p.band, p.backtest, p.rejected, p.lateStart, p.bathtub, p.warned)
			p.check(t)
		}
	}
}

// Each fault must be noticed in nearly every fleet of 500 failures.
func TestFaultsAreNoticed(t *testing.T) {
	truth := life.Weibull{Shape: 3.2, Scale: 40}
	early := simulatedFleet{truth: truth, years: 60, other: life.Weibull{Shape: 1, Scale: 1}, otherShare: 0.05}
	fleets, sizes := 30, []float64{500}
	if *coverageFleets > 0 {
		fleets, sizes = *coverageFleets, []float64{10, 50, 500}
	}
	for _, c := range []struct {
		fault   string
		fleet   simulatedFleet
		noticed func(performance) tally
	}{
		{"late start", simulatedFleet{truth: truth, years: 60, recorded: 25, untold: true}, func(p performance) tally { return p.lateStart }},
		{"early failures, bathtub", early, func(p performance) tally { return p.bathtub }},
		{"early failures, fit test", early, func(p performance) tally { return p.misfit }},
		{
			"two makes, fit test", simulatedFleet{truth: truth, years: 60, other: life.Weibull{Shape: 3.2, Scale: 12}, otherShare: 0.3},
			func(p performance) tally { return p.misfit },
		},
		{
			"more failures lately, back-test", simulatedFleet{truth: truth, years: 60, recentExtra: 0.02},
			func(p performance) tally { return tally{p.backtest.of - p.backtest.held, p.backtest.of} },
		},
	} {
		var noticed tally
		for _, failures := range sizes {
			noticed = c.noticed(coverageDesign{fleet: c.fleet}.measure(fleets, failures))
			t.Logf("%s, %v failures: noticed in %v%% of %v", c.fault, failures, noticed, noticed.of)
		}
		noticed.within(t, c.fault, 0.98, 1)
	}
}

func BenchmarkEstimateLife(b *testing.B) {
	truth := life.Weibull{Shape: 3.2, Scale: 30}
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name  string
		class *Class
	}{
		{"100 rows in years", simulatedFleet{truth: truth, years: 40}.class(random, 100)},
		{"100 rows in dates", simulatedFleet{truth: truth, years: 40, dated: true}.class(random, 100)},
		{"100,000 rows in dates", simulatedFleet{truth: truth, years: 40, dated: true}.class(random, 100_000)},
		{"40 yearly totals", totalsOf(simulatedFleet{truth: truth, years: 40}.class(random, 1000))},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				estimateLife(c.class)
			}
		})
	}
}
