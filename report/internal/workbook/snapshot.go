package workbook

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/klauspost/compress/gzip"

	"wearout/models"
	"wearout/report/internal/xlsx"
)

// snapshotCell is far within what any spreadsheet keeps in a cell.
const snapshotCell = 8000

// addSnapshot stores the results for a later run, as models.SnapshotMark says.
func (w *writer) addSnapshot() error {
	var encoded bytes.Buffer
	base := base64.NewEncoder(base64.StdEncoding, &encoded)
	packed, _ := gzip.NewWriterLevel(base, gzip.BestSpeed) // only an unknown level fails
	if err := errors.Join(json.NewEncoder(packed).Encode(w.Snapshot()), packed.Close(), base.Close()); err != nil {
		return fmt.Errorf("storing the results for a later run: %w", err)
	}
	c := w.hiddenSheet("Snapshot")
	c.sheet.Columns = []xlsx.Column{{Width: 20}, {Width: narrowestColumn}}
	c.add(0, textCell(models.SnapshotMark), numberCell(models.Format))
	for piece := range slices.Chunk(encoded.Bytes(), snapshotCell) {
		c.add(0, textCell(string(piece)))
	}
	c.finish()
	return nil
}
