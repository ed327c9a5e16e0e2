// Package findings collects what the reader has to tell the user, and keeps the
// account of rows.
package findings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"wearout/models"
	"wearout/reader/internal/vocab"
)

// Problem is something in the input that stops the run.
type Problem struct {
	// Place has no File where the fault is on the command line.
	Place models.Place
	// Found says what is wrong and Remedy what would do, in whole sentences.
	Found, Remedy string
	// Skippable marks a faulty row that --skip-bad-rows would pass over.
	Skippable bool
}

// Log is the findings of one reading.
type Log struct {
	// Provenance receives the warnings, the notes and the rows left out.
	*models.Provenance
	Problems []Problem
	// Questions and Doubts hold what Ask and Doubt were given.
	Questions, Doubts []Question
	// Taken says, in a few words each, what the study has used of its settings files.
	Taken  []string
	halted bool
}

// Stop records a problem.
func (l *Log) Stop(place models.Place, found, remedy string) {
	l.add(Problem{Place: place, Found: found, Remedy: remedy})
}

// MostProblems is how many problems are gathered before reading stops.
const MostProblems = 10_000

// Halt records a problem after which reading on is of no use.
func (l *Log) Halt(place models.Place, found, remedy string) {
	l.Stop(place, found, remedy)
	l.halted = true
}

// HasStop reports whether any problem is more than a faulty row.
func (l *Log) HasStop() bool {
	return slices.ContainsFunc(l.Problems, func(p Problem) bool { return !p.Skippable })
}

// Full reports whether no more problems are wanted.
func (l *Log) Full() bool { return l.halted || len(l.Problems) >= MostProblems }

func (l *Log) add(problem Problem) {
	if !l.Full() {
		l.Problems = append(l.Problems, problem)
	}
}

// StopOnce records a problem that may be met again for each class.
func (l *Log) StopOnce(place models.Place, found, remedy string) {
	if problem := (Problem{Place: place, Found: found, Remedy: remedy}); !slices.Contains(l.Problems, problem) {
		l.Stop(place, found, remedy)
	}
}

// Unmet records an option that names nothing in the files. That stops the run, unless
// the options serve other workbooks too.
func (l *Log) Unmet(place models.Place, found, remedy string) {
	if l.Options.Shared && place.File == "" {
		l.Warn("%s", found)
		return
	}
	l.Stop(place, found, remedy)
}

// BadRow leaves out one row for its faults, which stop the run unless bad rows
// are being skipped.
func (l *Log) BadRow(faults ...Problem) {
	reason := faults[0].Found
	for _, fault := range faults[1:] {
		reason += " " + fault.Found
	}
	l.list(models.LeftOutRow{Place: faults[0].Place, Reason: reason, Bad: true})
	if l.Options.SkipBadRows {
		return
	}
	for _, fault := range faults {
		fault.Skippable = true
		l.add(fault)
	}
}

// LeaveOut lists a row that is not at fault and is not used.
func (l *Log) LeaveOut(place models.Place, reason string) {
	l.list(models.LeftOutRow{Place: place, Reason: reason})
}

func (l *Log) list(row models.LeftOutRow) {
	// A long run of rows with one reason shares its text.
	if n := len(l.LeftOut); n > 0 && l.LeftOut[n-1].Reason == row.Reason {
		row.Reason = l.LeftOut[n-1].Reason
	}
	l.LeftOut = append(l.LeftOut, row)
}

// Warn records, once, something that could change any class's decision.
func (l *Log) Warn(format string, args ...any) { Add(&l.Warnings, format, args...) }

// Note records, once, how something was read.
func (l *Log) Note(format string, args ...any) { Add(&l.Notes, format, args...) }

// Warn records, once, something that could change one class's decision. The code reaches
// the JSON, so it must not change.
func Warn(class *models.Class, code, format string, args ...any) {
	before := len(class.Warnings)
	Add(&class.Warnings, format, args...)
	for _, text := range class.Warnings[before:] {
		class.Findings = append(class.Findings, models.Finding{Code: code, Gravity: "warning", Text: text})
	}
}

// Add appends a sentence to a list that does not have it yet, and is not yet too
// long for anyone to read.
func Add(list *[]string, format string, args ...any) {
	const most = 200
	if len(*list) > most {
		return
	}
	switch text := fmt.Sprintf(format, args...); {
	case slices.Contains(*list, text):
	case len(*list) == most:
		*list = append(*list, "There are more remarks than can be listed.")
	default:
		*list = append(*list, text)
	}
}

// Quote puts the user's text in quotation marks, on one line and cut short if
// it is long.
func Quote(text string) string {
	const longest = 60
	text = vocab.Tidy(text)
	if utf8.RuneCountInString(text) > longest {
		text = string([]rune(text)[:longest]) + "…"
	}
	return `"` + text + `"`
}

// ColumnOption writes the option that makes a header mean a field, or nothing.
func ColumnOption(header, name string) string {
	return `--column "` + vocab.Tidy(header+"="+name) + `"`
}

// MisspeltRemedy says what to do about a header or a label that is close to a name.
func MisspeltRemedy(label, name string) string {
	return fmt.Sprintf("Correct it, or run with %s (or %s).", ColumnOption(label, name), Quote(label+"="+vocab.Ignore))
}

// List quotes the first few names: "a", "b" and "c".
func List(names []string, conjunction string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, strconv.Itoa(len(names)-most)+" more")
	}
	if len(quoted) < 2 {
		return strings.Join(quoted, "")
	}
	return strings.Join(quoted[:len(quoted)-1], ", ") + " " + conjunction + " " + quoted[len(quoted)-1]
}

// Number writes x in full, with commas between the thousands.
func Number(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	whole, fraction, hasFraction := strings.Cut(strconv.FormatFloat(rounded, 'f', -1, 64), ".")
	for i := len(whole) - 3; i > 0 && whole[i-1] != '-'; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if hasFraction {
		return whole + "." + fraction
	}
	return whole
}

// Count writes "1 row" or "1,200 rows".
func Count[N int | float64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(float64(n)) + " " + noun
}

// Share writes a part of a whole as "12%", or as "0.4%" where it is small.
func Share[N int | float64](part, whole N) string {
	switch percent := 100 * float64(part) / float64(whole); {
	case part == 0:
		return "none"
	case percent < 0.1:
		return "under 0.1%"
	case percent < 1, percent > 99 && part < whole:
		return strconv.FormatFloat(min(percent, 99.9), 'f', 1, 64) + "%"
	default:
		return strconv.FormatFloat(percent, 'f', 0, 64) + "%"
	}
}

// SomeWere writes "60 of 168 rows (36%) were".
func SomeWere[N int | float64](part, whole N, noun string) string {
	return Number(float64(part)) + " of " + Count(whole, noun) + " (" + Share(part, whole) + ") " + wasOrWere(part)
}

// Were writes "1 row was" or "1,200 rows were".
func Were[N int | float64](n N, noun string) string { return Count(n, noun) + " " + wasOrWere(n) }

func wasOrWere[N int | float64](n N) string {
	if n == 1 {
		return "was"
	}
	return "were"
}
