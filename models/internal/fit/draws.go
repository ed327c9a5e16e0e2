package fit

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/life"
)

// draws returns up to DrawCount equally likely curves around a maximum. Candidates come from a normal
// distribution wider than its information suggests, and are kept in proportion
// to their likelihood over their density there (importance resampling), which follows a
// skewed likelihood. They lie on a fixed lattice, so they repeat exactly.
func (s *objective) draws(top location, count int, data Data) []life.Curve {
	// The likelihood of a weak part has a long tail, which narrower candidates miss. A
	// coordinate that the data leaves free ranges over about ±3/√vague.
	const widen, vague = 1.6, 0.25
	n, precision := s.size(), top.information
	for i := range n {
		precision[i][i] += vague
	}
	root, ok := precision.factorise(n)
	// The inverse takes the factor's place. Wide candidates are the right answer to a poor condition.
	if !ok || !lapack64.Trtri(root) {
		return slices.Repeat([]life.Curve{s.curve(top.point)}, count)
	}
	logLikelihood := data.LogLikelihood(s.curve(top.point))
	curves, weights := make([]life.Curve, n*count), make([]float64, n*count)
	for k := range curves {
		var z, offset vector
		copy(z[:n], lattice()[k][:])
		for i := range n {
			for j := i; j < n; j++ {
				offset[i] += root.Data[i*n+j] * z[j]
			}
		}
		if point := top.point.plus(widen, offset); s.within(point) == point {
			curves[k] = s.curve(point)
			weights[k] = math.Exp(data.LogLikelihood(curves[k]) - logLikelihood + z.dot(&z)/2)
		}
	}
	if !(floats.Sum(weights) > 0 && floats.Sum(weights) < math.Inf(1)) {
		return slices.Repeat([]life.Curve{s.curve(top.point)}, count)
	}
	// No one far-flung candidate may take over (Ionides, 2008).
	heaviest := floats.Sum(weights) / math.Sqrt(float64(len(weights)))
	for k := range weights {
		weights[k] = min(weights[k], heaviest)
	}
	var kept []life.Curve
	for k, times := range Apportion(weights, count) {
		for range times {
			kept = append(kept, curves[k])
		}
	}
	return kept
}

// lattice holds the Normals that every family's candidates start from.
var lattice = sync.OnceValue(func() []vector {
	points := make([]vector, mostParameters*DrawCount)
	for k := range points {
		copy(points[k][:], Normals(k, mostParameters))
	}
	return points
})

// Apportion shares a count out in proportion to some weights, by systematic sampling.
func Apportion(weights []float64, count int) []int {
	shares, total := make([]int, len(weights)), floats.Sum(weights)
	given, sum := 0, 0.0
	for i, weight := range weights {
		sum += weight
		shares[i] = min(count, int(sum/total*float64(count)+0.5)) - given
		given += shares[i]
	}
	return shares
}

// Normals returns the kth of an evenly spread sequence of standard normal vectors: the
// multiples of the square roots of the primes, less their whole parts.
func Normals(k, dimensions int) []float64 {
	z := make([]float64, 0, dimensions)
	for prime := 2; len(z) < dimensions; prime++ {
		if isPrime(prime) {
			_, share := math.Modf(float64(k+1) * math.Sqrt(float64(prime)))
			z = append(z, distuv.UnitNormal.Quantile(min(max(share, 1e-4), 1-1e-4)))
		}
	}
	return z
}

func isPrime(n int) bool {
	for factor := 2; factor*factor <= n; factor++ {
		if n%factor == 0 {
			return false
		}
	}
	return true
}
