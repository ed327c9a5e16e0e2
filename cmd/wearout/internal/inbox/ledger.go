package inbox

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"wearout/cmd/wearout/internal/atomicfile"
)

const ledgerName = ".wearout-inbox.json"

// ledger records what was done for each study. Its keys are paths from the
// results folder, so that an inbox can move, and several can share results.
type ledger struct {
	folder  string
	entries map[string]entry
}

type entry struct {
	// Name starts the names of the study's outputs, and is no other's.
	Name string `json:"name"`
	// Started is set from the start of the work until its end.
	Started bool   `json:"started,omitempty"`
	SHA256  string `json:"sha256,omitempty"`
	Options string `json:"options,omitempty"`
	// Settings is the hash of the settings files, if there are any.
	Settings string `json:"settings,omitempty"`
	// Outputs is empty for a study that has an error file.
	Outputs []string `json:"outputs,omitempty"`
}

// mark is equal for reports that are made from the same things.
func (e entry) mark() string { return e.SHA256 + " " + e.Options + " " + e.Settings + "\n" }

func readLedger(folder string) (*ledger, error) {
	content, err := os.ReadFile(filepath.Join(folder, ledgerName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	l := &ledger{folder: folder}
	// A lost or damaged ledger costs only time: the same reports are made again.
	if json.Unmarshal(content, &l.entries) != nil || l.entries == nil {
		l.entries = map[string]entry{}
	}
	return l, nil
}

func (l *ledger) key(path string) string {
	folder, _ := filepath.Abs(l.folder)
	path, _ = filepath.Abs(path)
	if relative, err := filepath.Rel(folder, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

func (l *ledger) entry(path string) entry { return l.entries[l.key(path)] }

// name returns a study's. Of a.xlsx, a.csv and a subfolder a, the first to come is
// named a, and the others a-xlsx, a-csv or a-folder.
func (l *ledger) name(s *study) string {
	if known := l.entry(s.path); known.Name != "" {
		return known.Name
	}
	taken := map[string]bool{}
	for _, other := range l.entries {
		taken[strings.ToLower(other.Name)] = true
	}
	name, kind := filepath.Base(s.path), "folder"
	if ending := filepath.Ext(name); !s.isFolder {
		name, kind = strings.TrimSuffix(name, ending), strings.TrimPrefix(ending, ".")
	}
	longer := name + "-" + kind
	for n, number := 2, ""; taken[strings.ToLower(name)]; n, number = n+1, "-"+strconv.Itoa(n) {
		name = longer + number
	}
	return name
}

// commit writes the files and the entry that records them as one set. The ledger
// goes last, so it never tells of a file that is not there.
func (l *ledger) commit(ctx context.Context, path string, e entry, files ...atomicfile.File) error {
	entries := maps.Clone(l.entries)
	entries[l.key(path)] = e
	content, err := json.MarshalIndent(entries, "", "  ")
	if err != nil {
		return err
	}
	files = append(files, atomicfile.Holding(filepath.Join(l.folder, ledgerName), content))
	if err := atomicfile.Replace(ctx, files...); err != nil {
		return err
	}
	l.entries = entries
	return nil
}
