package plan

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

func mustCap(t testing.TB, budget float64, uncapped ...*Forecast) Capped {
	t.Helper()
	capped, err := NewProgramme(uncapped, LongestLeadYears, nil, nil).Cap(t.Context(), budget)
	if err != nil {
		t.Fatal(err)
	}
	return capped
}

func totalOf(forecasts []*Forecast, year int) Year {
	var total Year
	for _, forecast := range forecasts {
		total.Add(1, forecast.Years[year].Work)
		total.Backlog += forecast.Years[year].Backlog
	}
	return total
}

// dear is byHand with planned work at 25, so that it does not pay for itself.
func dear(groups ...Group) Class {
	class := byHand(groups...)
	class.Model = discrete.New(tenths{}, discrete.Costs{Failure: 50, Planned: 25}, 1)
	return class
}

func TestBudgetByHand(t *testing.T) {
	// Left alone, failures cost 10×15 + 10×20 = 350. Replacing a unit of age 3
	// costs 25 and saves 15 of that; one of age 2 saves 10.
	uncapped := NewFleet(dear(Group{2, 10}, Group{3, 10}), 1).Forecast(1)
	capped := mustCap(t, 480, uncapped)
	// So 100 buys the ten older units and 30 two more; of the other 8, 2.4 fail.
	want := Year{Work: Work{Failures: 1.2 + 2.4, Planned: 12, Spend: 480}, Backlog: 5.6}
	if got := capped.Forecasts[0].Years[0]; !sameWork(got.Work, want.Work) || !near(got.Backlog, want.Backlog) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	// Against a new unit, one aged 1 is worth 30 - rate and one that is due 25.
	// Uncapped, 600 is spent and 18 units end aged 1; capped, 10.8 do.
	rate := (5 + 0.9*30) / 1.9
	extra := 480 - 600 + (10.8-18)*(30-rate) + 5.6*25
	if !capped.Binds || !near(capped.ExtraFailures, 1.6) || !near(capped.ExtraCost, extra) || capped.Clearing < 600 || capped.Clearing > 600.011 {
		t.Errorf("got %+v, want an extra cost of %v", capped, extra)
	}
}

func TestMoneyGoesWhereEachPartOfItAvoidsMost(t *testing.T) {
	l := life.Weibull{Shape: 3, Scale: 40}
	overdue := func(planned, age float64) *Fleet {
		model := discrete.New(l, discrete.Costs{Failure: 4 * planned, Planned: planned}, 1)
		return NewFleet(Class{Generation: Generation{model, model.BestAge(discrete.Never).Rule}, PerYear: 1, Groups: []Group{{age, 100}}}, 1)
	}
	large, small := overdue(1000, 30), overdue(100, 40)
	if a, b := large.Forecast(1).WorkList()[0].DelayCost, small.Forecast(1).WorkList()[0].DelayCost; a < b || a/1000 > b/100 {
		t.Fatalf("delays cost %v and %v, which does not test the order", a, b)
	}
	capped := mustCap(t, 40_000, large.Forecast(1), small.Forecast(1))
	if a, b := capped.Forecasts[0].Years[0].Planned, capped.Forecasts[1].Years[0].Planned; a <= 0 || a > 20 || b != 100 {
		t.Errorf("replaced %v large and %v small units, want a few and all", a, b)
	}
}

func TestFailuresAloneCanExceedTheBudget(t *testing.T) {
	capped := mustCap(t, 100, NewFleet(dear(Group{3, 10}), 1).Forecast(1))
	got := capped.Forecasts[0].Years[0]
	if !slices.Equal(capped.Overspent, []int{0}) || !sameWork(got.Work, Work{Failures: 4, Spend: 200}) || !near(got.Backlog, 6) {
		t.Errorf("overspent in %v with %+v", capped.Overspent, got)
	}
}

func TestWorkThatPaysForItselfCanSaveTheBudget(t *testing.T) {
	// Left alone the old units' failures cost 400; replaced, they cost 150.
	capped := mustCap(t, 200, NewFleet(byHand(Group{1, 4}, Group{7, 10}), 1).Forecast(1))
	if got := capped.Forecasts[0].Years[0]; len(capped.Overspent) > 0 || !near(got.Planned, 11) || !near(got.Spend, 200) {
		t.Errorf("overspent in %v with %+v", capped.Overspent, got)
	}
}

func TestWaitingUnitsStillTakeCheapOpportunities(t *testing.T) {
	class := byHand(Group{2, 100})
	class.Model = discrete.New(tenths{}, discrete.Costs{Failure: 50, Planned: 25, Opportunistic: 5, Chance: 0.2}, 1)
	class.Rule.From = 1
	// Failures cost 1,500, and 14 of the 70 survivors meet an opportunity.
	got := mustCap(t, 1570, NewFleet(class, 1).Forecast(1)).Forecasts[0].Years[0]
	if !sameWork(got.Work, Work{Failures: 30, Opportunistic: 14, Spend: 1570}) {
		t.Errorf("got %+v", got)
	}
}

func randomForecasts(rng *rand.Rand, years int) (forecasts []*Forecast, peak float64) {
	for range 1 + rng.IntN(4) {
		forecasts = append(forecasts, NewFleet(randomClass(rng), years).Forecast(years))
	}
	for y := range years {
		peak = max(peak, totalOf(forecasts, y).Spend)
	}
	return forecasts, peak
}

