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

	"wearout/models"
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
	added := []string{ledgerFile, lockFile, "bad-error.txt"}
	for _, name := range []string{"good", "test-results"} {
		kept := keptRuns(t, folder, name)[0]
		added = append(added, kept+"/.wearout-run")
		for _, output := range []string{"-results.xlsx", "-memo.pdf", "-month.pdf"} {
			added = append(added, "results/"+name+output, kept+"/"+name+output)
		}
	}
	before.expectIn(t, folder, added...)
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

// keptRuns returns the dated folders of a study, from the inbox.
func keptRuns(t *testing.T, folder, name string) []string {
	t.Helper()
	runs, err := fs.Glob(os.DirFS(folder), "results/history/"+name+"/????-??-??*")
	if must(t, err); runs == nil {
		t.Fatalf("no run of %s is kept", name)
	}
	return runs
}

func TestASubfoldersMonthsAreKeptAndCompared(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	register := save(t, folder, "Town mains/mains.csv", contentOf(t, sample("esri/mains.csv")))
	breaks := contentOf(t, sample("esri/breaks.csv"))
	log := save(t, folder, "Town mains/breaks.csv", breaks[:strings.LastIndex(strings.TrimSpace(breaks), "\n")+1])
	saveSettings(t, folder, costOf("failure cost", 9000), costOf("planned cost per metre", 400))
	wearout(t, "inbox", folder).expect(t, 0, "Town mains: wrote Town mains-memo.pdf", "using "+filepath.Join(folder, models.SettingsFileName))
	first := contentOf(t, folder, "results/Town mains-memo.pdf")

	save(t, folder, "Town mains/breaks.csv", breaks)
	saveSettings(t, filepath.Dir(log), costOf("failure cost", 11000))
	wearout(t, "inbox", folder).expect(t, 0)
	runs := keptRuns(t, folder, "Town mains")
	if len(runs) != 2 || contentOf(t, folder, runs[0], "Town mains-memo.pdf") != first {
		t.Fatalf("the first month's memo is not kept in %q", runs)
	}
	// The same memo comes by hand, so the comparison was made and no date has reached it.
	direct, previous := t.TempDir(), filepath.Join(folder, runs[0], "Town mains-results.xlsx")
	wearout(t, log, register, filepath.Join(filepath.Dir(log), models.SettingsFileName), filepath.Join(folder, models.SettingsFileName),
		"--previous", previous, "--out", direct).expect(t, 0, "failure cost 11,000", "planned cost per metre 400")
	for _, memo := range []string{"results", runs[1]} {
		if contentOf(t, folder, memo, "Town mains-memo.pdf") != contentOf(t, direct, "breaks-memo.pdf") {
			t.Errorf("the memo in %s is not the one that report writes", memo)
		}
	}
	wearout(t, "verify", filepath.Join(folder, "results/Town mains-memo.pdf"), register, log, previous).expect(t, 0, "Records agree")
}

// releasedLedger is as the first release wrote it for pumps, under withCosts.
const releasedLedger = `{"../pumps.csv": {"name": "pumps", "outputs": ["pumps-memo.pdf", "pumps-results.xlsx"],
	"sha256": "3e889626251a4929866658020585f7495fe20397aa8a60521cb6938710fb3c4b",
	"options": "3d5a8b878e798c25db6f7f94f03c126515e630c635c7f81487d8afb6cd48ecbe"}}`

func TestTheFirstReleasesLedgerStillHolds(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"pumps.csv": pumps, ledgerFile: releasedLedger, "results/pumps-memo.pdf": "memo", "results/pumps-results.xlsx": "workbook"} {
		save(t, folder, name, content)
	}
	before := listFiles(t, folder)
	wearout(t, withCosts("inbox", folder)...).expect(t, 0)
	before.expectIn(t, folder, lockFile)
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
