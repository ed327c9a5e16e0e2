package grid

import (
	"fmt"
	"math"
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
	notation   cell.Notation
}

// section is one of the parts of a format code that semicolons divide.
type section struct {
	condition
	numberFormat
}

// condition is a test such as [>=1000]. The zero value takes every number.
type condition struct {
	operator string
	limit    float64
}

func (c condition) holds(number float64) bool {
	switch {
	case number < c.limit:
		return strings.Contains(c.operator, "<")
	case number > c.limit:
		return strings.Contains(c.operator, ">")
	}
	return strings.Contains(c.operator, "=")
}

// builtInFormat covers the East Asian and Thai formats too.
func builtInFormat(id int) numberFormat {
	if id == 46 || id == 79 {
		return numberFormat{clock: true, notation: cell.Elapsed}
	}
	within := func(low, high int) bool { return low <= id && id <= high }
	return numberFormat{
		percent: within(9, 10) || within(67, 68),
		clock:   within(18, 21) || within(45, 47) || within(32, 33) || within(75, 76) || within(78, 80),
		date: within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58) ||
			within(71, 74) || id == 77 || id == 81,
	}
}

// parseFormat returns a code's sections that have conditions, and then the one for
// other positive numbers.
func parseFormat(code string) []section {
	var all []section
	for more := true; more && len(all) < 3; {
		var parts formatParts
		code, more = parts.read(code)
		all = append(all, section{parts.condition, parts.meaning()})
	}
	switch {
	case all[0].operator == "":
		return all[:1]
	case len(all) == 3 && all[1].operator == "":
		return []section{all[0], all[2]} // the second is for negative numbers
	}
	return all
}

// formatParts is one section of a code, taken apart.
type formatParts struct {
	condition
	// code is the section without its condition.
	code strings.Builder
	// symbols stand for parts of the number. The text before and after them is
	// shown as it is.
	symbols, before, after strings.Builder
	// figure is set once a symbol has stood for a digit.
	figure, elapsed bool
	// commas counts those since the last digit. Each leaves out three digits.
	commas int
}

// read takes the first section of a code, and returns the rest.
func (p *formatParts) read(code string) (rest string, more bool) {
	for code != "" && code[0] != ';' {
		rest = p.readItem(code)
		if item := code[:len(code)-len(rest)]; item[0] != '[' || strings.IndexAny(item, "<=>") != 1 {
			p.code.WriteString(item)
		}
		code = rest
	}
	return strings.CutPrefix(code, ";")
}

func (p *formatParts) readItem(code string) (rest string) {
	const general = "general"
	r, width := utf8.DecodeRuneInString(code)
	text, rest := code[:width], code[width:]
	switch {
	case r == '"':
		text, rest, _ = strings.Cut(rest, `"`)
		p.show(text)
	case r == '[':
		text, rest, _ = strings.Cut(rest, "]")
		p.readBracket(text)
	case r == '\\' || r == '_' || r == '*':
		_, width = utf8.DecodeRuneInString(rest)
		if r == '\\' {
			p.show(rest[:width])
		}
		rest = rest[width:]
	case len(code) >= len(general) && strings.EqualFold(code[:len(general)], general):
		p.digit("0")
		rest = code[len(general):]
	case r == '0' || r == '#' || r == '?':
		p.digit(text)
	case r == ',' && p.figure:
		p.commas++
	case r == '$' || r >= utf8.RuneSelf:
		p.show(text)
	default:
		p.symbols.WriteString(text)
		// Some programs leave a unit without its quotes.
		if r == ' ' || r|0x20 >= 'a' && r|0x20 <= 'z' {
			p.show(text)
		}
	}
	return rest
}

func (p *formatParts) digit(symbol string) {
	p.symbols.WriteString(symbol)
	p.figure, p.commas = true, 0
	p.after.Reset() // it was among the digits
}

func (p *formatParts) show(text string) {
	if p.figure {
		p.after.WriteString(text)
	} else {
		p.before.WriteString(text)
	}
}

// readBracket drops colours, and currencies that are not known.
func (p *formatParts) readBracket(text string) {
	limit := strings.TrimLeft(text, "<=>")
	switch {
	case strings.HasPrefix(text, "$"):
		symbol, _, _ := strings.Cut(text[1:], "-")
		_, currency := cell.ReadNotation(symbol, "", 0)
		p.show(currency)
	case limit != text:
		if number, err := strconv.ParseFloat(strings.TrimSpace(limit), 64); err == nil {
			p.condition = condition{text[:len(text)-len(limit)], number}
		}
	case strings.Trim(text, "hHmMsS") == "":
		p.symbols.WriteByte('h')
		p.elapsed = true
	}
}

func (p *formatParts) meaning() numberFormat {
	symbols, before, after := strings.ToLower(p.symbols.String()), p.before.String(), p.after.String()
	clock := strings.ContainsAny(symbols, "hs")
	switch {
	case strings.ContainsAny(symbols, "dy"), strings.Contains(symbols, "m") && !clock:
		// In 0.0 m and #,##0 days the letters are a unit that lacks its quotes.
		if clock && strings.Contains(symbols, ":") || !strings.ContainsAny(symbols, "0#") {
			return numberFormat{date: true}
		}
	case p.elapsed:
		return numberFormat{clock: true, notation: cell.Elapsed}
	case clock && !strings.Contains(symbols, "#") && !strings.HasPrefix(symbols, "0"):
		return numberFormat{clock: true}
	case strings.Contains(symbols, "%"):
		return numberFormat{percent: true}
	case strings.Contains(before+after, "%"):
		return numberFormat{percent: true, hundredths: true}
	}
	const mostCommas, longestCode = 5, 255
	var format numberFormat
	format.notation, format.currency = cell.ReadNotation(before, after, 3*min(p.commas, mostCommas))
	if format.notation != (cell.Notation{}) && p.code.Len() <= longestCode {
		format.notation.Code = p.code.String()
	}
	return format
}

// show gives a number the meaning that its format shows.
func (s *store) show(c *cell.Cell, format *numberFormat) {
	c.Percent, c.Currency = format.percent, format.currency
	switch {
	case format.date:
		c.Kind, c.Shift = cell.Date, s.shift(c.Number)
		c.Number += float64(c.Shift)
		return
	case format.clock && (c.Number < 0 || c.Number >= 1e7):
		return
	case format.clock:
		// As a number, 1000:00 hours would be read as 41.7 of something.
		seconds := int64(math.Round(c.Number * 24 * 60 * 60))
		c.Kind, c.Text = cell.Text, fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case format.hundredths:
		c.Number /= 100
	}
	if format.notation.Code != "" {
		c.Notation = &format.notation
	}
}
