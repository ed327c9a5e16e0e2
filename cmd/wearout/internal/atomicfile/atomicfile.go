// Package atomicfile writes a set of files so that all appear whole, or none
// changes.
package atomicfile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// File is a path and the function that writes its content.
type File struct {
	Path  string
	Write func(context.Context, io.Writer) error
	// Copy is a second path for the same bytes, or empty.
	Copy string
}

// Holding returns a File with fixed content.
func Holding(path string, content []byte) File {
	return File{Path: path, Write: func(_ context.Context, w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}
}

// Error names the file that could not be written.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string { return "writing " + e.Path + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

const temporaryPrefix, temporarySuffix = ".wearout-", ".tmp"

// abandoned is an age past which no running program can own a temporary file.
const abandoned = 10 * time.Minute

// replacing is held for reading by each call of Replace.
var replacing sync.RWMutex

// Wait returns once no call of Replace is under way. If their context has ended, that is
// soon, and the program may then end without leaving anything half done.
func Wait() {
	replacing.Lock()
	defer replacing.Unlock()
}

// Replace writes the files concurrently, under temporary names, and then renames
// them in order. It makes any missing folder. On an error, or if ctx ends, the
// folders are left as they were. It does not wait for a Write that ignores ctx.
func Replace(ctx context.Context, files ...File) (err error) {
	replacing.RLock()
	defer replacing.RUnlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	staged := stage(files)
	var made []string
	defer func() {
		for _, s := range staged {
			s.discard()
		}
		if err != nil {
			for _, folder := range made {
				_ = os.Remove(folder)
			}
		}
	}()
	for _, s := range staged {
		folder := filepath.Dir(s.Path)
		made = append(missingFolders(folder), made...)
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return s.named(err)
		}
		Sweep(folder, abandoned)
	}
	for _, s := range staged {
		if s.file, err = create(s.temporary, s.Path); err != nil {
			return s.named(err)
		}
	}
	written := make(chan error, 1)
	go func() { written <- writeAll(ctx, staged) }()
	select {
	case err = <-written:
	case <-ctx.Done():
	}
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return err
	}
	return commit(staged)
}

func writeAll(ctx context.Context, staged []*stagedFile) error {
	for _, copies := range []bool{false, true} {
		group, writing := errgroup.WithContext(ctx)
		for _, s := range staged {
			if s.isCopy == copies {
				group.Go(func() error { return s.named(s.write(writing)) })
			}
		}
		if err := group.Wait(); err != nil {
			return err
		}
	}
	return nil
}

// Sweep removes the temporary files of a killed run from a folder, if they are
// at least that old.
func Sweep(folder string, age time.Duration) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), temporaryPrefix) || !strings.HasSuffix(entry.Name(), temporarySuffix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()).Abs() >= age {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// missingFolders lists the folders that MkdirAll would make, innermost first.
func missingFolders(folder string) []string {
	var missing []string
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Lstat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, folder)
	}
	return missing
}

func temporaryIn(folder string) string {
	return filepath.Join(folder, temporaryPrefix+rand.Text()[:10]+temporarySuffix)
}

type stagedFile struct {
	File
	temporary, backup string
	// file is the temporary one, once it is open.
	file *os.File
	// isCopy marks one that is written from another's temporary file.
	isCopy bool
}

// stage gives the files their temporary names, and puts each copy after its original.
func stage(files []File) (staged []*stagedFile) {
	add := func(file File, isCopy bool) *stagedFile {
		folder := filepath.Dir(file.Path)
		staged = append(staged, &stagedFile{
			File: file, temporary: temporaryIn(folder), backup: temporaryIn(folder), isCopy: isCopy,
		})
		return staged[len(staged)-1]
	}
	for _, file := range files {
		if original := add(file, false); file.Copy != "" {
			add(File{Path: file.Copy, Write: original.copyTo}, true)
		}
	}
	return staged
}

func (s *stagedFile) copyTo(_ context.Context, w io.Writer) error {
	written, err := os.Open(s.temporary)
	if err != nil {
		return err
	}
	defer written.Close()
	_, err = io.Copy(w, written)
	return err
}

func (s *stagedFile) named(err error) error {
	if err == nil {
		return nil
	}
	return &Error{s.Path, err}
}

func (s *stagedFile) write(ctx context.Context) error {
	buffer := bufio.NewWriterSize(s.file, 64<<10)
	err := s.Write(ctx, buffer)
	// The buffer remembers a failed write, even one that Write dropped or reworded.
	if err := cmp.Or(buffer.Flush(), err); err != nil {
		return err
	}
	return finish(s.file)
}

// create opens a new file, with the permissions of the model if that exists.
func create(path, model string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if earlier, missing := os.Stat(model); err == nil && missing == nil {
		_ = file.Chmod(earlier.Mode().Perm()) // network drives may refuse
	}
	return file, err
}

// finish writes a file through to the disk, and closes it.
func finish(file *os.File) error {
	if err := file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return file.Close()
}

// discard closes the temporary file first, as Windows removes none that is open.
func (s *stagedFile) discard() {
	_ = s.file.Close()
	_ = patiently(func() error { return os.Remove(s.temporary) })
	_ = patiently(func() error { return os.Remove(s.backup) })
}

// keepEarlier makes the backup, without the path ever standing empty.
func (s *stagedFile) keepEarlier() error {
	earlier, err := os.Open(s.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer earlier.Close()
	// On Windows, a link to a file that a viewer holds could not be removed again.
	if runtime.GOOS != "windows" && os.Link(s.Path, s.backup) == nil {
		return nil
	}
	backup, err := create(s.backup, s.Path)
	if err != nil {
		return err
	}
	defer backup.Close()
	if _, err := io.Copy(backup, earlier); err != nil {
		return err
	}
	return finish(backup)
}

func (s *stagedFile) restore() {
	if err := patiently(func() error { return os.Rename(s.backup, s.Path) }); errors.Is(err, fs.ErrNotExist) {
		_ = os.Remove(s.Path)
	}
}

// rename is a variable so that a test can make it fail.
var rename = os.Rename

func commit(staged []*stagedFile) error {
	for i, s := range staged {
		if err := CheckWritable(s.Path); err != nil {
			return err
		}
		// Nothing can fail after the last file is in place.
		if i < len(staged)-1 {
			if err := s.keepEarlier(); err != nil {
				return s.named(err)
			}
		}
	}
	for i, s := range staged {
		if err := patiently(func() error { return rename(s.temporary, s.Path) }); err != nil {
			for _, replaced := range slices.Backward(staged[:i]) {
				replaced.restore()
			}
			return s.named(asOpenElsewhere(err))
		}
	}
	return nil
}
