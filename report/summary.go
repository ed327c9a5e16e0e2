package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"golang.org/x/text/unicode/norm"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
)

// How much of a long list the summary shows.
const (
	summaryClasses  = 12
	summaryWarnings = 6
	summaryFindings = 4
	summaryNames    = 3
)

// Summary writes a few lines for a terminal: the decisions, what they save, and
// the warnings. Long lists are grouped, so it stays short for any fleet.
func Summary(w io.Writer, results *models.Results) error {
	if err := words.Check(results); err != nil {
		return err
	}
	s := summary{Results: results, money: words.NewCurrency(results.Currency)}
	if words.IsSteered(results.Plan) {
		s.line("The plan follows the target or budget given.")
		s.plan()
		s.line("\nOn cost alone:")
	}
	if len(results.Classes) == 1 {
		s.oneClass(&results.Classes[0])
	} else {
		s.manyClasses()
	}
	if !words.IsSteered(results.Plan) {
		s.plan()
	}
	s.changes()
	s.remarks()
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
	if rule := words.GradeRule(c); !strings.Contains(words.Decision(c), rule) {
		s.line("  %s.", words.Capital(rule))
	}
	rec, verdict := c.Advice().InForce, c.Summary()
	if rec == nil {
		s.line("  %s\n  %s", c.Reason, c.Remedy)
		return
	}
	per, basis := words.CostUnit(c.Period), words.CostBasis(verdict.Basis)
	if verdict.Costs == nil || verdict.Basis == models.LongRun {
		s.costs(basis, "each unit", rec.PerUnit, per)
	}
	if verdict.Costs != nil {
		s.costs(basis, s.fleet()+words.Count(c.Observed.InService), *verdict.Costs, per)
	}
	if rec.Basis == models.NPV && rec.SavingShare > 0 {
		s.line("  With discounting, the present cost falls by %s.", words.Percent(rec.SavingShare))
	}
	if verdict.Chance != nil {
		s.line("  Chance that this beats current practice: %s.", words.Chance(*verdict.Chance))
	}
	s.life(c)
	if len(c.Groups) < 2 {
		return
	}
	for _, g := range c.Groups {
		rule := "" // a band is named by its ages
		if words.HasOneRule(g) {
			rule = ": " + words.Do(c, g.Recommendation.InForce().Rule)
		}
		s.line("  %s, %s%s.", words.Capital(words.Name(g.Name)), words.Counted(g.Units, "unit"), rule)
	}
}

func (s *summary) fleet() string {
	if len(s.Classes) == 1 && words.IsInferred(&s.Classes[0]) {
		return "the inferred fleet of "
	}
	return "the fleet of "
}

func (s *summary) life(c *models.ClassResult) {
	source := "as stated"
	if !words.IsStated(c) {
		failures, units := words.Counted(c.Observed.Failures, "failure"), words.Counted(c.Observed.Units, "unit")
		source = "from " + failures + " among " + units
	}
	switch life := c.InUse(); {
	case life == nil:
	case life.Family == models.Weibull:
		shape, scale := words.Number(life.Parameters["shape"]), words.Number(life.Parameters["scale"])
		s.line("  Life: shape %s, scale %s %ss, %s.", shape, scale, words.Unit(c.Period), source)
	default:
		median := words.Span(life.Median, c.Period)
		s.line("  Life: %s, half failing by %s, %s.", words.Family(life.Family), median, source)
	}
}

