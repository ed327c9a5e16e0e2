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

// class is an asset type and the parts of tables that describe it.
type class struct {
	models.Class
	parts []*part
	// spellings counts the rows under each way of writing the name.
	spellings map[string]*int
	// ofSheet is set where no cell names the class, and ofCosts where the costs do.
	ofSheet, ofCosts bool
	// doubted is set once the user has been asked whether it is a class of its own.
	doubted bool
	causes  levels
	frame   settings.Frame
	risks   risks
	side    sideRecords
	// listed is set where the units are to be kept one by one, and counted where a column
	// gives the number of each one's failures.
	listed, counted bool
	// changesParts is set where its ids go on after the removals in a log.
	changesParts bool
	// twins holds the other rows that name the unit of a row.
	twins map[origin][]origin
	// histories holds what befell a unit besides the first end of its service, and runs the
	// rows of each id that has several in a table of ages, in order of age.
	histories map[*unit]*history
	runs      [][]*agedUnit
	// sameDay counts the failures on the day of another of their unit, renewed the ids that
	// have failed, and failedAtOnce those of them that did so as they were installed.
	sameDay, renewed, failedAtOnce int
}

func (c *class) warn(code, format string, args ...any) {
	findings.Warn(&c.Class, code, format, args...)
}

func (c *class) note(format string, args ...any) { findings.Add(&c.Notes, format, args...) }

// part is the sound rows that one table has for one class. Only the list for the
// table's form is filled.
type part struct {
	*table.Table
	class   *class
	log     *findings.Log
	causes  *table.Causes
	further []table.Further
	// rows holds their numbers, and out those since left out.
	rows []int32
	out  map[int32]bool

	units   []*unit
	aged    []*agedUnit
	years   []lifeYear
	cohorts []cohort
	totals  []yearTotal
	spans   []span
}

// drop marks a row as left out, and reports whether it was still in.
func (p *part) drop(row int32) bool {
	if p.out[row] {
		return false
	}
	if p.out == nil {
		p.out = map[int32]bool{}
	}
	p.out[row] = true
	return true
}

// bad leaves out a row for a fault that shows only beside other rows or settings.
func (p *part) bad(row int32, column *table.Column, found, remedy string) {
	if p.drop(row) {
		p.log.BadRow(findings.Problem{Place: p.PlaceOf(column, int(row)), Found: found, Remedy: remedy})
	}
}

// leaveOut lists a sound row as not used.
func (p *part) leaveOut(row int32, reason string) {
	if p.drop(row) {
		p.log.LeaveOut(p.PlaceOf(nil, int(row)), reason)
	}
}

// where names the part's sheet or file.
func (p *part) where() models.Place { return p.Sheet.Place("") }

// Read takes in the tables of records. costed names the classes that have
// settings of their own.
func Read(reader *table.Reader, tables []*table.Table, costed []string) *Set {
	s := &Set{
		reader: reader, log: reader.Log, byKey: map[string]*class{}, departures: map[*unit]departure{},
		costed: vocab.NewClasses(costed...), known: vocab.NewClasses(), stems: vocab.NewClasses(),
	}
	if len(costed) == 1 {
		s.soleCosted = costed[0]
	}
	s.tables = slices.DeleteFunc(slices.Clone(tables), func(t *table.Table) bool { return !t.Kind.HoldsRecords() })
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
	if t.Kind > table.AgeRegister && len(s.tables) > 1 && vocab.HasWord(t.Sheet.Subject(), "forecast", "forecasts", "projection", "projections", "projected") {
		s.log.Warn("%s: the table was taken for a forecast, and not read. If it holds records, rename its sheet or file.", t.Place())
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
func (s *Set) Names() []string {
	names := make([]string, len(s.classes))
	for i, c := range s.classes {
		names[i] = c.Name
	}
	return names
}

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
	if len(built) > 0 && !slices.ContainsFunc(built, func(c *class) bool { return len(c.Records)+len(c.Totals) > 0 || c.Undated.Count == 0 || c.isGraded() }) {
		p := built[0].parts[0]
		s.log.Stop(p.HeaderPlace(p.Column(vocab.InstallDate, vocab.InstallYear)), "No unit has a time of installation, so no age is known.",
			"Fill in the column; a year, or your best guess at it, will do.")
	}
	var classes []models.Class
	for _, c := range built {
		classes = append(classes, c.Class)
	}
	return classes
}

// build fills in a class, and reports whether any row is left for it.
func (s *Set) build(c *class) bool {
	if c.isSurvey() {
		return s.buildSurvey(c)
	}
	clock, ok := s.newClock(c, c.frame)
	if !ok {
		return true
	}
	c.splitAtChanges(clock)
	if c.listed = c.needsListing(); c.outlivesFailure() {
		c.markDeparted()
	}
	for _, p := range c.parts {
		s.checkOwn(p)
	}
	var tallies, gapped []*tally
	for _, p := range c.parts {
		t := &tally{part: p, places: map[models.Record]int{}, fleet: map[float64]*models.AgeGroup{}}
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
			c.note("The names %s were taken for one class.", findings.List(slices.Sorted(maps.Keys(c.spellings)), "and"))
		}
		slices.SortStableFunc(c.parts, func(a, b *part) int { return slices.Index(s.tables, a.Table) - slices.Index(s.tables, b.Table) })
	}
	slices.SortStableFunc(s.classes, func(a, b *class) int {
		first, second := a.parts[0], b.parts[0]
		return cmp.Or(slices.Index(s.tables, first.Table)-slices.Index(s.tables, second.Table), int(first.rows[0]-second.rows[0]))
	})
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
		if column := t.Column(name); column != nil && t.Any(column, func(c cell.Cell) bool { return !c.IsNone() && vocab.Tidy(c.Text) != column.Header }) {
			return column
		}
	}
	return nil
}
