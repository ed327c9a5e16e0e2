package memo

import (
	"fmt"

	"wearout/internal/lists"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// The fixed parts of a first page, around what it has to say.

func (m *memo) banner(page *pdf.Box) {
	title := pdf.Style{Face: pdf.Bold, Size: 12, Colour: white}
	detail := pdf.Style{Size: 8.6, Colour: paleGrey}
	page.Fill(pdf.Rect{Width: m.paper.Width, Height: bannerHeight}, navy)
	page.Fill(pdf.Rect{Y: bannerHeight, Width: m.paper.Width, Height: 2.5}, teal)
	cells, margin := m.cells("banner", m.run, 4), m.margin()
	for i, style := range []pdf.Style{title, detail} {
		y := 22 + 17*float64(i)
		page.Place(margin, y, m.set.Line(style, cells[2*i], 0.42*width))
		page.Place(margin+0.45*width, y, m.set.Line(style.Aligned(pdf.Right), cells[2*i+1], 0.55*width))
	}
}

// signOff has a choice to tick, as many lines for comments as fit the spare
// height, and a line for each signature.
func (m *memo) signOff(spare float64) pdf.Box {
	const tick, ruling = 7.0, 24.0
	var box pdf.Box
	box.Rule(0, 0, width, navyLine)
	box.Place(0, 5, m.heading("sign-off title", nil))
	x := third + gutter
	for _, choice := range m.lines("sign-off choices", nil) {
		const y = 8.5
		box.Outline(pdf.Rect{X: x, Y: y, Width: tick, Height: tick}, axisLine)
		m.set.Label(&box, pdf.Point{X: x + tick + 4, Y: y + tick/2}, small, choice)
		x += tick + m.set.Width(small, choice) + 22
	}
	lineY := 46.0
	if spare >= 2*ruling {
		box.Place(0, lineY-note.LineHeight(), m.text(note, "sign-off comments", nil, width))
		for spare -= ruling / 2; spare >= ruling; spare -= ruling {
			box.Rule(0, lineY, width, hairline)
			lineY += ruling
		}
		lineY += ruling / 2
	}
	for i, role := range m.lines("sign-off roles", m.run) {
		x := float64(i) * (third + gutter)
		box.Rule(x, lineY, third, axisLine)
		box.Place(x, lineY+2, m.set.Paragraph(note, role, third))
	}
	return box
}

// contentsLine names the later parts with their pages, each a link.
func (m *memo) contentsLine() pdf.Box {
	const between = 14
	var box pdf.Box
	x := 0.0
	for _, entry := range m.contents {
		text := m.say("contents entry", entry)
		textWidth := m.set.Width(note, text)
		box.Place(x, 0, m.set.Line(note, text, textWidth))
		box.Link(pdf.Rect{X: x, Width: textWidth, Height: note.LineHeight()}, entry.Anchor)
		x += textWidth + between
	}
	return box
}

// missingCharacters names a few of the characters that no font has.
func (m *memo) missingCharacters() string {
	// These are set only later, on the first page or in the running head.
	m.set.Width(note, m.say("title", m.run)+words.Name(m.Organisation)+words.Name(m.PreparedBy)+string(m.money))
	codes := lists.Map(m.set.Missing(), func(char rune) string { return fmt.Sprintf("%U", char) })
	return words.Some(codes, 3)
}
