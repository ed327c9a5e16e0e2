package workbook

import (
	"fmt"
	"slices"
	"strings"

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
	for _, at := range broken[:min(len(broken), mostListed)] {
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
		"have. In the results workbook they read #REF!: " +
		strings.Join(places, ", ") + "."}
}
