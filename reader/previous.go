package reader

import (
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"wearout/models"
	"wearout/reader/internal/grid"
)

// ReadPrevious returns what a results workbook remembers of its run. For a file
// that is no such workbook the error is Problems.
func ReadPrevious(ctx context.Context, path, password string) (*models.Snapshot, error) {
	f, err := openResults(ctx, path, password)
	if err != nil {
		return nil, err
	}
	refuse := func(found, remedy string) error {
		return Problems{{Place: models.Place{File: f.Name}, Found: found, Remedy: remedy}}
	}
	for _, sheet := range f.Sheets {
		if sheet.Len() == 0 || sheet.Row(0).Cell(0).Text != models.SnapshotMark {
			continue
		}
		if format, err := sheet.Row(0).Cell(1).Float(0); err == nil && format > models.Format {
			found := fmt.Sprintf("These results are in format %g, from a newer wearout; this one reads format %d.",
				format, models.Format)
			return nil, refuse(found, "Update wearout, or leave out --previous.")
		}
		snapshot, err := decodeSnapshot(sheet)
		if err != nil || snapshot.Format < 1 || snapshot.Format > models.Format {
			return nil, refuse("The hidden sheet in which these results remember their run has been altered.",
				"Use an unchanged copy, or run the report on the earlier records again.")
		}
		snapshot.File = f.File
		return snapshot, nil
	}
	return nil, refuse("This is not a results workbook of wearout's, or its hidden sheet has been deleted.",
		`Give --previous the file ending in "-results.xlsx" that the earlier run wrote.`)
}

// openResults is openFile for a workbook of which only the result sheets are wanted.
func openResults(ctx context.Context, path, password string) (file, error) {
	if data, err := load(path); err == nil {
		name := filepath.Base(path)
		if book, err := grid.OpenResults(ctx, name, data, password); err == nil {
			return newFile(name, data, book), nil
		}
	}
	// It says what is wrong.
	return openFile(ctx, path, password)
}

// IsResults reports whether a file is a results workbook. One that cannot be opened
// is not known to be.
func IsResults(ctx context.Context, path, password string) bool {
	data, err := load(path)
	return err == nil && grid.HasResults(ctx, data, password)
}

func decodeSnapshot(sheet *grid.Sheet) (*models.Snapshot, error) {
	const mostBytes = 64 << 20
	var encoded strings.Builder
	for i := 1; i < sheet.Len(); i++ {
		encoded.WriteString(sheet.Row(i).Cell(0).String())
	}
	unpacked, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded.String())))
	if err != nil {
		return nil, err
	}
	// Reading to the end checks the checksum.
	text, err := io.ReadAll(io.LimitReader(unpacked, mostBytes))
	if err != nil {
		return nil, err
	}
	var snapshot models.Snapshot
	return &snapshot, json.Unmarshal(text, &snapshot)
}
