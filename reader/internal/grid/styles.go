package grid

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"wearout/reader/internal/cell"
)

// numberFormat is what a format says about the meaning of a number.
type numberFormat struct {
	date bool
	// clock is a time of day or a duration, with no date.
	clock   bool
	percent bool
	// hundredths is set where the percent sign is mere text, so 6 shows as 6%.
	hundredths bool
	currency   string
}

func (w *workbook) scanStyles(x *xmlScanner) {
	custom := map[int]numberFormat{}
	var ids []int
	for x.child(1) {
		formats, styles := x.is("numFmts"), x.is("cellXfs")
		for (formats || styles) && x.child(2) {
			id, _ := strconv.Atoi(x.attribute("numFmtId")) // absent is General
			switch {
			case styles && x.is("xf"):
				ids = appendListed(x, ids, id)
			case formats && len(custom) == maxListed:
				x.fail(tooManyListed())
			case formats:
				custom[id] = parseFormat(x.attribute("formatCode"))
			}
		}
	}
	for _, id := range ids {
		format, found := custom[id]
		if !found {
			format = builtInFormat(id)
		}
		w.styles = append(w.styles, w.store.formatIndex(format))
	}
}

func (s *store) formatIndex(format numberFormat) uint8 {
	// Only currencies could fill the table, and they can be spared.
	if len(s.formats) > math.MaxUint8-16 {
		format.currency = ""
	}
	if i := slices.Index(s.formats, format); i >= 0 {
		return uint8(i)
	}
	s.formats = append(s.formats, format)
	return uint8(len(s.formats) - 1)
}

// builtInFormat covers the East Asian and Thai formats too.
func builtInFormat(id int) numberFormat {
	within := func(low, high int) bool { return low <= id && id <= high }
	return numberFormat{
		percent: within(9, 10) || within(67, 68),
		clock:   within(18, 21) || within(45, 47) || within(32, 33) || within(75, 76) || within(78, 80),
		date: within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58) ||
			within(71, 74) || id == 77 || id == 81,
	}
}

// parseFormat classifies a format code by its section for positive numbers.
func parseFormat(code string) numberFormat {
	symbols, literal := splitFormat(code)
	symbols = strings.ReplaceAll(strings.ToLower(symbols), "general", "0")
	clock := strings.ContainsAny(symbols, "hs")
	switch {
	case strings.ContainsAny(symbols, "dy"), strings.Contains(symbols, "m") && !clock:
		// In 0.0 m and #,##0 days the letters are a unit that lacks its quotes.
		return numberFormat{date: clock && strings.Contains(symbols, ":") || !strings.ContainsAny(symbols, "0#")}
	case clock && !strings.Contains(symbols, "#") && !strings.HasPrefix(symbols, "0"):
		return numberFormat{clock: true}
	case strings.Contains(symbols, "%"):
		return numberFormat{percent: true}
	case strings.Contains(literal, "%"):
		return numberFormat{percent: true, hundredths: true}
	}
	return numberFormat{currency: cell.CurrencyIn(literal)}
}

// splitFormat parts the symbols of a code's first section from the text that it
// shows as it stands. Colours, conditions and padding are dropped.
func splitFormat(code string) (symbols, literal string) {
	var active, shown strings.Builder
	for code != "" && code[0] != ';' {
		r, width := utf8.DecodeRuneInString(code)
		code = code[width:]
		var text string
		switch {
		case r == '"':
			text, code, _ = strings.Cut(code, `"`)
			shown.WriteString(text)
		case r == '[':
			text, code, _ = strings.Cut(code, "]")
			if currency, found := strings.CutPrefix(text, "$"); found {
				currency, _, _ = strings.Cut(currency, "-")
				shown.WriteString(currency)
			} else if strings.Trim(text, "hHmMsS") == "" {
				active.WriteByte('h')
			}
		case r == '\\' || r == '_' || r == '*':
			_, width = utf8.DecodeRuneInString(code)
			if r == '\\' {
				shown.WriteString(code[:width])
			}
			code = code[width:]
		case r == '$' || r >= utf8.RuneSelf:
			shown.WriteRune(r)
		default:
			active.WriteRune(r)
		}
	}
	return active.String(), shown.String()
}

// numberCell keeps a number as the file has it, with its style's format.
func (w *workbook) numberCell(number float64, style int) stored {
	value := storedNumber(cell.Number, number)
	if style < len(w.styles) {
		value.format = w.styles[style]
	}
	return value
}

// show gives a number the meaning that its format shows.
func (s *store) show(c *cell.Cell, format *numberFormat) {
	c.Percent, c.Currency = format.percent, format.currency
	switch {
	case format.date:
		c.Kind, c.Shift = cell.Date, s.shift(c.Number)
		c.Number += float64(c.Shift)
	case format.clock && c.Number >= 0 && c.Number < 1e7:
		// As a number, 1000:00 hours would be read as 41.7 of something.
		seconds := int64(math.Round(c.Number * 24 * 60 * 60))
		*c = cell.Cell{Kind: cell.Text, Text: fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)}
	case format.hundredths:
		c.Number /= 100
	}
}
