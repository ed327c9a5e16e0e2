package workbook

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
)

func shownSheets(t *testing.T, file *excelize.File) []string {
	return slices.DeleteFunc(file.GetSheetList(), func(sheet string) bool {
		shown, err := file.GetSheetVisible(sheet)
		succeed(t, err)
		return !shown
	})
}

func TestABriefWorkbookHidesSheetsAndLosesNone(t *testing.T) {
	var blank bytes.Buffer
	succeed(t, WriteBlank(&blank))
	originals := models.Originals{Workbook: blank.Bytes(), Carried: models.Carried{Unfilled: []string{"Ages", "Costs"}}}
	results := solve(t, manyClasses(2))
	brief := open(t, write(t, results, originals))
	results.Detail = fullDetail
	full := open(t, write(t, results, originals))

	shown, all := shownSheets(t, brief), shownSheets(t, full)
	ours := shown[slices.Index(shown, "Summary"):]
	if len(ours) != 10 || !slices.Contains(ours, "Work list") ||
		!slices.Equal(brief.GetSheetList(), full.GetSheetList()) {
		t.Errorf("it shows %q", shown)
	}
	if slices.Contains(shown, "Ages") || !slices.Contains(shown, "Costs") || !slices.Contains(all, "Ages") {
		t.Errorf("of the blank workbook it shows %q, and in full %q", shown, all)
	}
	summary := strings.Join(slices.Concat(rowsOf(t, brief, "Summary")...), " ")
	for _, sheet := range all[slices.Index(all, "Summary")+1:] {
		if !strings.Contains(summary, sheet) {
			t.Errorf("the summary does not mention %s", sheet)
		}
	}
}

func TestNoNameOfOursIsATables(t *testing.T) {
	own := excelize.NewFile()
	var saved bytes.Buffer
	succeed(t, errors.Join(
		own.AddTable("Sheet1", &excelize.Table{Range: "A1:B3", Name: "Classes"}),
		own.AddTable("Sheet1", &excelize.Table{Range: "D1:E3", Name: "Class_Number"}), own.Write(&saved)))
	file := open(t, write(t, solve(t, manyClasses(1)), models.Originals{Workbook: saved.Bytes()}))
	for _, name := range file.GetDefinedName() {
		if name.Name == "classes" || name.Name == "class_number" {
			t.Errorf("%s is defined", name.Name)
		}
	}
	row := slices.IndexFunc(rowsOf(t, file, "Check"),
		func(row []string) bool { return slices.Contains(row, "Place in the list of classes") })
	cell, _ := excelize.CoordinatesToCellName(2, row+1)
	if got, _ := file.GetCellFormula("Check", cell); got != "SUMPRODUCT(EXACT(classes_,chosen_class)*class_numbers)" {
		t.Errorf("the formula is %s", got)
	}
}
