package xlsx

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// Chart is a native chart over a block of cells.
type Chart struct {
	Kind  ChartKind
	Title string
	Over  Range
	// X is the axis of the categories, where there are any.
	X, Y   Axis
	Series []Series
}

// ChartKind says how a Chart draws its series.
type ChartKind uint8

// The kinds of chart.
const (
	// Scatter plots lines and points against numbers.
	Scatter ChartKind = iota
	// Columns stand side by side over each category.
	Columns
	// Bars run left and right from one line for each category, the first on top.
	Bars
)

// Axis is a chart's axis. A nil limit is left to the program that draws it.
type Axis struct {
	Title, Format string
	Min, Max      *float64
	Log           bool
}

// Series is a line, a set of points or a set of bars.
type Series struct {
	Name string
	// Colour is RRGGBB.
	Colour string
	Mark   Mark
	X, Y   Data
}

// Mark says how a Scatter chart draws a Series.
type Mark uint8

// The marks.
const (
	Line Mark = iota
	Dashes
	Points
	// Highlight is a large point.
	Highlight
)

// Data is a formula for some cells, with the numbers or labels that they hold.
type Data struct {
	Formula string
	Numbers []float64
	Labels  []string
}

type chartPart struct{ name, id string }

const (
	chartInk  = "404040"
	chartGrid = "E3E6EA"
	chartAxis = "A6ADB5"
)

func (b *Book) listCharts(s *Sheet) {
	if len(s.Charts) == 0 {
		return
	}
	s.drawing = b.archive.newPart(b.folder("drawings")+"drawing", "drawing+xml")
	s.drawingID = b.archive.newLinks(s.part).link(b.dialect.links+"/drawing", s.drawing)
	links := b.archive.newLinks(s.drawing)
	for range s.Charts {
		name := b.archive.newPart(b.folder("charts")+"chart", "drawingml.chart+xml")
		s.chartParts = append(s.chartParts, chartPart{name, links.link(b.dialect.links+"/chart", name)})
	}
}

const (
	cornerMarkup = `<xdr:col>%d</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>%d</xdr:row><xdr:rowOff>0</xdr:rowOff>`
	anchorMarkup = `<xdr:twoCellAnchor editAs="oneCell"><xdr:from>%s</xdr:from><xdr:to>%s</xdr:to>` +
		`<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="%d" name="Chart %d" descr="%s"/>` +
		`<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr><xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/>` +
		`</xdr:xfrm><a:graphic><a:graphicData uri="%s/chart"><c:chart xmlns:c="%[6]s/chart" xmlns:r="%s" r:id="%s"/>` +
		`</a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>`
)

func (b *Book) writeCharts(p *packer, s *Sheet) error {
	if len(s.Charts) == 0 {
		return nil
	}
	d := b.dialect
	drawing := fmt.Appendf(nil, `%s<xdr:wsDr xmlns:xdr="%s/spreadsheetDrawing" xmlns:a="%[2]s/main">`, declaration,
		d.drawings)
	corner := func(column, row int) string { return fmt.Sprintf(cornerMarkup, column, row) }
	for i, chart := range s.Charts {
		part, from, to := s.chartParts[i], chart.Over.From, chart.Over.To
		if err := p.put(part.name, chart.document(d)); err != nil {
			return err
		}
		drawing = fmt.Appendf(drawing, anchorMarkup, corner(from.Column-1, from.Row-1), corner(to.Column, to.Row),
			i+2, i+1, label(chart.Title), d.drawings, d.links, part.id)
	}
	return p.put(s.drawing, append(drawing, "</xdr:wsDr>"...))
}

func label(text string) string { return escape(truncate(legible(text, ""), longestLiteral)) }

