package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/fit"
)

// Each unit is watched for ten years, so one bad unit swells one band of age. With frailty of shape
// k, a count of mean Σμ has variance Σμ + Σμ²/k, and the test must be divided by their ratio.
func TestTheRepairsTestOfFitAllowsForBadUnits(t *testing.T) {
	random, register := rand.New(rand.NewPCG(3, 3)), &Register{}
	mean := func(age float64) float64 { return age * age / 100 }
	for row := range int32(400) {
		entry, frailty := float64(row%50), random.ExpFloat64()
		register.Records = append(register.Records, fit.Record{Count: 1, Entry: entry, From: entry + 10})
		register.InService = append(register.InService, 1)
		for total := mean(entry) + random.ExpFloat64()/frailty; total < mean(entry+10); total += random.ExpFloat64() / frailty {
			age := 10 * math.Sqrt(total)
			register.Repairs = append(register.Repairs, fit.Repair{Row: row, Count: 1, From: age, To: age})
		}
	}
	e := Of(&Class{Period: "year", PerYear: 1, Repaired: true, Register: register})

	var sum, squares, pearson float64
	for _, r := range register.Records {
		expected := e.Life.CumHazard(r.From) - e.Life.CumHazard(r.Entry)
		sum, squares = sum+expected, squares+expected*expected
	}
	for _, band := range e.Evidence.Bands {
		gap := band.Observed - band.Expected
		pearson += gap * gap / band.Expected
	}
	dispersion := 1 + squares/sum/e.Differences.FrailtyShape
	if test := e.Evidence.Test; dispersion < 5 || math.Abs(test.Statistic*dispersion/pearson-1) > 1e-6 {
		t.Errorf("a statistic of %v, want %v / %v", test.Statistic, pearson, dispersion)
	}
	if fit.Chance(pearson, e.Evidence.Test.DegreesOfFreedom) > 0.01 || e.Evidence.Rejected() {
		t.Errorf("the true life should fail the plain test, at %v, and pass %+v", pearson, e.Evidence.Test)
	}
}
