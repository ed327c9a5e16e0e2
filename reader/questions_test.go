package reader_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

// exchange is part of a question's text, and a choice's number or a typed value. Empty declines.
type exchange struct{ question, reply string }

// settle answers a sketch's questions, which must be just those of the script, through a settings file.
func settle(t *testing.T, sketch string, script ...exchange) *models.Study {
	t.Helper()
	paths, draft := []string{workbook(t, sketch)}, reader.Draft{Path: models.SettingsFileName}
	var asked []reader.Question
	for {
		input, problems := reader.ReadWithDraft(t.Context(), paths, draft, models.Options{SettingsFiles: len(paths) - 1}, "")
		round := input.Round(asked)
		if round == nil {
			if must(t, problems); len(script) > 0 {
				t.Fatalf("%q was not asked", script[0].question)
			}
			return input.Study
		}
		for _, q := range round {
			if len(script) == 0 || !strings.Contains(q.Text, script[0].question) {
				t.Fatalf("asked %q, want the first of %q", q.Text, script)
			}
			reply := script[0].reply
			if asked, script = append(asked, q), script[1:]; reply != "" {
				var err error
				draft.Content, err = report.AddAnswers(draft.Content, answersTo(t, q, reply), "")
				must(t, err)
				paths = append(paths[:1], draft.Path)
			}
		}
	}
}

func answersTo(t *testing.T, q reader.Question, reply string) models.Answers {
	t.Helper()
	if q.Parse == nil {
		number, err := strconv.Atoi(reply)
		must(t, err)
		return q.Choices[number-1].Answers
	}
	value, err := q.Parse(reply)
	must(t, err)
	return models.Answers{Settings: []models.SettingValue{value}}
}

func TestAnswersSettleTheirQuestions(t *testing.T) {
	const log = "== Work\nasset id | failure year | work type\nA | 2018 | CM\nB | 2019 | PM\nB | 2020 | ZZ\n"
	register := brokenMains[:strings.Index(brokenMains, "== Breaks")]
	for _, e := range []struct {
		name, sketch string
		script       []exchange
		// want is in the lives or the settings.
		want string
	}{
		{"times in another language", "== Poles\nKURULUM | ARIZA\n1990 | 2015\n1992 | 2020\n1995\n1996\n" + costs,
			[]exchange{{`"install year"`, "1"}, {`"failure year"`, "1"}}, "1 F25-26"},
		{"a misspelt header", "== Poles\ninstall year | failure year | removel year\n1990 | 2015\n1992 | | 2000\n1995\n" + costs,
			[]exchange{{`"removel year" hold`, "1"}}, "1 S9"},
		{"which way a flag runs", "== Pumps\nage (years) | status\n3 | 1\n5 | 0\n9 | 1\n" + costs, []exchange{{`"status" hold`, "2"}}, "1 S9"},
		{"a work type", register + log + costs, []exchange{{`"ZZ" under "work type"`, "1"}}, "1 F60-61"},
		{"the order of a date", "== Poles\ninstall date | failure date\n'01/02/2000 | '01/08/2000\n'01/02/2000\n" + costs,
			[]exchange{{"day or the month", "2"}}, "date order month first"},
		{"a misspelt setting", fewPoles + "== Costs\nfailure cost | 9\nplaned cost | 4", []exchange{{`"planed cost" mean`, "1"}}, "planned cost 4"},
		{"a cost under another name", fewPoles + "== Costs\nfailure cost | 9\nNew pole, erected | 4", []exchange{{"one of these figures", "1"}}, "planned cost 4"},
		{"lengths under another name", "== Mains\ninstall year | failure year | Boy\n1950 | 2000 | 80\n1960 | | 35\n== Costs\nfailure cost | 9\nplanned cost per metre | 4",
			[]exchange{{`"length"`, "1"}}, "planned cost per metre 4"},
		{"repeats, without a discount rate", brokenMains + costs, []exchange{{"repaired or replaced", "1"}, {"discount", ""}}, "on failure repair"},
		{"renewals, priced by the mile", brokenMains, []exchange{{"repaired or replaced", "2"}, {"failure cost", "£8,000"}, {"per metre", "160934.40 per mile"}},
			"failure cost 8,000; planned cost per metre 100 (160,934.4 per mile); on failure renew"},
		{"nothing where the records are left to decide", brokenMains + costs + "on failure | auto", nil, "planned cost 1,000"},
	} {
		t.Run(e.name, func(t *testing.T) {
			study := settle(t, e.sketch, e.script...)
			if got := lives(study) + "; " + inputsOf(study); !strings.Contains(got, e.want) {
				t.Errorf("%q is not in %s", e.want, got)
			}
		})
	}
}

