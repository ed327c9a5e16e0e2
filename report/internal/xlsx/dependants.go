package xlsx

import (
	"regexp"
	"strconv"
	"strings"
)

// staleCells holds, for each of the user's sheets in lower case, the cells whose
// saved results are out of date. LibreOffice calculates only the cells that have
// none, so all that depends on them must lose its result too.
type staleCells map[string]map[int]rowSpan

// rowSpan covers one column's stale cells, and any between them.
type rowSpan struct{ top, bottom int }

const maxColumns = 1 << 14

// add reports whether any of the cells is new.
func (s staleCells) add(sheet string, cells Range) (grew bool) {
	if s[sheet] == nil {
		s[sheet] = map[int]rowSpan{}
	}
	for column := cells.From.Column; column <= cells.To.Column; column++ {
		was, found := s[sheet][column]
		span := rowSpan{cells.From.Row, cells.To.Row}
		if found {
			span = rowSpan{min(was.top, span.top), max(was.bottom, span.bottom)}
		}
		s[sheet][column], grew = span, grew || span != was
	}
	return grew
}

// cellsInFormula matches any sheet's name, and then some cells, columns or rows.
var cellsInFormula = regexp.MustCompile(`(?:('(?:[^']|'')+'|[\pL\pN_.]+)!)?` +
	`\b([a-z]{1,3}\d+(?::[a-z]{1,3}\d+)?|[a-z]{1,3}:[a-z]{1,3}|\d+:\d+)\b`)

// feed reports whether a formula may take any of the cells. It fills the cells of
// its own sheet that are given, and moves with them.
func (s staleCells) feed(formula, sheet string, fills Range) bool {
	if len(s) == 0 || s[sheet] == nil && !strings.Contains(formula, "!") {
		return false
	}
	plain := strings.ReplaceAll(strings.ToLower(formula), "$", "")
	for _, found := range cellsInFormula.FindAllStringSubmatch(plain, -1) {
		columns, taken := s[sheet], parseRange(found[2])
		if found[1] != "" {
			columns = s[unquoteSheet(found[1])]
		}
		right, bottom := taken.To.Column+fills.To.Column-fills.From.Column, taken.To.Row+fills.To.Row-fills.From.Row
		for column, span := range columns {
			if taken.From.Column <= column && column <= right && taken.From.Row <= span.bottom && span.top <= bottom {
				return true
			}
		}
	}
	return false
}

// parseRange reads B2, B2:C3, B:C or 2:3, and takes nothing for the whole sheet.
func parseRange(text string) Range {
	first, last, found := strings.Cut(strings.ToLower(text), ":")
	if !found {
		last = first
	}
	return Range{parseRef(first, Ref{1, 1}), parseRef(last, Ref{maxColumns, MaxRows})}
}

// parseRef takes from an edge of the sheet what the text leaves out.
func parseRef(text string, edge Ref) Ref {
	digits := strings.TrimLeft(text, "abcdefghijklmnopqrstuvwxyz")
	if row, err := strconv.Atoi(digits); err == nil {
		edge.Row = min(row, MaxRows)
	}
	if letters := text[:len(text)-len(digits)]; letters != "" {
		edge.Column = 0
		for _, letter := range letters {
			edge.Column = min(edge.Column*26+int(letter-'a')+1, maxColumns)
		}
	}
	return edge
}
