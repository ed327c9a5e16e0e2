package reader

import (
	"context"
	"io/fs"
	"os"
	"sync"
)

// WorkLists opens earlier results workbooks for what has been typed into them.
type WorkLists struct {
	password string
	begun    map[string]begunList
}

// begunList is the reading of one version of a file.
type begunList struct {
	version fs.FileInfo
	finish  func() (typing, error)
}

// OpenWorkLists begins on those that are likely to be needed, since a long list takes as long
// to read as the study does. They need not exist.
func OpenWorkLists(ctx context.Context, password string, likely ...string) *WorkLists {
	w := &WorkLists{password, map[string]begunList{}}
	for _, path := range likely {
		version, err := os.Stat(path)
		if err != nil || !version.Mode().IsRegular() {
			continue
		}
		finish := sync.OnceValues(func() (typing, error) { return w.read(ctx, path) })
		w.begun[path] = begunList{version, finish}
		go func() {
			defer func() { _ = recover() }() // finish panics again for the caller that needs it
			_, _ = finish()
		}()
	}
	return w
}

// typingIn reads a file afresh if it has changed, as it may while questions are asked.
func (w *WorkLists) typingIn(ctx context.Context, path string) (typing, error) {
	begun, isBegun := w.begun[path]
	now, err := os.Stat(path)
	if isBegun && err == nil && now.Size() == begun.version.Size() && now.ModTime().Equal(begun.version.ModTime()) {
		return begun.finish()
	}
	return w.read(ctx, path)
}

func (w *WorkLists) read(ctx context.Context, path string) (typing, error) {
	f, err := openResults(ctx, path, w.password)
	if err != nil {
		return typing{}, err
	}
	return readTyping(f), nil
}
