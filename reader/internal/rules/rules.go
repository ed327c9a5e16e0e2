// Package rules holds what the user has said about values: which rows to keep, and
// what their codes mean.
package rules

import (
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// Kind says what a rule does. Its text is the name of the option.
type Kind string

// The kinds.
const (
	Only   Kind = "only"
	Except Kind = "except"
	Value  Kind = "value"
)

// Empty stands for an empty cell, in rules and in what is said of them.
const Empty = "(empty)"

// Meanings lists what a code can mean, for messages.
const Meanings = `"failed", "removed" (before it failed), "in service" or "ignore"`

// Rule is one option, or one row of a table of headers.
type Rule struct {
	Kind Kind
	// Header is empty where a code has its meaning in every column.
	Header string
	// Values is the list as it was typed.
	Values  string
	Meaning cell.Status
	// Place has no File for an option.
	Place models.Place
	// Depth is above 0 in a settings file, whose rules serve other studies too.
	Depth int

	keys  []string
	means string
}

// String names the rule for users.
func (r *Rule) String() string {
	switch {
	case r.Place.File != "":
		return "the rule at " + r.Place.String()
	case r.Kind != Value:
		return Option(r.Kind, r.Header, r.Values)
	case r.Header != "":
		return Option(Value, r.Header+"="+r.Values, r.means)
	}
	return Option(Value, r.Values, r.means)
}

// Describe says what the rule does, in a few words.
func (r *Rule) Describe() string {
	values := findings.Quote(r.Values)
	if r.Header != "" {
		values += " under " + findings.Quote(r.Header)
	}
	if r.Kind == Value {
		return values + " as " + r.means
	}
	return string(r.Kind) + " " + values
}

// Option writes an option for a remedy.
func Option(kind Kind, left, right string) string {
	return "--" + string(kind) + ` "` + vocab.Tidy(left+"="+right) + `"`
}

// Key is equal for values that differ only in case, in spacing or in how a number is written.
func Key(text string) string {
	text = strings.ToLower(vocab.Tidy(text))
	isPlain := len(text) < 16 && strings.Trim(text, "0123456789.-") == ""
	if number, err := strconv.ParseFloat(text, 64); err == nil && isPlain {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	if text == "" || text == "(blank)" {
		return Empty
	}
	return text
}

// Concerns reports whether the rule speaks of a column.
func (r *Rule) Concerns(header string) bool {
	return r.Header == "" || vocab.SameHeader(r.Header, header)
}

// Names reports whether a cell is one of the rule's values, or holds one among SAP's codes.
func (r *Rule) Names(value cell.Cell) bool {
	text := value.String()
	namesCode := func(code string) bool { return len(code) > 2 && slices.Contains(r.keys, Key(code)) }
	return slices.Contains(r.keys, Key(text)) || value.IsNone() && slices.Contains(r.keys, Empty) ||
		value.Kind == cell.Text && slices.ContainsFunc(cell.Codes(text), namesCode)
}

// Set is the rules of one run, the later beating the earlier.
type Set []*Rule

// Of returns the rules of one kind that speak of a column.
func (s Set) Of(kind Kind, header string) Set {
	return slices.DeleteFunc(slices.Clone(s), func(r *Rule) bool { return r.Kind != kind || !r.Concerns(header) })
}

// InForce leaves out the remembered choices of rows by a header for which a nearer file, or an
// option, has its own.
func (s Set) InForce() Set {
	return slices.DeleteFunc(slices.Clone(s), func(r *Rule) bool {
		return r.Kind != Value && slices.ContainsFunc(s, func(other *Rule) bool {
			return other.Kind != Value && other.Depth < r.Depth && other.Concerns(r.Header)
		})
	})
}

// Naming returns the last rule that names a value, or nil.
func (s Set) Naming(value cell.Cell) *Rule {
	for _, r := range slices.Backward(s) {
		if r.Names(value) {
			return r
		}
	}
	return nil
}

// New returns the rule by which some values under a header mean something: "only",
// "except", or what became of a unit. If that cannot be, it logs why and returns nil.
func New(log *findings.Log, place models.Place, header, values, means string) *Rule {
	r := &Rule{Header: cell.Trim(header), Values: cell.Trim(values), Place: place, means: means}
	// A value may itself hold a comma.
	for _, value := range append(strings.Split(r.Values, ","), r.Values) {
		if cell.Trim(value) != "" || r.Values == "" {
			r.keys = append(r.keys, Key(value))
		}
	}
	r.Kind = Kind(vocab.Squash(means))
	if r.Kind != Only && r.Kind != Except {
		r.Kind, r.Meaning = Value, meaningOf(means)
	}
	values, means = findings.Quote(values), findings.Quote(means)
	switch {
	case r.Kind != Value && r.Header == "":
		log.Stop(place, means+" needs the header of the column that holds "+values+".",
			`Give it as in --only "WORKTYPE=CM,EM", or under "their header".`)
	case r.Kind == Value && r.Meaning == cell.Unknown:
		log.Stop(place, values+" is said to mean "+means+", which does not say what became of a unit.",
			"Type "+Meanings+".")
	default:
		return r
	}
	return nil
}

func meaningOf(text string) cell.Status {
	switch vocab.Squash(text) {
	case vocab.Ignore:
		return cell.Void
	case "notafailure":
		return cell.InService
	case "planned", "preventive", "preventative", "scheduled":
		return cell.Unknown // such work may or may not end a unit's life
	}
	switch status := (cell.Cell{Kind: cell.Text, Text: text}).Status(); status {
	case cell.Failed, cell.Removed, cell.InService, cell.Void:
		return status
	}
	return cell.Unknown
}

// OfOptions returns the rules given on the command line. A code may follow its
// header, as in "STATUS=2=failed".
func OfOptions(log *findings.Log) Set {
	var set Set
	read := func(kind Kind, pairs []string, example string) {
		option := "--" + string(kind) + " "
		for _, pair := range pairs {
			header, values, found := strings.Cut(pair, "=")
			means := string(kind)
			if code, meaning, scoped := strings.Cut(values, "="); kind == Value && scoped {
				values, means = code, meaning
			} else if kind == Value {
				header, values, means = "", header, values
			}
			if !found {
				log.Stop(models.Place{}, option+findings.Quote(pair)+" has no = sign.",
					"Write it as in "+option+findings.Quote(example)+".")
			} else if r := New(log, models.Place{}, header, values, means); r != nil {
				set = append(set, r)
			}
		}
	}
	read(Only, log.Options.Only, "WORKTYPE=CM,EM")
	read(Except, log.Options.Except, "WORKTYPE=PM")
	read(Value, log.Options.Values, "K7=failed")
	return set
}
