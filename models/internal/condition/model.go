// Package condition learns from inspections how units wear through their grades, and finds
// what should follow each grade.
//
// The model is a hidden Markov chain in continuous time. A unit moves down through stages at
// constant rates, and fails at the rate of its grade. Every grade but the worst is the same
// number of stages, so a stay in it has an Erlang distribution. A reading may be one grade out.
// All times are in years, and grade 0 is the best.
package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Model holds the parameters.
type Model struct {
	// Years is the mean stay in each grade but the worst, failures aside.
	Years []float64
	// FailureRates has one rate for each grade.
	FailureRates []float64
	// Stages is the number in each grade but the worst.
	Stages int
	// ReadsBetter and ReadsWorse are the chances that a reading is one grade out.
	ReadsBetter, ReadsWorse float64
	// Start is the chance of each grade for a unit that is first seen with no known past.
	Start []float64
}

// Grades returns how many there are.
func (m Model) Grades() int { return len(m.FailureRates) }

// size is the number of stages in all.
func (m Model) size() int { return len(m.Years)*m.Stages + 1 }

func (m Model) gradeOf(stage int) int { return stage / m.Stages }

// ByGrade sums chances of stages into chances of grades.
func (m Model) ByGrade(stages []float64) []float64 {
	grades := make([]float64, m.Grades())
	for stage, chance := range stages {
		grades[m.gradeOf(stage)] += chance
	}
	return grades
}

// byStage shares each grade's chance equally among its stages.
func (m Model) byStage(grades []float64) []float64 {
	stages := make([]float64, m.size())
	for stage := range stages {
		stages[stage] = grades[m.gradeOf(stage)] / float64(m.Stages)
	}
	stages[len(stages)-1] = grades[len(grades)-1]
	return stages
}

// chain is a model stage by stage.
type chain struct {
	// wear is the rate of moving to the next stage, and is 0 for the last.
	wear, fail []float64
	// reads[g][s] is the chance that a unit in stage s is read as grade g.
	reads [][]float64
	start []float64
}

func (m Model) chain() chain {
	n, worst := m.size(), m.Grades()-1
	c := chain{wear: make([]float64, n), fail: make([]float64, n), start: m.byStage(m.Start)}
	for range m.Grades() {
		c.reads = append(c.reads, make([]float64, n))
	}
	for stage := range n {
		grade := m.gradeOf(stage)
		if grade < worst {
			c.wear[stage] = float64(m.Stages) / m.Years[grade]
		}
		c.fail[stage] = m.FailureRates[grade]
		c.reads[grade][stage] = 1 - m.ReadsBetter - m.ReadsWorse
		c.reads[max(grade-1, 0)][stage] += m.ReadsBetter
		c.reads[min(grade+1, worst)][stage] += m.ReadsWorse
	}
	return c
}

// transition returns exp(Q t) row by row: the chance of working in stage j, t years after
// being in stage i. It sums by uniformisation, whose terms are all positive, so that tiny
// chances keep their precision and equal rates need no care.
func (c chain) transition(t float64) []float64 {
	n, fastest := len(c.wear), 1e-9
	for i := range n {
		fastest = max(fastest, c.wear[i]+c.fail[i])
	}
	if fastest*t > 1 {
		half, whole := c.transition(t/2), make([]float64, n*n)
		multiply(whole, half, half, n)
		return whole
	}
	const spareTerms = 18
	sum, term := make([]float64, n*n), make([]float64, n)
	for i := range n {
		clear(term)
		term[i] = math.Exp(-fastest * t)
		for k := 1; k <= n-i+spareTerms; k++ {
			share := t / float64(k)
			for j := n - 1; j >= i; j-- {
				sum[i*n+j] += term[j]
				term[j] *= (fastest - c.wear[j] - c.fail[j]) * share
				if j > i {
					term[j] += term[j-1] * c.wear[j-1] * share
				}
			}
		}
	}
	return sum
}

// multiply adds a times b to product. All have rows of n, and b is upper triangular.
func multiply(product, a, b []float64, n int) {
	for row := 0; row < len(a); row += n {
		into := product[row : row+n]
		for i, weight := range a[row : row+n] {
			if weight == 0 {
				continue
			}
			from := b[i*n : i*n+n]
			for j := i; j < len(from); j++ {
				into[j] += weight * from[j]
			}
		}
	}
}

// powers holds the first rows of a transition matrix's powers, from the 0th.
type powers struct {
	n, rows, last int
	values        []float64
}

func (p *powers) at(k int) []float64 { return p.values[k*p.rows*p.n : (k+1)*p.rows*p.n] }

// reset makes room for the powers up to the last, all zero.
func (p *powers) reset(n, rows, last int) {
	size := (last + 1) * rows * n
	p.n, p.rows, p.last, p.values = n, rows, last, slices.Grow(p.values[:0], size)[:size]
	clear(p.values)
}

func (p *powers) raise(step []float64, n, rows, last int) {
	p.reset(n, rows, last)
	for i := range rows {
		p.values[i*n+i] = 1
	}
	for k := range last {
		multiply(p.at(k+1), p.at(k), step, n)
	}
}

// normalise scales chances to sum to 1, unless they are all 0, and returns their sum.
func normalise(chances []float64) float64 {
	const least = 1e-290
	sum := floats.Sum(chances)
	if sum < least {
		return 0
	}
	floats.Scale(1/sum, chances)
	return sum
}
