package vocab

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/currency"

	"wearout/models"
)

// Unit is what a label says about the values under it.
type Unit struct {
	// Time is a measure of age in the plural, such as "months" or "miles".
	Time     string
	Currency string
	Percent  bool
	// Factor is 1000 under "$000", and otherwise 0.
	Factor float64
	// Length is the measure of a length, or that by which a cost is given.
	Length Measure
}

// The measures of age that are also periods.
const (
	Years  = "years"
	Months = "months"
)

// DaysPerYear is the length of a year in exact ages.
const DaysPerYear = 365.25

// Periods returns how many periods make one of a measure of age, and whether that
// can be said. Any measure can be a cycle; hours of running are no calendar time.
func Periods(measure string, period models.Period) (float64, bool) {
	if measure == "" || period == models.Cycle {
		return 1, true
	}
	perYear, ok := map[string]float64{Years: 1, Months: 12, "weeks": DaysPerYear / 7, "days": DaysPerYear}[measure]
	return period.PerYear() / perYear, ok
}

// RoundOff removes the last-digit noise of a change of unit.
func RoundOff(x float64) float64 {
	if whole := math.Round(x); math.Abs(x-whole) < 1e-9 {
		return whole
	}
	return x
}

var timeWords = map[string]string{
	"year": "years", "years": "years", "month": "months", "months": "months", "monthly": "months",
	"week": "weeks", "weeks": "weeks", "day": "days", "days": "days", "hour": "hours", "hours": "hours", "h": "hours",
	"cycle": "cycles", "cycles": "cycles", "operations": "operations",
	"miles": "miles", "km": "kilometres", "kilometres": "kilometres",
	"jahre": "years", "jahren": "years", "ans": "years", "annees": "years", "anos": "years",
	"monate": "months", "monaten": "months", "mois": "months", "meses": "months",
	"wochen": "weeks", "semaines": "weeks", "semanas": "weeks",
	"tage": "days", "tagen": "days", "jours": "days", "dias": "days",
	"stunden": "hours", "betriebsstunden": "hours", "heures": "hours", "horas": "hours",
	"zyklen": "cycles", "ciclos": "cycles",
}

var factorWords = map[string]float64{
	"k": 1e3, "000": 1e3, "1000": 1e3, "thousand": 1e3, "thousands": 1e3,
	"m": 1e6, "mn": 1e6, "million": 1e6, "millions": 1e6,
}

var currencyWords = map[string]string{"dollars": "$", "euro": "€", "euros": "€", "pounds": "£"}

// fillers may stand between a label and its unit: "age in years".
var fillers = []string{"in", "en", "em", "per", "each", "unit", "s", "required", "optional"}

// add takes one word into the unit, and reports whether it is part of one.
func (u *Unit) add(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case timeWords[word] != "":
		u.Time = timeWords[word]
	case factorWords[word] != 0:
		u.Factor = factorWords[word]
	case word == "%":
		u.Percent = true
	case currencyWords[word] != "":
		u.Currency = currencyWords[word]
	case unicode.Is(unicode.Sc, first):
		u.Currency = cmp.Or(u.Currency, word)
	case isCurrencyCode(word):
		u.Currency = strings.ToUpper(word)
	case len(word) == 4 && factorWords[word[:1]] != 0 && isCurrencyCode(word[1:]):
		u.Factor, u.Currency = factorWords[word[:1]], strings.ToUpper(word[1:])
	default:
		return slices.Contains(fillers, word)
	}
	return true
}

// wordlikeCodes are the codes of currencies that are also English words.
var wordlikeCodes = strings.Fields("all top try cup cop gel mad pen sos bob rub mop old")

func isCurrencyCode(word string) bool {
	if len(word) != 3 || slices.Contains(wordlikeCodes, word) {
		return false
	}
	_, err := currency.ParseISO(word)
	return err == nil
}

// UnitOf reads text as a unit, and reports whether it holds nothing else.
func UnitOf(text string) (unit Unit, only bool) {
	words := Words(text)
	only = len(words) > 0
	for _, word := range words {
		only = unit.add(word) && only
	}
	return unit, only
}

// CutUnit parts a name such as "Poles ($000)" from its unit of money.
func CutUnit(text string) (string, Unit) {
	name, remark := cutRemark(text)
	if unit, only := UnitOf(remark); only && unit.Currency != "" {
		return Tidy(name), unit
	}
	return text, Unit{}
}

// Or fills what u leaves unsaid from other.
func (u Unit) Or(other Unit) Unit {
	u.Time = cmp.Or(u.Time, other.Time)
	u.Currency = cmp.Or(u.Currency, other.Currency)
	u.Factor = cmp.Or(u.Factor, other.Factor)
	u.Length = cmp.Or(u.Length, other.Length)
	u.Percent = u.Percent || other.Percent
	return u
}

// CutTime parts a header such as "Start (months)" into its words and its unit.
func CutTime(header string) ([]string, Unit) {
	name, remark := cutRemark(header)
	unit, _ := UnitOf(remark)
	return Words(name), Unit{Time: unit.Time}
}
