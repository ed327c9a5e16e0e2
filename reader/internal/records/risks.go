package records

import (
	"fmt"
	"maps"
	"slices"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grades"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// risks is the user's multiplier for each condition, under its conditionKey.
type risks map[string]risk

type risk struct {
	condition  string
	multiplier float64
	place      models.Place
}

func conditionKey(value cell.Cell) string {
	if value.Kind == cell.Number {
		return findings.Number(value.Number)
	}
	return levelKey(value.String())
}

// of returns 0 for a condition that is not listed.
func (r risks) of(value cell.Cell) float64 {
	if r == nil {
		return 0
	}
	return r[conditionKey(value)].multiplier
}

// readRisks gives each class the multipliers that are its own, and those for all classes.
func (s *Set) readRisks(tables []*table.Table) {
	if len(s.classes) == 0 {
		return
	}
	byClass := map[string]risks{}
	given := lists.Filter(tables, func(t *table.Table) bool { return t.Kind == table.Risks })
	for _, t := range given {
		s.readRiskTable(t, byClass)
	}
	graded := slices.ContainsFunc(tables, func(t *table.Table) bool { return t.Kind == table.Readings })
	for _, c := range s.classes {
		for _, own := range []risks{byClass[""], byClass[fields.ClassKey(c.Name)]} {
			if c.risks == nil && own != nil {
				c.risks = risks{}
			}
			maps.Copy(c.risks, own)
		}
		for _, p := range c.parts {
			graded = graded || slices.ContainsFunc(p.further, func(f table.Further) bool {
				return f.Meaning.Name() == vocab.Condition && c.uses(f)
			})
		}
	}
	if len(given) > 0 && !graded && given[0].Sheet.Depth == 0 {
		s.log.Warn("%s: the risk multipliers were not used, because no unit has a condition. "+
			"Name the register's column, as in %s.",
			given[0].Place(), findings.ColumnOption("YOUR HEADER", vocab.Condition))
	}
}

func (s *Set) readRiskTable(t *table.Table, byClass map[string]risks) {
	conditions, multipliers, classes := t.Column(vocab.Condition), t.Column(vocab.RiskMultiplier), t.Column(vocab.Class)
	for row := range t.Lines() {
		condition, typed := row.Cell(conditions.Index), row.Cell(multipliers.Index)
		if typed.Kind == cell.Empty {
			continue // a note, or a condition that stops the run if a unit has it
		}
		place, class := t.PlaceOf(multipliers, row.Number), t.CellAt(classes, int32(row.Number)).String()
		amount, err := s.reader.Amount(t, multipliers, typed)
		if vocab.Squash(class) == "all" {
			class = ""
		}
		key := fields.ClassKey(class)
		if byClass[key] == nil {
			byClass[key] = risks{}
		}
		switch earlier, listed := byClass[key][conditionKey(condition)]; {
		case condition.Kind == cell.Empty:
			s.log.Stop(t.PlaceOf(conditions, row.Number), "The risk multiplier has no condition.",
				"Fill it in, or delete the row. A unit without a condition has the multiplier 1.")
		case err != nil || amount.Unit != "" && amount.Unit != "x" || !(amount.Value > 0 && amount.Value <= largestOwn):
			s.log.Stop(place, findings.Quote(typed.String())+" is no risk multiplier.",
				"Type a number above 0, such as 2 for twice the usual risk.")
		case class != "" && s.byKey[key] == nil:
			s.log.StopOnce(t.PlaceOf(classes, row.Number),
				"No class of the records is called "+findings.Quote(class)+".",
				"Spell it as the records do, or leave it empty for all classes.")
		case listed && earlier.multiplier != amount.Value:
			s.log.Stop(place, fmt.Sprintf("The condition %s has another risk multiplier at %s.",
				findings.Quote(condition.String()), earlier.place), "Keep one of the two.")
		default:
			byClass[key][conditionKey(condition)] = risk{condition.String(), amount.Value, place}
		}
	}
}

// applyRisks gives each unit the multiplier of its latest reading, unless the register has its own.
func (c *class) applyRisks(scale grades.Scale, header string) {
	register := c.Register
	isOwnRisk := func(a models.Attribute) bool { return a.Role == models.OwnRisk }
	if c.risks == nil || !c.isGraded() || slices.ContainsFunc(register.Attributes, isOwnRisk) {
		return
	}
	// The grade g has the code g + 1.
	multipliers := make([]float64, 1+len(register.Grades))
	for _, key := range slices.Sorted(maps.Keys(c.risks)) {
		if grade, has := scale.Grade(grades.Parse(c.risks[key].condition)); has && !scale.IsScore() {
			multipliers[grade+1] = c.risks[key].multiplier
		}
	}
	if lacking := slices.Index(multipliers[1:], 0); lacking >= 0 {
		c.warn("risks-not-used", "The risk multipliers were not used, because there is none for the grade %s.",
			findings.Quote(register.Grades[lacking]))
		return
	}
	numbers := slices.Compact(slices.Sorted(slices.Values(multipliers)))
	codes := make([]int32, len(register.Assets))
	for _, r := range register.Readings {
		codes[r.Asset] = int32(slices.Index(numbers, multipliers[r.Grade+1]))
	}
	risk := models.Attribute{Header: header, Role: models.OwnRisk, Numbers: numbers, Codes: codes}
	register.Attributes = append(register.Attributes, risk)
}

// check stops at each condition that is not listed. One that says that the unit has left
// service needs no multiplier.
func (r risks) check(p *part, column *table.Column) {
	const most = 20
	seen, unlisted := map[cell.Cell]bool{}, 0
	for _, row := range p.rows {
		value := p.CellAt(column, row)
		if seen[value] || unlisted == most {
			continue
		}
		seen[value] = true
		status := value.Status()
		hasLeft := value.SaysEnded() || status == cell.Failed || status == cell.Removed
		if r.of(value) != 0 || value.IsNone() || value.SaysUnknown() || hasLeft {
			continue
		}
		var listed []string
		for _, key := range slices.Sorted(maps.Keys(r)) {
			listed = append(listed, r[key].condition)
		}
		unlisted++
		p.log.Stop(p.PlaceOf(column, int(row)),
			"The condition "+findings.Quote(value.String())+" has no risk multiplier.",
			"Correct it, or add it to the table of multipliers, which has "+findings.List(listed, "and")+".")
	}
}
