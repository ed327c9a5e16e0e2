package main

import (
	"slices"
	"strings"
	"testing"
)

func TestWildcardsAreExpanded(t *testing.T) {
	if files := resultsOf(t, sample("csv/*.csv")).Files; len(files) != 2 {
		t.Errorf("read %v", files)
	}
}

func TestWildcardsIgnoreCaseAndLockFiles(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"north.csv", "SOUTH.CSV", "a.xlsx", "~$a.xlsx", "._a.xlsx", ".~lock.north.csv#", "Q [1]/b [2].Xls", "q2/c.xls"} {
		save(t, folder, name, "")
	}
	t.Chdir(folder)
	for given, want := range map[string]string{
		"*.csv":            "north.csv|SOUTH.CSV",
		"*.CSV":            "SOUTH.CSV|north.csv",
		"[ns]*.csv":        "north.csv|SOUTH.CSV",
		"*north*":          "north.csv",
		"*.xlsx":           "a.xlsx",
		"a.xlsx|~$a.xlsx":  "a.xlsx",
		"~$a.xlsx":         "~$a.xlsx",
		"Q [1]/* [2].xls":  "Q [1]/b [2].Xls",
		"q*/*.xls":         "q2/c.xls|Q [1]/b [2].Xls",
		"*.ods|absent/*.*": "*.ods|absent/*.*",
	} {
		got := expandWildcards(strings.Split(given, "|"))
		if !slices.EqualFunc(got, strings.Split(want, "|"), func(a, b string) bool { return strings.ReplaceAll(a, `\`, "/") == b }) {
			t.Errorf("%s: got %q, want %s", given, got, want)
		}
	}
}
