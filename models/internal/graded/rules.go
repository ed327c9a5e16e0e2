package graded

import (
	"cmp"
	"hash/crc32"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/decide"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/simulate"
)

// Terms is what rules by grade are priced on, besides the model and the units' own costs.
type Terms struct {
	PoorFrom int
	// Force discounts a cost at time t by exp(-Force t).
	Force float64
	// Refurbishment is what one is said to do, or nil. It is an option only if it has a cost.
	Refurbishment                 *condition.Refurbishment
	InspectionCost, RefurbishCost *float64
}

// Pricer returns the pricer and the prices of units with some costs.
func (t *Terms) Pricer(model condition.Model, use Use, failure, planned float64) (*condition.Pricer, condition.Prices) {
	terms := condition.Terms{Model: model, PoorFrom: t.PoorFrom, Force: t.Force}
	if t.RefurbishCost != nil {
		terms.Refurbishment = t.Refurbishment
	}
	prices := condition.Prices{
		Failure: failure, Planned: planned,
		Inspection: maybe.Or(t.InspectionCost, 0), Refurbishment: maybe.Or(t.RefurbishCost, 0),
	}
	if use == ForUpkeep {
		prices.Poor = terms.PoorPrice(planned)
	}
	return condition.NewPricer(terms), prices
}

// Rules is the advice by grade.
type Rules struct {
	// Fleet is the class's, with each unit's pace as its Multiplier. Its OwnMultiplier orders it
	// among units in the same state.
	Fleet    *group.Class
	Current  condition.Rule
	Standard Cell
	// Cells is the Standard alone where no unit is in service.
	Cells []Cell
	// Options is nil for upkeep. The Simulation's cost is an equivalent annual one.
	Options    *Options
	Simulation decide.Simulation
}

// Cell is units whose costs and pace are near enough for one rule.
type Cell struct {
	group.Traits
	Count float64
	*condition.Policy

	members []int32
	pricer  *condition.Pricer
}

// Options holds the fleet's yearly costs under the advice and its rivals.
type Options struct {
	Advised, Current, ByAge float64
	BestAge, AtInterval     *float64
	Inspections             float64
}

func (d *Decision) findRules() {
	r := &Rules{Fleet: d.pacedFleet(), Current: d.practice()}
	d.Rules = r
	r.Standard = d.solve(r.Fleet.Standard(), 1)
	for _, members := range r.Fleet.Alike() {
		traits, count := group.Mean(r.Fleet.Units, members)
		g := d.solve(traits, traits.Multiplier)
		g.Count, g.members = count, members
		r.Cells = append(r.Cells, g)
		for _, member := range members {
			u := &d.Units[d.Rows[member]]
			u.Next, u.Wait = g.Next(u.Standing)
		}
	}
	if r.Cells == nil {
		r.Cells = []Cell{r.Standard}
	}
	r.Simulation = d.simulate()
	d.Findings.Add(d.assumptions()...)
	if d.Use == ForCost {
		r.Options = d.weighOptions()
		return
	}
	const much = 0.25
	extra := r.Standard.pricer.MisreadingAdds(r.Standard.Rule, r.Standard.Policy.Prices)
	d.Later.AddIf(extra > much, finding.MisreadAsPoor(extra))
}

func (d *Decision) pacedFleet() *group.Class {
	fleet := *d.Fleet
	fleet.Units = slices.Clone(fleet.Units)
	for i, row := range d.Rows {
		unit, u := &fleet.Units[i], &d.Units[row]
		unit.Multiplier, unit.OwnMultiplier = u.Pace, u.FailureChance
		if d.Use == ForUpkeep {
			unit.OwnMultiplier, unit.Cash, unit.Consequence = d.tracker.Urgency(u.Standing, d.PoorFrom), 0, 0
		}
		unit.OwnMultiplier = max(unit.OwnMultiplier, 1e-9)
	}
	return &fleet
}

func (d *Decision) practice() condition.Rule {
	if d.Use == ForUpkeep {
		return condition.Everywhere(condition.Step{Action: asset.Inspect, After: d.round()}, len(d.Grades))
	}
	rule, s := d.Records.Practice(d.Interval, d.RefurbishCost != nil, d.Now), &d.Fleet.Settings
	if s.CurrentAge != nil && !rule.Has(asset.Replace) && !rule.Has(asset.Refurbish) {
		return d.Records.AtAge(*s.CurrentAge / s.PerYear)
	}
	return rule
}

