package group

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
)

const (
	// Up to mostKinds kinds of unit are shown each as itself, and more in bands of best age.
	mostKinds = 8
	bands     = 6
)

// Group is cells that are shown together.
type Group struct {
	Traits
	Count float64
	// Example is one of its Units where all are of one kind, and -1 for a band.
	Example int32
	// Youngest and Oldest are its cells' best ages.
	Youngest, Oldest float64
	// Advice has the rule of its middle unit, and the costs of all under their own.
	Advice *decide.Recommendation
}

// kind is the traits that pass to a replacement.
type kind struct{ multiplier, power, failureCost, planned float64 }

func kindOf(u *Unit) kind { return kind{u.Multiplier, u.Power, u.FailureCost(), u.Planned} }

// Advise gives each cell its own rule and forms the groups, if the units differ. A cell is
// held to current practice where its rule is remote or far off.
func (d *Division) Advise(class *decide.Class) {
	first := kindOf(&d.Units[0])
	if !slices.ContainsFunc(d.Units, func(u Unit) bool { return kindOf(&u) != first }) {
		return
	}
	for i := range d.Cells {
		cell := &d.Cells[i]
		advice := class.RecommendFor(decide.Part{
			Multiplier: cell.Multiplier, Power: cell.Power, Settings: d.settingsOf(cell.Traits), Model: cell.model,
			Units: cell.Count,
		})
		advice.NoChange = advice.NoChange || class.IsRemote(advice.Rule) || class.IsFarOff(advice.Rule)
		cell.advice = advice
	}
	order := make([]*Cell, len(d.Cells))
	for i := range order {
		order[i] = &d.Cells[i]
	}
	slices.SortStableFunc(order, func(a, b *Cell) int { return cmp.Compare(a.age(), b.age()) })
	sets := d.byKind(order)
	if len(sets) > mostKinds || slices.ContainsFunc(order, func(c *Cell) bool { return c.isMixed(d.Units) }) {
		sets = d.inBands(order)
	}
	d.Groups, d.GroupOf = nil, make([]int8, len(d.Units))
	for g, cells := range sets {
		d.Groups = append(d.Groups, d.newGroup(g, cells))
	}
}

// age is that of the cell's rule in force, at which it first acts.
func (c *Cell) age() float64 {
	rule := c.advice.InForce().Engine()
	if rule.Age == discrete.Never {
		return rule.From
	}
	return rule.Age
}

func (c *Cell) isMixed(units []Unit) bool {
	first := kindOf(&units[c.Members[0]])
	return slices.ContainsFunc(c.Members, func(i int32) bool { return kindOf(&units[i]) != first })
}

func (d *Division) byKind(order []*Cell) (sets [][]*Cell) {
	var kinds []kind
	for _, cell := range order {
		k := kindOf(&d.Units[cell.Members[0]])
		if !slices.Contains(kinds, k) {
			kinds, sets = append(kinds, k), append(sets, nil)
		}
		g := slices.Index(kinds, k)
		sets[g] = append(sets[g], cell)
	}
	return sets
}

// inBands cuts cells, youngest best age first, into bands of about equal units. Those
// that are never replaced early have one to themselves.
func (d *Division) inBands(order []*Cell) (sets [][]*Cell) {
	finite := 0.0
	for _, cell := range order {
		if cell.age() != discrete.Never {
			finite += cell.Count
		}
	}
	held := math.Inf(1)
	for i, cell := range order {
		if i == 0 || cell.age() != order[i-1].age() && (held >= finite/(bands-1) || cell.age() == discrete.Never) {
			sets, held = append(sets, nil), 0
		}
		sets[len(sets)-1], held = append(sets[len(sets)-1], cell), held+cell.Count
	}
	return sets
}

func (d *Division) newGroup(index int, cells []*Cell) Group {
	g := Group{Example: -1, Youngest: cells[0].age(), Oldest: cells[len(cells)-1].age()}
	var (
		members []int32
		parts   []*decide.Recommendation
		counts  []float64
	)
	for _, cell := range cells {
		members, parts = append(members, cell.Members...), append(parts, cell.advice)
		counts = append(counts, cell.Count)
	}
	for _, unit := range members {
		d.GroupOf[unit] = int8(index)
	}
	g.Traits, g.Count = Mean(d.Units, members)
	if !(&Cell{Members: members}).isMixed(d.Units) {
		// Its cells differ only in their lengths, or in how a failure's cost is made up.
		g.Example, g.Advice = members[0], cells[0].advice.For(g.Count)
		return g
	}
	g.Advice = decide.Together(parts, counts)
	return g
}

// OneRule returns the best single rule for all the cells, and what it would cost them. It
// starts from the standard unit's, and tries every age of a plain deadline.
func (d *Division) OneRule(standard *decide.Recommendation, keep func(decide.Rule) bool) *decide.Recommendation {
	total := func(rule discrete.Rule) (cost float64) {
		for i := range d.Cells {
			cost += d.Cells[i].Count * d.Cells[i].model.Cost(rule)
		}
		return cost
	}
	rule := standard.Rule
	if rule.From == nil {
		best, least := discrete.Never, total(discrete.RunToFailure)
		try := func(age float64) {
			if cost := total(discrete.Rule{From: discrete.Never, Age: age}); cost < least && age >= 1 {
				best, least = age, cost
			}
		}
		// The best single age lies among the cells' own, here taken 5% apart.
		first := d.Groups[0].Youngest
		last := min(d.Groups[len(d.Groups)-1].Oldest, 20*first)
		for age := first; age <= last && age != discrete.Never; age = math.Ceil(age * 1.05) {
			try(age)
		}
		for stride := math.Ceil(best / 40); stride >= 1 && best != discrete.Never; stride = math.Floor(stride / 2) {
			try(best - stride)
			try(best + stride)
		}
		rule = d.Settings.AgeRule(best)
	}
	var (
		parts  []*decide.Recommendation
		counts []float64
	)
	for i := range d.Cells {
		cell := &d.Cells[i]
		parts = append(parts, decide.Price(rule, d.settingsOf(cell.Traits), cell.model, cell.Count))
		counts = append(counts, cell.Count)
	}
	one := decide.Together(parts, counts)
	one.Remote = rule.ID != decide.RunToFailure && keep(rule)
	one.NoChange = one.Remote || !one.IsWorthChanging()
	return one
}
