package fields

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the tables of fields in the manual")

func settingsTable() string {
	table, group := "| setting | meaning |\n| --- | --- |\n", ""
	for _, field := range settings {
		if field.Group != group {
			group = field.Group
			table += "| **" + group + "** | |\n"
		}
		table += fmt.Sprintf("| `%s` | %s |\n", field.Name, field.Help)
	}
	return table
}

func columnsTable() string {
	const shown = 2
	table := "| column | meaning | some other names |\n| --- | --- | --- |\n"
	for _, field := range columns {
		table += fmt.Sprintf("| `%s` | %s | %s |\n", field.Name, field.Help, strings.Join(field.Synonyms[:min(shown, len(field.Synonyms))], ", "))
	}
	return table
}

func TestTheManualHasEveryField(t *testing.T) {
	checkTable(t, "settings.md", "settings", settingsTable())
	checkTable(t, "input.md", "columns", columnsTable())
}

// checkTable compares, or rewrites, what a page has between two marks.
func checkTable(t *testing.T, page, mark, table string) {
	t.Helper()
	path := "../../docs/" + page
	manual, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	opening, closing := "<!-- "+mark+" -->", "<!-- /"+mark+" -->"
	place := regexp.MustCompile("(?s)" + opening + ".*" + closing)
	if !place.Match(manual) {
		t.Fatalf("%s lacks %s", page, opening)
	}
	switch want := place.ReplaceAllLiteralString(string(manual), opening+"\n\n"+table+"\n"+closing); {
	case want == string(manual):
	case *update:
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s is out of date: run go test ./internal/fields -update", page)
	}
}
