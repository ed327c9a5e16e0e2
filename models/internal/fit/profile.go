package fit

import (
	"math"
	"slices"
)

// Range is a 95% interval. An end that the data does not bound is 0 or +Inf.
type Range struct{ Low, High float64 }

// Contains reports whether x lies in the range, ends included.
func (r Range) Contains(x float64) bool { return r.Low <= x && x <= r.High }

// rootTolerance is the accuracy sought in a signed root of the deviance.
const rootTolerance = 1e-5

// signedRoot returns the root of the deviance between two log-likelihoods. It is
// close to linear in the parameters, and close to standard normal.
func signedRoot(top, logLikelihood float64) float64 { return math.Sqrt(2 * max(0, top-logLikelihood)) }

// section is the likelihood at one shape.
type section struct {
	shape float64
	slice slice
	peak  peak
	// standardError is a first guess at the level's standard error.
	standardError float64
}

func (f *Fit) section(logShape float64) section {
	shape := math.Exp(logShape)
	c := f.quick.slice(shape)
	return section{shape, c, c.peak(), 1 / math.Sqrt(f.data.Failures())}
}

// levelAt returns the level whose signed root, measured from the section's own
// peak, is root. If the likelihood never falls so far, it returns a level at
// which every unit fails at once, or none ever does.
func (s section) levelAt(root float64) (level float64, found bool) {
	if root == 0 {
		return s.peak.level, true
	}
	distance := func(level float64) float64 { return signedRoot(s.peak.logLikelihood, s.slice.at(level)) }
	limit := s.peak.level + math.Copysign(30+5*s.shape, root)
	guess := s.peak.level + root*s.standardError
	return crossing(distance, math.Abs(root), point{s.peak.level, 0}, guess, limit, rootTolerance)
}

// logShapeAt returns the outermost log shape whose signed root is root, or the
// limit of shapes if the likelihood does not fall so far.
func (f *Fit) logShapeAt(root float64) (logShape float64, found bool) {
	if root == 0 || f.ShapeIsFixed {
		return f.top.x, true
	}
	outward := f.profile
	if root < 0 {
		outward = slices.Clone(outward)
		slices.Reverse(outward)
	}
	target := math.Abs(root)
	inside, outside := point{f.top.x, 0}, point{math.NaN(), 0}
	for _, p := range outward {
		if (p.x-f.top.x)*root <= 0 {
			continue
		}
		p.y = signedRoot(f.top.y, p.y)
		if p.y < target {
			inside, outside = p, point{math.NaN(), 0}
		} else if math.IsNaN(outside.x) {
			outside = p
		}
	}
	if math.IsNaN(outside.x) {
		return inside.x, false
	}
	profile := profileOf(f.quick)
	distance := func(logShape float64) float64 { return signedRoot(f.top.y, profile(logShape)) }
	guess := inside.x + (outside.x-inside.x)*(target-inside.y)/(outside.y-inside.y)
	logShape, _ = crossing(distance, target, inside, guess, outside.x, rootTolerance)
	return logShape, true
}

// Intervals returns the 95% profile-likelihood intervals. A fixed shape is both
// ends of its own.
func (f *Fit) Intervals() (shape, scale Range) {
	low, lowFound := f.logShapeAt(-z95)
	high, highFound := f.logShapeAt(z95)
	shape = Range{math.Exp(low), math.Exp(high)}
	if !lowFound {
		shape.Low = 0
	}
	if !highFound {
		shape.High = math.Inf(1)
	}
	return shape, Range{f.scaleEnd(-1, low, high, lowFound), f.scaleEnd(1, low, high, lowFound)}
}

// scaleEnd returns the least (side -1) or greatest (side 1) scale on the edge of
// the 95% likelihood region, which lies between two log shapes. That is the end
// of the scale's profile interval.
func (f *Fit) scaleEnd(side, low, high float64, closed bool) float64 {
	open := math.Exp(side * math.Inf(1))
	// The edge is followed by angle, since it turns sharply at either end.
	reach := func(angle float64) float64 {
		s := f.section((low+high)/2 - (high-low)/2*math.Cos(angle))
		level, found := s.levelAt(-side * signedRoot(s.peak.logLikelihood, f.top.y-drop95))
		if !found {
			return math.Inf(1)
		}
		return -side * level / s.shape
	}
	furthest := evaluate(reach, 0)
	if !f.ShapeIsFixed {
		edge := scan(reach, 0, math.Pi, 4)
		furthest = refine(reach, edge, highest(edge), 2e-3)
		if !closed && furthest.x < 0.1 { // still moving outward at the limit of shapes
			return open
		}
	}
	if scale := f.data.reference() * math.Exp(side*furthest.y); f.withinReach(scale) {
		return scale
	}
	return open
}
