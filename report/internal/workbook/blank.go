package workbook

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
	"wearout/templates"
)

// WriteBlank writes the workbook that users fill in.
func WriteBlank(out io.Writer) error {
	book, err := xlsx.Open(nil, program)
	if err != nil {
		return err
	}
	p, blank := newPainter(book, ""), templates.BlankWorkbook()
	guide := p.blankSheet(guideSheet, navy)
	book.Active = guide.sheet
	p.blankSheet("Costs", amber).settings(blank.CostsIntro)
	sheets := lists.Map(blank.Forms, func(form templates.BlankForm) *xlsx.Sheet {
		c := p.blankSheet(form.Sheet, teal)
		c.records(form)
		return c.sheet
	})
	guide.guide(blank, sheets)
	return book.Write(context.Background(), out)
}

const guideSheet = "Guide"

// hideUnfilled hides the blank workbook's sheets that nobody has filled in, and the guide that leads to them.
func hideUnfilled(book *xlsx.Book, unfilled []string) {
	for _, form := range templates.BlankWorkbook().Forms {
		if slices.Contains(unfilled, form.Sheet) {
			book.Hide(form.Sheet)
			book.Hide(guideSheet)
		}
	}
}

func (p *painter) blankSheet(name, colour string) *canvas {
	sheet := p.book.AddSheet(name, "")
	sheet.TabColour, sheet.Print = colour, &xlsx.Print{}
	return &canvas{painter: p, sheet: sheet}
}

func (c *canvas) guide(blank templates.Blank, sheets []*xlsx.Sheet) {
	c.sheet.HideGrid, c.sheet.Columns = true, []xlsx.Column{{Width: 18}, {Width: 100}}
	c.title(blank.Title)
	for i, step := range blank.Steps {
		c.paragraph(strconv.Itoa(i+1)+". "+step, paragraphStyle)
	}
	c.gap()
	c.paragraph("Which sheet suits your records?", subtitleStyle)
	for i, form := range blank.Forms {
		c.link(sheets[i], form.When)
	}
	c.gap()
	c.paragraph("For an answer that you can trust", subtitleStyle)
	for _, caution := range blank.Cautions {
		c.paragraph(caution, paragraphStyle)
	}
	c.finish()
}

// settings lays out the settings down and the classes across.
func (c *canvas) settings(intro string) {
	const firstValue, classColumns = 3, 6
	c.sheet.HideGrid = true
	c.sheet.Columns = append([]xlsx.Column{{Width: 26}, {Width: 70}},
		slices.Repeat([]xlsx.Column{{Width: 16}}, 1+classColumns)...)
	c.sheet.Columns = append(c.sheet.Columns, xlsx.Column{Width: 30}, xlsx.Column{Width: 14})
	last := len(c.sheet.Columns)
	c.title("Costs and settings")
	c.paragraph(intro, introStyle)
	columns := []*column{{heading: "Setting"}, {heading: "What it means"}, {heading: allClasses, numeric: true}}
	const prompt = "Type a class's name, as your records have it. Its figures beat those for all classes."
	c.headings(columns, classColumns, xlsx.Validation{Title: "A class", Prompt: prompt})
	source, date := c.styled("Source", headingStyle(1, false)), c.styled("Date", headingStyle(0, false))
	c.lastRow().Cells = append(c.lastRow().Cells, source, date)
	c.sheet.Frozen.Column = 1
	group := ""
	for _, field := range fields.Settings() {
		if field.Group != group {
			group = field.Group
			cells := slices.Repeat([]xlsx.Cell{c.styled("", xlsx.Style{Fill: wash})}, last)
			cells[0] = c.styled(group, xlsx.Style{Fill: wash, Bold: true, Colour: navy})
			c.add(0, cells...)
		}
		entry, values := entryStyle, 1+classColumns
		entry.Format = entryFormat(field)
		if field.StudyWide {
			values = 1
		}
		cells := []xlsx.Cell{c.cell(text(field.Name).inIf(field.Required, strong)), c.cell(text(help(field)))}
		cells = append(cells, c.entries(entry, values)...)
		if field.Kind == fields.Money && !field.StudyWide {
			cells = append(cells, c.entries(entryStyle, 2)...)
		}
		c.add(heightOf(lineCount(help(field), c.widthOf(2, 2)-padding)), cells...)
		c.validate(field, xlsx.Block(firstValue, c.last, firstValue+values-1, c.last))
	}
	c.finish()
}

