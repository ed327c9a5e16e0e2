package workbook

import (
	"math"
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// chartedClasses keeps a workbook of many classes quick to open.
const chartedClasses = 12

// plot stores a series on a hidden sheet, where sorting or filtering a table
// cannot upset its chart.
func (w *writer) plot(numbers []float64) xlsx.Data {
	return xlsx.Data{Numbers: numbers, Formula: w.store(lists.Map(numbers, numberCell))}
}

func (w *writer) plotLabels(labels []string) xlsx.Data {
	return xlsx.Data{Labels: labels, Formula: w.store(lists.Map(labels, textCell))}
}

func (w *writer) store(series []xlsx.Cell) string {
	if w.plotted == nil {
		w.plotted = w.hiddenSheet("Chart data")
	}
	c := w.plotted
	c.add(0, series...)
	return c.sheet.Refer(xlsx.Block(1, c.last, max(1, len(series)), c.last))
}

// points is a series in the making.
type points struct{ x, y []float64 }

func (p *points) add(x, y float64) { p.x, p.y = append(p.x, x), append(p.y, y) }

// draw adds a series to a chart, unless it is empty.
func (w *writer) draw(chart *xlsx.Chart, name, colour string, mark xlsx.Mark, p points) {
	if len(p.x) > 0 {
		chart.Series = append(chart.Series,
			xlsx.Series{Name: name, Colour: colour, Mark: mark, X: w.plot(p.x), Y: w.plot(p.y)})
	}
}

func (w *writer) moneyAxis(title string, amounts []float64) xlsx.Axis {
	largest := 0.0
	for _, x := range amounts {
		largest = max(largest, math.Abs(x))
	}
	return xlsx.Axis{Title: title, Format: withCents(largest, decimalsFor(largest, 2)).format.code(w.currency)}
}

func ageAxis(title string, c *models.ClassResult) xlsx.Axis {
	return xlsx.Axis{Title: title + " (" + unitOf(c.Period, 0) + ")", Min: new(0.0)}
}

func (w *writer) addCharts() {
	const across, columnsEach, columnWidth = 3, 5, 12
	var (
		c     *canvas
		drawn int
	)
	for _, class := range w.ranked {
		charts := slices.DeleteFunc([]xlsx.Chart{
			w.costChart(class), w.survivalChart(class), w.tornadoChart(class), w.bandsChart(class), w.rateChart(class),
			w.probabilityChart(class),
		}, func(chart xlsx.Chart) bool { return len(chart.Series) == 0 })
		if len(charts) == 0 {
			continue
		}
		if c == nil {
			const title = "Cost by age, and the fitted life against the records"
			c = w.addSheet("Charts", title, teal)
			c.sheet.Columns = slices.Repeat([]xlsx.Column{{Width: columnWidth}}, across*columnsEach)
			c.title(title)
			c.paragraph(either(len(w.Classes) > chartedClasses, "These are the classes with most money at stake. "+
				"The Check sheet draws the cost curve of any other.", ""), introStyle)
		} else {
			c.sheet.Print.Breaks = append(c.sheet.Print.Breaks, c.last)
		}
		c.paragraph(words.Name(class.Name)+": "+words.Decision(class), subtitleStyle)
		for row := range slices.Chunk(charts, across) {
			c.charts(columnsEach, row...)
		}
		c.add(0)
		c.finish()
		drawn++
		if drawn == chartedClasses {
			return
		}
	}
}

func (w *writer) costChart(c *models.ClassResult) xlsx.Chart {
	curve := c.CostCurve
	if curve == nil || len(curve.Points) == 0 {
		return xlsx.Chart{}
	}
	// Replacing very young costs so much that it would flatten the rest.
	shown := believablePoints(c)
	ceiling := 1.5 * max(curve.RunToFailureCost, shown[len(shown)-1].Cost)
	var line, near, best points
	for _, p := range shown {
		if p.Cost > ceiling && len(line.x) == 0 && ceiling > 0 {
			continue
		}
		line.add(p.Age, p.Cost)
		if curve.Best != nil && p.Excess <= curve.Tolerance {
			near.add(p.Age, p.Cost)
		}
	}
	if curve.Best != nil {
		best.add(curve.Best.Age, curve.Best.Cost)
	}
	chart := xlsx.Chart{
		Title: "Cost of one unit", X: ageAxis(ageMeaning(curve.ID, curve.VariesFrom), c),
		Y: w.moneyAxis(measureOf(curve.Basis, c).text, line.y),
	}
	w.draw(&chart, "Cost", navy, xlsx.Line, line)
	w.draw(&chart, "Run to failure", grey, xlsx.Dashes,
		points{[]float64{0, slices.Max(line.x)}, []float64{curve.RunToFailureCost, curve.RunToFailureCost}})
	w.draw(&chart, "Within "+words.Rate(curve.Tolerance), teal, xlsx.Points, near)
	w.draw(&chart, "Best", amber, xlsx.Highlight, best)
	return chart
}

func (w *writer) survivalChart(c *models.ClassResult) xlsx.Chart {
	chart := xlsx.Chart{Title: "Share still working", X: ageAxis("Age", c),
		Y: xlsx.Axis{Format: "0%", Min: new(0.0), Max: new(1.0)}}
	if c.Evidence == nil {
		return chart
	}
	var fitted, low, high, observed points
	for _, p := range c.Evidence.Survival {
		fitted.add(p.Age, p.Share)
		if c.InUse() != nil && !words.IsStated(c) {
			low.add(p.Age, p.Low)
			high.add(p.Age, p.High)
		}
	}
	for _, p := range c.Evidence.KaplanMeier {
		observed.add(p.Age, p.Share)
	}
	w.draw(&chart, "Recorded", amber, xlsx.Points, observed)
	w.draw(&chart, lifeName(c), navy, xlsx.Line, fitted)
	w.draw(&chart, "95% band, low", grey, xlsx.Dashes, low)
	w.draw(&chart, "95% band, high", grey, xlsx.Dashes, high)
	return chart
}

func lifeName(c *models.ClassResult) string {
	return either(words.IsStated(c), "Stated life", "Fitted life")
}

func (w *writer) tornadoChart(c *models.ClassResult) xlsx.Chart {
	if c.Sensitivity == nil || len(c.Sensitivity.Tornado) == 0 {
		return xlsx.Chart{}
	}
	swings, cost := c.Sensitivity.Tornado, c.Recommendation.Cost
	inputs := w.plotLabels(lists.Map(swings, func(s models.Swing) string { return words.Capital(s.Field) }))
	low := w.plot(lists.Map(swings, func(s models.Swing) float64 { return s.Low.Cost - cost }))
	high := w.plot(lists.Map(swings, func(s models.Swing) float64 { return s.High.Cost - cost }))
	return xlsx.Chart{
		Kind: xlsx.Bars, Title: "What moves the cost",
		Y: w.moneyAxis("Change in "+words.Basis(c.Recommendation.Basis, c.Period), low.Numbers),
		Series: []xlsx.Series{{Name: "Input lower", Colour: paleTeal, X: inputs, Y: low},
			{Name: "Input higher", Colour: navy, X: inputs, Y: high}},
	}
}

// fewestBands leaves out a single band, which any fit matches.
const fewestBands = 2

func (w *writer) bandsChart(c *models.ClassResult) xlsx.Chart {
	if c.Evidence == nil || len(c.Evidence.Bands) < fewestBands {
		return xlsx.Chart{}
	}
	bands, byYear := c.Evidence.Bands, c.Evidence.ByYear
	names := w.plotLabels(lists.Map(bands, func(b models.Band) string { return bandName(b, byYear) }))
	return xlsx.Chart{
		Kind: xlsx.Columns, Title: "Failures, recorded and predicted",
		X: xlsx.Axis{Title: either(byYear, "Year", ageAxis("Age", c).Title)}, Y: xlsx.Axis{Min: new(0.0)},
		Series: []xlsx.Series{
			{Name: "Recorded", Colour: amber, X: names,
				Y: w.plot(lists.Map(bands, func(b models.Band) float64 { return b.Observed }))},
			{Name: lifeName(c), Colour: navy, X: names,
				Y: w.plot(lists.Map(bands, func(b models.Band) float64 { return b.Expected }))},
		},
	}
}

// bandName names a span of ages or of calendar years.
func bandName(band models.Band, byYear bool) string {
	if !byYear {
		return words.AgeNumber(band.From) + "–" + words.AgeNumber(band.To)
	}
	return strconv.Itoa(int(band.From)) + either(band.To != band.From, "–"+strconv.Itoa(int(band.To)), "")
}

func (w *writer) rateChart(c *models.ClassResult) xlsx.Chart {
	chart := xlsx.Chart{Title: "Failure rate in each band of age", X: ageAxis("Age", c),
		Y: xlsx.Axis{Title: "Failures for each unit in a " + words.Unit(c.Period), Min: new(0.0)}}
	if c.Evidence == nil || c.Evidence.ByYear || len(c.Evidence.Bands) < fewestBands {
		return chart
	}
	var observed, fitted points
	for _, band := range c.Evidence.Bands {
		observed.add((band.From+band.To)/2, band.ObservedRate)
		fitted.add((band.From+band.To)/2, band.ExpectedRate)
	}
	w.draw(&chart, "Recorded", amber, xlsx.Points, observed)
	w.draw(&chart, lifeName(c), navy, xlsx.Line, fitted)
	return chart
}

// probabilityChart is drawn on Weibull paper, whose scales make a Weibull life a
// straight line.
func (w *writer) probabilityChart(c *models.ClassResult) xlsx.Chart {
	if c.Evidence == nil {
		return xlsx.Chart{}
	}
	var observed, fitted points
	place := func(on *points, age, share float64) {
		if age > 0 && share > 0 && share < 1 {
			on.add(age, -math.Log(share))
		}
	}
	before := 1.0
	for _, p := range c.Evidence.KaplanMeier {
		if p.Share < before {
			place(&observed, p.Age, p.Share)
		}
		before = p.Share
	}
	// Any two points lie on a straight line.
	if len(observed.x) < 3 {
		return xlsx.Chart{}
	}
	chart := xlsx.Chart{
		Title: "Probability plot: a good fit follows the line",
		X:     logAxis(ageAxis("Age", c).Title, observed.x), Y: logAxis("Accumulated failure rate", observed.y),
	}
	for _, p := range c.Evidence.Survival {
		if p.Age >= *chart.X.Min && p.Age <= *chart.X.Max && p.Share <= math.Exp(-*chart.Y.Min) &&
			p.Share >= math.Exp(-*chart.Y.Max) {
			place(&fitted, p.Age, p.Share)
		}
	}
	w.draw(&chart, "Recorded", amber, xlsx.Points, observed)
	w.draw(&chart, lifeName(c), navy, xlsx.Line, fitted)
	return chart
}

// logAxis spans whole powers of ten.
func logAxis(title string, values []float64) xlsx.Axis {
	low, high := math.Floor(math.Log10(slices.Min(values))), math.Floor(math.Log10(slices.Max(values)))+1
	return xlsx.Axis{Title: title, Log: true, Min: new(math.Pow10(int(low))), Max: new(math.Pow10(int(high)))}
}
