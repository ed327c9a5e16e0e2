// Package workbook lays out the results workbook and the blank template.
package workbook

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// program is the author of new workbooks, and tells a result sheet from a user's
// sheet of the same name.
const program = "wearout"

const fullDetail = "full"

// writer lays out one run's results.
type writer struct {
	*models.Results
	*painter
	// ranked is the classes, most money at stake first.
	ranked  []*models.ClassResult
	amounts words.Currency
	// contents lists the result sheets after the summary that are meant to be read.
	contents []entry
	// plotted is the hidden sheet behind the charts, once there is one.
	plotted *canvas
	carried models.Carried
	// headings holds those of the sheets that people type into.
	headings []string
}

type entry struct {
	sheet *xlsx.Sheet
	// name is the one wanted, which the sheet's may not be.
	name, title string
}

// Write writes the user's workbook with the result sheets added, in place of any
// that an earlier run left in it. It returns what the Warnings sheet says of the
// workbook itself.
func Write(ctx context.Context, to io.Writer, results *models.Results, originals models.Originals) ([]string, error) {
	if err := words.Check(results); err != nil {
		return nil, err
	}
	book, err := layOut(results, originals, nil)
	if err != nil {
		return nil, err
	}
	// What is broken is known only once the new sheets are.
	broken, err := book.Broken()
	if err != nil {
		return nil, unusable(err)
	}
	warnings := brokenWarnings(broken)
	if len(warnings) > 0 {
		if book, err = layOut(results, originals, warnings); err != nil {
			return nil, err
		}
	}
	return append(warnings, notesOn(book)...), book.Write(ctx, to)
}

func unusable(err error) error {
	return fmt.Errorf("the input workbook cannot be added to (open it in Excel and save it again): %w", err)
}

func layOut(results *models.Results, originals models.Originals, warnings []string) (*xlsx.Book, error) {
	book, err := xlsx.Open(originals.Workbook, program)
	if err == nil {
		err = book.RemoveSheets(models.ResultSheetMark)
	}
	if err != nil {
		return nil, unusable(err)
	}
	book.RecalculationMark = models.RecalculationMark
	if results.Detail != fullDetail {
		hideUnfilled(book, originals.Carried.Unfilled)
	}
	for _, sheet := range originals.Sheets {
		carry(book, sheet)
	}
	shown := *results
	shown.Warnings, shown.Notes = slices.Concat(results.Warnings, warnings), slices.Concat(results.Notes, notesOn(book))
	w := &writer{
		Results: &shown, painter: newPainter(book, results.Currency), amounts: words.NewCurrency(results.Currency),
		ranked:  lists.Map(results.ByStake, func(i int) *models.ClassResult { return &results.Classes[i] }),
		carried: originals.Carried,
	}
	return book, w.addResults()
}

// addResults adds the sheets in three groups, each with its colour: what to do,
// why, and how to check it.
func (w *writer) addResults() error {
	summary := w.newSheet("Summary")
	summary.sheet.TabColour, w.book.Active = navy, summary.sheet
	w.addPages(navy, w.warnings())
	if w.Changes != nil {
		w.addPages(navy, w.changes(), w.progress())
	}
	w.addPages(navy, w.groups(), w.workList(), w.decisions())
	if w.Plan != nil {
		w.addPages(navy, w.decisionCosts(), w.bestBuys(), w.targets())
	}
	w.addPages(navy, w.condition(), w.gradesByYear())
	if w.Plan != nil {
		w.addPages(navy, w.plan(), w.months(), w.planByClass(), w.monthsByClass())
	}
	w.addPages(navy, w.spares())
	w.addBusinessCase()
	w.addCharts()
	w.addPages(teal, w.options(), w.confidence(), w.whatMatters(), w.sensitivity(), w.costCurves())
	w.addPages(teal, w.lives(), w.factors(), w.fitByAge(), w.otherLives(), w.backtests(), w.allPolicies())
	w.addCheck()
	w.addPages(grey, w.inputs(), w.sources(), w.rowsLeftOut())
	w.keepBrief()
	w.fillSummary(summary)
	if w.plotted != nil {
		w.plotted.finish()
	}
	w.carrySettings()
	w.addWritten()
	return w.addSnapshot()
}

// briefSheets is those that a brief workbook shows beside Summary, while it has room, the most wanted first.
var briefSheets = []string{
	"Work list", "Decisions", "Warnings", "Changes", "Progress", "Plan", "Targets", "Condition", "Best buys", "Inputs",
	"Business case", "Groups", "Charts", "Life", "Next 12 months", "Rows left out", "Check",
}

// keepBrief hides all but the sheets that most readers want, unless the detail is full.
func (w *writer) keepBrief() {
	if w.Detail == fullDetail {
		return
	}
	for _, entry := range w.contents {
		entry.sheet.Hidden = true
	}
	room := 9
	for _, name := range briefSheets {
		for _, entry := range w.contents {
			if strings.TrimSuffix(entry.name, continued) == name && room > 0 {
				entry.sheet.Hidden = false
				room--
			}
		}
	}
}

// newSheet adds a sheet that is marked as ours.
func (w *writer) newSheet(name string) *canvas {
	sheet := w.book.AddSheet(name, program)
	sheet.Names = []xlsx.Name{{Name: models.ResultSheetMark, Formula: sheet.Refer(xlsx.Block(1, 1, 1, 1))}}
	sheet.HideGrid, sheet.Print = true, &xlsx.Print{Footer: w.byline()}
	return &canvas{painter: w.painter, sheet: sheet}
}

// addSheet is newSheet for a sheet that the summary lists.
func (w *writer) addSheet(name, title, colour string) *canvas {
	c := w.newSheet(name)
	c.sheet.TabColour = colour
	w.contents = append(w.contents, entry{c.sheet, name, title})
	return c
}

func (w *writer) hiddenSheet(name string) *canvas {
	c := w.newSheet(name)
	c.sheet.Hidden, c.sheet.HideGrid, c.sheet.Print = true, false, nil
	return c
}

func (w *writer) byline() string {
	var parts []string
	if w.Organisation != "" {
		parts = append(parts, words.Name(w.Organisation))
	}
	if !w.AsOf.IsZero() {
		parts = append(parts, "Records to "+words.Date(w.AsOf))
	}
	return strings.Join(parts, " · ")
}

// eachClass makes a table's rows class by class.
func (w *writer) eachClass(rows func(*table, *models.ClassResult)) func(*table) {
	return func(t *table) {
		for _, c := range w.ranked {
			rows(t, c)
		}
	}
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(lists.Filter(all, func(s string) bool { return s != "" }), " ")
}

// measureOf says what a cost for one unit measures.
func measureOf(b models.Basis, c *models.ClassResult) value {
	return text(words.Capital(words.Basis(b, c.Period)))
}

// perYear marks an amount that is per cycle under a heading that says "a year".
func perYear(x float64, c *models.ClassResult) value {
	return money(x).with(either(c.Period == models.Cycle, "a cycle", ""))
}
