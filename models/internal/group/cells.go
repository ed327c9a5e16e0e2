package group

import (
	"maps"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Cell is units whose successors are solved as one.
type Cell struct {
	Traits
	Count float64
	// Members indexes the class's Units.
	Members []int32
	model   *discrete.Model
	// advice is nil until the cells are advised.
	advice *decide.Recommendation
}

// Division is a class's cells, and the few groups in which they are shown.
type Division struct {
	*Class
	Cells []Cell
	// Groups is nil where every unit has the same multiplier and costs.
	Groups []Group
	// GroupOf indexes those for each of the Units.
	GroupOf []int8
}

// Divide sorts the units into cells.
func Divide(class *Class) *Division {
	d := &Division{Class: class}
	for _, members := range class.cells() {
		cell := Cell{Members: members}
		cell.Traits, cell.Count = Mean(class.Units, members)
		cell.model = d.ModelOf(life.Vary(class.New, cell.Multiplier, cell.Power), cell.Traits)
		d.Cells = append(d.Cells, cell)
	}
	return d
}

// cells keeps unlike units apart if they are few, and otherwise rounds their traits ever
// more coarsely until the cells are few enough.
func (c *Class) cells() [][]int32 {
	const (
		mostExact, mostCells, unitsToACell = 40, 1000, 100
		// An error of 4% in the product moves the cost by well under 0.1%.
		narrow = 0.08
		// Past this width, a cell's units are too unlike for any but a great many.
		widest = 0.8
	)
	all := c.all()
	exact := func(u *Unit) Traits {
		inherited := u.Traits
		inherited.OwnMultiplier = 0
		return inherited
	}
	if cells := sortBy(c.Units, all, mostExact, exact); cells != nil {
		return cells
	}
	type key struct {
		steps [4]int16
		power float64
	}
	for wide := 0.2; ; wide *= 2 {
		most, ofMultiplier, ofProduct := min(mostCells, len(all)/unitsToACell), wide, 1.5*narrow
		if wide > 10 {
			most = len(all)
		} else if wide >= widest {
			most = mostCells
		}
		if !c.Settings.IsRepaired() {
			// A chance of failing, unlike a count of repairs, is not in proportion to the risk.
			ofMultiplier, ofProduct = min(wide, 0.4), narrow
		}
		if cells := sortBy(c.Units, all, most, func(u *Unit) key {
			excess := u.FailureCost() / u.Planned
			if !c.Settings.IsRepaired() {
				excess--
			}
			cashShare := u.Cash / u.FailureCost()
			return key{[4]int16{
				step(u.Multiplier*excess, ofProduct), step(u.Multiplier, ofMultiplier),
				step(u.Planned, wide), step(cashShare, 2*wide),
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

// Alike sorts the units into a few groups, by the logs of multiplier, planned cost and stake.
func (c *Class) Alike() [][]int32 {
	const mostGroups = 24
	all, logs := c.all(), make([][3]float64, len(c.Units))
	for i := range all {
		u := &c.Units[i]
		stake := u.FailureCost()/u.Planned + 1e-9
		logs[i] = [3]float64{2 * math.Log(u.Multiplier), math.Log(u.Planned), math.Log(stake)}
	}
	for width := 0.2; ; width *= 1.3 {
		groups := InBands(all, func(unit int32) (bands [3]int) {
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

// InBands sorts units into those with equal bands, in the bands' order.
func InBands(units []int32, bandsOf func(unit int32) [3]int) [][]int32 {
	groups := map[[3]int][]int32{}
	for _, unit := range units {
		bands := bandsOf(unit)
		groups[bands] = append(groups[bands], unit)
	}
	order := slices.SortedFunc(maps.Keys(groups), func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	return lists.Map(order, func(bands [3]int) []int32 { return groups[bands] })
}
