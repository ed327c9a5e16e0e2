package cell

import (
	"math"
	"strconv"
	"strings"
)

// Stamp says what a column's long numbers count. Under the zero value a number is a
// date only where it could hardly be anything else.
type Stamp uint8

// The kinds of stamp. Maps and databases count from 1 January 1970.
const (
	Milliseconds Stamp = iota + 1
	Seconds
	// Digits is a date and its time of day run together, as in 201511301430.
	Digits
)

// The sizes of stamps. A count of seconds reaches mostSeconds in 2100, and a count of
// milliseconds seven weeks into 1970.
const (
	leastStamp  = 1e8
	mostSeconds = 4.1e9
	mostStamp   = 1e14
)

func isStamp(number float64) bool {
	return (number >= leastStamp || number <= -daySeconds) && math.Abs(number) < mostStamp &&
		number == math.Trunc(number)
}

// bareStamp reads a stamp typed as text.
func bareStamp(text string) (float64, bool) {
	whole := strings.TrimSuffix(text, ".0")
	if digits := strings.TrimPrefix(whole, "-"); len(digits) <= 8 || countDigits(digits) < len(digits) {
		return 0, false
	}
	number, err := strconv.ParseFloat(whole, 64)
	return number, err == nil && isStamp(number)
}

// stamps gathers a column's evidence on its Stamp.
type stamps struct{ all, digits, pastSeconds int }

func (s *stamps) add(number float64) {
	s.all++
	if spellsDate(number) {
		s.digits++
	}
	if math.Abs(number) > mostSeconds {
		s.pastSeconds++
	}
}

func (s *stamps) settle() Stamp {
	switch {
	case s.all == 0:
		return 0
	case 2*s.digits > s.all:
		return Digits
	case 2*s.pastSeconds > s.all:
		return Milliseconds
	case s.all > 2:
		return Seconds
	}
	return 0
}

func spellsDate(number float64) bool {
	_, err := Digits.when(number)
	return err == nil
}

func (s Stamp) when(number float64) (When, error) {
	switch size := math.Abs(number); {
	case s == Digits && number > 0:
		for number >= leastStamp {
			number = math.Floor(number / 100)
		}
		if digits := int(number); digits/1e4 >= 1900 && digits/1e4 <= 2100 {
			return whenOf(digits/1e4, digits/100%100, digits%100, ToDay)
		}
	case s == Seconds && size <= mostSeconds:
		return whenOfDay(unixDay + number/daySeconds)
	case s == Milliseconds,
		s == 0 && size > mostSeconds && size < 1000*mostSeconds && math.Mod(number, 1000) == 0 && !spellsDate(number):
		return whenOfDay(unixDay + number/1000/daySeconds)
	}
	return When{}, ErrNotDate
}
