package fit

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// vector holds a value for each coordinate of a search; any others are 0.
type vector [mostParameters]float64

// matrix is symmetric.
type matrix [mostParameters]vector

const mostParameters = 5

func (v *vector) dot(w *vector) (sum float64) {
	for i := range v {
		sum += v[i] * w[i]
	}
	return sum
}

func (v *vector) add(factor float64, w *vector) {
	for i := range v {
		v[i] += factor * w[i]
	}
}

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

// factorise returns the upper Cholesky factor of the first n rows and columns. It fails unless
// they are positive definite.
func (m *matrix) factorise(n int) (factor blas64.Triangular, ok bool) {
	part := blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: make([]float64, n*n)}
	for i := range n {
		for j := range i + 1 {
			part.Data[j*n+i] = m[i][j]
		}
	}
	return lapack64.Potrf(part)
}

// solve returns the x of m x = v, in the first n coordinates. It fails as factorise does.
func (m *matrix) solve(n int, v vector) (x vector, ok bool) {
	factor, ok := m.factorise(n)
	if !ok {
		return vector{}, false
	}
	copy(x[:n], v[:n])
	lapack64.Potrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: x[:n]})
	return x, true
}
