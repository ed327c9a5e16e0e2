package reader_test

import (
	"testing"

	"wearout/models"
)

func TestLifeTables(t *testing.T) {
	checkExamples(t, []example{
		{name: "survivors", sketch: `== Pole
			year of service | failures | survivors | removed
			1 | 0 | 10 |
			2 | 3 | 7 | 1`,
			lives: "Pole: 3 F1-2, 10 S1, 8 S2", fleet: "10 at 1, 7 at 2"},
		{name: "age counts from 0", sketch: `== Pole
			age | failures | in service
			0 | 1 | 10
			1 | 3 | 7`,
			lives: "Pole: 1 F0-1, 3 F1-2, 10 S1, 7 S2"},
		{name: "at risk", sketch: `== Pole
			year of service | at risk | failures | removed
			1 | 100 | 2 | 0
			2 | 90 | 5 | 4
			3 | 81 | 9 | 0`,
			lives: "Pole: 2 F0-1, 5 F1-2, 8 S1, 9 F2-3, 4 S2, 72 S3", fleet: "8 at 1, 72 at 3"},
		{name: "at risk rises", sketch: `== Pole
			year of service | at risk | failures
			1 | 10 | 2
			2 | 30 | 5`,
			lives: "Pole: 2 F0-1, 5 F1-2, 3 S2, 22 S2 from 1", fleet: "none", says: "rises"},
		{name: "at risk starts late", sketch: `== Pole
			year of service | at risk | failures
			11 | 10 | 2
			12 | 8 | 3`,
			lives: "Pole: 2 F10-11 from 10, 3 F11-12 from 10, 5 S12 from 10"},
		{name: "at risk lists only years with failures", sketch: `== Pole
			year of service | at risk | failures
			1 | 10 | 2
			5 | 6 | 3`,
			lives: "Pole: 2 F0-1, 2 S1, 3 F4-5, 3 S5", warns: "no unit is taken to have failed"},
		{name: "at risk lacks a year's records", sketch: `== Pole
			year of service | at risk | failures
			1 | 10 | 0
			3 | 6 | 3`,
			lives: "Pole: 10 S1, 3 F2-3 from 2, 3 S3 from 2", warns: "no records"},
		{name: "survivors that are at risk less failures", sketch: `== Pole
			year of service | at risk | failures | survivors
			1 | 10 | 2 | 8
			2 | 8 | 3 | 5`,
			lives: "Pole: 2 F0-1, 3 F1-2, 5 S2", fleet: "5 at 2"},
		{name: "at risk and survivors", sketch: `== Pole
			year of service | at risk | failures | survivors
			1 | 10 | 2 | 1
			2 | 7 | 3 | 4`,
			lives: "Pole: 2 F0-1, 3 F1-2, 1 S1, 4 S2", fleet: "1 at 1, 4 at 2"},
		{name: "a running count of survivors", sketch: `== Pole
			year of service | failures | survivors
			1 | 1 | 99
			2 | 4 | 95
			3 | 9 | 86
			4 | 16 | 70`,
			lives: "Pole: 1 F0-1, 4 F1-2, 9 F2-3, 16 F3-4, 70 S4", warns: "one group"},
		{name: "records from spreads entry", options: set("records from=2023", "as of=2024"), sketch: `== Pole
			year of service | failures | survivors
			1 | 2 | 10
			2 | 4 | 20
			5 | 6 | 30`,
			lives: "Pole: 2 F0-1, 2 F1-2, 2 F1-2 from 1, 10 S1, 20 S2, 3 F4-5 from 3, 3 F4-5 from 4, 30 S5 from 3", says: "evenly"},
		{name: "records from before every unit", options: set("records from=2000", "as of=2024"), sketch: `== Pole
			year of service | failures | survivors
			2 | 4 | 20`,
			lives: "Pole: 4 F1-2, 20 S2"},
		{name: "30+ of survivors", sketch: `== Pole
			year of service | failures | survivors
			29 | 4 | 20
			30+ | - | 7`,
			lives: "Pole: 4 F28-29, 20 S29, 7 S30", says: "open-ended"},
		{name: "30+ with a year's failures", sketch: `== Pole
			year of service | failures | survivors
			29 | 4 | 20
			30+ | 5 | 7`,
			lives: "Pole: 4 F28-29, 5 F29-30, 20 S29, 7 S30", warns: "open-ended"},
		{name: "30+ with many years' failures", sketch: `== Pole
			year of service | failures | survivors
			29 | 4 | 20
			30+ | 50 | 7`,
			lives: "Pole: 4 F28-29, 77 S29", fleet: "20 at 29, 7 at 30", warns: "cannot be dated"},
		{name: "failures and survivors in two tables", sketch: `== Pole
			age | failures | | age | in service
			0 | 1 | | 1 | 10
			1 | 3 | | 2 | 7`,
			lives: "Pole: 1 F0-1, 3 F1-2, 10 S2, 7 S3"},
		{name: "plants pooled", sketch: `== Pole
			plant | year of service | at risk | failures
			North | 1 | 10 | 1
			North | 2 | 9 | 2
			South | 1 | 20 | 3`,
			lives: "Pole: 4 F0-1, 2 F1-2, 17 S1, 7 S2", says: "added together"},
		{name: "months", sketch: `== Seal
			Month | Failures | Survivors
			1 | 1 | 0
			2 | 3 | 7`,
			lives: "Seal: 1 F0-1, 3 F1-2, 7 S2"},
		{name: "every fifth year, shown to be no band", sketch: `== Pole
			age | failures | survivors
			0 | 1 | 0
			1 | 0 | 0
			5 | 0 | 0
			10 | 0 | 0
			15 | 0 | 9`,
			lives: "Pole: 1 F0-1, 9 S16"},
	})
}

