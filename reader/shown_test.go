package reader_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
)

// styled writes a sketch, and styles ranges of its first sheet.
func styled(t *testing.T, sketch string, style *excelize.Style, ranges ...string) string {
	t.Helper()
	path := workbook(t, sketch)
	f, err := excelize.OpenFile(path)
	must(t, err)
	defer f.Close()
	id, err := f.NewStyle(style)
	must(t, err)
	for _, cells := range ranges {
		from, to, _ := strings.Cut(cells, ":")
		must(t, f.SetCellStyle(f.GetSheetName(0), from, to, id))
	}
	must(t, f.Save())
	return path
}

func TestAgesAndCountsInTheirFormatsUnit(t *testing.T) {
	for _, c := range []struct {
		header, code, lives string
		period              models.Period
		warns               string
	}{
		{"age", `0" months"`, "1 F2000-2000, 1 S3000", models.Month, ""},
		{"age", `0" months old"`, "1 F2000-2000, 1 S3000", models.Month, ""},
		{"cycles", `0"k"`, "1 F2e+06-2e+06, 1 S3e+06", models.Cycle, ""},
		{"cycles (000)", `0,`, "1 F2000-2000, 1 S3000", models.Cycle, ""},
		{"age", `[h]:mm`, "1 F48000-48000, 1 S72000", models.Cycle, ""},
		{"cycles", `0" goes"`, "1 F2000-2000, 1 S3000", models.Cycle, `cell A2: the cell's format shows "goes"`},
	} {
		study := read(t, costOptions, styled(t, "== Pump\n"+c.header+" | failed\n2000 | yes\n3000 | no", &excelize.Style{CustomNumFmt: &c.code}, "A2:A3"))
		if got := lives(study); got != "Pump: "+c.lives || study.Classes[0].Period != c.period {
			t.Errorf("%s as %s: got %s, by the %s", c.header, c.code, got, study.Classes[0].Period)
		}
		if got := warnings(study); !strings.Contains(got, c.warns) || c.warns == "" && got != "" {
			t.Errorf("%s as %s: warnings %q", c.header, c.code, got)
		}
	}
	found := problems(t, costOptions, styled(t, "== Pump\nage (years) | failed\n20 | yes", &excelize.Style{CustomNumFmt: new(`0" months"`)}, "A2:A2"))
	if !strings.Contains(found[0].Found, "not in the unit") {
		t.Errorf("months under years: %s", found[0].Found)
	}
}

func TestATimeOfDayIsHoursOnlyUnderHours(t *testing.T) {
	if got := lives(read(t, costOptions, workbook(t, "== Pump\nhours | failed\n7:30 | yes\n1,250:15:00 | no"))); got != "Pump: 1 F7.5-7.5, 1 S1250.25" {
		t.Errorf("got %s", got)
	}
	// These may be years and months.
	if found := problems(t, costOptions, workbook(t, "== Pump\nage | failed\n7:06 | yes\n31:02 | no")); !strings.Contains(found[0].Found, "is not an age") {
		t.Errorf("under an age: %s", found[0].Found)
	}
}

func TestStruckRowsAndCells(t *testing.T) {
	const sketch = "== Pole\nid | install year | failure year | note\nA1 | 2000 | 2004 | old\nA2 | 2000 |\nA3 | 2001 | 2002\nA4 | 2001 | 2003 | twice"
	struck := &excelize.Style{Font: &excelize.Font{Strike: true}}
	path, all := styled(t, sketch, struck, "D2:D2", "A4:A4", "A5:C5"), "Pole: 1 F1-2, 1 F2-3, 1 F4-5, 1 S5"
	for choice, want := range map[string][2]string{
		"none": {all, "2 rows were struck through and counted all the same (4, 5)"}, "keep": {all, ""}, "leave out": {"Pole: " + firstLives, ""},
	} {
		study := read(t, set("failure cost=5", "planned cost=1", "struck rows="+choice), path)
		if got := warnings(study); lives(study) != want[0] || !strings.Contains(got, want[1]) || want[1] == "" && got != "" || len(study.LeftOut) == 2 == (want[0] == all) {
			t.Errorf("%s: got %s, with %s", choice, lives(study), remarks(study))
		}
	}
	for cells, path := range map[string]string{
		"(C2)": styled(t, sketch+costs, struck, "C2:C2"), "(B2)": styled(t, costs+sketch, struck, "B2:B2"),
	} {
		if study := read(t, set("struck rows=omit"), path); lives(study) != all || !strings.Contains(warnings(study), "read like the rest "+cells) {
			t.Errorf("%s: got %s, with %s", cells, lives(study), remarks(study))
		}
	}
}
