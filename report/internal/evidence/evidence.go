// Package evidence is the record that a memo carries so that it can be checked:
// the aggregated study and its results, as one JSON file.
package evidence

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"wearout/models"
)

// FileName and Description label the attachment in the PDF.
const (
	FileName    = "wearout-evidence.json"
	Description = "The records, settings and results behind this memo, for wearout verify"
)

// Layout numbers the memo's wording and drawing. A release that changes what a
// memo shows for the same results raises it, so that verify can tell an older
// memo from an altered one.
const Layout = 1

// The reasons why evidence cannot be read.
var (
	ErrDamaged = errors.New("the evidence is damaged")
	ErrNewer   = errors.New("the evidence is in a later format")
)

// Record is all that a memo may be drawn from.
type Record struct {
	Format int `json:"format"`
	Layout int `json:"layout"`
	// Results and Study are cut down as the constants of this package describe.
	Results *models.Results `json:"results"`
	Study   *models.Study   `json:"study"`
	// LeftOut counts the study's rows left out before their list was cut.
	LeftOut RowCounts `json:"rows_left_out"`
	// Font is the part of the user's font that the memo could need, or nil.
	Font []byte `json:"font,omitempty"`
}

// RowCounts counts rows left out.
type RowCounts struct {
	All int `json:"all"`
	Bad int `json:"bad"`
}

// file is a Record as it is stored.
type file struct {
	Record
	// Tables holds the records of large classes, in place of the study.
	Tables []table `json:"record_tables,omitempty"`
}

// Pack returns the record of a run and its bytes, which are the same for the same
// run. The font may be nil. Nothing that it is given is changed.
func Pack(study *models.Study, results *models.Results, font []byte) (*Record, []byte, error) {
	record := NewRecord(study, results)
	stored := file{Record: *record}
	stored.Study, stored.Tables = tabulate(record.Study)
	data, err := encode(&stored)
	if err != nil || len(font) == 0 {
		return record, data, err
	}
	if record.Font, err = cutFont(font, data); err != nil {
		return nil, nil, err
	}
	stored.Font = record.Font
	data, err = encode(&stored)
	return record, data, err
}

func encode(stored *file) ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(stored); err != nil {
		return nil, fmt.Errorf("packing the memo's evidence: %w", err)
	}
	return data.Bytes(), nil
}

// Unpack is the inverse of Pack.
func Unpack(data []byte) (*Record, error) {
	var stored file
	err := json.Unmarshal(data, &stored)
	if stored.Format > models.Format {
		return nil, ErrNewer
	}
	if err != nil || stored.Format < 1 || stored.Study == nil || stored.Results == nil || !stored.countsAddUp() {
		return nil, ErrDamaged
	}
	for i := range stored.Tables {
		if !stored.Tables[i].restore(stored.Study) {
			return nil, ErrDamaged
		}
	}
	return &stored.Record, nil
}
