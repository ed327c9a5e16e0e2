package memo

import (
	"math"
	"slices"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// run is what the templates see of a whole run.
type run struct {
	*models.Results
	// Ranked is the classes, most money at stake first.
	Ranked []*class
	// Only is the class of a run that has just one.
	Only        *class
	RowsLeftOut int
}

func newRun(record *evidence.Record) run {
	r := run{Results: record.Results, RowsLeftOut: record.LeftOut.All}
	for _, i := range r.ByStake {
		result := &r.Classes[i]
		r.Ranked = append(r.Ranked, &class{ClassResult: result, Name: words.Name(result.Name), Rec: result.Recommendation})
	}
	if len(r.Ranked) == 1 {
		r.Only = r.Ranked[0]
	}
	return r
}

// Names lists the classes that have a trait.
func (r run) Names(trait string) []string {
	var names []string
	for _, c := range r.Ranked {
		if c.has(trait) {
			names = append(names, c.Name)
		}
	}
	return names
}

// Moved lists the classes whose advice has moved since the earlier run.
func (r run) Moved() []string { return words.Moved(r.Changes) }

// Solved reports whether a policy was solved for any class.
func (r run) Solved(id models.PolicyID) bool {
	return slices.ContainsFunc(r.Ranked, func(c *class) bool {
		return slices.ContainsFunc(c.Policies, func(p models.Policy) bool { return p.ID == id })
	})
}

// class is what the templates see of a class.
type class struct {
	*models.ClassResult
	// Name is short enough to show.
	Name string
	Rec  *models.Recommendation
	// anchor is the class's chapter or compact entry.
	anchor *pdf.Anchor
}

// has says whether the class belongs on one of the first page's lists.
func (c *class) has(trait string) bool {
	if c.Rec == nil {
		return trait == "undecided"
	}
	switch trait {
	case "changing":
		return !c.Rec.NoChange
	case "unchanged":
		return c.Rec.NoChange
	case "wear-out uncertain":
		return !c.Rec.NoChange && c.Rec.WearOutUncertain
	case "extrapolated":
		return !c.Rec.NoChange && c.Rec.Extrapolated
	case "provisional":
		return c.has("wear-out uncertain") || c.has("extrapolated")
	case "uncounted":
		return c.Rec.Fleet == nil || c.Period == models.Cycle
	}
	return false
}

func (c *class) Decision() string                  { return words.Decision(c.ClassResult) }
func (c *class) Unit() string                      { return words.Unit(c.Period) }
func (c *class) Per() string                       { return words.CostUnit(c.Period) }
func (c *class) Span(n float64) string             { return words.Span(n, c.Period) }
func (c *class) Ages(ages models.Interval) string  { return words.AgeRange(ages, c.Period) }
func (c *class) When(rule models.Rule) string      { return words.When(rule, c.Period) }
func (c *class) OrderWhen(age *float64) string     { return words.SpareWhen(age, c.Period) }
func (c *class) Measure(basis models.Basis) string { return words.Basis(basis, c.Period) }

// Age writes a best age under other inputs.
func (c *class) Age(age *float64) string {
	if c.unbelievable(age) {
		return c.Lifetime(*age)
	}
	return words.Age(age, c.Period)
}

// Short writes a rule for a table.
func (c *class) Short(rule models.Rule) string {
	if rule.From == nil && c.unbelievable(rule.Age) {
		return words.Capital(c.Age(rule.Age))
	}
	return words.ShortRule(rule, c.Period)
}

func (c *class) optimum(p models.Policy) string {
	if p.From == nil && p.Jobs == nil && c.unbelievable(p.Age) {
		return words.Capital(c.Age(p.Age))
	}
	return words.Optimum(p, c.Period)
}

// unbelievable spares the recommended age, which must be given as it is.
func (c *class) unbelievable(age *float64) bool {
	recommended := c.Rec != nil && words.SameRule(models.Rule{From: c.Rec.From, Age: age}, c.Rec.Rule)
	return age != nil && *age > c.believable() && !recommended
}

// Projected reports whether the typical life is far past the ages observed.
func (c *class) Projected() bool {
	return c.Life.Source != models.Known && c.Life.Median > 2*c.Observed.OldestAge
}

// Same reports whether the recommendation is current practice itself.
func (c *class) Same() bool { return words.SameRule(c.Rec.Rule, c.Rec.Current) }

// Yearly is the fleet's costs where its size is known, and otherwise one unit's.
func (c *class) Yearly() models.YearlyCosts {
	if c.Rec.Fleet != nil {
		return *c.Rec.Fleet
	}
	return c.Rec.PerUnit
}

// Lifetime writes an estimated length of life. One that dwarfs the ages observed
// is an artefact of the curve, and is not worth printing.
func (c *class) Lifetime(n float64) string {
	if n > c.believable() {
		return "over " + c.Span(c.believable())
	}
	if n >= 1000 {
		return words.Number(n) + " " + c.Unit() + "s"
	}
	return c.Span(n)
}

// believable is the first power of ten that is ten times the oldest age observed.
func (c *class) believable() float64 {
	if c.Life.Source == models.Known || c.Observed.OldestAge <= 0 {
		return math.Inf(1)
	}
	return math.Pow(10, math.Ceil(math.Log10(10*c.Observed.OldestAge)))
}

// ScaleRange writes the scale's interval, open where its end is not believable.
func (c *class) ScaleRange() string {
	interval := *c.Life.ScaleInterval
	if interval[1] != nil && *interval[1] > c.believable() {
		interval[1] = nil
	}
	return words.Range(interval, words.Number)
}

// Extremes is the lives at the two ends of the range of the best age.
func (c *class) Extremes() []models.Extreme {
	return []models.Extreme{c.Uncertainty.Early, c.Uncertainty.Late}
}

// DoubtingRivals names the lives that fit about as well and would change the decision.
func (c *class) DoubtingRivals() []string {
	var names []string
	for _, rival := range c.Evidence.Rivals {
		if rival.Plausible && rival.ChangesDecision {
			names = append(names, words.Family(rival.Family))
		}
	}
	return names
}

// HasRival reports whether any life but the Weibull fits about as well.
func (c *class) HasRival() bool {
	return slices.ContainsFunc(c.Evidence.Rivals, func(r models.Rival) bool { return r.Plausible && r.Family != models.Weibull })
}
