package settings

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// numbers returns where each numeric setting is kept.
func numbers(s *models.Settings) map[string]**float64 {
	return map[string]**float64{
		"failure cost": &s.FailureCost, "planned cost": &s.PlannedCost,
		vocab.CostPerMetre: &s.PlannedCostPerMetre, vocab.ConsequenceCost: &s.ConsequenceCost,
		vocab.Customers: &s.Customers, vocab.CostPerCustomer: &s.CostPerCustomer,
		"opportunistic cost": &s.OpportunisticCost, "opportunity chance": &s.OpportunityChance,
		"opportunity from": &s.OpportunityFrom,
		"discount rate":    &s.DiscountRate, "discount factor": &s.DiscountRate,
		"warranty years": &s.WarrantyYears, "purchase price": &s.PurchasePrice, "salvage per year": &s.SalvagePerYear,
		"lead time": &s.LeadTime, "rush order cost": &s.RushOrderCost, "regular order cost": &s.RegularOrderCost,
		"repair cost": &s.RepairCost, "holding cost": &s.HoldingCost, "disposal cost": &s.DisposalCost,
		"job length": &s.JobLength, "job shape": &s.JobShape, "job end cost": &s.JobEndCost,
		"overtime cost": &s.OvertimeCost, "job count": &s.JobCount,
		"shape": &s.Shape, "scale": &s.Scale, "q": &s.Q, "negative binomial p": &s.NegativeBinomialP,
		"current replacement age": &s.CurrentAge, "horizon": &s.Horizon,
		vocab.InspectionCost: &s.InspectionCost, vocab.RefurbishCost: &s.RefurbishCost,
		vocab.RefurbishGains: &s.RefurbishGains,
	}
}

// manualOrder gives each setting's place in the manual.
var manualOrder = func() map[string]int {
	order, all := map[string]int{}, fields.Settings()
	for i, field := range all {
		order[field.Name] = i - len(all) // later triggers go last
	}
	return order
}()

// Apply fills in the settings of a class whose period is known.
func (b *Book) Apply(class *models.Class) {
	b.findUnfit(class)
	held := b.applying(class.Name)
	b.checkLife(held)
	b.checkRefurbishment(held)
	targets, inPeriod := numbers(&class.Settings), map[string]float64{}
	inManual := func(a, b *entry) int {
		return cmp.Or(manualOrder[a.Name()]-manualOrder[b.Name()], strings.Compare(a.Name(), b.Name()))
	}
	for _, e := range slices.SortedFunc(maps.Values(held), inManual) {
		e.applied = true
		if e.bad {
			continue
		}
		input := models.Input{Field: e.Name(), Text: e.text, Place: e.place, Source: e.source, Dated: e.dated}
		if e.text == "" {
			number, refused := e.in(class.Period)
			if refused != nil {
				b.reject(e, refused)
				continue
			}
			input.Number, input.Text, inPeriod[e.Name()] = new(number), e.show(number), number
			if e.Name() == vocab.DiscountFactor {
				number = e.rate()
			}
			if target := targets[e.Name()]; target != nil {
				*target = &number
			}
			b.checkPeriod(class, e, held[vocab.Period].given())
		}
		if e.remembered() {
			b.noteTaken(e, input)
		}
		e.choose(&class.Settings)
		class.Inputs = append(class.Inputs, input)
	}
	class.Settings.Triggers = b.triggers(held, inPeriod)
	checkPriceYears(class)
}

// choose keeps a setting that is no number.
func (e *entry) choose(s *models.Settings) {
	switch name := e.Name(); {
	case name == vocab.RecordsFrom:
		s.RecordsComplete = e.text == fromTheStart
	case e.open:
	case name == vocab.NoWorkIn:
		s.NoWorkIn = e.months
	case name == vocab.ShortestJob:
		s.ShortestJob = new(e.number)
	case name == vocab.Priority:
		s.Priority = e.priority
	case name == vocab.Life && e.text != "best":
		s.Life = models.Family(e.text)
	case name == vocab.Removals:
		s.Removals = e.text
	case name == vocab.Factors:
		s.NoFactors = e.text == "none"
	case name == vocab.OnFailure:
		s.OnFailure = e.text
	case name == vocab.UnitSpread:
		s.NoUnitSpread = e.text == "none"
	}
}

