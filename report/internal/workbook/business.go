package workbook

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// The working has a row for each year. Column A names it and B counts it; then come
// flowColumns for the plan, as many for current practice, and the gain so far.
const (
	planColumn    = 3
	currentColumn = planColumn + flowColumns
	gainColumn    = currentColumn + flowColumns
)

// The columns of a flow.
const (
	flowWork = iota
	flowFailures
	flowConsequence
	flowEarlyWork
	flowEarlyRisk
	flowPresentWork
	flowPresentRisk
	flowColumns
)

var flowHeadings = [flowColumns]string{
	"cash for work", "cash for failures", "consequences, not cash", "work paid early", "failures paid early",
	"present cost of work", "present cost of risk",
}

// businessSheet works out the business case in live formulas.
type businessSheet struct {
	*canvas
	*models.BusinessCase
	// starts holds the row of the first year of each of Flows.
	starts []int
}

func (w *writer) addBusinessCase() {
	if !words.HasBusinessCase(w.Results) {
		return
	}
	const title = "The plan against current practice, over all future years"
	b := &businessSheet{canvas: w.addSheet("Business case", title, navy), BusinessCase: w.BusinessCase}
	largest := money(max(math.Abs(b.PresentCost), math.Abs(b.CurrentPresentCost)))
	b.sheet.Columns = append([]xlsx.Column{{Width: 38}},
		slices.Repeat([]xlsx.Column{{Width: max(15, largest.width(w.currency)+padding+1)}}, gainColumn-1)...)
	b.title(title)
	const intro = `The findings and the present costs are formulas, ` +
		`which rest on the yearly figures under "The working".`
	b.paragraph(sentences(intro, sentences(b.Notes...)), introStyle)
	b.heading("Finding", "By formula", "By the program")
	findings := len(b.rows)
	for range 5 {
		b.add(0)
	}
	b.addOptions()
	b.addClasses(w.ranked)
	b.addWorking()
	for i, cells := range b.findings() {
		b.rows[findings+i].Cells = cells
	}
	b.finish()
}

// heading adds a row of headings, of which all but the first are over figures.
func (b *businessSheet) heading(headings ...string) {
	b.gap()
	columns := lists.Map(headings, func(heading string) *column { return &column{heading: heading, numeric: true} })
	columns[0].numeric = false
	b.header(columns)
	b.lastRow().Height -= lineHeight - 2 // there are no filters
}

func (b *businessSheet) row(values ...value) { b.add(0, lists.Map(values, b.cell)...) }

// formula returns a cell that holds what the formula comes to.
func (b *businessSheet) formula(v value, format string, parts ...any) xlsx.Cell {
	cell := b.cell(v)
	cell.Formula = fmt.Sprintf(format, parts...)
	if b.book.RoundsToShown {
		cell.Style = 0
	}
	return cell
}

// amount shows the whole working to one precision.
func (b *businessSheet) amount(x float64) value { return withCents(x, decimalsFor(b.PresentCost, 5)) }

func at(column, row int) string { return xlsx.Ref{Column: column, Row: row}.String() }

func (b *businessSheet) addOptions() {
	years := words.Counted(float64(len(b.Risk)), "year")
	headings := []string{"Present cost", "Net benefit", "Cash in " + years, "Consequences in " + years,
		"Risk in " + years, "Failures in " + years, "Backlog at the end"}
	prospect := func(name string, p models.Prospect, more ...value) {
		b.row(append([]value{
			text(name), money(p.PresentCost), money(p.NetBenefit), money(p.Total.Spend), money(p.Total.Consequence),
			money(p.Risk), expected(p.Total.Failures), expected(p.Backlog),
		}, more...)...)
	}
	b.heading(append([]string{"Option"}, headings...)...)
	for _, option := range b.Options {
		prospect(words.Option(option.ID), option.Prospect)
	}
	for _, other := range b.OtherRates {
		b.row(text("The plan, discounted at "+words.Rate(other.DiscountRate)), value{}, money(other.NetBenefit))
	}
	b.row(text("Cost of levelling, counted in the plan"), money(b.LevellingCost))
	if b.Budgets != nil {
		b.heading(slices.Concat([]string{"Under a level budget"}, headings, []string{"Budget a year"})...)
	}
	for _, c := range b.Budgets {
		prospect(words.Rate(c.Share)+either(c.Overspent, ", overspent on failures", ""), c.Prospect,
			money(c.Amount).in(strong))
	}
	if v := b.Volumes; v != nil {
		b.heading("Units a year"+either(v.IsPartial, ", in classes with dated records", ""), "Failures",
			"Taken out unfailed")
		b.row(text("The records' last "+words.Counted(v.Years, "year")), expected(v.Recent.Failures),
			expected(v.Recent.Unfailed))
		b.row(text("The plan's first year"), expected(v.FirstYear.Failures), expected(v.FirstYear.Unfailed))
		b.row(text("The plan's "+years), expected(v.Horizon.Failures), expected(v.Horizon.Unfailed))
	}
}

