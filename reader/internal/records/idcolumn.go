package records

import (
	"fmt"
	"regexp"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// idColumn reads the ids of a table.
type idColumn struct {
	*table.Column
	table *table.Table
	log   *findings.Log
	// rounded is set, once a rounded id has been met, if rounding has made some alike.
	rounded *bool
}

func (s *Set) idsOf(t *table.Table) *idColumn {
	return &idColumn{Column: t.Column(vocab.AssetID), table: t, log: s.log}
}

// read returns a unit's id. It is empty where the cell says that there is none.
func (c *idColumn) read(row *table.Row) string {
	id := row.Text(c.Column)
	switch {
	case id == "":
	case id[len(id)-1] > '9':
		if row.Value(c.Column).SaysUnknown() || strings.EqualFold(id, "no tag") || strings.EqualFold(id, "no id") {
			return ""
		}
	case len(id) > len("1E+11") && isRounded(row.Value(c.Column)) && c.areRounded(row):
		return ""
	}
	return id
}

// scientific matches what Excel shows for a number of twelve digits or more.
var scientific = regexp.MustCompile(`^\s*\d([.,]\d+)?[Ee]\+(1[1-9]|[2-9]\d)\s*$`)

// isRounded reports a long number of which a spreadsheet has kept only the first digits.
func isRounded(id cell.Cell) bool {
	const mostDigits = 1e15
	return strings.Contains(id.Text, "+") && scientific.MatchString(id.Text) ||
		id.Kind == cell.Number && id.Text == "" && id.Number >= mostDigits
}

const roundedRemedy = "Export the file again, and bring the ids into the spreadsheet as text or give " +
	"wearout the export itself."

func (c *idColumn) areRounded(row *table.Row) bool {
	if c.rounded != nil {
		return *c.rounded
	}
	seen := map[string]bool{}
	c.rounded = new(c.table.Any(c.Column, func(id cell.Cell) bool {
		repeat := seen[id.String()]
		if isRounded(id) {
			seen[id.String()] = true
		}
		return repeat
	}))
	found := fmt.Sprintf("A spreadsheet has rounded the ids under %s, such as %s, so they no longer tell units apart.",
		findings.Quote(c.Header), findings.Quote(row.Text(c.Column)))
	switch {
	case !*c.rounded:
	case c.table.NeedsIDs():
		c.log.Halt(row.Place(c.Column), found, roundedRemedy)
	default:
		c.log.Warn("%s: %s Each row was read as a unit without an id. %s", row.Place(c.Column), found, roundedRemedy)
	}
	return *c.rounded
}
