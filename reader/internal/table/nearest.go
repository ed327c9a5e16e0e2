package table

import (
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// Nearest is the form that an Unknown table comes closest to.
type Nearest struct {
	// Found gives the headers and the form; Remedy says how to complete it.
	Found, Remedy string
	// Close is set where the table was probably meant to be read, and Interrupts
	// where it cuts short one that is.
	Close, Interrupts bool
	// Questions asks for what Remedy would have typed.
	Questions []findings.Question
}

// otherForms are read, though the blank workbook has no sheet of records for them.
var otherForms = []fields.Form{
	{Name: "costs", Required: [][]string{{v.FailureCost}, {v.PlannedCost}}},
	{Name: "replacement log", Required: [][]string{{v.AssetID}, {v.ReplacementDate}}, Optional: []string{v.Status}},
	{Name: "inspections", Required: [][]string{{v.Age}, {v.Inspected}, {v.Failures}}},
}

// Nearest explains why a table was not recognised.
func (t *Table) Nearest() Nearest {
	if t.setAside != nil {
		return *t.setAside
	}
	if t.tooWide {
		found := "The table has more than " + findings.Count(mostColumns, "column") + "."
		return t.nearest(found, "Delete those that are not needed.", true)
	}
	if nearest, is := t.otherRole(); is {
		return nearest
	}
	// Where other units have been taken out, the question is about them.
	if i := slices.IndexFunc(t.others, (*Table).listsRemovals); i >= 0 && t.ListsUnits() && !t.listsRemovals() {
		return t.others[i].Nearest()
	}
	headers := findings.List(t.Headers(), "and")
	found := "The headers " + headers + " do not make a table that wearout knows."
	if t.ListsUnits() {
		found = "The headers " + headers + " list units but no failures, and no failure log was found."
	}
	switch ends, counts := t.Column(endTimes...), t.FailureCounts(); {
	case every(t.Columns, func(c *Column) bool { return c.style.figure }):
		return t.nearest("The table has no headers: its first row is "+headers+".",
			`Insert a row above it that names each column, such as "install year" and "failure year".`, false)
	case t.runsAcross():
		const remedy = "Turn it so that each header stands over its column: " +
			"copy it, then choose Paste Special and Transpose."
		return t.nearest(found+" The table seems to run across the sheet.", remedy, true)
	case ends != nil && t.ListsUnits():
		failure := strings.Replace(ends.Name(), "end", "failure", 1)
		found = "Nothing says whether the units with a time under " + ends.quoted() + " failed or were removed."
		remedy := `Add a "status" column with "failed" or "removed". If they all failed, run with ` +
			ends.option(failure) + "."
		return t.nearest(found, remedy, true, t.whichColumn(statuses, nil), t.whetherEnds(ends, failure))
	case counts != nil && t.Kind == AgeRegister && !t.Any(counts, exceedsOne):
		q := t.whatIs(counts, "", v.Failed)
		repaired := findings.Sets("How often each unit has failed and been repaired", v.OnFailure, "repair")
		q.Choices = append(q.Choices, repaired)
		found = "No unit has more than one under " + counts.quoted() +
			", so it is not known whether a failure ended its life."
		return t.nearest(found, q.Remedy(), true, q)
	case t.totalsByType():
		found += " The table seems to give one total of failures for each type. Totals show how often units fail, " +
			"but cannot show wear-out: that takes the ages at which they failed."
		const remedy = `Give a row for each unit with its "age" and whether it "failed", or a row for each age ` +
			`with its "failures" and "survivors". Or state a life with "shape" and "scale".`
		return t.nearest(found, remedy, false)
	}
	return t.nearestForm(found)
}

// nearestForm goes on from what was found to the closest form, and what the table lacks of it.
func (t *Table) nearestForm(found string) Nearest {
	forms := append(fields.Forms(), otherForms...)
	hasEvents := func(other *Table) bool { return other.Has(logTimes...) || other.Has(otherEnds...) }
	if !t.Has(failureTimes...) && t.anyOther(hasEvents) {
		forms = append(forms, unitList)
	}
	if t.labelsUnits() {
		forms = append(forms, unitCounts)
	}
	var best closeness
	for _, form := range forms {
		isOpen := t.Kind == Unknown || form.Name == t.Form() || form.Name == unitCounts.Name && t.Kind == AgeRegister
		if c := t.closeness(form); c.score > best.score && isOpen {
			best = c
		}
	}
	if best.score <= 0 {
		const remedy = `The simplest table has the headers "install year" and "failure year", with a row for each ` +
			`unit. Rename your headers, or say what they mean, as in --column "YOUR HEADER=install year". ` +
			`"wearout template" writes a workbook to fill in.`
		return t.nearest(found, remedy, false, t.exploring()...)
	}
	var needs []string
	for _, names := range best.missing {
		needs = append(needs, findings.List(names, "or"))
	}
	found += " The nearest form is " + findings.Quote(best.form.Name)
	if len(needs) == 0 {
		return t.nearest(found+", but the values do not fit its columns.", best.form.Help, true)
	}
	remedy, questions := t.remedy(best)
	isClose := len(needs) == 1 && (best.telling || (len(best.guesses) == 1 || t.Has(v.ReportDate)) && t.isJoinable())
	return t.nearest(found+", which also needs "+strings.Join(needs, ", and ")+".", remedy, isClose, questions...)
}

func (t *Table) nearest(found, remedy string, isClose bool, questions ...findings.Question) Nearest {
	return Nearest{found, remedy, isClose, t.interrupts, questions}
}

func (t *Table) listsRemovals() bool { return t.ListsUnits() && t.Has(removalTimes...) }

// isJoinable reports whether the table has the ids of a log or of a register.
func (t *Table) isJoinable() bool {
	return t.anyOther(func(other *Table) bool {
		return t.isLoggedIn(other) || other.Kind == Register && !other.Has(failureTimes...) && t.sharesIDs(other)
	})
}

// remedy says how to complete a form, naming only columns whose values would do.
func (t *Table) remedy(c closeness) (string, []findings.Question) {
	questions := append(t.completing(c), t.exploring()...)
	var options, choices []string
	for _, g := range c.guesses {
		meaning := g.meanings[0]
		if len(g.meanings) > 1 {
			meaning = "MEANING"
			choices = append(choices, " "+choiceOf(g))
		}
		options = append(options, g.column.option(meaning))
	}
	if len(c.unguessed) == 0 {
		remedy := "If that is what your columns hold, run with " + strings.Join(options, " ") + "."
		remedy += strings.Join(choices, "")
		if len(choices) == 0 && len(c.guesses) == 1 {
			remedy += " " + helpOn(c.guesses[0].meanings[0])
		}
		return remedy, questions
	}
	wanted := c.unguessed[0][0]
	optionsAnd := func(last string) string { return strings.Join(append(options, last), " ") }
	wantsFailures := slices.Contains(failureTimes, wanted)
	if removals := t.Column(removalTimes...); removals != nil && wantsFailures {
		remedy := "The times under " + removals.quoted() + " were taken for removals of units that had not failed. " +
			"If units are taken out only when their life is over, run with " + optionsAnd(removals.option(wanted)) +
			". Otherwise add the failures."
		return remedy, append(questions, t.whetherEnds(removals, wanted))
	}
	isLeft := func(column *Column) bool { return t.holdsFreeTimes(column) && !isGuessed(column, c.guesses) }
	dated := lists.Filter(t.Columns, isLeft)
	isUndated := t.Kind == Unknown && !t.Has(installTimes...) && !t.Has(logTimes...)
	if isUndated && len(dated) == 1 && len(c.unguessed) == 1 && isTimeKind(v.Field(wanted).Kind) {
		remedy := "Say what the times under " + dated[0].quoted() + " are, with " +
			optionsAnd(dated[0].option("MEANING")) +
			`, where MEANING is "install date", "failure date" or "removal date".`
		return remedy, t.exploring()
	}
	if reports := t.Column(v.ReportDate); reports != nil && wantsFailures {
		remedy := "If every row is a failure, run with " + optionsAnd(reports.option(v.FailureDate)) +
			`. If not, add a "work type" column, or choose the rows with --only as well.`
		return remedy, append(questions, t.whetherFailures(reports))
	}
	if fitting := t.fitting(wanted); fitting != nil {
		choices = append(choices, " By their values, it could be "+findings.List(fitting, "or")+".")
	}
	remedy := "Add what is missing, or say which of your columns it is, as in " +
		optionsAnd(findings.ColumnOption(anyHeader, wanted)) + "." + strings.Join(choices, "")
	return remedy + " " + helpOn(wanted), questions
}

// fitting returns the headers of the columns whose values would do for an age or a status.
func (t *Table) fitting(name string) (headers []string) {
	for _, c := range t.Columns {
		if (name == v.Age || name == v.Failed) && c.isFree() && t.couldMean(c, []string{name}, true, nil) != nil {
			headers = append(headers, c.Header)
		}
	}
	return headers
}

func helpOn(name string) string { return findings.Quote(name) + ": " + v.Field(name).Help }

const flagMeanings = `MEANING is "failed" if 1 or yes marks a failure, ` +
	`and "censored" if it marks a unit that has not failed.`

func choiceOf(g guess) string {
	if g.meanings[0] == v.Failed {
		return flagMeanings
	}
	text := "MEANING is " + findings.List(g.meanings, "or") + "."
	for _, name := range g.meanings {
		text += " " + helpOn(name)
	}
	return text
}

// totalsByType reports a table with one row, and one count of failures, for each name.
func (t *Table) totalsByType() bool {
	failures := t.Column(v.Failures)
	if failures == nil || t.Kind != Unknown || t.labelsUnits() ||
		t.Has(v.InstallDate, v.InstallYear, v.Year, v.YearOfService, v.AssetID) {
		return false
	}
	p := t.profile(t.Columns[0])
	return p.figures == 0 && p.distinct == p.filled && p.filled == t.profile(failures).filled
}

// runsAcross reports whether the names of columns stand down the left instead.
func (t *Table) runsAcross() bool {
	if !t.hasFigureHeader() || !t.Columns[0].named.IsColumn() || t.IsEmpty() {
		return false
	}
	return v.New().Match(t.Sheet.Row(t.first).Cell(t.Left).Text).IsColumn()
}

type closeness struct {
	form  fields.Form
	score int
	// missing holds what the table lacks: guesses supply some of it, and unguessed is the rest.
	missing, unguessed [][]string
	guesses            []guess
	// telling is set where a header is one that only failure records have.
	telling bool
}

// unitList is a register whose failures are in another table.
var unitList = fields.Form{Name: "list of units", Required: [][]string{{v.AssetID}, installTimes}}

// unitCounts is a register that counts each unit's failures.
var unitCounts = fields.Form{Name: "failures of each unit", Required: [][]string{{v.Age}, {v.Failures}}}

func (t *Table) closeness(form fields.Form) closeness {
	c := closeness{form: form}
	for _, names := range form.Required {
		if column := t.Column(names...); column != nil {
			c.score += 6
			if column.is(v.Year) {
				c.score++ // calendar years rule out a life table
			}
			c.telling = c.telling || column.Rank != v.Vague && !column.is(v.AssetID, v.Status, v.Year, v.Age, v.Failed)
			continue
		}
		if names[0] == v.AtRisk && t.Has(v.Age) {
			names = append(slices.Clone(names), v.Inspected)
		}
		c.missing = append(c.missing, names)
		c.score--
		if g, found := t.guessAt(names, c.guesses); found {
			c.score += 4
			c.guesses = append(c.guesses, g)
		} else {
			c.unguessed = append(c.unguessed, names)
		}
	}
	for _, name := range form.Optional {
		if t.Has(name) {
			c.score += 2
		}
	}
	switch isCohorts := form.Name == formNames[Cohorts]; {
	case isCohorts && len(t.Years()) == 0, len(c.unguessed) > 1, form.Name == unitList.Name && len(c.unguessed) > 0:
		c.score = 0
	case isCohorts:
		c.score += 6
	}
	return c
}
