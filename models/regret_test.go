package models

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func testWorlds() map[string]*world {
	clean := weibullSurvival(3, 35)
	plain := func(life survival, failures int) *world {
		return &world{places: oneLife(life, 6), span: 55, failures: failures}
	}
	with := func(w *world, change func(*world)) *world {
		change(w)
		return w
	}
	outside := weibullSurvival(1, 90)
	return map[string]*world{
		"clean, 10 failures":        plain(clean, 10),
		"clean":                     plain(clean, 100),
		"bathtub":                   plain(weibullSurvival(0.6, 900).and(weibullSurvival(5, 40)), 100),
		"weak batch":                plain(weibullSurvival(1.6, 5).mixed(0.12, weibullSurvival(4.5, 42)), 100),
		"lognormal":                 plain(lognormalSurvival(26, 0.5), 100),
		"lognormal, cheap failures": {places: oneLife(lognormalSurvival(26, 0.65), 2.5), span: 65, failures: 100},
		"log-logistic":              plain(survivalOf(func(t float64) float64 { return 1 / (1 + math.Pow(t/25, 4)) }), 100),
		"Gompertz":                  plain(survivalOf(func(t float64) float64 { return math.Exp(-0.025 * math.Expm1(0.1*t)) }), 100),
		"storm damage":              with(plain(weibullSurvival(4, 40).and(outside), 100), func(w *world) { w.outside = outside }),
		"condemned":                 with(plain(clean, 100), func(w *world) { w.found = 0.5 }),
		"late start":                with(plain(clean, 100), func(w *world) { w.start = 2018 }),
		"decoys":                    with(plain(clean, 100), func(w *world) { w.decoys = true }),
		"hindsight":                 with(plain(clean, 100), func(w *world) { w.hindsight = true }),
		"coastal":                   {places: []place{{"coastal", 0.25, weibullSurvival(3, 20), 6}, {"inland", 0.75, weibullSurvival(3, 44), 6}}, span: 55, failures: 100},
		"stakes":                    {places: []place{{"barn", 0.7, clean, 2.5}, {"hospital", 0.3, clean, 40}}, span: 55, failures: 100},
		"better vintage":            with(plain(weibullSurvival(3, 45), 300), func(w *world) { w.vintage, w.other = [2]int{0, 1990}, weibullSurvival(3, 27) }),
		"bad years":                 with(plain(weibullSurvival(3, 45), 100), func(w *world) { w.vintage, w.other = [2]int{2003, 2007}, weibullSurvival(2.2, 12) }),
	}
}

func regretOf(o outcome) float64 { return o.regret }

func TestAdviceLosesLittleInEveryWorld(t *testing.T) {
	for name, w := range testWorlds() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			outcomes := w.play(t, cmp.Or(*worldFleets, 12))
			median, worst := quantile(outcomes, 0.5, regretOf), quantile(outcomes, 0.9, regretOf)
			forecast := quantile(outcomes, 0.5, func(o outcome) float64 { return o.forecast })
			changed := slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return !o.Advice().Changes })
			held := shareOf(changed, func(o outcome) bool {
				return o.Uncertainty.SavingPerYear[0] <= o.saving && o.saving <= o.Uncertainty.SavingPerYear[1]
			})
			kept := shareOf(outcomes, func(o outcome) bool { return o.LifeInUse.Family == Weibull })
			split := shareOf(outcomes, func(o outcome) bool { return o.Factors != nil })
			t.Logf("| %s | %.1f%% | %.1f%% | %.0f%% of %d | %.2f | %.0f%% | %.0f%% |", name, 100*median, 100*worst, 100*held, len(changed), forecast, 100*kept, 100*split)
			if median > 0.01 || worst > either(w.failures < 30, 0.1, 0.05) || math.Abs(forecast-1) > 0.25 {
				t.Errorf("regret %.3f and %.3f, forecast %.2f", median, worst, forecast)
			}
			// Where no change pays, the few fleets told to change are those that chance has misled.
			paysToChange := w.cost(w.bestAt) < 0.995*w.cost(func(place) int { return neverAge })
			if paysToChange && held < 0.7 || !paysToChange && 5*len(changed) > len(outcomes) {
				t.Errorf("%d fleets are told to change, and the range holds for %.2f of them", len(changed), held)
			}
			if differs := w.other != nil || name == "coastal"; differs && split < 0.9 || !differs && split > 0.1 {
				t.Errorf("%.2f of the fleets use a factor", split)
			}
			if name == "clean" && kept < 0.8 {
				t.Errorf("the Weibull is kept for %.2f of the fleets", kept)
			}
		})
	}
}

