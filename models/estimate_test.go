package models

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

func failedInYear(count, year float64) Record {
	return Record{Count: count, From: year - 1, To: year, Failed: true}
}

func failedAtAge(count, age float64) Record {
	return Record{Count: count, From: age, To: age, Failed: true}
}

func outlivedAge(count, age float64) Record { return Record{Count: count, From: age} }

func wornFleet(units int) *Class {
	return simulatedFleet{truth: life.Weibull{Shape: 3.2, Scale: 40}, years: 60}.class(rand.New(rand.NewPCG(1, 0)), units)
}

// lifeEstimate is the first stage's outcome, as a caller of Solve sees it.
type lifeEstimate struct {
	observed        Observed
	life            *Life
	result          *ClassResult
	dist            life.Life
	draws           []life.Life
	evidence        *Evidence
	reason, remedy  string
	warnings, notes []string
}

func estimateLife(class *Class) lifeEstimate {
	stage := estimateClass(class, false)
	found, c := stage.estimate, &stage.result
	c.report(found.Findings)
	e := lifeEstimate{
		result: c, observed: c.Observed, life: c.Life, evidence: c.Evidence, reason: c.Reason, remedy: c.Remedy,
		warnings: found.Findings.Texts(finding.Warning), notes: c.Notes,
	}
	if found.Life != nil {
		e.dist, e.draws = found.Life.Curve, found.Life.Draws
	}
	return e
}

func wantWarning(t *testing.T, e lifeEstimate, phrase string) {
	t.Helper()
	if !strings.Contains(strings.Join(e.warnings, " "), phrase) {
		t.Errorf("warnings %q lack %q", e.warnings, phrase)
	}
}

func TestNoLifeIsExplained(t *testing.T) {
	for name, c := range map[string]struct {
		class          Class
		reason, remedy string
	}{
		"nothing":     {Class{}, "no failure records", "Add the failure records"},
		"no failures": {Class{Records: []Record{outlivedAge(50, 9)}}, "No failure has been recorded", `a "scale"`},
		"no failures, fixed shape": {
			Class{Records: []Record{outlivedAge(50, 9)}, Settings: Settings{Shape: new(3.0)}},
			"No failure has been recorded", `a "scale"`,
		},
		"one late failure":  {Class{Records: []Record{outlivedAge(50, 9), failedAtAge(1, 12)}}, "about one age", "scale will be fitted"},
		"one age seen":      {Class{Records: []Record{outlivedAge(50, 1), failedInYear(9, 1)}}, "too few different ages", "older or younger"},
		"only early":        {Class{Records: []Record{outlivedAge(50, 8), failedInYear(9, 1)}}, "no sign of wear-out", "records from"},
		"two early":         {Class{Records: []Record{outlivedAge(50, 8), failedInYear(2, 1)}}, "only 2 failures", "scale will be fitted"},
		"remote":            {Class{Records: []Record{outlivedAge(1e9, 8), failedInYear(9, 1), failedInYear(2, 5)}}, "typical life so far", `a "scale"`},
		"none seen working": {Class{Records: []Record{failedInYear(9, 1)}}, "before it was next seen", "still in service"},
		"one total":         {Class{Totals: []YearTotal{{2000, 100, nil}, {2010, 0, new(7.0)}}}, "yearly totals", "more years"},
		"no units":          {Class{Totals: []YearTotal{{2000, 0, new(7.0)}, {2001, 9, new(1.0)}}}, "before any unit", "earlier years"},
		"endless life":      {Class{Settings: Settings{Shape: new(0.01), Q: new(0.999999)}}, "too extreme", "Check"},
	} {
		e := estimateLife(&c.class)
		if e.life != nil || e.dist != nil || !strings.Contains(e.reason, c.reason) || !strings.Contains(e.remedy, c.remedy) {
			t.Errorf("%s: life %v, reason %q, remedy %q", name, e.life, e.reason, e.remedy)
		}
	}
}

