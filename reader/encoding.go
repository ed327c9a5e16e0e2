package reader

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/vocab"
)

// givenEncoding returns the encoding setting, if any file needs it. The setting may stand in
// one of the files, so their tables are looked for as they have been read so far.
func (r *reading) givenEncoding(ctx context.Context, files []file) (string, error) {
	if !slices.ContainsFunc(files, func(f file) bool { return f.CodePages != nil }) {
		return "", nil
	}
	trial := newReading(r.study.Options)
	for _, f := range files {
		trial.addFile(f)
	}
	words, err := trial.findTables(ctx)
	if err != nil {
		return "", err
	}
	book := settings.Read(trial.log, words, trial.tables, trial.folder.Remembered)
	// Other problems can wait, and may come only of the wrong encoding.
	for _, p := range trial.log.Problems {
		if strings.Contains(p.Found, findings.Quote(vocab.Encoding)) {
			r.stop(Problem(p))
		}
	}
	return book.Encoding, nil
}

// decodeAs reads a file again, if its encoding was guessed and one is given.
func (f *file) decodeAs(ctx context.Context, encoding string) error {
	text := f.text
	f.text = nil
	if f.CodePages == nil || encoding == "" {
		return nil
	}
	book, err := grid.OpenText(ctx, f.Name, text, encoding)
	f.Book = book
	return inFile(f.Name, err)
}

// reportCodePages says how a file that is not Unicode was read, or asks how it should be.
func (r *reading) reportCodePages(file string, pages []grid.CodePage) {
	if len(pages) == 1 {
		r.log.Note("%s is not Unicode, and was read as %s. If names look wrong, give the setting %q.",
			file, pages[0], vocab.Encoding)
	}
	if len(pages) <= 1 {
		return
	}
	q := Question{
		Topic: findings.AboutNotation, Place: models.Place{File: file}, Decline: findings.NoneOfThese,
		Text: "This file does not say how its letters are stored. Which of these reads right?",
	}
	const mostInMessage = 3 // and the last, which is Western
	var readings []string
	for i, page := range pages {
		sample := findings.Quote(page.Sample)
		q.Choices = append(q.Choices, findings.Sets(sample+": "+page.String(), vocab.Encoding, page.Name))
		if i < mostInMessage || i == len(pages)-1 {
			readings = append(readings, page.Name+" gives "+sample)
		}
	}
	found := "The file is not Unicode, and its letters can be read in several ways: " + strings.Join(readings, "; ")
	const remedy = `Save it as "CSV UTF-8", or name the one that reads right in the setting %q, as in --set "%[1]s=%s".`
	r.log.Stop(q.Place, found+".", fmt.Sprintf(remedy, vocab.Encoding, pages[0].Name))
	// One answer serves every file.
	if len(r.log.Questions) == 0 {
		r.log.Ask(q)
	}
}
