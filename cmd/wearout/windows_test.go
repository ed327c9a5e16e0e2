//go:build windows

package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

// These tests need Windows' own rules for files and command lines. .ci/windows runs them under Wine.

// typed runs a command line as it would be typed, with no quoting added.
func typed(t *testing.T, line string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	process := program(t)
	process.SysProcAttr = &syscall.SysProcAttr{CmdLine: "wearout " + line}
	process.Stdout, process.Stderr = &stdout, &stderr
	if err := process.Run(); process.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{process.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// hold opens a file as another program does, and returns the function that closes it.
func hold(t *testing.T, path string, access, sharing uint32) (release func()) {
	t.Helper()
	name, err := syscall.UTF16PtrFromString(path)
	must(t, err)
	handle, err := syscall.CreateFile(name, access, sharing, nil, syscall.OPEN_EXISTING, 0, 0)
	must(t, err)
	return func() { must(t, syscall.CloseHandle(handle)) }
}

// folderOfRecords has spaces and accents in its name, and holds a workbook that has finished arriving.
func folderOfRecords(t *testing.T) (folder, input string) {
	// Under Wine 8 RemoveAll fails, which t.TempDir would count against the test.
	folder, err := os.MkdirTemp("", "Réseau électrique ")
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	input = save(t, folder, "données.xlsx", contentOf(t, sample("pole-switches.xlsx")))
	must(t, os.Chtimes(input, time.Time{}, time.Now().Add(-time.Hour)))
	return folder, input
}

func TestOnWindowsWildcardsAreExpanded(t *testing.T) {
	t.Parallel()
	folder, _ := folderOfRecords(t)
	typed(t, `check "`+folder+`\*.XLSX"`).expect(t, 0, "données.xlsx")
	typed(t, `check "`+folder+`\*.csv"`).expect(t, 1, "No file has a name like this")
}

func TestOnWindowsAnInboxMayEndInABackslash(t *testing.T) {
	t.Parallel()
	folder, _ := folderOfRecords(t)
	typed(t, `inbox "`+folder+`\" --skip-bad-rows`).expect(t, 2, `with no \ at its end`)
	typed(t, `inbox "`+folder+`\"`).expect(t, 0, "données-results.xlsx")
	if again := typed(t, `inbox "`+folder+`"`).expect(t, 0); again.stdout != "" {
		t.Errorf("a second pass printed %q", again.stdout)
	}
	keptRuns(t, folder, "données")
}

func TestOnWindowsAnInboxWaitsForAnotherRunAndForExcel(t *testing.T) {
	t.Parallel()
	folder, _ := folderOfRecords(t)
	wearout(t, "inbox", folder).expect(t, 0)
	again := `inbox "` + folder + `" --set "prepared by=Operations"`

	other := flock.New(filepath.Join(folder, lockFile))
	must(t, other.Lock())
	typed(t, again).expect(t, 0, "Another run is working")
	must(t, other.Unlock())

	memo := contentOf(t, folder, "results", "données-memo.pdf")
	release := hold(t, filepath.Join(folder, "results", "données-results.xlsx"), syscall.GENERIC_WRITE, syscall.FILE_SHARE_READ)
	refused := typed(t, again)
	release()
	if refused.expect(t, 1); contentOf(t, folder, "results", "données-memo.pdf") != memo {
		t.Error("the memo was replaced without its workbook")
	}
	if typed(t, again).expect(t, 0); contentOf(t, folder, "results", "données-memo.pdf") == memo {
		t.Error("the next pass made no report")
	}
}

func TestOnWindowsOutputsHeldOpenAreLeftAlone(t *testing.T) {
	const read, write = syscall.GENERIC_READ, syscall.GENERIC_WRITE
	for name, c := range map[string]struct {
		file            string
		access, sharing uint32
	}{
		"a workbook in Excel":           {"données-results.xlsx", read | write, syscall.FILE_SHARE_READ},
		"a memo in a viewer":            {"données-memo.pdf", read, syscall.FILE_SHARE_READ},
		"a memo that others may change": {"données-memo.pdf", read, syscall.FILE_SHARE_READ | syscall.FILE_SHARE_WRITE},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder, input := folderOfRecords(t)
			wearout(t, input).expect(t, 0)
			before := listFiles(t, folder)
			again := []string{input, "--set", "prepared by=Operations"}

			release := hold(t, filepath.Join(folder, c.file), c.access, c.sharing)
			refused := wearout(t, again...)
			release()
			refused.expect(t, 1, c.file+" is open in")
			before.expectIn(t, folder)

			wearout(t, again...).expect(t, 0)
			if listFiles(t, folder)[c.file] == before[c.file] {
				t.Error("the file was not replaced once it was closed")
			}
		})
	}
}
