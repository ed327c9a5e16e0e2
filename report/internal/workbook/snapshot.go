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

// snapshot is the results as they are stored for a later run, as models.SnapshotMark says.
type snapshot struct {
	encoded string
	err     error
}

func (w *writer) encodeSnapshot() snapshot {
	var encoded strings.Builder
	base := base64.NewEncoder(base64.StdEncoding, &encoded)
	packed, err := gzip.NewWriterLevel(base, gzip.BestSpeed)
	if err == nil {
		err = errors.Join(json.NewEncoder(packed).Encode(w.Snapshot()), packed.Close(), base.Close())
	}
	return snapshot{encoded.String(), err}
}

func (w *writer) addSnapshot(s snapshot) error {
	if s.err != nil {
		return fmt.Errorf("storing the results for a later run: %w", s.err)
	}
	c := &canvas{sheet: w.hiddenSheet("Snapshot")}
	c.sheet.Columns = []xlsx.Column{{Width: 20}, {Width: narrowestColumn}}
	c.add(0, xlsx.Cell{Kind: xlsx.Text, Text: models.SnapshotMark}, xlsx.Cell{Kind: xlsx.Number, Number: models.Format})
	for rest := s.encoded; rest != ""; rest = rest[min(len(rest), snapshotCell):] {
		c.add(0, xlsx.Cell{Kind: xlsx.Text, Text: rest[:min(len(rest), snapshotCell)]})
	}
	c.finish()
	return nil
}
