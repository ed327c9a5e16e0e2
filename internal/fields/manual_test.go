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
	table, group := "| setting | meaning | example |\n| --- | --- | --- |\n", ""
	for _, field := range settings {
		if field.Group != group {
			group = field.Group
			table += "| **" + group + "** | | |\n"
		}
		table += fmt.Sprintf("| `%s` | %s | %s |\n", field.Name, field.Help, field.Example)
	}
	return table
}

func columnsTable() string {
	const shown = 4
	table := "| column | meaning | some other names |\n| --- | --- | --- |\n"
	for _, field := range columns {
		table += fmt.Sprintf("| `%s` | %s | %s |\n", field.Name, field.Help, strings.Join(field.Synonyms[:min(shown, len(field.Synonyms))], ", "))
	}
	return table
}

func TestTheManualHasEveryField(t *testing.T) {
	const path = "../../docs/input.md"
	manual, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	want := string(manual)
	for name, table := range map[string]string{"settings": settingsTable(), "columns": columnsTable()} {
		opening, closing := "<!-- "+name+" -->", "<!-- /"+name+" -->"
		place := regexp.MustCompile("(?s)" + opening + ".*" + closing)
		if !place.MatchString(want) {
			t.Fatalf("%s lacks %s", path, opening)
		}
		want = place.ReplaceAllLiteralString(want, opening+"\n\n"+table+"\n"+closing)
	}
	switch {
	case *update:
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	case want != string(manual):
		t.Errorf("%s is out of date: run go test ./internal/fields -update", path)
	}
}
