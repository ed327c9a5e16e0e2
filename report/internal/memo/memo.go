// Package memo lays out the two PDFs. The decision memo has a first page and a business case
// for a manager, then the evidence, the plan and an appendix for an auditor. The monthly report
// is for a planner and the crews. Their sentences are in package templates.
package memo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"text/template"
	"time"

	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// memo is a document being laid out.
type memo struct {
	run
	money words.Currency
	paper pdf.Paper
	// script is the sentences, and scriptErr the first error in filling them in.
	script    *template.Template
	scriptErr error
	set       *pdf.Typesetter
	charts    chart.Painter
	cautions  []words.Remark
	// first is what the first page holds, which a brief memo does not say again.
	first draft
	layout
}

// layout is one attempt at the pages after the first.
type layout struct {
	body     []pdf.Box
	contents []contentsEntry
	// chapters is the classes that have one; compact is the others.
	chapters, compact []*class
	// terse leaves out the charts and tables that a brief memo can best spare.
	terse bool
	// warnings, found and bestBuys are where the first page sends its reader for those.
	warnings, found, bestBuys *pdf.Anchor
	// termsGiven is set once shape and scale have been explained.
	termsGiven bool
	// pageEnds is set where the next chapter must start a page.
	pageEnds bool
}

// contentsEntry is a part of the memo that the first page lists.
type contentsEntry struct {
	Title  string
	Anchor *pdf.Anchor
}

// Render writes the memo or the monthly report that a record is of, with the record attached.
func Render(ctx context.Context, w io.Writer, record *evidence.Record) error {
	if err := words.Check(record.Results); err != nil {
		return err
	}
	m, err := newMemo(record)
	if err != nil {
		return err
	}
	var pages []pdf.Page
	switch {
	case !m.IsMonth:
		pages = m.memoPages()
	case m.Monthly == nil:
		return errors.New("there is no work list and no earlier run to report on")
	default:
		pages = m.monthPages()
	}
	m.decorate(pages)
	doc := pdf.Document{
		Title: m.say("title", m.run), Author: cmp.Or(words.Name(m.PreparedBy), words.Name(m.Organisation)),
		Creator: m.say("program", m.run), Date: m.date(), Paper: m.paper, Pages: pages,
		Attachment: pdf.Attachment{Name: evidence.FileName, Description: evidence.Description, Write: record.Pack},
	}
	if m.scriptErr != nil {
		return fmt.Errorf("wording the memo: %w", m.scriptErr)
	}
	return m.set.Write(ctx, w, doc)
}

func newMemo(record *evidence.Record) (*memo, error) {
	set, err := pdf.NewTypesetter(record.Font)
	if err != nil {
		return nil, evidence.ErrFont
	}
	m := &memo{
		run:      newRun(record),
		money:    words.NewCurrency(record.Results.Currency),
		paper:    paperOf(record.Results.Paper),
		set:      set,
		charts:   chart.Painter{Type: set, Label: chartLabel, Grid: hairline, Baseline: axisLine},
		cautions: words.Cautions(record.Results),
	}
	m.script, err = newScript(m.money, m.run)
	return m, err
}

// The pages that a brief memo aims to keep within. What an auditor needs is never left out to do so.
const lonePages, fleetPages = 5, 10

// memoPages is the fullest layout that keeps within those.
func (m *memo) memoPages() []pdf.Page {
	mostPages := fleetPages
	if m.Only != nil {
		mostPages = lonePages
	}
	chapters := m.wantedChapters()
	body := m.layOut(chapters, false) // the first page cites these pages
	m.first = m.fittingDraft()
	if !m.Full {
		body = m.layOut(chapters, false)
	}
	if !m.Full && 1+len(body) > mostPages {
		body = m.tersePages(chapters, mostPages-1)
	}
	return append([]pdf.Page{m.firstPage()}, body...)
}

// tersePages has as many of the chapters as fit, and always the first.
func (m *memo) tersePages(chapters []*class, mostPages int) []pdf.Page {
	count := min(1, len(chapters))
	for count < len(chapters) && len(m.layOut(chapters[:count+1], true)) <= mostPages {
		count++
	}
	return m.layOut(chapters[:count], true)
}

func (m *memo) layOut(chapters []*class, terse bool) []pdf.Page {
	m.layout = layout{chapters: chapters, terse: terse}
	m.addBusinessCase()
	m.addClasses()
	m.addPlan()
	m.addChanges()
	m.addAppendix()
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