func TestRegisters(t *testing.T) {
	checkExamples(t, []example{
		{name: "years", sketch: `== Pole
			asset id | install year | failure year | removal year
			A | 2000 | 2000 |
			B | 2000 | 2009 |
			C | 2001 | | 2005
			D | 2010 | |`,
			lives: "Pole: 1 F0-1, 1 S1, 1 S5, 1 F9-10", fleet: "1 at 1 D", says: "2010"},
		{name: "records from and as of", options: set("records from=2005", "as of=2020"), sketch: `== Pole
			install year | failure year | count
			2000 | 2005 | 2
			2000 | | 30
			2010 | | 4
			2000 | 2004 | 1`,
			lives: "Pole: 2 F5-6 from 5, 4 S11, 30 S21 from 5", warns: "1 unit was left out", leftOut: 1},
		{name: "a unit with an id needs no count", sketch: `== Pole
			asset id | install year | failure year | count
			A | 2000 | 2001 |
			| 2000 | | 9`,
			lives: "Pole: 1 F1-2, 9 S2"},
		{name: "years counted in months", options: set("period=month"), sketch: `== Pole
			install year | failure year
			2000 | 2001
			2000 |`,
			lives: "Pole: 1 F12-24, 1 S24"},
		// Four years from 2000 are 1,461 days, and a day is 0.00273785 years.
		{name: "dates", options: models.Options{AsOf: "2007-12-31", Set: []string{"records from=2004-01-01"}}, sketch: `== Pole
			install date | failure date | removal date
			2004-01-01 | 2004-01-01 |
			2000-01-01 | 2004-01-01 |
			2000-01-01 | | 2007-12-31
			2004-01-01 | |`,
			lives: "Pole: 1 F0-0.00273785, 1 F4-4.00274 from 4, 1 S4, 1 S8 from 4", fleet: "1 at 4"},
		{name: "end date and status", sketch: `== Pole
			install year | end year | status
			2000 | 2004 | Failed
			2000 | 2005 | REMOVED
			2000 | | in service
			2009 | 9999 | Active`,
			lives: "Pole: 1 S1, 1 F4-5, 1 S6, 1 S10", fleet: "1 at 1, 1 at 10"},
		{name: "install years with failure dates", sketch: `== Pole
			install year | failure date
			2000 | '03/04/2004
			2000 |`,
			lives: "Pole: 1 F4-5, 1 S5"},
		{name: "install dates with failure years", options: set("as of=2007"), sketch: `== Pole
			install date | failure year
			2000-01-01 | 2004
			2004-01-01 |`,
			lives: "Pole: 1 F4-5.00205, 1 S4"},
		{name: "some units have only a year", options: set("as of=2007"), sketch: `== Pole
			install date | failure date
			1990 | 2004-06-01
			2004-01-01 |`,
			lives: "Pole: 1 S4, 1 F14-15", says: "whole years"},
		{name: "a filler for no failure", sketch: `== Pole
			install year | failure year
			2000 | 2004
			2000 | 0
			2000 | 0
			2000 | 0`,
			lives: "Pole: 1 F4-5, 3 S5", warns: "no date at all"},
		{name: "a position's id passes on", sketch: `== Pole
			asset id | install year | failure year
			A | 2004 |
			A | 2000 | 2004`,
			lives: "Pole: 1 S1, 1 F4-5", warns: "replacement"},
		{name: "1900 for unknown", sketch: `== Pole
			install year | failure year
			1900 |
			2000 | 2004`,
			lives: "Pole: 1 F4-5, 1 S105", warns: "1900"},
		{name: "ages", sketch: `== Pole
			age | failed | entry age | count
			0 | yes | | 1
			3.5 | 1 | 2 | 2
			4 | No | | 3
			5 | removed | | 1`,
			lives: "Pole: 1 F0-1, 2 F3.5-3.5 from 2, 3 S4, 1 S5", fleet: "3 at 4"},
		{name: "censored is the other way round", sketch: `== Pole
			age | censored
			3 | 0
			4 | 1`,
			lives: "Pole: 1 F3-3, 1 S4"},
		{name: "a vague status among failures", sketch: `== Pole
			install year | failure year | status
			2000 | 2001 | failed
			2000 | 2002 | sold`,
			lives: "Pole: 1 F1-2, 1 F2-3", warns: "neither failed nor removed"},
		{name: "a bare status of 1", sketch: `== Pole
			age | status
			3 | 1
			4 | 0`,
			lives: "Pole: 1 F3-3, 1 S4", warns: "1 or yes was read as failed"},
		{name: "F and S", sketch: `== Pole
			Number in State | State F or S | State End Time
			1 | F | 3
			5 | S | 4`,
			lives: "Pole: 1 F3-3, 5 S4"},
		{name: "T and F", sketch: `== Pole
			age | failed
			3 | T
			4 | F`,
			lives: "Pole: 1 F3-3, 1 S4"},
		{name: "the column settles its decimal mark", sketch: `== Pole
			age | failed
			1,250 | yes
			4,5 | no`,
			lives: "Pole: 1 F1.25-1.25, 1 S4.5"},
		{name: "units typed with the ages", options: set("period=year"), sketch: `== Pole
			Asset | age | failed
			T1 | 18 months | yes
			T2 | 24 months | no`,
			lives: "Pole: 1 F1.5-1.5, 1 S2", fleet: "1 at 2 T2", warns: "No age reaches 5"},
		{name: "only failures are marked", sketch: `== Pole
			age | failed
			3 | x
			4 |`,
			lives: "Pole: 1 F3-3, 1 S4"},
		{name: "age at failure", sketch: `== Pole
			id | age | age at failure
			1 | 20 | 12
			2 | 20 |`,
			lives: "Pole: 1 F12-12, 1 S20", fleet: "1 at 20 2"},
		{name: "months into years", options: set("period=year"), sketch: `== Pole
			age (months) | failed | entry
			18 | yes | 6
			120 | no |`,
			lives: "Pole: 1 F1.5-1.5 from 0.5, 1 S10", says: "converted"},
		{name: "records from has no calendar", options: set("records from=2000"), sketch: `== Pole
			age | failed
			3 | yes`,
			lives: "Pole: 1 F3-3", warns: "entry age"},
		{name: "ages in another unit", sketch: `== Pole
			age | failed
			1000000 | yes`,
			lives: "Pole: 1 F1e+06-1e+06", warns: "period"},
	})
}

