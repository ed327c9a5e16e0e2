package reader

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// file is an input and its sheets.
type file struct {
	models.File
	*grid.Book
	// lendsName is set where the sheets are named after the file.
	lendsName bool
	// depth counts the settings files, from the nearest, and is 0 for the study's own.
	depth int
	// text is the content of a file whose encoding is not yet settled.
	text []byte
}

// open reads every file that it can, and logs a problem for each of the others.
func (r *reading) open(ctx context.Context, paths []string, draft Draft, password string) error {
	own := len(paths) - r.study.Options.SettingsFiles
	if own <= 0 {
		r.log.Stop(models.Place{}, "No file is given.", "Name a workbook, or CSV files of records and of costs.")
	}
	var files []file
	for n, path := range paths {
		var opened file
		var err error
		if draft.Content != nil && path == draft.Path {
			opened, err = openContent(ctx, path, draft.Content, password)
		} else {
			opened, err = openFile(ctx, path, password)
		}
		opened.depth = max(0, n+1-own)
		switch {
		case r.stopsAt(err):
		case err != nil:
			return err
		case n < own && slices.ContainsFunc(files, func(f file) bool { return f.File == opened.File }):
			r.log.Note("%s is given twice, and was read once.", opened.Name)
		default:
			files = append(files, opened)
		}
	}
	encoding, err := r.givenEncoding(ctx, files)
	if err != nil {
		return err
	}
	for _, f := range files {
		if err := f.decodeAs(ctx, encoding); err == nil {
			r.addFile(f)
		} else if !r.stopsAt(err) {
			return err
		}
	}
	return nil
}

// stopsAt logs an error that is a file's problem, and reports whether it was.
func (r *reading) stopsAt(err error) bool {
	problems, ok := errors.AsType[Problems](err)
	if ok {
		r.stop(problems[0])
	}
	return ok
}

func (r *reading) stop(p Problem) { r.log.Stop(p.Place, p.Found, p.Remedy) }

// firstFile is the place of a problem with the whole study.
func (r *reading) firstFile() models.Place { return models.Place{File: r.files[0].Name} }

func (r *reading) addFile(f file) {
	// Files of one name, from different folders, must be told apart in messages.
	label, namesakes := f.Name, 1
	for _, other := range r.study.Files {
		if other.Name == f.Name {
			namesakes++
			label = fmt.Sprintf("%s (%d)", f.Name, namesakes)
		}
	}
	r.study.Files = append(r.study.Files, f.File)
	sheets := &r.sheets
	if f.depth == 0 {
		r.files = append(r.files, f)
	} else {
		sheets, r.folder.encrypted = &r.folder.sheets, r.folder.encrypted || f.Encrypted
	}
	r.reportCodePages(label, f.CodePages)
	for _, note := range f.Notes {
		r.log.Note("%s", note)
	}
	for _, doubt := range f.Doubts {
		place := models.Place{File: label, Sheet: doubt.Sheet, Cell: doubt.Cell}
		r.log.Warn("%s: %s %s", place, doubt.Found, doubt.Remedy)
	}
	for _, sheet := range f.Sheets {
		if !sheet.Result {
			*sheets = append(*sheets, &table.Sheet{Sheet: sheet, File: label, CSV: f.Flat, Depth: f.depth})
		}
	}
}

// openFile returns Problems of one for a file that cannot be read.
func openFile(ctx context.Context, path, password string) (file, error) {
	data, err := load(path)
	if err != nil {
		found, remedy := explainLoad(path, err)
		return file{}, Problems{{Place: models.Place{File: path}, Found: found, Remedy: remedy}}
	}
	return openContent(ctx, path, data, password)
}

func openContent(ctx context.Context, path string, data []byte, password string) (file, error) {
	name := filepath.Base(path)
	book, err := grid.Open(ctx, name, data, password)
	if err != nil {
		return file{}, inFile(name, err)
	}
	return newFile(name, data, book), nil
}

func newFile(name string, data []byte, book *grid.Book) file {
	opened := file{File: models.File{Name: name, SHA256: fmt.Sprintf("%x", sha256.Sum256(data))}, Book: book}
	if book.CodePages != nil {
		opened.text = data
	}
	return opened
}

// inFile turns an error of the grid's into Problems of one.
func inFile(name string, err error) error {
	if bad, ok := errors.AsType[*grid.Error](err); ok {
		place := models.Place{File: name, Sheet: bad.Sheet, Cell: bad.Cell}
		return Problems{{Place: place, Found: bad.Found, Remedy: bad.Remedy}}
	}
	return err
}

// nameAfterFiles lends a workbook's name to its sheets where theirs say nothing of
// the type of asset, and other files hold records too: "Data" in Poles.xlsx and
// "Data" in Pumps.xlsx are not one class.
func (r *reading) nameAfterFiles() {
	recorded, named := map[*grid.Sheet]bool{}, map[*grid.Sheet]bool{}
	for _, t := range r.tables {
		if sheet := t.Sheet.Sheet; t.Kind.HoldsRecords() && t.Kind != table.Log {
			recorded[sheet] = true
			named[sheet] = named[sheet] || t.Has(vocab.Class) && t.Column(vocab.Class).Rank != vocab.Vague ||
				!vocab.Nameless(t.Sheet.Subject())
		}
	}
	has := func(f file, marked map[*grid.Sheet]bool) bool {
		return slices.ContainsFunc(f.Sheets, func(sheet *grid.Sheet) bool { return marked[sheet] })
	}
	for i, f := range r.files {
		name := strings.TrimSuffix(f.Name, filepath.Ext(f.Name))
		isRival := func(other file) bool { return other.Book != f.Book && has(other, recorded) }
		if !slices.ContainsFunc(r.files, isRival) || f.Flat || !has(f, recorded) || has(f, named) {
			continue
		}
		for _, sheet := range f.Sheets {
			switch own := cmp.Or(sheet.Origin, sheet.Name); {
			case !vocab.Nameless(own), vocab.Nameless(name) && (vocab.Stem(name) != "" || vocab.Stem(own) == ""):
				continue
			case vocab.Stem(own) == "":
				sheet.Origin = name + " " + own
			default: // such as "Sheet1"
				sheet.Origin = name
			}
			r.files[i].lendsName = true
		}
	}
}
