package table

import (
	"fmt"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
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
	{Name: "costs", Required: [][]string{{"failure cost"}, {"planned cost"}}},
	{Name: "replacement log", Required: [][]string{{vocab.AssetID}, {vocab.ReplacementDate}}, Optional: []string{vocab.Status}},
	{Name: "inspections", Required: [][]string{{vocab.Age}, {vocab.Inspected}, {vocab.Failures}}},
}

// Nearest explains why a table was not recognised.
func (t *Table) Nearest() Nearest {
	if t.setAside != nil {
		return *t.setAside
	}
	if t.tooWide {
		return t.nearest("The table has more than "+findings.Count(mostColumns, "column")+".", "Delete those that are not needed.", true)
	}
	if nearest, is := t.otherRole(); is {
		return nearest
	}
	// Where other units have been taken out, the question is about them.
	if i := slices.IndexFunc(t.others, (*Table).listsRemovals); i >= 0 && t.ListsUnits() && !t.listsRemovals() {
		return t.others[i].Nearest()
	}
	found := "The headers " + findings.List(t.Headers(), "and") + " do not make a table that wearout knows."
	if t.ListsUnits() {
		found = "The headers " + findings.List(t.Headers(), "and") + " list units but no failures, and no failure log was found."
	}
	if !slices.ContainsFunc(t.Columns, func(c *Column) bool { return !c.style.figure }) {
		return t.nearest("The table has no headers: its first row is "+findings.List(t.Headers(), "and")+".",
			`Insert a row above it that names each column, such as "install year" and "failure year".`, false)
	}
	if t.runsAcross() {
		return t.nearest(found+" The table seems to run across the sheet.", `Turn it so that each header stands over its column: copy it, then choose Paste Special and Transpose.`, true)
	}
	if ends := t.Column(vocab.EndDate, vocab.EndYear); ends != nil && t.ListsUnits() {
		failure := strings.Replace(ends.Name(), "end", "failure", 1)
		return t.nearest("Nothing says whether the units with a time under "+findings.Quote(ends.Header)+" failed or were removed.",
			`Add a "status" column with "failed" or "removed". If they all failed, run with `+findings.ColumnOption(ends.Header, failure)+".",
			true, t.whichColumn(statuses, nil), t.whetherEnds(ends, failure))
	}
	if counts := t.FailureCounts(); counts != nil && t.Kind == AgeRegister && !t.Any(counts, exceedsOne) {
		q := t.whatIs(counts, "", vocab.Failed)
		q.Choices = append(q.Choices, findings.Sets("How often each unit has failed and been repaired", vocab.OnFailure, "repair"))
		return t.nearest("No unit has more than one under "+findings.Quote(counts.Header)+", so it is not known whether a failure ended its life.", q.Remedy(), true, q)
	}
	if t.totalsByType() {
		return t.nearest(found+" The table seems to give one total of failures for each type. Totals show how often units fail, but cannot show wear-out: that takes the ages at which they failed.",
			`Give a row for each unit with its "age" and whether it "failed", or a row for each age with its "failures" and "survivors". Or state a life with "shape" and "scale".`, false)
	}
	var best closeness
	forms := append(fields.Forms(), otherForms...)
	if !t.Has(failureTimes...) && slices.ContainsFunc(t.others, func(other *Table) bool { return other != t && other.Has(slices.Concat(logTimes, otherEnds)...) }) {
		forms = append(forms, unitList)
	}
	if t.labelsUnits() {
		forms = append(forms, unitCounts)
	}
	for _, form := range forms {
		if c := t.closeness(form); c.score > best.score && (t.Kind == Unknown || form.Name == t.Form() || form.Name == unitCounts.Name && t.Kind == AgeRegister) {
			best = c
		}
	}
	if best.score <= 0 {
		return t.nearest(found, `The simplest table has the headers "install year" and "failure year", with a row for each unit. `+
			`Rename your headers, or say what they mean, as in --column "YOUR HEADER=install year". "wearout template" writes a workbook to fill in.`, false, t.exploring()...)
	}
	var needs []string
	for _, names := range best.missing {
		needs = append(needs, findings.List(names, "or"))
	}
	found += fmt.Sprintf(" The nearest form is %s", findings.Quote(best.form.Name))
	if len(needs) == 0 {
		return t.nearest(found+", but the values do not fit its columns.", best.form.Help, true)
	}
	remedy, questions := t.remedy(best)
	isClose := len(needs) == 1 && (best.telling || (len(best.guesses) == 1 || t.Has(vocab.ReportDate)) && t.isJoinable())
	return t.nearest(found+", which also needs "+strings.Join(needs, ", and ")+".", remedy, isClose, questions...)
}

