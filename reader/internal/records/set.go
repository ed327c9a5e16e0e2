// Package records turns every form of failure records into each class's records
// of life and its units in service.
//
// It works in two steps. Read takes in the rows; Classes, once the settings of
// each class are known, puts them into ages and checks them against one another.
package records

import (
	"cmp"
	"maps"
	"slices"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// MostClasses is the limit on classes.
const MostClasses = 2000

// Set is the rows of every table of records.
type Set struct {
	reader *table.Reader
	log    *findings.Log
	tables []*table.Table
	// costed holds the classes that have settings of their own, known those that
	// have records, and stems what each sheet without a class column is named for.
	costed, known, stems *vocab.Classes
	// soleCosted is the class with settings of its own, if there is just one.
	soleCosted string
	classes    []*class
	byKey      map[string]*class
	ids        roster[*unit]
	agedIDs    roster[*agedUnit]
	calendar   calendar
	sites      sites
	// departures holds when the units that left service at no stated time seem to have done so.
	departures map[*unit]departure
	// halves names the class of each sheet that holds only the working units of one, or only the retired.
	halves map[*table.Sheet]string
	// Currencies holds those of the units' own costs, once the classes are built.
	Currencies []settings.Marked
}

// Read takes in the tables of records. costed names the classes that have
// settings of their own.
func Read(reader *table.Reader, tables []*table.Table, costed []string) *Set {
	s := &Set{
		reader: reader, log: reader.Log, byKey: map[string]*class{}, departures: map[*unit]departure{},
		sites:  sites{numbers: map[string]uint16{}},
		costed: vocab.NewClasses(costed...), known: vocab.NewClasses(), stems: vocab.NewClasses(),
	}
	if len(costed) == 1 {
		s.soleCosted = costed[0]
	}
	s.tables = lists.Filter(tables, func(t *table.Table) bool { return t.Kind.HoldsRecords() })
	s.ids, s.agedIDs = newRoster[*unit](s.tables, table.Register), newRoster[*agedUnit](s.tables, table.AgeRegister)
	var logs []*table.Table
	ordered := s.inReadingOrder(tables)
	s.pairHalves()
	for _, t := range ordered {
		if t.Kind == table.Log || s.servesAsLog(t) {
			logs = append(logs, t)
		} else {
			s.readTable(t)
		}
	}
	s.settleIDs()
	s.gatherRuns()
	s.distrustBulkDates()
	s.joinLogs(logs)
	s.nameBySite()
	s.settleNames()
	s.readRisks(tables)
	s.readSide(tables)
	return s
}

func (s *Set) readTable(t *table.Table) {
	sorter := s.newSorter(t)
	if original := s.originalOf(t, sorter); original != nil {
		s.log.Warn("%s: the table repeats the one at %s, and was not counted again.", t.Place(), original.Place())
		s.passOver(t, "The table repeats the one at "+original.Place().String()+".")
		return
	}
	isForecast := vocab.HasWord(t.Sheet.Subject(), "forecast", "forecasts", "projection", "projections", "projected")
	if t.Kind > table.AgeRegister && len(s.tables) > 1 && isForecast {
		s.log.Warn("%s: the table was taken for a forecast, and not read. "+
			"If it holds records, rename its sheet or file.", t.Place())
		s.passOver(t, "The table is a forecast.")
		return
	}
	switch t.Kind {
	case table.Register:
		if t.LogsReplacements() {
			s.readReplacements(t, sorter)
		} else {
			s.readRegister(t, sorter)
		}
	case table.AgeRegister:
		s.readAges(t, sorter)
	case table.Cohorts:
		s.readCohorts(t, sorter)
	case table.LifeTable:
		s.readLifeTable(t, sorter)
	case table.Inspections:
		s.readInspections(t, sorter)
	case table.Totals:
		s.readTotals(t, sorter)
	}
}

func (s *Set) passOver(t *table.Table, reason string) {
	for row := range s.reader.Rows(t) {
		row.LeaveOut(reason)
	}
}

// Names returns the names of the classes, in the order in which they appear.
func (s *Set) Names() []string { return namesOf(s.classes) }

// PlaceOf returns the cell that first names a class, or else its first table.
func (s *Set) PlaceOf(name string) models.Place {
	p := s.byKey[fields.ClassKey(name)].parts[0]
	if column := usedColumn(p.Table, vocab.Class); column != nil {
		return p.PlaceOf(column, int(p.rows[0]))
	}
	return p.Place()
}

// Homes returns the class of each sheet whose records are all of one.
func (s *Set) Homes() map[*table.Sheet]string {
	homes := map[*table.Sheet]string{}
	for _, c := range s.classes {
		for _, p := range c.parts {
			if home, seen := homes[p.Sheet]; seen && home != c.Name {
				homes[p.Sheet] = ""
			} else {
				homes[p.Sheet] = c.Name
			}
		}
	}
	return homes
}

// Classes returns the classes with their records, and without their settings.
func (s *Set) Classes(frameOf func(class string) settings.Frame) []models.Class {
	for _, c := range s.classes {
		c.frame = frameOf(c.Name)
		c.settleChanges()
	}
	s.settleRuns()
	s.settleOnFailure()
	for _, c := range s.classes {
		s.dateDepartures(c)
	}
	var built []*class
	for _, c := range s.classes {
		if s.reader.Stopped() {
			return nil
		}
		if s.build(c) {
			built = append(built, c)
		}
	}
	built = s.withoutSummaries(built)
	s.checkHalves(built)
	s.askAgeUnits(built)
	mayHaveAges := func(c *class) bool {
		return len(c.Records)+len(c.Totals) > 0 || c.Undated.Count == 0 || c.isGraded()
	}
	if len(built) > 0 && !slices.ContainsFunc(built, mayHaveAges) {
		s.stopForAges(built[0].parts[0])
	}
	var classes []models.Class
	for _, c := range built {
		classes = append(classes, c.Class)
	}
	return classes
}

// build fills in a class, and reports whether any row is left for it.
func (s *Set) build(c *class) bool {
	clock, ok := s.newClock(c)
	if !ok {
		return true
	}
	if c.isSurvey() {
		s.buildSurvey(c, clock)
		return true
	}
	c.splitAtChanges(clock)
	c.listed = c.needsListing()
	if c.outlivesFailure() {
		c.markDeparted()
	}
	for _, p := range c.parts {
		s.checkOwn(p)
	}
	var tallies, gapped []*tally
	for _, p := range c.parts {
		t := newTally(p)
		switch p.Kind {
		case table.Register:
			t.addUnits(clock)
		case table.AgeRegister:
			t.addAges(clock)
		case table.Cohorts:
			t.addCohorts(clock)
		case table.LifeTable:
			t.addLifeTable(clock)
		case table.Inspections:
			t.addInspections(clock)
		case table.Totals:
			t.addTotals(clock)
		}
		if len(p.out) < len(p.rows) {
			tallies = append(tallies, t)
		}
		if !t.gaps.isEmpty() {
			gapped = append(gapped, t)
		}
	}
	if len(tallies) == 0 && len(gapped) > 0 {
		c.gatherGaps(gapped)
		s.buildRegister(c, nil, gapped, c.nameCauses())
		s.buildSide(c, clock)
		return true
	}
	if len(tallies) == 0 {
		s.log.Warn("No row is left for the class %s.", findings.Quote(c.Name))
		return false
	}
	tallies = c.withoutOverlaps(tallies)
	if len(tallies) == 1 {
		s.calendar.checkEnd(tallies[0], clock)
	}
	causes := c.gather(tallies)
	// Where counts are used in place of a register, they have its undated units already.
	if !slices.ContainsFunc(tallies, func(t *tally) bool { return t.Kind == table.Register }) {
		gapped = nil
	}
	c.gatherGaps(gapped)
	c.merge()
	s.buildRegister(c, tallies, gapped, causes)
	c.checkRepairs(clock)
	clock.stamp(c, tallies)
	c.checkAges(clock)
	s.buildSide(c, clock)
	return true
}

// settleNames gives each class its commonest spelling, and puts them in order.
func (s *Set) settleNames() {
	for _, c := range s.classes {
		most := 0
		for spelling, rows := range c.spellings {
			if !c.ofCosts && (*rows > most || *rows == most && spelling < c.Name) {
				c.Name, most = spelling, *rows
			}
		}
		if len(c.spellings) > 1 {
			spellings := slices.Sorted(maps.Keys(c.spellings))
			c.note("The names %s were taken for one class.", findings.List(spellings, "and"))
		}
		slices.SortStableFunc(c.parts, s.inOrderOfTables)
	}
	slices.SortStableFunc(s.classes, func(a, b *class) int {
		first, second := a.parts[0], b.parts[0]
		return cmp.Or(s.inOrderOfTables(first, second), cmp.Compare(first.rows[0], second.rows[0]))
	})
}

func (s *Set) inOrderOfTables(a, b *part) int {
	return slices.Index(s.tables, a.Table) - slices.Index(s.tables, b.Table)
}

// countOf reads how many units a row stands for: by default one, if it has an id.
func countOf(row *table.Row, column *table.Column) float64 {
	if column == nil {
		return 1
	}
	count, ok := row.Count(column)
	if !ok && row.Value(column).Kind == cell.Empty {
		if row.Named() {
			return 1
		}
		row.Missing(column)
	}
	return count
}

// usedColumn returns the first of the named columns that has any value.
func usedColumn(t *table.Table, names ...string) *table.Column {
	for _, name := range names {
		column := t.Column(name)
		isValue := func(c cell.Cell) bool { return !c.IsNone() && vocab.Tidy(c.Text) != column.Header }
		if column != nil && t.Any(column, isValue) {
			return column
		}
	}
	return nil
}

func (s *Set) stopForAges(p *part) {
	if installed := p.Column(vocab.InstallDate, vocab.InstallYear); installed != nil {
		s.log.Stop(p.HeaderPlace(installed), "No unit has a time of installation, so no age is known.",
			"Fill in the column; a year, or your best guess at it, will do.")
		return
	}
	s.log.Stop(p.Place(), "These inspections give no ages, and no two grades to learn from.",
		"Give a register with install dates too, or fill in the grades. "+
			`If they are not 2 to 10 grades or a score, list them under "grades".`)
}
