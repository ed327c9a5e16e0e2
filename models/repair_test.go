package models

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wearout/internal/maybe"

	"gonum.org/v1/gonum/stat/distuv"
)

func repairedSettings(shape, scale, failureCost float64) Settings {
	s := knownLifeAndCosts(shape, scale, failureCost)
	s.OnFailure = "repair"
	return s
}

func TestRepairAgeMatchesBarlowAndHunter(t *testing.T) {
	const shape, scale, failureCost = 2.5, 1000, 5
	c := solveOne(t, Class{Name: "Pump", Period: Cycle, Settings: repairedSettings(shape, scale, failureCost)})
	best := scale * math.Pow(1/(failureCost*(shape-1)), 1/shape)
	rec := c.Recommendation
	if rec.ID != RepairAge || math.Abs(*rec.Age-best) > 1 || math.Abs(rec.Cost*best*(shape-1)/shape-1) > 1e-5 {
		t.Errorf("got %s at %v for %v, want the age %v", rec.ID, *rec.Age, rec.Cost, best)
	}
	if !c.Simulation.Agrees || c.Simulation.StandardError > 0.02*rec.Cost {
		t.Errorf("the simulation gives %+v against %v", c.Simulation, rec.Cost)
	}
	for _, id := range []PolicyID{Age, Opportunity, ContinuousAge} {
		if i := slices.IndexFunc(c.NotSolved, func(n NotSolved) bool { return n.ID == id }); i < 0 || c.NotSolved[i].Reason == "" {
			t.Errorf("%s is not listed as not applying: %+v", id, c.NotSolved)
		}
	}
}

func TestDiscountedRepairAgeMatchesASearchOfEveryAge(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 20 {
		shape, scale, failureCost, rate := 1.6+3*random.Float64(), 10+30*random.Float64(), 0.2+2*random.Float64(), 0.01+0.05*random.Float64()
		var best, repairs float64
		least := math.Inf(1)
		for n := 1.0; n < 200; n++ {
			discount := math.Pow(1+rate, -n)
			repairs += discount * failureCost * (math.Pow(n/scale, shape) - math.Pow((n-1)/scale, shape))
			if cost := (repairs + discount) / (1 - discount); cost < least {
				best, least = n, cost
			}
		}
		s := repairedSettings(shape, scale, failureCost)
		s.DiscountRate = &rate
		c := solveOne(t, Class{Name: "Pump", Settings: s})
		if got := findPolicy(t, c, RepairAge, Stated, NPV); maybe.Or(got.Age, 0) != best || !sameFigure(*got.Cost, least) || !c.Simulation.Agrees {
			t.Errorf("shape %v, scale %v: got %v for %v, want %v for %v; simulated %+v", shape, scale, maybe.Or(got.Age, 0), *got.Cost, best, least, c.Simulation)
		}
	}
}

// network is synthetic pipes, whose breaks are logged for the last twenty years. One of
// 100 m has had (age/scale)^shape breaks on average, times its own gamma multiplier.
type network struct {
	Class
	shape, scale float64
	metres, own  []float64
}

const networkSpread, networkWindow = 1.2, 20

func newNetwork(name string, seed uint64, pipes int, shape, scale float64) *network {
	random := rand.New(rand.NewPCG(seed, 21))
	n := &network{shape: shape, scale: scale}
	f := worldFleet{Class: Class{
		Name: name, AsOf: Date{worldEnd - 1, time.December, 31}, RecordsFrom: Date{worldEnd - networkWindow, time.January, 1}, Register: &Register{},
		Settings: Settings{OnFailure: "repair", FailureCost: new(9000.0), PlannedCostPerMetre: new(300.0)},
	}}
	length := Attribute{Header: "length", Role: OwnLength, Numbers: []float64{0}}
	for pipe := range pipes {
		age := float64(1 + random.IntN(80))
		n.metres = append(n.metres, math.Round(100*math.Exp(0.7*random.NormFloat64())))
		n.own = append(n.own, distuv.Gamma{Alpha: networkSpread, Beta: networkSpread, Src: random}.Rand())
		record := Record{Count: 1, Entry: max(0, age-networkWindow), From: age, Installed: worldEnd - age}
		for year := record.Entry; year < age; year++ {
			if breaks := (distuv.Poisson{Lambda: n.breaks(pipe, year, year+1), Src: random}).Rand(); breaks > 0 {
				f.Register.Repairs = append(f.Register.Repairs, Repair{int32(pipe), breaks, year, year + 1})
			}
		}
		f.add(Asset{ID: fmt.Sprint(pipe), Record: record, InService: true, Age: age})
		length.Numbers, length.Codes = append(length.Numbers, n.metres[pipe]), append(length.Codes, int32(pipe+1))
	}
	slices.SortFunc(f.Fleet, func(a, b AgeGroup) int { return cmp.Compare(a.Age, b.Age) })
	f.Register.Attributes = []Attribute{length}
	n.Class = f.Class
	return n
}

