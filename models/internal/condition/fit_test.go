package condition

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func mustFit(t *testing.T, r *Records) *Fit {
	t.Helper()
	f, obstacle := r.Fit()
	if obstacle != None {
		t.Fatal("no fit, for obstacle", obstacle)
	}
	return f
}

// denseLogLikelihood follows a dated unit with gonum's matrix exponential.
func denseLogLikelihood(m Model, u Unit) float64 {
	c := m.chain()
	n := len(c.wear)
	onward := func(row *mat.Dense, years float64) *mat.Dense {
		q := mat.NewDense(n, n, nil)
		for i := range n {
			if q.Set(i, i, -(c.wear[i]+c.fail[i])*years*u.pace()); i+1 < n {
				q.Set(i, i+1, c.wear[i]*years*u.pace())
			}
		}
		var p, later mat.Dense
		p.Exp(q)
		later.Mul(row, &p)
		return &later
	}
	row, now := mat.NewDense(1, n, m.asNew()), 0.0
	entered := mat.Sum(onward(row, u.Entry))
	for _, r := range u.Readings {
		row, now = onward(row, r.At-now), r.At
		row.MulElem(row, mat.NewDense(1, n, c.reads[r.Grade]))
	}
	row = onward(row, u.End-now)
	chance := mat.Sum(row)
	if u.Failed && u.FailedBy > u.End {
		chance -= mat.Sum(onward(row, u.FailedBy-u.End))
	} else if u.Failed {
		chance = u.pace() * mat.Dot(row.RowView(0), mat.NewVecDense(n, c.fail))
	}
	return u.Count * math.Log(chance/entered)
}

func mixedHistories() *Records {
	read := func(at float64, grade int) Reading { return Reading{At: at, Grade: grade} }
	return &Records{Grades: 5, Units: []Unit{
		{Count: 2, Dated: true, End: 40, Readings: []Reading{read(10, 0), read(20, 2), read(30, 1)}},
		{Count: 1, Dated: true, Entry: 25, End: 51.5, Failed: true, FailedBy: 51.5,
			Readings: []Reading{read(20, 1), read(48, 4)}},
		{Count: 3, Dated: true, Entry: 5, End: 33, Failed: true, FailedBy: 34, Readings: []Reading{read(31.25, 3)}},
		{Count: 1, Dated: true, End: 12, Failed: true, FailedBy: 12, Pace: 2},
	}}
}

func TestLikelihoodMatchesDenseMatrices(t *testing.T) {
	r, m := mixedHistories(), poles()
	m.ReadsBetter, m.ReadsWorse = 0.05, 0.1
	for m.Stages = 1; m.Stages <= mostStages; m.Stages++ {
		want := 0.0
		for _, u := range r.Units {
			want += denseLogLikelihood(m, u)
		}
		if got := r.Likelihood(true)(m); math.Abs(got-want) > 1e-8 {
			t.Errorf("%d stages: %v, want %v", m.Stages, got, want)
		}
	}
}

func TestGradientMatchesDifferences(t *testing.T) {
	r := mixedHistories()
	r.Units = append(r.Units, Unit{Count: 1, End: 9, Readings: []Reading{{At: 1, Grade: 2}, {At: 6, Grade: 3}}})
	p := r.newProblem(&likelihood{sample: r.sample(true, 1)}, 2, 5, r.count())
	gradient, spare := make([]float64, len(p.x)), make([]float64, len(p.x))
	p.cost(p.x, gradient)
	for i := range p.x {
		const h = 1e-5
		up, down := slices.Clone(p.x), slices.Clone(p.x)
		up[i], down[i] = up[i]+h, down[i]-h
		if want := (p.cost(up, spare) - p.cost(down, spare)) / (2 * h); math.Abs(gradient[i]-want) > 1e-4 {
			t.Errorf("slope %d is %v, want %v", i, gradient[i], want)
		}
	}
}

func TestIntervalsHoldTheTruth(t *testing.T) {
	truth, held, all := poles(), 0, 0
	for seed := range uint64(12) {
		f := mustFit(t, drawFleet(truth, 1000, 8, seed))
		values := slices.Concat(truth.Years, truth.FailureRates)
		for i, interval := range slices.Concat(f.YearRanges, f.RateRanges) {
			if all++; interval[0] <= values[i] && values[i] <= interval[1] {
				held++
			}
		}
	}
	if share := float64(held) / float64(all); share < 0.9 || share > 0.995 {
		t.Errorf("%d of %d intervals hold the truth", held, all)
	}
}

