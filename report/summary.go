package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"golang.org/x/text/unicode/norm"

	"wearout/models"
	"wearout/report/internal/words"
)

// How much of a long list the summary shows.
const (
	summaryClasses  = 12
	summaryWarnings = 10
	summaryNames    = 3
)

// Summary writes a few lines for a terminal: the decisions, what they save, and
// the warnings. Long lists are grouped, so it stays short for any fleet.
func Summary(w io.Writer, results *models.Results) error {
	if err := words.Check(results); err != nil {
		return err
	}
	s := summary{Results: results, money: words.NewCurrency(results.Currency)}
	if len(results.Classes) == 1 {
		s.oneClass(&results.Classes[0])
	} else {
		s.manyClasses()
	}
	s.plan()
	s.changes()
	s.warnings()
	_, err := io.WriteString(w, s.text.String())
	return err
}

type summary struct {
	*models.Results
	money words.Currency
	text  strings.Builder
}

func (s *summary) line(format string, args ...any) { fmt.Fprintf(&s.text, format+"\n", args...) }

func (s *summary) oneClass(c *models.ClassResult) {
	s.line("%s: %s.", words.Name(c.Name), words.Decision(c))
	rec := c.Advice().InForce
	if rec == nil {
		s.line("  %s\n  %s", c.Reason, c.Remedy)
		return
	}
	per := words.CostUnit(c.Period)
	noSaving := rec.NoChange || c.Advice().Distant
	s.costs("each unit", rec.PerUnit, per, noSaving)
	if rec.Fleet != nil {
		s.costs("the fleet of "+words.Count(c.Observed.InService), *rec.Fleet, per, noSaving)
	}
	if rec.Basis == models.NPV && !noSaving {
		s.line("  With discounting, the present cost falls by %s.", words.Percent(rec.SavingShare))
	}
	if chance := c.Advice().Chance; chance != nil {
		s.line("  Chance that this beats current practice: %s.", words.Chance(*chance))
	}
	source := "as stated"
	if !words.IsStated(c) {
		source = "from " + words.Counted(c.Observed.Failures, "failure") + " among " + words.Counted(c.Observed.Units, "unit")
	}
	if life := c.InUse(); life.Family == models.Weibull {
		s.line("  Life: shape %s, scale %s %ss, %s.", words.Number(life.Parameters["shape"]), words.Number(life.Parameters["scale"]), words.Unit(c.Period), source)
	} else {
		s.line("  Life: %s, half failing by %s, %s.", words.Family(life.Family), words.Span(life.Median, c.Period), source)
	}
	for i := 0; i < len(c.Groups) && len(c.Groups) > 1; i++ {
		g, rule := &c.Groups[i], ""
		// A band is named by its ages.
		if words.SameRule(models.Rule{Age: g.BestAges[0]}, models.Rule{Age: g.BestAges[1]}) || g.Recommendation.NoChange {
			rule = ": " + words.Do(c, g.Recommendation.InForce().Rule)
		}
		s.line("  %s, %s%s.", words.Capital(words.Name(g.Name)), words.Counted(g.Units, "unit"), rule)
	}
}

func (s *summary) costs(who string, costs models.YearlyCosts, per string, noChange bool) {
	if noChange {
		s.line("  In the long run, %s costs %s a %s.", who, s.money.Amount(costs.CurrentCost), per)
		return
	}
	s.line("  In the long run, %s would cost %s a %s, against %s under current practice: %s.",
		who, s.money.Amount(costs.Cost), per, s.money.Amount(costs.CurrentCost), s.difference(costs.Saving))
}

func (s *summary) difference(saving float64) string {
	if saving < 0 {
		return s.money.Amount(-saving) + " more, before discounting"
	}
	return "a saving of " + s.money.Amount(saving)
}

func (s *summary) manyClasses() {
	table := tabwriter.NewWriter(&s.text, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "Class\tReplace\tSaving")
	for _, i := range s.ByStake[:min(len(s.ByStake), summaryClasses)] {
		c := &s.Classes[i]
		// A separate accent would be counted as a column.
		fmt.Fprintf(table, "%s\t%s\t%s\n", words.Clip(norm.NFC.String(c.Name), 32), words.ShortDecision(c), s.saving(c))
	}
	table.Flush()
	if rest := len(s.Classes) - summaryClasses; rest > 0 {
		s.line("... and %s more, with less money at stake.", words.Count(float64(rest)))
	}
	s.line("\nDecided: %d of %s.", s.Totals.Decided, words.Counted(float64(len(s.Classes)), "class"))
	if t := s.Totals; t.Units > 0 {
		s.costs("the fleet of "+words.Count(t.Units),
			models.YearlyCosts{Cost: t.CostPerYear, CurrentCost: t.CurrentCostPerYear, Saving: t.SavingPerYear}, "year", t.SavingPerYear == 0)
	}
}

func (s *summary) saving(c *models.ClassResult) string {
	switch rec, per := c.Advice().InForce, " a "+words.CostUnit(c.Period); {
	case !c.Advice().Changes || c.Advice().Distant:
		return "-"
	case rec.Fleet == nil:
		return s.money.Amount(rec.PerUnit.Saving) + " a unit" + per
	default:
		return s.money.Amount(rec.Fleet.Saving) + per
	}
}

func (s *summary) plan() {
	if s.Plan == nil || len(s.Plan.Years) == 0 {
		return
	}
	first := s.Plan.Years[0]
	s.line("  Plan: %s due now. Next twelve months: failures %s, other replacements %s, spending %s.",
		words.Counted(s.Plan.DueNow, "unit"), words.Expected(first.Failures),
		words.Expected(first.Planned+first.Opportunistic), s.money.Amount(first.Spend))
	if s.Plan.Budget != nil {
		s.line("  %s", words.Budget(s.Plan, s.money))
	}
}

func (s *summary) changes() {
	if s.Changes == nil {
		return
	}
	finding := "no recommendation has moved"
	if moved := words.Moved(s.Changes); moved != nil {
		finding = "the recommendation has moved for " + words.Some(moved, summaryNames)
	}
	s.line("  Since %s, %s.", words.Name(s.Changes.File.Name), finding)
}

func (s *summary) warnings() {
	warnings := words.RunWarnings(s.Results)
	if len(s.Classes) == 1 {
		for _, text := range words.Cautions(&s.Classes[0]) {
			warnings = append(warnings, words.Clip(text, words.MessageLength))
		}
	} else {
		for _, group := range words.ClassWarnings(s.Results) {
			warnings = append(warnings, group.String())
		}
	}
	if len(warnings) > 0 {
		s.line("\nWarnings:")
	}
	for _, text := range warnings[:min(len(warnings), summaryWarnings)] {
		s.line("  - %s", text)
	}
	if rest := len(warnings) - summaryWarnings; rest > 0 {
		s.line("  ... and %s more, which the memo lists.", words.Count(float64(rest)))
	}
}
