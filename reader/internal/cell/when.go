package cell

import (
	"errors"
	"math"
	"strings"
	"time"

	"wearout/models"
)

// The reasons why a cell is not a year or a date.
var (
	ErrNotDate        = errors.New("it is not a year or a date")
	ErrAmbiguousOrder = errors.New("either its day or its month could come first")
	ErrWrongOrder     = errors.New("its day and month are the other way round from the rest")
	ErrTwoDigitYear   = errors.New("its year does not say which century it is in")
	ErrYearOrDate     = errors.New("it is either a date early in the 1900s or a year typed into a cell " +
		"formatted for dates")
)

// Days are counted from 30 December 1899, as spreadsheets count them.
const (
	unixDay    = 25_569    // 1 January 1970
	firstDay   = -693_593  // 1 January 1
	lastDay    = 2_958_465 // 31 December 9999
	daySeconds = 24 * 60 * 60
	// Shift1904 is the day from which a workbook in the 1904 system counts.
	Shift1904 = 1462
	// A bare number is a date's serial only up to the year 2100.
	lastSerial = 73_050
	// A bare number from firstYear to lastYear looks like a year.
	firstYear, lastYear = 1700, 2200
)

// Precision says how much of a date was given.
type Precision uint8

// The precisions.
const (
	ToYear Precision = iota
	ToMonth
	ToDay
)

// When is a year, a month or a day.
type When struct {
	// Day is the first day that it covers, counted from 30 December 1899.
	Day       int
	Year      int
	Precision Precision
}

// Date returns the first day that w covers.
func (w When) Date() models.Date { return models.DateOf(timeOf(w.Day)) }

// Placeholder reports whether w is what databases write for "no date": zero,
// 1 January 1900 or 1753, year 1, or a year far ahead such as 9999.
func (w When) Placeholder() bool {
	const sqlServerFirstDay = -53_688
	return w.Year < firstYear || w.Year > lastYear ||
		w.Precision == ToDay && (w.Day >= 0 && w.Day <= 2 || w.Day == sqlServerFirstDay)
}

// DayNumber returns the days from 30 December 1899 to a date.
func DayNumber(date models.Date) int { return int(date.Time().Unix()/daySeconds) + unixDay }

// SerialShift returns the days to add to a serial of Excel's to count it from
// 30 December 1899. Excel's 1900 has a 29 February, which puts earlier days out.
func SerialShift(serial float64, date1904 bool) int16 {
	switch {
	case date1904:
		return Shift1904
	case serial >= 1 && serial < 60:
		return 1
	}
	return 0
}

func timeOf(day int) time.Time { return time.Unix(int64(day-unixDay)*daySeconds, 0).UTC() }

// dayOf drops the time of day, allowing for a midnight stored a hair early.
func dayOf(days float64) int { return min(int(math.Floor(days+1e-7)), lastDay) }

// When reads a year, a month or a date: from a date cell, a number, a serial or
// text. The style is used only for cells that can be read two ways.
func (c Cell) When(style DateStyle) (When, error) {
	switch c.Kind {
	case Date:
		return c.whenOfDate(style)
	case Number:
		if !c.Percent {
			return c.whenOfNumber(c.Number, style)
		}
	case Text:
		if number, ok := bareNumber(c.Text); ok {
			return c.whenOfNumber(number, style)
		}
		if isZeroDate(c.Text) {
			return whenOfDay(0)
		}
		if date, ok := parseDate(c.Text); ok {
			return date.settle(style)
		}
	}
	return When{}, ErrNotDate
}

// isZeroDate reports whether text is a database's 0000-00-00, or the like.
func isZeroDate(text string) bool {
	return strings.HasPrefix(text, "0") && strings.Count(text, "0") >= 5 && strings.Trim(text, "0-/.: ") == ""
}

func (c Cell) whenOfDate(style DateStyle) (When, error) {
	switch serial := c.Serial(); {
	case serial == 0:
		return whenOfDay(0)
	case !looksLikeYear(serial) || style.YearLike == AsDates:
		return whenOfDay(c.Number)
	case style.YearLike == AsYears:
		return whenOf(int(serial), 1, 1, ToYear)
	}
	return When{}, ErrYearOrDate
}

func (c Cell) whenOfNumber(number float64, style DateStyle) (When, error) {
	whole := number == math.Trunc(number)
	switch {
	case style.BareYears && whole && number >= 0 && number < 100 && (number > 0 || c.Text == "00"):
		return whenOf(fullYear(int(number), style.LatestYear), 1, 1, ToYear)
	case number == 0:
		return whenOfDay(0)
	case isStamp(number):
		return style.Stamp.when(number)
	case number == 9999, looksLikeYear(number) && (!style.Serials || style.YearLike != AsDates):
		return whenOf(int(number), 1, 1, ToYear)
	case whole && number >= firstYear*1e4 && number < 1e8:
		digits := int(number)
		return whenOf(digits/1e4, digits/100%100, digits%100, ToDay)
	case style.Serials && (number == 1 || number == lastDay || number >= 100 && number <= lastSerial):
		return whenOfDay(number + float64(SerialShift(number, c.Date1904)))
	case whole && number > 0 && number < 100:
		return When{}, ErrTwoDigitYear
	}
	return When{}, ErrNotDate
}

func looksLikeYear(x float64) bool { return x >= firstYear && x <= lastYear && x == math.Trunc(x) }

func whenOfDay(days float64) (When, error) {
	if !(days >= firstDay && days < lastDay+1) {
		return When{}, ErrNotDate
	}
	day := dayOf(days)
	return When{day, timeOf(day).Year(), ToDay}, nil
}

func whenOf(year, month, day int, precision Precision) (When, error) {
	if year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31 {
		return When{}, ErrNotDate
	}
	date := models.Date{Year: year, Month: time.Month(month), Day: day}
	if day > 28 && date.Time().Day() != day {
		return When{}, ErrNotDate
	}
	return When{DayNumber(date), year, precision}, nil
}

// bareNumber reads a year or a serial typed as text, 1998.0 included.
func bareNumber(text string) (float64, bool) {
	text = Trim(text)
	digits := countDigits(text)
	if digits == 0 || digits > 8 {
		return bareStamp(text)
	}
	// Only a serial has a fraction: 1998.10 may be October.
	rest := text[digits:]
	timeOfDay := digits == 5 && len(rest) > 1 && (rest[0] == '.' || rest[0] == ',') &&
		countDigits(rest[1:]) == len(rest)-1
	return float64(wholeNumber(text[:digits])), rest == "" || rest == ".0" || rest == ".00" || timeOfDay
}

func countDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func wholeNumber(digits string) int {
	n := 0
	for i := range len(digits) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}
