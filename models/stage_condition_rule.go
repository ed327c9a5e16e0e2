package models

import (
	"cmp"
	"hash/crc32"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/simulate"
)

// gradedGroup is units whose costs and pace are near enough for one rule.
type gradedGroup struct {
	group.Traits
	// members indexes the fleet's Units.
	members []int32
	pricer  *condition.Pricer
	policy  *condition.Policy
	// fleet is nil until the plan is made.
	fleet *asset.Fleet
}

// decideByGrade puts a rule by grade in the place of the decision by age.
func (w *work) decideByGrade(g *graded) {
	c := w.result
	w.listGradedUnits(g)
	current := g.practice(w.class)
	g.CurrentAge = current.Age
	standard := g.solve(w, w.fleet.standard(), 1, current)
	steps, refurbished := stepsOf(standard.policy.Steps), stepsOf(standard.policy.Refurbished)
	for i, now := range stepsOf(current.Steps) {
		g.Grades[i].GradeStep, g.Grades[i].Current = steps[i], &now
		if standard.policy.Has(asset.Refurbish) {
			g.Grades[i].Refurbished = &refurbished[i]
		}
	}
	for _, members := range w.alikeUnits() {
		traits, count := group.Mean(w.fleet.Units, members)
		own := g.solve(w, traits, traits.Place, current)
		own.members = members
		g.groups = append(g.groups, own)
		g.Groups = append(g.Groups, GradeGroup{
			Units: count, Pace: traits.Place, UnitCosts: UnitCosts{traits.FailureCost(), traits.Planned},
			Steps: stepsOf(own.policy.Steps), Refurbished: stepsOf(own.policy.Refurbished),
		})
		for _, member := range members {
			u := &g.units[w.fleet.rows[member]]
			u.next, u.wait = own.policy.Next(u.Standing)
		}
	}
	if g.Groups == nil {
		g.groups = []gradedGroup{standard}
		g.Groups = []GradeGroup{{0, 1, UnitCosts{standard.FailureCost(), standard.Planned}, steps, refurbished}}
	}

	c.Groups, c.Ranking, c.CostCurve, c.Uncertainty, c.Sensitivity, c.AgeCheck = nil, nil, nil, nil, nil, nil
	c.Recommendation = c.PriceByGrade()
	c.Simulation = g.simulate(c)
	c.forgetFindings()
	found := append(g.found, g.assumptions(c, current)...)
	found.Add(readerFindings(w.class)...)
	if g.Use == ForUpkeep {
		const much = 0.25
		extra := standard.pricer.MisreadingAdds(standard.policy.Rule, standard.policy.Prices)
		found.AddIf(extra > much, finding.MisreadAsPoor(extra))
	} else {
		g.Options = g.weighOptions(c, standard, current)
		for _, f := range w.estimate.Findings {
			found.AddIf(finding.IsOfRecords(f), f)
		}
	}
	c.report(found)
}

// listGradedUnits makes the fleet one of single rows, the undated included. A unit's Place is its
// pace, and its Risk is what orders it among units in the same state.
func (w *work) listGradedUnits(g *graded) {
	f := w.fleet
	costsOf, _ := w.class.costsBy()
	f.Units, f.rows, f.differences, f.stated = nil, nil, nil, 0
	for row := range w.class.Register.Assets {
		a, u := &w.class.Register.Assets[row], &g.units[row]
		if !a.InService {
			continue
		}
		unit := group.Unit{Age: a.Age, Count: a.Count, Traits: costsOf(row)}
		if unit.Place, unit.Risk = u.Pace, u.failureChance; g.Use == ForUpkeep {
			unit.Risk, unit.Cash, unit.Consequence = g.tracker.Urgency(u.Standing, g.poorFrom()), 0, 0
		}
		unit.Risk = max(unit.Risk, 1e-9)
		f.Units, f.rows = append(f.Units, unit), append(f.rows, int32(row))
	}
}

// alikeUnits sorts the fleet into a few groups, by the logs of place, planned cost and stake.
func (w *work) alikeUnits() [][]int32 {
	const mostGroups = 24
	all, logs := make([]int32, len(w.fleet.Units)), make([][3]float64, len(w.fleet.Units))
	for i := range all {
		u := &w.fleet.Units[i]
		all[i] = int32(i)
		logs[i] = [3]float64{2 * math.Log(u.Place), math.Log(u.Planned), math.Log(u.FailureCost()/u.Planned + 1e-9)}
	}
	for width := 0.2; ; width *= 1.3 {
		groups := inBands(all, func(unit int32) (bands [3]int) {
			for k, x := range logs[unit] {
				bands[k] = int(math.Round(x / width))
			}
			return bands
		})
		if len(groups) <= mostGroups {
			return groups
		}
	}
}

