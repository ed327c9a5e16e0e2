package workbook

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// The check sheet has the inputs and the findings in columns A and B, and the
// working from D on, one row for each age.
const (
	checkChoiceRow  = 3
	checkHeaderRow  = 4
	checkZeroRow    = checkHeaderRow + 1
	checkFirstStep  = 4
	checkChartSteps = 30
	checkTolerance  = 1e-9
)

// check is the sheet that rebuilds the age policy's cost curve with live
// formulas. Its cached values are for the first class.
type check struct {
	*writer
	sheet, data *canvas
	classes     []*models.ClassResult
	// ages is the most that any class has.
	ages int
	// discounted is set if any class is.
	discounted bool
	lives      checkLives
	inputs     []checkInput
	steps      []checkStep
}

func (w *writer) addCheck() {
	k := &check{writer: w}
	for _, c := range w.ranked {
		if c.AgeCheck != nil && len(c.AgeCheck.Rows) > 0 {
			k.classes, k.ages = append(k.classes, c), max(k.ages, len(c.AgeCheck.Rows))
			k.discounted = k.discounted || isDiscounted(c)
			k.lives.add(c.AgeCheck)
		}
	}
	if k.classes == nil {
		return
	}
	const title = "The fixed-age policy's cost, rebuilt with formulas that you can inspect"
	k.sheet, k.data = w.addSheet("Check", title, grey), w.hiddenSheet("Check data")
	k.steps, k.inputs = checkSteps(k.discounted, &k.lives), slices.Concat(firstInputs, k.lives.inputs(), lastInputs)
	labels := k.storeClasses()

	c := k.sheet
	c.sheet.Columns = []xlsx.Column{{Width: 44}, {Width: max(16, k.stepWidth())}, {Width: 2}}
	c.sheet.Columns = append(c.sheet.Columns, slices.Repeat([]xlsx.Column{{Width: k.stepWidth()}}, len(k.steps))...)
	c.title(title)
	intro := "A cycle runs from one replacement to the next, so the cost for each period is a cycle's cost over " +
		`its length. Only the columns marked "by the program" hold stored results. ` +
		"Type over an input to try another; the program's figures stay as they are."
	if printed := k.printedAges(); k.ages > printed {
		intro += fmt.Sprintf(" The print area ends at age %d.", printed)
		c.sheet.Print.Area = xlsx.Block(1, 1, len(c.sheet.Columns), checkZeroRow+printed)
	}
	c.paragraph(intro, introStyle)
	k.addChoice(labels[0])
	k.addWorking()
	c.sheet.Frozen.Row, c.sheet.Print.Header = checkHeaderRow, checkHeaderRow
	k.avoidTableNames()
	c.finish()
	k.data.finish()
}

// formulaWord matches a text constant, a sheet's name, or a word outside them.
var formulaWord = regexp.MustCompile(`"[^"]*"|'[^']*'|\w+`)

// avoidTableNames changes any name of ours that one of the user's tables has, which Excel
// would take for damage.
func (k *check) avoidTableNames() {
	sheet, tables, renamed := k.sheet.sheet, k.book.Tables(), map[string]string{}
	for i := range sheet.Names {
		old, name := sheet.Names[i].Name, &sheet.Names[i].Name
		for old != models.ResultSheetMark && slices.Contains(tables, *name) {
			*name += "_"
			renamed[old] = *name
		}
	}
	if len(renamed) == 0 {
		return
	}
	rename := func(formula *string) {
		*formula = formulaWord.ReplaceAllStringFunc(*formula,
			func(word string) string { return cmp.Or(renamed[word], word) })
	}
	for _, row := range k.sheet.rows {
		for i := range row.Cells {
			rename(&row.Cells[i].Formula)
		}
	}
	rename(&sheet.Validations[0].Formulas[0])
}

// printedAges spares the printer the rows that only a longer-lived class fills. It
// takes in the inputs and the chart beside the working.
func (k *check) printedAges() int {
	const findingsAndChart = 23
	return max(len(k.inputs)+findingsAndChart, len(k.classes[0].AgeCheck.Rows))
}

// stepWidth has room for the largest figure of any class.
func (k *check) stepWidth() float64 {
	const narrowest, widest = 13, 28
	largest := 0.0
	for _, c := range k.classes {
		largest = max(largest, meanLife(c), math.Abs(c.AgeCheck.Rows[0].NPV.Cost), c.Costs().FailureCost)
	}
	return min(widest, max(narrowest, textWidth(words.Decimals(largest, 4))+2))
}

// unrounded returns no format where the workbook would calculate with what it shows.
func (k *check) unrounded(format string) string { return either(k.book.RoundsToShown, "", format) }

func isDiscounted(c *models.ClassResult) bool { return c.AgeCheck.DiscountFactor < 1 }

func (k *check) define(name string, sheet *xlsx.Sheet, cells xlsx.Range) {
	k.sheet.sheet.Names = append(k.sheet.sheet.Names, xlsx.Name{Name: name, Formula: sheet.Refer(cells)})
}

