package report

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/memo"
	"wearout/report/internal/pdfread"
	"wearout/report/internal/words"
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
}

// Verdict is what Verify found.
type Verdict struct {
	// Version is that of the program that wrote the memo.
	Version string
	Checks  []Check
	// Notes say what was not checked, or not fully.
	Notes []string
	// ReadDifferently is set where the memo's own files no longer give its records,
	// as happens once a fault in reading has been mended.
	ReadDifferently bool
}

// Check is one part of a Verdict.
type Check struct {
	// Subject is "Results", "Pages", "Files" or "Records".
	Subject string
	// Claim is the sentence that is true unless there are Differences.
	Claim       string
	Differences []string
}

// Holds reports whether nothing differs.
func (v *Verdict) Holds() bool {
	return !slices.ContainsFunc(v.Checks, func(c Check) bool { return len(c.Differences) > 0 })
}

// Verify works out a memo's results again from the records and settings inside
// it, and checks that its pages show them. Given files, it also checks that they
// are the memo's and give those records. It does not show who made the memo.
func Verify(ctx context.Context, file []byte, options VerifyOptions) (*Verdict, error) {
	return verifyUnder(ctx, thisRelease, file, options)
}

// verifyUnder is Verify as some release does it.
func verifyUnder(ctx context.Context, checker release, file []byte, options VerifyOptions) (*Verdict, error) {
	record, pages, err := openMemo(ctx, file)
	if err != nil {
		return nil, explainUnreadable(err)
	}
	v := &verifier{Verdict: Verdict{Version: record.Results.Version}, record: record}
	if method := record.Results.MethodUsed(); method < checker.method || record.Layout < checker.layout {
		v.older, v.revised = true, checker.revisedSince(method)
	}
	if err := v.run(ctx, pages, options); err != nil {
		return nil, err
	}
	return &v.Verdict, nil
}

// IsMemo reports whether a file is a PDF with a memo's attachment, sound or not.
func IsMemo(ctx context.Context, file []byte) bool {
	opened, err := pdfread.Open(ctx, file)
	return err == nil && opened.HasAttachment(evidence.FileName)
}

var errNoEvidence = errors.New("the PDF carries no evidence")

func openMemo(ctx context.Context, data []byte) (*evidence.Record, []pdfread.Page, error) {
	file, err := pdfread.Open(ctx, data)
	if err != nil {
		return nil, nil, err
	}
	attached, err := file.Attachments(evidence.FileName)
	switch {
	case err != nil:
		return nil, nil, err
	case len(attached) == 0:
		return nil, nil, errNoEvidence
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

func explainUnreadable(err error) error {
	const original = " Ask for the memo as wearout wrote it."
	for cause, explanation := range map[error]Unverifiable{
		pdfread.ErrNotPDF:  "It is not a PDF. Name the memo first, and any workbooks after it.",
		pdfread.ErrLocked:  "It is locked by encryption." + original,
		pdfread.ErrDamaged: "It is damaged or incomplete, or was saved again in a way that cannot be read." + original,
		errNoEvidence: "It is not a wearout memo, or it has lost the records attached to it, " +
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

// verifier is one call of Verify.
type verifier struct {
	Verdict
	record *evidence.Record
	// older is set for a memo that this release would work out, word or draw
	// differently, and revised holds the figures that it can no longer reproduce.
	older   bool
	revised []figure
}

func (v *verifier) add(subject, claim string, differences []string) {
	v.Checks = append(v.Checks, Check{subject, claim, differences})
}

func (v *verifier) note(format string, args ...any) {
	v.Notes = append(v.Notes, fmt.Sprintf(format, args...))
}

func (v *verifier) run(ctx context.Context, pages []pdfread.Page, options VerifyOptions) error {
	if err := v.checkResults(ctx); err != nil {
		return err
	}
	if err := v.checkPages(ctx, pages); err != nil {
		return err
	}
	v.checkFiles(options)
	return ctx.Err()
}

func (v *verifier) checkResults(ctx context.Context) error {
	results, err := models.SolveAgain(ctx, v.record.WholeStudy(), v.record.Results.MethodUsed())
	if err != nil {
		return err
	}
	results.Version, results.Format, results.Method = v.Version, v.record.Results.Format, v.record.Results.Method
	c := comparison{tolerance: resultTolerance, source: "the records give", revised: v.revised}
	c.compareStored(v.record.Results, evidence.TrimResults(results), v.stored("results"))
	v.add("Results", "The records and settings inside the memo give its results.", c.differences)
	if c.passedOver != nil {
		v.note("Not rechecked, since they are now worked out differently: %s. To check them too, use %s.", words.List(c.passedOver), v.writer())
	}
	return nil
}

// stored returns one part of an older memo's attachment, and nil for a memo of this
// release, from which nothing may be missing.
func (v *verifier) stored(key string) storedJSON {
	if !v.older {
		return nil
	}
	return storedJSON(v.record.Stored).fields()[key]
}

// writer names the release that wrote the memo.
func (v *verifier) writer() string {
	return fmt.Sprintf("the release that wrote the memo (wearout %s, method %d)", words.Name(v.Version), v.record.Results.MethodUsed())
}

// checkPages draws the memo again. Where it cannot, because the results are in
// doubt or the layout is an earlier one, the text attached to the memo stands in.
func (v *verifier) checkPages(ctx context.Context, pages []pdfread.Page) error {
	if v.older {
		v.note("The memo has an earlier layout, so its headline figures were checked against its results, its other words against "+
			"the copy attached to it, and its charts not at all. For the full check, use %s.", v.writer())
	}
	if v.older || !v.Holds() {
		differences := comparePages(attachedPages(v.record), pages, false)
		if v.Holds() && len(differences) == 0 {
			differences = missingHeadlines(v.record, pages)
		}
		v.add("Pages", "The text of the pages is the same as the copy attached to the memo.", differences)
		return nil
	}
	var again bytes.Buffer
	if err := memo.Render(ctx, &again, v.record); errors.Is(err, evidence.ErrFont) {
		return explainUnreadable(evidence.ErrDamaged)
	} else if err != nil {
		return err
	}
	file, err := pdfread.Open(ctx, again.Bytes())
	if err != nil {
		return err
	}
	drawn, err := file.Pages()
	if err != nil {
		return err
	}
	v.add("Pages", fmt.Sprintf("All %d pages show those results, and nothing else.", len(drawn)), comparePages(drawn, pages, true))
	return nil
}
