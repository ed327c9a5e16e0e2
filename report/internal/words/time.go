package words

import (
	"cmp"
	"math"

	"wearout/models"
)

// Never is the age of something that is never done.
const Never = "never"

// Unit names a period: "year", "month" or "cycle".
func Unit(p models.Period) string { return string(cmp.Or(p, models.Year)) }

// CostUnit names the time that a "per year" figure covers: "year", or "cycle".
func CostUnit(p models.Period) string {
	if p == models.Cycle {
		return Unit(p)
	}
	return Unit(models.Year)
}

// AgeNumber writes a whole age in full, since it is a rule to follow, and any
// other as an estimate.
func AgeNumber(age float64) string {
	if age == math.Floor(age) {
		return Count(age)
	}
	return Number(age)
}

// Span writes a length of time: "1 year", "9 years", "13.3 months".
func Span(n float64, p models.Period) string { return named(AgeNumber(n), Unit(p)) }

// Age is Span, or "never" for nil.
func Age(age *float64, p models.Period) string {
	if age == nil {
		return Never
	}
	return Span(*age, p)
}

// AgeRange writes a range of replacement ages: "8 to 10 years", or "anything
// from 8 years to never".
func AgeRange(ages models.Interval, p models.Period) string {
	switch low, high := ages[0], ages[1]; {
	case low == nil || high != nil && *low == *high:
		return Age(high, p)
	case high == nil:
		return "anything from " + Span(*low, p) + " to " + Never
	default:
		return AgeNumber(*low) + " to " + Span(*high, p)
	}
}

// Range writes an interval whose ends may be open: "2.6 to 3.1", "2.6 or more".
func Range(r models.Interval, format func(float64) string) string {
	switch low, high := r[0], r[1]; {
	case low == nil && high == nil:
		return "no limit"
	case low == nil:
		return "up to " + format(*high)
	case high == nil:
		return format(*low) + " or more"
	case format(*low) == format(*high):
		return "about " + format(*low)
	default:
		return format(*low) + " to " + format(*high)
	}
}

// Date writes a day as "31 December 2026", and no date as nothing.
func Date(d models.Date) string {
	if d.IsZero() {
		return ""
	}
	return d.Time().Format("2 January 2006")
}

// ShortDate writes a day as "31 Dec 2026".
func ShortDate(d models.Date) string { return d.Time().Format("2 Jan 2006") }

// Month writes a month of work as "Mar 2027", or by its number where there are no dates.
func Month(start models.Date, number int) string {
	if start.IsZero() {
		return "Month " + Count(float64(number))
	}
	return start.Time().Format("Jan 2006")
}
