package finding

import "fmt"

// Contradiction is a result that the records plainly do not bear out.
type Contradiction struct {
	// what follows "The best-fitting life", and remedy names the likely cause.
	what   Finding
	remedy string
}

const checkRecords = "Check for gaps, duplicates or a change in what was recorded, and split the class if it mixes " +
	"unlike units."

// MissesRecentYears is for a life that expects far more or fewer failures than the last years had.
// silentSince is 0 unless the failures stop in that year.
func MissesRecentYears(years, expected, observed float64, silentSince int) *Contradiction {
	c := &Contradiction{say(NoDecision, "", "expects %s in the last %s, where the records hold %s",
		aboutFailures("expected", expected), counted("years", years, "year"), whole("observed", observed)),
		checkRecords}
	if silentSince != 0 {
		c.remedy = fmt.Sprintf(`No failure is recorded after %d. Check "as of", which must be the last day that the `+
			`records cover.`, silentSince)
	}
	return c
}

// MissesForecast is for a forecast far from the last years' counts.
func MissesForecast(forecast, yearly float64, livesAreShort bool) *Contradiction {
	return &Contradiction{
		say(NoDecision, "", "forecasts %s next year, where the last years had %s each",
			aboutFailures("forecast", forecast), whole("yearly", yearly)),
		either(livesAreShort, `These units fail more than once a year: set "period" to month, week or day.`,
			"Check that the units in service are all listed, with their own install dates."),
	}
}

// MissesAges is for a life that is far out over some ages.
func MissesAges(from, to float64, period string, expected, observed float64) *Contradiction {
	return &Contradiction{say(NoDecision, "", "expects %s between the ages of %s and %s, where the records hold %s",
		aboutFailures("expected", expected), rough("from", from), counted("to", to, period),
		whole("observed", observed)),
		"Check the dates of the units that failed at those ages, and split the class if it mixes unlike units."}
}

// TooShortForTotals is for a life that yearly counts could not have measured.
func TooShortForTotals() *Contradiction {
	return &Contradiction{say(NoDecision, "", "has most units failing within a year, which yearly totals cannot "+
		"measure"),
		`Check that "installed" is not the replacements alone. If units do fail so soon, give the date of each ` +
			`failure.`}
}

// MissesCost is for a long run that costs next to nothing beside the last years.
func MissesCost(ratio float64) *Contradiction {
	return &Contradiction{say(NoDecision, "", "has failures costing %s times less a year than they have lately",
		times("ratio", ratio)),
		"Check that install dates are the failed units' own, and that old units' failures are all recorded."}
}

func (c *Contradiction) as(gravity Gravity, code, format string) Finding {
	return Finding{Code: code, Gravity: gravity, Figures: c.what.Figures, Text: fmt.Sprintf(format, c.what.Text)}
}

// NoDecision is for records that contradict even the simplest life.
func (c *Contradiction) NoDecision() Finding {
	return c.as(NoDecision, "records-contradict", "The records contradict every life that was fitted: the "+
		"best %s.").settledBy(c.remedy)
}

// Simpler is for a model that gave way to a simpler one.
func (c *Contradiction) Simpler() Finding {
	return c.as(Inference, "simpler-model", "A simpler life is used than the one that fits best. That one %s.")
}

// RecordsStopEarly is for a last year or more without any failure.
func RecordsStopEarly(last int) Finding {
	return say(Warning, "records-stop-early", `No failure is recorded after %s, which is too long to be chance. `+
		`If the records end then, correct "as of": until then units seem to last longer than they do.`,
		year("last_failure", last))
}