func optionalYear(y *int) value { return orWord(y, year, "none") }

func ratio(x *float64) value { return orWord(x, func(x float64) value { return fixed(x, 2) }, "none") }

func (b *businessSheet) addClasses(classes []*models.ClassResult) {
	b.heading("Class", "Present cost", "Net benefit", "Benefit over cost", "Pays back in", "Discount rate",
		"Units tested for timing", "Risk avoided in that year", "Yearly cost", "Justified from")
	for _, c := range classes {
		a := c.BusinessCase
		if a == nil {
			continue
		}
		values := []value{text(words.Clip(c.Name, 36)), money(a.PresentCost), money(a.NetBenefit),
			ratio(a.BenefitCostRatio), optionalYear(a.PaybackYear), optional(a.DiscountRate, givenPercent)}
		if t := a.Timing; t != nil {
			values = append(values, count(t.Units), money(t.RiskAvoided), money(t.YearlyCost), optionalYear(t.Year))
		}
		b.row(values...)
	}
}

func (b *businessSheet) addWorking() {
	b.gap()
	b.paragraph("The working", subtitleStyle)
	b.paragraph(`Each year is discounted from its end. `+
		`"Paid early" is each payment times the share of the year then left, on which a year's interest is added `+
		`back. "Later years" is the program's value, at the plan's end, of all that follows from the ages then. `+
		`It holds for the rate shown: to try another, set "discount rate" and run again.`, introStyle)
	headings := []string{"Year", "Years from the start"}
	for _, whose := range []string{"Plan: ", "As now: "} {
		for _, heading := range flowHeadings {
			headings = append(headings, whose+heading)
		}
	}
	for _, flows := range b.Flows {
		b.gap()
		b.row(text("Discount rate"), givenPercent(flows.DiscountRate).in(strong))
		rate := rateCell{flows.DiscountRate, fmt.Sprintf("$B$%d", b.last)}
		b.heading(append(headings, "Gain so far")...)
		b.starts = append(b.starts, b.last+1)
		gain := 0.0
		for y := range len(b.Risk) + 1 {
			name, years, row := text("Later years"), min(y+1, len(b.Risk)), b.last+1
			if y < len(b.Risk) {
				name = text(fmt.Sprint(b.Risk[y].Year))
			}
			planned, plannedCost := b.flowCells(&flows.Plan, y, rate, planColumn)
			current, currentCost := b.flowCells(&flows.Current, y, rate, currentColumn)
			gain += currentCost - plannedCost
			cells := slices.Concat([]xlsx.Cell{b.cell(name), b.cell(count(float64(years)))}, planned, current)
			before := either(y > 0, at(gainColumn, row-1)+"+", "")
			asNow := at(currentColumn+flowPresentWork, row) + "+" + at(currentColumn+flowPresentRisk, row)
			work, risk := at(planColumn+flowPresentWork, row), at(planColumn+flowPresentRisk, row)
			b.add(0, append(cells, b.formula(b.amount(gain), "%s%s-%s-%s", before, asNow, work, risk))...)
		}
	}
}

// rateCell is a discount rate, and where the sheet has it.
type rateCell struct {
	rate    float64
	address string
}

