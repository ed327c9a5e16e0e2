package finding

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// These name what is no value of the user's.
const (
	EmptyLevel    = "(empty)"
	RareLevels    = "(rare values)"
	InstallYear   = "install year"
	OtherVintages = "other years"
)

// VintageName names some install years. A first of 0 is all those up to the last.
func VintageName(first, last int) string {
	switch first {
	case 0:
		return "before " + strconv.Itoa(last+1)
	case last:
		return "in " + strconv.Itoa(last)
	}
	return fmt.Sprintf("from %d to %d", first, last)
}

// twoFigures writes a multiplier or an amount roughly.
func twoFigures(x float64) string {
	if x > 1e6 {
		return "over a million"
	}
	if x >= 99.5 {
		return whole("", x).shown
	}
	return strconv.FormatFloat(roughly(x), 'f', -1, 64)
}

func roughly(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
	return rounded
}

func times(name string, multiplier float64) figure {
	return figure{name, multiplier, twoFigures(multiplier)}
}

const noFactors = `Set "factors" to none to overrule this.`

// FactorFound gives the strongest effect of a column that was not asked for.
func FactorFound(column, level, base string, multiplier, low, high float64) Finding {
	return say(Inference, "factor-found", "Units differ by %s: at the same age, %s fails %s times as often as %s "+
		"(95%% range %s to %s). Each gets its own replacement age. "+noFactors,
		column, level, times("multiplier", multiplier), base, times("low", low), times("high", high))
}

// NumberFound is FactorFound for a number, over one standard deviation of it.
func NumberFound(column string, step, multiplier float64) Finding {
	return say(Inference, "factor-found", "Units differ by %s: at the same age, a unit whose figure there is higher "+
		"by %s fails %s times as often. Each gets its own replacement age. "+noFactors,
		column, times("step", step), times("multiplier", multiplier))
}

// VintageFound is FactorFound for the install year.
func VintageFound(years string, multiplier, low, high float64) Finding {
	return say(Inference, "vintage-found",
		"At the same age, units installed %s fail %s times as often as the others (95%% range %s to %s). "+
			"They are forecast by their own life, and the long-run advice is for units bought today. "+noFactors,
		years, times("multiplier", multiplier), times("low", low), times("high", high))
}

// Hindsight names columns that seem to predict failure and were not used.
func Hindsight(columns []string) Finding {
	return say(Inference, "hindsight", "%s would seem to predict failure, but was not used. Such a column is often "+
		"filled in after a failure, and then only repeats it. "+
		`If it was fixed beforehand, name it with --column "%s=factor".`, strings.Join(columns, " or "), columns[0])
}

// FactorUnusable is for a named factor that the records cannot measure.
func FactorUnusable(column string) Finding {
	return say(Warning, "factor-unusable", "%s is named as a factor, but was not used: the class has too few "+
		"failures at different values of it to measure its effect.", column)
}

// RepairsFallWithAge warns that the register may have lost its worst units.
func RepairsFallWithAge() Finding {
	return say(Warning, "repairs-fall-with-age",
		"Old units fail less often than young ones here, which may hide wear-out. That is seldom true of one unit: "+
			"it comes about where the worst have been renewed and left the register.")
}

// StandardUnit says whose figures those of one unit are, in a class with groups.
func StandardUnit() Finding {
	return say(Assumption, "standard-unit",
		"The policies, the cost curve and the sensitivities are for a standard unit, of average risk and costs. "+
			"The totals and the plan follow each unit's own rule.")
}

// UndiscountedCode marks, in results of method 2, renewals that were due only because money had no cost.
const UndiscountedCode = "renewals-undiscounted"

