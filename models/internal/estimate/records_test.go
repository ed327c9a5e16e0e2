package estimate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// strike fails a share of the units that are working in a year, whatever their age.
func strike(units []unit, year int, share float64) {
	random := rand.New(rand.NewPCG(uint64(year), 1))
	for i, u := range units {
		if u.installed <= year && (u.failedIn == 0 || u.failedIn > year) && random.Float64() < share {
			units[i].failedIn = year
		}
	}
}

func TestAStormIsNamedAndIsNoVintage(t *testing.T) {
	for _, year := range []int{2019, 2025} {
		units := plainFleet(1, 3000)
		strike(units, year, 0.04)
		class := classOf(units, 2016, nil)
		e := Of(class)
		if !slices.Equal(e.StormYears, []int{year}) || hasVintage(e) || e.Storms == 0 {
			t.Fatalf("storms in %v, variance %v, findings %+v", e.StormYears, e.Storms, e.Findings)
		}
		wantLife(t, e.Life, 3, 40)
		others := 0.0
		for _, u := range units {
			if u.failedIn >= 2016 && u.failedIn != year {
				others++
			}
		}
		if e.Fitted != others || e.Units != float64(len(class.Records)) {
			t.Errorf("%v failures fitted among %v units, want %v among %v", e.Fitted, e.Units, others, len(class.Records))
		}
	}
}

func TestALastingRiseIsNoStorm(t *testing.T) {
	units := plainFleet(2, 3000)
	for year := 2023; year < end; year++ {
		strike(units, year, 0.01)
	}
	if e := Of(classOf(units, 2010, nil)); e.StormYears != nil {
		t.Errorf("storms in %v", e.StormYears)
	}
}

func TestSoundRecordsAreTakenWhole(t *testing.T) {
	changed := 0
	for seed := range uint64(40) {
		if e := Of(classOf(plainFleet(seed, 600), 2006, nil)); e.Fitted != e.Failures || e.Differences != nil || e.Life == nil {
			changed++
		}
	}
	// A storm and a vintage are each allowed one false alarm in 100.
	if changed > 2 {
		t.Errorf("%d of 40", changed)
	}
}

func TestEarlyFailuresInShortRecordsAreNoVintage(t *testing.T) {
	for seed := range uint64(5) {
		e := Of(classOf(fleetOf(seed, 4000, func(random *rand.Rand, _ int) (int, int32) {
			return min(weibullYears(random, 0.5, 2000), weibullYears(random, 4.5, 45)), 0
		}), 2021, nil))
		if hasVintage(e) || e.UndatedTo != 0 {
			t.Errorf("seed %d: %+v", seed, e.Findings)
		}
	}
}

func TestATrueVintageIsKept(t *testing.T) {
	e := Of(classOf(fleetOf(3, 1500, func(random *rand.Rand, installed int) (int, int32) {
		if installed < 1992 {
			return weibullYears(random, 3, 26), 0
		}
		return weibullYears(random, 3, 40), 0
	}), 0, nil))
	if !hasVintage(e) {
		t.Fatalf("%+v", e.Findings)
	}
	if f := e.Differences.Factors[0]; !f.Range.Contains(40.0 * 40 * 40 / (26 * 26 * 26)) {
		t.Errorf("%+v", f)
	}
}

func TestOverwrittenInstallDatesAreUndated(t *testing.T) {
	units := plainFleet(4, 3000)
	for i := range units {
		if u := &units[i]; u.failedIn != 0 && i%3 == 0 {
			u.installed = u.failedIn
		}
	}
	e := Of(classOf(units, 0, nil))
	wantFinding(t, e, "overwritten-installs")
	wantLife(t, e.Life, 3, 40)
}

func TestDroppedReplacementsLeaveOnlyTheYoungCohorts(t *testing.T) {
	const age = 30
	whole := plainFleet(5, 20_000)
	kept := slices.DeleteFunc(slices.Clone(whole), func(u unit) bool {
		return end-u.installed >= age && (u.failedIn == 0 || u.failedIn-u.installed >= age)
	})
	class := classOf(kept, 0, nil)
	class.CurrentAge = new(float64(age))
	e := Of(class)
	wantFinding(t, e, "replacements-dropped")
	wantLife(t, e.Life, 3, 40)

	// The same rule, newly made, has lost nothing.
	class = classOf(whole, 0, nil)
	class.CurrentAge = new(float64(age))
	if e := Of(class); e.InstalledAfter != 0 {
		t.Errorf("%+v", e.Findings)
	}
}

func TestAGreatStormIsNotTakenForTheStartOfTheRecords(t *testing.T) {
	units := plainFleet(11, 3000)
	strike(units, 2025, 0.2)
	units = slices.DeleteFunc(units, func(u unit) bool { return u.failedIn != 0 && u.failedIn < 2016 })
	class := classOf(units, 0, nil)
	class.StartIsKnown = false
	e := Of(class)
	if e.Start != 2016 || !slices.Equal(e.StormYears, []int{2025}) {
		t.Fatalf("%+v", e.Findings)
	}
	wantLife(t, e.Life, 3, 40)
}

func TestFailuresWithoutInstallDatesStillShortenTheLife(t *testing.T) {
	var dated []unit
	var failed, working float64
	for i, u := range plainFleet(3, 6000) {
		switch {
		case u.failedIn != 0 && i/50%2 == 0:
			failed++
		case u.failedIn == 0 && i/50%10 == 0:
			working++
		default:
			dated = append(dated, u)
		}
	}
	class := classOf(dated, 0, nil)
	class.Undated, class.UndatedFailed = working, failed
	e := Of(class)
	if math.Abs(e.UnfailedWeight-0.5/0.9) > 0.03 || e.Fitted != e.Failures {
		t.Errorf("the unfailed weigh %v, and %v of %v failures are fitted", e.UnfailedWeight, e.Fitted, e.Failures)
	}
	wantLife(t, e.Life, 3, 40)
}
