package settings

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// value is what an entry was understood to say.
type value struct {
	// text is the value as the manual writes it, where it is no number.
	text     string
	number   float64
	when     cell.When
	priority []models.PriorityShare
	months   []time.Month
	// measure is that of a capacity, if it is a length, and inUnits is set if it is said not to be.
	measure vocab.Measure
	inUnits bool
	target  models.FailureTarget
	// open marks a choice such as "never", and bad a value that was refused.
	open, bad bool
}

// given reports whether there is an entry and it has a value.
func (e *entry) given() bool { return e != nil && !e.open && !e.bad }

// said returns the text of an entry that is given, or nothing.
func (e *entry) said() string {
	if !e.given() {
		return ""
	}
	return e.text
}

func isOneOf(word string, words ...string) bool { return slices.Contains(words, word) }

// agrees reports whether two entries of one slot say the same.
func (e *entry) agrees(other *entry) bool {
	if e.bad || other.bad {
		return true
	}
	if e.Name() != other.Name() {
		const rounding = 0.0006 // of a factor typed to three decimals
		return slot(e.Name()) == vocab.DiscountRate && math.Abs(e.rate()-other.rate()) <= rounding
	}
	sameUnit := cmp.Or(e.Unit.Time, vocab.Years) == cmp.Or(other.Unit.Time, vocab.Years)
	return strings.EqualFold(e.text, other.text) && e.number == other.number && sameUnit
}

// rate returns a discount rate or factor as a rate.
func (e *entry) rate() float64 {
	if e.Name() == vocab.DiscountFactor {
		return 1/e.number - 1
	}
	return e.number
}

// refusal says why a value will not do.
type refusal struct{ why, remedy string }

const ambiguousMark = "could have a mark for thousands or for decimals"

func (e *entry) refuse(why string) *refusal {
	return &refusal{why, "Type a value such as " + e.Field.Example + "."}
}

func (b *Book) reject(e *entry, r *refusal) {
	found, remedy, unreadable := table.Unreadable(e.typed)
	if !unreadable {
		found = fmt.Sprintf("%s for %s %s.", findings.Quote(e.typed.String()), findings.Quote(e.Name()), r.why)
		remedy = r.remedy
	}
	b.log.StopOnce(e.place, found, remedy)
}

// parseAll reads the choices first, since two of them say how to read the rest.
func (b *Book) parseAll() {
	var own, remembered []*entry
	for _, e := range slices.Backward(b.entries) {
		if e.Field.Kind != fields.Choice {
			continue
		}
		b.parse(e, 0, cell.DateStyle{})
		order := map[string]cell.Order{"day first": cell.DayFirst, "month first": cell.MonthFirst}[e.text]
		mark := map[string]cell.Mark{"point": cell.Point, "comma": cell.Comma}[e.text]
		b.Order, b.Mark = cmp.Or(order, b.Order), cmp.Or(mark, b.Mark)
	}
	for _, e := range b.entries {
		switch {
		case e.Field.Kind == fields.Choice:
		case e.remembered():
			remembered = append(remembered, e)
		default:
			own = append(own, e)
		}
	}
	b.parseValues(own)
	b.parseValues(remembered)
	b.StruckRows, b.Encoding = b.nearest("struck rows").said(), b.nearest(vocab.Encoding).said()
}

// parseValues reads entries that were typed alike, so that each helps to settle the others' marks.
func (b *Book) parseValues(entries []*entry) {
	var marks cell.Marks
	var dates cell.Dates
	for _, e := range entries {
		switch e.Field.Kind {
		case fields.YearOrDate:
			dates.Add(e.typed)
		case fields.Text, fields.Choice:
		default:
			if e.table != nil {
				marks.Add(e.typed)
			}
		}
	}
	style := cell.DateStyle{Order: cmp.Or(b.Order, dates.Settle(table.CenturyPivot).Order),
		LatestYear: table.CenturyPivot, YearLike: cell.AsYears, Serials: true}
	for _, e := range entries {
		switch {
		case e.table == nil && !strings.Contains(e.typed.Text, ","):
			b.parse(e, cmp.Or(b.Mark, cell.Point), style)
		case e.table == nil:
			b.parse(e, b.Mark, style)
		default:
			b.parse(e, cmp.Or(b.Mark, marks.Settle(e.table.Sheet.Decimal)), style)
		}
	}
}

