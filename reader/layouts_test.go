package reader_test

import (
	"fmt"
	"strings"
	"testing"

	"wearout/models"
)

// rowsOf writes a table of some units, each with the rows that a format gives for its number.
func rowsOf(header string, units int, rows func(i int) string) string {
	lines := []string{header}
	for i := 1; i <= units; i++ {
		lines = append(lines, strings.ReplaceAll(rows(i), "ID", fmt.Sprint("U", i)))
	}
	return strings.Join(lines, "\n")
}

func TestRowsThatShareAnID(t *testing.T) {
	const aged, dated = "asset id,age (years),failed", "asset id,install year,failure year"
	for name, test := range map[string]struct {
		header, rows string
		// odd is the rows of every other unit, where those differ.
		odd, setting string
		// want is the census, or part of the only problem.
		want string
	}{
		"readings":               {header: aged, rows: "ID,1,0\nID,2,0\nID,3,1", odd: "ID,1,0\nID,4,0", want: "10 units, 5 failures, 5 in service"},
		"a fate on every row":    {header: aged, rows: "ID,3,1\nID,3,1", odd: "ID,4,0\nID,4,0", want: "10 units, 5 failures, 5 in service"},
		"a row for each life":    {header: aged, rows: "ID,5,1\nID,2,0\nID,3,0", odd: "ID,1,0\nID,4,1\nID,2,1", want: "30 units, 15 failures, 5 in service"},
		"times between failures": {header: aged, rows: "ID,5,1\nID,2,1\nID,3,1", setting: "on failure=renew", want: "30 units, 30 failures, 0 in service"},
		"running or not":         {header: aged, rows: "ID,1,1\nID,2,0\nID,3,1", want: "may be running totals"},
		"running, and repaired":  {header: aged, rows: "ID,1,1\nID,2,0\nID,3,1\nID,4,0", setting: "on failure=repair", want: "10 units, 20 failures, 10 in service"},
		"running, with changes":  {header: aged, rows: "ID,1,failed\nID,3,removed\nID,6,in service", setting: "on failure=renew", want: "30 units, 10 failures, 10 in service"},
		"spans of one life":      {header: "asset id,start,stop,failed", rows: "ID,0,2,0\nID,2,5,1", odd: "ID,1,3,0\nID,3,4,0", want: "10 units, 5 failures, 5 in service"},
		"spans with a gap":       {header: "asset id,start,stop,failed", rows: "ID,0,2,0\nID,3,5,1", want: "20 units, 10 failures, 0 in service"},
		"a register and its log": {header: dated, rows: "ID,1990,2010\nID,1990,2015\nID,1990,2020", odd: "ID,1995,", want: "10 units, 15 failures, 10 in service"},
		"yearly copies":          {header: dated, rows: "ID,1990,\nID,1990,\nID,1990,2020", odd: "ID,1995,\nID,1995,", want: "10 units, 5 failures, 5 in service"},
		"joined to inspections":  {header: dated, rows: "ID,1990,2020\nID,1990,2020", odd: "ID,1995,\nID,1995,", want: "10 units, 5 failures, 5 in service"},
		"a log alone":            {header: dated, rows: "ID,1990,2010\nID,1990,2015", want: "this is a log"},
		"ids of feeders":         {header: dated, rows: "ID,1990,2010\nID,1991,\nID,1994,", want: "does not tell units apart"},
	} {
		t.Run(name, func(t *testing.T) {
			path := textFile(t, "units.csv", rowsOf(test.header, 10, func(i int) string {
				if i%2 == 1 && test.odd != "" {
					return test.odd
				}
				return test.rows
			}))
			options := set("failure cost=5", "planned cost=1")
			if test.setting != "" {
				options.Set = append(options.Set, test.setting)
			}
			// Skipping bad rows changes nothing, since no row is at fault.
			for _, options.SkipBadRows = range []bool{false, true} {
				if strings.Contains(test.want, "in service") {
					if got := census(read(t, options, path)); got != test.want {
						t.Errorf("got %s, want %s", got, test.want)
					}
				} else if found := problems(t, options, path); len(found) != 1 || !strings.Contains(found[0].Found, test.want) {
					t.Errorf("want one stop that says %q, got %v", test.want, found)
				}
			}
		})
	}
}

