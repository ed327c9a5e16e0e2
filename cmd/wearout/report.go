package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/cmd/wearout/internal/progress"
	"wearout/reader"
	"wearout/report"
)

func reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "write the results workbook and the decision memo",
		ArgsUsage: "FILE...",
		Description: `Reads failure records and costs from Excel or CSV files, and works out when
each class of equipment should be replaced. It writes NAME-results.xlsx and
NAME-memo.pdf, named after the first file, in place of any from an earlier run.
Where there is work to do, or an earlier run, it also writes NAME-month.pdf,
with progress and the crews' sheets. Decisions typed into the last work list
are obeyed. Your own files are never changed. The word "report" is optional.

On a terminal it asks for whatever the files leave open, and keeps the answers
in wearout-settings.xlsx, which serves every study in its folder.

  wearout report assets.xlsx
  wearout report register.csv costs.xlsx --out march
  wearout report assets.xlsx --out april --previous march/assets-results.xlsx

` + passwordHelp + " The results workbook then gets the same password.",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "out",
				Usage: "Write into `FOLDER`, not beside the first file. It is made if need be."},
			&cli.StringFlag{Name: "previous",
				Usage: "Say what has changed since the run that wrote `OLD-results.xlsx`."},
		}, readingFlags(), []cli.Flag{
			&cli.StringFlag{Name: "units", Usage: "Also write `FILE.csv`, with a row for each unit in service, " +
				"to load into a GIS or an asset system."},
			fontFlag(),
			&cli.BoolFlag{Name: "json",
				Usage: "Print all the results as JSON, for another program, in place of the summary."},
		}),
		Action: runReport,
	}
}

func fontFlag() cli.Flag {
	return &cli.StringFlag{Name: "font", Usage: "Use the TrueType font in `FILE.ttf` in the memo, " +
		"for names in a script that the usual font lacks, such as Chinese."}
}

func runReport(c *cli.Context) error {
	files, err := namedInputs(c)
	if err != nil {
		return err
	}
	job, err := newJob(c)
	if err != nil {
		return err
	}
	job.inputs, job.previous, job.units = files, c.String("previous"), c.String("units")
	job.folder, job.name = cmp.Or(c.String("out"), filepath.Dir(files.own[0])), stem(files.own[0])

	usual := filepath.Join(job.folder, job.name+"-results.xlsx")
	job.workLists = reader.OpenWorkLists(c.Context, password(), usual, job.previous)

	talk := newInterview(c, &job)
	solved, err := talk.settle(c.Context)
	if err != nil {
		return err
	}
	// Any answers are written with the report, since the memo lists their file.
	line := progress.Start(c.App.ErrWriter, "Writing")
	err = solved.write(func(files []atomicfile.File) error { return talk.draft.save(c.Context, files...) })
	line.Stop()
	if err != nil {
		talk.salvage(c.Context)
		return err
	}

	solved.outputs.tell(c.App.ErrWriter)
	if c.Bool("json") {
		return explainPrinting(report.JSON(c.App.Writer, solved.results))
	}
	if err := report.Summary(c.App.Writer, solved.results); err != nil {
		return explainPrinting(err)
	}
	_, err = fmt.Fprintf(c.App.Writer, "\nMemo:     %s\nWorkbook: %s\n", solved.outputs.memo, solved.outputs.workbook)
	if err == nil && solved.results.Monthly != nil {
		_, err = fmt.Fprintf(c.App.Writer, "Month:    %s\n", solved.outputs.month)
	}
	if err == nil && talk.draft.hasAnswers() {
		_, err = fmt.Fprintf(c.App.Writer, "Answers:  %s (edit it to change them)\n", talk.draft.Path)
	}
	return explainPrinting(err)
}

func explainPrinting(err error) error {
	if !isFileError(err) {
		return err
	}
	return failure(fmt.Sprintf("The memo and workbook were written, but the results could not be printed: %s.",
		cause(err)))
}
