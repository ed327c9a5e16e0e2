package records

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grades"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// reading is a grade as a table gives it.
type reading struct {
	dated
	// source is the table of inspections whose row holds it and nothing else, or nil.
	source *part
	// age is NaN unless the table gives one.
	age       float64
	code, row int32
}

func (r *reading) leaveOut(reason string) {
	if r.source != nil {
		r.source.leaveOut(r.row, reason)
	}
}

// series is the readings of one class that share a scale.
type series struct {
	readings []reading
	tally    grades.Tally
	// table and column say where the first of them is.
	table  *table.Table
	column *table.Column
	// undated counts the grades that were passed over for want of a time.
	undated int
	// pooled is the scale of all the classes in its column, once that has been needed.
	pooled *grades.Scale
}

// add takes a reading of a unit that was installed at a time, which may be none.
func (s *series) add(r reading, value grades.Value, installed moment) {
	years := r.age
	if math.IsNaN(years) && r.at.isSet() && installed.isSet() {
		years = float64(r.at.day-installed.day) / vocab.DaysPerYear
	}
	r.code = s.tally.Add(value, years)
	s.readings = append(s.readings, r)
}

// countMoves shows the tally how each unit went from one reading to the next.
func (s *series) countMoves() {
	slices.SortFunc(s.readings, func(a, b reading) int {
		if order := cmp.Or(cmp.Compare(a.at.day, b.at.day), cmp.Compare(a.age, b.age)); order != 0 || a.code == b.code {
			return order
		}
		return cmp.Compare(s.tally.Value(a.code).Text, s.tally.Value(b.code).Text)
	})
	last := map[origin]*reading{}
	for i := range s.readings {
		r := &s.readings[i]
		if before := last[r.unit]; before != nil && (before.at != r.at || before.age < r.age) {
			s.tally.Move(before.code, r.code)
		}
		last[r.unit] = r
	}
}

func (s *series) leaveAllOut(reason string) {
	for i := range s.readings {
		s.readings[i].leaveOut(reason)
	}
}

// grader reads the grades in a table's rows.
type grader struct {
	table.Grading
	set   *Set
	table *table.Table
	times func(cell.Cell) (cell.When, bool)
	// setsAsOf is set where nothing but inspections can say how far the records run.
	setsAsOf bool
	known    map[cell.Cell]grades.Value
}

func (s *Set) newGrader(t *table.Table, grading table.Grading) *grader {
	g := &grader{Grading: grading, set: s, table: t, setsAsOf: s.lacksFailures(), known: map[cell.Cell]grades.Value{}}
	if g.Time != nil {
		g.times = s.reader.Times(t, g.Time)
	}
	for _, column := range g.Yearly {
		column.Role = vocab.Condition
	}
	return g
}

// valueAt returns what a cell says, and false if it is empty.
func (g *grader) valueAt(column *table.Column, row int32) (grades.Value, bool) {
	typed := g.table.CellAt(column, row)
	if typed.Kind == cell.Empty {
		return grades.Value{}, false
	}
	value, met := g.known[typed]
	if !met {
		amount, err := g.set.reader.Amount(g.table, column, typed)
		switch {
		case err != nil || amount.Unit+amount.Currency != "" || amount.OrMore:
			value = grades.Parse(typed.String())
		case amount.Percent:
			value = grades.Of(vocab.RoundOff(100 * amount.Value))
		default:
			value = grades.Of(amount.Value)
		}
		g.known[typed] = value
	}
	return value, true
}

// timeAt returns the time of a row's inspection, or none.
func (g *grader) timeAt(row int32) moment {
	if g.Time != nil {
		if when, ok := g.times(g.table.CellAt(g.Time, row)); ok {
			return momentOf(when)
		}
	}
	return moment{}
}

func (g *grader) add(to *series, r reading, column *table.Column, installed moment) {
	value, filled := g.valueAt(column, r.row)
	if !filled {
		return
	}
	to.add(r, value, installed)
	if to.table == nil {
		to.table, to.column = g.table, g.Grade
		if g.Grade == nil {
			to.column = g.Yearly[0].Column
		}
	}
	if g.setsAsOf {
		g.set.calendar.see(r.at, g.table, cmp.Or(g.Time, column), int(r.row))
	}
}

