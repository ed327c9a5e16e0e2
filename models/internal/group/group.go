// Package group tells a class's units apart. Each has a place, which passes to its
// replacement, and a risk of its own, which does not.
//
// Units whose places are all but alike form a cell, which is solved as one. The best age
// depends almost wholly on the product of a place's risk and its excess of failure cost over
// planned cost, so cells are narrow in that product and may be wider in the rest.
package group

import (
	"cmp"
	"math"

	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Unit is some units in service that are alike in everything.
type Unit struct {
	Age, Count float64
	Traits
	// Renewed is set where the unit is already a replacement.
	Renewed bool
}

// Traits is what sets a unit apart, other than its age.
type Traits struct {
	// Place multiplies the failure rate of the class's New life, and Risk that of its Present.
	// Power is as in life.Vary, for both.
	Place, Risk, Power float64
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
	// Repaired is set where a failure leaves a unit in service, and Steady where age is
	// left out and New only gives a rate.
	Repaired, Steady bool
}

// Risk returns a unit's mean failures in the next year, if it is left alone.
func (c *Class) Risk(u *Unit) float64 {
	l := cmp.Or(c.Present, c.New)
	if u.Renewed {
		l = c.New
	}
	return c.failures(l, &u.Traits, u.Age, c.Settings.PerYear)
}

// failures returns the mean number in some periods from an age, under a life.
func (c *Class) failures(l life.Life, t *Traits, age, periods float64) float64 {
	const countless = 1e100
	from, to := l.CumHazard(age), l.CumHazard(age+periods)
	if t.Power != 0 {
		from, to = math.Pow(from, t.Power), math.Pow(to, t.Power)
	}
	hazard := t.Risk * (min(to, countless) - min(from, countless))
	switch {
	case c.Repaired || c.Steady:
		return hazard
	case from >= countless:
		return 1
	}
	return -math.Expm1(-hazard)
}

func (c *Class) settingsOf(t Traits) decide.Settings {
	s := c.Settings
	s.FailureCost, s.PlannedCost = new(t.FailureCost()), &t.Planned
	return s
}

// Mean returns the traits of one unit that stands for some. Failure costs are weighted by
// the risk of incurring them. A trait that all share comes out exactly, as it is compared.
func Mean(units []Unit, members []int32) (mean Traits, count float64) {
	var beyond Traits
	mean, places := units[members[0]].Traits, 0.0
	for _, i := range members {
		u := &units[i]
		count += u.Count
		places += u.Count * u.Place
		beyond.Place += u.Count * (u.Place - mean.Place)
		beyond.Risk += u.Count * (u.Risk - mean.Risk)
		beyond.Cash += u.Count * u.Place * (u.Cash - mean.Cash)
		beyond.Consequence += u.Count * u.Place * (u.Consequence - mean.Consequence)
		beyond.Planned += u.Count * (u.Planned - mean.Planned)
		beyond.Metres += u.Count * (u.Metres - mean.Metres)
		if u.Power != mean.Power {
			mean.Power = 0
		}
	}
	if beyond == (Traits{}) {
		return mean, count
	}
	mean.Place += beyond.Place / count
	mean.Risk += beyond.Risk / count
	mean.Cash += beyond.Cash / places
	mean.Consequence += beyond.Consequence / places
	mean.Planned += beyond.Planned / count
	mean.Metres += beyond.Metres / count
	return mean, count
}

// Cell is units whose successors are solved as one.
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
	for _, members := range class.cells() {
		cell := Cell{Members: members}
		cell.Traits, cell.Count = Mean(class.Units, members)
		cell.model = d.settingsOf(cell.Traits).Model(life.Vary(class.New, cell.Place, cell.Power))
		d.Cells = append(d.Cells, cell)
	}
	return d
}

// cells keeps unlike places apart if they are few, and otherwise rounds their traits ever
// more coarsely until the cells are few enough.
func (c *Class) cells() [][]int32 {
	const (
		mostExact, mostCells, unitsToACell = 40, 1000, 100
		// An error of 4% in the product moves the cost by well under 0.1%.
		narrow = 0.08
		// Past this width, a cell's units are too unlike for any but a great many.
		widest = 0.8
	)
	all := make([]int32, len(c.Units))
	for i := range all {
		all[i] = int32(i)
	}
	exact := func(u *Unit) Traits {
		place := u.Traits
		place.Risk = 0
		return place
	}
	if cells := sortBy(c.Units, all, mostExact, exact); cells != nil {
		return cells
	}
	type key struct {
		steps [4]int16
		power float64
	}
	for wide := 0.2; ; wide *= 2 {
		most, ofPlace, ofProduct := min(mostCells, len(all)/unitsToACell), wide, 1.5*narrow
		if wide > 10 {
			most = len(all)
		} else if wide >= widest {
			most = mostCells
		}
		if !c.Repaired {
			// A chance of failing, unlike a count of repairs, is not in proportion to the risk.
			ofPlace, ofProduct = min(wide, 0.4), narrow
		}
		if cells := sortBy(c.Units, all, most, func(u *Unit) key {
			excess := u.FailureCost() / u.Planned
			if !c.Repaired {
				excess--
			}
			cashShare := u.Cash / u.FailureCost()
			return key{[4]int16{
				step(u.Place*excess, ofProduct), step(u.Place, ofPlace), step(u.Planned, wide), step(cashShare, 2*wide),
			}, u.Power}
		}); cells != nil {
			return cells
		}
	}
}

// step numbers the band of some width that holds a logarithm.
func step(x, width float64) int16 { return int16(math.Round(math.Log(max(x, 1e-100)) / width)) }

// sortBy returns the members that share each key, or nil if the keys are too many.
func sortBy[K comparable](units []Unit, members []int32, most int, keyOf func(*Unit) K) (sets [][]int32) {
	places := map[K]int{}
	for _, i := range members {
		key := keyOf(&units[i])
		place, found := places[key]
		if !found {
			if len(sets) == most {
				return nil
			}
			place, places[key], sets = len(sets), len(sets), append(sets, nil)
		}
		sets[place] = append(sets[place], i)
	}
	return sets
}