// document states every colour, since the workbook may have no theme.
func (c *Chart) document(d dialect) []byte {
	b := fmt.Appendf(nil, `%s<c:chartSpace xmlns:c="%s/chart" xmlns:a="%[2]s/main">`, declaration, d.drawings)
	b = append(b, `<c:roundedCorners val="0"/><c:chart>`+chartTitle(c.Title, 11, true, false)...)
	b = append(b, `<c:autoTitleDeleted val="0"/><c:plotArea><c:layout/>`...)
	const bars = `<c:barDir val="%s"/><c:grouping val="clustered"/>`
	element, style, spacing := "scatterChart", `<c:scatterStyle val="lineMarker"/>`, ""
	x, y := axisPlace{id: 1, side: "b"}, axisPlace{id: 2, side: "l", grid: true}
	switch c.Kind {
	case Columns:
		element, style, spacing = "barChart", fmt.Sprintf(bars, "col"), `<c:gapWidth val="70"/>`
	case Bars:
		element, style, spacing = "barChart", fmt.Sprintf(bars, "bar"), `<c:gapWidth val="50"/><c:overlap val="100"/>`
		x.side, x.reversed = "l", true
		y.side, y.far = "b", true
	}
	x.categories, y.between = c.Kind != Scatter, c.Kind != Scatter
	b = fmt.Appendf(b, `<c:%s>%s<c:varyColors val="0"/>`, element, style)
	b = c.appendSeries(b)
	// Programs disagree on whether Strict wants a percent sign in the spacing, so Strict keeps the defaults.
	b = fmt.Appendf(b, `%s<c:axId val="1"/><c:axId val="2"/></c:%s>`, only(d != strict, spacing), element)
	b = append(b, c.X.markup(x)+c.Y.markup(y)+"</c:plotArea>"...)
	if len(c.Series) > 1 {
		b = append(b, `<c:legend><c:legendPos val="b"/><c:overlay val="0"/>`+smallText+"</c:legend>"...)
	}
	b = append(b, `<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart>`...)
	return append(b, "<c:spPr>"+solid("FFFFFF")+stroke(chartGrid, 0.75, false)+"</c:spPr></c:chartSpace>"...)
}

func (c *Chart) appendSeries(b []byte) []byte {
	for i, s := range c.Series {
		b = fmt.Appendf(b, `<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:v>%s</c:v></c:tx>`, i, label(s.Name))
		if c.Kind == Scatter {
			b = append(b, s.look()+s.X.markup("xVal")+s.Y.markup("yVal")+`<c:smooth val="0"/></c:ser>`...)
		} else {
			look := "<c:spPr>" + solid(s.Colour) + `</c:spPr><c:invertIfNegative val="0"/>`
			b = append(b, look+s.X.markup("cat")+s.Y.markup("val")+"</c:ser>"...)
		}
	}
	return b
}

func (s Series) look() string {
	const noMarker = `<c:marker><c:symbol val="none"/></c:marker>`
	size := 4
	switch s.Mark {
	case Line:
		return "<c:spPr>" + stroke(s.Colour, 2, false) + "</c:spPr>" + noMarker
	case Dashes:
		return "<c:spPr>" + stroke(s.Colour, 1, true) + "</c:spPr>" + noMarker
	case Highlight:
		size = 9
	}
	return fmt.Sprintf(`<c:spPr>%s<a:ln w="19050"><a:noFill/></a:ln></c:spPr><c:marker><c:symbol `+
		`val="circle"/><c:size val="%d"/><c:spPr>%[1]s%[3]s</c:spPr></c:marker>`,
		solid(s.Colour), size, stroke(s.Colour, 0.5, false))
}

func (d Data) markup(role string) string {
	const point = `<c:pt idx="%d"><c:v>%s</c:v></c:pt>`
	kind, format := "num", "<c:formatCode>General</c:formatCode>"
	if d.Labels != nil {
		kind, format = "str", ""
	}
	b := fmt.Appendf(nil, `<c:%s><c:%sRef><c:f>%s</c:f><c:%[2]sCache>`, role, kind, escape(d.Formula))
	b = fmt.Appendf(b, `%s<c:ptCount val="%d"/>`, format, len(d.Numbers)+len(d.Labels))
	for i, text := range d.Labels {
		b = fmt.Appendf(b, point, i, label(text))
	}
	for i, x := range d.Numbers {
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			b = fmt.Appendf(b, point, i, appendNumber(nil, x))
		}
	}
	return string(fmt.Appendf(b, "</c:%sCache></c:%[1]sRef></c:%s>", kind, role))
}

