package cell

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestNone(t *testing.T) {
	for text, want := range map[string]bool{
		"-": true, "—": true, " -- ": true, "$ -": true, "N/A": true, "n.a.": true, "<Null>": true, "none": true,
		"0": false, "-1": false, "?": false, "unknown": false, "#N/A": false, "$": false,
	} {
		if typed(text).IsNone() != want {
			t.Errorf("%q: got %v", text, !want)
		}
	}
	if (Cell{Kind: Error, Text: "#N/A"}).IsNone() || (Cell{Kind: Uncalculated}).IsNone() || !(Cell{}).IsNone() {
		t.Error("only an empty cell is none, not an error or a formula without a result")
	}
}

func TestStatusWords(t *testing.T) {
	for want, words := range map[Status]string{
		Yes: "Yes|y|TRUE|1|✓", No: "no|N|false|0", LetterF: "F", InService: "In-Service| in service |not failed|S",
		Failed:  "FAILED|Broken|Failed - lightning|Removed (failed)|Replaced: fault",
		Removed: "Retired|planned replacement|Upgrade|Removed - road widening|Replaced - upgrade",
		Unknown: "replaced|out of service|2|-|Replaced - storm|Removed after failure, 2004|F-12",
	} {
		for word := range strings.SplitSeq(words, "|") {
			if got := typed(word).Status(); got != want {
				t.Errorf("%q: got %v, want %v", word, got, want)
			}
		}
	}
}

func TestAColumnSettlesWhatFMeans(t *testing.T) {
	for column, want := range map[string]Status{"FS": Failed, "FT": No, "FF": Unknown, "FST": Unknown} {
		var statuses Statuses
		for _, letter := range column {
			statuses.Add(typed(string(letter)))
		}
		if got := statuses.MeaningOfF(); got != want {
			t.Errorf("%s: got %v, want %v", column, got, want)
		}
	}
}

func TestAddressesAgreeWithExcelize(t *testing.T) {
	for column := range MaxColumns {
		row := 64 * (column + 1)
		want, _ := excelize.CoordinatesToCellName(column+1, row)
		if c, r, ok := ParseName(want); Name(column, row) != want || c != column || r != row || !ok {
			t.Fatalf("%s: written %s, read as %d, %d", want, Name(column, row), c, r)
		}
	}
	for _, name := range []string{"", "A", "1", "A0", "XFE1", "AAAA1", "A1048577", "A1 ", "$A$1"} {
		if _, _, ok := ParseName(name); ok {
			t.Errorf("%q passes for an address", name)
		}
	}
}
