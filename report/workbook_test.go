package report_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

func TestOnlyEncryptedInputGivesAnEncryptedWorkbook(t *testing.T) {
	const password = "sécret"
	for _, encrypted := range []bool{false, true} {
		var out bytes.Buffer
		if err := report.Workbook(t.Context(), &out, &models.Results{}, models.Originals{Encrypted: encrypted}, password); err != nil {
			t.Fatal(err)
		}
		if open := bytes.HasPrefix(out.Bytes(), []byte("PK")); open == encrypted {
			t.Errorf("encrypted input %v, open output %v", encrypted, open)
		}
		file, err := excelize.OpenReader(&out, excelize.Options{Password: password})
		if err != nil || file.GetSheetName(0) != "Summary" {
			t.Errorf("encrypted input %v: the password does not give the results: %v", encrypted, err)
		}
	}
}

func TestAClassNamedAfterALongFileNameSurvivesFeedBack(t *testing.T) {
	const name = "Pole switches [north] of the river, 11 kV"
	folder := t.TempDir()
	paths := []string{filepath.Join(folder, name+".csv"), filepath.Join(folder, "costs.csv"), filepath.Join(folder, "results.xlsx")}
	err := errors.Join(
		os.WriteFile(paths[0], []byte("asset id;install date;failure date\n007;1895-04-17;1990-01-02\n008;1980-02-03;\n"), 0o600),
		os.WriteFile(paths[1], []byte("failure cost;12.500,50 €\nplanned cost;2.500 €\ndiscount rate;6,5%\n"), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	var studies []*models.Study
	for _, inputs := range [][]string{paths[:2], paths[2:], paths[2:]} {
		input, err := reader.Read(t.Context(), inputs, models.Options{}, "")
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		results, err := models.Solve(t.Context(), input.Study, nil)
		if err == nil {
			err = errors.Join(report.Workbook(t.Context(), &out, results, input.Originals, ""), os.WriteFile(paths[2], out.Bytes(), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
		studies = append(studies, input.Study)
	}
	want := studies[0].Classes[0]
	for _, study := range studies {
		if got := study.Classes[0]; got.Name != name || study.Currency != "€" || !slices.Equal(got.Records, want.Records) ||
			!reflect.DeepEqual(got.Fleet, want.Fleet) || !reflect.DeepEqual(got.Settings, want.Settings) {
			t.Errorf("got %+v in %q, want %+v in €", got, study.Currency, want)
		}
	}
}
