// Package schedule books whole units into the twelve months of a plan's first year.
//
// It first chooses the year's work: in order of the cost of delay for its money, or for the
// crews' time, each unit is taken if the cash and the capacity allow. It then deals that work
// out to the months, most urgent first, each month taking its share of what is left. A unit's
// money depends on its month, since it may fail while it waits, so the choice is corrected
// against the money of the months that it got.
package schedule

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/order"
	"wearout/models/internal/plan"
)

const months = 12

// HeldMonths is for how many months an earlier schedule stands.
const HeldMonths = 3

// Class is what the jobs of one class have in common.
type Class struct {
	Calendar plan.Calendar
	// Capacity is a month's.
	Capacity plan.Capacity
	// Closed marks the months, from the plan's first, in which there is no work.
	Closed [months]bool
}

// Job is units that are alike, and due now or within the year.
type Job struct {
	// Class indexes the year's. Fleet and Group are as in a plan.Booking.
	Class, Fleet, Group int32
	// Site is shared by jobs that are best done together, and is 0 for none.
	Site  int32
	Count float64
	// DueIn is in months, and 0 for due now.
	DueIn float64
	// These are for one unit. Price is its planned cost, of which Extra is its own.
	DelayCost, HasteCost, Price, Extra, Metres float64
	// Held counts from 1 to the month in which an earlier schedule had the job, or is 0.
	Held int8
	// AnyMonth is set where the due date is known only to the year, and Prompt where the
	// units last too short a time to be levelled over one.
	AnyMonth, Prompt bool
	// Slipped is set where an earlier schedule had the job in a month that is past.
	Slipped bool

	due, earliest int8
}

