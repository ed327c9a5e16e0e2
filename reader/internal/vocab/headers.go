package vocab

import (
	"slices"
	"strings"
	"sync"

	"wearout/internal/fields"
)

// foreignKey is equal for the spellings of a header in another language.
func foreignKey(header string) string { return strings.Join(withoutParticles(split(header)), "") }

var sapHeaders = sync.OnceValue(func() map[string]bool {
	known := map[string]bool{}
	for _, header := range fields.SAPHeaders() {
		for _, spelling := range spellingsOf(header) {
			known[foreignKey(spelling)] = true
		}
	}
	return known
})

// IsSAPHeader reports whether a header is one of those that mark SAP's lists.
func IsSAPHeader(header string) bool { return sapHeaders()[foreignKey(header)] }

var sapWords = sync.OnceValue(func() map[string]string {
	meanings := map[string]string{}
	for header, name := range fields.SAPWords() {
		meanings[Squash(header)] = name
	}
	return meanings
})

// InSAP returns the field that a header means in SAP's lists, or nothing, and whether
// that differs from what it means elsewhere.
func InSAP(header string) (name string, differs bool) {
	name, differs = sapWords()[Squash(header)]
	return name, differs
}

// The functions below judge a header that names no field by the words in it.

func hasEnding(header string, endings ...string) bool {
	squashed := Squash(header)
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(squashed, ending) })
}

func hasPart(header string, parts ...string) bool {
	squashed := Squash(header)
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(squashed, part) })
}

var rowNumbers = strings.Fields("objectid objectid1 fid oid gid ogcfid rowid row rownumber index line number no n")

// IsRowNumber reports a header under which a database or a map numbers its rows.
func IsRowNumber(header string) bool { return slices.Contains(rowNumbers, Squash(header)) }

// SuggestsID reports a header such as "WATMAINID" or "Pipe key", and not one that
// numbers rows, people or events.
func SuggestsID(header string) bool {
	if IsRowNumber(header) ||
		hasPart(header, "incident", "event", "order", "ticket", "notif", "crew", "customer", "break", "fail") {
		return false
	}
	return hasEnding(header, "id", "key", "num", "nummer", "tag") ||
		HasWord(header, "id", "identifier", "number", "ref", "tag", "position", "asset", "equipment", "unit")
}

// SuggestsKind reports a header such as "BREAK_TYPE" or "User status".
func SuggestsKind(header string) bool {
	return hasPart(header, "type", "status", "categor", "kategorie", "statut") ||
		HasWord(header, "kind", "state", "class", "activity", "event", "typ", "art", "tipo", "clase", "estado", "etat")
}

var eventStatusWords = strings.Fields(`status state statut estado code current user record row incident event leak
	outage repair job work order wo ticket request report notification aviso avis nota de del da`)

// IsStatusOfEvent reports a header such as "INCIDENT_STATE", and not the status of
// something else, such as a permit.
func IsStatusOfEvent(header string) bool {
	return HasWord(header, "status", "state", "statut", "estado") &&
		isAmong(Words(header), FailureWords, eventStatusWords)
}

// TellsOfFailure reports a header under which a log describes a failure or its repair.
// Its values are no reason to doubt that the unit failed.
func TellsOfFailure(header string) bool {
	return HasWord(header, "mode", "nature", "mechanism", "found", "response", "action") || hasPart(header,
		"caus", "ursache", "damage", "schadensbild", "defect", "symptom", "problem", "remedy", "priorit", "urgency",
		"detect", "repair")
}

// SuggestsCensoring reports a header that statisticians put over the mark of a survivor.
func SuggestsCensoring(header string) bool {
	return hasPart(header, "cens", "zens", "suspen", "surviv") ||
		HasWord(header, "delta", "observed", "dead", "died", "death", "alive", "indicator")
}

var (
	otherTimeParts = strings.Fields(`status updat modif edit creat inspect warrant survey test sampl lined lining
		export planned`)
	otherTimeWords = strings.Fields("last next due target expected closed completed entered purchase price")
	measureParts   = strings.Fields(`volt diam length size height weight depth rating cost price pressure temperature
		capacity score latitude longitude`)
)

// IsOtherTime reports a header whose dates are not those of a unit's life.
func IsOtherTime(header string) bool {
	return hasPart(header, otherTimeParts...) || HasWord(header, otherTimeWords...)
}

// IsMeasure reports a header whose numbers are no ages, times or counts of units.
func IsMeasure(header string) bool {
	return hasPart(header, measureParts...) || HasWord(header, "kv", "kva", "kw", "mm", "lat", "lon")
}

// SuggestsEntry reports a header such as "age_at_start".
func SuggestsEntry(header string) bool {
	return hasPart(header, "entry", "enter", "start", "begin", "baseline", "initial", "trunc")
}

// SuggestsWatch reports a header such as "followup", and not the length of a repair.
func SuggestsWatch(header string) bool {
	if hasPart(header, "repair", "down", "outage", "lead", "response", "overtime") || IsOtherTime(header) {
		return false
	}
	return hasPart(header, "time", "duration", "follow", "surv", "watch", "observ", "exposure") ||
		slices.Contains([]string{"t", "tte", "fu"}, Squash(header))
}
