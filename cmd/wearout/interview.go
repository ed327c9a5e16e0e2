package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/cmd/wearout/internal/progress"
	"wearout/models"
	"wearout/reader"
)

// interview reads a job's files, and again after each round of answers.
type interview struct {
	job    *job
	stderr io.Writer
	// person is nil where nobody may be asked.
	person          *prompter
	draft           draft
	asked, answered []reader.Question
}

func newInterview(c *cli.Context, j *job) *interview {
	talk := &interview{job: j, stderr: c.App.ErrWriter}
	readsOnce := func(path string) bool { // as a pipe does
		info, err := os.Stat(path)
		return err != nil || !info.Mode().IsRegular()
	}
	if !c.Bool("json") && !c.Bool("no-input") && !slices.ContainsFunc(j.inputs.own, readsOnce) {
		talk.person = newPrompter(c.App.Writer)
	}
	return talk
}

// read returns the input once nothing is left to ask. Its error may be the problems that remain.
func (t *interview) read(ctx context.Context) (*reader.Input, error) {
	for {
		line := progress.Start(t.stderr, "Reading")
		input, problems := t.job.read(ctx, t.draft.Draft)
		line.Stop()
		if input == nil {
			return nil, problems
		}
		if t.asked == nil {
			t.job.inputs.announce(t.stderr, input)
		}
		if i := slices.IndexFunc(t.answered, input.Raises); i >= 0 {
			t.salvage(ctx)
			const unusable = "Your answer to this could not be used, since the files or the options say otherwise: " +
				"%s No report was written. To see how the files are read, run: wearout check FILE"
			return nil, failure(wrap(fmt.Sprintf(unusable, t.answered[i].Text), ""))
		}
		round := input.Round(t.asked)
		if round == nil || !t.mayAsk() {
			if problems == nil {
				t.conclude(input.Study)
			} else {
				t.salvage(ctx)
			}
			return input, problems
		}
		if err := t.put(ctx, round); err != nil {
			return nil, err
		}
	}
}

// mayAsk opens the draft before the first question.
func (t *interview) mayAsk() bool {
	if t.person == nil || t.asked != nil {
		return t.person != nil
	}
	var err error
	t.draft, err = openDraft(filepath.Dir(t.job.inputs.own[0]))
	if file, ok := errors.AsType[*atomicfile.Error](err); ok {
		why := "cannot be written: " + cause(file.Err)
		if is[*atomicfile.OpenElsewhere](err) {
			why = "is open in Excel or another program"
		}
		t.person.say("", "There are questions about these files, but no answer could be kept, because "+
			file.Path+" "+why+". Put that right, and run again to be asked.")
		return false
	}
	t.person.say("", "The files leave some things open. Your answers are kept for next time. "+
		"Enter takes the answer in [brackets]; Ctrl-C stops, and writes nothing.")
	return true
}

func (t *interview) put(ctx context.Context, round []reader.Question) error {
	var answers models.Answers
	for _, q := range round {
		choice, err := t.person.ask(ctx, q)
		if err != nil {
			return err
		}
		t.asked = append(t.asked, q)
		if choice == nil {
			continue
		}
		t.answered = append(t.answered, q)
		t.job.options.SkipBadRows = t.job.options.SkipBadRows || choice.SkipBadRows
		answers.Meanings = append(answers.Meanings, choice.Meanings...)
		answers.Settings = append(answers.Settings, choice.Settings...)
	}
	if answers.Meanings == nil && answers.Settings == nil {
		return nil
	}
	if files := &t.job.inputs; !t.draft.hasAnswers() {
		// The draft takes the place of its file, however that was named.
		if i := indexOfFile(files.settings, t.draft.Path); i >= 0 {
			files.settings[i] = t.draft.Path
		} else {
			files.settings = append(files.settings, t.draft.Path)
		}
	}
	return t.draft.add(answers)
}

// conclude shows what the answers have made of the files.
func (t *interview) conclude(study *models.Study) {
	if t.asked == nil {
		return
	}
	page := &checkPage{}
	page.WriteString("\nThis is what was understood.\n\n")
	page.tables(study)
	page.classes(study, false)
	fmt.Fprintln(t.person.out, printable(page.String()))
}

// salvage saves the answers where no report came of them, unless the user stopped it.
func (t *interview) salvage(ctx context.Context) {
	if t.draft.hasAnswers() && ctx.Err() == nil && t.draft.save(ctx) == nil {
		const kept = "\nYour answers are kept in %s\nTo be asked again, delete an answer's row there.\n\n"
		fmt.Fprintf(t.stderr, kept, t.draft.Path)
	}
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
