package reader_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wearout/models"
)

// steady is a register in which three units fail in each of the five years to last.
func steady(sheet string, last int) string {
	text := "== " + sheet + "\ninstall year | failure year\n"
	for year := last - 4; year <= last; year++ {
		text += strings.Repeat(fmt.Sprintf("2000 | %d\n", year), 3)
	}
	return text
}

// Two small registers, and their lives if the records end with 2004.
const (
	first, firstLives   = "\nid | install year | failure year\nA1 | 2000 | 2004\nA2 | 2000 |\n", "1 F4-5, 1 S5"
	second, secondLives = "\nid | install year | failure year\nB1 | 2002 | 2003\nB2 | 2002 |\n", "1 F1-2, 1 S3"
	bothLives           = "1 F1-2, 1 S3, 1 F4-5, 1 S5"
)

func TestSheetsWithLikeNames(t *testing.T) {
	var examples []example
	for _, names := range [][2]string{
		{"Pole A", "Pole B"}, {"Type 1", "Type 2"}, {"Cable 1.5", "Cable 15"}, {"C", "C+"},
		{"Service pipe", "Pipe"}, {"Main", "Service"}, {"Current transformer", "Transformer"},
	} {
		examples = append(examples, example{
			name: names[0], sketch: "== " + names[0] + first + "== " + names[1] + second,
			lives: names[0] + ": " + firstLives + "; " + names[1] + ": " + secondLives,
		})
	}
	for _, names := range [][2]string{{"In-service", "Out of service"}, {"Live", "Scrapped"}, {"Existing", "Replaced"}, {"Working", "Broken"}} {
		examples = append(examples, example{
			name: names[0], sketch: "== " + names[0] + "\ninstall year | feeder\n2000 | East\n== " + names[1] + "\ninstall year | failure year\n2000 | 2004",
			lives: names[0] + ": " + firstLives,
		})
	}
	checkExamples(t, append(examples,
		example{name: "months", sketch: "== Poles Jan" + first + "== Poles Feb" + second, lives: "Poles: " + bothLives, warns: "added together"},
		example{name: "a table's word in a type's name", sketch: "== Logger" + first + "== Data logger" + second, lives: "Logger: " + bothLives, warns: "added together"},
	))
}

func TestAWorkbookForEachClass(t *testing.T) {
	for _, sheet := range []string{"Sheet1", "Data"} {
		var paths []string
		for _, book := range [][3]string{{"Poles", first, "5"}, {"Pumps", second, "6"}} {
			path := filepath.Join(t.TempDir(), book[0]+".xlsx")
			must(t, os.Rename(workbook(t, "== "+sheet+book[1]+"== Costs\nplanned cost | 1\nfailure cost | "+book[2]), path))
			paths = append(paths, path)
		}
		study := read(t, models.Options{}, paths...)
		if got := lives(study); got != "Poles: "+firstLives+"; Pumps: "+secondLives {
			t.Fatalf("%s: got %s", sheet, got)
		}
		if poles, pumps := *study.Classes[0].Settings.FailureCost, *study.Classes[1].Settings.FailureCost; poles != 5 || pumps != 6 {
			t.Errorf("%s: the failure costs are %v and %v", sheet, poles, pumps)
		}
	}
}

func TestOtherSheetsChangeNothing(t *testing.T) {
	const pole, want = "== Pole" + first, "Pole: " + firstLives
	checkExamples(t, []example{
		{name: "read me", sketch: pole + "== Read me\nFailure cost | includes outage", lives: want},
		{name: "work orders", sketch: pole + "== Work orders\nasset id | start date | end date | status\nA2 | 2003-05-01 | 2003-05-03 | Closed", lives: want},
		{name: "projects", sketch: pole + "== Projects\nproject | start date | end date | status\nX | 2003-05-01 | 2003-05-03 | Complete\nY | 2009-05-01 | | Active", lives: want},
		{name: "age profile", sketch: pole + "== Age profile\ninstall year | count\n2000 | 2", lives: want, leftOut: 1, says: "the same 2 units"},
		{name: "forecast", sketch: pole + "== Forecast\nyear | installed | failures\n2006 | 9 | 1", lives: want, leftOut: 1, warns: "taken for a forecast"},
	})
}

