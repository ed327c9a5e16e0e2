package settings

import (
	"cmp"
	"math"

	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// cutPerLength takes "per km" out of the unit of a cost that may be given so.
func (e *entry) cutPerLength(text string) (string, vocab.Measure) {
	if !isOneOf(e.Name(), vocab.PlannedCost, vocab.CostPerMetre, vocab.FailureCost, vocab.ConsequenceCost) {
		return text, vocab.Measure{}
	}
	return vocab.CutPerLength(text)
}

// unitOf is vocab.UnitOf for a cell beside the entry, in which "$/m" is no millions.
func (e *entry) unitOf(text string) (vocab.Unit, bool) {
	rest, per := e.cutPerLength(text)
	unit, only := vocab.UnitOf(rest)
	unit.Length = per
	return unit, only || per.Metres != 0 && len(vocab.Words(rest)) == 0
}

// settleLength makes a planned cost that is given by length the cost per metre.
func (e *entry) settleLength() *refusal {
	switch per := e.Unit.Length; {
	case e.Name() == vocab.CostPerMetre:
		e.Unit.Length = cmp.Or(per, vocab.Metre)
	case per.Metres == 0:
	case e.Name() == vocab.PlannedCost:
		e.Field = vocab.Field(vocab.CostPerMetre)
	default:
		return &refusal{"is given per " + per.One,
			"Give the cost of one failure. Only the planned cost can go by length."}
	}
	return nil
}

// showPerMetre writes a cost per metre with the figure that it came from.
func (e *entry) showPerMetre() string {
	per := e.Unit.Length
	if per == vocab.Metre {
		return findings.Number(e.number)
	}
	return findings.Number(math.Round(e.number*1e4)/1e4) + " (" +
		findings.Number(math.Round(e.number*per.Metres*1e6)/1e6) + " per " + per.One + ")"
}
