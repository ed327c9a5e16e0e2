package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestTemplateNeverReplacesAFile(t *testing.T) {
	folder := t.TempDir()
	wearout(t, "template", folder).expect(t, 0, "wearout-template.xlsx")
	before := listFiles(t, folder)
	wearout(t, "template", filepath.Join(folder, "wearout-template"), "--example").expect(t, 1, "already exists")
	// Its guidance must not be read as records.
	blank := wearout(t, filepath.Join(folder, "wearout-template.xlsx")).expect(t, 1, "No failure records")
	if strings.Contains(blank.stderr, ", cell ") {
		t.Errorf("a blank template has faulty cells:\n%s", blank.stderr)
	}
	before.expectIn(t, folder)
}

func TestTheExampleIsTheSample(t *testing.T) {
	want := contentOf(t, sample("pole-switches.xlsx"))
	t.Chdir(t.TempDir())
	wearout(t, "template", "--example").expect(t, 0, "synthetic", "wearout wearout-example.xlsx")
	if contentOf(t, "wearout-example.xlsx") != want {
		t.Error("the example differs from the sample")
	}
}