// flowCells returns the next row's cells for one year of a flow, or for the years beyond, and
// what their formulas come to.
func (b *businessSheet) flowCells(flow *models.Flow, y int, r rateCell, first int) ([]xlsx.Cell, float64) {
	whole, early := flow.Beyond, models.Costs{}
	if y < len(flow.Years) {
		whole, early = flow.Years[y], flow.Early[y]
	}
	factor, earlyRisk := math.Pow(1+r.rate, -float64(min(y+1, len(flow.Years)))), early.Failures+early.Consequence
	work, risk := factor*(whole.Work+r.rate*early.Work), factor*(whole.Failures+whole.Consequence+r.rate*earlyRisk)
	cell := func(column int) string { return at(first+column, b.last+1) }
	discounted := fmt.Sprintf("/(1+%s)^%s", r.address, at(2, b.last+1))
	cells := lists.Map([]float64{whole.Work, whole.Failures, whole.Consequence, early.Work, earlyRisk},
		func(x float64) xlsx.Cell { return b.cell(b.amount(x)) })
	return append(cells,
		b.formula(b.amount(work), "(%s+%s*%s)%s", cell(flowWork), r.address, cell(flowEarlyWork), discounted),
		b.formula(b.amount(risk), "(%s+%s+%s*%s)%s", cell(flowFailures), cell(flowConsequence), r.address,
			cell(flowEarlyRisk), discounted),
	), work + risk
}

// overYears adds up a column's ranges, one for each rate, with so many rows from the first year.
func (b *businessSheet) overYears(column, rows int, join string) string {
	return strings.Join(lists.Map(b.starts,
		func(start int) string { return at(column, start) + ":" + at(column, start+rows-1) }), join)
}

// findings returns the rows at the head of the sheet.
func (b *businessSheet) findings() [][]xlsx.Cell {
	years := len(b.Risk)
	sum := func(column int) string { return "SUM(" + b.overYears(column, years+1, ",") + ")" }
	total := func(first int) string { return sum(first+flowPresentWork) + "+" + sum(first+flowPresentRisk) }
	gain := func(part int) string { return "(" + sum(currentColumn+part) + "-" + sum(planColumn+part) + ")" }
	risk, work := gain(flowPresentRisk), gain(flowPresentWork)
	// The plan is ahead from the year after the last in which it is not.
	behind := fmt.Sprintf("SUMPRODUCT(MAX((%s<=0)*%s:%s))", b.overYears(gainColumn, years, "+"), at(2, b.starts[0]),
		at(2, b.starts[0]+years-1))
	payback := word("after " + fmt.Sprint(b.Risk[years-1].Year))
	if b.NetBenefit <= 0 {
		payback = word("none")
	} else if b.PaybackYear != nil && *b.PaybackYear <= b.Risk[years-1].Year {
		payback = year(*b.PaybackYear)
	}
	finding := func(name string, v value, formula string) []xlsx.Cell {
		return []xlsx.Cell{b.cell(text(name)), b.formula(v.in(strong), "%s", formula), b.cell(v)}
	}
	net := fmt.Sprintf("(%s+%s)", risk, work)
	const ratioFormula = `IF(MIN(%[1]s,%[2]s)<0,(MAX(0,%[1]s)+MAX(0,%[2]s))/(MAX(0,-%[1]s)+MAX(0,-%[2]s)),"none")`
	const paybackFormula = `IF(%s<=0,"none",IF(%[2]s<%d,%d+%[2]s,"after %[5]d"))`
	return [][]xlsx.Cell{
		finding("Present cost of the plan", money(b.PresentCost), total(planColumn)),
		finding("Present cost of current practice", money(b.CurrentPresentCost), total(currentColumn)),
		finding("Net benefit", money(b.NetBenefit), net),
		finding("Benefit over cost", ratio(b.BenefitCostRatio), fmt.Sprintf(ratioFormula, risk, work)),
		{
			b.cell(text("Pays back in")),
			b.formula(payback.in(strong), paybackFormula, net, behind, years, b.Risk[0].Year, b.Risk[years-1].Year),
			b.cell(optionalYear(b.PaybackYear)),
		},
	}
}