func TestPlannedWorkNeverBreaksTheBudget(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for run := range 150 {
		years := 1 + rng.IntN(12)
		uncapped, peak := randomForecasts(rng, years)
		budget := peak * (0.3 + 0.7*rng.Float64())
		capped := mustCap(t, budget, uncapped...)
		for y := range years {
			year, overspent := totalOf(capped.Forecasts, y), slices.Contains(capped.Overspent, y)
			if overspent != (year.Spend > budget) || overspent && year.Planned+year.Opportunistic > 0 {
				t.Errorf("run %d, year %d: %+v on a budget of %v; overspent is %v", run, y+1, year, budget, overspent)
			}
			if year.Backlog > 0 && !overspent && !near(year.Spend, budget) {
				t.Errorf("run %d, year %d: %+v leaves part of %v unspent", run, y+1, year, budget)
			}
		}
		for _, forecast := range capped.Forecasts {
			if got, want := floats.Sum(forecast.end), forecast.fleet.units(); !near(got, want) {
				t.Errorf("run %d: %v units became %v", run, want, got)
			}
		}
	}
}

func TestABudgetThatDoesNotBindChangesNothing(t *testing.T) {
	uncapped, peak := randomForecasts(rand.New(rand.NewPCG(6, 6)), 10)
	capped := mustCap(t, peak, uncapped...)
	if capped.Binds || !slices.Equal(Sum(capped.Forecasts), Sum(uncapped)) || capped.ExtraCost != 0 || capped.Clearing > peak {
		t.Errorf("got %+v", capped)
	}
}

func TestTheClearingBudgetClearsAndLessDoesNot(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for run := range 30 {
		uncapped, _ := randomForecasts(rng, 10)
		clearing := mustCap(t, 1, uncapped...).Clearing
		for share, want := range map[float64]bool{1: true, 0.998: false, 0.9: false, 0.5: false} {
			capped := mustCap(t, share*clearing, uncapped...)
			if got := len(capped.Overspent) == 0 && totalOf(capped.Forecasts, 9).Backlog == 0; got != want {
				t.Errorf("run %d: %v of %v clears: %v", run, share, clearing, got)
			}
		}
	}
}

// Were the cap lifted after the horizon, the rest of its cost would come to pass.
func TestExtraCostIncludesWhatFallsAfterTheHorizon(t *testing.T) {
	const years, after = 5, 1500
	l := life.Weibull{Shape: 2.2, Scale: 14}
	model := discrete.New(l, discrete.Costs{Failure: 400, Planned: 100, Opportunistic: 70, Chance: 0.2}, 1)
	for _, r := range []discrete.Rule{model.BestAge(discrete.Never).Rule, model.BestWindow().Rule, model.BestFrom().Rule} {
		fleet := NewFleet(Class{Generation: Generation{model, r}, PerYear: 1, Groups: evenAges(12, 0.7, 10)}, years+after)
		uncapped := fleet.Forecast(years)
		capped := mustCap(t, 0.8*uncapped.Years[years-1].Spend, uncapped)
		spendForEver := func(forecast *Forecast) (spend float64) {
			c := forecast.resume()
			for range after {
				c.allot(wholeRule)
				c.serveYear()
			}
			for _, year := range c.Years {
				spend += year.Spend
			}
			// Units a moment short of their deadline are as good as paid for.
			return spend + 100*floats.Sum(c.end[len(fleet.ages):][int(min(r.Age, float64(len(fleet.ages)))):])
		}
		want := spendForEver(capped.Forecasts[0]) - spendForEver(uncapped)
		if want <= 0 || !near(1e6+capped.ExtraCost, 1e6+want) {
			t.Errorf("%v: extra cost %v, want %v", r, capped.ExtraCost, want)
		}
	}
}

func TestCapStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewProgramme([]*Forecast{NewFleet(byHand(Group{3, 10}), 1).Forecast(1)}, 1, nil, nil).Cap(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkBudgetOver200Classes(b *testing.B) {
	for name, step := range map[string]float64{"years": 1, "dates": 0.61} {
		var uncapped []*Forecast
		for i := range 200 {
			l := life.Weibull{Shape: 3, Scale: 30 + float64(i)/10}
			model := discrete.New(l, discrete.Costs{Failure: 500, Planned: 100, Opportunistic: 70, Chance: 0.1}, 0.95)
			uncapped = append(uncapped, NewFleet(Class{Generation: Generation{model, model.BestWindow().Rule}, PerYear: 1, Groups: evenAges(50, step, 2)}, 10).Forecast(10))
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustCap(b, 0.7*totalOf(uncapped, 0).Spend, uncapped...)
			}
		})
	}
}

func TestTheWorkListMarksWhatTheBudgetLeavesWaiting(t *testing.T) {
	// As in TestBudgetByHand, 485 buys the ten older units and 2⅓ of the others.
	jobs := mustCap(t, 485, NewFleet(dear(Group{2, 10}, Group{3, 10}), 1).Forecast(1)).Forecasts[0].WorkList()
	if len(jobs) != 2 || jobs[0].Deferred != 0 || jobs[1].Deferred != 8 {
		t.Errorf("got %+v", jobs)
	}
}

func TestTheFundedPartOfTheWorkListIsTheFirstYearsPlannedWork(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for run := range 200 {
		class := randomClass(rng)
		if class.Rule.Age <= float64(class.PerYear) {
			continue
		}
		uncapped := NewFleet(class, 1).Forecast(1)
		forecast := mustCap(t, uncapped.Years[0].Spend*(0.5+0.5*rng.Float64()), uncapped).Forecasts[0]
		funded := 0.0
		for _, job := range forecast.WorkList() {
			funded += (class.Groups[job.Group].Count - job.Deferred) * job.Reach
		}
		if planned := forecast.Years[0].Planned; math.Abs(funded-planned) > 1+0.03*planned {
			t.Errorf("run %d: the list funds %v, the forecast %v", run, funded, planned)
		}
	}
}
