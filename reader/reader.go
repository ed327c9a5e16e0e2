// Package reader turns the user's workbooks and CSV files into a study. It finds
// tables by their headers, on any sheet, and remembers where each value came from.
//
// Whatever can be read in two ways is a Problem, and every row of records is
// either used or listed as left out.
package reader

import (
	"context"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/records"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
)

// Input is what the files hold.
type Input struct {
	Study     *models.Study
	Originals models.Originals
	// Remembered lists what was taken from the settings files, for people to read.
	Remembered string

	questions []Question
}

// Read reads some files as one study. The password opens encrypted workbooks.
//
// For bad input the error is Problems, and the Input then holds only the study's
// Provenance, which says how the tables were understood, and any questions.
func Read(ctx context.Context, paths []string, options models.Options, password string) (*Input, error) {
	return ReadWithDraft(ctx, paths, Draft{}, options, password)
}

// Draft is the content that a settings file will have once it is written.
type Draft struct {
	Path    string
	Content []byte
}

// ReadWithDraft is Read with a draft in place of one of the paths, which need not exist yet.
func ReadWithDraft(
	ctx context.Context, paths []string, draft Draft, options models.Options, password string,
) (*Input, error) {
	r := newReading(options)
	err := r.open(ctx, paths, draft, password)
	if err == nil && len(r.log.Problems) == 0 {
		err = r.understand(ctx)
	}
	if err != nil {
		return nil, err
	}
	in := &Input{Study: r.study, Remembered: r.taken(), questions: r.questions()}
	if len(r.log.Problems) > 0 {
		in.Study = &models.Study{Provenance: r.study.Provenance}
		return in, r.problems()
	}
	in.Originals = r.originals()
	return in, nil
}

// reading is the state of one call of Read.
type reading struct {
	study  *models.Study
	log    *findings.Log
	files  []file
	sheets []*table.Sheet
	// tables holds those that are read, and strange those that fit no form.
	tables, strange []*table.Table
	// blank holds the tables of records that have a header and no rows.
	blank []*table.Table
	// mappings holds the user's names for headers, the later beating the earlier.
	mappings []mapping
	folder   folder
	// wantOfCosts is the problem, if any, that giving costs would lift.
	wantOfCosts findings.Problem
}

func newReading(options models.Options) *reading {
	study := &models.Study{Provenance: models.Provenance{Options: options}}
	return &reading{study: study, log: &findings.Log{Provenance: &study.Provenance}}
}

// understand makes the study of the sheets. It returns an error only if cancelled.
func (r *reading) understand(ctx context.Context) error {
	words, err := r.findTables(ctx)
	if err != nil {
		return err
	}
	r.nameAfterFiles()
	book := settings.Read(r.log, words, r.tables, r.folder.Remembered)
	book.CheckProse(r.sheets)
	var costed []string
	for _, class := range book.Classes() {
		costed = append(costed, class.Name)
	}
	rows := &table.Reader{
		Log: r.log, Order: book.Order, Mark: book.Mark, StruckRows: book.StruckRows,
		LatestYear: book.LatestYear(), EarliestInstall: book.EarliestInstall(),
		Stopped: func() bool { return ctx.Err() != nil || r.log.Full() },
	}
	set := records.Read(rows, r.withRisks(), costed)
	book.Assign(set.Names(), set.Homes())
	r.study.Classes = set.Classes(book.Frame)
	if !rows.Stopped() {
		r.readDecisions()
	}
	r.describeTables()
	for _, t := range r.tables {
		rows.CheckStruck(t)
	}
	if !rows.Stopped() {
		r.completeClasses(book, set)
		r.guardSkipping()
		book.ApplyStudy(r.study, set.Currencies)
		r.checkMappings(words)
		r.noteTaken()
		r.askForDiscount(book)
	}
	r.closeAccount()
	return ctx.Err()
}

func (r *reading) describeTables() {
	for _, t := range slices.Concat(r.tables, r.folder.Tables) {
		t.Check(r.log)
		r.study.Tables = append(r.study.Tables, t.Describe())
	}
	for _, sheet := range r.sheets {
		switch read := anyOn(sheet, r.tables); {
		case !read && sheet.Len() > 0 && !anyOn(sheet, r.blank):
			r.study.Ignored = append(r.study.Ignored, sheet.Place(""))
		case read && sheet.Hidden:
			r.log.Note("%s is hidden, and was read like the other sheets.", sheet.Place(""))
		}
	}
}

func anyOn(sheet *table.Sheet, tables []*table.Table) bool {
	return slices.ContainsFunc(tables, func(t *table.Table) bool { return t.Sheet == sheet })
}

// closeAccount puts the rows left out in the order of the files.
func (r *reading) closeAccount() {
	study := r.study
	study.RowsUsed = study.RowsRead - len(study.LeftOut)
	sortByPlace(r, study.LeftOut, func(row models.LeftOutRow) models.Place { return row.Place })
	if bad := r.badRows(); study.Options.SkipBadRows && float64(bad) > troublingShare*float64(study.RowsRead) {
		r.log.Warn("%s skipped as bad, out of %s. If they are mostly failures, or mostly units in service, "+
			"the fitted life is wrong.",
			findings.Were(bad, "row"), findings.Number(float64(study.RowsRead)))
	}
}
