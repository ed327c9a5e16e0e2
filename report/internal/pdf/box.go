// Package pdf lays out text, tables and shapes in boxes, breaks a run of boxes
// into pages, and writes them with fpdf. Nothing is written until all is laid
// out, so a layout can be measured, tried again or made to cite a later page.
//
// Lengths are in points, and y runs down from a box's top left corner.
package pdf

// Paper is the size of a page.
type Paper struct{ Width, Height float64 }

// The papers.
var (
	A4     = Paper{595.28, 841.89}
	Letter = Paper{612, 792}
)

// Colour is red, green and blue, as in 0xRRGGBB.
type Colour uint32

// Point is a place in a box.
type Point struct{ X, Y float64 }

// Rect is an area of a box.
type Rect struct{ X, Y, Width, Height float64 }

// Pen draws lines.
type Pen struct {
	Colour Colour
	Width  float64
	Dashed bool
}

// Box is a drawing that is never split between pages.
type Box struct {
	Height float64
	// Above is the space before the box, dropped at the top of a page or stack.
	Above float64
	// KeepWithNext forbids a page break after the box, and StartsPage forces one before it.
	KeepWithNext, StartsPage bool
	// Anchor makes the box a place to go to.
	Anchor *Anchor
	// header is repeated above a table's row that starts a page.
	header *Box
	marks  []mark
}

// Anchor is a bookmark, and the target of links.
type Anchor struct {
	Title string
	// Level is 0 for the outermost bookmarks.
	Level int
	// Page counts from 1, and Y from its top. Paginate sets them.
	Page int
	Y    float64
}

// mark is something drawn, relative to an origin on the page.
type mark func(w *writer, origin Point)

func (p Point) plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Spaced returns the box with that much space above it.
func (b Box) Spaced(above float64) Box {
	b.Above = above
	return b
}

// Place draws another box inside this one, which grows to hold it.
func (b *Box) Place(x, y float64, inner Box) {
	b.Height = max(b.Height, y+inner.Height)
	b.marks = append(b.marks, func(w *writer, origin Point) { inner.draw(w, origin.plus(Point{x, y})) })
}

// Clip draws the part of a box of shapes that lies within an area.
func (b *Box) Clip(area Rect, shapes Box) {
	b.marks = append(b.marks, func(w *writer, origin Point) {
		w.out.ClipRect(origin.X+area.X, origin.Y+area.Y, area.Width, area.Height, false)
		shapes.draw(w, origin)
		w.out.ClipEnd()
		w.forget()
	})
}

// Fill paints an area.
func (b *Box) Fill(area Rect, colour Colour) {
	b.marks = append(b.marks, func(w *writer, origin Point) {
		w.setFill(colour)
		w.out.Rect(origin.X+area.X, origin.Y+area.Y, area.Width, area.Height, "F")
	})
}

// Polygon paints the inside of an outline.
func (b *Box) Polygon(colour Colour, outline ...Point) {
	b.marks = append(b.marks, func(w *writer, origin Point) {
		w.setFill(colour)
		w.path(origin, outline, "F")
	})
}

// Dot paints a disc.
func (b *Box) Dot(centre Point, radius float64, colour Colour) {
	b.marks = append(b.marks, func(w *writer, origin Point) {
		w.setFill(colour)
		w.out.Circle(origin.X+centre.X, origin.Y+centre.Y, radius, "F")
	})
}

// Line joins points.
func (b *Box) Line(pen Pen, points ...Point) {
	b.marks = append(b.marks, func(w *writer, origin Point) {
		w.setPen(pen)
		w.path(origin, points, "D")
	})
}

// Rule draws a level line.
func (b *Box) Rule(x, y, width float64, pen Pen) { b.Line(pen, Point{x, y}, Point{x + width, y}) }

// Outline draws the edge of an area.
func (b *Box) Outline(area Rect, pen Pen) {
	left, top, right, foot := area.X, area.Y, area.X+area.Width, area.Y+area.Height
	b.Line(pen, Point{left, top}, Point{right, top}, Point{right, foot}, Point{left, foot}, Point{left, top})
}

// Link makes an area lead to an anchor.
func (b *Box) Link(area Rect, to *Anchor) {
	b.marks = append(b.marks, func(w *writer, origin Point) {
		link := w.out.AddLink()
		w.out.SetLink(link, to.Y, to.Page+pageShift)
		w.out.Link(origin.X+area.X, origin.Y+area.Y, area.Width, area.Height, link)
	})
}

func (b *Box) draw(w *writer, origin Point) {
	for _, draw := range b.marks {
		draw(w, origin)
	}
}

// Stack puts boxes one under another, with the first one's space above.
func Stack(boxes ...Box) Box {
	var stack Box
	for _, box := range boxes {
		switch {
		case box.Height == 0:
		case stack.Height == 0:
			stack.Above = box.Above
			stack.Place(0, 0, box)
		default:
			stack.Place(0, stack.Height+box.Above, box)
		}
	}
	return stack
}
