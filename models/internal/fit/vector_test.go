package fit

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestSolveUndoesAProduct(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for n := 1; n <= mostParameters; n++ {
		draw := func() (v vector) {
			for i := range n {
				v[i] = random.NormFloat64()
			}
			return v
		}
		var m matrix
		for range 3 * n {
			m.addOuter(1, draw())
		}
		want := draw()
		got, ok := m.solve(n, m.times(want))
		if !ok || !floats.EqualApprox(got[:], want[:], 1e-10) {
			t.Errorf("%d coordinates: got %v, want %v", n, got, want)
		}
		m[n-1][n-1] = -1
		if _, ok := m.solve(n, want); ok {
			t.Errorf("%d coordinates: solved what is not positive definite", n)
		}
	}
}