func (b *Book) parse(e *entry, mark cell.Mark, style cell.DateStyle) {
	var refused *refusal
	switch text := e.typed.String(); {
	case e.typed.Kind == cell.Error || e.typed.Kind == cell.Uncalculated:
		refused = &refusal{}
	case e.Name() == vocab.RecordsFrom && isOpenChoice(e.Name(), text):
		e.open, e.text = true, fromTheStart
	case e.typed.IsNone() && vocab.Choice(e.Field, text) == "" || isOpenChoice(e.Name(), text):
		e.open, e.text = true, "none"
	case e.Field.Kind == fields.Choice:
		refused = e.parseChoice()
	case e.Field.Kind == fields.YearOrDate:
		refused = e.parseTime(style)
	case e.Name() == vocab.Priority:
		refused = e.parsePriority()
	case e.Name() == vocab.CrewCapacity:
		refused = e.parseCapacity(mark)
	case e.Name() == vocab.NoWorkIn:
		refused = e.parseMonths()
	case e.Name() == vocab.YearStarts:
		refused = e.parseFirstMonth()
	case e.Name() == vocab.ShortestJob:
		refused = e.parseLength(mark)
	case e.Name() == vocab.FailureTarget:
		refused = e.parseFailureTarget(mark)
	case e.Name() == vocab.Encoding && !grid.KnowsEncoding(text):
		refused = &refusal{"is no encoding that wearout knows",
			"Give a code page, such as windows-1251, cp850 or Shift_JIS."}
	case e.Field.Kind == fields.Text:
		e.text = vocab.Tidy(text)
	default:
		refused = b.parseNumber(e, mark)
	}
	if refused != nil {
		e.bad = true
		b.reject(e, refused)
	}
}

// openChoices are the words by which a setting is left to its default.
var openChoices = map[string][]string{
	vocab.CurrentAge: {"never", "none", "runtofailure", "runtofail", "rtf", "onfailure", "replaceonfailure",
		"atfailure"},
	vocab.OpportunityFrom:   {"optimise", "optimised", "optimize", "best", "auto"},
	vocab.JobCount:          {"optimise", "optimised", "optimize", "best", "auto"},
	vocab.Budget:            {"unlimited", "nolimit"},
	vocab.PlannedWorkBudget: {"unlimited", "nolimit"},
	vocab.FailureTarget:     {"none"},
	vocab.ConditionTarget:   {"none"},
	vocab.Grades:            {"auto"},
	vocab.CrewCapacity:      {"unlimited", "nolimit"},
	vocab.NoWorkIn:          {"none"},
	vocab.GroupWorkBy:       {"none"},
	vocab.RecordsFrom:       {fromTheStart, "thestart", "beginning", "thebeginning"},
	vocab.ReplacedWith:      {"likeforlike", "same", "thesame", "itself"},
	vocab.Life:              {"auto"},
	vocab.Removals:          {"auto"},
	vocab.OnFailure:         {"auto"},
}

// fromTheStart says that no failure came before the records.
const fromTheStart = "start"

func isOpenChoice(name, text string) bool {
	return slices.Contains(openChoices[name], vocab.Squash(text))
}

func (e *entry) parseChoice() *refusal {
	e.text = vocab.Choice(e.Field, e.typed.String())
	if e.text != "" {
		return nil
	}
	return &refusal{"is not one of its choices", "Type " + findings.List(e.Field.Choices, "or") + "."}
}

func (e *entry) parseTime(style cell.DateStyle) *refusal {
	when, err := e.typed.When(style)
	if errors.Is(err, cell.ErrWrongOrder) {
		style.Order = 0 // it can be read only one way
		when, err = e.typed.When(style)
	}
	switch {
	case errors.Is(err, cell.ErrAmbiguousOrder):
		return &refusal{"could have the day or the month first", "Type it as in 2025-12-31."}
	case err != nil || when.Placeholder():
		return &refusal{"is not a year or a date", "Type a year such as 2025, or a date such as 2025-12-31."}
	}
	e.when, e.text = when, table.WhenText(when)
	return nil
}

