package samples

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"path"
	"reflect"
	"testing"

	"wearout/samples/internal/synthetic"
)

func files(t *testing.T) []synthetic.File {
	t.Helper()
	var all []synthetic.File
	for _, sample := range synthetic.Samples() {
		made, err := sample.Files()
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, made...)
	}
	return all
}

// parts unpacks a workbook, since its compressed bytes vary with the Go release.
func parts(t *testing.T, name string, content []byte) map[string]string {
	t.Helper()
	if path.Ext(name) != ".xlsx" {
		return map[string]string{name: string(content)}
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	unpacked := map[string]string{}
	for _, file := range archive.File {
		part, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			t.Fatal(err)
		}
		unpacked[file.Name] = string(part)
	}
	return unpacked
}

func TestCommittedSamplesAreWhatTheGeneratorMakes(t *testing.T) {
	made := files(t)
	if !reflect.DeepEqual(made, files(t)) {
		t.Error("two runs of the generator differ")
	}
	for _, file := range made {
		committed, err := os.ReadFile(file.Path)
		if err != nil {
			t.Fatal(err)
		}
		if !maps.Equal(parts(t, file.Path, committed), parts(t, file.Path, file.Content)) {
			t.Errorf("%s is out of date: run go generate ./samples", file.Path)
		}
	}
}
