package verify

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

// claim is a phrase of page one, with # for each figure, and what the results give for those.
// Phrases are only ever added, so that a page of any layout is read.
type claim struct {
	phrase  string
	figures []float64
}

func claims(results *models.Results) []claim {
	all := planClaims(results)
	if len(results.Classes) == 1 {
		return append(all, classClaims(&results.Classes[0])...)
	}
	return append(all, costClaims(words.TotalCosts(results))...)
}

func costClaims(y models.YearlyCosts) []claim {
	return []claim{
		{`saves? about # a (?:year|cycle)`, []float64{y.Saving}},
		{`(?:Saving|Extra cost) a (?:year|cycle) #`, []float64{math.Abs(y.Saving)}},
		{`Cost a (?:year|cycle) # against #`, []float64{y.Cost, y.CurrentCost}},
		{`Cost a (?:year|cycle) # (?:for|in|on) `, []float64{y.CurrentCost}},
		{`would cost # a year ?, against #`, []float64{y.Cost, y.CurrentCost}},
	}
}

func classClaims(c *models.ClassResult) []claim {
	all := []claim{
		{`rests on # failures? among #`, []float64{c.Observed.Failures, c.Observed.Units}},
		{`Failures recorded # among #`, []float64{c.Observed.Failures, c.Observed.Units}},
	}
	if c.Plan != nil {
		all = append(all, claim{`Keep # spares? in stock`, []float64{float64(c.Plan.Spares.Stock)}})
	}
	advice := c.Advice()
	rec := advice.InForce
	if rec == nil {
		return all
	}
	y, inService := yearly(rec), c.Observed.InService
	all = append(slices.Concat(all, costClaims(y)),
		claim{`Failures a (?:year|cycle) # against #`, []float64{y.Failures, y.CurrentFailures}},
		claim{`Failures a (?:year|cycle) # for`, []float64{y.CurrentFailures}},
		claim{`a year across # units?`, []float64{inService}},
	)
	if !advice.Changes || advice.Distant {
		return all
	}
	all = append(all,
		claim{`, one unit # # #`, []float64{rec.PerUnit.CurrentCost, rec.PerUnit.Cost, rec.PerUnit.Saving}},
		claim{`Cost a (?:year|cycle), # units? # # #`, []float64{inService, y.CurrentCost, y.Cost, y.Saving}},
		claim{`one new unit, at [\d.]+% # # #`, []float64{rec.CurrentCost, rec.Cost, rec.Saving}},
	)
	if rec.Age != nil && !advice.ByGroup {
		const rule = `: (?:provisionally, )?(?:replace|renew)(?: [^.:]*, and at the latest)? after #`
		all = append(all, claim{rule, []float64{*rec.Age}})
	}
	if u := c.Uncertainty; u != nil && advice.Chance != nil {
		ends, chance := cmp.Or(u.FleetSavingPerYear, &u.SavingPerYear), percent(*advice.Chance)
		all = append(all,
			claim{`a saving of # to #`, ends[:]},
			claim{`between a loss of # and a saving of #`, []float64{-ends[0], ends[1]}},
			claim{`beats current practice (?:in present cost )?is (?:over |under )?#%`, []float64{chance}},
		)
	}
	return all
}

// percent is a chance as it is shown, which never claims certainty.
func percent(chance float64) float64 { return min(max(100*chance, 1), 99) }

func yearly(rec *models.Recommendation) models.YearlyCosts { return *cmp.Or(rec.Fleet, &rec.PerUnit) }

