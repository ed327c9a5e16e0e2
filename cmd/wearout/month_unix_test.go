//go:build unix

package main

import (
	"path/filepath"
	"testing"

	"wearout/reader"
)

func TestATerminalOffersTheLastEarlierMonth(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	files := []string{filepath.Join(d.folder, "switches.csv"), filepath.Join(d.folder, "costs.csv")}
	d.report().expect(t, 0)
	converse(t, program(t, files...)).expect(t, 0)
	d.export("2026-07-31", map[string]string{"S00": "1995-03-01,,2026-07-15"})
	for range 2 {
		converse(t, program(t, files...), "").expect(t, 0, "the records to 30 June 2026")
		kept, err := reader.ReadPrevious(t.Context(), d.results, "")
		if must(t, err); len(kept.Trend) != 1 || kept.Trend[0].Done != 1 {
			t.Errorf("the accounts are %+v", kept.Trend)
		}
	}
}
