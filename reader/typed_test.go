package reader_test

import (
	"testing"

	"wearout/models"
)

// Each sketch is one life table, as someone might type it.
func TestLifeTableAsTyped(t *testing.T) {
	examples := []example{
		{name: "titles and an offset", sketch: `== Pole
			| | Pole failures
			| | Prepared for the March review, by age at failure


			| | YEAR_OF_SERVICE | No. of Failures | In Service (units) | Comments
			| | 1 | 0 | 1200 | new batch
			| | 2 | 3 | 7`},
		{name: "a two-row header", sketch: `== Pole
			Year of | Number of | Units
			service | failures | in service
			1 | 0 | 1200
			2 | 3 | 7`},
		{name: "a merged header", sketch: `== Pole
			Year of service | Number of units | <
			^ | Failed | In service
			1 | 0 | 1200
			2 | 3 | 7`},
		{name: "a row of units", sketch: `== Pole
			Age | Failures | Survivors
			(years) | (count) | (count)
			0 | 0 | 1200
			1 | 3 | 7`},
		{name: "text, dashes and gaps", sketch: `== Pole
			Survivors | Failures | Year of service
			'1,200 | – | '1

			'7 | '3.0 | '2`},
		{name: "totals and notes", leftOut: 3, sketch: `== Pole
			Year of service | Failures | Survivors | Failure rate
			1 | 0 | 1200 | 0
			2 | 3 | 7 | 0.3
			TOTAL | 3 | 1207 |

			Source: outage system, 12 March 2024
			* excludes storm damage`},
		{name: "a total without a label", leftOut: 1, sketch: `== Pole
			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7
			| 3 | 1207`},
		{name: "a repeated header", leftOut: 1, sketch: `== Pole
			Year of service | Failures | Survivors
			1 | 0 | 1200
			Year of service | Failures | Survivors
			2 | 3 | 7`},
		{name: "a hidden row", says: "hidden", sketch: `== Pole
			Year of service | Failures | Survivors
			~1 | 0 | 1200
			2 | 3 | 7`},
		{name: "a cumulative column", sketch: `== Pole
			Year of service | Failures (cumulative) | Failures | Survivors | Cumulative failures
			1 | 0 | 0 | 1200 | 0
			2 | 3 | 3 | 7 | 3`},
		{name: "costs alongside", sketch: `== Pole
			Year of service | Failures | Survivors | | Failure cost | 5000
			1 | 0 | 1200 | | Planned cost | 1000
			2 | 3 | 7
			== Costs`},
		{name: "costs above", sketch: `== Pole
			Failure cost: | $5,000
			Planned cost: | $1,000

			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7
			== Costs`},
		{name: "costs below", sketch: `== Pole
			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7

			Failure cost | 5000
			Planned cost | 1000
			== Costs`},
		{name: "another table below", says: "was not read", sketch: `== Pole
			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7

			Class | Count
			Pole | 1210`},
		{name: "other sheets", sketch: `== Read me
			This workbook holds the failure cost and the age of poles.
			Column | Meaning
			Age | Years since installation
			Failures | Number that failed in that year
			== Pole
			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7
			== Contacts
			Name | Type | Phone
			Depot | Yard | 5550100`},
		{name: "empty tables of a template", sketch: `== Register
			class | asset id | install year | failure year
			== Pole
			class | year of service | failures | at risk | survivors | removed
			| 1 | 0 | | 1200 |
			| 2 | 3 | | 7 |
			== Failure log
			asset id | failure date
			== Headers
			their header | means`},
		{name: "the sheet says nothing", sketch: `== Sheet1
			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7
			== Costs
			class | failure cost | planned cost
			Pole | 5000 | 1000`},
		{name: "the sheet says more", sketch: `== Poles - failure data 2024
			Year of service | Failures | Survivors
			1 | 0 | 1200
			2 | 3 | 7
			== Costs
			class | failure cost | planned cost
			Pole | 5000 | 1000`},
		{name: "mapped on the command line", options: models.Options{Columns: []string{"Jahr=year of service", "Ausfälle=failures", "BESTAND = survivors"}}, sketch: `== Pole
			Jahr | Ausfälle | Bestand
			1 | 0 | 1200
			2 | 3 | 7`},
		{name: "mapped on a sheet", sketch: `== Pole
			YOS | N_F2 | Bestand
			1 | 0 | 1200
			2 | 3 | 7
			== Headers
			Their header | Means
			YOS | year of service
			N_F2 | failures
			Bestand | survivors`},
	}
	for i := range examples {
		examples[i].lives = "Pole: 3 F1-2, 1200 S1, 7 S2"
	}
	checkExamples(t, examples)
}

