package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// objective returns its value at x, which may be +Inf, and fills in its gradient.
type objective func(x, gradient []float64) float64

// minimise runs BFGS from x, which it moves, and from an estimate of the inverse Hessian, which
// it updates. gonum's takes no such estimate, and so needs several times as many steps.
func minimise(f objective, x []float64, inverse *mat.SymDense) (value float64, converged bool) {
	const mostSteps, longestStep, enough, closeEnough = 200, 2, 1e-4, 0.05
	n := len(x)
	gradient, next, nextGradient := make([]float64, n), make([]float64, n), make([]float64, n)
	direction := mat.NewVecDense(n, nil)
	value = f(x, gradient)
	for range mostSteps {
		if math.IsInf(value, 1) {
			break
		}
		direction.MulVec(inverse, mat.NewVecDense(n, gradient))
		step := direction.RawVector().Data
		decrement := floats.Dot(step, gradient)
		if decrement < enough {
			return value, true
		}
		length, nextValue := min(1, longestStep/floats.Norm(step, math.Inf(1))), 0.0
		for ; ; length /= 3 {
			if length < 1e-8 {
				return value, decrement < closeEnough
			}
			floats.AddScaledTo(next, x, -length, step)
			nextValue = f(next, nextGradient)
			if nextValue <= value-1e-4*length*decrement {
				break
			}
		}
		floats.Scale(-length, step)
		floats.SubTo(gradient, nextGradient, gradient)
		update(inverse, direction, mat.NewVecDense(n, gradient))
		value = nextValue
		copy(x, next)
		copy(gradient, nextGradient)
	}
	return value, false
}

// update makes the inverse Hessian agree with a step s that changed the gradient by y.
func update(inverse *mat.SymDense, s, y *mat.VecDense) {
	curvature := mat.Dot(s, y)
	if curvature <= 0 {
		return
	}
	var hy mat.VecDense
	hy.MulVec(inverse, y)
	inverse.SymRankOne(inverse, (1+mat.Dot(y, &hy)/curvature)/curvature, s)
	inverse.RankTwo(inverse, -1/curvature, &hy, s)
}

// inverseHessian differences the gradient. No direction is given less curvature than the least.
func inverseHessian(f objective, x []float64, least float64) *mat.SymDense {
	const h = 1e-4
	n := len(x)
	gradient, moved, hessian := make([]float64, n), make([]float64, n), mat.NewSymDense(n, nil)
	f(x, gradient)
	for i := range n {
		near := slices.Clone(x)
		near[i] += h
		f(near, moved)
		for j := i; j < n; j++ {
			hessian.SetSym(i, j, (moved[j]-gradient[j])/h)
		}
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	inverse := mat.NewSymDense(n, nil)
	if sum := mat.Sum(hessian); math.IsNaN(sum-sum) || !eigen.Factorize(hessian, true) {
		for i := range n {
			inverse.SetSym(i, i, 1/least)
		}
		return inverse
	}
	eigen.VectorsTo(&vectors)
	for i, value := range eigen.Values(nil) {
		inverse.SymRankOne(inverse, 1/max(math.Abs(value), least), vectors.ColView(i))
	}
	return inverse
}