func (b *Book) parseNumber(e *entry, mark cell.Mark) *refusal {
	amount, err := e.typed.Amount(mark)
	isMoney, hasComma := e.Field.Kind == fields.Money, strings.Contains(e.typed.Text, ",")
	if errors.Is(err, cell.ErrAmbiguousMark) && isMoney && e.Unit.Factor == 0 && hasComma {
		amount, err = e.typed.Amount(cell.Point) // money has no third decimal
	}
	switch {
	case errors.Is(err, cell.ErrAmbiguousMark):
		return &refusal{ambiguousMark, table.MarkRemedy}
	case err != nil || amount.OrMore || !isMoney && e.typed.Kind == cell.Text && amount.Currency != "":
		return e.refuse("is not a number")
	case amount.Percent && e.Field.Kind != fields.Share && e.Field.Range.Max > 1:
		return e.refuse("is a percentage")
	}
	refused := e.takeUnit(amount)
	if refused != nil && e.typed.Notation != nil {
		amount.Unit = table.UnitShown(b.log, e.place, amount.Unit)
		refused = e.takeUnit(amount)
	}
	if refused != nil {
		return refused
	}
	if refused := e.settleLength(); refused != nil {
		return refused
	}
	e.number = amount.Value / cmp.Or(e.Unit.Length.Metres, 1)
	if isMoney || e.isDuration() {
		e.number *= e.typed.Factor(e.Unit.Factor)
	}
	if e.Field.Kind == fields.Share && !amount.Percent {
		if refused := b.settleBareShare(e); refused != nil {
			return refused
		}
	}
	if e.Unit.Time != "" && e.isDuration() && e.number >= 0 {
		return nil // checked once it is in the class's period
	}
	return e.check(e.number)
}

// takeUnit adds what was typed with the number to what its label says.
func (e *entry) takeUnit(amount cell.Amount) *refusal {
	rest, per := e.cutPerLength(amount.Unit)
	words := slices.DeleteFunc(vocab.Words(strings.ReplaceAll(rest, "p.a", "year")), func(word string) bool {
		return isOneOf(word,
			"customer", "customers", "failure", "replacement", "event", "order", "repair", "jobs", "annum", "pa")
	})
	unit, only := vocab.UnitOf(strings.Join(words, " "))
	// A small "m" may be metres.
	millions := e.Field.Kind == fields.Money && amount.Unit == "M"
	if len(words) > 0 && (!only || unit.Factor != 0 && !millions) {
		return e.refuse("has words after it that are not understood")
	}
	unit.Currency, unit.Length = cmp.Or(amount.Currency, unit.Currency), per
	e.Unit = unit.Or(e.Unit)
	return nil
}

// settleBareShare reads a rate or a chance that was typed without its % sign.
func (b *Book) settleBareShare(e *entry) *refusal {
	isRate := e.Name() == vocab.DiscountRate || e.Name() == vocab.ConditionTarget
	switch bare := e.number; {
	case bare <= 0 || bare > 100:
	case e.Unit.Percent && bare < 1:
		return &refusal{fmt.Sprintf("could mean %s or %s", percentText(bare), percentText(bare/100)),
			"Type it with its % sign."}
	case e.Unit.Percent:
		e.number /= 100
	case bare > 1 || bare == 1 && isRate:
		e.number /= 100
		b.log.Note("%s: the %s, typed as %s, was read as %s.", e.place, e.Name(), e.typed, percentText(e.number))
	case bare == 1 || isRate && bare >= 0.25:
		b.log.Warn("%s: the %s, typed as %s, was read as %s. If %s is meant, type it with its %% sign.",
			e.place, e.Name(), e.typed, percentText(bare), percentText(bare/100))
	}
	return nil
}

// check holds a number against the field's range.
func (e *entry) check(number float64) *refusal {
	limits := e.Field.Range
	switch {
	case limits.Contains(number) && e.Field.Kind == fields.Whole && number != math.Round(number):
		return e.refuse("is not a whole number")
	case limits.Contains(number):
		return nil
	case number <= limits.Min && limits.OpenMin:
		return e.refuse("must be more than " + e.show(limits.Min))
	case number < limits.Min:
		return e.refuse("must be at least " + e.show(limits.Min))
	case limits.OpenMax:
		return e.refuse("must be less than " + e.show(limits.Max))
	}
	return e.refuse("must be at most " + e.show(limits.Max))
}

func percentText(share float64) string { return findings.Number(math.Round(share*1e10)/1e8) + "%" }
