package continuous

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// renewal is the run of job ends, in the time x in which a job is a unit gamma.
// The nth end is then a gamma with n times the shape. Densities are per unit of
// y = log x.
type renewal struct {
	shape float64
	// settled is the x beyond which jobs end at a steady rate, to ten digits.
	settled float64
	ends    []gamma
	// rises holds the density of each next end over this one's, at x = 1.
	rises []float64
}

func newRenewal(shape float64) *renewal {
	// Regular jobs leave a ripple, which dies away as the slowest pole of the
	// density's Laplace transform says.
	damping := 1.0
	if shape > 4 {
		damping = 1 - math.Cos(2*math.Pi/shape)
	}
	return &renewal{shape: shape, settled: 24 / damping}
}

// prepare makes ready the ends up to the nth.
func (r *renewal) prepare(n int) {
	for len(r.ends) < n {
		shape := float64(len(r.ends)+1) * r.shape
		this, _ := math.Lgamma(shape)
		next, _ := math.Lgamma(shape + r.shape)
		r.ends, r.rises = append(r.ends, newGamma(shape)), append(r.rises, math.Exp(this-next))
	}
}

// sum adds the densities of the ends first, first+step, ..., which must fall.
func (r *renewal) sum(x, y float64, first, step int) float64 {
	var sum, term float64
	power := math.Exp(r.shape * y)
	for n := first; n >= 1; n += step {
		r.prepare(n)
		// Erratic jobs have hundreds of terms, and each follows from its neighbour.
		switch {
		case n == first || r.shape > 1:
			term = r.ends[n-1].density(x, y)
		case step > 0:
			term *= power * r.rises[n-2]
		default:
			term /= power * r.rises[n-1]
		}
		sum += term
		if !(term > 1e-12*sum) {
			break
		}
	}
	return sum
}

// density is that of all job ends together.
func (r *renewal) density(x, y float64) float64 {
	if x > r.settled {
		return x / r.shape
	}
	peak := int(x / r.shape)
	return r.sum(x, y, peak, -1) + r.sum(x, y, peak+1, 1)
}

// divider parts the density of all job ends into those before the nth and the
// rest. It finds the smaller part, so that both keep their digits.
func (r *renewal) divider(n float64) func(x, y, all float64) (earlier, rest float64) {
	nth := newGamma(n * r.shape)
	smaller := func(x, y float64) float64 {
		if x < nth.shape {
			return r.sum(x, y, int(n), 1)
		}
		return r.sum(x, y, int(n)-1, -1)
	}
	if math.Sqrt(nth.shape) > 6*max(r.shape, 1) {
		smaller = r.overlapping(nth)
	}
	return func(x, y, all float64) (earlier, rest float64) {
		part := smaller(x, y)
		if x < nth.shape {
			return max(all-part, 0), part
		}
		return part, max(all-part, 0)
	}
}

// overlapping sums ends that overlap so much that they vary smoothly with their
// number. For jobs of shape 1 the sum is an incomplete gamma function, and the
// Euler-Maclaurin formula carries that over to any other shape.
func (r *renewal) overlapping(nth gamma) func(x, y float64) float64 {
	a, s := nth.shape, r.shape
	digamma := mathext.Digamma(a)
	trigamma, tetragamma := (1+1/(2*a)+1/(6*a*a))/a, -(1+1/a)/(a*a)
	return func(x, y float64) float64 {
		at := nth.at(x, y)
		// These are the density's derivatives in its shape, over the density.
		first := y - digamma
		third := first*first*first - 3*first*trigamma - tetragamma
		correction := at.density * ((1+s)/2 + (1-s*s)*first/12 - (1-s*s*s*s)*third/720)
		if x < a {
			return max(x*at.come+correction, 0) / s
		}
		return max(x*at.pending-correction, 0) / s
	}
}
