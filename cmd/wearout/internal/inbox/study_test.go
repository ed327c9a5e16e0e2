package inbox

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"
)

func TestSubfolders(t *testing.T) {
	inOffice(t, "one study, again when its files change, come or go", func(o *office) {
		o.save("v1.2/log.csv", "log")
		o.save("v1.2/units.csv", "units")
		for _, other := range []string{"v1.2/old/log.csv", "v1.2/~$units.csv", "v1.2/x-results.xlsx", "~archive/a.csv", "notes/a.txt", "results/a.csv", "bare/settings.xlsx"} {
			o.save(other, "other")
		}
		if o.pass("v1.2/log.csv+v1.2/units.csv"); o.read("results/v1.2.out") != "logunits" {
			o.Error("the report is not named after the folder")
		}
		o.pass()
		o.save("v1.2/costs.csv", "costs")
		o.pass("v1.2/costs.csv+v1.2/log.csv+v1.2/units.csv")
		o.must(os.Remove(o.path("v1.2/log.csv")))
		o.pass("v1.2/costs.csv+v1.2/units.csv")
	})
	inOffice(t, "a loose workbook keeps its name", func(o *office) {
		o.save("a/log.csv", "inner")
		o.save("a.xlsx", "loose")
		if o.pass("a.xlsx", "a/log.csv"); o.read("results/a.out")+o.read("results/a-folder.out") != "looseinner" {
			o.Error("the two are not told apart")
		}
	})
	inOffice(t, "a file that joins during the work discards it", func(o *office) {
		o.save("a/log.csv", "log")
		o.during = func(string) error {
			o.save("a/units.csv", "units")
			return nil
		}
		if o.pass("a/log.csv"); exists(o.path("results/a.out")) {
			o.Error("half a study was reported on")
		}
	})
	inOffice(t, "a bad one has its error file beside it", func(o *office) {
		o.save("a/log.csv", "bad")
		if failed := o.pass("a/log.csv"); failed != 1 || !exists(o.path("a-error.txt")) {
			o.Errorf("%d failed, or there is no error file", failed)
		}
	})
}

func TestSettingsFiles(t *testing.T) {
	inOffice(t, "are no studies, and have those that they serve made again", func(o *office) {
		o.save("a.csv", "a")
		o.save("b/log.csv", "b")
		o.pass("a.csv", "b/log.csv")
		o.save("settings.xlsx", "one")
		o.pass("a.csv", "b/log.csv")
		o.save("b/settings.xlsx", "two")
		if o.pass("b/log.csv"); !slices.Equal(o.last.Settings, []string{o.path("b/settings.xlsx"), o.path("settings.xlsx")}) {
			o.Errorf("the settings are %q", o.last.Settings)
		}
		o.pass()
		o.must(os.Remove(o.path("settings.xlsx")))
		o.pass("a.csv", "b/log.csv")
	})
}

// expectPrevious makes a pass that reports on a.csv.
func (o *office) expectPrevious(day, content string) {
	o.Helper()
	want := ""
	if day != "" {
		want = "results/history/a/" + day + "/a.out"
	}
	if o.pass("a.csv"); o.relative(o.last.Previous) != want || o.read(want) != content {
		o.Errorf("compared with %q, want %q, which holds %q and should hold %q", o.last.Previous, want, o.read(want), content)
	}
}

func TestHistory(t *testing.T) {
	day := func(after int) string { return time.Now().AddDate(0, 0, after).Format(time.DateOnly) }
	inOffice(t, "each run is kept, and compared with the last good one", func(o *office) {
		o.save("a.csv", "one")
		o.expectPrevious("", "")
		o.save("a.csv", "two")
		o.expectPrevious(day(0), "one")
		time.Sleep(30 * 24 * time.Hour)
		o.save("a.csv", "bad")
		o.pass("a.csv")
		o.save("a.csv", "three")
		o.expectPrevious(day(-30)+"-2", "two")
		if got := o.read("results/history/a/"+day(0)+"/a.out") + o.read("results/a.out"); got != "threethree" {
			o.Errorf("the last run's outputs hold %q", got)
		}
	})
	inOffice(t, "a run made again is not compared with itself", func(o *office) {
		o.save("a.csv", "one")
		o.pass("a.csv")
		o.save("a.csv", "two")
		o.pass("a.csv")
		time.Sleep(24 * time.Hour)
		for _, lost := range []string{"a.out", ledgerName} {
			o.must(os.Remove(o.path("results/" + lost)))
			o.expectPrevious(day(-1), "one")
		}
		if exists(o.path("results/history/a/" + day(0))) {
			o.Error("the run was kept twice")
		}
	})
	inOffice(t, "runs keep their order when the clock is put back", func(o *office) {
		o.save("a.csv", "one")
		o.pass("a.csv")
		// To a clock that is put back, the last run lies in the future.
		o.must(os.Rename(o.path("results/history/a/"+day(0)), o.path("results/history/a/"+day(9))))
		o.save("a.csv", "two")
		o.expectPrevious(day(9), "one")
		o.save("a.csv", "three")
		o.expectPrevious(day(9)+"-2", "two")
	})
	inOffice(t, "a finished run is never overwritten, though what it has lost is made again", func(o *office) {
		kept := "results/history/a/" + day(0) + "/a.out"
		o.save("a.csv", "one")
		o.pass("a.csv")
		o.save(kept, "as an earlier release wrote it")
		o.must(os.Remove(o.path("results/a.out")))
		if o.pass("a.csv"); o.read(kept) != "as an earlier release wrote it" || o.read("results/a.out") != "one" {
			o.Errorf("the kept run holds %q", o.read(kept))
		}
		o.must(errors.Join(os.Remove(o.path("results/a.out")), os.Remove(o.path(kept))))
		if o.pass("a.csv"); o.read(kept) != "one" {
			o.Errorf("the kept run holds %q", o.read(kept))
		}
	})
	inOffice(t, "results that are typed into get a run of their own", func(o *office) {
		o.ending = "-results.xlsx"
		o.save("a.csv", "one")
		o.pass("a.csv")
		o.save("results/a-results.xlsx", "one, merely saved again")
		o.pass()
		o.save("results/a-results.xlsx", "one typed")
		o.pass("a.csv")
		o.pass()
		if o.read("results/history/a/"+day(0)+"-2/a-results.xlsx") != "one" {
			o.Error("the run was not kept")
		}
	})
	inOffice(t, "outputs from before there was any are kept first", func(o *office) {
		o.save("a.csv", "one")
		o.pass("a.csv")
		o.must(os.RemoveAll(o.path("results/history")))
		o.must(os.Chtimes(o.path("results/a.out"), time.Time{}, time.Now().AddDate(0, 0, -40)))
		o.pass()
		o.save("a.csv", "two")
		o.expectPrevious(day(-40), "one")
	})
}
