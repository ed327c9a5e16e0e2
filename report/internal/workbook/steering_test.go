package workbook

import (
	"testing"

	"wearout/models"
)

func TestASteeredPlanShowsItsTargetBuysAndDecisions(t *testing.T) {
	study := manyClasses(1)
	class := &study.Classes[0]
	oldest := class.Fleet[len(class.Fleet)-1].Units[0].ID
	keep := models.UnitDecision{Class: class.Name, AssetID: oldest, Ruling: models.RuledKeep, Reason: "=listed building"}
	study.FailureTarget, study.Decisions = &models.FailureTarget{Failures: 3}, []models.UnitDecision{keep}
	results := solve(t, study)
	file := open(t, write(t, results, models.Originals{Carried: models.Carried{Decisions: []models.TypedDecision{{UnitDecision: keep}}}}))

	years := tableOf(t, file, "Targets")
	if last := years[len(years)-1]; len(years) != 10 || years[0]["At most"] != "" || last["At most"] != "3" ||
		numberIn(t, last["Under the plan"]) != results.Plan.Target.Goals[0].Years[9] {
		t.Errorf("the targets are %v", years)
	}
	if buys := tableOf(t, file, "Best buys"); len(buys) != len(results.Plan.BestBuys) || buys[0]["Rank"] != "1" {
		t.Errorf("the best buys are %v", buys)
	}
	for _, sheet := range []string{"Decisions", "Decision costs"} {
		row := tableOf(t, file, sheet)[0]
		if row["Asset id"] != oldest || row["Reason"] != keep.Reason || numberIn(t, row["What it costs"]) != results.Plan.Decisions[0].Cost {
			t.Errorf("%s has %v", sheet, row)
		}
	}
	rules, err := file.GetDataValidations("Work list")
	if succeed(t, err); len(rules) == 0 || rules[0].Formula1 != `"do,defer,keep,done"` {
		t.Errorf("the work list's drop-down is %+v", rules)
	}
}
