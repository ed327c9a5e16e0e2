package reader_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"wearout/internal/fields"
	"wearout/models"
)

const twoClasses = `== Data
	class | age | failed
	Pole | 3 | yes
	Switch | 4 | no
	`

func settingsOf(t *testing.T, class models.Class) string {
	t.Helper()
	text, err := json.Marshal(class.Settings)
	must(t, err)
	return strings.NewReplacer(`"`, "", "{", "", "}", "", "_cost", "").Replace(string(text))
}

func TestLayoutsOfCosts(t *testing.T) {
	for name, sketch := range map[string]string{
		"a row each": `== Costs
			Replacement costs, 2024 prices
			Asset class | Cost of failure ($) | Preventive cost ($) | Discount rate | Notes
			Pole | 5000 | 1000 | 0.06 | from tender
			Switch | 900 | 1000 | 6% |
			Total | 5900 | 2000 | |
			Costs include labour and traffic control`,
		"a shared row": `== Costs
			class | failure cost | planned cost | discount rate
			Switch | 900 | - |
			| 5000 | 1000 | 6`,
		"a row for all": `== Costs
			Item | failure cost | planned cost | discount rate (%)
			All classes | 5000 | 1000 | 6
			Switch | 900 | |`,
		"classes across": `== Costs
			| Pole | Switch | Source
			Failure cost | 5000 | 900 | Finance, 2024
			Planned cost | 1000 | <
			Discount rate | 6% | 6%`,
		"classes across, with units": `== Costs
			Parameter | Unit | All classes | Switch | Example
			Costs
			Failure cost | $000 | 5 | 0.9 | 12500
			Planned cost | $ | 1000 | | 2500
			Discount rate | % | 6 | | 6%`,
		"a row for each class and setting": `== Costs
			Class | Setting | Value
			Pole | Failure cost | 5000
			Pole | Planned cost | 1000
			Switch | Failure cost | 900
			Switch | Planned cost | 1000
			All | Discount rate | 6%`,
		"pairs and a row": `== Costs
			Failure cost | $ | 5000 | includes the outage
			Planned cost | '1,000
			Discount rate | 6 | %

			Class | Failure cost
			Switch | 900`,
		"a block each": `== Costs
			Poles
			Failure cost | 5000
			Planned cost | 1000

			Switches
			Failure cost | 900
			Planned cost | 1000
			== Settings
			Discount rate: 6%`,
		"bare headers": `== Costs
			Class | Failure | Planned | Discount rate p.a.
			Pole | 5000 | 1000 | 6%
			Switch | 900 | 1000 | 6%`,
		"the template's": `== Costs
			Setting | What it means | All classes | Switch
			| Costs
			failure cost | The whole cost of a failure. For example: 12500 | 5000 | 900
			planned cost | The whole cost of planned work. For example: 2500 | 1000
			| Current practice and plan
			budget | The most that can be spent in a year.
			discount rate | The yearly rate. For example: 6% | 6%`,
		"values first": `== Costs
			Value | Setting | Class
			5000 | failure cost
			900 | failure cost | Switch
			1000 | planned cost
			6% | discount rate`,
		"a class named once for its settings": `== Costs
			Class | Setting | Value
			Pole | Failure cost | 5000
			| Planned cost | 1000
			| Discount rate | 6%
			Switch | Failure cost | 900
			| Planned cost | 1000
			| Discount rate | 0.06`,
		"a sheet each": `== Pole costs
			Failure cost | 5k
			Planned cost | 1 000
			Discount rate | 6 % per year
			== Switch costs
			Failure cost | Planned cost | Discount rate
			900 | 1000 | 0.06`,
	} {
		t.Run(name, func(t *testing.T) {
			study := read(t, models.Options{}, workbook(t, twoClasses+sketch))
			for i, want := range []string{"failure:5000,planned:1000,discount_rate:0.06", "failure:900,planned:1000,discount_rate:0.06"} {
				if got := settingsOf(t, study.Classes[i]); got != want {
					t.Errorf("%s has %s, want %s", study.Classes[i].Name, got, want)
				}
			}
			if len(study.Classes) != 2 || warnings(study) != "" {
				t.Errorf("%s\n%s", lives(study), warnings(study))
			}
		})
	}
}

