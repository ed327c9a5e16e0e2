package words

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"wearout/models"
)

func TestWording(t *testing.T) {
	dollars, euros := Currency("$"), Currency("EUR")
	for _, c := range []struct{ got, want string }{
		{Number(1234567), "1,230,000"},
		{Number(0.00123456), "0.00123"},
		{Number(999.6), "1,000"},
		{Number(math.Copysign(0, -1)), "0"},
		{Count(-1234.5), "-1,235"},
		{Decimals(-0.01, 1), "0.0"},
		{Expected(0.02), "under 0.1"},
		{Expected(9.96), "10"},
		{Expected(2.44), "2.4"},
		{Percent(0.374), "37%"},
		{Rate(0.0625), "6.25%"},
		{Chance(1), "over 99%"},
		{dollars.Amount(-4.5), "-$4.50"},
		{dollars.Amount(3e-12), "almost $0"},
		{dollars.Amount(1500), "$1,500"},
		{euros.Amount(12345), "EUR 12,300"},
		{Currency("").Amount(4.5), "4.5"},
		{dollars.Exact(12345.67), "$12,345.67"},
		{dollars.AtLeast(123001), "$124,000"},
		{dollars.AtLeast(123000), "$123,000"},
		{dollars.Short(1.5e6), "$1.5m"},
		{strings.Join(dollars.Apart(1230.1, 1233, 1260), " "), "$1,230 $1,233 $1,260"},
		{Span(1, ""), "1 year"},
		{Span(123456, models.Cycle), "123,456 cycles"},
		{Span(13.27, models.Month), "13.3 months"},
		{AgeRange(models.Interval{new(8.0), nil}, models.Year), "anything from 8 years to never"},
		{AgeRange(models.Interval{new(8.0), new(10.0)}, models.Year), "8 to 10 years"},
		{AgeRange(models.Interval{}, models.Year), "never"},
		{Range(models.Interval{nil, new(3.14159)}, Number), "up to 3.14"},
		{Counted(3, "class"), "3 classes"},
		{Some([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
		{Clip("a\x1b[2J\n\xffb", 20), "a [2J \uFFFDb"},
		{Clip("abcdefghijklmnop", 8), "abcde…op"},
		{When(models.Rule{Age: new(9.0)}, models.Year), "after 9 years of service"},
		{When(models.Rule{}, models.Year), "on failure only"},
		{ShortRule(models.Rule{From: new(4.0), Age: new(9.0)}, models.Month), "Opportunity after 4 months, by 9 months"},
		{Optimum(models.Policy{ID: models.SpareOrdering, Age: new(0.0)}, models.Year), "Order at installation"},
		{Optimum(models.Policy{ID: models.First, Age: new(7.251)}, models.Year), "Age 7.25 years, no set job count"},
		{PriorityMix([]models.PriorityShare{{Order: "PF", Share: 0.6}, {Order: "FP", Share: 0.4}}), "60% planned > failure; 40% failure > planned"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestAmountsReadBackWithinRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	read := func(text string) float64 {
		x, err := strconv.ParseFloat(strings.NewReplacer(",", "", "$", "").Replace(text), 64)
		if err != nil {
			t.Fatal(err)
		}
		return x
	}
	for range 5000 {
		x := math.Pow(10, 26*random.Float64()-6)
		if got := read(Currency("$").Amount(-x)); math.Abs(got+x) > 0.005*x {
			t.Fatalf("%v was written as %v", -x, got)
		}
		if got := read(Currency("$").AtLeast(x)); got < x || got > 1.01*x {
			t.Fatalf("at least %v was written as %v", x, got)
		}
	}
}

func TestFirstSentence(t *testing.T) {
	for text, want := range map[string]string{
		"log.csv: 2.5% of rows, e.g. these, are left out. Add them.": "log.csv: 2.5% of rows, e.g. these, are left out.", "One.": "One.", "": "",
	} {
		if got := sentencesOf(text)[0]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAFigureBetweenTwoQuotationsIsAllThatIsRepeated(t *testing.T) {
	remark := Remark{Variants: []Variant{
		{`Under "Length" a unit is 26 m long: set "unit".`, []string{"CI"}},
		{`Under "Length" a unit is 19 m long: set "unit".`, []string{"DI"}},
	}}
	if got := remark.Figures(); len(got) != 1 || got[0].Text != "19" {
		t.Errorf("got %v, want only the 19", got)
	}
}