// mixedWorld deals a life, prices, a size and several troubles at random.
func mixedWorld(seed uint64) *world {
	random := rand.New(rand.NewPCG(seed, 23))
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	scale, shape := 25+30*random.Float64(), 2.5+2.5*random.Float64()
	wear := weibullSurvival(shape, scale)
	life := []survival{
		wear, wear.and(weibullSurvival(0.55, 50*scale)), wear.and(weibullSurvival(1, 5*scale)),
		weibullSurvival(1.8, scale/7).mixed(0.1, wear), lognormalSurvival(0.85*scale, 0.45),
	}[random.IntN(5)]
	times := func(by float64) survival {
		return survivalOf(func(t float64) float64 { return math.Pow(life[int(t)], by) })
	}
	w := &world{
		places: oneLife(life, pick(2.5, 4, 6, 12)), span: int(1.3 * scale), failures: int(pick(60, 150, 400)),
		start: int(pick(0, 2006, 2016, 2021)), gale: pick(0, 0, 0.03), found: pick(0, 0, 0, 0.4),
	}
	switch cost := w.places[0].failureCost; random.IntN(3) {
	case 0:
		w.places = []place{{"coastal", 0.3, times(3.5), cost}, {"inland", 0.7, life, cost}}
	case 1:
		w.vintage, w.other = [2]int{0, worldEnd - w.span*7/10}, times(pick(0.4, 2.5))
	}
	return w
}

func TestAdviceLosesLittleWhereTroublesAreMixed(t *testing.T) {
	var outcomes []outcome
	mean := 0.0
	for seed := range uint64(cmp.Or(*worldFleets, 20)) {
		outcomes = append(outcomes, mixedWorld(seed).play(t, 1)...)
		mean += outcomes[seed].regret
	}
	mean /= float64(len(outcomes))
	median, tenth := quantile(outcomes, 0.5, regretOf), quantile(outcomes, 0.9, regretOf)
	t.Logf("regret: median %.2f%%, 90th percentile %.2f%%, mean %.2f%%", 100*median, 100*tenth, 100*mean)
	if median > 0.01 || tenth > 0.03 || mean > 0.02 {
		t.Fail()
	}
}

func TestAChangeFromANearlyBestAgeIsSeldomAdvisedOnFewFailures(t *testing.T) {
	for _, c := range []struct {
		timesBest, leastChanged, mostChanged float64
	}{{0.5, 0.7, 1}, {0.8, 0, 1}, {1.1, 0, 0.25}, {1.5, 0, 1}, {2.5, 0.7, 1}} {
		w := testWorlds()["clean, 10 failures"]
		w.currentAge = int(c.timesBest * float64(w.bestAt(w.places[0])))
		outcomes := w.play(t, cmp.Or(*worldFleets, 24))
		var changed, claimed, gained, stated, better, regret float64
		for _, o := range outcomes {
			if advice := o.Advice(); advice.Changes {
				changed, claimed, gained = changed+1, claimed+advice.InForce.Saving, gained+o.saving
				stated, better = stated+*advice.Chance, better+either(o.saving > 0, 1.0, 0)
			}
			regret += o.regret
		}
		all := float64(len(outcomes))
		t.Logf("current age %.1f times the best: changed %.0f%%, saving claimed %.1f times the true, chance stated %.0f%% and true %.0f%%, mean regret %.1f%%",
			c.timesBest, 100*changed/all, claimed/gained, 100*stated/changed, 100*better/changed, 100*regret/all)
		if changed < c.leastChanged*all || changed > c.mostChanged*all {
			t.Errorf("at %v times the best age, %v of %v fleets are told to change", c.timesBest, changed, all)
		}
	}
}

func TestNextYearsFailuresFallInTheirRange(t *testing.T) {
	worlds := testWorlds()
	stormy := &world{places: oneLife(weibullSurvival(3, 35), 6), span: 55, failures: 1500, storm: 2}
	for name, w := range map[string]*world{"clean, 10 failures": worlds["clean, 10 failures"], "clean": worlds["clean"], "weak batch": worlds["weak batch"], "coastal": worlds["coastal"], "storms": stormy} {
		const years = 50
		random, inside, spentInside := rand.New(rand.NewPCG(5, 5)), 0.0, 0.0
		outcomes := w.play(t, cmp.Or(*worldFleets, 8))
		for _, o := range outcomes {
			for range years {
				factor, failures, spent := either(w.storm > 0 && random.IntN(5) == 0, w.storm, 1), 0.0, 0.0
				for _, risk := range o.fleet.risks {
					if random.Float64() < factor*risk {
						failures, spent = failures+1, spent+w.places[0].failureCost
					}
				}
				year := o.Plan.Current[0]
				inside += either(year.FailuresRange[0] <= failures && failures <= year.FailuresRange[1], 1.0, 0)
				spentInside += either(year.SpendRange[0]-1e-6 <= spent && spent <= year.SpendRange[1]+1e-6, 1.0, 0)
			}
		}
		all := float64(years * len(outcomes))
		t.Logf("%s: failures within their range in %.0f%% of years, and spending in %.0f%%", name, 100*inside/all, 100*spentInside/all)
		// A range of whole numbers around a count of one or two holds far more than it must.
		if min(inside, spentInside) < 0.83*all || inside > 0.98*all && w.failures >= 100 {
			t.Errorf("%s: %v and %v of %v years", name, inside, spentInside, all)
		}
	}
}