// Some names, under one another, look like a header of two rows or like the start of another table.
func TestAnyAnswerIsReadBack(t *testing.T) {
	study := workbook(t, fewPoles+costs)
	readBack := func(answers models.Answers) models.Table {
		t.Helper()
		content, err := report.AddAnswers(nil, answers, "")
		must(t, err)
		input, _ := reader.ReadWithDraft(t.Context(), []string{study, "draft"}, reader.Draft{Path: "draft", Content: content}, models.Options{SettingsFiles: 1}, "")
		tables := slices.DeleteFunc(input.Study.Tables, func(table models.Table) bool { return table.Place.File != "draft" })
		if len(tables) != 1 {
			t.Fatalf("%+v is read as %+v", answers, tables)
		}
		return tables[0]
	}
	meanings := []models.Meaning{
		{Header: "age", Means: "failed"}, {Header: "status", Code: "age", Means: "failed"}, {Header: "Install year", Means: "failure year"},
		{Header: "Hours", Means: "age"}, {Header: "failure cost", Means: "ignore"}, {Header: "class", Means: "planned cost"}, {Header: "ID", Means: "failure date"},
	}
	for i := range meanings {
		for _, rows := range [][]models.Meaning{meanings[i : i+1], slices.Concat(meanings[i:], meanings[:i])} {
			if got := readBack(models.Answers{Meanings: rows}); got.Rows != len(rows) {
				t.Errorf("%+v is read as %+v", rows, got)
			}
		}
	}
	var values []models.SettingValue
	for _, name := range []string{"failure cost", "planned cost", "planned cost per foot"} {
		for _, class := range []string{"", "Poles", "Type"} {
			values = append(values, models.SettingValue{Name: name, Class: class, Value: models.OriginalCell{Kind: models.NumberCell, Number: 1999 + 501*float64(len(values)%2)}})
		}
	}
	for i := range values {
		for _, rows := range [][]models.SettingValue{values[i : i+1], values[i:]} {
			if got := readBack(models.Answers{Settings: rows}); got.Rows != len(rows) {
				t.Errorf("%+v is read as %+v", rows, got)
			}
		}
	}
}

func TestACostThatIsOpenToDoubtIsRefused(t *testing.T) {
	input, _ := reader.Read(t.Context(), []string{workbook(t, fewPoles)}, models.Options{}, "")
	planned := input.Round(nil)[1]
	for _, typed := range []string{"12.000", "-5", "5%", "900 per metre", "100 per year", "=1+1"} {
		if value, err := planned.Parse(typed); err == nil {
			t.Errorf("%s was taken for %+v", typed, value)
		}
	}
}

func TestTheSamplesAreAskedAtMostAboutRepairs(t *testing.T) {
	entries, err := os.ReadDir("../samples")
	must(t, err)
	for _, entry := range entries {
		paths := []string{filepath.Join("../samples", entry.Name())}
		if entry.IsDir() {
			paths, _ = filepath.Glob(filepath.Join(paths[0], "*.csv"))
		}
		if paths == nil || !slices.Contains([]string{".csv", ".xlsx"}, filepath.Ext(paths[0])) {
			continue
		}
		input, err := reader.Read(t.Context(), paths, models.Options{}, "")
		must(t, err)
		inferred := strings.Contains(fmt.Sprint(input.Study.Warnings, input.Study.Notes), "are repeats")
		if round := input.Round(nil); (round != nil) != inferred || inferred && !strings.Contains(round[0].Text, "repaired") {
			t.Errorf("%s is asked %+v", entry.Name(), round)
		}
	}
}
