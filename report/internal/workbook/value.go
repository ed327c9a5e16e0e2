package workbook

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// value is what a cell holds and how it shows. Numbers keep all their digits;
// only their formats round. The zero value is an empty cell.
type value struct {
	kind   xlsx.Kind
	text   string
	number float64
	format format
	tone   tone
	// wrapAt is the width past which text wraps; 0 is widestText.
	wrapAt uint8
}

const (
	widestText = 44
	isoDate    = `yyyy\-mm\-dd`
)

// format is a number format, in a form whose width can be told.
type format struct {
	notation notation
	decimals int8
	// unit follows the number.
	unit string
}

type notation uint8

const (
	asText notation = iota
	asWord
	asNumber
	asMoney
	asPercent
	asChance
	// asSlight is a number that would round to 0.0.
	asSlight
	asYear
	asDay
	asMonth
	asExponent
)

// tone is a cell's emphasis.
type tone uint8

const (
	normal tone = iota
	strong
	alert
	// shaded is a cell to type into.
	shaded
)

func (v value) in(t tone) value {
	v.tone = t
	return v
}

func (v value) inIf(condition bool, t tone) value {
	if condition {
		v.tone = t
	}
	return v
}

func (v value) within(width uint8) value {
	v.wrapAt = width
	return v
}

func (v value) with(unit string) value {
	v.format.unit = unit
	return v
}

func text(s string) value {
	if s == "" {
		return value{}
	}
	return value{kind: xlsx.Text, text: s}
}

// word is text that stands in for a number, such as "never".
func word(s string) value { return value{kind: xlsx.Text, text: s, format: format{notation: asWord}} }

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func number(x float64, n notation, decimals int) value {
	const mostDecimals, largestPlain = 8, 1e15
	if decimals > mostDecimals || math.Abs(x) >= largestPlain {
		n, decimals = asExponent, 0
	}
	return value{kind: xlsx.Number, number: x, format: format{notation: n, decimals: int8(decimals)}}
}

// decimalsFor returns the decimals that show x to so many significant figures.
func decimalsFor(x float64, figures int) int {
	decimals := 0
	for size, least := math.Abs(x), math.Pow10(figures-1); size > 0 && size*math.Pow10(decimals) < least; {
		decimals++
	}
	return decimals
}

// decimalsOf returns the decimals that a number was typed with, up to six figures.
func decimalsOf(x float64) int {
	decimals, most := 0, decimalsFor(x, 6)
	for ; decimals < most && math.Abs(x-math.Round(x)) > 1e-9*math.Abs(x); x *= 10 {
		decimals++
	}
	return decimals
}

func fixed(x float64, decimals int) value { return number(x, asNumber, decimals) }

func count(x float64) value { return fixed(x, 0) }

// expected is a forecast number of events.
func expected(x float64) value {
	if x > 1e-9 && x < 0.05 {
		return number(x, asSlight, 1)
	}
	return fixed(x, 1)
}

func estimate(x float64) value { return fixed(x, decimalsFor(x, 3)) }

// given is a number that the user typed.
func given(x float64) value { return fixed(x, decimalsOf(x)) }

// percent is an estimated share, with a decimal only below 10%.
func percent(share float64) value {
	return number(share, asPercent, min(1, decimalsFor(max(math.Abs(100*share), 1), 2)))
}

func givenPercent(share float64) value { return number(share, asPercent, decimalsOf(100*share)) }

// chance never claims certainty.
func chance(p float64) value { return number(p, asChance, 0) }

// money is an estimated amount, with cents only where it is small.
func money(x float64) value {
	if math.Abs(x) < 1e-9 {
		return number(x, asMoney, 0)
	}
	return withCents(x, decimalsFor(x, 3))
}

// finerMoney is for costs that are compared with their near neighbours.
func finerMoney(x float64) value { return withCents(x, decimalsFor(x, 4)) }

