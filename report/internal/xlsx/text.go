package xlsx

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// Excel's limits. Lengths are in UTF-16 code units.
const (
	// MaxRows is the most rows that a sheet can have.
	MaxRows = 1 << 20

	longestCell      = 32767
	longestSheetName = 31
	longestLiteral   = 255
	widestColumn     = 255
)

// escape makes markup of text whose characters XML allows.
var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\r", "&#13;",
	"\t", "&#9;").Replace

// appendText makes an element's content of any text. What XML cannot hold is written as
// _xHHHH_, and so is the start of text that merely looks like that.
func appendText(b []byte, text string) []byte {
	plain := 0
	for plain < len(text) && ' ' <= text[plain] && text[plain] < utf8.RuneSelf && text[plain] != '&' &&
		text[plain] != '<' && text[plain] != '>' && text[plain] != '_' {
		plain++
	}
	b, text = append(b, text[:plain]...), text[plain:]
	for i, r := range text {
		switch {
		case r == '&' || r == '<' || r == '>':
			b = append(b, escape(string(r))...)
		case r < ' ' && r != '\n' && r != '\t', r == 0xfffe, r == 0xffff, r == '_' && looksEscaped(text[i:]):
			b = fmt.Appendf(b, "_x%04X_", r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return b
}

func looksEscaped(text string) bool {
	if len(text) < len("_x0000") || text[1] != 'x' {
		return false
	}
	_, err := strconv.ParseUint(text[2:6], 16, 16)
	return err == nil
}

func markup(text string) string { return string(appendText(nil, text)) }

// legible replaces what cannot stand in a name or a label with spaces.
func legible(text, forbidden string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff || strings.ContainsRune(forbidden, r) {
			return ' '
		}
		return r
	}, text)
}

// truncate cuts text to at most limit UTF-16 code units.
func truncate(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for i, r := range text {
		limit -= utf16.RuneLen(r)
		if limit < 0 {
			return text[:i]
		}
	}
	return text
}

// Literal returns a formula whose value is the text, or as much as one can hold.
func Literal(text string) string {
	return `"` + strings.ReplaceAll(truncate(text, longestLiteral), `"`, `""`) + `"`
}

// Ref is a cell's place. Both parts count from 1.
type Ref struct{ Column, Row int }

// String returns the form "B7".
func (r Ref) String() string { return columnName(r.Column) + strconv.Itoa(r.Row) }

func (r Ref) absolute() string { return "$" + columnName(r.Column) + "$" + strconv.Itoa(r.Row) }

func columnName(column int) string {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	last := (column - 1) % len(letters)
	if column <= len(letters) {
		return letters[last : last+1]
	}
	return columnName((column-1)/len(letters)) + letters[last:last+1]
}

// Range is a block of cells. The zero value is none.
type Range struct{ From, To Ref }

// Block returns the cells between two corners.
func Block(left, top, right, bottom int) Range { return Range{Ref{left, top}, Ref{right, bottom}} }

// String returns the form "B7:C9".
func (r Range) String() string {
	if r.From == r.To {
		return r.From.String()
	}
	return r.From.String() + ":" + r.To.String()
}
