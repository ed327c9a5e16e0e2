package inbox

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"wearout/cmd/wearout/internal/atomicfile"
)

// office is an inbox on a fake clock, whose reports copy their workbooks. A
// workbook that holds "bad" is refused.
type office struct {
	*testing.T
	folder, options string
	// ending is that of the outputs, if not .out.
	ending   string
	reported []string
	last     Job
	// during runs between reading a workbook and writing its report.
	during func(name string) error
}

func inOffice(t *testing.T, name string, test func(*office)) {
	t.Run(name, func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) { test(&office{T: t, folder: t.TempDir()}) })
	})
}

func (o *office) must(err error) {
	o.Helper()
	if err != nil {
		o.Fatal(err)
	}
}

func (o *office) path(name string) string { return filepath.Join(o.folder, name) }

func (o *office) save(name, content string) {
	o.must(os.MkdirAll(filepath.Dir(o.path(name)), 0o777))
	o.must(os.WriteFile(o.path(name), []byte(content), 0o666))
	o.must(os.Chtimes(o.path(name), time.Time{}, time.Now()))
}

func (o *office) read(name string) string {
	content, _ := os.ReadFile(o.path(name))
	return string(content)
}

func (o *office) relative(path string) string {
	return filepath.ToSlash(strings.TrimPrefix(path, o.folder+string(filepath.Separator)))
}

func (o *office) inbox() *Inbox {
	return &Inbox{
		Folder: o.folder, Results: o.path("results"), Options: o.options,
		IsOutput: func(path string) bool {
			return strings.HasSuffix(path, "-results.xlsx") || strings.HasSuffix(path, ".out")
		},
		IsSettings: func(path string) bool { return filepath.Base(path) == "settings.xlsx" },
		IsEdited:   func(path string) bool { return strings.HasSuffix(o.read(o.relative(path)), " typed") },
		Explain:    error.Error,
		Log:        func(string) {},
		Report: func(_ context.Context, job Job, write func([]atomicfile.File) error) error {
			var names []string
			name, content := job.Name, ""
			for _, path := range job.Paths {
				names, content = append(names, o.relative(path)), content+o.read(o.relative(path))
			}
			o.reported, o.last = append(o.reported, strings.Join(names, "+")), job
			if content == "bad" {
				return errors.New("cell B2 is wrong")
			}
			if o.during != nil {
				if err := o.during(name); err != nil {
					return err
				}
			}
			return write([]atomicfile.File{atomicfile.Holding(o.path("results/"+name+cmp.Or(o.ending, ".out")),
				[]byte(content))})
		},
	}
}

// pass makes a pass as a new process would, and checks what it reported on.
func (o *office) pass(want ...string) (failed int) {
	o.Helper()
	failed, err := o.inbox().Pass(o.Context())
	o.must(err)
	o.expect(want...)
	return failed
}

func (o *office) expect(want ...string) {
	o.Helper()
	if !slices.Equal(o.reported, want) {
		o.Errorf("reported on %q, want %q", o.reported, want)
	}
	o.reported = nil
}

func TestWhatIsReported(t *testing.T) {
	inOffice(t, "new and changed workbooks, once", func(o *office) {
		o.save("a.xlsx", "one")
		o.save("b.CSV", "two")
		for _, other := range []string{"~$a.xlsx", ".a.xlsx", "a.xlsx.part", "notes.txt", "c-results.xlsx"} {
			o.save(other, "other")
		}
		o.must(os.Mkdir(o.path("folder.xlsx"), 0o777))
		o.pass("a.xlsx", "b.CSV")
		o.pass()
		o.save("a.xlsx", "one")
		o.pass()
		o.save("a.xlsx", "six")
		o.pass("a.xlsx")
		if got := o.read("results/a.out"); got != "six" {
			o.Errorf("the report is of %q", got)
		}
	})
	inOffice(t, "again on other options, lost results or a damaged ledger", func(o *office) {
		o.save("a.xlsx", "one")
		o.pass("a.xlsx")
		o.options = "other"
		o.pass("a.xlsx")
		o.must(os.Remove(o.path("results/a.out")))
		o.pass("a.xlsx")
		o.save("results/"+ledgerName, "{")
		o.pass("a.xlsx")
	})
	inOffice(t, "not again after the folder moves", func(o *office) {
		o.save("a.xlsx", "one")
		o.pass("a.xlsx")
		moved := filepath.Join(o.TempDir(), "moved")
		o.must(os.Rename(o.folder, moved))
		o.folder = moved
		o.pass()
	})
	inOffice(t, "like names apart", func(o *office) {
		o.save("a.xlsx", "first")
		o.save("a-csv.xlsx", "second")
		o.pass("a-csv.xlsx", "a.xlsx")
		o.save("A.csv", "third")
		o.pass("A.csv")
		if got := o.read("results/a.out") + o.read("results/a-csv.out") + o.read("results/A-csv-2.out"); got != "firstsecondthird" {
			o.Errorf("the reports hold %q", got)
		}
	})
}

