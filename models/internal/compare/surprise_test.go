package compare

import (
	"math"
	"testing"
)

// With a mean of 10, P(N <= 3) = 0.010, P(N <= 4) = 0.029, P(N >= 17) = 0.027
// and P(N >= 18) = 0.014.
func TestSurprising(t *testing.T) {
	for _, c := range []struct {
		count, low, high float64
		want             bool
	}{
		{3, 10, 10, true}, {4, 10, 10, false}, {17, 10, 10, false}, {18, 10, 10, true},
		{50, 10, 100, false}, {0, 0.4, 0.5, false}, {0, 0, 0, false}, {1, 0, 0, true},
	} {
		if got := isSurprising(c.count, c.low, c.high, math.Inf(1)); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

// With a mean of 10 that rests on 5 failures, SciPy's negative binomial has
// P(N <= 1) = 0.018, P(N <= 2) = 0.045, P(N >= 23) = 0.028 and P(N >= 24) = 0.021.
func TestAForecastFromFewFailuresIsHarderToSurprise(t *testing.T) {
	for count, want := range map[float64]bool{1: true, 2: false, 23: false, 24: true} {
		if got := isSurprising(count, 10, 10, 5); got != want {
			t.Errorf("%v failures: got %v", count, got)
		}
	}
}
