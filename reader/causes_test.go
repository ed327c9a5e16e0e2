package reader_test

import (
	"fmt"
	"strings"
	"testing"

	"wearout/models"
)

// reasons writes why a class's units left service, as in "2 Storm, 1 removed".
func reasons(class models.Class) string {
	var parts []string
	for _, r := range class.Records {
		switch {
		case r.Removed:
			parts = append(parts, fmt.Sprint(r.Count, " removed"))
		case r.Failed:
			parts = append(parts, fmt.Sprint(r.Count, " ", append([]string{"?"}, class.Causes...)[r.Cause]))
		}
	}
	return strings.Join(parts, ", ")
}

func TestRecordsSayWhyUnitsLeftService(t *testing.T) {
	for name, c := range map[string]struct{ sketch, want string }{
		"register": {`install year | failure year | removal year | Cause
			2000 | 2002 | | ｓtorm.
			2000 | 2002 | | Storm
			2000 | 2002 | | Storm
			2000 | 2002 | | Rot
			2000 | 2002 | | unknown
			2000 | 2002 | | #N/A
			2000 | | 2002 | Roadworks
			2000 | | |`, "2 ?, 1 Rot, 3 Storm, 1 removed"},
		"status":         {"install year | end year | status\n2000 | 2001 | Failed - lightning\n2000 | 2002 | Failed\n2000 | 2002 | Removed - upgrade", "1 lightning, 1 ?, 1 removed"},
		"log":            {"asset id | install year\nA | 2000\nB | 2000\n== Log\nasset id | failure year | BREAK_APPARENT_CAUSE\nA | 2001 | Soil\nB | 2002 |", "1 Soil, 1 ?"},
		"ages":           {"age | status | Schadensursache\n1 | failed | Rost\n2 | removed |\n3 | in service |", "1 Rost, 1 removed"},
		"causes only":    {"age | failure mode\n1 | Surge\n2 | Wear\n3 | Suspended", "1 Surge, 1 Wear"},
		"operating mode": {"age | failed | mode\n1 | yes | Duty\n2 | no | Standby", "1 ?"},
		"inspections":    {"age from | age to | status | cause\n0 | 2 | failed | Rot\n3 | | removed |\n4 | | in service |", "1 Rot, 1 removed"},
		"life table":     {"age | failures | survivors | removed\n0 | 1 | 5 | 2", "1 ?, 2 removed"},
		"at risk":        {"age | failures | at risk | removed\n0 | 1 | 9 | 2", "1 ?, 2 removed"},
		"replacements": {`asset id | replacement date | status | cause
			A | 2001-03-01 | failed | Rot
			A | 2002-03-01 | failed | Storm
			A | 2005-03-01 | planned |`, "1 Storm, 1 removed"},
	} {
		study := read(t, costOptions, workbook(t, "== Pole\n"+c.sketch))
		if got := reasons(study.Classes[0]); got != c.want || len(study.LeftOut) > 0 {
			t.Errorf("%s: got %s, want %s\n%s", name, got, c.want, remarks(study))
		}
	}
}

func TestCausesDoNotHideThatTwoRegistersAreOne(t *testing.T) {
	var plain, explained string
	for year := 2001; year < 2020; year += 2 {
		plain += fmt.Sprintf("%d | 2020\n", year)
		explained += fmt.Sprintf("%d | 2020 | Rot\n", year)
	}
	found := problems(t, costOptions, workbook(t, "== Poles\ninstall year | failure year\n2000 |\n"+plain+"== Pole failures\ninstall year | failure year | cause\n"+explained))
	if !strings.Contains(found.Error(), "may describe the same units") {
		t.Error(found)
	}
}
