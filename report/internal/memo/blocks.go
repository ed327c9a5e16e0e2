package memo

import (
	"slices"

	"wearout/internal/lists"
	"wearout/report/internal/pdf"
)

// add appends boxes to the body.
func (m *memo) add(boxes ...pdf.Box) {
	m.body = append(m.body, slices.DeleteFunc(boxes, func(box pdf.Box) bool { return box.Height == 0 })...)
}

// addChapter starts a chapter, which has an outermost bookmark.
func (m *memo) addChapter(title string) *pdf.Anchor {
	box := m.set.Paragraph(chapter, title, width)
	box.Height += 4
	box.Rule(0, box.Height, width, navyLine)
	box.Above, box.KeepWithNext, box.Anchor = 20, true, &pdf.Anchor{Title: title}
	box.StartsPage, m.pageEnds = m.pageEnds, false
	m.add(box)
	return box.Anchor
}

// addListedChapter starts a chapter that the first page lists.
func (m *memo) addListedChapter(block string, data any) *pdf.Anchor {
	anchor := m.addChapter(m.say(block, data))
	m.contents = append(m.contents, contentsEntry{anchor.Title, anchor})
	return anchor
}

// addSection adds a heading with a bookmark.
func (m *memo) addSection(block string, data any) *pdf.Anchor {
	box := m.heading(block, data)
	box.Anchor = &pdf.Anchor{Title: m.say(block, data), Level: 1}
	m.add(box)
	return box.Anchor
}

func (m *memo) heading(block string, data any) pdf.Box {
	box := m.set.Paragraph(section, m.say(block, data), width)
	box.Above, box.KeepWithNext = 11, true
	return box
}

// addText adds the paragraphs of a block.
func (m *memo) addText(block string, data any) { m.add(m.paragraphs(prose, block, data, width)...) }

// addIntroduction adds a block that stays on the page of what follows it.
func (m *memo) addIntroduction(block string, data any) {
	for _, box := range m.paragraphs(prose, block, data, width) {
		box.KeepWithNext = true
		m.add(box)
	}
}

// addNote adds small print that stays on the page of what comes before it.
func (m *memo) addNote(block string, data any) {
	if boxes := m.paragraphs(note, block, data, width); len(boxes) > 0 {
		m.body[len(m.body)-1].KeepWithNext = true
		m.add(boxes...)
	}
}

func (m *memo) paragraphs(style pdf.Style, block string, data any, width float64) []pdf.Box {
	set := func(text string) pdf.Box { return m.set.Paragraph(style, text, width).Spaced(5) }
	return lists.Map(m.lines(block, data), set)
}

func (m *memo) text(style pdf.Style, block string, data any, width float64) pdf.Box {
	return pdf.Stack(m.paragraphs(style, block, data, width)...)
}

func (m *memo) bullets(style pdf.Style, items []string, width float64) []pdf.Box {
	const indent = 10
	boxes := make([]pdf.Box, len(items))
	for i, item := range items {
		boxes[i].Above = 2.5
		boxes[i].Dot(pdf.Point{X: 2.5, Y: style.LineHeight()/2 + 0.6}, 1.3, muted)
		boxes[i].Place(indent, 0, m.set.Paragraph(style, item, width-indent))
	}
	return boxes
}

// addBullets adds a list. A page break leaves two items or more on either side.
func (m *memo) addBullets(style pdf.Style, items []string) {
	for i, box := range m.bullets(style, items, width) {
		if i == 0 {
			box.Above = 4
		}
		box.KeepWithNext = i == len(items)-2 || i == 0 && len(items) > 1
		m.add(box)
	}
}

// addList adds bullets under a heading, if there are any.
func (m *memo) addList(title string, items []string) {
	if len(items) > 0 {
		m.add(m.heading(title, nil))
		m.addBullets(prose, items)
	}
}

// warningPanel sets warnings apart. Its boxes join into one panel, and a page
// may break between them.
func (m *memo) warningPanel(style pdf.Style, title string, warnings []string) []pdf.Box {
	const inset, padding = 11, 6
	if len(warnings) == 0 {
		return nil
	}
	titleStyle := pdf.Style{Face: pdf.Bold, Size: prose.Size, Colour: amber}
	heading := m.set.Paragraph(titleStyle, title, width-2*inset).Spaced(padding)
	parts := append([]pdf.Box{heading}, m.bullets(style, warnings, width-2*inset)...)
	parts[len(parts)-1].Height += padding
	boxes := make([]pdf.Box, len(parts))
	for i, part := range parts {
		// The overlap hides the seam that some viewers show between fills.
		height := part.Above + part.Height + 0.4
		boxes[i].Fill(pdf.Rect{Width: width, Height: height}, paleAmber)
		boxes[i].Fill(pdf.Rect{Width: 2.5, Height: height}, amber)
		boxes[i].Place(inset, part.Above, part)
	}
	boxes[0].Above, boxes[0].KeepWithNext = 10, true
	return boxes
}

// tiles sets a block's rows side by side: a label, a large figure and a note.
func (m *memo) tiles(block string, data any) pdf.Box {
	const between, padding = 8, 8
	rows := m.rows(block, data)
	if rows == nil {
		return pdf.Box{}
	}
	tileWidth := (width+between)/float64(len(rows)) - between
	inner, tallest := tileWidth-2*padding, 0.0
	contents := make([]pdf.Box, len(rows))
	for i, row := range rows {
		figure := bigFigure
		if i == 0 {
			figure.Colour = teal
		}
		label, below := m.set.Line(small, row[0], inner), m.set.Paragraph(note, row[2], inner)
		contents[i] = pdf.Stack(label, m.set.Line(figure, row[1], inner), below)
		tallest = max(tallest, contents[i].Height)
	}
	box := pdf.Box{Above: 11}
	for i, content := range contents {
		x := float64(i) * (tileWidth + between)
		box.Height = tallest + 2*padding - 2
		box.Fill(pdf.Rect{X: x, Width: tileWidth, Height: box.Height}, faintGrey)
		box.Place(x+padding, padding-1, content)
	}
	return box
}

// figure puts a caption on a chart.
func (m *memo) figure(title string, drawing pdf.Box, width float64) pdf.Box {
	return pdf.Stack(m.set.Line(caption, title, width), drawing.Spaced(2)).Spaced(9)
}

// beside sets columns side by side. Each but the last has the given width.
func beside(columnWidth float64, columns ...pdf.Box) pdf.Box {
	box := pdf.Box{Above: 9}
	for i, column := range columns {
		box.Place(float64(i)*(columnWidth+gutter), 0, column)
	}
	return box
}
