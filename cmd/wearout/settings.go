package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader"
)

// inputs is the files of one study.
type inputs struct {
	own []string
	// settings holds the settings files, each giving way to those before it.
	settings []string
}

func (in inputs) paths() []string { return slices.Concat(in.own, in.settings) }

// options returns those under which paths are read.
func (in inputs) options(given models.Options) models.Options {
	given.SettingsFiles = len(in.settings)
	return given
}

// findInputs tells the settings files from the others, and adds the one beside the first of those.
func findInputs(paths []string) (inputs, error) {
	var in inputs
	for _, path := range paths {
		if isSettingsFile(path) {
			in.addSettings(path)
		} else {
			in.own = append(in.own, path)
		}
	}
	if len(in.own) == 0 {
		return in, failure(paths[0] + " holds the settings of its folder, and is no study.\nGive the files with your " +
			"failure records; it is then used unasked.")
	}
	if path, found := settingsIn(filepath.Dir(in.own[0])); found {
		in.addSettings(path)
	}
	return in, nil
}

func (in *inputs) addSettings(path string) {
	if indexOfFile(in.settings, path) < 0 {
		in.settings = append(in.settings, path)
	}
}

func isSettingsFile(path string) bool {
	return strings.EqualFold(filepath.Base(path), models.SettingsFileName)
}

// settingsIn returns the path that a folder's settings file has, or would have.
func settingsIn(folder string) (path string, found bool) {
	path = filepath.Join(folder, models.SettingsFileName)
	if _, err := os.Stat(path); err == nil {
		return path, true
	}
	// As on Windows, case does not matter.
	entries, _ := os.ReadDir(folder)
	if i := slices.IndexFunc(entries, func(entry os.DirEntry) bool { return isSettingsFile(entry.Name()) }); i >= 0 {
		return filepath.Join(folder, entries[i].Name()), true
	}
	return path, false
}

// announce names the settings files and what was taken from them. Nobody asked for them, and they
// may have been meant for other assets.
func (in inputs) announce(w io.Writer, input *reader.Input) {
	if len(in.settings) > 0 {
		fmt.Fprintln(w, printable("Using the settings in "+strings.Join(in.settings, " and ")))
	}
	if input.Remembered != "" {
		fmt.Fprintln(w, printable("  "+wrap(input.Remembered, "  ")))
	}
}
