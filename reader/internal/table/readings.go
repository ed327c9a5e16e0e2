package table

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grades"
	"wearout/reader/internal/rules"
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
			if grades.IsKnownWord(value.Text) {
				words++
			} else if number := grades.Parse(value.String()).Number; number > 0 && number <= highest || len(value.String()) == 1 && !IsFigure(value) {
				numbers++
			}
		}
	}
	return 2*words > filled || isLikely && 4*numbers > 3*filled
}

func (t *Table) titledGrades() bool {
	return v.TitlesGrades(t.Sheet.Subject() + " " + strings.Join(t.Titles, " "))
}

// best returns the column that has the lowest rank, or nil if none has any.
func (t *Table) best(rank func(*Column) (v.Rank, bool)) (found *Column) {
	var lowest v.Rank
	for _, c := range t.Columns {
		if own, has := rank(c); has && !c.style.ignored && (found == nil || own < lowest) {
			found, lowest = c, own
		}
	}
	return found
}

func (t *Table) inspectionTime() *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		switch name := c.named.Name(); {
		case name == v.InspectionDate:
			return c.named.Rank, true
		case c.named.Rank == v.Mapped && name != "":
			return 0, false
		case v.SuggestsInspection(c.Header):
			// Bare numbers under "Inspection" are likelier to number the inspections.
			p := t.profile(c)
			return v.Vague, p.isTime() && p.serials == 0 || strings.Contains(v.Squash(c.Header), "date") && t.holdsMonths(c)
		}
		return 0, false
	})
}

func (t *Table) gradeColumn(isDated bool) *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		if meaning := c.further(); meaning.Name() == v.Condition {
			return meaning.Rank, true
		}
		return v.Vague + 1, isDated && c.Unknown() && v.SuggestsGrade(c.Header) && t.holdsGrades(c)
	})
}

// holdsGrades tells grades under a loose header, such as "Rating", from kilovolts and remarks.
func (t *Table) holdsGrades(c *Column) bool {
	const highest = 100
	sample, fitting := t.sample(c), 0
	for _, value := range sample {
		number := grades.Parse(value.String()).Number
		if grades.IsKnownWord(value.Text) || len(value.String()) == 1 || number <= grades.Most || number <= highest && !t.hasInstallTime() {
			fitting++
		}
	}
	return 2*fitting > len(sample)
}

// hasInstallTime allows for headers, such as "Installed", that have not been resolved yet.
func (t *Table) hasInstallTime() bool {
	return t.Has(v.InstallDate, v.InstallYear, v.Installed, v.Survivors)
}

// unitIDs returns the column of ids, or else the only one whose header suggests them.
func (t *Table) unitIDs() *Column {
	if ids := t.best(func(c *Column) (v.Rank, bool) { return c.Rank, c.Name() == v.AssetID }); ids != nil {
		return ids
	}
	likely := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		name, _ := v.InSAP(c.Header)
		return name != v.AssetID && (!c.Unknown() || !v.SuggestsID(c.Header) || v.TitlesGrades(c.Header))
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
		return cmp.Or(c.Rank, v.Vague), c.Name() == v.Age || c.Unknown() && len(words) == 2 && v.NamesAsset(words[0]) && words[1] == v.Age
	})
}

// bareTime returns a column headed only "Date" or "Year", or nil.
func (t *Table) bareTime() *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		isBare := c.Name() == v.Year || c.Unknown() && slices.Contains([]string{"date", "datum", "fecha", "data"}, v.Squash(c.Header))
		return v.Vague, isBare && t.profile(c).isTime()
	})
}