func TestPrintedAndTypedRegisters(t *testing.T) {
	const want = "Pole: " + firstLives
	checkExamples(t, []example{
		{name: "statistics at the foot", sketch: "== Pole" + first + "\nCount | 2 | 1\nOldest | 2000 | 2004", lives: want, leftOut: 2},
		{name: "pages", sketch: "== Pole" + first + "\nAcme poles | | Page 2" + second + "(4 rows affected)", lives: "Pole: " + bothLives, leftOut: 3},
		{name: "ids not known", sketch: "== Pole\nid | install year | failure year\nunknown | 2000 | 2004\nunknown | 2000 |", lives: want, fleet: "1 at 5"},
		{name: "years with commas", sketch: "== Pole\ninstall year | failure year\n2,000 | 2,004\n2,000 | still working", lives: want},
		{name: "zero dates", sketch: "== Pole\ninstall year | failure date\n2000 | 2004-02-01\n" + strings.Repeat("2000 | 0000-00-00\n", 3), lives: "Pole: 1 F4-5, 3 S5", warns: "no date at all"},
		{name: "2099 for not yet", sketch: "== Pole\ninstall year | failure date\n2000 | 2004-02-01\n" + strings.Repeat("2000 | 2099-12-31\n", 3), lives: "Pole: 1 F4-5, 3 S5", warns: "no date at all"},
		{name: "the start of something else", sketch: "== Pole\ninstall year | failure year | start date\n2000 | 2004 | 2003-01-20\n2000 | | 2003-01-20", lives: want},
		{name: "a count named for the asset", sketch: "== Poles\ninstall year | failure year | No. of poles\n2000 | 2004 | 3\n2000 | | 40", lives: "Poles: 3 F4-5, 40 S5"},
		{name: "a number of inspected units", sketch: "== Pole\nage from | age to | number\n0 | 5 | 3\n5 | | 40", lives: "Pole: 3 F0-5, 40 S5"},
		{name: "replaced, and why", sketch: "== Pole\ninstall year | end year | status\n2000 | 2004 | Replaced - failure\n2000 | 2004 | Replaced (planned)", lives: want, fleet: "none"},
		{name: "groups of headers", sketch: "== Pole\n| Installation | < | Failure | <\nID | Year | Crew | Year | Cause\nA | 2000 | East | 2004 | rot\nB | 2000 | East", lives: want},
		{name: "two columns of ages", sketch: "== Pole\nid | age at failure | current age\nA | 4 | 9\nB | | 5", lives: "Pole: 1 F4-4, 1 S5"},
		{name: "a note that outnumbers the failures", sketch: "== Pole\nfailed | install year\n2004 | 2000\n| 2000\n\nSource: the asset system export", lives: want, leftOut: 1},
		{name: "removals under another name", sketch: "== Pole\ninstall year | failure year | taken down\n2000 | 2004\n2000 | | 2003", lives: want, warns: `"taken down" was not read`},
		{name: "ditto marks", sketch: "== Data\nclass | install year | failure year\nPole | 2000 | 2004\n\" | 2000 |", lives: want},
		{name: "hyphens", sketch: "== Data\nclass | install year | failure year\nPole top | 2000 | 2004\nPole-top | 2000 |", lives: "Pole top: " + firstLives},
		{name: "years of service in words", sketch: "== Pole\nyear of service | failures | survivors\nYear 5 | 1 | 1\nAll ages | 1 | 1", lives: want, leftOut: 1},
		{name: "under one year", sketch: "== Pole\nage | failures | survivors\n<1 | 1 | 2", lives: "Pole: 1 F0-1, 2 S1"},
		{name: "the column that the costs name", lives: want, sketch: "== Data\nasset type | material | install year | failure year\nNetwork | Pole | 2000 | 2004\nNetwork | Pole | 2000 |\n" +
			"== Costs\nmaterial | failure cost | planned cost\nPole | 5 | 1"},
	})
}

func TestALateLastEventIsOnlyWarnedOf(t *testing.T) {
	checkExamples(t, []example{{
		name: "a young fleet's first failure", sketch: "== Pole\ninstall year | failure year\n2000 | 2012\n" + strings.Repeat("2000 |\n", 40),
		lives: "Pole: 1 F12-13, 40 S13", warns: "cell B2: The latest time",
	}})
}

func TestARegisterThatEndsBeforeAnother(t *testing.T) {
	study := read(t, costOptions, workbook(t, steady("Pole", 2020)+"2000 |\n"+steady("Pump", 2014)+"2000 |"))
	if poles, pumps := study.Classes[0].Warnings, study.Classes[1].Warnings; len(poles) != 0 || len(pumps) != 1 || !strings.Contains(pumps[0], "end with 2014") {
		t.Errorf("the poles have %q and the pumps %q", poles, pumps)
	}
}

// The large register has four of the small one's five failures, as it would have
// those of any small register.
func TestRegistersAlikeByChanceAreAdded(t *testing.T) {
	sketch := "== Poles 2023\ninstall year | failure year\n2000 |\n"
	for installed := 1995; installed <= 2000; installed++ {
		for age := 1; age <= 4; age++ {
			sketch += fmt.Sprintf("%d | %d\n", installed, installed+age)
		}
	}
	sketch += "== Poles 2024\ninstall year | failure year\n1997 | 1998\n1997 | 1999\n1997 | 2000\n1997 | 2001\n1997 | 2004\n1997 |"
	want := "Poles: 7 F1-2, 7 F2-3, 7 F3-4, 7 F4-5, 1 S5, 1 F7-8, 1 S8"
	if got := lives(read(t, costOptions, workbook(t, sketch))); got != want {
		t.Errorf("got %s", got)
	}
}

func TestCostSheetsWithMoreOnThem(t *testing.T) {
	const plain = "failure cost | 5000\nplanned cost | 1000\n"
	for name, sketch := range map[string]string{
		"thousands in a footnote":     "failure cost | 5\nplanned cost | 1\n\nAll costs in thousands of dollars",
		"another table in thousands":  plain + "\nCapital programme in $000\nSubstations | 400",
		"a budget alone in thousands": plain + "budget | 500\nBudget is in $000",
		"the year of each price":      "item | value | price year\nfailure cost | 5000 | 2024\nplanned cost | 1000 | 2023",
		"classes as descriptions":     "description | failure cost | planned cost\nPole | 5000 | 1000\nPump | 7 | 2",
		"averages":                    "Average cost of a failure | 5000\nCost per planned replacement | 1000",
	} {
		got := read(t, models.Options{}, workbook(t, "== Pole"+first+"== Costs\n"+sketch)).Classes[0].Settings
		if *got.FailureCost != 5000 || *got.PlannedCost != 1000 {
			t.Errorf("%s: the costs are %v and %v", name, *got.FailureCost, *got.PlannedCost)
		}
	}
}
