package report

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report/internal/workbook"
)

// Workbook writes the user's workbook with the result sheets added, in place of
// any from an earlier run. The sheets of other inputs are brought in too, so the
// one file can be fed back.
//
// If an input was encrypted, the workbook is encrypted with the password, and its
// bytes then differ from run to run. Otherwise the password is not used.
func Workbook(ctx context.Context, w io.Writer, results *models.Results, originals models.Originals,
	password string) error {
	_, err := WorkbookWithRemarks(ctx, w, results, originals, password)
	return err
}

// WorkbookWithRemarks is Workbook, and returns what the user should hear of their
// own workbook: formulas that lost their result sheet, or a signature left out.
func WorkbookWithRemarks(ctx context.Context, w io.Writer, results *models.Results, originals models.Originals,
	password string) ([]string, error) {
	if !originals.Encrypted {
		return workbook.Write(ctx, w, results, originals)
	}
	var plain bytes.Buffer
	remarks, err := workbook.Write(ctx, &plain, results, originals)
	if err != nil {
		return nil, err
	}
	locked, err := excelize.Encrypt(plain.Bytes(), &excelize.Options{Password: password})
	if err != nil {
		return nil, fmt.Errorf("protecting the results with the input's password: %w", err)
	}
	_, err = w.Write(locked)
	return remarks, err
}
