package models

import (
	"math"
	"regexp"
	"strconv"
	"testing"

	"wearout/internal/maybe"
)

// tabulatedClass holds the failures that a large group with this survival would have.
func tabulatedClass(survival func(age float64) float64) Class {
	const units, years = 20_000, 36
	class := Class{Settings: Settings{FailureCost: new(5.0), PlannedCost: new(1.0), Life: Weibull}}
	for n := 1.0; n <= years; n++ {
		class.Records = append(class.Records, Record{Count: units * (survival(n-1) - survival(n)), From: n - 1, To: n, Failed: true})
	}
	class.Records = append(class.Records, Record{Count: units * survival(years), From: years})
	return class
}

func rateAtAge(survival func(age float64) float64, age float64) float64 {
	length := 0.0
	for n := 0.0; n < age; n++ {
		length += survival(n)
	}
	return (5 - 4*survival(age)) / length
}

func TestEarlyFailuresThatHideWearOutPutTheAdviceInDoubt(t *testing.T) {
	for _, early := range []float64{0.1, 0.2, 0.35} {
		survival := func(age float64) float64 {
			return (1 - early + early*math.Exp(-age)) * math.Exp(-math.Pow(age/28, 5))
		}
		least := math.Inf(1)
		for age := 1.0; age < 60; age++ {
			least = min(least, rateAtAge(survival, age))
		}
		c := solveOne(t, tabulatedClass(survival))
		if trueRegret := rateAtAge(survival, maybe.Or(c.Recommendation.Age, 99))/least - 1; c.Recommendation.PoorFit != (trueRegret > 0.05) {
			t.Fatalf("%v early: the advice costs %.1f%% too much, and the warnings are %q", early, 100*trueRegret, c.Warnings)
		}
		if !c.Recommendation.PoorFit {
			continue
		}
		pointer, _ := strconv.ParseFloat(regexp.MustCompile(`\d+`).FindString(c.Warnings[0]), 64)
		if excess := rateAtAge(survival, pointer)/least - 1; !(excess < 0.02) {
			t.Errorf("%v early: the age in %q costs %.1f%% too much", early, c.Warnings[0], 100*excess)
		}
	}
}

func TestAMisfitThatLeavesTheAdviceAloneIsOnlyAWarning(t *testing.T) {
	// Failures that thin out with age: no life would have these units replaced.
	c := solveOne(t, tabulatedClass(func(age float64) float64 { return 1 / (1 + age) }))
	if !warns(c, "differ from the fitted life") || c.Recommendation.ID != RunToFailure || c.Recommendation.PoorFit {
		t.Errorf("recommendation %+v, warnings %q", c.Recommendation, c.Warnings)
	}
}

func TestSoundFitsAreSeldomPutInDoubt(t *testing.T) {
	const fleets = 100
	doubted := 0
	for seed := range uint64(fleets) {
		if solveOne(t, drawnClass(seed, 600, 3, 20, 30)).Recommendation.PoorFit {
			doubted++
		}
	}
	// The tests before it pass about 1 sound fit in 100.
	if doubted > 3 {
		t.Errorf("%d of %d sound fits were put in doubt", doubted, fleets)
	}
}
