package report_test

import (
	"bytes"
	"errors"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

// filledTemplate saves the template with two costs, a class's own cost, and some
// rows on one sheet.
func filledTemplate(t *testing.T, sheet string, rows [][]any) string {
	t.Helper()
	var blank bytes.Buffer
	if err := report.Template(&blank); err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(&blank)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	err = errors.Join(file.SetSheetCol("Costs", "C5", &[]int{9000, 1000}), file.SetCellValue("Costs", "D3", "Pump"), file.SetCellValue("Costs", "D6", 2000))
	for i, row := range rows {
		cell, _ := excelize.CoordinatesToCellName(1, 4+i)
		err = errors.Join(err, file.SetSheetRow(sheet, cell, &row))
	}
	path := filepath.Join(t.TempDir(), "filled.xlsx")
	if err := errors.Join(err, file.SaveAs(path)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAFilledTemplateIsRead(t *testing.T) {
	for sheet, rows := range map[string][][]any{
		"Register":         {{"Pump", "A", "2001-03-04", "2011-05-06"}, {"Pump", "B", "2003-03-04"}},
		"Register by year": {{"Pump", "A", 2001, 2011}, {"Pump", "B", 2003}},
		"Ages":             {{"Pump", "A", 10.5, "yes"}, {"Pump", "B", 8, "no"}},
		"Life table":       {{"Pump", 1, 1, 0}, {"Pump", 2, 0, 1}},
		"Yearly totals":    {{"Pump", 2001, 2, 0}, {"Pump", 2002, 0, 1}},
		"Yearly counts":    {{"Pump", 2001, 50, 0}, {"Pump", 2002, 52, 1}},
		"Inspections":      {{"Pump", 4, 6, 1}, {"Pump", 8, nil, 1}},
	} {
		input, err := reader.Read(t.Context(), []string{filledTemplate(t, sheet, rows)}, models.Options{}, "")
		if err != nil {
			t.Errorf("%s: %v", sheet, err)
			continue
		}
		classes := input.Study.Classes
		// Of the ten sheets of records, nine are as they were.
		if study := input.Study; len(input.Originals.Carried.Unfilled) != 9 || len(study.Warnings) > 0 {
			t.Errorf("%s leaves %q unfilled, and warns %q", sheet, input.Originals.Carried.Unfilled, study.Warnings)
		}
		if c := classes[0]; len(classes) != 1 || c.Name != "Pump" || len(c.Records)+len(c.Totals) != 2 ||
			!reflect.DeepEqual(c.Settings, models.Settings{FailureCost: new(9000.0), PlannedCost: new(2000.0)}) {
			t.Errorf("%s is read as %+v", sheet, classes)
		}
	}
}
