package fit

import "math"

const (
	// fewKnots is a size that is not worth condensing.
	fewKnots = 600
	// gentlestShape keeps bins fine enough for any of the rival families.
	gentlestShape = 4
)

// grain holds the widths, in shape × log age, of the bins of failures and of the other ages,
// and of a span that may be taken for its midpoint.
type grain struct {
	failures, others, span float64
	keepsSkew              bool
}

// The error of a grain grows with the failures, and with the cube of its widths, or their fourth
// power if it keeps skew. The intervals in released memos rest on the fine one, so it must stay.
var (
	fine  = grain{0.15, 0.15, 0.005, false}
	light = grain{0.15, 0.6, 0.005, true}
	rough = grain{0.45, 1.5, 0.3, true}
)

// roughFailures is the most whose noise hides the error of the rough grain.
const roughFailures = 80

func (s *Sample) condensed(shape float64) Data {
	if len(s.knots) <= fewKnots {
		return s
	}
	return s.binned(shape, fine)
}

// lightened returns the data binned, if that saves a quarter of the work on it.
func lightened(data Data, shape float64, g grain) Data {
	if s, isSample := data.(*Sample); isSample {
		if binned := s.binned(shape, g); len(binned.knots)+len(binned.spans) < (len(s.knots)+len(s.spans))*3/4 {
			return binned
		}
	}
	return data
}

// binned replaces the ages in each narrow bin with two that have the same
// moments, and narrow spans with exact failures. The likelihood moves by a constant, and
// otherwise only in its higher terms.
func (s *Sample) binned(shape float64, g grain) *Sample {
	shape = max(shape, gentlestShape)
	b := newBuilder(min(len(s.knots), fewKnots))
	b.units, b.failures, b.oldestWorking, b.firstFailed = s.units, s.failures, s.oldestWorking, s.firstFailed
	newBin := func(flow, exact, width float64) *bin {
		return &bin{width: width / shape, keepsSkew: g.keepsSkew, emit: func(logAge, count float64) {
			i := b.knot(s.reference() * math.Exp(logAge))
			b.knots[i].flow += flow * count
			b.knots[i].exact += exact * count
		}}
	}
	arrivals, departures, failures := newBin(-1, 0, g.others), newBin(1, 0, g.others), newBin(1, 1, g.failures)

	spans := s.spans
	for i, k := range s.knots {
		survivors := k.flow - k.exact
		failures.add(k.logAge, k.exact)
		for ; len(spans) > 0 && spans[0].from == i; spans = spans[1:] {
			end, count := s.knots[spans[0].to], spans[0].count
			if shape*(end.logAge-k.logAge) < g.span {
				failures.add((k.logAge+end.logAge)/2, count)
				survivors -= count
			} else {
				b.spans = append(b.spans, span{b.knot(k.age), b.knot(end.age), count})
			}
		}
		if i == 0 {
			b.knots[0].flow = survivors
			continue
		}
		arrivals.add(k.logAge, -survivors)
		departures.add(k.logAge, survivors)
	}
	arrivals.flush()
	departures.flush()
	failures.flush()
	return b.sample()
}

// bin gathers rising log ages, and emits their summary each time it is full.
type bin struct {
	width     float64
	keepsSkew bool
	emit      func(logAge, count float64)

	start, count, sum, squares, cubes float64 // the sums are measured from start
}

// add ignores a count that is not positive.
func (b *bin) add(logAge, count float64) {
	if count <= 0 {
		return
	}
	if b.count == 0 || logAge-b.start > b.width {
		b.flush()
		b.start = logAge
	}
	offset := logAge - b.start
	b.count += count
	b.sum += count * offset
	b.squares += count * offset * offset
	b.cubes += count * offset * offset * offset
}

// flush emits two points: with the skew, those of Gauss's rule for what the bin holds.
func (b *bin) flush() {
	if b.count == 0 {
		return
	}
	mean := b.sum / b.count
	variance := max(0, b.squares/b.count-mean*mean)
	lean, reach, tilt := 0.0, math.Sqrt(variance), 0.0
	if b.keepsSkew && reach > 1e-6*b.width {
		lean = (b.cubes/b.count - mean*(3*variance+mean*mean)) / (2 * variance)
		reach = math.Sqrt(variance + lean*lean)
		tilt = lean / reach
	}
	b.emit(b.start+mean+lean-reach, b.count*(1+tilt)/2)
	b.emit(b.start+mean+lean+reach, b.count*(1-tilt)/2)
	b.count, b.sum, b.squares, b.cubes = 0, 0, 0, 0
}
