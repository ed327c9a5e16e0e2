package workbook

import (
	"fmt"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// notesOn says how the user's workbook bears on the results in it.
func notesOn(book *xlsx.Book) (notes []string) {
	if book.WasSigned {
		notes = append(notes, "Your workbook's digital signature covers that file alone, so the results workbook is "+
			"not signed.")
	}
	if book.RoundsToShown {
		notes = append(notes, `Your workbook has "precision as displayed" set, so Excel rounds the results in it to `+
			`the digits shown. Only the Check sheet keeps them all.`)
	}
	return notes
}

func brokenWarnings(broken []xlsx.Reference) []string {
	const mostListed = 5
	if len(broken) == 0 {
		return nil
	}
	broken = slices.Compact(slices.Clone(broken))
	var places []string
	for _, at := range lists.Head(broken, mostListed) {
		switch sheet := words.Name(at.Sheet); {
		case at.Name != "":
			places = append(places, "the name "+words.Name(at.Name))
		case at.Cell != "":
			places = append(places, sheet+"!"+at.Cell)
		default:
			places = append(places, "a chart, table or rule on "+sheet)
		}
	}
	if more := len(broken) - len(places); more > 0 {
		places = append(places, fmt.Sprintf("and %d more", more))
	}
	return []string{"Some of your own formulas pointed at a result sheet, or a table on one, that this run does not " +
		"have. In the results workbook they read #REF!: " + strings.Join(places, ", ") + "."}
}

// remark is a row of the warnings that calls for no alarm.
type remark struct{ kind, text string }

func remarks(c *models.ClassResult) (all []remark) {
	add := func(kind string, texts ...string) {
		for _, s := range texts {
			all = append(all, remark{kind, s})
		}
	}
	add("Assumption", c.Assumptions...)
	add("Note", words.Notes(c)...)
	if c.Plan != nil {
		add("Note", c.Plan.Notes...)
	} else if c.Recommendation != nil {
		add("No plan", c.PlanMissing)
	}
	return all
}

func (w *writer) warnings() page {
	quiet := sharedFirst(w, remarks)
	return page{
		name: "Warnings", title: "Warnings, assumptions and notes",
		intro: "A warning, or something inferred from the records, could change a decision. " +
			"An assumption stands in for something that was not given. A note says how the data was read or used.",
		rows: func(t *table) {
			list := func(class, kind string, tone tone, texts ...string) {
				for _, s := range texts {
					if s != "" {
						t.put("Class", text(class))
						t.put("Kind", text(kind).in(tone))
						t.put("Detail", text(s).within(110))
						t.end()
					}
				}
			}
			list(allClasses, "Warning", alert, words.RunWarnings(w.Results)...)
			for _, c := range w.ranked {
				list(c.Name, "No decision", alert, sentences(c.Reason, c.Remedy))
				list(c.Name, "Warning", alert, c.Cautions()...)
				list(c.Name, "Inferred", strong, c.Inferences()...)
			}
			list(allClasses, "Note", normal, w.Notes...)
			for _, row := range quiet {
				list(row.owner, row.item.kind, normal, row.item.text)
			}
		},
	}
}
