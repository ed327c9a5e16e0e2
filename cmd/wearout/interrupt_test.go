//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// earlierRun returns a folder with outputs that a run on the input would replace.
func earlierRun(t *testing.T) (folder, input string, before listing) {
	folder = t.TempDir()
	input = save(t, folder, "fleet.xlsx", contentOf(t, sample("fleet.xlsx")))
	save(t, folder, "fleet-results.xlsx", "the earlier workbook")
	save(t, folder, "fleet-memo.pdf", "the earlier memo")
	return folder, input, listFiles(t, folder)
}

func finish(process *exec.Cmd, stderr *strings.Builder) outcome {
	_ = process.Wait()
	return outcome{code: process.ProcessState.ExitCode(), stderr: stderr.String()}
}

func TestCtrlCWhileWritingLeavesEarlierOutputs(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		// On a busy machine a run may end before its signal comes.
		for attempt := 1; ; attempt++ {
			folder, input, before := earlierRun(t)
			var stderr strings.Builder
			process := program(t, input)
			process.Stderr = &stderr
			must(t, process.Start())
			awaitTemporaries(t, folder, 1, func() bool { return contentOf(t, folder, "fleet-memo.pdf") != "the earlier memo" })
			_ = process.Process.Signal(signal)
			if got := finish(process, &stderr); got.stderr != "" || attempt == 10 {
				got.expect(t, 1, "Stopped")
				before.expectIn(t, folder)
				break
			}
		}
	}
}

// A limit on the size of files fails a write part way, as a full disk does.
func TestAFullDiskLeavesEarlierOutputs(t *testing.T) {
	folder, input, before := earlierRun(t)
	var stderr strings.Builder
	process := program(t, input)
	process.Path, process.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 32 && exec "$@"`, "sh"}, process.Args...)
	process.Stderr = &stderr
	must(t, process.Start())
	finish(process, &stderr).expect(t, 1, "cannot be written", "earlier results are as they were")
	before.expectIn(t, folder)
}

func TestCtrlCDoesNotWaitForAStageThatIgnoresIt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := stoppable(ctx, func() error {
		cancel()
		<-t.Context().Done()
		return nil
	})
	if err == nil || !strings.Contains(explain(err), "Stopped") {
		t.Errorf("got %v", err)
	}
}

func TestAKilledRunLosesNothingTyped(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.report().expect(t, 0)
	d.fill(d.results, "Work list", "S03", "Decision", "keep", "S03", "Reason", "Listed building")
	typed := contentOf(t, d.results)

	process := program(t, filepath.Join(d.folder, "switches.csv"), filepath.Join(d.folder, "costs.csv"))
	must(t, process.Start())
	awaitTemporaries(t, d.folder, 1, func() bool { return contentOf(t, d.results) != typed })
	_ = process.Process.Kill()
	_ = process.Wait()

	d.report().expect(t, 0)
	d.expectCarried(d.results, "S03 keep Listed building *")
}
