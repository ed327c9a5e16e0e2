package grid

import (
	"cmp"
	"math"
	"strings"
)

// odsStyles holds a document's styles by name, as written. Number styles are put
// into Excel's codes, so that one parser says what they mean.
type odsStyles struct {
	store   *store
	numbers map[string]odsNumberStyle
	cells   map[string]odsCellStyle
	// resolved holds the cell styles that have been used.
	resolved                  map[string]*style
	hiddenTables, struckSpans map[string]bool
	count                     int
}

type odsNumberStyle struct {
	code string
	// maps sends the numbers that meet a condition to other styles.
	maps []odsMap
}

type odsMap struct{ condition, style string }

type odsCellStyle struct {
	parent, number string
	// line is the kind of line through the text, or empty to inherit it.
	line string
}

func newODSStyles(s *store) *odsStyles {
	return &odsStyles{
		store: s, numbers: map[string]odsNumberStyle{}, cells: map[string]odsCellStyle{},
		resolved: map[string]*style{}, hiddenTables: map[string]bool{}, struckSpans: map[string]bool{},
	}
}

func (o *odsStyles) scan(x *xmlScanner) {
	for depth := x.depth(); x.child(depth); {
		o.count++
		if o.count > maxListed {
			x.fail(tooManyListed())
		}
		switch name := string(x.raw("name")); string(x.name) {
		case "style":
			o.scanStyle(x, name)
		case "date-style":
			o.numbers[name] = scanNumberStyle(x, "yyyy-mm-dd")
		case "time-style":
			code := "h:mm:ss"
			if string(x.raw("truncate-on-overflow")) == "false" {
				code = "[h]:mm:ss"
			}
			o.numbers[name] = scanNumberStyle(x, code)
		case "number-style", "currency-style", "percentage-style", "text-style":
			o.numbers[name] = scanNumberStyle(x, "")
		}
	}
}

func (o *odsStyles) scanStyle(x *xmlScanner, name string) {
	family := x.attribute("family")
	style := odsCellStyle{parent: string(x.raw("parent-style-name")), number: string(x.raw("data-style-name"))}
	for depth := x.depth(); x.child(depth); {
		switch {
		case x.is("text-properties"):
			style.line = x.attribute("text-line-through-style")
		case x.is("table-properties"):
			o.hiddenTables[name] = x.attribute("display") == "false"
		}
	}
	switch family {
	case "table-cell":
		o.cells[name] = style
	case "text":
		o.struckSpans[name] = style.isStruck()
	}
}

func (c odsCellStyle) isStruck() bool { return c.line != "" && c.line != "none" }

// scanNumberStyle builds a style's code from its parts, unless one is given.
func scanNumberStyle(x *xmlScanner, given string) odsNumberStyle {
	const mostMaps, longestCode = 2, 1024
	var style odsNumberStyle
	percent := x.is("percentage-style")
	for depth := x.depth(); x.child(depth) && len(style.code) < longestCode; {
		switch string(x.name) {
		case "map":
			if len(style.maps) < mostMaps {
				style.maps = append(
					style.maps,
					odsMap{strings.TrimPrefix(x.attribute("condition"), "value()"), string(x.raw("apply-style-name"))},
				)
			}
		case "number", "scientific-number", "fraction":
			style.code += figureCode(x)
		case "currency-symbol":
			style.code += "[$" + strings.ReplaceAll(validText(string(x.appendContent(nil))), "]", "") + "]"
		case "text":
			text := strings.ReplaceAll(validText(string(x.appendContent(nil))), `"`, `"\""`)
			if percent {
				text = strings.ReplaceAll(text, "%", `"%"`)
			}
			style.code += `"` + text + `"`
		}
	}
	style.code = cmp.Or(given, style.code)
	return style
}

func figureCode(x *xmlScanner) string {
	const mostDecimals, mostCommas = 15, 5
	code, decimals := "0", parseIndex(x.raw("decimal-places"))
	if x.flag("grouping") {
		code = "#,##0"
	}
	if decimals > 0 {
		code += "." + strings.Repeat("0", min(decimals, mostDecimals))
	}
	if factor, ok := parseNumber(x.raw("display-factor")); ok && factor > 1 {
		return code + strings.Repeat(",", min(int(math.Round(math.Log10(factor)/3)), mostCommas))
	}
	if decimals < 0 {
		return "General"
	}
	return code
}

// cell returns the cell style of that name, with all that it inherits.
func (o *odsStyles) cell(x *xmlScanner, name []byte) *style {
	if made := o.resolved[string(name)]; made != nil {
		return made
	}
	own, defined := o.cells[string(name)]
	if !defined {
		return &plainStyle
	}
	const mostAncestors = 32
	for range mostAncestors {
		parent := o.cells[own.parent]
		own = odsCellStyle{parent.parent, cmp.Or(own.number, parent.number), cmp.Or(own.line, parent.line)}
	}
	var sections []section
	number := o.numbers[own.number]
	for _, m := range number.maps {
		condition := "[" + strings.Replace(m.condition, "!=", "<>", 1) + "]"
		sections = append(sections, parseFormat(condition+o.numbers[m.style].code)...)
	}
	made, err := o.store.styleOf(append(sections, parseFormat(number.code)...)...)
	x.fail(err)
	made.struck = own.isStruck()
	o.resolved[string(name)] = &made
	return &made
}
