package vocab

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var totals = strings.Fields(`total totals subtotal subtotals grandtotal sum average overall totalunits totalfailures
	summe gesamt gesamtsumme gesamtergebnis somme totalgeneral totalgeral`)

// IsTotal reports whether a label is that of a row of totals.
func IsTotal(label string) bool { return slices.Contains(totals, Squash(label)) }

// FailureWords are the words by which a title says that it is about failures.
var FailureWords = strings.Fields(`failure failures failed fault faults break breaks breakdown breakdowns bursts
	ausfall ausfalle storung storungen schaden panne pannes defaillance defaillances
	fallo fallos falla fallas averia averias falha falhas avaria avarias`)

// SettingsWords are those by which it says that it is about costs and settings.
var SettingsWords = strings.Fields(`cost setting settings parameter parameters input inputs assumption assumptions
	prices economics`)

// tableWords say what kind of table a sheet holds, not what kind of asset.
var tableWords = slices.Concat(FailureWords, SettingsWords, strings.Fields(`register registry log data records record
	list table life history asset assets units unit fleet inventory in active retired removed replaced scrapped broken
	decommissioned survivors installed installs cohort cohorts matrix totals yearly annual summary inspections export
	extract copy of backup all by age ages year years and for fy pivot profile
	jan feb mar apr may jun jul aug sep sept oct nov dec
	january february march april june july august september october november december`))

// loneTableWords do so only by themselves: a current transformer is a type.
var loneTableWords = strings.Fields("old new current existing live working")

// serviceAsState finds "service" where it is not the asset, as it is in "Service pipes".
var serviceAsState = regexp.MustCompile(
	`(?i)(^|[ _(-])((in|out[ _-]?of|of)[ _-]?service|service[ _-]?(history|life|log|records?))($|[ _)-])`)

// Stem returns what a sheet's name says about the type of asset: "Poles" for
// "Poles register 2021 (2)", and nothing for "Failure log".
func Stem(name string) string {
	if before, number, found := strings.Cut(name, " ("); found {
		if _, err := strconv.Atoi(strings.TrimSuffix(number, ")")); err == nil {
			name = before
		}
	}
	isGap := func(r rune) bool { return strings.ContainsRune(" _-()", r) }
	namesType := func(word string) bool { return !slices.Contains(tableWords, word) && YearIn(word) == 0 }
	parts := strings.FieldsFunc(serviceAsState.ReplaceAllString(name, " "), isGap)
	stem := strings.Join(slices.DeleteFunc(parts, func(part string) bool {
		// A lone "A" is a type's letter, though it is no word.
		return part != "A" && !slices.ContainsFunc(Words(part), namesType)
	}), " ")
	if slices.Contains(loneTableWords, strings.ToLower(stem)) {
		return ""
	}
	return strings.TrimRight(stem, ":,")
}

// YearIn returns the year that a word is, or 0.
func YearIn(word string) int {
	if year, err := strconv.Atoi(word); err == nil && Field(Year).Range.Contains(float64(year)) {
		return year
	}
	return 0
}

// YearNamed returns the first year in a name, or 0.
func YearNamed(name string) int {
	for _, word := range Words(name) {
		if year := YearIn(word); year != 0 {
			return year
		}
	}
	return 0
}

// defaultSheets are the names that programs give a new sheet, less its number.
var defaultSheets = strings.Fields("sheet tabelle feuil hoja blad foglio planilha book")

// Nameless reports whether a sheet's name says nothing of the type of asset.
func Nameless(sheet string) bool {
	stem := strings.TrimRight(Squash(Stem(sheet)), "0123456789")
	return stem == "" || slices.Contains(defaultSheets, stem)
}

// SaysInService reports whether a title says that its units are those in service.
func SaysInService(title string) bool {
	return strings.Contains(Squash(title), "inservice") || HasWord(title, "active", "survivors", "existing") ||
		Nameless(title) && HasWord(title, "current", "live", "working")
}

var (
	workingWords = strings.Fields(`existing active current live working operating operational operation use
		bestand existants existentes activos ativos`)
	retiredWords = strings.Fields(`retired decommissioned removed replaced scrapped failed abandoned dismantled disposed
		stillgelegt ausgebaut deposes retires retirados desativados`)
)

// Half reports whether a sheet's name says that its units are working, or that they
// have left service. It returns the words that are left to name their type.
func Half(name string) (working, retired bool, rest []string) {
	squashed := Squash(name)
	retired = HasWord(name, retiredWords...) || strings.Contains(squashed, "outofservice")
	working = !retired && (HasWord(name, workingWords...) || strings.Contains(squashed, "inservice"))
	for _, word := range Words(Stem(name)) {
		if !slices.Contains(workingWords, word) && !slices.Contains(retiredWords, word) {
			rest = append(rest, word)
		}
	}
	return working, retired, rest
}