// NoLongerInstalled is for a class that would hardly be renewed with its own kind. That
// matters most where money is steered, since it then goes to the other classes.
func NoLongerInstalled(years float64, isSteered bool) Finding {
	if isSteered {
		return say(Warning, "no-longer-installed",
			`Renewing these units is taken to give more of the same, so the money goes elsewhere: `+
				`set "replaced with" to the class that is installed today. Hardly any such unit is under %s old.`,
			counted("age", years, "year"))
	}
	return say(Inference, "no-longer-installed",
		`Renewals are taken to be like for like, though hardly any such unit is under %s old. `+
			`Set "replaced with" to the class that is installed today.`, counted("age", years, "year"))
}

// Effect is what one factor does to a unit's failure rate.
type Effect struct {
	Column, Level string
	// Number is set for a column of numbers, whose Multiplier is against their mean.
	Number     *float64
	Multiplier float64
	IsVintage  bool
}

// Label names the units that have the effect.
func (e Effect) Label() string {
	switch {
	case e.IsVintage:
		return "installed " + e.Level
	case e.Number != nil:
		return e.Column + " " + strconv.FormatFloat(*e.Number, 'g', 6, 64)
	case len(e.Level) <= 2 || strings.ContainsAny(e.Level[:1], "(0123456789"):
		return e.Column + " " + e.Level // a code says nothing alone
	}
	return e.Level
}

// Reason is why a unit stands where it does on the work list.
type Reason struct {
	Effects []Effect
	OwnGrounds
}

// OwnGrounds is what sets a unit apart besides its factors.
type OwnGrounds struct {
	// Failures and Expected are its own record, where that tells of its risk.
	Failures, Expected float64
	// StatedRisk is the user's multiplier, or 0.
	StatedRisk, Customers float64
	// Stake is what its failure costs, over what the class's median unit's does.
	Stake       float64
	Refurbished bool
}

// String gives the two strongest effects, and whatever else sets the unit apart.
func (r Reason) String() string {
	const shown, notable = 2, 1.2
	stands := func(ratio float64) bool { return ratio >= notable || ratio > 0 && ratio <= 1/notable }
	slices.SortStableFunc(r.Effects, func(a, b Effect) int {
		return cmp.Compare(math.Abs(math.Log(b.Multiplier)), math.Abs(math.Log(a.Multiplier)))
	})
	var parts []string
	if r.Failures > 0 {
		parts = append(parts, counted("", r.Failures,
			"failure").shown+" so far, where "+twoFigures(r.Expected)+" would be usual")
	}
	for _, e := range r.Effects[:min(len(r.Effects), shown)] {
		if stands(e.Multiplier) {
			parts = append(parts, e.Label()+": fails "+twoFigures(e.Multiplier)+" times as often")
		}
	}
	if r.Refurbished {
		parts = append(parts, "refurbished")
	}
	if stands(r.StatedRisk) {
		parts = append(parts, "stated risk "+twoFigures(r.StatedRisk)+" times the usual")
	}
	if r.Customers > 0 {
		parts = append(parts, counted("", r.Customers, "customer").shown)
	} else if stands(r.Stake) {
		parts = append(parts, "a failure costs "+twoFigures(r.Stake)+" times the usual")
	}
	return cmp.Or(strings.Join(parts, "; "), "age alone")
}

// UndatedReason is that of a unit without an age.
const UndatedReason = "no install date, so no due date"

// RenewedReason is that of a unit whose register row is still that of the one that it replaced.
const RenewedReason = "marked as done, so taken as new"

// Amount writes a cost or a length that tells groups apart.
func Amount(x float64) string {
	if x >= 100 {
		return whole("", x).shown
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
}

// BandName names the units whose best ages lie between two. Nil is "never".
func BandName(youngest, oldest *float64, period string) string {
	switch {
	case youngest == nil:
		return "no set age"
	case oldest == nil:
		return "best age " + counted("", *youngest, period).shown + " or more"
	case *youngest == *oldest:
		return "best age " + counted("", *oldest, period).shown
	}
	return "best age " + whole("", *youngest).shown + " to " + counted("", *oldest, period).shown
}