func TestValuesOfSettings(t *testing.T) {
	for _, c := range []struct{ rows, want, warns string }{
		{rows: "purchase price | $12,500", want: "purchase_price:12500"},
		{rows: "purchase price | 1.250,50 EUR", want: "purchase_price:1250.5"},
		{rows: "purchase price (k€) | 1.5", want: "purchase_price:1500"},
		{rows: "purchase price | 800 each", want: "purchase_price:800"},
		{rows: "purchase price | 1.5M", want: "purchase_price:1500000"},
		{rows: "discount rate | 1", want: "discount_rate:0.01"},
		{rows: "discount rate | 0", want: "discount_rate:0"},
		{rows: "discount rate | 0.5", want: "discount_rate:0.5", warns: "read as 50%"},
		{rows: "discount factor | 0.8", want: "discount_rate:0.25"},
		{rows: "opportunity chance | 5", want: "opportunity_chance:0.05"},
		{rows: "lead time | 6 months", want: "lead_time:0.5"},
		{rows: "lead time (weeks) | 0", want: "lead_time:0"},
		{rows: "warranty (months) | 36", want: "warranty_years:3"},
		{rows: "period | Months\nwarranty | 2 years\nholding cost per year | 120\nhorizon | 5", want: "warranty_years:24,holding:10,horizon:5"},
		{rows: "current replacement age | Run to failure"},
		{rows: "priority | Planned > Failure", want: "priority:[order:PF,share:1]"},
		{rows: "priority | 60% planned > failure; 40% failure > planned", want: "priority:[order:PF,share:0.6,order:FP,share:0.4]"},
		{rows: "trigger 3 cost | 7\ntrigger 3 interval | 9\ntrigger 1 interval | 2\ntrigger 1 cost | 3", want: "triggers:[interval:2,cost:3,interval:9,cost:7]"},
		{rows: "trigger 1 cost | 7", warns: "trigger 1 interval"},
		{rows: "shape | 2.5\nq | 0.9995", want: "shape:2.5,q:0.9995"},
		{rows: "failure cost | '5000"},
		{rows: "average lead time | 2", warns: "resembles"},
	} {
		t.Run(c.rows, func(t *testing.T) {
			study := read(t, models.Options{}, workbook(t, twoClasses+costs+c.rows))
			if got, want := settingsOf(t, study.Classes[0]), strings.TrimSuffix("failure:5000,planned:1000,"+c.want, ","); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			if got := warnings(study); !strings.Contains(got, c.warns) || c.warns == "" && got != "" {
				t.Errorf("warnings: %s", got)
			}
		})
	}
}

func TestCostsInThousands(t *testing.T) {
	study := read(t, models.Options{}, workbook(t, twoClasses+"== Costs\nAll costs in $000\nfailure cost | 5\nplanned cost | 1\nlead time | 2"))
	if got := settingsOf(t, study.Classes[0]); got != "failure:5000,planned:1000,lead_time:2" || study.Currency != "$" || !strings.Contains(warnings(study), "1,000") {
		t.Errorf("got %s in %q, and %s", got, study.Currency, warnings(study))
	}
}

func TestARateInASentenceIsPointedOut(t *testing.T) {
	for sentence, warns := range map[string]bool{
		"Finance asks us to use a discount rate of 6% this year": true,
		"Assume a 5.5 per cent real discount rate":               true,
		"The discount rate is still to be agreed":                false,
		"About 6% of poles are inspected each year":              false,
	} {
		path := workbook(t, twoClasses+costs+"== Notes\n"+sentence)
		if got := warnings(read(t, models.Options{}, path)); strings.Contains(got, "seems to give a discount rate") != warns {
			t.Errorf("%q: got the warnings %q", sentence, got)
		}
		if got := warnings(read(t, set("discount rate=0"), path)); got != "" {
			t.Errorf("%q, with a rate set: got the warnings %q", sentence, got)
		}
	}
}

func TestChancePerYearInMonths(t *testing.T) {
	study := read(t, models.Options{}, workbook(t, twoClasses+costs+"period | month\nopportunity chance per year | 20%"))
	if got := 1 - math.Pow(1-*study.Classes[0].Settings.OpportunityChance, 12); math.Abs(got-0.2) > 1e-12 {
		t.Errorf("twelve months give a chance of %v", got)
	}
}

