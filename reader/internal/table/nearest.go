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
}

var costForm = fields.Form{Name: "costs", Required: [][]string{{"failure cost"}, {"planned cost"}}}

// Nearest explains why a table was not recognised.
func (t *Table) Nearest() Nearest {
	if t.tooWide {
		return Nearest{"The table has more than " + findings.Count(mostColumns, "column") + ".", "Delete those that are not needed.", true, t.interrupts}
	}
	found := "The headers " + findings.List(t.Headers(), "and") + " do not make a table that wearout knows."
	if t.ListsUnits() {
		found = "The headers " + findings.List(t.Headers(), "and") + " list units but no failures, and no failure log was found."
	}
	if !slices.ContainsFunc(t.Columns, func(c *Column) bool { return !c.style.figure }) {
		return Nearest{"The table has no headers: its first row is " + findings.List(t.Headers(), "and") + ".",
			`Insert a row above it that names each column, such as "install year" and "failure year".`, false, t.interrupts}
	}
	if t.runsAcross() {
		return Nearest{found + " The table seems to run across the sheet.", `Turn it so that each header stands over its column: copy it, then choose Paste Special and Transpose.`, true, t.interrupts}
	}
	var best closeness
	for _, form := range append(fields.Forms(), costForm) {
		if c := t.closeness(form); c.score > best.score && (t.Kind == Unknown || form.Name == t.Form()) {
			best = c
		}
	}
	if best.score <= 0 {
		return Nearest{found, `The simplest table has the headers "install year" and "failure year", with a row for each unit. ` +
			`Rename your headers, or say what they mean, as in --column "BUILT=install year". "wearout template" writes a workbook to fill in.`, false, t.interrupts}
	}
	var needs []string
	for _, names := range best.missing {
		needs = append(needs, findings.List(names, "or"))
	}
	found += fmt.Sprintf(" The nearest form is %s", findings.Quote(best.form.Name))
	if len(needs) == 0 {
		return Nearest{found + ", but the values do not fit its columns.", best.form.Help, true, t.interrupts}
	}
	example := "YOUR HEADER=" + best.missing[0][0]
	if best.guess != "" {
		example = best.guess
	}
	return Nearest{
		Found: found + ", which also needs " + strings.Join(needs, ", and ") + ".",
		Remedy: "Add or rename that column, or say which of yours it is, as in --column " + findings.Quote(example) + ". " +
			findings.Quote(best.missing[0][0]) + ": " + vocab.Field(best.missing[0][0]).Help,
		Close:      len(needs) == 1 && best.telling,
		Interrupts: t.interrupts,
	}
}

// runsAcross reports whether the names of columns stand down the left instead.
func (t *Table) runsAcross() bool {
	if !t.hasFigureHeader() || !t.Columns[0].named.IsColumn() || t.IsEmpty() {
		return false
	}
	return vocab.New().Match(t.Sheet.Row(t.first).Cell(t.Left).Text).IsColumn()
}

type closeness struct {
	form    fields.Form
	score   int
	missing [][]string
	// guess is a --column value for a header that resembles a missing one.
	guess string
	// telling is set where a header is one that only failure records have.
	telling bool
}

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
		c.missing = append(c.missing, names)
		c.score--
		if guess := t.guess(names); guess != "" {
			c.score += 4
			if c.guess == "" {
				c.guess = guess
			}
		}
	}
	for _, name := range form.Optional {
		if t.Has(name) {
			c.score += 2
		}
	}
	return c
}

func (t *Table) guess(names []string) string {
	var candidates []fields.Field
	for _, name := range names {
		candidates = append(candidates, *vocab.Field(name))
	}
	for _, column := range t.Columns {
		if name := vocab.Resembles(column.Header, candidates); column.Field == nil && name != "" && (candidates[0].Group != "" || !vocab.HasOtherMeaning(column.Header)) {
			return column.Header + "=" + name
		}
	}
	for _, column := range t.Columns {
		if names[0] == vocab.AssetID && column.Unknown() && vocab.HasWord(column.Header, "id", "number", "ref") {
			return column.Header + "=" + names[0]
		}
		if kind := candidates[0].Kind; column.Unknown() && (kind == fields.Year || kind == fields.Date) && t.profile(column).isTime() {
			return column.Header + "=" + names[0]
		}
	}
	return ""
}
