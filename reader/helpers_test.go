package reader_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/reader"
)

// workbook writes a workbook from a sketch. "== Name" starts a sheet and "|" parts
// cells. Numbers and ISO dates become such unless they start with an apostrophe.
// "^" and "<" merge a cell with the one above or to the left, and "~" hides a row.
func workbook(t testing.TB, sketch string) string {
	t.Helper()
	f := excelize.NewFile()
	for i, block := range strings.Split(sketch, "== ")[1:] {
		lines := strings.Split(block, "\n")
		if i == 0 {
			must(t, f.SetSheetName("Sheet1", lines[0]))
		}
		_, err := f.NewSheet(lines[0])
		must(t, err)
		for row := 1; row < len(lines); row++ {
			sketchRow(t, f, lines[0], row, strings.TrimSpace(lines[row]))
		}
	}
	path := filepath.Join(t.TempDir(), "book.xlsx")
	must(t, f.SaveAs(path))
	return path
}

func sketchRow(t testing.TB, f *excelize.File, sheet string, row int, line string) {
	t.Helper()
	line, hidden := strings.CutPrefix(line, "~")
	name := func(column, row int) string {
		name, _ := excelize.CoordinatesToCellName(column+1, row)
		return name
	}
	for column, text := range strings.Split(line, "|") {
		text = strings.TrimSpace(text)
		number, notNumber := strconv.ParseFloat(text, 64)
		date, notDate := time.Parse(time.DateOnly, text)
		switch at := name(column, row); {
		case text == "":
		case text == "^":
			must(t, f.MergeCell(sheet, name(column, row-1), at))
		case text == "<":
			must(t, f.MergeCell(sheet, name(column-1, row), at))
		case notNumber == nil:
			must(t, f.SetCellValue(sheet, at, number))
		case notDate == nil:
			must(t, f.SetCellValue(sheet, at, date))
		default:
			must(t, f.SetCellStr(sheet, at, strings.TrimPrefix(text, "'")))
		}
	}
	if hidden {
		must(t, f.SetRowVisible(sheet, row, false))
	}
}

func textFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// costs is a sheet of costs for every class.
const costs = `
== Costs
failure cost | 5000
planned cost | 1000
`

func set(pairs ...string) models.Options { return models.Options{Set: pairs} }

var costOptions = set("failure cost=5000", "planned cost=1000")

// firstFailures keeps the repeats in a short log from being taken for repairs.
var firstFailures = set("on failure=replace")

func read(t testing.TB, options models.Options, paths ...string) *models.Study {
	t.Helper()
	input, err := reader.Read(t.Context(), paths, options, "")
	must(t, err)
	study := input.Study
	listed := map[string]bool{}
	for _, row := range study.LeftOut {
		place := fmt.Sprint(row.Place.File, row.Place.Sheet, strings.TrimLeft(row.Place.Cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
		if listed[place] {
			t.Errorf("%s is listed twice", row.Place)
		}
		listed[place] = true
	}
	for _, class := range study.Classes {
		if !slices.EqualFunc(class.Findings, class.Warnings, func(f models.Finding, text string) bool { return f.Code != "" && f.Text == text }) {
			t.Errorf("the warnings %q have the findings %+v", class.Warnings, class.Findings)
		}
	}
	return study
}

func problems(t testing.TB, options models.Options, paths ...string) reader.Problems {
	t.Helper()
	input, err := reader.Read(t.Context(), paths, options, "")
	found, ok := errors.AsType[reader.Problems](err)
	if !ok {
		must(t, err)
		t.Fatalf("no problem was found; the study has\n%s\n%s", lives(input.Study), remarks(input.Study))
	}
	return found
}

// lives writes each class's records, as in "Pole: 2 F3-4, 5 S9 from 2": two failed
// between ages 3 and 4, and five that were watched from age 2 outlived age 9.
func lives(study *models.Study) string {
	var classes []string
	for _, class := range study.Classes {
		var fates []string
		counts := map[string]float64{}
		for _, r := range class.Records {
			fate := fmt.Sprintf("S%.6g", r.From)
			if r.Failed {
				fate = fmt.Sprintf("F%.6g-%.6g", r.From, r.To)
			}
			if r.Entry > 0 {
				fate += fmt.Sprintf(" from %.6g", r.Entry)
			}
			if counts[fate] == 0 {
				fates = append(fates, fate)
			}
			counts[fate] += r.Count
		}
		for i, fate := range fates {
			fates[i] = fmt.Sprintf("%.6g %s", counts[fate], fate)
		}
		for _, year := range class.Totals {
			failures := "?"
			if year.Failures != nil {
				failures = fmt.Sprint(*year.Failures)
			}
			fates = append(fates, fmt.Sprintf("%d +%g -%s", year.Year, year.Installed, failures))
		}
		classes = append(classes, class.Name+": "+strings.Join(fates, ", "))
	}
	return strings.Join(classes, "; ")
}

// fleet writes the units in service, as in "5 at 9, 1 at 12 P-7".
func fleet(study *models.Study) string {
	var groups []string
	for _, class := range study.Classes {
		for _, group := range class.Fleet {
			text := fmt.Sprintf("%g at %.6g", group.Count, group.Age)
			for _, unit := range group.Units {
				text += " " + unit.ID
			}
			groups = append(groups, text)
		}
	}
	return strings.Join(groups, ", ")
}

func warnings(study *models.Study) string {
	all := slices.Clone(study.Warnings)
	for _, class := range study.Classes {
		for _, finding := range class.Findings {
			// Most sketches have bare ages.
			if finding.Code != "years-assumed" {
				all = append(all, finding.Text)
			}
		}
	}
	return strings.Join(all, "\n")
}

// remarks returns all that the study says of how it was read.
func remarks(study *models.Study) string {
	all := append([]string{warnings(study)}, study.Notes...)
	for _, class := range study.Classes {
		all = append(all, class.Notes...)
	}
	for _, row := range study.LeftOut {
		all = append(all, row.Place.String()+": "+row.Reason)
	}
	return strings.Join(all, "\n")
}

// example is a sketch, with costs added, and what must be read from it.
type example struct {
	name, sketch string
	options      models.Options
	// fleet is checked unless it is empty; "none" is no fleet.
	lives, fleet string
	// says is part of some remark. warns is part of a warning; without it there must be none.
	says, warns string
	leftOut     int
}

func checkExamples(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			sketch := e.sketch
			if !strings.Contains(sketch, "== Costs") {
				sketch += costs
			}
			study := read(t, e.options, workbook(t, sketch))
			if got := lives(study); got != e.lives {
				t.Errorf("lives\n got %s\nwant %s", got, e.lives)
			}
			if got := fleet(study); e.fleet != "" && got != strings.TrimSuffix(e.fleet, "none") {
				t.Errorf("fleet\n got %s\nwant %s", got, e.fleet)
			}
			if got := warnings(study); !strings.Contains(got, e.warns) || e.warns == "" && got != "" {
				t.Errorf("warnings\n got %s\nwant %s", got, e.warns)
			}
			if got := remarks(study); !strings.Contains(got, e.says) || len(study.LeftOut) != e.leftOut {
				t.Errorf("want %q and %d rows left out, got %d and\n%s", e.says, e.leftOut, len(study.LeftOut), got)
			}
		})
	}
}
