package finding

import (
	"fmt"
	"math"
	"strings"
)

// OtherCauses names the causes that are too rare for a life of their own, or not recorded.
const OtherCauses = "other causes"

// smallPercent keeps a figure or two of a small share.
func smallPercent(name string, share float64) figure {
	if share < 0.095 {
		return figure{name, share, fmt.Sprintf("%.2g%%", 100*share)}
	}
	return percent(name, share)
}

func about(name string, age float64, period string) figure {
	f := counted(name, max(1, math.Round(age)), period)
	f.value = age
	return f
}

// Story is a two-part life in plain words.
type Story struct{ Finding }

// WeakBatch is the story of a mixture. Its ages are medians.
func WeakBatch(share, earlyAge, lateAge float64, wears bool, period string) Story {
	return Story{say(Inference, "", "About %s of units fail %s, typically at %s; the rest %s, typically at %s. ",
		smallPercent("early_share", share), either(earlyAge < lateAge/2, "young", "sooner"),
		about("early_age", earlyAge, period), either(wears, "wear out", "last longer"),
		about("wear_out_age", lateAge, period))}
}

// RandomAndWear is the story of wear-out beside a steady rate.
func RandomAndWear(chance, wearAge float64, period string) Story {
	return Story{say(Inference, "", "Each %s about 1 unit in %s fails whatever its age, which no replacement can "+
		"prevent; the rest wear out, typically at %s. ",
		period, figure{"random_chance", chance, Amount(roughly(1 / chance))}, about("wear_out_age", wearAge, period))}
}

// EarlyAndWear is the story of a bathtub.
func EarlyAndWear(share, young, wearAge float64, period string) Story {
	return Story{say(Inference, "", "About %s of units fail young, within %s; the rest mostly wear out, typically "+
		"at %s. ",
		smallPercent("early_share", share), about("early_age", young, period), about("wear_out_age", wearAge, period))}
}

// LifeName is a family's name, to follow "a".
func LifeName(family string) string {
	switch family {
	case "causes":
		return "curve for each cause"
	case "mixture":
		return "two-population curve"
	case "weibull-plus-random":
		return "Weibull-plus-random curve"
	case "weibull", "gompertz":
		return strings.ToUpper(family[:1]) + family[1:] + " curve"
	case "negative-binomial":
		return "negative binomial curve"
	}
	return family + " curve"
}

// LifeInUse says that the advice follows a life other than the Weibull.
func LifeInUse(family string, story Story, aicGain float64, asked bool) Finding {
	f := say(Inference, "life-in-use", `%sThe advice follows a %s, which fits the records clearly better than one `+
		`Weibull (by %s in AIC). Set "life" to overrule this.`,
		story.Text, LifeName(family), whole("aic_gain", aicGain))
	if asked {
		f = say(Inference, "life-as-set", `%sThe advice follows a %s, as "life" asks.`, story.Text, LifeName(family))
	}
	for name, value := range story.Figures {
		f.keep(figure{name: name, value: value})
	}
	return f
}

// NamedLifeUnsupported is for a family that was asked for and has no sound fit.
func NamedLifeUnsupported(family string) Finding {
	return say(Warning, "named-life-unsupported", `The records cannot support the %s that "life" asks for, so a `+
		`Weibull curve was used. `+
		"A two-part life needs some dozens of failures, with at least five in each part.", LifeName(family))
}

// Unpreventable gives the share of failures whose causes show no wear-out.
func Unpreventable(causes []string, share float64) Finding {
	return say(Inference, "unpreventable-failures", "No replacement can prevent about %s of the failures on record: "+
		"those put down to %s show no clear rise with age.",
		percent("share", share), someOf(causes))
}

// RemovalsContinue says that units are taken to go on being removed unfailed.
func RemovalsContinue(removals, failures float64, asked bool) Finding {
	return say(Inference, "removals-continue", "The records show %s taken out unfailed, beside %s. Such removals are "+
		"taken to go on, at the planned cost, under current practice and the advice alike%s.",
		counted("removals", removals, "unit"), counted("failures", failures, "failure"),
		either(asked, `, as "removals" asks`, `. If they will end, set "removals" to stop`))
}

// PlannedWorkBegan is for removals that are taken to be a programme of replacement.
func PlannedWorkBegan(since int, removals float64) Finding {
	return say(Inference, "planned-work-began", "The %s taken out unfailed from %s on are taken for planned work. "+
		`Far fewer were before, and savings are measured against practice as it was then. If such removals would `+
		`go on under any rule, set "removals" to continue.`, counted("removals", removals, "unit"), year("year", since))
}

// AgeRuleInferred is for removals that come at about one age, which no setting gives.
func AgeRuleInferred(age float64, period string) Finding {
	return say(Inference, "age-rule-inferred", "Units are taken out unfailed at about %s, so that is taken to be "+
		`current practice. Set "current replacement age" to overrule this.`, counted("age", age, period))
}

// RemovalsNotFitted is for removals whose ages give no curve.
func RemovalsNotFitted(removals float64) Finding {
	return say(Warning, "removals-not-fitted", "The records show %s taken out unfailed, at ages that follow no curve. "+
		"The costs leave such removals out, so the saving may be overstated.", counted("removals", removals, "unit"))
}

// StartInferred says when steady recording is taken to have begun.
func StartInferred(start int, expected, strays float64) Finding {
	return say(Inference, "start-inferred", "Failures are taken to have been recorded only from %s. The earlier "+
		"years hold %s where later rates would give %s. "+
		`Units count from the age they had then%s. Set "records from" to another year, or to start, to overrule this.`,
		year("year", start), either(strays == 0, "none", whole("", strays).shown), aboutFailures("expected", expected),
		figure{"strays", strays, either(strays == 0, "", ", and those earlier failures are left out")})
}

// StormYears says that the yearly ranges allow for good and bad years.
func StormYears(spread float64) Finding {
	return say(Note, "storm-years", "Failures vary from year to year by about %s more than chance would explain, as "+
		"with storms or frosts. The yearly ranges allow for that.",
		percent("spread", spread))
}

// VintageInDoubt is for a vintage that would explain the records well, but that they cannot prove.
func VintageInDoubt(years string, multiplier float64) Finding {
	return say(Warning, "vintage-in-doubt", "The records cannot tell whether units installed %s fail %s times as "+
		"often as today's, or are only at another stage of life. The advice and its ranges allow for both. "+
		"Records of more years would settle it.", years, times("multiplier", multiplier))
}
