package fit

import (
	"math"
	"slices"
	"testing"

	"wearout/models/internal/life"
)

func TestNoCurveGainsBySoaringWhereOnlyAUnitOfLowRiskFailed(t *testing.T) {
	records := []Record{{Count: 1, From: 10}, {Count: 1, From: 7, To: 8, Failed: true}, {Count: 1, From: 29, To: 30, Failed: true}}
	pooled := NewRows(records, false, nil).Pooled([]float64{2, 1, 0.01})
	for _, growth := range []float64{0.1, 1, 3} {
		if got := pooled.LogLikelihood(life.Gompertz{Rate: 1e-12, Growth: growth}); got > 0 {
			t.Errorf("a growth of %v has the log-likelihood %v", growth, got)
		}
	}
}

func TestManyRowsSummedInPartsFitAsTheirCountsDo(t *testing.T) {
	const copies = 6001
	few := []Record{{Count: copies, From: 10}, {Count: copies, From: 4, To: 5, Failed: true}, {Count: copies, From: 12}, {Count: copies, From: 8, To: 9, Failed: true}}
	var many []Record
	for _, r := range few {
		r.Count = 1
		many = append(many, slices.Repeat([]Record{r}, copies)...)
	}
	want, err := Weibull(NewSample(few), 0)
	if err != nil {
		t.Fatal(err)
	}
	got, err := NewRows(many, false, nil).Regress(Model{}, nil)
	if err != nil || math.Abs(got.Parameters[shapeAt]/want.Shape-1) > 1e-6 || math.Abs(got.LogLikelihood/want.LogLikelihood-1) > 1e-10 {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}
