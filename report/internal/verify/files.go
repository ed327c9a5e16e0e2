package verify

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
)

// checkFiles checks the files' hashes and then, if all the inputs are there, what they hold.
func (v *verifier) checkFiles(ctx context.Context) error {
	listed := slices.Clone(v.Study.Files)
	if v.Study.Previous != nil {
		listed = append(listed, v.Study.Previous.File)
	}
	workbooks := v.takeWorkbooks(listed)
	matched, surplus := v.findFiles(listed)
	switch {
	case len(v.options.Files) > 0:
		v.checkInputs(listed, matched, surplus)
	case workbooks == nil:
		v.note("No files were given, so the records and costs were taken on trust. "+
			"To check them too, name these after the memo: %s.", namesOf(listed))
	}
	for _, book := range workbooks {
		if err := v.checkWorkbook(ctx, book); err != nil {
			return err
		}
		v.checkCarriedRecords(book, matched[v.firstSettingsFile():len(v.Study.Files)])
	}
	return nil
}

// checkInputs checks the files that were matched with those listed.
func (v *verifier) checkInputs(listed, matched, surplus []models.File) {
	var differences, renames []string
	differ := func(format string, args ...any) { differences = append(differences, fmt.Sprintf(format, args...)) }
	var given inputs
	for i, file := range matched {
		want, isInput := listed[i], i < len(v.Study.Files)
		switch {
		case file.Name == "" && isInput:
			differ("The memo was made from %s, which was not given.", want.Name)
			continue
		case file.Name == "":
			v.note("The earlier results were taken on trust. To check them too, also name %s.", want.Name)
			continue
		case file.SHA256 != want.SHA256:
			differ("%s is not the %s that the memo was made from: its SHA-256 begins %.12s, not %.12s.",
				file.Name, want.Name, file.SHA256, want.SHA256)
		}
		if isInput {
			given.paths = append(given.paths, file.Name)
		} else {
			given.previous = file.Name
		}
		// A CSV file's name, less its ending, can be a class's name too.
		if name := filepath.Base(file.Name); name != want.Name {
			renames = append(renames, stem(name), stem(want.Name))
		}
	}
	for _, file := range surplus {
		differ("%s is not among the memo's files, which are: %s.", file.Name, namesOf(listed))
	}
	v.add("Files", "Each file is, byte for byte, one that the memo was made from.", differences)
	if len(given.paths) < len(v.Study.Files) {
		return
	}
	given.options, given.renames = v.Study.Options, strings.NewReplacer(renames...)
	misread := v.compareFiles(given)
	v.add("Records", "The files give the records and settings inside the memo.", misread)
	if differences == nil && misread != nil {
		v.ReadDifferently = true
		v.note("The files are the memo's own, byte for byte, but do not give its records and costs. " +
			"Either the memo was altered, or it misread them in a way that has since been corrected. " + runAgain)
	}
}

// firstSettingsFile returns its place among the memo's files.
func (v *verifier) firstSettingsFile() int {
	end := len(v.Study.Files)
	return end - min(max(v.Study.Options.SettingsFiles, 0), end)
}

// findFiles is matchFiles with the settings files kept apart, since nobody need have named
// them when the memo was made, and a wildcard may take in one that came later.
func (v *verifier) findFiles(listed []models.File) (matched, surplus []models.File) {
	start, end := v.firstSettingsFile(), len(v.Study.Files)
	own, wanted := slices.Concat(listed[:start], listed[end:]), listed[start:end]
	var named, others []models.File
	for _, file := range v.options.Files {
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
		candidates = slices.Concat(named, v.options.Nearby)
	}
	settings, _ := matchFiles(wanted, candidates)
	for _, file := range settings {
		if slices.Contains(v.options.Nearby, file) {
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

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func namesOf(files []models.File) string {
	return strings.Join(lists.Map(files, func(file models.File) string { return file.Name }), ", ")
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
			j := slices.IndexFunc(surplus, func(f models.File) bool { return like(want, f) })
			if j >= 0 && matched[i].Name == "" {
				matched[i] = surplus[j]
				surplus = slices.DeleteFunc(surplus, func(f models.File) bool { return f == matched[i] })
			}
		}
	}
	return matched, surplus
}
