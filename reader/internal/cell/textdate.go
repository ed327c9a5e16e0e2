package cell

import (
	"regexp"
	"strings"
)

// typedDate is a date in text whose order and century may still be open.
type typedDate struct {
	year, month, day int
	precision        Precision
	shortYear        bool
	// eitherOrder is set for 01/02/2024, which is held as if the day came first.
	eitherOrder bool
}

// datePart is a number of so many digits or, with none, a month's name.
type datePart struct{ value, digits int }

func (p datePart) isName() bool  { return p.digits == 0 }
func (p datePart) isShort() bool { return p.digits == 1 || p.digits == 2 }
func (p datePart) isYear() bool  { return p.digits == 2 || p.digits == 4 }

// parseDate reads a date or a month, with any weekday before it and any time of
// day after it.
func parseDate(text string) (typedDate, bool) {
	if strings.IndexByte(text, 0xc2) >= 0 || strings.IndexByte(text, 0xe2) >= 0 { // how those spaces start
		text = plainSpaces.Replace(text)
	}
	parts, count := splitDate(Trim(text))
	a, b, c := parts[0], parts[1], parts[2]
	switch {
	case count == 2 && a.digits == 4 && !b.isName() && strings.ContainsAny(text, ".,"):
		return typedDate{}, false // 1998.5 may be May or the middle of the year
	case count == 2 && a.digits == 4 && b.isName(), count == 2 && a.digits == 4 && b.isShort() && b.value <= 12:
		// 2010/11 is as likely a financial year as November.
		isSpan := b.digits == 2 && b.value == (a.value+1)%100
		return typedDate{year: a.value, month: b.value, day: 1, precision: ToMonth}, !isSpan
	case count == 2 && b.digits == 4 && a.digits <= 2:
		return typedDate{year: b.value, month: a.value, day: 1, precision: ToMonth}, true
	case count != 3:
		return typedDate{}, false
	case a.digits == 4:
		return typedDate{year: a.value, month: b.value, day: c.value, precision: ToDay}, b.digits <= 2 && c.isShort()
	}
	if a.isName() {
		a, b = b, a
	}
	date := typedDate{c.value, b.value, a.value, ToDay, c.digits == 2, !b.isName()}
	return date, a.isShort() && b.digits <= 2 && c.isYear()
}

// splitDate returns a date's parts, and a count of 0 if it holds anything else.
func splitDate(text string) (parts [3]datePart, count int) {
	for text != "" {
		if count == len(parts) {
			// Only Db2 puts a dash before the clock. After any other date it starts a range.
			if !isTimeOfDay(text) || text[0] == '-' && parts[0].digits != 4 {
				count = 0
			}
			break
		}
		length := countDigits(text)
		switch {
		case length > 4, length > 0 && strings.HasPrefix(text[length:], ":"):
			return parts, 0
		case length > 0:
			parts[count] = datePart{wholeNumber(text[:length]), length}
			count++
		case strings.IndexByte("-/., '", text[0]) >= 0:
			length = 1
		default:
			length = strings.IndexAny(text, "0123456789-/., '")
			if length < 0 {
				length = len(text)
			}
			month, known := dateWord(text[:length])
			if !known {
				return parts, 0
			}
			if month > 0 {
				parts[count] = datePart{value: month}
				count++
			}
		}
		text = text[length:]
	}
	return parts, count
}

const (
	colonClock = `[ ,T:]+\d\d?:\d\d?[\d:.,]*`
	// pointClock is Db2's, Oracle's and the Nordic one. It is strict, so as not to take a second date.
	pointClock = `[ -]\d\d?\.(?:\d\d|\d\d?\.\d\d?(?:[.,]\d*)?)`
	halfOfDay  = `(?i: ?[ap]\.? ?m\.?)?`
	// timeZone is a code or a region, an offset, or two of those.
	timeZone = `(?: *(?:[A-Z]{1,5}|[A-Za-z]+/[\w/+-]+)?(?:[+-]\d[\d:]*)?){0,2}`
)

var timeOfDay = regexp.MustCompile(`^(?:` + colonClock + `|` + pointClock + `)` + halfOfDay + timeZone + `$`)

// isTimeOfDay accepts what may follow a date: " 14:30", "T00:00:00Z", " 2:30 PM", "-14.30.00.000000".
func isTimeOfDay(text string) bool {
	if text == "." || text == "日" || text == "Z" {
		return true
	}
	// Most clocks are plain, and a column may hold a million.
	isPlain := len(text) >= len(" 0:00") && strings.Trim(text[1:], "0123456789:.Z") == ""
	if isPlain && (text[0] == ' ' || text[0] == 'T') && isDigit(text[1]) && (text[2] == ':' || text[3] == ':') {
		return true
	}
	return timeOfDay.MatchString(text)
}

// plainSpaces replaces the narrow and unbreakable spaces that Java, browsers and macOS put in dates.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u200e", "", "\u200f", "")

// dateWord returns the month that a word names, or 0 for a word to pass over.
func dateWord(word string) (month int, known bool) {
	if month := months.find(word); month != 0 {
		return month, true
	}
	var buffer wordBuffer
	switch string(buffer.fold(word)) {
	case "st", "nd", "rd", "th", "of", "de", "er", "年", "月", "–",
		"mon", "tue", "wed", "thu", "fri", "sat", "sun",
		"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday":
		return 0, true
	}
	return 0, false
}

var months = lexiconOf(map[int]string{
	1:  "jan january januar janv janvier ene enero janeiro",
	2:  "feb february februar fev fevr fevrier febrero fevereiro",
	3:  "mar march marz mrz mars marzo marco",
	4:  "apr april avr avril abr abril",
	5:  "may mai mayo maio",
	6:  "jun june juni juin junio junho",
	7:  "jul july juli juil juillet julio julho",
	8:  "aug august aout ago agosto",
	9:  "sep sept september septembre septiembre set setembro",
	10: "oct october okt oktober octobre octubre out outubro",
	11: "nov november novembre noviembre novembro",
	12: "dec december dez dezember decembre dic diciembre dezembro",
})

// MonthNamed returns the month, from 1, that a word in plain lower case names, or 0.
func MonthNamed(word string) int { return months[word] }

// shows returns the order that the date proves to be in use.
func (d typedDate) shows() Order {
	switch {
	case d.eitherOrder && d.day > 12 && d.day <= 31 && d.month <= 12:
		return DayFirst
	case d.eitherOrder && d.month > 12 && d.month <= 31 && d.day <= 12:
		return MonthFirst
	}
	return 0
}

func (d typedDate) isOpen() bool {
	return d.eitherOrder && d.day != d.month && min(d.day, d.month) >= 1 && max(d.day, d.month) <= 12
}

func (d typedDate) settle(style DateStyle) (When, error) {
	order := d.shows()
	switch {
	case order != 0 && style.Order != 0 && order != style.Order:
		return When{}, ErrWrongOrder
	case d.isOpen() && style.Order == 0:
		return When{}, ErrAmbiguousOrder
	case order == MonthFirst, d.isOpen() && style.Order == MonthFirst:
		d.day, d.month = d.month, d.day
	}
	if d.shortYear {
		if style.LatestYear == 0 {
			return When{}, ErrTwoDigitYear
		}
		d.year = fullYear(d.year, style.LatestYear)
	}
	return whenOf(d.year, d.month, d.day, d.precision)
}

// fullYear places a two-digit year in the hundred years that end with latest.
func fullYear(short, latest int) int { return latest - (latest-short)%100 }
