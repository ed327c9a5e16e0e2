package table

import (
	"strings"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/grades"
	v "wearout/reader/internal/vocab"
)

// Grading is the columns in which a table grades its units.
type Grading struct {
	// Grade is nil where it has no such column, and Time where that is not dated.
	Grade, Time *Column
	// Yearly holds the columns that each have one year's grades.
	Yearly []YearColumn
}

// YearColumn is a column under which every grade is of one year.
type YearColumn struct {
	*Column
	Year int
}

// Grading finds those columns. Bare years head grades only if something else says so, or isLikely.
func (t *Table) Grading(isLikely bool) Grading {
	g := Grading{Time: t.inspectionTime()}
	g.Grade = t.gradeColumn(g.Time != nil)
	var bare []YearColumn
	for _, c := range t.Columns {
		switch year := v.YearOfGrades(c.Header); {
		case c.style.ignored, c == g.Grade:
		case year != 0:
			g.Yearly = append(g.Yearly, YearColumn{c, year})
		case c.Year != 0 && !v.HasWord(c.Header, v.FailureWords...):
			bare = append(bare, YearColumn{c, c.Year})
		}
	}
	if len(bare) > 1 && t.mayBeGrades(bare, isLikely || g.Grade != nil || g.Time != nil || t.titledGrades()) {
		g.Yearly = append(g.Yearly, bare...)
	}
	return g
}

// mayBeGrades tells grades from yearly counts, which are mostly 0, and from costs and loads.
func (t *Table) mayBeGrades(columns []YearColumn, isLikely bool) bool {
	const highest = 100
	var filled, words, numbers int
	for _, c := range columns {
		for _, value := range t.sample(c.Column) {
			filled++
			text := value.String()
			number := grades.Parse(text).Number
			if isGradeWord(value) {
				words++
			} else if number > 0 && number <= highest || len(text) == 1 && !IsFigure(value) {
				numbers++
			}
		}
	}
	return 2*words > filled || isLikely && 4*numbers > 3*filled
}

func isGradeWord(value cell.Cell) bool { return grades.IsKnownWord(value.Text) }

func (t *Table) titledGrades() bool { return v.TitlesGrades(t.titleText()) }

func (t *Table) inspectionTime() *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		switch name := c.named.Name(); {
		case name == v.InspectionDate:
			return c.named.Rank, true
		case c.named.Rank == v.Mapped && name != "":
			return 0, false
		case v.SuggestsInspection(c.Header) && c.further().Name() != v.Condition:
			// Bare numbers under "Inspection" are likelier to number the inspections.
			p := t.profile(c)
			isTime := p.isTime() && p.serials == 0
			return v.Vague, isTime || strings.Contains(v.Squash(c.Header), "date") && t.holdsMonths(c)
		}
		return 0, false
	})
}

func (t *Table) gradeColumn(isDated bool) *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		switch meaning := c.further(); {
		case meaning.Name() == v.Condition, meaning.Name() == v.Grades && isDated:
			return meaning.Rank, true
		case meaning.Name() == v.Status && isDated && !t.hasInstallTime():
			// In a register it would be a unit's fate.
			return v.Vague + 2, mostly(t.sample(c), isGradeWord)
		}
		return v.Vague + 1, isDated && c.Unknown() && v.SuggestsGrade(c.Header) && t.holdsGrades(c)
	})
}

// holdsGrades tells grades under a loose header, such as "Rating", from kilovolts and remarks.
func (t *Table) holdsGrades(c *Column) bool {
	const highest = 100
	return mostly(t.sample(c), func(value cell.Cell) bool {
		number := grades.Parse(value.String()).Number
		return isGradeWord(value) || len(value.String()) == 1 || number <= grades.Most ||
			number <= highest && !t.hasInstallTime()
	})
}

// Refurbishments returns the columns that say when units were refurbished.
func (t *Table) Refurbishments() []*Column {
	return lists.Filter(t.Columns, func(c *Column) bool {
		if meaning := c.further(); meaning.Name() == v.Refurbished {
			return meaning.Rank == v.Mapped || t.profile(c).isTime()
		}
		return c.Unknown() && v.NamesRefurbishment(c.Header) && t.profile(c).isTime()
	})
}
