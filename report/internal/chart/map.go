package chart

import (
	"math"
	"slices"

	"wearout/report/internal/pdf"
)

// Map shows places on one scale, with north at the top.
type Map struct {
	// Layers are drawn last to first, so that the first is on top.
	Layers []Dots
	Labels []MapLabel
	// Distance writes the length of the scale bar. There is none if it is nil.
	Distance func(float64) string
}

// MapLabel names a place. It is left out where it would cover another.
type MapLabel struct {
	XY
	Text string
}

// Map draws a map.
func (p Painter) Map(m Map, width, height float64) pdf.Box {
	const inset = 24
	var key []keyEntry
	low, high := XY{math.Inf(1), math.Inf(1)}, XY{math.Inf(-1), math.Inf(-1)}
	for _, layer := range m.Layers {
		if len(layer.Points) > 0 {
			key = append(key, keyEntry{layer.Series, dot})
		}
		for _, point := range layer.Points {
			low, high = XY{min(low.X, point.X), min(low.Y, point.Y)}, XY{max(high.X, point.X), max(high.Y, point.Y)}
		}
	}
	box := p.key(key, width)
	top := box.Height + gap
	box.Height = height
	box.Line(p.Baseline, pdf.Point{Y: top}, pdf.Point{X: width, Y: top}, pdf.Point{X: width, Y: height},
		pdf.Point{Y: height}, pdf.Point{Y: top})

	perPoint := max((high.X-low.X)/(width-2*inset), (high.Y-low.Y)/(height-top-2*inset))
	if !(perPoint > 0) || math.IsInf(perPoint, 0) {
		perPoint, m.Distance = math.Inf(1), nil // everything is in the middle
	}
	place := func(point XY) pdf.Point {
		return pdf.Point{
			X: width/2 + (point.X-low.X/2-high.X/2)/perPoint,
			Y: (top+height)/2 - (point.Y-low.Y/2-high.Y/2)/perPoint,
		}
	}
	for _, layer := range slices.Backward(m.Layers) {
		for _, point := range layer.Points {
			box.Dot(place(point), layer.Radius, layer.Colour)
		}
	}
	var taken []pdf.Rect
	for _, label := range m.Labels {
		at, line := place(label.XY), p.Label.LineHeight()
		area := pdf.Rect{X: at.X + gap, Y: at.Y - line/2, Width: p.Type.Width(p.Label, label.Text), Height: line}
		if !slices.ContainsFunc(taken, func(other pdf.Rect) bool { return overlap(area, other) }) {
			taken = append(taken, area)
			p.Type.Label(&box, pdf.Point{X: area.X, Y: at.Y}, p.Label, label.Text)
		}
	}
	if m.Distance != nil {
		distance, y := roundStep(perPoint*width/10), height-inset/3
		box.Rule(2*gap, y, distance/perPoint, pdf.Pen{Colour: p.Label.Colour, Width: 1.5})
		p.Type.Label(&box, pdf.Point{X: 3*gap + distance/perPoint, Y: y}, p.Label, m.Distance(distance))
	}
	return box
}

func overlap(a, b pdf.Rect) bool {
	return a.X < b.X+b.Width+1 && b.X < a.X+a.Width+1 && a.Y < b.Y+b.Height && b.Y < a.Y+a.Height
}
