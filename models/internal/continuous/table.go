package continuous

import (
	"math"
	"sort"
)

const (
	tableTerms     = 16
	tableTolerance = 1e-9
	// tableSplits stops the halving of a piece where rounding hides convergence.
	tableSplits = 10
)

type pair [2]float64

// table holds two smooth functions as Chebyshev series, piece by piece.
type table []piece

type piece struct {
	from, to float64
	terms    [tableTerms]pair
}

// tabulate starts with a piece between each two edges, and halves it until its
// series have converged.
func tabulate(f func(float64) pair, edges []float64) table {
	var t table
	for i, to := range edges[1:] {
		t = t.extend(f, edges[i], to, tableSplits)
	}
	return t
}

func (t table) extend(f func(float64) pair, from, to float64, splits int) table {
	p := piece{from: from, to: to}
	for i := range tableTerms {
		x := math.Cos(math.Pi * (float64(i) + 0.5) / tableTerms)
		value := f(from + (to-from)*(x+1)/2)
		previous, basis := x, 1.0
		for k := range p.terms {
			p.terms[k][0] += value[0] * basis * 2 / tableTerms
			p.terms[k][1] += value[1] * basis * 2 / tableTerms
			previous, basis = basis, 2*x*basis-previous
		}
	}
	var residue float64
	for _, term := range p.terms[tableTerms-2:] {
		residue = max(residue, math.Abs(term[0]), math.Abs(term[1]))
	}
	if residue > tableTolerance && splits > 0 {
		middle := (from + to) / 2
		return t.extend(f, from, middle, splits-1).extend(f, middle, to, splits-1)
	}
	return append(t, p)
}

func (t table) edges() []float64 {
	edges := []float64{t[0].from}
	for i := range t {
		edges = append(edges, t[i].to)
	}
	return edges
}

// at sums the series by Clenshaw's recurrence. The table is flat to its left.
func (t table) at(z float64) pair {
	p := &t[sort.Search(len(t)-1, func(i int) bool { return t[i].to >= z })]
	x := max(2*(z-p.from)/(p.to-p.from)-1, -1)
	var a, lastA, b, lastB float64
	for k := tableTerms - 1; k > 0; k-- {
		a, lastA = p.terms[k][0]+2*x*a-lastA, a
		b, lastB = p.terms[k][1]+2*x*b-lastB, b
	}
	return pair{p.terms[0][0]/2 + x*a - lastA, p.terms[0][1]/2 + x*b - lastB}
}
