package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/reader"
	"wearout/report"
)

// usageError is a command line that makes no sense, in whole sentences.
type usageError string

func (e usageError) Error() string { return string(e) }

// failure is anything else that the user can put right, in whole sentences.
type failure string

func (e failure) Error() string { return string(e) }

// exitStatus tells the user of an error and returns the status that it earns.
func exitStatus(stderr io.Writer, err error) int {
	switch {
	case err == nil:
		return 0
	case is[usageError](err):
		fmt.Fprintf(stderr, "%s\nFor help, run: wearout --help\n", printable(err.Error()))
		return 2
	default:
		fmt.Fprintln(stderr, printable(explain(err)))
		return 1
	}
}

// explain words an error for the user. Any that was not foreseen is a bug.
func explain(err error) string {
	if errors.Is(err, report.ErrFont) {
		return "The file given with --font cannot be used. Give a single TrueType font, whose name ends in .ttf;\n" +
			"collections (.ttc) and most .otf fonts will not do."
	}
	if file, ok := errors.AsType[*atomicfile.Error](err); ok && isFileError(file.Err) {
		return explainOutput(file)
	}
	switch {
	case errors.Is(err, context.Canceled):
		return "Stopped. Nothing was written or changed."
	case is[reader.Problems](err), is[failure](err):
		return err.Error()
	}
	return fmt.Sprintf("wearout %s met a fault of its own. Your files are unchanged.\n"+
		"Please send this message to whoever gave you the program.\n\n%v", version(), err)
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func isFileError(err error) bool {
	return is[*fs.PathError](err) || is[*os.LinkError](err) || is[*atomicfile.OpenElsewhere](err)
}

func explainOutput(file *atomicfile.Error) string {
	const unchanged = "\nAny earlier results are as they were."
	open, ok := errors.AsType[*atomicfile.OpenElsewhere](file.Err)
	if !ok {
		return fmt.Sprintf("%s cannot be written: %s.", file.Path, cause(file.Err)) +
			"\nPut that right, or choose another folder." + unchanged
	}
	program := "Excel"
	if filepath.Ext(file.Path) == ".pdf" {
		program = "a PDF viewer"
	}
	text := fmt.Sprintf("%s is open in %s or another program. Close it and try again.", file.Path, program)
	if open.LockFile != "" {
		text += fmt.Sprintf("\nIf nobody has it open, delete %s, which a crash left behind.", open.LockFile)
	}
	return text + unchanged
}

// explainFile words a failure to read a file or folder.
func explainFile(path string, err error) error {
	return failure(fmt.Sprintf("%s cannot be read: %s.", path, cause(err)))
}

// invalidName is an error of Windows'.
const invalidName = syscall.Errno(123)

func cause(err error) string {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "there is no such file or folder"
	case runtime.GOOS == "windows" && errors.Is(err, invalidName):
		return `no file or folder has that name, as none may hold * ? " < > or |`
	case errors.Is(err, fs.ErrPermission):
		return "it is read-only, or you do not have permission"
	case errors.Is(err, syscall.ENOSPC):
		return "the disk is full"
	case errors.Is(err, syscall.ENOTDIR):
		return "a file stands where a folder should be"
	case errors.Is(err, syscall.EISDIR):
		return "it is a folder"
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		err = errno
	}
	return strings.TrimSuffix(err.Error(), ".")
}

// guarded turns a panic into an error, so that temporary files are removed, an
// inbox goes on, and a window stays open.
func guarded(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v\n%s", fault, debug.Stack())
		}
	}()
	return work()
}

// stoppable is guarded, and gives up on work that runs on after ctx has ended. So no
// stage need watch for Ctrl-C, provided that it writes files only through atomicfile.
func stoppable(ctx context.Context, work func() error) error {
	const patience = 400 * time.Millisecond
	done := make(chan error, 1)
	go func() { done <- guarded(work) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	atomicfile.Wait()
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		return failure("\nStopped. No file is left half written.")
	}
}
