package cell

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestAmountsAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]Amount{
		" 12500\u00a0":   {Value: 12500},
		"'12":            {Value: 12},
		"$12,500":        {Value: 12500, Currency: "$"},
		"US$ 12,500.75":  {Value: 12500.75, Currency: "US$"},
		"$500 CAD":       {Value: 500, Currency: "CAD"},
		"1.250,50 EUR":   {Value: 1250.5, Currency: "EUR"},
		"€1.250":         {Value: 1250, Currency: "€"},
		"1\u202f250,5 €": {Value: 1250.5, Currency: "€"},
		"CHF 1'250.–":    {Value: 1250, Currency: "CHF"},
		"Rs.12,50,000":   {Value: 1250000, Currency: "Rs."},
		"1,250,000":      {Value: 1250000},
		"1.250.000":      {Value: 1250000},
		"0,125":          {Value: 0.125},
		"1250,125":       {Value: 1250.125},
		"-.5":            {Value: -0.5},
		"−$40":           {Value: -40, Currency: "$"},
		"($1,200)":       {Value: -1200, Currency: "$"},
		"1.5E+3":         {Value: 1500},
		"£12.5k":         {Value: 12500, Currency: "£"},
		"$1.250m":        {Value: 1250000, Currency: "$"},
		"12 m":           {Value: 12, Unit: "m"},
		"6":              {Value: 6},
		"6%":             {Value: 0.06, Percent: true},
		"6,125 %":        {Value: 0.06125, Percent: true},
		"6.1% per year":  {Value: 0.061, Percent: true, Unit: "per year"},
		"30+":            {Value: 30, OrMore: true},
		"≥ 30":           {Value: 30, OrMore: true},
		"30 yrs or more": {Value: 30, OrMore: true, Unit: "yrs"},
	} {
		if got, err := typed(text).Amount(0); got != want || err != nil {
			t.Errorf("%q: got %+v (%v), want %+v", text, got, err, want)
		}
	}
}

func TestWhatIsNoNumber(t *testing.T) {
	for _, text := range []string{
		"", "-", "n/a", "about 5", "5-10", "<5", ">30", "1/2", "12,50,0", "1,2,3", "1.250.5", "1,250.000,5", "12 50", "2024-01-02", "01.02.2024",
		"$6%", "1e999", "5 or 6", "K€ 5", "--5", "12?", "NaN",
	} {
		if got, err := typed(text).Amount(Point); !errors.Is(err, ErrNotNumber) {
			t.Errorf("%q: got %+v (%v)", text, got, err)
		}
	}
	for _, c := range []Cell{{Kind: Date, Number: 5}, {Kind: Bool, Number: 1}, {Kind: Error, Text: "#DIV/0!"}, {Kind: Uncalculated}, {}} {
		if got, err := c.Amount(Point); !errors.Is(err, ErrNotNumber) {
			t.Errorf("%v: got %+v (%v)", c, got, err)
		}
	}
	for _, c := range []Cell{typed("6%"), typed("$6"), typed("6+"), typed("6 years"), {Kind: Number, Number: 0.06, Percent: true}} {
		if got, err := c.Float(Point); !errors.Is(err, ErrNotNumber) {
			t.Errorf("%v passes for the bare number %v", c, got)
		}
	}
}

func TestAColumnSettlesItsDecimalMark(t *testing.T) {
	for _, c := range []struct {
		column string
		want   float64 // of the first cell, or 0 if it stays in doubt
	}{
		{"1,250|7", 0},
		{"1,250|7.5", 1250},
		{"1,250|7,5", 1.25},
		{"1.250|1.000.000", 1250},
		{"1.250|7.5|7,5", 0},
		{"$1.250", 0},
		{"$1,250|$7,5", 0},
		{"KWD 1,250", 0},
	} {
		var marks Marks
		cells := strings.Split(c.column, "|")
		for _, text := range cells {
			marks.Add(typed(text))
		}
		if got, err := typed(cells[0]).Amount(marks.Settle(0)); got.Value != c.want || errors.Is(err, ErrAmbiguousMark) != (c.want == 0) {
			t.Errorf("%s: got %v (%v), want %v", c.column, got.Value, err, c.want)
		}
	}
}

func TestCounts(t *testing.T) {
	for _, c := range []struct {
		cell Cell
		want float64
		err  error
	}{
		{typed("1,250"), 1250, nil},
		{typed("1.250"), 1250, nil},
		{typed("-3"), -3, nil},
		{typed("1.000"), 0, ErrAmbiguousMark},
		{typed("2.5"), 0, ErrNotWhole},
		{Cell{Kind: Number, Number: 2.9999999999999996}, 3, nil},
	} {
		if got, err := c.cell.Count(0); got != c.want || !errors.Is(err, c.err) {
			t.Errorf("%v: got %v (%v), want %v (%v)", c.cell, got, err, c.want, c.err)
		}
	}
}

func TestMoneyReadsBackInEveryConvention(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	for range 2000 {
		cents := random.Int64N(1 << random.IntN(45))
		for _, marks := range [][2]string{{",", "."}, {".", ","}, {" ", ","}, {"'", "."}, {"", ","}} {
			text := fmt.Sprint(cents / 100)
			for i := len(text) - 3; i > 0; i -= 3 {
				text = text[:i] + marks[0] + text[i:]
			}
			text = fmt.Sprintf("%s%s%02d €", text, marks[1], cents%100)
			if got, err := typed(text).Amount(0); got.Value != float64(cents)/100 || err != nil {
				t.Fatalf("%q: got %v (%v)", text, got.Value, err)
			}
		}
	}
}
