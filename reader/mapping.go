package reader

import (
	"context"
	"errors"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// mapping says that one of the user's headers means one of our fields.
type mapping struct {
	theirs, ours string
	place        models.Place
}

// findTables finds the tables under the user's own names for their headers. Those
// may come from a table themselves, and the search is then made again.
func (r *reading) findTables(ctx context.Context) (*vocab.Vocabulary, error) {
	var options []mapping
	for _, pair := range r.study.Options.Columns {
		// Their header may hold an equals sign; our names do not.
		if cut := strings.LastIndex(pair, "="); cut > 0 {
			options = append(options, mapping{theirs: pair[:cut], ours: pair[cut+1:]})
		} else {
			r.log.Stop(models.Place{}, "--column "+findings.Quote(pair)+" does not say what the header means.", `Write it as in --column "WATMAINID=asset id".`)
		}
	}
	words := r.vocabulary(options)
	if err := r.search(ctx, words); err != nil {
		return nil, err
	}
	if typed := r.typedMappings(); len(typed) > 0 {
		words = r.vocabulary(append(typed, options...))
		if err := r.search(ctx, words); err != nil {
			return nil, err
		}
	}
	for _, m := range options {
		if !words.Met(m.theirs) {
			r.log.Warn("No table has the header %s, which --column names.", findings.Quote(m.theirs))
		}
	}
	return words, nil
}

func (r *reading) vocabulary(mappings []mapping) *vocab.Vocabulary {
	words := vocab.New()
	for _, m := range mappings {
		if words.Map(m.theirs, m.ours) {
			continue
		}
		remedy := `Give your header first and then a name such as "asset id", "install year" or "failure cost", or "ignore".`
		if near := vocab.Resembles(m.ours, slices.Concat(fields.Columns(), fields.Settings())); near != "" {
			remedy = "Did you mean " + findings.Quote(near) + "?"
		}
		r.log.StopOnce(m.place, findings.Quote(m.theirs)+" is said to mean "+findings.Quote(m.ours)+", but no column or setting has that name.", remedy)
	}
	return words
}

func (r *reading) search(ctx context.Context, words *vocab.Vocabulary) error {
	r.tables, r.strange, r.blank = nil, nil, nil
	for _, sheet := range r.sheets {
		tables, err := table.Find(ctx, sheet, words)
		if errors.Is(err, table.ErrTooMany) || len(r.tables)+len(tables) > table.MostTables {
			r.log.Halt(sheet.Place(""), "There are more than "+findings.Count(table.MostTables, "table")+".", "Put the records in one table with a class column.")
			r.tables = nil
			return nil
		} else if err != nil {
			return err
		}
		for _, t := range tables {
			switch {
			case t.Kind == table.Unknown:
				r.strange = append(r.strange, t)
			case !t.IsEmpty():
				r.tables = append(r.tables, t)
			case t.Kind.HoldsRecords():
				r.blank = append(r.blank, t)
			}
		}
	}
	return nil
}

func (r *reading) typedMappings() []mapping {
	var mappings []mapping
	for _, t := range r.tables {
		if t.Kind != table.Mapping {
			continue
		}
		theirs, ours := t.Column(vocab.TheirHeader).Index, t.Column(vocab.Means).Index
		for row := range t.Lines() {
			if !row.Cell(theirs).IsNone() && !row.Cell(ours).IsNone() {
				mappings = append(mappings, mapping{row.Cell(theirs).String(), row.Cell(ours).String(), t.Sheet.At(ours, row.Number)})
			}
		}
	}
	return mappings
}
