package models

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wearout/internal/maybe"
)

// withColumn gives each row of a register a number of its own.
func withColumn(class *Class, role Role, number func() float64) []float64 {
	a := Attribute{Header: string(role), Role: role, Numbers: []float64{0}}
	var inService []float64
	for row, asset := range class.Register.Assets {
		a.Numbers, a.Codes = append(a.Numbers, number()), append(a.Codes, int32(row+1))
		if asset.InService {
			inService = append(inService, a.Numbers[row+1])
		}
	}
	class.Register.Attributes = append(class.Register.Attributes, a)
	return inService
}

// statedFleet has a life that is known, so that the best ages are too.
func statedFleet(failures int) Class {
	class := (&world{places: oneLife(weibullSurvival(3, 35), 6), span: 55, failures: failures}).fleet(1).Class
	class.Settings.Shape, class.Settings.Scale, class.Settings.DiscountRate = new(3.0), new(35.0), new(0.0)
	return class
}

func TestEveryUnitsOwnAgeCostsWithinHalfAPerCentOfItsBest(t *testing.T) {
	class, random := statedFleet(1200), rand.New(rand.NewPCG(8, 8))
	cash := withColumn(&class, OwnFailureCost, func() float64 { return 3 * math.Exp(0.5*random.NormFloat64()) })
	harm := withColumn(&class, OwnConsequenceCost, func() float64 { return 4 * math.Exp(1.5*random.NormFloat64()) })
	planned := withColumn(&class, OwnPlannedCost, func() float64 { return math.Exp(0.4 * random.NormFloat64()) })
	c := solveOne(t, class)
	if len(c.Groups) < 3 || len(c.Groups) > 8 {
		t.Errorf("the units are shown in %d bands", len(c.Groups))
	}
	for i, u := range slices.Collect(c.Units()) {
		ratio, least := (cash[i]+harm[i])/planned[i], math.Inf(1)
		for age := 1.0; age < 120; age++ {
			least = min(least, ageRate(3, 35, ratio, age))
		}
		// A change worth less than 0.5% is not advised at all.
		if got := ageRate(3, 35, ratio, maybe.Or(u.BestAge, 200)); got > 1.005*least && (u.BestAge != nil || got > 1.006*least) {
			t.Errorf("at costs of %.3g to 1 the age %v costs %v, against %v", ratio, maybe.Or(u.BestAge, 200), got, least)
		}
	}
}

func TestConsequenceDecidesButIsNotSpent(t *testing.T) {
	whole, split := statedFleet(100), statedFleet(100)
	split.Settings.FailureCost, split.Settings.ConsequenceCost, split.Settings.Customers, split.Settings.CostPerCustomer = new(2.0), new(1.0), new(30.0), new(0.1)
	a, b := solveOne(t, whole), solveOne(t, split)
	if *a.Recommendation.Age != *b.Recommendation.Age || !sameFigure(a.Recommendation.Cost, b.Recommendation.Cost) {
		t.Errorf("a failure of 6 gives %+v, and one of 2 + 1 + 3 gives %+v", a.Recommendation, b.Recommendation)
	}
	for _, year := range b.Plan.Years {
		if !sameFigure(year.Spend, 2*year.Failures+year.Planned-year.Lapsed) || !sameFigure(year.Consequence, 4*year.Failures) {
			t.Errorf("%+v", year)
		}
	}
}

func TestStatedRisksMoveUnitsButNotTheTotal(t *testing.T) {
	class, random := statedFleet(200), rand.New(rand.NewPCG(9, 9))
	plain := solveOne(t, class)
	stated := withColumn(&class, OwnRisk, func() float64 { return float64(int(1) << random.IntN(4)) })
	c := solveOne(t, class)
	if got, want := c.Plan.Current[0].Failures, plain.Plan.Current[0].Failures; math.Abs(got/want-1) > 1e-3 {
		t.Errorf("the class expects %v failures, and without the multipliers %v", got, want)
	}
	hazard := func(age float64) float64 { return (3*age*age + 3*age + 1) / (35 * 35 * 35) }
	units, charge := slices.Collect(c.Units()), ageRate(3, 35, 6, *plain.Recommendation.Age)
	rescale := -math.Log1p(-units[0].ExpectedFailures) / hazard(*units[0].Age) / stated[0]
	for i, u := range units {
		// It is due once a further year costs more than a year of its successors.
		due := 1.0
		for 5*-math.Expm1(-rescale*stated[i]*hazard(due)) <= charge {
			due++
		}
		if *u.BestAge != due {
			t.Fatalf("at %v times the risk a unit is due at %v, want %v", rescale*stated[i], *u.BestAge, due)
		}
	}
}

