package table

import (
	"cmp"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// hasInstallTime allows for headers, such as "Installed", that have not been resolved yet.
func (t *Table) hasInstallTime() bool {
	return t.Has(v.InstallDate, v.InstallYear, v.Installed, v.Survivors)
}

// unitIDs returns the column of ids, or else the only one whose header suggests them.
func (t *Table) unitIDs() *Column {
	if ids := t.best(func(c *Column) (v.Rank, bool) { return c.Rank, c.is(v.AssetID) }); ids != nil {
		return ids
	}
	likely := lists.Filter(t.Columns, func(c *Column) bool {
		name, _ := v.InSAP(c.Header)
		return name == v.AssetID || c.Unknown() && v.SuggestsID(c.Header) && !v.TitlesGrades(c.Header)
	})
	if len(likely) != 1 {
		return nil
	}
	return likely[0]
}

// ageAtReading returns a column such as "Age" or "pipe_age", or nil.
func (t *Table) ageAtReading() *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		words := v.Words(c.Header)
		return cmp.Or(c.Rank, v.Vague), c.is(v.Age) ||
			c.Unknown() && len(words) == 2 && v.NamesAsset(words[0]) && words[1] == v.Age
	})
}

// bareTime returns a column headed only "Date" or "Year", or nil.
func (t *Table) bareTime() *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		isBare := c.is(v.Year) || c.Unknown() && c.isHeaded(bareDates...)
		return v.Vague, isBare && t.profile(c).isTime()
	})
}

// fitsReadings reports a table of inspections. One that gives each unit one row and its age is a register.
func (t *Table) fitsReadings() bool {
	if t.tellsOfLives() {
		return false
	}
	// Work orders may repeat their units' latest grades, and are a log all the same.
	ids, isLog := t.unitIDs(), t.Has(v.WorkType, v.ReportDate) || t.isTitled(eventWords...)
	if ids == nil || isLog && (!t.titledGrades() || t.holdsWork(t.Column(v.WorkType), cell.Corrective)) {
		return false
	}
	g, age := t.Grading(false), t.ageAtReading()
	if g.Time == nil {
		g.Time = t.bareTime()
		if isLog {
			g.Time = t.FinishTimes()
		}
		g.Grade = t.gradeColumn(g.Time != nil && (t.titledGrades() || t.Meters() != nil))
	}
	if g.Time == nil && age == nil && g.Yearly == nil {
		g.Yearly = t.yearOfSheet(g.Grade)
	}
	isDated := g.Grade != nil && (g.Time != nil || age != nil && !t.Has(v.Status))
	isRegister := (t.hasInstallTime() || age != nil && age.is(v.Age)) && !t.mostlyRepeats(ids)
	if !isDated && len(g.Yearly) == 0 || isRegister {
		return false
	}
	ids.become(v.AssetID)
	for name, c := range map[string]*Column{v.Condition: g.Grade, v.InspectionDate: g.Time, v.Age: age} {
		if c != nil && isDated {
			c.become(name)
		}
	}
	return true
}

// tellsOfLives reports a column that only failure records have. An inspection, too, may be marked as failed.
func (t *Table) tellsOfLives() bool {
	counts := []string{v.Failures, v.FailureAge, v.AgeFrom, v.ReplacementDate}
	return t.Has(slices.Concat(failureTimes, otherEnds, counts)...) ||
		t.Has(v.Failed) && (t.hasInstallTime() || t.Has(v.Age) ||
			t.inspectionTime() == nil || t.profile(t.Column(v.Failed)).isTime())
}

// yearOfSheet dates a column of grades by its sheet or file, if that is named for a year.
func (t *Table) yearOfSheet(grades *Column) []YearColumn {
	if year := v.YearNamed(t.Sheet.Subject()); year != 0 && grades != nil {
		return []YearColumn{{grades, year}}
	}
	return nil
}

// mostlyRepeats reports a column in which over a tenth of the rows repeat an earlier one.
func (t *Table) mostlyRepeats(ids *Column) bool {
	seen, repeats := map[cell.Cell]bool{}, 0
	return t.gradeColumn(true) != nil && t.Any(ids, func(id cell.Cell) bool {
		if seen[id] && !id.IsNone() && !id.SaysUnknown() {
			repeats++
		}
		seen[id] = true
		return 10*repeats > t.Len()
	})
}

// ReadingsGrading is Grading for a table of inspections, whose columns have been settled.
func (t *Table) ReadingsGrading() Grading {
	g := Grading{Grade: t.Column(v.Condition), Time: t.Column(v.InspectionDate), Yearly: t.Grading(true).Yearly}
	if g.Time == nil && !t.Has(v.Age) && g.Yearly == nil {
		return Grading{Yearly: t.yearOfSheet(t.gradeColumn(false))}
	}
	return g
}

var meterHeaders = strings.Fields("metername meter characteristic atnam measurementposition measuringposition psort")

// Meters returns the column by which Maximo and SAP say what a row measures, or nil.
func (t *Table) Meters() *Column {
	return t.best(func(c *Column) (v.Rank, bool) { return 0, c.isHeaded(meterHeaders...) })
}

// adoptInventories takes a list of inspected units for their register, though it gives no ages, as
// those of roads seldom do. It has their classes and lengths, and the units that were never inspected.
func adoptInventories(tables []*Table) {
	if slices.ContainsFunc(tables, func(t *Table) bool { return t.Kind.HoldsRecords() && !t.IsEmpty() }) {
		return
	}
	for _, t := range tables {
		isInspected := func(other *Table) bool { return other.Kind == Readings && other.sharesIDs(t) }
		hasTimes := func(c *Column) bool {
			return c.Unknown() && !v.IsMeasure(c.Header) && t.holdsTimes(c, false) && !v.IsOtherTime(c.Header)
		}
		if t.Kind != Unknown || t.tooWide || !t.Has(v.AssetID) || t.Has(logTimes...) || t.hasRepeatedIDs() ||
			!slices.ContainsFunc(tables, isInspected) || t.anyColumn(hasTimes) {
			continue
		}
		const beyondAnySheet = 1 << 14
		none := v.Match{Field: v.Field(v.InstallYear), Rank: v.Canonical}
		t.Columns = append(t.Columns, &Column{Index: beyondAnySheet, Header: "(no column)", named: none})
		t.classify()
	}
}
