package plan

import "math"

// Capacity is the most planned work that crews can do in some time.
type Capacity struct{ Units, Metres float64 }

// Unlimited is no limit on the work.
var Unlimited = Capacity{math.Inf(1), math.Inf(1)}

// Times returns the capacity of so many times as long.
func (c Capacity) Times(n float64) Capacity {
	if n == 0 {
		return Capacity{}
	}
	return Capacity{n * c.Units, n * c.Metres}
}

// Room returns how many units of some length fit.
func (c Capacity) Room(metres float64) float64 {
	if metres == 0 {
		return max(0, c.Units)
	}
	return max(0, min(c.Units, c.Metres/metres))
}

// Take uses up the room of some units.
func (c *Capacity) Take(units, metres float64) {
	c.Units, c.Metres = c.Units-units, c.Metres-units*metres
}

// Load returns the share of the capacity that one unit takes.
func (c Capacity) Load(metres float64) float64 {
	return 1 / max(c.Room(metres), 1e-100)
}

// Crews is a year's capacity. Work counts against both its class's and the shared one.
type Crews struct {
	Shared  Capacity
	Classes []Capacity
	// ClassOf indexes Classes for each fleet.
	ClassOf []int
}

// load ranks work by the shared capacity, since only that sets class against class.
func (c *Crews) load(fleet int, metres float64) float64 {
	if load := c.Shared.Load(metres); load > 0 {
		return load
	}
	return c.Classes[c.ClassOf[fleet]].Load(metres)
}

// admit returns how many of some units the crews have room for, and takes that room. Each
// unit needs so many replacements.
func (c *Crews) admit(fleet int, units, each, metres float64) float64 {
	if each == 0 {
		return units
	}
	own := &c.Classes[c.ClassOf[fleet]]
	units = min(units, min(own.Room(metres), c.Shared.Room(metres))/each)
	own.Take(units*each, metres)
	c.Shared.Take(units*each, metres)
	return units
}
