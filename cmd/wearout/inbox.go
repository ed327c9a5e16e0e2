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
		Usage:     "report on each new or changed workbook in a folder",
		ArgsUsage: "FOLDER",
		Description: `Staff save workbooks in the folder, and find a results workbook and a memo for
each in its "results" folder. A workbook with problems gets NAME-error.txt
beside it instead. Nothing is done twice: to have a report made again, change
the workbook or delete one of its results.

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
		return failure(fmt.Sprintf("No report could be made for %s.", count(failed, "workbook", "workbooks")))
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
		return nil, failure(fmt.Sprintf("%s is a file, not a folder. For one workbook, run: wearout report %s", folder, quoted(folder)))
	}
	shared, err := newJob(c)
	if err != nil {
		return nil, err
	}
	shared.folder = cmp.Or(c.String("out"), filepath.Join(folder, "results"))
	return &inbox.Inbox{
		Folder: folder, Results: shared.folder,
		Options:  fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%#v %x", shared.options, shared.memo.Font))),
		IsOutput: func(path string) bool { return isOutput(c.Context, path) },
		Explain:  explainInFile,
		Log:      func(text string) { logLine(c, "%s", text) },
		Report: func(ctx context.Context, path, name string, write func([]atomicfile.File) error) error {
			line := progress.Start(c.App.ErrWriter, "Reading")
			defer line.Stop()
			job := shared
			job.inputs, job.name = inputs{own: []string{path}}, name
			return guarded(func() error {
				input, err := job.read(ctx, reader.Draft{})
				if err != nil {
					return err
				}
				solved, err := job.solve(ctx, input, line)
				if err != nil {
					return err
				}
				return write(solved.files)
			})
		},
	}, nil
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
