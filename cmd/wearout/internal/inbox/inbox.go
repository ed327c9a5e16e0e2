// Package inbox finds the studies of a folder that need a report, and keeps
// track of them so that a run can be killed at any moment.
package inbox

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"wearout/cmd/wearout/internal/atomicfile"
)

const (
	// pollEvery is polling, since network drives send no notice of changes.
	pollEvery = 2 * time.Second
	// retryEvery spaces a watcher's attempts at results that cannot be written.
	retryEvery = 30 * time.Second
)

// ErrBusy says that another run holds the results folder.
var ErrBusy = errors.New("another run holds the results folder")

// ResultsError is a fault in what was typed into a study's results. Mending it changes none of
// the study's files, so it is tried again.
type ResultsError struct{ Err error }

func (e ResultsError) Error() string { return e.Err.Error() }
func (e ResultsError) Unwrap() error { return e.Err }

// errChanged says that a workbook was saved again while it was being read.
var errChanged = errors.New("the workbook changed")

// Job is one study to report on.
type Job struct {
	// Name starts the names of its outputs.
	Name string
	// Settings holds its settings files, the nearest first.
	Paths, Settings []string
	// Previous is the output of an earlier run to compare with, if there is one.
	Previous string
	// Last is the output of the latest run, which is not Previous where that run is made again.
	Last string
}

// Inbox is a folder of studies, each a workbook or a subfolder, and what to do with each.
type Inbox struct {
	Folder, Results string
	// Options stands for all else that shapes a report. A change repeats them all.
	Options string
	// Report passes write the outputs of a study.
	Report func(ctx context.Context, job Job, write func([]atomicfile.File) error) error
	// IsOutput recognises a workbook that Report wrote, and IsSettings a settings file.
	IsOutput, IsSettings func(path string) bool
	// IsEdited reports whether people have typed anything into an output that calls for a new one.
	IsEdited func(path string) bool
	// Explain words an error for the error file.
	Explain func(error) string
	Log     func(string)

	seen  map[string]*workbook
	known map[string]*study
}

// Watch makes passes until ctx ends. It outlasts a pass that fails, as when a
// network drive is away, and complains once of each such spell.
func (in *Inbox) Watch(ctx context.Context, complain func(error)) {
	for failing := false; ; {
		_, err := in.Pass(ctx)
		wasFailing := failing
		failing = err != nil && ctx.Err() == nil && !errors.Is(err, ErrBusy)
		if failing && !wasFailing {
			complain(err)
		}
		if sleep(ctx, pollEvery) != nil {
			return
		}
	}
}

// Pass reports on each new or changed study, and counts those that failed.
func (in *Inbox) Pass(ctx context.Context) (failed int, err error) {
	studies, err := in.list()
	if err != nil || len(studies) == 0 {
		return 0, err
	}
	unlock, err := in.lock()
	if err != nil {
		return 0, err
	}
	defer unlock()
	atomicfile.Sweep(in.Results, 0)
	atomicfile.Sweep(in.Folder, time.Minute)
	ledger, err := readLedger(in.Results)
	if err != nil {
		return 0, err
	}
	due, err := in.due(ctx, studies, ledger)
	if err != nil {
		return 0, err
	}
	for _, s := range due {
		ok, err := in.process(ctx, s, ledger)
		if err != nil {
			return failed, err
		}
		if !ok {
			failed++
		}
	}
	return failed, nil
}

// lock uses the system's lock, which a killed run cannot leave held.
func (in *Inbox) lock() (unlock func(), err error) {
	lock := flock.New(filepath.Join(in.Results, ".wearout-inbox.lock"), flock.SetPermissions(0o666))
	if err := os.MkdirAll(in.Results, 0o777); err != nil {
		return nil, &atomicfile.Error{Path: in.Results, Err: err}
	}
	if locked, err := lock.TryLock(); err != nil {
		return nil, &atomicfile.Error{Path: lock.Path(), Err: &fs.PathError{Op: "lock", Path: lock.Path(), Err: err}}
	} else if !locked {
		return nil, ErrBusy
	}
	return func() { _ = lock.Unlock() }, nil
}

