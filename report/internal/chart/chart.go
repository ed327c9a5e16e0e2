// Package chart draws the memo's charts as vectors. Series are named in a key
// above the plot, and an axis drops any label that would touch its neighbour,
// so no data can make labels overlap.
package chart

import (
	"math"

	"wearout/report/internal/pdf"
)

// Painter draws charts in one style.
type Painter struct {
	Type           *pdf.Typesetter
	Label          pdf.Style
	Grid, Baseline pdf.Pen
}

// Series is how one set of values looks. One with no Name is left out of the key.
type Series struct {
	Name   string
	Colour pdf.Colour
}

// swatch is the shape that stands for a series in the key.
type swatch uint8

const (
	block swatch = iota
	solid
	dashed
	dot
)

type keyEntry struct {
	Series
	swatch swatch
}

// gap is the space between a label and what it labels.
const gap = 4

// key sets the entries in as many lines as they need.
func (p Painter) key(entries []keyEntry, width float64) pdf.Box {
	const swatchWidth, between = 12, 10
	var box pdf.Box
	line, x := p.Label.LineHeight(), 0.0
	for _, entry := range entries {
		if entry.Name == "" {
			continue
		}
		needed := swatchWidth + gap + p.Type.Width(p.Label, entry.Name)
		if box.Height == 0 || x+needed > width {
			box.Height, x = box.Height+line, 0
		}
		y := box.Height - line/2
		switch entry.swatch {
		case block:
			box.Fill(pdf.Rect{X: x, Y: y - 3.5, Width: swatchWidth, Height: 7}, entry.Colour)
		case dot:
			box.Dot(pdf.Point{X: x + swatchWidth/2, Y: y}, 2.6, entry.Colour)
		default:
			box.Rule(x, y, swatchWidth, pdf.Pen{Colour: entry.Colour, Width: 1.4, Dashed: entry.swatch == dashed})
		}
		p.Type.Label(&box, pdf.Point{X: x + swatchWidth + gap, Y: y}, p.Label, entry.Name)
		x += needed + between
	}
	return box
}

// frame is a chart with its key, its y axis and the title of its x axis.
type frame struct {
	Painter
	pdf.Box
	width float64
	area  pdf.Rect
	y     scale
}

func (p Painter) newFrame(key []keyEntry, xTitle string, y Axis, width, height float64) *frame {
	const tickSpacing, rightMargin = 17, 8
	f := &frame{Painter: p, Box: p.key(key, width), width: width}
	line := p.Label.LineHeight()
	top, foot := f.Height+line, height-line-gap/2
	if xTitle != "" {
		foot -= line
	}
	f.Height, f.y = height, y.fit(foot, top, tickSpacing)
	left := 0.0
	for _, tick := range f.y.Ticks {
		left = max(left, p.Type.Width(p.Label, y.Format(tick))+gap)
	}
	f.area = pdf.Rect{X: left, Y: top, Width: width - left - rightMargin, Height: foot - top}
	below := math.Inf(1)
	for _, tick := range f.y.Ticks {
		if at := f.y.at(tick); below-at >= line {
			below = at
			f.Rule(left, at, f.area.Width, p.Grid)
			p.Type.Label(&f.Box, pdf.Point{X: left - gap, Y: at}, p.Label.Aligned(pdf.Right), y.Format(tick))
		}
	}
	p.Type.Label(&f.Box, pdf.Point{X: left + f.area.Width/2, Y: height - line/2}, p.Label.Aligned(pdf.Centre), xTitle)
	return f
}

// labelX draws the x axis, with every nth label for the least n that fits.
func (f *frame) labelX(places []float64, labels []string) {
	foot := f.area.Y + f.area.Height
	f.Rule(f.area.X, foot, f.area.Width, f.Baseline)
	halves, centres := make([]float64, len(labels)), make([]float64, len(labels))
	for i, label := range labels {
		halves[i] = f.Type.Width(f.Label, label) / 2
		centres[i] = max(halves[i], min(places[i], f.width-halves[i]))
	}
	stride := 1
	for i := 0; i+stride < len(labels); i += stride {
		if centres[i]+halves[i]+gap > centres[i+stride]-halves[i+stride] {
			stride++
			i = -stride
		}
	}
	for i := 0; i < len(labels); i += stride {
		f.Line(f.Baseline, pdf.Point{X: places[i], Y: foot}, pdf.Point{X: places[i], Y: foot + gap/2})
		at := pdf.Point{X: centres[i], Y: foot + gap/2 + f.Label.LineHeight()/2}
		f.Type.Label(&f.Box, at, f.Label.Aligned(pdf.Centre), labels[i])
	}
}