// ApplySuccessors finds, among all the classes, the one with which each is replaced.
func (b *Book) ApplySuccessors(classes []models.Class, tables []*table.Table) {
	var names []string
	for _, class := range classes {
		names = append(names, class.Name)
	}
	known := vocab.NewClasses(names...)
	for i, own := range names {
		e := b.applying(own)[vocab.ReplacedWith]
		if !e.given() {
			continue
		}
		switch name := known.Spelling(e.text); {
		case name == "" && known.Near(e.text) != "":
			b.reject(e, &refusal{"is no class", "Did you mean " + findings.Quote(known.Near(e.text)) + "?"})
		case name == "":
			b.reject(e, &refusal{"is no class", cmp.Or(classAdvice(tables, e.text),
				"Type "+findings.List(names, "or")+`. For a class without records, give its "shape" and "scale".`)})
			return
		case name != own:
			classes[i].Settings.ReplacedWith = name
		}
	}
}

// classAdvice names an unread column of a register that holds a name, if there is one.
func classAdvice(tables []*table.Table, name string) string {
	for _, t := range tables {
		for _, column := range t.Columns {
			if t.ListsEachUnit() && column.CouldBeClass() &&
				t.Any(column, func(value cell.Cell) bool { return strings.EqualFold(value.Text, name) }) {
				return "If the column " + findings.Quote(column.Header) + " holds the classes, run with " +
					findings.ColumnOption(column.Header, vocab.Class) + "."
			}
		}
	}
	return ""
}

func (e *entry) show(number float64) string {
	if e.Name() == vocab.CostPerMetre && number == e.number {
		return e.showPerMetre()
	}
	if e.Field.Kind == fields.Share {
		return percentText(number)
	}
	return findings.Number(number)
}

// checkLife refuses a stated life that is incomplete, or stated in two ways.
func (b *Book) checkLife(held map[string]*entry) {
	shape, scale := held[vocab.Shape], held[vocab.Scale]
	switch {
	case !scale.given():
	case scale.Name() != vocab.NegativeBinomialP:
		if shape == nil || shape.open {
			b.reject(scale, &refusal{"comes without a shape",
				`Add the "shape", or delete this so that the life is fitted to the records.`})
		}
	case !shape.given():
	case shape.level() < scale.level():
		delete(held, vocab.Shape)
	case shape.level() > scale.level():
		delete(held, vocab.Scale)
	default:
		b.reject(scale, &refusal{"comes with a Weibull shape",
			"Keep one of the two: a life is either Weibull or negative binomial."})
	}
}

// checkRefurbishment refuses a cost of refurbishing without its effect. The effect alone tells of past work.
func (b *Book) checkRefurbishment(held map[string]*entry) {
	if cost := held[vocab.RefurbishCost]; cost.given() && held[vocab.RefurbishGains] == nil {
		b.reject(cost, &refusal{"comes without what refurbishing does",
			`Add "refurbish gains", in years, or "refurbished to", a grade.`})
	}
}

func (b *Book) triggers(held map[string]*entry, inPeriod map[string]float64) []models.Trigger {
	isTrigger := func(name string) bool { return strings.HasPrefix(name, "trigger") }
	if !slices.ContainsFunc(slices.Collect(maps.Keys(held)), isTrigger) {
		return nil
	}
	const lacking = "%s: trigger %d was not considered where it has no %s."
	var triggers []models.Trigger
	for n := 1; n <= vocab.MostTriggers; n++ {
		intervalName, costName := fmt.Sprintf("trigger %d interval", n), fmt.Sprintf("trigger %d cost", n)
		switch interval, cost := held[intervalName], held[costName]; {
		case interval.given() && cost.given():
			triggers = append(triggers, models.Trigger{Interval: inPeriod[intervalName], Cost: inPeriod[costName]})
		case interval.given() && cost == nil:
			b.log.Warn(lacking, interval.place, n, findings.Quote(costName))
		case cost.given() && interval == nil:
			b.log.Warn(lacking, cost.place, n, findings.Quote(intervalName))
		}
	}
	return triggers
}

// ApplyStudy fills in the settings that hold for all classes together. own holds the
// currencies of the units' own costs.
func (b *Book) ApplyStudy(study *models.Study, own []Marked) {
	held := b.applying("")
	b.applyMoney(study)
	b.applyTargets(study)
	study.Organisation, study.PreparedBy = held["organisation"].said(), held["prepared by"].said()
	study.Currency = held["currency"].said()
	if e := held[vocab.Paper]; e.given() && e.text != "a4" {
		study.Paper = e.text
	}
	if e := held[vocab.Detail]; e.given() && e.text != "brief" {
		study.Detail = e.text
	}
	b.applyCapacities(study)
	b.applyGrouping(study)
	b.settleCurrency(study, append(b.markedCosts(), own...))
}
