package inbox

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"

	"wearout/cmd/wearout/internal/atomicfile"
)

// markName is the file that says what a kept run was made from. It is written after the outputs,
// so a folder without it is no run, and the history needs no ledger.
const markName = ".wearout-run"

// history is the folder in which a study's runs are kept, each in a folder named by its day.
type history struct {
	folder string
	// runs holds the oldest first.
	runs []run
}

type run struct {
	day string
	// number counts the runs of the day from 1.
	number int
	mark   string
}

var runName = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)(?:-(\d+))?$`)

func (h *history) pathOf(r run) string {
	if r.number > 1 {
		return filepath.Join(h.folder, r.day+"-"+strconv.Itoa(r.number))
	}
	return filepath.Join(h.folder, r.day)
}

func readHistory(results, name string) (*history, error) {
	h := &history{folder: filepath.Join(results, "history", name)}
	entries, err := os.ReadDir(h.folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, &atomicfile.Error{Path: h.folder, Err: err}
	}
	for _, entry := range entries {
		parts, path := runName.FindStringSubmatch(entry.Name()), filepath.Join(h.folder, entry.Name())
		if parts == nil {
			continue
		}
		atomicfile.Sweep(path, 0)
		if mark, err := os.ReadFile(filepath.Join(path, markName)); err == nil {
			number, _ := strconv.Atoi(parts[2])
			h.runs = append(h.runs, run{parts[1], max(number, 1), string(mark)})
		}
	}
	slices.SortFunc(h.runs, func(a, b run) int { return cmp.Or(cmp.Compare(a.day, b.day), a.number-b.number) })
	return h, nil
}

// start returns the run to write, and leaves the history with those before it. If nothing has
// changed or been typed it is the last run over again, which must not be compared with itself.
func (h *history) start(mark string, now time.Time, isEdited bool) run {
	next := run{now.Format(time.DateOnly), 1, mark}
	if len(h.runs) == 0 {
		return next
	}
	last := h.runs[len(h.runs)-1]
	if last.mark == mark && !isEdited {
		h.runs = h.runs[:len(h.runs)-1]
		return last
	}
	// The order holds even if the clock has been put back.
	if last.day >= next.day {
		next.day, next.number = last.day, last.number+1
	}
	return next
}

// latest returns the latest file that passes a test, or nothing.
func (h *history) latest(test func(path string) bool) string {
	for _, r := range slices.Backward(h.runs) {
		entries, _ := os.ReadDir(h.pathOf(r))
		for _, entry := range entries {
			if path := filepath.Join(h.pathOf(r), entry.Name()); test(path) {
				return path
			}
		}
	}
	return ""
}

// keeping has each output copied into a run's folder, and adds the run's mark. What a finished
// run holds is never replaced, since a later release may write it differently.
func (h *history) keeping(r run, outputs []atomicfile.File) []atomicfile.File {
	files := slices.Clone(outputs)
	finished := exists(filepath.Join(h.pathOf(r), markName))
	for i, file := range files {
		if kept := filepath.Join(h.pathOf(r), filepath.Base(file.Path)); !finished || !exists(kept) {
			files[i].Copy = kept
		}
	}
	return append(files, h.markOf(r))
}

func (h *history) markOf(r run) atomicfile.File {
	return atomicfile.Holding(filepath.Join(h.pathOf(r), markName), []byte(r.mark))
}

// adopt keeps the outputs of a release that kept no history, under the day that they were written.
func (h *history) adopt(ctx context.Context, results string, old entry) error {
	if len(h.runs) > 0 {
		return nil
	}
	var files []atomicfile.File
	r := run{number: 1, mark: old.mark()}
	for _, name := range old.Outputs {
		path := filepath.Join(results, name)
		info, errInfo := os.Stat(path)
		content, errContent := os.ReadFile(path)
		if errInfo == nil && errContent == nil {
			r.day = cmp.Or(r.day, info.ModTime().Format(time.DateOnly))
			files = append(files, atomicfile.Holding(filepath.Join(h.pathOf(r), name), content))
		}
	}
	if files == nil {
		return nil
	}
	h.runs = []run{r}
	return atomicfile.Replace(ctx, append(files, h.markOf(r))...)
}
