package schedule

import (
	"math"
	"slices"
)

// dealing is the chosen work on its way on to a board.
type dealing struct {
	*board
	chosen []float64
	// lots holds the work that is not yet placed, most urgent first, and any that is held or prompt.
	lots []lot
	// reached is how many of them the month in hand has looked at.
	reached int
	// left is each class's work from the month in hand on, placed or not, as sizes.
	left []float64
	// share is each class's work for the month in hand, and goal that of all.
	share []float64
	goal  float64
}

// lot is one job, which may be split, or a site's jobs, which should not be.
type lot struct {
	jobs     []int32
	earliest int8
	together bool
}

// deal spreads the chosen work evenly. Held and prompt jobs go first, where they belong.
func (y *Year) deal(chosen []float64, lots []lot) *board {
	d := &dealing{board: y.newBoard(), chosen: chosen, lots: lots, left: make([]float64, len(y.classes)),
		share: make([]float64, len(y.classes))}
	d.slots = make([]Slot, 0, len(lots)+months*len(y.classes))
	for i, count := range chosen {
		d.left[y.jobs[i].Class] += count * y.size(&y.jobs[i])
	}
	for _, ordered := range []bool{true, false} {
		for _, i := range y.byUrgency {
			if j := &y.jobs[i]; j.Held > 0 && j.Ordered == ordered {
				d.take(i, j.Held-1, math.Inf(1))
			}
		}
	}
	for _, i := range y.byUrgency {
		for m := y.jobs[i].earliest; y.jobs[i].Prompt && m < months; m++ {
			d.take(i, m, math.Inf(1))
		}
	}
	d.catchUp()
	for m := range int8(months) {
		if y.open[m] > 0 {
			d.fill(m)
		}
	}
	return d.board
}

// catchUp spreads the work that has slipped over the held months. Those are level already, so
// it would otherwise wait behind less urgent work until they were over.
func (d *dealing) catchUp() {
	var (
		slipped []int32
		left    float64
		open    [months]float64
	)
	for _, i := range d.byUrgency {
		if j := &d.jobs[i]; j.Slipped {
			slipped, left = append(slipped, i), left+(d.chosen[i]-d.placed[i])*d.size(j)
		}
	}
	copy(open[:], d.open[:HeldMonths])
	for m := range int8(HeldMonths) {
		share := shareOf(left, &open, m)
		for _, i := range slipped {
			if j := &d.jobs[i]; j.earliest <= m && share > rounding {
				work := d.take(i, m, math.Ceil(share/d.size(j)-rounding)) * d.size(j)
				share, left = share-work, left-work
			}
		}
	}
}

// take puts in a month as many of a job's units as fit, up to the most, and returns how many.
func (d *dealing) take(job int32, month int8, most float64) float64 {
	count := d.fit(&d.jobs[job], month, whole(d.chosen[job]-d.placed[job], most))
	d.put(job, month, count)
	return count
}

func (d *dealing) isPlaced(job int32) bool { return d.placed[job] >= d.chosen[job] }

// shareOf returns the part of some work that is a month's, if the rest is level after it. The
// last month takes whatever is left.
func shareOf(work float64, open *[months]float64, month int8) float64 {
	later := 0.0
	for _, share := range open[month+1:] {
		later += share
	}
	switch {
	case open[month] == 0:
		return 0
	case later == 0:
		return math.Inf(1)
	}
	return work * open[month] / (open[month] + later)
}

// rounding keeps a share of exactly some units from being taken for a little less, or more.
const rounding = 1e-9

// fill gives each class the whole units of its share. The rest of the month's goal goes to one
// more unit of each class that has a fraction left, and then to any work at all.
func (d *dealing) fill(month int8) {
	all := 0.0
	for c, left := range d.left {
		d.share[c], all = shareOf(left, &d.classes[c].open, month), all+left
	}
	d.goal = shareOf(all, &d.open, month)
	short := func(c int32) float64 { return d.share[c] - d.load[c][month] }
	lacking := func(j *Job) float64 { return math.Ceil((d.goal-d.total[month])/d.size(j) - rounding) }

	d.pass(month, func(j *Job) float64 { return math.Floor(short(j.Class)/d.size(j) + rounding) })
	d.pass(month, func(j *Job) float64 { return min(lacking(j), math.Ceil(short(j.Class)/d.size(j)-rounding)) })
	d.pass(month, lacking)

	for c := range d.left {
		d.left[c] -= d.load[c][month]
	}
	// The lots that are left among those reached close up on the rest.
	waiting := slices.DeleteFunc(d.lots[:d.reached], func(l lot) bool {
		return !slices.ContainsFunc(l.jobs, func(job int32) bool { return !d.isPlaced(job) })
	})
	d.lots, d.reached = d.lots[d.reached-len(waiting):], 0
	copy(d.lots, waiting)
}

// pass goes down the lots. A class stops at the first job of which it may not take all, so
// that nothing less urgent goes ahead of it; a job for which the crews have no room is passed over.
func (d *dealing) pass(month int8, allowed func(*Job) float64) {
	stopped, going, sitesStopped := make([]bool, len(d.classes)), len(d.classes), false
	for i := 0; i < len(d.lots) && (going > 0 || d.hasSites && !sitesStopped); i++ {
		l := &d.lots[i]
		d.reached = max(d.reached, i+1)
		switch j := &d.jobs[l.jobs[0]]; {
		case l.earliest > month:
		case l.together:
			sitesStopped = sitesStopped || !d.takeTogether(l, month)
		case !stopped[j.Class] && !d.isPlaced(l.jobs[0]):
			most := max(0, allowed(j))
			stopped[j.Class] = d.chosen[l.jobs[0]]-d.placed[l.jobs[0]] > most
			if stopped[j.Class] {
				going--
			}
			d.take(l.jobs[0], month, most)
		}
	}
}

// takeTogether reports false where the month has work enough without a site's. One that the
// crews cannot finish waits for the next month, unless this one has no other work.
func (d *dealing) takeTogether(l *lot, month int8) bool {
	size, isFirst, before := 0.0, d.total[month] == 0, len(d.slots)
	for _, job := range l.jobs {
		size += (d.chosen[job] - d.placed[job]) * d.size(&d.jobs[job])
	}
	if !isFirst && size > 0 && d.total[month]+size/2 > d.goal {
		return false
	}
	finished := true
	for _, job := range l.jobs {
		// A class must finish in its own last month.
		d.take(job, month, math.Inf(1))
		finished = finished && d.isPlaced(job) || d.classes[d.jobs[job].Class].lastOpen == month
	}
	if !finished && !isFirst {
		for _, s := range d.slots[before:] {
			d.account(s.Job, s.Month, -s.Count)
		}
		d.slots = d.slots[:before]
	}
	return true
}
