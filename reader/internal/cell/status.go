package cell

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	// FailedBefore is a unit that was found failed: a statistician's "left".
	FailedBefore
	// Void is a row that does not count: cancelled, deleted, or only proposed.
	Void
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
	return cmp.Or(removalReasons.find(Trim(c.Text)), statusWithCause(c.Text), statusOfCodes(c.Text))
}

// State reads where a unit stands today. Equipment that SAP flags for deletion did serve,
// and a unit whose removal is only planned still does.
func (c Cell) State() Status {
	if c.Kind == Text && statusOfCodes(c.Text) == Void {
		return Removed
	}
	return cmp.Or(stateWords.find(Trim(c.Text)), c.Status())
}

// IsMaximoState reports one of the three statuses by which Maximo groups all the others.
func (c Cell) IsMaximoState() bool { return maximoStates.find(Trim(c.Text)) }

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
	return statusWords.find(text)
}

// statusOfCodes reads SAP's list of system statuses, such as "INST DLFL", by the
// one that says most.
func statusOfCodes(text string) Status {
	most := Unknown
	for _, code := range Codes(text) {
		switch status := sapCodes.find(code); {
		case status == Void:
			return Void
		case status == Removed, most == Unknown:
			most = status
		}
	}
	return most
}

// Codes returns the parts of a list of SAP's codes, or nothing for other text.
func Codes(text string) []string {
	if len(text) < len("OK") || strings.ContainsFunc(text, unicode.IsLower) {
		return nil
	}
	codes := strings.Fields(text)
	if slices.ContainsFunc(codes, func(code string) bool { return utf8.RuneCountInString(code) > len("DLFL") }) {
		return nil
	}
	return codes
}

// SaysEnded reports a status by which a unit has left service, for no stated cause.
func (c Cell) SaysEnded() bool { return c.Kind == Text && endedWords.find(Trim(c.Text)) }

// beforeCause holds the marks that part a status from its cause.
const beforeCause = "-–(:,"

// Cause returns the "lightning" of "Failed - lightning", or nothing.
func (c Cell) Cause() string {
	cut := strings.IndexAny(c.Text, beforeCause)
	if cut < 0 || c.IsStatusWord() {
		return ""
	}
	cause := strings.Trim(c.Text[cut:], beforeCause+") ")
	if statusOfWord(cause) == Failed {
		return ""
	}
	return cause
}

func statusWithCause(text string) Status {
	cut := strings.IndexAny(text, beforeCause)
	if cut < len("ok") {
		return Unknown
	}
	state, cause := Trim(text[:cut]), text[cut:]
	status := statusOfWord(state)
	switch {
	case status == Failed, status == Void, status == Removed && !vocab.HasWord(cause, vocab.FailureWords...):
		return status
	case status != Removed && !strings.EqualFold(state, "replaced"):
		return Unknown
	}
	// "Replaced" leaves it to the cause.
	cause = vocab.Squash(cause)
	if why := cmp.Or(statusOfWord(cause), removalReasons.find(cause)); why == Failed || why == Removed {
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

// SaysUnknown reports whether the cell says that its value is not known.
func (c Cell) SaysUnknown() bool {
	if c.Kind != Text || c.Text == "" || isDigit(c.Text[0]) {
		return false
	}
	return unknownWords.find(Trim(c.Text)) || strings.Trim(c.Text, "? ") == ""
}
