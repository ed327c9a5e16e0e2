package memo

import (
	"math"
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/evidence"
	"wearout/report/internal/words"
)

// crewSheet is what the templates see of one site's work.
type crewSheet struct {
	Header, Site string
	Jobs         []crewJob
	// These say which columns any of the month's jobs needs.
	Several, Placed, Graded, Reasoned bool
}

type crewJob struct {
	models.MonthJob
	// Number is the job's on the map.
	Number int
	Name   string
	Period models.Period
}

// Span writes the unit's age, in whole periods.
func (j crewJob) Span() string { return wholeAge(j.Age, j.Period) }

// wholeAge is a dash for a unit that has no age.
func wholeAge(age float64, period models.Period) string {
	if age <= 0 {
		return "–"
	}
	return words.Span(math.Round(age), period)
}

// addCrewSheets lists the coming month's work, site by site, on pages that can be handed out.
func (m *memo) addCrewSheets() {
	work := m.Monthly.Work
	if work == nil || len(work.Jobs) == 0 {
		return
	}
	blank := crewSheet{Header: words.Clip(work.SiteHeader, 20), Several: m.Only == nil}
	for _, job := range work.Jobs {
		blank.Placed, blank.Graded = blank.Placed || job.Address != "", blank.Graded || job.Grade != ""
		blank.Reasoned = blank.Reasoned || job.Reason != ""
	}
	var sheets []crewSheet
	for i, job := range work.Jobs {
		if i == 0 || job.Site != work.Jobs[i-1].Site {
			blank.Site = job.Site
			sheets = append(sheets, blank)
		}
		c, sheet := &m.Classes[job.Class], &sheets[len(sheets)-1]
		sheet.Jobs = append(sheet.Jobs, crewJob{job, i + 1, words.Clip(c.Name, 24), c.Period})
	}
	m.addChapter(m.say("crew title", work))
	m.addIntroduction("crew", work)
	byAge := lists.Filter(m.Ranked, func(c *class) bool {
		return slices.ContainsFunc(work.Jobs, func(job models.MonthJob) bool {
			return job.Reason == "" && &m.Classes[job.Class] == c.ClassResult
		})
	})
	m.addIntroduction("crew reasons", lists.Head(byAge, evidence.MostChapters))
	// One table keeps the columns in line from site to site.
	table := m.newTable("crew table", sheets)
	roomy := tableStyle
	roomy.Padding = 3.4 // to write in
	rows := m.set.Table(roomy, table, width)
	rows[0].Above = 6
	for i, row := range table.Rows {
		rows[i+1].KeepWithNext = row.Highlight
	}
	m.add(rows...)
	m.addNote("crew note", nil)
}

// addWorkMap shows where the year's work is, with the crews' jobs by their numbers.
func (m *memo) addWorkMap() {
	const height, metresInADegree = 480, 111_200
	work := m.Monthly.Map
	if work == nil || len(work.Points) == 0 {
		return
	}
	first := slices.MinFunc(work.Points, func(a, b models.MapPoint) int { return a.Month - b.Month })
	text := m.cells("map", m.Monthly, 4)
	drawing := chart.Map{Layers: []chart.Dots{
		{Series: series(text[1], amber), Radius: 3.2},
		{Series: series(text[2], teal), Radius: 2.3},
		{Series: series(text[3], silver), Radius: 1.8},
	}}
	stretch := chart.XY{X: 1, Y: 1}
	if work.InDegrees {
		stretch = chart.XY{X: metresInADegree * math.Cos(first.Y*math.Pi/180), Y: metresInADegree}
		drawing.Distance = words.Length
	}
	for _, point := range work.Points {
		at, layer := chart.XY{X: point.X * stretch.X, Y: point.Y * stretch.Y}, &drawing.Layers[2]
		switch {
		case point.Month == first.Month:
			layer = &drawing.Layers[0]
		case point.Month <= first.Month+2:
			layer = &drawing.Layers[1]
		}
		layer.Points = append(layer.Points, at)
		if point.Job > 0 {
			drawing.Labels = append(drawing.Labels, chart.MapLabel{XY: at, Text: strconv.Itoa(point.Job)})
		}
	}
	m.addChapter(text[0])
	m.add(m.charts.Map(drawing, width, height).Spaced(8))
	m.addNote("map note", work)
}
