package table

import (
	"math"

	"wearout/models"
	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// Further is a column of a register beyond those of its form.
type Further struct {
	*Column
	Table *Table
	// Meaning is what its header says, and Use what its values may be taken for.
	Meaning v.Match
	Use     models.Role
	// Measures is a column that gives each length's unit, or nil.
	Measures *Column
}

var ownRoles = map[string]models.Role{
	v.FailureCost: models.OwnFailureCost, v.PlannedCost: models.OwnPlannedCost,
	v.ConsequenceCost: models.OwnConsequenceCost, v.Customers: models.OwnCustomers, v.Length: models.OwnLength,
	v.RiskMultiplier: models.OwnRisk, v.Condition: models.OwnRisk,
}

// Further returns a register's other columns, less those that the user has passed over and
// those that number its rows. Of several with one meaning, only the surest has it.
func (t *Table) Further() []Further {
	var found []Further
	surest := map[string]int{}
	for _, c := range t.Columns {
		isTaken := c.Field != nil && !c.is(v.StatusDate) || c.Role == v.Cause
		if isTaken || c.style.ignored || c.style.spare || c.style.unheaded {
			continue
		}
		f := Further{Column: c, Table: t, Meaning: c.further(), Use: models.Descriptive}
		switch name := f.Meaning.Name(); {
		case name == v.Factor:
			f.Use = models.NamedFactor
		case !t.Any(c, func(value cell.Cell) bool { return !value.IsNone() }):
			continue
		case ownRoles[name] != "" && t.bearsOutOwn(f):
			if i, taken := surest[name]; !taken || f.Meaning.Rank < found[i].Meaning.Rank {
				surest[name] = len(found)
			}
		case v.IsFixedAtInstall(c.Header) && !t.Sheet.HoldsDate(c.Index, t.first, t.end):
			f.Use = models.FixedAtInstall
		case t.numbersRows(c):
			continue
		}
		found = append(found, f)
	}
	for name, i := range surest {
		found[i].Use = ownRoles[name]
		if name == v.Length {
			found[i].Measures = t.measuresColumn()
			// A row of units may stand under the header.
			under := v.MeasureOf(t.Sheet.Row(t.first).Cell(found[i].Index).Text)
			found[i].Meaning.Unit = found[i].Meaning.Unit.Or(v.Unit{Length: under})
		}
	}
	return found
}

// bearsOutOwn passes over the headers that are likelier to mean something else.
func (t *Table) bearsOutOwn(f Further) bool {
	switch name := f.Meaning.Name(); {
	case f.Meaning.Rank == v.Mapped, name == v.Condition:
		return true
	case !t.Any(f.Column, func(value cell.Cell) bool { return value.Kind != cell.Text || hasDigit(value.Text) }):
		return false // it holds grades, such as "high"
	case name == v.Length:
		// In Spanish, "longitud" is also longitude.
		return !f.isHeaded("longitud") || !t.anyColumn(func(c *Column) bool { return v.HasWord(c.Header, "latitud") })
	case name == v.FailureCost, name == v.PlannedCost:
		// A unit's maintenance cost is what has been spent on it.
		unit := f.Meaning.Unit
		return unit.Length.Metres == 0 && unit.Time == "" && !v.HasWord(f.Header, "maintenance", "pm")
	}
	return true
}

func (t *Table) measuresColumn() *Column {
	return t.firstColumn(func(c *Column) bool {
		if c.Field != nil || !v.HasWord(c.Header, "unit", "units", "uom") ||
			v.HasWord(c.Header, "diameter", "size", "depth", "height") {
			return false
		}
		values := t.distinct(c)
		return len(values) > 0 && every(values, func(text string) bool { return v.MeasureOf(text).Metres >= 0.1 })
	})
}

// numbersRows reports a column that holds 1, 2, 3 and so on in any order, or is headed as if it did.
func (t *Table) numbersRows(c *Column) bool {
	const fewest = 10
	var count, sum, most float64
	other := t.Any(c, func(value cell.Cell) bool {
		count, sum, most = count+1, sum+value.Number, max(most, value.Number)
		return value.Kind != cell.Number || value.Number != math.Trunc(value.Number)
	})
	return !other && (v.IsRowNumber(c.Header) || count >= fewest && most == count && sum == count*(count+1)/2)
}

// FailureCounts returns the column in which a list of units counts each one's failures, or nil.
func (t *Table) FailureCounts() *Column {
	if t.Kind > AgeRegister || t.Has(failureTimes...) || t.Has(v.FailureAge, v.ReplacementDate) {
		return nil
	}
	return t.best(func(c *Column) (v.Rank, bool) { return c.named.Rank, c.isUnread(v.Failures) })
}

// resolveCondition reads "Condition" beside risk multipliers, in a table that has no units.
func (t *Table) resolveCondition(c *Column) {
	if t.givesOnlyRisks() && c.further().Name() == v.Condition {
		c.Match = c.further()
	}
}

func (t *Table) givesOnlyRisks() bool {
	return t.Has(v.RiskMultiplier) && !t.Has(installTimes...) && !t.Has(logTimes...) &&
		!t.Has(v.AssetID, v.Age, v.FailureAge, v.AgeFrom, v.ReplacementDate)
}
