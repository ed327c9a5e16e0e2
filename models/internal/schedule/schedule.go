// Package schedule books whole units into the twelve months of a plan's first year.
//
// It takes on jobs in order of their worth for their money, or for the crews' time, as far
// as the cash and the capacity allow. It then deals that work out to the months, most urgent
// first, each month taking its share of what is left. A unit's money depends on its month,
// since it may fail while it waits, so the choice is squared with the months that it got.
package schedule

import (
	"cmp"
	"math"
	"slices"
)

const months = 12

// HeldMonths is for how many months an earlier schedule stands.
const HeldMonths = 3

// Crews is who can do the work, and when. Work counts against both its class's capacity
// and the shared one, which are a month's.
type Crews struct {
	Classes []Class
	Shared  Capacity
}

// Class is what the jobs of one class have in common.
type Class struct {
	Calendar Calendar
	Capacity Capacity
	// Closed marks the months, from the plan's first, in which there is no work.
	Closed [months]bool
}

// Yearly returns a later year's capacity, shared and for each class.
func (c *Crews) Yearly() (shared Capacity, own []Capacity) {
	var anyOpen [months]float64
	for _, class := range c.Classes {
		open := 0.0
		for m, closed := range class.Closed {
			if !closed {
				open, anyOpen[m] = open+1, 1
			}
		}
		own = append(own, class.Capacity.Times(open))
	}
	open := 0.0
	for _, month := range anyOpen {
		open += month
	}
	return c.Shared.Times(open), own
}

// Job is some alike pieces of work, each on one unit or on a whole site.
type Job struct {
	// Class indexes the crews'. Site is shared by jobs that are best done together, and is 0 for none.
	Class, Site int32
	Count       float64
	// DueIn is in months, and 0 for due now.
	DueIn float64
	// These are for one piece. Worth is what doing it this year gains, which may be below 0.
	// DelayCost and HasteCost are those of doing it a year late and a year early.
	Worth, DelayCost, HasteCost, Price float64
	Need                               Capacity
	// Held counts from 1 to the month in which it is to be, or is 0. NotBefore counts from 0.
	Held, NotBefore int8
	// AnyMonth is set where the due date is known only to the year, and Prompt where the
	// units last too short a time to be levelled over one.
	AnyMonth, Prompt bool
	// Slipped is set where an earlier schedule had the job in a month that is past, and
	// Ordered where a person has decided on it.
	Slipped, Ordered bool

	due, earliest int8
}

// claim is higher for a job that is to be taken on before others, whatever their worth.
func (j *Job) claim() int {
	switch {
	case j.Ordered:
		return 2
	case j.Held > 0:
		return 1
	}
	return 0
}

// Slot is some of a job's pieces in one month, from 0.
type Slot struct {
	Job   int32
	Month int8
	Count float64
}

// Purse is the money for the year's work.
type Purse struct {
	// Cash is that for the months before Split, and that for the rest.
	Cash  [2]float64
	Split int8
	// Money returns what one piece of a job takes, if it is done so many months from the start.
	Money func(job int32, at float64) float64
}

func (p *Purse) part(month int8) int {
	if month < p.Split {
		return 0
	}
	return 1
}

// Year is the work to be booked.
type Year struct {
	classes []class
	jobs    []Job
	// shared is each month's capacity for all classes together, and open how much of each
	// month any class works.
	shared [months]Capacity
	open   [months]float64
	// monthly is the shared capacity of a whole month.
	monthly Capacity
	// isLimited is set where there is any capacity, and hasSites where any job has a site.
	isLimited, hasSites bool
	// byUrgency is the order of work.
	byUrgency []int32
	// purse is nil where there is no budget. Money is otherwise each job's in its middle month.
	purse *Purse
	money []float64
}

type class struct {
	Class
	// open is how much of each month is worked, and middle its time in months from the start.
	open, middle [months]float64
	// lastOpen is -1 where no month is.
	lastOpen int8
	// metres is that of the mean job, and 0 where work is levelled by count.
	metres float64
}

// New takes the jobs for its own. Those that are equally urgent keep their order.
func New(crews *Crews, jobs []Job) *Year {
	y := &Year{jobs: jobs, monthly: crews.Shared, isLimited: crews.Shared != Unlimited}
	for _, given := range crews.Classes {
		c := class{Class: given, lastOpen: -1}
		for m := range months {
			c.open[m], c.middle[m] = c.Calendar.WorkSpan(m)
			if c.Closed[m] {
				c.open[m] = 0
			} else {
				c.lastOpen = int8(m)
			}
			y.open[m] = max(y.open[m], c.open[m])
			y.shared[m] = crews.Shared.Times(y.open[m])
		}
		y.classes = append(y.classes, c)
		y.isLimited = y.isLimited || c.Capacity != Unlimited
	}
	counts := make([]float64, len(y.classes))
	for i := range jobs {
		j, c := &jobs[i], &y.classes[jobs[i].Class]
		j.due, j.earliest = int8(c.Calendar.WorkMonthDue(j.DueIn)), j.NotBefore
		if !j.AnyMonth || j.Prompt {
			// Work that falls due after the last open month is done in it.
			j.earliest = max(j.NotBefore, min(j.due, c.lastOpen))
		}
		counts[j.Class] += j.Count
		c.metres += j.Count * j.Need.Metres
		y.hasSites = y.hasSites || j.Site != 0
	}
	for i, count := range counts {
		y.classes[i].metres /= max(count, 1e-100)
	}
	y.byUrgency = y.ranked(
		func(j *Job) int { return -int(math.Ceil(min(j.DueIn, 1))) },
		func(i int) float64 { return jobs[i].DelayCost / y.size(&jobs[i]) })
	return y
}

