package main

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestArrange(t *testing.T) {
	for typed, want := range map[string]string{
		"a.xlsx":                             "report -- a.xlsx",
		"a.xlsx --json b.csv --out x":        "report --json --out=x -- a.xlsx b.csv",
		"--out check report a.xlsx":          "report --out=check -- a.xlsx",
		"-json check.xlsx":                   "report --json -- check.xlsx",
		"report help":                        "report -- help",
		"check a.csv --set=q=1 --set a=1,25": "check --set=q=1 --set=a=1,25 -- a.csv",
		"report --out -x -- --json -a.csv":   "report --out=-x -- --json -a.csv",
		"inbox in --watch":                   "inbox --watch -- in",
		"report a.xlsx -h":                   "report --help",
		"help inbox":                         "inbox --help",
		"help":                               "--help",
		"check --version":                    "--version",
	} {
		got, err := arrange(commands(), strings.Fields(typed))
		if err != nil || !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%q became %q, %v; want %q", typed, got, err, want)
		}
	}
}

func TestWrongUsage(t *testing.T) {
	for typed, want := range map[string]string{
		"reprot a.xlsx":              "Did you mean report?",
		"help nothing":               `no command or file called "nothing"`,
		"report":                     "Name the workbook",
		"--json":                     "Name the workbook",
		"check":                      "Name the workbook",
		"a.xlsx --output x":          "Did you mean --out?",
		"a.xlsx --out":               "--out needs a value",
		"a.xlsx --out --json":        "--out needs a value",
		"a.xlsx --json=perhaps":      "not understood",
		"a.xlsx --set failure cost=": "has no = sign",
		"check a.xlsx --json":        "no option --json",
		"template a b":               "one file name",
		"template a.csv":             ".xlsx",
		"inbox":                      "Name one folder",
	} {
		if got := wearout(t, strings.Fields(typed)...).expect(t, 2, want); got.stdout != "" {
			t.Errorf("%q printed %q on standard output", typed, got.stdout)
		}
	}
	wearout(t).expect(t, 2, "wearout template --example")
}

func TestHelpNamesEverythingAndFitsATerminal(t *testing.T) {
	wearout(t, "--version").expect(t, 0, "wearout version "+version())
	help := ""
	for _, command := range commands() {
		var options []string
		for _, flag := range command.Flags {
			options = append(options, "--"+flag.Names()[0])
		}
		help += wearout(t, "--help").expect(t, 0, command.Name+" "+command.Usage).stdout
		help += wearout(t, command.Name, "--help").expect(t, 0, options...).stdout
	}
	for line := range strings.SplitSeq(help, "\n") {
		if utf8.RuneCountInString(line) > 80 {
			t.Errorf("too long: %s", line)
		}
	}
}

func TestAFolderMayEndInABackslashOnWindows(t *testing.T) {
	options, words := []option{{value: `C:"`}, {value: `SIZE=6"`}, {value: `Size 6" pipe=class`}}, []string{`C:\in box"`}
	must(t, mendQuotes(options, words))
	if got := []string{words[0], options[0].value, options[1].value, options[2].value}; strings.Join(got, "|") != `C:\in box\|C:\|SIZE=6"|Size 6" pipe=class` {
		t.Errorf("got %q", got)
	}
	err := mendQuotes(nil, []string{`C:\in box" --set as`, "of=2025"})
	if !is[usageError](err) || !strings.Contains(err.Error(), `Write "C:\in box" with no`) {
		t.Errorf("got %v", err)
	}
}
