package simulate

import (
	"math"
	"math/rand/v2"
)

// dice draws the chance events of a cycle.
//
// Very early failures can carry most of the cost, because they are dear or
// because discounting leaves nothing else, and yet be too rare to turn up. The
// dice are therefore loaded toward the extremes, and weight, the odds of the
// cycle under fair dice against these, undoes that (importance sampling).
type dice struct {
	*rand.Rand
	weight float64
	// force is that of the Run.
	force float64
	// loading is that of the last life drawn. It serves the next, if that is due at the same age.
	loading loading
	due     float64
	// The cycle's life comes from one of so many equally likely strata.
	stratum, strata float64
}

// lifeExponential is the exponential from which a life is drawn.
func (d *dice) lifeExponential() (value, logValue float64) {
	return d.exponential(min((d.stratum+d.Float64())/d.strata, 1-0x1p-53), d.loading)
}

// loading says where draws of a unit exponential are wanted: logarithms over some width
// below the highest, and many just below an aim.
type loading struct{ width, aim, atAim float64 }

// loadTo makes sure that logarithms as low as -depth are seen.
func loadTo(depth, aim float64) loading {
	return loading{highest + max(depth, leastDepth), aim, math.Exp(aim)}
}

const (
	// Of the draws of a unit exponential, wideShare are spread over many orders of
	// magnitude, and aimedShare evenly below a given value. The rest are fair.
	wideShare, aimedShare = 0.3, 0.15
	// Wide draws run from exp(highest) down to exp(-leastDepth) or below.
	highest    = 3.5
	leastDepth = 20
	// Any wait is drawn with loaded dice where its chance is below rareChance.
	rareChance = 0.01
)

// exponential turns a uniform value from [0, 1) into a unit exponential and its logarithm.
func (d *dice) exponential(u float64, l loading) (value, logValue float64) {
	const fairShare = 1 - wideShare - aimedShare
	width, aim := l.width, l.aim
	switch {
	case u < wideShare:
		logValue = highest - width*(u/wideShare)*(u/wideShare)
		value = math.Exp(logValue)
	case u < wideShare+aimedShare:
		logValue = aim + math.Log((wideShare+aimedShare-u)/aimedShare)
		value = math.Exp(logValue)
	default:
		value = -math.Log(min((1-u)/fairShare, 1-0x1p-53))
		logValue = math.Log(value)
	}
	// These are densities of the logarithm.
	fair := value * math.Exp(-value)
	loaded := fairShare * fair
	if below := highest - logValue; 0 <= below && below <= width {
		loaded += wideShare / (2 * math.Sqrt(width*below))
	}
	if logValue <= aim && value > 1e-300 {
		loaded += aimedShare * value / l.atAim
	} else if logValue <= aim {
		loaded += aimedShare * math.Exp(logValue-aim)
	}
	d.weight *= fair / loaded
	return value, logValue
}

// wait returns the number of periods, from 1, until an event that has the given
// chance in each.
func (d *dice) wait(chance float64) float64 {
	if chance < rareChance {
		return d.loadedWait(chance)
	}
	return waitFrom(d.ExpFloat64(), chance)
}

// loadedWait is a wait that is now and then very short or very long. A dear
// failure may come only after a long run without an opportunity.
func (d *dice) loadedWait(chance float64) float64 {
	if chance <= 0 {
		return math.Inf(1)
	}
	value, _ := d.exponential(d.Float64(), loading{highest + leastDepth, 0, 1})
	return waitFrom(value, chance)
}

func waitFrom(exponential, chance float64) float64 {
	return 1 + math.Floor(exponential/-math.Log1p(-chance))
}