func TestAWholeKindOfRowCannotBeSkipped(t *testing.T) {
	for kind, odd := range map[string]string{"unit that has not failed": "ID,1990,never mind", "failure": "ID,1990,spring"} {
		path := textFile(t, "units.csv", rowsOf("asset id,install year,failure year", 40, func(i int) string {
			switch {
			case i <= 6:
				return odd
			case kind == "failure":
				return "ID,1995,"
			}
			return "ID,1995,2015"
		}))
		options := costOptions
		for _, options.SkipBadRows = range []bool{false, true} {
			if text := problems(t, options, path).Error(); !strings.Contains(text, "hardly any "+kind) || strings.Contains(text, "--skip") {
				t.Errorf("%s: %s", kind, text)
			}
		}
	}
}

func TestTestsAreNeverOfferedAsFailures(t *testing.T) {
	register := textFile(t, "transformers.csv", rowsOf("asset id,install year", 12, func(int) string { return "ID,1990" }))
	for name, header := range map[string]string{"oil.csv": "ASSETNUM,TAKEN,PPM", "results.csv": "ASSETNUM,SAMPLE_DATE,PPM", "inspections.csv": "ASSETNUM,REPORTDATE,SHELL"} {
		tests := textFile(t, name, rowsOf(header, 12, func(int) string { return "ID,2020-03-14,16\nID,2022-05-21,18" }))
		for _, paths := range [][]string{{tests}, {register, tests}} {
			date := strings.Split(header, ",")[1]
			if text := problems(t, costOptions, paths...).Error(); strings.Contains(text, date+"=") {
				t.Errorf("%s: %s", name, text)
			}
		}
	}
}

func TestRetiredUnitsAreRemovalsOnTheirDay(t *testing.T) {
	const (
		register = "== Pole\nASSETNUM | INSTALLDATE | STATUS | STATUSDATE\nA | 2000-01-15 | OPERATING | 2000-01-15\nB | 2000-01-15 | DECOMMISSIONED | 2010-03-20\n"
		orders   = "== Work\nASSETNUM | WORKTYPE | REPORTDATE\nB | EM | 2010-01-15\nA | CAP | 2012-01-15\n"
	)
	for name, test := range map[string]struct{ unit, order, asOf, want string }{
		"by the status date":      {"C | 2000-01-15 | DECOMMISSIONED | 2015-01-15\n", "C | CAP | 2014-12-15\n", "2020", "C 2015-01-15"},
		"by the last capital job": {"C | 2000-01-15 | DECOMMISSIONED\n", "C | CAP | 2014-12-15\nC | CAP | 2005-06-15\nC | PM | 2016-02-15\n", "2020", "C 2014-12-15"},
		"after the records end":   {"C | 2000-01-15 | DECOMMISSIONED | 2015-01-15\n", "", "2014", ""},
	} {
		t.Run(name, func(t *testing.T) {
			study := read(t, models.Options{AsOf: test.asOf}, workbook(t, register+test.unit+orders+test.order+costs))
			var removed []string
			for _, unit := range study.Classes[0].RemovedUnits {
				removed = append(removed, unit.ID+" "+unit.On.String())
			}
			if got := strings.Join(removed, ", "); got != test.want || !strings.HasPrefix(census(study), "3 units, 1 failures") {
				t.Errorf("got %q among %s, want %q", got, census(study), test.want)
			}
		})
	}
}

func TestAPlannedChangeStartsANewLife(t *testing.T) {
	register := textFile(t, "parts.csv", rowsOf("asset id,install year", 4, func(int) string { return "ID,2000" }))
	log := textFile(t, "jobs.csv", rowsOf("asset id,end year,status", 4, func(int) string { return "ID,2012,failed\nID,2005,planned\nID,2015,failed" }))
	for setting, want := range map[string]string{
		"horizon=10":         "parts: 4 F3-4, 8 S6, 4 F7-8",
		"on failure=repair":  "parts: 4 S6, 4 F7-8",
		"on failure=replace": "parts: 4 S6",
	} {
		study := read(t, set("failure cost=5", "planned cost=1", "as of=2020", setting), register, log)
		if lives(study) != want {
			t.Errorf("with %s, got %s, want %s", setting, lives(study), want)
		}
	}
}