func TestFitFindsStagesAndMisgrading(t *testing.T) {
	truth := poles()
	truth.Stages, truth.ReadsBetter, truth.ReadsWorse = 3, 0.05, 0.1
	// Enough units for the search to run on a part of them.
	f := mustFit(t, drawFleet(truth, 2*searchUnits, 8, 1))
	if f.Stages != 3 || math.Abs(f.ReadsBetter-0.05) > 0.015 || math.Abs(f.ReadsWorse-0.1) > 0.015 {
		t.Errorf("fitted %+v", f.Model)
	}
	if plain := mustFit(t, drawFleet(poles(), 1500, 8, 1)); plain.Stages != 1 || plain.ReadsBetter != 0 {
		t.Errorf("fitted %+v to plain wear", plain.Model)
	}
}

func TestAnyRecordsGiveAFiniteFitOrAReason(t *testing.T) {
	fitted := 0
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 2))
		r, scale := &Records{Grades: 2 + random.IntN(6)}, math.Pow(10, 4*random.Float64()-1.5)
		used := 1 + random.IntN(r.Grades)
		for range 5 + random.IntN(60) {
			u := Unit{Count: 1, Dated: random.IntN(4) > 0, Origin: 1990, Failed: seed%2 == 0 && random.IntN(3) == 0}
			for range random.IntN(5) {
				u.End += scale * float64(random.IntN(4))
				u.Readings = append(u.Readings, Reading{At: u.End, Grade: random.IntN(used)})
			}
			u.End += scale * random.Float64()
			u.FailedBy, u.Entry, u.Works = u.End, u.End*float64(random.IntN(2))/2, []float64{u.End / 3}[:random.IntN(2)]
			r.Units = append(r.Units, u)
		}
		r.Screen()
		f, obstacle := r.Fit()
		if obstacle != None {
			continue
		}
		fitted++
		tracker := r.Tracker(f, nil)
		sum := f.LogLikelihood + f.YearRanges[0][1] + tracker.Gain(r)
		for i := range r.Units {
			sum += tracker.PoorChance(tracker.Standing(&r.Units[i]), 5, 1)
		}
		if math.IsNaN(sum - sum) {
			t.Errorf("seed %d: not finite: %+v", seed, f)
		}
	}
	if fitted < 15 {
		t.Errorf("only %d were fitted", fitted)
	}
}

func TestObstacles(t *testing.T) {
	alike, undated := drawFleet(poles(), 100, 8, 1), drawFleet(poles(), 100, 30, 1)
	for i := range alike.Units {
		undated.Units[i].Dated = false
		for k := range alike.Units[i].Readings {
			alike.Units[i].Readings[k].Grade = 0
		}
	}
	for want, r := range map[Obstacle]*Records{FewReadings: drawFleet(poles(), 8, 8, 1), OneGrade: alike,
		NoClock: undated} {
		if _, got := r.Fit(); got != want {
			t.Errorf("obstacle %d, want %d", got, want)
		}
	}
}

func TestGradesCountOnlyWhereTheyBeatAge(t *testing.T) {
	gain := func(edit func(*Unit, *Reading)) float64 {
		r := drawFleet(poles(), 1500, 8, 3)
		for i := range r.Units {
			for k := range r.Units[i].Readings {
				edit(&r.Units[i], &r.Units[i].Readings[k])
			}
		}
		r.Screen()
		return r.Tracker(mustFit(t, r), nil).Gain(r)
	}
	random := rand.New(rand.NewPCG(1, 1))
	if g := gain(func(*Unit, *Reading) {}); g < 10*ClearGain {
		t.Errorf("true grades gain only %v", g)
	}
	if g := gain(func(_ *Unit, r *Reading) { r.Grade = random.IntN(5) }); g > ClearGain {
		t.Errorf("random grades gain %v", g)
	}
	if g := gain(func(_ *Unit, r *Reading) { r.Grade = int(r.At / 12) }); g > ClearGain {
		t.Errorf("grades that only repeat the age gain %v", g)
	}
}

func TestScreening(t *testing.T) {
	r := drawFleet(poles(), 300, 8, 1)
	clean := r.Screen()
	if clean.Late+clean.Copied+clean.Slips+clean.Jumps != 0 {
		t.Errorf("clean records: %+v", clean)
	}
	failures, _ := r.Failures()
	for i := range r.Units {
		u := &r.Units[i]
		for k := range u.Readings {
			u.Readings[k].Grade = u.Readings[len(u.Readings)-1].Grade
		}
		if u.Failed {
			u.Readings = append(u.Readings, Reading{At: u.End, Grade: 4})
		}
	}
	if got := r.Screen(); got.Late != int(failures) || got.Copied != clean.Pairs || got.Pairs != 0 {
		t.Errorf("%+v, want %v late and %d copied", got, failures, clean.Pairs)
	}
}

