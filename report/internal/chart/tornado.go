package chart

import (
	"math"

	"wearout/report/internal/pdf"
)

// Tornado shows how far a result moves from its base as each input goes down
// and up.
type Tornado struct {
	Base      float64
	BaseLabel string
	Down, Up  Series
	Swings    []Swing
}

// Swing is one input of a Tornado.
type Swing struct {
	Name     string
	Down, Up End
}

// End is the result at one value of an input.
type End struct {
	Value float64
	Label string
}

// Tornado draws a tornado chart, as high as it needs to be.
func (p Painter) Tornado(t Tornado, width float64) pdf.Box {
	const rowHeight, barHeight = 14, 9
	low, high := t.Base, t.Base
	var nameWidth, labelWidth float64
	for _, swing := range t.Swings {
		low, high = min(low, swing.Down.Value, swing.Up.Value), max(high, swing.Down.Value, swing.Up.Value)
		nameWidth = max(nameWidth, p.Type.Width(p.Label, swing.Name))
		labelWidth = max(labelWidth, p.Type.Width(p.Label, swing.Down.Label), p.Type.Width(p.Label, swing.Up.Label))
	}
	x := Axis{Min: low, Max: high, Warp: func(x float64) float64 { return x }}.
		fit(nameWidth+labelWidth+4*gap, width-labelWidth-gap, 0)
	base := x.at(t.Base)

	box := p.key([]keyEntry{{t.Down, block}, {t.Up, block}}, width)
	top := box.Height + gap
	for i, swing := range t.Swings {
		y := top + (float64(i)+0.5)*rowHeight
		left, right, colours := swing.Down, swing.Up, [2]pdf.Colour{t.Down.Colour, t.Up.Colour}
		if left.Value > right.Value {
			left, right, colours = right, left, [2]pdf.Colour{colours[1], colours[0]}
		}
		// Where both ends fall on one side of the base, the shorter goes on top.
		order := [2]int{0, 1}
		if left.Value > t.Base {
			order = [2]int{1, 0}
		}
		ends := [2]float64{x.at(left.Value), x.at(right.Value)}
		for _, side := range order {
			left, length := min(base, ends[side]), math.Abs(ends[side]-base)
			box.Fill(pdf.Rect{X: left, Y: y - barHeight/2.0, Width: length, Height: barHeight}, colours[side])
		}
		p.Type.Label(&box, pdf.Point{Y: y}, p.Label, swing.Name)
		p.Type.Label(&box, pdf.Point{X: min(base, ends[0]) - gap, Y: y}, p.Label.Aligned(pdf.Right), left.Label)
		p.Type.Label(&box, pdf.Point{X: max(base, ends[1]) + gap, Y: y}, p.Label, right.Label)
	}
	foot := top + float64(len(t.Swings))*rowHeight + gap/2
	box.Line(p.Baseline, pdf.Point{X: base, Y: top}, pdf.Point{X: base, Y: foot})
	box.Height = foot + p.Label.LineHeight()
	p.Type.Label(&box, pdf.Point{X: base, Y: foot + p.Label.LineHeight()/2}, p.Label.Aligned(pdf.Centre), t.BaseLabel)
	return box
}
