package grid

import (
	"math"
	"slices"
	"strconv"

	"wearout/reader/internal/cell"
)

// style is what a cell's look says about its value.
type style struct {
	// format indexes store.formats, for the numbers that no exception takes.
	format     uint8
	struck     bool
	exceptions []exception
}

// exception is a format for the numbers that meet a condition.
type exception struct {
	condition
	format uint8
}

// styles lists a workbook's styles by the numbers that its cells give them.
type styles []style

var plainStyle style

func (s styles) at(i int) *style {
	if i < len(s) {
		return &s[i]
	}
	return &plainStyle
}

// number keeps a number as the file has it, with its format.
func (s *style) number(number float64) stored {
	value := storedNumber(cell.Number, number)
	value.format = s.format
	for _, e := range s.exceptions {
		if e.holds(number) {
			value.format = e.format
			break
		}
	}
	return value
}

// styleOf returns the style that a number format's sections make.
func (s *store) styleOf(sections ...section) (style, error) {
	var made style
	for _, section := range sections {
		// Currencies could fill the table, and they can be spared.
		if len(s.formats) > math.MaxUint8*3/4 {
			section.currency = ""
		}
		i := slices.Index(s.formats, section.numberFormat)
		if i < 0 {
			i = len(s.formats)
			if i > math.MaxUint8 {
				return made, &Error{
					Found:  "The workbook has more number formats than Excel allows.",
					Remedy: "Copy the records and the costs into a new workbook.",
				}
			}
			s.formats = append(s.formats, section.numberFormat)
		}
		made.format = uint8(i)
		if section.operator == "" {
			break
		}
		made.exceptions = append(made.exceptions, exception{section.condition, made.format})
	}
	return made, nil
}

// styleLists is how both Excel formats define styles: each names a number format
// and a font.
type styleLists struct {
	codes map[int]string
	// struck is by font.
	struck []bool
	styles []listedStyle
}

type listedStyle struct{ format, font int }

func (l *styleLists) resolve(s *store) (styles, error) {
	resolved, byFormat := make(styles, len(l.styles)), map[int]style{}
	for i, listed := range l.styles {
		made, known := byFormat[listed.format]
		if !known {
			sections := []section{{numberFormat: builtInFormat(listed.format)}}
			if code, custom := l.codes[listed.format]; custom {
				sections = parseFormat(code)
			}
			var err error
			if made, err = s.styleOf(sections...); err != nil {
				return nil, err
			}
			byFormat[listed.format] = made
		}
		made.struck = listed.font >= 0 && listed.font < len(l.struck) && l.struck[listed.font]
		resolved[i] = made
	}
	return resolved, nil
}

func (w *workbook) scanStyles(x *xmlScanner) {
	lists := styleLists{codes: map[int]string{}}
	for x.child(1) {
		for list := string(x.name); x.child(2); {
			id, _ := strconv.Atoi(x.attribute("numFmtId")) // absent is General
			switch {
			case list == "cellXfs" && x.is("xf"):
				lists.styles = appendListed(x, lists.styles, listedStyle{id, max(0, parseIndex(x.raw("fontId")))})
			case list == "fonts" && x.is("font"):
				lists.struck = appendListed(x, lists.struck, scanFont(x))
			case list == "numFmts" && len(lists.codes) == maxListed:
				x.fail(tooManyListed())
			case list == "numFmts":
				lists.codes[id] = x.attribute("formatCode")
			}
		}
	}
	var err error
	w.styles, err = lists.resolve(w.store)
	x.fail(err)
}

func scanFont(x *xmlScanner) (struck bool) {
	for depth := x.depth(); x.child(depth); {
		struck = struck || x.is("strike") && (x.raw("val") == nil || x.flag("val"))
	}
	return struck
}
