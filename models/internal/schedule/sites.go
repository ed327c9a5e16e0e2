package schedule

import (
	"cmp"
	"slices"
)

const (
	// littleCost is the share of its price that a unit may lose by going with its site.
	littleCost = 0.1
	// A site is kept to one month up to mostMonths of level work, or fewestUnits.
	mostMonths, fewestUnits = 2, 10
)

// arrange deals out the chosen work. Each site's goes together, but for the units that this
// would cost more than a little, against the month that they would have had alone.
func (y *Year) arrange(chosen []float64) *board {
	alone := y.deal(chosen, y.lots(chosen, nil))
	if !y.hasSites {
		return alone
	}
	ownMonth, joins := make([]int8, len(y.jobs)), make([]bool, len(y.jobs))
	for _, s := range alone.slots {
		j := &y.jobs[s.Job]
		ownMonth[s.Job], joins[s.Job] = s.Month, j.Site != 0 && j.Held == 0 && !j.Slipped && !j.Prompt
	}
	// Each unit that leaves its site moves the others, so this is done until none does.
	const mostRounds = 6
	for round := 1; ; round++ {
		b, settled := y.deal(chosen, y.lots(chosen, joins)), true
		for _, s := range b.slots {
			if j := &y.jobs[s.Job]; joins[s.Job] && j.costIn(s.Month)-j.costIn(ownMonth[s.Job]) > littleCost*j.Price {
				joins[s.Job], settled = false, false
			}
		}
		if settled || round == mostRounds {
			b.placeStragglers(chosen)
			return b
		}
	}
}

// placeStragglers is for a site's units that were waiting for another class's open month.
func (b *board) placeStragglers(chosen []float64) {
	for _, i := range b.byUrgency {
		for m := b.jobs[i].earliest; m < months && b.placed[i] < chosen[i]; m++ {
			b.put(i, m, b.fit(&b.jobs[i], m, chosen[i]-b.placed[i]))
		}
	}
}

// costIn is what one unit loses by being done in a month, and not when it is due.
func (j *Job) costIn(month int8) float64 {
	late := float64(month-j.due) / months
	return max(late*j.DelayCost, -late*j.HasteCost)
}

// lots returns the chosen work, most urgent first. Jobs that join their site share a lot,
// which is as urgent as they are on average. Joins may be nil.
func (y *Year) lots(chosen []float64, joins []bool) []lot {
	lots := make([]lot, 0, len(y.jobs))
	// open holds the lot of each site that has room for more.
	type site struct {
		lot  int
		size float64
	}
	open, largest := map[int32]site{}, y.largestLot(chosen)
	for place, i := range y.byUrgency {
		j := &y.jobs[i]
		size := chosen[i] * y.size(j)
		s, found := open[j.Site]
		switch {
		case chosen[i] == 0:
		case joins == nil || !joins[i] || size > largest:
			lots = append(lots, lot{y.byUrgency[place : place+1 : place+1], j.earliest, false})
		case found && s.size+size <= largest:
			l := &lots[s.lot]
			l.jobs = append(l.jobs, i)
			l.earliest = min(l.earliest, j.earliest)
			open[j.Site] = site{s.lot, s.size + size}
		default:
			open[j.Site], lots = site{len(lots), size}, append(lots, lot{[]int32{i}, j.earliest, true})
		}
	}
	if joins != nil {
		y.sortLots(lots, chosen)
	}
	return lots
}

func (y *Year) largestLot(chosen []float64) float64 {
	var work, open float64
	for i, count := range chosen {
		work += count * y.size(&y.jobs[i])
	}
	for _, share := range y.open {
		open += share
	}
	return max(fewestUnits, mostMonths*work/max(open, 1))
}

// sortLots counts no urgency for a unit that is not yet due.
func (y *Year) sortLots(lots []lot, chosen []float64) {
	urgencies := make([]float64, len(y.jobs))
	for _, l := range lots {
		var cost, size float64
		for _, i := range l.jobs {
			j := &y.jobs[i]
			size += chosen[i] * y.size(j)
			if j.DueIn == 0 {
				cost += chosen[i] * j.DelayCost
			}
		}
		urgencies[l.jobs[0]] = cost / size
	}
	slices.SortStableFunc(lots, func(a, b lot) int { return cmp.Compare(urgencies[b.jobs[0]], urgencies[a.jobs[0]]) })
}