// axisPlace is how an Axis sits in its chart.
type axisPlace struct {
	id   int
	side string
	// between puts the other axis's categories between its ticks, and far puts
	// this axis at the other's far end.
	categories, grid, reversed, between, far bool
}

func (a Axis) markup(p axisPlace) string {
	element, orientation, crosses, labels := "valAx", "minMax", "min", "low"
	ending := `<c:crossBetween val="midCat"/>`
	switch {
	case p.categories:
		element, crosses = "catAx", "autoZero"
		ending = `<c:auto val="0"/><c:lblAlgn val="ctr"/><c:noMultiLvlLbl val="1"/>`
	case p.between:
		crosses, ending = "autoZero", `<c:crossBetween val="between"/>`
	}
	if p.reversed {
		orientation = "maxMin"
	}
	if p.far {
		crosses, labels = "max", "nextTo"
	}
	limit := func(name string, x *float64) string {
		if x == nil {
			return ""
		}
		return `<c:` + name + ` val="` + string(appendNumber(nil, *x)) + `"/>`
	}
	return strings.Join([]string{
		fmt.Sprintf(`<c:%s><c:axId val="%d"/><c:scaling>`, element, p.id), only(a.Log, `<c:logBase val="10"/>`),
		`<c:orientation val="`, orientation, `"/>`, limit("max", a.Max), limit("min", a.Min),
		`</c:scaling><c:delete val="0"/><c:axPos val="`, p.side, `"/>`,
		only(p.grid, "<c:majorGridlines><c:spPr>"+stroke(chartGrid, 0.75, false)+"</c:spPr></c:majorGridlines>"),
		only(a.Title != "", chartTitle(a.Title, 9, false, p.side == "l")),
		`<c:numFmt formatCode="`, escape(cmp.Or(a.Format, "General")), `" sourceLinked="0"/>`,
		`<c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="`, labels, `"/><c:spPr>`,
		stroke(chartAxis, 0.75, false), "</c:spPr>", smallText,
		fmt.Sprintf(`<c:crossAx val="%d"/><c:crosses val="%s"/>%s</c:%s>`, 3-p.id, crosses, ending, element),
	}, "")
}

var smallText = `<c:txPr><a:bodyPr/><a:lstStyle/><a:p><a:pPr>` + lettering("defRPr", 9, false) +
	`</a:pPr><a:endParaRPr lang="en-GB"/></a:p></c:txPr>`

func chartTitle(text string, points int, bold, upright bool) string {
	return `<c:title><c:tx><c:rich><a:bodyPr` + only(upright, ` rot="-5400000" vert="horz"`) + `/><a:lstStyle/>` +
		`<a:p><a:pPr>` + lettering("defRPr", points, bold) + `</a:pPr>` +
		`<a:r>` + lettering("rPr", points, bold) + `<a:t>` + label(text) + `</a:t></a:r></a:p>` +
		`</c:rich></c:tx><c:overlay val="0"/></c:title>`
}

func lettering(element string, points int, bold bool) string {
	return fmt.Sprintf(`<a:%s sz="%d" b="%s">%s<a:latin typeface="%s"/></a:%[1]s>`, element, 100*points,
		cmp.Or(only(bold, "1"), "0"), solid(chartInk), fontName)
}

func solid(colour string) string {
	return `<a:solidFill><a:srgbClr val="` + colour + `"/></a:solidFill>`
}

func stroke(colour string, points float64, dashed bool) string {
	const unitsPerPoint = 12700
	return fmt.Sprintf(`<a:ln w="%.0f">%s%s<a:round/></a:ln>`, points*unitsPerPoint, solid(colour),
		only(dashed, `<a:prstDash val="dash"/>`))
}
