package cell

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

func typed(text string) Cell { return Cell{Kind: Text, Text: text} }

// FuzzTypedCell holds every parser of typed text to rules that need no expected value.
func FuzzTypedCell(f *testing.F) {
	for _, seed := range []string{
		"$12,500", "1.250,50 EUR", "6%", "30+", "(1 250,5)", "12k", "≥30 years", "1e5", "1,250", "12,50,000", "-.5", "$ -", "CHF 1'250.–",
		"2024-02-29T10:00:00Z", "01/02/2024", "Mon, 3rd Mar 1998", "3/4/05", "36526.5", "19980620", "2020年1月2日", "In service", "N/A", "XFD1048576",
		"-379900800000", "200003020000", "1441584000", "3 de março de 2004", "NOCO DLFL", "Planned repair",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkAmount(t, typed(text))
		checkWhen(t, typed(text))
		if typed(text).IsNone() && typed(text).Status() != Unknown {
			t.Errorf("%q is both nothing and a status", text)
		}
		if typed(text).Status() == Void && typed(text).Progress() != Dismissed || typed(text).IsNone() && typed(text).Work() != UnknownWork {
			t.Errorf("%q is read in two ways", text)
		}
		if block, ok := ParseRange(text); ok {
			if again, _ := ParseRange(block.String()); again != block {
				t.Errorf("%q is %v, which reads back as %v", text, block, again)
			}
		}
	})
}

var plainDecimal = regexp.MustCompile(`^-?\d{1,30}(\.\d{1,30})?$`)

func checkAmount(t *testing.T, c Cell) {
	unmarked, err := c.Amount(0)
	for _, mark := range []Mark{Point, Comma} {
		amount, markedErr := c.Amount(mark)
		if math.IsNaN(amount.Value) || math.IsInf(amount.Value, 0) || markedErr == nil && c.IsNone() {
			t.Errorf("%q is read as %v", c.Text, amount)
		}
		// A mark may settle a doubt or raise one, but never changes a sure reading.
		if err == nil && !errors.Is(markedErr, ErrAmbiguousMark) && amount != unmarked {
			t.Errorf("%q is %v, but %v under %c", c.Text, unmarked, amount, mark)
		}
		if count, err := c.Count(mark); err == nil && count != math.Trunc(count) {
			t.Errorf("%q counts %v", c.Text, count)
		}
	}
	if plainDecimal.MatchString(c.Text) {
		want, _ := strconv.ParseFloat(c.Text, 64)
		point, _ := c.Float(Point)
		comma, _ := typed(strings.ReplaceAll(c.Text, ".", ",")).Float(Comma)
		if point != want || comma != want {
			t.Errorf("%q is read as %v, and with a comma as %v", c.Text, point, comma)
		}
	}
}

func checkWhen(t *testing.T, c Cell) {
	var column Dates
	column.Add(c)
	unstyled, err := c.When(DateStyle{})
	for _, style := range []DateStyle{column.Settle(2030), {Order: DayFirst, LatestYear: 2030}, {Order: MonthFirst, Serials: true}} {
		when, styledErr := c.When(style)
		if styledErr != nil {
			continue
		}
		if date := when.Date(); date.Year != when.Year || DayNumber(date) != when.Day {
			t.Errorf("%q is %v, whose date is %v", c.Text, when, date)
		}
		if err == nil && when != unstyled {
			t.Errorf("%q is %v, but %v under %v", c.Text, unstyled, when, style)
		}
	}
	if want, isoErr := time.Parse(time.DateOnly, c.Text); isoErr == nil && want.Year() > 0 && (err != nil || !unstyled.Date().Time().Equal(want)) {
		t.Errorf("%q is read as %v (%v)", c.Text, unstyled.Date(), err)
	}
}