// fitsReadings reports a table of inspections. One that gives each unit one row and its age is a register.
func (t *Table) fitsReadings() bool {
	if t.Has(slices.Concat(failureTimes, otherEnds, []string{v.Failed, v.Failures, v.FailureAge, v.AgeFrom, v.ReplacementDate})...) {
		return false
	}
	// Work orders may repeat their units' latest grades, and are a log all the same.
	ids, isLog := t.unitIDs(), t.Has(v.WorkType, v.ReportDate) || t.isTitled(eventWords)
	if ids == nil || isLog && !t.titledGrades() {
		return false
	}
	g, age := t.Grading(false), t.ageAtReading()
	if g.Time == nil && !isLog {
		if bare := t.bareTime(); bare != nil {
			g.Time, g.Grade = bare, t.gradeColumn(t.titledGrades() || t.hasMeters())
		}
	}
	isDated := g.Grade != nil && (g.Time != nil || age != nil && !t.Has(v.Status))
	isRegister := (t.hasInstallTime() || age != nil && age.Name() == v.Age) && !t.mostlyRepeats(ids)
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

// mostlyRepeats reports a column in which over a tenth of the rows repeat an earlier one.
func (t *Table) mostlyRepeats(ids *Column) bool {
	if t.Len() == 0 || t.gradeColumn(true) == nil {
		return false
	}
	seen := map[cell.Cell]bool{}
	repeats := 0
	t.Any(ids, func(id cell.Cell) bool {
		if seen[id] && !id.IsNone() && !id.SaysUnknown() {
			repeats++
		}
		seen[id] = true
		return 10*repeats > t.Len()
	})
	return 10*repeats > t.Len()
}

// ReadingsGrading is Grading for a table of inspections, whose columns have been settled.
func (t *Table) ReadingsGrading() Grading {
	return Grading{Grade: t.Column(v.Condition), Time: t.Column(v.InspectionDate), Yearly: t.Grading(true).Yearly}
}

var meterHeaders = []string{"metername", "meter", "characteristic", "atnam", "measurementposition", "measuringposition", "psort"}

// Meters returns the column by which Maximo and SAP say what a row measures, or nil.
func (t *Table) Meters() *Column {
	return t.best(func(c *Column) (v.Rank, bool) { return 0, slices.Contains(meterHeaders, v.Squash(c.Header)) })
}

func (t *Table) hasMeters() bool { return t.Meters() != nil }

// ConditionMeter returns the one of several meters that grades units, or nothing if every row counts.
func (t *Table) ConditionMeter(log *findings.Log) string {
	meters := t.Meters()
	names := t.distinct(meters)
	if meters.Role = "meter"; len(names) < 2 || len(t.Sheet.Rules.Of(rules.Only, meters.Header)) > 0 {
		return ""
	}
	grading := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return v.Reserved(name).Name() != v.Condition })
	if len(grading) == 1 {
		return grading[0]
	}
	q := findings.Question{Place: t.HeaderPlace(meters), Text: "Which of these measures the units' condition?", Decline: findings.NoneOfThese}
	for _, name := range names[:min(len(names), mostChoices)] {
		meaning := models.Meaning{Header: meters.Header, Code: name, Means: string(rules.Only)}
		q.Choices = append(q.Choices, findings.Choice{Text: name, Answers: models.Answers{Meanings: []models.Meaning{meaning}}})
	}
	log.Stop(q.Place, "The table measures "+findings.List(names, "and")+", and it is not known which is the units' condition.",
		"Run with "+rules.Option(rules.Only, meters.Header, names[0])+", or the like.")
	log.Ask(q)
	return ""
}

// monthAndYear matches "3/09", and the "309" of a bridge inventory.
var monthAndYear = regexp.MustCompile(`^'?(0?[1-9]|1[012]) ?[/.-]?(\d\d)$`)

func (t *Table) holdsMonths(c *Column) bool {
	sample := t.sample(c)
	others := slices.DeleteFunc(slices.Clone(sample), func(value cell.Cell) bool { return monthAndYear.MatchString(value.String()) })
	return 2*len(others) < len(sample)
}

// Times returns a function that reads a column's times as far as it can, and faults no row. Where
// the day and the month could be in either order, it gives the year.
func (r *Reader) Times(t *Table, c *Column) func(cell.Cell) (cell.When, bool) {
	const century = 100
	var dates cell.Dates
	for row := range t.rows() {
		dates.Add(row.Cell(c.Index))
	}
	style, inMonths := dates.Settle(CenturyPivot), t.holdsMonths(c)
	style.Order, style.LatestYear = cmp.Or(style.Order, r.Order, r.orderOfFile[t.Sheet.File]), CenturyPivot
	return func(value cell.Cell) (cell.When, bool) {
		if inMonths && value.Kind != cell.Date {
			found := monthAndYear.FindStringSubmatch(value.String())
			if found == nil {
				return cell.When{}, false
			}
			month, _ := strconv.Atoi(found[1])
			short, _ := strconv.Atoi(found[2])
			first := models.Date{Year: CenturyPivot - (CenturyPivot-short)%century, Month: time.Month(month), Day: 1}
			return cell.When{Day: cell.DayNumber(first), Year: first.Year, Precision: cell.ToMonth}, true
		}
		when, err := value.When(style)
		if errors.Is(err, cell.ErrAmbiguousOrder) {
			when, err = value.When(lenient)
			when.Day, when.Precision = cell.DayNumber(models.Date{Year: when.Year, Month: time.January, Day: 1}), cell.ToYear
		}
		return when, err == nil && !when.Placeholder()
	}
}