func TestTheNearestValueWins(t *testing.T) {
	path := workbook(t, twoClasses+`== Costs
		class | failure cost | planned cost | current replacement age | discount rate | discount factor
		| 5000 | 1000 | 30 | 6% |
		Switch | 900 | 100 | never | | 0.5`)
	study := read(t, set("planned cost=7"), path)
	for i, want := range []string{"failure:5000,planned:7,discount_rate:0.06,current_replacement_age:30", "failure:900,planned:7,discount_rate:1"} {
		if got := settingsOf(t, study.Classes[i]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	inputs := study.Classes[1].Inputs
	if inputs[0].Place.Cell != "B3" || inputs[0].Text != "900" || inputs[1].Place != (models.Place{}) {
		t.Errorf("the inputs are %+v", inputs)
	}
}

// Every setting takes its own example, and reaches the study.
func TestEverySettingIsRead(t *testing.T) {
	path := workbook(t, "== Data\nclass | install year | failure year | feeder\nPole | 2000 | 2010 | A\nPole | 2000 | 2009 | B\nPVC | 2000 | 2010 | A\n")
	state := func(study *models.Study) string {
		class := study.Classes[0]
		text, err := json.Marshal([]any{class.Settings, class.AsOf, class.RecordsFrom, study.Budget, study.Currency, study.Organisation, study.PreparedBy, study.CrewCapacity, study.Paper,
			study.Programme, study.Detail})
		must(t, err)
		return string(text)
	}
	base := []string{"failure cost=1", "planned cost=1", "shape=1", "trigger 1 cost=1", "trigger 1 interval=1", "trigger 2 cost=1", "trigger 2 interval=1"}
	for _, field := range fields.Settings() {
		if field.Group == "Condition" || field.Name == "condition target" || field.Name == "encoding" {
			continue // they need other files
		}
		pairs := []string{field.Name + "=" + field.Example}
		company := map[string]string{"budget use": "budget=1", "spent so far": "budget=1", "target year": "failure target=1"}
		if other, needed := company[field.Name]; needed {
			pairs = append(pairs, other)
		}
		for _, pair := range base {
			if !strings.HasPrefix(pair, field.Name+"=") && (pair != "shape=1" || field.Name != "negative binomial p") {
				pairs = append(pairs, pair)
			}
		}
		// These act only on cells that can be read in two ways, and have tests of their own.
		saysHowToRead := field.Kind == fields.Choice && field.Group == "Records" || field.Name == "earliest install year"
		without := pairs[1:]
		if slices.ContainsFunc(base, func(pair string) bool { return !slices.Contains(pairs, pair) }) {
			without = base
		}
		if state(read(t, set(pairs...), path)) == state(read(t, set(without...), path)) && !saysHowToRead {
			t.Errorf("%q changes nothing", pairs[0])
		}
	}
}

func TestClassesWithoutRecordsOrCosts(t *testing.T) {
	checkExamples(t, []example{
		{name: "a stated life alone", sketch: costs + "shape | 2\nscale | 30", lives: "Assets: "},
		{name: "stated lives by class", sketch: `== Costs
			class | failure cost | planned cost | shape | scale
			Pole | 5 | 1 | 2 | 30
			Switch | 5 | 1 | 3 | 20`,
			lives: "Pole: ; Switch: "},
		{name: "no near match", sketch: twoClasses + `== Costs
			class | failure cost | planned cost
			Pole | 5 | 1
			Cable | 5 | 1`,
			lives: "Pole: 1 F3-3; Switch: 1 S4; Cable: ", warns: "costs (book.xlsx, sheet \"Costs\", cell A3) but no records"},
		{name: "a slip under shared costs", sketch: twoClasses + "Swich | 5 | no", lives: "Pole: 1 F3-3; Switch: 1 S4; Swich: 1 S5", warns: "close to"},
		{name: "one class's sheet has the only costs", sketch: twoClasses + "== Costs\n== Pole costs\nfailure cost | 5\nplanned cost | 1",
			lives: "Pole: 1 F3-3; Switch: 1 S4", warns: "applied to every class"},
		{name: "a class with a setting's name", sketch: twoClasses + "Budget | 5 | no", lives: "Pole: 1 F3-3; Switch: 1 S4; Budget: 1 S5"},
		{name: "odd names", sketch: "== Data\nclass | age | failed\n=1+1 | 3 | yes\n🔥 | 4 | no\n电杆 | 5 | no\n== Costs\nclass | failure cost | planned cost\n🔥 | 5 | 1\n=1+1 | 6 | 1",
			lives: "=1+1: 1 F3-3; 🔥: 1 S4; 电杆: 1 S5"},
	})
}
