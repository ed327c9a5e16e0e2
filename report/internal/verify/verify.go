// Package verify checks a memo of any release: its results against its records, its pages
// against its results, and any files against both.
//
// A memo can claim any method, so the claim earns it nothing: no check here asks for it.
package verify

import (
	"context"
	"errors"
	"fmt"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/models/audit"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdfread"
	"wearout/report/internal/words"
)

// ErrNoEvidence is the error for a PDF without a memo's attachment.
var ErrNoEvidence = errors.New("the PDF carries no evidence")

// Options is as report.VerifyOptions describes.
type Options struct {
	Files    []models.File
	Nearby   []models.File
	Read     func(paths []string, previous string, options models.Options) (*models.Study, error)
	Results  func(path string) (content []byte, run *models.Snapshot)
	Password string
}

// Verdict is as report.Verdict describes.
type Verdict struct {
	Version         string
	Checks          []Check
	Notes           []string
	ReadDifferently bool
}

// Check is one part of a Verdict.
type Check struct {
	Subject, Claim string
	Differences    []string
}

// verifier is one call of Memo.
type verifier struct {
	Verdict
	*evidence.Record
	options Options
}

// Memo checks a memo, or a monthly report.
func Memo(ctx context.Context, file []byte, options Options) (*Verdict, error) {
	record, pages, err := open(ctx, file)
	if err != nil {
		return nil, err
	}
	v := &verifier{Record: record, options: options}
	v.Version = record.Results.Version
	if err := v.run(ctx, pages); err != nil {
		return nil, err
	}
	return &v.Verdict, ctx.Err()
}

func open(ctx context.Context, data []byte) (*evidence.Record, []pdfread.Page, error) {
	file, err := pdfread.Open(ctx, data)
	if err != nil {
		return nil, nil, err
	}
	attached, err := file.Attachments(evidence.FileName)
	switch {
	case err != nil:
		return nil, nil, err
	case len(attached) == 0:
		return nil, nil, ErrNoEvidence
	case len(attached) > 1:
		return nil, nil, evidence.ErrDamaged
	}
	record, err := evidence.Unpack(attached[0])
	if err != nil {
		return nil, nil, err
	}
	pages, err := file.Pages()
	return record, pages, err
}

func (v *verifier) run(ctx context.Context, pages []pdfread.Page) (err error) {
	// An altered attachment can lack any part that a true one always has.
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%w: %v", evidence.ErrDamaged, fault)
		}
	}()
	differences, err := audit.Check(ctx, v.Study, v.Results)
	if err != nil {
		return err
	}
	const claim = "The lives fit the records inside the memo, the rules cost what is stated, and the plan adds up."
	v.add("Results", claim, differences)
	if differences != nil {
		v.note("Either the memo was altered, or its figures were wrongly worked out. " + runAgain)
	}
	if err := v.checkPages(ctx, pages); err != nil {
		return err
	}
	if err := v.checkFiles(ctx); err != nil {
		return err
	}
	if differences != nil {
		return nil
	}
	return v.compareWithToday(ctx)
}

const runAgain = "Do not act on it: run the report again."

// mostDifferences bounds the list for one check: one changed cost moves thousands of numbers.
const mostDifferences = 200

func (v *verifier) add(subject, claim string, differences []string) {
	v.Checks = append(v.Checks, Check{subject, claim, lists.Head(differences, mostDifferences)})
}

func (v *verifier) note(format string, args ...any) {
	v.Notes = append(v.Notes, fmt.Sprintf(format, args...))
}

func quote(text string) string { return `"` + words.Clip(text, 200) + `"` }
