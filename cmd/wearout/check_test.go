package main

import (
	"strings"
	"testing"
)

func TestCheckSaysWhatItUnderstood(t *testing.T) {
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", strings.NewReplacer("count\n", "N_EQ,colour\n", "Pump", "Pump\x1b[2J").Replace(pumps))
	before := listFiles(t, folder)
	got := wearout(t, withCosts("check", input, "--column", "N_EQ=count")...).expect(t, 0,
		"6 rows", `"N_EQ" as count`, "Not used: colour", "83 units, 28 failures, 55 in service", "failure cost 9,000", "No problems")
	if strings.Contains(got.stdout, "\x1b") {
		t.Error("an escape code in a cell reached the terminal")
	}
	before.expectIn(t, folder)
}

func TestCheckListsEveryProblem(t *testing.T) {
	listed := func(rows int, flags ...string) int {
		input := save(t, t.TempDir(), "pumps.csv", badPumps(rows))
		return strings.Count(wearout(t, append(withCosts("check", input), flags...)...).expect(t, 1, "Read as").stdout, `"old"`)
	}
	if few, many, all := listed(30), listed(500), listed(500, "--all"); few != 30 || many > 10 || all != 500 {
		t.Errorf("listed %d of 30, %d of 500, and %d of 500 with --all", few, many, all)
	}
}

func TestCheckSaysLikeThingsOnce(t *testing.T) {
	input := save(t, t.TempDir(), "pumps.csv", badPumps(40)+"Valve,3,yes,1\n")
	got := wearout(t, withCosts("check", input, "--skip-bad-rows")...).expect(t, 0,
		"47 read, 7 used, 40 left out", "and 39 more rows", "Settings of every class: failure cost 9,000")
	if strings.Count(got.stdout, "failure cost") != 1 {
		t.Errorf("a shared setting is repeated:\n%s", got.stdout)
	}
}

func TestAnUnknownTableShowsItsHeaders(t *testing.T) {
	input := save(t, t.TempDir(), "export.csv", "EQUNR,install year,ZZ_KAPUT\n1,1990,2010\n2,1991,\n")
	wearout(t, withCosts("check", input)...).expect(t, 1, "ZZ_KAPUT", "failure year", "--column")
}

func TestCheckGivesEachReasonForLeavingRowsOutOnce(t *testing.T) {
	wearout(t, "check", sample("maximo/*.csv")).expect(t, 0, `and 83 more rows: "PM"`, `and 7 more rows: "CAN"`)
}
