package report_test

import (
	"bytes"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report"
)

// outputs is what each kind of reader sees of one run.
type outputs struct {
	json              models.Results
	pageOne, terminal string
	// summary holds the unformatted cells of that sheet.
	summary [][]string
}

func outputsOf(t *testing.T, study *models.Study) *outputs {
	t.Helper()
	results := solved(t, study)
	var text, terminal, workbook bytes.Buffer
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	o := &outputs{}
	must(report.JSON(&text, results))
	must(json.Unmarshal(text.Bytes(), &o.json))
	must(report.Summary(&terminal, results))
	must(report.Workbook(t.Context(), &workbook, results, models.Originals{}, ""))
	book, err := excelize.OpenReader(&workbook)
	must(err)
	o.summary, err = book.GetRows("Summary", excelize.Options{RawCellValue: true})
	must(err)
	results.Detail = "full" // for the table of costs
	o.pageOne, o.terminal = attachedRecord(t, memoOf(t, study, results, nil)).Pages[0], terminal.String()
	return o
}

// expectFigures finds a phrase in which each # is a figure, and checks that they are
// the values to three significant figures, or to the last digit shown.
func expectFigures(t *testing.T, text, phrase string, values ...float64) {
	t.Helper()
	pattern := strings.NewReplacer("#", `\$?([0-9][0-9,]*(?:\.[0-9]+)?)`, " ", `\s*`).Replace(regexp.QuoteMeta(phrase))
	found := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if len(found) != len(values)+1 {
		t.Fatalf("%q is not in:\n%s", phrase, text)
	}
	for i, want := range values {
		got, _ := strconv.ParseFloat(strings.ReplaceAll(found[i+1], ",", ""), 64)
		_, decimals, _ := strings.Cut(found[i+1], ".")
		if math.Abs(got-want) > max(0.005*want, 0.5*math.Pow10(-len(decimals))) {
			t.Errorf("figure %d of %q should be %v", i+1, found[0], want)
		}
	}
}

func (o *outputs) expectRow(t *testing.T, first string, want map[string]float64) {
	t.Helper()
	rowOf := func(first string) []string {
		return o.summary[slices.IndexFunc(o.summary, func(row []string) bool { return len(row) > 1 && row[0] == first })]
	}
	for heading, value := range want {
		cell := rowOf(first)[slices.Index(rowOf("Class"), heading)]
		if got, err := strconv.ParseFloat(cell, 64); err != nil || math.Abs(got-value) > 1e-9*value {
			t.Errorf("Summary, %s, %s is %q; the JSON has %v", first, heading, cell, value)
		}
	}
}

func (o *outputs) expectClassRow(t *testing.T, c *models.ClassResult) {
	t.Helper()
	rec := c.Recommendation
	o.expectRow(t, c.Name, map[string]float64{
		"Replace by age": *rec.Age, "Units in service": c.Observed.InService, "Due now": c.Plan.DueNow,
		"Cost a year": rec.Fleet.Cost, "Cost a year as now": rec.Fleet.CurrentCost, "Saving a year": rec.Fleet.Saving,
		"Saving a year for each unit": rec.PerUnit.Saving,
	})
}

func (o *outputs) expectPlanAndTotals(t *testing.T) {
	t.Helper()
	plan, first := o.json.Plan, o.json.Plan.Years[0]
	expectFigures(t, o.pageOne, "Due now # of # units", plan.DueNow, plan.Units)
	expectFigures(t, o.pageOne, "Replace the # units already due", plan.DueNow)
	expectFigures(t, o.pageOne, "Allow # for the next twelve months, against # under current practice. Over # years it is # against #.",
		first.Spend, plan.Current[0].Spend, float64(len(plan.Years)), plan.Total.Spend, plan.CurrentTotal.Spend)
	expectFigures(t, o.terminal, "Plan: # units due now. Next twelve months: failures #, other replacements #, spending #.",
		plan.DueNow, first.Failures, first.Planned, first.Spend)
	total := o.json.Totals
	expectFigures(t, o.terminal, "the fleet of # would cost # a year, against # under current practice: a saving of #.",
		total.Units, total.CostPerYear, total.CurrentCostPerYear, total.SavingPerYear)
	expectFigures(t, o.summary[1][0], "saves # a year on # units", total.SavingPerYear, total.Units)
}

