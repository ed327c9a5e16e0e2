package reader_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"wearout/models"
)

// pumps is three units. Each log below has A fail in 2004 and the others run on.
const (
	pumps      = "== Pump\nasset id | install year\nA | 2000\nB | 2000\nC | 2000\n== Log\n"
	oneOfThree = "Pump: 1 F4-5, 2 S5"
)

func TestOnlyFailuresCount(t *testing.T) {
	const types = "asset id | failure year | work type\n"
	examples := []example{
		{name: "preventive work", sketch: types + "A | 2004 | CM\nB | 2002 | PM\nC | | Inspection", leftOut: 2, says: `"Inspection" or "PM" under "work type"`},
		{name: "in German", sketch: "Anlagennummer | Ausfalljahr | Instandhaltungsart\nA | 2004 | Störung\nB | 2002 | Wartung", leftOut: 1, says: "Wartung"},
		{name: "a type found by its values", sketch: "asset id | failure year | Type\nA | 2004 | Breakdown\nB | 2002 | Planned maintenance", leftOut: 1, says: "not counted"},
		{name: "events", sketch: "asset id | failure year | event\nA | 2004 | Failure\nB | 2002 | Inspection", leftOut: 1, says: "not counted"},
		{name: "cancelled", sketch: "asset id | failure year | status\nA | 2004 | Closed\nB | 2002 | Canceled - duplicate\nC | 2001 | annulé", leftOut: 2, says: "not counted"},
		{name: "a status under another name", sketch: "asset id | failure year | INCIDENT_STATE\nA | 2004 | Repaired\nB | 2002 | VOID", leftOut: 1, says: "not counted"},
		{name: "the status of something else", sketch: "asset id | failure year | Permit status\nA | 2004 | Cancelled\nA | 2004 | Closed", leftOut: 1, warns: "whatever stands"},
		{name: "a flag of planned work", sketch: "asset id | failure year | Planned\nA | 2004 | N\nA | 2004 | Y", leftOut: 1, warns: "whatever stands"},
		{name: "routine work at the end", sketch: "asset id | failure year | Type\n" + strings.Repeat("A | 2004 | CM\n", 210) + "B | 2002 | PM", leftOut: 210, says: "not counted"},
		{name: "two statuses", sketch: "asset id | failure year | status | System status\nA | 2004 | Closed | NOCO\nB | 2002 | Closed | NOCO DLFL", leftOut: 1, says: "DLFL"},
		{name: "a flag of deletion", sketch: "asset id | failure year | Deleted\nA | 2004 | N\nB | 2002 | Y", leftOut: 1, says: "Deleted"},
		{name: "a flag beats a type", sketch: "asset id | failure year | Notifictn type | Breakdown\nA | 2004 | Z1 | X\nB | 2002 | M2 |", leftOut: 1, warns: `nothing under "Breakdown"`},
		{name: "a flag that says no", sketch: "asset id | failure year | Parada\nA | 2004 | Sim\nB | 2002 | Não", leftOut: 1, says: "not counted"},
		{name: "a flag that is never set", sketch: "asset id | failure year | Notifictn type | Breakdown\nA | 2004 | M2 |\nB | 2002 | M1 |", leftOut: 1, says: "M1"},
		{name: "one notification", sketch: "Notification | asset id | failure year\n7 | A | 2004\n7 | A | 2004", leftOut: 1, says: `Another row of "7"`},
		{name: "the day of the report", sketch: "asset id | FAILDATE | REPORTDATE | WORKTYPE\nA | | 2004-05-06 | EM", says: "dated by"},
		{name: "only a day of report", sketch: "asset id | REPORTDATE | WORKTYPE\nA | 2004-05-06 | EM"},
		{name: "a cause is no reason", sketch: "asset id | failure year | Cause type\nA | 2004 | Planned work\nA | 2004 | Corrective work", leftOut: 1, warns: "Planned work=MEANING"},
		{name: "an unread type", sketch: "asset id | failure year | LEAK_TYPE\nA | 2004 | Main\nA | 2004 | Service", leftOut: 1, warns: `--except "LEAK_TYPE=VALUE"`},
		{name: "an unknown status", sketch: "asset id | failure year | status\nA | 2004 | Closed\nA | 2004 | Q9", leftOut: 1, warns: `--value "Q9=MEANING"`},
		{name: "only", options: models.Options{Only: []string{"crew=east,north"}}, sketch: "asset id | failure year | Crew\nA | 2004 | East\nB | 2002 | West\nC | 2002 |", leftOut: 2},
		{name: "only beats our words", options: models.Options{Only: []string{"work type=PM"}}, sketch: types + "A | 2004 | PM\nB | 2002 | CM", leftOut: 1},
		{name: "except", options: models.Options{Except: []string{"work type=Z2,(empty)"}}, sketch: types + "A | 2004 | Z1\nB | 2002 | Z2\nC | 2002 |", leftOut: 2},
		{name: "codes", options: models.Options{Values: []string{"K7=failed", "k8=ignore"}}, sketch: "asset id | failure year | Code\nA | 2004 | K7\nB | 2002 | K8", leftOut: 1},
		{name: "rules in the workbook", leftOut: 2, sketch: `asset id | KAPUTT | Code | Crew
			A | 2004 | K7 | East
			B | 2002 | K8 | East
			C | 2002 | K7 | West
			== Headers
			their header | their value | means
			KAPUTT | | failure year
			| K7 | failed
			Code | K8 | in service
			| K9 | removed
			Crew | West | except`},
	}
	for i := range examples {
		examples[i].sketch, examples[i].lives = pumps+examples[i].sketch, oneOfThree
		examples[i].options.Set = firstFailures.Set
	}
	checkExamples(t, append(examples,
		example{
			name: "a planned replacement", options: models.Options{Values: []string{"RPL=removed"}}, sketch: pumps + types + "A | 2004 | CM\nB | 2002 | RPL",
			lives: "Pump: 1 S3, 1 F4-5, 1 S5",
		},
		example{
			name: "a filter is for the table with its values", options: models.Options{Only: []string{"status=Done"}}, lives: "Pump: 1 F4-5, 1 S5", leftOut: 1,
			sketch: "== Pump\nid | install year | status\nA | 2000 | Active\nB | 2000 | Active\n== Log\nid | failure year | status\nA | 2004 | Done\nB | 2003 | Open",
		},
		example{
			name: "a filter on the register takes their failures too", options: models.Options{Except: []string{"Owner=Region"}}, lives: "Pump: 1 F4-5", leftOut: 2, says: "does not count",
			sketch: "== Pump\nid | install year | Owner\nA | 2000 | City\nB | 2000 | Region\n== Log\nid | failure year\nA | 2004\nB | 2003",
		},
		example{
			name: "work orders beside a register of failures", lives: "Pump: 1 F4-5, 1 S5", warns: "seems to list work",
			sketch: "== Pump\nid | install year | failure year\nA | 2000 | 2004\nB | 2000 |\n== Jobs\nid | REPORTDATE | WORKTYPE\nB | 2002-01-05 | CM",
		},
		example{
			name: "work orders with install years", sketch: pumps + "asset id | install year | failure year | WORKTYPE\nA | 2000 | 2004 | CM\nB | 2000 | 2003 | PM",
			lives: oneOfThree, leftOut: 1, says: "PM",
		},
	))
}

