package grid

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"wearout/reader/internal/cell"
)

// webLook is what CSS says of a cell that matters to its value.
type webLook struct {
	// format is an Excel number format.
	format         string
	struck, hidden bool
}

func (l webLook) over(under webLook) webLook {
	return webLook{cmp.Or(l.format, under.format), l.struck || under.struck, l.hidden || under.hidden}
}

var (
	cssRule   = regexp.MustCompile(`([^{}]*)\{([^{}]*)\}`)
	cssClass  = regexp.MustCompile(`\.([\w-]+)\s*(?:td\s*)?(?:,|$)`)
	cssFormat = regexp.MustCompile(
		`(?i)mso-number-format\s*:\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^;\\])*))`,
	)
	cssEscape    = regexp.MustCompile(`\\([0-9a-fA-F]{4}|.)`)
	cssHidden    = regexp.MustCompile(`(?i)display\s*:\s*none`)
	namedFormats = map[string]string{
		"short date": "yyyy-mm-dd", "medium date": "yyyy-mm-dd", "long date": "yyyy-mm-dd",
		"general date": "yyyy-mm-dd", "short time": "h:mm", "medium time": "h:mm", "long time": "h:mm",
		"general number": "0", "fixed": "0", "standard": "0", "scientific": "0", "percent": "0%",
		"yes/no": "0", "true/false": "0", "on/off": "0", "currency": "0", "euro currency": `"€"0`,
	}
)

// formatNamed returns the code of a number format that Excel may have given by name.
func formatNamed(code string) string {
	return cmp.Or(namedFormats[strings.ToLower(strings.TrimSpace(code))], code)
}

// addRules takes the rules for classes from a style sheet.
func (w *webBook) addRules(css []byte) {
	for _, rule := range cssRule.FindAllSubmatch(css, maxListed) {
		look := parseLook(rule[2])
		if look == (webLook{}) {
			continue
		}
		for _, class := range cssClass.FindAllSubmatch(rule[1], maxListed-len(w.classes)) {
			w.classes[string(class[1])] = look.over(w.classes[string(class[1])])
		}
	}
}

func parseLook(css []byte) webLook {
	look := webLook{
		struck: bytes.Contains(css, []byte("line-through")) && !bytes.Contains(css, []byte("line-through:none")),
		hidden: bytes.Contains(css, []byte("none")) && cssHidden.Match(css),
	}
	if !bytes.Contains(css, []byte("mso-number-format")) {
		return look
	}
	if found := cssFormat.FindSubmatch(css); found != nil {
		code := cssEscape.ReplaceAllStringFunc(
			validText(string(bytes.Join(found[1:], nil))),
			func(escape string) string {
				if char, err := strconv.ParseUint(escape[1:], 16, 16); err == nil && len(escape) == len(`\0022`) {
					return string(rune(char))
				}
				return escape[1:]
			},
		)
		look.format = formatNamed(code)
	}
	return look
}

var errorText = regexp.MustCompile(`^(#[\p{Lu}/0]+[!?]|#N/A|Err:\d{3})$`)

// value returns the number that a spreadsheet put beside a cell's text, if the text
// bears it out, or else the text as if typed.
func (w *webBook) value(text []byte, tag *webTag) (stored, error) {
	if len(text) == 0 {
		return stored{}, nil
	}
	if (text[0] == '#' || text[0] == 'E') && errorText.Match(text) {
		return w.store.textCell(cell.Error, text)
	}
	number, given := 0.0, tag.number != ""
	if given {
		number, given = parseNumber([]byte(tag.number))
	}
	if !given {
		return w.typedCell(text)
	}
	look := w.formats[tag.format]
	if look == nil {
		made, err := w.store.styleOf(parseFormat(tag.format)...)
		if err != nil {
			return stored{}, err
		}
		look = &made
		if len(w.formats) < maxListed {
			w.formats[tag.format] = look
		}
	}
	if value := look.number(number); w.bearsOut(string(text), number, &w.store.formats[value.format]) {
		return value, nil
	}
	return w.typedCell(text)
}

// bearsOut guards against formats in another language and dates from another epoch,
// neither of which a page declares.
func (w *webBook) bearsOut(text string, number float64, format *numberFormat) bool {
	switch {
	case strings.Trim(text, "#") == "": // the column was too narrow
		return !format.date
	case format.date:
		when, err := cell.Cell{Kind: cell.Date, Number: number}.When(cell.DateStyle{YearLike: cell.AsDates})
		if year := longYear.FindString(text); year != "" {
			return err == nil && year == strconv.Itoa(when.Year)
		}
		return err == nil && strings.Contains(text, fmt.Sprintf("%02d", when.Year%100))
	case format.clock:
		return format.notation == cell.Elapsed
	case *format != numberFormat{}:
		return true
	}
	for _, mark := range []cell.Mark{cell.Point, cell.Comma} {
		shown, err := cell.Cell{Kind: cell.Text, Text: text}.Float(mark)
		if err == nil && math.Abs(shown-number) <= 0.5+0.005*math.Abs(number) {
			return true
		}
	}
	return false
}

var longYear = regexp.MustCompile(`\b\d{4}\b`)