func TestRegisterAndLog(t *testing.T) {
	const register = `== Register
		asset id | class | install year
		007 | Pump | 2000
		p-2 | Pump | 2000
		V-1 | Valve | 2005
		`
	checkExamples(t, []example{
		{name: "first failure, repeats and strangers", options: firstFailures, sketch: register + `== Log
			asset id | failure year
			7 | 2008
			'007 | 2003
			P-2 | 2009
			P-2 | 2009
			X | 2010`,
			lives: "Pump: 1 F3-4, 1 F9-10; Valve: 1 S6", fleet: "1 at 6 V-1", warns: `"X"`, says: "2 logged failures were left out for being a repeat", leftOut: 3},
		{name: "a log for each year", sketch: register + `== 2008
			asset id | failure date
			7 | 2008-05-01
			== 2009
			asset id | failure date
			V-1 | '05/06/2009`,
			lives: "Pump: 1 F8-9, 1 S10; Valve: 1 F4-5"},
		{name: "a bare date on a sheet of failures", sketch: register + `== Failures
			WO | Date | Asset ID | Cause | Status
			1 | 2008-05-01 | 7 | rust | Closed`,
			lives: "Pump: 1 F8-9, 1 S9; Valve: 1 S4"},
		{name: "the log repeats the install year", sketch: register + `== Failures
			asset id | install year | failure year
			7 | 2000 | 2008`,
			lives: "Pump: 1 F8-9, 1 S9; Valve: 1 S4"},
		{name: "the register has the failure too", sketch: `== Pumps
			asset id | install year | failure year
			A | 2000 | 2008
			B | 2000 |
			== Log
			asset id | failure year
			A | 2008`,
			lives: "Pumps: 1 F8-9, 1 S9", leftOut: 1},
		{name: "failed units leave the register", options: firstFailures, sketch: `== Pump register
			asset id | install year
			A | 2000
			B | 2000
			== Pump failures
			asset id | install year | failure year
			A | 2000 | 2008
			A | 2000 | 2003
			C | 1999 | 2001`,
			lives: "Pump: 1 F2-3, 1 F3-4, 1 S9", leftOut: 2},
		{name: "ids of their own in each class", sketch: `== Register
			asset id | class | install year
			1 | Pump | 2000
			1 | Valve | 2005
			== Log
			asset id | class | failure year
			1 | valve | 2008`,
			lives: "Pump: 1 S9; Valve: 1 F3-4"},
		{name: "a logged failure before records from", options: set("records from=2005", "as of=2009"), sketch: register + `== Log
			asset id | failure year
			7 | 2003`,
			lives: "Pump: 1 S10 from 5; Valve: 1 S5", warns: "records from", leftOut: 2},
		{name: "a skipped late failure leaves its unit in service", options: models.Options{AsOf: "2007", SkipBadRows: true}, sketch: register + `== Log
			asset id | failure year
			7 | 2008`,
			lives: "Pump: 2 S8; Valve: 1 S3", warns: "skipped", leftOut: 1},
	})
}

