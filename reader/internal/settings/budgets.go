package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// yearBudget is a row of a table of budgets.
type yearBudget struct {
	*entry
	year int
}

// gatherBudgets reads a table of years and their budgets, unless a nearer file has one.
func (b *Book) gatherBudgets(t *table.Table) {
	if len(b.budgets) > 0 && b.budgets[0].depth() < t.Sheet.Depth {
		return
	}
	years, amounts := t.Column(vocab.Year), t.Column(vocab.PlannedWorkBudget, vocab.Budget)
	if both := t.Column(vocab.Budget); both != nil && both != amounts {
		b.log.Stop(t.HeaderPlace(both), "The table has both a budget and a planned work budget.",
			"Keep one of the two: each stands in place of the other.")
	}
	var entries []*entry
	for row := range t.Lines() {
		year, typed := row.Cell(years.Index), row.Cell(amounts.Index)
		found := yearInText.FindStringSubmatch(year.String())
		switch class := t.CellAt(t.Column(vocab.Class), int32(row.Number)); {
		case typed.IsNone() && typed.Text == "", vocab.IsTotal(year.Text):
		case found == nil:
			b.log.Stop(t.PlaceOf(years, row.Number), findings.Quote(year.String())+" is not the year of a budget.",
				"Type a year such as 2027, or 2027/28.")
		case !class.IsNone() && !slices.Contains(everyClass, vocab.Squash(class.Text)):
			b.log.StopOnce(t.Place(), "The budgets are given by class.",
				"Give one for each year: it is shared among the classes where it does most good.")
		default:
			place := t.PlaceOf(amounts, row.Number)
			e := &entry{Match: amounts.Match, label: amounts.Header, typed: typed, place: place, table: t}
			number, _ := strconv.Atoi(found[1])
			entries, b.budgets = append(entries, e), append(b.budgets, yearBudget{e, number})
		}
	}
	b.applyCaption(t, entries)
}

// parseBudgets reads the amounts, and leaves each year once.
func (b *Book) parseBudgets() {
	var entries []*entry
	for _, row := range b.budgets {
		entries = append(entries, row.entry)
	}
	b.parseValues(entries)
	slices.SortStableFunc(b.budgets, func(a, b yearBudget) int { return a.year - b.year })
	for i, row := range b.budgets {
		if row.open {
			b.reject(row.entry, &refusal{"is no amount", "Type the year's budget, or 0, or delete the row."})
		} else if i > 0 && b.budgets[i-1].year == row.year && !row.agrees(b.budgets[i-1].entry) {
			b.log.Stop(row.place, fmt.Sprintf("The year %d has another budget at %s.", row.year, b.budgets[i-1].place),
				"Keep one of the two.")
		}
	}
	b.budgets = slices.CompactFunc(b.budgets, func(a, b yearBudget) bool { return a.year == b.year })
}

// yearlyBudgets returns the table of budgets, unless a nearer budget overrules it.
func (b *Book) yearlyBudgets() []yearBudget {
	level := b.applying("")[vocab.Budget]
	if len(b.budgets) == 0 || level != nil && level.depth() < b.budgets[0].depth() {
		return nil
	}
	return b.budgets
}

// applyYearlyBudgets gives the study those from the financial year in which its plan starts.
func (b *Book) applyYearlyBudgets(study *models.Study) {
	rows := b.yearlyBudgets()
	if len(rows) == 0 {
		return
	}
	asOf := study.AsOf()
	if asOf.IsZero() {
		b.log.Stop(rows[0].table.Place(), "The budgets are given by year, but the records do not say what year it is.",
			`Add the setting "as of".`)
		return
	}
	first := models.YearStart(study.YearStarts, asOf).Year
	for len(rows) > 1 && rows[1].year <= first {
		rows = rows[1:]
	}
	if level := b.applying("")[vocab.Budget]; level.given() && level.depth() > rows[0].depth() {
		study.Budget, study.PlannedWorkOnly = nil, false
	}
	var texts []string
	for _, row := range rows {
		amount, _ := row.in(models.Year)
		study.YearBudgets = append(study.YearBudgets,
			models.YearBudget{Year: row.year, Amount: amount, Place: row.place})
		study.PlannedWorkOnly = study.PlannedWorkOnly || row.Name() == vocab.PlannedWorkBudget
		texts = append(texts, fmt.Sprintf("%s from %s %d", findings.Number(amount), study.YearStarts, row.year))
	}
	if study.Budget == nil && rows[0].year > first {
		b.log.Warn("%s: the year from %s %d has no budget, and was given that of %d.", rows[0].table.Place(),
			study.YearStarts, first, rows[0].year)
	}
	if study.Budget == nil || rows[0].year <= first {
		study.Budget = new(study.YearBudgets[0].Amount)
	}
	input := models.Input{Field: rows[0].Name() + " by year", Text: strings.Join(texts, "; ")}
	input.Place = rows[0].table.Place()
	for i := range study.Classes {
		study.Classes[i].Inputs = append(study.Classes[i].Inputs, input)
	}
}
