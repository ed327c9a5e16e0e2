package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/cmd/wearout/internal/progress"
	"wearout/models"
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
			&cli.StringFlag{Name: "out", Usage: "Write into `FOLDER`, not beside the first file. It is made if need be."},
			&cli.StringFlag{Name: "previous", Usage: "Say what has changed since the run that wrote `OLD-results.xlsx`."},
		}, readingFlags(), []cli.Flag{
			&cli.StringFlag{Name: "units",
				Usage: "Also write `FILE.csv`, with a row for each unit in service, to load into a GIS or an asset system."},
			fontFlag(),
			&cli.BoolFlag{Name: "json", Usage: "Print all the results as JSON, for another program, in place of the " +
				"summary."},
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
	if line.Stop(); err != nil {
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

// settle reads and solves the study, and again if its results raise a question that is answered.
func (t *interview) settle(ctx context.Context) (*solvedJob, error) {
	for {
		input, err := t.read(ctx)
		if err != nil {
			return nil, withListingHint(err)
		}
		solved, err := t.solve(ctx, input)
		if err != nil {
			t.salvage(ctx)
			return nil, err
		}
		// A new settings file would displace those that a results workbook carries.
		isCarried := len(t.job.inputs.settings) == 0 && len(input.Originals.Carried.Settings) > 0
		round, answered := input.AfterSolving(solved.results, t.asked), len(t.answered)
		if len(round) == 0 || isCarried || !t.mayAsk() {
			return solved, nil
		}
		if err := t.put(ctx, round); err != nil || len(t.answered) == answered {
			return solved, err
		}
	}
}

func (t *interview) solve(ctx context.Context, input *reader.Input) (*solvedJob, error) {
	j := t.job
	if err := addPrevious(ctx, input.Study, j.previous); err != nil {
		return nil, err
	}
	out, err := j.prepare(ctx, input)
	if err == nil && j.previous == "" && t.person != nil {
		err = t.offerComparison(ctx, input.Study, out.workbook)
	}
	if err != nil {
		return nil, err
	}
	line := progress.Start(t.stderr, "Solving")
	defer line.Stop()
	return j.solve(ctx, input, out, line)
}

// offerComparison asks whether to compare with the results about to be replaced, if they reach
// back to earlier records.
func (t *interview) offerComparison(ctx context.Context, study *models.Study, workbook string) error {
	last, unusable := reader.ReadPrevious(ctx, workbook, password())
	if unusable != nil {
		return ctx.Err()
	}
	baseline := last.Baseline(study)
	then, now := baseline.AsOf(), study.AsOf()
	if then.IsZero() || now.IsZero() || then == now {
		return nil
	}
	var err error
	if t.job.compares == nil {
		var choice *reader.Choice
		choice, err = t.person.ask(ctx, reader.Question{
			Text: fmt.Sprintf("%s remembers the report on the records to %s. Compare with that, and report progress?",
				workbook, then.Time().Format("2 January 2006")),
			Choices: []reader.Choice{{Text: "Yes"}}, Default: 1, Decline: "No, start afresh",
		})
		t.job.compares = new(choice != nil)
	}
	if *t.job.compares {
		study.Previous = baseline
	}
	return err
}

func explainPrinting(err error) error {
	if !isFileError(err) {
		return err
	}
	return failure(fmt.Sprintf("The memo and workbook were written, but the results could not be printed: %s.",
		cause(err)))
}

// job is one report to make.
type job struct {
	inputs inputs
	// previous is the results to compare with. Decisions are taken from those, from any that
	// are replaced, and from followed.
	previous, followed string
	workLists          *reader.WorkLists
	// compares is a person's answer to the offer of a comparison, once it is made.
	compares *bool
	// units is where to write the list of units, if anywhere.
	units   string
	options models.Options
	memo    report.MemoOptions
	// The outputs go in folder, and are called after name.
	folder, name string
}

// newJob takes the options that report and inbox share.
func newJob(c *cli.Context) (job, error) {
	options, err := readingOptions(c)
	j := job{options: options}
	if font := c.String("font"); font != "" && err == nil {
		if j.memo.Font, err = os.ReadFile(font); err != nil {
			err = explainFile(font, err)
		}
	}
	return j, err
}

// solvedJob is a report that has only to be written.
type solvedJob struct {
	results *models.Results
	outputs *outputs
	files   []atomicfile.File
}

// write saves the files. An earlier monthly report must not outlive its work list.
func (s *solvedJob) write(save func([]atomicfile.File) error) error {
	err := save(s.files)
	if err == nil && s.results.Monthly == nil && holdsSomething(s.outputs.month) {
		_ = os.Remove(s.outputs.month) // the report stands without this
	}
	return err
}

func (j job) read(ctx context.Context, answers reader.Draft) (*reader.Input, error) {
	return reader.ReadWithDraft(ctx, j.inputs.paths(), answers, j.inputs.options(j.options), password())
}

// prepare chooses the outputs, and has the study obey what was typed into earlier ones.
func (j job) prepare(ctx context.Context, input *reader.Input) (*outputs, error) {
	out := chooseOutputs(ctx, j.folder, j.name, input.Originals, append(j.inputs.paths(), j.previous))
	if err := out.addUnits(j.units, j.inputs.paths()); err != nil {
		return nil, err
	}
	// Better to hear of an open file before the long work than after it.
	if err := out.checkWritable(); err != nil {
		return nil, err
	}
	earlier := append(out.passedOver, cmp.Or(j.followed, j.previous))
	return out, input.Follow(ctx, j.workLists, earlier, out.replaced())
}

func (j job) solve(ctx context.Context, input *reader.Input, out *outputs, line *progress.Line) (*solvedJob, error) {
	line.Set("Solving")
	// Otherwise the heap may grow to twice the size of the sheets, which are no longer needed.
	runtime.GC()
	results, err := models.Solve(ctx, input.Study, func(done, total int) {
		line.Set(fmt.Sprintf("Solving, %d of %d classes done", done, total))
	})
	if err != nil {
		return nil, err
	}
	results.Version = version()
	line.Set("Writing")
	return &solvedJob{results, out, out.files(input, results, j.memo)}, nil
}
