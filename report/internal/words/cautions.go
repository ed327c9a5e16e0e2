package words

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
)

// Cautions returns every warning but the reasons for no decision, those that could move the
// most money first.
func Cautions(results *models.Results) []Remark {
	var (
		cautions []Remark
		findings []models.Finding
	)
	if results.Plan != nil {
		findings = results.Plan.Findings
	}
	money := allYearlyMoney(results)
	for _, text := range RunWarnings(results) {
		stake := money * shareAtStake(findingIn(findings, text))
		if results.Changes != nil && slices.Contains(results.Changes.Warnings, text) {
			stake = math.Inf(1) // the wrong files may have been used
		}
		cautions = append(cautions, Remark{Variants: []Variant{{Text: text}}, Stake: stake})
	}
	return byStake(append(cautions, Group(results, (*models.ClassResult).Cautions)...))
}

// Gravest returns the first three of a run's Cautions, less any that could move under 1% of its money.
func Gravest(results *models.Results, cautions []Remark) []Remark {
	const most, material = 3, 0.01
	least, count := material*allYearlyMoney(results), 0
	for count < min(most, len(cautions)) && cautions[count].Stake >= least {
		count++
	}
	return cautions[:count]
}

// Found returns what was inferred from the records, that which bears on the most money first.
func Found(results *models.Results) []Remark {
	return byStake(Group(results, (*models.ClassResult).Inferences))
}

// Notes returns a class's, less what was inferred, which Found has.
func Notes(c *models.ClassResult) []string {
	inferred := c.Inferences()
	return lists.Filter(c.Notes, func(note string) bool { return !slices.Contains(inferred, note) })
}

func byStake(remarks []Remark) []Remark {
	slices.SortStableFunc(remarks, func(a, b Remark) int { return cmp.Compare(b.Stake, a.Stake) })
	return remarks
}

// RunWarnings returns the warnings that concern no one class.
func RunWarnings(results *models.Results) []string {
	var warnings []string
	if results.Changes != nil {
		warnings = append(warnings, results.Changes.Warnings...)
	}
	if bad := float64(results.Totals.BadRows); bad > 0 {
		read := float64(results.RowsRead)
		warnings = append(warnings, "The figures leave out "+Counted(bad, "faulty row")+" of the "+Count(read)+
			" read ("+Percent(bad/max(bad, read))+"). The results workbook lists the rows left out.")
	}
	warnings = append(warnings, results.Warnings...)
	if results.Plan != nil {
		warnings = append(warnings, results.Plan.Warnings...)
	}
	for i, text := range warnings {
		warnings[i] = Clip(text, MessageLength)
	}
	return warnings
}

// yearlyMoney is what a class costs in a year, as far as that is known.
func yearlyMoney(c *models.ClassResult) float64 {
	switch rec := c.Advice().InForce; {
	case c.Plan != nil && len(c.Plan.Years) > 0:
		total := c.Plan.Total
		return (total.Spend + total.Consequence) / float64(len(c.Plan.Years))
	case rec != nil:
		return math.Abs(rec.PerUnit.CurrentCost) * max(1, c.Observed.InService)
	}
	return 0
}

// ShareOfMoney is a class's part of what all cost in a year.
func ShareOfMoney(results *models.Results, c *models.ClassResult) float64 {
	return yearlyMoney(c) / cmp.Or(allYearlyMoney(results), 1)
}

func allYearlyMoney(results *models.Results) (money float64) {
	for i := range results.Classes {
		money += yearlyMoney(&results.Classes[i])
	}
	return money
}

// usualShares holds the share of the money that a kind of finding puts in doubt, where it
// measures none. They are judgements, and serve only to put findings in order.
var usualShares = map[string]float64{
	"years-assumed": 10, "as-of-late": 10, // every figure may be many times out
	"simulation-disagrees": 1, "all-failed": 1, "cheap-failure": 1, "priority-hides-failures": 1,
	"overwritten-installs": 0.5, "replacements-dropped": 0.5, "totals-lean-on-prior": 0.5, "records-stop-early": 0.5,
	"budget-overspent": 0.5, "wear-out-unproven": 0.5, "late-start": 0.5,
	"stated-life-miscounts": 0.5, "stated-life-mistimes": 0.5, "shape-contradicted": 0.5,
	"extrapolation": 0.1, "too-uncertain": 0.1, "wear-out-open": 0.1, "misfit": 0.1,
	"ages-inferred": 1, "age-rule-inferred": 1, "no-longer-installed": 1,
	"storm-year": 0.5, "start-inferred": 0.5, "factor-found": 0.4, "vintage-found": 0.3,
	"hindsight": 0.1, "removals-continue": 0.1, "unpreventable-failures": 0.05,
	"remote-age": 0.02, "horizons-differ": 0.02, "plan-spends-more": 0.05,
}

// shareOfRecords finds how much of the records a warning of the reader's concerns: "(27%)".
var shareOfRecords = regexp.MustCompile(`\((?:under )?([\d.]+)%\)`)

// shareAtStake is the share of the money that a finding could move.
func shareAtStake(f models.Finding) float64 {
	const usual = 0.2
	if found := shareOfRecords.FindStringSubmatch(f.Text); found != nil && f.Figures == nil {
		percent, _ := strconv.ParseFloat(found[1], 64)
		return percent / 100
	}
	return cmp.Or(f.Figures["regret"], f.Figures["failure_share"], usualShares[f.Code], usual)
}