// Refurbishments returns the columns that say when units were refurbished.
func (t *Table) Refurbishments() []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		named := c.further().Name() == v.Refurbished || c.Unknown() && v.NamesRefurbishment(c.Header)
		return c.Field != nil || !named || c.further().Rank != v.Mapped && !t.profile(c).isTime() || c.Role == v.Cause
	})
}

// LacksGrades describes a table that dates inspections, but whose ids or grades were not found.
func (t *Table) LacksGrades() (Nearest, bool) {
	when := t.inspectionTime()
	if when == nil || t.Has(failureTimes...) {
		return Nearest{}, false
	}
	name, suits := v.Condition, t.holdsGrades
	if t.gradeColumn(true) != nil {
		if name, suits = v.AssetID, func(c *Column) bool { return v.SuggestsID(c.Header) }; t.unitIDs() != nil || t.Kind != Unknown {
			return Nearest{}, false
		}
	}
	q := findings.Question{Place: t.Place(), Text: "Which column holds the inspections' " + name + "?", Decline: findings.NoneOfThese}
	for _, c := range t.Columns {
		if c.Unknown() && c != when && c.further().Field == nil && suits(c) && len(t.sample(c)) > 0 && len(q.Choices) < mostChoices {
			q.Choices = append(q.Choices, findings.Means(findings.Quote(c.Header)+": "+t.Examples(c), c.Header, name))
		}
	}
	return Nearest{
		Found:     "The table dates inspections under " + findings.Quote(when.Header) + ", but no column is known to hold their " + name + ".",
		Remedy:    "Say which does, as in " + findings.ColumnOption("YOUR HEADER", name) + ".",
		Questions: []findings.Question{q},
	}, true
}

// MayHideFailures describes a graded register with a column of times that nothing explains. Were
// those failures, a plan that goes by the grades alone would be wrong.
func (t *Table) MayHideFailures() (Nearest, bool) {
	if t.eventTimes() != nil {
		return t.Nearest(), true
	}
	for _, c := range t.Columns {
		if !c.Unknown() || c.Role != "" || c.Year != 0 || v.IsOtherTime(c.Header) || v.IsMeasure(c.Header) || v.HasWord(c.Header, "future") {
			continue
		}
		p, installs := t.profile(c), t.Column(installTimes...)
		if installs == nil || p.years+p.dates < p.filled || p.serials > 0 || p.filled == 0 || 10*t.Filled(c) > 9*t.Len() || !t.precedes(installs, c) {
			continue
		}
		name := v.FailureDate
		if p.years > p.dates {
			name = v.FailureYear
		}
		q := findings.Question{
			Place: t.HeaderPlace(c), Text: "What happened at the times under " + findings.Quote(c.Header) + "?",
			Details: []string{"For example: " + t.Examples(c)}, Decline: findings.NotKnown,
			Choices: []findings.Choice{
				findings.Means("The unit failed", c.Header, name), findings.Means("It was refurbished", c.Header, v.Refurbished),
				findings.Means("Something else", c.Header, v.Ignore),
			},
		}
		return Nearest{
			Found: "The units have grades and no failures, unless those are the times under " + findings.Quote(c.Header) + ".",
			Remedy: "Run with " + findings.ColumnOption(c.Header, name) + " if they are, or else with " +
				findings.ColumnOption(c.Header, v.Refurbished) + " or " + findings.ColumnOption(c.Header, v.Ignore) + ".",
			Questions: []findings.Question{q},
		}, true
	}
	return Nearest{}, false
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
			!slices.ContainsFunc(tables, isInspected) || slices.ContainsFunc(t.Columns, hasTimes) {
			continue
		}
		const beyondAnySheet = 1 << 14
		none := v.Match{Field: v.Field(v.InstallYear), Rank: v.Canonical}
		t.Columns = append(t.Columns, &Column{Index: beyondAnySheet, Header: "(no column)", named: none})
		t.classify()
	}
}
