package workbook

import (
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

// fillSummary comes last, since the summary lists the other sheets.
func (w *writer) fillSummary(c *canvas) {
	p := w.summary()
	t := w.measure(p)
	if t.rows == 0 {
		t.put("Class", text(allClasses))
		t.next = 0
	}
	for _, entry := range w.contents {
		t.columns[0].widest = max(t.columns[0].widest, textWidth(entry.sheet.Name()))
	}
	w.layOut(c, p, t, 0)
}

func (w *writer) summary() page {
	p := page{
		title: sentences("Replacement decisions", either(w.byline() != "", "· "+w.byline(), "")),
		above: w.headline, rows: w.eachClass(summaryRow), below: w.guide,
	}
	if total := w.Totals; len(w.Classes) > 1 && total.Units > 0 {
		p.total = func(t *table) {
			t.put("Class", text("Total"))
			t.put(decisionHeading, text(either(slices.ContainsFunc(w.Classes, outsideTotals),
				"Of the classes with a yearly cost", "")))
			t.put("Units in service", count(total.Units))
			if w.Plan != nil {
				t.put("Due now", count(w.Plan.DueNow))
			}
			t.put("Cost a year", money(total.CostPerYear))
			t.put("Cost a year as now", money(total.CurrentCostPerYear))
			t.put("Saving a year", money(total.SavingPerYear))
		}
	}
	return p
}

func outsideTotals(c models.ClassResult) bool { return !c.Advice().Counted }

const decisionHeading = "Recommendation"

func summaryRow(t *table, c *models.ClassResult) {
	var replaceAt, replacedAt, units, due, cost, current, saving, unitSaving, presentSaving, sure value
	if c.Observed.InService > 0 {
		units = count(c.Observed.InService)
	}
	if c.Plan != nil {
		due = count(c.Plan.DueNow)
	}
	if rec := c.Advice().InForce; rec != nil {
		replacedAt = deadline(rec.Current, c)
		switch verdict := c.Summary(); verdict.Course {
		case models.EachUnit:
			replaceAt = word("by unit")
		case models.ByGrade:
			replaceAt = word("by grade")
		default:
			replaceAt = deadline(verdict.Rule, c)
		}
		if rec.Fleet != nil {
			cost, current = perYear(rec.Fleet.Cost, c), perYear(rec.Fleet.CurrentCost, c)
			saving = perYear(rec.Fleet.Saving, c)
		}
		unitSaving = perYear(rec.PerUnit.Saving, c)
		if rec.Basis == models.NPV {
			presentSaving = percent(rec.SavingShare)
		}
		sure = optional(c.Summary().Chance, chance)
	}
	t.put("Class", text(c.Name).within(30).in(strong))
	t.put(decisionHeading, text(words.Capital(words.Decision(c))).within(34).inIf(c.Recommendation != nil, strong))
	t.put("Replace by age", replaceAt)
	t.put("Replace by age as now", replacedAt)
	t.put("Units in service", units)
	t.put("Due now", due)
	t.put("Cost a year", cost)
	t.put("Cost a year as now", current)
	t.put("Saving a year", saving.in(strong))
	t.put("Saving a year for each unit", unitSaving)
	t.put("Saving in present cost", presentSaving)
	t.put("Chance it beats current practice", sure)
	t.put("Before you act", text(caution(c)).within(52).inIf(len(c.Warnings) > 0, alert))
	t.end()
}

// deadline is a rule's replacement age. "Never" would read as if failed units stayed.
func deadline(rule models.Rule, c *models.ClassResult) value {
	if rule.Age == nil {
		return word(either(rule.From == nil && !c.IsRepaired(), "on failure", "no set age"))
	}
	return span(*rule.Age, c.Period)
}

// caution is a class's gravest warning.
func caution(c *models.ClassResult) string {
	cautions := slices.Concat(c.Warnings, c.Inferences())
	if len(cautions) == 0 {
		return ""
	}
	return sentences(words.Clip(cautions[0], words.MessageLength), c.Remedy, andMore(cautions))
}

// andMore follows the first of some warnings.
func andMore(warnings []string) string {
	return either(len(warnings) > 1, fmt.Sprintf("(%d more under Warnings.)", len(warnings)-1), "")
}

// headline is kept short, since it stays in sight with the headings.
func (w *writer) headline(c *canvas) {
	c.paragraph(w.finding(), headlineStyle)
	warnings := words.RunWarnings(w.Results)
	if w.Plan != nil {
		c.paragraph(sentences(words.Buys(w.Plan, w.amounts), words.Target(w.Plan, w.amounts)), paragraphStyle)
		for _, f := range w.Plan.Findings {
			if f.Code == "target-missed" { // it has just been said
				warnings = slices.DeleteFunc(warnings, func(text string) bool { return text == f.Text })
			}
		}
	}
	if len(warnings) > 0 {
		c.paragraph(sentences(warnings[0], andMore(warnings)), alertStyle)
	}
}

func (w *writer) finding() string {
	opening := fmt.Sprintf("Decided: %d of %s.", w.Totals.Decided, words.Counted(float64(len(w.Classes)), "class"))
	if len(w.Classes) == 1 {
		c := &w.Classes[0]
		opening = words.Name(c.Name) + ": " + words.Decision(c) + "."
		if !c.Advice().Changes {
			return opening
		}
	}
	switch total := w.Totals; {
	case total.SavingPerYear > 0:
		saving, units := w.amounts.Amount(total.SavingPerYear), words.Counted(total.Units, "unit")
		return fmt.Sprintf("%s Against current practice this saves %s a year on %s, %s.",
			opening, saving, units, words.TotalsBasis(w.Results))
	case total.SavingPerYear < 0:
		return fmt.Sprintf("%s This pays by putting spending off; before discounting it costs %s a year more.", opening,
			w.amounts.Amount(-total.SavingPerYear))
	}
	return opening
}

// roughAmounts is needed because no number format rounds to three figures in every locale.
const roughAmounts = "Amounts are estimates: rely on the first two figures at most."

func (w *writer) guide(c *canvas) {
	terms := `"As now" is current practice. "A year" means ` + words.TotalsBasis(w.Results) + ". " +
		"The first years differ, since overdue units are replaced first."
	c.paragraph(sentences(terms, roughAmounts, w.aboutPresentCost()), introStyle)
	c.gap()
	// After more classes, the end of a page would split the list of sheets.
	const classesBesideGuide = 8
	if len(w.Classes) > classesBesideGuide {
		c.sheet.Print.Breaks = []int{c.last}
	}
	c.paragraph("The other result sheets", subtitleStyle)
	var hidden []string
	for _, entry := range w.contents {
		if entry.sheet.Hidden {
			hidden = append(hidden, entry.sheet.Name())
		} else {
			c.link(entry.sheet, entry.title)
		}
	}
	c.gap()
	if hidden != nil {
		const how = `To see one, right-click any tab and choose Unhide. To have them all shown, set "detail" to "full".`
		c.paragraph("These are hidden: "+strings.Join(hidden, ", ")+". "+how, introStyle)
	}
	rerun := "Your own sheets are as you left them. Each run replaces the result sheets. " +
		"It keeps your decisions, and any columns that you add to the work list, but no other notes on them."
	if Flags(w.Options) != nil {
		rerun += " Give the same command-line options again; Sources lists them."
	}
	c.paragraph(rerun, introStyle)
}

func (w *writer) anyDiscounted() bool {
	return slices.ContainsFunc(w.Classes, func(c models.ClassResult) bool {
		return c.Recommendation != nil && c.Recommendation.Basis == models.NPV
	})
}
