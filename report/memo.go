package report

import (
	"context"
	"io"
	"sync"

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
	return NewPapers(study, results, options).Memo(ctx, w)
}

// Papers is a run's two PDFs, which share the work of packing its evidence. They may be
// written at the same time.
type Papers struct {
	record func() (*evidence.Record, error)
}

// NewPapers does no work until one is written.
func NewPapers(study *models.Study, results *models.Results, options MemoOptions) *Papers {
	return &Papers{sync.OnceValues(func() (*evidence.Record, error) {
		return evidence.New(study, results, options.Font)
	})}
}

// Memo is the function of that name.
func (p *Papers) Memo(ctx context.Context, w io.Writer) error { return p.write(ctx, w, "") }

// Month writes the monthly report: progress, then the crews' sheets and a map. It is an error to
// ask for one where the results' Monthly is nil.
func (p *Papers) Month(ctx context.Context, w io.Writer) error {
	return p.write(ctx, w, evidence.MonthKind)
}

func (p *Papers) write(ctx context.Context, w io.Writer, kind string) error {
	shared, err := p.record()
	if err != nil {
		return err
	}
	record := *shared
	record.Kind = kind
	return memo.Render(ctx, w, &record)
}
