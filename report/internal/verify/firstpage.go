package verify

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdfread"
	"wearout/report/internal/words"
)

const numberPattern = `-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]\d+)?`

var (
	anyNumber = regexp.MustCompile(numberPattern)
	codePoint = regexp.MustCompile(`U\+[0-9A-F]+.*`)
	// A tick of a chart's axis is a number alone. So is a tile's or a table's, which a claim covers.
	loneNumber = regexp.MustCompile(`^` + numberPattern + `(?:k|m|bn|%)?$`)
)

// firstPage is page one's text, without currency marks, in whatever layout it has.
type firstPage struct {
	results *models.Results
	runs    []string
	text    string
	// pages is how many the memo has.
	pages int
}

func newFirstPage(pages []pdfread.Page, results *models.Results) *firstPage {
	p := &firstPage{results: results, pages: len(pages)}
	// A character that the fonts lack is shown as a box.
	mark := regexp.MustCompile(`(?:` + regexp.QuoteMeta(string(words.NewCurrency(results.Currency))) + `|□+) ?(-?\d)`)
	for _, run := range pages[0].Text {
		run = strings.Join(strings.Fields(run), " ")
		if results.Currency != "" {
			run = mark.ReplaceAllString(run, "$1")
		}
		p.runs = append(p.runs, run)
	}
	p.text = strings.Join(strings.Fields(strings.Join(p.runs, " ")), " ")
	return p
}

func parseNumber(text string) float64 {
	number, _ := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64) // the pattern admits only numbers
	return number
}

// roundings returns each way in which a figure may be shown.
func roundings(x float64) []float64 {
	all := []float64{x, math.Round(x), math.Round(10*x) / 10, math.Round(100*x) / 100}
	for figures := 2; figures <= 7; figures++ {
		all = append(all, parseNumber(words.Figures(x, figures)))
	}
	return append(all, parseNumber(words.Currency("").AtLeast(x)), parseNumber(words.Figures(math.Round(x), 3)))
}

// traceNumbers checks that every number in a sentence is some figure of the record, and that the
// saving is shown. It stands in for drawing a page again, and needs no knowledge of the wording.
func (p *firstPage) traceNumbers(record *evidence.Record) (differences []string) {
	known := numberSet{}
	known.addAll(reflect.ValueOf(record.Results))
	known.addDerived(record)
	for count := range max(p.pages, len(p.results.Classes)) + 1 {
		known[float64(count)] = true
	}
	for _, run := range p.runs {
		if loneNumber.MatchString(run) {
			continue
		}
		for _, number := range anyNumber.FindAllString(codePoint.ReplaceAllString(run, ""), -1) {
			if !known[math.Abs(parseNumber(number))] {
				const stray = "Page 1 shows %s, in %s, which is no figure of the results."
				differences = append(differences, fmt.Sprintf(stray, number, quote(run)))
			}
		}
	}
	saving := p.results.Totals.SavingPerYear
	isSaving := func(number string) bool { return slices.Contains(roundings(saving), parseNumber(number)) }
	if saving > 0 && leadsWithSaving(record) && !slices.ContainsFunc(anyNumber.FindAllString(p.text, -1), isSaving) {
		const missing = "Page 1 should show a saving of %s, as the results have it, and does not."
		differences = append(differences, fmt.Sprintf(missing, words.Number(saving)))
	}
	return differences
}

// leadsWithSaving is false for a monthly report, and for a memo that leads with a target or with money to spend.
func leadsWithSaving(record *evidence.Record) bool {
	plan := record.Results.Plan
	return record.Kind == "" && !record.Study.SpendBudget && (plan == nil || plan.Target == nil)
}

// numberSet holds the sizes of numbers, as they may be shown.
type numberSet map[float64]bool

// add takes a figure as itself, as a percentage, and as kilometres.
func (s numberSet) add(x float64) {
	for _, scale := range []float64{1, 100, 0.001} {
		for _, shown := range roundings(scale * math.Abs(x)) {
			s[shown] = true
		}
	}
}

// longLists hold many figures, none of which page one puts in a sentence.
var longLists = []string{
	"Points", "Survival", "KaplanMeier", "Counts", "Bands", "Policies", "Optimality", "Tornado", "Flows", "Months",
}

func (s numberSet) addAll(value reflect.Value) {
	switch value.Kind() {
	case reflect.Pointer:
		s.addAll(value.Elem())
	case reflect.Struct:
		if value.Type() == reflect.TypeFor[models.Account]() && value.CanInterface() {
			account := value.Interface().(models.Account)
			s.add(account.Spend())
			s.addAll(reflect.ValueOf(account.ForecastSpend()))
		}
		for i := range value.NumField() {
			if !slices.Contains(longLists, value.Type().Field(i).Name) {
				s.addAll(value.Field(i))
			}
		}
	case reflect.Slice, reflect.Array:
		s[float64(value.Len())] = true
		fallthrough
	case reflect.Map:
		for _, item := range value.Seq2() {
			s.addAll(item)
		}
	case reflect.Float64:
		s.add(value.Float())
	case reflect.Int:
		s[float64(value.Int())] = true
	case reflect.String:
		for _, number := range anyNumber.FindAllString(value.String(), -1) {
			s[math.Abs(parseNumber(number))] = true
		}
	}
}

// addDerived adds the levels that the wording names, and the figures that it works out.
func (s numberSet) addDerived(record *evidence.Record) {
	for _, level := range []float64{0.1, 0.5, 1, 2, 12, 90, 95, 99, 100, 1000} {
		s[level] = true
	}
	metres := 0.0
	for i := range record.Results.Classes {
		c := &record.Results.Classes[i]
		if c.Lengths != nil && c.Plan != nil {
			metres += c.Lengths.MetresInService
		}
		s.addAll(reflect.ValueOf(c.Advice()))
	}
	s.add(metres)
	if plan := record.Results.Plan; plan != nil && metres > 0 {
		for _, year := range slices.Concat(plan.Years, plan.Current) {
			s.add(year.Failures * 100_000 / metres)
		}
	}
}