// Year is the work to be booked.
type Year struct {
	classes []class
	jobs    []Job
	// shared is each month's capacity for all classes together, and open how much of each
	// month any class works.
	shared [months]plan.Capacity
	open   [months]float64
	// monthly is the shared capacity of a whole month.
	monthly plan.Capacity
	// isLimited is set where there is any capacity, and the others where any job has a site or is held.
	isLimited, hasSites, hasHeld bool
	// byUrgency is the order of work. byLoad and byMoney are the orders of choice, and
	// money each job's in its middle month; these are nil until needed.
	byUrgency, byLoad, byMoney []int32
	money                      []float64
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
func New(classes []Class, shared plan.Capacity, jobs []Job) *Year {
	y := &Year{jobs: jobs, monthly: shared, isLimited: shared != plan.Unlimited}
	for _, given := range classes {
		c := class{Class: given, lastOpen: -1}
		for m := range months {
			if c.open[m], c.middle[m] = c.Calendar.WorkSpan(m); c.Closed[m] {
				c.open[m] = 0
			} else {
				c.lastOpen = int8(m)
			}
			y.open[m] = max(y.open[m], c.open[m])
			y.shared[m] = shared.Times(y.open[m])
		}
		y.classes, y.isLimited = append(y.classes, c), y.isLimited || c.Capacity != plan.Unlimited
	}
	counts := make([]float64, len(classes))
	for i := range jobs {
		j, c := &jobs[i], &y.classes[jobs[i].Class]
		if j.due = int8(c.Calendar.WorkMonthDue(j.DueIn)); !j.AnyMonth || j.Prompt {
			// Work that falls due after the last open month is done in it.
			j.earliest = max(0, min(j.due, c.lastOpen))
		}
		counts[j.Class], c.metres = counts[j.Class]+j.Count, c.metres+j.Count*j.Metres
		y.hasSites, y.hasHeld = y.hasSites || j.Site != 0, y.hasHeld || j.Held > 0
	}
	for i, count := range counts {
		y.classes[i].metres /= max(count, 1e-100)
	}
	y.byUrgency = y.ranked(func(i int) float64 { return y.urgency(&jobs[i]) }, true)
	return y
}

// Crews returns the capacity of a later year, or nil if there is no limit.
func (y *Year) Crews(classOf []int) *plan.Crews {
	crews, isClosed, sharedMonths := &plan.Crews{ClassOf: classOf}, false, 0.0
	for _, c := range y.classes {
		open := 0.0
		for _, share := range c.open {
			open += math.Ceil(share)
		}
		crews.Classes, isClosed = append(crews.Classes, c.Capacity.Times(open)), isClosed || open == 0
	}
	if !y.isLimited && !isClosed {
		return nil
	}
	for _, share := range y.open {
		sharedMonths += math.Ceil(share)
	}
	crews.Shared = y.monthly.Times(sharedMonths)
	return crews
}

// size is how much work one unit of a job is, in mean units of its class.
func (y *Year) size(j *Job) float64 {
	if metres := y.classes[j.Class].metres; metres > 0 {
		return max(j.Metres/metres, 1e-9)
	}
	return 1
}

func (y *Year) urgency(j *Job) float64 { return j.DelayCost / y.size(j) }

// ranked orders the jobs by a falling worth, after those due now if asked.
func (y *Year) ranked(worth func(job int) float64, dueFirst bool) []int32 {
	later := func(i int32) float64 {
		if dueFirst && y.jobs[i].DueIn > 0 {
			return 1
		}
		return 0
	}
	return order.By(len(y.jobs), nil, later, func(i int32) float64 { return -worth(int(i)) })
}

// booking returns that of some of a job's units. In its own month, work is done as it falls due.
func (y *Year) booking(job int32, month int8, count float64) plan.Booking {
	j := &y.jobs[job]
	at := y.classes[j.Class].middle[month]
	if month == j.due {
		at = j.DueIn
	}
	return plan.Booking{Job: job, Fleet: j.Fleet, Group: j.Group, Month: int32(month), Count: count, At: at, Extra: j.Extra, Metres: j.Metres}
}

// Book is a plan.Booker. Its bookings are in order of job and month.
func (y *Year) Book(cash float64, money func(*plan.Booking) float64) []plan.Booking {
	var b *board
	switch {
	case cash != plan.NoBudget:
		b = y.within(cash, money)
	case y.isLimited:
		if y.byLoad == nil {
			y.byLoad = y.ranked(y.worthOfCrews, false)
		}
		b = y.arrange(y.choose(y.byLoad, cash))
		b.topUp(y.byLoad, cash, nil)
	default:
		b = y.arrange(y.choose(y.byUrgency, cash))
	}
	return b.bookings()
}

func (y *Year) worthOfCrews(job int) float64 {
	j := &y.jobs[job]
	return plan.Ratio(j.DelayCost, cmp.Or(y.monthly.Load(j.Metres), y.classes[j.Class].Capacity.Load(j.Metres)))
}

// within books what some cash pays for.
func (y *Year) within(cash float64, money func(*plan.Booking) float64) *board {
	const rounds, closeEnough = 4, 0.003
	var one plan.Booking
	moneyIn := func(job int32, month int8) float64 {
		one = y.booking(job, month, 1)
		return money(&one)
	}
	if y.byMoney == nil {
		y.money = make([]float64, len(y.jobs))
		for i := range y.jobs {
			y.money[i] = moneyIn(int32(i), (y.jobs[i].earliest+months-1)/2)
		}
		y.byMoney = y.ranked(func(i int) float64 { return plan.Ratio(y.jobs[i].DelayCost, y.money[i]) }, false)
	}
	var (
		b               *board
		chosen          []float64
		allowance, left = cash, 0.0
	)
	for round := 0; round < rounds && (b == nil || math.Abs(left) > closeEnough*math.Abs(cash)); round++ {
		allowance += left
		next := y.choose(y.byMoney, allowance)
		if b != nil && slices.Equal(next, chosen) {
			break
		}
		b, chosen, left = y.arrange(next), next, cash
		for _, s := range b.slots {
			left -= s.count * moneyIn(s.job, s.month)
		}
	}
	if left = b.trim(left, moneyIn); left < 0 {
		return y.newBoard()
	}
	b.topUp(y.byMoney, left, moneyIn)
	return b
}

// choose returns how many of each job's units the year takes on. Held jobs come first.
func (y *Year) choose(ranked []int32, cash float64) []float64 {
	// Each room is the capacity of a month and of all after it, which work that may not be
	// done sooner must fit.
	fromEach := func(monthly *[months]plan.Capacity) (room [months]plan.Capacity) {
		var sum plan.Capacity
		for m := months - 1; m >= 0; m-- {
			sum = plan.Capacity{Units: sum.Units + monthly[m].Units, Metres: sum.Metres + monthly[m].Metres}
			room[m] = sum
		}
		return room
	}
	empty := y.newBoard()
	shared, own := fromEach(&empty.shared), make([][months]plan.Capacity, len(y.classes))
	for i := range own {
		own[i] = fromEach(&empty.room[i])
	}
	chosen := make([]float64, len(y.jobs))
	passes := []bool{false}
	if y.hasHeld {
		passes = []bool{true, false}
	}
	for _, held := range passes {
		for _, i := range ranked {
			j, c := &y.jobs[i], &y.classes[y.jobs[i].Class]
			if (j.Held > 0) != held || c.lastOpen < 0 || min(c.Capacity.Room(j.Metres), y.monthly.Room(j.Metres)) < min(1, j.Count) {
				continue
			}
			most := math.Inf(1)
			if cash != plan.NoBudget && y.money[i] > 0 {
				most = max(0, cash/y.money[i])
			}
			for m := 0; y.isLimited && m <= int(j.earliest); m++ {
				most = min(most, shared[m].Room(j.Metres), own[j.Class][m].Room(j.Metres))
			}
			chosen[i] = whole(j.Count, most)
			for m := 0; y.isLimited && m <= int(j.earliest); m++ {
				shared[m].Take(chosen[i], j.Metres)
				own[j.Class][m].Take(chosen[i], j.Metres)
			}
			if cash != plan.NoBudget {
				cash -= chosen[i] * y.money[i]
			}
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