func TestStatedLifeWithoutRecords(t *testing.T) {
	// The mean of n p² (1-p)^(n-1) is (2-p)/p.
	e := estimateLife(&Class{Settings: Settings{NegativeBinomialP: new(0.2)}})
	if e.dist != (life.NegativeBinomial{P: 0.2}) || e.life.P != 0.2 || math.Abs(e.life.Mean-9) > 1e-6 {
		t.Errorf("got %+v", e.life)
	}
	e = estimateLife(&Class{Settings: Settings{Shape: new(2.8547), Q: new(0.9995)}})
	if half := math.Pow(0.9995, math.Pow(e.life.Median, 2.8547)); math.Abs(half-0.5) > 1e-9 {
		t.Errorf("%v are left at the median", half)
	}
	if e.life.Source != Known || e.evidence != nil || e.draws != nil || e.life.LogLikelihood != nil || e.life.ScaleInterval != nil {
		t.Errorf("a stated life has no statistics, but got %+v", e)
	}
}

func TestStatedLifeIsSetAgainstRecords(t *testing.T) {
	class := wornFleet(1000)
	class.Settings = Settings{Shape: new(3.2), Scale: new(40.0)}
	e := estimateLife(class)
	if e.warnings != nil || e.life.LogLikelihood == nil || e.evidence.Test.DegreesOfFreedom != len(e.evidence.Bands) {
		t.Errorf("the true life: warnings %q, life %+v, test %+v", e.warnings, e.life, e.evidence.Test)
	}
	class.Settings.Scale = new(60.0)
	wantWarning(t, estimateLife(class), "contradict the stated life: it expects about")
	class.Settings = Settings{Shape: new(1.0), Scale: new(e.life.Mean * 2.2)}
	wantWarning(t, estimateLife(class), "contradict the stated life")
	class.Settings = Settings{Shape: new(1.5)}
	wantWarning(t, estimateLife(class), "contradict the stated shape of 1.5")
}

func TestFixedShapeNeedsOneFailure(t *testing.T) {
	e := estimateLife(&Class{Records: []Record{outlivedAge(3, 4), failedAtAge(1, 5)}, Settings: Settings{Shape: new(2.0)}})
	// The scale is the root of the sum of squared ages over the failures.
	if want := math.Sqrt(3*16 + 25); math.Abs(e.life.Scale-want) > 1e-9 || e.life.Source != FixedShape || e.life.ShapeInterval != nil {
		t.Errorf("got %+v, want scale %v", e.life, want)
	}
	for _, draw := range e.draws {
		if draw.(life.Weibull).Shape != 2 {
			t.Fatalf("a draw is %v", draw)
		}
	}
}

func TestFewFailuresAreShownByAgeWithoutATest(t *testing.T) {
	e := estimateLife(&Class{Records: []Record{failedInYear(4, 1), failedInYear(5, 2), failedInYear(2, 3), outlivedAge(89, 3)}})
	if bands := e.evidence.Bands; e.evidence.Test != nil || len(bands) != 3 || bands[1].ObservedRate != 5.0/96 {
		t.Errorf("test %+v, bands %+v", e.evidence.Test, bands)
	}
}

func TestMissingSurvivorsAreWarnedOf(t *testing.T) {
	e := estimateLife(&Class{Records: []Record{failedInYear(3, 4), failedInYear(5, 7), failedInYear(2, 11)}})
	wantWarning(t, e, "Every unit in the records has failed")
}

func TestZerosForUnrecordedYearsAreWarnedOf(t *testing.T) {
	class := totalsOf(wornFleet(5000))
	withZeros := func(years int) lifeEstimate {
		for i := range years {
			class.Totals[i].Failures = new(0.0)
		}
		return estimateLife(class)
	}
	wantWarning(t, withZeros(20), "empty instead of 0")
	if e := withZeros(40); e.life != nil || !strings.Contains(e.remedy, "empty instead of 0") {
		t.Errorf("life %+v, remedy %q", e.life, e.remedy)
	}
}

func TestWhatTotalsCannotShowIsWarnedOf(t *testing.T) {
	class := totalsOf(wornFleet(3000))
	if warnings := estimateLife(class).warnings; warnings != nil {
		t.Errorf("whole totals: %q", warnings)
	}
	class.Settings.CurrentAge = new(30.0)
	wantWarning(t, estimateLife(class), "replaced after 30 years")

	// The fleet of 15 years ago is entered as if it had been installed then.
	cut := len(class.Totals) - 15
	for _, year := range class.Totals[:cut] {
		class.Totals[cut].Installed += year.Installed - *year.Failures
	}
	class.Totals = class.Totals[cut:]
	for _, class.Settings = range []Settings{{}, {Shape: new(3.2)}} {
		wantWarning(t, estimateLife(class), "from their first year, 2010")
	}
}

