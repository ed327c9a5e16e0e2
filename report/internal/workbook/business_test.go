package workbook

import (
	"math"
	"strconv"
	"testing"

	"wearout/models"
)

func TestTheBusinessCaseRecalculatesToTheProgramsFigures(t *testing.T) {
	// The first has two rates, a class in months and a budget. The second pays back within its horizon.
	mixed, long := mixedFleet(), &models.Study{Classes: mixedFleet().Classes[:1]}
	mixed.Classes[0].Settings.DiscountRate, mixed.Classes[1].Settings.DiscountRate = new(0.04), new(0.07)
	mixed.Classes[1].Settings.ConsequenceCost, long.Classes[0].Settings.Horizon = new(9000.0), new(25.0)
	var (
		cases           []*models.BusinessCase
		written, blanks [][]byte
	)
	for _, study := range []*models.Study{mixed, long} {
		results := solve(t, study)
		data := write(t, results, models.Originals{})
		cases, written, blanks = append(cases, results.BusinessCase), append(written, data), append(blanks, choosing(t, data, "Pole switch"))
	}
	for i, saved := range resaved(t, blanks...) {
		fresh, findings := rowsOf(t, open(t, saved), "Business case"), map[string]string{}
		for r, row := range rowsOf(t, open(t, written[i]), "Business case") {
			for c, cached := range row {
				if x, err := strconv.ParseFloat(cached, 64); err == nil && math.Abs(numberIn(t, fresh[r][c])-x) > 1e-9*cases[i].PresentCost || err != nil && cached != "" && cached != fresh[r][c] {
					t.Errorf("row %d, column %d: cached %s, calculated %s", r+1, c+1, cached, fresh[r][c])
				}
			}
			if len(row) > 1 {
				findings[row[0]] = fresh[r][1]
			}
		}
		b := cases[i]
		for name, want := range map[string]float64{
			"Present cost of the plan": b.PresentCost, "Present cost of current practice": b.CurrentPresentCost, "Net benefit": b.NetBenefit, "Benefit over cost": *b.BenefitCostRatio,
		} {
			if got := numberIn(t, findings[name]); !near(got, want) {
				t.Errorf("%s is %v, want %v", name, got, want)
			}
		}
		if i == 0 && len(b.Flows) < 2 || i == 1 && findings["Pays back in"] != strconv.Itoa(*b.PaybackYear) {
			t.Errorf("%d rates, paying back in %s", len(b.Flows), findings["Pays back in"])
		}
	}
}
