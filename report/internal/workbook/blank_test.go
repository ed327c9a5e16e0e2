package workbook

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/report/internal/xlsx"
	"wearout/templates"
)

func blankFile(t *testing.T) *excelize.File {
	var out bytes.Buffer
	succeed(t, WriteBlank(&out))
	return open(t, out.Bytes())
}

func TestTheTemplateHasASheetForEveryForm(t *testing.T) {
	file, blanks := blankFile(t), templates.BlankWorkbook().Forms
	for _, form := range fields.Forms() {
		i := slices.IndexFunc(blanks, func(blank templates.BlankForm) bool { return blank.Form == form.Name })
		if i < 0 {
			t.Errorf("there is no sheet for %s", form.Name)
			continue
		}
		rows := rowsOf(t, file, blanks[i].Sheet)
		header := lists.Map(rows[len(rows)-1], func(heading string) string { return strings.TrimSuffix(heading, " (years)") })
		for _, choices := range form.Required {
			if !slices.ContainsFunc(choices, func(name string) bool { return slices.Contains(header, name) }) {
				t.Errorf("%s has none of %q", blanks[i].Sheet, choices)
			}
		}
		for _, name := range header {
			if _, known := fields.Find(name); !known {
				t.Errorf("%s has the unknown column %q", blanks[i].Sheet, name)
			}
		}
	}
}

func TestEverySettingIsExplainedAndValidated(t *testing.T) {
	file := blankFile(t)
	rows := rowsOf(t, file, "Costs")
	rules, err := file.GetDataValidations("Costs")
	succeed(t, err)
	types := map[string]string{}
	for _, field := range fields.Settings() {
		row := slices.IndexFunc(rows, func(row []string) bool {
			return len(row) == 2 && row[0] == field.Name && strings.HasPrefix(row[1], field.Help)
		})
		rule := slices.IndexFunc(rules, func(rule *excelize.DataValidation) bool {
			first, _, _ := strings.Cut(rule.Sqref, ":")
			return first == xlsx.Ref{Column: 3, Row: row + 1}.String()
		})
		if row < 0 || rule < 0 {
			t.Fatalf("%s has no row of its own with help, a rule and no value", field.Name)
		}
		types[field.Name] = rules[rule].Type + " " + rules[rule].Formula1 + " " + rules[rule].Formula2
	}
	for name, want := range map[string]string{
		"horizon": "whole 1 100", "period": `list "year,month,week,day,cycle" `,
		"discount rate": "decimal 0 0.999999999999",
	} {
		if types[name] != want {
			t.Errorf("%s is checked as %q, want %q", name, types[name], want)
		}
	}
}