// storeClasses fills the hidden sheet with three blocks of a row for each class:
// its label and inputs, and the program's cost at each age on each basis.
func (k *check) storeClasses() (labels []string) {
	const longestLabel, firstInput = 120, 3
	n, data := len(k.classes), k.data
	for i, c := range k.classes {
		label := words.Clip(c.Name, longestLabel)
		for label == "" || slices.Contains(labels, label) {
			label += fmt.Sprintf(" (%d)", i+1)
		}
		labels = append(labels, label)
		values := []value{text(label), count(float64(i + 1))}
		for _, input := range k.inputs {
			values = append(values, input.of(c))
		}
		data.add(0, lists.Map(values, func(v value) xlsx.Cell { return v.cell(0) })...)
	}
	k.define("classes", data.sheet, xlsx.Block(1, 1, 1, n))
	k.define("class_numbers", data.sheet, xlsx.Block(2, 1, 2, n))
	k.define("class_inputs", data.sheet, xlsx.Block(firstInput, 1, firstInput+len(k.inputs)-1, n))
	for _, basis := range []models.Basis{models.Rate, models.NPV} {
		k.define("program_"+string(basis), data.sheet, xlsx.Block(1, data.last+1, k.ages, data.last+n))
		for _, c := range k.classes {
			var cells []xlsx.Cell
			if basis == models.Rate || isDiscounted(c) {
				for _, row := range c.AgeCheck.Rows {
					cells = append(cells, numberCell(sumsOn(basis, row).Cost))
				}
			}
			data.add(0, cells...)
		}
	}
	return labels
}

func (k *check) addChoice(label string) {
	style := entryStyle
	// As text, a class called 007 or =A stays itself when it is picked.
	style.Format, style.Bold = "@", true
	c, choice := k.sheet, xlsx.Block(2, checkChoiceRow, 2, checkChoiceRow)
	c.add(18, c.styled("Choose a class", subtitleStyle), c.styled(label, style))
	c.spread(2, checkFirstStep+2, "", paragraphStyle)
	k.define("chosen_class", c.sheet, choice)
	c.sheet.Validations = []xlsx.Validation{{Cells: choice, Type: "list", Formulas: []string{"classes"},
		Error: "Choose a class from the list."}}
}

// addWorking adds the header and the rows, with the inputs and findings beside them.
func (k *check) addWorking() {
	c := k.sheet
	columns := []*column{{heading: "Inputs and findings"}, {}, {}}
	for _, step := range k.steps {
		columns = append(columns, &column{heading: step.heading, numeric: true})
	}
	c.header(columns)
	header := c.lastRow()
	header.Cells[checkFirstStep-2], header.Height = xlsx.Cell{}, heightOf(3)

	side := k.side()
	for n := range max(k.ages+1, len(side)) {
		cells := make([]xlsx.Cell, checkFirstStep-1, len(c.sheet.Columns))
		if n < len(side) {
			copy(cells, side[n])
		}
		for i := 0; i < len(k.steps) && n <= k.ages; i++ {
			cells = append(cells, k.stepCell(i, n))
		}
		c.add(15, cells...)
	}
	chart := k.chart()
	chart.Over = xlsx.Block(1, checkZeroRow+len(side)+1, 2, checkZeroRow+len(side)+15)
	c.sheet.Charts = []xlsx.Chart{chart}
}

// stepCell returns one step of the working for age n.
func (k *check) stepCell(i, n int) xlsx.Cell {
	step, class := k.steps[i], k.classes[0]
	style := xlsx.Style{Format: k.unrounded(spaced(cmp.Or(step.format, "0"))), Align: "right", Vertical: "top",
		Bold: step.result}
	cell := xlsx.Cell{Kind: xlsx.Text, Style: k.book.Style(style)}
	if n == 0 {
		cell.Kind = xlsx.Empty
		if step.start != nil {
			cell.Kind, cell.Number = xlsx.Number, *step.start
		}
		return cell
	}
	row, unless := checkZeroRow+n, `{age}=""`
	switch {
	case i == 0:
		unless = fmt.Sprintf("%d>ages_shown", n)
	case step.discounted:
		unless = `OR({age}="",discount_factor=1)`
	}
	cell.Formula = k.resolve(`IF(`+unless+`,"",`+step.formula+`)`, row)
	if rows := class.AgeCheck.Rows; n <= len(rows) && (!step.discounted || isDiscounted(class)) {
		cell.Kind, cell.Number = xlsx.Number, step.of(class.AgeCheck, n)
	}
	return cell
}

func (k *check) column(step string) int {
	return checkFirstStep + slices.IndexFunc(k.steps, func(s checkStep) bool { return s.key == step })
}

// cellsOf returns a step's cells from age 1 on.
func (k *check) cellsOf(step string) xlsx.Range {
	column := k.column(step)
	return xlsx.Block(column, checkZeroRow+1, column, checkZeroRow+k.ages)
}

