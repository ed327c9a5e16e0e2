package models

import (
	"math"

	"wearout/models/internal/condition"
	"wearout/models/internal/graded"
)

// now is the calendar time at which the records end, or 0.
func (c *Class) now() float64 {
	if c.AsOf.IsZero() {
		return 0
	}
	return c.AsOf.AddDays(1).Years()
}

// gradedRecords returns a unit for each row of the register, screened. An undated unit's times
// count from the end of the records.
func (c *ClassResult) gradedRecords(class *Class) (*condition.Records, condition.Screening) {
	register, perYear, now := class.Register, class.Period.PerYear(), class.now()
	records := &condition.Records{Grades: len(register.Grades), Units: make([]condition.Unit, len(register.Assets))}
	for row := range register.Assets {
		a, u := &register.Assets[row], &records.Units[row]
		if a.Undated {
			*u = condition.Unit{Count: a.Count, Origin: now, Entry: math.Inf(-1)}
			continue
		}
		*u = condition.Unit{
			Count: a.Count, Dated: true, Origin: a.Installed,
			Entry: a.Entry / perYear, End: a.From / perYear, Failed: a.Failed, FailedBy: a.To / perYear,
		}
		if a.InService {
			u.End = a.Age / perYear
		}
		if c.StartInferred && a.Installed != 0 {
			u.Entry = max(u.Entry, min(c.RecordsFrom.Years()-a.Installed, u.End))
		}
	}
	timeOf := func(row int32, age, when float64) float64 {
		u := &records.Units[row]
		switch {
		case !u.Dated && when == 0:
			return 0
		case !u.Dated:
			return min(when-now, 0)
		case u.Failed:
			return age / perYear
		}
		return min(age/perYear, u.End)
	}
	readings := make([]condition.Reading, len(register.Readings))
	for i, r := range register.Readings {
		u := &records.Units[r.Asset]
		readings[i] = condition.Reading{At: timeOf(r.Asset, r.Age, r.When), Grade: int(r.Grade), Score: r.Score}
		u.Readings = readings[i-len(u.Readings) : i+1]
	}
	for _, r := range register.Refurbishments {
		u := &records.Units[r.Asset]
		u.Works = append(u.Works, timeOf(r.Asset, r.Age, r.When))
	}
	screening, withoutFailures := records.Screen(), c.isUpkeep()
	for row := range records.Units {
		u := &records.Units[row]
		u.Failed = u.Failed && !withoutFailures
		if !u.Dated && len(u.Readings) > 0 && !withoutFailures {
			// Only survivors are undated, so their lasting says nothing of failure.
			u.Entry = u.End
		}
	}
	return records, screening
}

// paceColumns returns those that may set a unit's pace.
func (r *Register) paceColumns() (columns []graded.Column) {
	const mostLevels = 20
	for _, a := range r.Attributes {
		if (a.Role == NamedFactor || a.Role == FixedAtInstall) && len(a.Levels) > 2 && len(a.Levels) <= mostLevels {
			column := condition.Column{Levels: len(a.Levels), Codes: a.Codes, Named: a.Role == NamedFactor}
			columns = append(columns, graded.Column{Column: column, Header: a.Header, Names: a.Levels})
		}
	}
	return columns
}