func (t *Table) nearest(found, remedy string, isClose bool, questions ...findings.Question) Nearest {
	return Nearest{found, remedy, isClose, t.interrupts, questions}
}

func (t *Table) listsRemovals() bool {
	return t.ListsUnits() && t.Has(vocab.RemovalDate, vocab.RemovalYear)
}

// isJoinable reports whether the table has the ids of a log or of a register.
func (t *Table) isJoinable() bool {
	return slices.ContainsFunc(t.others, func(other *Table) bool {
		return other.Kind == Log && other.sharesIDs(t) || other.Kind == Register && !other.Has(failureTimes...) && t.sharesIDs(other)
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
		options = append(options, findings.ColumnOption(g.column.Header, meaning))
	}
	if len(c.unguessed) == 0 {
		remedy := "If that is what your columns hold, run with " + strings.Join(options, " ") + "." + strings.Join(choices, "")
		if len(choices) == 0 && len(c.guesses) == 1 {
			remedy += " " + helpOn(c.guesses[0].meanings[0])
		}
		return remedy, questions
	}
	wanted := c.unguessed[0][0]
	if removals := t.Column(vocab.RemovalDate, vocab.RemovalYear); removals != nil && slices.Contains(failureTimes, wanted) {
		return "The times under " + findings.Quote(removals.Header) + " were taken for removals of units that had not failed. If units are taken out only when their life is over, run with " +
			strings.Join(append(options, findings.ColumnOption(removals.Header, wanted)), " ") + ". Otherwise add the failures.", append(questions, t.whetherEnds(removals, wanted))
	}
	dated := slices.DeleteFunc(slices.Clone(t.Columns), func(column *Column) bool {
		return !column.isFree() || !t.holdsTimes(column, false) || slices.ContainsFunc(c.guesses, func(g guess) bool { return g.column == column })
	})
	if kind := vocab.Field(wanted).Kind; len(dated) == 1 && len(c.unguessed) == 1 && t.Kind == Unknown && !t.Has(slices.Concat(installTimes, logTimes)...) && (kind == fields.Date || kind == fields.Year) {
		options = append(options, findings.ColumnOption(dated[0].Header, "MEANING"))
		return "Say what the times under " + findings.Quote(dated[0].Header) + " are, with " + strings.Join(options, " ") +
			`, where MEANING is "install date", "failure date" or "removal date".`, t.exploring()
	}
	if reports := t.Column(vocab.ReportDate); reports != nil && slices.Contains(failureTimes, wanted) {
		return "If every row is a failure, run with " + strings.Join(append(options, findings.ColumnOption(reports.Header, vocab.FailureDate)), " ") +
			`. If not, add a "work type" column, or choose the rows with --only as well.`, append(questions, t.whetherFailures(reports))
	}
	options = append(options, findings.ColumnOption("YOUR HEADER", wanted))
	if fitting := t.fitting(c.unguessed[0]); fitting != nil {
		choices = append(choices, " By their values, it could be "+findings.List(fitting, "or")+".")
	}
	return "Add what is missing, or say which of your columns it is, as in " + strings.Join(options, " ") + "." + strings.Join(choices, "") + " " + helpOn(wanted), questions
}

// fitting returns the headers of the columns whose values would do for an age or a status.
func (t *Table) fitting(names []string) (headers []string) {
	for _, c := range t.Columns {
		if (names[0] == vocab.Age || names[0] == vocab.Failed) && c.isFree() && t.couldMean(c, names[:1], true, nil) != nil {
			headers = append(headers, c.Header)
		}
	}
	return headers
}

func helpOn(name string) string { return findings.Quote(name) + ": " + vocab.Field(name).Help }

func choiceOf(g guess) string {
	if g.meanings[0] == vocab.Failed {
		return `MEANING is "failed" if 1 or yes marks a failure, and "censored" if it marks a unit that has not failed.`
	}
	text := "MEANING is " + findings.List(g.meanings, "or") + "."
	for _, name := range g.meanings {
		text += " " + helpOn(name)
	}
	return text
}

// totalsByType reports a table with one row, and one count of failures, for each name.
func (t *Table) totalsByType() bool {
	failures := t.Column(vocab.Failures)
	if failures == nil || t.Kind != Unknown || t.labelsUnits() || t.Has(slices.Concat(installTimes, []string{vocab.Year, vocab.YearOfService, vocab.AssetID})...) {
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
	return vocab.New().Match(t.Sheet.Row(t.first).Cell(t.Left).Text).IsColumn()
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
var unitList = fields.Form{Name: "list of units", Required: [][]string{{vocab.AssetID}, {vocab.InstallDate, vocab.InstallYear}}}

// unitCounts is a register that counts each unit's failures.
var unitCounts = fields.Form{Name: "failures of each unit", Required: [][]string{{vocab.Age}, {vocab.Failures}}}

func (t *Table) closeness(form fields.Form) closeness {
	c := closeness{form: form}
	for _, names := range form.Required {
		if column := t.Column(names...); column != nil {
			if c.score += 6; column.Name() == vocab.Year {
				c.score++ // calendar years rule out a life table
			}
			c.telling = c.telling || column.Rank != vocab.Vague && !slices.Contains([]string{vocab.AssetID, vocab.Status, vocab.Year, vocab.Age, vocab.Failed}, column.Name())
			continue
		}
		if names[0] == vocab.AtRisk && t.Has(vocab.Age) {
			names = append(slices.Clone(names), vocab.Inspected)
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

// IDAdvice returns a clause that names the option for a likely column of ids, or nothing.
func (t *Table) IDAdvice() string {
	if g, found := t.guessAt([]string{vocab.AssetID}, nil); found {
		return ", as with " + findings.ColumnOption(g.column.Header, vocab.AssetID)
	}
	return ""
}

// RegisterQuestions asks what would give a log its register.
func (t *Table) RegisterQuestions() []findings.Question {
	questions := []findings.Question{t.WhichIDs()}
	for _, other := range t.others {
		if other.Kind == Unknown {
			questions = append(questions, other.Nearest().Questions...)
		} else if other.mayBeRegister() && !other.Has(vocab.AssetID) {
			questions = append(questions, other.whichColumn([]string{vocab.AssetID}, nil))
		}
	}
	if _, found := t.guessAt(installTimes, nil); found {
		questions = append(questions, t.whichColumn(installTimes, nil))
	}
	if t.mayLogReplacements() {
		questions = append(questions, t.whatIs(t.Column(failureTimes...), "", vocab.ReplacementDate))
	}
	return questions
}

// RegisterAdvice says how a log without a register might yet be read, if its values show a way.
func (t *Table) RegisterAdvice() string {
	if options := t.JoinAdvice(); options != "" {
		return "If it is among your tables, name its ids with " + options + "."
	}
	if g, found := t.guessAt(installTimes, nil); found {
		return "If this table has all the units, run with " + findings.ColumnOption(g.column.Header, g.meanings[0]) + "."
	}
	if t.mayLogReplacements() {
		return "Or, if a new unit took over the id at each failure, run with " + findings.ColumnOption(t.Column(failureTimes...).Header, vocab.ReplacementDate) + "."
	}
	return ""
}

func (t *Table) mayLogReplacements() bool {
	return len(t.others) == 1 && t.Has(failureTimes...) && !t.Has(vocab.WorkType, vocab.Failed) && t.hasRepeatedIDs()
}

// ReportAdvice says how to date the failures of a log that lack a time, and asks, if a column could.
func (t *Table) ReportAdvice(log *findings.Log) string {
	failures := t.Column(failureTimes...)
	dated := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		return failures == nil || !c.isFree() && c.Name() != vocab.ReportDate || !t.holdsTimes(c, false) || t.Filled(c) <= t.Filled(failures)
	})
	if len(dated) != 1 || dated[0].Rank == vocab.Mapped && dated[0].Field != nil {
		return ""
	}
	log.Ask(t.whatIs(dated[0], "", vocab.ReportDate))
	return " If such rows are failures, and " + findings.Quote(dated[0].Header) + " is when they were reported, run with " + findings.ColumnOption(dated[0].Header, vocab.ReportDate) + "."
}
