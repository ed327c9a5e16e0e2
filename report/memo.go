package report

import (
	"context"
	"io"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/memo"
)

// ErrFont is the error of a MemoOptions.Font that cannot be used.
var ErrFont = evidence.ErrFont

// MemoOptions are the choices that affect only the PDFs.
type MemoOptions struct {
	// Font is a TrueType font that supplies the characters, such as Chinese or
	// Japanese, that the built-in fonts lack. It may be nil.
	Font []byte
}

// Memo writes the decision memo as a PDF. The study and its results are embedded,
// and the pages are drawn from that copy alone, so that they can be verified.
func Memo(ctx context.Context, w io.Writer, study *models.Study, results *models.Results, options MemoOptions) error {
	record, err := evidence.New(study, results, options.Font)
	if err != nil {
		return err
	}
	return memo.Render(ctx, w, record)
}

// Month writes the monthly report as a PDF: progress, then the crews' sheets and a map. It carries
// the same evidence as the memo. It is an error to ask for one where results.Monthly is nil.
func Month(ctx context.Context, w io.Writer, study *models.Study, results *models.Results, options MemoOptions) error {
	record, err := evidence.New(study, results, options.Font)
	if err != nil {
		return err
	}
	record.Kind = evidence.MonthKind
	return memo.Render(ctx, w, record)
}
