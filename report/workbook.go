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
func Workbook(ctx context.Context, w io.Writer, results *models.Results, originals models.Originals, password string) error {
	if !originals.Encrypted {
		return workbook.Write(ctx, w, results, originals)
	}
	var plain bytes.Buffer
	if err := workbook.Write(ctx, &plain, results, originals); err != nil {
		return err
	}
	locked, err := excelize.Encrypt(plain.Bytes(), &excelize.Options{Password: password})
	if err != nil {
		return fmt.Errorf("protecting the results with the input's password: %w", err)
	}
	_, err = w.Write(locked)
	return err
}
