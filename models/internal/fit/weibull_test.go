package fit

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/life"
)

// perfectCohort returns the counts that a life expects, in steps of age.
func perfectCohort(l life.Life, units, step float64, steps int) []Record {
	var records []Record
	for i := range steps {
		from, to := float64(i)*step, float64(i+1)*step
		records = append(records, between(units*life.Survival(l, from)*life.FailureChance(l, from, to), from, to))
	}
	end := float64(steps) * step
	return append(records, exactly(units*life.Survival(l, end), end, false))
}

func TestHeavyCensoring(t *testing.T) {
	records := []Record{exactly(100, 6, false)}
	for age := 1.0; age <= 5; age++ {
		records = append(records, exactly(1, age, true))
	}
	f := mustFit(t, NewSample(records), 0)
	near(t, "shape", f.Shape, 1.2155, 1e-4)
	near(t, "scale", f.Scale, 71.83, 1e-4)
}

func TestExpectedCountsGiveBackTheirLife(t *testing.T) {
	for name, c := range map[string]struct {
		truth life.Weibull
		step  float64
		steps int
	}{
		"so steep that q rounds to 1": {life.Weibull{Shape: 12, Scale: 60}, 1, 70},
		"steeper still":               {life.Weibull{Shape: 150, Scale: 60}, 1, 61},
		"ages near a million":         {life.Weibull{Shape: 3, Scale: 1e6}, 5e4, 30},
		"tiny ages":                   {life.Weibull{Shape: 2.5, Scale: 1e-3}, 1e-4, 15},
		"a falling rate":              {life.Weibull{Shape: 0.5, Scale: 100}, 1, 30},
		"far from wearing out":        {life.Weibull{Shape: 2, Scale: 3000}, 1, 30},
		"two groups and survivors":    {life.Weibull{Shape: 1.7, Scale: 4}, 1, 2},
		"enough ages to condense":     {life.Weibull{Shape: 12, Scale: 60}, 0.01, 7000},
	} {
		t.Run(name, func(t *testing.T) {
			f := mustFit(t, NewSample(perfectCohort(c.truth, 1e6, c.step, c.steps)), 0)
			near(t, "shape", f.Shape, c.truth.Shape, 1e-5)
			near(t, "scale", f.Scale, c.truth.Scale, 1e-5)
		})
	}
}

func TestAgesFarFromZeroAndCloseTogether(t *testing.T) {
	// The values solve the likelihood equations of a complete sample.
	var records []Record
	for _, age := range []float64{990_000, 995_000, 1_000_000, 1_004_000, 1_011_000} {
		records = append(records, exactly(1, age, true))
	}
	f := mustFit(t, NewSample(records), 0)
	near(t, "shape", f.Shape, 147.7124, 1e-5)
	near(t, "scale", f.Scale, 1003630.39, 1e-7)
}

func TestDataThatCannotAnswer(t *testing.T) {
	late := func(r Record, entry float64) Record {
		r.Entry = entry
		return r
	}
	for name, c := range map[string]struct {
		records []Record
		want    error
	}{
		"no failures":                    {[]Record{exactly(40, 7, false)}, ErrNoFailures},
		"one failure after all":          {[]Record{exactly(40, 7, false), exactly(1, 9, true)}, ErrOneAge},
		"one failure in the last year":   {[]Record{exactly(40, 7, false), exactly(3, 9, false), between(1, 8, 9)}, ErrOneAge},
		"tied":                           {[]Record{exactly(20, 9, true)}, ErrOneAge},
		"tied, with survivors as old":    {[]Record{exactly(20, 9, true), exactly(5, 9, false)}, ErrOneAge},
		"tied in one year":               {[]Record{between(20, 8, 9), exactly(5, 3, false)}, ErrOneAge},
		"all gone within two years":      {[]Record{between(20, 8, 9), between(20, 9, 10)}, ErrOneAge},
		"all gone at the first look":     {[]Record{between(20, 0, 1)}, ErrNoneWorking},
		"one year of one cohort":         {[]Record{late(between(20, 8, 9), 8), late(exactly(80, 9, false), 8)}, ErrFlat},
		"none after the first year":      {[]Record{between(20, 0, 1), exactly(80, 9, false)}, ErrFalling},
		"a rate falling faster than 1/t": {[]Record{late(between(50, 10, 11), 10), late(between(5, 20, 21), 20), late(exactly(99, 11, false), 10), late(exactly(99, 21, false), 20)}, ErrFalling},
	} {
		if _, err := Weibull(NewSample(c.records), 0); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestTiedFailuresFitWithALaterSurvivor(t *testing.T) {
	// Where the slope is 0, the shape k has k log 2 = 1 + 20/2^k.
	f := mustFit(t, NewSample([]Record{exactly(20, 9, true), exactly(1, 18, false)}), 0)
	near(t, "k log 2", f.Shape*math.Ln2, 1+20/math.Exp2(f.Shape), 1e-6)
}

func TestSharedFailuresSumToAWholeNumber(t *testing.T) {
	var records []Record
	for entry := range 15 {
		records = append(records, Record{Count: 5.0 / 15, Entry: float64(entry), From: 20, To: 21, Failed: true})
	}
	if got := NewSample(records).Failures(); got != 5 {
		t.Errorf("got %v failures", got)
	}
}

// datedFleet returns units of many ages, watched for the last 20 years.
func datedFleet(truth life.Weibull, units int) []Record {
	random := rand.New(rand.NewPCG(1, 2))
	var records []Record
	for range units {
		lifetime, age := truth.Scale*math.Pow(random.ExpFloat64(), 1/truth.Shape), 50*random.Float64()
		r := exactly(1, age, false)
		if lifetime < age {
			r = between(1, lifetime, lifetime+1/365.25)
		}
		if r.Entry = max(0, age-20); r.From > r.Entry {
			records = append(records, r)
		}
	}
	return records
}

// uncondensed is a Sample that is always worked on whole.
type uncondensed struct{ *Sample }

func (u uncondensed) condensed(float64) Data { return u }

func TestCondensingChangesNothingThatShows(t *testing.T) {
	for _, c := range []struct {
		shape float64
		units int
	}{{0.7, 3000}, {3, 3000}, {12, 3000}, {3, 200}} {
		sample := NewSample(datedFleet(life.Weibull{Shape: c.shape, Scale: 40}, c.units))
		quick, full := mustFit(t, sample, 0), mustFit(t, uncondensed{sample}, 0)
		// The small sample is binned for the rivals only.
		if len(sample.binned(quick.Shape, fine).knots) >= len(sample.knots)*3/4 {
			t.Fatal("the sample was not condensed")
		}
		near(t, "shape", quick.Shape, full.Shape, 1e-7)
		near(t, "scale", quick.Scale, full.Scale, 1e-7)
		quickShape, quickScale := quick.Intervals()
		fullShape, fullScale := full.Intervals()
		nearRange(t, "shape", quickShape, [2]float64{fullShape.Low, fullShape.High}, 1e-4)
		nearRange(t, "scale", quickScale, [2]float64{fullScale.Low, fullScale.High}, 1e-4)
		quickRivals := quick.Rivals()
		for i, rival := range full.Rivals() {
			near(t, "a rival's AIC", quickRivals[i].AIC(), rival.AIC(), 1e-6)
		}
	}
}

func TestSeriesMeetTheirFunctions(t *testing.T) {
	above := math.Nextafter(smallHazard, 1)
	near(t, "grouping", grouping(smallHazard), grouping(above), 1e-12)
	near(t, "its slope", groupingSlope(smallHazard), groupingSlope(above), 1e-12)
}
