package xlsx

import (
	"bufio"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Sheet is a worksheet to be added.
type Sheet struct {
	// VeryHidden hides a sheet even from Excel's menus.
	Hidden, VeryHidden bool
	// TabColour is RRGGBB.
	TabColour string
	Columns   []Column
	// Rows yields rows in rising order, when the book is written. It may reuse
	// their cells. Extent is the last column and row that they fill.
	Rows   iter.Seq[Row]
	Extent Ref
	// Terse leaves out the addresses of cells that follow one another, as the
	// standard allows. A long list then packs several times smaller and faster.
	Terse bool

	HideGrid bool
	// Frozen is the last column and row that stay in sight.
	Frozen Ref
	// Filter includes its header row.
	Filter Range
	// Merges holds ranges such as "A1:C1".
	Merges      []string
	Links       []Link
	Validations []Validation
	Charts      []Chart
	// Names are defined for this sheet alone.
	Names []Name
	// Print is nil to leave the page setup to the user.
	Print *Print

	name, part string
	// drawing is the part that places the charts, and drawingID the link to it.
	drawing, drawingID string
	chartParts         []chartPart
}

// Column is the width of a column in characters, and the style of its empty cells.
type Column struct {
	Width  float64
	Style  StyleID
	Hidden bool
}

// Link makes a cell lead to another sheet.
type Link struct {
	From Ref
	To   *Sheet
}

// Name is a defined name.
type Name struct{ Name, Formula string }

// Print fits a sheet to the width of a landscape page, or an upright one.
type Print struct {
	Upright bool
	// Header is the row repeated on each page, if any.
	Header int
	// Area is the cells to print; the zero Range is all of them.
	Area Range
	// Breaks lists the rows after which a new page starts.
	Breaks []int
	// Footer goes beside the sheet's name and the page number.
	Footer string
}

// Validation guides and checks what is typed into some cells.
type Validation struct {
	Cells Range
	// Type is "list", "whole", "decimal", "date" or "custom"; empty allows anything.
	Type string
	// Formulas holds the list, the condition, or the two limits.
	Formulas []string
	// Lenient lets the user overrule the Error.
	Lenient              bool
	Title, Prompt, Error string
}

// Name returns the name on the sheet's tab.
func (s *Sheet) Name() string { return s.name }

// Refer returns a formula for some of the sheet's cells: 'Plan'!$A$1:$A$9.
func (s *Sheet) Refer(r Range) string {
	return s.quotedName() + "!" + r.From.absolute() + only(r.To != r.From, ":"+r.To.absolute())
}

func (s *Sheet) quotedName() string { return "'" + strings.ReplaceAll(s.name, "'", "''") + "'" }

const filterName = "_xlnm._FilterDatabase"

func (s *Sheet) allNames() []Name {
	names := slices.Clone(s.Names)
	if s.Filter != (Range{}) {
		names = append(names, Name{filterName, s.Refer(s.Filter)})
	}
	if s.Print != nil && s.Print.Area != (Range{}) {
		names = append(names, Name{"_xlnm.Print_Area", s.Refer(s.Print.Area)})
	}
	if s.Print != nil && s.Print.Header > 0 {
		names = append(names, Name{"_xlnm.Print_Titles", fmt.Sprintf("%s!$%d:$%[2]d", s.quotedName(), s.Print.Header)})
	}
	return names
}

// writeSheet keeps to the schema's order of elements, as Excel insists.
func (b *Book) writeSheet(ctx context.Context, w *bufio.Writer, s *Sheet) error {
	fmt.Fprintf(w, `%s<worksheet xmlns="%s" xmlns:r="%s">`, declaration, b.dialect.sheets, b.dialect.links)
	colour := only(s.TabColour != "", `<tabColor rgb="FF`+s.TabColour+`"/>`)
	fmt.Fprintf(w, `<sheetPr>%s%s</sheetPr>`, colour, only(s.Print != nil, `<pageSetUpPr fitToPage="1"/>`))
	fmt.Fprintf(w, `<dimension ref="%s"/>`, Block(1, 1, max(1, s.Extent.Column), max(1, s.Extent.Row)))
	view := only(s.HideGrid, ` showGridLines="0"`) + only(s == b.Active, ` tabSelected="1"`)
	fmt.Fprintf(w, `<sheetViews><sheetView%s workbookViewId="0">%s</sheetView></sheetViews>`, view, s.pane())
	fmt.Fprint(w, `<sheetFormatPr defaultRowHeight="15"/>`)
	writeList(w, "<cols>", "</cols>", s.Columns, func(i int, c Column) string {
		return fmt.Sprintf(`<col min="%d" max="%[1]d" width="%.2f" style="%d" customWidth="1"%s/>`, i+1,
			min(c.Width, widestColumn), c.Style, only(c.Hidden, ` hidden="1"`))
	})
	if err := b.writeRows(ctx, w, s); err != nil {
		return err
	}
	if s.Filter != (Range{}) {
		fmt.Fprintf(w, `<autoFilter ref="%s"/>`, s.Filter)
	}
	writeList(w, fmt.Sprintf(`<mergeCells count="%d">`, len(s.Merges)), "</mergeCells>", s.Merges,
		func(_ int, cells string) string { return `<mergeCell ref="` + cells + `"/>` })
	writeList(w, fmt.Sprintf(`<dataValidations count="%d">`, len(s.Validations)), "</dataValidations>", s.Validations,
		func(_ int, v Validation) string { return v.markup() })
	writeList(w, "<hyperlinks>", "</hyperlinks>", s.Links, func(_ int, l Link) string {
		return fmt.Sprintf(`<hyperlink ref="%s" location="%s!A1"/>`, l.From, escape(l.To.quotedName()))
	})
	if s.Print != nil {
		s.Print.write(w)
	}
	// Excel would flag every id such as 00123 as a number stored as text.
	fmt.Fprintf(w, `<ignoredErrors><ignoredError sqref="A1:XFD%d" numberStoredAsText="1"/></ignoredErrors>`, MaxRows)
	if s.drawing != "" {
		fmt.Fprintf(w, `<drawing r:id="%s"/>`, s.drawingID)
	}
	_, err := w.WriteString("</worksheet>")
	return err
}

// writeList leaves out an empty list, which the schema forbids.
func writeList[T any](w *bufio.Writer, start, end string, items []T, entry func(int, T) string) {
	for i, item := range items {
		fmt.Fprint(w, only(i == 0, start), entry(i, item), only(i == len(items)-1, end))
	}
}

func (s *Sheet) pane() string {
	var split, active string
	switch frozen := s.Frozen; {
	case frozen.Row == 0:
		return ""
	case frozen.Column == 0:
		split, active = fmt.Sprintf(`ySplit="%d"`, frozen.Row), "bottomLeft"
	default:
		split, active = fmt.Sprintf(`xSplit="%d" ySplit="%d"`, frozen.Column, frozen.Row), "bottomRight"
	}
	return fmt.Sprintf(`<pane %s topLeftCell="%s" activePane="%s" state="frozen"/><selection pane="%[3]s" `+
		`activeCell="%[2]s" sqref="%[2]s"/>`,
		split, Ref{s.Frozen.Column + 1, s.Frozen.Row + 1}, active)
}

func (v Validation) markup() string {
	const longestTitle = 32
	attribute := func(name, value string, limit int) string {
		return only(value != "", " "+name+`="`+escape(legible(truncate(value, limit), ""))+`"`)
	}
	text := "<dataValidation" + only(v.Type != "", ` type="`+v.Type+`"`) + only(v.Lenient, ` errorStyle="warning"`) +
		` allowBlank="1" showInputMessage="1" showErrorMessage="1"` +
		attribute("errorTitle", v.Title, longestTitle) + attribute("error", v.Error, longestLiteral) +
		attribute("promptTitle", v.Title, longestTitle) + attribute("prompt", v.Prompt, longestLiteral) +
		` sqref="` + v.Cells.String() + `">`
	for i, formula := range v.Formulas {
		text += fmt.Sprintf("<formula%d>%s</formula%[1]d>", i+1, markup(formula))
	}
	return text + "</dataValidation>"
}

func (p *Print) write(w *bufio.Writer) {
	// longestFooter leaves room to double each ampersand within Excel's 255.
	const longestFooter = 90
	orientation := "landscape"
	if p.Upright {
		orientation = "portrait"
	}
	own := strings.ReplaceAll(truncate(legible(p.Footer, ""), longestFooter), "&", "&&")
	// The space keeps a leading digit from being read as part of the font size.
	footer := "&L&8 " + own + "&C&8&A&R&8Page &P of &N"
	fmt.Fprintf(w, `<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.7" header="0.3" footer="0.35"/>`+
		`<pageSetup orientation="%s" fitToHeight="0"/><headerFooter><oddFooter>%s</oddFooter></headerFooter>`,
		orientation, markup(footer))
	writeList(w, fmt.Sprintf(`<rowBreaks count="%d" manualBreakCount="%[1]d">`, len(p.Breaks)), "</rowBreaks>",
		p.Breaks, func(_, row int) string { return fmt.Sprintf(`<brk id="%d" max="16383" man="1"/>`, row) })
}
