package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/progress"
	"wearout/models"
	"wearout/reader"
)

// Lists up to these lengths are given whole without --all.
const (
	listedProblems = 100
	listedItems    = 12
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "say how your files are understood, and list any problems",
		ArgsUsage: "FILE...",
		Description: `Reads the files as "report" would, and writes nothing. It says what it took each
table and column to be, what it found for each class of equipment, and which
cells need mending. Run it on any new workbook: see that the counts and costs
are the ones you expect.

` + passwordHelp,
		Flags:  append(readingFlags(), &cli.BoolFlag{Name: "all", Usage: "Give long lists in full."}),
		Action: runCheck,
	}
}

func runCheck(c *cli.Context) error {
	files, err := namedInputs(c)
	if err != nil {
		return err
	}
	options, err := readingOptions(c)
	if err != nil {
		return err
	}
	line := progress.Start(c.App.ErrWriter, "Reading")
	input, err := reader.Read(c.Context, files.paths(), files.options(options), password())
	line.Stop()
	problems, bad := errors.AsType[reader.Problems](err)
	if err != nil && !bad {
		return err
	}

	page := &checkPage{all: c.Bool("all")}
	files.announce(page, input)
	page.tables(input.Study)
	if bad {
		page.problems(problems)
		err = failure("No report can be made until this is mended.")
	} else {
		page.study(input.Study)
	}
	fmt.Fprint(c.App.Writer, printable(page.String()))
	return err
}

// withListingHint points from a shortened list of problems to the full one.
func withListingHint(err error) error {
	if problems, ok := errors.AsType[reader.Problems](err); ok && problems.Error() != problems.Full() {
		return fmt.Errorf("%w\nTo list every problem, run: wearout check --all FILE", err)
	}
	return err
}

// checkPage is what check prints.
type checkPage struct {
	strings.Builder
	all bool
}

func (p *checkPage) line(indent, format string, args ...any) {
	p.WriteString(indent + wrap(fmt.Sprintf(format, args...), indent+"  ") + "\n")
}

// labelled adds an indented line of items, if there are any.
func (p *checkPage) labelled(label string, items []string, between string) {
	if len(items) > 0 {
		p.line("  ", "%s: %s", label, strings.Join(items, between))
	}
}

// list calls write for each item, or for the first few of many.
func list[T any](p *checkPage, items []T, noun string, write func(T)) {
	shown := len(items)
	if !p.all && shown > listedItems+1 {
		shown = listedItems
	}
	for _, item := range items[:shown] {
		write(item)
	}
	if rest := len(items) - shown; rest > 0 {
		p.line("", "... and %s more %s. Add --all to list them.", grouped(rest), noun)
	}
}

func (p *checkPage) tables(study *models.Study) {
	list(p, study.Tables, "tables", func(table models.Table) {
		p.line("", "%s", table.Place)
		p.line("  ", "Read as: %s, %s", table.Form, count(table.Rows, "row"))
		var columns []string
		for _, column := range table.Columns {
			if strings.EqualFold(column.Header, column.Field) {
				columns = append(columns, column.Header)
			} else {
				columns = append(columns, fmt.Sprintf("%q as %s", column.Header, column.Field))
			}
		}
		if len(columns) > 1 || len(columns) == 1 && len(table.IgnoredColumns) > 0 {
			p.line("  ", "Columns: %s", strings.Join(columns, ", "))
		}
		p.labelled("Not used", table.IgnoredColumns, ", ")
	})
	list(p, study.Ignored, "sheets", func(sheet models.Place) { p.line("", "%s: not used", sheet) })
	if p.Len() > 0 {
		p.WriteString("\n")
	}
	list(p, study.Counted, "columns", p.counted)
	if len(study.Counted) > 0 {
		p.WriteString("\n")
	}
}

// counted shows which rows count, by their value in a column.
func (p *checkPage) counted(column models.CountedColumn) {
	p.line("", "%s: rows by %q", column.Place, column.Header)
	var counted, others []string
	for _, value := range column.Values {
		if value.Counted > 0 {
			counted = append(counted, value.Value+" ("+count(value.Counted, "row")+")")
		}
		if value.NotCounted > 0 {
			others = append(others, value.Value+" ("+count(value.NotCounted, "row")+")")
		}
	}
	p.labelled("Counted", counted, ", ")
	p.labelled("Not counted", others, ", ")
}

func (p *checkPage) problems(problems reader.Problems) {
	if p.all || len(problems) <= listedProblems {
		p.WriteString(problems.Full() + "\n\n")
	} else {
		p.WriteString(problems.Error() + "\nAdd --all to list every problem.\n\n")
	}
}