func (n *network) breaks(pipe int, from, to float64) float64 {
	return n.own[pipe] * n.metres[pipe] / 100 * (math.Pow(to/n.scale, n.shape) - math.Pow(from/n.scale, n.shape))
}

func (n *network) nextYear(pipe int) float64 {
	age := n.Register.Assets[pipe].Age
	return n.breaks(pipe, age, age+1)
}

func TestANetworksBreaksAreForecastAndItsWorstPipesFound(t *testing.T) {
	n := newNetwork("Cast iron", 1, 4000, 2.2, 45)
	c := solveOne(t, n.Class)
	holds := func(i *Interval, truth float64) bool { return *i[0] < truth && truth < *i[1] && *i[1]-*i[0] < 0.4 }
	if !holds(c.LifeInUse.ShapeInterval, n.shape) || !holds(c.Lengths.Interval, 1) || math.Abs(*c.UnitSpread/networkSpread-1) > 0.2 {
		t.Errorf("life %+v, length to the power %v, spread %v", c.LifeInUse, c.Lengths.Power, *c.UnitSpread)
	}
	units := slices.Collect(c.Units())
	var truth, forecast, network float64
	for pipe, u := range units {
		truth, forecast, network = truth+n.nextYear(pipe), forecast+u.ExpectedFailures, network+n.metres[pipe]
	}
	if math.Abs(forecast/truth-1) > 0.06 || math.Abs(c.Plan.Current[0].Failures/forecast-1) > 0.01 {
		t.Errorf("the pipes expect %v breaks and the plan %v, against a true %v", forecast, c.Plan.Current[0].Failures, truth)
	}
	worstTwentieth := func(rank func(pipe int) float64) (caught float64) {
		order := rand.New(rand.NewPCG(1, 1)).Perm(len(units))
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank(b), rank(a)) })
		for i, metres := 0, 0.0; metres < network/20; i++ {
			caught, metres = caught+n.nextYear(order[i]), metres+n.metres[order[i]]
		}
		return caught
	}
	byRisk := worstTwentieth(func(pipe int) float64 { return units[pipe].ExpectedFailures / n.metres[pipe] })
	if byAge := worstTwentieth(func(pipe int) float64 { return *units[pipe].Age }); byRisk < 1.7*byAge {
		t.Errorf("the worst twentieth holds %v breaks by risk and %v by age", byRisk, byAge)
	}
}

func TestAPipesOwnRecordMovesItsRiskAsTheGammaSays(t *testing.T) {
	n := newNetwork("Cast iron", 2, 1500, 2.2, 45)
	c := solveOne(t, n.Class)
	had := make([]float64, len(n.metres))
	for _, r := range n.Register.Repairs {
		had[r.Asset] += r.Count
	}
	k, life := *c.UnitSpread, c.LifeInUse.Parameters
	// The life in use is that of the mean pipe in service.
	mean := 0.0
	for _, metres := range n.metres {
		mean += math.Pow(metres, c.Lengths.Power) / float64(len(n.metres))
	}
	for pipe, u := range slices.Collect(c.Units()) {
		count := func(age float64) float64 {
			return math.Pow(n.metres[pipe], c.Lengths.Power) / mean * math.Pow(age/life["scale"], life["shape"])
		}
		want := (k + had[pipe]) / (k + count(*u.Age) - count(n.Register.Assets[pipe].Entry)) * (count(*u.Age+1) - count(*u.Age))
		if math.Abs(u.ExpectedFailures/want-1) > 1e-6 {
			t.Fatalf("pipe %d, with %v breaks, expects %v, want %v", pipe, had[pipe], u.ExpectedFailures, want)
		}
	}
}

func TestRenewalInABetterMaterialComesSooner(t *testing.T) {
	iron, plastic := newNetwork("Cast iron", 3, 1500, 2.2, 45), newNetwork("PVC", 4, 1500, 1.3, 300)
	iron.Settings.DiscountRate, plastic.Settings.DiscountRate = new(0.0), new(0.0)
	due := func(successor string) (*ClassResult, *ClassResult) {
		iron.Settings.ReplacedWith = successor
		results := solveForPlan(t, Study{Classes: []Class{iron.Class, plastic.Class}})
		return &results.Classes[0], &results.Classes[1]
	}
	alike, _ := due("")
	relaid, pvc := due("PVC")
	if relaid.Plan.DueNow < 1.5*alike.Plan.DueNow || alike.Plan.DueNow == 0 {
		t.Errorf("%v pipes are due if relaid in PVC, and %v if like for like", relaid.Plan.DueNow, alike.Plan.DueNow)
	}
	if math.Abs(relaid.Plan.Current[0].Failures/alike.Plan.Current[0].Failures-1) > 0.01 {
		t.Errorf("left alone, the iron breaks %v times, against %v", relaid.Plan.Current[0].Failures, alike.Plan.Current[0].Failures)
	}
	if perMetre := func(c *ClassResult) float64 { return c.byGroup().Fleet.Cost / c.Lengths.MetresInService }; math.Abs(perMetre(relaid)/perMetre(pvc)-1) > 0.05 {
		t.Errorf("in the long run a relaid metre costs %v, and one of PVC %v", perMetre(relaid), perMetre(pvc))
	}
}

