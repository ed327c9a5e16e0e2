package memo

import (
	"slices"

	"wearout/models"
	"wearout/report/internal/words"
)

// crewPage is what the templates see of the coming month.
type crewPage struct {
	models.CrewList
	Start models.Date
	Rows  []crewRow
	// Site heads the column by which work is grouped, and is empty without one.
	Site string
	// Several is set where there is more than one class, and Named where any unit has an id.
	Several, Named bool
}

type crewRow struct {
	models.CrewJob
	Name   string
	Period models.Period
}

// Span writes the unit's age.
func (r crewRow) Span() string { return words.Span(r.Age, r.Period) }

// addCrewPage has a page to itself, so that it can be handed out.
func (m *memo) addCrewPage() {
	if m.Plan == nil || m.Plan.ComingMonth == nil {
		return
	}
	list := m.Plan.ComingMonth
	page := crewPage{CrewList: *list, Start: m.Plan.Months[list.Month-1].Start, Several: m.Only == nil}
	for _, job := range list.Jobs {
		c := &m.Classes[job.Class]
		if page.Rows = append(page.Rows, crewRow{job, words.Clip(c.Name, 24), c.Period}); job.Site != "" {
			page.Site = words.Clip(c.Settings.GroupWorkBy, 20)
		}
	}
	page.Named = slices.ContainsFunc(list.Jobs, func(job models.CrewJob) bool { return job.ID != "" })
	// Rows that wrap leave room for fewer.
	for start := len(m.body); ; page.Rows = page.Rows[:len(page.Rows)-1] {
		m.body, m.pageEnds = m.body[:start], true
		m.addChapter(m.say("crew title", page))
		m.addIntroduction("crew", page)
		m.addTable(m.newTable("crew table", page))
		m.addNote("crew note", page)
		if m.fitsAPage(start) || len(page.Rows) == 1 {
			return
		}
		page.Unlisted += page.Rows[len(page.Rows)-1].Count
	}
}
