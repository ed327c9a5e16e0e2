package fit

import (
	"math"
	"slices"
	"testing"

	"wearout/models/internal/life"
)

func TestKaplanMeierCountsUnitsFromTheirEntry(t *testing.T) {
	sample := NewSample([]Record{
		between(10, 0, 1), exactly(40, 1, false), between(20, 1, 2), exactly(30, 3, false),
		{Count: 30, Entry: 2, From: 2, To: 3, Failed: true}, {Count: 60, Entry: 2, From: 3},
	})
	// At risk in the three years: 100, 50 and 120.
	want := []Step{{0, 1}, {1, 0.9}, {2, 0.9 * 0.6}, {3, 0.9 * 0.6 * 0.75}}
	got := sample.KaplanMeier(life.Weibull{Shape: 1, Scale: 1})
	if !slices.EqualFunc(got, want, func(a, b Step) bool { return a.Age == b.Age && math.Abs(a.Share-b.Share) < 1e-12 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKaplanMeierStartsOnTheLifeWhereNoUnitWasNew(t *testing.T) {
	sample := NewSample([]Record{{Count: 25, Entry: 10, From: 10, To: 11, Failed: true}, {Count: 75, Entry: 10, From: 11}})
	steps := sample.KaplanMeier(life.Weibull{Shape: 2, Scale: 10})
	near(t, "the first age", steps[0].Age, 10, 0)
	near(t, "the last share", shareAt(steps, 11), 0.75/math.E, 1e-12)
}

func TestBandsOfALifeTable(t *testing.T) {
	sample := NewSample([]Record{between(30, 0, 1), between(10, 1, 2), exactly(60, 2, false), between(25, 2, 3), exactly(75, 3, false)})
	bands := sample.Compare(life.Geometric{P: 0.1}).Bands()
	atRisk, failures := []float64{200, 170, 100}, []float64{30, 10, 25}
	statistic := 0.0
	for i, b := range bands {
		near(t, "observed", b.Observed, failures[i], 0)
		near(t, "expected", b.Expected, 0.1*atRisk[i], 1e-12)
		near(t, "exposure", b.Exposure, atRisk[i], 0)
		excess := failures[i] - 0.1*atRisk[i]
		statistic += excess * excess / (0.1 * 0.9 * atRisk[i])
	}
	test, ok := TestBands(bands, 0)
	if !ok || test.DegreesOfFreedom != 3 {
		t.Fatalf("got %+v", test)
	}
	near(t, "the statistic", test.Statistic, statistic, 1e-12)
}

func TestBandsKeepAFailureOnEntry(t *testing.T) {
	sample := NewSample([]Record{exactly(1, 2, true), exactly(9, 3, false), {Count: 1, Entry: 8, From: 8, To: 8, Failed: true}})
	near(t, "failures", sample.Compare(life.Geometric{P: 0.1}).Total().Observed, 2, 0)
}

// Where a life was fitted to the bands themselves, nothing of their errors is
// left for its parameters to explain, and the statistic is Pearson's.
func TestFittingToTheBandsGivesPearsonsStatistic(t *testing.T) {
	sample := NewSample([]Record{between(60, 0, 1), between(50, 1, 2), between(90, 2, 3), between(60, 3, 4), exactly(140, 4, false)})
	f := mustFit(t, sample, 0)
	atRisk, pearson := 400.0, 0.0
	for i, failures := range []float64{60, 50, 90, 60} {
		chance := life.FailureChance(f.Weibull, float64(i), float64(i+1))
		excess := failures - atRisk*chance
		pearson += excess * excess / (atRisk * chance * (1 - chance))
		atRisk -= failures
	}
	test, _ := TestBands(sample.Compare(f.Weibull).Bands(), 2)
	near(t, "the statistic", test.Statistic, pearson, 1e-8)
	near(t, "the chance, on two degrees of freedom", test.PValue, math.Exp(-pearson/2), 1e-7)
}

func TestBacktestUsesOnlyTheEarlierYears(t *testing.T) {
	truth := life.Weibull{Shape: 2, Scale: 15}
	// Ten years go as the life expects. Then 300 fail in one year, and none after.
	records := perfectCohort(truth, 1000, 1, 10)
	working := records[10].Count
	records = append(records[:10], between(300, 10, 11), exactly(working-300, 13, false))
	for i := range records {
		records[i].Installed = 2000
	}
	b := Calendar{records, 1, 2013}.Backtest(mustFit(t, NewSample(records), 0), weibullOnly)
	near(t, "shape", b.Life.Shape, 2, 1e-6)
	for i, year := range b.Years {
		age := 10 + float64(i)
		near(t, "year", float64(year.Year), 2000+age, 0)
		near(t, "forecast", year.Forecast, 1000*(life.Survival(truth, age)-life.Survival(truth, age+1)), 1e-6)
		near(t, "actual", year.Actual, []float64{300, 0, 0}[i], 0)
	}
	if likely := b.Range(0.95); !likely.Contains(169) || likely.Contains(300) {
		t.Errorf("the range is %v, around a forecast of 169", likely)
	}
}

func TestBacktestOfDatesAllowsForARemoval(t *testing.T) {
	truth := life.Weibull{Shape: 2, Scale: 15}
	// Half of those working at 10 are taken out at 11.5.
	records := perfectCohort(truth, 1000, 1, 10)
	half := records[10].Count / 2
	records = append(records[:10], exactly(half, 11.5, false), exactly(half, 13, false))
	for i := range records {
		records[i].Installed = 2000.3
	}
	b := Calendar{records, 1, 2013.3}.Backtest(mustFit(t, NewSample(records), 0), weibullOnly)
	failing := func(from, to float64) float64 { return 1000 * (life.Survival(truth, from) - life.Survival(truth, to)) }
	for i, want := range []float64{failing(10, 11), failing(11, 11.5) + failing(11.5, 12)/2, failing(12, 13) / 2} {
		near(t, "forecast", b.Years[i].Forecast, want, 1e-6)
	}
}

// The ends are scipy.stats' ppf at 0.025 and 0.975.
func TestBacktestRangeIsThatOfItsCount(t *testing.T) {
	for name, c := range map[string]struct {
		mean, variance float64
		want           Range
	}{
		"poisson(10)":      {10, 10, Range{4, 17}},
		"binom(100, 0.5)":  {50, 25, Range{40, 60}},
		"nbinom(10, 0.25)": {30, 120, Range{12, 55}},
	} {
		if got := (&Count{Mean: c.mean, Variance: c.variance}).Range(0.95); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func weibullOnly(*Fit) (Rival, bool) { return Rival{}, false }
