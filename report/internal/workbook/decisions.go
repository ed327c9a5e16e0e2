package workbook

import (
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// putDecision puts the four cells that people type into.
func putDecision(t *table, d models.UnitDecision) {
	month := monthOf(d.Month, 0)
	month.format.notation = asMonth
	t.entry(models.DecisionHeading, text(string(d.Ruling)), 8)
	t.entry(models.MonthHeading, month, 8)
	t.entry(models.ReasonHeading, text(d.Reason), 18)
	t.entry(models.DecidedByHeading, text(d.DecidedBy), 11)
}

// typedBefore returns what stands of people's typing on each unit, by class and id.
func (w *writer) typedBefore() map[[2]string]string {
	typed := map[[2]string]string{}
	for _, d := range w.carried.Decisions {
		if d.Lapsed != "" || d.AssetID == "" {
			continue
		}
		said := d.Reason
		if d.Ruling != "" {
			ruling := words.PersonsDecision(models.PricedDecision{Decision: string(d.Ruling), Month: d.Month})
			said = ruling + either(said != "", ": ", "") + said
		}
		unit := [2]string{d.Class, d.AssetID}
		typed[unit] += either(typed[unit] != "", "; ", "") + said
	}
	return typed
}

// invite readies a sheet for typing, below its header and past its last row.
func (w *writer) invite(sheet *xlsx.Sheet, origin string, t *table, header int) {
	readAs(sheet, origin)
	rulings := strings.Join(lists.Map(models.Rulings(), func(r models.Ruling) string { return string(r) }), ",")
	for i, column := range t.columns {
		if !slices.Contains(w.headings, column.heading) {
			w.headings = append(w.headings, column.heading)
		}
		if column.heading == models.IDHeading && sheet.Frozen.Column > 0 {
			sheet.Frozen.Column = i + 1
		}
		v := xlsx.Validation{Cells: xlsx.Block(i+1, header+1, i+1, xlsx.MaxRows), Title: column.heading}
		switch column.heading {
		case models.DecisionHeading:
			v.Type, v.Formulas = "list", []string{xlsx.Literal(rulings)}
			v.Error = "Choose do, defer, keep or done. Other words go under Reason."
			v.Prompt = "do: put it on the list, whether it pays or not. " +
				"defer: not before the month given, or for twelve months. keep: never plan it. " +
				"done: it is replaced, though the register does not show it yet."
		case models.MonthHeading:
			v.Prompt = "Optional. Type it like 2027-03 or March 2027."
		default:
			continue
		}
		sheet.Validations = append(sheet.Validations, v)
	}
}

// decisions lists what people have typed, for them to change and for the next run to carry on.
func (w *writer) decisions() page {
	priced := map[[2]string]*models.PricedDecision{}
	for i := 0; w.Plan != nil && i < len(w.Plan.Decisions); i++ {
		d := &w.Plan.Decisions[i]
		priced[[2]string{d.Class, d.AssetID}] = d
	}
	return page{
		name: "Decisions", origin: models.DecisionsSheet, title: "What people have typed into the work lists",
		intro: "Each decision is obeyed until it lapses. Change a row, or delete it, and run the report again. " +
			"To decide on a unit that is not on the work list, add a row with its id. " +
			"A row without a decision is only a note. The cost is against the plan without it.",
		rows: func(t *table) {
			for _, d := range w.carried.Decisions {
				t.entry(models.ClassHeading, text(d.Class), narrowestColumn)
				t.entry(models.IDHeading, text(d.AssetID), narrowestColumn)
				putDecision(t, d.UnitDecision)
				t.put(models.SinceHeading, day(d.Since))
				if p := priced[[2]string{d.Class, d.AssetID}]; p != nil && d.Ruling != "" && d.Lapsed == "" {
					putPrice(t, p)
				}
				t.put(models.LapsedHeading, text(d.Lapsed))
				t.end()
			}
		},
	}
}

func putPrice(t *table, d *models.PricedDecision) {
	t.put("Scheduled", monthOf(d.Scheduled, 0))
	t.put("What it costs", money(d.Cost))
	t.put("Not obeyed, because", text(d.Problem).in(alert))
}

// addWritten adds the hidden sheet that models.WrittenSheet describes.
func (w *writer) addWritten() {
	if w.headings == nil {
		return
	}
	c := w.hiddenSheet("As written")
	readAs(c.sheet, models.WrittenSheet)
	addRow := func(texts ...string) {
		c.add(0, lists.Map(texts, func(s string) xlsx.Cell { return new(text(s)).cell(0) })...)
	}
	addRow(append([]string{w.AsOf.String()}, w.headings...)...)
	if len(w.carried.Decisions) > 0 {
		addRow(models.ClassHeading, models.IDHeading, models.DecisionHeading, models.MonthHeading,
			models.ReasonHeading, models.DecidedByHeading, models.SinceHeading, models.LapsedHeading)
	}
	for _, d := range w.carried.Decisions {
		month, since := d.Month.String(), d.Since.String()
		addRow(d.Class, d.AssetID, string(d.Ruling), month, d.Reason, d.DecidedBy, since, d.Lapsed)
	}
	c.finish()
}
