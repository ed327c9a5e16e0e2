//go:build unix

// Benchmark times whole runs of wearout on seeded registers, beside R where that
// is installed, and prints a Markdown table. Run it from the repository's root.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// work is one row of the table: a register or tables to generate, or else a sample.
type work struct {
	name     string
	register register
	tables   tables
	sample   string
	settings []string
	withPeer bool
}

var (
	mainsCosts   = []string{"failure cost=12000", "planned cost per metre=150", "discount rate=4%", "on failure=repair"}
	mainsBudget  = append([]string{"budget=20000000"}, mainsCosts...)
	mainsCentury = append([]string{"budget=20000000", "horizon=100"}, mainsCosts...)
	poleCosts    = []string{"failure cost=14000", "planned cost=3000", "inspection cost=60", "discount rate=4%"}
)

// The small ones come first, since this program's own peak memory counts towards theirs.
var works = []work{
	{name: "pole-switches.xlsx (every model)", sample: "samples/pole-switches.xlsx"},
	{name: "fleet.xlsx (six classes, a budget)", sample: "samples/fleet.xlsx"},
	{name: "the same over 100 years", sample: "samples/fleet.xlsx", settings: []string{"horizon=100"}},
	{name: "20,000 repaired units, one class", tables: mains(1, 20_000), settings: mainsCosts},
	{name: "20,000 repaired units, 100 classes", tables: mains(100, 200), settings: mainsCosts},
	{name: "20,000 repaired units, a budget", tables: mains(1, 20_000), settings: mainsBudget},
	{name: "20,000 repaired units, a budget over 100 years", tables: mains(1, 20_000), settings: mainsCentury},
	{name: "300,000 inspections of poles", tables: inspectedPoles(300_000), settings: poleCosts},
	{name: "100,000 rows, years", register: register{1, 100_000, 0}, withPeer: true},
	{name: "100,000 rows, dates", register: register{1, 100_000, dated}, withPeer: true},
	{name: "100,000 rows, years, three factors", register: register{1, 100_000, factored}, withPeer: true},
	{name: "100,000 rows, dates, three factors", register: register{1, 100_000, dated | factored}, withPeer: true},
	{name: "200 classes of 100 rows, years", register: register{200, 100, 0}, withPeer: true},
	{name: "200 classes of 100 rows, dates", register: register{200, 100, dated}, withPeer: true},
	{name: "1,000,000 rows, years", register: register{1, 1_000_000, 0}},
	{name: "1,000,000 rows, dates", register: register{1, 1_000_000, dated}},
	{name: "100,000 rows, years, three factors, own costs", register: register{1, 100_000, factored | ownCosts}},
	{name: "1,000,000 rows, years, three factors, own costs", register: register{1, 1_000_000, factored | ownCosts}},
}

var (
	runs   = flag.Int("runs", 5, "runs of each program on each input")
	only   = flag.String("only", "", "measure only the rows whose name holds this `text`")
	skipR  = flag.Bool("no-r", false, "leave R out")
	keep   = flag.String("keep", "", "leave the program, inputs and outputs in this `folder`")
	update = flag.String("update", "", "put the table into this Markdown `page`")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	if *runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	folder := *keep
	if folder == "" {
		if folder, err = os.MkdirTemp("", "wearout-benchmark"); err != nil {
			return err
		}
		defer os.RemoveAll(folder)
	}
	b, err := prepare(folder)
	if err != nil {
		return err
	}
	var table strings.Builder
	out := io.MultiWriter(os.Stdout, &table)
	fmt.Fprintln(out, "| input | time | CPU | memory | R's time | R's CPU | R's memory | times faster |")
	fmt.Fprintln(out, "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, w := range works {
		if !strings.Contains(w.name, *only) {
			continue
		}
		row, err := b.row(w)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		fmt.Fprintln(out, row)
	}
	versions := strings.TrimSuffix(runtime.Version()+", "+b.peer, ", ")
	fmt.Fprintf(out, "\nMedian of %d runs on %s; %s.\n", *runs, machine(), versions)
	if *update == "" {
		return nil
	}
	return replaceTable(*update, table.String())
}

type bench struct {
	folder, program, script string
	// peer is empty where R is left out.
	peer string
}

func prepare(folder string) (bench, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return bench{}, err
	}
	b := bench{folder: folder, program: filepath.Join(folder, "wearout"), script: filepath.Join(folder, "peer.R")}
	build := exec.Command("go", "build", "-trimpath", "-o", b.program, "./cmd/wearout")
	if printed, err := build.CombinedOutput(); err != nil {
		return b, fmt.Errorf("building wearout: %w\n%s", err, printed)
	}
	if !*skipR {
		b.peer = peerVersions()
		if b.peer == "" {
			log.Print("notice: R with readxl and survival is not installed, so it is left out")
		}
	}
	return b, os.WriteFile(b.script, peerScript, 0o666)
}

func (b bench) inputs(w work) ([]string, error) {
	switch {
	case w.sample != "":
		return []string{w.sample}, nil
	case w.tables != nil:
		return w.tables.save(b.folder)
	}
	path := filepath.Join(b.folder, w.register.fileName())
	return []string{path}, w.register.write(path)
}

func (b bench) row(w work) (string, error) {
	inputs, err := b.inputs(w)
	if err != nil {
		return "", err
	}
	report := append([]string{b.program, "report", "--out", filepath.Join(b.folder, "out")}, inputs...)
	for _, setting := range w.settings {
		report = append(report, "--set", setting)
	}
	commands := [][]string{report}
	if w.withPeer && b.peer != "" {
		commands = append(commands, []string{"Rscript", b.script, inputs[0]})
	}
	used, err := measure(*runs, commands...)
	if err != nil {
		return "", err
	}
	ours := used[0]
	row := fmt.Sprintf("| %s | %s |", w.name, ours.cells())
	if len(used) == 1 {
		return row + " | | | |", nil
	}
	theirs := used[1]
	row += fmt.Sprintf(" %s | %.1f |", theirs.cells(), theirs.wall.Seconds()/ours.wall.Seconds())
	return row, agree(append(report, "--json"), theirs.printed)
}

func replaceTable(page, table string) error {
	const opening, closing = "<!-- benchmark -->\n", "<!-- /benchmark -->"
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		return fmt.Errorf("%s has no table between %q and %q", page, opening, closing)
	}
	return os.WriteFile(page, []byte(before+opening+table+closing+after), 0o666)
}
