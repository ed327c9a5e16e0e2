// Package inbox finds the workbooks of a folder that need a report, and keeps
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

// errChanged says that a workbook was saved again while it was being read.
var errChanged = errors.New("the workbook changed")

// Inbox is a folder of workbooks, and what to do with each.
type Inbox struct {
	Folder, Results string
	// Options stands for all else that shapes a report. A change repeats them all.
	Options string
	// Report passes write the outputs of a workbook, which it calls after name.
	Report func(ctx context.Context, path, name string, write func([]atomicfile.File) error) error
	// IsOutput recognises a file that Report wrote.
	IsOutput func(path string) bool
	// Explain words an error for the error file.
	Explain func(error) string
	Log     func(string)

	seen map[string]*workbook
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

// Pass reports on each new or changed workbook, and counts those that failed.
func (in *Inbox) Pass(ctx context.Context) (failed int, err error) {
	workbooks, err := in.list()
	if err != nil || len(workbooks) == 0 {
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
	due, err := in.due(ctx, workbooks, ledger)
	if err != nil {
		return 0, err
	}
	for _, w := range due {
		ok, err := in.process(ctx, w, ledger)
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

// due returns the workbooks that need a report and have finished arriving.
func (in *Inbox) due(ctx context.Context, workbooks []*workbook, ledger *ledger) ([]*workbook, error) {
	var fresh, cutOff []*workbook
	for _, w := range workbooks {
		switch entry := ledger.entry(w.path); {
		case time.Now().Before(w.retryAt) || in.isDone(w, entry):
		case entry.Started:
			cutOff = append(cutOff, w)
		default:
			fresh = append(fresh, w)
		}
	}
	// Whatever was in hand when a run died may have killed it, so it goes last.
	due := slices.Concat(fresh, cutOff)
	for _, w := range due {
		if err := sleep(ctx, time.Until(w.listed.Add(settleTime))); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(due, func(w *workbook) bool {
		arriving := w.isArriving()
		if arriving {
			in.mention(w, "still being copied; left for later")
		}
		return arriving
	}), nil
}

func (in *Inbox) isDone(w *workbook, e entry) bool {
	if hash, err := w.contentHash(); err != nil || e.Started || hash != e.SHA256 || e.Options != in.Options {
		return false
	}
	if len(e.Outputs) == 0 {
		return exists(in.errorPath(e))
	}
	return !slices.ContainsFunc(e.Outputs, func(name string) bool { return !exists(filepath.Join(in.Results, name)) })
}

// process reports on one workbook. Its error is one that ends the pass.
func (in *Inbox) process(ctx context.Context, w *workbook, ledger *ledger) (ok bool, err error) {
	started := ledger.start(w.path)
	if err := ledger.commit(ctx, w.path, started); err != nil {
		return false, err
	}
	done := entry{Name: started.Name, Options: in.Options}
	if done.SHA256, err = w.contentHash(); err == nil {
		err = in.Report(ctx, w.path, done.Name, func(files []atomicfile.File) error {
			if w.hasChanged() {
				return errChanged
			}
			for _, file := range files {
				done.Outputs = append(done.Outputs, filepath.Base(file.Path))
			}
			// First, so that no kill can leave an old error beside new results.
			removeErrorFile(in.errorPath(done))
			return ledger.commit(ctx, w.path, done, files...)
		})
	}
	switch {
	case err == nil:
		w.said = ""
		in.mention(w, fmt.Sprintf("wrote %s in %s", strings.Join(done.Outputs, " and "), in.Results))
		return true, nil
	case ctx.Err() != nil:
		return false, ctx.Err()
	case w.hasChanged():
		in.mention(w, "changed while it was being read; left for later")
		return true, nil
	}
	done.Outputs = nil
	in.fail(ctx, w, ledger, done, err)
	return false, ctx.Err()
}

func (in *Inbox) mention(w *workbook, news string) {
	if news != w.said {
		w.said = news
		in.Log(filepath.Base(w.path) + ": " + news)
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
