package models

import (
	"fmt"
	"math"
	"time"

	"wearout/models/internal/schedule"
)

// Date is a calendar day. The zero value means that there is none.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// DateOf returns the day on which t falls.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date{year, month, day}
}

// IsZero reports whether there is no date.
func (d Date) IsZero() bool { return d == Date{} }

// Time returns the start of the day in UTC.
func (d Date) Time() time.Time {
	return time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, time.UTC)
}

// AddDays returns the date that many days later.
func (d Date) AddDays(days int) Date { return DateOf(d.Time().AddDate(0, 0, days)) }

// Years returns the start of the day as a year with a fraction: 1 January 1998
// is 1998.
func (d Date) Years() float64 {
	daysInYear := Date{d.Year, time.December, 31}.Time().YearDay()
	return float64(d.Year) + float64(d.Time().YearDay()-1)/float64(daysInYear)
}

// String returns the date as 2006-01-02, or nothing for the zero Date.
func (d Date) String() string {
	if d.IsZero() {
		return ""
	}
	return d.Time().Format(time.DateOnly)
}

// MarshalText writes the form that String returns.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads the form that String returns.
func (d *Date) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*d = Date{}
		return nil
	}
	t, err := time.Parse(time.DateOnly, string(text))
	if err != nil {
		return fmt.Errorf("reading a date: %w", err)
	}
	*d = DateOf(t)
	return nil
}

// dateAt undoes Date.Years.
func dateAt(years float64) Date {
	year, part := math.Modf(years)
	days := Date{int(year), time.December, 31}.Time().YearDay()
	return Date{int(year), time.January, 1}.AddDays(int(math.Round(part * float64(days))))
}

// dayOf is DateOf, but keeps "no date".
func dayOf(t time.Time) Date {
	if t.IsZero() {
		return Date{}
	}
	return DateOf(t)
}

// timeOrZero is Time, but keeps "no date".
func (d Date) timeOrZero() time.Time {
	if d.IsZero() {
		return time.Time{}
	}
	return d.Time()
}

// isBefore is false where either has no date.
func (d Date) isBefore(other Date) bool {
	return !d.IsZero() && !other.IsZero() && d.Time().Before(other.Time())
}

func calendarAfter(asOf Date) schedule.Calendar {
	if asOf.IsZero() {
		return schedule.Calendar{}
	}
	return schedule.Calendar{Start: asOf.AddDays(1).Time()}
}
