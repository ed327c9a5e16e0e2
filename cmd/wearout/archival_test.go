package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
)

func TestEveryPDFIsArchival(t *testing.T) {
	validator, err := exec.LookPath("verapdf")
	if err != nil {
		t.Skip("notice: veraPDF is not installed")
	}
	folder := t.TempDir()
	wearout(t, sample("fleet.xlsx"), "--out", folder).expect(t, 0)
	plain := []string{sample("pole-switches.xlsx"), "--out", folder}
	wearout(t, plain...).expect(t, 0)
	wearout(t, append(plain,
		"--previous", filepath.Join(folder, "pole-switches-results.xlsx"), "--out", filepath.Join(folder, "later"),
		"--font", save(t, folder, "font.ttf", string(dejavusans.TTF)), "--set", "prepared by=<Հայկ> & שנאי, محول 開",
	)...).expect(t, 0)

	files, _ := filepath.Glob(filepath.Join(folder, "*.pdf"))
	later, _ := filepath.Glob(filepath.Join(folder, "later", "*.pdf"))
	files = append(files, later...)
	options := []string{"--flavour", "3b", "--format", "text", "--verbose"}
	printed, err := exec.CommandContext(t.Context(), validator, append(options, files...)...).CombinedOutput()
	if err != nil || len(files) < 3 || strings.Count(string(printed), "PASS ") != len(files) {
		t.Errorf("veraPDF, given %d files: %v\n%s", len(files), err, printed)
	}
}