func TestClassesAsTyped(t *testing.T) {
	const byClass = `
		== Costs
		Asset type | Failure cost | Planned cost
		Wood pole | 5000 | 1000
		Switch | 900 | 100`
	examples := []example{
		{name: "merged down", sketch: `== Data
			Class | Age | Failures | Survivors
			Wood pole | 0 | 1 | 0
			^ | 1 | 0 | 9
			Switch | 0 | 2 | 5`},
		{name: "named once, with subtotals", leftOut: 3, sketch: `== Data
			Class | Age | Failures | Survivors
			Wood pole | 0 | 1 | 0
			| 1 | 0 | 9
			Wood pole Total | | 1 | 9
			Switch | 0 | 2 | 5
			Switch Total | | 2 | 5
			Grand Total | | 3 | 14`},
		{name: "case and spaces", says: "one class", sketch: `== Data
			Class | Age | Failures | Survivors
			WOOD  POLE | 0 | 1 | 0
			ｗoodpole. | 1 | 0 | 9
			switch | 0 | 2 | 5` + byClass},
		{name: "a sheet each", sketch: `== Wood pole
			Age | Failures | Survivors
			0 | 1 | 0
			1 | 0 | 9
			== Switch
			Age | Failures | Survivors
			0 | 2 | 5`},
		{name: "a block each", leftOut: 2, sketch: `== Data
			Wood pole
			Age | Failures | Survivors
			0 | 1 | 0
			1 | 0 | 9

			Switch
			Age | Failures | Survivors
			0 | 2 | 5`},
		{name: "side by side", sketch: `== Data
			Wood pole | | | | Switch
			Age | Failures | Survivors | | Age | Failures | Survivors
			0 | 1 | 0 | | 0 | 2 | 5
			1 | 0 | 9`},
		{name: "headings that the costs name", leftOut: 2, sketch: `== Data
			Install year | Failure year | Count
			Wood poles
			2000 | 2000 | 1
			1999 | | 9
			Switches
			2000 | 2000 | 2
			2000 | | 5` + byClass},
		{name: "a material that is no class", sketch: `== Wood pole
			Material | Install year | Failure year | Count
			Pine | 2000 | 2000 | 1
			Cedar | 1999 | | 9
			== Switches
			Material | Install year | Failure year | Count
			Steel | 2000 | 2000 | 2
			Steel | 2000 | | 5` + byClass},
	}
	for i := range examples {
		examples[i].lives = "Wood pole: 1 F0-1, 9 S2; Switch: 2 F0-1, 5 S1"
	}
	checkExamples(t, examples)
}

func TestDatesAsTyped(t *testing.T) {
	examples := []example{
		{name: "cells", sketch: "2000-03-02 | 2004-03-02\n2000-03-25 |"},
		{name: "serials", sketch: "36587 | 38048\n36610 |"},
		{name: "ISO text with a time", sketch: "'2000-03-02 00:00:00 | '2004-03-02T14:30:00\n'2000/03/25 | NULL"},
		{name: "day first", sketch: "02/03/2000 | 2/3/2004\n25/03/2000 | -"},
		{name: "month first", sketch: "3/2/2000 | 3/2/2004\n3/25/2000 | n/a"},
		{name: "two-digit years", sketch: "02.03.00 | 02.03.04\n25.03.00 |"},
		{name: "names of months", sketch: "2 March 2000 | Mar 2, 2004\n25-Mar-2000 |"},
		{name: "digits", sketch: "20000302 | 20040302\n20000325 |"},
		{name: "a setting gives the order", options: set("date order=month first"), sketch: "03/02/2000 | 03/02/2004\n2000-03-25 |"},
	}
	for i := range examples {
		examples[i].sketch = "== Pole\nDate Installed | Date Failed\n" + examples[i].sketch
		examples[i].options.AsOf = "2008-03-24"
		examples[i].lives = "Pole: 1 F4-4.00274, 1 S8"
	}
	checkExamples(t, examples)
}