func planClaims(results *models.Results) []claim {
	plan := results.Plan
	if plan == nil {
		return nil
	}
	years := float64(len(plan.Years))
	all := []claim{
		{`Due now # of #`, []float64{plan.DueNow, plan.Units}},
		{`the # units? (?:already|now) due`, []float64{plan.DueNow}},
		{`(?:Allow|would need) # for the next twelve months`, []float64{plan.Years[0].Spend}},
		{`twelve months(?: for failures alone)? ?, against # under current practice`, []float64{plan.Current[0].Spend}},
		{`Over # years it is # against #`, []float64{years, plan.Total.Spend, plan.CurrentTotal.Spend}},
		{`With no change, expect # failures?`, []float64{plan.Current[0].Failures}},
		{`Failures to expect #`, []float64{plan.Years[0].Failures}},
		{`Spending # in that time`, []float64{plan.Years[0].Spend}},
	}
	if budget := plan.Budget; budget != nil {
		all = append(all,
			claim{`The budget of # a year`, []float64{budget.Amount}},
			claim{`too small: it takes # a year`, []float64{budget.ClearingBudget}},
		)
	}
	if plan.Budget != nil && plan.Budget.Buys != nil {
		buys := plan.Budget.Buys
		failures := []float64{buys.Failures, buys.FailuresWithout}
		all = append(all,
			claim{`Spend # on`, []float64{buys.Cost}},
			claim{`expects # failures?, against # with no planned work`, failures},
			claim{`past what pays loses #`, []float64{buys.Loss}},
		)
	}
	if business := results.BusinessCase; business != nil {
		all = append(all,
			claim{`has a net benefit of #`, []float64{business.NetBenefit}},
			claim{`making a net loss of #`, []float64{-business.NetBenefit}},
		)
	}
	return all
}

// classTable is the headings of the table of classes.
var classTable = regexp.MustCompile(`Cost a year (?:Saving a year|Chance of|Evidence|Page)`)

// tableHeading is a column's heading that reads like a tile's, if the first row's name is a number.
var tableHeading = regexp.MustCompile(`(?:Replace|Renew) Saving a (?:year|cycle)`)

// checkClaims checks each phrase where it first stands, and each class's row of the table.
func (p *firstPage) checkClaims() (differences []string) {
	text := tableHeading.ReplaceAllString(p.text, "")
	for _, c := range claims(p.results) {
		differences = append(differences, c.checkIn(text)...)
	}
	hasTable := classTable.MatchString(p.text)
	for i := 0; hasTable && i < len(p.results.Classes); i++ {
		differences = append(differences, p.checkRow(&p.results.Classes[i])...)
	}
	return differences
}

func (c claim) checkIn(text string) (differences []string) {
	found := regexp.MustCompile(strings.ReplaceAll(c.phrase, "#", "("+numberPattern+")")).FindStringSubmatch(text)
	for i := 1; i < len(found); i++ {
		if want := c.figures[i-1]; !slices.Contains(roundings(want), parseNumber(found[i])) {
			differences = append(differences, fmt.Sprintf("Page 1 shows %s, but the results have %s in place of %s.",
				quote(found[0]), words.Number(want), found[i]))
		}
	}
	return differences
}

// checkRow reads the cells that follow a class's name, up to the next name.
func (p *firstPage) checkRow(c *models.ClassResult) (differences []string) {
	const nameLength, mostCells = 40, 8
	isName := func(c *models.ClassResult, run string) bool { return run == words.Clip(c.Name, nameLength) }
	start, advice := slices.IndexFunc(p.runs, func(run string) bool { return isName(c, run) }), c.Advice()
	if start < 0 || advice.InForce == nil {
		return nil
	}
	row := "row:"
	for _, run := range p.runs[start+1 : min(start+1+mostCells, len(p.runs))] {
		if slices.ContainsFunc(p.results.Classes, func(other models.ClassResult) bool { return isName(&other, run) }) {
			break
		}
		row += " " + run + " |"
	}
	const each = `(?: \|)?(?: a unit)?(?: a cycle)? \|`
	y := yearly(advice.InForce)
	all := []claim{{`^row:.*? \| #` + each, []float64{y.Cost}}}
	if advice.Changes && !advice.Distant {
		all = []claim{{`^row:.*? \| #` + each + ` #` + each, []float64{y.Cost, y.Saving}}}
	}
	if age := advice.InForce.Age; age != nil && !advice.ByGroup {
		all = append(all, claim{`^row: After #`, []float64{*age}})
	}
	if advice.Chance != nil {
		all = append(all, claim{`\| (?:Over |Under )?#%`, []float64{percent(*advice.Chance)}})
	}
	for _, cell := range all {
		for _, difference := range cell.checkIn(row) {
			differences = append(differences, words.Name(c.Name)+": "+difference)
		}
	}
	return differences
}
