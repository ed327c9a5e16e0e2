package workbook

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/klauspost/compress/gzip"

	"wearout/models"
	"wearout/report/internal/xlsx"
)

// snapshotCell is far within what any spreadsheet keeps in a cell.
const snapshotCell = 8000

// addSnapshot stores the results for a later run, as models.SnapshotMark says.
func (w *writer) addSnapshot() error {
	var encoded strings.Builder
	base := base64.NewEncoder(base64.StdEncoding, &encoded)
	packed, err := gzip.NewWriterLevel(base, gzip.BestSpeed)
	if err == nil {
		err = errors.Join(json.NewEncoder(packed).Encode(w.Snapshot()), packed.Close(), base.Close())
	}
	if err != nil {
		return fmt.Errorf("storing the results for a later run: %w", err)
	}
	c := &canvas{sheet: w.hiddenSheet("Snapshot")}
	c.sheet.Columns = []xlsx.Column{{Width: 20}, {Width: narrowestColumn}}
	c.add(0, xlsx.Cell{Kind: xlsx.Text, Text: models.SnapshotMark}, xlsx.Cell{Kind: xlsx.Number, Number: models.Format})
	for rest := encoded.String(); rest != ""; rest = rest[min(len(rest), snapshotCell):] {
		c.add(0, xlsx.Cell{Kind: xlsx.Text, Text: rest[:min(len(rest), snapshotCell)]})
	}
	c.finish()
	return nil
}