func TestWhatWasCountedIsKeptByValue(t *testing.T) {
	study := read(t, costOptions, workbook(t, pumps+"asset id | failure year | WORKTYPE | STATUS\nA | 2004 | CM | COMP\nB | 2003 | cm | CAN\nC | 2003 | PM | COMP"))
	want := [][]models.CountedValue{
		{{Value: "CM", Counted: 1, NotCounted: 1}, {Value: "PM", NotCounted: 1}},
		{{Value: "COMP", Counted: 1, NotCounted: 1}, {Value: "CAN", NotCounted: 1}},
	}
	if len(study.Counted) != 2 || !reflect.DeepEqual([][]models.CountedValue{study.Counted[0].Values, study.Counted[1].Values}, want) {
		t.Errorf("got %+v", study.Counted)
	}
}

// None of these is lifted by skipping bad rows.
func TestQuestionsAndOptionsThatStopARun(t *testing.T) {
	const log, ages = pumps + "asset id | failure year | WORKTYPE\nA | 2004 | CM\n", "== Pump\nage | status\n"
	for name, c := range map[string]struct {
		sketch, says string
		options      models.Options
	}{
		"an unknown work type among others": {sketch: log + "B | 2003 | PM\nC | 2003 | K7", says: `--value "K7=MEANING"`},
		"codes":                             {sketch: ages + strings.Repeat("3 | A\n4 | B\n", 2), says: `"A" or "B"`},
		"half of a pair turned round":       {sketch: ages + strings.Repeat("3 | 0\n4 | 1\n", 3), options: models.Options{Values: []string{"0=failed"}}, says: `where "1" stands`},
		"ages of today": {
			sketch: "== Pump\ninstall year | failure year | x\n2000 | 2004 | 24\n2004 | 2009 | 20\n2010 | 2011 | 14\n2020 | | 4", options: models.Options{Columns: []string{"x=age"}}, says: "not ages at failure",
		},
		"a mark of survivors":               {sketch: "== Pump\ntime to failure | cens\n3 | 1\n4 | 0", says: `"cens=MEANING"`},
		"work orders alone":                 {sketch: "== Pump\nid | install year | failure year | WORKTYPE\nA | 2000 | 2004 | CM\nB | 2000 | 2003 | PM", says: "Add a register"},
		"a misspelt header":                 {sketch: "== Pump\ninstall year | failure year | removel year\n2000 | | 2005", says: "close to"},
		"no unit dated":                     {sketch: "== Pump\nid | install year | failure year\nA1 | | 2004\nA2 | |", says: "No unit has"},
		"rounded ids with a log":            {sketch: "== Pump\nid | install year\n'1.2E+17 | 2000\n'1.2E+17 | 2001\n== Log\nid | failure year\n'1.2E+17 | 2004", says: "rounded"},
		"a filter without its header":       {sketch: log, options: models.Options{Only: []string{"TYPE=CM"}}, says: `the header "TYPE"`},
		"a filter without its value":        {sketch: log, options: models.Options{Except: []string{"WORKTYPE=PN"}}, says: `There are "CM"`},
		"a code that is nowhere":            {sketch: log, options: models.Options{Values: []string{"K7=failed"}}, says: "K7"},
		"a meaning that is none":            {sketch: log, options: models.Options{Values: []string{"CM=maybe"}}, says: `"maybe"`},
		"a header that is nowhere":          {sketch: log, options: models.Options{Columns: []string{"WORKTYP=work type"}}, says: `Did you mean "WORKTYPE"`},
		"a column that the form cannot use": {sketch: "== Pump\ninstall year | failure year | run\n2000 | 2004 | 900", options: models.Options{Columns: []string{"run=entry age"}}, says: "no use for that"},
		"two columns for one field": {
			sketch: "== Pump\ninstall year | failure year | x | y\n2000 | 2004 | a | b", options: models.Options{Columns: []string{"x=class", "y=class"}}, says: "Keep one",
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.options.SkipBadRows = true
			if found := problems(t, c.options, workbook(t, c.sketch+costs)); !strings.Contains(found.Full(), c.says) {
				t.Errorf("want %q in %s", c.says, found.Full())
			}
		})
	}
}

