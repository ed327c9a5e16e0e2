package settings

import (
	"math"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

func (e *entry) isDuration() bool {
	return strings.HasSuffix(e.Name(), " interval") || isOneOf(e.Name(), vocab.CurrentAge, vocab.OpportunityFrom,
		vocab.WarrantyYears, vocab.Scale, vocab.Horizon, vocab.RefurbishGains, "lead time", "job length")
}

func (e *entry) isPerPeriod() bool {
	return isOneOf(slot(e.Name()), vocab.SalvagePerYear, vocab.OpportunityChance, vocab.Budget, "holding cost")
}

// isYearly reports a setting that stays in years whatever the period.
func (e *entry) isYearly() bool { return e.Name() == vocab.Horizon || slot(e.Name()) == vocab.Budget }

// isInYears reports a setting that is typed in years unless it says otherwise.
func (e *entry) isInYears() bool { return e.isYearly() || e.Name() == vocab.RefurbishGains }

// in returns the entry's number in a period, converted from any unit given with it.
func (e *entry) in(period models.Period) (float64, *refusal) {
	isDiscount := slot(e.Name()) == vocab.DiscountRate
	if e.isYearly() || isDiscount && period != models.Cycle {
		period = models.Year
	}
	measure := e.Unit.Time
	if measure == "" && e.isInYears() && period != models.Cycle {
		measure = vocab.Years
	}
	if measure == "" || !e.isDuration() && !e.isPerPeriod() && !isDiscount {
		return e.number, nil
	}
	periods, ok := vocab.Periods(measure, period)
	if !ok && measure == "hours" {
		periods, ok = vocab.Periods("days", period)
		periods /= 24
	}
	// A class counted in days has cycles of a day, but a year is never its cycle.
	calendar := measure == vocab.Years || measure == vocab.Months
	if !ok || period == models.Cycle && calendar || isDiscount && periods != 1 {
		return 0, &refusal{"is given in " + measure + ", but is needed in " + string(period) + "s",
			"Convert it, and take the unit out of its label."}
	}
	number := e.number
	switch {
	case periods == 1:
	case e.isDuration():
		number = vocab.RoundOff(number * periods)
	case e.Name() == vocab.OpportunityChance:
		number = -math.Expm1(math.Log1p(-number) / periods)
	default:
		number /= periods
	}
	refused := e.check(number)
	if refused != nil && periods != 1 {
		refused.why = "is " + findings.Count(math.Round(number*100)/100, string(period)) + ", which " + refused.why
	}
	return number, refused
}

// checkPeriod speaks up where a number without a unit may have been meant in years.
func (b *Book) checkPeriod(class *models.Class, e *entry, periodStated bool) {
	if class.Period == models.Year || e.Unit.Time != "" || e.number == 0 || e.isInYears() {
		return
	}
	switch saysYears := e.Name() == vocab.WarrantyYears || e.Name() == vocab.SalvagePerYear; {
	case slot(e.Name()) == vocab.DiscountRate && class.Period == models.Cycle && !periodStated && e.rate() > 0:
		why := "would apply to every cycle of " + findings.Quote(class.Name) + ", whose ages are not in calendar time"
		b.reject(e, &refusal{why, `Leave it out for this class, ` +
			`or give the rate for one cycle and add the setting "period" with the value "cycle".`})
	case !e.isDuration() && !e.isPerPeriod():
	case !periodStated:
		findings.Warn(class, "period-assumed",
			`The ages are counted in %ss, so the %s, %s, was taken in %[1]ss too. Add the setting "period" to `+
				`confirm this, or type the unit after the number.`,
			class.Period, e.Name(), e.show(e.number))
	case saysYears:
		findings.Add(&class.Notes, `The period is the %s, so %s, %s, was taken in %[1]ss.`, class.Period,
			findings.Quote(e.Name()), e.show(e.number))
	}
}
