package vocab

import (
	"regexp"
	"strings"
)

// Exports run their words together, as in CURRENTBCI and LASTINSP, so these match squashed headers.
var (
	ofUnit = `^(current|latest|last|overall|structural|physical|visual|observed|inspection|pavement|bridge|` +
		strings.Join(assetNouns, "|") + `)*`
	gradeHeader = regexp.MustCompile(ofUnit +
		`((condition|cond|health)(score|grade|rating|index|code|class|state|value|scor|rat|r|s)?|` +
		`bci|pci|paser|substanzklasse|zustand)$`)
	looseGradeHeader = regexp.MustCompile(ofUnit +
		`(grade|rating|score|result|observation|assessment|valuationcode|vlcod|measurementvalue|reading|bewertung)$`)
	inspectionHeader = regexp.MustCompile(`^(dateof|date|yearof|year)?(last|latest)?(dateof|date)?` +
		`(insp|inspect|inspection|inspected|survey|surveyed|assessed|assessment|rated|rating|test|tested|sampled|` +
		`cctv|cond|condition|measure|reading|idate)(date|dat|da|d|dt|on|year|yr)?(\d{3})?$`)
	refurbishment = regexp.MustCompile(
		`refurb|rehab|reinforc|overlay|overlaid|resurfac|relin(e|ing)|^lin(ed|ing)|reconstruct|sanier`)
)

// SuggestsGrade reports a header, such as "Result", that holds grades where it stands beside an inspection date.
func SuggestsGrade(header string) bool {
	name, _ := cutRemark(header)
	return looseGradeHeader.MatchString(Squash(name))
}

// SuggestsInspection reports a header, such as "LASTINSP", whose times are those of inspections.
func SuggestsInspection(header string) bool { return inspectionHeader.MatchString(Squash(header)) }

// NamesRefurbishment reports text that speaks of such work, and not of a plan for it or of its cost.
func NamesRefurbishment(text string) bool {
	return refurbishment.MatchString(Squash(text)) &&
		!hasPart(text, "next", "planned", "proposed", "scheduled", "recommend", "cost", "replac") &&
		!HasWord(text, "due", "target")
}

// YearOfGrades returns the year of a header such as "Condition 2019" or "PCI_2015", or 0.
func YearOfGrades(header string) int {
	year, rest := 0, ""
	for _, word := range Words(header) {
		if year == 0 && YearIn(word) != 0 {
			year = YearIn(word)
		} else {
			rest += word
		}
	}
	if gradeHeader.MatchString(rest) || looseGradeHeader.MatchString(rest) {
		return year
	}
	return 0
}

// TitlesGrades reports a title or a sheet's name that speaks of inspections or of condition.
func TitlesGrades(title string) bool {
	return hasPart(title, "inspect", "inspek", "condition", "zustand") ||
		HasWord(title, "grades", "ratings", "scores", "survey")
}
