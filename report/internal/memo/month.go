package memo

import (
	"cmp"
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// monthPages is the monthly report: at most two pages for the planner, then the crews' sheets.
func (m *memo) monthPages() []pdf.Page {
	const mostPages = 2
	area := m.bodyArea()
	area.Height -= note.LineHeight() // for the notice of missing characters
	var pages []pdf.Page
	for _, items := range []int{10, 6, 4, 2, 1} {
		m.body = nil
		m.addMonthSummary(items)
		pages = pdf.Paginate(m.body, area, 1)
		if len(pages) <= mostPages {
			break
		}
	}
	m.body = nil
	m.addCrewSheets()
	m.addWorkMap()
	pages = append(pages, pdf.Paginate(m.body, m.bodyArea(), len(pages)+1)...)
	m.banner(&pages[0].Box)
	// Only now has all the text been set.
	if codes := m.missingCharacters(); codes != "" {
		notice := m.set.Line(note, m.say("month missing characters", codes), width)
		pages[0].Place(m.margin(), m.paper.Height-58, notice)
	}
	return pages
}

// addMonthSummary shows so many items of each list.
func (m *memo) addMonthSummary(items int) {
	month := m.Monthly
	m.add(pdf.Box{Height: firstTop - m.bodyArea().Y, Anchor: &pdf.Anchor{Title: m.say("month entry", nil)}})
	m.add(m.headline("month headline", m.run))
	changes := cmp.Or(m.Changes, &models.Changes{})
	m.add(m.warningPanel(prose, m.say("read first", nil), m.some(messages(changes.Warnings), items+1))...)
	news := texts(month.News)
	if len(news) > 0 {
		m.add(m.set.Paragraph(lead, news[0], width).Spaced(8))
		news = news[1:]
	}
	m.add(m.tiles("month tiles", m.run))
	if month.Latest != nil {
		m.add(m.table("accounts table", month, width).Spaced(10))
		m.addNote("accounts note", month)
	}
	news = append(news, messages(changes.Notes)...)
	m.addList("news title", m.some(news, items))
	m.addList("to decide title", m.some(texts(month.ToDecide), items))
	if charts := m.trendCharts(month.Trend); charts.Height > 0 {
		m.add(m.heading("trend title", nil), charts)
	}
	if month.Outlook != nil {
		m.add(m.heading("outlook title", nil), m.table("outlook table", month, width))
		m.addNote("outlook note", m.run)
		if month.Work != nil && m.Plan != nil && items > 2 {
			m.add(m.monthsChart())
		}
	}
	m.addListProgress(items)
	m.addDecisions(items)
	m.add(m.heading("standing advice title", nil))
	m.addText("standing advice", m.run)
	for _, caution := range words.Gravest(m.Results, m.cautions) {
		if !slices.Contains(changes.Warnings, caution.Variants[0].Text) {
			m.addText("standing caution", caution.Gist())
		}
	}
	m.addNote("month closing", m.run)
}

func texts(findings []models.Finding) []string {
	return lists.Map(findings, func(f models.Finding) string { return message(f.Text) })
}

// some keeps the first items, and counts the rest.
func (m *memo) some(items []string, most int) []string {
	if len(items) <= most {
		return items
	}
	return append(items[:most:most], m.say("more in the workbook", len(items)-most))
}

func (m *memo) trendCharts(trend []models.Account) pdf.Box {
	const height, mostMonths = 112, 12
	if len(trend) < 2 {
		return pdf.Box{}
	}
	text := m.cells("trend charts", nil, 7)
	done := comparison{names: [2]string{text[1], text[2]}, format: tickNumber}
	failures := comparison{names: [2]string{text[4], text[5]}, format: tickNumber}
	backlog := comparison{format: tickNumber}
	for i, account := range trend[max(0, len(trend)-mostMonths):] {
		month := monthName(account.To, i+1)
		done.add(month, account.Done, account.Planned)
		backlog.add(month, account.Waiting)
		if account.ForecastFailures == nil {
			failures.add(month, account.Failures)
		} else {
			failures.add(month, account.Failures, *account.ForecastFailures)
		}
	}
	var charts []pdf.Box
	for i, c := range []comparison{done, failures, backlog} {
		if slices.Max(slices.Concat(c.values[0], c.values[1])) > 0 {
			charts = append(charts, m.figure(text[3*i], m.charts.Bars(c.bars(), third, height), third))
		}
	}
	return beside(third, charts...).Spaced(5)
}

// monthName is short enough for an axis of twelve.
func monthName(day models.Date, number int) string {
	if day.IsZero() {
		return strconv.Itoa(number)
	}
	return day.Time().Format("Jan")
}

func (m *memo) monthsChart() pdf.Box {
	const height = 80
	months := comparison{format: tickNumber}
	for _, month := range m.Plan.Months {
		months.add(monthName(month.Start, month.Month), jobs(month.Work))
	}
	return m.figure(m.say("months chart", nil), m.charts.Bars(months.bars(), width, height), width)
}

// followedUnit is a unit of the last list, as the templates see it.
type followedUnit struct {
	Class string
	models.UnitProgress
}

// addListProgress says what became of the last list, and names the units that went otherwise than planned.
func (m *memo) addListProgress(items int) {
	if m.Changes == nil || m.Changes.Progress == nil || m.Monthly.Latest == nil {
		return
	}
	var units []followedUnit
	for _, c := range m.Changes.Classes {
		if c.Progress == nil {
			continue
		}
		for _, unit := range c.Progress.Units {
			if unit.Fate != models.Done && unit.Fate != models.NewlyDue {
				units = append(units, followedUnit{words.Clip(c.Name, 24), unit})
			}
		}
	}
	if m.say("list progress", m.Changes.Progress) == "" {
		return
	}
	m.add(m.heading("progress title", nil))
	m.addText("list progress", m.Changes.Progress)
	m.addTable(m.newTable("followed table", lists.Head(units, items)))
}
