package settings

import (
	"errors"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// Gives reports whether anything is said of a setting for a class, be it only "auto".
func (b *Book) Gives(class, name string) bool { return b.applying(class)[name] != nil }

// RemembersForAll reports whether a settings file has a setting that names no class.
func (b *Book) RemembersForAll(name string) bool {
	return slices.ContainsFunc(b.byClass[""], func(e *entry) bool { return e.remembered() && e.Name() == name })
}

func whetherMisspelt(place models.Place, label, name string) findings.Question {
	return findings.Question{
		Place: place, Text: "Does " + findings.Quote(label) + " mean " + findings.Quote(name) + "?", Default: 1,
		Decline: findings.NotKnown,
		Choices: []findings.Choice{
			findings.Means("Yes", label, name), findings.Means("No: leave it out", label, vocab.Ignore),
		},
	}
}

// Parser returns a function that reads what a person types for a cost or a rate. A cost by
// length is per the measure, unless another is typed; the zero Measure rules out any.
func (b *Book) Parser(name string, per vocab.Measure) func(string) (models.SettingValue, error) {
	quiet := &Book{log: &findings.Log{Provenance: &models.Provenance{}}}
	return func(typed string) (models.SettingValue, error) {
		field := vocab.Field(name)
		e := &entry{typed: cell.Cell{Kind: cell.Text, Text: cell.Trim(typed)}}
		e.Field, e.Unit = field, vocab.Unit{Length: per, Percent: field.Kind == fields.Share}
		refused := quiet.parseNumber(e, b.Mark)
		switch {
		case refused != nil && refused.remedy == table.MarkRemedy:
			refused.remedy = "Type it without a mark for thousands, and with at most two decimals."
		case refused != nil:
		case e.Name() != name:
			refused = &refusal{"is given by length, but the units have none", "Type the cost for one unit."}
		case e.Unit.Time != "" && (field.Kind != fields.Share || e.Unit.Time != vocab.Years):
			refused = e.refuse("is given for a time")
		}
		if refused != nil {
			return models.SettingValue{}, errors.New(findings.Quote(typed) + " " + refused.why + ". " + refused.remedy)
		}
		answer := models.SettingValue{Name: name}
		answer.Value = models.OriginalCell{Kind: models.NumberCell, Number: e.number, Currency: e.Unit.Currency}
		if field.Kind == fields.Share {
			answer.Value.Kind = models.PercentCell
		}
		if per := e.Unit.Length; per.Metres != 0 {
			answer.Name = strings.TrimSuffix(name, vocab.Metre.One) + per.One
			answer.Value.Number = vocab.RoundOff(e.number * per.Metres)
		}
		return answer, nil
	}
}
