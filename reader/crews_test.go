package reader_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"wearout/models"
)

const feeders = `== Register
	class | asset id | install year | failure year | Feeder no.
	Pole | P1 | 2000 | 2010 | 7
	Pole | P2 | 2001 | | 7
	Pole | P3 | 2002 | | 9
	Switch | S1 | 2003 | |
	`

const pricedByLength = `== Register
	asset id | install year | failure year | length (m)
	A | 2000 | 2010 | 80
	B | 2001 | | 120
	C | 2002 | | 150
	== Costs
	failure cost | 5000
	planned cost per metre | 300
	`

func TestCrewCapacityIsReadWithItsUnit(t *testing.T) {
	for row, want := range map[string]models.Capacity{
		"crew capacity | 20 units a month":      {Amount: 20},
		"crew capacity | 240 units a year":      {Amount: 20},
		"crew capacity | 2.5 km/month":          {Amount: 2500, InMetres: true},
		"crew capacity | 1,500 m":               {Amount: 1500, InMetres: true},
		"crew capacity | 800 | metres":          {Amount: 800, InMetres: true},
		"Crew capacity (m) | 800":               {Amount: 800, InMetres: true},
		"Crew capacity (ft per month) | 1000":   {Amount: 304.8, InMetres: true},
		"Crew capacity (units per month) | 500": {Amount: 500},
		"crew capacity | 500":                   {Amount: 500, InMetres: true},
		"crew capacity | 20":                    {Amount: 20},
	} {
		study := read(t, set("decimal mark=point"), workbook(t, pricedByLength+row))
		if got := study.CrewCapacity; got == nil || *got != want || strings.Contains(warnings(study), "has no unit") != (strings.Count(row, " ") == 3) {
			t.Errorf("%s: got %+v, warning %q", row, got, warnings(study))
		}
	}
}

func TestAClassMayHaveItsOwnCrews(t *testing.T) {
	study := read(t, costOptions, workbook(t, feeders+`== Costs
		Setting | All classes | Pole
		crew capacity | 30 | 10
		no work in | Dec-Feb, July | none
		group work by | feeder no |
		paper | US Letter |`))
	pole, other := study.Classes[0], study.Classes[1]
	if study.CrewCapacity.Amount != 30 || pole.Settings.CrewCapacity.Amount != 10 || other.Settings.CrewCapacity != nil || study.Paper != "letter" ||
		pole.Settings.NoWorkIn != nil || !reflect.DeepEqual(other.Settings.NoWorkIn, []time.Month{1, 2, 7, 12}) ||
		pole.Settings.GroupWorkBy != "Feeder no." || other.Settings.GroupWorkBy != "" || !strings.Contains(fmt.Sprint(other.Inputs), "30 units a month, for all classes together") {
		t.Errorf("got %+v and %+v", pole.Settings, other.Settings)
	}
}

func TestBadCrewSettingsAreNamed(t *testing.T) {
	for row, want := range map[string]string{
		"crew capacity | lots":       "is not a number of units or a length",
		"crew capacity | -3":         "is not a number of units or a length",
		"crew capacity | 5 a week":   "is not for a month",
		"crew capacity | 5 crews":    "not understood",
		"crew capacity | 2.5":        "not a whole number",
		"no work in | winter":        "is not a list of months",
		"no work in | Jan to":        "is not a list of months",
		"group work by | substation": `"Feeder no."`,
		"paper | foolscap":           `"a4" or "letter"`,
	} {
		found := problems(t, models.Options{}, workbook(t, feeders+"== Costs\nfailure cost | 5000\nplanned cost | 1000\n"+row))
		if p := found[0]; len(found) != 1 || p.Place.Sheet != "Costs" || p.Place.Cell != "B3" || !strings.Contains(p.Found+p.Remedy, want) {
			t.Errorf("%s: got %+v", row, found)
		}
	}
}

func TestACostCarriesItsSourceAndDate(t *testing.T) {
	for name, sketch := range map[string]string{
		"down": `Setting | Value | Source | Date
			failure cost | 5000 | Claims ledger | 2024
			planned cost | 1000 | Tender 12 | 2024
			horizon | 12 | |`,
		"across": `class | failure cost | planned cost | horizon | Source | Failure cost source | Source date
			All | 5000 | 1000 | 12 | Tender 12 | Claims ledger | 2024`,
	} {
		study := read(t, models.Options{}, workbook(t, feeders+"== Costs\n"+sketch))
		var got []string
		for _, input := range study.Classes[0].Inputs {
			got = append(got, input.Field+": "+input.Source+", "+input.Dated)
		}
		if want := "failure cost: Claims ledger, 2024; planned cost: Tender 12, 2024; horizon: , "; strings.Join(got, "; ") != want || len(study.Classes) != 2 || warnings(study) != "" {
			t.Errorf("%s: got %q, warning %q", name, got, warnings(study))
		}
	}
}

func TestFailuresAreCountedByID(t *testing.T) {
	const logged = `== Register
		asset id | install date
		A | 2000-01-01
		B | 2001-01-01
		C | 2002-01-01
		== Log
		asset id | failure date
		C | 2011-03-01
		A | 2010-03-01
		A | 2012-03-01`
	for onFailure, ofA := range map[string]float64{"replace": 1, "renew": 2, "repair": 2} {
		got := read(t, set("failure cost=5000", "planned cost=1000", "on failure="+onFailure), workbook(t, logged)).Classes[0].FailedUnits
		if !reflect.DeepEqual(got, []models.Unit{{ID: "A", Count: ofA}, {ID: "C", Count: 1}}) {
			t.Errorf("%s: got %v", onFailure, got)
		}
	}
}