func TestCounts(t *testing.T) {
	checkExamples(t, []example{
		{name: "cohorts", sketch: `== Battery
			install year | installed | 2020 | 2021 | 2022 | Total
			2020 | 10 | 1 | - | 2 | 3
			2021 | 20 | | 0 | 3 | 3
			Total | 30 | 1 | 0 | 5 | 6`,
			lives: "Battery: 1 F0-1, 3 F1-2, 2 F2-3, 17 S2, 7 S3", fleet: "17 at 2, 7 at 3", leftOut: 1},
		{name: "cohorts under a merged header", sketch: `== Battery
			Year installed | Qty | Failures in year | < | <
			^ | ^ | 2021 | 2022 | 2023
			2021 | 10 | 1 | 2 |`,
			lives: "Battery: 1 F0-1, 2 F1-2, 7 S2"},
		{name: "cohorts older than the columns", sketch: `== Battery
			install year | installed | 2021 | 2022
			2010 | 10 | 1 | 2`,
			lives: "Battery: 1 F11-12 from 11, 2 F12-13 from 11, 7 S13 from 11", warns: "watched only from then"},
		{name: "yearly totals", sketch: `== Lamp
			year | installed | failures
			2021 | 5 | -
			2020 | 100 |
			2022 | | 7
			2023 | 7 | n/a
			2024 | |`,
			lives: "Lamp: 2020 +100 -?, 2021 +5 -0, 2022 +0 -7, 2023 +7 -?", fleet: "none", leftOut: 1, warns: "B4: 1 cell was empty"},
		{name: "yearly totals of one batch", sketch: `== Lamp
			year | installed | failures
			2020 | 100 | 1
			2021 | | 3
			2022 | | 7`,
			lives: "Lamp: 2020 +100 -1, 2021 +0 -3, 2022 +0 -7"},
		{name: "cohorts with a year left blank", sketch: `== Battery
			install year | installed | 2020 | 2021 | 2022
			2020 | 50 | 8 | | 9`,
			lives: "Battery: 8 F0-1, 9 F2-3, 33 S3", warns: "no failures in 2021"},
		{name: "yearly totals with records from", options: set("records from=2021"), sketch: `== Lamp
			year | installed | failures
			2020 | 100 | 0
			2021 | 0 | 3`,
			lives: "Lamp: 2020 +100 -?, 2021 +0 -3"},
		{name: "inspections", sketch: `== Seal
			age from | age to | count
			| 2 | 1
			2 | 4.5 | 3
			5 | 5 | 2
			6 | | 40`,
			lives: "Seal: 1 F0-2, 3 F2-4.5, 2 F5-5, 40 S6", fleet: "none"},
		{name: "left, interval and right", sketch: `== Seal
			lower | upper | event | count
			2 | 2 | Left | 1
			2 | 4 | Interval | 3
			4 | 4 | Right | 40`,
			lives: "Seal: 1 F0-2, 3 F2-4, 40 S4"},
		{name: "the codes of R", sketch: `== Seal
			lower | upper | event | count
			2 | 2 | '2.0 | 1
			2 | 4 | 3 | 3
			3 | 3 | 1 | 2
			4 | 'Inf | 0 | 40`,
			lives: "Seal: 1 F0-2, 3 F2-4, 2 F3-3, 40 S4"},
		{name: "inclusive bands", sketch: `== Seal
			age from | age to | count
			0 | 4 | 1
			5 | 9 | 3
			10 | 14 | 2
			15 | | 40`,
			lives: "Seal: 1 F0-5, 3 F5-10, 2 F10-15, 40 S15"},
	})
}