// Once a fleet has settled, its totals say almost nothing about its life.
func TestNoiseInTotalsIsNotTakenForASteepLife(t *testing.T) {
	lifeOf := func(seed uint64, shape float64, unrecorded int) *Life {
		fleet := simulatedFleet{truth: life.Weibull{Shape: shape, Scale: 14}, years: 30}
		class := totalsOf(fleet.class(rand.New(rand.NewPCG(seed, 0)), 2000))
		for i := range unrecorded {
			class.Totals[i].Failures = nil
		}
		return estimateLife(class).life
	}
	for seed := range uint64(60) {
		if l := lifeOf(seed, 3, 20); l != nil && l.Shape > 10 {
			t.Errorf("seed %d: got shape %v", seed, l.Shape)
		}
	}
	if l := lifeOf(1, 14, 0); l == nil || math.Abs(l.Shape-14) > 4 {
		t.Errorf("a life of shape 14: got %+v", l)
	}
}

func TestChangedConditionsFailTheBacktest(t *testing.T) {
	class := wornFleet(2000)
	for i, r := range class.Records {
		if r.Failed && r.Installed+r.From >= simulatedEnd-3 {
			class.Records[i].Count *= 2
		}
	}
	e := estimateLife(class)
	wantWarning(t, e, "up to three years ago forecast")
	if b := e.evidence.Backtest; b.Holds || len(b.Years) != 3 || b.Years[2].Year != simulatedEnd-1 {
		t.Errorf("got %+v", b)
	}
}

func TestSmallDifferencesInHugeFleetsAreOnlyNoted(t *testing.T) {
	// Counts follow the life, but run 4% high and low in turn for three years at a time.
	truth := life.Weibull{Shape: 3, Scale: 40}
	class := &Class{AsOf: Date{2029, 12, 31}, Settings: Settings{Life: Weibull}}
	working := 1e7
	for year := 1; year <= 30; year++ {
		failing := working * life.FailureChance(truth, float64(year-1), float64(year)) * []float64{1.04, 0.96}[(year-1)/3%2]
		class.Records = append(class.Records, failedInYear(failing, float64(year)))
		working -= failing
	}
	class.Records = append(class.Records, outlivedAge(working, 30))
	for i := range class.Records {
		class.Records[i].Installed = 2000
	}
	e := estimateLife(class)
	if !e.evidence.Test.Rejected || e.evidence.Backtest.Holds || e.warnings != nil || len(e.notes) != 3 {
		t.Errorf("test %+v, warnings %q, notes %q", e.evidence.Test, e.warnings, e.notes)
	}
	for _, class.Settings = range []Settings{{Shape: new(3.1)}, {Shape: new(3.0), Scale: new(40.2)}} {
		if warnings := estimateLife(class).warnings; warnings != nil {
			t.Errorf("a stated life that is nearly right: %q", warnings)
		}
	}
}

func TestMixedMakesAndBathtubsGetTwoPartsOrAWarning(t *testing.T) {
	makes := simulatedFleet{truth: life.Weibull{Shape: 3.2, Scale: 40}, years: 60, other: life.Weibull{Shape: 8, Scale: 25}, otherShare: 0.3}
	early := makes
	early.other, early.otherShare = life.Weibull{Shape: 1, Scale: 1}, 0.05
	for warning, fleet := range map[string]simulatedFleet{"more than chance would explain": makes, "bathtub": early} {
		class := fleet.class(rand.New(rand.NewPCG(1, 0)), 3000)
		e := estimateLife(class)
		if share := e.result.LifeInUse.Parameters["share"]; e.warnings != nil || math.Abs(share/fleet.otherShare-1) > 0.25 {
			t.Errorf("the life is %+v, with the warnings %q", e.result.LifeInUse, e.warnings)
		}
		class.Settings.Life = Weibull
		wantWarning(t, estimateLife(class), warning)
	}
}

