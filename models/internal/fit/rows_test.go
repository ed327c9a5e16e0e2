package fit

import (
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
