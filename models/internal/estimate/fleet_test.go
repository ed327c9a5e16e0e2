package estimate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

const end = 2026

// unit is one of a synthetic fleet. failedIn is 0 while it works.
type unit struct {
	installed, failedIn int
	code                int32
}

func weibullYears(random *rand.Rand, shape, scale float64) int {
	return int(math.Ceil(scale * math.Pow(random.ExpFloat64(), 1/shape)))
}

// fleetOf installs units evenly over 50 years. lives gives each its years of service and a code.
func fleetOf(seed uint64, count int, lives func(random *rand.Rand, installed int) (years int, code int32)) []unit {
	random, units := rand.New(rand.NewPCG(seed, 23)), make([]unit, count)
	for i := range units {
		u := &units[i]
		u.installed = end - 1 - i%50
		var years int
		if years, u.code = lives(random, u.installed); u.installed+years <= end {
			u.failedIn = u.installed + years - 1
		}
	}
	return units
}

func plainFleet(seed uint64, count int) []unit {
	return fleetOf(seed, count, func(random *rand.Rand, _ int) (int, int32) { return weibullYears(random, 3, 40), 0 })
}

// classOf records the units from a year on, with a column if one is given.
func classOf(units []unit, from int, column *Column) *Class {
	c := &Class{Period: "year", PerYear: 1, End: end, StartIsKnown: true, Register: &Register{}}
	var codes []int32
	for _, u := range units {
		r := fit.Record{Count: 1, Installed: float64(u.installed), Entry: float64(max(0, from-u.installed)), From: float64(end - u.installed)}
		inService := 1.0
		if u.failedIn != 0 {
			r.Failed, r.From, r.To, inService = true, float64(u.failedIn-u.installed), float64(u.failedIn-u.installed+1), 0
		} else {
			c.Fleet = append(c.Fleet, Cohort{r.From, 1})
		}
		if u.failedIn == 0 || u.failedIn >= from {
			c.Records, c.Register.InService = append(c.Records, r), append(c.Register.InService, inService)
			codes = append(codes, u.code)
		}
	}
	if c.Register.Records = c.Records; column != nil {
		column.Codes = codes
		c.Register.Columns = []Column{*column}
	}
	return c
}

func finds(e *Estimate, code string) bool {
	for _, f := range e.Findings {
		if f.Code == code {
			return true
		}
	}
	return false
}

func wantFinding(t *testing.T, e *Estimate, code string) {
	t.Helper()
	if !finds(e, code) {
		t.Fatalf("no %s among %+v", code, e.Findings)
	}
}

// wantLife compares the share failed by ages 20 and 30 with a Weibull's, to a quarter and a tenth.
func wantLife(t *testing.T, l life.Life, shape, scale float64) {
	t.Helper()
	for age, within := range map[float64]float64{20: 0.25, 30: 0.1} {
		got, want := -math.Expm1(-l.CumHazard(age)), -math.Expm1(-math.Pow(age/scale, shape))
		if math.Abs(got/want-1) > within {
			t.Errorf("%.3f have failed by %v, want %.3f", got, age, want)
		}
	}
}

func hasVintage(e *Estimate) bool {
	return e.Differences != nil && slices.ContainsFunc(e.Differences.Factors, func(f Factor) bool { return f.IsVintage })
}
