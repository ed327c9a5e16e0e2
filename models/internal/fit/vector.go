package fit

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// vector holds a value for each coordinate of a search; any others are 0.
type vector [mostParameters]float64

// matrix is symmetric.
type matrix [mostParameters]vector

const mostParameters = 5

func (v *vector) dot(w *vector) float64         { return floats.Dot(v[:], w[:]) }
func (v *vector) add(factor float64, w *vector) { floats.AddScaled(v[:], factor, w[:]) }

func (v vector) plus(factor float64, w vector) vector {
	v.add(factor, &w)
	return v
}

func (m *matrix) times(v vector) (product vector) {
	for i := range m {
		product[i] = m[i].dot(&v)
	}
	return product
}

// addOuter adds factor × v vᵀ.
func (m *matrix) addOuter(factor float64, v vector) {
	for i := range m {
		m[i].add(factor*v[i], &v)
	}
}

// factorise fails unless the first n rows and columns are positive definite.
func (m *matrix) factorise(n int) (factors mat.Cholesky, ok bool) {
	part := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			part.SetSym(j, i, m[i][j])
		}
	}
	ok = factors.Factorize(part)
	return factors, ok
}
