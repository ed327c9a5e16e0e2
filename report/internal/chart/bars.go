package chart

import (
	"math"

	"wearout/report/internal/pdf"
)

// Bars compares series side by side in each category.
type Bars struct {
	Title      string
	Categories []string
	// Format writes the values of the y axis, which always includes zero.
	Format func(float64) string
	Values []Values
	// Limit, if it has a Name, is a dashed line at its one value.
	Limit Values
}

// Values is a series with a value for each category.
type Values struct {
	Series
	Values []float64
}

// Bars draws a bar chart.
func (p Painter) Bars(bars Bars, width, height float64) pdf.Box {
	const filled = 0.76 // of a category's width
	key, y := []keyEntry{}, Axis{Format: bars.Format}
	for _, series := range bars.Values {
		key = append(key, keyEntry{series.Series, block})
		for _, value := range series.Values {
			y.Min, y.Max = min(y.Min, value), max(y.Max, value)
		}
	}
	for _, limit := range bars.Limit.Values {
		key, y.Max = append(key, keyEntry{bars.Limit.Series, dashed}), max(y.Max, limit)
	}
	f := p.newFrame(key, bars.Title, y, width, height)
	slot := f.area.Width / float64(len(bars.Categories))
	places := make([]float64, len(bars.Categories))
	for i := range places {
		places[i] = f.area.X + (float64(i)+0.5)*slot
	}
	barWidth, zero := filled*slot/float64(len(bars.Values)), f.y.at(0)
	for s, series := range bars.Values {
		for i, value := range series.Values {
			x, end := places[i]-filled*slot/2+float64(s)*barWidth, f.y.at(value)
			f.Fill(pdf.Rect{X: x, Y: min(end, zero), Width: barWidth, Height: math.Abs(end - zero)}, series.Colour)
		}
	}
	for _, limit := range bars.Limit.Values {
		f.Rule(f.area.X, f.y.at(limit), f.area.Width, Curve{Series: bars.Limit.Series, Dashed: true}.pen())
	}
	f.labelX(places, bars.Categories)
	return f.Box
}
