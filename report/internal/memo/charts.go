package memo

import (
	"math"

	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

func tickNumber(x float64) string { return words.Figures(x, 6) }

func (m *memo) ageAxis(c *class, oldest float64) chart.Axis {
	return chart.Axis{Title: m.say("age axis", c), Max: oldest, Format: tickNumber}
}

func series(name string, colour pdf.Colour) chart.Series {
	return chart.Series{Name: name, Colour: colour}
}

// survivalChart sets the fitted share still working against the observed one.
func (m *memo) survivalChart(c *class, width, height float64) pdf.Box {
	text := m.cells("survival chart", c, 4)
	fitted, band := chart.Curve{Series: series(text[1], teal)}, chart.Band{Series: series(text[2], paleTeal)}
	oldest := 0.0
	for _, p := range c.Evidence.Survival {
		oldest = p.Age
		fitted.Points = append(fitted.Points, chart.XY{X: p.Age, Y: p.Share})
		band.Low = append(band.Low, chart.XY{X: p.Age, Y: p.Low})
		band.High = append(band.High, chart.XY{X: p.Age, Y: p.High})
	}
	plot := chart.Plot{X: m.ageAxis(c, oldest), Y: chart.Axis{Max: 1, Format: words.Rate}}
	plot.Curves = []chart.Curve{fitted}
	if !c.Stated() {
		plot.Bands = []chart.Band{band}
	}
	observed := chart.Dots{Series: series(text[3], navy), Radius: 1.7}
	for _, p := range c.Evidence.KaplanMeier {
		observed.Points = append(observed.Points, chart.XY{X: p.Age, Y: p.Share})
	}
	if len(observed.Points) > 40 {
		observed.Radius = 1.1
	}
	if len(observed.Points) > 0 {
		plot.Dots = []chart.Dots{observed}
	}
	return m.figure(text[0], m.charts.Plot(plot, width, height), width)
}

// fitCharts sets side by side those of the three checks that the records allow.
func (m *memo) fitCharts(c *class) pdf.Box {
	const height = 118
	var charts []func(*class, float64, float64) pdf.Box
	if len(c.Evidence.Bands) > 1 {
		charts = append(charts, m.countsChart)
		if !c.Evidence.ByYear {
			charts = append(charts, m.rateChart)
		}
	}
	if c.HasProbabilityPlot() {
		charts = append(charts, m.probabilityChart)
	}
	each := (width+gutter)/float64(len(charts)) - gutter
	boxes := make([]pdf.Box, len(charts))
	for i, draw := range charts {
		boxes[i] = draw(c, each, height)
	}
	return beside(each, boxes...)
}

func (m *memo) countsChart(c *class, width, height float64) pdf.Box {
	text := m.cells("counts chart", c, 4)
	observed, expected := chart.Values{Series: series(text[1], navy)}, chart.Values{Series: series(text[2], silver)}
	bars := chart.Bars{Title: text[3], Format: tickNumber}
	for _, band := range c.Evidence.Bands {
		label := words.Number(band.To)
		if c.Evidence.ByYear {
			label = yearNumber(band.To)
		}
		bars.Categories = append(bars.Categories, label)
		observed.Values = append(observed.Values, band.Observed)
		expected.Values = append(expected.Values, band.Expected)
	}
	bars.Values = []chart.Values{observed, expected}
	return m.figure(text[0], m.charts.Bars(bars, width, height), width)
}

func (m *memo) rateChart(c *class, width, height float64) pdf.Box {
	text := m.cells("rate chart", c, 3)
	observed := chart.Dots{Series: series(text[1], navy), Radius: 1.7}
	fitted := chart.Curve{Series: series(text[2], teal)}
	plot := chart.Plot{X: m.ageAxis(c, 0), Y: chart.Axis{Format: words.Rate}}
	for _, band := range c.Evidence.Bands {
		middle := (band.From + band.To) / 2
		observed.Points = append(observed.Points, chart.XY{X: middle, Y: band.ObservedRate})
		fitted.Points = append(fitted.Points, chart.XY{X: middle, Y: band.ExpectedRate})
		plot.X.Max, plot.Y.Max = max(plot.X.Max, band.To), max(plot.Y.Max, band.ObservedRate, band.ExpectedRate)
	}
	plot.Dots, plot.Curves = []chart.Dots{observed}, []chart.Curve{fitted}
	return m.figure(text[0], m.charts.Plot(plot, width, height), width)
}

// failedShares returns the observed points that Weibull paper has room for.
func (c *class) failedShares() []chart.XY {
	var points []chart.XY
	for _, p := range c.Evidence.KaplanMeier {
		if p.Age > 0 && p.Share > 0 && p.Share < 1 {
			points = append(points, chart.XY{X: p.Age, Y: 1 - p.Share})
		}
	}
	return points
}

// HasProbabilityPlot reports whether there are enough points to judge a line by.
func (c *class) HasProbabilityPlot() bool {
	return c.InUse().Family == models.Weibull && len(c.failedShares()) >= 3
}

// probabilityChart has the axes on which a Weibull life is a straight line.
func (m *memo) probabilityChart(c *class, width, height float64) pdf.Box {
	text := m.cells("probability chart", c, 3)
	points := c.failedShares()
	first, last := points[0], points[len(points)-1]
	plot := chart.Plot{
		X: m.ageAxis(c, 1.2*last.X),
		Y: chart.Axis{
			Min: first.Y / 2, Max: min(2*last.Y, (1+last.Y)/2), Format: words.Rate,
			Warp:  func(share float64) float64 { return math.Log(-math.Log1p(-share)) },
			Ticks: []float64{1e-6, 1e-5, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9, 0.99},
		},
		Dots: []chart.Dots{{Series: series(text[1], navy), Points: points, Radius: 1.4}},
	}
	plot.X.Min, plot.X.Warp, plot.X.Ticks = first.X/1.2, math.Log, chart.LogTicks(first.X/1.2, plot.X.Max)
	if plot.X.Max < 5*plot.X.Min { // too narrow to be sure of two round ticks
		plot.X.Ticks = []float64{first.X, last.X}
		plot.X.Format = words.Number
	}
	fitted := chart.Curve{Series: series(text[2], teal)}
	// The line runs from the foot of the plot to its top, and the axes clip it.
	for _, share := range []float64{plot.Y.Min, plot.Y.Max} {
		age := c.InUse().Parameters["scale"] * math.Exp(plot.Y.Warp(share)/c.InUse().Parameters["shape"])
		fitted.Points = append(fitted.Points, chart.XY{X: age, Y: share})
	}
	plot.Curves = []chart.Curve{fitted}
	return m.figure(text[0], m.charts.Plot(plot, width, height), width)
}

// costChart shows the cost against the age of replacement, close enough in to
// see the minimum. The steep young end runs off the top.
func (m *memo) costChart(c *class, width, height float64) pdf.Box {
	curve, text := c.CostCurve, m.cells("cost chart", c, 7)
	if len(curve.Points) == 0 {
		return pdf.Box{}
	}
	line := chart.Curve{Series: series("", teal)}
	least, most := curve.RunToFailureCost, curve.RunToFailureCost
	for _, p := range curve.Points {
		line.Points = append(line.Points, chart.XY{X: p.Age, Y: p.Cost})
		least, most = min(least, p.Cost), max(most, p.Cost)
	}
	oldest := line.Points[len(line.Points)-1].X
	top := max(curve.RunToFailureCost, c.Rec.CurrentCost, line.Points[len(line.Points)-1].Y)
	top = min(most, top+max(0.3*(top-least), 0.25*math.Abs(least)))
	if curve.Best == nil {
		// The curve only falls, so most of it lies above its end.
		top = max(top, line.Points[len(line.Points)/4].Y)
	}
	plot := chart.Plot{
		X: chart.Axis{Title: text[1], Max: oldest, Format: tickNumber, Whole: true},
		Y: chart.Axis{Min: least - 0.15*(top-least), Max: top + 0.05*(top-least), Format: m.money.Short},
	}
	if least >= 0 {
		plot.Y.Min = max(0, plot.Y.Min)
	}
	// These reach past the axes, which clip them.
	below, above, beyond := least-100*(top-least), top+100*(top-least), 10*oldest
	level := []chart.XY{{Y: curve.RunToFailureCost}, {X: beyond, Y: curve.RunToFailureCost}}
	plot.Curves = []chart.Curve{{Series: series(text[2], muted), Dashed: true, Points: level}, line}
	if best := curve.Best; best != nil && c.Rec.ID != models.RunToFailure {
		from, to := best.Age, beyond
		if end := curve.NearOptimal[0]; end != nil {
			from = *end
		}
		if end := curve.NearOptimal[1]; end != nil {
			to = *end
		}
		// The margin keeps a band of one age in sight.
		from, to = from-0.3, to+0.3
		plot.Bands = []chart.Band{{
			Series: series(text[3], paleTeal),
			Low:    []chart.XY{{X: from, Y: below}, {X: to, Y: below}},
			High:   []chart.XY{{X: from, Y: above}, {X: to, Y: above}},
		}}
		plot.Dots = []chart.Dots{mark(text[4], navy, best.Age, best.Cost)}
	}
	if c.Hedged() && !curve.VariesFrom && !c.Rec.NoChange {
		plot.Dots = append(plot.Dots, mark(text[6], teal, *c.Rec.Age, c.Rec.Cost))
	}
	if now := c.Rec.Current.Age; now != nil && *now <= oldest && !curve.VariesFrom && !c.Same() {
		plot.Dots = append(plot.Dots, mark(text[5], amber, *now, c.Rec.CurrentCost))
	}
	return m.figure(text[0], m.charts.Plot(plot, width, height), width)
}

func (m *memo) tornadoChart(c *class) pdf.Box {
	text := m.cells("tornado chart", c, 4)
	down, up := series(text[2], silver), series(text[3], teal)
	tornado := chart.Tornado{Base: c.Rec.Cost, BaseLabel: text[1], Down: down, Up: up}
	end := func(e models.SwingEnd) chart.End {
		label := m.money.Amount(e.Cost)
		if c.Rec.ID != models.RunToFailure {
			label += " (" + c.Age(e.Age) + ")"
		}
		return chart.End{Value: e.Cost, Label: label}
	}
	for _, swing := range c.Sensitivity.Tornado {
		bar := chart.Swing{Name: m.say("swing", swing), Down: end(swing.Low), Up: end(swing.High)}
		tornado.Swings = append(tornado.Swings, bar)
	}
	return m.figure(text[0], m.charts.Tornado(tornado, width), width)
}

// mark is a single large dot.
func mark(name string, colour pdf.Colour, x, y float64) chart.Dots {
	return chart.Dots{Series: series(name, colour), Radius: 3, Points: []chart.XY{{X: x, Y: y}}}
}

// lifeChart is whichever chart shows a class's life, and is empty where there is none.
func (m *memo) lifeChart(c *class, width, height float64) pdf.Box {
	switch e := c.Evidence; {
	case e != nil && len(e.Counts) > 1:
		return m.countChart(c, width, height)
	case e != nil && len(e.Survival) > 0:
		return m.survivalChart(c, width, height)
	}
	return pdf.Box{}
}

// countChart sets the mean cumulative count of a repaired unit's failures against the fit.
func (m *memo) countChart(c *class, width, height float64) pdf.Box {
	text := m.cells("count chart", c, 3)
	fitted := chart.Curve{Series: series(text[1], teal)}
	observed := chart.Dots{Series: series(text[2], navy), Radius: 1.5}
	plot := chart.Plot{X: m.ageAxis(c, 0), Y: chart.Axis{Format: tickNumber}}
	for _, p := range c.Evidence.Counts {
		observed.Points = append(observed.Points, chart.XY{X: p.Age, Y: p.Observed})
		plot.X.Max, plot.Y.Max = p.Age, max(p.Fitted, p.Observed)
	}
	const points = 60
	for life, i := c.InUse().Parameters, 0.0; i <= points; i++ {
		age := plot.X.Max * i / points
		fitted.Points = append(fitted.Points, chart.XY{X: age, Y: math.Pow(age/life["scale"], life["shape"])})
	}
	plot.Curves, plot.Dots = []chart.Curve{fitted}, []chart.Dots{observed}
	return m.figure(text[0], m.charts.Plot(plot, width, height), width)
}
