package fit

import "math"

// square is a small symmetric matrix. A search solves hundreds of them, and gonum's
// checks and allocations would take a fifth of its time.
type square [mostParameters]vector

// vector holds a value for each coordinate of a search; any others are 0.
type vector [mostParameters]float64

const mostParameters = 5

func (v *vector) dot(w *vector) float64 {
	return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] + v[3]*w[3] + v[4]*w[4]
}

// add is written out, like dot, because the compiler unrolls no loop.
func (v *vector) add(factor float64, w *vector) {
	v[0] += factor * w[0]
	v[1] += factor * w[1]
	v[2] += factor * w[2]
	v[3] += factor * w[3]
	v[4] += factor * w[4]
}

func (v vector) plus(factor float64, w vector) vector {
	v.add(factor, &w)
	return v
}

func (m *square) times(v vector) (product vector) {
	for i := range m {
		product[i] = m[i].dot(&v)
	}
	return product
}

// addOuter adds factor × v vᵀ.
func (m *square) addOuter(factor float64, v vector) {
	for i := range m {
		m[i].add(factor*v[i], &v)
	}
}

// cholesky is the lower triangle L of a matrix L Lᵀ of size n.
type cholesky struct {
	lower square
	n     int
}

// factorise fails unless the first n rows and columns are positive definite.
func (m *square) factorise(n int) (c cholesky, ok bool) {
	c.n = n
	for i := range n {
		for j := range i {
			c.lower[i][j] = (m[i][j] - c.lower[i].dot(&c.lower[j])) / c.lower[j][j]
		}
		pivot := m[i][i] - c.lower[i].dot(&c.lower[i])
		if !(pivot > 0 && pivot < math.Inf(1)) {
			return c, false
		}
		c.lower[i][i] = math.Sqrt(pivot)
	}
	return c, true
}

// solve returns the x for which L Lᵀ x = v.
func (c *cholesky) solve(v vector) vector {
	var y vector
	for i := range c.n {
		y[i] = (v[i] - c.lower[i].dot(&y)) / c.lower[i][i]
	}
	return c.solveUpper(y)
}

// solveUpper returns the x for which Lᵀ x = v.
func (c *cholesky) solveUpper(v vector) (x vector) {
	for i := c.n - 1; i >= 0; i-- {
		x[i] = v[i] / c.lower[i][i]
		v.add(-x[i], &c.lower[i])
	}
	return x
}
