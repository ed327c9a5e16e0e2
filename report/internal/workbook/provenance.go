package workbook

import (
	"cmp"
	"fmt"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
)

func putPlace(t *table, place models.Place) {
	t.put("File", text(cmp.Or(place.File, "command line")))
	t.put("Sheet", text(place.Sheet))
	t.put("Cell", text(place.Cell))
}

// setting is an input in a form that can be compared.
type setting struct {
	field         string
	understood    value
	place         models.Place
	source, dated string
}

func (w *writer) inputs() page {
	settings := sharedFirst(w, func(c *models.ClassResult) []setting {
		return lists.Map(c.Inputs, func(input models.Input) setting {
			understood := orWord(input.Number, shownAs(input.Field), input.Text)
			return setting{input.Field, understood, input.Place, input.Source, input.Dated}
		})
	})
	return page{
		name: "Inputs", title: "Every cost and setting, as it was understood",
		intro: "To change one, change it where it was given and run wearout again. " +
			"Warnings lists what was assumed for the others.",
		rows: func(t *table) {
			for _, row := range settings {
				t.put("Class", text(row.owner))
				t.put("Setting", text(row.item.field))
				t.put("Value", row.item.understood)
				t.put("Source", text(row.item.source))
				t.put("Dated", text(row.item.dated))
				putPlace(t, row.item.place)
				t.end()
			}
		},
	}
}

func (w *writer) sources() page {
	return page{
		name: "Sources", title: "The files, and how each table in them was read",
		intro: fmt.Sprintf("Rows of records read: %s, of which %s used and %s left out. "+
			"A file's SHA-256 is its fingerprint: any change to the file changes it.",
			words.Count(float64(w.RowsRead)), words.Count(float64(w.RowsUsed)), words.Count(float64(len(w.LeftOut)))),
		rows: func(t *table) {
			row := func(what string, place models.Place, rows value, detail string) {
				t.put("What", text(what))
				t.put("File", text(place.File))
				t.put("Sheet", text(place.Sheet))
				t.put("Cells", text(place.Cell))
				t.put("Rows", rows)
				t.put("Detail", text(detail).within(76))
				t.end()
			}
			for _, file := range w.Files {
				row("File", models.Place{File: file.Name}, value{}, "SHA-256 "+file.SHA256)
			}
			for _, read := range w.Tables {
				row(words.Capital(read.Form), read.Place, count(float64(read.Rows)), columnsRead(read))
			}
			for _, column := range w.Counted {
				for _, v := range column.Values {
					detail := `"` + v.Value + `" under "` + column.Header + `"`
					if v.Counted > 0 {
						row("Rows counted", column.Place, count(float64(v.Counted)), detail)
					}
					if v.NotCounted > 0 {
						row("Rows not counted", column.Place, count(float64(v.NotCounted)), detail)
					}
				}
			}
			for _, place := range w.Ignored {
				row("Not read", place, value{}, "No table of a known form.")
			}
			if w.Changes != nil {
				file := w.Changes.File
				row("Earlier results", models.Place{File: file.Name}, value{}, "SHA-256 "+file.SHA256)
			}
			for _, flag := range Flags(w.Options) {
				row("Command line", models.Place{}, value{}, flag+" (give it again to get the same results)")
			}
			row("Program", models.Place{}, value{},
				fmt.Sprintf("%s%s; results format %d", program, build(w.Version), w.Format))
		},
	}
}

// build follows the program's name.
func build(version string) string {
	if version == "development" {
		return ", a development build"
	}
	return either(version != "", ", version "+version, "")
}

func columnsRead(read models.Table) string {
	used := lists.Map(read.Columns, func(c models.Column) string {
		return either(strings.EqualFold(c.Header, c.Field), c.Field, `"`+c.Header+`" as `+c.Field)
	})
	return sentences(either(read.Form == "costs", "Inputs lists each setting.", ""),
		either(len(used) > 0, "Columns read: "+strings.Join(used, ", ")+".", ""),
		either(len(read.IgnoredColumns) > 0, "Ignored: "+strings.Join(read.IgnoredColumns, ", ")+".", ""))
}

// Flags writes options as a command line would give them.
func Flags(options models.Options) []string {
	var given []string
	add := func(flag string, pairs []string) {
		for _, pair := range pairs {
			given = append(given, "--"+flag+` "`+pair+`"`)
		}
	}
	add("set", options.Set)
	add("column", options.Columns)
	add("only", options.Only)
	add("except", options.Except)
	add("value", options.Values)
	if options.AsOf != "" {
		given = append(given, "--as-of "+options.AsOf)
	}
	if options.SkipBadRows {
		given = append(given, "--skip-bad-rows")
	}
	return given
}

func (w *writer) rowsLeftOut() page {
	return page{
		name: "Rows left out", title: "Every row that was read and not used",
		intro: either(w.Totals.BadRows > 0,
			"Mend the faulty rows and run again: leaving out failures makes lives look longer than they are.",
			"None of these is faulty; each has its reason beside it."),
		rows: func(t *table) {
			for _, row := range w.LeftOut {
				putPlace(t, row.Place)
				t.put("Kind", text(either(row.Bad, "Faulty", "Not counted")).inIf(row.Bad, alert))
				t.put("Why", text(row.Reason).within(90))
				t.end()
			}
		},
	}
}
