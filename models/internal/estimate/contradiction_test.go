package estimate

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"wearout/models/internal/fit"
)

func wantRefusal(t *testing.T, e *Estimate, cause string) {
	t.Helper()
	wantFinding(t, e, "records-contradict")
	if remedy := e.Findings[len(e.Findings)-1].Remedy; e.Life != nil || !strings.Contains(remedy, cause) {
		t.Errorf("life %v, remedy %q", e.Life, remedy)
	}
}

// endingLate pretends that the records run some years past their last failure.
func endingLate(years float64) (class *Class, lastFailures float64) {
	class = classOf(plainFleet(9, 3000), 0, nil)
	class.End += years
	for i, r := range class.Records {
		if !r.Failed {
			class.Records[i].From += years
		} else if r.Installed+r.To > end-3 {
			lastFailures += 1.0 / 3
		}
	}
	return class, lastFailures
}

func TestYearsWithoutFailuresAreBlamedOnTheDate(t *testing.T) {
	class, yearly := endingLate(10)
	e := Of(class)
	wantRefusal(t, e, `"as of"`)
	if forecast := e.RecentRate * float64(len(class.Fleet)); math.Abs(forecast/yearly-1) > 0.1 {
		t.Errorf("a forecast of %v, where the last years had %v", forecast, yearly)
	}
	class, _ = endingLate(1)
	wantFinding(t, Of(class), "records-stop-early")
}

func TestLivesTooShortForTheirPeriodAreRefused(t *testing.T) {
	const places, mean = 10, 0.25
	class, random := &Class{Period: "year", PerYear: 1, End: end, StartIsKnown: true}, rand.New(rand.NewPCG(1, 1))
	for range places {
		for now := end - 5.0; now < end; {
			age := mean / math.Gamma(1.5) * math.Sqrt(random.ExpFloat64())
			r := fit.Record{Count: 1, Installed: now, From: min(age, end-now), Failed: now+age < end}
			if class.Records, now = append(class.Records, r), now+age; !r.Failed {
				class.Fleet = append(class.Fleet, Cohort{r.From, 1})
			}
		}
	}
	e := Of(class)
	if wantRefusal(t, e, `"period"`); math.Abs(e.RecentRate*mean-1) > 0.15 {
		t.Errorf("a rate of %v, want %v", e.RecentRate, 1/mean)
	}
	// Planned work cannot explain a forecast that is too low.
	class.CurrentAge = new(1.0)
	wantRefusal(t, Of(class), `"period"`)
}

func TestAWaveOfWearOutIsNoContradiction(t *testing.T) {
	for age := 25; age <= 45; age += 5 {
		random, units := rand.New(rand.NewPCG(2, 2)), make([]unit, 3000)
		for i := range units {
			units[i].installed = end - age
			if years := weibullYears(random, 9, 38); years <= age {
				units[i].failedIn = end - age + years - 1
			}
		}
		if e := Of(classOf(units, 0, nil)); e.Life == nil || e.StormYears != nil {
			t.Errorf("one cohort aged %d: %+v", age, e.Findings)
		}
	}
}

func TestAClassWithoutFailuresHasARate(t *testing.T) {
	e := Of(classOf([]unit{{installed: 2000}, {installed: 2010}}, 0, nil))
	// Half a failure in the last ten years of two units.
	if e.Life != nil || math.Abs(e.RecentRate-0.5/20) > 1e-12 {
		t.Errorf("life %v, rate %v", e.Life, e.RecentRate)
	}
}

func TestAClassWithNothingWatchedHasNoLife(t *testing.T) {
	for _, records := range [][]fit.Record{nil, {{}}, {{Count: 3, Installed: end}}} {
		class := &Class{Period: "year", PerYear: 1, End: end, Records: records, Undated: 40, CurrentAge: new(20.0)}
		if e := Of(class); e.Life != nil || len(e.Findings) != 1 || e.RecentRate != 0 {
			t.Errorf("%v: rate %v, %+v", records, e.RecentRate, e.Findings)
		}
	}
}

func TestAFactorThatGivesAnAbsurdForecastGivesWay(t *testing.T) {
	sizes := []float64{0, 1, 2, 3, 4, 32}
	units := fleetOf(12, 2000, func(random *rand.Rand, _ int) (int, int32) {
		code := 1 + random.Int32N(4)
		return weibullYears(random, 2, 90*math.Exp(-0.15*sizes[code])), code
	})
	// These are only just installed, so the line through the others' sizes is never put to the test.
	for range 300 {
		units = append(units, unit{installed: end, code: 5})
	}
	e := Of(classOf(units, 0, &Column{Header: "size", Use: Candidate, Numbers: sizes}))
	if wantFinding(t, e, "simpler-model"); e.Life == nil || e.Differences != nil {
		t.Errorf("life %v, differences %+v", e.Life, e.Differences)
	}
}
