package main

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const ledgerFile, lockFile = "results/.wearout-inbox.json", "results/.wearout-inbox.lock"

func TestInboxReportsOnEachWorkbookOnce(t *testing.T) {
	t.Parallel()
	folder, direct := t.TempDir(), t.TempDir()
	workbook := smallWorkbook(t)
	wearout(t, withCosts(save(t, folder, "good.xlsx", workbook), "--out", direct)...).expect(t, 0)
	save(t, folder, "bad.csv", badPumps(1))
	save(t, folder, "test-results.xlsx", workbook)
	save(t, folder, "old-results.xlsx", contentOf(t, direct, "good-results.xlsx"))
	save(t, folder, "~$good.xlsx", "lock")
	save(t, folder, "arriving.xlsx", workbook[:len(workbook)/2])
	before := listFiles(t, folder)

	wearout(t, withCosts("inbox", folder)...).expect(t, 1, "arriving.xlsx: still being copied", "bad-error.txt", "for 1 workbook")
	before.expectIn(t, folder, ledgerFile, lockFile, "bad-error.txt", "results/good-results.xlsx", "results/good-memo.pdf",
		"results/test-results-results.xlsx", "results/test-results-memo.pdf")
	if text := contentOf(t, folder, "bad-error.txt"); !strings.Contains(text, "B8") {
		t.Errorf("the error file names no cell:\n%s", text)
	}
	if contentOf(t, folder, "results/good-memo.pdf") != contentOf(t, direct, "good-memo.pdf") {
		t.Error("the memo is not the one that report writes")
	}

	must(t, os.Remove(filepath.Join(folder, "arriving.xlsx")))
	if again := wearout(t, withCosts("inbox", folder)...).expect(t, 0); again.stdout != "" {
		t.Errorf("a second pass printed %q", again.stdout)
	}
}

func TestInboxNeedsAFolder(t *testing.T) {
	wearout(t, "inbox", filepath.Join(t.TempDir(), "absent")).expect(t, 1, "no such file or folder")
	wearout(t, "inbox", sample("fleet.xlsx")).expect(t, 1, "not a folder")
}

func TestInboxKilledAndRestartedLosesAndRepeatsNothing(t *testing.T) {
	t.Parallel()
	const workbooks = 5
	folder, undisturbed := t.TempDir(), t.TempDir()
	for i := range workbooks {
		for _, into := range []string{folder, undisturbed} {
			save(t, into, fmt.Sprint(i, ".csv"), fmt.Sprintf("%sPump,2,no,%d\n", pumps, i+1))
		}
	}
	wearout(t, withCosts("inbox", undisturbed)...).expect(t, 0)
	want := listFiles(t, undisturbed)

	finished := map[string]os.FileInfo{}
	allDone := func() bool {
		ledger, _ := os.ReadFile(filepath.Join(folder, ledgerFile))
		return sha256.Sum256(ledger) == want[ledgerFile]
	}
	// Each run is killed while it writes the first, or the second, report of its pass.
	for _, reports := range []int{1, 2, 2} {
		if allDone() {
			break
		}
		process := program(t, withCosts("inbox", folder, "--watch")...)
		printed, err := process.StdoutPipe()
		must(t, err)
		must(t, process.Start())
		lines := bufio.NewScanner(printed)
		for done := 1; done < reports && lines.Scan(); {
			if fields := strings.Fields(lines.Text()); len(fields) > 4 && fields[3] == "wrote" {
				done++
				memo := filepath.Join(folder, "results", fields[4])
				if finished[memo] != nil {
					t.Errorf("%s was written twice", memo)
				}
				finished[memo], err = os.Stat(memo)
				must(t, err)
			}
		}
		awaitTemporaries(t, filepath.Join(folder, "results"), 2, allDone)
		must(t, process.Process.Kill())
		_ = process.Wait()
		for name, hash := range listFiles(t, folder) {
			if !strings.Contains(name, ".wearout-") && hash != want[name] {
				t.Errorf("after a kill, %s is not whole", name)
			}
		}
	}
	wearout(t, withCosts("inbox", folder)...).expect(t, 0)
	want.expectIn(t, folder)
	for memo, before := range finished {
		if now, err := os.Stat(memo); err != nil || !now.ModTime().Equal(before.ModTime()) {
			t.Errorf("%s was written again", memo)
		}
	}
}

// awaitTemporaries returns once a process is part way through writing that many
// files. On a busy machine it may have finished unseen.
func awaitTemporaries(t *testing.T, folder string, count int, finished func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if names, _ := fs.Glob(os.DirFS(folder), ".wearout-*.tmp"); len(names) >= count || finished() {
			return
		}
	}
	t.Fatal("the program never began to write")
}
