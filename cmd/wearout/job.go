package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/cmd/wearout/internal/progress"
	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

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