func TestFailures(t *testing.T) {
	inOffice(t, "a bad workbook has an error file until it is mended", func(o *office) {
		o.save("a.xlsx", "bad")
		o.save("b.xlsx", "good")
		if failed := o.pass("a.xlsx", "b.xlsx"); failed != 1 || !strings.Contains(o.read("a-error.txt"), "cell B2 is wrong") {
			o.Errorf("%d failed, with the error file %q", failed, o.read("a-error.txt"))
		}
		o.pass()
		o.must(os.Remove(o.path("a-error.txt")))
		o.pass("a.xlsx")
		o.save("a.xlsx", "mended")
		o.pass("a.xlsx")
		if exists(o.path("a-error.txt")) {
			o.Error("the error file is still there")
		}
	})
	inOffice(t, "results that cannot be written are tried again", func(o *office) {
		o.save("a.xlsx", "one")
		o.during = func(string) error { return &atomicfile.Error{Path: "a.out", Err: fs.ErrPermission} }
		o.pass("a.xlsx")
		o.during = nil
		o.pass("a.xlsx")
		o.pass()
	})
	inOffice(t, "what a run died on goes last", func(o *office) {
		for _, name := range []string{"a.xlsx", "b.xlsx", "c.xlsx"} {
			o.save(name, name)
		}
		ctx, kill := context.WithCancel(o.Context())
		o.during = func(name string) error {
			if name == "b" {
				kill()
			}
			return nil
		}
		if _, err := o.inbox().Pass(ctx); !errors.Is(err, context.Canceled) || exists(o.path("b-error.txt")) {
			o.Errorf("got %v, want a quiet stop", err)
		}
		o.expect("a.xlsx", "b.xlsx")
		o.pass("c.xlsx", "b.xlsx")
	})
	inOffice(t, "a second run keeps off", func(o *office) {
		o.save("a.xlsx", "one")
		o.during = func(string) error {
			if _, err := o.inbox().Pass(o.Context()); !errors.Is(err, ErrBusy) {
				o.Errorf("the second run got %v", err)
			}
			return nil
		}
		o.pass("a.xlsx")
	})
}

func TestFilesOnTheirWay(t *testing.T) {
	var whole bytes.Buffer
	archive := zip.NewWriter(&whole)
	if _, err := archive.Create("part"); err != nil || archive.Close() != nil {
		t.Fatal("no archive")
	}
	inOffice(t, "part of a workbook is waited for, but not for ever", func(o *office) {
		for _, part := range []string{"", "\x00\x00\x00\x00\x00", whole.String()[:40]} {
			o.save("a.xlsx", part)
			o.save("b.xlsx", part)
			o.pass()
		}
		o.save("a.xlsx", whole.String())
		o.pass("a.xlsx")
		time.Sleep(stallTime)
		o.pass("b.xlsx")
	})
	inOffice(t, "a growing file is left", func(o *office) {
		o.save("a.csv", "one")
		time.AfterFunc(settleTime/2, func() { o.save("a.csv", "one, two") })
		o.pass()
		o.pass("a.csv")
	})
	inOffice(t, "a save during the work discards it", func(o *office) {
		o.save("a.csv", "one")
		o.during = func(string) error {
			o.save("a.csv", "one, two")
			return nil
		}
		if o.pass("a.csv"); exists(o.path("results/a.out")) || exists(o.path("a-error.txt")) {
			o.Error("something was written of the old version")
		}
		o.during = nil
		o.pass("a.csv")
	})
}

func TestWatch(t *testing.T) {
	inOffice(t, "outlasts a missing folder", func(o *office) {
		ctx, stop := context.WithCancel(o.Context())
		defer stop()
		complaints := 0
		go o.inbox().Watch(ctx, func(error) { complaints++ })
		wait := func() {
			time.Sleep(time.Minute)
			synctest.Wait()
		}
		wait()
		o.save("a.xlsx", "one")
		wait()
		o.expect("a.xlsx")
		o.must(os.Rename(o.folder, o.folder+"-away"))
		wait()
		o.must(os.Rename(o.folder+"-away", o.folder))
		o.save("b.xlsx", "bad")
		wait()
		if o.expect("b.xlsx"); complaints != 1 {
			o.Errorf("%d complaints, want 1", complaints)
		}
	})
}
