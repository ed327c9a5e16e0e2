package audit

import (
	"math"
	"testing"

	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// square has H(t) = (t/10)², and so the rate t/50.
var square = life.Weibull{Shape: 2, Scale: 10}

func TestLikelihoodsAgainstSumsByHand(t *testing.T) {
	replaced := newFit(&sample{rows: []models.Record{
		{Count: 2, Entry: 2, From: 6, To: 6},
		{Count: 1, From: 4, To: 5, Failed: true},
		{Count: 3, From: 8, To: 8, Failed: true},
	}}, square)
	replaced.ownMultiplier = []float64{1, 2, 1}

	mended := &sample{
		isRepaired: true, rows: []models.Record{{Count: 1, From: 10, To: 10}},
		repairs: []models.Repair{{Count: 2, From: 4, To: 5}},
	}
	frail := newFit(mended, square)
	frail.frailty = 3

	totals := &sample{perYear: 1, totals: []models.YearTotal{{Year: 2000, Installed: 100}, {Year: 2001, Installed: 50, Failures: new(2.0)}}}
	mean := 100*(math.Exp(-0.01)-math.Exp(-0.04)) + 50*(1-math.Exp(-0.01))

	for name, c := range map[string]struct {
		*fit
		want float64
	}{
		"replaced": {replaced, -2*0.32 - 2*0.16 + math.Log(1-math.Exp(-2*0.09)) + 3*(math.Log(0.16)-0.64)},
		"repaired": {newFit(mended, square), -1 + 2*math.Log(0.09)},
		"frail":    {frail, math.Log(3*4/9.0) - 5*math.Log(1+1/3.0) + 2*math.Log(0.09)},
		"totals":   {newFit(totals, square), 2*math.Log(mean) - mean - math.Log(2)},
	} {
		if got := c.logLikelihood(square); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestRenewalOfARepairedUnitAgainstSumsByHand(t *testing.T) {
	m := repairModel{UnitCosts: models.UnitCosts{FailureCost: 100, PlannedCost: 25}, failures: square, discount: 1, longest: 200}
	// (25 + N²) / N is least at 5.
	if best := m.BestAge(discrete.Never); best.Age != 5 || math.Abs(best.Cost-10) > 1e-9 {
		t.Errorf("got %+v, want 10 a period at age 5", best)
	}
	m.discount = 0.5
	want := (0.5*1 + 0.25*3 + 0.25*25) / (1 - 0.25)
	if got := m.Cost(discrete.Rule{Age: 2}); math.Abs(got-want) > 1e-9 {
		t.Errorf("got a present cost of %v, want %v", got, want)
	}
}
