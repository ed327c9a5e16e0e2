package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Notation is what a number format says of a number's size or unit, as when 1.2
// shows as $1.2M, 52000 as 52, or 120 as "120 months".
type Notation struct {
	// Code is the format, for a copy of the cell to be given.
	Code string
	// Unit is the words after the figure.
	Unit string
	// power is the power of ten that turns the stored number into the one meant.
	power int
	// dropped counts the last digits that the format leaves out without saying so.
	dropped int
	// multiple is set where the format itself says thousands or millions.
	multiple bool
}

// Elapsed is the notation of a duration, such as [h]:mm.
var Elapsed = Notation{Code: "[h]:mm:ss", Unit: hours}

const hours = "hours"

// ReadNotation reads the text that a format puts before and after a figure as if
// it were typed there. The format leaves out the figure's last dropped digits.
func ReadNotation(before, after string, dropped int) (n Notation, currency string) {
	before, after = trimPadding(before), trimPadding(after)
	if isCurrency(before + after) {
		return Notation{dropped: dropped}, before + after
	}
	sample, ok := parseAmount(before + "1" + after)
	if !ok {
		// The multiple may come first, as in k€ 300.
		sample, ok = parseAmount("1" + before + " " + after)
		if !ok || sample.power == 0 {
			sample, ok = parseAmount("1" + after)
		}
	}
	if !ok {
		sample = typedAmount{}
		if strings.ContainsFunc(after, unicode.IsLetter) {
			sample.Unit = after
		}
		if isCurrency(before) {
			sample.Currency = before
		}
	}
	zeros := strings.Count(sample.digits, "0")
	if strings.Trim(sample.digits, "0., ") == "1" && zeros%3 == 0 && !strings.HasPrefix(after, ".") {
		sample.power += zeros
	}
	switch {
	case sample.power > 0:
		return Notation{Unit: sample.Unit, power: sample.power - dropped, multiple: true}, sample.Currency
	case sample.Unit != "" && dropped > 0:
		// Whatever the words are, they stand for the digits left out.
		return Notation{multiple: true}, sample.Currency
	}
	return Notation{Unit: sample.Unit, dropped: dropped}, sample.Currency
}

func trimPadding(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool { return isSpace(r) || r == '-' })
	if inner := strings.Trim(text, "()"); !strings.ContainsAny(inner, "()") {
		return Trim(inner)
	}
	return text
}

// meant returns a Number as its notation means it, correctly rounded, so that 1.1
// shown as 1.1M is the very number that 1100000 is.
func (c Cell) meant() float64 {
	if c.Notation == nil || c.Notation.power == 0 {
		return c.Number
	}
	scaled, err := strconv.ParseFloat(strconv.FormatFloat(c.Number, 'f', -1, 64)+"e"+strconv.Itoa(c.Notation.power), 64)
	if err != nil {
		return math.Copysign(math.MaxFloat64, c.Number)
	}
	return scaled
}

// Factor returns what to multiply the cell's amount by under a label that states a
// factor, as "$000" does, or states none with 0. The label is about the figure that
// is seen, and "12k" under it says its thousands twice.
func (c Cell) Factor(stated float64) float64 {
	switch {
	case stated == 0, c.Notation != nil && c.Notation.multiple:
		return 1
	case c.Notation != nil:
		return stated / math.Pow10(c.Notation.dropped)
	}
	if n, ok := parseAmount(c.Text); ok && n.power > 0 {
		return 1
	}
	return stated
}

// Hours reads a duration such as 1250:30 or 7:15:00. It is sure of one that could
// not be a time of day, or years and months.
func (c Cell) Hours() (value float64, sure, ok bool) {
	whole, rest, found := strings.Cut(Trim(c.Text), ":")
	if !found || whole == "" || !isDigit(whole[0]) {
		return 0, false, false
	}
	value, err := Cell{Kind: Text, Text: whole}.Count(0)
	minutes, seconds, hasSeconds := strings.Cut(rest, ":")
	sixtieths := func(text string) bool { return len(text) == 2 && countDigits(text) == 2 && text[0] < '6' }
	if err != nil || !sixtieths(minutes) || hasSeconds && !sixtieths(seconds) {
		return 0, false, false
	}
	sure = c.Notation != nil || value >= 100 || hasSeconds && value > 24
	return value + float64(60*wholeNumber(minutes)+wholeNumber(seconds))/3600, sure, true
}
