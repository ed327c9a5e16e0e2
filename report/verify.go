package report

import (
	"context"
	"errors"
	"slices"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdfread"
	"wearout/report/internal/verify"
)

// Unverifiable is the error for a file that cannot be checked as a memo. It says
// why and what to do, in whole sentences.
type Unverifiable string

func (e Unverifiable) Error() string { return string(e) }

// VerifyOptions holds the files to check a memo against, if any.
type VerifyOptions struct {
	// Files may come in any order, and each Name is a path.
	Files []models.File
	// Nearby holds settings files that were not named, the nearest first. They stand in for any that the memo lists.
	Nearby []models.File
	// Read reads some of Files as the memo's own were read. Previous may be empty.
	// Its error is reported as a difference.
	Read func(paths []string, previous string, options models.Options) (*models.Study, error)
	// Results returns the content of one of Files and what it remembers of its run, or nil
	// for a file that is no results workbook. Without it, no results workbook is checked.
	Results func(path string) (content []byte, run *models.Snapshot)
	// Password opens an encrypted results workbook.
	Password string
}

// Verdict is what Verify found.
type Verdict struct {
	// Version is that of the program that wrote the memo.
	Version string
	Checks  []Check
	// Notes say what was not checked, or not fully.
	Notes []string
	// ReadDifferently is set where the memo's own files no longer give its records,
	// as happens once a fault in reading has been mended. The memo then does not hold.
	ReadDifferently bool
}

// Check is one part of a Verdict.
type Check struct {
	// Subject is "Results", "Pages", "Files", "Records" or "Sheets".
	Subject string
	// Claim is the sentence that is true unless there are Differences.
	Claim       string
	Differences []string
}

// Holds reports whether nothing differs.
func (v *Verdict) Holds() bool {
	return !slices.ContainsFunc(v.Checks, func(c Check) bool { return len(c.Differences) > 0 })
}

// Verify checks that a memo's results follow from the records and settings inside it, and
// that its pages show them. Given files, it also checks that they are the memo's and give
// those records, and that a results workbook has the same figures. It does not show who
// made the memo.
func Verify(ctx context.Context, file []byte, options VerifyOptions) (*Verdict, error) {
	found, err := verify.Memo(ctx, file, verify.Options(options))
	if err != nil {
		return nil, explainUnreadable(err)
	}
	verdict := &Verdict{Version: found.Version, Notes: found.Notes, ReadDifferently: found.ReadDifferently}
	for _, check := range found.Checks {
		verdict.Checks = append(verdict.Checks, Check(check))
	}
	return verdict, nil
}

// IsMemo reports whether a file is a PDF with a memo's attachment, sound or not.
func IsMemo(ctx context.Context, file []byte) bool {
	opened, err := pdfread.Open(ctx, file)
	return err == nil && opened.HasAttachment(evidence.FileName)
}

func explainUnreadable(err error) error {
	const original = " Ask for the memo as wearout wrote it."
	for cause, explanation := range map[error]Unverifiable{
		pdfread.ErrNotPDF:  "It is not a PDF. Name the memo first, and any workbooks after it.",
		pdfread.ErrLocked:  "It is locked by encryption." + original,
		pdfread.ErrDamaged: "It is damaged or incomplete, or was saved again in a way that cannot be read." + original,
		evidence.ErrFont:   "The font attached to it is damaged or has been altered." + original,
		verify.ErrNoEvidence: "It is not a wearout memo, or it has lost the records attached to it, " +
			"as a memo does when it is printed to PDF or scanned." + original,
		evidence.ErrDamaged: "The records attached to it are damaged or have been altered." + original,
		evidence.ErrNewer:   "It was written by a later release of wearout. Check it with that release or a newer one.",
	} {
		if errors.Is(err, cause) {
			return explanation
		}
	}
	return err
}