func (c *canvas) records(form templates.BlankForm) {
	const columnWidth, yearColumns, yearWidth = 18, 30, 8
	var (
		columns  []*column
		contents []fields.Field
		free     int
	)
	for _, name := range form.Columns {
		field, _ := fields.Find(name)
		if name == "survivors" && form.Form == "" {
			field.Name, field.Help = form.Headings[name], "How many units were in service at the end of the year."
		}
		numeric := field.Kind != fields.Text && field.Kind != fields.Status
		columns = append(columns, &column{heading: cmp.Or(form.Headings[name], name), numeric: numeric})
		contents = append(contents, field)
		c.sheet.Columns = append(c.sheet.Columns,
			xlsx.Column{Width: columnWidth, Style: c.book.Style(xlsx.Style{Format: entryFormat(field)})})
	}
	if form.Years {
		free = yearColumns
		c.sheet.Columns = append(c.sheet.Columns, slices.Repeat([]xlsx.Column{{Width: yearWidth}}, free)...)
	}
	c.widen(narrowestPage)
	c.title(form.Sheet)
	help := form.Help
	for _, known := range fields.Forms() {
		if known.Name == form.Form {
			help = cmp.Or(help, known.Help)
		}
	}
	c.paragraph(sentences(help, either(form.Years, "Type each year at the top of its column.", "")), introStyle)
	calendarYear, _ := fields.Find("year")
	c.headings(columns, free, validation(calendarYear, xlsx.Range{}))
	for i, field := range contents {
		c.validate(field, xlsx.Block(i+1, c.last+1, i+1, xlsx.MaxRows))
	}
	if form.Years {
		failures, _ := fields.Find("failures")
		c.validate(failures, xlsx.Block(len(columns)+1, c.last+1, len(columns)+free, xlsx.MaxRows))
	}
	c.finish()
}

func (c *canvas) validate(field fields.Field, cells xlsx.Range) {
	c.sheet.Validations = append(c.sheet.Validations, validation(field, cells))
}

// headings adds a frozen header, which ends in some cells for the user to fill.
func (c *canvas) headings(columns []*column, free int, guidance xlsx.Validation) {
	c.header(columns)
	row, style := c.lastRow(), entryStyle
	style.Bold, style.Wrap, style.Align, style.Rule = true, true, "right", navy
	row.Height, row.Cells = 0, append(row.Cells, c.entries(style, free+1)[1:]...)
	c.sheet.Frozen.Row, c.sheet.Print.Header = c.last, c.last
	if free > 0 {
		guidance.Cells = xlsx.Block(len(columns)+1, c.last, len(columns)+free, c.last)
		c.sheet.Validations = append(c.sheet.Validations, guidance)
	}
}

// entries returns a run of cells to fill in, shaded in turn to tell them apart.
func (p *painter) entries(style xlsx.Style, n int) []xlsx.Cell {
	cells := make([]xlsx.Cell, n)
	for i := range cells {
		style.Fill = either(i%2 == 0, cream, paleCream)
		cells[i] = p.styled("", style)
	}
	return cells
}

func help(field fields.Field) string { return field.Help + " For example: " + field.Example }

// entryFormat makes Excel take a typed 6 for 6%, and keep the zeros of 00123.
func entryFormat(field fields.Field) string {
	switch field.Kind {
	case fields.Text:
		return "@"
	case fields.Share:
		return "0.0#%"
	case fields.Money:
		return "#,##0.00"
	case fields.Date:
		return isoDate
	}
	return ""
}

// validation checks what the reader would. Where the reader also takes some
// text, such as "never", "30+" or a date before 1900, it only warns.
func validation(field fields.Field, cells xlsx.Range) xlsx.Validation {
	const lastDay = 109939 // 31 December 2200
	v := xlsx.Validation{Cells: cells, Title: words.Capital(field.Name), Prompt: help(field)}
	switch field.Kind {
	case fields.Text, fields.YearOrDate:
	case fields.Choice, fields.Status:
		v.Type, v.Formulas = "list", []string{xlsx.Literal(strings.Join(field.Choices, ","))}
		v.Error = "Choose one of: " + strings.Join(field.Choices, ", ") + "."
	case fields.Date:
		v.Type, v.Formulas, v.Lenient = "date", []string{"1", strconv.Itoa(lastDay)}, true
		v.Error = "This is not a date that Excel knows. Keep it only if it is before 1900, and written like 1895-04-17."
	default:
		whole := field.Kind == fields.Whole || field.Kind == fields.Year
		v.Type, v.Formulas = either(whole, "whole", "decimal"), bounds(field.Range)
		v.Lenient = slices.Contains([]string{"current replacement age", "year of service", "age"}, field.Name)
		kind := either(whole, "whole number", "number")
		v.Error = fmt.Sprintf("Type a %s %s, such as %s.", kind, describe(field), field.Example)
	}
	return v
}

// bounds returns a range's ends, moved just inside it where they are open.
func bounds(r fields.Range) []string {
	const step = 1e-12
	if r.OpenMin {
		r.Min += step
	}
	if r.OpenMax {
		r.Max -= step
	}
	return []string{strconv.FormatFloat(r.Min, 'f', -1, 64), strconv.FormatFloat(r.Max, 'f', -1, 64)}
}

// describe words a field's range, leaving out a limit that nobody would reach.
func describe(field fields.Field) string {
	const farLimit = 1e6
	r, show := field.Range, func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	if field.Kind == fields.Share {
		show = words.Rate
	}
	switch low := either(r.OpenMin, "above ", "from ") + show(r.Min); {
	case r.Min <= -farLimit:
		return "of either sign"
	case r.Max >= farLimit:
		return low
	default:
		return low + either(r.OpenMax, " and below ", " up to ") + show(r.Max)
	}
}
