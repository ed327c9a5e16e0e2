package forecast

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"wearout/models/internal/asset/assettest"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// playedFleet follows single units through drawn lives, on their own exact
// anniversaries. It uses nothing of the recursion or of the discrete model.
type playedFleet struct {
	life    life.Weibull
	costs   discrete.Costs
	order   string
	rule    discrete.Rule
	perYear int
	groups  []Group
	rng     *rand.Rand
}

func (p playedFleet) class() Class {
	p.costs.Priority = []discrete.Share{{Order: p.order, Weight: 1}}
	return Class{Model: discrete.New(p.life, p.costs, 1), Rule: p.rule, PerYear: p.perYear, Cohorts: p.groups}
}

// play reports every replacement up to a time, in periods from the start.
func (p playedFleet) play(until float64, report func(at float64, w Work)) {
	for _, group := range p.groups {
		for range int(group.Count) {
			installed := -group.Age
			if group.Age >= p.rule.Age {
				report(1e-9, Work{Planned: 1, Spend: p.costs.Planned - p.salvage(p.draw(group.Age), group.Age)})
				installed = 0
			}
			for installed < until {
				served, at, work := p.serve(max(0, -installed))
				if installed+at <= until {
					report(installed+at, work)
				}
				installed += served
			}
		}
	}
}

func (p playedFleet) draw(age float64) float64 {
	return p.life.Scale * math.Pow(math.Pow(age/p.life.Scale, p.life.Shape)+p.rng.ExpFloat64(), 1/p.life.Shape)
}

func (p playedFleet) salvage(dies, age float64) float64 {
	return p.costs.Salvage * (math.Ceil(dies) - age)
}

// serve plays one unit. It returns the age at which its successor starts, and
// the age at which the work arose.
func (p playedFleet) serve(age float64) (served, at float64, work Work) {
	dies := p.draw(age)
	for n := math.Floor(age) + 1; ; n++ {
		begins, offer := max(age, n-1), n-p.rng.Float64()
		happened := map[rune]bool{
			'F': dies <= n,
			'P': n == p.rule.Age,
			'O': n > p.rule.From && offer > begins && p.rng.Float64() < p.costs.Chance,
		}
		for _, event := range p.order {
			switch {
			case !happened[event]:
			case event == 'P':
				return n, n, Work{Planned: 1, Spend: p.costs.Planned - p.salvage(dies, n)}
			case event == 'O':
				return n, offer, Work{Opportunistic: 1, Spend: p.costs.Opportunistic - p.salvage(dies, n)}
			case n <= p.costs.Warranty:
				return n, dies, Work{Failures: 1, Spend: p.costs.Failure - p.costs.Price*(1-(n-1)/p.costs.Warranty)}
			default:
				return n, dies, Work{Failures: 1, Spend: p.costs.Failure}
			}
		}
	}
}

func figures(w Work) [4]float64 { return [4]float64{w.Failures, w.Planned, w.Opportunistic, w.Spend} }

func TestForecastAgreesWithPlayedFleets(t *testing.T) {
	const years, runs = 14, 300
	wearing, never := life.Weibull{Shape: 2.85, Scale: 14}, discrete.Never
	plain := discrete.Costs{Failure: 500, Planned: 100, Opportunistic: 60, Chance: 0.15}
	extras := plain
	extras.Warranty, extras.Price, extras.Salvage = 5, 80, 3
	whole, dated := assettest.Even(20, 1, 10), assettest.Even(20, 0.0931, 1)
	for name, p := range map[string]playedFleet{
		"run to failure":       {wearing, plain, "FOP", discrete.RunToFailure, 1, whole, nil},
		"age":                  {wearing, plain, "FOP", rule(never, 7), 1, whole, nil},
		"every year":           {wearing, plain, "FOP", rule(never, 1), 1, whole, nil},
		"opportunity":          {wearing, plain, "FOP", rule(4, never), 1, whole, nil},
		"warranty and salvage": {wearing, extras, "FOP", rule(3, 9), 1, whole, nil},
		"failures last":        {wearing, extras, "POF", rule(3, 9), 1, whole, nil},
		"months":               {life.Weibull{Shape: 3, Scale: 60}, plain, "FOP", rule(never, 31), 12, assettest.Even(70, 1, 2), nil},
		"dates":                {wearing, plain, "FOP", rule(never, 7), 1, dated, nil},
		"dates, no deadline":   {wearing, plain, "FOP", discrete.RunToFailure, 1, dated, nil},
		"one install date":     {wearing, plain, "FOP", rule(never, 9), 1, []Group{{Age: 5.7, Count: 200}}, nil},
	} {
		p.rng = rand.New(rand.NewPCG(5, 1))
		var samples [years][4][runs]float64
		for run := range runs {
			p.play(float64(years*p.perYear), func(at float64, w Work) {
				for kind, figure := range figures(w) {
					samples[int(math.Ceil(at/float64(p.perYear)))-1][kind][run] += figure
				}
			})
		}
		for y, year := range follow(p.class(), years).Years {
			for kind, got := range figures(year.Work) {
				mean, deviation := stat.MeanStdDev(samples[y][kind][:], nil)
				// An event too rare to be seen at all can still have a few in 300 runs.
				if math.Abs(got-mean) > 4*deviation/math.Sqrt(runs)+3.0/runs {
					t.Errorf("%s, year %d, figure %d: forecast %.3f, played %.3f ± %.3f", name, y+1, kind, got, mean, deviation/math.Sqrt(runs))
				}
			}
		}
	}
}

func TestSparesCoverPlayedFleets(t *testing.T) {
	const runs = 8000
	costs := discrete.Costs{Failure: 500, Planned: 100}
	for name, c := range map[string]struct {
		playedFleet
		lead float64
	}{
		"a year":            {playedFleet{life.Weibull{Shape: 3, Scale: 12}, costs, "FPO", rule(discrete.Never, 11), 1, assettest.Even(14, 1, 3), nil}, 1},
		"repeated failures": {playedFleet{life.Weibull{Shape: 2, Scale: 5}, costs, "FPO", discrete.RunToFailure, 12, assettest.Even(6, 2, 1), nil}, 18},
	} {
		c.rng = rand.New(rand.NewPCG(5, 2))
		spares := follow(c.class(), 2).spares(c.lead)
		var enough, oneFewerEnough float64
		for range runs {
			failures := 0.0
			c.play(c.lead, func(_ float64, w Work) { failures += w.Failures })
			if int(failures) <= spares.Stock {
				enough += 1.0 / runs
			}
			if int(failures) < spares.Stock {
				oneFewerEnough += 1.0 / runs
			}
		}
		if math.Abs(enough-spares.Cover) > 4*math.Sqrt(0.05*0.95/runs) || oneFewerEnough >= 0.95 {
			t.Errorf("%s: %+v, but it covered %.3f of runs and one fewer %.3f", name, spares, enough, oneFewerEnough)
		}
	}
}
