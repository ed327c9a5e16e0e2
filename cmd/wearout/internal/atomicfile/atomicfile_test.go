package atomicfile

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"
)

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func expect(t *testing.T, folder string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, entry := range entries {
		content, _ := os.ReadFile(filepath.Join(folder, entry.Name()))
		got[entry.Name()] = string(content)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func fresh(path ...string) File { return Holding(filepath.Join(path...), []byte("new")) }

func TestReplaceKeepsPermissions(t *testing.T) {
	folder := folderWith(t, map[string]string{"a": "old"})
	before, _ := os.Stat(filepath.Join(folder, "a"))
	if err := Replace(t.Context(), fresh(folder, "a"), fresh(folder, "b")); err != nil {
		t.Fatal(err)
	}
	expect(t, folder, map[string]string{"a": "new", "b": "new"})
	if after, _ := os.Stat(filepath.Join(folder, "a")); after.Mode() != before.Mode() {
		t.Errorf("the mode went from %v to %v", before.Mode(), after.Mode())
	}
}

func TestAFailedOrCancelledWriteChangesNothing(t *testing.T) {
	broken := errors.New("broken")
	for _, want := range []error{broken, context.Canceled} {
		earlier := map[string]string{"a": "old"}
		folder := folderWith(t, earlier)
		ctx, cancel := context.WithCancel(t.Context())
		half := File{Path: filepath.Join(folder, "new", "folders", "b"), Copy: filepath.Join(folder, "new", "copies", "b"), Write: func(_ context.Context, w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			if errors.Is(want, broken) {
				return broken
			}
			cancel()
			return nil
		}}
		if err := Replace(ctx, fresh(folder, "a"), half); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		cancel()
		expect(t, folder, earlier)
	}
}

func TestAWriteThatIgnoresItsContextIsLeftBehind(t *testing.T) {
	earlier := map[string]string{"a": "old"}
	folder := folderWith(t, earlier)
	ctx, cancel := context.WithCancel(t.Context())
	deaf := File{Path: filepath.Join(folder, "b"), Write: func(context.Context, io.Writer) error {
		cancel()
		<-t.Context().Done()
		return nil
	}}
	if err := Replace(ctx, fresh(folder, "a"), deaf); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	expect(t, folder, earlier)
}

func TestAFailedRenameUndoesTheOthers(t *testing.T) {
	earlier := map[string]string{"a": "old a", "c": "old c"}
	folder := folderWith(t, earlier)
	t.Cleanup(func() { rename = os.Rename })
	rename = func(from, to string) error {
		if filepath.Base(to) == "c" {
			return errors.New("refused")
		}
		return os.Rename(from, to)
	}
	err := Replace(t.Context(), fresh(folder, "a"), fresh(folder, "b"), fresh(folder, "c"))
	if file, ok := errors.AsType[*Error](err); !ok || filepath.Base(file.Path) != "c" {
		t.Errorf("got %v, want an error naming c", err)
	}
	expect(t, folder, earlier)
}

func TestARenameWaitsForAScannerButNotForEver(t *testing.T) {
	held := syscall.EBUSY
	if runtime.GOOS == "windows" {
		held = 32 // a sharing violation
	}
	t.Cleanup(func() { rename, pause = os.Rename, time.Sleep })
	for hold, want := range map[time.Duration]string{time.Second: "new", time.Hour: "old"} {
		folder, waited := folderWith(t, map[string]string{"a": "old"}), time.Duration(0)
		pause = func(d time.Duration) { waited += d }
		rename = func(from, to string) error {
			if waited < hold {
				return &os.LinkError{Op: "rename", Old: from, New: to, Err: held}
			}
			return os.Rename(from, to)
		}
		_, open := errors.AsType[*OpenElsewhere](Replace(t.Context(), fresh(folder, "a")))
		if open != (want == "old") || waited > 3*time.Second {
			t.Errorf("held for %v: waited %v, and reported as open: %v", hold, waited, open)
		}
		expect(t, folder, map[string]string{"a": want})
	}
}

func TestAnOpenWorkbookIsLeftAlone(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows itself says whether a file is open")
	}
	for _, lock := range []string{"~$b.xlsx", ".~lock.b.xlsx#"} {
		earlier := map[string]string{"a": "old", "b.xlsx": "old", lock: ""}
		folder := folderWith(t, earlier)
		err := Replace(t.Context(), fresh(folder, "a"), fresh(folder, "b.xlsx"))
		if open, ok := errors.AsType[*OpenElsewhere](err); !ok || filepath.Base(open.LockFile) != lock {
			t.Errorf("got %v, want an error naming %s", err, lock)
		}
		expect(t, folder, earlier)
	}
}

func TestOnlyAbandonedTemporariesAreSwept(t *testing.T) {
	folder := folderWith(t, map[string]string{".wearout-dead.tmp": "", ".wearout-live.tmp": "", "theirs.tmp": ""})
	for _, name := range []string{".wearout-dead.tmp", "theirs.tmp"} {
		if err := os.Chtimes(filepath.Join(folder, name), time.Time{}, time.Now().Add(-2*abandoned)); err != nil {
			t.Fatal(err)
		}
	}
	if err := Replace(t.Context(), fresh(folder, "a")); err != nil {
		t.Fatal(err)
	}
	expect(t, folder, map[string]string{"a": "new", ".wearout-live.tmp": "", "theirs.tmp": ""})
}
