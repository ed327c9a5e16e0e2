package reader_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"wearout/models"
)

func TestGapsAreListedAndTheRunGoesOn(t *testing.T) {
	const register, want = "== Pole" + first, "Pole: " + firstLives
	const listed = "== Pole\nid | install year | status\nA1 | 2000 | Active\nA2 | 2000 | Active\n"
	const log = "== Log\nid | failure year\nA1 | 2004\n"
	examples := []example{
		{name: "no year", sketch: register + "B1 | |", leftOut: 1, warns: "1 of 3 units (33%) was left out of the fit"},
		{name: "unknown", sketch: register + "B1 | unknown |\nB2 | ? | 2003", leftOut: 2, warns: "1 in service and 1 failed"},
		{name: "a stand-in", sketch: register + "B1 | '1900-01-01 |\nB2 | 0 |", leftOut: 2, warns: "2 in service"},
		{name: "a logged failure of an undated unit", sketch: listed + "B1 | | Active\n" + log + "B1 | 2003", leftOut: 2, warns: "0 in service and 1 failed"},
		{name: "before relaying", sketch: listed + log + "A2 | 1990", leftOut: 1, warns: "before the unit was installed"},
		{name: "no id in the log", sketch: listed + log + "| 2003", leftOut: 1, warns: `nothing under "id"`},
		{name: "retired at no known time", sketch: listed + "B1 | 1990 | Abandoned\nB2 | 1990 | Inactive\n" + log, leftOut: 2, warns: "unknown time"},
		{name: "deleted and proposed", sketch: listed + "B1 | 1990 | Deleted\nB2 | 2030 | Proposed\n" + log + "B1 | 2003", leftOut: 3, warns: "scrapped for failing"},
		{name: "an unknown status", sketch: strings.Replace(listed, "A2 | 2000 | Active", "A2 | 2000 | Q", 1) + log, warns: "taken to be in service"},
		{name: "dated in another table", sketch: register + "== Pole 2004\nid | install year | failure year\nA1 | | 2004", leftOut: 1},
	}
	for i := range examples {
		examples[i].lives = want
	}
	checkExamples(t, append(examples,
		example{
			name: "1900 among many later years", sketch: register + strings.Repeat("| 2000 |\n", 30) + "B1 | 1900 |",
			lives: "Pole: 1 F4-5, 31 S5", leftOut: 1, warns: "unknown year",
		},
		example{
			name: "no material", sketch: "== Mains\nid | material | install year | failure year\nA1 | CI | 2000 | 2004\nA2 | CI | 2000 |\nB1 | | 2000 |",
			lives: "CI: " + firstLives + "; Unknown: 1 S5", warns: "class of their own",
		},
	))
}

func TestUndatedUnitsLeaveTheFitAndStayInTheFleet(t *testing.T) {
	options := set("failure cost=5", "planned cost=1", "as of=2024")
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 5))
		var all, dated []string
		undated := map[string]int{}
		for _, a := range randomFleet(random, 200) {
			if random.IntN(5) > 0 {
				all, dated = append(all, a.row()), append(dated, a.row())
				continue
			}
			if all = append(all, strings.Replace(a.row(), fmt.Sprint(",", a.installed), ",", 1)); a.failed == 0 {
				undated[a.class]++
			}
		}
		got, want := byName(read(t, options, csvFile(t, "a.csv", registerHeader, all))), byName(read(t, options, csvFile(t, "a.csv", registerHeader, dated)))
		for i, class := range got.Classes {
			if n := undated[class.Name]; !reflect.DeepEqual(class.Records, want.Classes[i].Records) || class.Undated.Count != float64(n) || len(class.Undated.Units) != n {
				t.Errorf("seed %d: %s has other records, or %+v and not %d undated", seed, class.Name, class.Undated, n)
			}
		}
		if len(got.LeftOut) != len(all)-len(dated) {
			t.Errorf("seed %d: %d rows are listed", seed, len(got.LeftOut))
		}
	}
}

func TestAWarningIfFailedUnitsLackDatesMoreOften(t *testing.T) {
	// Of 40 failed units, against 10 of 100 working ones. Fisher's one-sided p is 0.44 and 0.0001.
	for undated, want := range map[int]bool{5: false, 16: true} {
		sketch := "== Pole\ninstall year | failure year | count\n" + fmt.Sprintf("2000 | 2004 | %d\n? | 2004 | %d\n", 40-undated, undated) + "2000 | | 90\n? | | 10"
		if got := warnings(read(t, costOptions, workbook(t, sketch))); strings.Contains(got, "more often") != want {
			t.Errorf("with %d undated failures: %s", undated, got)
		}
	}
}

func TestAClassWithOnlyUndatedUnitsIsKept(t *testing.T) {
	study := read(t, costOptions, workbook(t, "== Data\nid | class | install year | failure year\nA1 | Pole | 2000 | 2004\nB1 | Pump | |"))
	want := models.UndatedUnits{Count: 1, Units: []models.Unit{{ID: "B1", Count: 1}}}
	if len(study.Classes) != 2 || !reflect.DeepEqual(study.Classes[1].Undated, want) {
		t.Errorf("got %+v", study.Classes)
	}
}
