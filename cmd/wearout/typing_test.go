package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/reader"
)

// desk is a folder with a register of 30 old switches, all due, and its results.
type desk struct {
	*testing.T
	folder, results string
}

func newDesk(t *testing.T) *desk {
	folder := t.TempDir()
	d := &desk{t, folder, filepath.Join(folder, "switches-results.xlsx")}
	d.export("2026-06-30", nil)
	return d
}

// export saves the register as it stands on a day. Changed holds the rows that differ, by id.
func (d *desk) export(asOf string, changed map[string]string) {
	text := "asset id,install date,failure date,removal date\nS99,1990-01-01,2005-01-01,\n"
	for i := range 30 {
		id := fmt.Sprintf("S%02d", i)
		dates, found := changed[id]
		if !found {
			dates = "1995-03-01,,"
		}
		text += id + "," + dates + "\n"
	}
	save(d.T, d.folder, "switches.csv", text)
	save(d.T, d.folder, "costs.csv",
		"setting,value\nfailure cost,9000\nplanned cost,1000\nshape,3\nscale,30\nas of,"+asOf+"\n")
}

func (d *desk) report(args ...string) outcome {
	return wearout(d, append([]string{filepath.Join(d.folder, "switches.csv"), filepath.Join(d.folder, "costs.csv")},
		args...)...)
}

// edit changes a sheet as a person would. Set types under a heading, in the row of an id; a new
// heading or id is added.
func (d *desk) edit(path, sheet string, change func(f *excelize.File, set func(id, heading, text string) (row int))) {
	f, err := excelize.OpenFile(path)
	must(d, err)
	change(f, func(id, heading, text string) int {
		rows, err := f.GetRows(sheet)
		must(d, err)
		put := func(column, row int, text string) {
			name, _ := excelize.CoordinatesToCellName(column+1, row+1)
			must(d, f.SetCellStr(sheet, name, text))
		}
		header := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, "Asset id") })
		column := slices.Index(rows[header], heading)
		if column < 0 {
			column = len(rows[header])
			put(column, header, heading)
		}
		row := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, id) })
		if row < 0 {
			row = len(rows)
			put(slices.Index(rows[header], "Asset id"), row, id)
		}
		put(column, row, text)
		return row + 1
	})
	must(d, f.Save())
}

// fill takes an id, a heading and a text for each cell.
func (d *desk) fill(path, sheet string, cells ...string) {
	d.edit(path, sheet, func(_ *excelize.File, set func(id, heading, text string) int) {
		for cell := range slices.Chunk(cells, 3) {
			set(cell[0], cell[1], cell[2])
		}
	})
}

// expectCarried checks what a results workbook carries, and that those which stand reach the study.
func (d *desk) expectCarried(path string, want ...string) {
	d.Helper()
	input, err := reader.Read(d.Context(), []string{path}, models.Options{}, "")
	must(d, err)
	var got []string
	standing := 0
	for _, row := range input.Originals.Carried.Decisions {
		words := strings.Join([]string{row.AssetID, string(row.Ruling), row.Month.String(), row.Reason, row.DecidedBy,
			row.Lapsed}, " ")
		got = append(got, strings.Join(strings.Fields(words), " "))
		if slices.Contains(input.Study.Decisions, row.UnitDecision) {
			got[len(got)-1] += " *"
			standing++
		}
	}
	if !slices.Equal(got, want) || standing != len(input.Study.Decisions) || reader.IsEdited(d.Context(), path, "") {
		d.Errorf("%s carries\n%q, want\n%q", filepath.Base(path), got, want)
	}
}

func (d *desk) typeFirstDecisions() {
	d.report().expect(d, 0)
	d.fill(d.results, "Work list",
		"S01", "Decision", "Defer", "S01", "Month", "Oct", "S01", "Reason", "=road works", "S01", "Decided by", "AB",
		"S02", "Decision", "keep", "S03", "Decision", "done", "S04", "Decision", "defer", "S05", "Access", "locked gate")
}

var firstDecisions = []string{"S01 defer 2026-10-01 =road works AB *", "S02 keep *", "S03 done *",
	"S04 defer 2027-07-01 *", "S05 Access: locked gate"}

