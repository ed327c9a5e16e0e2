// Package group is the part of the decision that tells a class's units apart. Each has a
// place, which passes to its replacement, and a risk of its own, which does not.
//
// Units that are all but alike form a cell, which is solved as one. The best age depends
// almost wholly on the product of a unit's risk and its excess of failure cost over planned
// cost, so cells are narrow in that product and may be wider in the rest.
package group

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"wearout/internal/order"
	"wearout/internal/quick"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
	"wearout/models/internal/plan"
)

// Unit is some units in service that are alike in everything.
type Unit struct {
	Age, Count float64
	Traits
}

// Traits is what sets a unit apart, other than its age.
type Traits struct {
	// Place multiplies the failure rate of the class's New life, and Risk that of its Present.
	Place, Risk float64
	// A failure costs Cash and Consequence together.
	Cash, Consequence, Planned, Metres float64
}

// FailureCost is the whole cost of a failure.
func (t *Traits) FailureCost() float64 { return t.Cash + t.Consequence }

// Class is the units in service of one type.
type Class struct {
	Units []Unit
	// New is the life of a replacement. Present is that of the units in service, or nil
	// if it is the same.
	New, Present life.Life
	// Settings has all but the units' costs.
	Settings decide.Settings
}

// Mean returns the traits of one unit that stands for some. Failure costs are weighted by
// the risk of incurring them. A trait that all share comes out exactly, as it is compared.
func Mean(units []Unit, members []int32) (mean Traits, count float64) {
	var beyond Traits
	first, places := units[members[0]].Traits, 0.0
	for _, i := range members {
		u := &units[i]
		count, places = count+u.Count, places+u.Count*u.Place
		beyond.Place += u.Count * (u.Place - first.Place)
		beyond.Risk += u.Count * (u.Risk - first.Risk)
		beyond.Cash += u.Count * u.Place * (u.Cash - first.Cash)
		beyond.Consequence += u.Count * u.Place * (u.Consequence - first.Consequence)
		beyond.Planned += u.Count * (u.Planned - first.Planned)
		beyond.Metres += u.Count * (u.Metres - first.Metres)
	}
	if beyond == (Traits{}) {
		return first, count
	}
	return Traits{
		first.Place + beyond.Place/count, first.Risk + beyond.Risk/count, first.Cash + beyond.Cash/places,
		first.Consequence + beyond.Consequence/places, first.Planned + beyond.Planned/count, first.Metres + beyond.Metres/count,
	}, count
}

// Cell is units that are solved as one.
type Cell struct {
	Traits
	Count float64
	// Members indexes the class's Units.
	Members []int32
	// Group indexes the division's Groups, if it has any.
	Group int
	model *discrete.Model
	// advice is nil until the cells are advised.
	advice *decide.Recommendation
}

// Division is a class's cells, and the few groups in which they are shown.
type Division struct {
	*Class
	Cells []Cell
	// Groups is nil where every unit has the same place and costs.
	Groups []Group
}

// Divide sorts the units into cells.
func Divide(class *Class) *Division {
	d := &Division{Class: class}
	for _, members := range cellsOf(class.Units) {
		cell := Cell{Members: members}
		cell.Traits, cell.Count = Mean(class.Units, members)
		cell.model = d.settingsOf(cell.Traits).Model(life.Scale(class.New, cell.Place))
		d.Cells = append(d.Cells, cell)
	}
	return d
}

func (c *Class) settingsOf(t Traits) decide.Settings {
	s := c.Settings
	s.FailureCost, s.PlannedCost = new(t.FailureCost()), &t.Planned
	return s
}

// cellsOf keeps unlike units apart if they are few, and otherwise rounds their traits ever
// more coarsely until the cells are few enough.
func cellsOf(units []Unit) [][]int32 {
	const (
		mostExact, mostCells = 250, 2500
		// An error of 4% in the product moves the cost by well under 0.1%.
		narrow = 0.08
	)
	if cells := sortBy(units, mostExact, func(u *Unit) Traits { return u.Traits }); cells != nil {
		return cells
	}
	for wide := 0.2; ; wide *= 2 {
		step := func(x, width float64) int16 { return int16(math.Round(math.Log(max(x, 1e-100)) / width)) }
		most := mostCells
		if wide > 10 {
			most = len(units)
		}
		if cells := sortBy(units, most, func(u *Unit) [5]int16 {
			excess := u.FailureCost()/u.Planned - 1
			return [5]int16{
				step(u.Place*excess, narrow), step(u.Risk/u.Place, min(wide/2, 0.2)), step(u.Place, min(wide, 0.4)),
				step(u.Planned, wide), step(u.Cash/u.FailureCost(), 2*wide),
			}
		}); cells != nil {
			return cells
		}
	}
}

