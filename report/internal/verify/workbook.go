package verify

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/workbook"
)

// resultsWorkbook is one that was given with the memo.
type resultsWorkbook struct {
	path    string
	content []byte
	run     *models.Snapshot
}

// takeWorkbooks takes out of the files given any results workbook that the memo was not made from.
func (v *verifier) takeWorkbooks(listed []models.File) (books []resultsWorkbook) {
	v.options.Files = slices.DeleteFunc(slices.Clone(v.options.Files), func(file models.File) bool {
		isListed := slices.ContainsFunc(listed, func(f models.File) bool { return f.SHA256 == file.SHA256 })
		if isListed || v.options.Results == nil {
			return false
		}
		content, run := v.options.Results(file.Name)
		if run != nil {
			books = append(books, resultsWorkbook{file.Name, content, run})
		}
		return run != nil
	})
	return books
}

// checkWorkbook compares what the workbook remembers, and what its sheets show, with the memo's results.
func (v *verifier) checkWorkbook(ctx context.Context, book resultsWorkbook) error {
	name := filepath.Base(book.path)
	c := &comparison{source: name + " has"}
	compareSnapshots(c, new(v.Results.Snapshot()), book.run)
	if c.differences != nil {
		c.differences = slices.Insert(c.differences, 0, name+" holds the results of another run than the memo's.")
	}

	var again bytes.Buffer
	if _, err := workbook.Write(ctx, &again, v.Results, models.Originals{}); err != nil {
		return err
	}
	expected, err := figuresIn(again.Bytes(), "")
	if err != nil {
		return err
	}
	found, err := figuresIn(book.content, v.options.Password)
	if err != nil {
		c.differ("%s cannot be read: %v.", name, err)
	}
	compared := words.Counted(float64(compareFigures(c, name, expected, found)), "figure")
	v.add("Sheets", fmt.Sprintf("%s has the memo's results, in all %s compared.", name, compared), c.differences)
	return nil
}

func compareSnapshots(c *comparison, inMemo, found *models.Snapshot) {
	compare(c, "the number of classes", len(inMemo.Classes), len(found.Classes))
	for i := 0; c.differences == nil && i < len(inMemo.Classes); i++ {
		want, is := &inMemo.Classes[i], &found.Classes[i]
		name := words.Name(want.Name) + ", "
		compare(c, name+"name", want.Name, is.Name)
		compare(c, name+"as_of", want.AsOf, is.AsOf)
		compare(c, name+"observed", want.Observed, is.Observed)
		compare(c, name+"settings", want.Settings, is.Settings)
		compare(c, name+"life", want.Life, is.Life)
		compare(c, name+"recommendation", want.Recommendation, is.Recommendation)
		compare(c, name+"groups", want.Groups, is.Groups)
		compare(c, name+"plan", want.Forecast, is.Forecast)
	}
}

// checkCarriedRecords checks the user's own sheets in a results workbook, with the memo's settings files.
func (v *verifier) checkCarriedRecords(book resultsWorkbook, settings []models.File) {
	given := inputs{paths: []string{book.path}, options: v.Study.Options}
	for _, file := range settings {
		if file.Name != "" {
			given.paths = append(given.paths, file.Name)
		}
	}
	given.options.SettingsFiles = len(given.paths) - 1
	differences := v.compareFiles(given)
	if differences != nil && given.options.SettingsFiles < len(settings) {
		differences = append(differences, "The memo was made with a settings file that was not found. Name that too.")
	}
	claim := "The sheets that " + filepath.Base(book.path) + " carries give the records and settings inside the memo."
	v.add("Records", claim, differences)
}

// comparedSheets are those of the result sheets that a memo holds all the figures for.
var comparedSheets = []string{
	"Summary", "Groups", "Plan", "Next 12 months", "Plan by class", "Months by class", "Spares", "Business case",
	"Options", "Confidence", "What matters", "Sensitivity", "Life", "Factors", "All policies", "Inputs",
}

// label finds a figure in any release's layout: by its sheet, its column's heading, the first
// cell of its row, and how many figures before it have those too.
type label struct {
	sheet, heading, row string
	repeat              int
}

type figure struct {
	label
	place models.Place
	text  string
}

// compareFigures compares those that both layouts have, and counts them.
func compareFigures(c *comparison, file string, expected, found []figure) (compared int) {
	inMemo, needsSummary := map[label]float64{}, false
	for _, f := range expected {
		if number, isNumber := f.number(); isNumber {
			inMemo[f.label] = number
			needsSummary = needsSummary || f.sheet == comparedSheets[0]
		}
	}
	hasSummary := false
	for _, f := range found {
		want, isExpected := inMemo[f.label]
		if !isExpected {
			continue
		}
		compared, hasSummary = compared+1, hasSummary || f.sheet == comparedSheets[0]
		// A spreadsheet keeps fifteen digits, and works its formulas out again.
		if number, isNumber := f.number(); !isNumber || !near(number, want) {
			f.place.File = file
			heading, text := quote(f.heading), words.Clip(f.text, 40)
			c.differ("%s, under %s: it has %s, but the memo has %.10g.", f.place, heading, text, want)
		}
	}
	if needsSummary && !hasSummary {
		c.differ("%s has lost the figures of its Summary sheet.", file)
	}
	return compared
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) }

func (f figure) number() (float64, bool) {
	number, err := strconv.ParseFloat(f.text, 64)
	return number, err == nil
}

// figuresIn returns the cells of the compared sheets that stand under a heading.
func figuresIn(content []byte, password string) (figures []figure, err error) {
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{Password: password, RawCellValue: true})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	for _, name := range book.GetDefinedName() {
		// A result sheet whose name the user has taken is given a suffix.
		sheet, _, _ := strings.Cut(name.Scope, " (")
		if name.Name != models.ResultSheetMark || !slices.Contains(comparedSheets, sheet) {
			continue
		}
		rows, err := book.GetRows(name.Scope)
		if err != nil {
			return nil, err
		}
		figures = append(figures, labelled(sheet, name.Scope, rows)...)
	}
	return figures, nil
}

// labelled takes a row of several texts after a gap or a title for the headings of what follows.
func labelled(sheet, tab string, rows [][]string) (figures []figure) {
	var headings []string
	repeats := map[label]int{}
	for r, row := range rows {
		if len(row) < 2 {
			headings = nil
			continue
		}
		if headings == nil {
			headings = row
			continue
		}
		for column, text := range row[:min(len(row), len(headings))] {
			key := label{sheet: sheet, heading: headings[column], row: row[0]}
			repeats[key]++
			key.repeat = repeats[key]
			cell, _ := excelize.CoordinatesToCellName(column+1, r+1) // it was read from there
			figures = append(figures, figure{key, models.Place{Sheet: tab, Cell: cell}, text})
		}
	}
	return figures
}
