package verify

import (
	"cmp"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/workbook"
)

// inputs is some files to read as one study.
type inputs struct {
	paths    []string
	previous string
	options  models.Options
	// renames gives the memo's name for a class that is named after a renamed file. It may be nil.
	renames *strings.Replacer
}

// compareFiles says how the files differ from the memo's records and settings.
//
// Where the files leave a choice open, a later reader may make it in another way. So a class
// that differs is read again under the memo's own choices, but never against what the files state.
func (v *verifier) compareFiles(given inputs) []string {
	read := func(options models.Options) (*models.Study, error) {
		return v.options.Read(given.paths, given.previous, options)
	}
	options := given.options
	found, err := read(options)
	if err != nil {
		options = v.asUnderstood(options)
		var again error
		if found, again = read(options); again != nil {
			return []string{"The files cannot be read as the memo says they were.\n" + err.Error()}
		}
	}
	v.noteOptions(options)

	var differences []string
	unmatched, readings := slices.Clone(found.Classes), map[string]*models.Study{}
	for i := range v.Study.Classes {
		want := &v.Study.Classes[i]
		at := given.find(want.Name, unmatched)
		if at < 0 {
			differences = append(differences, "The memo has a class "+quote(want.Name)+", which the files do not.")
			continue
		}
		own := v.compareClass(i, &unmatched[at])
		if own != nil {
			chosen := v.withChoices(options, want, &unmatched[at])
			key := strings.Join(workbook.Flags(chosen), " ")
			if _, tried := readings[key]; !tried && key != strings.Join(workbook.Flags(options), " ") {
				readings[key], _ = read(chosen) // the first reading's differences stand
			}
			if other := readings[key]; other != nil {
				if j := given.find(want.Name, other.Classes); j >= 0 && v.compareClass(i, &other.Classes[j]) == nil {
					own = nil
					v.noteOptions(chosen)
				}
			}
		}
		// Classes may share a cell.
		isNew := func(difference string) bool { return !slices.Contains(differences, difference) }
		differences = append(differences, lists.Filter(own, isNew)...)
		unmatched = slices.Delete(unmatched, at, at+1)
	}
	for _, class := range unmatched {
		differences = append(differences, "The files have a class "+quote(class.Name)+", which the memo does not.")
	}
	return append(differences, v.compareStudy(found)...)
}

func (given inputs) find(name string, classes []models.Class) int {
	return slices.IndexFunc(classes, func(c models.Class) bool {
		return sameText(name, c.Name) || given.renames != nil && name == given.renames.Replace(c.Name)
	})
}

// asUnderstood adds the meanings that the memo gave to its headers, for files about which
// this release would ask.
func (v *verifier) asUnderstood(options models.Options) models.Options {
	options.Columns, options.Shared = slices.Clone(options.Columns), true
	for _, table := range v.Study.Tables {
		for _, column := range table.Columns {
			if !strings.EqualFold(column.Header, column.Field) {
				options.Columns = append(options.Columns, column.Header+"="+column.Field)
			}
		}
	}
	return options
}

// withChoices adds those that a class of the memo states or implies, where the files state none.
func (v *verifier) withChoices(options models.Options, want, found *models.Class) models.Options {
	options.Set, options.Except = slices.Clone(options.Set), slices.Clone(options.Except)
	choose := func(field, inMemo, inFiles string) {
		isStated := slices.ContainsFunc(found.Inputs, func(input models.Input) bool { return input.Field == field })
		if inMemo != inFiles && inMemo != "" && !isStated {
			options.Set = append(options.Set, field+"="+inMemo)
		}
	}
	choose("on failure", onFailure(want), onFailure(found))
	choose("period", words.Unit(want.Period), words.Unit(found.Period))
	choose("records from", want.RecordsFrom.String(), found.RecordsFrom.String())
	for _, column := range v.Study.Counted {
		for _, value := range column.Values {
			if value.Counted == 0 && value.NotCounted > 0 && !strings.Contains(value.Value, ",") {
				options.Except = append(options.Except, column.Header+"="+value.Value)
			}
		}
	}
	return options
}

func onFailure(c *models.Class) string { return cmp.Or(c.Settings.OnFailure, "replace") }

// noteOptions shows the auditor whatever was applied beside the files, since it is not judged.
func (v *verifier) noteOptions(options models.Options) {
	const opening = "The files were read under the memo's own choices, which are yours to judge: "
	given := workbook.Flags(options)
	note := words.Clip(opening+strings.Join(given, " "), words.MessageLength)
	if given != nil && !slices.Contains(v.Notes, note) {
		v.Notes = append(v.Notes, note)
	}
}
