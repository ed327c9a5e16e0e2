// Package evidence is the record that a memo carries so that it can be checked:
// the aggregated study and its results, as one JSON file.
package evidence

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"wearout/internal/fields"
	"wearout/models"
)

// FileName and Description label the attachment in the PDF.
const (
	FileName    = "wearout-evidence.json"
	Description = "The records, settings and results behind this memo, for wearout verify"
)

// Layout numbers the memo's wording and drawing. A release that changes what a
// memo shows for the same study raises it, so that verify can tell an older memo
// from an altered one. That covers the sentences in the results too.
const Layout = 3

// MonthKind is the Kind of a monthly report.
const MonthKind = "month"

// The reasons why evidence cannot be read.
var (
	ErrDamaged = errors.New("the evidence is damaged")
	ErrNewer   = errors.New("the evidence is in a later format")
)

// Record is all that a memo may be drawn from.
type Record struct {
	Format int `json:"format"`
	Layout int `json:"layout"`
	// Kind is MonthKind, or empty for the decision memo.
	Kind string `json:"kind,omitempty"`
	// Results and Study are cut down as the constants of this package describe.
	Results *models.Results `json:"results"`
	Study   *models.Study   `json:"study"`
	// LeftOut counts the study's rows left out before their list was cut.
	LeftOut RowCounts `json:"rows_left_out"`
	// Font is the part of the user's font that the memo could need, or nil.
	Font []byte `json:"font,omitempty"`
	// Pages is the text of each page, a line for each run in the order drawn. It
	// lets a release with another Layout still check the pages.
	Pages []string `json:"pages,omitempty"`

	// Stored is the text that the record was unpacked from.
	Stored json.RawMessage `json:"-"`

	// shared is packShared, done once for a new record and its copies.
	shared func() ([]byte, error)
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
	// Registers holds the assets of the classes that have them.
	Registers []registerTable `json:"register_tables,omitempty"`
}

// New returns the record of a run. The font may be nil. Nothing that it is given
// is changed.
func New(study *models.Study, results *models.Results, font []byte) (*Record, error) {
	record := newRecord(study, results)
	record.shared = sync.OnceValues(record.packShared)
	if len(font) == 0 {
		return record, nil
	}
	var text bytes.Buffer
	err := encode(&text, record.Results)
	if err != nil {
		return nil, err
	}
	if record.Font, err = cutFont(font, text.Bytes()); err != nil {
		return nil, err
	}
	return record, nil
}

// Pack writes the attachment, with the text of the memo's pages. It is the same for the same run.
func (r *Record) Pack(to io.Writer, pages []string) error {
	pack := r.packShared
	if r.shared != nil {
		pack = r.shared
	}
	shared, err := pack()
	if err != nil {
		return err
	}
	var own bytes.Buffer
	if err := encode(&own, &papers{r.Kind, pages}); err != nil {
		return err
	}
	// The two objects are joined into one.
	start, end := bytes.TrimSuffix(shared, []byte("}\n")), own.Bytes()[1:]
	_, err = io.Copy(to, io.MultiReader(bytes.NewReader(start), strings.NewReader(","), bytes.NewReader(end)))
	return err
}

// papers is the part of a file in which a run's memo and monthly report differ.
type papers struct {
	Kind  string   `json:"kind,omitempty"`
	Pages []string `json:"pages"`
}

// packShared returns all the rest.
func (r *Record) packShared() ([]byte, error) {
	stored := file{Record: *r}
	stored.Kind, stored.Pages = "", nil
	stored.tabulate(r.Study)
	var text bytes.Buffer
	err := encode(&text, &stored)
	return text.Bytes(), err
}

func encode[T file | papers | models.Results](to io.Writer, stored *T) error {
	encoder := json.NewEncoder(to)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(stored); err != nil {
		return fmt.Errorf("packing the memo's evidence: %w", err)
	}
	return nil
}

// Unpack is the inverse of Pack.
func Unpack(data []byte) (*Record, error) {
	var stored file
	err := json.Unmarshal(data, &stored)
	hasLaterMethod := stored.Results != nil && stored.Results.Method > models.Method
	if stored.Format > models.Format || stored.Layout > Layout || hasLaterMethod {
		return nil, ErrNewer
	}
	isWhole := err == nil && stored.Format >= 1 && stored.Layout >= 1 && stored.Study != nil && stored.Results != nil
	if !isWhole || !stored.countsAddUp() || !stored.restore() || slices.ContainsFunc(stored.Study.Classes, isUnsound) {
		return nil, ErrDamaged
	}
	stored.Stored = data
	return &stored.Record, nil
}

// isUnsound guards the register's indices, and the one setting that sizes the memory of a solution.
func isUnsound(class models.Class) bool {
	field, _ := fields.Find("horizon")
	if horizon := class.Settings.Horizon; horizon != nil && !field.Range.Contains(*horizon) {
		return true
	}
	return class.Register != nil && hasStrayIndex(class.Register)
}