// due returns the studies that need a report and have finished arriving.
func (in *Inbox) due(ctx context.Context, studies []*study, ledger *ledger) ([]*study, error) {
	var fresh, cutOff []*study
	for _, s := range studies {
		switch entry := ledger.entry(s.path); {
		case time.Now().Before(s.retryAt) || in.isDone(s, entry) && !in.awaitsTyping(s, entry):
		case entry.Started:
			cutOff = append(cutOff, s)
		default:
			fresh = append(fresh, s)
		}
	}
	// Whatever was in hand when a run died may have killed it, so it goes last.
	due := slices.Concat(fresh, cutOff)
	for _, s := range due {
		for _, w := range s.files() {
			if err := sleep(ctx, time.Until(w.listed.Add(settleTime))); err != nil {
				return nil, err
			}
		}
	}
	return slices.DeleteFunc(due, func(s *study) bool {
		arriving := in.hasChanged(s) || slices.ContainsFunc(s.files(), (*workbook).isArriving)
		if arriving {
			in.mention(s, "still being copied; left for later")
		}
		return arriving
	}), nil
}

func (in *Inbox) isDone(s *study, e entry) bool {
	if now, err := in.entry(s, e.Name); err != nil || e.Started || now.mark() != e.mark() {
		return false
	}
	if len(e.Outputs) == 0 {
		return exists(in.errorPath(e))
	}
	return !slices.ContainsFunc(e.Outputs, func(name string) bool { return !exists(filepath.Join(in.Results, name)) })
}

// awaitsTyping reports whether a study's results were typed into, and have been closed since.
func (in *Inbox) awaitsTyping(s *study, e entry) bool {
	for _, name := range e.Outputs {
		path := filepath.Join(in.Results, name)
		info, err := os.Stat(path)
		if err != nil || !isWorkbook(name) {
			continue
		}
		if s.results == nil || !s.results.isVersion(info) {
			s.results = &workbook{path: path, info: info}
			s.isEdited = !in.isAsKept(e.Name, info) && in.IsEdited(path)
		}
		return s.isEdited && atomicfile.CheckWritable(path) == nil
	}
	return false
}

// isAsKept spares a run with nothing to do from opening every workbook.
func (in *Inbox) isAsKept(name string, output fs.FileInfo) bool {
	kept, err := readHistory(in.Results, name)
	if err != nil || len(kept.runs) == 0 {
		return false
	}
	original, err := os.Stat(filepath.Join(kept.pathOf(kept.runs[len(kept.runs)-1]), output.Name()))
	return err == nil && original.Size() == output.Size()
}

// process reports on one study. Its error is one that ends the pass.
func (in *Inbox) process(ctx context.Context, s *study, ledger *ledger) (ok bool, err error) {
	name := ledger.name(s)
	isEdited := in.awaitsTyping(s, ledger.entry(s.path))
	kept, err := readHistory(in.Results, name)
	if err == nil {
		err = kept.adopt(ctx, in.Results, ledger.entry(s.path))
	}
	if err != nil {
		return false, err
	}
	if err := ledger.commit(ctx, s.path, entry{Name: name, Started: true}); err != nil {
		return false, err
	}
	done, err := in.entry(s, name)
	if err == nil {
		job := Job{Name: name, Paths: pathsOf(s.own), Settings: pathsOf(s.settings), Last: kept.latest(in.IsOutput)}
		run := kept.start(done.mark(), time.Now(), isEdited)
		job.Previous = kept.latest(in.IsOutput)
		err = in.Report(ctx, job, func(files []atomicfile.File) error {
			if in.hasChanged(s) {
				return errChanged
			}
			for _, file := range files {
				done.Outputs = append(done.Outputs, filepath.Base(file.Path))
			}
			// First, so that no kill can leave an old error beside new results.
			removeErrorFile(in.errorPath(done))
			return ledger.commit(ctx, s.path, done, kept.keeping(run, files)...)
		})
	}
	switch {
	case err == nil:
		s.said = ""
		news := fmt.Sprintf("wrote %s in %s", strings.Join(done.Outputs, " and "), in.Results)
		if len(s.settings) > 0 {
			news += ", using " + strings.Join(pathsOf(s.settings), " and ")
		}
		in.mention(s, news)
		return true, nil
	case ctx.Err() != nil:
		return false, ctx.Err()
	case in.hasChanged(s):
		in.mention(s, "changed while it was being read; left for later")
		return true, nil
	}
	done.Outputs = nil
	in.fail(ctx, s, ledger, done, err)
	return false, ctx.Err()
}

func (in *Inbox) mention(s *study, news string) {
	if news != s.said {
		s.said = news
		in.Log(filepath.Base(s.path) + ": " + news)
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
	return ctx.Err()
}