// Each sketch is one register, as some system might export it.
func TestExports(t *testing.T) {
	examples := []example{
		{name: "work orders", sketch: `== Pole
			ASSETNUM | DESCRIPTION | STATUS | INSTALLDATE | PURCHASEPRICE | PRIORITY
			1001 | By the mill | OPERATING | 2000 | 1200 | 2
			1002 | By the ford | OPERATING | 2001 | 1200 | 1
			== WORKORDER
			WONUM | ASSETNUM | STATUS | FAILDATE
			W1 | 1001 | CLOSE | 2004-05-06`},
		{name: "a map's layers", sketch: `== Pole
			OBJECTID | FACILITYID | Year Set | LIFECYCLESTATUS | Shape | Shape_Length | Breaks
			1 | P1 | 2000 | Active | Point | 0 | 1
			2 | P2 | 2001 | Active | Point | 0 | 0
			== Breaks
			OBJECTID | Pole ID | Break Date | Break Type | Repair Cost
			1 | P1 | 2004-05-06 | Rot | 4000`},
		{name: "a reason for each replacement", sketch: `== Pole
			Serial No | Year installed | Year replaced | Why
			A | 2000 | 2004 | Failed - lightning
			B | 2001 | 2004 | Upgrade`},
		{name: "units and numbered empty rows", leftOut: 2, sketch: `== Pole
			Row | Install year | Failure year | Height | Girth
			| | | m | mm
			1 | 2000 | 2004 | 9 | 300
			2 | 2001 | | 9 | 300
			3`},
		{name: "words for no failure, and a total of everything", leftOut: 1, sketch: `== Pole
			ID | Install year | Failure year
			A | 2000 | 2004
			B | 2001 | Still in service
			Total: | 4001 | 2004`},
		{name: "costs below that look like units", sketch: `== Pole
			ID | Install year | Failure year
			A | 2000 | 2004
			B | 2001 |

			Failure cost | 2100
			Planned cost | 1900
			Labour | 2000
			== Costs`},
		{name: "last seen", fleet: "1 at 4", sketch: `== Pole
			Install year | Failure year | Last seen
			2000 | 2004 | 2004
			2001 | | 2004`},
		{name: "a sheet for each fate", sketch: `== Pole
			Asset ID | Install year
			B | 2001
			== Failed
			Asset ID | Install year | Year
			A | 2000 | 2004`},
		{name: "financial years", says: "financial year", sketch: `== Pole
			Install year | Failure year
			2000/01 | 2004-2005
			FY2001 |`},
		{name: "a class under any header", sketch: `== Data
			Kind of kit | Material | Install year | Failure year
			Pole | Pine | 2000 | 2004
			Pole | Oak | 2001 |
			== Costs
			Kind of kit | Failure | Planned
			Pole | 5 | 1`},
		{name: "a title with a later year", warns: "the title says", sketch: `== Pole
			Register as of 31 December 2024
			Install year | Failure year
			2000 | 2004
			2001 |`},
		{name: "a column without a header", warns: "no header", sketch: `== Pole
			Install year | Failure year
			2000 | 2004
			2001 | | 2003`},
		{name: "an unknown column of removals", warns: `"Taken out" was not read`, sketch: `== Pole
			Install year | Failure year | Taken out
			2000 | 2004
			2001 | | 2003`},
		{name: "a second table that is not understood", warns: "not read", sketch: `== Pole
			Install year | Failure year
			2000 | 2004
			2001 |
			== Switch
			Gebaut | Failure year
			2000 | 2004`},
	}
	for i := range examples {
		examples[i].lives = "Pole: 1 F4-5, 1 S4"
	}
	checkExamples(t, examples)
}

func TestATypeOfFailureIsNoClass(t *testing.T) {
	checkExamples(t, []example{{name: "type", lives: "Pole: 2 F4-5, 2 S5", sketch: `== Pole
		Install year | Failure year | Type
		2000 | 2004 | Rot
		2000 | 2004 | Storm
		2000 | |
		2000 | |`}})
}

func TestYearsStoredAsDates(t *testing.T) {
	sketch := "== Pole\ninstall date | failure date\n2000-01-01 | 2000-01-01\n"
	for range 8 {
		sketch += "2001-01-01 |\n"
	}
	checkExamples(t, []example{{name: "1 January", sketch: sketch, lives: "Pole: 1 F0-1, 8 S1", says: "read as years"}})
}

func TestSeveralFiles(t *testing.T) {
	register := textFile(t, "register.csv", "\ufeffAsset ID;Install year\r\nA;2000\r\nB;2001\r\n")
	log := textFile(t, "failures.csv", "asset_id\tfailure_year\nA\t2004\n")
	prices := textFile(t, "costs.csv", "class;failure cost;planned cost\nPole;5.000,50 EUR;1.000\n")
	study := read(t, models.Options{}, log, prices, register, register)
	if got, want := lives(study), "Pole: 1 F4-5, 1 S4"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if s := study.Classes[0].Settings; *s.FailureCost != 5000.5 || *s.PlannedCost != 1000 || study.Currency != "EUR" {
		t.Errorf("costs are %v and %v in %q", *s.FailureCost, *s.PlannedCost, study.Currency)
	}
	if len(study.Files) != 3 || len(study.Files[0].SHA256) != 64 || study.RowsRead != 3 {
		t.Errorf("files %v, %d rows", study.Files, study.RowsRead)
	}
}