func (s *summary) costs(basis, who string, costs models.YearlyCosts, per string) {
	basis, current := words.Capital(basis), s.money.Amount(costs.CurrentCost)
	if costs.Saving == 0 {
		s.line("  %s, %s costs %s a %s.", basis, who, current, per)
		return
	}
	s.line("  %s, %s would cost %s a %s, against %s under current practice: %s.",
		basis, who, s.money.Amount(costs.Cost), per, current, s.difference(costs.Saving))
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
	for _, i := range lists.Head(s.ByStake, summaryClasses) {
		c := &s.Classes[i]
		// A separate accent would be counted as a column.
		fmt.Fprintf(table, "%s\t%s\t%s\n", words.Clip(norm.NFC.String(c.Name), 32), words.ShortDecision(c), s.saving(c))
	}
	table.Flush()
	if rest := len(s.Classes) - summaryClasses; rest > 0 {
		s.line("... and %s more, with less money at stake.", words.Count(float64(rest)))
	}
	s.line("\nDecided: %d of %s.", s.Totals.Decided, words.Counted(float64(len(s.Classes)), "class"))
	if units := s.Totals.Units; units > 0 {
		s.costs(words.TotalsBasis(s.Results), s.fleet()+words.Count(units), words.TotalCosts(s.Results), "year")
	}
}

func (s *summary) saving(c *models.ClassResult) string {
	switch saving, per := words.Yearly(c).Saving, " a "+words.CostUnit(c.Period); {
	case saving == 0:
		return "-"
	case c.Summary().Costs == nil:
		return s.money.Amount(saving) + " a unit" + per
	default:
		return s.money.Amount(saving) + per
	}
}

func (s *summary) plan() {
	if s.Plan == nil || len(s.Plan.Years) == 0 {
		return
	}
	first, year := s.Plan.Years[0], words.FirstYear(s.Plan)
	if s.Totals.Decided == 0 {
		s.line("  At the recent rate, expect %s in %s.", words.ExpectedFailures(first.Failures), year)
		return
	}
	s.line("  Plan: %s due now. %s: failures %s, other replacements %s, spending %s.",
		words.Counted(s.Plan.DueNow, "unit"), words.Capital(strings.TrimPrefix(year, "the ")),
		words.Expected(first.Failures), words.Expected(first.Planned+first.Opportunistic), s.money.Amount(first.Spend))
	var other []string
	if first.Refurbishments > 0 {
		other = append(other, words.Counted(first.Refurbishments, "refurbishment"))
	}
	if first.Inspections > 0 {
		other = append(other, words.Counted(first.Inspections, "inspection"))
	}
	if other != nil {
		s.line("  The plan also has %s in that time.", words.List(other))
	}
	for _, say := range []func(*models.FleetPlan, words.Currency) string{words.Budget, words.Buys, words.Target} {
		if text := say(s.Plan, s.money); text != "" {
			s.line("  %s", text)
		}
	}
}

func (s *summary) changes() {
	// The warnings say why two runs cannot be compared.
	if s.Changes == nil || len(s.Changes.Warnings) > 0 {
		return
	}
	finding := "no recommendation has moved"
	if moved := words.Moved(s.Changes); moved != nil {
		finding = "the recommendation has moved for " + words.Some(moved, summaryNames)
	}
	s.line("  Since %s, %s.", words.Name(s.Changes.File.Name), finding)
}

func (s *summary) remarks() {
	found, cautions := words.Found(s.Results), words.Cautions(s.Results)
	if len(s.Classes) > 1 {
		cautions = append(cautions, words.Group(s.Results, reasonForNoDecision)...)
	}
	s.list("Found", found, summaryFindings, words.Remark.Gist)
	s.list("Warnings", cautions, summaryWarnings, words.Remark.String)
}

func reasonForNoDecision(c *models.ClassResult) []string {
	if c.Reason == "" {
		return nil
	}
	return []string{c.Reason}
}

func (s *summary) list(title string, remarks []words.Remark, most int, write func(words.Remark) string) {
	if len(remarks) > 0 {
		s.line("\n%s:", title)
	}
	for _, remark := range lists.Head(remarks, most) {
		s.line("  - %s", write(remark))
	}
	if rest := len(remarks) - most; rest > 0 {
		s.line("  ... and %s more, which the memo lists.", words.Count(float64(rest)))
	}
}
