package inbox

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// study is one version of a loose workbook, or of the workbooks of a subfolder.
type study struct {
	path     string
	isFolder bool
	own      []*workbook
	// settings holds the subfolder's settings file and then the inbox's, where there are any.
	settings []*workbook

	// results is the version of its results workbook that isEdited is about.
	results  *workbook
	isEdited bool

	retryAt time.Time
	// said is the last line logged of it, which a watcher does not repeat.
	said string
}

func (s *study) files() []*workbook { return slices.Concat(s.own, s.settings) }

// list returns the loose workbooks and then the subfolders, each in order of name. A watcher
// remembers them from pass to pass, so that it reads only those that change.
func (in *Inbox) list() ([]*study, error) {
	top, err := in.look(in.Folder)
	if err != nil {
		return nil, err
	}
	var studies []*study
	for _, w := range top.own {
		studies = append(studies, &study{path: w.path, own: []*workbook{w}, settings: top.settings})
	}
	seen := top.seen
	for _, folder := range top.folders {
		// One that cannot be listed, such as a drive's own, is not ours to complain of.
		inner, err := in.look(folder)
		maps.Copy(seen, inner.seen)
		if err == nil && len(inner.own) > 0 {
			studies = append(studies, &study{path: folder, isFolder: true, own: inner.own,
				settings: slices.Concat(inner.settings, top.settings)})
		}
	}
	known := map[string]*study{}
	for i, s := range studies {
		if last := in.known[s.path]; last != nil && slices.Equal(last.files(), s.files()) {
			studies[i] = last
		}
		known[s.path] = studies[i]
	}
	in.seen, in.known = seen, known
	return studies, nil
}

// contents is what a folder holds for the inbox.
type contents struct {
	own, settings []*workbook
	folders       []string
	// seen has the outputs too, by path.
	seen map[string]*workbook
}

func (in *Inbox) look(folder string) (contents, error) {
	found := contents{seen: map[string]*workbook{}}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		info, err := os.Stat(path)
		// Lock files and the temporary files of copying tools start with ~ or a dot, and a drive's bin with $.
		if err != nil || strings.ContainsAny(name[:1], "~.") || info.IsDir() && name[0] == '$' {
			continue
		}
		if info.IsDir() && !in.holdsResults(path, info) {
			found.folders = append(found.folders, path)
		}
		if !info.Mode().IsRegular() || !isWorkbook(name) {
			continue
		}
		w := in.seen[path]
		if w == nil || !w.isVersion(info) {
			w = &workbook{path: path, info: info, listed: time.Now(), isOutput: in.IsOutput(path)}
		}
		found.seen[path] = w
		switch {
		case in.IsSettings(path):
			found.settings = append(found.settings, w)
		case !w.isOutput:
			found.own = append(found.own, w)
		}
	}
	return found, err
}

// holdsResults knows this inbox's results folder, and any that another run has used.
func (in *Inbox) holdsResults(folder string, info os.FileInfo) bool {
	results, err := os.Stat(in.Results)
	return err == nil && os.SameFile(results, info) || exists(filepath.Join(folder, ledgerName))
}

// hasChanged also looks for a file that has joined the study since it was listed.
func (in *Inbox) hasChanged(s *study) bool {
	if slices.ContainsFunc(s.files(), (*workbook).hasChanged) {
		return true
	}
	if !s.isFolder {
		return false
	}
	now, err := in.look(s.path)
	return err != nil || !slices.Equal(now.own, s.own)
}

// entry returns the ledger's account of what a report is made from. A loose workbook's hash is its
// own, as ledgers have always had it.
func (in *Inbox) entry(s *study, name string) (e entry, err error) {
	e = entry{Name: name, Options: in.Options}
	if s.isFolder {
		e.SHA256, err = hashOf(s.own)
	} else {
		e.SHA256, err = s.own[0].contentHash()
	}
	if err == nil && len(s.settings) > 0 {
		e.Settings, err = hashOf(s.settings)
	}
	return e, err
}

// hashOf takes in the names, since a class may be named after its file.
func hashOf(files []*workbook) (string, error) {
	sum := sha256.New()
	for _, w := range files {
		hash, err := w.contentHash()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(sum, "%s %q\n", hash, filepath.Base(w.path))
	}
	return fmt.Sprintf("%x", sum.Sum(nil)), nil
}

func pathsOf(files []*workbook) (paths []string) {
	for _, w := range files {
		paths = append(paths, w.path)
	}
	return paths
}
