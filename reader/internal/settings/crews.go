package settings

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

// parseCapacity reads the number as a month's, in units or in the entry's measure.
func (e *entry) parseCapacity(mark cell.Mark) *refusal {
	const remedy = `Type the units a month, such as 20, or a length, such as "2 km".`
	number, typed, refused := e.cutFigure(mark, &refusal{"is not a number of units or a length", remedy})
	if refused != nil {
		return refused
	}
	e.number = number
	isYearly := false
	for i, word := range append(typed, vocab.Words(e.label)...) {
		switch measure := vocab.MeasureOf(word); {
		case measure.Metres != 0:
			e.measure = cmp.Or(e.measure, measure)
		case isOneOf(word, "unit", "units", "replacement", "replacements", "jobs"):
			e.inUnits = true
		case isOneOf(word, "year", "years", "yearly", "annual", "annum"):
			isYearly = true
		case isOneOf(word, "week", "weeks", "weekly", "day", "days", "daily", "quarter", "hour", "hours"):
			return &refusal{"is not for a month", remedy}
		case i < len(typed) && !isOneOf(word, "a", "per", "each", "in", "month", "months", "monthly", "mo", "linear"):
			return &refusal{"has words after it that are not understood", remedy}
		}
	}
	if isYearly {
		e.number /= 12
	}
	e.text = findings.Number(e.number) + " " + cmp.Or(e.measure.Many, "units") + " a month"
	return nil
}

// usualPricedLength returns the metres of a class's middle length, if its planned cost goes by
// length, and otherwise 0.
func usualPricedLength(class *models.Class) float64 {
	if lengths := Own(class, models.OwnLength); lengths != nil && class.Settings.PlannedCostPerMetre != nil {
		return lengths.Numbers[len(lengths.Numbers)/2]
	}
	return 0
}

// capacityOf returns an entry's for some classes. A bare number is a length where all are priced
// by length, in the measure of that price, unless that would leave no room for a usual unit.
func (b *Book) capacityOf(e *entry, classes []models.Class) (*models.Capacity, string) {
	measure, isPriced := e.measure, false
	if measure.Metres == 0 && !e.inUnits && e.number > 0 {
		isLength := true
		for i := range classes {
			if len(classes[i].Fleet) == 0 {
				continue
			}
			usual, own := usualPricedLength(&classes[i]), b.Frame(classes[i].Name).CostLength
			isLength = isLength && usual > 0 && e.number*own.Metres >= usual && cmp.Or(measure, own) == own
			isPriced = isPriced || usual > 0
			measure = own
		}
		if !isLength {
			measure = vocab.Measure{}
		}
	}
	text := findings.Number(math.Round(100*e.number)/100) + " " + cmp.Or(measure.Many, "units") + " a month"
	if isPriced {
		b.log.Warn(`%s: the crew capacity has no unit, and was taken as %s. To be sure, type it as in "20 units" `+
			`or "2 km".`, e.place, text)
	}
	if measure.Metres == 0 && e.number != math.Floor(e.number) {
		b.reject(e, &refusal{"comes to " + text + ", which is not a whole number",
			`Type a whole number of units a month, or a length, such as "2 km".`})
	}
	return &models.Capacity{Amount: e.number * cmp.Or(measure.Metres, 1), InMetres: measure.Metres != 0}, text
}

// applyCapacities gives the study the capacity that names no class, and each class its own.
func (b *Book) applyCapacities(study *models.Study) {
	shared := ""
	if e := b.applying("")[vocab.CrewCapacity]; e.given() {
		study.CrewCapacity, shared = b.capacityOf(e, study.Classes)
		if len(study.Classes) > 1 {
			shared += ", for all classes together"
		}
	}
	for i := range study.Classes {
		class := &study.Classes[i]
		at := slices.IndexFunc(class.Inputs, func(input models.Input) bool { return input.Field == vocab.CrewCapacity })
		switch e := b.applying(class.Name)[vocab.CrewCapacity]; {
		case !e.given():
		case e.class == "":
			class.Inputs[at].Text = shared
		default:
			class.Settings.CrewCapacity, class.Inputs[at].Text = b.capacityOf(e, study.Classes[i:i+1])
		}
	}
}

var dashes = strings.NewReplacer("-", " to ", "–", " to ", "—", " to ")

// parseMonths reads a list such as "Jul, Dec-Feb".
func (e *entry) parseMonths() *refusal {
	refused := &refusal{"is not a list of months", `Type their names, as in "Jan, Feb" or "Dec to Feb".`}
	if e.typed.Kind == cell.Date {
		return refused
	}
	last, inRange := 0, false
	isSeparator := func(r rune) bool { return strings.ContainsRune(" ,;/&+", r) }
	for _, piece := range strings.FieldsFunc(dashes.Replace(e.typed.String()), isSeparator) {
		word := vocab.Squash(piece)
		month, err := strconv.Atoi(piece)
		if err != nil {
			month = cell.MonthNamed(word)
		}
		switch {
		case word == "and" || word == "from":
		case isOneOf(word, "to", "through", "thru", "until") && last != 0 && !inRange:
			inRange = true
		case month < 1 || month > 12:
			return refused
		default:
			for ; inRange && last != month; last = last%12 + 1 {
				e.months = append(e.months, time.Month(last))
			}
			e.months, last, inRange = append(e.months, time.Month(month)), month, false
		}
	}
	if last == 0 || inRange {
		return refused
	}
	slices.Sort(e.months)
	e.months = slices.Compact(e.months)
	var names []string
	for _, month := range e.months {
		names = append(names, month.String()[:3])
	}
	e.text = strings.Join(names, ", ")
	return nil
}

// applyGrouping finds the column by which each class's work is grouped. A class may lack one that
// is named for all, and a column that never varies is not kept.
func (b *Book) applyGrouping(study *models.Study) {
	for i := range study.Classes {
		class := &study.Classes[i]
		e := b.applying(class.Name)[vocab.GroupWorkBy]
		if !e.given() {
			continue
		}
		class.Settings.GroupWorkBy = groupingNamed(class, e.text)
		if class.Settings.GroupWorkBy == "" && len(class.Fleet) > 0 {
			findings.Add(&class.Notes, "Its work is not grouped by %s, since no such column tells its units apart.",
				findings.Quote(e.text))
		}
	}
	for _, e := range b.entries {
		if e.Name() == vocab.GroupWorkBy && e.given() {
			b.checkGrouping(e, study.Classes)
		}
	}
}

// checkGrouping refuses an entry that is in force and finds its column in no class.
func (b *Book) checkGrouping(e *entry, classes []models.Class) {
	var headers []string
	inForce := false
	for _, class := range classes {
		if b.applying(class.Name)[vocab.GroupWorkBy] != e {
			continue
		}
		if class.Settings.GroupWorkBy != "" {
			return
		}
		inForce = true
		for _, a := range attributesOf(&class) {
			if a.Levels != nil && !slices.Contains(headers, a.Header) {
				headers = append(headers, a.Header)
			}
		}
	}
	switch why := "is no column that tells the register's units apart"; {
	case !inForce:
	case headers == nil:
		b.reject(e, &refusal{why, "Add such a column to the register, or delete this setting."})
	default:
		b.reject(e, &refusal{why, "Type " + findings.List(headers, "or") + "."})
	}
}