func TestNothingCountsTwice(t *testing.T) {
	const register = `install year | failure year
		2000 | 2004
		2000 | 2006
		2001 |
		`
	const once = "Pole: 1 F4-5, 1 F6-7, 1 S6"
	checkExamples(t, []example{
		{name: "a copied sheet", sketch: "== Pole\n" + register + "== Pole (2)\n" + register, lives: once, warns: "not counted again", leftOut: 3},
		{name: "a life table of the register", sketch: "== Pole\n" + register + `== Summary
			year of service | failures | survivors
			5 | 1 | 0
			6 | 0 | 1
			7 | 1 | 0`,
			lives: once, says: "the same 2 failures", leftOut: 3},
		{name: "totals that differ from the register", sketch: "== Pole\n" + register + `== Pole totals
			year | installed | failures
			2000 | 30 | 3`,
			lives: once, warns: "may describe the same units", leftOut: 1},
		{name: "totals over several classes", sketch: `== Register
			class | install year | failure year
			A | 2000 | 2004
			B | 2000 |
			== Summary
			year | installed | failures
			2000 | 2 | 0
			2004 | 0 | 1`,
			lives: "A: 1 F4-5; B: 1 S5", warns: "sum up", leftOut: 2},
		{name: "two years' copies of a register", sketch: `== Pole 2005
			id | install year | failure year
			1 | 2000 | 2004
			2 | 2000 |
			== Pole 2006
			id | install year | failure year
			1 | 2000 | 2004
			2 | 2000 | 2006
			3 | 2001 |`,
			lives: once, leftOut: 2},
		{name: "a sheet for each install year", sketch: `== 2000
			install year | failure year
			2000 | 2004
			2000 | 2006
			== 2001
			install year | failure year
			2001 |`,
			lives: "Assets: 1 F4-5, 1 F6-7, 1 S6"},
		{name: "sheets named for models, not years", sketch: "== Model 1800\n" + register + `== Model 2100
			install year | failure year
			2001 | 2003
			2002 |`,
			lives: "Model: 1 F2-3, 1 F4-5, 1 S5, 1 F6-7, 1 S6", warns: "added together as one class"},
		{name: "each year's failures by age", sketch: `== Pole 2021
			age | failures
			4 | 1
			== Pole 2022
			age | failures
			4 | 1
			== Poles in service
			age | survivors
			5 | 9`,
			lives: "Pole: 2 F4-5, 9 S6"},
		{name: "totals with a list of units in service", sketch: `== Lamp
			year | installed | failures
			2000 | 30 | 3
			2001 | 5 | 4
			== Lamp register
			asset id | install year
			L1 | 2000`,
			lives: "Lamp: 2000 +30 -3, 2001 +5 -4", fleet: "1 at 2 L1"},
		{name: "failed units and survivors by age", sketch: `== Pole failures
			install year | failure year
			2000 | 2004
			2000 | 2006
			== Poles in service
			age | in service
			5 | 9`,
			lives: "Pole: 1 F4-5, 1 F6-7, 9 S6", fleet: "9 at 6"},
		{name: "two lists without ids", sketch: `== Pole failures
			install year | failure year
			2000 | 2004
			2000 | 2006
			== Pole register
			install year | count
			2001 | 1`,
			lives: once, warns: "add ids"},
	})
}
