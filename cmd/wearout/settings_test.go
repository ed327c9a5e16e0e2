package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wearout/models"
	"wearout/report"
)

func costOf(name string, amount float64) models.SettingValue {
	return models.SettingValue{Name: name, Value: models.OriginalCell{Kind: models.NumberCell, Number: amount}}
}

// saveSettings writes a new settings file, and returns its path.
func saveSettings(t *testing.T, folder string, values ...models.SettingValue) string {
	t.Helper()
	content, err := report.AddAnswers(nil, models.Answers{Settings: values}, "")
	must(t, err)
	return save(t, folder, models.SettingsFileName, string(content))
}

func TestASettingsFileIsUsedListedAndVerified(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input, memo := save(t, folder, "pumps.csv", pumps), filepath.Join(folder, "pumps-memo.pdf")
	settings := saveSettings(t, folder, costOf("failure cost", 9000), costOf("planned cost", 2000))
	hash, err := hashFile(settings)
	must(t, err)
	results := resultsOf(t, filepath.Join(folder, "*"), "--out", folder)
	if len(results.Files) != 2 || results.Files[1] != (models.File{Name: models.SettingsFileName, SHA256: hash}) {
		t.Errorf("the files are %+v", results.Files)
	}
	wearout(t, "check", settings, input).expect(t, 0, "Using the settings in "+settings, "failure cost 9,000; planned cost 2,000")
	wearout(t, settings).expect(t, 1, "is no study")

	wearout(t, "verify", memo).expect(t, 0, "pumps.csv, wearout-settings.xlsx")
	wearout(t, "verify", memo, input).expect(t, 0, "Records agree", settings+" was checked too")
	copied := save(t, t.TempDir(), "filed.xlsx", contentOf(t, settings))
	saveSettings(t, folder, costOf("failure cost", 7000), costOf("planned cost", 2000))
	wearout(t, "verify", memo, input).expect(t, 1, "Files DIFFER", "failure cost is 7,000, but the memo has 9,000")
	wearout(t, "verify", memo, copied, input).expect(t, 0, "Records agree")
	// Results that are fed back follow the file, and not a copy of it.
	wearout(t, "check", filepath.Join(folder, "pumps-results.xlsx")).expect(t, 0, "Settings: failure cost 7,000")
	must(t, os.Remove(settings))
	// Alone, they run on what they carry, and so do their own results.
	alone := resultsOf(t, filepath.Join(folder, "pumps-results.xlsx"), "--out", folder)
	again := resultsOf(t, filepath.Join(folder, "pumps-results-results.xlsx"))
	if *alone.Classes[0].Settings.FailureCost != 9000 || *again.Classes[0].Settings.PlannedCost != 2000 {
		t.Errorf("alone, the settings are %+v", again.Classes[0].Settings)
	}
	wearout(t, "verify", memo, input).expect(t, 1, "made from wearout-settings.xlsx, which was not given")
}

func TestALaterSettingsFileLeavesAMemoAlone(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input, memo := save(t, folder, "pumps.csv", pumps), filepath.Join(folder, "pumps-memo.pdf")
	wearout(t, withCosts(input)...).expect(t, 0)
	settings := saveSettings(t, folder, costOf("horizon", 5))
	if got := wearout(t, "verify", memo, input).expect(t, 0, "Records agree"); strings.Contains(got.stdout, models.SettingsFileName) {
		t.Errorf("the file is mentioned:\n%s", got.stdout)
	}
	wearout(t, "verify", memo, input, settings).expect(t, 0, "Records agree", "made without "+settings)
}
