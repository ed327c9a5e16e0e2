package records

import (
	"wearout/models"
	"wearout/reader/internal/table"
)

// sideRecords is what a class has in tables other than those of its failures.
type sideRecords struct{}

// readSide reads those tables, once the registers and logs have been joined.
func (s *Set) readSide(tables []*table.Table) {}

// buildSide adds them to a class whose records and register are complete.
func (s *Set) buildSide(c *class, k clock) {}

func (c *class) isSurvey() bool { return c.parts[0].Kind == table.Readings }

func (s *Set) buildSurvey(c *class) bool { return false }

func (c *class) isGraded() bool { return c.Register != nil && len(c.Register.Readings) > 0 }

func (c *class) shortPeriod() models.Period { return "" }
