package audit_test

import (
	"strings"
	"testing"

	"wearout/models"
	"wearout/reader"
)

func TestAlteredAdviceByGradeIsFound(t *testing.T) {
	input, err := reader.Read(t.Context(), []string{"../../samples/inspected-poles.xlsx"}, models.Options{}, "")
	if err != nil {
		t.Fatal(err)
	}
	study := input.Study
	results := solved(t, study)
	if faults := faultsOf(t, study, copyOf(t, results)); faults != "" {
		t.Fatal(faults)
	}
	for key, alter := range map[string]func(*models.Condition){
		"grades[1].years":        func(k *models.Condition) { *k.Grades[1].Years *= 1.1 },
		"grades[4].failure_rate": func(k *models.Condition) { k.Grades[4].FailureRate *= 1.3 },
		"condition.grades:":      func(k *models.Condition) { *k.Grades[0].After++ },
		"recommendation.cost":    func(k *models.Condition) { *k.Groups[0].Steps[0].After += 5 },
		"profile[3].poor":        func(k *models.Condition) { k.Profile[3].Poor /= 2 },
		"not those of":           func(k *models.Condition) { k.Grades = k.Grades[1:] },
	} {
		altered := copyOf(t, results)
		alter(altered.Classes[0].Condition)
		if faults := faultsOf(t, study, altered); !strings.Contains(faults, key) {
			t.Errorf("%s is not among:\n%s", key, faults)
		}
	}
}

func TestAlteredRefurbishmentIsFound(t *testing.T) {
	study := fleetOf(1, 600, false)
	study.Classes[0].Settings.RefurbishCost, study.Classes[0].Settings.RefurbishGains = new(300.0), new(12.0)
	results := copyOf(t, solved(t, study))
	if faults := faultsOf(t, study, results); faults != "" || results.Classes[0].Refurbishing == nil {
		t.Fatal("no sound advice to refurbish:", faults)
	}
	r := results.Classes[0].Refurbishing
	*r.RefurbishAt, *r.Groups[0].RefurbishAt = 3, 3
	if faults := faultsOf(t, study, results); !strings.Contains(faults, "recommendation.cost") {
		t.Error(faults)
	}
}
