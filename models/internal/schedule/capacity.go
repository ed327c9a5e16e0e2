package schedule

import "math"

// Capacity is the most planned work that crews can do in some time, or what a job takes of that.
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

// room returns how many of a job fit.
func (c Capacity) room(need Capacity) float64 {
	room := math.Inf(1)
	if need.Units > 0 {
		room = c.Units / need.Units
	}
	if need.Metres > 0 {
		room = min(room, c.Metres/need.Metres)
	}
	return max(0, room)
}

func (c *Capacity) take(count float64, need Capacity) {
	c.Units -= count * need.Units
	c.Metres -= count * need.Metres
}

// load returns the share of the capacity that one of a job takes.
func (c Capacity) load(need Capacity) float64 { return 1 / max(c.room(need), 1e-100) }