// inBands sorts units into those with equal bands, in the bands' order.
func inBands(units []int32, bandsOf func(unit int32) [3]int) [][]int32 {
	groups := map[[3]int][]int32{}
	for _, unit := range units {
		bands := bandsOf(unit)
		groups[bands] = append(groups[bands], unit)
	}
	order := slices.SortedFunc(maps.Keys(groups), func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	return lists.Map(order, func(bands [3]int) []int32 { return groups[bands] })
}

func (g *graded) practice(class *Class) condition.Rule {
	if g.Use == ForUpkeep {
		return condition.Everywhere(condition.Step{Action: asset.Inspect, After: g.round()}, len(g.Grades))
	}
	rule := g.records.Practice(g.Interval, class.Settings.RefurbishCost != nil, class.now())
	if age := class.Settings.CurrentAge; age != nil && !rule.Has(asset.Replace) && !rule.Has(asset.Refurbish) {
		return g.records.AtAge(*age / class.Period.PerYear())
	}
	return rule
}

// round returns the years between inspections where they have no cost to choose them by.
func (g *graded) round() int {
	if g.Interval > 0 || g.Use != ForUpkeep {
		return min(g.Interval, condition.LongestWait)
	}
	// Nothing is found to be poor without one, so upkeep looks some ten times in a unit's good years.
	const looks, longest = 10, 10
	return int(min(max(floats.Sum(g.fit.Years[:g.poorFrom()])/looks, 1), longest))
}

// solve finds the best rule. Where no discount rate is stated, one with work that would lose money
// at the business case's rate gives way to the best at that rate.
func (g *graded) solve(w *work, traits group.Traits, pace float64, current condition.Rule) gradedGroup {
	c := w.result
	pricer, prices := c.gradePricer(pace, UnitCosts{traits.FailureCost(), traits.Planned})
	inspecting := condition.Freely
	if c.Settings.InspectionCost == nil {
		inspecting = condition.Inspecting(g.round())
	}
	policy := pricer.Best(prices, inspecting)
	if terms := pricer.Terms; w.settings.CaseRate > 0 && g.Use == ForCost {
		terms.Force = math.Log1p(w.settings.CaseRate)
		if discounted := condition.NewPricer(terms); discounted.Loses(policy.Rule, current, prices) {
			policy = discounted.Best(prices, inspecting)
		}
	}
	return gradedGroup{Traits: traits, pricer: pricer, policy: policy}
}

func (g *graded) weighOptions(c *ClassResult, standard gradedGroup, current condition.Rule) *GradeOptions {
	o := &GradeOptions{}
	if step := standard.pricer.BestAge(standard.policy.Prices); step.Action == asset.Replace {
		o.BestAge = new(float64(step.After))
	}
	if c.Settings.InspectionCost != nil && g.Interval > 0 {
		o.AtInterval = new(0.0)
	}
	for i, own := range g.groups {
		p, prices, units := own.pricer, own.policy.Prices, g.Groups[i].Units
		cost := func(rule condition.Rule) float64 { return units * p.Price(rule, prices).Cost }
		o.Advised, o.Current = o.Advised+cost(own.policy.Rule), o.Current+cost(current)
		o.ByAge += cost(condition.Everywhere(p.BestAge(prices), len(g.Grades)))
		o.Inspections += units * p.Undiscounted.Price(own.policy.Rule, prices).Inspections
		if o.AtInterval != nil {
			*o.AtInterval += cost(p.Best(prices, condition.Inspecting(g.Interval)).Rule)
		}
	}
	return o
}

// simulate plays each group's rule, and plays them longer if chance seems against the price.
func (g *graded) simulate(c *ClassResult) (s *Simulation) {
	const cycles, fewestCycles, agreement = 10_000, 1000, 4
	seed, want := uint64(crc32.ChecksumIEEE([]byte(c.Name))), c.Recommendation.Cost
	for _, times := range []int{1, 10} {
		s = &Simulation{}
		for i, own := range g.groups {
			share := cmp.Or(g.Groups[i].Units, 1) / cmp.Or(c.Observed.InService, 1)
			seed++
			run := simulate.Run{Cycles: times * max(int(share*cycles), fewestCycles), Seed: seed,
				Force: own.pricer.Force}
			played := own.pricer.Played(own.policy.Rule, own.policy.Prices).Cost(run)
			s.Cycles, s.Cost = s.Cycles+run.Cycles, s.Cost+share*c.onBasis(played.Cost)
			s.StandardError = math.Hypot(s.StandardError, share*c.onBasis(played.StandardError))
		}
		if s.Agrees = math.Abs(s.Cost-want) <= agreement*s.StandardError; s.Agrees {
			break
		}
	}
	return s
}

func (g *graded) assumptions(c *ClassResult, current condition.Rule) (found finding.List) {
	s := c.Settings
	found.AddIf(!c.Simulation.Agrees, finding.GradedSimulationDisagrees())
	if s.InspectionCost == nil && g.Interval == 0 && g.Use == ForUpkeep {
		found.Add(finding.IntervalAssumed(g.round()))
	} else if s.InspectionCost == nil {
		found.Add(finding.PresentInterval(g.Interval))
	}
	actsFrom := ""
	if i := slices.IndexFunc(current.Steps, func(s condition.Step) bool { return s.Action > asset.Inspect }); i >= 0 {
		actsFrom = g.Grades[i].Name
	}
	found.AddIf(g.Use == ForCost && current.Age == 0, finding.GradedPractice(actsFrom))
	var ignored []string
	for name, isGiven := range map[string]bool{
		"opportunities": s.OpportunisticCost != nil, "the warranty": s.WarrantyYears != nil,
		"salvage":         s.SalvagePerYear != nil,
		`"replaced with"`: s.ReplacedWith != "", `"current replacement age"`: s.CurrentAge != nil && current.Age == 0,
	} {
		if isGiven {
			ignored = append(ignored, name)
		}
	}
	if slices.Sort(ignored); ignored != nil {
		found.Add(finding.NotByGrade(ignored))
	}
	return found
}