// classes gives their counts and settings, and then the account of rows.
func (p *checkPage) classes(study *models.Study, withRemarks bool) {
	shared := sharedSettings(study.Classes)
	list(p, study.Classes, "classes", func(class models.Class) {
		p.class(class, shared)
		if withRemarks {
			p.remarks("  ", class.Warnings, class.Notes)
		}
	})
	if len(shared) > 0 {
		p.line("", "Settings of every class: %s", strings.Join(shared, "; "))
	}
	p.WriteString("\n")
	read, used, leftOut := grouped(study.RowsRead), grouped(study.RowsUsed), grouped(len(study.LeftOut))
	p.line("", "Rows: %s read, %s used, %s left out.", read, used, leftOut)
}

func (p *checkPage) study(study *models.Study) {
	p.classes(study, true)
	list(p, p.byReason(study.LeftOut), "reasons", func(rows []models.LeftOutRow) {
		place := rows[0].Place.String()
		if len(rows) > 1 {
			place += " and " + count(len(rows)-1, "more row")
		}
		p.line("  ", "%s: %s", place, rows[0].Reason)
	})
	p.remarks("", study.Warnings, study.Notes)

	warnings := len(study.Warnings)
	for _, class := range study.Classes {
		warnings += len(class.Warnings)
	}
	if warnings > 0 {
		fmt.Fprintf(p, "\nNo problems stop a report, but see the %s.\n", count(warnings, "warning"))
	} else {
		p.WriteString("\nNo problems found.\n")
	}
}

// byReason gathers the rows of a sheet that were left out for one reason.
func (p *checkPage) byReason(rows []models.LeftOutRow) (groups [][]models.LeftOutRow) {
	places := map[[3]string]int{}
	for _, row := range rows {
		key := [3]string{row.Place.File, row.Place.Sheet, row.Reason}
		if _, seen := places[key]; p.all || !seen {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], row)
	}
	return groups
}

func settingsOf(class models.Class) []string {
	var settings []string
	for _, input := range class.Inputs {
		settings = append(settings, input.Field+" "+input.Text)
	}
	return settings
}

// sharedSettings returns those that several classes all have alike.
func sharedSettings(classes []models.Class) []string {
	if len(classes) < 2 {
		return nil
	}
	shared := settingsOf(classes[0])
	for _, class := range classes[1:] {
		own := settingsOf(class)
		shared = slices.DeleteFunc(shared, func(setting string) bool { return !slices.Contains(own, setting) })
	}
	return shared
}

func (p *checkPage) class(class models.Class, shared []string) {
	p.line("", "%s: %s", class.Name, recordsIn(class))
	settings := slices.DeleteFunc(settingsOf(class), func(s string) bool { return slices.Contains(shared, s) })
	p.labelled("Settings", settings, "; ")
}

func (p *checkPage) remarks(indent string, warnings, notes []string) {
	list(p, warnings, "warnings", func(text string) { p.line(indent, "Warning: %s", text) })
	list(p, notes, "notes", func(text string) { p.line(indent, "Note: %s", text) })
}

// recordsIn gives the counts by which users can tell that their rows were read
// as they meant them.
func recordsIn(class models.Class) string {
	units, failures := class.Counts()
	var inService float64
	for _, group := range class.Fleet {
		inService += group.Count
	}
	undated := class.Undated.Count
	if units == 0 && undated == 0 {
		return "no records"
	}
	text := count(units, "unit") + ", " + count(failures, "failure")
	if class.Register != nil && len(class.Register.Repairs) > 0 {
		var repairs float64
		for _, repair := range class.Register.Repairs {
			repairs += repair.Count
		}
		text = count(units, "unit") + ", " + count(repairs, "failure") + " on " + count(failures, "unit")
	}
	if class.Register != nil && len(class.Register.Readings) > 0 {
		if failures == 0 {
			text, inService, undated = count(inService+undated, "unit"), 0, 0
		}
		text += ", " + count(len(class.Register.Readings), "graded reading")
	}
	if inService > 0 {
		text += ", " + grouped(inService) + " in service"
	}
	if undated > 0 {
		text += ", " + grouped(undated) + " more in service undated"
	}
	if !class.RecordsFrom.IsZero() {
		text += ", records from " + class.RecordsFrom.String()
	}
	if !class.AsOf.IsZero() {
		text += ", as of " + class.AsOf.String()
	}
	return text
}
