package graded

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/decide"
	"wearout/models/internal/group"
)

// inspected has 1,500 units of up to 40 years, read every other year. They stay about ten years in
// each of the first two grades, and fail at their grade's rate.
func inspected(rates [3]float64) *Class {
	const now, step = 2027, 0.125
	random := rand.New(rand.NewPCG(7, 1))
	class := &Class{
		Records: &condition.Records{Grades: 3}, Grades: []string{"good", "fair", "poor"}, Now: now, Terms: Terms{PoorFrom: 2},
		Fleet: &group.Class{Rate: 0.06, Settings: decide.Settings{PerYear: 1, Horizon: 10}},
	}
	for row := range int32(1500) {
		span, grade := float64(1+random.IntN(40)), 0
		u := condition.Unit{Count: 1, Dated: true, Origin: now - span}
		for ; u.End < span && !u.Failed; u.End += step {
			if u.End > 0 && math.Mod(u.End, 2) == 0 {
				u.Readings = append(u.Readings, condition.Reading{At: u.End, Grade: grade})
			}
			if u.Failed = random.Float64() < step*rates[grade]; grade < 2 && random.Float64() < step/10 {
				grade++
			}
		}
		if u.Failed {
			u.FailedBy, class.Failures = u.End, class.Failures+1
		} else {
			class.Fleet.Units = append(class.Fleet.Units, group.Unit{Count: 1, Traits: group.Traits{Multiplier: 1, Cash: 10, Planned: 1}})
			class.Rows, class.Fleet.InService = append(class.Rows, row), class.Fleet.InService+1
		}
		class.Records.Units = append(class.Records.Units, u)
	}
	class.Screening, class.IsUpkeep = class.Records.Screen(), class.Failures == 0
	return class
}

func TestGradesDecideOnlyWhereTheyHaveSomethingToSay(t *testing.T) {
	for rates, want := range map[[3]float64]Use{{0.001, 0.005, 0.2}: ForCost, {0.02, 0.02, 0.02}: ForShow, {}: ForUpkeep} {
		if d := Decide(inspected(rates)); d.Use != want || (d.Rules == nil) != (want == ForShow) || d.Interval != 2 {
			t.Errorf("%v: used for %q, every %d years: %v", rates, d.Use, d.Interval, d.Findings)
		}
	}
}

func TestPoorUnitsAreDueAndEveryUnitIsInOneCohort(t *testing.T) {
	class := inspected([3]float64{0.001, 0.005, 0.2})
	given := slices.Clone(class.Fleet.Units)
	d, cohorts := Decide(class), map[int32]asset.Cohort{}
	for _, fleet := range d.Fleets(10) {
		for _, cohort := range fleet.Cohorts {
			for _, unit := range cohort.Members {
				cohorts[unit] = cohort
			}
		}
	}
	for unit, row := range class.Rows {
		cohort, found := cohorts[int32(unit)]
		// A poor unit's yearly risk is nearly twice the price of a new one, and a good one's a fiftieth.
		isDue, grade := cohort.Next == asset.Replace && cohort.DueIn == 0, d.GradeOf(row)
		if risk := d.Risk(int32(unit)); !found || grade == "poor" && (!isDue || math.Abs(risk-0.18) > 0.03) || grade == "good" && isDue {
			t.Fatalf("a %s unit with a risk of %v is in %+v", grade, risk, cohort)
		}
	}
	if !slices.Equal(given, class.Fleet.Units) || !d.Rules.Simulation.Agrees {
		t.Errorf("the fleet was changed, or the simulation disagrees: %+v", d.Rules.Simulation)
	}
}

func TestUnitsLeftAloneBecomePoorAtTheirPace(t *testing.T) {
	d := Decide(inspected([3]float64{}))
	// Two stays of ten years on average are over by age t with a chance of 1 - (1 + t/10) exp(-t/10).
	for _, year := range []int{0, 10} {
		want := 0.0
		for age := 1; age <= 40; age++ {
			stays := float64(age+year) / 10
			want += (1 - (1+stays)*math.Exp(-stays)) / 40
		}
		if got := d.LeftAlone[year].ShareFrom(2); math.Abs(got-want) > 0.03 {
			t.Errorf("year %d: %v are poor, want %v", year, got, want)
		}
	}
}