// size is how much work one piece of a job is, in mean pieces of its class.
func (y *Year) size(j *Job) float64 {
	if metres := y.classes[j.Class].metres; metres > 0 {
		return max(j.Need.Metres/metres, 1e-9)
	}
	return 1
}

// ranked orders the jobs by a falling tier, and within that by a falling worth.
func (y *Year) ranked(tier func(*Job) int, worth func(job int) float64) []int32 {
	type key struct {
		tier, job int32
		worth     float64
	}
	keys := make([]key, len(y.jobs))
	for i := range keys {
		keys[i] = key{int32(tier(&y.jobs[i])), int32(i), worth(i)}
	}
	slices.SortFunc(keys, func(a, b key) int {
		return cmp.Or(int(b.tier-a.tier), cmp.Compare(b.worth, a.worth), int(a.job-b.job))
	})
	order := make([]int32, len(keys))
	for i, k := range keys {
		order[i] = k.job
	}
	return order
}

// At returns the time of a job's work in some month, in months from the start. In its own
// month, work is done as it falls due.
func (y *Year) At(job int32, month int8) float64 {
	j := &y.jobs[job]
	if month == j.due {
		return j.DueIn
	}
	return y.classes[j.Class].middle[month]
}

// Book returns the slots in order of job and month. The purse is nil for no budget. Where
// even no work would overdraw it, nothing is booked.
func (y *Year) Book(purse *Purse) []Slot {
	y.purse = purse
	switch {
	case purse != nil:
		return y.within().merged()
	case y.isLimited:
		order := y.ranked((*Job).claim, y.worthOfCrews)
		b := y.arrange(y.choose(order, 0))
		b.topUp(order)
		return b.merged()
	}
	return y.arrange(y.choose(y.byUrgency, 0)).merged()
}

// ratio is worth for what it takes. Work that takes nothing comes first, unless it loses.
func ratio(worth, taken float64) float64 {
	if taken > 0 {
		return worth / taken
	}
	return math.Copysign(math.Inf(1), worth)
}

func (y *Year) worthOfCrews(job int) float64 {
	j := &y.jobs[job]
	return ratio(j.Worth, cmp.Or(y.monthly.load(j.Need), y.classes[j.Class].Capacity.load(j.Need)))
}

func (y *Year) moneyIn(job int32, month int8) float64 { return y.purse.Money(job, y.At(job, month)) }

// within books what the purse pays for.
func (y *Year) within() *board {
	const rounds, closeEnough = 4, 0.003
	y.money = make([]float64, len(y.jobs))
	for i := range y.jobs {
		y.money[i] = y.moneyIn(int32(i), (min(y.jobs[i].earliest, months-1)+months-1)/2)
	}
	order := y.ranked((*Job).claim, func(i int) float64 { return ratio(y.jobs[i].Worth, y.money[i]) })
	cash := y.purse.Cash[0] + y.purse.Cash[1]
	var (
		b      *board
		chosen []float64
	)
	for allowance, round := cash, 0; round < rounds; round++ {
		next := y.choose(order, allowance)
		if b != nil && slices.Equal(next, chosen) {
			break
		}
		b, chosen = y.arrange(next), next
		b.pay()
		left := b.cash[0] + b.cash[1]
		if math.Abs(left) <= closeEnough*math.Abs(cash) {
			break
		}
		allowance += left
	}
	if !b.trim(order) {
		return y.newBoard()
	}
	b.topUp(order)
	return b
}

// choose returns how many of each job's pieces the year takes on.
func (y *Year) choose(order []int32, cash float64) []float64 {
	// Each room is the capacity of a month and of all after it, which work that may not be
	// done sooner must fit.
	fromEach := func(monthly *[months]Capacity) (room [months]Capacity) {
		var sum Capacity
		for m := months - 1; m >= 0; m-- {
			sum = Capacity{Units: sum.Units + monthly[m].Units, Metres: sum.Metres + monthly[m].Metres}
			room[m] = sum
		}
		return room
	}
	empty := y.newBoard()
	shared, own := fromEach(&empty.shared), make([][months]Capacity, len(y.classes))
	for i := range own {
		own[i] = fromEach(&empty.room[i])
	}
	chosen := make([]float64, len(y.jobs))
	for _, i := range order {
		j, c := &y.jobs[i], &y.classes[y.jobs[i].Class]
		if c.lastOpen < j.earliest || min(c.Capacity.room(j.Need), y.monthly.room(j.Need)) < min(1, j.Count) {
			continue
		}
		most := math.Inf(1)
		if y.purse != nil && y.money[i] > 0 {
			most = max(0, cash/y.money[i])
		}
		for m := 0; y.isLimited && m <= int(j.earliest); m++ {
			most = min(most, shared[m].room(j.Need), own[j.Class][m].room(j.Need))
		}
		chosen[i] = whole(j.Count, most)
		for m := 0; y.isLimited && m <= int(j.earliest); m++ {
			shared[m].take(chosen[i], j.Need)
			own[j.Class][m].take(chosen[i], j.Need)
		}
		if y.purse != nil {
			cash -= chosen[i] * y.money[i]
		}
	}
	return chosen
}

// whole returns all of a count if that is no more than the most, and otherwise whole units.
func whole(count, most float64) float64 {
	if count <= most {
		return count
	}
	return math.Floor(max(0, most))
}