func givenMoney(x float64) value { return withCents(x, decimalsOf(x)) }

func withCents(x float64, decimals int) value {
	if decimals == 1 {
		decimals = 2
	}
	return number(x, asMoney, decimals)
}

func year(y int) value { return number(float64(y), asYear, 0) }

func day(d models.Date) value {
	if d.IsZero() {
		return value{}
	}
	return value{kind: xlsx.Date, number: xlsx.Days(d.Time()), format: format{notation: asDay}}
}

// span is a length of time: whole where it is a rule to follow, else an estimate.
func span(x float64, p models.Period) value {
	v := count(x)
	if x != math.Floor(x) {
		v = estimate(x)
	}
	return v.with(unitOf(p, x))
}

// toTenths is a span that was measured, not estimated.
func toTenths(x float64, p models.Period) value {
	return fixed(x, min(1, decimalsOf(x))).with(unitOf(p, x))
}

func unitOf(p models.Period, n float64) string { return words.Unit(p) + either(n == 1, "", "s") }

// projected is a span that the fitted life gives, unless it dwarfs the ages observed.
func projected(x float64, c *models.ClassResult) value {
	if most := words.Believable(c); x > most {
		return word("over " + words.Count(most) + " " + unitOf(c.Period, most))
	}
	return span(x, c.Period)
}

// age is a projected span, or "never".
func age(x *float64, c *models.ClassResult) value {
	return orWord(x, func(x float64) value { return projected(x, c) }, words.Never)
}

// unseen marks a row whose ages rest on the fitted curve alone.
func unseen(c *models.ClassResult, ages ...*float64) value {
	beyond := !words.IsStated(c) &&
		slices.ContainsFunc(ages, func(x *float64) bool { return x != nil && *x > c.Observed.OldestAge })
	return text(either(beyond, "Older than any unit seen", ""))
}

// optional is empty for nil.
func optional[T any](x *T, show func(T) value) value {
	if x == nil {
		return value{}
	}
	return show(*x)
}

// orWord is optional with a word for nil.
func orWord[T any](x *T, show func(T) value, absent string) value {
	return cmp.Or(optional(x, show), word(absent))
}

// limit is the end of a range, which may be open.
func limit(x *float64, show func(float64) value) value { return orWord(x, show, "no limit") }

// currencyPrefix returns what goes before an amount, if it is fit for a format.
func currencyPrefix(currency string) string {
	if utf8.RuneCountInString(currency) > words.CurrencyLength || strings.ContainsAny(currency, `"\;`) {
		return ""
	}
	return strings.TrimSuffix(words.NewCurrency(currency).Exact(0), "0")
}

// code returns the format as Excel writes it.
func (f format) code(currency string) string {
	decimals := ""
	if f.decimals > 0 {
		decimals = "." + strings.Repeat("0", int(f.decimals))
	}
	unit := either(f.unit != "", `" `+f.unit+`"`, "")
	switch f.notation {
	case asNumber:
		return "#,##0" + decimals + unit
	case asMoney:
		return either(currency != "", `"`+currency+`"`, "") + "#,##0" + decimals + unit
	case asPercent:
		return "#,##0" + decimals + "%"
	case asChance:
		return `[>0.99]"over 99%";[<0.01]"under 1%";0%`
	case asSlight:
		return `[<0.05]"under 0.1";#,##0.0`
	case asYear:
		return "0"
	case asDay:
		return `d\ mmm\ yyyy`
	case asMonth:
		return `mmm\ yyyy`
	case asExponent:
		return "0.00E+00" + unit
	}
	return ""
}

// monthOf is a month of work, or its number where there are no dates. It is empty for none.
func monthOf(start models.Date, number int) value {
	switch {
	case !start.IsZero():
		v := day(models.Date{Year: start.Year, Month: start.Month, Day: 1})
		v.format.notation = asMonth
		return v
	case number > 0:
		return word(words.Month(start, number))
	}
	return value{}
}
