package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

// draft is a settings file with answers that are not yet saved. The study is read with these very
// bytes, so what is remembered is what was run.
type draft struct {
	reader.Draft
	// saved is the file as it was found, or nil.
	saved []byte
}

// openDraft fails where answers could not be saved, before anyone is put to the trouble.
func openDraft(folder string) (draft, error) {
	path, _ := settingsIn(folder)
	saved, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return draft{}, &atomicfile.Error{Path: path, Err: err}
	}
	return draft{reader.Draft{Path: path}, saved}, cmp.Or(atomicfile.CheckWritable(path), atomicfile.CheckFolder(path))
}

func (d draft) hasAnswers() bool { return d.Content != nil }

func (d *draft) add(answers models.Answers) (err error) {
	if !d.hasAnswers() {
		d.Content = d.saved
	}
	if d.Content, err = report.AddAnswers(d.Content, answers, password()); err != nil {
		const remedy = "Open it in Excel and save it as an .xlsx workbook, or delete it."
		return failure(fmt.Sprintf("Your answers cannot be added to %s: %v.\n%s", d.Path, err, remedy))
	}
	return nil
}

// save writes any answers, and the other files, as one set.
func (d draft) save(ctx context.Context, others ...atomicfile.File) error {
	if !d.hasAnswers() {
		return atomicfile.Replace(ctx, others...)
	}
	if now, _ := os.ReadFile(d.Path); !bytes.Equal(now, d.saved) {
		return failure(d.Path + " was changed while you were answering, so nothing was written. Run again.")
	}
	return atomicfile.Replace(ctx, append([]atomicfile.File{atomicfile.Holding(d.Path, d.Content)}, others...)...)
}
