package memo

import "wearout/report/internal/pdf"

// The text, in points. It is as wide on any paper.
const (
	width  = 491.28
	gutter = 18.0
	half   = (width - gutter) / 2
	third  = (width - 2*gutter) / 3
)

func paperOf(name string) pdf.Paper {
	if name == "letter" {
		return pdf.Letter
	}
	return pdf.A4
}

func (m *memo) margin() float64 { return (m.paper.Width - width) / 2 }

// fitsAPage reports whether the body from some box on does.
func (m *memo) fitsAPage(start int) bool {
	return pdf.Stack(m.body[start:]...).Height <= m.bodyArea().Height
}

func (m *memo) bodyArea() pdf.Rect {
	return pdf.Rect{X: m.margin(), Y: 58, Width: width, Height: m.paper.Height - 58 - 54}
}

// Pairs that are compared differ in lightness, so they survive a grey printer.
const (
	ink       pdf.Colour = 0x1F2933
	muted     pdf.Colour = 0x5B6773
	navy      pdf.Colour = 0x12304F
	teal      pdf.Colour = 0x0B7A75
	paleTeal  pdf.Colour = 0xD3EAE7
	faintTeal pdf.Colour = 0xEAF5F3
	blue      pdf.Colour = 0x3B6FB6
	paleBlue  pdf.Colour = 0x8FB4E3
	silver    pdf.Colour = 0xB4BEC8
	paleGrey  pdf.Colour = 0xDDE2E7
	faintGrey pdf.Colour = 0xF3F5F7
	amber     pdf.Colour = 0xB4610A
	paleAmber pdf.Colour = 0xFDF4E5
	white     pdf.Colour = 0xFFFFFF
)

var (
	headline   = pdf.Style{Face: pdf.Serif, Size: 22, Colour: navy}
	chapter    = pdf.Style{Face: pdf.Serif, Size: 17, Colour: navy}
	section    = pdf.Style{Face: pdf.Bold, Size: 10.5, Colour: teal}
	lead       = pdf.Style{Size: 10.5, Colour: ink}
	prose      = pdf.Style{Size: 9.2, Colour: ink}
	small      = pdf.Style{Size: 8.2, Colour: ink}
	note       = pdf.Style{Size: 7.6, Colour: muted}
	caption    = pdf.Style{Face: pdf.Bold, Size: 8.4, Colour: navy}
	bigFigure  = pdf.Style{Face: pdf.Bold, Size: 19, Colour: navy}
	chartLabel = pdf.Style{Size: 7.2, Colour: muted}

	hairline = pdf.Pen{Colour: paleGrey, Width: 0.5}
	axisLine = pdf.Pen{Colour: muted, Width: 0.6}
	navyLine = pdf.Pen{Colour: navy, Width: 0.8}

	tableStyle = pdf.TableStyle{
		Header: pdf.Style{Face: pdf.Bold, Size: 7.8, Colour: navy}, Body: small,
		HeaderPen: navyLine, RowPen: hairline, Highlight: faintTeal, Padding: 2.2,
	}
)
