package records

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// figure is what a cell says of a unit's own cost, customers, length or risk.
type figure struct {
	// number is NaN where the cell gives none.
	number   float64
	currency string
	// fault says why a cell cannot be read. void marks one that stands for an empty one, such as a
	// length of 0, and unitless a length that is in no stated measure.
	fault          string
	void, unitless bool
}

// largestOwn keeps sums finite.
const largestOwn = 1e15

const ambiguousMark = "could have a mark for thousands or for decimals"

func (s *Set) figureOf(c *class, f *table.Further, value cell.Cell, row int32) figure {
	none := figure{number: math.NaN()}
	if value.Kind != cell.Number && (value.IsNone() || value.SaysUnknown() && c.risks.of(value) == 0) {
		return none
	}
	if f.Meaning.Name() == vocab.Condition {
		return figure{number: cmp.Or(c.risks.of(value), math.NaN())}
	}
	isMoney := f.Meaning.Field.Kind == fields.Money
	amount, err := s.reader.Amount(f.Table, f.Column, value)
	hasDecimals := f.Use == models.OwnLength || f.Use == models.OwnRisk || f.Meaning.Unit.Factor != 0
	if errors.Is(err, cell.ErrAmbiguousMark) && !hasDecimals && strings.Contains(value.Text, ",") {
		amount, err = value.Amount(cell.Point) // money and customers have no third decimal
	}
	found := figure{number: amount.Value, currency: amount.Currency}
	switch {
	case err != nil:
	case isMoney:
		found.number *= value.Factor(f.Meaning.Unit.Factor)
	case f.Use == models.OwnLength:
		found, amount.Unit = c.lengthOf(f, amount, row)
	}
	switch {
	case errors.Is(err, cell.ErrAmbiguousMark):
		none.fault = ambiguousMark
	case err != nil, amount.Unit != "", amount.OrMore,
		amount.Percent && f.Use != models.OwnRisk, !isMoney && found.currency != "":
		none.fault = "is not a number"
	case found.number > largestOwn:
		none.fault = "is too large"
	case found.number < 0 && f.Use != models.OwnLength:
		none.fault = "is negative"
	case found.number <= 0 && f.Use != models.OwnCustomers && f.Use != models.OwnConsequenceCost:
		none.void = true
	default:
		return found
	}
	return none
}

// lengthOf puts a length into metres. It also returns any words after it that are no measure.
func (c *class) lengthOf(f *table.Further, amount cell.Amount, row int32) (figure, string) {
	var measure vocab.Measure
	// "Ft" is also a currency.
	if typed := amount.Currency + amount.Unit; typed != "" {
		measure = vocab.MeasureOf(typed)
		if measure.Metres == 0 {
			return figure{}, typed
		}
	} else if f.Measures != nil {
		measure = vocab.MeasureOf(f.Table.CellAt(f.Measures, row).Text)
	}
	measure = cmp.Or(measure, f.Meaning.Unit.Length)
	metres := amount.Value * cmp.Or(measure, c.frame.CostLength, vocab.Metre).Metres
	return figure{number: metres, unitless: measure.Metres == 0}, ""
}

// decidesMoney reports whether a cell of the column that cannot be read is a fault of its row.
// A length that is not priced only weighs the unit's risk, and may as well be missing.
func (c *class) decidesMoney(f table.Further) bool {
	return isOwn(f.Use) && c.uses(f) && (f.Use != models.OwnLength || c.frame.CostLength.Metres != 0)
}

// checkOwn faults the rows whose own figures cannot be read, before any is counted.
func (s *Set) checkOwn(p *part) {
	c := p.class
	for i := range p.further {
		f := &p.further[i]
		if !c.decidesMoney(*f) {
			continue
		}
		if f.Meaning.Name() == vocab.Condition {
			c.risks.check(p, f.Column)
			continue
		}
		s.noteCurrency(f, f.Meaning.Unit.Currency, p.HeaderPlace(f.Column))
		currency := ""
		for _, row := range p.rows {
			value := p.CellAt(f.Column, row)
			switch found := s.figureOf(c, f, value, row); {
			case found.fault != "":
				p.rejectOwn(f, row, value, found.fault)
			case found.currency != currency:
				currency = found.currency
				s.noteCurrency(f, currency, p.PlaceOf(f.Column, int(row)))
			}
		}
	}
}

