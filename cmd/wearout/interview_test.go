//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"wearout/models"
)

// Keys as a terminal takes them.
const ctrlC, ctrlD = "\x03", "\x04"

var prompt = regexp.MustCompile(`\n(Number|Amount|Rate)[^\n]*: $`)

// converse runs a process on a terminal, and types a reply at each prompt. It expects to use them all.
func converse(t *testing.T, process *exec.Cmd, replies ...string) outcome {
	t.Helper()
	terminal, err := pty.StartWithAttrs(process, nil, &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 2})
	must(t, err)
	defer terminal.Close()
	var screen []byte
	for shown := bufio.NewReader(terminal); ; {
		b, err := shown.ReadByte()
		if err != nil {
			break
		}
		if screen = append(screen, b); b != ' ' || !prompt.Match(screen[max(0, len(screen)-80):]) {
			continue
		}
		if len(replies) == 0 {
			t.Fatalf("one question too many:\n%s", screen)
		}
		keys := replies[0]
		if replies = replies[1:]; keys != ctrlC && keys != ctrlD {
			keys += "\r"
		}
		_, err = terminal.WriteString(keys)
		must(t, err)
	}
	if _ = process.Wait(); len(replies) > 0 {
		t.Fatalf("nothing asked for %q:\n%s", replies, screen)
	}
	return outcome{code: process.ProcessState.ExitCode(), stdout: string(screen)}
}

// strangePumps is pumps under a header and in codes that are not known.
var strangePumps = strings.NewReplacer("age", "Survival", "failed", "status", "yes", "K7", "no", "K2").Replace(pumps) + "Pump,5,K7,1\nPump,12,K2,3\n"

// inYears spares a table the question of its unit.
func inYears(table string) string { return strings.Replace(table, "age", "age (years)", 1) }

func TestAnswersServeNextMonthsExport(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input := save(t, folder, "january.csv", strangePumps)
	before := listFiles(t, folder)
	converse(t, program(t, input), "", "9", "1", "3", "1", "", "lots", "$9,000", "2k").expect(t, 0,
		`Which column holds the "age"?`, `"Survival": 4; 9; 3; 5`, `What does "K7" under "status" mean? It is in 5 of 8 rows`, "Type a number from 1 to 5",
		`What are the ages under "Survival" in?`, "Only you can say", `"lots" is not a number`, "what was understood", "Pump: 87 units, 29 failures", "failure cost 9,000; planned cost 2,000", "Answers:")
	before.expectIn(t, folder, "january-memo.pdf", "january-month.pdf", "january-results.xlsx", models.SettingsFileName)
	wearout(t, "verify", filepath.Join(folder, "january-memo.pdf"), input).expect(t, 0, "Records agree")

	next := save(t, folder, "february.csv", strangePumps+"Pump,8,K7,4\n")
	converse(t, program(t, next)).expect(t, 0, "Using the settings in", `"K7" under "status" as failed`, "33 failures", "$")
	next = save(t, folder, "march.csv", strangePumps+strings.Repeat("Pump,6,K9,1\n", 3))
	converse(t, program(t, next), "4").expect(t, 0, `What does "K9"`, "29 failures", "failure cost 9,000")
}

func TestRepairedMainsAreAskedForTheirOwnCosts(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	register := save(t, folder, "mains.csv", "asset id,class,install year,length\nA,CI,1950,100\nB,CI,1960,300\nC,PVC,1990,200\nD,PVC,1995,50\n")
	log := save(t, folder, "breaks.csv", "asset id,failure year\nA,2018\nA,2020\nB,2019\nA,2021\nC,2021\n")
	converse(t, program(t, register, log), "2", "", "each", "8000", "", "300", "0.5", "4").expect(t, 0,
		`lengths under "length"`, "repaired or replaced?", "2 of 5 failures", "Amount for PVC [8000]", "cost per foot?", "could mean 50% or 0.5%",
		"failure cost 8,000; planned cost per metre 984.252 (300 per foot); discount rate 4%; on failure repair")
	converse(t, program(t, register, log)).expect(t, 0, "failure cost 8,000 for PVC")
}

func TestStoppingAtAQuestionLeavesNothing(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", strangePumps)
	saveSettings(t, folder, costOf("horizon", 5))
	before := listFiles(t, folder)
	for _, key := range []string{ctrlC, ctrlD} {
		converse(t, program(t, input), "", "1", "3", "1", "9000", key).expect(t, 1, "Stopped. Nothing was written")
	}
	before.expectIn(t, folder)
}

func TestEnterGuessesNoCodeAndEarlierAnswersAreKept(t *testing.T) {
	t.Parallel()
	input := save(t, t.TempDir(), "pumps.csv", strangePumps)
	converse(t, program(t, input), "", "", "").expect(t, 1, "answers are kept", `--value "K7=MEANING"`)
	converse(t, program(t, withCosts(input)...), "1", "3", "").expect(t, 0, `"Survival" as age`, "29 failures", "taken to be in years")
}

func TestAFewBadRowsMayBeSkippedOnce(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", inYears(badPumps(1))+strings.Repeat("Pump,6,no,1\n", 5))
	before := listFiles(t, folder)
	converse(t, program(t, withCosts(input)...), "").expect(t, 1, "Go on without them?", "cell B8")
	converse(t, program(t, withCosts(input)...), "1").expect(t, 0, "11 used, 1 left out")
	before.expectIn(t, folder, "pumps-memo.pdf", "pumps-month.pdf", "pumps-results.xlsx")
}

func TestWhenNothingIsAsked(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", inYears(pumps))
	pipedIn, pipedOut := program(t, input), program(t, input)
	pipedIn.Stdin, pipedOut.Stdout = strings.NewReader("9000\n2000\n"), &strings.Builder{}
	for _, process := range []*exec.Cmd{pipedIn, pipedOut, program(t, input, "--json"), program(t, input, "--no-input"), program(t, "check", input)} {
		converse(t, process).expect(t, 1, `No "failure cost" or "planned cost" was found`)
	}
	converse(t, program(t, "inbox", folder)).expect(t, 1, "pumps-error.txt")
	converse(t, program(t, withCosts(input)...)).expect(t, 0, "Memo:")

	saveSettings(t, folder, costOf("horizon", 5))
	save(t, folder, "~$"+models.SettingsFileName, "lock")
	converse(t, program(t, input)).expect(t, 1, "no answer could be kept", "open in Excel")
}

func TestAnswersOutliveAReportThatCannotBeWritten(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", inYears(pumps))
	must(t, os.Mkdir(filepath.Join(folder, "pumps-memo.pdf"), 0o777))
	converse(t, program(t, input), "9000", "2000").expect(t, 1, "answers are kept", "cannot be written")
	wearout(t, "check", input).expect(t, 0, "planned cost 2,000")
}
