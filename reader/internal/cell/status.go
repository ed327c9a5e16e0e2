package cell

import (
	"cmp"
	"slices"
	"strings"

	"wearout/reader/internal/vocab"
)

// Status is what a cell says became of a unit.
type Status uint8

// The statuses. What Yes and No mean depends on the column's header.
const (
	Unknown Status = iota
	Yes
	No
	Failed
	Removed
	InService
	// LetterF is "failed" beside "S" and "false" beside "T". Statuses tells which.
	LetterF
)

// Status reads yes or no, 1 or 0, a status word, a reason for removal, or a status
// with its cause, as in "Failed - lightning". Words that leave the cause open, such
// as "replaced" and "out of service", are Unknown.
func (c Cell) Status() Status {
	if status := c.bareStatus(); status != Unknown || c.Kind != Text {
		return status
	}
	return cmp.Or(statusOfReason(c.Text), statusWithCause(c.Text))
}

// IsStatusWord reports whether the cell is a status and nothing more. Unlike Status,
// it tells the value "Failed" from the header "Failed (Y/N)".
func (c Cell) IsStatusWord() bool { return c.bareStatus() != Unknown }

func (c Cell) bareStatus() Status {
	switch c.Kind {
	case Text:
		return statusOfWord(Trim(c.Text))
	case Number, Bool:
		switch c.Number {
		case 1:
			return Yes
		case 0:
			return No
		}
	}
	return Unknown
}

func statusOfWord(text string) Status {
	switch text {
	case "1", "1.0", "1,0", "✓", "✔":
		return Yes
	case "0", "0.0", "0,0":
		return No
	}
	var buffer wordBuffer
	switch string(buffer.fold(text)) {
	case "yes", "y", "true", "t", "x", "ja", "oui", "si", "sí", "wahr", "vrai":
		return Yes
	case "no", "n", "false", "nein", "non", "nee", "falsch", "faux":
		return No
	case "f":
		return LetterF
	case "failed", "fail", "failure", "faulted", "fault", "faulty", "broken", "broke", "break", "burst", "dead",
		"defective", "failedinservice", "replacedonfailure", "replacedafterfailure":
		return Failed
	case "removed", "removal", "retired", "decommissioned", "abandoned", "withdrawn", "removedunfailed",
		"planned", "plannedreplacement", "preventive", "preventative", "preventivereplacement":
		return Removed
	case "inservice", "stillinservice", "active", "inuse", "inoperation", "operating", "operational", "running",
		"working", "stillworking", "ok", "alive", "survived", "surviving", "survivor", "unfailed", "notfailed", "nofailure",
		"censored", "rightcensored", "suspended", "suspension", "s", "c":
		return InService
	}
	return Unknown
}

var removalReasons = strings.Fields("upgrade upgraded relocation relocated obsolete proactive scheduled plannedremoval roadworks")

func statusOfReason(text string) Status {
	var buffer wordBuffer
	if slices.Contains(removalReasons, string(buffer.fold(Trim(text)))) {
		return Removed
	}
	return Unknown
}

func statusWithCause(text string) Status {
	cut := strings.IndexAny(text, "-–(:,")
	if cut < len("ok") {
		return Unknown
	}
	state, cause := Trim(text[:cut]), text[cut:]
	status := statusOfWord(state)
	switch {
	case status == Failed, status == Removed && !vocab.HasWord(cause, vocab.FailureWords...):
		return status
	case status != Removed && !strings.EqualFold(state, "replaced"):
		return Unknown
	}
	// "Replaced" leaves it to the cause.
	cause = vocab.Squash(cause)
	if why := cmp.Or(statusOfWord(cause), statusOfReason(cause)); why == Failed || why == Removed {
		return why
	}
	return Unknown
}

// Statuses gathers a column's evidence on what LetterF means.
type Statuses struct{ seen [LetterF + 1]bool }

// Add counts one cell of the column.
func (s *Statuses) Add(c Cell) { s.seen[c.Status()] = true }

// MeaningOfF returns Failed or No, or Unknown if the column does not tell.
func (s *Statuses) MeaningOfF() Status {
	switch words := s.seen[InService] || s.seen[Removed]; {
	case words && !s.seen[Yes]:
		return Failed
	case s.seen[Yes] && !words:
		return No
	}
	return Unknown
}
