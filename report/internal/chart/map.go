package chart

import (
	"cmp"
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

// projection lays points on an area, with one scale for both axes.
type projection struct {
	middle XY
	centre pdf.Point
	// perPoint is the distance that a point of paper stands for. It is infinite for a single place.
	perPoint float64
}

func project(points []XY, area pdf.Rect) projection {
	low, high := XY{math.Inf(1), math.Inf(1)}, XY{math.Inf(-1), math.Inf(-1)}
	for _, point := range points {
		low, high = XY{min(low.X, point.X), min(low.Y, point.Y)}, XY{max(high.X, point.X), max(high.Y, point.Y)}
	}
	return projection{
		middle:   XY{low.X/2 + high.X/2, low.Y/2 + high.Y/2},
		centre:   pdf.Point{X: area.X + area.Width/2, Y: area.Y + area.Height/2},
		perPoint: cmp.Or(max((high.X-low.X)/area.Width, (high.Y-low.Y)/area.Height), math.Inf(1)),
	}
}

func (p projection) at(point XY) pdf.Point {
	return pdf.Point{X: p.centre.X + (point.X-p.middle.X)/p.perPoint, Y: p.centre.Y - (point.Y-p.middle.Y)/p.perPoint}
}

// Map draws a map, which must have some points.
func (p Painter) Map(m Map, width, height float64) pdf.Box {
	const inset = 24
	var (
		key    []keyEntry
		points []XY
	)
	for _, layer := range m.Layers {
		if len(layer.Points) > 0 {
			key, points = append(key, keyEntry{layer.Series, dot}), append(points, layer.Points...)
		}
	}
	box := p.key(key, width)
	top := box.Height + gap
	box.Height = height
	box.Outline(pdf.Rect{Y: top, Width: width, Height: height - top}, p.Baseline)
	place := project(points, pdf.Rect{X: inset, Y: top + inset, Width: width - 2*inset, Height: height - top - 2*inset})
	for _, layer := range slices.Backward(m.Layers) {
		for _, point := range layer.Points {
			box.Dot(place.at(point), layer.Radius, layer.Colour)
		}
	}
	p.labelPlaces(&box, m.Labels, place)
	if m.Distance != nil && !math.IsInf(place.perPoint, 0) {
		distance, y := roundStep(place.perPoint*width/10), height-inset/3
		length := distance / place.perPoint
		box.Rule(2*gap, y, length, pdf.Pen{Colour: p.Label.Colour, Width: 1.5})
		p.Type.Label(&box, pdf.Point{X: 3*gap + length, Y: y}, p.Label, m.Distance(distance))
	}
	return box
}

// labelPlaces puts each label on the first side of its place that is clear of the others.
func (p Painter) labelPlaces(box *pdf.Box, labels []MapLabel, place projection) {
	const radius = 2.5
	var taken []pdf.Rect
	for _, label := range labels {
		at := place.at(label.XY)
		taken = append(taken, pdf.Rect{X: at.X - radius, Y: at.Y - radius, Width: 2 * radius, Height: 2 * radius})
	}
	for _, label := range labels {
		at, width, line := place.at(label.XY), p.Type.Width(p.Label, label.Text), p.Label.LineHeight()
		right, left := XY{gap, -line / 2}, XY{-gap - width, -line / 2}
		above, below := XY{-width / 2, -radius - line}, XY{-width / 2, radius}
		for _, side := range []XY{right, left, above, below} {
			area := pdf.Rect{X: at.X + side.X, Y: at.Y + side.Y, Width: width, Height: line}
			if !slices.ContainsFunc(taken, func(other pdf.Rect) bool { return overlap(area, other) }) {
				taken = append(taken, area)
				p.Type.Label(box, pdf.Point{X: area.X, Y: area.Y + line/2}, p.Label, label.Text)
				break
			}
		}
	}
}

func overlap(a, b pdf.Rect) bool {
	return a.X < b.X+b.Width+1 && b.X < a.X+a.Width+1 && a.Y < b.Y+b.Height && b.Y < a.Y+a.Height
}
