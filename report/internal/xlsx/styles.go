package xlsx

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
)

// Style is the look of a cell. Colours are RRGGBB, and empty for the default.
type Style struct {
	// Format is an Excel number format. Where the workbook has no room for another,
	// a built-in one stands in, unless KeepFormat is set.
	Format     string
	KeepFormat bool
	// Size is in points; 0 is 10.
	Size         float64
	Bold         bool
	Underline    bool
	Struck       bool
	Colour, Fill string
	// Rule is the colour of a thin line under the cell.
	Rule string
	// Align and Vertical are as the standard names them, such as "right" and "top".
	Align, Vertical string
	Indent          int
	Wrap            bool
}

// StyleID stands for a Style in one Book. Zero is the workbook's default.
type StyleID int32

const (
	mostStyles        = 65490
	firstCustomFormat = 164
	fontName          = "Calibri"
)

// styles adds to the end of a workbook's lists of styles, so that its own cells
// keep theirs. It reuses what an earlier run added.
type styles struct {
	root                         *element
	fonts, fills, borders, cells *catalogue
	formats                      *element
	nextFormat                   int
	ids                          map[Style]StyleID
}

// catalogue is a list whose entries are referred to by position.
type catalogue struct {
	*element
	places map[string]int
}

func newCatalogue(list *element, required ...*element) *catalogue {
	list.children = append(list.children, required[min(len(required), len(list.children)):]...)
	c := &catalogue{list, make(map[string]int, len(list.children))}
	for i, entry := range list.children {
		c.places[string(entry.appendTo(nil))] = i
	}
	c.set("count", strconv.Itoa(len(c.children)))
	return c
}

// place returns the position of an entry, which it adds if need be.
func (c *catalogue) place(entry *element) int {
	key := string(entry.appendTo(nil))
	if _, found := c.places[key]; !found {
		c.places[key], c.children = len(c.children), append(c.children, entry)
		c.set("count", strconv.Itoa(len(c.children)))
	}
	return c.places[key]
}

var formatID = regexp.MustCompile(`numFmtId=["'](\d+)`)

func (b *Book) openStyles() error {
	part := b.links.find(ofKind("styles"))
	if b.archive.stored[partKey(part)] == nil {
		b.links.remove(ofKind("styles"))
		part = b.folder("") + "styles.xml"
		b.archive.declare(part, typePrefix+"spreadsheetml.styles+xml")
		b.links.link(b.dialect.links+"/styles", part)
	}
	root, err := b.archive.edit(part, `<styleSheet xmlns="`+b.dialect.sheets+`"/>`)
	if err == nil {
		err = root.chooseAlternatives()
	}
	for i := 0; err == nil && i < len(root.children); i++ {
		err = root.children[i].chooseAlternatives()
	}
	if err != nil {
		return err
	}
	var before []string
	next := func(name string) *element {
		before = append(before, name)
		return root.section(name, before...)
	}
	plain := func() *element {
		return root.kin("xf", "").set("numFmtId", "0", "fontId", "0", "fillId", "0", "borderId", "0")
	}
	s := &styles{root: root, formats: next("numFmts"), nextFormat: firstCustomFormat, ids: map[Style]StyleID{}}
	s.fonts = newCatalogue(next("fonts"), s.font(Style{Size: 11}))
	s.fills = newCatalogue(next("fills"), root.kin("fill", `<patternFill patternType="none"/>`),
		root.kin("fill", `<patternFill patternType="gray125"/>`))
	s.borders = newCatalogue(next("borders"), root.kin("border", ""))
	newCatalogue(next("cellStyleXfs"), plain())
	s.cells = newCatalogue(next("cellXfs"), plain().set("xfId", "0"))
	newCatalogue(next("cellStyles"), root.kin("cellStyle", "").set("name", "Normal", "xfId", "0", "builtinId", "0"))
	// Conditional formats hold number formats too.
	for _, match := range formatID.FindAllSubmatch(root.appendTo(nil), -1) {
		if id, err := strconv.Atoi(string(match[1])); err == nil {
			s.nextFormat = max(s.nextFormat, id+1)
		}
	}
	b.styles = s
	return nil
}

// Style returns the id of a style. It may be called while rows are written.
func (b *Book) Style(style Style) StyleID {
	id, found := b.styles.ids[style]
	if !found {
		id = StyleID(b.styles.cells.place(b.styles.cell(style)))
		b.styles.ids[style] = id
	}
	return id
}

func (s *styles) cell(style Style) *element {
	fill, border := 0, 0
	if style.Fill != "" {
		fill = s.fills.place(s.root.kin("fill",
			`<patternFill patternType="solid"><fgColor rgb="FF`+style.Fill+`"/><bgColor indexed="64"/></patternFill>`))
	}
	if style.Rule != "" {
		border = s.borders.place(s.root.kin("border", `<bottom style="thin"><color rgb="FF`+style.Rule+`"/></bottom>`))
	}
	alignment := &element{name: "alignment"}
	alignment.set("horizontal", cmp.Or(style.Align, "general"), "vertical", cmp.Or(style.Vertical, "bottom"))
	if style.Wrap {
		alignment.set("wrapText", "1")
	}
	if style.Indent > 0 {
		alignment.set("indent", strconv.Itoa(style.Indent))
	}
	return s.root.kin("xf", string(alignment.appendTo(nil))).set(
		"numFmtId", s.format(style), "fontId", strconv.Itoa(s.fonts.place(s.font(style))),
		"fillId", strconv.Itoa(fill), "borderId", strconv.Itoa(border), "xfId", "0",
		"applyNumberFormat", "1", "applyFont", "1", "applyFill", "1", "applyBorder", "1", "applyAlignment", "1")
}

func (s *styles) font(style Style) *element {
	emphasis := only(style.Bold, "<b/>") + only(style.Struck, "<strike/>") + only(style.Underline, "<u/>")
	size := fmt.Sprintf(`<sz val="%g"/>`, cmp.Or(style.Size, 10))
	colour := only(style.Colour != "", `<color rgb="FF`+style.Colour+`"/>`)
	return s.root.kin("font", emphasis+size+colour+`<name val="`+fontName+`"/><family val="2"/>`)
}

var builtInFormats = map[string]string{"": "0", "0": "1", "0.00": "2", "#,##0": "3", "#,##0.00": "4", "0%": "9",
	"0.00%": "10", "0.00E+00": "11", "@": "49"}

func (s *styles) format(style Style) string {
	code := style.Format
	if id, found := builtInFormats[code]; found {
		return id
	}
	for _, format := range s.formats.children {
		if format.get("formatCode") == code {
			return format.get("numFmtId")
		}
	}
	if len(s.formats.children) >= mostFormats && !style.KeepFormat {
		return nearestBuiltIn(code)
	}
	id := strconv.Itoa(s.nextFormat)
	s.nextFormat++
	s.formats.add("numFmt", "").set("numFmtId", id, "formatCode", code)
	s.formats.set("count", strconv.Itoa(len(s.formats.children)))
	return id
}

// finish readies the styles to be written.
func (s *styles) finish() error {
	s.root.remove(func(e *element) bool { return e == s.formats && len(e.children) == 0 })
	if len(s.cells.children) > mostStyles {
		return fmt.Errorf("the workbook has so many cell formats that the results would pass Excel's limit of %d: "+
			"copy its tables into a new workbook", mostStyles)
	}
	return nil
}

// only returns text if the condition holds.
func only(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
