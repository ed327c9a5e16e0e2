// Package memo lays out the decision memo: a first page and a business case for a manager,
// the evidence, the plan and an appendix for an auditor, and a page for a crew. Its sentences are in
// package templates.
package memo

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// memo is a memo being laid out.
type memo struct {
	run
	money  words.Currency
	paper  pdf.Paper
	script *script
	set    *pdf.Typesetter
	charts chart.Painter
	// body is everything after the first page.
	body     []pdf.Box
	contents []contentsEntry
	// chapters is the classes that have one; compact is the others.
	chapters, compact []*class
	// warnings is where all the warnings are listed.
	warnings *pdf.Anchor
	// pageEnds is set where the next chapter must start a page.
	pageEnds bool
	// closing is the place in body of the last section's heading.
	closing int
}

// contentsEntry is a part of the memo that the first page lists.
type contentsEntry struct {
	Title  string
	Anchor *pdf.Anchor
}

// Render writes the memo of a record, with the record attached.
func Render(ctx context.Context, w io.Writer, record *evidence.Record) error {
	if err := words.Check(record.Results); err != nil {
		return err
	}
	attachment := record.Pack()
	m, err := newMemo(record)
	if err != nil {
		return err
	}
	m.addBusinessCase()
	m.addClasses()
	m.addPlan()
	m.addChanges()
	m.addAppendix()
	m.addCrewPage()
	body := m.paginate()
	pages := append([]pdf.Page{m.firstPage()}, body...)
	m.decorate(pages)
	doc := pdf.Document{
		Title: m.say("title", m.run), Author: cmp.Or(words.Name(m.PreparedBy), words.Name(m.Organisation)),
		Creator: m.say("program", m.run), Date: m.date(), Paper: m.paper, Pages: pages,
		Attachment: pdf.Attachment{Name: evidence.FileName, Description: evidence.Description, Write: attachment},
	}
	if m.script.err != nil {
		return fmt.Errorf("wording the memo: %w", m.script.err)
	}
	return m.set.Write(ctx, w, doc)
}

func newMemo(record *evidence.Record) (*memo, error) {
	set, err := pdf.NewTypesetter(record.Font)
	if err != nil {
		return nil, evidence.ErrFont
	}
	m := &memo{
		run: newRun(record), money: words.NewCurrency(record.Results.Currency), set: set, paper: paperOf(record.Results.Paper),
		charts: chart.Painter{Type: set, Label: chartLabel, Grid: hairline, Baseline: axisLine},
	}
	chapters := evidence.Chapters(record.Results)
	for rank, c := range m.Ranked {
		if slices.Contains(chapters, record.Results.ByStake[rank]) {
			m.chapters = append(m.chapters, c)
		} else {
			m.compact = append(m.compact, c)
		}
	}
	m.script, err = newScript(m.money)
	return m, err
}

// paginate breaks the body into pages. The last section is too short for a page
// of its own, and takes the one before it along.
func (m *memo) paginate() []pdf.Page {
	pages := pdf.Paginate(m.body, m.bodyArea(), 2)
	if m.body[m.closing].Anchor.Y > m.bodyArea().Y {
		return pages
	}
	m.body[m.closing-1].KeepWithNext = true
	return pdf.Paginate(m.body, m.bodyArea(), 2)
}

// date is the date of the records, since the clock would change the bytes.
func (m *memo) date() time.Time {
	return cmp.Or(m.AsOf, models.Date{Year: 2000, Month: time.January, Day: 1}).Time()
}

// decorate adds the foot to each page, and a running head after the first.
func (m *memo) decorate(pages []pdf.Page) {
	const headY = 30
	margin, footY := m.margin(), m.paper.Height-40
	title, foot, right := m.say("title", m.run), m.say("foot", m.run), note.Aligned(pdf.Right)
	running := ""
	for i := range pages {
		page := &pages[i]
		if i > 0 {
			page.Place(margin, headY, m.set.Line(note, title, 0.6*width))
		}
		if i > 0 && (len(page.Anchors) == 0 || page.Anchors[0].Y > m.bodyArea().Y || page.Anchors[0].Level > 0) {
			page.Place(margin+0.62*width, headY, m.set.Line(right, m.say("continued", running), 0.38*width))
		}
		for _, anchor := range page.Anchors {
			if anchor.Level == 0 {
				running = anchor.Title
			}
		}
		page.Rule(margin, footY-3, width, hairline)
		page.Place(margin, footY, m.set.Line(note, foot, 0.8*width))
		page.Place(margin, footY, m.set.Line(right, m.say("page number", [2]int{i + 1, len(pages)}), width))
	}
}
