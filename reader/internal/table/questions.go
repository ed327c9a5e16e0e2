package table

import (
	"cmp"
	"slices"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// mostChoices keeps a question on one screen.
const mostChoices = 12

// plainly says what a column holds, where its name alone would not.
var plainly = map[string]string{
	v.Failed: "1 or yes marks a unit that failed", censored: "1 or yes marks a unit that has not failed",
	v.InstallDate: "When the unit was installed", v.InstallYear: "When the unit was installed",
	v.FailureDate: "When it failed", v.FailureYear: "When it failed",
	v.RemovalDate:     "When it was taken out, without having failed",
	v.RemovalYear:     "When it was taken out, without having failed",
	v.ReplacementDate: "When a new unit took over the id", v.ReportDate: "When the failure was reported",
	v.Count: "How many units the row stands for", v.Class: "The type of asset: give each its own life",
	v.Status: "Whether the unit failed, was removed or is in service", v.Ignore: "Something else: leave it out",
}

const censored = "censored"

// anyHeader stands in an option for a header that the user must fill in.
const anyHeader = "YOUR HEADER"

// Examples lists a few of a column's values, from all the way down.
func (t *Table) Examples(c *Column) string {
	const shown, longest = 4, 24
	var values []string
	sample := t.sample(c)
	for _, step := range []int{max(1, len(sample)/shown), 1} {
		for i := 0; i < len(sample) && len(values) < shown; i += step {
			text := []rune(v.Tidy(sample[i].String()))
			if len(text) > longest {
				text = append(text[:longest], '…')
			}
			if !slices.Contains(values, string(text)) {
				values = append(values, string(text))
			}
		}
	}
	return strings.Join(values, "; ")
}

// about puts a question on a column, beside some of its values.
func (t *Table) about(c *Column, text string, choices ...findings.Choice) findings.Question {
	return findings.Question{
		Place: t.HeaderPlace(c), Text: text, Choices: choices, Decline: findings.NotKnown,
		Details: []string{"For example: " + t.Examples(c)},
	}
}

// whatIs asks which of some meanings a column has. The default may be empty.
func (t *Table) whatIs(c *Column, usual string, meanings ...string) findings.Question {
	q := t.about(c, "What does the column "+c.quoted()+" hold?")
	q.Default = slices.Index(meanings, usual) + 1
	for _, name := range meanings {
		q.Choices = append(q.Choices, findings.Means(cmp.Or(plainly[name], "The "+name), c.Header, name))
	}
	return q
}

// whatKind asks whether a log's column says which rows count.
func (t *Table) whatKind(c *Column) findings.Question {
	q := t.whatIs(c, "", v.Ignore)
	q.Choices = slices.Insert(q.Choices, 0,
		findings.Means("The status of the work: leave out what was cancelled", c.Header, v.Status),
		findings.Means("The type of work: leave out routine work", c.Header, v.WorkType))
	return q
}

// whatTimes asks what a column of times is: ends of service alone, or installations too.
func (t *Table) whatTimes(c *Column, mayInstall bool) findings.Question {
	var meanings []string
	p := t.profile(c)
	if mayInstall {
		meanings = append(meanings, p.yearOrDate(v.InstallYear, v.InstallDate))
	}
	if mayInstall || !t.Has(failureTimes...) {
		meanings = append(meanings, p.yearOrDate(v.FailureYear, v.FailureDate))
	}
	if mayInstall || !t.Has(otherEnds...) {
		meanings = append(meanings, p.yearOrDate(v.RemovalYear, v.RemovalDate))
	}
	if mayInstall && t.hasRepeatedIDs() && t.isAlone() {
		meanings = append(meanings, v.ReplacementDate)
	}
	return t.whatIs(c, "", append(meanings, v.Ignore)...)
}

// whetherFailures asks whether times that were taken for something else are all of failures.
func (t *Table) whetherFailures(c *Column) findings.Question {
	yes := findings.Means("Yes", c.Header, v.FailureDate)
	q := t.about(c, "Is every time under "+c.quoted()+" that of a failure?", yes)
	q.Decline = "No, or I do not know"
	return q
}

// whetherEnds asks whether removals stand for failures, in records that have no others.
func (t *Table) whetherEnds(c *Column, name string) findings.Question {
	q := t.whetherFailures(c)
	q.Text = "Does the time under " + c.quoted() + " end a unit's life, as a failure would?"
	q.Choices[0] = findings.Means("Yes: units are taken out when they fail or are worn out", c.Header, name)
	return q
}

// whichColumn asks which column is one of some fields, offering those whose values would do.
// The one that the values bear out comes first, and is the default if its header points there too.
func (t *Table) whichColumn(names []string, taken []guess) findings.Question {
	q := findings.Question{
		Place: t.Place(), Text: "Which column holds the " + findings.List(names, "or") + "?",
		Details: []string{v.Field(names[0]).Help}, Decline: findings.NoneOfThese,
	}
	best, found := t.guessAt(names, taken)
	var offered []guess
	if found {
		offered = append(offered, best)
		if len(best.meanings) == 1 && headerHint(best.column, names) != "" {
			q.Default = 1
		}
	}
	for _, c := range t.Columns {
		if c.isFree() && c != best.column {
			offered = append(offered, guess{c, t.couldMean(c, names, true, taken)})
		}
	}
	for _, g := range offered {
		for _, name := range g.meanings {
			text := g.column.quoted()
			if len(g.meanings) > 1 {
				text += " (" + cmp.Or(plainly[name], "as "+name) + ")"
			}
			if len(q.Choices) < mostChoices {
				q.Choices = append(q.Choices, findings.Means(text+": "+t.Examples(g.column), g.column.Header, name))
			}
		}
	}
	return q
}

// WhetherUnits asks whether each row is a unit, though the ids repeat.
func (t *Table) WhetherUnits() findings.Question {
	ids := t.Column(v.AssetID)
	q := t.about(ids, "Is each row a different unit, though the ids repeat?")
	for _, c := range t.idCandidates() {
		if p := t.profile(c); c != ids && p.distinct == p.filled && v.SuggestsID(c.Header) {
			choice := findings.Means("Each row is a unit, whose id is under "+c.quoted(), c.Header, v.AssetID)
			q.Choices = append(q.Choices, choice.And(ids.Header, v.Ignore))
		}
	}
	q.Choices = append(q.Choices, findings.Means("Each row is a unit, without an id", ids.Header, v.Ignore))
	return q
}

// WhichLength asks which column holds the units' lengths.
func (t *Table) WhichLength() findings.Question { return t.whichColumn([]string{v.Length}, nil) }

// completing asks for what a table lacks of a form.
func (t *Table) completing(c closeness) (questions []findings.Question) {
	for _, names := range c.missing {
		earlier := slices.IndexFunc(c.guesses, func(g guess) bool { return slices.Contains(names, g.meanings[0]) })
		if earlier < 0 {
			earlier = len(c.guesses)
		}
		questions = append(questions, t.whichColumn(names, c.guesses[:earlier]))
	}
	return questions
}

// exploring asks about a table that is near no form, or that may be near the wrong one.
func (t *Table) exploring() (questions []findings.Question) {
	const mostTimes = 4
	for _, c := range t.Columns {
		if t.holdsFreeTimes(c) && len(questions) < mostTimes {
			questions = append(questions, t.whatTimes(c, !t.Has(installTimes...)))
		}
	}
	if questions == nil && !t.Has(installTimes...) && !t.Has(logTimes...) && !t.Has(v.Age, v.YearOfService) {
		questions = append(questions, t.whichColumn([]string{v.Age}, nil))
	}
	return questions
}

// WhichIDs asks which column holds the ids by which a log joins its register.
func (t *Table) WhichIDs() findings.Question {
	if o, found := t.likelyJoin(); found {
		return t.whichJoin([]overlap{o})
	}
	return findings.Question{}
}

func (t *Table) whichJoin(ways []overlap) findings.Question {
	const text = "Which columns hold the ids that join this log to its register?"
	q := findings.Question{Place: t.Place(), Text: text, Decline: findings.NoneOfThese}
	for _, o := range ways[:min(len(ways), mostChoices)] {
		pair := "The log's " + o.from.quoted() + " and the register's " + o.to.quoted()
		choice := findings.Means(pair+": "+t.Examples(o.from), o.from.Header, v.AssetID)
		if !v.SameHeader(o.from.Header, o.to.Header) {
			choice = choice.And(o.to.Header, v.AssetID)
		}
		q.Choices = append(q.Choices, choice)
	}
	return q
}

// whichRival asks which of two columns is a field, and leaves out the other.
func (t *Table) whichRival(first, second *Column) findings.Question {
	offer := func(meant, other *Column) findings.Choice {
		return findings.Means(meant.quoted()+": "+t.Examples(meant), other.Header, v.Ignore)
	}
	return findings.Question{
		Place: t.HeaderPlace(second), Text: "Which column holds the " + findings.Quote(first.Name()) + "?",
		Choices: []findings.Choice{offer(first, second), offer(second, first)}, Decline: findings.NotKnown,
	}
}

// sense is a meaning that a code may have, in words that suit its column.
type sense struct{ means, text string }

var (
	unitSenses = []sense{
		{"failed", "The unit failed"}, {"removed", "It was taken out before it failed"},
		{"in service", "It is in service"}, {v.Ignore, "Leave such rows out"},
	}
	stateSenses = []sense{
		{"in service", "It is in service"}, {"removed", "It has left service"},
		{v.Ignore, "It has not entered service: leave such rows out"},
	}
	workSenses = []sense{
		{"failed", "A failure"}, {v.Ignore, "No failure: leave such rows out"},
		{"removed", "The unit was replaced before it failed"},
	}
)

// whatCodes asks what each of some codes means. So many that they
// cannot be codes, or one that a table of headers cannot hold, get no question.
func (t *Table) whatCodes(c *Column, codes []string, senses []sense) (questions []findings.Question) {
	if len(codes) > fewCodes || slices.ContainsFunc(codes, func(code string) bool { return v.Squash(code) == "" }) {
		return nil
	}
	rows, counts := map[string]int{}, map[cell.Cell]int{}
	for row := range t.rows() {
		counts[row.Cell(c.Index)]++
	}
	for value, count := range counts {
		rows[rules.Key(value.String())] += count
	}
	for _, code := range codes {
		share := findings.Number(float64(rows[rules.Key(code)])) + " of " + findings.Count(t.Len(), "row")
		q := findings.Question{
			Topic: findings.AboutCode, Place: t.HeaderPlace(c), Decline: findings.NotKnown,
			Text:    "What does " + findings.Quote(code) + " under " + c.quoted() + " mean?",
			Details: []string{"It is in " + share + ". The column has, for example: " + t.Examples(c)},
		}
		for _, s := range senses {
			choice := findings.Means(s.text, c.Header, s.means)
			choice.Meanings[0].Code = v.Tidy(code)
			q.Choices = append(q.Choices, choice)
		}
		questions = append(questions, q)
	}
	return questions
}

// notation is a way of writing that a column can leave open.
type notation struct {
	why, remedy, question string
	choices               []findings.Choice
}

var (
	markNotation = notation{
		"could have a mark for thousands or for decimals", MarkRemedy, "Which mark comes before the decimals?",
		[]findings.Choice{
			findings.Sets("A point: 1,250 is over a thousand", "decimal mark", "point"),
			findings.Sets("A comma: 1.250 is over a thousand", "decimal mark", "comma"),
		},
	}
	orderNotation = notation{
		"could have the day or the month first", OrderRemedy, "Does the day or the month come first in the dates?",
		[]findings.Choice{
			findings.Sets("The day: 03/04 is 3 April", "date order", "day first"),
			findings.Sets("The month: 03/04 is 4 March", "date order", "month first"),
		},
	}
)

// WhichMark asks for the decimal mark that a column leaves open.
func (t *Table) WhichMark(c *Column) findings.Question { return t.askNotation(c, markNotation) }

// askNotation has no place, since one answer serves every column.
func (t *Table) askNotation(c *Column, n notation) findings.Question {
	return findings.Question{
		Topic: findings.AboutNotation, Text: n.question, Choices: n.choices, Decline: findings.NotKnown,
		Details: []string{t.HeaderPlace(c).String() + " heads, for example: " + t.Examples(c)},
	}
}