func TestWhatPublicFilesShowed(t *testing.T) {
	checkExamples(t, []example{
		{name: "a flag for the broken", sketch: "== Pump\nlifetime (years) | broken\n5 | 1\n7 | 0", lives: "Pump: 1 F5-5, 1 S7"},
		{
			name: "one age in two units", sketch: "== Pump\ntime | years | dead\n157788000 | 5 | TRUE\n220903200 | 7 | FALSE",
			lives: "Pump: 1 F5-5, 1 S7",
		},
		{
			name: "an age beside start and stop", sketch: "== Pump\nstart | stop | event | age\n0 | 5 | 1 | 30\n2 | 7 | 0 | 1",
			lives: "Pump: 1 F5-5, 1 S7 from 2", warns: `"age" was not read`,
		},
		{
			name: "numbered items", sketch: "== Bridge\nSTRUCTURE_NUMBER_008 | YEAR_BUILT_027 | failure year\nB1 | 2000 | 2004\nB2 | 2001",
			lives: "Bridge: 1 F4-5, 1 S4", fleet: "1 at 4 B2",
		},
	})
	breaks := textFile(t, "export.csv", "BREAK DATE,BREAK YEAR,X COORD\n2001-03-14,2001,310226.5\n2003-01-20,2003,313077.1\n")
	if found := problems(t, costOptions, breaks); len(found) != 1 || !strings.Contains(found[0].Found, "needs a register") {
		t.Errorf("got %v", found)
	}
}

func TestSystemsOwnWaysOfMarkingUnits(t *testing.T) {
	const log = "asset id,failure date\nU1,2010-03-14\n"
	for name, test := range map[string]struct{ header, rows, log, want string }{
		"one id at two sites": {
			"Asset ID,Site,Install date", "ID,NORTH,1990-02-13\nID,SOUTH,1995-04-17", "Asset ID,Site,Failure date\nU1,SOUTH,2010-03-14\n",
			"12 units, 1 failures, 11 in service",
		},
		"SAP's deletion flag": {"EQUNR,INBDT,LVORM", "ID,1990-02-13,X\nID0,1995-04-17,", log, "7 units, 1 failures, 6 in service"},
		"a data load": {
			"asset id,install date,status,status date", "ID,1990-02-13,DECOMMISSIONED,2018-06-30\nID0,1995-04-17,OPERATING,2018-06-30", log,
			"7 units, 1 failures, 6 in service",
		},
	} {
		t.Run(name, func(t *testing.T) {
			register := textFile(t, "pumps.csv", rowsOf(test.header, 6, func(int) string { return test.rows }))
			if got := census(read(t, costOptions, register, textFile(t, "log.csv", test.log))); got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}

func TestARepairedUnitIsWatchedUntilItsStatusDate(t *testing.T) {
	register := textFile(t, "mains.csv", "asset id,install year,status,status date\nA,2000,DECOMMISSIONED,2015-06-15\nB,2000,OPERATING,\n")
	log := textFile(t, "log.csv", "asset id,failure year\nA,2005\nA,2009\n")
	study := read(t, set("failure cost=5", "planned cost=1", "as of=2020"), register, log)
	if a := study.Classes[0].Register.Assets[0]; a.ID != "A" || a.From != 16 || !a.Removed {
		t.Errorf("got %+v", a)
	}
}

func TestYearsUnderAMergedHeaderHeadGrades(t *testing.T) {
	sketch := rowsOf("== Bridges\nasset id | year built | Condition | < | <\n^ | ^ | 2010 | 2015 | 2020", 12, func(i int) string {
		return fmt.Sprintf("ID | %d | 1 | %d | 3", 1970+i, 1+i%2)
	})
	study := read(t, models.Options{}, workbook(t, sketch+costs))
	if readings := study.Classes[0].Register.Readings; len(readings) != 36 || len(study.LeftOut) > 0 {
		t.Errorf("got %d readings, and left out %v", len(readings), study.LeftOut)
	}
}
