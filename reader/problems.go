package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
)

// Problem is something in the input that stops the run.
type Problem struct {
	// Place has no File where the fault is on the command line.
	Place models.Place
	// Found says what is wrong and Remedy what would do, in whole sentences.
	Found, Remedy string
	// Skippable marks a faulty row that --skip-bad-rows would pass over.
	Skippable bool
}

// Problems is the error for bad input. It holds every problem found.
type Problems []Problem

// shownOfGroup is how many like problems Error lists before it counts the rest.
const shownOfGroup = 5

// Error lists the problems, cutting each long run of like ones short.
func (p Problems) Error() string { return p.list(shownOfGroup) }

// Full lists every problem.
func (p Problems) Full() string { return p.list(len(p)) }

func (p Problems) list(most int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s found.\n", findings.Count(len(p), "problem"))
	skippable := 0
	for _, group := range p.groups() {
		text.WriteString("\n")
		shown := len(group)
		if shown > most+1 {
			shown = most
		}
		for _, problem := range group[:shown] {
			fmt.Fprintf(&text, "%s: %s\n", problem.Place, problem.Found)
		}
		if rest := len(group) - shown; rest > 0 {
			fmt.Fprintf(&text, "... and %s more like these, the last at %s.\n",
				findings.Number(float64(rest)), group[len(group)-1].Place)
		}
		if group[0].Remedy != "" {
			fmt.Fprintf(&text, "  %s\n", group[0].Remedy)
		}
		if group[0].Skippable {
			skippable += len(group)
		}
	}
	if skippable > 0 && skippable == len(p) {
		text.WriteString("\nTo go on without these rows, add --skip-bad-rows. " +
			"The results will list each row left out.\n")
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// groups gathers the problems that share a sheet and a remedy, in the order in
// which each first appears.
func (p Problems) groups() []Problems {
	type likeness struct {
		file, sheet, remedy string
		skippable           bool
	}
	var groups []Problems
	index := map[likeness]int{}
	for _, problem := range p {
		key := likeness{problem.Place.File, problem.Place.Sheet, problem.Remedy, problem.Skippable}
		i, ok := index[key]
		if !ok {
			i = len(groups)
			index[key] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], problem)
	}
	return groups
}

// problems returns the problems found, in the order of the files.
func (r *reading) problems() Problems {
	// While it is not known what a sheet's columns or codes are, its rows only seem to be at fault.
	unsettled := map[models.Place]bool{}
	for _, q := range r.log.Questions {
		if r.log.HasStop() && q.Topic <= findings.AboutCode {
			unsettled[sheetOf(q.Place)] = true
		}
	}
	var problems Problems
	for _, p := range r.log.Problems {
		if !p.Skippable || !unsettled[sheetOf(p.Place)] {
			problems = append(problems, Problem(p))
		}
	}
	sortByPlace(r, problems, func(p Problem) models.Place { return p.Place })
	if len(r.log.Problems) == findings.MostProblems {
		last := problems[len(problems)-1]
		most := findings.Count(findings.MostProblems, "problem")
		found := "Reading stopped after " + most + ", and there may be more."
		problems = append(problems,
			Problem{Place: models.Place{File: last.Place.File}, Found: found, Skippable: last.Skippable})
	}
	return problems
}

func sheetOf(place models.Place) models.Place {
	return models.Place{File: place.File, Sheet: place.Sheet}
}

// sortByPlace orders a list by sheet and row. What has no sheet goes last.
func sortByPlace[T any](r *reading, list []T, placeOf func(T) models.Place) {
	sheets := map[models.Place]int{}
	for i, sheet := range r.sheets {
		sheets[sheet.Place("")] = i - len(r.sheets)
	}
	type ranked struct {
		sheet, row int
		item       T
	}
	ranks := make([]ranked, len(list))
	for i, item := range list {
		place := placeOf(item)
		span, _ := cell.ParseRange(place.Cell)
		ranks[i] = ranked{sheets[sheetOf(place)], span.Top, item}
	}
	slices.SortStableFunc(ranks, func(a, b ranked) int { return cmp.Or(a.sheet-b.sheet, a.row-b.row) })
	for i := range ranks {
		list[i] = ranks[i].item
	}
}
