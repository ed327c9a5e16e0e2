package cell

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"
)

// columnOf reads cells parted by "|". A leading # makes a number, and a leading
// @ a number formatted as a date.
func columnOf(text string) (cells []Cell, dates Dates) {
	for word := range strings.SplitSeq(text, "|") {
		c := typed(word)
		if kind, found := map[byte]Kind{'#': Number, '@': Date}[word[0]]; found {
			number, _ := strconv.ParseFloat(word[1:], 64)
			c = Cell{Kind: kind, Number: number}
		}
		cells = append(cells, c)
		dates.Add(c)
	}
	return cells, dates
}

// firstOf reads the first cell of a column in the light of the others.
func firstOf(column string) (When, error) {
	cells, dates := columnOf(column)
	return cells[0].When(dates.Settle(2026))
}

func TestDatesAsPeopleTypeThem(t *testing.T) {
	for column, want := range map[string]string{
		"1998":                           "1998",
		"1998.0":                         "1998",
		"#1885":                          "1885",
		"1998-06":                        "1998-06",
		"June 1998":                      "1998-06",
		"6/1998":                         "1998-06",
		"1998-06-20T23:59:59+02:00":      "1998-06-20",
		"1998/6/20":                      "1998-06-20",
		"20.06.1998":                     "1998-06-20",
		"6/20/1998 2:30 PM":              "1998-06-20",
		"Saturday, 20th of June 1998":    "1998-06-20",
		"Jun 20, 1998":                   "1998-06-20",
		"20-Jun-98":                      "1998-06-20",
		"1998年6月20日":                     "1998-06-20",
		"19980620":                       "1998-06-20",
		"#35966":                         "1998-06-20",
		"35966.75":                       "1998-06-20",
		"@35966.999":                     "1998-06-20",
		"@35965.99999999999":             "1998-06-20",
		"4 July 1885":                    "1885-07-04",
		"03/03/2001":                     "2001-03-03",
		"01/02/2024|13/02/2024":          "2024-02-01",
		"01/02/2024|@45000|02/13/2024":   "2024-01-02",
		"1 Feb 24|1 Feb 65":              "2024-02-01",
		"1 Feb 65|1 Feb 24":              "1965-02-01",
		"@1998|@2005":                    "1998",
		"@1998|@3000|@20000":             "1905-06-20",
		"#1998|#35966|#36000|1998-06-20": "1998",
	} {
		when, err := firstOf(column)
		if got := when.Date().Time().Format([]string{"2006", "2006-01", time.DateOnly}[when.Precision]); got != want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", column, got, err, want)
		}
	}
}

func TestDatesInDoubtSayWhy(t *testing.T) {
	for column, want := range map[string]error{
		"01/02/2024|03/04/2024":            ErrAmbiguousOrder,
		"01/02/2024|13/02/2024|02/13/2024": ErrAmbiguousOrder,
		"1 Feb 15|1 Feb 30|1 Feb 99":       ErrTwoDigitYear,
		"#98":                              ErrTwoDigitYear,
		"@1998|@40000|@41000":              ErrYearOrDate,
		"#19988|#1998|#2005":               ErrNotDate,
		"2010/11":                          ErrNotDate,
		"1998.5":                           ErrNotDate,
		"29/02/2023":                       ErrNotDate,
		"13/13/2020":                       ErrNotDate,
		"c. 1998":                          ErrNotDate,
		"1998-2005":                        ErrNotDate,
		"1990s":                            ErrNotDate,
		"14:30":                            ErrNotDate,
		"@1e300":                           ErrNotDate,
	} {
		if got, err := firstOf(column); !errors.Is(err, want) {
			t.Errorf("%s: got %v (%v), want %v", column, got.Date(), err, want)
		}
	}
	if _, err := typed("02/13/2024").When(DateStyle{Order: DayFirst}); !errors.Is(err, ErrWrongOrder) {
		t.Errorf("against the stated order: got %v", err)
	}
}