// compassSearch steps along each axis in turn, and halves its step when none gains.
func compassSearch(x []float64, loss func([]float64) float64) (found []float64, least float64) {
	least = loss(x)
	for step := 0.1; step > 1e-7; {
		before := least
		for move := range 2 * len(x) {
			tried := slices.Clone(x)
			tried[move/2] += either(move%2 == 0, step, -step)
			if got := loss(tried); got < least {
				x, least = tried, got
			}
		}
		step *= either(least == before, 0.5, 1)
	}
	return x, least
}

func TestFactorsMatchAPlainSearchOfTheLikelihood(t *testing.T) {
	class, random := testWorlds()["coastal"].fleet(5).Class, rand.New(rand.NewPCG(2, 2))
	withColumn(&class, NamedFactor, func() float64 { return 10 + 3*random.NormFloat64() })
	where, load := class.Register.Attributes[0], class.Register.Attributes[1]
	found, loss := compassSearch([]float64{1, 3.7, 1, 0}, func(x []float64) (loss float64) {
		for row, asset := range class.Register.Assets {
			risk := math.Exp(either(where.Codes[row] == 1, x[2], 0) + x[3]*(load.Numbers[row+1]-10))
			survival := func(age float64) float64 { return math.Exp(-risk * math.Pow(age/math.Exp(x[1]), math.Exp(x[0]))) }
			loss -= math.Log(survival(asset.From) - either(asset.Failed, survival(asset.To), 0))
		}
		return loss
	})
	c := solveOne(t, class)
	got := map[string]float64{"shape": c.LifeInUse.Parameters["shape"], "likelihood": *c.LifeInUse.LogLikelihood}
	for _, f := range c.Factors {
		got[f.Level] = f.Multiplier
	}
	for name, want := range map[string]float64{"shape": math.Exp(found[0]), "coastal": math.Exp(found[2]), "": math.Exp(found[3]), "likelihood": -loss} {
		if math.Abs(got[name]/want-1) > 1e-4 {
			t.Errorf("%q is %v, want %v", name, got[name], want)
		}
	}
}

func TestRemovalsArePricedInBothRules(t *testing.T) {
	class := testWorlds()["condemned"].fleet(1).Class
	c := solveOne(t, class)
	fails, removed := c.LifeInUse.Parameters, c.Removals
	random := rand.New(rand.NewPCG(4, 4))
	played := func(deadline float64) float64 {
		var cost, years float64
		for range 400_000 {
			failure := math.Ceil(fails["scale"] * math.Pow(random.ExpFloat64(), 1/fails["shape"]))
			end := min(deadline, math.Ceil(removed.Scale*math.Pow(random.ExpFloat64(), 1/removed.Shape)))
			cost, years = cost+either(failure <= end, 6.0, 1), years+min(failure, end)
		}
		return cost / years
	}
	rec := c.Recommendation
	for _, pair := range [][2]float64{{rec.Cost, played(*rec.Age)}, {rec.CurrentCost, played(math.Inf(1))}} {
		if math.Abs(pair[0]/pair[1]-1) > 0.006 {
			t.Errorf("priced at %v, played out at %v", pair[0], pair[1])
		}
	}
	if !c.Simulation.Agrees || c.Plan.CurrentTotal.Removals == 0 {
		t.Errorf("simulated %+v; current practice %+v", c.Simulation, c.Plan.CurrentTotal)
	}
}

