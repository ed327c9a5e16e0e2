package table

import (
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// UnitShown returns what counts of the words that a number's format shows after it.
// Typed, words that are no unit would be refused. In a format they are more often a
// label, so they get a warning.
func UnitShown(log *findings.Log, place models.Place, words string) string {
	switch unit, only := v.UnitOf(words); {
	case unit.Time != "" && unit.Factor == 0:
		return unit.Time
	case only || unit.Factor != 0:
		return words
	}
	log.Warn("%s: the cell's format shows %s after the number. "+
		"That is not a unit that wearout knows, so the bare number was used.", place, findings.Quote(words))
	return ""
}

// shownUnit is a column's last words from a format, and what UnitShown made of them.
type shownUnit struct{ words, unit string }

// ageAmount reads an age with whatever unit it is typed or shown in.
func (r *Row) ageAmount(column *Column, value cell.Cell) (cell.Amount, error) {
	amount, err := value.Amount(0)
	switch {
	case err != nil && column.Unit.Time == "hours":
		if hours, _, ok := value.Hours(); ok {
			return cell.Amount{Value: hours}, nil
		}
	case value.Notation != nil && amount.Unit != "":
		shown := &column.style.shown
		if shown.words != amount.Unit {
			*shown = shownUnit{amount.Unit, UnitShown(r.reader.Log, r.Place(column), amount.Unit)}
		}
		amount.Unit = shown.unit
	}
	return amount, err
}
