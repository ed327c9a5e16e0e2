package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// expandWildcards does for *.csv what Windows shells leave undone, and passes over
// the lock files that a wildcard takes in, here or in a shell.
func expandWildcards(paths []string) []string {
	var expanded []string
	for _, path := range paths {
		matches := matching(path)
		if len(matches) == 0 {
			matches = []string{path}
		}
		expanded = append(expanded, matches...)
	}
	if files := slices.DeleteFunc(slices.Clone(expanded), isLockFile); len(files) > 0 {
		return files
	}
	return expanded
}

// isLockFile knows what Excel, LibreOffice and macOS leave beside a file.
func isLockFile(path string) bool {
	name := filepath.Base(path)
	return strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".~lock.") || strings.HasPrefix(name, "._")
}

// matching returns the paths that fit a pattern. As on Windows, case does not
// matter, though the names that have the pattern's case come first.
func matching(pattern string) []string {
	if _, err := os.Stat(pattern); err == nil || !strings.ContainsAny(pattern, "*?") {
		return []string{pattern}
	}
	parent, wanted := filepath.Split(pattern)
	folders := []string{parent}
	trimmed := strings.TrimRight(filepath.FromSlash(parent), string(filepath.Separator))
	if trimmed != filepath.VolumeName(parent) {
		folders = matching(trimmed)
	}
	var exact, others []string
	for _, folder := range folders {
		entries, _ := os.ReadDir(filepath.Clean(folder)) // one that cannot be read has no matches
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			if fits(wanted, entry.Name()) {
				exact = append(exact, path)
			} else if fits(strings.ToLower(wanted), strings.ToLower(entry.Name())) {
				others = append(others, path)
			}
		}
	}
	return slices.DeleteFunc(append(exact, others...), isLockFile)
}

// fits takes square brackets for a choice of letters, or else for themselves.
func fits(pattern, name string) bool {
	choice, _ := filepath.Match(pattern, name)
	literal, _ := filepath.Match(strings.ReplaceAll(pattern, "[", "[[]"), name)
	return choice || literal
}