// addYearly adds what a row has under the headers of years.
func (g *grader) addYearly(unit origin, row int32, installed moment) {
	for _, column := range g.Yearly {
		r := reading{dated: dated{unit, yearMoment(int16(column.Year))}, age: math.NaN(), row: row}
		g.add(&unit.part.class.side.inspected, r, column.Column, installed)
	}
}

// addRow adds the readings in a row of inspections, or says why it has none.
func (g *grader) addRow(source *part, r reading, installed moment) {
	inspected := &r.unit.part.class.side.inspected
	g.addYearly(r.unit, r.row, installed)
	if len(g.Yearly) == 0 {
		r.source = source
	}
	switch {
	case g.table.CellAt(g.Grade, r.row).Kind == cell.Empty:
		r.leaveOut("The row holds no grade.")
	case !r.at.isSet() && math.IsNaN(r.age):
		inspected.undated++
		r.leaveOut("It is not known when the unit was inspected.")
	default:
		g.add(inspected, r, g.Grade, installed)
	}
}

// readingIn returns the time and the age in a row of inspections. Like the time, a faulty age is only a gap.
func (g *grader) readingIn(row *table.Row) reading {
	r := reading{age: math.NaN(), row: int32(row.Number)}
	r.at = g.timeAt(r.row)
	if ages := g.table.Column(vocab.Age); ages != nil {
		amount, err := g.set.reader.Amount(g.table, ages, row.Value(ages))
		if err == nil && amount.Value >= 0 && amount.Unit == "" {
			r.age = amount.Value
		}
	}
	return r
}

// joinReadings gives the units of the registers the rows of a table of inspections.
func (s *Set) joinReadings(t *table.Table) {
	g, source := s.newGrader(t, t.ReadingsGrading()), &part{Table: t, log: s.log}
	ids, classes, sites := t.Column(vocab.AssetID), t.Column(vocab.Class), t.Column(vocab.SiteID)
	sheetClass, measures := s.known.Named(t.Sheet.Subject()), s.meterOf(t)
	rows, strays := 0, 0
	for row := range s.reader.Rows(t) {
		if !measures(row) {
			continue
		}
		r, id := g.readingIn(row), row.Value(ids).String()
		rows++
		class := cmp.Or(row.Value(classes).String(), sheetClass)
		if unit, installed, found := s.unitAt(id, class, row.Value(sites).String(), r.at); found {
			r.unit = unit
			g.addRow(source, r, installed)
		} else {
			strays++
			row.LeaveOut("No one unit of the register has the asset id " + findings.Quote(id) + ".")
		}
	}
	const notable = 0.05
	text := findings.SomeWere(strays, rows, "inspection") +
		" left out for having an id that no one unit of the register has."
	if float64(strays) > notable*float64(rows) {
		s.log.Warn("%s: %s If failed units have been dropped from the register, bad grades look safer than they are.",
			t.Place(), text)
	} else if strays > 0 {
		s.log.Note("%s: %s", t.Place(), text)
	}
}

// unitAt returns the row of the unit that had an id at a time, and when it was installed.
func (s *Set) unitAt(id, class, site string, at moment) (origin, moment, bool) {
	lives := s.livesOf(id, class, site)
	if len(lives) == 0 {
		aged := lists.Filter(s.agedIDs.find(id), func(u *agedUnit) bool {
			return class == "" || fields.ClassKey(class) == fields.ClassKey(u.part.class.Name) || len(s.classes) == 1
		})
		if len(aged) != 1 {
			return origin{}, moment{}, false
		}
		return aged[0].origin(), moment{}, true
	}
	u, last := lives[0], lives[len(lives)-1]
	for _, next := range lives[1:] {
		if !at.before(next.installed) {
			u = next
		}
	}
	isOne := lives[0].part.class == last.part.class && (lives[0].site == last.site || !s.sites.shareIDs)
	return u.origin(), u.installed, isOne
}

// meterOf returns a test that leaves out the rows which measure something other than condition.
// Maximo and SAP keep all of a unit's measurements in one table.
func (s *Set) meterOf(t *table.Table) func(*table.Row) bool {
	meters, chosen := t.Meters(), ""
	if meters != nil {
		chosen = t.ConditionMeter(s.log)
	}
	return func(row *table.Row) bool {
		if name := row.Value(meters).String(); chosen != "" && name != chosen {
			row.LeaveOut("The row measures " + findings.Quote(name) + ", and the grades are taken from " +
				findings.Quote(chosen) + ".")
			return false
		}
		return true
	}
}
