package reader

import (
	"context"
	"errors"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// mapping says that one of the user's headers means one of our fields.
type mapping struct {
	theirs, ours string
	place        models.Place
	// remembered marks one from a settings file, which serves other studies too.
	remembered bool
}

func (m mapping) says(name string) string {
	return findings.Quote(m.theirs) + " is said to mean " + findings.Quote(name)
}

// findTables finds the tables under the user's own names for their headers and codes.
// Those may come from a table themselves, and the search is then made again.
func (r *reading) findTables(ctx context.Context) (*vocab.Vocabulary, error) {
	for _, pair := range r.study.Options.Columns {
		// Their header may hold an equals sign; our names do not.
		if cut := strings.LastIndex(pair, "="); cut > 0 {
			r.mappings = append(r.mappings, mapping{theirs: pair[:cut], ours: pair[cut+1:]})
		} else {
			r.log.Stop(models.Place{}, "--column "+findings.Quote(pair)+" does not say what the header means.",
				`Write it as in --column "WATMAINID=asset id".`)
		}
	}
	remembered, rememberedRules, err := r.findRemembered(ctx)
	if err != nil {
		return nil, err
	}
	given, givenRules := r.mappings, rules.OfOptions(r.log)
	r.mappings = slices.Concat(remembered, given)
	words, ruled := r.vocabulary(), slices.Concat(rememberedRules, givenRules).InForce()
	tables, err := r.search(ctx, r.sheets, words, ruled)
	if typed, typedRules := r.typedMappings(tables); len(typed)+len(typedRules) > 0 {
		r.mappings = slices.Concat(remembered, typed, given)
		ruled = slices.Concat(rememberedRules, typedRules, givenRules).InForce()
		words = r.vocabulary()
		tables, err = r.search(ctx, r.sheets, words, ruled)
	}
	if err != nil {
		return nil, err
	}
	table.Link(r.log, tables)
	for _, t := range tables {
		switch {
		case t.Kind == table.Unknown:
			r.strange = append(r.strange, t)
		case !t.IsEmpty():
			r.tables = append(r.tables, t)
		case t.Kind.HoldsRecords(), t.Kind == table.Readings, t.Kind == table.Budgets, t.Kind == table.Decisions:
			r.blank = append(r.blank, t)
		}
	}
	table.Apply(r.log, ruled, r.tables)
	return words, nil
}

func (r *reading) vocabulary() *vocab.Vocabulary {
	words := vocab.New()
	for _, m := range r.mappings {
		if words.Map(m.theirs, m.ours) {
			continue
		}
		remedy := `Give your header first and then a name such as "asset id", "install year" or "failure cost", ` +
			`or "ignore".`
		if near := vocab.Resembles(m.ours, slices.Concat(fields.Columns(), fields.Settings())); near != "" {
			remedy = "Did you mean " + findings.Quote(near) + "?"
		}
		found := m.says(m.ours) + ", but no column or setting has that name."
		r.log.StopOnce(m.place, found, remedy)
	}
	return words
}

func (r *reading) search(
	ctx context.Context, sheets []*table.Sheet, words *vocab.Vocabulary, ruled rules.Set,
) ([]*table.Table, error) {
	var all []*table.Table
	known := 0
	for _, sheet := range sheets {
		sheet.Rules = ruled
		tables, err := table.Find(ctx, sheet, words)
		if errors.Is(err, table.ErrTooMany) || known+len(tables) > table.MostTables {
			r.log.Halt(sheet.Place(""), "There are more than "+findings.Count(table.MostTables, "table")+".",
				"Put the records in one table with a class column.")
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		for _, t := range tables {
			all = append(all, t)
			if t.Kind != table.Unknown {
				known++
			}
		}
	}
	return all, nil
}

// typedMappings reads the tables of headers. A row with "their value" is a rule.
func (r *reading) typedMappings(tables []*table.Table) (mappings []mapping, ruled rules.Set) {
	for _, t := range tables {
		if t.Kind != table.Mapping {
			continue
		}
		for row := range t.Lines() {
			text := func(name string) string {
				if column := t.Column(name); column != nil {
					return row.Cell(column.Index).String()
				}
				return ""
			}
			header, value, means := text(vocab.TheirHeader), text(vocab.TheirValue), text(vocab.Means)
			switch place := t.PlaceOf(t.Column(vocab.Means), row.Number); {
			case isNone(means):
			case vocab.Squash(value) != "":
				if rule := rules.New(r.log, place, header, value, means); rule != nil {
					rule.Depth, ruled = t.Sheet.Depth, append(ruled, rule)
				}
			case !isNone(header):
				mappings = append(mappings, mapping{header, means, place, t.Sheet.Depth > 0})
			}
		}
	}
	return mappings, ruled
}

func isNone(text string) bool { return cell.Cell{Kind: cell.Text, Text: text}.IsNone() }

// checkMappings stops a run in which a header was not read as the user asked.
func (r *reading) checkMappings(words *vocab.Vocabulary) {
	sound := len(r.log.Problems) == 0
	for _, m := range r.mappings {
		match, typed := words.Meaning(m.theirs), m.place.File != ""
		switch {
		case m.remembered:
			r.checkRemembered(m, words)
		case words.Met(m.theirs):
			if sound && match.Field != nil {
				r.checkObeyed(m, match)
			}
		case typed, r.folder.Words.Met(m.theirs):
			// A workbook's list of headers may well have some that are not in use.
		case match.Field == nil:
			r.log.Warn("No table has the header %s, which --column names.", findings.Quote(m.theirs))
		default:
			r.log.Unmet(m.place, "No table has the header "+findings.Quote(m.theirs)+", which --column names.",
				"Correct it, or leave it out."+r.nearHeader(m.theirs))
		}
	}
}

func (r *reading) checkObeyed(m mapping, match vocab.Match) {
	var unread *table.Table
	for _, t := range slices.Concat(r.tables, r.blank, r.strange) {
		columns := t.Headed(m.theirs)
		if t.Kind != table.Unknown && slices.ContainsFunc(columns, (*table.Column).IsRead) || t.HasLabel(m.theirs) {
			return
		}
		if len(columns) > 0 && unread == nil {
			unread = t
		}
	}
	if unread == nil {
		return // it is a label, or a value that happens to be spelt alike
	}
	place, found := unread.HeaderPlace(unread.Headed(m.theirs)[0]), m.says(match.Name())
	switch other := unread.Column(match.Name()); {
	case unread.Kind == table.Unknown:
		nearest := unread.Nearest()
		r.log.Stop(place, found+", but its table cannot be read. "+nearest.Found, nearest.Remedy)
	case other != nil:
		r.log.Stop(place, found+", and so is "+findings.Quote(other.Header)+".", "Keep one of the two.")
	default:
		found += ", but its table was read as " + findings.Quote(unread.Form()) + ", which has no use for that."
		r.log.Stop(place, found, "Leave that out. Or, to have the table read in another form, add the columns "+
			"that it needs and map those that are in the way to "+findings.Quote(vocab.Ignore)+".")
	}
}

// nearHeader returns a question that names a header like a mistyped one, or nothing.
func (r *reading) nearHeader(typed string) string {
	var headers []fields.Field
	for _, t := range slices.Concat(r.tables, r.strange) {
		for _, header := range t.Headers() {
			headers = append(headers, fields.Field{Name: header})
		}
	}
	if near := vocab.Misspelt(typed, headers); near != "" {
		return " Did you mean " + findings.Quote(near) + "?"
	}
	return ""
}
