package grid

import (
	"bytes"
	"fmt"
	"iter"
	"strings"

	"wearout/reader/internal/cell"
)

// Two lone quotation marks, such as dittos or inch marks, make well-formed CSV in
// which all that lies between them is folded into one cell.

// mayBeFold reports whether a quoted field spans lines or holds only delimiters.
func (r *csvReader) mayBeFold(field []byte) bool {
	if len(field) > 0 && field[0] == r.delimiter && len(bytes.Trim(field, string(rune(r.delimiter)))) == 0 {
		return true
	}
	return bytes.IndexByte(field, '\n') >= 0 || bytes.IndexByte(field, '\r') >= 0
}

// isFolded reports whether the text of the row just read makes better sense with
// its quotation marks taken for mere text.
func (r *csvReader) isFolded(row []byte) bool {
	text, delimiter, fields := strings.TrimRight(string(row), "\r\n"), string(rune(r.delimiter)), r.column+1
	if !strings.ContainsAny(text, "\r\n") {
		return fields < r.lastWidth && strings.Count(text, delimiter)+1 == r.lastWidth
	}
	if r.width == 1 && fields == 1 {
		return false
	}
	// Most notes of several lines have too few delimiters to look further.
	least := max(2, min(fields, r.lastWidth))
	if strings.Count(text, delimiter) < 2*(least-1) {
		return false
	}
	usual := map[fieldPattern]bool{}
	for _, neighbour := range [][]byte{r.lastRow, r.rest} {
		if end := bytes.IndexAny(neighbour, "\r\n"); end >= 0 {
			neighbour = neighbour[:end]
		}
		for pattern := range patternsIn(string(neighbour), delimiter) {
			usual[pattern] = true
		}
	}
	return likeRows(text, delimiter, least, usual) >= 2
}

// fieldPattern is the look of a figure or an id, and its column.
type fieldPattern struct {
	column int
	text   string
}

// likeRows returns the most lines of a text that have at least so many fields and
// share a pattern: one of those usual or, if none is known, one unlike a list in prose.
func likeRows(text, delimiter string, fields int, usual map[fieldPattern]bool) (most int) {
	lines := map[fieldPattern]int{}
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if strings.Count(line, delimiter)+1 < fields {
			continue
		}
		for pattern := range patternsIn(line, delimiter) {
			if usual[pattern] || len(usual) == 0 && pattern.text[0] != ' ' {
				lines[pattern]++
				most = max(most, lines[pattern])
			}
		}
	}
	return most
}

func patternsIn(line, delimiter string) iter.Seq[fieldPattern] {
	return func(yield func(fieldPattern) bool) {
		for column, field := range strings.SplitN(line, delimiter, cell.MaxColumns) {
			if text := patternOf(field); strings.Contains(text, "9") && !yield(fieldPattern{column, text}) {
				return
			}
		}
	}
}

// patternOf writes each number in a field as 9, and returns nothing for a phrase.
func patternOf(field string) string {
	var pattern []byte
	for _, b := range []byte(field) {
		inNumber := len(pattern) > 0 && pattern[len(pattern)-1] == '9'
		switch {
		case b == '"', inNumber && (b-'0' <= 9 || b == '.' || b == ','):
		case b-'0' <= 9:
			pattern = append(pattern, '9')
		case b == ' ' && len(pattern) > 0 && !inNumber:
			return ""
		default:
			pattern = append(pattern, b)
		}
	}
	return string(pattern)
}

func foldingQuotes() *Error {
	return &Error{
		Found: `A quotation mark (") opens here and the next one closes it, ` +
			`which folds the rows or cells between them into this one.`,
		Remedy: "Remove the marks, or write out what they stand for. If all that text does belong in one cell, " +
			"open the file in Excel and save it as a workbook (.xlsx).",
	}
}

// foldedCells finds where a spreadsheet opened such a CSV file and saved the damage.
func (s *Sheet) foldedCells() (doubts []Error) {
	const mostListed = 3
	if !s.store.paragraphs {
		return nil
	}
	for i := 1; i < s.Len() && len(doubts) < mostListed; i++ {
		row := s.Row(i)
		for j := row.start; j < row.end; j++ {
			kept := row.at(j)
			if kept.kind != cell.Text {
				continue
			}
			if rows := foldedRows(s.store.text(textRef(kept.bits())), row.Width()); rows > 0 {
				doubts = append(doubts, Error{
					Sheet: s.Name, Cell: cell.Name(int(kept.column), row.Number),
					Found: fmt.Sprintf("The cell holds %d lines that look like rows, "+
						"and they were not read as rows.", rows),
					Remedy: `If they are, a stray quotation mark (") in a CSV file folded them in: ` +
						`remove it there and open that file again.`,
				})
				break
			}
		}
	}
	return doubts
}

func foldedRows(text string, width int) int {
	if strings.IndexByte(text, '\n') < 0 {
		return 0
	}
	for _, delimiter := range []string{",", ";", "\t", "|"} {
		if fields := max(3, width); strings.Count(text, delimiter) >= 2*(fields-1) {
			if rows := likeRows(text, delimiter, fields, nil); rows >= 2 {
				return rows
			}
		}
	}
	return 0
}