func TestABareSerialFollowsTheWorkbooksDateSystem(t *testing.T) {
	when, err := Cell{Kind: Number, Number: 35064, Date1904: true}.When(DateStyle{Serials: true})
	if got := when.Date().Time().Format(time.DateOnly); got != "2000-01-01" || err != nil {
		t.Errorf("got %s (%v)", got, err)
	}
}

func TestPlaceholders(t *testing.T) {
	for column, want := range map[string]bool{
		"1900-01-01": true, "1899-12-30": true, "#0": true, "@0": true, "9999": true, "31/12/9999": true, "1753-01-01": true, "0001-01-01": true,
		"1900": false, "1900-01-02": false, "1885-01-01": false,
	} {
		if when, err := firstOf(column); when.Placeholder() != want || err != nil {
			t.Errorf("%s: got %v (%v)", column, when.Placeholder(), err)
		}
	}
}

func TestDatesSwappedByRegionalSettingsAreNoticed(t *testing.T) {
	const text = "|13/01/2024|25/02/2024|30/03/2024"
	// 45293, 45325 and 45355 are the 2nd, 3rd and 4th of their months; 45312 is the 21st.
	for column, want := range map[string]bool{
		"@45293|@45325|@45355" + text:            true,
		"@45293|@45325|@45312" + text:            false,
		"@45293|@45325|@45355|01/02/2024" + text: false,
		"@45293|@45325|@45355":                   false,
	} {
		if _, dates := columnOf(column); dates.Swapped() != want {
			t.Errorf("%s: got %v", column, !want)
		}
	}
}

func TestAnyDayReadsBackInEveryLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	for range 2000 {
		day := time.Date(1850, 1, 1+random.IntN(65000), 0, 0, 0, 0, time.UTC)
		for layout, order := range map[string]Order{
			time.RFC3339: 0, "20060102": 0, "Mon 2 Jan 2006": 0, "January 2, 2006": 0, "2.1.2006 15:04": DayFirst, "01/02/2006": MonthFirst,
		} {
			if when, err := typed(day.Format(layout)).When(DateStyle{Order: order}); err != nil || !when.Date().Time().Equal(day) {
				t.Fatalf("%s: got %v (%v)", day.Format(layout), when.Date(), err)
			}
		}
	}
}

// The forms are those of Db2's and Oracle's manuals, and of Java 20 and later.
func TestTimestampsGiveTheirDay(t *testing.T) {
	for _, text := range []string{
		"2007-06-18-14.30.00.000000", "2007-6-18-8.30.00", "2007-06-18-14.30.00.000000-05:00", "2007-06-18 14:30:00.0 +02:00",
		"18-JUN-07 02.30.00.000000 PM", "18-JUN-2007 02.30.00.000000000 PM AMERICA/NEW_YORK", "18-JUN-07 02.30.00 PM US/Pacific PDT",
		"18.06.07 14:30:00,000000", "18.6.2007 14.30", "6/18/2007 2:30\u202fPM", "Jun 18, 2007, 2:30:00\u202fp.m. EDT",
		"18\u00a0juin\u00a02007", "2007-06-18T14:30:00Z", "6/18/2007 2:30 PM GMT+2", "2007-06-18 14:30:00 +0000 UTC",
	} {
		when, err := Cell{Kind: Text, Text: text}.When(DateStyle{LatestYear: 2025})
		if err != nil || when.Date().String() != "2007-06-18" {
			t.Errorf("%q: got %v, %v", text, when.Date(), err)
		}
	}
	for _, text := range []string{"2007-06-18-14", "2007-06-18 1.5", "18.06.07 - 19.06.07", "18.06.07-19.06.07", "18.06.07, 19.06.07",
		"18.06.2007 19.06.2007", "18.06.2007-19.06.2007", "2007-06-18 14:30 or so"} {
		if when, err := (Cell{Kind: Text, Text: text}).When(DateStyle{LatestYear: 2025}); err == nil {
			t.Errorf("%q is read as %v", text, when.Date())
		}
	}
}
