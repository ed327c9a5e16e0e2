package chart

import (
	"slices"

	"wearout/internal/lists"
	"wearout/report/internal/pdf"
)

// XY is a point in the units of a plot's axes.
type XY struct{ X, Y float64 }

// Plot is a chart with two numeric axes. Whatever lies off them is clipped.
type Plot struct {
	X, Y   Axis
	Bands  []Band
	Curves []Curve
	Dots   []Dots
}

// Band is the area between two lines that run left to right.
type Band struct {
	Series
	Low, High []XY
}

// Curve is a line through points.
type Curve struct {
	Series
	Points []XY
	Dashed bool
}

// Dots marks points.
type Dots struct {
	Series
	Points []XY
	Radius float64
}

// Plot draws a plot.
func (p Painter) Plot(plot Plot, width, height float64) pdf.Box {
	const tickSpacing = 26
	f := p.newFrame(plot.key(), plot.X.Title, plot.Y, width, height)
	x := plot.X.fit(f.area.X, f.area.X+f.area.Width, tickSpacing).cutTo(plot.X.Max)
	at := func(point XY) pdf.Point { return pdf.Point{X: x.at(point.X), Y: f.y.at(point.Y)} }
	var shapes pdf.Box
	for _, band := range plot.Bands {
		back := lists.Map(band.High, at)
		slices.Reverse(back)
		shapes.Polygon(band.Colour, append(lists.Map(band.Low, at), back...)...)
	}
	for _, curve := range plot.Curves {
		shapes.Line(curve.pen(), lists.Map(curve.Points, at)...)
	}
	// The margin spares a line that runs along the top.
	f.Clip(pdf.Rect{X: f.area.X, Y: f.area.Y - 1, Width: f.area.Width, Height: f.area.Height + 1}, shapes)
	f.labelX(lists.Map(x.Ticks, x.at), lists.Map(x.Ticks, x.Format))
	for _, dots := range plot.Dots {
		for _, point := range dots.Points {
			if point.X >= x.Min && point.X <= x.Max && point.Y >= f.y.Min && point.Y <= f.y.Max {
				f.Dot(at(point), dots.Radius, dots.Colour)
			}
		}
	}
	return f.Box
}

func (c Curve) pen() pdf.Pen {
	if c.Dashed {
		return pdf.Pen{Colour: c.Colour, Width: 0.9, Dashed: true}
	}
	return pdf.Pen{Colour: c.Colour, Width: 1.3}
}

func (plot Plot) key() []keyEntry {
	var key []keyEntry
	for _, dots := range plot.Dots {
		key = append(key, keyEntry{dots.Series, dot})
	}
	for _, curve := range plot.Curves {
		entry := keyEntry{curve.Series, solid}
		if curve.Dashed {
			entry.swatch = dashed
		}
		key = append(key, entry)
	}
	for _, band := range plot.Bands {
		key = append(key, keyEntry{band.Series, block})
	}
	return key
}