func TestMonthsGiveTheSameEvidenceAsYears(t *testing.T) {
	years, months := wornFleet(500), wornFleet(500)
	months.Period = Month
	for i, r := range months.Records {
		months.Records[i].From, months.Records[i].To = 12*r.From, 12*r.To
	}
	totalMonths := totalsOf(years)
	totalMonths.Period = Month
	for _, pair := range [][2]*Class{{years, months}, {totalsOf(years), totalMonths}} {
		y, m := estimateLife(pair[0]), estimateLife(pair[1])
		for what, ratio := range map[string]float64{
			"shape":    m.life.Shape / y.life.Shape,
			"scale":    m.life.Scale / y.life.Scale / 12,
			"test":     m.evidence.Test.Statistic / y.evidence.Test.Statistic,
			"forecast": m.evidence.Backtest.Forecast / y.evidence.Backtest.Forecast,
			"range":    m.evidence.Backtest.High / y.evidence.Backtest.High,
		} {
			if !(math.Abs(ratio-1) < 1e-5) {
				t.Errorf("the %s differs by a factor of %v", what, ratio)
			}
		}
	}
}

func TestEstimateRepeats(t *testing.T) {
	if a, b := estimateLife(wornFleet(300)), estimateLife(wornFleet(300)); !reflect.DeepEqual(a, b) {
		t.Error("two estimates of one class differ")
	}
}

// oddClass returns a few records or totals with no life behind them.
func oddClass(random *rand.Rand) *Class {
	class := &Class{AsOf: Date{2024, 12, 31}}
	count := func() float64 { return math.Floor(math.Pow(10, 5*math.Pow(random.Float64(), 3))) }
	unit := []float64{1, 1, 1, 1e-3, 1e5}[random.IntN(5)]
	reach, kind := 2+random.IntN(40), random.IntN(8)
	for i := range 1 + random.IntN(9) {
		if kind == 0 {
			class.Totals = append(class.Totals, YearTotal{2000 + i, count() * float64(random.IntN(3)), new(count() - 1)})
			continue
		}
		age := float64(random.IntN(reach))
		r := Record{Count: count(), From: age * unit, Failed: random.IntN(3) > 0}
		if r.Failed {
			r.To = r.From + unit*float64([]int{0, 1, 1, random.IntN(50)}[kind%4])
		}
		if random.IntN(4) == 0 {
			r.Entry = math.Round(age*random.Float64()) * unit
		}
		if unit == 1 {
			r.Installed = 2025 - max(r.From, r.To) - float64(random.IntN(6))
		}
		class.Records = append(class.Records, r)
	}
	switch random.IntN(8) {
	case 0:
		class.Settings.Shape = new(math.Exp(2 + random.NormFloat64()))
	case 1:
		class.Settings.Shape, class.Settings.Scale = new(math.Exp(1+random.NormFloat64())), new(math.Exp(3*random.NormFloat64()))
	case 2:
		class.Settings.NegativeBinomialP = new(random.Float64())
	}
	return class
}

func TestOddRecordsNeverGiveAbsurdNumbers(t *testing.T) {
	for seed := range uint64(max(700, *coverageFleets)) {
		class := oddClass(rand.New(rand.NewPCG(seed, 0)))
		if fault := faultIn(estimateLife(class)); fault != "" {
			text, _ := json.Marshal(class)
			t.Errorf("seed %d: %s: %s", seed, fault, text)
		}
	}
}

func faultIn(e lifeEstimate) string {
	if _, err := json.Marshal([]any{e.observed, e.life, e.evidence, e.result.LifeInUse}); err != nil {
		return err.Error()
	}
	if (e.life == nil) == (e.reason == "") {
		return "a life or a reason, but not both"
	}
	if e.life == nil || e.evidence == nil {
		return ""
	}
	excludes := func(i *Interval, x float64) bool {
		return i != nil && (i[0] != nil && *i[0] > x || i[1] != nil && *i[1] < x)
	}
	if excludes(e.life.ShapeInterval, e.life.Shape) || excludes(e.life.ScaleInterval, e.life.Scale) {
		return "an interval misses its estimate"
	}
	for _, draw := range e.draws {
		if !(draw.CumHazard(1) >= 0) {
			return "a draw is no life"
		}
	}
	return faultInEvidence(e.evidence, e.life.Failures)
}

func faultInEvidence(evidence *Evidence, failures float64) string {
	share := 1.0
	for _, p := range evidence.KaplanMeier {
		if p.Share > share || p.Share < 0 {
			return "the observed curve rises"
		}
		share = p.Share
	}
	if len(evidence.KaplanMeier) > 105 || len(evidence.Survival) > 105 {
		return "a curve is too long"
	}
	banded := 0.0
	for _, b := range evidence.Bands {
		banded += b.Observed
	}
	if !evidence.ByYear && math.Abs(banded-failures) > 1e-4*failures {
		return "the bands lose failures"
	}
	return ""
}
