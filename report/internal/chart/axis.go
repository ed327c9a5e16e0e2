package chart

import (
	"math"
	"slices"

	"wearout/internal/lists"
)

// Axis is one side of a Plot.
type Axis struct {
	Title string
	// Min and Max are the least range to show.
	Min, Max float64
	Format   func(float64) string
	// Whole keeps the ticks on whole numbers.
	Whole bool
	// Warp, if set, must rise with its argument. It spaces the axis, which then
	// runs exactly from Min to Max and is marked at those of Ticks that fit.
	Warp  func(float64) float64
	Ticks []float64
}

// scale is an Axis laid along a length of the page.
type scale struct {
	Axis
	start, end float64
}

// fit lays the axis from start to end, with ticks about spacing apart.
func (a Axis) fit(start, end, spacing float64) scale {
	if a.Warp != nil {
		a.Ticks = lists.Filter(a.Ticks, func(tick float64) bool { return tick >= a.Min && tick <= a.Max })
		return scale{a, start, end}
	}
	a.Warp = func(x float64) float64 { return x }
	// A range too narrow for its labels to differ is as good as none.
	if size := max(math.Abs(a.Min), math.Abs(a.Max)); !(a.Max-a.Min > 1e-4*size) || size < 1e-20 {
		a.Max = a.Min + max(size, 1)
	}
	step := roundStep((a.Max - a.Min) * spacing / math.Abs(end-start))
	if a.Whole {
		step = max(1, step)
	}
	const nudge = 1e-9 // so that rounding adds no step
	first, last := math.Floor(a.Min/step+nudge), math.Ceil(a.Max/step-nudge)
	for i := first; i <= last; i++ {
		a.Ticks = append(a.Ticks, i*step)
	}
	a.Min, a.Max = first*step, last*step
	return scale{a, start, end}
}

// cutTo ends the scale at a value, and not at the tick after it.
func (s scale) cutTo(end float64) scale {
	if end > s.Min && end < s.Max {
		s.Max = end
		s.Ticks = slices.DeleteFunc(s.Ticks, func(tick float64) bool { return tick > end })
	}
	return s
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is no less
// than x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

// at returns the place of a value. One far off the axis, or not a number, is
// brought near enough to be drawn and clipped.
func (s scale) at(x float64) float64 {
	const farthest = 50
	share := (s.Warp(x) - s.Warp(s.Min)) / (s.Warp(s.Max) - s.Warp(s.Min))
	if math.IsNaN(share) {
		share = -farthest
	}
	return s.start + max(-farthest, min(farthest, share))*(s.end-s.start)
}

// LogTicks returns 1, 2 and 5 times each power of ten from about low to high.
func LogTicks(low, high float64) []float64 {
	var ticks []float64
	for power := math.Pow(10, math.Floor(math.Log10(low))); power > 0 && power <= high; power *= 10 {
		ticks = append(ticks, power, 2*power, 5*power)
	}
	return ticks
}