func TestWithoutWearOutTheWorstPipesAreStillRenewed(t *testing.T) {
	n := newNetwork("Asbestos cement", 5, 1500, 1, 12)
	n.Settings.DiscountRate = new(0.04)
	c := solveOne(t, n.Class)
	if c.Plan == nil || c.Plan.DueNow == 0 || c.Plan.DueNow > 0.25*c.Observed.InService {
		t.Fatalf("status %s, plan %+v", c.Status, c.Plan)
	}
	// At a steady rate, renewal pays where the breaks saved are worth more than the interest.
	var saved, interest float64
	for pipe, u := range slices.Collect(c.Units()) {
		if u.BestAge != nil && *u.BestAge <= *u.Age {
			saved, interest = saved+9000*n.nextYear(pipe)*(1-1/n.own[pipe]), interest+0.04*300*n.metres[pipe]
		}
	}
	if saved < interest {
		t.Errorf("the renewals save %v a year, on interest of %v", saved, interest)
	}
}

func TestRenewalsThatPayOnlyWithoutInterestNeedARateOfZero(t *testing.T) {
	n := newNetwork("Asbestos cement", 5, 800, 1, 60)
	dueAt := func(rate *float64) float64 {
		n.Settings.DiscountRate = rate
		return solveOne(t, n.Class).Plan.DueNow
	}
	if unstated, usual, none := dueAt(nil), dueAt(new(0.06)), dueAt(new(0.0)); unstated != usual || none < 2*usual+5 {
		t.Errorf("%v pipes are due with no rate, %v at 6%% and %v at 0", unstated, usual, none)
	}
}

func TestAClassThatIsNeverRenewedShowsWhatItWillCost(t *testing.T) {
	// At the larger scale no renewal pays.
	for scale, course := range map[float64]Course{25: EachUnit, 150: KeepCourse} {
		n := newNetwork("Cast iron", 6, 1000, 4, scale)
		n.Settings.DiscountRate, n.Settings.NoUnitSpread, n.Settings.Shape, n.Settings.Horizon = new(0.02), true, new(4.0), new(5.0)
		results := solveForPlan(t, Study{Classes: []Class{n.Class}})
		c, totals := &results.Classes[0], results.Totals
		cost, saving := c.Plan.CurrentTotal.Spend/5, 0.0
		if b := c.BusinessCase; course == EachUnit {
			cost, saving = 0.02*b.CurrentPresentCost, 0.02*(b.NetBenefit+b.LevellingCost)
		}
		if c.Verdict.Course != course || !sameFigure(totals.CurrentCostPerYear, cost) || !sameFigure(totals.SavingPerYear, saving) {
			t.Errorf("scale %v: %+v gives %+v, want a cost of %v and a saving of %v", scale, c.Verdict, totals, cost, saving)
		}
	}
}

func TestSteepWearGivesNoBoundlessSaving(t *testing.T) {
	c := solveOne(t, Class{Name: "Pump", Settings: repairedSettings(10, 8, 1.5)})
	best := 8 * math.Pow(1/(1.5*9), 0.1)
	if rec := c.Recommendation; math.Abs(*rec.Age-best) > 1 || rec.CurrentCost < 1.5*rec.Cost || rec.CurrentCost > 50*rec.Cost {
		t.Errorf("renewing at %v costs %v, and never %v; the best age is %v", *rec.Age, rec.Cost, rec.CurrentCost, best)
	}
}

func TestRenewalThatPaysOnlyUndiscountedShowsItsLongRunSaving(t *testing.T) {
	n := newNetwork("Cast iron", 2, 600, 2.2, 45)
	n.Settings.DiscountRate = new(0.0)
	c := solveOne(t, n.Class)
	if c.BusinessCase.NetBenefit >= 0 {
		t.Fatalf("the fleet is meant to lose by discounting, but gains %v", c.BusinessCase.NetBenefit)
	}
	if v := c.Verdict; v.DueNow == 0 || v.Basis != LongRun || v.Costs.Saving <= 0 {
		t.Errorf("got %+v with %+v", v, v.Costs)
	}
}
