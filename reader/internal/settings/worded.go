package settings

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// takesWords reports a setting that is a number with words after it, which may stand in the next cell.
func (e *entry) takesWords() bool {
	return isOneOf(e.Name(), vocab.CrewCapacity, vocab.ShortestJob, vocab.FailureTarget)
}

// figureAndWords parts "2.5 km a month" into its number and the rest.
var figureAndWords = regexp.MustCompile(`^([^\pL/]*)(.*)$`)

// cutFigure returns the entry's number, 0 or more, and the words after it. Anything else gets the refusal given.
func (e *entry) cutFigure(mark cell.Mark, otherwise *refusal) (float64, []string, *refusal) {
	const most = 1e12
	number, after := e.typed, ""
	if parts := figureAndWords.FindStringSubmatch(number.Text); number.Kind == cell.Text && parts != nil {
		number.Text, after = cell.Trim(parts[1]), parts[2]
	}
	amount, err := number.Amount(mark)
	switch {
	case err != nil && table.IsFigure(number):
		return 0, nil, &refusal{ambiguousMark, table.MarkRemedy}
	case err != nil, amount.Percent, amount.OrMore, amount.Currency != "", amount.Value < 0, amount.Value > most:
		return 0, nil, otherwise
	}
	return amount.Value, vocab.Words(after + " " + amount.Unit), nil
}

// parseLength reads the number in metres, which is also what a bare one is in.
func (e *entry) parseLength(mark cell.Mark) *refusal {
	noLength := &refusal{"is not a length", `Type one such as "30 m" or "100 ft".`}
	number, words, refused := e.cutFigure(mark, noLength)
	if refused != nil {
		return refused
	}
	for i, word := range append(words, vocab.Words(e.label)...) {
		measure := vocab.MeasureOf(word)
		e.measure = cmp.Or(e.measure, measure)
		if measure.Metres == 0 && i < len(words) {
			return noLength
		}
	}
	e.measure = cmp.Or(e.measure, vocab.Metre)
	e.number, e.text = number*e.measure.Metres, findings.Number(number)+" "+e.measure.Many
	return nil
}

var (
	aboutFailures = slices.Concat(vocab.FailureWords,
		strings.Fields("leaks per each every in year yearly annually annum"))
	thousandsMark = regexp.MustCompile(`(\d)[,. ](000)\b`)
)

// parseFailureTarget reads a yearly number, as in "40", "8 per 100 km" or "2 per 1,000 units".
func (e *entry) parseFailureTarget(mark cell.Mark) *refusal {
	noTarget := &refusal{"is not a number of failures a year",
		`Type one such as 40, "8 per 100 km" or "2 per 100 units".`}
	failures, _, refused := e.cutFigure(mark, noTarget)
	if refused != nil {
		return refused
	}
	after := figureAndWords.FindStringSubmatch(vocab.Tidy(e.typed.Text))[2]
	typed := vocab.Words(thousandsMark.ReplaceAllString(after, "$1$2"))
	e.target, e.text = models.FailureTarget{Failures: failures}, findings.Number(failures)+" a year"
	per, measure := 0.0, vocab.Measure{}
	for i, word := range append(typed, vocab.Words(thousandsMark.ReplaceAllString(e.label, "$1$2"))...) {
		switch whole, err := strconv.Atoi(word); {
		case err == nil && whole > 0 && per == 0:
			per = float64(whole)
		case vocab.MeasureOf(word).Metres != 0:
			measure = vocab.MeasureOf(word)
			e.target.PerMetres = cmp.Or(per, 1) * measure.Metres
		case word == "unit" || word == "units" || vocab.NamesAsset(word) && per != 0:
			e.target.PerUnits = cmp.Or(per, 1)
		case strings.HasPrefix(word, "month"), i < len(typed) && !slices.Contains(aboutFailures, word):
			return noTarget
		}
	}
	switch rate := e.target; {
	case rate.PerMetres != 0:
		e.target.PerUnits = 0 // "per 100 km of main"
		e.text += " per " + findings.Number(cmp.Or(per, 1)) + " " + measure.Many
	case rate.PerUnits != 0:
		e.text += " per " + findings.Count(rate.PerUnits, "unit")
	case per != 0:
		return noTarget
	}
	return nil
}

// parseFirstMonth reads a month's name or number, or its first day.
func (e *entry) parseFirstMonth() *refusal {
	month, words := 0, vocab.Words(e.typed.String())
	named := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return isOneOf(word, "1", "01", "st") })
	when, err := e.typed.When(cell.DateStyle{})
	switch {
	case len(named) == 1 && cell.MonthNamed(named[0]) != 0:
		month = cell.MonthNamed(named[0])
	case len(words) == 1:
		month, _ = strconv.Atoi(e.typed.String())
	case err == nil && when.Date().Day == 1:
		month = int(when.Date().Month)
	}
	if month < 1 || month > 12 {
		return &refusal{"is not a month", `Type its name, such as "April".`}
	}
	e.months, e.text = []time.Month{time.Month(month)}, time.Month(month).String()
	return nil
}
