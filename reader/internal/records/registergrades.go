package records

import (
	"math"
	"slices"

	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// registerGrader reads the grades and the refurbishments in a register's own columns.
type registerGrader struct {
	*grader
	refurbishments refurbishments
	// takesUndated is set where no unit has failed or been taken out. Beside those, a grade
	// without a date may have been given with hindsight, and is no reading.
	takesUndated bool
}

func (s *Set) readRegisterGrades(t *table.Table) {
	g := registerGrader{grader: s.newGrader(t, t.Grading(s.lacksFailures())), refurbishments: s.refurbishmentsOf(t)}
	g.takesUndated = g.setsAsOf && !s.hasUnit(func(u *unit) bool { return u.end.isSet() })
	if (g.Grade == nil || g.Time == nil && !g.takesUndated) && len(g.Yearly)+len(g.refurbishments.columns) == 0 {
		return
	}
	for _, c := range s.classes {
		for _, p := range c.parts {
			p.further = withoutColumns(p.further, g.Yearly)
			for _, u := range p.units {
				g.read(u.origin(), u.installed, math.NaN())
			}
			for _, u := range p.aged {
				g.read(u.origin(), moment{}, u.age)
			}
		}
		if c.side.latest.table == t {
			g.Grade.Role = vocab.Condition
			if g.Time != nil {
				g.Time.Role = vocab.InspectionDate
			}
		}
	}
}

// read takes every row of a unit. An export that joins units to their inspections has one for each.
func (g registerGrader) read(unit origin, installed moment, age float64) {
	c := unit.part.class
	for _, from := range append([]origin{unit}, c.twins[unit]...) {
		if from.part.Table != g.table || unit.part.out[unit.row] {
			continue
		}
		r := reading{dated: dated{unit, g.timeAt(from.row)}, age: age, row: from.row}
		g.addYearly(unit, r.row, installed)
		g.refurbishments.add(unit, r.row)
		if vocab.Squash(g.table.CellAt(g.Grade, r.row).Text) == "failed" {
			continue // that was typed over the grade, whatever its date
		}
		if r.at.isSet() && math.IsNaN(age) || g.takesUndated && c.risks == nil && len(c.side.inspected.readings) == 0 {
			g.add(&c.side.latest, r, g.Grade, installed)
		}
	}
}

func withoutColumns(further []table.Further, columns []table.YearColumn) []table.Further {
	return slices.DeleteFunc(slices.Clone(further), func(f table.Further) bool {
		return slices.ContainsFunc(columns, func(c table.YearColumn) bool { return c.Column == f.Column })
	})
}