func TestHeadlinesOfOneClassAreThoseOfTheJSON(t *testing.T) {
	class := wearingClass()
	class.Settings.CurrentAge = new(12.0)
	o := outputsOf(t, studyOf(class))
	c := &o.json.Classes[0]
	rec, fleet, unit, doubt := c.Recommendation, c.Recommendation.Fleet, c.Recommendation.PerUnit, c.Uncertainty

	for _, text := range []string{o.pageOne, o.terminal, o.summary[1][0]} {
		expectFigures(t, text, "Pole switch: replace after # years", *rec.Age)
	}
	expectFigures(t, o.pageOne, "Current practice is to replace after # years", *rec.Current.Age)
	expectFigures(t, o.pageOne, "saves about # a year across # units", fleet.Saving, c.Observed.InService)
	expectFigures(t, o.pageOne, "Saving a year # for the fleet", fleet.Saving)
	expectFigures(t, o.pageOne, "Cost a year # against # Failures a year # against #", fleet.Cost, fleet.CurrentCost, fleet.Failures, fleet.CurrentFailures)
	expectFigures(t, o.pageOne, "Current practice Recommended Saving Cost a year, one unit # # # Cost a year, # units # # #",
		unit.CurrentCost, unit.Cost, unit.Saving, c.Observed.InService, fleet.CurrentCost, fleet.Cost, fleet.Saving)
	expectFigures(t, o.pageOne, "a saving of # to # a year", doubt.FleetSavingPerYear[0], doubt.FleetSavingPerYear[1])
	expectFigures(t, o.pageOne, "It rests on # failures among # units", c.Observed.Failures, c.Observed.Units)
	expectFigures(t, o.pageOne, "Keep # spares", float64(c.Plan.Spares.Stock))
	expectFigures(t, o.terminal, "each unit would cost # a year, against # under current practice: a saving of #.", unit.Cost, unit.CurrentCost, unit.Saving)
	o.expectClassRow(t, c)
	o.expectRow(t, c.Name, map[string]float64{"Replace by age as now": *rec.Current.Age})
	o.expectPlanAndTotals(t)
}

func TestHeadlinesOfSeveralClassesAreThoseOfTheJSON(t *testing.T) {
	classes := mixedClasses()
	o := outputsOf(t, studyOf(classes[1], classes[3], classes[4], classes[5]))
	total := o.json.Totals

	expectFigures(t, o.pageOne, "for # of # asset classes, to save about # a year", 3, 4, total.SavingPerYear)
	expectFigures(t, o.pageOne, "the # units in the decided classes would cost # a year , against # under", total.Units, total.CostPerYear, total.CurrentCostPerYear)
	expectFigures(t, o.pageOne, "Saving a year # in the long run Cost a year # against # Failures to expect #",
		total.SavingPerYear, total.CostPerYear, total.CurrentCostPerYear, o.json.Plan.Years[0].Failures)
	o.expectRow(t, "Total", map[string]float64{
		"Units in service": total.Units, "Due now": o.json.Plan.DueNow,
		"Cost a year": total.CostPerYear, "Cost a year as now": total.CurrentCostPerYear, "Saving a year": total.SavingPerYear,
	})
	o.expectPlanAndTotals(t)

	var sum models.YearlyCosts
	for i := range o.json.Classes[:3] {
		c := &o.json.Classes[i]
		age, fleet := *c.Recommendation.Age, c.Recommendation.Fleet
		expectFigures(t, o.pageOne, c.Name+" After # years # #", age, fleet.Cost, fleet.Saving)
		expectFigures(t, o.terminal, c.Name+" After # years # a year", age, fleet.Saving)
		o.expectClassRow(t, c)
		sum.Cost, sum.CurrentCost, sum.Saving = sum.Cost+fleet.Cost, sum.CurrentCost+fleet.CurrentCost, sum.Saving+fleet.Saving
	}
	if math.Abs(sum.Cost-total.CostPerYear)+math.Abs(sum.CurrentCost-total.CurrentCostPerYear)+math.Abs(sum.Saving-total.SavingPerYear) > 1e-6 {
		t.Errorf("the classes sum to %+v, but the totals are %+v", sum, total)
	}
	doubtful := &o.json.Classes[1]
	expectFigures(t, o.pageOne, "#%; wear-out not established", 100**doubtful.Uncertainty.ChanceBetter)
	o.expectRow(t, doubtful.Name, map[string]float64{"Chance it beats current practice": *doubtful.Uncertainty.ChanceBetter})
}