// sortBy returns the units that share each key, or nil if the keys are too many.
func sortBy[K comparable](units []Unit, most int, keyOf func(*Unit) K) (cells [][]int32) {
	places := map[K]int{}
	for i := range units {
		key := keyOf(&units[i])
		place, found := places[key]
		if !found {
			if len(cells) == most {
				return nil
			}
			place, places[key], cells = len(cells), len(cells), append(cells, nil)
		}
		cells[place] = append(cells[place], int32(i))
	}
	return cells
}

// Segment is those units of a cell that follow one rule.
type Segment struct {
	plan.Class
	*Cell
	// ByAge lists the units of each of the plan's Groups.
	ByAge [][]int32
}

// Segments returns the units ready to forecast, each cell under some rule. Where adapt is
// set, a unit that is unlike its successors has a deadline of its own. So has one past the
// current age under a rule with none, which suits a new unit only because few grow so old.
func (d *Division) Segments(ruleOf func(*Cell) discrete.Rule, adapt bool) (segments []Segment) {
	for i := range d.Cells {
		cell := &d.Cells[i]
		rule := ruleOf(cell)
		class := plan.Class{Generation: plan.Generation{Model: cell.model, Rule: rule}, PerYear: int(d.Settings.PerYear), Consequence: cell.Consequence, Metres: cell.Metres}
		ownFrom := 0.0
		if d.Present == nil && cell.Risk == cell.Place {
			if ownFrom = discrete.Never; adapt && rule.Age == discrete.Never && d.Settings.CurrentAge != nil {
				ownFrom = *d.Settings.CurrentAge
			}
		}
		if ownFrom == discrete.Never {
			segments = append(segments, d.segment(class, cell, cell.Members))
			continue
		}
		model := d.settingsOf(cell.Traits).Model(life.Scale(cmp.Or(d.Present, d.New), cell.Risk))
		byDeadline := map[float64][]int32{rule.Age: cell.Members}
		if adapt {
			deadlines := model.Deadlines(cell.model.Charge(rule), rule.From)
			clear(byDeadline)
			for _, member := range cell.Members {
				due := rule.Age
				if age := d.Units[member].Age; age >= ownFrom {
					due = deadlines.Of(age)
				}
				byDeadline[due] = append(byDeadline[due], member)
			}
		}
		for _, due := range slices.Sorted(maps.Keys(byDeadline)) {
			class.Present = &plan.Generation{Model: model, Rule: discrete.Rule{From: rule.From, Age: due}}
			segments = append(segments, d.segment(class, cell, byDeadline[due]))
		}
	}
	return segments
}

func (d *Division) segment(class plan.Class, cell *Cell, members []int32) Segment {
	s := Segment{Class: class, Cell: cell}
	order.Arrange(members, order.By(len(members), nil, func(i int32) float64 { return d.Units[members[i]].Age }))
	ages := 0
	for i, member := range members {
		if i == 0 || d.Units[member].Age != d.Units[members[i-1]].Age {
			ages++
		}
	}
	s.Groups, s.ByAge = slices.Grow(s.Groups, ages), slices.Grow(s.ByAge, ages)
	for start := 0; start < len(members); {
		group, end := plan.Group{Age: d.Units[members[start]].Age}, start
		for ; end < len(members) && d.Units[members[end]].Age == group.Age; end++ {
			group.Count += d.Units[members[end]].Count
		}
		s.Groups, s.ByAge, start = append(s.Groups, group), append(s.ByAge, members[start:end]), end
	}
	return s
}

// Deadline is the age at which the segment's units fall due.
func (s *Segment) Deadline() float64 { return cmp.Or(s.Present, &s.Generation).Rule.Age }

// Risk returns a unit's mean failures in the next year, if it is left alone.
func (c *Class) Risk(u *Unit) float64 {
	l := cmp.Or(c.Present, c.New)
	hazard := u.Risk * (min(l.CumHazard(u.Age+c.Settings.PerYear), 1e100) - min(l.CumHazard(u.Age), 1e100))
	switch {
	case c.Settings.Longest > 0:
		return hazard
	case l.CumHazard(u.Age) >= 1e100:
		return 1
	}
	return -quick.Expm1(-hazard)
}

// DelayCost adjusts a job's cost of delay from its cell's traits to one unit's own. That
// cost is the unit's failures in a year, less a yearly charge that goes with its price.
func (d *Division) DelayCost(s *Segment, job plan.Job, u *Unit) float64 {
	if u.Traits == s.Traits {
		return job.DelayCost
	}
	loss := func(t Traits) float64 {
		each := t.FailureCost()
		if d.Settings.Longest == 0 {
			each -= t.Planned
		}
		return job.Reach * each * d.Risk(&Unit{Age: max(u.Age, s.Deadline()), Traits: t})
	}
	return loss(u.Traits) + (job.DelayCost-loss(s.Traits))*u.Planned/s.Planned
}
