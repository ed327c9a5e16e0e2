package report_test

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report"
)

func TestAddingAnswersKeepsWhatWasTyped(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	answers := func(name, header string) models.Answers {
		return models.Answers{
			Settings: []models.SettingValue{{Name: name, Value: models.OriginalCell{Kind: models.NumberCell, Number: 1250.5, Currency: "$"}}},
			Meanings: []models.Meaning{{Header: header, Code: "007", Means: "failed"}},
		}
	}
	first, err := report.AddAnswers(nil, answers("failure cost", "=A1"), "")
	check(err)
	if again, _ := report.AddAnswers(nil, answers("failure cost", "=A1"), ""); !bytes.Equal(first, again) {
		t.Error("the same answers give other bytes")
	}

	lock := excelize.Options{Password: "secret"}
	book, err := excelize.OpenReader(bytes.NewReader(first))
	check(err)
	check(book.SetCellStr("Costs", "A3", "budget"))
	check(book.SetCellStr("Costs", "D3", "from the board"))
	check(book.SetCellFormula("Costs", "B3", "B2*100"))
	check(book.SetCellStr("Headers", "A5", "Checked in May"))
	var edited bytes.Buffer
	check(book.Write(&edited, lock))

	second, err := report.AddAnswers(edited.Bytes(), answers("planned cost", "Type"), lock.Password)
	check(err)
	if bytes.HasPrefix(second, []byte("PK")) {
		t.Error("the file has lost its password")
	}
	book, err = excelize.OpenReader(bytes.NewReader(second), lock)
	check(err)
	headers := []string{"their header", "their value", "means"}
	for sheet, want := range map[string][][]string{
		"Costs":       {{"setting", "value", "class"}, {"failure cost", "$1,250.50"}, {"budget", "", "", "from the board"}, {"planned cost", "$1,250.50"}},
		"Headers":     {headers, {"=A1", "007", "failed"}, nil, nil, {"Checked in May"}},
		"Headers (2)": {headers, {"Type", "007", "failed"}},
	} {
		if got, err := book.GetRows(sheet); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s holds %q (%v), want %q", sheet, got, err, want)
		}
	}
	if formula, _ := book.GetCellFormula("Costs", "B3"); formula != "B2*100" {
		t.Errorf("the formula is now %q", formula)
	}
}
