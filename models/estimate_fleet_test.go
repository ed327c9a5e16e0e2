package models

import (
	"math"
	"math/rand/v2"
	"time"

	"wearout/models/internal/life"
)

// simulatedFleet makes registers from a known life. Units are installed evenly
// over its years, which end with 2024.
type simulatedFleet struct {
	truth life.Weibull
	years float64
	// recorded is the last years, in which failures were recorded; 0 means all.
	// Units that failed earlier are missing.
	recorded float64
	// untold leaves out when recording began.
	untold bool
	dated  bool
	// removedAt is the age at which working units are taken out; 0 means never.
	removedAt float64
	// otherShare of the units have the other life instead.
	other      life.Weibull
	otherShare float64
	// recentExtra is the yearly hazard added at every age in the last three years.
	recentExtra float64
	// inspected is the greatest gap between the inspections that find failures,
	// which differ from unit to unit; 0 means none.
	inspected int
}

const simulatedEnd = 2025

// withFailures returns a fleet of the size at which that many are expected.
func (s simulatedFleet) withFailures(failures float64) func(*rand.Rand) *Class {
	const pilot = 100_000
	seen := 0.0
	for _, r := range s.class(rand.New(rand.NewPCG(0, 0)), pilot).Records {
		if r.Failed {
			seen += r.Count
		}
	}
	return func(random *rand.Rand) *Class { return s.class(random, int(math.Round(failures*pilot/seen))) }
}

func (s simulatedFleet) class(random *rand.Rand, units int) *Class {
	class := &Class{AsOf: Date{simulatedEnd - 1, time.December, 31}}
	if s.recorded > 0 && !s.untold {
		class.RecordsFrom = Date{simulatedEnd - int(s.recorded), time.January, 1}
	}
	index := map[Record]int{}
	for range units {
		r, known := s.unit(random)
		if !known {
			continue
		}
		if _, found := index[r]; !found {
			index[r] = len(class.Records)
			class.Records = append(class.Records, r)
		}
		class.Records[index[r]].Count++
	}
	return class
}

func (s simulatedFleet) unit(random *rand.Rand) (r Record, known bool) {
	ticks := 1.0
	if s.dated {
		ticks = 365.25
	}
	own := s.truth
	if random.Float64() < s.otherShare {
		own = s.other
	}
	lifetime := own.Scale * math.Pow(random.ExpFloat64(), 1/own.Shape)
	age := math.Ceil(random.Float64()*s.years*ticks) / ticks
	if s.recentExtra > 0 {
		lifetime = min(lifetime, max(0, age-3)+random.ExpFloat64()/s.recentExtra)
	}
	r.Installed = simulatedEnd - age
	if s.recorded > 0 {
		r.Entry = max(0, math.Round((age-s.recorded)*ticks)/ticks)
	}
	if s.removedAt > 0 {
		age = min(age, s.removedAt)
	}
	if min(lifetime, age) <= r.Entry {
		return r, false
	}
	if r.From = age; lifetime <= age {
		tick := math.Floor(lifetime * ticks)
		r.Failed, r.From, r.To = true, tick/ticks, (tick+1)/ticks
	}
	if s.inspected > 0 {
		gap := float64(1 + random.IntN(s.inspected))
		if r.Installed = 0; r.Failed {
			r.From = r.Entry + gap*math.Floor((lifetime-r.Entry)/gap)
			r.To = min(r.From+gap, age)
		}
	}
	if s.untold {
		r.Entry = 0
	}
	return r, true
}

// totalsOf forgets a yearly register's ages at failure.
func totalsOf(register *Class) *Class {
	first := float64(simulatedEnd)
	for _, r := range register.Records {
		first = min(first, r.Installed)
	}
	class := &Class{AsOf: register.AsOf, Totals: make([]YearTotal, int(simulatedEnd-first))}
	for i := range class.Totals {
		class.Totals[i] = YearTotal{Year: int(first) + i, Failures: new(0.0)}
	}
	for _, r := range register.Records {
		class.Totals[int(r.Installed-first)].Installed += r.Count
		if r.Failed {
			*class.Totals[int(r.Installed+r.From-first)].Failures += r.Count
		}
	}
	return class
}
