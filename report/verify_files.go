package report

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

// checkFiles checks the files' hashes and then, if all the inputs are there,
// what they hold.
func (v *verifier) checkFiles(options VerifyOptions) {
	study := v.record.Study
	listed := slices.Clone(study.Files)
	if study.Previous != nil {
		listed = append(listed, study.Previous.File)
	}
	if len(options.Files) == 0 {
		v.note("No files were given, so the records and costs were taken on trust. To check them too, name these after the memo: %s.", namesOf(listed))
		return
	}
	matched, surplus := v.findFiles(listed, options)
	var differences, paths, renames []string
	previous := ""
	for i, given := range matched {
		want, isInput := listed[i], i < len(study.Files)
		switch {
		case given.Name == "" && isInput:
			differences = append(differences, fmt.Sprintf("The memo was made from %s, which was not given.", want.Name))
			continue
		case given.Name == "":
			v.note("The earlier results were taken on trust. To check them too, also name %s.", want.Name)
			continue
		case given.SHA256 != want.SHA256:
			differences = append(differences, fmt.Sprintf("%s is not the %s that the memo was made from: its SHA-256 begins %.12s, not %.12s.",
				given.Name, want.Name, given.SHA256, want.SHA256))
		}
		if isInput {
			paths = append(paths, given.Name)
		} else {
			previous = given.Name
		}
		// A CSV file's name, less its ending, can be a class's name too.
		if name := filepath.Base(given.Name); name != want.Name {
			renames = append(renames, name, want.Name, stem(name), stem(want.Name))
		}
	}
	for _, file := range surplus {
		differences = append(differences, fmt.Sprintf("%s is not among the memo's files, which are: %s.", file.Name, namesOf(listed)))
	}
	v.add("Files", "Each file is, byte for byte, one that the memo was made from.", differences)
	if len(paths) < len(study.Files) {
		return
	}
	var misread []string
	read := func(chosen models.Options) (*models.Study, error) { return options.Read(paths, previous, chosen) }
	if v.record.Results.MethodUsed() == 1 {
		read = asFirstMethod(read)
	}
	if found, err := read(study.Options); err != nil {
		misread = []string{"The files cannot be read as the memo says they were.\n" + err.Error()}
	} else {
		misread = v.compareStudy(found, strings.NewReplacer(renames...))
	}
	if v.older && differences == nil && misread != nil {
		v.noteReadDifferently(misread)
	} else {
		v.add("Records", "The files give the records and settings inside the memo.", misread)
	}
}

// findFiles is matchFiles with the settings files kept apart, since nobody need have named
// them when the memo was made, and a wildcard may take in one that came later.
func (v *verifier) findFiles(listed []models.File, options VerifyOptions) (matched, surplus []models.File) {
	study := v.record.Study
	end := len(study.Files)
	start := end - min(max(study.Options.SettingsFiles, 0), end)
	own, wanted := slices.Concat(listed[:start], listed[end:]), listed[start:end]
	var named, others []models.File
	for _, file := range options.Files {
		sameHash := func(f models.File) bool { return f.SHA256 == file.SHA256 }
		if slices.ContainsFunc(wanted, sameHash) || isSettingsFile(file) && !slices.ContainsFunc(own, isSettingsFile) {
			named = append(named, file)
		} else {
			others = append(others, file)
		}
	}
	matched, surplus = matchFiles(own, others)
	// One that is named is checked, even where the memo's own lies nearby.
	candidates := named
	if len(named) < len(wanted) {
		candidates = slices.Concat(named, options.Nearby)
	}
	settings, _ := matchFiles(wanted, candidates)
	for _, file := range settings {
		if slices.Contains(options.Nearby, file) {
			v.note("The memo was made with a settings file, so %s was checked too.", file.Name)
		}
	}
	for _, file := range named {
		if !slices.Contains(settings, file) {
			v.note("The memo was made without %s, so that was not checked.", file.Name)
		}
	}
	return slices.Insert(matched, start, settings...), surplus
}

func isSettingsFile(file models.File) bool {
	return strings.EqualFold(filepath.Base(file.Name), models.SettingsFileName)
}

// noteReadDifferently is for an older memo's own files. A mended reader is the likely
// cause, so it is no failure, but only the memo's release can rule out the other.
func (v *verifier) noteReadDifferently(differences []string) {
	const shown = 3
	v.ReadDifferently = true
	v.note("The files are the memo's own, byte for byte, but this release reads them differently, so the memo's records are NOT confirmed. "+
		"The reader has been mended since: run the report again before acting on this memo. To rule out altered records, use %s.", v.writer())
	for _, difference := range differences[:min(len(differences), shown)] {
		v.note("%s", difference)
	}
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func namesOf(files []models.File) string {
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name
	}
	return strings.Join(names, ", ")
}