func (p *part) rejectOwn(f *table.Further, row int32, value cell.Cell, why string) {
	header := findings.Quote(f.Header)
	if why == ambiguousMark {
		p.log.StopOnce(p.HeaderPlace(f.Column), "The numbers under "+header+" "+why+".", table.MarkRemedy)
		p.log.Ask(p.WhichMark(f.Column))
		return
	}
	found, remedy, unreadable := table.Unreadable(value)
	if !unreadable {
		found = fmt.Sprintf("%s under %s %s.", findings.Quote(value.String()), header, why)
		remedy = "Type the unit's " + f.Meaning.Name() + " as one number, or leave the cell empty. " +
			"To do without the column, run with " + ignoreOption(f.Header) + "."
	}
	p.bad(row, f.Column, found, remedy)
}

func (s *Set) noteCurrency(f *table.Further, currency string, place models.Place) {
	isNoted := slices.ContainsFunc(s.Currencies, func(m settings.Marked) bool { return m.Currency == currency })
	if currency != "" && !isNoted {
		s.Currencies = append(s.Currencies, settings.Marked{Name: f.Meaning.Name(), Currency: currency, Place: place})
	}
}

// readOwn reads a column that only takes numbers, and reports whether it has any.
func (s *Set) readOwn(c *class, a *attribute, units *listing) (models.Attribute, bool) {
	var found figure
	read := func(f *table.Further, value cell.Cell, row int32) bool {
		if own := s.figureOf(c, f, value, row); !math.IsNaN(own.number) || own.void || own.fault != "" {
			found = own
		}
		return !math.IsNaN(found.number)
	}
	each, void, unitless := make([]float64, len(units.origins)), 0, false
	for i, unit := range units.origins {
		found = figure{number: math.NaN()}
		a.cells(unit, read)
		each[i], unitless = found.number, unitless || found.unitless
		void += oneIf(found.void || found.fault != "")
	}
	numbers, codes := numbered(each)
	if void > 0 {
		c.note("Under %s, %s taken for empty, for holding no number above 0.",
			findings.Quote(a.header), findings.Were(void, "cell"))
	}
	if unitless {
		c.noteMeasure(a.header, numbers[len(numbers)/2])
	}
	return models.Attribute{Header: a.header, Role: a.role, Numbers: numbers, Codes: codes}, len(numbers) > 1
}

// numbered returns the different numbers, rising after a first 0, and the place of each among
// them, which is 0 for NaN.
func numbered(each []float64) (numbers []float64, codes []int32) {
	sorted := slices.DeleteFunc(slices.Clone(each), math.IsNaN)
	slices.Sort(sorted)
	sorted, codes = slices.Compact(sorted), make([]int32, len(each))
	for i, number := range each {
		if place, found := slices.BinarySearch(sorted, number); found {
			codes[i] = int32(place + 1)
		}
	}
	return append([]float64{0}, sorted...), codes
}

// noteMeasure says what lengths without a unit were taken to be in. Where they are priced, that decides money.
func (c *class) noteMeasure(header string, usualMetres float64) {
	const taken = "The lengths under %s have no unit, and were taken to be in %s"
	if c.frame.CostLength.Metres == 0 {
		c.note(taken+". For another unit, name it, as in %s.",
			findings.Quote(header), vocab.Metre.Many, findings.ColumnOption(header, "length (ft)"))
		return
	}
	usual := findings.Number(math.Round(usualMetres*1000) / 1000)
	c.warn("length-unit-doubted", taken+", like the planned cost. That makes a usual unit %s m long. "+
		"If that is wrong, so are the costs: name the unit, as in %s.",
		findings.Quote(header), c.frame.CostLength.Many, usual, findings.ColumnOption(header, "length (m)"))
}
