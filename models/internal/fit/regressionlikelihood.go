package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// evaluate sets the log-likelihood and the information, and returns the gradient. Every part of
// the likelihood is a function φ of v, the log of a row's cumulative hazard over a stretch:
//
//	surviving it                 -e^v
//	the same with n repairs      -(k+n) log(1 + e^v/k), for a frailty of shape k
//	a last failure within it     log(1 - exp(-e^v))
//	any other failure            v
func (g *Regression) evaluate() []float64 {
	a := newAccumulator(g)
	a.addRows(g.measures())
	return a.finish()
}

// addRows sums the time that each row was watched, and then the events.
func (a *accumulator) addRows(measures [][]measure) {
	rows := a.rows
	for i := range rows.watched {
		s := rows.watched[i]
		if s == unwatched {
			continue
		}
		sums := a.sumsOf(int32(i))
		m := measures[sums.stratum][s]
		u := rows.Records[i].Count * sums.multiplier * m.rise
		if k := a.FrailtyShape; math.IsInf(k, 1) {
			sums.add(m, -u, -u, -u)
		} else {
			weight, share := k+rows.counts[i], u/(k+u)
			sums.add(m, frailtyConstant(k, rows.counts[i])-weight*math.Log1p(u/k), -weight*share,
				-weight*share*(1-share))
		}
	}
	for _, e := range rows.events {
		s, sums := rows.stretches[e.stretch], a.sumsOf(e.row)
		m := measures[sums.stratum][e.stretch]
		v := sums.level + m.log
		if u := sums.multiplier * m.rise; s.from < s.to && !rows.Repaired && u > 1e-100 {
			chance := -math.Expm1(-u)
			q := u * (1 - chance) / chance
			sums.add(m, e.count*math.Log(chance), e.count*q, e.count*q*(1-u-q))
		} else {
			sums.add(m, e.count*v, e.count, 0)
		}
	}
	for i := range a.open {
		a.close(&a.open[i])
	}
}

// kinds numbers the rows so that those with the same code in every term have the same number,
// and returns how many there are. It gives up, with none, where nearly all may differ.
func kinds(terms []Term, rows int) (kindOf []uint16, count int) {
	const most = 4096
	kindOf, count = make([]uint16, rows), 1
	for _, term := range terms {
		if count*len(term.X) > 16*most {
			return nil, 0
		}
		// These count from 1.
		refined := make([]uint16, count*len(term.X))
		count = 0
		for row, code := range term.Codes {
			kind := &refined[int(kindOf[row])*len(term.X)+int(code)]
			if *kind == 0 {
				count++
				if count > most {
					return nil, 0
				}
				*kind = uint16(count)
			}
			kindOf[row] = *kind - 1
		}
	}
	return kindOf, count
}

// kindSums adds up φ, and its derivatives by the level and by the shape, over rows of one kind.
type kindSums struct {
	// row is one of them, plus 1; it is 0 while there are none.
	row     int32
	stratum int
	// level is the logarithm of the multiplier.
	level, multiplier float64

	value, byLevel, byShape, byLevels, byBoth, byShapes float64
}

// add takes φ and its first two derivatives.
func (s *kindSums) add(m measure, value, slope, bend float64) {
	s.value, s.byLevel, s.byShape = s.value+value, s.byLevel+slope, s.byShape+slope*m.slope
	s.byLevels, s.byBoth, s.byShapes = s.byLevels+bend, s.byBoth+bend*m.slope,
		s.byShapes+bend*m.slope*m.slope+slope*m.bend
}

// accumulator sums the log-likelihood and its derivatives, kind by kind.
type accumulator struct {
	*Regression
	value    float64
	gradient []float64
	// bends is the upper triangle of the second derivatives, by rows.
	bends []float64
	// open holds the sums of each kind or, without kinds, of the last row.
	open []kindSums
	// at and x are the parameters that a row's level depends on, and by how much.
	at []int
	x  []float64
}

func newAccumulator(g *Regression) *accumulator {
	n := len(g.Parameters)
	return &accumulator{
		Regression: g, gradient: make([]float64, n), bends: make([]float64, n*n),
		open: make([]kindSums, max(g.kinds, 1)), at: []int{levelAt}, x: []float64{1},
	}
}

func (a *accumulator) sumsOf(row int32) *kindSums {
	sums := &a.open[0]
	if a.kindOf != nil {
		sums = &a.open[a.kindOf[row]]
	} else {
		a.close(sums)
	}
	if sums.row == 0 {
		sums.row, sums.level = row+1, a.Parameters[levelAt]+a.logMultiplier(row)
		sums.multiplier, sums.stratum = math.Exp(sums.level), a.Stratum(row)
	}
	return sums
}

// close passes some sums on to the parameters, and empties them.
func (a *accumulator) close(s *kindSums) {
	if s.row == 0 {
		return
	}
	at, x, n := a.at[:1], a.x[:1], len(a.gradient)
	for t := range a.Terms {
		term := &a.Terms[t]
		if code := term.Codes[s.row-1]; term.Slot[code] != Fixed {
			at, x = append(at, a.Index(t, term.Slot[code])), append(x, term.X[code])
		}
	}
	a.value += s.value
	a.gradient[shapeAt] += s.byShape
	a.bends[shapeAt] += s.byShapes
	for i, parameter := range at {
		a.gradient[parameter] += s.byLevel * x[i]
		a.bends[parameter] += s.byBoth * x[i]
		row, weight := a.bends[parameter*n:], s.byLevels*x[i]
		for j := i; j < len(at); j++ {
			row[at[j]] += weight * x[j]
		}
	}
	if s.stratum > 0 {
		own := a.shapeIndex(s.stratum)
		a.gradient[own] += s.byShape
		a.bends[own] += s.byShapes
		a.bends[own*n+own] += s.byShapes
		for i, parameter := range at {
			a.bends[min(own, parameter)*n+max(own, parameter)] += s.byBoth * x[i]
		}
	}
	a.at, a.x, *s = at, x, kindSums{}
}

func (a *accumulator) finish() []float64 {
	for t, term := range a.Terms {
		for _, slot := range term.Unfailed {
			a.value += a.Parameters[a.firsts[t]+int(slot)] / 2
			a.gradient[a.firsts[t]+int(slot)] += 0.5
		}
	}
	n := len(a.gradient)
	floats.Scale(-1, a.bends)
	if shape := a.Parameters[shapeAt]; a.Baseline != nil || a.FixedShape > 0 || shape <= minShape &&
		a.gradient[shapeAt] < 0 {
		const held = 1e12
		clear(a.bends[:n])
		a.bends[0], a.gradient[shapeAt] = held, 0
	}
	a.LogLikelihood, a.information = a.value, mat.NewSymDense(n, a.bends)
	return a.gradient
}