// matchFiles finds each listed file among those given, by the best likeness that
// it can. One that is not found has no Name.
func matchFiles(listed, given []models.File) (matched, surplus []models.File) {
	sameName := func(a, b models.File) bool { return a.Name == filepath.Base(b.Name) }
	sameHash := func(a, b models.File) bool { return a.SHA256 == b.SHA256 }
	matched, surplus = make([]models.File, len(listed)), slices.Clone(given)
	for _, like := range []func(listed, given models.File) bool{
		func(a, b models.File) bool { return sameHash(a, b) && sameName(a, b) },
		sameHash,
		sameName,
		func(a, b models.File) bool { return strings.EqualFold(filepath.Ext(a.Name), filepath.Ext(b.Name)) },
	} {
		for i, want := range listed {
			if j := slices.IndexFunc(surplus, func(f models.File) bool { return like(want, f) }); j >= 0 && matched[i].Name == "" {
				matched[i] = surplus[j]
				surplus = slices.DeleteFunc(surplus, func(f models.File) bool { return f == matched[i] })
			}
		}
	}
	return matched, surplus
}

// compareStudy says how a study read from the files differs from the memo's. It
// names cells and counts where it can, and otherwise whatever differs.
func (v *verifier) compareStudy(found *models.Study, renames *strings.Replacer) []string {
	want, read := v.record.Study, v.record.WithStudy(found)
	if found.Previous == nil && want.Previous != nil {
		// Some ids are kept only to follow the earlier work list.
		alone := *want
		alone.Previous = nil
		want = v.record.WithStudy(&alone).Study
	}
	// The hashes have been compared already.
	read.Study.Files = want.Files
	if read.Study.Previous == nil || want.Previous == nil {
		read.Study.Previous = want.Previous
	} else {
		read.Study.Previous.File = want.Previous.File
	}
	c := comparison{tolerance: recordTolerance, renames: renames, source: "the files give"}
	if v.older {
		// How the tables were described is no part of what was solved.
		c.compareStored(want.Classes, read.Study.Classes, v.stored("study").fields()["classes"])
		c.within(step{key: "budget"}, reflect.ValueOf(want.Budget), reflect.ValueOf(read.Study.Budget), nil)
		c.compareStored(want.Previous, read.Study.Previous, v.stored("study").fields()["previous"])
	} else {
		c.compare(want, read.Study)
	}
	if was, is := v.record.LeftOut, read.LeftOut; was != is && !v.older {
		c.differences = append(c.differences, fmt.Sprintf("Rows left out: the memo has %d (%d faulty); the files give %d (%d faulty).", was.All, was.Bad, is.All, is.Bad))
	}
	// An older memo lacks the keys of any setting that has since been found in its files.
	if len(c.differences) == 0 && !v.older {
		return nil
	}
	if plain := compareClasses(want.Classes, read.Study.Classes, c.sameText); len(plain) > 0 {
		return plain
	}
	return c.differences
}

func compareClasses(want, found []models.Class, sameName func(a, b string) bool) []string {
	var differences []string
	unmatched := slices.Clone(found)
	for i := range want {
		j := slices.IndexFunc(unmatched, func(c models.Class) bool { return sameName(want[i].Name, c.Name) })
		if j < 0 {
			differences = append(differences, fmt.Sprintf("The memo has a class %s, which the files do not.", quote(want[i].Name)))
			continue
		}
		// Classes may share a cell.
		for _, difference := range append(compareInputs(&want[i], &unmatched[j]), compareRecords(&want[i], &unmatched[j])...) {
			if !slices.Contains(differences, difference) {
				differences = append(differences, difference)
			}
		}
		unmatched = slices.Delete(unmatched, j, j+1)
	}
	for _, class := range unmatched {
		differences = append(differences, fmt.Sprintf("The files have a class %s, which the memo does not.", quote(class.Name)))
	}
	return differences
}

func compareInputs(want, found *models.Class) []string {
	var differences []string
	added := slices.Clone(found.Inputs)
	for _, was := range want.Inputs {
		i := slices.IndexFunc(added, func(input models.Input) bool { return input.Field == was.Field })
		if i < 0 {
			differences = append(differences, fmt.Sprintf("%s: the memo has %s for %s, which is no longer given.", was.Place, was.Text, was.Field))
			continue
		}
		if is := added[i]; is.Text != was.Text {
			differences = append(differences, fmt.Sprintf("%s: %s is %s, but the memo has %s.", is.Place, is.Field, is.Text, was.Text))
		} else if is.Number != nil && was.Number != nil && !recordTolerance.allows(*is.Number, *was.Number) {
			differences = append(differences, fmt.Sprintf("%s: %s is %v, but the memo has %v.", is.Place, is.Field, *is.Number, *was.Number))
		}
		added = slices.Delete(added, i, i+1)
	}
	for _, is := range added {
		differences = append(differences, fmt.Sprintf("%s: %s is %s, but the memo has none.", is.Place, is.Field, is.Text))
	}
	return differences
}

func compareRecords(want, found *models.Class) []string {
	c := comparison{tolerance: recordTolerance}
	c.compare(want.Records, found.Records)
	c.compare(want.Totals, found.Totals)
	if len(c.differences) == 0 {
		return nil
	}
	was, is := countsOf(want), countsOf(found)
	if was == is {
		return []string{fmt.Sprintf("%s: the files give %s, as the memo does, but at other ages or dates.", words.Name(want.Name), is)}
	}
	return []string{fmt.Sprintf("%s: the files give %s, but the memo has %s.", words.Name(want.Name), is, was)}
}

func countsOf(class *models.Class) string {
	units, failures := class.Counts()
	return fmt.Sprintf("%.0f failed of %.0f", failures, units)
}