func TestSharedOptionsNeedNotFitEveryWorkbook(t *testing.T) {
	options := models.Options{Columns: []string{"TAG=asset id"}, Only: []string{"TYPE=CM"}, Shared: true}
	checkExamples(t, []example{{name: "inbox", options: options, sketch: pumps + "id | failure year\nA | 2004", lives: oneOfThree, warns: `"TAG"`}})
}

func TestRowsThatDoNotCountChangeNothing(t *testing.T) {
	others := []string{"PM,CLOSE", "Inspection,COMP", "CM,CAN", "EM,Cancelled", "CAL,WAPPR"}
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 4))
		var register, failures, mixed []string
		for _, a := range randomFleet(random, 100) {
			register = append(register, fmt.Sprintf("%s,%s,%d", a.id, a.class, a.installed))
			for range random.IntN(3) {
				mixed = append(mixed, fmt.Sprintf("%s,%d,%s", a.id, 2005+random.IntN(30), others[random.IntN(len(others))]))
			}
			if a.failed != 0 {
				failures, mixed = append(failures, fmt.Sprintf("%s,%d", a.id, a.failed)), append(mixed, fmt.Sprintf("%s,%d,CM,COMP", a.id, a.failed))
			}
		}
		units := csvFile(t, "register.csv", "asset id,class,install year", register)
		want := read(t, costOptions, units, csvFile(t, "log.csv", "asset id,failure year", failures))
		got := read(t, costOptions, units, csvFile(t, "log.csv", "asset id,failure year,WORKTYPE,STATUS", mixed))
		if !reflect.DeepEqual(got.Classes, want.Classes) || len(got.LeftOut) != len(mixed)-len(failures) {
			t.Errorf("seed %d: got %s with %d rows left out, want %s", seed, lives(got), len(got.LeftOut), lives(want))
		}
	}
}
