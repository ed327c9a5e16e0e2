package records

import (
	"slices"

	"wearout/reader/internal/table"
)

// sideRecords is what a class's tables say of its units besides when they came and went.
type sideRecords struct {
	// inspected holds the readings of inspection tables and yearly columns, and latest the one in each register row.
	inspected, latest series
	refurbished       []dated
	// paid holds the actual costs in the logs.
	paid []payment
	// surveyed holds the units of a class that has no register, by their ids' keys.
	surveyed map[string]*surveyed
	// totalsEnd is the last day of yearly totals whose last year is not whole.
	totalsEnd moment
	// assets finds the lives of a row in the class's Register, oldest first.
	assets map[origin][]int32
}

// dated is something that befell the unit of a row.
type dated struct {
	unit origin
	at   moment
}

func (d *sideRecords) tellsOfUnits() bool {
	return len(d.inspected.readings)+len(d.latest.readings)+len(d.refurbished) > 0
}

// readSide reads all that, once the registers and logs have been joined.
func (s *Set) readSide(tables []*table.Table) {
	isSurvey := len(s.tables) == 0
	for _, t := range tables {
		switch {
		case t.Kind == table.Readings && isSurvey:
			s.readSurvey(t)
		case t.Kind == table.Readings:
			s.joinReadings(t)
		case t.Kind == table.Log:
			s.readWork(t)
		}
	}
	for _, t := range s.tables {
		if t.Kind == table.Register || t.Kind == table.AgeRegister {
			s.readRegisterGrades(t)
		}
	}
	if isSurvey {
		s.settleNames()
		s.readRisks(tables)
	}
	for _, c := range s.classes {
		c.side.main().countMoves()
	}
}

// buildSide adds it to a class whose records and register are complete.
func (s *Set) buildSide(c *class, k clock) {
	c.finishTotals()
	s.addYearToDate(c)
	if c.Register == nil {
		s.checkUngraded(c)
		c.side.inspected.leaveAllOut("The failures of the unit's class are not given unit by unit.")
		return
	}
	s.addReadings(c, k)
	c.addRefurbishments(k)
	if r := c.Register; len(r.Attributes)+len(r.Readings)+len(r.Refurbishments) == 0 && c.Settings.OnFailure != repair {
		c.Register = nil
	}
	c.side.assets = nil
}

func (c *class) isGraded() bool { return c.Register != nil && len(c.Register.Readings) > 0 }

// lacksFailures reports a study in which no table has a failure, or is for them.
func (s *Set) lacksFailures() bool {
	mayCount := func(t *table.Table) bool { return t.Kind > table.AgeRegister || t.FailureCounts() != nil }
	hasFailedAge := func(p *part) bool {
		return slices.ContainsFunc(p.aged, func(u *agedUnit) bool { return u.fate == failed })
	}
	return !slices.ContainsFunc(s.tables, mayCount) && !s.hasPart(hasFailedAge) &&
		!s.hasUnit(func(u *unit) bool { return u.fate == failed })
}

func (s *Set) hasPart(test func(*part) bool) bool {
	return slices.ContainsFunc(s.classes, func(c *class) bool { return c.hasPart(test) })
}

func (s *Set) hasUnit(test func(*unit) bool) bool {
	return s.hasPart(func(p *part) bool { return slices.ContainsFunc(p.units, test) })
}