// round returns the years between inspections where they have no cost to choose them by.
func (d *Decision) round() int {
	if d.Interval > 0 || d.Use != ForUpkeep {
		return min(d.Interval, condition.LongestWait)
	}
	// Nothing is found to be poor without one, so upkeep looks some ten times in a unit's good years.
	const looks, longest = 10, 10
	return int(min(max(floats.Sum(d.Fit.Years[:d.PoorFrom])/looks, 1), longest))
}

// solve finds the best rule. Where no discount rate is stated, one with work that would lose money
// at the business case's rate gives way to the best at that rate.
func (d *Decision) solve(traits group.Traits, pace float64) Cell {
	pricer, prices := d.Pricer(d.Fit.Paced(pace), d.Use, traits.FailureCost(), traits.Planned)
	inspecting := condition.Freely
	if d.InspectionCost == nil {
		inspecting = condition.Inspecting(d.round())
	}
	policy := pricer.Best(prices, inspecting)
	if terms, rate := pricer.Terms, d.Fleet.Settings.CaseRate; rate > 0 && d.Use == ForCost {
		terms.Force = math.Log1p(rate)
		if discounted := condition.NewPricer(terms); discounted.Loses(policy.Rule, d.Rules.Current, prices) {
			policy = discounted.Best(prices, inspecting)
		}
	}
	return Cell{Traits: traits, Policy: policy, pricer: pricer}
}

func (d *Decision) weighOptions() *Options {
	o, standard := &Options{}, d.Rules.Standard
	if step := standard.pricer.BestAge(standard.Policy.Prices); step.Action == asset.Replace {
		o.BestAge = new(float64(step.After))
	}
	if d.InspectionCost != nil && d.Interval > 0 {
		o.AtInterval = new(0.0)
	}
	for _, g := range d.Rules.Cells {
		p, prices := g.pricer, g.Policy.Prices
		cost := func(rule condition.Rule) float64 { return g.Count * p.Price(rule, prices).Cost }
		o.Advised += cost(g.Rule)
		o.Current += cost(d.Rules.Current)
		o.ByAge += cost(condition.Everywhere(p.BestAge(prices), len(d.Grades)))
		o.Inspections += g.Count * p.Undiscounted.Price(g.Rule, prices).Inspections
		if o.AtInterval != nil {
			*o.AtInterval += cost(p.Best(prices, condition.Inspecting(d.Interval)).Rule)
		}
	}
	return o
}

// simulate plays each cell's rule, and plays them longer if chance seems against the price.
func (d *Decision) simulate() (s decide.Simulation) {
	const cycles, fewestCycles, agreement = 10_000, 1000, 4
	seed := uint64(crc32.ChecksumIEEE([]byte(d.Name)))
	for _, times := range []int{1, 10} {
		s = decide.Simulation{}
		priced := 0.0
		for _, g := range d.Rules.Cells {
			share := cmp.Or(g.Count, 1) / cmp.Or(d.Fleet.InService, 1)
			seed++
			run := simulate.Run{Cycles: times * max(int(share*cycles), fewestCycles), Seed: seed, Force: d.Force}
			played := g.pricer.Played(g.Rule, g.Policy.Prices).Cost(run)
			priced += share * g.pricer.Price(g.Rule, g.Policy.Prices).Cost
			s.Cycles, s.Cost = s.Cycles+run.Cycles, s.Cost+share*played.Cost
			s.StandardError = math.Hypot(s.StandardError, share*played.StandardError)
		}
		s.Agrees = math.Abs(s.Cost-priced) <= agreement*s.StandardError
		if s.Agrees {
			break
		}
	}
	return s
}

func (d *Decision) assumptions() (found finding.List) {
	found.AddIf(!d.Rules.Simulation.Agrees, finding.GradedSimulationDisagrees())
	if d.InspectionCost == nil && d.Interval == 0 && d.Use == ForUpkeep {
		found.Add(finding.IntervalAssumed(d.round()))
	} else if d.InspectionCost == nil {
		found.Add(finding.PresentInterval(d.Interval))
	}
	current, actsFrom := d.Rules.Current, ""
	if i := slices.IndexFunc(current.Steps, func(s condition.Step) bool { return s.Action > asset.Inspect }); i >= 0 {
		actsFrom = d.Grades[i]
	}
	found.AddIf(d.Use == ForCost && current.Age == 0, finding.GradedPractice(actsFrom))
	ignored := d.Ignored
	if d.Fleet.Settings.CurrentAge != nil && current.Age == 0 {
		ignored = append([]string{`"current replacement age"`}, ignored...)
	}
	found.AddNamed(ignored, finding.NotByGrade)
	return found
}
