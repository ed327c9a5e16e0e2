package pdf

import (
	"slices"
	"unicode"
)

// Align is the share of a line's spare width that goes to its left.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Style is how text is set.
type Style struct {
	Face   Face
	Size   float64
	Colour Colour
	Align  Align
}

// Aligned returns the style with another alignment.
func (s Style) Aligned(align Align) Style {
	s.Align = align
	return s
}

// LineHeight is the height of one line of text.
func (s Style) LineHeight() float64 { return 1.1*s.Size + 2.6 }

// Width returns the width of text on one line.
func (t *Typesetter) Width(style Style, text string) float64 { return widthOf(t.shape(style, text)) }

// Paragraph wraps text to a width.
func (t *Typesetter) Paragraph(style Style, text string, width float64) Box {
	return wrap(style, t.shape(style, text), width)
}

// Line sets text on one line, in smaller type if it would not fit.
func (t *Typesetter) Line(style Style, text string, width float64) Box {
	height := style.LineHeight()
	if natural := t.Width(style, text); natural > width {
		style.Size *= width / natural
	}
	box := Box{Height: height}
	box.write(style, t.shape(style, text), (height-style.LineHeight())/2, width)
	return box
}

// Label writes one line that is centred on a point's height and, by the style's
// alignment, starts, is centred or ends at it. The box does not grow.
func (t *Typesetter) Label(b *Box, at Point, style Style, text string) {
	var label Box
	label.write(style, t.shape(style, text), 0, 0)
	b.marks = append(b.marks, func(w *writer, origin Point) {
		label.draw(w, origin.plus(Point{at.X, at.Y - style.LineHeight()/2}))
	})
}

func widthOf(glyphs []glyph) (width float64) {
	for _, g := range glyphs {
		width += g.width
	}
	return width
}

func wrap(style Style, glyphs []glyph, width float64) Box {
	var box Box
	for {
		for len(glyphs) > 0 && glyphs[0].char == ' ' {
			glyphs = glyphs[1:]
		}
		if len(glyphs) == 0 {
			return box
		}
		end := lineEnd(glyphs, width)
		box.write(style, glyphs[:end], box.Height, width)
		box.Height += style.LineHeight()
		glyphs = glyphs[end:]
	}
}

// lineEnd breaks at the last space that fits, or else inside the word. It keeps
// joined words together where it can.
func lineEnd(glyphs []glyph, width float64) int {
	const slack = 0.01 // for a column that is exactly as wide as its text
	var space, afterWord int
	for i, g := range glyphs {
		if g.char == ' ' {
			space = i
			if !joins(glyphs, i) {
				afterWord = i
			}
		}
		width -= g.width
		if width >= -slack {
			continue
		}
		switch {
		case afterWord > 0 && space-afterWord <= 5:
			return afterWord
		case space > 0:
			return space
		}
		return max(i, 1)
	}
	return len(glyphs)
}

// joins reports whether a space is like those of "9 years" and "EUR 500".
func joins(glyphs []glyph, space int) bool {
	before := glyphs[space-1].char
	return unicode.IsDigit(before) ||
		unicode.IsUpper(before) && space+1 < len(glyphs) && unicode.IsDigit(glyphs[space+1].char)
}

// write sets one line whose top is at y, as a run of text for each face.
func (b *Box) write(style Style, line []glyph, y, width float64) {
	line = visualOrder(line)
	// Capitals, 0.7 em high, sit in the middle of the line.
	at := Point{float64(style.Align) * (width - widthOf(line)), y + style.LineHeight()/2 + 0.35*style.Size}
	for len(line) > 0 {
		length := slices.IndexFunc(line, func(g glyph) bool { return g.face != line[0].face })
		if length < 0 {
			length = len(line)
		}
		run, start := line[:length], at
		b.marks = append(b.marks, func(w *writer, origin Point) { w.text(origin.plus(start), run, style) })
		at.X, line = at.X+widthOf(run), line[length:]
	}
}