// resolve turns {step} into its cell in a row, {step'} into the cell above, and
// {step:} into its whole column.
func (k *check) resolve(formula string, row int) string {
	var resolved strings.Builder
	for {
		before, rest, found := strings.Cut(formula, "{")
		resolved.WriteString(before)
		if !found {
			return resolved.String()
		}
		var key string
		key, formula, _ = strings.Cut(rest, "}")
		name := strings.TrimRight(key, "':")
		switch key[len(name):] {
		case "'":
			resolved.WriteString(at(k.column(name), row-1))
		case ":":
			resolved.WriteString(k.cellsOf(name).String())
		default:
			resolved.WriteString(at(k.column(name), row))
		}
	}
}

// side returns the cells of columns A and B: the findings, then the inputs.
func (k *check) side() (rows [][]xlsx.Cell) {
	add := func(label, name, formula string, v value, format string) {
		cell := v.cell(k.book.Style(xlsx.Style{Format: k.unrounded(format), Rule: lightGrey, Vertical: "top",
			Align: "right", Bold: v.tone == strong}))
		cell.Formula = k.resolve(formula, 0)
		if name != "" {
			k.define(name, k.sheet.sheet, xlsx.Block(2, checkZeroRow+len(rows), 2, checkZeroRow+len(rows)))
		}
		rows = append(rows, []xlsx.Cell{k.cell(text(label).in(v.tone)), cell})
	}
	class := k.classes[0]
	costs, largest := make([]float64, len(class.AgeCheck.Rows)), 0.0
	for i := range costs {
		costs[i], largest = decidingCost(class, i+1), max(largest, difference(class.AgeCheck, i+1))
	}
	least := slices.Min(costs)
	add("The formulas agree with the program", "",
		"IF(largest_difference<="+strconv.FormatFloat(checkTolerance, 'f', -1, 64)+`,"Yes","No")`,
		text(either(largest <= checkTolerance, "Yes", "No")).in(strong), "")
	add("Largest relative difference", "largest_difference", "MAX({difference:})", given(largest), "0.00E+00")
	lowest := k.onDecidingBasis("discount_factor", "MIN({rate:})", "MIN({npv:})")
	add("Least cost", "least_cost", lowest, given(least), costFormat)
	cheapest := k.onDecidingBasis("discount_factor", "MATCH(least_cost,{rate:},0)", "MATCH(least_cost,{npv:},0)")
	add("Cheapest age shown", "", cheapest, count(float64(slices.Index(costs, least)+1)), "")
	for i, input := range k.inputs {
		lookup := fmt.Sprintf("INDEX(class_inputs,class_number,%d)", i+1)
		add(input.label, input.name, lookup, input.of(class), input.format)
	}
	const place = "SUMPRODUCT(EXACT(classes,chosen_class)*class_numbers)"
	add("Place in the list of classes", "class_number", place, count(1), "")
	return rows
}

// onDecidingBasis chooses between two formulas by the cell of the discount factor,
// whose name only the check sheet knows.
func (k *check) onDecidingBasis(factor, rate, npv string) string {
	if !k.discounted {
		return rate
	}
	return "IF(" + factor + "=1," + rate + "," + npv + ")"
}

// chart draws evenly spaced ages, since a class may not fill all the rows and an
// empty result would be drawn as zero.
func (k *check) chart() xlsx.Chart {
	class, sheet := k.classes[0], k.sheet.sheet
	input := func(name string) string {
		return sheet.Names[slices.IndexFunc(sheet.Names, func(n xlsx.Name) bool { return n.Name == name })].Formula
	}
	youngest, oldest := input("first_charted"), input("ages_shown")
	var (
		line   points
		xs, ys []xlsx.Cell
	)
	first, last, row := firstCharted(class), float64(len(class.AgeCheck.Rows)), k.data.last+1
	for i := range checkChartSteps {
		x := first + math.Floor((last-first)*float64(i)/(checkChartSteps-1))
		line.add(x, decidingCost(class, int(x)))
		age := fmt.Sprintf("%s+INT((%s-%[1]s)*%[3]d/%d)", youngest, oldest, i, checkChartSteps-1)
		xs = append(xs, xlsx.Cell{Kind: xlsx.Number, Number: x, Formula: age})
		costAt := func(step string) string { return "INDEX(" + sheet.Refer(k.cellsOf(step)) + "," + at(i+1, row) + ")" }
		cost := k.onDecidingBasis(input("discount_factor"), costAt("rate"), costAt("npv"))
		ys = append(ys, xlsx.Cell{Kind: xlsx.Number, Number: line.y[i], Formula: cost})
	}
	k.data.add(0, xs...)
	k.data.add(0, ys...)
	series := func(row int, numbers []float64) xlsx.Data {
		return xlsx.Data{Formula: k.data.sheet.Refer(xlsx.Block(1, row, checkChartSteps, row)), Numbers: numbers}
	}
	return xlsx.Chart{
		Title: "Cost of one unit, by the formulas", X: xlsx.Axis{Title: "Replacement age"},
		Y:      xlsx.Axis{Format: "[>=10]#,##0;General"},
		Series: []xlsx.Series{{Name: "Cost", Colour: navy, X: series(row, line.x), Y: series(row+1, line.y)}},
	}
}
