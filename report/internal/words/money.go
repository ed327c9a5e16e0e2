package words

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Currency is a symbol or code as the user wrote it. The empty Currency writes
// bare numbers.
type Currency string

// CurrencyLength is the longest that a currency is shown, in characters.
const CurrencyLength = 8

// NewCurrency cuts a currency to fit beside an amount.
func NewCurrency(typed string) Currency { return Currency(Clip(typed, CurrencyLength)) }

// Amount writes an estimate: "$12,300", "EUR 4.50".
func (c Currency) Amount(x float64) string {
	if x != 0 && math.Abs(x) < smallestPlain {
		return "almost " + c.mark("0")
	}
	return c.mark(Number(x))
}

// Rough writes a margin of error, or a small difference between estimates.
func (c Currency) Rough(x float64) string { return c.Amount(Roughly(x)) }

// Exact writes an amount that the user gave. One from a formula is cut short at
// the cent, or at six figures if it is small.
func (c Currency) Exact(x float64) string {
	if math.Abs(x) < 100 {
		return c.mark(Figures(x, 6))
	}
	return c.mark(Exact(math.Round(100*x) / 100))
}

// AtLeast writes an estimate that must not be understated, such as a budget.
func (c Currency) AtLeast(x float64) string {
	if x <= roundTo(x, estimateFigures) || x <= 0 {
		return c.Amount(x)
	}
	step := math.Pow(10, math.Floor(math.Log10(x))-estimateFigures+1)
	return c.Amount(math.Ceil(x/step) * step)
}

// Short writes an amount for a chart's axis: "$250k", "$1.5m".
func (c Currency) Short(x float64) string {
	size := math.Abs(x)
	if size < smallestPlain {
		return c.mark("0")
	}
	for _, unit := range []struct {
		size   float64
		suffix string
	}{{1e9, "bn"}, {1e6, "m"}, {1e3, "k"}} {
		if size >= unit.size && size < largestPlain {
			return c.mark(Figures(x/unit.size, 5) + unit.suffix)
		}
	}
	return c.mark(Figures(x, 5))
}

// Apart writes amounts with the fewest figures, from three to seven, that tell
// the first from each of the others.
func (c Currency) Apart(first float64, others ...float64) []string {
	const mostFigures = 7
	figures := estimateFigures
	for _, other := range others {
		for figures < mostFigures && other != first && roundTo(other, figures) == roundTo(first, figures) {
			figures++
		}
	}
	var texts []string
	for _, x := range append([]float64{first}, others...) {
		number := Figures(x, figures)
		if c != "" && figures > estimateFigures && hasOneDecimal(number) {
			number = Decimals(x, 2) // a padding zero would pass for a figure
		}
		texts = append(texts, c.mark(number))
	}
	return texts
}

func hasOneDecimal(number string) bool { return len(number) > 2 && number[len(number)-2] == '.' }

// mark puts the currency on a number, and writes 4.5 as 4.50.
func (c Currency) mark(number string) string {
	if c == "" {
		return number
	}
	if hasOneDecimal(number) {
		number += "0"
	}
	sign := ""
	if digits, negative := strings.CutPrefix(number, "-"); negative {
		sign, number = "-", digits
	}
	if last, _ := utf8.DecodeLastRuneInString(string(c)); unicode.Is(unicode.Sc, last) {
		return sign + string(c) + number
	}
	return string(c) + " " + sign + number
}
