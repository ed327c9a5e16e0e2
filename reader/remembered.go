package reader

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// folder is what the settings files hold. They give way to the study's own values, and
// have no say in what its tables or classes are.
type folder struct {
	settings.Remembered
	sheets    []*table.Sheet
	encrypted bool
	// carrier names the results workbook that stands in for them, if one does.
	carrier string
	// typed is the decisions and notes in any results among the inputs.
	typed []models.TypedDecision
}

// openCarried takes the settings that a results workbook carries, unless the study has a
// settings file: a value that was deleted from that must not come back.
func (r *reading) openCarried() {
	for _, f := range r.files {
		var sheets []*table.Sheet
		for _, sheet := range f.Sheets {
			rest, isCarried := strings.CutPrefix(sheet.Origin, models.SettingsSheet)
			number, name, _ := strings.Cut(rest, ":")
			if place, err := strconv.Atoi(number); isCarried && sheet.Result && err == nil && place >= 0 {
				sheet.Origin = name
				sheets = append(sheets, &table.Sheet{Sheet: sheet, File: f.Name, Depth: place + 1})
			}
		}
		if sheets != nil && r.study.Options.SettingsFiles > 0 {
			r.log.Note("The settings that %s carries were not used, since there is a settings file.", f.Name)
		} else if sheets != nil && r.folder.carrier == "" {
			r.folder.sheets, r.folder.carrier = sheets, f.Name
		}
	}
}

// findRemembered finds the tables of the settings files, and returns their headers and
// rules, the nearest file's last.
func (r *reading) findRemembered(ctx context.Context) (mappings []mapping, ruled rules.Set, err error) {
	r.openCarried()
	r.folder.Words = vocab.New()
	tables, err := r.search(ctx, r.folder.sheets, r.folder.Words, nil)
	fartherFirst := func(a, b *table.Table) int { return b.Sheet.Depth - a.Sheet.Depth }
	mappings, ruled = r.typedMappings(slices.SortedStableFunc(slices.Values(tables), fartherFirst))

	// Only the names of settings reach these sheets: a study's "Value" or "Class" is its own affair.
	renamed, all := false, vocab.New()
	for _, m := range slices.Concat(mappings, r.mappings) {
		isLayout := slices.Contains([]string{"setting", "value", vocab.Class}, vocab.Squash(m.theirs))
		if !isLayout && all.Map(m.theirs, m.ours) && all.Meaning(m.theirs).IsSetting() {
			renamed = r.folder.Words.Map(m.theirs, m.ours)
		}
	}
	if renamed && err == nil {
		isMapping := func(t *table.Table) bool { return t.Kind == table.Mapping }
		read := slices.DeleteFunc(tables, func(t *table.Table) bool { return !isMapping(t) })
		tables, err = r.search(ctx, r.folder.sheets, r.folder.Words, nil)
		tables = append(slices.DeleteFunc(tables, isMapping), read...)
	}
	for _, t := range tables {
		switch {
		case t.Kind == table.Unknown, t.IsEmpty():
		case t.Kind.HoldsRecords(), t.Kind == table.Readings:
			r.log.Warn("%s: records are not read from a settings file. Move them to a workbook of their own.",
				t.Place())
		default:
			r.folder.Tables = append(r.folder.Tables, t)
		}
	}
	for _, sheet := range r.folder.sheets {
		isKnown := func(t *table.Table) bool { return t.Sheet == sheet && t.Kind != table.Unknown }
		if sheet.Len() > 0 && !slices.ContainsFunc(tables, isKnown) {
			r.study.Ignored = append(r.study.Ignored, sheet.Place(""))
		}
	}
	return mappings, ruled, err
}

// withRisks returns the study's tables and, unless it has its own, the nearest risk multipliers.
func (r *reading) withRisks() []*table.Table {
	isOther := func(t *table.Table) bool { return t.Kind != table.Risks }
	risks := slices.DeleteFunc(slices.Concat(r.tables, r.folder.Tables), isOther)
	tables := slices.Clone(r.tables)
	for _, t := range risks {
		if t.Sheet.Depth > 0 && t.Sheet.Depth == risks[0].Sheet.Depth {
			tables = append(tables, t)
		}
	}
	return tables
}

// checkRemembered notes a remembered header that the study has, and has not overruled.
func (r *reading) checkRemembered(m mapping, words *vocab.Vocabulary) {
	last := m
	for _, other := range r.mappings {
		if vocab.SameHeader(other.theirs, m.theirs) {
			last = other
		}
	}
	hasHeader := func(t *table.Table) bool { return len(t.Headed(m.theirs)) > 0 || t.HasLabel(m.theirs) }
	if last != m || !slices.ContainsFunc(slices.Concat(r.tables, r.strange), hasHeader) {
		return
	}
	findings.Add(&r.log.Taken, "%s as %s", findings.Quote(m.theirs), m.ours)
	if match := words.Meaning(m.theirs); match.IsColumn() {
		r.checkDisplaced(m, match)
	}
}

// taken lists the first things that the study has used of its settings files.
func (r *reading) taken() string {
	const most = 12
	if all := r.log.Taken; len(all) > most {
		return strings.Join(all[:most], "; ") + "; and more"
	}
	return strings.Join(r.log.Taken, "; ")
}

// noteTaken comes last, once the study is whole.
func (r *reading) noteTaken() {
	r.followInputs()
	if taken := r.taken(); taken != "" {
		source := cmp.Or(r.folder.carrier, models.SettingsFileName)
		r.log.Note("Taken from the folder's settings, in %s: %s.", source, taken)
	}
}

// checkDisplaced warns where a remembered header takes the place of a column that has the very name.
func (r *reading) checkDisplaced(m mapping, match vocab.Match) {
	for _, t := range r.tables {
		read := t.Column(match.Name())
		if read == nil || !vocab.SameHeader(read.Header, m.theirs) || vocab.SameHeader(m.theirs, match.Name()) {
			continue
		}
		for _, other := range t.Headed(match.Name()) {
			if !other.IsRead() {
				r.log.Warn("%s: the column %s was not read, because %s says that %s means that. "+
					"If it does not in these files, give them a folder of their own.",
					t.HeaderPlace(other), findings.Quote(other.Header), m.place, findings.Quote(m.theirs))
			}
		}
	}
}
