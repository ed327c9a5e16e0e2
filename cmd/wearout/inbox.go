package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/cmd/wearout/internal/inbox"
	"wearout/cmd/wearout/internal/progress"
	"wearout/reader"
)

func inboxCommand() *cli.Command {
	return &cli.Command{
		Name:      "inbox",
		Usage:     "report on each new or changed workbook or subfolder",
		ArgsUsage: "FOLDER",
		Description: `Staff save workbooks in the folder, and find a results workbook and a memo for
each in its "results" folder. The files of a subfolder are one study, named
after it. Each run is compared with the last, and kept by date in
results/history. A study with problems gets NAME-error.txt beside it instead.
Nothing is done twice: to have a report made again, change a file or
wearout-settings.xlsx, or delete one of its results.

It looks once and ends, which suits cron or Windows Task Scheduler. It may be
stopped at any moment, and the next run carries on.

` + passwordHelp,
		Flags: slices.Concat([]cli.Flag{
			&cli.BoolFlag{Name: "watch", Usage: "Keep looking every few seconds, until stopped with Ctrl-C."},
			&cli.StringFlag{Name: "out", Usage: "Write the results into `FOLDER` instead."},
		}, readingFlags(), []cli.Flag{fontFlag()}),
		Action: runInbox,
	}
}

func runInbox(c *cli.Context) error {
	box, err := newInbox(c)
	if err != nil {
		return err
	}
	if c.Bool("watch") {
		fmt.Fprintf(c.App.Writer, "Watching %s. Press Ctrl-C to stop.\n", box.Folder)
		box.Watch(c.Context, func(err error) { logLine(c, "%s", explain(explainPass(err))) })
		return nil
	}
	failed, err := box.Pass(c.Context)
	switch {
	case errors.Is(err, inbox.ErrBusy):
		logLine(c, "Another run is working on %s, so this one leaves it alone.", box.Folder)
		return nil
	case err != nil:
		return explainPass(err)
	case failed > 0:
		return failure(fmt.Sprintf("No report could be made for %s.", count(failed, "workbook")))
	}
	return nil
}

func explainPass(err error) error {
	if errors.Is(err, context.Canceled) {
		return failure("Stopped. The next run will carry on from here.")
	}
	if file, ok := errors.AsType[*os.PathError](err); ok && !is[*atomicfile.Error](err) {
		return explainFile(file.Path, err)
	}
	return err
}

func newInbox(c *cli.Context) (*inbox.Inbox, error) {
	if c.NArg() != 1 {
		return nil, usageError(`Name one folder, as in: wearout inbox "Asset reports"`)
	}
	folder := c.Args().First()
	if info, err := os.Stat(folder); err != nil {
		return nil, explainFile(folder, err)
	} else if !info.IsDir() {
		return nil, failure(fmt.Sprintf("%s is a file, not a folder. For one workbook, run: wearout report %s", folder,
			quoted(folder)))
	}
	shared, err := newJob(c)
	if err != nil {
		return nil, err
	}
	shared.folder = cmp.Or(c.String("out"), filepath.Join(folder, "results"))
	return &inbox.Inbox{
		Folder: folder, Results: shared.folder,
		Options:    shared.fingerprint(),
		IsOutput:   func(path string) bool { return isOutput(c.Context, path) },
		IsSettings: isSettingsFile,
		IsEdited:   func(path string) bool { return reader.IsEdited(c.Context, path, password()) },
		Explain:    explainInFile,
		Log:        func(text string) { logLine(c, "%s", text) },
		Report: func(ctx context.Context, study inbox.Job, write func([]atomicfile.File) error) error {
			job := shared
			job.inputs, job.name, job.previous = inputs{study.Paths, study.Settings}, study.Name, study.Previous
			job.followed, job.workLists = study.Last, reader.OpenWorkLists(ctx, password())
			return guarded(func() error { return job.reportInInbox(ctx, c, write) })
		},
	}, nil
}

func (j job) reportInInbox(ctx context.Context, c *cli.Context, write func([]atomicfile.File) error) error {
	line := progress.Start(c.App.ErrWriter, "Reading")
	defer line.Stop()
	input, err := j.read(ctx, reader.Draft{})
	if err != nil {
		return err
	}
	// Nobody asked for the comparison, so it must not hold up the report.
	if problems, ok := errors.AsType[reader.Problems](addPrevious(ctx, input.Study, j.previous)); ok {
		logLine(c, "%s: not compared with %s. %s", j.name, j.previous, problems[0].Found)
	}
	out, err := j.prepare(ctx, input)
	if is[reader.Problems](err) {
		return inbox.ResultsError{Err: err}
	} else if err != nil {
		return err
	}
	solved, err := j.solve(ctx, input, out, line)
	if err != nil {
		return err
	}
	return solved.write(write)
}

// fingerprint stands for the options in the ledger. Its text is fixed, and grows only for an option
// that is given, so that a new release has no report made again.
func (j job) fingerprint() string {
	o := j.options
	text := fmt.Appendf(nil, "models.Options{Set:%#v, Columns:%#v, AsOf:%#v, SkipBadRows:%#v} %x", o.Set, o.Columns,
		o.AsOf, o.SkipBadRows, j.memo.Font)
	if len(o.Only)+len(o.Except)+len(o.Values) > 0 {
		text = fmt.Appendf(text, " %q %q %q", o.Only, o.Except, o.Values)
	}
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

func logLine(c *cli.Context, format string, args ...any) {
	fmt.Fprintln(c.App.Writer, time.Now().Format(time.DateTime), printable(fmt.Sprintf(format, args...)))
}

var resultsName = regexp.MustCompile(`-results(-\d+)?\.xls[xm]$`)

// isOutput goes by content too, since users may well have a test-results.xlsx.
func isOutput(ctx context.Context, path string) bool {
	return resultsName.MatchString(strings.ToLower(path)) && reader.IsResults(ctx, path, password())
}

// explainInFile has room for more problems than a terminal.
func explainInFile(err error) string {
	if problems, ok := errors.AsType[reader.Problems](err); ok && len(problems) <= 10*listedProblems {
		return problems.Full()
	}
	return explain(withListingHint(explainPass(err)))
}