func TestAClassWithoutADecisionIsForecastAtItsObservedRate(t *testing.T) {
	class := (&world{places: oneLife(weibullSurvival(1, 60), 6), span: 9, failures: 4}).fleet(1).Class
	watched := 0.0
	for _, r := range class.Records {
		watched += r.Count * either(r.Failed, r.From+0.5, r.From)
	}
	results := solveForPlan(t, Study{Classes: []Class{class, statedFleet(50)}})
	c := &results.Classes[0]
	if c.Status != StatusNoDecision || c.Plan == nil || !c.Plan.AtObservedRate {
		t.Fatalf("status %s, plan %+v: %s", c.Status, c.Plan, c.PlanMissing)
	}
	failures := c.Plan.Years[0].Failures
	if math.Abs(failures/c.Observed.InService*watched/4-1) > 0.03 || !sameFigure(results.Plan.Years[0].Failures, failures+results.Classes[1].Plan.Years[0].Failures) {
		t.Errorf("%v failures among %v units, and %v in the fleet", failures, c.Observed.InService, results.Plan.Years[0].Failures)
	}
}

func TestUnitsThatHaveNeverFailedGiveNoEndlessFigures(t *testing.T) {
	sound, worn := weibullSurvival(3, 9000), weibullSurvival(3, 25)
	for name, w := range map[string]*world{
		"the commonest make": {places: []place{{"sound", 0.7, sound, 6}, {"worn", 0.3, worn, 6}}, span: 40, failures: 100},
		"today's vintage":    {places: oneLife(sound, 6), span: 40, failures: 100, vintage: [2]int{0, 2002}, other: worn},
	} {
		c := solveOne(t, w.fleet(1).Class)
		for _, f := range c.Factors {
			if spread := maybe.Or(f.Interval[1], math.Inf(1)) / maybe.Or(f.Interval[0], 0); !(spread < 1000) {
				t.Errorf("%s: %+v has a range %v times over", name, f, spread)
			}
		}
		for u := range c.Units() {
			if maybe.Or(u.BestAge, 0) > 5*c.Observed.OldestAge || c.Factors == nil {
				t.Fatalf("%s: a best age of %v, with the factors %+v", name, maybe.Or(u.BestAge, 0), c.Factors)
			}
		}
	}
}

func TestAClassWithOnlyAFailureCostIsStillForecast(t *testing.T) {
	class := (&world{places: oneLife(weibullSurvival(1, 60), 6), span: 30, failures: 400}).fleet(1).Class
	class.Settings.PlannedCost = nil
	c := solveOne(t, class)
	if c.Recommendation != nil || c.Plan == nil {
		t.Fatalf("status %s: %s", c.Status, c.PlanMissing)
	}
	if year := c.Plan.Years[0]; math.Abs(year.Failures/c.Observed.InService*60-1) > 0.2 || !sameFigure(year.Spend, 6*year.Failures) {
		t.Errorf("%+v among %v units", year, c.Observed.InService)
	}
}

func TestDoubtAboutTheRuleLeavesTheWorstUnitsDue(t *testing.T) {
	class := (&world{places: oneLife(weibullSurvival(1.6, 90), 3), span: 60, failures: 60}).fleet(1).Class
	row := 0
	stated := withColumn(&class, OwnRisk, func() float64 { row++; return either(row%50 == 0, 40.0, 1) })
	c := solveOne(t, class)
	if !c.Recommendation.TooUncertain {
		t.Fatalf("the rule is not in doubt: %+v", c.Recommendation)
	}
	for i, u := range slices.Collect(c.Units()) {
		// A year's risk, at 2 more for a failure, is to be well over, or under, the yearly cost.
		ratio := 2 * u.ExpectedFailures / c.Recommendation.PerUnit.CurrentCost
		if isDue := u.DelayCost != nil; !isDue && ratio > 6 || isDue && ratio < 1 {
			t.Errorf("at %v times the risk, and %v times the cost, %+v", stated[i], ratio, u)
		}
	}
	if v := c.Verdict; v.Course != WorstUnits || v.DueNow == 0 || v.Costs.Saving <= 0 {
		t.Errorf("got %+v", v)
	}
}