func TestTypedDecisionsAreCarriedOnUntilTheyLapse(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.typeFirstDecisions()
	for range 2 {
		d.report().expect(t, 0)
		d.expectCarried(d.results, firstDecisions...)
	}
	// Three months on, the register shows the new S03, and S02 has failed.
	d.export("2026-09-30", map[string]string{"S02": "1995-03-01,2026-08-01,", "S03": "2026-06-20,,"})
	d.fill(d.results, "Decisions", "s07", "Decision", "do", "S07x", "Decision", "do")
	d.report().expect(t, 0)
	d.expectCarried(d.results, "S01 defer 2026-10-01 =road works AB its month has come",
		"S02 keep no unit in service has this id",
		"S03 done the unit has been replaced", "S04 defer 2027-07-01 *", "S05 Access: locked gate",
		"S07 do *", "S07x do no unit in service has this id")
}

func TestAChangedDecisionIsNotBroughtBackByOlderResults(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.typeFirstDecisions()
	out := t.TempDir()
	later := filepath.Join(out, "switches-results.xlsx")
	d.export("2026-07-31", nil)
	d.report("--previous", d.results, "--out", out).expect(t, 0)
	d.expectCarried(later, firstDecisions...)

	d.edit(later, "Decisions", func(f *excelize.File, set func(id, heading, text string) int) {
		set("S04", "Decision", "keep")
		set("S04", "Month", "")
		must(t, f.RemoveRow("Decisions", set("S02", "Reason", "")))
	})
	for range 2 {
		d.report("--previous", d.results, "--out", out).expect(t, 0)
		d.expectCarried(later, firstDecisions[0], "S02 Was keep", "S03 done *", "S04 Was defer, Jul 2027",
			firstDecisions[4], "S04 keep *")
	}
}

func TestBadTypingStopsTheRunAndIsKept(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.report().expect(t, 0)
	d.fill(d.results, "Work list", "S00", "Decision", "maybe", "S01", "Decision", "do", "S01", "Month", "soon")
	before := listFiles(t, d.folder)
	d.report().expect(t, 1, d.results+`, sheet "Work list", cell E4: "maybe" is not a decision`,
		`cell F5: "soon" is not a month`)
	before.expectIn(t, d.folder)
}

func TestTypingSurvivesLibreOffice(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.typeFirstDecisions()
	d.report().expect(t, 0)
	d.fill(d.results, "Work list", "S09", "Decision", "do", "S09", "Month", "2026-12")
	saved := converted(t, t.TempDir(), "xlsx", d.results)
	must(t, os.Rename(filepath.Join(saved, "switches-results.xlsx"), d.results))
	d.report().expect(t, 0)
	d.expectCarried(d.results, append(slices.Clone(firstDecisions), "S09 do 2026-12-01 *")...)
}

func TestAnInboxKeepsWhatWasTypedThoughItsResultsAreDeleted(t *testing.T) {
	t.Parallel()
	box := t.TempDir()
	d := &desk{t, filepath.Join(box, "switches"), filepath.Join(box, "results", "switches-results.xlsx")}
	d.export("2026-06-30", nil)
	wearout(t, "inbox", box).expect(t, 0)
	d.fill(d.results, "Work list", "S02", "Decision", "keep")
	wearout(t, "inbox", box).expect(t, 0, "switches: wrote")
	must(t, os.Remove(d.results))
	wearout(t, "inbox", box).expect(t, 0, "switches: wrote")
	d.expectCarried(d.results, "S02 keep *")
}

func TestWorkbooksThatTakeTurnsKeepTheLaterDecision(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.report().expect(t, 0)
	d.fill(d.results, "Work list", "S02", "Decision", "keep")
	d.export("2026-07-31", nil)
	d.report("--previous", d.results).expect(t, 0)
	second := filepath.Join(d.folder, "switches-results-2.xlsx")
	d.fill(second, "Decisions", "S02", "Decision", "do")
	d.export("2026-08-31", nil)
	d.report("--previous", second).expect(t, 0)
	d.expectCarried(d.results, "S02 Was keep", "S02 do *")
}
