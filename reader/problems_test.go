package reader_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/reader"
)

func TestProblemsNameTheirCause(t *testing.T) {
	const (
		years = "== Pole\nid | install year | failure year\nA | 2000 | 2010\n"
		dates = "== Pole\ninstall date | failure date\n2000-01-05 | 2010-01-05\n"
		life  = "== Pole\nyear of service | at risk | failures\n1 | 10 | 1\n"
		five  = "id | install year | failure year\nA | 2000 | 2004\nB | 2001 |\nC | 2002 |\nD | 2003 |\nE | 2004 |\n"
	)
	for _, c := range []struct {
		name, sketch string
		options      models.Options
		cell, says   string
		skippable    bool
	}{
		{name: "failure before installation", sketch: years + "B | 2005 | 2004", cell: "C3", says: "before it was installed", skippable: true},
		{name: "failure after as of", sketch: years + "B | 2005 | 2021", options: models.Options{AsOf: "2020"}, cell: "C3", says: `after "as of" (2020)`, skippable: true},
		{name: "installed after as of", sketch: years + "B | 2021 |", options: set("as of=2020"), cell: "B3", says: "as of", skippable: true},
		{name: "a vague year alone in its row", sketch: years + "| c. 1950 |", cell: "B3", says: "best guess", skippable: true},
		{name: "a slip in a year", sketch: years + "B | 20005 |", cell: "B3", says: "not a year", skippable: true},
		{name: "9999", sketch: years + "B | 2005 | 9999", cell: "C3", says: "stand-in", skippable: true},
		{name: "no such day", sketch: dates + "'2001-02-30 |", cell: "A3", says: "not a date", skippable: true},
		{name: "duplicate id", sketch: years + "a | 2001 |", cell: "A3", says: "duplicate of cell A2", skippable: true},
		{name: "duplicate id among ages", sketch: "== Pole\nid | age | failed\nA | 1 | yes\nA | 2 | no", cell: "A3", says: "duplicate", skippable: true},
		{name: "day or month", sketch: dates + "03/04/2001 |", cell: "A3", says: "date order"},
		{name: "a far year", sketch: years + strings.Repeat("| 2008 |\n", 30) + "B | 2005 | 2101", cell: "C33", says: "as of"},
		{name: "failed without a time", sketch: "== Pole\ninstall year | end year | status\n2000 | 2001 | failed\n2000 | | failed", cell: "C3", says: "nothing says when", skippable: true},
		{name: "an end without a cause", sketch: "== Pole\ninstall year | end year\n2000 |\n2000 | 2001", cell: "A1:B3", says: "failed or were removed"},
		{name: "an unclear status", sketch: "== Pole\nage | status\n1 | failed\n2 | replaced", cell: "B3", says: "whether the unit failed", skippable: true},
		{name: "an empty status", sketch: "== Pole\nage | failed\n1 | no\n2 |", cell: "B3", says: "nothing under", skippable: true},
		{name: "a removal among failure dates", sketch: "== Pole\ninstall year | failure year | status\n2000 | 2001 | failed\n2000 | 2002 | removed", cell: "C3", says: "end date", skippable: true},
		{name: "a removal beside a failure with its cause", sketch: "== Pole\ninstall year | failure year | status\n2000 | 2001 | Failed - lightning\n2000 | 2002 | removed", cell: "C3", says: "end date", skippable: true},
		{name: "an upgrade among failure dates", sketch: "== Pole\ninstall year | failure year | status\n2000 | 2001 | failed\n2000 | 2002 | Upgrade", cell: "C3", says: "end date", skippable: true},
		{name: "a removal beside an F", sketch: "== Pole\ninstall year | failure year | status\n2000 | 2001 | F\n2000 | 2002 | removed", cell: "C3", says: "end date", skippable: true},
		{name: "a removal under failed", sketch: "== Pole\ninstall year | failure year | failed\n2000 | 2001 | yes\n2000 | 2002 | removed", cell: "C3", says: "contradicts", skippable: true},
		{name: "ages in steps of five", sketch: "== Pole\nage | failures | survivors\n0 | 1 | 0\n5 | 2 | 0\n10 | 4 | 0\n15 | 0 | 9", cell: "A1", says: "steps of 5"},
		{name: "entry after exit", sketch: "== Pole\nage | failed | entry age\n9 | yes | 1\n2 | no | 3", cell: "C3", says: "not from entry", skippable: true},
		{name: "no class", sketch: twoClasses + "Pole | 1 | no\n| 2 | no", cell: "A5", says: "nothing under", skippable: true},
		{name: "negative count", sketch: life + "2 | 9 | -1", cell: "C3", says: "negative", skippable: true},
		{name: "fractional count", sketch: life + "2 | 9 | 1.5", cell: "C3", says: "whole number", skippable: true},
		{name: "more failures than units", sketch: life + "2 | 9 | 10", cell: "C3", says: "than were at risk", skippable: true},
		{name: "a year twice", sketch: life + "1 | 9 | 1", cell: "A3", says: "duplicate of row 2", skippable: true},
		{name: "year of service 0", sketch: life + "0 | 10 | 0", cell: "A3", says: `"age"`, skippable: true},
		{name: "a band of ages", sketch: life + "2-5 | 9 | 0", cell: "A3", says: "age from", skippable: true},
		{name: "an age past the limit", sketch: life + "1e13 | 9 | 0", cell: "A3", says: "limit", skippable: true},
		{name: "calendar years for ages", sketch: "== Pole\nage | failures | survivors\n2019 | 1 | 5\n2020 | 2 | 7", cell: "A1", says: "calendar years"},
		{name: "survivors do not add up", sketch: "== Pole\nage | at risk | failures | survivors\n0 | 10 | 1 | 2\n1 | 5 | 1 | 4", cell: "D2", says: "do not add up"},
		{name: "a window without an end", sketch: "== Pole\nage | failures | survivors\n20 | 1 | 5", options: set("records from=2020"), says: "as of"},
		{name: "cohorts with no year filled in", sketch: "== Pole\ninstall year | installed | 2021 | 2022\n2018 | 9 | |\n2019 | 3 | |", cell: "C1", says: "records end in 2019"},
		{name: "a cohort overdrawn", sketch: "== Pole\ninstall year | installed | 2020 | 2021\n2020 | 9 | 1 | 1\n2021 | 3 | | 4", cell: "B3", says: "only 3 units", skippable: true},
		{name: "a cohort fails early", sketch: "== Pole\ninstall year | installed | 2020 | 2021\n2020 | 9 | 1 | 1\n2021 | 3 | 1 | 1", cell: "C3", says: "before", skippable: true},
		{name: "a cohort's year is missing", sketch: "== Pole\ninstall year | installed | 2020 | 2022\n2020 | 9 | 1 | 1", cell: "D1", says: "from 2020 to 2022"},
		{name: "totals overdrawn", sketch: "== Pole\nyear | installed | failures\n2020 | 9 | 5\n2021 | 0 | 5", cell: "C3", says: "only 4 units", skippable: true},
		{name: "installations not known", sketch: "== Pole\nyear | installed | failures\n2020 | 9 | 5\n2021 | n/a | 1", cell: "B3", says: "best estimate", skippable: true},
		{name: "ages the wrong way round", sketch: "== Pole\nage from | age to\n1 | 2\n5 | 4", cell: "B3", says: "below", skippable: true},
		{name: "a log alone", sketch: "== Pole\nasset id | failure year\nA | 2010", cell: "A1:B2", says: "no register"},
		{name: "a log of other ids", sketch: years + "== Log\nasset id | failure year\nZ | 2010", cell: "A1", says: "No asset id in the log"},
		{name: "a newer copy without ids", sketch: dates + "== Pole 2011\ninstall date | failure date\n2000-01-05 | 2010-01-05\n2001-01-05 |", cell: "A1:B3", says: "same units"},
		{name: "a register far short of the totals", sketch: years + "B | 2000 |\n== Totals\nyear | installed | failures\n2000 | 90 | 30", cell: "A1:C2", says: "has only 1"},
		{name: "two life tables", sketch: life + "== Pole 2011\nyear of service | at risk | failures\n1 | 12 | 2", cell: "A1:C2", says: "same units"},
		{name: "a register of no class", sketch: twoClasses + "== Register\nage | failed\n1 | yes", cell: "A1:B2", says: "no class column"},
		{name: "cycles from dates", sketch: years, options: set("period=cycle"), cell: "A1:C2", says: "cycles cannot be counted"},
		{name: "hours as years", sketch: "== Pole\nage (hours) | failed\n900 | yes", options: set("period=year"), cell: "A1", says: "cycle"},
		{name: "a yearly rate for hours", sketch: "== Pole\nage (hours) | failed\n900 | yes", options: set("discount rate=6%"), says: "every cycle"},
		{name: "records end before they begin", sketch: years, options: set("records from=2030"), says: "begin in 2030"},
		{name: "a misspelt header", sketch: "== Pole\ninstall year | failure year | removel year\n2000 | | 2005", cell: "C1", says: `close to "removal year"`},
		{name: "two columns for one", sketch: "== Pole\ninstall year | year failed | break year\n2000 | 2004 | 2005", cell: "C1", says: "Both"},
		{name: "unknown headers", sketch: "== Pole\nWATMAINID | install year | KAPUTT\nA | 2000 | 2005", cell: "A1:C2",
			says: `"WATMAINID", "install year" and "KAPUTT" do not make a table that wearout knows. The nearest form is "register, years", which also needs "failure year"`},
		{name: "an unknown column of failures", sketch: "== Pole\nasset id | install year | KAPUTT\nA | 2000 | 2005\nB | 2000 |", cell: "A1:C3", says: `"KAPUTT=failure year"`},
		{name: "no headers", sketch: "== Pole\n2000 | 2005\n2001 |", cell: "A1:B2", says: "no headers"},
		{name: "a table that runs across", sketch: "== Pole\nage | 0 | 1\nfailures | 1 | 2\nsurvivors | 5 | 6", cell: "A1:C3", says: "Transpose"},
		{name: "cumulative failures", sketch: "== Pole\nage | failures | survivors\n0 | 1 | 99\n1 | 5 | 95\n2 | 14 | 86\n3 | 30 | 70", cell: "B1", says: "running total"},
		{name: "ages that run to today", sketch: "== Pole\ninstall year | age | failed\n2000 | 24 | yes\n2004 | 20 | yes\n2010 | 14 | yes\n2020 | 4 | no", cell: "B1", says: "not ages at failure"},
		{name: "retired units without a time", sketch: years + "== Retired\nid | install year\nB | 1990", cell: "A1:B2", says: "left service"},
		{name: "a footer among the rows", sketch: years + "Prepared by: Planning\nB | 2001 |", cell: "A4", says: "stands between"},
		{name: "a setting among the rows", sketch: life + "\nas of | 2024\n\n2 | 9 | 1", cell: "A6", says: "stands between"},
		{name: "a changed header among the rows", sketch: life + "\nyear of service | exposed units | Storingen\n2 | 9 | 1", cell: "A4:C5", says: `also needs "failures"`},
		{name: "nothing known", sketch: "== Pole\nfoo | bar\n1 | 2", cell: "A1:B2", says: `"foo" and "bar"`},
		{name: "no records", sketch: "", says: "No failure records"},
		{name: "a blank template", sketch: "== Guide\nRegister | You know each unit\nAges | You know its age\n== Register\ninstall year | failure year", says: "headers but no rows"},
		{name: "no costs", sketch: years + "== Costs\nfailure cost | 5\nrenewal | 1", says: `No "planned cost" was found. Not known as settings: "renewal"`},
		{name: "costs of another class", sketch: years + "== Costs\nclass | failure cost | planned cost\nCable | 5 | 1", says: `The records are for "Pole"; there are costs for "Cable"`},
		{name: "a mistyped class in the costs", sketch: twoClasses + "== Costs\nclass | failure cost | planned cost\nPole | 5 | 1\nSwich | 5 | 1", cell: "A3", says: `"Switch". Did you mean`},
		{name: "a mistyped class in the records", sketch: twoClasses + "Swich | 1 | no\n== Costs\nclass | failure cost | planned cost\nPole | 5 | 1\nSwitch | 5 | 1", cell: "A4", says: `"Swich" has records but no costs`},
		{name: "a mistyped class over its costs", sketch: twoClasses + "== Costs\n| Pole | Swich\nfailure cost | 5 | 5\nplanned cost | 1 | 1", cell: "C1", says: `"Switch". Did you mean`},
		{name: "a class's own cost in words", sketch: twoClasses + "== Costs\nitem | all | Switch\nfailure cost | 5 | about 6\nplanned cost | 1", cell: "C2", says: "not a number"},
		{name: "costs only in a life table", sketch: "== Pole\nage | failures | survivors | failure cost | planned cost\n0 | 1 | 9 | 5 | 1\n== Costs", cell: "D1", says: "a table of their own"},
		{name: "a cost per metre without lengths", sketch: years + "== Costs\nfailure cost | 5\nplanned cost | 100 per metre", cell: "B2", says: "no unit has a length"},
		{name: "a slip after steady failures", sketch: steady("Pole", 2020) + "2000 | 2026", cell: "B17", says: "end with 2020"},
		{name: "a far year for not yet", sketch: steady("Pole", 2020) + strings.Repeat("2000 | 2050\n", 9), cell: "B17", says: "end with 2020"},
		{name: "planned retirements", sketch: "== Pole\ninstall year | failure year | retirement year\n2000 | 2010 | 2040\n2005 | | 2045\n2006 | | 2046\n2007 | | 2047\n2007 | | 2047", cell: "C5", says: "may be plans"},
		{name: "a column that may count units", sketch: "== Breaker\ninstall year | failure year | No. of poles\n2000 | 2004 | 3\n2000 | | 3", cell: "C1", says: "how many units"},
		{name: "numbers that may count units", sketch: "== Pole\nage | failed | No.\n5 | yes | 3\n9 | no | 40", cell: "C1", says: "how many units"},
		{name: "failures beside an unread list", sketch: "== Poles\ninstall year | feeder\n2000 | East\n== Failures\ninstall year | failure year\n2000 | 2004", cell: "A1:B2", says: "only failed units"},
		{name: "one fleet in two halves", sketch: "== Standing\nid | install year\nB | 2000\n== Down\nid | install year | failure year\nA | 2000 | 2004", cell: "A1:C2", says: "two classes"},
		{name: "one fleet under two names", sketch: "== GIS\n" + five + "F | 2005 |\n== Maximo\n" + five, cell: "A1:C6", says: "5 units here have the ids"},
		{name: "no advice to use a running total", sketch: "== Pole\nage | cumulative failures | at risk\n0 | 2 | 100\n1 | 7 | 98", cell: "A1:C3", says: "YOUR HEADER=failures"},
		{name: "two values", sketch: years + costs + "failure cost | 6000", cell: "B3", says: "cell B1"},
		{name: "two values side by side", sketch: years + "== Costs\nfailure cost | 5 | 6\nplanned cost | 1", cell: "C1", says: "more than one value"},
		{name: "two budgets", sketch: twoClasses + "== Costs\nclass | failure cost | planned cost | budget\nPole | 5 | 1 | 70\nSwitch | 5 | 1 | 80", cell: "D3", says: "one budget for all"},
		{name: "two currencies", sketch: years + "== Costs\nfailure cost | $5\nplanned cost | €1", cell: "B2", says: "one currency"},
		{name: "a cost in words", sketch: years + "== Costs\nfailure cost | TBC\nplanned cost | 1", cell: "B1", says: "not a number"},
		{name: "a negative cost", sketch: years + "== Costs\nfailure cost | -5\nplanned cost | 1", cell: "B1", says: "more than 0"},
		{name: "a failure cost per metre", sketch: years + "== Costs\nfailure cost | 5 per metre\nplanned cost | 100", cell: "B1", says: "cost of one failure"},
		{name: "a cost per something else", sketch: years + "== Costs\nfailure cost | 5\nplanned cost | 100 per span", cell: "B2", says: "not understood"},
		{name: "thousands or decimals", sketch: years + "== Costs\nfailure cost | '12.500\nplanned cost | 1", cell: "B1", says: "decimal mark"},
		{name: "a rate of 600%", sketch: years + costs + "discount rate | 600%", cell: "B3", says: "less than 100%"},
		{name: "a fraction under a % label", sketch: years + costs + "discount rate (%) | 0.5", cell: "B3", says: "50% or 0.5%"},
		{name: "a misspelt setting", sketch: years + costs + "discont rate | 6%", cell: "A3", says: `close to "discount rate"`},
		{name: "a warranty in part years", sketch: years + costs + "warranty | 18 months", cell: "B3", says: "1.5 years"},
		{name: "two kinds of life", sketch: years + costs + "shape | 2\nnegative binomial p | 0.1", cell: "B4", says: "either Weibull"},
		{name: "as of in two ways", sketch: years + costs + "as of | 03/04/2024", cell: "B3", says: "day or the month"},
		{name: "as of in words", sketch: years, options: models.Options{AsOf: "today"}, says: "not a year or a date"},
		{name: "ages in two units", sketch: "== Pole\nage | failed\n3 | yes\n6 months | no", cell: "A3", says: "same unit", skippable: true},
		{name: "an age in two ways", sketch: "== Pole\nage | failed\n3 | yes\n1,250 | no", cell: "A3", says: "decimal mark"},
		{name: "a scale alone", sketch: years + costs + "scale | 30", cell: "B3", says: "without a shape"},
		{name: "shares short of 100%", sketch: years + costs + "priority | 60% planned > failure; 30% failure > planned", cell: "B3", says: "100%"},
		{name: "an unknown --set", sketch: years, options: set("falure cost=5"), says: `Did you mean "failure cost"`},
		{name: "a --set without a value", sketch: years, options: set("horizon"), says: "no value"},
		{name: "an unknown --column", sketch: years, options: models.Options{Columns: []string{"id=aset id"}}, says: `Did you mean "asset id"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !strings.Contains(c.sketch, "== Costs") {
				c.sketch += costs
			}
			path := workbook(t, c.sketch)
			found := problems(t, c.options, path)
			if p := found[0]; len(found) != 1 || p.Place.Cell != c.cell || !strings.Contains(p.Found+" "+p.Remedy, c.says) || p.Skippable != c.skippable || p.Remedy == "" {
				t.Fatalf("want one problem at %q that says %q, skippable %v; got %v", c.cell, c.says, c.skippable, found)
			}
			if c.options.SkipBadRows = true; c.skippable {
				if study := read(t, c.options, path); len(study.LeftOut) != 1 || !study.LeftOut[0].Bad || study.LeftOut[0].Place.Cell != c.cell {
					t.Errorf("skipping leaves out %+v", study.LeftOut)
				}
			}
		})
	}
}

func TestEveryProblemIsListedAtOnce(t *testing.T) {
	path := workbook(t, "== Pole\ninstall year | failure year\n2000 | 2030\n"+strings.Repeat("soon | 2001\n", 20)+"2000 |\n== Costs\nfailure cost | lots\nplanned cost | 1")
	found := problems(t, set("as of=2020"), path)
	if len(found) != 22 || found[0].Place.Cell != "B2" || found[21].Place.Sheet != "Costs" {
		t.Fatal(found.Full())
	}
	if short := found.Error(); strings.Count(short, `"soon"`) != 5 || !strings.Contains(short, "15 more") || strings.Count(found.Full(), `"soon"`) != 20 {
		t.Error(short)
	}
}

func TestFormulasWithoutAValue(t *testing.T) {
	path := workbook(t, "== Pole\ninstall year | failure year\n2000 | 2010\n2001 |"+costs)
	f, err := excelize.OpenFile(path)
	must(t, err)
	must(t, errors.Join(f.SetCellFormula("Pole", "B3", "YEAR(TODAY())"), f.SetCellFormula("Costs", "B3", "1/0"), f.SetCellStr("Costs", "A3", "lead time"), f.Save()))
	found := problems(t, models.Options{}, path)
	if len(found) != 2 || !strings.Contains(found[0].Found, "not been calculated") || !found[0].Skippable || found[1].Place.Sheet != "Costs" || found[1].Skippable {
		t.Error(found)
	}
}

func TestFilesThatCannotBeRead(t *testing.T) {
	folder := t.TempDir()
	found := problems(t, costOptions, folder, folder+"/none.xlsx", textFile(t, "cut.xlsx", "PK\x03\x04 and no more"))
	for i, want := range []string{"folder", "no such file", "damaged"} {
		if len(found) != 3 || !strings.Contains(found[i].Found, want) {
			t.Fatalf("want %q in\n%v", want, found)
		}
	}
}

func TestLimits(t *testing.T) {
	var classes, faults strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&classes, "C%d,1,yes\n", i)
		faults.WriteString("Pole,old,yes\n")
	}
	const header = "class,age,failed\n"
	for want, text := range map[string]string{
		"1,000 columns": "age,failed" + strings.Repeat(",x", 16_000) + "\n1,yes",
		"3,000 tables":  strings.Repeat("age,failed\n1,yes\n\ninstall year,failure year\n2000,2001\n\n", 2000),
		"200,000 rows":  "age,at risk,failures\n" + strings.Repeat("1,5,1\n", 200_001),
	} {
		if found := problems(t, costOptions, textFile(t, "a.csv", text)); len(found) != 1 || !strings.Contains(found[0].Found, want) {
			t.Errorf("want %q, got %v", want, found)
		}
	}
	if found := problems(t, costOptions, textFile(t, "a.csv", header+classes.String())); len(found) != 1 || !strings.Contains(found[0].Found, "2,000 classes") {
		t.Error(found)
	}
	if found := problems(t, costOptions, textFile(t, "a.csv", header+faults.String())); len(found) != 10_001 || !strings.Contains(found.Error(), "Reading stopped") {
		t.Error(found)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := reader.Read(ctx, []string{workbook(t, twoClasses+costs)}, models.Options{}, ""); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