func TestReadingsThatAFailureCalledForAreNoEvidence(t *testing.T) {
	r := drawFleet(poles(), 300, 8, 1)
	failures, _ := r.Failures()
	for i := range r.Units {
		if u := &r.Units[i]; u.Failed {
			u.Readings = append(u.Readings, Reading{At: u.End - 0.03, Grade: 4})
		}
	}
	if late := r.Screen().Late; late < int(failures) || late > int(failures)+5 {
		t.Errorf("%d are late, for %v failures", late, failures)
	}
}

func TestWorksAndLargeRisesStartAnew(t *testing.T) {
	u := Unit{End: 20, Works: []float64{8, 15, 19}}
	for i, grade := range []int{2, 1, 3, 0, 4, 1, 4, 0} {
		u.Readings = append(u.Readings, Reading{At: []float64{1, 2, 3, 4, 8, 9, 14, 15}[i], Grade: grade})
	}
	var got [][2]int
	for p := range u.parts() {
		got = append(got, [2]int{int(p.cause), len(p.readings)})
	}
	// The reading at 8 called for that day's work, and the one at 15 shows its result.
	want := [][2]int{{int(installed), 3}, {int(jumped), 2}, {int(worked), 2}, {int(worked), 1}, {int(worked), 0}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

func TestBacktestOfFailures(t *testing.T) {
	r := drawFleet(poles(), 3000, 8, 2)
	b := r.Backtest(mustFit(t, r), 4)
	if math.Abs(b.Model-b.Actual) > 3*math.Sqrt(b.Actual) || b.ModelAUC < b.AgeAUC+0.05 || b.ModelAUC < b.ReadingAUC {
		t.Errorf("%+v", b)
	}
}

// withScores gives readings of a score that falls steadily, at each unit's own speed.
func withScores(units int) *Records {
	random, r := rand.New(rand.NewPCG(1, 3)), &Records{Grades: 4}
	for range units {
		u, score, speed := Unit{Count: 1, Origin: 2000, End: 14}, 60+40*random.Float64(), 0.5+random.Float64()
		for at := 0.0; at <= 14; at += 2 {
			now := score - speed*at
			u.Readings = append(u.Readings, Reading{at, min(int(100-now)/10, 3), now})
		}
		r.Units = append(r.Units, u)
	}
	return r
}

func TestScoresOrderUnitsWithinABand(t *testing.T) {
	r := withScores(600)
	f := mustFit(t, r)
	scored := r.Backtest(f, 3)
	for i := range r.Units {
		for k := range r.Units[i].Readings {
			r.Units[i].Readings[k].Score = 0
		}
	}
	banded := r.Backtest(f, 3)
	if scored.ModelAUC < banded.ModelAUC+0.02 || math.Abs(scored.Model/scored.Actual-1) > 0.1 {
		t.Errorf("with scores %+v\nwithout %+v", scored, banded)
	}
}

func TestAUC(t *testing.T) {
	trials := []trial{{model: 3, happened: true}, {model: 2, happened: true}, {model: 2}, {model: 1}, {model: 4}}
	// Of six pairs, three are in order and one is tied.
	if got := auc(trials, func(t trial) float64 { return t.model }); got != 3.5/6 {
		t.Error(got)
	}
}

func TestPacesAreLearnedOnlyFromColumnsThatMatter(t *testing.T) {
	r := drawFleet(poles(), 700, 8, 1)
	r.Units = append(r.Units, drawFleet(poles().Paced(1.8), 700, 8, 2).Units...)
	idle, coastal := Column{Levels: 4}, Column{Levels: 3}
	for i := range r.Units {
		idle.Codes, coastal.Codes = append(idle.Codes, int32(i%4)), append(coastal.Codes, int32(1+i/700))
	}
	f, factors := r.LearnPaces(mustFit(t, r), []Column{idle, coastal})
	if len(factors) != 1 || factors[0].Column != 1 {
		t.Fatal(factors)
	}
	paces := factors[0].Paces
	if math.Abs(paces[2]/paces[1]/1.8-1) > 0.1 || math.Abs(f.Years[0]/paces[1]/18-1) > 0.1 {
		t.Errorf("paces %v for %v", paces, f.Years)
	}
}

func BenchmarkLargeClass(b *testing.B) {
	truth := slipping(poles(), 3)
	r := drawFleet(truth, 100_000, 6, 1)
	for b.Loop() {
		r.Screen()
		f, _ := r.Fit()
		r.Backtest(f, 4)
		tracker, best := r.Tracker(f, nil), NewPricer(Terms{Model: f.Model}).Best(polePrices, Freely)
		tracker.Gain(r)
		standings := make([]Standing, len(r.Units))
		for i := range r.Units {
			standings[i] = tracker.Standing(&r.Units[i])
		}
		a := best.Layout([]Rule{best.Rule}, standings, 10).Asset(best.Rule, Costs{})
		for _, s := range standings {
			action, wait := best.Next(s)
			a.StateOf(s, action, wait)
		}
	}
}
